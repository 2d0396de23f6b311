import * as arrow from "apache-arrow";
import { describe, expect, test } from "vitest";
import { commitFragments, type Dataset, MemoryStore, openDataset, writeFragments } from "../../../src/node.js";
import { toSchema } from "../../../src/schema/arrow.js";
import { markBlobs } from "../../../src/schema/blob.js";
import { formatField } from "../../../src/schema/type-text.js";
import { blobDigests, digest, payload } from "../../support/blobs.js";
import { before, isPublish } from "../../support/races.js";
import { expectError } from "../../support/scratch.js";
import { pathsIn, watched } from "../../support/stores.js";
import { columnOf, inMemory, range } from "../../support/tables.js";

const VERSIONS = ["LEGACY", "2.0", "2.1", "2.2"];
const READ = { temporal: "string", vectors: "array" } as const;

const tableOf = (type: string, values: unknown[], options = {}) =>
  inMemory(
    values.map((x, id) => ({ x, id })),
    { schema: `x: ${type}, id: int32`, maxRowsPerFile: 2, ...options },
  );
const columnsOf = ({ schema }: Dataset) => toSchema(schema).fields.map(markBlobs).map(formatField);
const filesOf = async (table: Dataset) => (await table.fragments()).flatMap(({ files }) => files);
const indexed = async (table: Dataset) => (await table.listIndices()).map(({ name }) => name).sort();

