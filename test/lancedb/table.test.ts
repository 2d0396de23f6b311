// What lance-ts/lancedb promises of its own. test/interop/lancedb/ compares it with the native binding.
import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import { connect as connectCatalog } from "../../src/catalog/node.js";
import * as lancedb from "../../src/lancedb/node.js";
import { MemoryStore } from "../../src/node.js";
import { nativeLanceDb } from "../support/native.js";
import { expectError, scratch } from "../support/scratch.js";
import { range } from "../support/tables.js";

const path = scratch();
const ROWS = range(300).map((id) => ({ id, text: id % 2 ? "odd row" : "even row", vector: [id, 1, 0, id % 7] }));
const newTable = async (rows: lancedb.Data = ROWS) => (await lancedb.connect("memory://")).createTable("t", rows);
const idsOf = async (query: lancedb.QueryBase) => (await query.toArray()).map(({ id }) => id);
const fieldsOf = ({ fields }: arrow.Schema) => fields.map(({ name, type }) => `${name}: ${type}`);

describe("a table", () => {
  it("sees the writes of others when its interval says so, and always before it writes", async () => {
    const store = new MemoryStore();
    const writer = await (await lancedb.connect("db", { store })).createTable("t", [{ id: 1 }]);
    const [never, always, late] = await Promise.all(
      [undefined, 0, 3600].map(async (readConsistencyInterval) =>
        (await lancedb.connect("db", { store, readConsistencyInterval })).openTable("t"),
      ),
    );
    await writer.add([{ id: 2 }]);
    expect(await Promise.all([never, always, late].map((table) => table.countRows()))).toEqual([1, 2, 1]);
    expect(await never.delete("id = 2")).toEqual({ numDeletedRows: 1, version: 3 });
  });

  it("stands on the newest of its writes, in whatever order they end", async () => {
    const table = await newTable([{ id: 0 }]);
    await Promise.all(range(12).map((id) => (id % 3 ? table.add([{ id }]) : table.update({ id: "id" }))));
    expect([await table.version(), await table.countRows()]).toEqual([13, 9]);
  });

  it("takes its rows as they were when it was called", async () => {
    const [table, rows] = [await newTable([{ id: 0 }]), [{ id: 1 }]];
    const adding = table.add(rows);
    rows[0].id = 2;
    rows.length = 0;
    await adding;
    expect(await idsOf(table.query())).toEqual([0, 1]);
  });

  it("takes back the rows of its queries, and values that lose nothing by a conversion", async () => {
    const types = {
      at: new arrow.TimestampMicrosecond(),
      ms: new arrow.Float64(),
      n: new arrow.Int64(),
      s: new arrow.Utf8(),
    };
    const schema = new arrow.Schema(Object.entries(types).map(([name, type]) => new arrow.Field(name, type, true)));
    const table = await (await lancedb.connect("memory://")).createEmptyTable("t", schema);
    await table.add([{ at: 1_700_000_000_000.5, ms: new Date(5), n: "12", s: 1.5 }]);
    await table.add(await table.query().toArray());
    const expected = { at: 1_700_000_000_000.5, ms: 5, n: 12n, s: "1.5" };
    expect((await table.query().toArray()).map((row) => ({ ...row }))).toEqual([expected, expected]);
    const nested = await newTable([{ vector: [1, 2], tags: ["a"], meta: { list: [1] } }]);
    await nested.add(await nested.query().toArray());
    expect(await nested.countRows("meta.list[1] = 1 AND tags[1] = 'a' AND vector[2] = 2")).toBe(2);
    for (const row of [{ n: 1.5 }, { n: "007" }, { ms: "x" }, { s: new Date(0) }])
      await expectError(table.add([row]), "INVALID_INPUT");
    await expectError(table.update({ values: { n: 0.5 } }), "INVALID_INPUT", /losing digits/);
  });

  it("keeps values and conditions from becoming SQL", async () => {
    const table = await newTable();
    await table.update({ values: { text: "' || text || '" }, where: "id = 0" });
    expect((await table.query().where("id = 0").toArray())[0].text).toBe("' || text || '");
    expect(await idsOf(table.query().where("id < 3 -- a comment").where("id > 1"))).toEqual([2]);
    await expectError(table.query().where("id < 0) OR (true").where("id > 1").toArray(), "INVALID_INPUT", /Syntax/);
  });

  it("alters columns in one commit, and none of them if a name is wrong", async () => {
    const table = await newTable([{ id: 1, text: "a", inner: { "x.y": 2 } }]);
    const bad = table.alterColumns([
      { path: "id", dataType: "int32" },
      { path: "nope", rename: "x" },
    ]);
    await expectError(bad, "SCHEMA_MISMATCH", /nope/);
    const swap = [
      { path: "id", rename: "_" },
      { path: "text", rename: "id" },
      { path: "_", rename: "text" },
    ];
    expect(await table.alterColumns(swap)).toEqual({ version: 2 });
    await table.createIndex("inner.`x.y`");
    const [row] = await table.query().where("inner.`x.y` = 2").toArray();
    expect([row.id, row.text]).toEqual(["a", 1]);
  });

  it("removes the versions before a time, and keeps tagged ones", async () => {
    const table = await newTable([{ id: 0 }]);
    await (await table.tags()).create("first", 1);
    for (const id of [1, 2]) await table.add([{ id }]);
    const { compaction, prune } = await table.optimize({ cleanupOlderThan: (await table.listVersions())[2].timestamp });
    expect([compaction.fragmentsRemoved, compaction.fragmentsAdded, prune.oldVersionsRemoved]).toEqual([3, 1, 2]);
    await table.checkout("first");
    expect(await table.countRows()).toBe(1);
  });

  it("sets field metadata and a primary key that the native engine sees", async () => {
    const schema = { fields: [{ name: "id", type: "int64", nullable: false }], metadata: new Map() };
    const table = await (await lancedb.connect(path("keyed"))).createEmptyTable("t", schema);
    await table.setUnenforcedPrimaryKey("id");
    await table.updateFieldMetadata([{ path: "id", metadata: { unit: "m" }, replace: true }]);
    await expectError(
      table.updateFieldMetadata([{ path: "id", metadata: { "lance-encoding:blob": "true" } }]),
      "INVALID_INPUT",
    );
    const native = await (await nativeLanceDb().connect(path("keyed"))).openTable("t");
    expect((await native.schema()).fields[0].metadata.get("unit")).toBe("m");
    await expect(native.setUnenforcedPrimaryKey("id")).rejects.toThrow(/primary key/);
  });
});

