// Distances between vectors, as the native engine defines them.

/** "l2" is the squared Euclidean distance, "cosine" is 1 less the cosine, and "dot" is 1 less the dot product. */
export type Metric = "l2" | "cosine" | "dot";

/** From the query to the vector that starts at `start` in `items`. */
type Distance = (items: ArrayLike<number>, start: number) => number;

// The loops keep four sums, so that each addition need not wait for the one before.

function squaredDistance(query: Float64Array, items: ArrayLike<number>, start: number): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (let at = start; i + 4 <= query.length; i += 4, at += 4) {
    const w = items[at] - query[i];
    const x = items[at + 1] - query[i + 1];
    const y = items[at + 2] - query[i + 2];
    const z = items[at + 3] - query[i + 3];
    a += w * w;
    b += x * x;
    c += y * y;
    d += z * z;
  }
  for (; i < query.length; i++) a += (items[start + i] - query[i]) ** 2;
  return a + b + c + d;
}

function dotProduct(
  query: ArrayLike<number>,
  queryStart: number,
  items: ArrayLike<number>,
  start: number,
  size: number,
): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (; i + 4 <= size; i += 4) {
    a += items[start + i] * query[queryStart + i];
    b += items[start + i + 1] * query[queryStart + i + 1];
    c += items[start + i + 2] * query[queryStart + i + 2];
    d += items[start + i + 3] * query[queryStart + i + 3];
  }
  for (; i < size; i++) a += items[start + i] * query[queryStart + i];
  return a + b + c + d;
}

export function distanceTo(query: Float64Array, metric: Metric): Distance {
  const size = query.length;
  if (metric === "l2") return (items, start) => squaredDistance(query, items, start);
  if (metric === "dot") return (items, start) => 1 - dotProduct(query, 0, items, start, size);
  const norm = Math.sqrt(dotProduct(query, 0, query, 0, size));
  return (items, start) =>
    1 - dotProduct(query, 0, items, start, size) / (norm * Math.sqrt(dotProduct(items, start, items, start, size)));
}
