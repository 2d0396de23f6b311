import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { tableFromArrays } from "apache-arrow";
import { describe, expect, onTestFinished, test } from "vitest";
import { Dataset } from "../../src/dataset/dataset.js";
import { DirectoryNamespace, type DirectoryOptions } from "../../src/namespace/directory/directory-namespace.js";
import { MemoryStore, type ObjectStore, openDataset, writeDataset } from "../../src/node.js";
import { Folder } from "../../src/store/folder.js";
import { commit } from "../../src/table/commit.js";
import { NewFiles } from "../../src/table/new-files.js";
import { create, open, outcome } from "./support.js";

function setUp(options: DirectoryOptions = {}) {
  const store = new MemoryStore();
  const root = new Folder(store, "db", "db");
  /** With a store object of its own, so that it shares no queue, like another process. */
  const other = (overrides: Partial<ObjectStore> = {}) =>
    new DirectoryNamespace("db", {
      ...options,
      store: {
        read: store.read.bind(store),
        list: store.list.bind(store),
        openWriter: store.openWriter.bind(store),
        createIfAbsent: store.createIfAbsent.bind(store),
        delete: store.delete.bind(store),
        ...overrides,
      },
    });
  const files = async () =>
    (await root.list("", { recursive: true })).objects.map(({ path }) => path).filter((path) => !/^__man/.test(path));
  const registry = () => openDataset("db/__manifest", { store });
  return { store, root, other, files, registry, namespace: new DirectoryNamespace("db", { ...options, store }) };
}

async function setMetadata(dataset: Dataset, tableMetadata: Record<string, string>) {
  const base = Dataset.snapshotOf(dataset);
  const next = { state: { ...base.state, tableMetadata }, indices: [], transaction: { updateConfig: {} } };
  await NewFiles.during(base.table.folder, {}, (files) => commit(base.table, base, async () => next, files));
}

describe.each([{}, { manifestEnabled: false }, { dirListingEnabled: false }])("with %o", (options) => {
  test("a table is made, added to, renamed and dropped", async () => {
    const { namespace, files } = setUp(options);
    await (await create(namespace, ["t"])).tags.create("first", 1);
    await namespace.insert(["t"], tableFromArrays({ a: [2] }));
    expect(await outcome(create(namespace, ["t"]))).toBe("TABLE_ALREADY_EXISTS");
    await namespace.renameTable(["t"], ["u"]);
    expect(await namespace.listTables([])).toEqual(["u"]);
    const renamed = await (await open(namespace, ["u"])).append([{ a: 3 }]);
    expect([renamed.version, await renamed.countRows()]).toEqual([3, 3]);
    expect(await (await open(namespace, ["u"], 1)).toArray()).toEqual([{ a: 1 }]);
    await create(namespace, ["t"]);
    expect(await outcome(namespace.renameTable(["t"], ["u"]))).toBe("TABLE_ALREADY_EXISTS");
    for (const name of ["t", "u"]) await namespace.dropTable([name]);
    expect(await outcome(namespace.dropTable(["t"]))).toBe("NO_SUCH_TABLE");
    expect([await namespace.listTables([]), await files()]).toEqual([[], []]);
  });

  test("a failed create frees its name", async () => {
    const { namespace, files } = setUp(options);
    await expect(namespace.createTable(["t"], () => Promise.reject(new Error("no rows")))).rejects.toThrow("no rows");
    expect([await namespace.listTables([]), await files()]).toEqual([[], []]);
  });

  test("of those who race to make, rename or drop a table, one wins", async () => {
    const { namespace, other, files } = setUp(options);
    const race = async (work: (rival: DirectoryNamespace, i: number) => Promise<unknown>) =>
      (await Promise.all([0, 1, 2, 3].map((i) => outcome(work(other(), i))))).sort();
    const lost = (code: string) => [code, code, code, "ok"];
    expect(await race((rival) => create(rival, ["t"]))).toEqual(lost("TABLE_ALREADY_EXISTS"));
    expect(await race((rival, i) => rival.renameTable(["t"], [`u${i}`]))).toEqual(lost("NO_SUCH_TABLE"));
    const names = await namespace.listTables([]);
    expect(names).toHaveLength(1);
    expect(await (await open(namespace, names)).toArray()).toEqual([{ a: 1 }]);
    expect(await race((rival) => rival.dropTable(names))).toEqual(lost("NO_SUCH_TABLE"));
    expect(await files()).toEqual([]);
    await race((rival, i) => create(rival, [`v${i}`]));
    expect(await namespace.listTables([])).toEqual(["v0", "v1", "v2", "v3"]);
  });
});

