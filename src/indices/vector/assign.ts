// The inner loop of training and of building: the nearest centroid of each of many vectors.
//
// The nearest has the highest x·c − |c|²/2. Four vectors meet two centroids at a time, so that each number that is
// loaded serves several products.

/** Vectors end to end. */
export interface Points {
  readonly values: Float32Array;
  readonly dimension: number;
}

export function countOf({ values, dimension }: Points): number {
  return values.length / dimension;
}

export function allOf(count: number): Uint32Array {
  return new Uint32Array(count).map((_, i) => i);
}

/** For each vector, the nearest centroid so far and its score. */
export class Assignment {
  readonly nearest: Uint32Array;
  readonly scores: Float64Array;

  constructor(count: number) {
    this.nearest = new Uint32Array(count);
    this.scores = new Float64Array(count).fill(Number.NEGATIVE_INFINITY);
  }

  offer(row: number, centroid: number, score: number): void {
    if (!(score > this.scores[row])) return;
    this.scores[row] = score;
    this.nearest[row] = centroid;
  }
}

export class Centroids {
  readonly count: number;
  readonly values: Float64Array;
  readonly dimension: number;
  private readonly halfNorms: Float64Array;
  /** Four vectors, element by element. */
  private readonly tile: Float64Array;

  constructor(points: Points) {
    const { values, dimension } = points;
    this.count = countOf(points);
    this.values = new Float64Array(values);
    this.dimension = dimension;
    this.halfNorms = new Float64Array(this.count);
    for (let i = 0; i < values.length; i++) this.halfNorms[Math.floor(i / dimension)] += values[i] ** 2 / 2;
    this.tile = new Float64Array(4 * dimension);
  }

  /** Moves each of `rows` to the nearest of `candidates`, if that is nearer than where it is. */
  improve({ values }: Points, rows: Uint32Array, candidates: Uint32Array, assignment: Assignment): void {
    const { tile, dimension } = this;
    const four = new Uint32Array(4);
    for (let first = 0; first < rows.length; first += 4) {
      // The last row and the last candidate stand in for any that are missing.
      for (let lane = 0; lane < 4; lane++) {
        four[lane] = rows[Math.min(first + lane, rows.length - 1)];
        for (let i = 0, from = four[lane] * dimension; i < dimension; i++) tile[4 * i + lane] = values[from + i];
      }
      for (let i = 0; i < candidates.length; i += 2)
        this.score(four, candidates[i], candidates[Math.min(i + 1, candidates.length - 1)], assignment);
    }
  }

  private score(rows: Uint32Array, first: number, second: number, assignment: Assignment): void {
    const { tile, values, dimension } = this;
    let a0 = -this.halfNorms[first];
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = -this.halfNorms[second];
    let b1 = b0;
    let b2 = b0;
    let b3 = b0;
    for (let at = 0, i = first * dimension, j = second * dimension; at < tile.length; at += 4) {
      const a = values[i++];
      const b = values[j++];
      const w = tile[at];
      const x = tile[at + 1];
      const y = tile[at + 2];
      const z = tile[at + 3];
      a0 += a * w;
      a1 += a * x;
      a2 += a * y;
      a3 += a * z;
      b0 += b * w;
      b1 += b * x;
      b2 += b * y;
      b3 += b * z;
    }
    assignment.offer(rows[0], a0 >= b0 ? first : second, Math.max(a0, b0));
    assignment.offer(rows[1], a1 >= b1 ? first : second, Math.max(a1, b1));
    assignment.offer(rows[2], a2 >= b2 ? first : second, Math.max(a2, b2));
    assignment.offer(rows[3], a3 >= b3 ? first : second, Math.max(a3, b3));
  }
}

/** The rows of each of `count` groups, in their order. They are views of `order`. */
export function groupRows(groupOf: Uint32Array, count: number): { order: Uint32Array; groups: Uint32Array[] } {
  const starts = new Uint32Array(count + 1);
  for (let row = 0; row < groupOf.length; row++) starts[groupOf[row] + 1]++;
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group];
  const order = new Uint32Array(groupOf.length);
  const groups = Array.from({ length: count }, (_, group) => order.subarray(starts[group], starts[group + 1]));
  for (let row = 0; row < groupOf.length; row++) order[starts[groupOf[row]]++] = row;
  return { order, groups };
}

export function pickPoints({ values, dimension }: Points, rows: Uint32Array): Points {
  const picked = new Float32Array(rows.length * dimension);
  for (const [i, row] of rows.entries())
    picked.set(values.subarray(row * dimension, (row + 1) * dimension), i * dimension);
  return { values: picked, dimension };
}