describe("a new type", () => {
  test.each<[string, string, unknown[]]>([
    ["int32", "int64", [0, -5, 2 ** 31 - 1]],
    ["int64", "uint8", [0, 255, 7]],
    ["float64", "int64", [1, -2, 2 ** 53 - 1]],
    ["int32", "float32", [1, 2 ** 24, -3]],
    ["float64", "float16", [0.5, Number.NaN, Number.NEGATIVE_INFINITY]],
    ["int32", "decimal(12, 2)", [1, -2, 3]],
    ["decimal(5, 2)", "decimal(9, 4)", ["1.25", "-3", "0"]],
    ["string", "large_string", ["a", "é", "b"]],
    ["string", "dictionary<int8, string>", ["a", "b", "a"]],
    ["dictionary<int8, string>", "string", ["a", "b", "a"]],
    ["string", "date", ["2024-02-29", "1969-12-31", "2000-01-01"]],
    ["date", "timestamp(us)", ["2024-02-29", "1969-12-31", "2000-01-01"]],
    ["string", "json", ['{"a":1}', "[1,2]", "null"]],
    ["json", "string", ['{"a":1}', "[1,2]", "null"]],
    ["binary", "binary(1)", [Uint8Array.of(1), Uint8Array.of(2), Uint8Array.of(3)]],
    [
      "list<float64>",
      "vector<float32, 2>",
      [
        [0.1, 1],
        [2, 0.3],
        [0, 0],
      ],
    ],
    ["list<float64>", "vector<bfloat16, 1>", [[0.1], [2], [0]]],
    ["vector<float32, 1>", "list<float64>", [[0.5], [2], [0]]],
    ["struct<a: int32, b: string>", "struct<b: string, a: float32>", range(3).map((a) => ({ a, b: "b" }))],
  ])("from %s to %s gives what a write would, in each file version", async (from, to, values) => {
    for (const fileFormatVersion of VERSIONS) {
      if (fileFormatVersion === "LEGACY" && to.includes("bfloat16")) continue;
      const holdsNull = fileFormatVersion !== "LEGACY" && (fileFormatVersion !== "2.0" || !to.startsWith("struct"));
      const all = [values[0], ...values, ...(holdsNull ? [null] : [])];
      const [old, expected] = await Promise.all(
        [from, to].map(async (type) => (await tableOf(type, all, { fileFormatVersion })).delete("id = 0")),
      );
      const altered = await old.alterColumn("x", { type: to });
      expect(columnsOf(altered)).toEqual(columnsOf(expected));
      const [ours, theirs] = await Promise.all(
        [altered, expected].map(async (table) => (await table.append([{ x: values[1], id: 9 }])).toArray(READ)),
      );
      expect(ours, fileFormatVersion).toEqual(theirs);
    }
  });

  test.each<[string, string, unknown, unknown, RegExp]>([
    ["int32", "int8", 1, 128, /out of range/],
    ["float64", "int32", 1, 1.5, /whole number/],
    ["float64", "float32", 0.5, 0.1, /0.1 would become/],
    ["float64", "float32", 0.5, 1e-60, /would become 0/],
    ["float64", "float32", 0.5, 1e60, /out of range/],
    ["int32", "float32", 1, 2 ** 24 + 1, /would become/],
    ["int64", "float64", 1, 2n ** 53n + 1n, /digits would be lost/],
    ["float64", "dictionary<int8, float32>", 0.5, 0.1, /would become/],
    ["decimal(5, 2)", "decimal(5, 1)", "1.5", "1.25", /decimal places/],
    ["timestamp(us)", "timestamp(ms)", 1000n, 1001n, /digits below/],
    ["timestamp(s)", "date", 0n, 1n, /midnight/],
    ["string", "json", "1", "{", /JSON/],
    ["list<float64>", "list<float32>", [0.5], [1, 0.1], /would become/],
    ["vector<float64, 1>", "list<float32>", [0.5], [0.1], /would become/],
    ["map<string, float64>", "map<string, float32>", { a: 0.5 }, { a: 0.1 }, /would become/],
    ["vector<struct<a: float64>, 1>", "vector<struct<a: float32>, 1>", [{ a: 0.5 }], [{ a: 0.1 }], /would become/],
    ["list<float64>", "vector<float32, 2>", [1, 2], [1], /has 1 elements/],
    ["list<float64>", "vector<float32, 2>", [1, 2], [1, null], /element 1 .* null/],
    ["int32", "int64 not null", 1, null, /required/],
  ])("from %s to %s names the row that would lose a value", async (from, to, good, bad, message) => {
    const store = new MemoryStore();
    const table = await tableOf(from, [good, good, good, bad], { store });
    const paths = await pathsIn(store);
    await expectError(table.alterColumn("x", { type: to }), "INVALID_INPUT", new RegExp(`row 3: .*${message.source}`));
    expect(await pathsIn(store)).toEqual(paths);
    expect(await (await (await table.delete("id = 3")).alterColumn("x", { type: to })).countRows()).toBe(3);
  });

  test.each<[string, string, unknown]>([
    ["int32", "string", 1],
    ["int32", "null", 1],
    ["blob", "binary", Uint8Array.of(1)],
    ["struct<a: int32, b: int32>", "struct<a: int32>", { a: 1, b: 2 }],
  ])("from %s to %s is refused", async (from, to, value) => {
    await expectError(
      (await tableOf(from, [value])).alterColumn("x", { type: to }),
      "SCHEMA_MISMATCH",
      /cannot change from/,
    );
  });

  test("may be for a field in a list of structs, or beside a blob", async () => {
    const x = { b: payload(70_000), raw: payload(5), list: [{ n: 1 }, null] };
    let table = await tableOf("struct<b: blob, raw: binary, list: list<struct<n: int64>>>", [x, null]);
    table = await (await table.alterColumn("x.list.n", { type: "float32" })).alterColumn("x.raw", { type: "blob" });
    expect(columnsOf(table)[0]).toBe("x: struct<b: blob, raw: blob, list: list<struct<n: float32>>>");
    expect(await columnOf(table, "x.list")).toEqual([x.list, null]);
    expect(await blobDigests(table, "x.b")).toEqual([digest(x.b), null]);
    expect(await blobDigests(table, "x.raw")).toEqual([digest(x.raw), null]);
  });

  test("drops the indices of its column only, and keeps row ids", async () => {
    const written = await tableOf("int32", [5, 6, 7], { properties: { enable_stable_row_ids: "true" } });
    const table = await (await (await written.createIndex("x")).createIndex("id")).alterColumn("x", { type: "int64" });
    expect(await indexed(table)).toEqual(["id_idx"]);
    expect(await table.toArray({ filter: "x = 7 AND id = 2", columns: ["_rowid"] })).toEqual(
      await written.toArray({ offset: 2, columns: ["_rowid"] }),
    );
  });

  test("is not undone by the marker of a vector column", async () => {
    const table = await tableOf("list<float32>", [[1]], { properties: { "x.arrow.fixed-size-list.size": "1" } });
    const altered = await table.alterColumn("x", { type: "list<float32>" });
    expect(columnsOf(await inMemory(altered.scan()))[0]).toBe("x: list<float32>");
  });
});

