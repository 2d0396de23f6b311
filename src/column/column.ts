// Values in memory. A column says how its bytes are laid out; what they mean is the business of its DataType.
//
// The layouts are Arrow's, except that validity and booleans take a byte per value, so that any slice is a view.
import { allocate, checkBufferSize, EMPTY_BYTES } from "../base/bytes.js";
import { byteWidthOf, type DataType, type Field, isBlob, valueTypeOf } from "../schema/types.js";

interface Rows {
  readonly length: number;
  /** 1 for a value and 0 for a null, or undefined when no value is null. */
  readonly validity: Uint8Array | undefined;
}

export interface FixedColumn extends Rows {
  readonly layout: "fixed";
  readonly width: number;
  /** Exactly `length * width` bytes. */
  readonly bytes: Uint8Array;
}

export interface VariableColumn extends Rows {
  readonly layout: "variable";
  /** `length + 1` positions in `bytes`. The first need not be 0. */
  readonly offsets: Int32Array;
  readonly bytes: Uint8Array;
}

export interface ListColumn extends Rows {
  readonly layout: "list";
  /** `length + 1` positions in `items`. The first need not be 0. */
  readonly offsets: Int32Array;
  readonly items: Column;
}

export interface FixedListColumn extends Rows {
  readonly layout: "fixedList";
  readonly size: number;
  /** Exactly `length * size` items. */
  readonly items: Column;
}

export interface StructColumn extends Rows {
  readonly layout: "struct";
  readonly children: readonly Column[];
}

/** Bytes that are fetched or produced only when they are read. */
export interface LazyBytes {
  /** Undefined for a stream, which can be read only once. */
  readonly size: number | undefined;
  chunks(signal?: AbortSignal): AsyncIterable<Uint8Array>;
}

/** A range of an object that is not part of the table. Size 0 means all of it. */
export interface ExternalBlob {
  readonly uri: string;
  readonly position: number;
  readonly size: number;
  /** 0, or the base that `uri` is relative to. */
  readonly baseId: number;
}

export type BlobSource = Uint8Array | LazyBytes | ExternalBlob;

/** Blobs on their way into a file, or out of one. */
export interface BlobColumn extends Rows {
  readonly layout: "blob";
  readonly sources: readonly BlobSource[];
}

export type Column = FixedColumn | VariableColumn | ListColumn | FixedListColumn | StructColumn | BlobColumn;

/** Rows of a schema: one child per top-level field, and no validity. */
export type Batch = StructColumn;

export function fixedColumn(length: number, width: number, bytes: Uint8Array, validity?: Uint8Array): FixedColumn {
  return { layout: "fixed", length, validity, width, bytes };
}

export function variableColumn(offsets: Int32Array, bytes: Uint8Array, validity?: Uint8Array): VariableColumn {
  return { layout: "variable", length: offsets.length - 1, validity, offsets, bytes };
}

export function listColumn(offsets: Int32Array, items: Column, validity?: Uint8Array): ListColumn {
  return { layout: "list", length: offsets.length - 1, validity, offsets, items };
}

export function fixedListColumn(length: number, size: number, items: Column, validity?: Uint8Array): FixedListColumn {
  return { layout: "fixedList", length, validity, size, items };
}

export function structColumn(length: number, children: readonly Column[], validity?: Uint8Array): StructColumn {
  return { layout: "struct", length, validity, children };
}

export function blobColumn(sources: readonly BlobSource[], validity?: Uint8Array): BlobColumn {
  return { layout: "blob", length: sources.length, validity, sources };
}

export function withValidity<C extends Column>(column: C, validity: Uint8Array | undefined): C {
  return column.validity === validity ? column : { ...column, validity };
}

/** Narrows a column to the layout that its type implies. A mismatch is a bug in this library. */
export function asLayout<Layout extends Column["layout"]>(
  column: Column,
  layout: Layout,
): Extract<Column, { layout: Layout }> {
  if (column.layout !== layout) throw new TypeError(`Expected a ${layout} column, not a ${column.layout} one`);
  return column as Extract<Column, { layout: Layout }>;
}

