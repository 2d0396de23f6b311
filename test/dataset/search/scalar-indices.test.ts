// Building scalar indices, what they spare each kind of caller, and what becomes of damaged ones.
import { describe, expect, it } from "vitest";
import { connect } from "../../../src/catalog/node.js";
import { verify } from "../../../src/conformance/index.js";
import { MemoryStore, openDataset, type WriteOptions, writeDataset } from "../../../src/node.js";
import { expectAsScanned, idsWhere, isServed, type Kind } from "../../support/scalars.js";
import { expectError } from "../../support/scratch.js";
import { bytesIn, pathsIn, watched } from "../../support/stores.js";
import { inMemory, range } from "../../support/tables.js";
import { isOfIndex } from "./support.js";

const SCHEMA = "id: int32, key: string, tags: list<string>, vector: vector<float32, 2>";
const keyOf = (id: number) => `key-${String(id).padStart(6, "0")}`;

async function indexed(type: Kind, rows = 400, options: WriteOptions = {}) {
  const watch = watched();
  const data = range(rows).map((id) => ({ id, key: keyOf(id), tags: [keyOf(id), "all"], vector: [id, 0] }));
  const written = await writeDataset("t.lance", data, {
    store: watch.store,
    schema: SCHEMA,
    maxRowsPerFile: rows / 4,
    ...options,
  });
  const table = await written.createIndex(type === "label_list" ? "tags" : "key", { type });
  const filter = type === "label_list" ? `array_has(tags, '${keyOf(7)}')` : `key = '${keyOf(7)}'`;
  return { watch, table, filter, cold: () => openDataset("t.lance", { store: watched(watch.inner).store }) };
}

describe("createIndex", () => {
  const schema = `${SCHEMA}, s: struct<a: int8>, j: json, d: dictionary<int8, string>, deep: list<list<int8>>`;
  const create = () => inMemory([{ id: 1 }], { schema });

  it("gives a list a label_list, and other columns a btree", async () => {
    const table = await create();
    for (const column of ["id", "key", "tags", "s.a"]) await table.createIndex(column);
    expect((await (await table.latest()).listIndices()).map(({ name, type }) => `${name} ${type}`)).toEqual([
      "id_idx btree",
      "key_idx btree",
      "tags_idx label_list",
      "s.a_idx btree",
    ]);
  });

  it.each([
    ["tags", "btree"],
    ["vector", "bitmap"],
    ["s", "btree"],
    ["j", "btree"],
    ["d", "bitmap"],
    ["key", "label_list"],
    ["deep", "label_list"],
  ] as const)("refuses %s for a %s, by name", async (column, type) => {
    await expectError((await create()).createIndex(column, { type }), "UNSUPPORTED", RegExp(`"${type}".*"${column}"`));
  });

  it("refuses the options of other kinds, and a name that is taken", async () => {
    const table = await (await create()).createIndex("id");
    await expectError(table.createIndex("key", { type: "btree", partitions: 2 }), "INVALID_INPUT", /partitions/);
    await expectError(table.createIndex("key", { type: "bitmap", positions: true }), "INVALID_INPUT", /positions/);
    await expectError(table.createIndex("id", { type: "bitmap" }), "INVALID_INPUT", /replace/);
    const replaced = await table.createIndex("id", { type: "bitmap", replace: true });
    expect(await replaced.listIndices()).toMatchObject([{ type: "bitmap", indexedRows: 1, usable: true }]);
  });
});