test("namespaces nest, keep properties, and are dropped only when empty", async () => {
  const { namespace } = setUp();
  expect(await outcome(namespace.createNamespace(["a", "b"], {}))).toBe("NOT_FOUND");
  expect(await outcome(create(namespace, ["a", "t"]))).toBe("NOT_FOUND");
  await namespace.createNamespace(["a"], { owner: "me" });
  await namespace.createNamespace(["a", "b"], {});
  await create(namespace, ["a", "b", "t.lance"]);
  expect(await outcome(create(namespace, ["a"]))).toBe("TABLE_ALREADY_EXISTS");
  expect(await namespace.describeNamespace(["a"])).toEqual({ owner: "me" });
  expect([await namespace.listNamespaces([]), await namespace.listNamespaces(["a"])]).toEqual([["a"], ["b"]]);
  expect([await namespace.listTables(["a"]), await namespace.listTables(["a", "b"])]).toEqual([[], ["t.lance"]]);
  expect(await outcome(namespace.dropNamespace(["a", "b"]))).toBe("INVALID_INPUT");
  await namespace.renameTable(["a", "b", "t.lance"], ["a", "t"]);
  await namespace.dropNamespace(["a", "b"]);
  expect(await outcome(namespace.listTables(["a", "b"]))).toBe("NOT_FOUND");
});

test("an append during a rename is either refused or in the renamed table", async () => {
  const { namespace, other } = setUp();
  const table = await create(namespace, ["t"]);
  const renaming = other().renameTable(["t"], ["u"]);
  let acknowledged = 1;
  while (acknowledged < 50 && (await outcome(table.append([{ a: 2 }]))) === "ok") acknowledged++;
  await renaming;
  expect(await (await open(namespace, ["u"])).countRows()).toBe(acknowledged);
  expect(await namespace.listTables([])).toEqual(["u"]);
});

test("a rename that fails leaves the table as it was", async () => {
  const { namespace, other, store, files } = setUp();
  const table = await create(namespace, ["t"]);
  const failing = other({
    createIfAbsent: (path, bytes) =>
      path.includes("u.lance/_versions") ? Promise.reject(new Error("disk full")) : store.createIfAbsent(path, bytes),
  });
  expect(await outcome(failing.renameTable(["t"], ["u"]))).toBe("STORAGE");
  expect((await table.append([{ a: 2 }])).version).toBe(2);
  expect((await files()).filter((path) => !path.startsWith("t.lance/"))).toEqual([]);
});

test("a folder with no version is a table only if it is declared", async () => {
  const { namespace, root, store, files } = setUp();
  await root.write("junk.lance/data/notes.txt", new Uint8Array(1));
  await root.write("declared.lance/.lance-reserved", new Uint8Array(1));
  await root.write("declared.lance/data/notes.txt", new Uint8Array(1));
  await writeDataset("db/hidden.lance", [{ a: 1 }], { store });
  await root.write("hidden.lance/.lance-deregistered", new Uint8Array(1));
  expect(await namespace.listTables([])).toEqual(["declared"]);
  for (const name of ["junk", "hidden"]) {
    expect(await namespace.findTable([name])).toBeUndefined();
    expect(await outcome(namespace.dropTable([name]))).toBe("NO_SUCH_TABLE");
  }
  for (const name of ["declared", "hidden"])
    expect(await outcome(create(namespace, [name]))).toBe("TABLE_ALREADY_EXISTS");
  await namespace.dropTable(["declared"]);
  expect(await files()).toContain("declared.lance/data/notes.txt");
  await create(namespace, ["junk"]);
  expect(await namespace.listTables([])).toEqual(["junk"]);
});