export function hasNulls(column: Column): boolean {
  return column.validity?.includes(0) ?? false;
}

/** Drops validity that marks no null. */
export function validityOrNone(validity: Uint8Array | undefined): Uint8Array | undefined {
  return validity?.includes(0) ? validity : undefined;
}

/** Valid where both are. */
export function bothValid(a: Uint8Array | undefined, b: Uint8Array | undefined): Uint8Array | undefined {
  if (!a || !b) return a ?? b;
  const both = new Uint8Array(a.length);
  for (let i = 0; i < both.length; i++) both[i] = a[i] & b[i];
  return both;
}

/** The validity of fixed-size lists, stretched over their items. */
export function repeatValidity(validity: Uint8Array | undefined, times: number): Uint8Array | undefined {
  if (!validity) return undefined;
  const repeated = allocate(validity.length * times);
  for (let i = 0; i < validity.length; i++) if (validity[i]) repeated.fill(1, i * times, (i + 1) * times);
  return repeated;
}

export function allocateOffsets(length: number): Int32Array {
  checkBufferSize(4 * (length + 1));
  return new Int32Array(length + 1);
}

export function nullColumn(type: DataType, length: number): Column {
  return withValidity(blankColumn(type, length), allocate(length));
}

/** Zeros and empty values, to stand under a null parent. */
export function blankColumn(dataType: DataType, length: number): Column {
  const type = valueTypeOf(dataType);
  if (isBlob(type)) return blobColumn(new Array(length).fill(EMPTY_BYTES));
  switch (type.kind) {
    case "null":
      return fixedColumn(length, 0, EMPTY_BYTES, allocate(length));
    case "string":
    case "binary":
      return variableColumn(allocateOffsets(length), EMPTY_BYTES);
    case "list":
    case "map":
      return listColumn(allocateOffsets(length), blankColumn(type.item.type, 0));
    case "fixedList":
      return fixedListColumn(length, type.size, blankColumn(type.item.type, length * type.size));
    case "struct":
      return blankBatch(type.fields, length);
    default: {
      const width = byteWidthOf(type) ?? 0;
      return fixedColumn(length, width, allocate(length * width));
    }
  }
}

export function blankBatch(fields: readonly Field[], length: number): Batch {
  return structColumn(
    length,
    fields.map((field) => blankColumn(field.type, length)),
  );
}

/** The memory that a range of rows takes. Costs one step per field, not per row, except for blobs. */
export function byteSizeOf(column: Column, start = 0, end = column.length): number {
  const rows = end - start;
  const own = column.validity ? rows : 0;
  switch (column.layout) {
    case "fixed":
      return own + rows * column.width;
    case "variable":
      return own + 4 * rows + column.offsets[end] - column.offsets[start];
    case "list":
      return own + 4 * rows + byteSizeOf(column.items, column.offsets[start], column.offsets[end]);
    case "fixedList":
      return own + byteSizeOf(column.items, start * column.size, end * column.size);
    case "struct":
      return column.children.reduce((total, child) => total + byteSizeOf(child, start, end), own);
    case "blob":
      return column.sources
        .slice(start, end)
        .reduce((total: number, source) => total + payloadSizeOf(source), own + 32 * rows);
  }
}

/** As far as it is known. */
export function payloadSizeOf(source: BlobSource): number {
  if (source instanceof Uint8Array) return source.length;
  return "uri" in source ? source.uri.length : (source.size ?? 0);
}

/** How many rows from `start` fit a budget: at least one, at most `maxRows`. */
export function rowsWithin(column: Column, start: number, maxRows: number, maxBytes: number): number {
  let high = Math.min(maxRows, column.length - start);
  if (byteSizeOf(column, start, start + high) <= maxBytes) return high;
  let low = 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (byteSizeOf(column, start, start + middle) <= maxBytes) low = middle;
    else high = middle - 1;
  }
  return low;
}
