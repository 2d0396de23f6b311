// Choosing a file version, and what each refuses.
import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import { LegacyReader } from "../../../src/file/legacy/reader.js";
import { StoredFile } from "../../../src/file/stored-file.js";
import { MemoryStore, openDataset, parseWriteOptions, writeDataset } from "../../../src/node.js";
import { locate } from "../../../src/store/locate.js";
import { nativeColumn, nativeScan } from "../../support/native.js";
import { expectError, scratch } from "../../support/scratch.js";
import { pathsIn } from "../../support/stores.js";
import { columnOf, idRows, inMemory, range, roundTrip } from "../../support/tables.js";

const newUri = scratch();
const LEGACY = { fileFormatVersion: "LEGACY" };

describe("choosing a version", () => {
  it.each([
    [{ fileFormatVersion: "legacy" }, "0.1"],
    [parseWriteOptions({ file_format_version: "2.0" }), "2.0"],
    [parseWriteOptions({ data_storage_version: "2.1" }), "2.1"],
    [{ properties: { file_format_version: "2.1" } }, "2.1"],
    [{ fileFormatVersion: "Stable" }, "2.2"],
  ])("%j gives %s, and appends follow it", async (options, version) => {
    const uri = newUri();
    await writeDataset(uri, idRows(2), options);
    const appended = await writeDataset(uri, idRows(2, 2), { mode: "append" });
    expect(appended.fileFormatVersion).toBe(version);
    expect(await nativeColumn(uri, "id")).toEqual(range(4));
    await expectError(
      appended.append(idRows(1), { fileFormatVersion: version === "2.2" ? "2.0" : "2.2" }),
      "INVALID_INPUT",
      /an append cannot be in/,
    );
  });

  it("refuses 2.3 by name", () =>
    expectError(inMemory(idRows(1), { fileFormatVersion: "2.3" }), "UNSUPPORTED", /2\.3/));

  it("cuts LEGACY files into row groups, whatever the batches", async () => {
    const uri = newUri();
    const dataset = await writeDataset(uri, idRows(250), { ...LEGACY, maxRowsPerGroup: 100, batchSize: 33 });
    const file = await StoredFile.open(await locate(uri, {}), `data/${(await dataset.fragments())[0].files[0]}`);
    expect(file && (await LegacyReader.open(file)).groupStarts).toEqual([0, 100, 200, 250]);
  });
});

