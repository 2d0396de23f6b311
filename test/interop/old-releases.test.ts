// Tables that old releases of Lance left behind. LANCE_OLD_RELEASES names a folder that holds one folder for each,
// with `table.lance` and `expected.json` in it.

import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { verify } from "../../src/conformance/node.js";
import { openDataset } from "../../src/node.js";
import { nativeOpen, nativeScan } from "../support/native.js";
import { scratch } from "../support/scratch.js";
import { runPython } from "./python.js";

interface Report {
  error?: string;
  rows: unknown[][];
  count: number;
  indices: Record<string, { error?: string; indexed: number[]; plain: number[] }>;
}

const newUri = scratch();
const root = process.env.LANCE_OLD_RELEASES ?? "";
const folders = existsSync(root) ? readdirSync(root, { withFileTypes: true }).filter((one) => one.isDirectory()) : [];
const tables = folders.map(({ name }) => {
  const expected: { version: number; columns: string[]; rows: unknown[][] } = JSON.parse(
    readFileSync(join(root, name, "expected.json"), "utf8"),
  );
  // The empty tables have one column of numbers.
  const added = expected.rows.length > 0 ? expected.rows.slice(0, 2) : [[7], [8]];
  return { name, ...expected, added, original: newUri(), copy: newUri() };
});

function plain(value: unknown): unknown {
  if (typeof value === "bigint") return Number(value);
  return value && typeof value === "object" ? Array.from(value as Iterable<unknown>, plain) : value;
}

const valuesOf = (rows: object[]) => rows.map((row) => plain(Object.values(row)));

it("finds tables in the folder that LANCE_OLD_RELEASES names", () => {
  expect(tables.length).toBeGreaterThan(0);
});

it.each(tables)("verifies $name", async ({ name }) => {
  const { findings } = await verify(join(root, name, "table.lance"), { deep: true });
  // Two tables are there because a release damaged them.
  const broken: Record<string, string[]> = {
    "0.8.0-migrated_from_v0.7.5": ["row-count"],
    "0.16.0-wrong_data_version_no_fix": ["fragment-ids", "file-version"],
  };
  expect([...new Set(findings.map(({ rule }) => rule))]).toEqual(broken[name] ?? []);
});

it.each(tables)("reads $name", async ({ name, version, columns, rows }) => {
  const dataset = await openDataset(join(root, name, "table.lance"));
  expect(dataset.version).toBe(version);
  expect(dataset.schema.names).toEqual(columns);
  expect(await dataset.countRows()).toBe(rows.length);
  expect(valuesOf(await dataset.toArray())).toEqual(rows);
  const taken = await dataset.take([...rows.keys()].reverse());
  expect(valuesOf(taken.toArray().map((row) => row.toJSON()))).toEqual(rows.toReversed());
});

describe("after our append", () => {
  const failures = new Map<string, unknown>();
  let reports: Record<string, Report>;

  beforeAll(async () => {
    for (const { name, columns, added, original, copy } of tables) {
      for (const uri of [original, copy]) cpSync(join(root, name, "table.lance"), uri, { recursive: true });
      const rows = added.map((row) => Object.fromEntries(columns.map((column, i) => [column, row[i]])));
      await (await openDataset(copy)).append(rows).catch((error) => failures.set(name, error));
    }
    const uris = tables.flatMap(({ original, copy }) => [original, copy]);
    reports = JSON.parse(runPython("test/interop/old_releases.py", ...uris));
  });

  it.each(tables)("all engines read $name", async ({ name, version, rows, added, original, copy }) => {
    expect(failures.get(name)).toBeUndefined();
    const all = [...rows, ...added];
    const dataset = await openDataset(copy);
    expect(dataset.version).toBe(version + 1);
    expect(valuesOf(await dataset.toArray())).toEqual(all);

    const [before, after] = [reports[original], reports[copy]];
    expect(after.error).toBeUndefined();
    expect(after).toMatchObject({ rows: all, count: all.length });
    const scanned = (await nativeScan(copy)).flatMap((batch) => batch.toArray().map((row) => row.toJSON()));
    expect(valuesOf(scanned)).toEqual(all);
    expect(await (await nativeOpen(copy)).countRows()).toBe(all.length);

    expect(Object.keys(after.indices)).toEqual(Object.keys(before.indices));
    for (const [index, { error }] of Object.entries(before.indices)) {
      if (error) continue;
      const { plain } = after.indices[index];
      expect(after.indices[index], index).toEqual({ indexed: plain, plain });
      // The first row is there twice now: once in the index, and once in our fragment.
      expect(plain.length).toBeGreaterThan(1);
    }
  });

  it("has searched through an index", () => {
    const searches = tables.flatMap(({ copy }) => Object.values(reports[copy].indices ?? {}));
    expect(searches.filter((search) => !search.error).length).toBeGreaterThan(0);
  });
});

it.each([
  ["0.18.2-index_no_details", "id", false],
  ["0.20.0-old_btree_bitmap_indices", "btree", false],
  ["0.20.0-old_btree_bitmap_indices", "bitmap", true],
  ["0.36.0-btree_in_index_pkg", "x", true],
])("lists the scalar index of %s on %s, and filters rightly with it or without", async (name, column, usable) => {
  const dataset = await openDataset(join(root, name, "table.lance"));
  expect((await dataset.listIndices()).find(({ columns }) => columns[0] === column)).toMatchObject({ usable });
  expect(/found: 1 rows/.test(await dataset.explain({ filter: `${column} = 2` }))).toBe(usable);
  expect(valuesOf(await dataset.toArray({ filter: `${column} = 2`, columns: [column] }))).toEqual([[2]]);
});
