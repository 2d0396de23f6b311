// Awkward but valid input gives a table that pylance and Lance 13 can scan, or is refused.
import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import { verify } from "../../src/conformance/node.js";
import { type Dataset, openDataset, writeDataset } from "../../src/node.js";
import { nativeScan } from "../support/native.js";
import { scratch } from "../support/scratch.js";
import { range } from "../support/tables.js";
import { startPeer } from "./peer.js";

const newUri = scratch();
const pylance = startPeer();
const rowsOf = (values: unknown[]) => values.map((c) => ({ c }));
const labels = (count: number, first = 0) => range(count, first).map((i) => `v${i}`);

/** `values` are those of the column `c`. */
async function expectScannable(table: Dataset, values: unknown[]) {
  expect(await pylance("column", table.uri, "c")).toEqual(values);
  expect((await nativeScan(table.uri)).reduce((rows, batch) => rows + batch.numRows, 0)).toBe(values.length);
  expect((await verify(table.uri, { deep: true, version: table.version })).findings).toEqual([]);
}

describe.each(["2.0", "2.1", "2.2"])("a dictionary column in file format %s", (fileFormatVersion) => {
  const write = (values: unknown[], type: string, options = {}) =>
    writeDataset(newUri(), rowsOf(values), { schema: `c: ${type}`, fileFormatVersion, ...options });
  const categorical = (values: string[]) =>
    new arrow.Table({ c: arrow.vectorFromArray(values, new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8())) });

  it("takes two inputs whose values together outnumber its keys", async () => {
    const batches = [labels(100), labels(100, 100)].flatMap((values) => categorical(values).batches);
    await expectScannable(await writeDataset(newUri(), batches, { fileFormatVersion }), labels(200));
  });

  it("takes them by an append and a compaction, and a second compaction does nothing", async () => {
    const properties = { enable_stable_row_ids: "true" };
    const first = await writeDataset(newUri(), categorical(labels(100)), { fileFormatVersion, properties });
    const compacted = await (await first.append(categorical(labels(100, 100)))).compact();
    await expectScannable(compacted, labels(200));
    const ids = await compacted.toArray({ columns: ["_rowid"] });
    expect(ids.map((row) => Number(row._rowid))).toEqual(range(200));
    expect((await compacted.compact()).version).toBe(compacted.version);
  });

  it("takes them by an update", async () => {
    const table = await write(labels(200), "dictionary<int8, string>", { maxRowsPerFile: 100 });
    await expectScannable(await table.update({ set: { c: "concat(c, '')" } }), labels(200));
  });

  it.each<[string, (i: number) => unknown]>([
    ["dictionary<uint8, int64>", (i) => (i % 7 ? i : null)],
    ["struct<a: int32, d: dictionary<int8, string>>", (i) => ({ a: i, d: `v${i}` })],
    ["list<dictionary<int8, large_string>>", (i) => (i % 7 ? labels(i % 5, 5 * i) : null)],
    ["list<struct<d: list<dictionary<int8, float64>>>>", (i) => [{ d: [i, null] }, { d: [] }]],
  ])("takes more values than keys as %s", async (type, value) => {
    const values = range(700).map(value);
    await expectScannable(await write(values, type), values);
  });

  it("takes more values than 16-bit keys", async () => {
    const values = range(40).map((row) => range(1000, 1000 * row));
    await expectScannable(await write(values, "list<dictionary<int16, int32>>"), values);
  });

  it.each<[string, (text: string) => unknown]>([
    ["dictionary<int8, string>", (text) => text],
    ["list<struct<d: list<dictionary<int8, string>>>>", (text) => [{ d: [text] }]],
  ])("stays in one fragment as %s, when its values use every key and would fill several pages", async (type, wrap) => {
    const values = range(10_000).map((i) => wrap(`${i % 128}`.padEnd(2000)));
    const table = await write(values, type);
    expect(await table.fragments()).toHaveLength(1);
    await expectScannable(table, values);
  });

  it("is refused where no fragment can end: in one row, and in a new column", async () => {
    const refusal = { code: "LIMIT_EXCEEDED", message: expect.stringMatching(/"c.*int8 keys.*wider keys/) };
    await expect(write([labels(129)], "list<dictionary<int8, string>>")).rejects.toMatchObject(refusal);
    const table = await writeDataset(
      newUri(),
      range(200).map((id) => ({ id })),
      { fileFormatVersion },
    );
    await expect(
      table.addColumns(() => categorical(labels(100)).concat(categorical(labels(100, 100)))),
    ).rejects.toMatchObject(refusal);
  });
});

it.each<[string, (label: string) => unknown, (label: string) => unknown]>([
  ["map<dictionary<int8, string>, int32>", (label) => new Map([[label, 1]]), (label) => [[label, 1]]],
  ["vector<struct<d: dictionary<int8, string>>, 2>", (d) => [{ d }, null], (d) => [{ d }, null]],
])("%s takes more values than keys", async (type, given, read) => {
  const table = await writeDataset(newUri(), rowsOf(labels(300).map(given)), { schema: `c: ${type}` });
  await expectScannable(table, labels(300).map(read));
});

it("a binary column takes over 2 GiB in the rows of one native batch", async () => {
  const rows = new Array(2100).fill({ c: new Uint8Array(2 ** 20) });
  const table = await writeDataset(newUri(), rows, { schema: "c: binary" });
  expect(await table.fragments()).toHaveLength(2);
  expect(await pylance("count_scanned", table.uri)).toBe(2100);
});

const field = (name: string, type: arrow.DataType, metadata: Record<string, string> = {}, nullable = true) =>
  new arrow.Field(name, type, nullable, new Map(Object.entries(metadata)));
const extension = (name: string, details = "") => ({
  "ARROW:extension:name": name,
  "ARROW:extension:metadata": details,
});
const INT = new arrow.Int32();
const STRUCT = new arrow.Struct([field("a", INT)]);
const LIST = new arrow.List(field("item", INT));
const VECTOR = new arrow.FixedSizeList(2, field("item", INT));
const KEY = "lance-schema:unenforced-primary-key";
const writeField = (one: arrow.Field, value: unknown, fileFormatVersion = "2.0") =>
  writeDataset(newUri(), [{ [one.name]: value }], { schema: new arrow.Schema([one]), fileFormatVersion });

describe("field metadata", () => {
  it.each<[Record<string, string>, arrow.DataType, unknown]>([
    [extension("arrow.json"), new arrow.Dictionary(new arrow.Utf8(), INT), "1"],
    [extension("arrow.uuid"), new arrow.Utf8(), "a"],
    [extension("arrow.bool8"), INT, 1],
    [extension("arrow.opaque"), INT, 1],
    [extension("arrow.fixed_shape_tensor", '{"shape":[3]}'), VECTOR, [1, 2]],
    [extension("arrow.fixed_shape_tensor", '{"shape":[1,2],"permutation":[0,0]}'), VECTOR, [1, 2]],
    [extension("arrow.variable_shape_tensor", "{}"), STRUCT, { a: 1 }],
    [extension("lance.blob.v2"), new arrow.Utf8(), "a"],
    [{ [KEY]: "true" }, INT, 1],
    [{ [`${KEY}:position`]: "1" }, STRUCT, { a: 1 }],
    [{ "lance:field_id": "x" }, INT, 1],
    [{ packed: "true" }, LIST, [1]],
    [{ "lance-encoding:packed": "yes" }, STRUCT, { a: 1 }],
  ])("%j is left out where it does not suit %s", async (metadata, type, value) => {
    const table = await writeField(field("c", type, { ...metadata, note: "kept" }), value);
    expect([...table.schema.fields[0].metadata]).toEqual([["note", "kept"]]);
    await expectScannable(table, [value]);
  });

  it.each<[Record<string, string>, arrow.DataType, unknown]>([
    [
      extension("arrow.fixed_shape_tensor", '{"shape":[1,2],"permutation":[1,0],"dim_names":["y","x"]}'),
      VECTOR,
      [1, 2],
    ],
    [extension("arrow.opaque", '{"type_name":"a","vendor_name":"b"}'), INT, 1],
    [extension("example.unknown", "?"), INT, 1],
    [{ [KEY]: "true" }, INT, 1],
    [{ "lance:field_id": "7" }, STRUCT, { a: 1 }],
    [{ packed: "true" }, STRUCT, { a: 1 }],
  ])("%j is kept where it suits %s", async (metadata, type, value) => {
    const table = await writeField(field("c", type, metadata, false), value);
    expect(Object.fromEntries(table.schema.fields[0].metadata)).toEqual(metadata);
    await expectScannable(table, [value]);
  });

  it("no longer calls a struct a tensor when one of its fields is dropped", async () => {
    const type = new arrow.Struct([field("data", LIST), field("shape", VECTOR)]);
    const tensor = field("c", type, extension("arrow.variable_shape_tensor", "{}"));
    const table = await writeField(tensor, { data: [1], shape: [1, 1] });
    expect(table.schema.fields[0].metadata.size).toBe(2);
    await expectScannable(await table.dropColumns("c.shape"), [{ data: [1] }]);
  });

  it("that packs a struct in another spelling is obeyed by an append", async () => {
    const uri = newUri();
    await pylance("create_packed", uri, "yes");
    await expectScannable(await (await openDataset(uri)).append([{ c: { a: 2 } }]), [{ a: 1 }, { a: 2 }]);
  });
});

describe("names and nesting", () => {
  it.each(["0.1", "2.0", "2.2"])("a nested field can have any name in %s", async (version) => {
    const names = ["", "a.b", "`a`", "a", "A", "_rowid", "a b", '"', "é😀"];
    const value = Object.fromEntries(names.map((name, i) => [name, i]));
    const type = new arrow.Struct(names.map((name) => field(name, INT)));
    await expectScannable(await writeField(field("c", type), value, version), [value]);
  });

  it.each([
    field("a\0", INT),
    field("c", new arrow.Struct([field("a\0", INT)])),
    field("c", new arrow.TimestampSecond("a\0")),
  ])("a NUL character is refused, case %#", async (one) => {
    await expect(writeField(one, null, "2.2")).rejects.toMatchObject({
      name: "LanceError",
      message: expect.stringMatching(/NUL/),
    });
  });

  it.each<[string, (table: Dataset) => Promise<unknown>]>([
    ["a NUL character in a new name", (table) => table.renameColumn("c", "a\0")],
    ["half a surrogate pair in a new name", (table) => table.renameColumn("c", "\ud800")],
    ["half a surrogate pair in a property", (table) => table.setProperties({ title: "😀".slice(0, 1) })],
    ["half a surrogate pair in a key", (table) => table.setProperties({ "\udc00": "a" })],
  ])("%s is refused, and the table still opens", async (_, change) => {
    const table = await writeField(field("c", INT), 1);
    await expect(change(table)).rejects.toMatchObject({ code: "INVALID_INPUT" });
    await expectScannable(await openDataset(table.uri), [1]);
  });

  it.each([
    ["int32", 62],
    ["dictionary<int32, string>", 61],
    ["vector<int32, 2>", 61],
    ["blob", 61],
    ["map<int32, int32>", 60],
  ])("%s can lie in %i structs, and is refused in more", async (leaf, most) => {
    const write = (depth: number) =>
      writeDataset(newUri(), [{ c: null }], { schema: `c: ${"struct<a: ".repeat(depth)}${leaf}${">".repeat(depth)}` });
    expect(await pylance("column", (await write(most)).uri, "c")).toEqual([null]);
    await expect(write(most + 1)).rejects.toMatchObject({
      code: "UNSUPPORTED",
      message: expect.stringMatching(/63 levels/),
    });
  });
});