describe.each(["btree", "bitmap", "label_list"] as const)("a %s", (type) => {
  it("serves counts, limits, searches, changes and SQL, which then read no fragment in vain", async () => {
    const { watch, table, filter } = await indexed(type);
    const both = `${filter} OR ${filter.replace("07", "09")}`;
    const open = () => openDataset("t.lance", { store: watch.store, version: table.version });
    const expectServed = async (work: () => Promise<unknown>, files = 1) => {
      const calls = (await watch.callsOf(work)).filter(({ method }) => method === "read");
      expect(calls.some(isOfIndex)).toBe(true);
      expect(new Set(calls.map(({ path }) => path).filter((path) => path.includes("/data/"))).size).toBe(files);
    };
    const ids = async (rows: Promise<Record<string, unknown>[]>) => (await rows).map(({ id }) => id);
    await expectServed(async () => expect(await (await open()).countRows(both)).toBe(2), 0);
    await expectServed(async () =>
      expect(await ids((await open()).toArray({ filter: both, offset: 1, limit: 1 }))).toEqual([9]),
    );
    // A search opens the few files of a small table ahead of need.
    await expectServed(
      async () => expect(await ids((await open()).search({ vector: [20, 0], filter: both }))).toEqual([9, 7]),
      4,
    );
    expect(await table.explain({ vector: [20, 0], filter: both })).toMatch(/found: 2 rows/);
    await expectServed(async () => {
      const catalog = await connect("", { store: watch.store });
      const result = await catalog.sql(`SELECT id FROM t WHERE ${both}`);
      expect(result.toArray().map(({ id }) => id)).toEqual([7, 9]);
    });
    await expectServed(async () => (await open()).update({ set: { id: "-7" }, where: filter }));
    expect(await idsWhere(await table.latest(), both)).toEqual([9, -7]);
    const reading = await watch.callsOf(async () =>
      (await openDataset("t.lance", { store: watch.store })).delete(both),
    );
    expect(reading.some(isOfIndex)).toBe(true);
    const left = await idsWhere(await table.latest(), "true", false);
    expect(left).toEqual(range(400).filter((id) => id !== 7 && id !== 9));
  });

  it("is not read with useIndex: false", async () => {
    const { watch, table, filter } = await indexed(type);
    const calls = await watch.callsOf(async () => expect(await idsWhere(table, filter, false)).toEqual([7]));
    expect(calls.filter(isOfIndex)).toEqual([]);
  });

  it.each([false, true])("goes on covering what we compact, with stable row ids: %s", async (stable) => {
    const { table, filter } = await indexed(type, 400, { properties: { enable_stable_row_ids: String(stable) } });
    const compacted = await (await table.delete("id % 2 = 0")).compact();
    expect(await compacted.fragments()).toHaveLength(1);
    expect(await compacted.listIndices()).toMatchObject([{ indexedRows: 200, unindexedRows: 0 }]);
    expect(await expectAsScanned(compacted, [filter, filter.replace("07", "08")])).toBe(1);
  });

  it("names a file that is missing or damaged, as verify does", async () => {
    const { watch, filter, cold } = await indexed(type);
    const rules = async () => (await verify("t.lance", { store: watch.store, deep: true })).findings.map((f) => f.rule);
    expect(await rules()).toEqual([]);
    for (const path of (await pathsIn(watch.inner)).filter((one) => isOfIndex({ path: one }))) {
      const sound = (await watch.inner.read(path))?.bytes ?? new Uint8Array();
      const name = RegExp(path.replace(/.*\//, ""));
      await watch.inner.delete(path);
      await expectError((await cold()).countRows(filter), "CORRUPT", name);
      expect(await rules()).toEqual(["index-file"]);
      await watch.inner.createIfAbsent(path, sound.slice().fill(0xff, 0, -40));
      await expectError((await cold()).countRows(filter), "CORRUPT", name);
      expect(await rules()).toEqual(["index-segment"]);
      expect(await idsWhere(await cold(), filter, false)).toEqual([7]);
      await watch.inner.delete(path);
      await watch.inner.createIfAbsent(path, sound);
    }
  });
});

it.each([
  ["btree", "page_data", "bbbb", "zzzz"],
  ["btree", "page_lookup", "cccc", "bbbb"],
] as const)("verify finds a value of a %s that is out of place in %s", async (type, file, from, to) => {
  const store = new MemoryStore();
  const rows = ["aaaa", "bbbb", "cccc"].map((key) => ({ key }));
  await (await writeDataset("t", rows, { store, fileFormatVersion: "2.0" })).createIndex("key", { type });
  const [path] = (await pathsIn(store)).filter((one) => one.endsWith(`/${file}.lance`));
  const bytes = Buffer.from((await store.read(path))?.bytes ?? []);
  bytes.write(to, bytes.indexOf(from));
  await store.delete(path);
  await store.createIfAbsent(path, bytes);
  expect((await verify("t", { store, deep: true })).findings).toMatchObject([{ rule: "index-segment" }]);
});

it("a list of pages that leaves one out is damaged, and loses no rows in silence", async () => {
  const { watch, cold } = await indexed("btree", 5000);
  const [path] = (await pathsIn(watch.inner)).filter((one) => one.endsWith("page_lookup.lance"));
  const bytes = Buffer.from((await watch.inner.read(path))?.bytes ?? []);
  bytes.write("2096", bytes.lastIndexOf("4096"));
  await watch.inner.delete(path);
  await watch.inner.createIfAbsent(path, bytes);
  await expectError((await cold()).countRows(`key = '${keyOf(4999)}'`), "CORRUPT", /page_lookup.*each page/);
});

it("a cold look-up reads one page of a btree, and a wide range is scanned", async () => {
  const { watch, table, filter } = await indexed("btree", 60_000);
  const calls = await watch.callsOf(async () =>
    expect(await idsWhere(await openDataset("t.lance", { store: watch.store }), filter)).toEqual([7]),
  );
  expect(calls.length).toBeLessThanOrEqual(9);
  // Most of it is the ends of two files, which come with their footers.
  expect(bytesIn(calls)).toBeLessThan(600_000);
  expect(await table.explain({ filter: "key > 'key-01'" })).toMatch(/too much of it matches\n {2}scan: 60000 rows/);
  expect(await table.explain({ filter: "key > 'key-01' AND key < 'key-011'" })).toMatch(/found: 1000 rows/);
});

it("most keys of a bitmap are scanned for", async () => {
  const { table } = await indexed("bitmap");
  expect([await isServed(table, "key > 'key-0003'"), await isServed(table, "key > 'key'")]).toEqual([true, false]);
});

it("a value that only a deleted row has cannot fail a filter", async () => {
  const rows = [["2024-01-01"], ["no date"]].map((days, id) => ({ id, days }));
  const table = await (await (await inMemory(rows)).createIndex("days")).delete("id = 1");
  expect(await idsWhere(table, "array_has(days, DATE '2024-01-01')")).toEqual([0]);
});

it("an index follows its column through a rename, and not to a new column of the old name", async () => {
  const { table, filter } = await indexed("btree");
  const changed = await (await table.renameColumn("key", "old")).addColumns({ key: "'x'" });
  expect(await expectAsScanned(changed, [filter, "key = 'x'"])).toBe(0);
  expect(await expectAsScanned(changed, [filter.replace("key", "old")])).toBe(1);
});
