// Checks the `hex <name>` blocks of spec/ against the code. spec/README.md gives their notation.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { bytesOf, concatBytes, encodeUtf8 } from "../../src/base/bytes.js";
import { encodeMessage, pb } from "../../src/base/protobuf.js";
import { splitByteStreams } from "../../src/codec/byte-stream-split.js";
import { FsstEncoder } from "../../src/codec/fsst-encoder.js";
import { textToJsonb } from "../../src/codec/jsonb.js";
import { encodeRoaring } from "../../src/codec/roaring.js";
import { decodeWideRoaring, encodeSizedRoaring } from "../../src/codec/wide-roaring.js";
import { asLayout, type Column } from "../../src/column/column.js";
import { decompress } from "../../src/file/compression.js";
import type { ColumnEncoder } from "../../src/file/paged-writer.js";
import { packInline, packOutOfLine } from "../../src/file/structural/bit-packing.js";
import { plainCodec, runLengthCodec, variableCodec } from "../../src/file/structural/chunk-codecs.js";
import { decodeBlock } from "../../src/file/structural/decode-chunks.js";
import { flat, variable } from "../../src/file/structural/encoding.js";
import { leafPaths } from "../../src/file/structural/leaf-path.js";
import { shred } from "../../src/file/structural/shred.js";
import { structuralEncoders } from "../../src/file/structural/writer.js";
import { readBitPacked } from "../../src/file/v2_0/bit-packing.js";
import { arrayEncoders } from "../../src/file/v2_0/writer.js";
import { MemoryStore, type Row, writeDataset } from "../../src/index.js";
import { kindOf } from "../../src/indices/vector/model.js";
import { transposed } from "../../src/indices/vector/quantizer.js";
import { ExtraCodes, unpackSigns } from "../../src/indices/vector/rq-layout.js";
import { encodeTensor } from "../../src/indices/vector/space.js";
import { ScalarQuantizer } from "../../src/indices/vector/sq.js";
import { makeBuilder } from "../../src/input/nested-builders.js";
import { fieldsToMessages } from "../../src/schema/messages.js";
import { toStoredFields } from "../../src/schema/storable.js";
import { parseSchemaText } from "../../src/schema/type-text.js";
import { type Field, FLOAT32 } from "../../src/schema/types.js";
import { withFragments } from "../../src/table/index-entries.js";
import { encodeManifestFile } from "../../src/table/manifest-file.js";
import { decodeRowIds, encodeRowIdRange } from "../../src/table/row-ids.js";
import { pathsIn } from "../support/stores.js";

const SPEC = new URL("../../spec/", import.meta.url);

function parseHex(text: string): Uint8Array {
  const tokens = text.replace(/;.*/g, "").match(/\S+/g) ?? [];
  return Uint8Array.from(
    tokens.flatMap((token) => {
      const [, byte, times = "1"] = /^([\da-f]{2})(?:\*(\d+))?$/.exec(token) ?? [];
      if (!byte) throw new Error(`"${token}" is not a byte`);
      return Array(Number(times)).fill(Number.parseInt(byte, 16));
    }),
  );
}