describe("queries", () => {
  it("keep a range of distances, however many rows are nearer", async () => {
    const table = await newTable(range(300).map((id) => ({ id, vector: [id, 0] })));
    expect(await idsOf(table.search([0, 0]).distanceRange(200 ** 2, 203 ** 2))).toEqual([200, 201, 202]);
  });

  it("leave out unindexed rows in a fast search, and say which index was built for HNSW", async () => {
    const table = await newTable();
    await table.createIndex("vector", { config: lancedb.Index.hnswSq({ m: 8 }) });
    await table.createIndex("text", { config: lancedb.Index.fts() });
    await table.add([{ id: 300, text: "late", vector: [400, 0, 0, 0] }]);
    const queries = () => [table.search([400, 0, 0, 0]).limit(1), table.search("late")];
    expect(await Promise.all(queries().map(idsOf))).toEqual([[300], [300]]);
    expect(await Promise.all(queries().map((query) => idsOf(query.fastSearch())))).toEqual([[299], []]);
    expect((await table.listIndices()).map(({ indexType }) => indexType)).toEqual(["FTS", "IvfSq"]);
  });

  it("hand both rankings to a reranker", async () => {
    const table = await newTable([...ROWS, { id: 300, text: "rare", vector: [900, 0, 0, 0] }]);
    const hybrid = () => table.search(ROWS[5].vector).fullTextSearch("rare").select(["id"]).limit(2);
    const fused = await hybrid().toArrow();
    expect(fieldsOf(fused.schema)).toEqual(["id: Float64", "_score: Float32", "_relevance_score: Float32"]);
    expect(fused.toArray().map(({ id, _score }) => [id, _score])).toEqual([
      [5, null],
      [300, 0],
    ]);
    const seen: unknown[] = [];
    const reranker: lancedb.rerankers.Reranker = {
      async rerankHybrid(query, near, matching) {
        seen.push(query, fieldsOf(near.schema), [...(near.getChild("_distance") ?? [])], matching.numRows);
        return arrow.tableFromArrays({ id: [7], _relevance_score: new Float32Array([1]) }).batches[0];
      },
    };
    expect(await idsOf(hybrid().rerank(reranker))).toEqual([7]);
    expect(seen).toEqual(["rare", ["id: Float64", "_distance: Float32", "_rowid: Uint64"], [0, 1], 1]);
  });
});

