import { createRequire } from "node:module";
import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import { writeDataset } from "../../src/node.js";
import { describeFields, expectSameRows } from "../support/arrow-text.js";
import { nativeColumn, nativeScan } from "../support/native.js";
import { expectError, scratch } from "../support/scratch.js";
import { columnOf, inMemory, range, roundTrip } from "../support/tables.js";

const newUri = scratch();
const inColumn = (values: unknown[]) => values.map((v) => ({ v }));
const stored = async (values: unknown[], type: string) =>
  columnOf(await inMemory(inColumn(values), { schema: `v: ${type}` }), "v");

const SAMPLES: [string, unknown][] = [
  ["bool", true],
  ["int8", -128],
  ["uint64", 2n ** 64n - 1n],
  ["float16", 0.5],
  ["float64", Number.NaN],
  ["float64", -0],
  ["decimal(18, 3)", "-12.345"],
  ["decimal256(76, 2)", `${"9".repeat(74)}.99`],
  ["date", new Date("1900-01-01")],
  ["time(ms)", 1000],
  ["timestamp(us, UTC)", new Date(-1000)],
  ["duration(s)", -5n],
  ["string", "\uFEFFgröße 🙂"],
  ["large_binary", Uint8Array.of(0, 255)],
  ["binary(2)", Uint8Array.of(1, 2)],
  ["dictionary<int8, string>", "a"],
  ["list<list<int32>>", [[1, null], [], null]],
  ["vector<float32, 2>", Float32Array.of(1, 2)],
  ["vector<struct<a: int32>, 2>", [{ a: 1 }, null]],
  ["struct<a: int32, b: string>", { a: null, b: "" }],
  [
    "map<int32, string>",
    new Map([
      [1, "a"],
      [2, null],
    ]),
  ],
];

describe.each(SAMPLES)("%s", (type, value) => {
  it("stores a missing key, null and undefined as null, also in a one-row batch", async () => {
    const [uri, schema] = [newUri(), `id: int32, v: ${type}`];
    const dataset = await writeDataset(uri, [{ v: value }, {}, { v: null }, { v: undefined }], {
      schema,
      durable: false,
    });
    expect(await columnOf(dataset, "v")).toEqual([value, null, null, null]);
    expectSameRows(await nativeScan(uri), await dataset.toArrow());
    expect(await roundTrip([{}], schema)).toEqual([{ id: null, v: null }]);
    expect(await columnOf(await dataset.append(await dataset.toArray()), "v")).toEqual([
      value,
      null,
      null,
      null,
      value,
      null,
      null,
      null,
    ]);
  });

  it("names the field and row of a null where none may be", () =>
    expectError(roundTrip([{ v: value }, {}], `v: ${type} not null`), "INVALID_INPUT", /"v", row 1: .*required/));
});

describe("inference", () => {
  it("gives each kind of value its type", async () => {
    const row = {
      n: 1,
      i: 1n,
      d: new Date(0),
      b: Uint8Array.of(1),
      v: Float32Array.of(1),
      l: ["a"],
      s: { x: true },
      m: new Map([["k", 1]]),
    };
    const dataset = await inMemory([row]);
    expect(describeFields(dataset.schema.fields)).toBe(
      "n: Float64, i: Int64, d: Timestamp<MILLISECOND, UTC>, b: Binary, v: FixedSizeList1<item: Float32>, l: List<item: Utf8>, s: Struct<x: Bool>, m: Map<entries: Struct<key: Utf8!, value: Float64>!>",
    );
    expect(await dataset.toArray()).toEqual([row]);
  });

  it("looks past nulls and empty lists, through all rows of an array", async () => {
    expect(await roundTrip(inColumn([[], null, ["a", "b"]]))).toEqual(inColumn([[], null, ["a", "b"]]));
    const late = inColumn([...range(9000).map(() => null), "x"]);
    expect((await roundTrip(late)).at(-1)).toEqual({ v: "x" });
    await expectError(roundTrip(late.values()), "INVALID_INPUT", /Pass a schema/);
    await expectError(roundTrip(inColumn([[], []])), "INVALID_INPUT", /Pass a schema/);
  });

  it("names the row that does not go with the others", () =>
    expectError(roundTrip(inColumn([1, "a"])), "INVALID_INPUT", /"v", row 1: "a"/));
});

