// The Arrow IPC file of a deletion: batches of one column of 32-bit integers, perhaps compressed.
import {
  bytesOf,
  checkedSlice,
  concatBytes,
  decodeUtf8,
  EMPTY_BYTES,
  encodeUtf8,
  readUint,
  typed,
} from "../base/bytes.js";
import { corrupt } from "../base/errors.js";
import { required } from "../base/protobuf.js";
import { FlatTable } from "../codec/flatbuffer.js";
import { encodeFlatTable, type FlatFields } from "../codec/flatbuffer-writer.js";
import { lz4DecompressFrame } from "../codec/lz4.js";
import { zstdDecompress } from "../codec/zstd.js";

/** A file ends in its footer, the footer's u32 length, and this. */
const MAGIC = "ARROW1";
/** Stands before the length of a message, except in early files. */
const CONTINUATION = 0xffffffff;
/** In place of the raw length of a buffer that was left as it is. */
const NOT_COMPRESSED = 2 ** 64 - 1;
/** From Arrow's enumerations of metadata versions, messages and types. */
const [V5, SCHEMA_MESSAGE, BATCH_MESSAGE, INT_TYPE] = [4, 1, 3, 2];

/** In memory of their own, in the order in which they are stored. */
export function readArrowPositions(file: Uint8Array): Uint32Array {
  if (decodeUtf8(file.subarray(-MAGIC.length)) !== MAGIC) throw corrupt("it does not end as an Arrow file does");
  const footerEnd = file.length - MAGIC.length - 4;
  const footerSize = readUint(file, footerEnd, 4);
  // Field 3 lists the batches, each as a position and two lengths.
  const blocks = FlatTable.root(checkedSlice(file, footerEnd - footerSize, footerSize)).words(3, 3);
  const batches = blocks.filter((_, i) => i % 3 === 0).map((position) => valuesOfBatch(file, position));
  return typed(Uint32Array, concatBytes([...batches, EMPTY_BYTES]));
}

function valuesOfBatch(file: Uint8Array, position: number): Uint8Array {
  const start = position + (readUint(file, position, 4) === CONTINUATION ? 8 : 4);
  const message = checkedSlice(file, start, readUint(file, start - 4, 4));
  // The fields of a batch are its length, its nodes, the position and size of each buffer, and its compression.
  const batch = required(FlatTable.root(message).table(2), "the header of a batch");
  const [, , offset, size] = batch.words(2, 2);
  let values = checkedSlice(file, start + message.length + offset, size);
  const compression = batch.table(3);
  if (compression && size > 0) {
    const rawSize = readUint(values, 0, 8);
    values = values.subarray(8);
    if (rawSize !== NOT_COMPRESSED) {
      values = compression.uint(0, 1) === 0 ? lz4DecompressFrame(values) : zstdDecompress(values, rawSize);
    }
  }
  return checkedSlice(values, 0, 4 * batch.uint(0, 8));
}

/** One batch, not compressed. Arrow's own writer would add a sixth to a bundle. */
export function encodeArrowPositions(positions: Uint32Array): Uint8Array {
  // The fields of a column are its name, nullability, kind of type, type (width and sign), dictionary and children.
  const column = [{ ascii: "row_id" }, 0, INT_TYPE, { table: [32, 0] }, undefined, { tables: [] }];
  const schema = [undefined, { tables: [column] }];
  const head = concatBytes([encodeUtf8(`${MAGIC}\0\0`), encodeMessage(SCHEMA_MESSAGE, schema, 0)]);

  const body = new Uint32Array(positions.length + (positions.length % 2));
  body.set(positions);
  const validity = [0, 0];
  const values = [0, positions.byteLength];
  const header = [positions.length, { structs: [[positions.length, 0]] }, { structs: [validity, values] }];
  const batch = encodeMessage(BATCH_MESSAGE, header, body.byteLength);

  const block = [head.length, batch.length, body.byteLength];
  const footer = encodeFlatTable([V5, { table: schema }, { structs: [] }, { structs: [block] }]);
  const endOfStream = uint32s(CONTINUATION, 0);
  return concatBytes([head, batch, bytesOf(body), endOfStream, footer, uint32s(footer.length), encodeUtf8(MAGIC)]);
}

function encodeMessage(kind: number, header: FlatFields, bodySize: number): Uint8Array {
  const message = encodeFlatTable([V5, kind, { table: header }, bodySize]);
  return concatBytes([uint32s(CONTINUATION, message.length), message]);
}

function uint32s(...values: number[]): Uint8Array {
  return bytesOf(Uint32Array.from(values));
}
