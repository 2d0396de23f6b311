// IN agrees with the comparisons that it stands for, and does not make one for each value of its list.
import { afterEach, expect, it, vi } from "vitest";
import { Vector } from "../../src/expr/vector.js";
import { inMemory, range } from "../support/tables.js";

afterEach(() => vi.restoreAllMocks());

const day = (i: number) => new Date(Date.UTC(2024, 0, 1 + i));
const BIG = 2n ** 60n;

/** A type, the value of a row, and a literal that equals it at least for even rows. */
const CASES: [string, (i: number) => unknown, (i: number) => string][] = [
  ["binary(2)", (i) => Uint8Array.of(7, i), (i) => `X'07${i.toString(16).padStart(2, "0")}'`],
  ["string", (i) => `s${i}`, (i) => `'s${i}'`],
  ["int32", (i) => i, (i) => `${i}.${i % 2 ? 5 : 0}`],
  ["int64", (i) => BIG + 256n * BigInt(i) + BigInt(i % 2), (i) => `CAST(${BIG + 256n * BigInt(i)} AS DOUBLE)`],
  ["float64", (i) => 2 ** 60 + 256 * i, (i) => String(BIG + 256n * BigInt(i) + BigInt(i % 2))],
  ["float16", (i) => i / 2, (i) => String(i / 2)],
  ["decimal(10, 1)", (i) => `${i}.5`, (i) => `${i}.5${i % 2}`],
  ["decimal(10, 1)", (i) => `${i}.5`, (i) => `CAST(${i}.5 AS DOUBLE)`],
  ["date32", day, (i) => `timestamp '${day(i).toISOString().slice(0, 10)} 0${i % 2}:00:00'`],
  ["string", (i) => day(i).toISOString().slice(0, 10), (i) => `date '${day(i).toISOString().slice(0, 10)}'`],
  ["list<int32>", (i) => [i, 1], (i) => `[${i}, 1]`],
];

it.each(CASES)("looks up values of %s", async (type, valueAt, literalAt) => {
  const rows = [...range(200).map((id) => ({ id, x: valueAt(id) })), { id: 200, x: null }];
  const table = await inMemory(rows, { schema: `id: int32, x: ${type}` });
  const matching = (filter: string) => table.toArray({ columns: ["id"], filter });
  const literals = range(100, 100).map(literalAt);
  for (const list of [literals, [...literals, "NULL"]]) {
    const spelledOut = list.map((literal) => `x = ${literal}`).join(" OR ");
    expect(await matching(`x IN (${list})`)).toEqual(await matching(spelledOut));
    expect(await matching(`x NOT IN (${list})`)).toEqual(await matching(`NOT (${spelledOut})`));
  }
  const [made, wrapped] = [vi.spyOn(Vector, "of"), vi.spyOn(Vector, "ofColumn")];
  expect((await matching(`x IN (${literals})`)).length).toBeGreaterThanOrEqual(50);
  const passes = [...made.mock.results, ...wrapped.mock.results].filter(({ value }) => value.length === rows.length);
  expect(passes.length).toBeGreaterThan(0);
  expect(passes.length).toBeLessThan(12);
});
