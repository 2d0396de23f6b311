// Arrow JS data, from any copy or version, to columns. The result shares the caller's memory where it can.
//
// Arrow JS slices `values` and `valueOffsets` but leaves bitmaps whole, so `offset` applies to bitmaps alone.
// Its builders may leave buffers short when the last rows are null.
import { NewerType } from "../base/arrow.js";
import {
  allocate,
  ByteBuffer,
  bytesOf,
  checkBufferSize,
  EMPTY_BYTES,
  MiB,
  typed,
  unpackBits,
  viewOf,
} from "../base/bytes.js";
import { invalidInput, type LanceError } from "../base/errors.js";
import {
  allocateOffsets,
  type Batch,
  blankColumn,
  bothValid,
  type Column,
  fixedColumn,
  fixedListColumn,
  listColumn,
  nullColumn,
  structColumn,
  validityOrNone,
  variableColumn,
  withValidity,
} from "../column/column.js";
import { concatColumns } from "../column/concat.js";
import { indicesFrom } from "../column/dictionary.js";
import { takeColumn } from "../column/select.js";
import { type ArrowSchemaLike, type ArrowTypeLike, isArrowSchema } from "../schema/arrow.js";
import { byteWidthOf, childrenOf, type DataType, type Schema, type TypeOf } from "../schema/types.js";

export interface ArrowDataLike {
  readonly type: ArrowTypeLike;
  readonly length: number;
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly values?: unknown;
  readonly valueOffsets?: ArrayLike<number | bigint>;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly children: readonly ArrowDataLike[];
  readonly dictionary?: { readonly data: readonly ArrowDataLike[] };
}

export interface RecordBatchLike {
  readonly schema: ArrowSchemaLike;
  readonly numRows: number;
  readonly data: ArrowDataLike;
}

export interface TableLike {
  readonly schema: ArrowSchemaLike;
  readonly batches: readonly RecordBatchLike[];
}

export function isRecordBatch(value: unknown): value is RecordBatchLike {
  if (!hasArrowSchema(value) || !("numRows" in value) || !("data" in value)) return false;
  return typeof value.data === "object" && value.data !== null && "children" in value.data;
}

export function isTable(value: unknown): value is TableLike {
  return hasArrowSchema(value) && "batches" in value && Array.isArray(value.batches);
}

function hasArrowSchema(value: unknown): value is { schema: ArrowSchemaLike } {
  return typeof value === "object" && value !== null && "schema" in value && isArrowSchema(value.schema);
}

/** Keeps every piece far from the reach of 32-bit offsets, and bounds what a conversion allocates. */
const PIECE_BYTES = 32 * MiB;

/** The converted values of dictionaries, which batches share. Valid only while their memory cannot change. */
export type Dictionaries = WeakMap<object, Column>;

/** A record batch whose own schema is `schema`, in pieces of bounded size. */
export function* importRecordBatch(
  batch: RecordBatchLike,
  schema: Schema,
  known: Dictionaries = new WeakMap(),
): Generator<Batch> {
  const { data, numRows } = batch;
  const { fields } = schema;
  if (data.children.length !== fields.length) throw malformed("the columns do not match the schema");
  const rowType: DataType = { kind: "struct", fields };
  let step = numRows;
  for (let start = 0; start < numRows; ) {
    step = Math.min(step, numRows - start);
    for (let size = sizeOf(data, rowType, start, start + step, known); step > 1 && size > PIECE_BYTES; ) {
      step = Math.max(1, Math.floor(step * Math.min(0.9, PIECE_BYTES / size)));
      size = sizeOf(data, rowType, start, start + step, known);
    }
    const end = start + step;
    yield structColumn(
      step,
      fields.map((field, i) => importData(data.children[i], field.type, start, end, known)),
    );
    start = end;
    step *= 2;
  }
}

