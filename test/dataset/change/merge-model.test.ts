// Merges of random rows, beside a few lines of plain JavaScript that say what a merge means.
import { expect, test } from "vitest";
import type { Dataset, MergeOptions } from "../../../src/node.js";
import { Random, seeds } from "../../support/random.js";
import { inMemory, range } from "../../support/tables.js";

/** `k` is a place among the keys of a type, and `j` the second key. */
type Row = { k: number | null; j: number; n?: number | null; s?: string | null };

const bytes = (...values: number[]) => Uint8Array.from(values);
/** Distinct keys. The third entry has other ways to write the first few of them. */
const KEYS: [type: string, keys: unknown[], spellings?: unknown[]][] = [
  ["bool", [false, true]],
  ["int8", [0, -1, 1, -128, 127]],
  ["int64", [0n, -1n, 2n ** 53n, 2n ** 53n + 1n, -(2n ** 63n)], [0, -1]],
  ["uint64", [0n, 1n, 2n ** 32n, 2n ** 63n, 2n ** 64n - 1n]],
  ["float16", [0, Number.NaN, 0.5, -2, Number.POSITIVE_INFINITY], [-0]],
  ["float32", [0, 0.1, Number.NaN, -2, Number.NEGATIVE_INFINITY], [-0, Math.fround(0.1)]],
  ["float64", [0, Number.NaN, 0.1, 5e-324, Number.POSITIVE_INFINITY], [-0]],
  ["string", ["", "a", "a\0", "abcde", "\u{1F600}", "\uFFFD"]],
  ["large_string", ["", "null", "abcd", "abcdabcd"]],
  ["binary", [bytes(), bytes(0), bytes(0, 0), bytes(255), bytes(0, 0, 0, 0)]],
  ["binary(2)", [bytes(0, 0), bytes(0, 1), bytes(1, 0), bytes(255, 255)]],
  ["date", ["1970-01-01", "1969-12-31", "2024-02-29"], [new Date(0)]],
  ["timestamp(ns, UTC)", [0n, 1n, -1n, 2n ** 62n, 2n ** 62n + 1n], ["1970-01-01T02:00:00+02:00"]],
  ["decimal(30, 2)", ["1.50", "0", "-0.01", "9999999999999999999999999999.99"], [1.5, "0.00"]],
  ["dictionary<int8, string>", ["", "a", "b", "ab"]],
  ["json", ['{"a":1,"b":2}', "[1]", '"a"', "null"], ['{ "b": 2, "a": 1 }', "[ 1 ]"]],
  ["list<string>", [[], [""], [null], ["null"], ["a,b"], ["a", "b"]]],
  [
    "vector<float32, 2>",
    [
      [0, 1],
      [1, 0],
      [Number.NaN, 0],
    ],
    [[-0, 1]],
  ],
  [
    "struct<a: int32, b: string>",
    [
      { a: 1, b: null },
      { a: 1, b: "" },
      { a: null, b: "1" },
      { a: null, b: null },
    ],
  ],
];

const OPTIONS = [
  {},
  { matchedWhere: "source.n > target.n" },
  { whenMatched: "keep" },
  { whenMatched: "delete" },
  { whenMatched: "delete", matchedWhere: "source.n > target.n" },
].flatMap((matched) =>
  [{}, { whenNotMatched: "skip" }].flatMap((unmatched) =>
    [{}, { whenNotMatchedBySource: "delete" }, { whenNotMatchedBySource: "delete", bySourceWhere: "n < 5" }].map(
      (bySource) => ({ ...matched, ...unmatched, ...bySource }) as Omit<MergeOptions, "on">,
    ),
  ),
);

