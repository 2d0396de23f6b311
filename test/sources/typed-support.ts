// The files in fixtures/typed come from `python test/interop/parquet_cases.py fixtures test/sources/fixtures/typed`.
import { fileURLToPath } from "node:url";
import { tableFromArrays, tableToIPC } from "apache-arrow";
import { batchToRows, type Row } from "../../src/column/values.js";
import { importRecordBatch } from "../../src/input/from-arrow.js";
import { toSchema } from "../../src/schema/arrow.js";
import { formatField } from "../../src/schema/type-text.js";
import type { Source } from "../../src/sources/index.js";

export const fixture = (name: string) => fileURLToPath(new URL(`./fixtures/typed/${name}`, import.meta.url));

export const ipcOf = (columns: Parameters<typeof tableFromArrays>[0], form: "stream" | "file" = "stream") =>
  tableToIPC(tableFromArrays(columns), form);

/** The columns and metadata of the last batch, and all rows with dates as exact text. */
export async function contentsOf(source: Source) {
  const contents = { columns: [] as string[], metadata: {}, rows: [] as Row[] };
  for await (const recordBatch of source) {
    const schema = toSchema(recordBatch.schema);
    contents.columns = schema.fields.map(formatField);
    contents.metadata = Object.fromEntries(schema.metadata);
    for (const batch of importRecordBatch(recordBatch, schema)) {
      contents.rows.push(...batchToRows(batch, schema.fields, { temporal: "string" }));
    }
  }
  return contents;
}

const POINT = "struct<x: int32, tags: list<string>>";

/** Each column with its first and its last value. The row between them is null. */
const COLUMNS: [name: string, type: string, first: unknown, last: unknown][] = [
  ["bool", "bool", true, false],
  ["int8", "int8", -128, 127],
  ["uint16", "uint16", 0, 65535],
  ["uint32", "uint32", 1, 2 ** 32 - 1],
  ["int64", "int64", -(2n ** 63n), 2n ** 53n + 1n],
  ["uint64", "uint64", 2n, 2n ** 64n - 1n],
  ["float16", "float16", 1.5, -2],
  ["float32", "float32", 0.25, Number.POSITIVE_INFINITY],
  ["float64", "float64", 0.1, -1e300],
  ["decimal", "decimal(9, 2)", "-1234567.89", "0.01"],
  ["decimal256", "decimal256(50, 1)", `-${"9".repeat(49)}.5`, "1.0"],
  ["date", "date", "1969-12-31", "2025-03-04"],
  ["time", "time(us)", "01:02:03.456789", "23:59:59.000001"],
  ["local", "timestamp(ms)", "2025-03-04T05:06:07.890", "1900-01-01T00:00:00.001"],
  ["zoned", "timestamp(ns, Europe/Paris)", "2025-03-04T05:06:07.123456789Z", "1969-12-31T23:59:59.999999999Z"],
  ["duration", "duration(ms)", 1500n, -1n],
  ["string", "string", "", "Grüße, longer than a view holds"],
  ["large", "large_string", "a", "b"],
  ["binary", "binary", Uint8Array.of(0, 255), Uint8Array.of()],
  ["fixed", "binary(2)", Uint8Array.of(97, 98), Uint8Array.of(99, 100)],
  ["category", "dictionary<int32, string>", "red", "green"],
  ["list", "list<int32>", [1, null, 3], []],
  ["nested", `list<list<${POINT}>>`, [[{ x: 1, tags: ["a", null] }, null], null, []], [[{ x: null, tags: null }]]],
  ["vector", "vector<float32, 2>", Float32Array.of(1, 2), Float32Array.of(3, 4)],
  ["struct", POINT, { x: 7, tags: [] }, { x: null, tags: null }],
  ["map", "map<string, int32>", new Map(Object.entries({ a: 1, b: null })), new Map()],
  ["nothing", "null", null, null],
];

/** What the `types` fixtures hold. */
export const EVERY_TYPE = {
  columns: COLUMNS.map(([name, type]) => `${name}: ${type}`),
  metadata: { origin: "test" },
  rows: [
    Object.fromEntries(COLUMNS.map(([name, , first]) => [name, first])),
    Object.fromEntries(COLUMNS.map(([name]) => [name, null])),
    Object.fromEntries(COLUMNS.map(([name, , , last]) => [name, last])),
  ],
};

/** Reads copies of a file with one byte changed in each, and gives the kinds of failure that occur. */
export async function failuresWhenDamaged(bytes: Uint8Array, step: number, read: (bytes: Uint8Array) => Source) {
  const failures = new Set<string>();
  for (let at = 0; at < bytes.length; at += step) {
    const damaged = Uint8Array.from(bytes);
    damaged[at] ^= 0x55;
    await contentsOf(read(damaged)).catch((error) =>
      failures.add(error.name === "LanceError" ? error.name : `${at}: ${error}`),
    );
  }
  return [...failures];
}