function importData(data: ArrowDataLike, type: DataType, start: number, end: number, known: Dictionaries): Column {
  const length = end - start;
  if (length === 0) return blankColumn(type, 0);
  if (type.kind === "null") return nullColumn(type, length);
  if (end > data.length) throw malformed(`an array of ${data.length} values should have ${end}`);
  const validity =
    data.nullCount > 0
      ? validityOrNone(unpackBits(data.nullBitmap ?? EMPTY_BYTES, data.offset + start, length))
      : undefined;
  if (validity && !validity.includes(1)) return nullColumn(type, length);

  switch (type.kind) {
    case "bool":
      return fixedColumn(length, 1, unpackBits(valueBytes(data), data.offset + start, length), validity);
    case "string":
    case "binary": {
      if (isView(data)) return importViews(data, start, end, validity);
      const { offsets, first, last } = importOffsets(data, start, end, validity);
      const bytes = valueBytes(data);
      if (last > bytes.length && last > first) throw malformed("offsets point past the end of the values");
      return variableColumn(offsets, bytes.subarray(first, last), validity);
    }
    case "list":
    case "map": {
      const { offsets, first, last } = importOffsets(data, start, end, validity);
      return listColumn(offsets, importData(data.children[0], type.item.type, first, last, known), validity);
    }
    case "fixedList": {
      const items = importChild(data.children[0], type.item.type, start, end, type.size, validity, known);
      return fixedListColumn(length, type.size, items, validity);
    }
    case "struct": {
      const children = type.fields.map((field, i) =>
        importChild(data.children[i], field.type, start, end, 1, validity, known),
      );
      return structColumn(length, children, validity);
    }
    case "dictionary":
      return importDictionary(data, type, start, end, validity, known);
    default: {
      const width = byteWidthOf(type) ?? 0;
      return fixedColumn(length, width, fixedBytes(data, width, start, end, validity), validity);
    }
  }
}

function malformed(problem: string): LanceError {
  return invalidInput(`The Arrow data is malformed: ${problem}`);
}

function valueBytes(data: ArrowDataLike): Uint8Array {
  return ArrayBuffer.isView(data.values) ? bytesOf(data.values) : EMPTY_BYTES;
}

function isView({ type }: ArrowDataLike): boolean {
  return type.typeId === NewerType.Utf8View || type.typeId === NewerType.BinaryView;
}

/** Rows that a short buffer leaves out must be null. */
function checkOnlyNullsFrom(row: number, length: number, validity: Uint8Array | undefined): void {
  if (row < length && (!validity || validity.includes(1, Math.max(0, row)))) throw malformed("a buffer is too short");
}

function fixedBytes(data: ArrowDataLike, width: number, start: number, end: number, validity?: Uint8Array): Uint8Array {
  const size = (end - start) * width;
  const bytes = valueBytes(data).subarray(start * width, end * width);
  if (bytes.length === size) return bytes;
  checkOnlyNullsFrom(Math.floor(bytes.length / width), end - start, validity);
  const padded = allocate(size);
  padded.set(bytes);
  return padded;
}

/** The child of a struct or a fixed-size list, with `size` values for each parent row. */
function importChild(
  child: ArrowDataLike,
  type: DataType,
  start: number,
  end: number,
  size: number,
  validity: Uint8Array | undefined,
  known: Dictionaries,
): Column {
  if (child.length >= end * size) return importData(child, type, start * size, end * size, known);
  const present = Math.max(start, Math.floor(child.length / size));
  if (type.kind !== "null") checkOnlyNullsFrom(present - start, end - start, validity);
  return concatColumns([
    importData(child, type, start * size, present * size, known),
    blankColumn(type, (end - present) * size),
  ]);
}

function offsetAt({ valueOffsets = [] }: ArrowDataLike, row: number): number {
  return Number(valueOffsets[Math.min(row, valueOffsets.length - 1)] ?? 0);
}

/** Offsets that start at 0, and the range of values that they cover. */
function importOffsets(
  data: ArrowDataLike,
  start: number,
  end: number,
  validity: Uint8Array | undefined,
): { offsets: Int32Array; first: number; last: number } {
  const source = data.valueOffsets ?? [];
  const present = Math.max(start, Math.min(end, source.length - 1));
  checkOnlyNullsFrom(present - start, end - start, validity);
  const first = offsetAt(data, start);
  const offsets = allocateOffsets(end - start);
  let last = first;
  // Reading 64-bit offsets as halves makes no BigInt for each.
  const halves = ArrayBuffer.isView(source) && typeof source[0] === "bigint" && typed(Int32Array, bytesOf(source));
  for (let row = start; row < present; row++) {
    const next = halves ? halves[2 * row + 3] * 2 ** 32 + (halves[2 * row + 2] >>> 0) : Number(source[row + 1]);
    if (next < last) throw malformed("offsets go backwards");
    offsets[row - start + 1] = next - first;
    last = next;
  }
  if (first < 0) throw malformed("an offset is negative");
  checkBufferSize(last - first);
  return { offsets: offsets.fill(last - first, present - start + 1), first, last };
}

