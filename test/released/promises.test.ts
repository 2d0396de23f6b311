// What a release offered still works, and what it stored still opens. scripts/release-fixtures.mjs makes the fixtures.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { connect } from "../../src/catalog/node.js";
import { verify } from "../../src/conformance/node.js";
import { commitFragments, type Dataset, openDataset } from "../../src/node.js";
import { scratch } from "../support/scratch.js";
import { surfaceOf } from "./surface.mjs";
import { BLOBS, rowOf, rowsOf, VERSIONS } from "./tables.mjs";

const FIXTURES = join(import.meta.dirname, "fixtures");
const newPath = scratch();
const rowsIn = async (dataset: Dataset) =>
  (await dataset.toArray({ temporal: "bigint" })).sort((a, b) => Number(a.id) - Number(b.id));

describe.each(readdirSync(FIXTURES))("release %s", (commit) => {
  const folder = newPath(commit);
  cpSync(join(FIXTURES, commit), folder, { recursive: true });
  const at = (name: string) => join(folder, `${name}.lance`);
  const readJson = (name: string) => JSON.parse(readFileSync(join(folder, name), "utf8"));

  it("has lost no export, member, option, command or flag", async () => {
    const released: Record<string, string[]> = readJson("surface.json");
    const today = await surfaceOf(".", [...new Set(Object.values(released).flat())]);
    const lost = Object.entries(released).flatMap(([owner, names]) =>
      names.filter((name) => !today[owner]?.includes(name)).map((name) => `${owner}: ${name}`),
    );
    expect(lost).toEqual([]);
  });

  it.each(VERSIONS)("wrote a table at %s that opens whole at each version, and takes changes", async (version) => {
    const uri = at(`rows-${version}`);
    const kept = rowsOf(0, 50).filter(({ id }) => id % 10n !== 0n);
    const newest = kept.map((row) => ({ ...row, twice: 2n * row.id }));
    for (const [i, rows] of [rowsOf(0, 40), rowsOf(0, 50), kept, newest].entries())
      expect(await rowsIn(await openDataset(uri, { version: i + 1 }))).toEqual(rows);
    const dataset = await openDataset(uri);
    expect([dataset.fileFormatVersion, dataset.properties]).toEqual([version, { owner: "tests" }]);
    expect((await verify(uri, { deep: true })).findings).toEqual([]);

    const added = { ...rowOf(50), twice: 100n };
    const compacted = await (await dataset.append([added])).compact();
    await compacted.cleanup({ olderThan: new Date(Date.now() + 1000) });
    expect(await rowsIn(await openDataset(uri))).toEqual([...newest, added]);
    expect(await rowsIn(await openDataset(uri, { tag: "first" }))).toEqual(rowsOf(0, 40));
  });

  it.each(VERSIONS.slice(1))("wrote blobs at %s that read", async (version) => {
    const rows = await (await openDataset(at(`blobs-${version}`))).toArray({ blobs: "bytes" });
    expect(rows.map(({ blob }) => blob)).toEqual(BLOBS);
  });

  it("wrote a sharded table with stable row ids, and a fragment set that it takes", async () => {
    const idsIn = (dataset: Dataset) => dataset.toArray({ columns: ["_rowid"], filter: "id = 4" });
    const committed = await commitFragments(at("shards"), [readJson("fragment-set.json")], { mode: "append" });
    const expected = rowsOf(0, 14).map((row) => (row.id === 4n ? { ...row, text: "changed" } : row));
    expect(await rowsIn(committed)).toEqual(expected);
    expect(await idsIn(committed)).toEqual(await idsIn(await openDataset(at("shards"), { version: 1 })));
    expect(await (await committed.compact()).fragments()).toHaveLength(2);
  });

  it("wrote a catalog that lists, opens and takes tables", async () => {
    const catalog = await connect(join(folder, "catalog"));
    await catalog.createTable("inner.new", [{ id: 1 }]);
    expect([await catalog.listTables(), await catalog.listTables("inner")]).toEqual([["top"], ["new", "renamed"]]);
    expect(await catalog.describeNamespace("inner")).toEqual({ team: "a" });
    expect(await rowsIn(await catalog.openTable("top"))).toEqual(rowsOf(0, 2));
    expect(await rowsIn(await catalog.openTable("inner.renamed"))).toEqual(rowsOf(2, 4));
  });
});