const examples = readdirSync(SPEC)
  .filter((name) => name.endsWith(".md"))
  .flatMap((page) =>
    [...readFileSync(new URL(page, SPEC), "utf8").matchAll(/^```hex(.*)\n([^`]*)^```/gm)].map(([, name, text]) => ({
      page,
      name: name.trim(),
      text,
    })),
  );

const toHex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

type Check = (buffers: Uint8Array[]) => Promise<void>;
type Bytes = Uint8Array | Uint8Array[];

const written =
  (encode: () => Bytes | Promise<Bytes>): Check =>
  async (buffers) =>
    expect(buffers.map(toHex)).toEqual([await encode()].flat().map(toHex));

const read =
  (decode: (bytes: Uint8Array) => unknown, expected: unknown): Check =>
  async (buffers) =>
    expect(await Promise.all(buffers.map((bytes) => decode(bytes)))).toEqual([expected]);

const PACKED = { "lance-encoding:packed": "true" };
const ZIPPED = { "lance-encoding:structural-encoding": "fullzip" };

function fieldOf(type: string, metadata: Record<string, string> = {}): Field {
  return { ...parseSchemaText(`x: ${type}`).fields[0], metadata: new Map(Object.entries(metadata)) };
}

function columnOf(type: string, values: unknown[]): Column {
  const builder = makeBuilder(fieldOf(type), "x");
  for (const value of values) builder.append(value);
  return builder.finish();
}

/** The first page of the first column. */
function pageOf(version: "2.0" | "2.1" | "2.2", type: string, values: unknown[], metadata?: Record<string, string>) {
  const field = fieldOf(type, metadata);
  const encoders: ColumnEncoder[] = version === "2.0" ? arrayEncoders(field) : structuralEncoders(field, version);
  const [encoder] = encoders;
  return [...encoder.encode([columnOf(type, values)]), ...(encoder.finish?.() ?? [])][0];
}

const joined = (buffers: readonly (readonly Uint8Array[])[]) => buffers.map((pieces) => concatBytes(pieces));
const page = (...args: Parameters<typeof pageOf>) => written(() => joined(pageOf(...args).buffers));

async function dataFile(fileFormatVersion: "LEGACY" | "2.2", schema: string, rows: Row[]): Promise<Uint8Array> {
  const store = new MemoryStore();
  await writeDataset("t", rows, { store, schema, fileFormatVersion });
  const path = (await pathsIn(store)).find((name) => name.endsWith(".lance"));
  return (await store.read(path ?? ""))?.bytes ?? new Uint8Array();
}

const legacyStart =
  (schema: string, rows: Row[]): Check =>
  (buffers) =>
    written(async () => (await dataFile("LEGACY", schema, rows)).subarray(0, buffers[0].length))(buffers);

const rowsOf = (name: string, ...values: unknown[]) => values.map((value) => ({ [name]: value }));
const strings = () => asLayout(columnOf("string", ["a", "bc"]), "variable");
const fsst = () => new FsstEncoder(["lan", "ce"]);
const transaction = () => encodeMessage(pb.Transaction, { readVersion: 1, uuid: "u", append: {} });
const RUNS = [...Array(300).fill(7), 9];
const PAIR = "struct<a: uint8, b: int16>";
const PAIRS = [
  { a: 1, b: 2 },
  { a: 3, b: 4 },
];
const NULL_ITEM = [
  [1, null],
  [3, 4],
];

const CHECKS: Record<string, Check> = {
  "container-end": written(async () => (await dataFile("2.2", "id: int32", rowsOf("id", 1, 2, 3))).subarray(-72)),

  jsonb: written(() => textToJsonb('{"a":[1,true]}')),

  legacy: legacyStart("a: int16 not null, s: string", [
    { a: 1, s: "ab" },
    { a: 2, s: null },
  ]),
  "legacy-list": legacyStart("x: list<uint8>", rowsOf("x", [1, 2], [3])),

  "v2.0-nullable": page("2.0", "int16", [1, null, 3]),
  "v2.0-fixed-size-list": page("2.0", "vector<uint8, 2>", NULL_ITEM),
  "v2.0-binary": page("2.0", "string", ["ab", null, "c"]),
  "v2.0-list": page("2.0", "list<int16>", [[1, 2], null, [], [3]]),
  "v2.0-dictionary": page("2.0", "dictionary<int8, string>", ["a", null, "a"]),
  "v2.0-packed": page("2.0", PAIR, PAIRS, PACKED),
  "v2.0-bitpacked": read(
    async (bytes) => {
      const fetch = async (offset: number, size: number) => bytes.slice(offset, offset + size);
      const encoding = { packedBits: 3, unpackedBits: 8, signed: true };
      const column = await readBitPacked(encoding, fetch, { offset: 0, size: bytes.length }, [{ start: 0, end: 3 }]);
      return [...Int8Array.from(column.bytes)];
    },
    [1, -1, 2],
  ),

  levels: written(() => {
    const type = "list<list<int16>>";
    const [path] = leafPaths(fieldOf(type), () => false);
    const { layers, repetition = [], definition = [] } = shred(columnOf(type, [[[1, null], []], null, [[2]]]), path);
    expect(layers.kinds.map((kind) => pb.v2_1.Layer[kind])).toEqual([
      "NULLABLE_ITEM",
      "EMPTYABLE_LIST",
      "NULLABLE_LIST",
    ]);
    return bytesOf(Uint16Array.of(...repetition, ...definition));
  }),
  "mini-block": page("2.1", "int32", [1, null, 3]),
  "mini-block-list": page("2.2", "list<int16>", [[1, 2], [], null, [3]]),
  "full-zip-variable": page("2.2", "string", ["ab", null, "c"], ZIPPED),
  "full-zip-fixed": page("2.2", "vector<uint8, 2>", [[1, 2], null, [3, 4]], ZIPPED),
  "constant-inline": written(() => pageOf("2.2", "int32", [7, 7, 7]).encoding.value),
  "constant-string": page("2.2", "string", ["hi", "hi"]),
  "constant-nulls": page("2.2", "list<int16>", [null, [], []]),
  "packed-fixed": page("2.2", PAIR, PAIRS, PACKED),
  "packed-variable": page("2.2", "struct<a: uint8, s: string>", [{ a: 1, s: "hi" }], PACKED),

  flat: written(() => joined(plainCodec(columnOf("bool", [true, false, true, true]), true).encode(0, 4))),
  "variable-chunk": written(() => joined(variableCodec(strings(), false).encode(0, 2))),
  "variable-block": read(
    (bytes) => {
      const column = asLayout(decodeBlock(variable(false), bytes, 2), "variable");
      return [[...column.offsets], toHex(column.bytes)];
    },
    [[0, 1, 3], toHex(encodeUtf8("abc"))],
  ),
  "fixed-size-list": page("2.2", "vector<uint8, 2>", NULL_ITEM, ZIPPED),
  "bitpacking-inline": written(() =>
    packInline(16, 2, bytesOf(Object.assign(new Uint16Array(1024), { 0: 1, 1: 2, 64: 1, 128: 3 }))),
  ),
  "bitpacking-out-of-line": written(() => packOutOfLine(16, 1, bytesOf(new Uint16Array(1026).fill(1)))),
  "run-length": written(() =>
    joined(runLengthCodec(asLayout(columnOf("uint16", RUNS), "fixed")).encode(0, RUNS.length)),
  ),
  "run-length-block": read(
    (bytes) => {
      const column = decodeBlock({ rle: { values: flat(16), runLengths: flat(8) } }, bytes, RUNS.length);
      return toHex(asLayout(column, "fixed").bytes);
    },
    toHex(bytesOf(Uint16Array.from(RUNS))),
  ),
  dictionary: page("2.1", "dictionary<int8, string>", ["a", "bc", "a"]),
  "fsst-table": written(() => fsst().symbolTable),
  "fsst-codes": written(() => fsst().encode(encodeUtf8("lance!"), Int32Array.of(0, 6)).bytes),
  "byte-stream-split": written(() => splitByteStreams(bytesOf(Float32Array.of(1, 2.5)), 4)),
  lz4: read((bytes) => Buffer.from(decompress("lz4", bytes)).toString(), "a".repeat(20)),
  zstd: read((bytes) => Buffer.from(decompress("zstd", bytes)).toString(), "hi"),

  manifest: written(() => encodeManifestFile({ version: 2 }, [], transaction()).bytes),
  "row-id-range": written(() => encodeRowIdRange(10, 3)),
  "row-id-bitmap": read((rowIds) => [...decodeRowIds({ id: 0, files: [], physicalRows: 3, rowIds })], [8, 10, 11]),
  transaction: written(transaction),
  roaring: written(() => encodeRoaring(Uint32Array.of(1, 5, 65536))),

  "index-entry": written(() => {
    const uuid = { bytes: new Uint8Array(16).fill(0x11) };
    return encodeMessage(
      pb.Index,
      withFragments({ uuid, fieldIds: [1], name: "v", tableVersion: 2, indexVersion: 1 }, [0]),
    );
  }),
  "moved-rows": read((bytes) => [...decodeWideRoaring(bytes, 2)], [3 * 2 ** 32, 3 * 2 ** 32 + 2]),
  "row-set": written(() => encodeSizedRoaring(Float64Array.of(3 * 2 ** 32, 3 * 2 ** 32 + 2))),
  "vector-details": written(() => kindOf({ pq: { bits: 8, subVectors: 16 } }, "cosine").details?.value ?? []),
  ivf: written(() =>
    [
      { offsets: [0, 0], lengths: [0, 0], centroids: encodeTensor(Float32Array.of(1, 0, 0, 2), 2, FLOAT32) },
      { offsets: [0, 3], lengths: [3, 2] },
    ].map((ivf) => encodeMessage(pb.Ivf, ivf)),
  ),
  "sq-codes": written(async () => {
    const quantizer = ScalarQuantizer.train({ metric: "l2", dimension: 4, element: FLOAT32 }, Float32Array.of(0, 2));
    return [...(await quantizer.encode(Float32Array.of(0, 1, 2, 3)))];
  }),
  "pq-transposed": read((bytes) => [...transposed(bytes, 2, 3)], [1, 2, 3, 4, 5, 6]),
  "rq-packed": read(
    (bytes) => unpackSigns(bytes, 33, 1),
    Object.assign(new Uint8Array(33), { 1: 0x21, 24: 0x43, 32: 0x65 }),
  ),
  "rq-extra": written(() => {
    const [extra, codes] = [new ExtraCodes(3, 64), new Uint8Array(24)];
    extra.write(Object.assign(new Uint8Array(64), { 0: 5, 25: 6 }), codes, 0);
    return codes;
  }),
};

describe("the examples in spec/", () => {
  it("each have one check", () => {
    expect(examples.map(({ name }) => name).sort()).toEqual(Object.keys(CHECKS).sort());
  });

  it("list the fields of a schema as they are stored", () => {
    const text = readFileSync(new URL("types.md", SPEC), "utf8");
    const [, schema, table] = /`(.*)` is stored as:\s+```text fields\n.*\n([^`]*)\n```/.exec(text) ?? [];
    const stored = fieldsToMessages(toStoredFields(parseSchemaText(schema).fields));
    expect(table.replace(/ +/g, " ").split("\n")).toEqual(
      stored.map(({ id, parentId, name, logicalType }) => `${id} ${parentId} ${name} ${logicalType}`),
    );
  });

  it.each(examples)("$page: $name", ({ name, text }) => CHECKS[name](text.split(/^--$/m).map(parseHex)));
});