/** A view is 16 bytes: an i32 size, then up to 12 bytes in place, or else a prefix, a buffer index and an offset. */
function importViews(data: ArrowDataLike, start: number, end: number, validity: Uint8Array | undefined): Column {
  const views = fixedBytes(data, 16, start, end, validity);
  const view = viewOf(views);
  const offsets = allocateOffsets(end - start);
  const bytes = new ByteBuffer();
  for (let row = 0, at = 0; row < end - start; row++, at += 16) {
    const size = validity?.[row] === 0 ? 0 : view.getUint32(at, true);
    const source = size <= 12 ? views : data.variadicBuffers?.[view.getInt32(at + 8, true)];
    const position = size <= 12 ? at + 4 : view.getUint32(at + 12, true);
    if (!source || position + size > source.length) throw malformed("a string view points outside its buffer");
    bytes.append(source.subarray(position, position + size));
    offsets[row + 1] = bytes.length;
  }
  return variableColumn(offsets, bytes.view(), validity);
}

function dictionaryOf({ dictionary }: ArrowDataLike, type: DataType, known: Dictionaries): Column {
  if (!dictionary) return blankColumn(type, 0);
  const values =
    known.get(dictionary) ??
    concatColumns([
      blankColumn(type, 0),
      ...dictionary.data.map((chunk) => importData(chunk, type, 0, chunk.length, known)),
    ]);
  known.set(dictionary, values);
  return values;
}

function importDictionary(
  data: ArrowDataLike,
  type: TypeOf<"dictionary">,
  start: number,
  end: number,
  validity: Uint8Array | undefined,
  known: Dictionaries,
): Column {
  const values = dictionaryOf(data, type.value, known);
  const width = type.index.bits / 8;
  const keys = fixedColumn(end - start, width, fixedBytes(data, width, start, end, validity));
  const indices = indicesFrom(keys, type.index.signed);
  for (let row = 0; row < indices.length; row++) {
    if (validity?.[row] === 0) indices[row] = 0;
    else if (indices[row] >= values.length) throw malformed("a dictionary index is out of range");
  }
  const column = takeColumn(values, indices);
  return withValidity(column, bothValid(column.validity, validity));
}

/** At least the bytes that importing a range of rows gives. */
function sizeOf(data: ArrowDataLike, type: DataType, start: number, end: number, known: Dictionaries): number {
  const rows = end - start;
  const width = byteWidthOf(type);
  if (width !== undefined) return rows * Math.max(1, width);
  switch (type.kind) {
    case "dictionary":
      return rows * (4 + longestValue(dictionaryOf(data, type.value, known)));
    case "list":
    case "map":
      return 4 * rows + sizeOf(data.children[0], type.item.type, offsetAt(data, start), offsetAt(data, end), known);
    case "fixedList":
      return sizeOf(data.children[0], type.item.type, start * type.size, end * type.size, known);
    case "struct":
      return childrenOf(type).reduce(
        (total, field, i) => total + sizeOf(data.children[i], field.type, start, end, known),
        0,
      );
  }
  if (!isView(data)) return 4 * rows + offsetAt(data, end) - offsetAt(data, start);
  const views = viewOf(valueBytes(data));
  let total = 4 * rows;
  for (let at = 16 * start; at < Math.min(16 * end, views.byteLength - 3); at += 16) total += views.getUint32(at, true);
  return total;
}

const longestValues = new WeakMap<Column, number>();

function longestValue(column: Column): number {
  let longest = longestValues.get(column);
  if (longest !== undefined) return longest;
  longest = 0;
  if ("offsets" in column) {
    for (let i = 0; i < column.length; i++) longest = Math.max(longest, column.offsets[i + 1] - column.offsets[i]);
  }
  longestValues.set(column, longest);
  return longest;
}
