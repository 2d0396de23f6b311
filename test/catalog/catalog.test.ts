import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { type ConnectOptions, connect } from "../../src/catalog/node.js";
import { outcome } from "../namespace/support.js";
import { catalogWith } from "../sql/support.js";
import { expectError, filesUnder, scratch } from "../support/scratch.js";
import { columnOf, idRows, range } from "../support/tables.js";

const path = scratch();

test("tables are created, appended to, replaced, renamed and dropped", async () => {
  const { catalog } = await catalogWith();
  await expectError(catalog.write("t", idRows(1)), "NO_SUCH_TABLE");
  expect((await catalog.createTable("t", idRows(1), { properties: { a: "b" } })).properties).toEqual({ a: "b" });
  await expectError(catalog.createTable("t", idRows(1), { mode: undefined }), "TABLE_ALREADY_EXISTS");
  await catalog.write("t", idRows(1, 1));
  expect(await columnOf(await catalog.append("t", idRows(1, 2)))).toEqual([0, 1, 2]);
  expect((await catalog.write("t", idRows(9), { mode: "ignore" })).version).toBe(3);
  expect(await (await catalog.createOrReplaceTable("t", [{ s: "x" }])).toArray()).toEqual([{ s: "x" }]);
  await catalog.renameTable("t", ["a.b"]);
  expect(await columnOf(await catalog.openTable(["a.b"], { version: 2 }))).toEqual([0, 1]);
  expect([await catalog.listTables(), await catalog.tableExists("t")]).toEqual([["a.b"], false]);
  await catalog.dropTable(["a.b"]);
  await expectError(catalog.openTable(["a.b"]), "NO_SUCH_TABLE");
});

test("namespaces hold properties, tables and namespaces", async () => {
  const { catalog } = await catalogWith();
  await catalog.createNamespace("a", { properties: { k: "v" } });
  await catalog.createNamespace("a.b");
  await catalog.createTable("a.b.t", idRows(1));
  expect([
    await catalog.describeNamespace("a"),
    await catalog.listNamespaces("a"),
    await catalog.listTables("a.b"),
  ]).toEqual([{ k: "v" }, ["b"], ["t"]]);
  await expectError(catalog.dropNamespace("a"), "INVALID_INPUT", /not empty/);
  await catalog.dropNamespace("a", { cascade: true });
  expect(await catalog.listNamespaces()).toEqual([]);
});

test.each([true, false])(
  "the catalog's name and default stand for the root (manifest: %s)",
  async (manifestEnabled) => {
    const { catalog } = await catalogWith("CREATE TABLE shop.default.t (a INT)", { name: "shop", manifestEnabled });
    for (const name of ["t", "shop.t", "default.t"]) expect(await catalog.tableExists(name)).toBe(true);
  },
);

test("default options apply to every write, and those that shape a table only to new ones", async () => {
  const { store } = await catalogWith("CREATE TABLE old (id DOUBLE)");
  const properties = { file_format_version: "2.0", enable_stable_row_ids: "true", team: "a" };
  const { catalog } = await catalogWith("", { store, writeOptions: { maxRowsPerFile: 2, properties } });
  const made = await catalog.createTable("a", idRows(3), { maxRowsPerFile: undefined });
  expect([made.fileFormatVersion, made.properties, (await made.fragments()).length]).toEqual(["2.0", { team: "a" }, 2]);
  expect((await catalog.createTable("b", idRows(1), { fileFormatVersion: "2.1" })).fileFormatVersion).toBe("2.1");
  for (const mode of ["append", "overwrite"] as const) {
    const old = await catalog.write("old", idRows(3), { mode });
    expect([old.fileFormatVersion, old.properties, (await old.fragments()).length]).toEqual(["2.2", {}, 2]);
  }
});

test.each([
  { alowPaths: false },
  { type: "hive" },
  { writeOptions: { mode: "overwrite" } },
  { writeOptions: { storageOptions: {} } },
])("connect refuses %j", (options) => expectError(connect(path(), options as ConnectOptions), "INVALID_INPUT"));

test("list, exists, open, create and drop agree on a table's folder without a manifest", async () => {
  const root = path();
  mkdirSync(join(root, "t.lance/data"), { recursive: true });
  writeFileSync(join(root, "t.lance/data/left.lance"), "x");
  const catalog = await connect(root, { writeOptions: { durable: false } });
  expect([await catalog.listTables(), await catalog.tableExists("t")]).toEqual([[], false]);
  await expectError(catalog.openTable("t"), "NO_SUCH_TABLE");
  await expectError(catalog.sql("DROP TABLE t"), "NO_SUCH_TABLE");
  expect(filesUnder(root)).toEqual([join("t.lance/data/left.lance")]);
  expect(await columnOf(await catalog.createTable("t", idRows(1)))).toEqual([0]);
});

test.each(
  ["t", "n.t"].flatMap(
    (name) =>
      [
        [name, "CREATE TABLE", 1, 1],
        [name, "CREATE TABLE IF NOT EXISTS", 6, 1],
        [name, "CREATE OR REPLACE TABLE", 6, 6],
      ] as const,
  ),
)("six race for %s with %s", async (name, verb, successes, versions) => {
  const { catalog, store } = await catalogWith("CREATE NAMESPACE n");
  const create = async (id: number) => (await catalogWith("", { store })).run(`${verb} ${name} AS SELECT ${id} id`);
  const outcomes = await Promise.all(range(6).map((id) => outcome(create(id))));
  expect(outcomes.toSorted().reverse()).toEqual(range(6).map((i) => (i < successes ? "ok" : "TABLE_ALREADY_EXISTS")));
  const table = await catalog.openTable(name);
  expect([table.version, (await columnOf(table)).map((id) => outcomes[Number(id)])]).toEqual([versions, ["ok"]]);
});