test.each(["../outside.lance", "/outside.lance", "x/../../outside.lance", "s3://b/t", "", "__manifest"])(
  "the location %o is not followed",
  async (location) => {
    const { namespace, store, registry } = setUp();
    await writeDataset("outside.lance", [{ a: 1 }], { store });
    await create(namespace, ["t"]);
    await (await registry()).append([{ object_id: "bad", object_type: "table", location }]);
    expect(await outcome(namespace.findTable(["bad"]))).toBe("CORRUPT");
    await namespace.dropTable(["bad"]);
    expect(await namespace.listTables([])).toEqual(["t"]);
    expect(await (await openDataset("outside.lance", { store })).countRows()).toBe(1);
  },
);

test("dropping one of two names for a folder keeps its files", async () => {
  const { namespace, registry } = setUp();
  await create(namespace, ["t"]);
  await (await registry()).append([{ object_id: "alias", object_type: "table", location: "t.lance" }]);
  await namespace.dropTable(["alias"]);
  expect(await (await open(namespace, ["t"])).toArray()).toEqual([{ a: 1 }]);
});

test("no row is lost to a writer that overwrites the first version of __manifest unread", async () => {
  const { store, other, registry } = setUp();
  let overwrites = 0;
  const namespace = other({
    async createIfAbsent(path, bytes) {
      const isCreated = await store.createIfAbsent(path, bytes);
      if (path.includes("__manifest/_versions/") && overwrites++ === 0)
        await writeDataset("db/__manifest", [], { store, mode: "overwrite", schema: (await registry()).schema });
      return isCreated;
    },
  });
  await create(namespace, ["t"]);
  expect(await (await registry()).toArray({ columns: ["object_id"] })).toEqual([{ object_id: "t" }]);
  expect((await registry()).version).toBe(3);
});

test("unknown columns and metadata of __manifest are kept, and its flags honoured", async () => {
  const { namespace, registry } = setUp();
  const flags = (role: string, value: string) => ({ [`lance.namespace.manifest.${role}_feature_flags`]: value });
  await create(namespace, ["t"]);
  await (await registry()).addColumns({ extra: "7" });
  await (await registry()).append([{ object_id: "a%24b", object_type: "namespace" }]);
  await setMetadata(await registry(), { team: "x", ...flags("reader", "1") });
  await namespace.renameTable(["t"], ["u"]);
  expect(await (await registry()).toArray({ columns: ["extra"], filter: "object_id = 'u'" })).toEqual([{ extra: 7n }]);
  expect([await namespace.describeNamespace([]), await namespace.listNamespaces([])]).toEqual([{ team: "x" }, ["a$b"]]);
  await setMetadata(await registry(), flags("writer", "2"));
  for (const change of [() => create(namespace, ["v"]), () => namespace.dropTable(["u"])])
    expect(await outcome(change())).toBe("UNSUPPORTED");
  expect(await namespace.listTables([])).toEqual(["u"]);
  await setMetadata(await registry(), flags("reader", "2"));
  expect(await outcome(namespace.listTables([]))).toBe("UNSUPPORTED");
});

test.each(["path", "URL"])("on disk, by %s: reads make nothing, and a table's URI opens", async (form) => {
  const folder = mkdtempSync(join(tmpdir(), "lance-directory-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const root = join(folder, "my db");
  const namespace = new DirectoryNamespace(form === "path" ? root : `${pathToFileURL(root)}/`, { durable: false });
  expect([await namespace.listTables([]), await namespace.findTable(["t"])]).toEqual([[], undefined]);
  expect(readdirSync(folder)).toEqual([]);
  const made = await create(namespace, ["é #?"]);
  const storeOf = (dataset: Dataset) => Dataset.snapshotOf(dataset).table.folder.store;
  expect(storeOf(await openDataset(made.uri))).toBe(storeOf(made));
  expect(readdirSync(root).sort()).toEqual(["__manifest", "é #?.lance"]);
});