describe("values that a version would lose", () => {
  it.each([
    ["LEGACY", "a: int32", 1, null, /"a", row 601.*null int32.*2\.0/],
    ["LEGACY", "a: bool", true, null, /"a", row 601.*2\.0/],
    ["LEGACY", "a: string", "x", "", /"a", row 601.*empty string.*2\.0/],
    ["LEGACY", "a: list<int32>", [1, 2], null, /"a", row 601.*2\.0/],
    ["LEGACY", "a: list<int32>", [1, 2], [1, null], /"a\[\]", row 601.*2\.0/],
    ["LEGACY", "a: vector<float32, 2>", [1, 2], null, /"a", row 601.*2\.0/],
    ["LEGACY", "a: dictionary<int8, string>", "x", null, /"a", row 601.*2\.0/],
    ["LEGACY", "a: struct<b: string>", { b: null }, null, /"a", row 601.*null struct.*2\.1/],
    ["2.0", "a: struct<b: int32>", { b: null }, null, /"a", row 601.*null struct.*2\.1/],
    ["2.0", "a: list<struct<b: int32>>", [{ b: 1 }], [{ b: 1 }, null], /"a\[\]", row 601.*2\.1/],
  ])("%s refuses them in %s, and holds the others", async (fileFormatVersion, schema, good, bad, message) => {
    const store = new MemoryStore();
    const rows = range(601).map(() => ({ a: good }));
    await expectError(
      writeDataset("t", [...rows, { a: bad }], { store, schema, fileFormatVersion }),
      "INVALID_INPUT",
      message,
    );
    expect(await pathsIn(store)).toEqual([]);
    expect(await roundTrip(rows, schema, { fileFormatVersion })).toEqual(await roundTrip(rows, schema));
  });

  it.each([
    ["2.1", "a: map<string, int32>", /"a".*2\.2/],
    ["2.0", "a: struct<m: map<string, int32>>", /"a\.m".*2\.2/],
    ["2.1", "a: vector<struct<b: int32>, 2>", /2\.2/],
    ["LEGACY", "a: dictionary<int8, float32>", /2\.0/],
    ["LEGACY", "a: blob", /2\.0/],
  ])("%s refuses the type in %s", (fileFormatVersion, schema, message) =>
    expectError(inMemory([], { schema, fileFormatVersion }), "UNSUPPORTED", message),
  );

  it("keeps a null string, and an empty one in a required column, in LEGACY", async () => {
    const uri = newUri();
    await writeDataset(uri, [{ a: null, b: "" }], { ...LEGACY, schema: "a: string, b: string not null" });
    expect((await nativeScan(uri))[0].get(0)?.toJSON()).toEqual({ a: null, b: "" });
  });

  it("refuses a null in a packed struct", async () => {
    const struct = new arrow.Struct([new arrow.Field("x", new arrow.Int32(), true)]);
    const schema = new arrow.Schema([new arrow.Field("p", struct, true, new Map([["packed", "true"]]))]);
    await expectError(
      inMemory([{ p: null }, { p: { x: null } }], { schema }),
      "INVALID_INPUT",
      /"p\.x", row 1.*packed/,
    );
  });
});

describe("LEGACY dictionaries", () => {
  const options = { ...LEGACY, schema: "d: dictionary<int8, string>" };
  const rowsOf = (...values: string[]) => values.map((d) => ({ d }));

  it("grow with appends, and old versions keep their values", async () => {
    const uri = newUri();
    await (await writeDataset(uri, rowsOf("a", "b"), options)).append(rowsOf("c", "a"));
    expect(await nativeColumn(uri, "d")).toEqual(["a", "b", "c", "a"]);
    expect(await columnOf(await openDataset(uri, { version: 1 }), "d")).toEqual(["a", "b"]);
  });

  it("refuse an append whose keys another writer gave other values", async () => {
    const first = await inMemory(rowsOf("a"), options);
    await first.append(rowsOf("b"));
    await expectError(first.append(rowsOf("c")), "COMMIT_CONFLICT", /dictionar/);
    expect(await columnOf(await first.append(rowsOf("a")), "d")).toEqual(["a", "b", "a"]);
  });

  it("refuse more values than their keys can tell apart", () =>
    expectError(inMemory(rowsOf(...range(129).map(String)), options), "LIMIT_EXCEEDED", /wider keys/));
});

describe("extension types", () => {
  it("stores JSON as JSONB and gives compact text", async () => {
    const texts = ['{ "b": 1.50, "a": [true, null, "é\\n"] }', "18446744073709551615", "-0.0", null];
    expect(
      await roundTrip(
        texts.map((j) => ({ j })),
        "j: json",
      ),
    ).toEqual(['{"a":[true,null,"é\\n"],"b":1.5}', texts[1], texts[2], null].map((j) => ({ j })));
  });

  it.each(["{", '{"a":1,"a":2}', "18446744073709551616", "0.1234567890123456789", "1e999"])(
    "refuses the JSON %s",
    (j) => expectError(roundTrip([{ j: ["1"] }, { j: ["2", j] }], "j: list<json>"), "INVALID_INPUT", /"j\[\]", row 1/),
  );

  it("takes and gives vectors of bfloat16 as numbers", async () => {
    expect(await roundTrip([{ v: [1, -2.5, 1.00390625] }], "v: vector<bfloat16, 3>")).toEqual([
      { v: Float32Array.of(1, -2.5, 1) },
    ]);
  });
});