function model(table: Row[], source: Row[], isSame: (a: Row, b: Row) => boolean, options: (typeof OPTIONS)[0]) {
  const changes = { inserted: 0, updated: 0, deleted: 0 };
  const rows = table.flatMap((row) => {
    const match = source.find((given) => isSame(given, row));
    const applies = match
      ? !options.matchedWhere || (match.n ?? Number.NaN) > (row.n ?? Number.NaN)
      : !options.bySourceWhere || (row.n ?? Number.NaN) < 5;
    const action = match ? (options.whenMatched ?? "update") : (options.whenNotMatchedBySource ?? "keep");
    if (!applies || action === "keep") return row;
    changes[action === "update" ? "updated" : "deleted"]++;
    return action === "update" ? { ...row, ...JSON.parse(JSON.stringify(match)) } : [];
  });
  const added = options.whenNotMatched ? [] : source.filter((given) => !table.some((row) => isSame(given, row)));
  return { rows: [...rows, ...added], changes: { ...changes, inserted: added.length } };
}

const textOf = (value: unknown) =>
  JSON.stringify(value, (_, part) => (typeof part === "bigint" || Number.isNaN(part) ? `${part}` : part));
const sorted = (rows: Row[]) => rows.map(({ k, j, n, s }) => textOf([k, j, n ?? null, s ?? null])).sort();
const READ = { temporal: "string", vectors: "array" } as const;

const CASES = KEYS.flatMap((entry) => [["k"], ["j", "k"]].map((on) => [entry[0], on, entry] as const));

test.each(CASES)("a merge on %s, by %j, does what the model does", async (type, on, entry) => {
  const [, keys, spellings = []] = entry;
  const schema = `k: ${type}, j: int32, n: int32, s: string`;
  const texts = (
    await (
      await inMemory(
        keys.map((k) => ({ k })),
        { schema },
      )
    ).toArray(READ)
  ).map(({ k }) => textOf(k));
  const isSame = (a: Row, b: Row) => a.k === b.k && (on.length === 1 || a.j === b.j);
  const contentOf = async (table: Dataset) =>
    sorted(
      (await table.toArray(READ)).map(
        (row) => ({ ...row, k: row.k === null ? null : texts.indexOf(textOf(row.k)) }) as Row,
      ),
    );

  for (const seed of seeds(1)) {
    const place = 2 * KEYS.indexOf(entry) + on.length + 41 * seed;
    const random = new Random(place);
    const spelled = (rows: Row[]) =>
      rows.map(({ k, ...rest }) => ({
        ...rest,
        k: k === null ? k : ((random.chance(0.5) ? spellings[k] : keys[k]) ?? keys[k]),
      }));
    const randomRow = (): Row => ({
      k: random.below(keys.length),
      j: random.below(2),
      n: random.pick([undefined, null, random.below(10), random.below(10), random.below(10)]),
      s: random.pick([undefined, null, `s${random.below(100)}`]),
    });
    const takesIndex = !/^(list|vector|struct|json|dictionary)/.test(type);
    // Each case starts elsewhere among the options, so that all of them are met several times.
    for (const step of range(6)) {
      const options = OPTIONS[(7 * (6 * place + step)) % OPTIONS.length];
      const fileFormatVersion = random.pick(type.startsWith("struct") ? ["2.1", "2.2"] : ["2.0", "2.1", "2.2"]);
      const properties = { enable_stable_row_ids: String(random.chance(0.5)) };
      let rows = range(8).map(() => ({ ...randomRow(), ...(random.chance(0.1) && { k: null }) }));
      let table = await inMemory(spelled(rows), { schema, fileFormatVersion, properties, maxRowsPerFile: 5 });
      const index = takesIndex && ([undefined, "btree", "bitmap"] as const)[step % 3];
      if (index) table = await table.createIndex("k", { type: index });
      // The second merge meets deleted rows, and fragments that the index does not cover.
      for (const own of [{}, options]) {
        const source = range(random.below(5))
          .map(randomRow)
          .filter((row, i, all) => all.findIndex((other) => isSame(row, other)) === i);
        const expected = model(rows, source, isSame, own);
        table = await table.merge(spelled(source), { on, ...own, batchSize: random.pick([1, 3, 512]) });
        const label = textOf({ seed, step, index, own, rows, source });
        expect({ rows: await contentOf(table), changes: table.changes }, label).toEqual({
          ...expected,
          rows: sorted(expected.rows),
        });
        rows = expected.rows;
      }
    }
  }
});
