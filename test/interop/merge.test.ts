// Each engine runs the same seeded merges on a copy of its own. Counts and rows agree, and pylance reads our copy.
import { cpSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { type Dataset, type MergeOptions, writeDataset } from "../../src/node.js";
import { Random, seeds } from "../support/random.js";
import { scratch } from "../support/scratch.js";
import { range } from "../support/tables.js";
import { startPeer } from "./peer.js";

type Row = Record<string, unknown>;

const newUri = scratch();
const pylance = startPeer();

const SCHEMA = "id: int32, tenant: string, n: int32, s: string, v: list<float64>";
const VALUES = ["n", "s", "v"];
const FIRST_ROWS = 120;

/** With two keys, neither of them alone tells the rows apart. */
const keyOf = (key: number, on: string[]) => ({ id: on.length > 1 ? key >> 1 : key, tenant: `t${key % 2}` });

function rowOf(random: Random, key: number, on: string[], columns = VALUES): Row {
  const values: Row = { n: random.below(100), s: `s${random.below(1000)}`, v: [key, random.below(8) / 4] };
  const given = columns.map((name) => [name, name !== "v" && random.chance(0.1) ? null : values[name]]);
  return { ...keyOf(key, on), ...Object.fromEntries(given) };
}

const MERGES: Record<string, Omit<MergeOptions, "on">> = {
  "update and insert": {},
  "update only": { whenNotMatched: "skip" },
  "insert only": { whenMatched: "keep" },
  "update on a condition": { matchedWhere: "source.n > target.n" },
  "update on a condition only": { matchedWhere: "target.s IS NULL OR source.n < 50", whenNotMatched: "skip" },
  "delete what matches": { whenMatched: "delete", whenNotMatched: "skip" },
  "delete some of what the source lacks": { whenNotMatchedBySource: "delete", bySourceWhere: "n < 40" },
  "delete all that the source lacks": { whenNotMatchedBySource: "delete" },
};

const nameOf = ({ id, tenant }: Row) => `${tenant}/${id}`;
const byKey = (rows: Row[]) => rows.toSorted((a, b) => nameOf(a).localeCompare(nameOf(b)));
const nativeRows = async (uri: string, systemColumns: string[] = []) =>
  byKey((await pylance<{ rows: Row[] }>("read", uri, null, systemColumns)).rows);

/** Also through the index on `id`, if there is one. */
async function expectReadable(table: Dataset, expected: Row[], label?: string) {
  expect(byKey(await table.toArray({ vectors: "array" })), label).toEqual(expected);
  expect(await nativeRows(table.uri), label).toEqual(expected);
  const ids = expected.map(({ id }) => Number(id)).filter((id) => id >= 20);
  expect(await pylance("look_up", table.uri, ["id >= 20"]), label).toMatchObject([{ ids: ids.sort((a, b) => a - b) }]);
}

describe.each([[["id"]], [["tenant", "id"]]])("on %j", (on) => {
  const cases = seeds(1).flatMap((seed) =>
    [false, true].flatMap((stable) => ["none", "ours", "native"].map((index) => ({ seed, stable, index }))),
  );

  it.each(cases)("index: $index, stable row ids: $stable, seed $seed", async (one) => {
    const random = new Random(7919 * one.seed + 101 * (cases.indexOf(one) % 6) + on.length);
    const first = range(FIRST_ROWS).map((key) => rowOf(random, key, on));
    const properties = { enable_stable_row_ids: String(one.stable) };
    let table = await writeDataset(newUri(), first, { schema: SCHEMA, maxRowsPerFile: 50, properties });
    if (one.index === "ours") await table.createIndex("id");
    if (one.index === "native") await pylance("index", table.uri, "id", "BTREE");
    table = await table.latest();
    const theirs = newUri();
    cpSync(table.uri, theirs, { recursive: true });
    const lineage = ["_rowid", "_row_created_at_version"];
    const lineageOf = async () =>
      new Map((await nativeRows(table.uri, lineage)).map((row) => [nameOf(row), lineage.map((name) => row[name])]));

    const order = Object.entries(MERGES).map(([name, options]) => ({ name, options, rank: random.fraction() }));
    for (const { name, options } of order.sort((a, b) => a.rank - b.rank)) {
      const columns = random.pick([VALUES, ["n"], ["n", "v"], ["n", "s"]]);
      const keys = range(1.5 * FIRST_ROWS).filter(() => random.chance(0.4));
      const rows = keys.map((key) => rowOf(random, key, on, columns));
      const label = `${name}, of ${columns}`;
      const before = one.stable ? await lineageOf() : undefined;
      table = await table.merge(rows, { on, ...options });
      expect(table.changes, label).toEqual(await pylance("merge", theirs, rows, { on, ...options }));
      await expectReadable(table, await nativeRows(theirs), label);
      if (!before) continue;
      const after = await lineageOf();
      for (const [key, own] of after) expect(own, `${label}: ${key}`).toEqual(before.get(key) ?? own);
      expect(new Set([...after.values()].map(([id]) => id)).size, label).toBe(after.size);
    }
  });
});

it.each([false, true])("both engines merge into altered columns, with stable row ids: %s", async (stable) => {
  const [random, on] = [new Random(1), ["id"]];
  const rowsOf = (keys: number[], columns?: string[]) => keys.map((key) => rowOf(random, key, on, columns));
  const properties = { enable_stable_row_ids: String(stable) };
  let table = await writeDataset(newUri(), rowsOf(range(FIRST_ROWS)), {
    schema: SCHEMA,
    maxRowsPerFile: 50,
    properties,
  });
  table = await (await table.createIndex("id")).merge(rowsOf(range(30, 10), ["s"]), { on });
  const expected = await nativeRows(table.uri);
  for (const [name, options] of [
    ["v", { type: "vector<float32, 2>" }],
    ["n", { type: "float64" }],
    ["s", { type: "large_string" }],
    ["tenant", { nullable: false }],
    ["id", { type: "uint16 not null" }],
  ] as const) {
    table = await table.alterColumn(name, options);
    await expectReadable(table, expected, name);
  }
  const nearest = { column: "v", q: [25, 1], k: 1 };
  expect(await pylance("query", table.uri, { nearest })).toMatchObject({ ids: [25] });

  const theirs = newUri();
  cpSync(table.uri, theirs, { recursive: true });
  const rows = rowsOf(range(40, 100), ["n", "v"]);
  table = await table.merge(rows, { on });
  expect(table.changes).toEqual(await pylance("merge", theirs, rows, { on }));
  await expectReadable(table, await nativeRows(theirs));
});