describe("conversions", () => {
  it("match keys by name, at the top and inside a struct", async () => {
    const rows = [
      { a: 1, b: 2, s: { x: 3, y: 4 } },
      { s: { y: 8, x: 7 }, b: 6, a: 5 },
    ];
    const dataset = await inMemory(rows);
    const swapped = await (await inMemory(rows.toReversed())).toArrow();
    expect(await (await dataset.append(swapped)).toArray()).toEqual([...rows, ...rows.toReversed()]);
    await expectError(dataset.append([{ s: { z: 1 } }]), "SCHEMA_MISMATCH", /"s.z", row 0/);
  });

  it("keep integers exact or refuse them", async () => {
    expect(await stored([1, 1n, 2n ** 63n - 1n, -(2n ** 63n)], "int64")).toEqual([
      1n,
      1n,
      2n ** 63n - 1n,
      -(2n ** 63n),
    ]);
    for (const bad of [1.5, 2 ** 53 + 2, 2n ** 63n, "1", Number.NaN])
      await expectError(stored([0, bad], "int64"), "INVALID_INPUT", /"v", row 1/);
    await expectError(stored([256], "uint8"), "INVALID_INPUT", /256 cannot be stored as uint8/);
  });

  it("store one vector from an array, a Float32Array and an offset subarray", async () => {
    const forms = [[1, 2], Float32Array.of(1, 2), Float32Array.of(9, 1, 2, 9).subarray(1, 3), Float64Array.of(1, 2)];
    expect(await stored(forms, "vector<float32, 2>")).toEqual(forms.map(() => Float32Array.of(1, 2)));
  });

  it.each([
    ["s", 1n],
    ["ms", 1000n],
    ["us", 1_000_000n],
    ["ns", 1_000_000_000n],
  ])("store dates before 1970 in %s", async (unit, perSecond) => {
    const dates = [new Date("1900-01-01T00:00:00Z"), new Date(-1000)];
    const dataset = await inMemory(inColumn(dates), { schema: `v: timestamp(${unit})` });
    expect(await dataset.toArray({ temporal: "bigint" })).toEqual(inColumn([-2_208_988_800n * perSecond, -perSecond]));
    expect(await columnOf(dataset, "v")).toEqual(dates);
    await expectError(dataset.append(inColumn([new Date(Number.NaN)])), "INVALID_INPUT", /invalid Date/);
  });

  it("store decimals exactly, as the native engine reads them", async () => {
    const uri = newUri();
    await writeDataset(uri, inColumn([1, "-12.345", "999999999999999.999"]), { schema: "v: decimal(18, 3)" });
    expect((await nativeColumn(uri, "v")).map(String)).toEqual(["1000", "-12345", "999999999999999999"]);
    for (const bad of ["0.0001", "1000000000000000"])
      await expectError(stored([bad], "decimal(18, 3)"), "INVALID_INPUT", /row 0/);
  });

  it("refuse what would change: half a surrogate pair, a null key, a lost millisecond", async () => {
    await expectError(stored(["\ud800"], "string"), "INVALID_INPUT", /surrogate/);
    await expectError(stored([new Map([[null, 1]])], "map<string, int32>"), "INVALID_INPUT", /null key/);
    await expectError(stored([new Date(1)], "timestamp(s)"), "INVALID_INPUT", /row 0/);
  });

  it("refuse the halves of a surrogate pair in neighbouring rows", async () => {
    await expectError(stored(["a", "\ud83d", "\ude42"], "string"), "INVALID_INPUT", /row 1.*surrogate/);
  });

  it("keep strings of every width of character apart, also beside long ones", async () => {
    const texts = ["", "a", null, "é", "€\uFEFF", "🙂", "a🙂é€"];
    const values = range(3000).map((i) => texts[i % 7]?.repeat(i % 500 < 7 ? 70_000 : i % 90) ?? null);
    const uri = newUri();
    await writeDataset(uri, inColumn(values));
    expect(await nativeColumn(uri, "v")).toEqual(values);
  });

  it("refuse a 64-bit offset whose low half alone would be right", async () => {
    const table = new arrow.Table({ v: arrow.vectorFromArray(["ab", "c"], new arrow.LargeUtf8()) });
    table.batches[0].data.children[0].valueOffsets[1] += 2n ** 32n;
    await expectError(inMemory(table), "INVALID_INPUT", /offsets/);
  });

  it("keep apart a null struct and a struct of nulls, and a null map and an empty one", async () => {
    const uri = newUri();
    const rows = [
      { s: { t: { a: 1 } }, m: new Map([[1, 1]]) },
      { s: null, m: null },
      { s: { t: null }, m: new Map() },
      { s: { t: { a: null } }, m: new Map([[2, null]]) },
    ];
    const dataset = await writeDataset(uri, rows);
    expect(await dataset.toArray()).toEqual(rows);
    expectSameRows(await nativeScan(uri), await dataset.toArrow());
  });

  it("store required fields under null parents", async () => {
    const [uri, rows] = [newUri(), inColumn([{ t: { a: 1 } }, null, { t: null }])];
    const dataset = await writeDataset(uri, rows, { schema: "v: struct<t: struct<a: int32 not null>>" });
    expect(await dataset.toArray()).toEqual(rows);
    expectSameRows(await nativeScan(uri), await dataset.toArrow());
  });
});

describe("Arrow input", () => {
  it("is accepted from another major version and from a CommonJS copy", async () => {
    const copies = [createRequire(import.meta.url), createRequire(new URL("../native/", import.meta.url))].map((load) =>
      load("apache-arrow"),
    );
    const rows = range(20).map((id) => ({ id, name: `n${id % 3}`, tags: [id] }));
    for (const copy of copies) {
      expect(copy.Table).not.toBe(arrow.Table);
      expect(await roundTrip(copy.tableFromJSON(rows).slice(7, 16))).toEqual(rows.slice(7, 16));
    }
  });

  it("takes string and binary views, also sliced", async () => {
    const texts = ["skipped", "short", null, "a string that does not fit into its view"];
    const text = arrow.vectorFromArray(texts, new arrow.Utf8View());
    const bytes = arrow.vectorFromArray(
      texts.map((value) => value && new TextEncoder().encode(value)),
      new arrow.BinaryView(),
    );
    const rows = await roundTrip(new arrow.Table({ text, bytes }).slice(1));
    expect(rows.map((row) => [row.text, row.bytes && Buffer.from(row.bytes as Uint8Array).toString()])).toEqual(
      texts.slice(1).map((value) => [value, value]),
    );
  });

  it("refuses a column of another kind, and types that the native engine cannot read back", async () => {
    const dataset = await inMemory([{ v: 1 }]);
    await expectError(
      dataset.append(arrow.tableFromArrays({ v: ["a"] })),
      "SCHEMA_MISMATCH",
      /"v" is .* but must be float64/,
    );
    for (const type of ["vector<string, 2>", "struct<a: int32, b: vector<struct<c: int32>, 2>>"]) {
      await expectError(stored([], type), "UNSUPPORTED", /Use a list/);
    }
  });
});
