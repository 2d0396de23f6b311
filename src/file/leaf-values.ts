// From decoded bytes to the layout that a type has in memory. The decoders of all versions end here.
import { allocate, concatBytes, copyRange } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";
import { FsstDecoder } from "../codec/fsst.js";
import {
  allocateOffsets,
  type Column,
  type FixedColumn,
  fixedColumn,
  fixedListColumn,
  structColumn,
  type VariableColumn,
  variableColumn,
} from "../column/column.js";
import { type Indices, takeColumn } from "../column/select.js";
import { formatType } from "../schema/type-text.js";
import { byteWidthOf, type DataType, valueTypeOf } from "../schema/types.js";

/** Checks that stored values can be of a type, and cuts flat bytes into its fixed-size lists. */
export function fitToType(column: Column, dataType: DataType): Column {
  const type = valueTypeOf(dataType);
  const { length, validity } = column;
  if (type.kind === "fixedList") {
    if (column.layout === "fixedList" && column.size === type.size) {
      return fixedListColumn(length, type.size, fitToType(column.items, type.item.type), validity);
    }
    if (column.layout === "fixed" && column.width % type.size === 0) {
      const items = fixedColumn(length * type.size, column.width / type.size, column.bytes);
      return fixedListColumn(length, type.size, fitToType(items, type.item.type), validity);
    }
  } else if (type.kind === "struct") {
    if (column.layout === "struct" && column.children.length === type.fields.length) {
      const children = type.fields.map((field, i) => fitToType(column.children[i], field.type));
      return structColumn(length, children, validity);
    }
  } else if (column.layout === "variable") {
    if (type.kind === "string" || type.kind === "binary") return column;
  } else if (column.layout === "fixed") {
    const width = byteWidthOf(type);
    if (column.width === width) return column;
    // Items of fixed-size lists that are all null are stored without any bytes.
    if (column.width === 0 && width) return fixedColumn(length, width, allocate(length * width), validity);
  }
  throw corrupt(`a page does not hold values of type ${formatType(dataType)}`);
}

export function asFixed(column: Column, what: string): FixedColumn {
  if (column.layout !== "fixed") throw corrupt(`${what} are not of a fixed width`);
  return column;
}

export function asVariable(column: Column, what: string): VariableColumn {
  if (column.layout !== "variable") throw corrupt(`${what} are not of a variable width`);
  return column;
}

/** `width` bytes from `offset` in each row. */
export function fieldOfRows(rows: FixedColumn, offset: number, width: number): FixedColumn {
  if (offset + width > rows.width) throw corrupt("packed fields are wider than their rows");
  if (width === rows.width) return fixedColumn(rows.length, width, rows.bytes);
  const bytes = allocate(rows.length * width);
  for (let i = 0, at = offset; i < rows.length; i++, at += rows.width) {
    copyRange(rows.bytes, at, at + width, bytes, i * width);
  }
  return fixedColumn(rows.length, width, bytes);
}

/** Rows in which fields of these widths follow one another. */
export function unpackFields(rows: FixedColumn, widths: readonly number[]): Column {
  let offset = 0;
  const children = widths.map((width) => {
    offset += width;
    return fieldOfRows(rows, offset - width, width);
  });
  return structColumn(rows.length, children);
}

/** Each value through `change`. */
export function mapValues(
  column: VariableColumn,
  change: (value: Uint8Array, row: number) => Uint8Array,
): VariableColumn {
  const offsets = allocateOffsets(column.length);
  const values: Uint8Array[] = [];
  for (let i = 0; i < column.length; i++) {
    values.push(change(column.bytes.subarray(column.offsets[i], column.offsets[i + 1]), i));
    offsets[i + 1] = offsets[i] + values[i].length;
  }
  return variableColumn(offsets, concatBytes(values), column.validity);
}

export function expandFsst(table: Uint8Array, compressed: Column): VariableColumn {
  const codes = asVariable(compressed, "FSST codes");
  const { offsets, bytes } = new FsstDecoder(table).decode(codes.bytes, codes.offsets);
  return variableColumn(offsets, bytes, codes.validity);
}

/** The dictionary's values at `indices`. An index may be anything where `isNull` says so. */
export function lookUp(dictionary: Column, indices: Indices, isNull?: (row: number) => boolean): Column {
  for (let row = 0; row < indices.length; row++) {
    if (indices[row] < dictionary.length) continue;
    if (!isNull?.(row) || dictionary.length === 0) {
      throw corrupt(`index ${indices[row]} is past a dictionary of ${dictionary.length} values`);
    }
    indices[row] = 0;
  }
  return takeColumn(dictionary, indices);
}

export function bytesForBits(bits: number): number {
  if (bits % 8 !== 0) throw corrupt(`values of ${bits} bits do not fill whole bytes`);
  return bits / 8;
}
