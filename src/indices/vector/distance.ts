// Distances between vectors, as the native engine defines them.

/**
 * "l2" is the squared Euclidean distance, "cosine" is 1 − cosine similarity, and "dot" is 1 − the dot product.
 * "hamming" counts the bits in which vectors of uint8 differ.
 */
export type Metric = "l2" | "cosine" | "dot" | "hamming";

/** In the order of their numbers in the details of an index. */
export const METRICS: readonly Metric[] = ["l2", "cosine", "dot", "hamming"];

export type Numbers = Float32Array | Float64Array | Uint8Array;

/** From the query to the vector that starts at `start` in `items`. One beyond `bound` may come out as any other. */
export type Distance = (items: Numbers, start: number, bound: number) => number;

/** How many elements are summed between two looks at the bound. */
const STRETCH = 32;

// The loops keep four sums, so that each addition need not wait for the one before.

export function squaredDistance(query: Float64Array, items: Numbers, start: number, bound: number): number {
  const end = query.length & ~3;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (let at = start; i < end; ) {
    for (const stop = Math.min(end, i + STRETCH); i < stop; i += 4, at += 4) {
      const w = items[at] - query[i];
      const x = items[at + 1] - query[i + 1];
      const y = items[at + 2] - query[i + 2];
      const z = items[at + 3] - query[i + 3];
      a += w * w;
      b += x * x;
      c += y * y;
      d += z * z;
    }
    if (a + b + c + d > bound) return Number.POSITIVE_INFINITY;
  }
  for (; i < query.length; i++) a += (items[start + i] - query[i]) ** 2;
  return a + b + c + d;
}

export function dotProduct(query: Float64Array, items: Numbers, start: number): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (let at = start; i + 4 <= query.length; i += 4, at += 4) {
    a += items[at] * query[i];
    b += items[at + 1] * query[i + 1];
    c += items[at + 2] * query[i + 2];
    d += items[at + 3] * query[i + 3];
  }
  for (; i < query.length; i++) a += items[start + i] * query[i];
  return a + b + c + d;
}

/** The dot product divided by the length of the stored vector. */
function projection(query: Float64Array, items: Numbers, start: number): number {
  let a = 0;
  let b = 0;
  let aa = 0;
  let bb = 0;
  let i = 0;
  for (; i + 2 <= query.length; i += 2) {
    const x = items[start + i];
    const y = items[start + i + 1];
    a += x * query[i];
    b += y * query[i + 1];
    aa += x * x;
    bb += y * y;
  }
  const last = i < query.length ? items[start + i] : 0;
  return (a + b + last * query[query.length - 1]) / Math.sqrt(aa + bb + last * last);
}

const BIT_COUNTS = Uint8Array.from({ length: 256 }, (_, byte) => byte.toString(2).replaceAll("0", "").length);

function differingBits(query: Uint8Array, items: Numbers, start: number): number {
  let count = 0;
  for (let i = 0; i < query.length; i++) count += BIT_COUNTS[query[i] ^ items[start + i]];
  return count;
}

export function lengthOf(vector: Float64Array): number {
  return Math.sqrt(dotProduct(vector, vector, 0));
}

export function distanceTo(query: Float64Array, metric: Metric): Distance {
  switch (metric) {
    case "l2":
      return (items, start, bound) => squaredDistance(query, items, start, bound);
    case "dot":
      return (items, start) => 1 - dotProduct(query, items, start);
    case "cosine": {
      const length = lengthOf(query);
      return (items, start) => 1 - projection(query, items, start) / length;
    }
    case "hamming": {
      const bytes = Uint8Array.from(query);
      return (items, start) => differingBits(bytes, items, start);
    }
  }
}