it("embeds rows and queries with a registered function, and stores no secret", async () => {
  const { getRegistry, LanceSchema, TextEmbeddingFunction } = lancedb.embedding;
  class Lengths extends TextEmbeddingFunction<{ key: string }> {
    readonly key?: string;
    constructor(options: { key?: string } = {}) {
      super();
      this.key = this.resolveVariables(options).key;
    }
    protected override getSensitiveKeys = () => ["key"];
    override ndims = () => 2;
    generateEmbeddings = async (texts: string[]) => texts.map(({ length }) => [length, this.key?.length ?? 0]);
  }
  getRegistry().register("lengths")(Lengths);
  getRegistry().setVar("secret", "hunter2");
  expect(() => new Lengths({ key: "hunter2" })).toThrow(/sensitive/);
  const lengths = new Lengths({ key: "$var:secret" });
  const db = await lancedb.connect("memory://");
  await db.createEmptyTable(
    "t",
    LanceSchema({ id: new arrow.Int32(), text: lengths.sourceField(), v: lengths.vectorField() }),
  );
  const table = await db.openTable("t");
  await table.add([{ id: 1, text: "a" }, { id: 2, text: "abc", v: [50, 50] }, { id: 3 }]);
  await table
    .mergeInsert("id")
    .whenNotMatchedInsertAll()
    .execute(arrow.tableFromJSON([{ id: 4, text: "abcd" }]));
  expect((await table.search("xyz").toArray()).map(({ id, v }) => [id, ...v])).toEqual([
    [4, 4, 7],
    [1, 1, 7],
    [2, 50, 50],
  ]);
  expect([...(await table.schema()).metadata.values()].join()).not.toContain("hunter2");
});

it("infers vectors from names and typed arrays", () => {
  const row = {
    myEmbedding: [1],
    list: [1],
    bits: new Uint8Array(2),
    bytes: Buffer.of(1),
    vector_ids: ["a"],
    s: { vector: [1, 2] },
    u: undefined,
  };
  expect(fieldsOf(lancedb.makeArrowTable([row]).schema)).toEqual([
    "myEmbedding: FixedSizeList[1]<Float32>",
    "list: List<Float64>",
    "bits: FixedSizeList[2]<Uint8>",
    "bytes: Binary",
    "vector_ids: List<Utf8>",
    "s: Struct<{vector:FixedSizeList[2]<Float32>}>",
  ]);
  const vectorColumns = { list: new lancedb.VectorColumnOptions({ type: new arrow.Float16() }) };
  expect(fieldsOf(lancedb.makeArrowTable([{ list: [1] }], { vectorColumns }).schema)).toEqual([
    "list: FixedSizeList[1]<Float16>",
  ]);
});

it("renames a table, and gives names with dots that a catalog opens too", async () => {
  const db = await lancedb.connect(path("dots"));
  await db.createTable("old", [{ id: 1 }]);
  await db.renameTable("old", "docs.v2");
  await expectError(db.renameTable("old", "x"), "NO_SUCH_TABLE", /'old' was not found/);
  expect(await (await nativeLanceDb().connect(path("dots"))).tableNames()).toEqual(["docs.v2"]);
  const catalog = await connectCatalog(path("dots"));
  expect(await (await catalog.openTable((await catalog.listTables())[0])).countRows()).toBe(1);
});

it("has every export of the binding, other than two classes that only serve as types", () => {
  const missing = Object.keys(nativeLanceDb()).filter((name) => !(name in lancedb));
  expect(missing.sort()).toEqual(["BranchContents", "TagContents"]);
  const fields = [nativeLanceDb().blob("image"), lancedb.makeJsonField("json")];
  expect(fields.map(lancedb.isBlobField)).toEqual([true, false]);
});

it("refuses what it lacks by name", async () => {
  const db = await lancedb.connect("memory://");
  const table = await db.createTable("t", ROWS);
  const attempts: [string, () => unknown][] = [
    ["LanceDB Cloud", () => lancedb.connect("db://mine")],
    ["createMaterializedView", () => db.createMaterializedView("v", "t")],
    ["permutationBuilder", () => lancedb.permutationBuilder(table)],
    ["setLsmWriteSpec", () => table.setLsmWriteSpec({})],
    ["openai", () => lancedb.embedding.getRegistry().get("openai")],
    ["multivector", () => table.search([[1, 2, 3, 4]]).toArray()],
    ["icu", () => table.createIndex("text", { config: lancedb.Index.fts({ baseTokenizer: "icu" }) })],
    ["German", () => table.createIndex("text", { config: lancedb.Index.fts({ language: "German" }) })],
    ["Creating a branch", async () => (await table.branches()).create("b")],
  ];
  for (const [name, attempt] of attempts) await expectError(attempt, "UNSUPPORTED", new RegExp(name));
});