describe("nullability", () => {
  test.each(VERSIONS)("changes both ways in %s with no new file, and keeps indices", async (fileFormatVersion) => {
    const table = await (await tableOf("string", ["a", "b", "c"], { fileFormatVersion })).createIndex("x");
    const required = await table.alterColumn("x", { nullable: false });
    await expectError(required.append([{ id: 3 }]), "INVALID_INPUT", /required/);
    const optional = await required.alterColumn("x", { nullable: true });
    expect([await filesOf(optional), await indexed(optional)]).toEqual([await filesOf(table), ["x_idx"]]);
    expect(await columnOf(await optional.append([{ id: 3 }]), "x")).toEqual(["a", "b", "c", null]);
  });

  test.each(VERSIONS)("cannot forbid a null in %s until its row is deleted", async (fileFormatVersion) => {
    const table = await tableOf("string", ["a", "b", "c", null], { fileFormatVersion });
    await expectError(table.alterColumn("x", { nullable: false }), "INVALID_INPUT", /row 3: the value is null/);
    const altered = await (await table.delete("x IS NULL")).alterColumn("x", { nullable: false });
    expect([columnsOf(altered)[0], await columnOf(altered, "x")]).toEqual(["x: string not null", ["a", "b", "c"]]);
  });

  test("of a field does not count null structs, but counts a column that no file holds", async () => {
    const table = await (await tableOf("struct<a: int32>", [{ a: 1 }, null])).alterColumn("x.a", { nullable: false });
    expect(await columnOf(table, "x")).toEqual([{ a: 1 }, null]);
    await expectError(
      (await table.addColumns("y: int32")).alterColumn("y", { nullable: false }),
      "INVALID_INPUT",
      /null/,
    );
  });

  test("never turns an empty string of a LEGACY table into null", async () => {
    const table = await tableOf("string not null", ["a", ""], { fileFormatVersion: "LEGACY" });
    await expectError(table.alterColumn("x", { nullable: true }), "INVALID_INPUT", /row 1: .*empty string/);
    await (await table.delete("x = ''")).alterColumn("x", { nullable: true });
    const old = await tableOf("string not null", ["a"], { fileFormatVersion: "LEGACY" });
    await old.alterColumn("x", { nullable: true });
    await expectError(old.append([{ x: "", id: 1 }]), "COMMIT_CONFLICT", /columns/);
  });

  test("of a primary key is fixed", async () => {
    const metadata = new Map([["lance-schema:unenforced-primary-key", "true"]]);
    const table = await inMemory([{ x: 1 }], {
      schema: new arrow.Schema([new arrow.Field("x", new arrow.Int32(), false, metadata)]),
    });
    await expectError(table.alterColumn("x", { nullable: true }), "INVALID_INPUT", /primary key/);
    expect((await table.alterColumn("x", { type: "int64" })).schema.fields[0].metadata).toEqual(metadata);
  });
});

test.each<[string, object, string, RegExp]>([
  ["x", {}, "INVALID_INPUT", /new type/],
  ["y", { nullable: true }, "SCHEMA_MISMATCH", /no column "y"/],
  ["x.a", { nullable: true }, "INVALID_INPUT", /inside "x"/],
  ["x", { type: "integer" }, "INVALID_INPUT", /a type such as/],
  ["x", { type: "int64, y: int64" }, "INVALID_INPUT", /the end/],
  ["x", { type: "int64 not null", nullable: true }, "INVALID_INPUT", /contradicts/],
  ["x", { type: "decimal(99, 0)" }, "UNSUPPORTED", /precision/],
  ["id", { type: "int64" }, "INVALID_INPUT", /partitioned/],
])("altering %s with %j is refused", async (name, options, code, message) => {
  const table = await tableOf("int32", [1], { partitionBy: "id" });
  await expectError(table.alterColumn(name, options), code, message);
  expect((await table.latest()).version).toBe(1);
});

describe.each([{ type: "int8 not null" }, { nullable: false }])("%j beside other writers", (options) => {
  async function racing(other: (table: Dataset) => Promise<unknown>) {
    const watch = watched();
    const ours = await tableOf("int32", [1, 2, 3], { store: watch.store });
    before(watch, isPublish, async () => other(await openDataset("t", { store: watch.inner })));
    return ours.alterColumn("x", options);
  }

  test("takes in what they committed first", async () => {
    const valuesAfter = async (other: Parameters<typeof racing>[0]) => columnOf(await racing(other), "x");
    expect(await valuesAfter((table) => table.append([{ x: 4 }]))).toEqual([1, 2, 3, 4]);
    expect(await valuesAfter((table) => table.merge([{ id: 0, x: 9 }], { on: "id" }))).toEqual([2, 3, 9]);
    expect(await valuesAfter(async (table) => (await table.delete("x = 2")).compact())).toEqual([1, 3]);
    expect((await racing((table) => table.addColumns({ y: "x" }))).schema.names).toEqual(["x", "id", "y"]);
    await expectError(
      racing((table) => table.append([{ x: null }])),
      "INVALID_INPUT",
      /required/,
    );
  });

  test("lets no rows in that were made for the old column", async () => {
    const store = new MemoryStore();
    const old = await tableOf("int32", [1, 2, 3], { store });
    const rows = [{ x: null, id: 0 }];
    const set = await writeFragments("t", rows, { store });
    await old.alterColumn("x", options);
    await expectError(old.append(rows), "COMMIT_CONFLICT");
    await expectError(old.upsert(rows, { on: "id" }), "COMMIT_CONFLICT");
    await expectError(old.merge(rows, { on: "id" }), "COMMIT_CONFLICT");
    await expect(commitFragments("t", [set], { store, mode: "append" })).rejects.toThrow(/column|schema/);
    await expectError(old.update({ set: { x: "NULL" } }), "INVALID_INPUT", /required/);
    expect(await columnOf(await old.update({ set: { x: "x + 1" } }), "x")).toEqual([2, 3, 4]);
  });
});
