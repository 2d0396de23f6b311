// Tables of vectors, and ways to judge a search of them.
import { expect } from "vitest";
import type { Dataset, SearchOptions } from "../../src/node.js";
import { Random } from "./random.js";
import { range } from "./tables.js";

const CLUSTERS = 12;

/** Always the same for one seed. Vectors lie in overlapping clusters, and differ in length. */
export function vectorOf(seed: number, dimension = 16) {
  const [center, own] = [seed % CLUSTERS, seed + CLUSTERS].map((one) => new Random(Math.imul(one + 1, 0x2545f491)));
  const length = 0.75 + own.fraction() / 2;
  return range(dimension).map(() => length * (center.fraction() + own.fraction() + own.fraction() - 1.5));
}

/** The signs of a vector, eight in a byte. */
export function bitsOf(seed: number, dimension = 16) {
  const signs = vectorOf(seed, 8 * dimension).map((element) => Number(element > 0));
  return range(dimension).map((byte) => signs.slice(8 * byte, 8 * byte + 8).reduce((sum, bit) => 2 * sum + bit));
}

export interface Shape {
  dimension?: number;
  element?: string;
}

const makerOf = ({ element }: Shape) => (element === "uint8" ? bitsOf : vectorOf);

export const vectorSchema = ({ dimension = 16, element = "float32" }: Shape = {}) =>
  `id: int32, n: int32, vector: vector<${element}, ${dimension}>`;

/** Another `generation` gives the same ids other vectors. */
export const vectorRows = (ids: number[], shape: Shape = {}, generation = 0) =>
  ids.map((id) => ({ id, n: id % 100, vector: makerOf(shape)(id + 100_003 * generation, shape.dimension) }));

/** None is the vector of a row. */
export const queriesOf = (count: number, shape: Shape = {}) =>
  range(count, 99_000_000).map((seed) => makerOf(shape)(seed, shape.dimension));

export interface Hits {
  ids: number[];
  distances: number[];
}

type Query = SearchOptions & { vector: ArrayLike<number> };

const hitsIn = (rows: Record<string, unknown>[]): Hits => ({
  ids: rows.map(({ id }) => Number(id)),
  distances: rows.map(({ _distance }) => Number(_distance)),
});

export const searched = async (table: Dataset, options: Query) =>
  hitsIn(await table.search({ ...options, columns: ["id"] }));

export const exact = async (table: Dataset, { vector, column, metric, k, filter }: Query) =>
  hitsIn((await table.nearest({ vector, column, metric, k, filter, columns: ["id"] })).toArray());

/** The share of the wanted rows that were found. */
export function overlap(found: Hits[], wanted: Hits[]) {
  const shared = wanted.flatMap(({ ids }, i) => ids.filter((id) => found[i].ids.includes(id)));
  return shared.length / wanted.flatMap(({ ids }) => ids).length;
}

/** With these, every row of an index is a candidate. */
export const EXHAUSTIVE = { probes: 10_000, refine: 10_000 };

export async function expectExact(table: Dataset, options: Query, label?: string) {
  expect(await searched(table, { ...EXHAUSTIVE, ...options }), label).toEqual(await exact(table, options));
}

/** Asserts that a search would use the index, and scan only this many rows. */
export async function expectIndexed(table: Dataset, options: Query, scannedRows = 0) {
  expect(await table.explain(options)).toMatch(
    new RegExp(`^vector search.*\n(  index ".*" \\(ivf_.*\n)+  scan: ${scannedRows} rows`),
  );
}
