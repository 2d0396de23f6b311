// Columns as their distinct values and an index for each row.
import { bytesOf, viewOf } from "../base/bytes.js";
import type { IntType } from "../schema/types.js";
import { asLayout, type Column, type FixedColumn, fixedColumn, type VariableColumn, withValidity } from "./column.js";
import { DistinctValues } from "./distinct.js";
import { sliceColumn, takeColumn } from "./select.js";

export type ScalarColumn = FixedColumn | VariableColumn;

export function asScalars(column: Column): ScalarColumn {
  return column.layout === "variable" ? column : asLayout(column, "fixed");
}

export interface Dictionary {
  /** The distinct values in order of first use. None is null. */
  readonly values: ScalarColumn;
  /** For each row, its place in `values`; 0 for a null. */
  readonly indices: Uint32Array;
}

/** How many values an index type can tell apart. */
export function indexCapacity(type: IntType): number {
  return 2 ** (type.signed ? type.bits - 1 : type.bits);
}

/** Gives up, with undefined, on meeting more than `maxValues` distinct values. */
export function buildDictionary(column: ScalarColumn, maxValues: number): Dictionary | undefined {
  const distinct = new DistinctValues(column, Math.min(maxValues, column.length));
  const indices = new Uint32Array(column.length);
  if (!distinct.findAll(indices)) return undefined;
  return { values: takeColumn(withValidity(column, undefined), distinct.firstRows), indices };
}

/** Whether all values are equal. The first few settle it for most columns, before any memory is spent on the rest. */
export function isConstant(column: ScalarColumn): boolean {
  return [sliceColumn(column, 0, Math.min(column.length, 16)), column].every((rows) => buildDictionary(rows, 1));
}

/** Indices as a column of integers of `width` bytes, which may share their memory. */
export function indexColumn(indices: Uint32Array, width: number): FixedColumn {
  if (width === 4) return fixedColumn(indices.length, width, bytesOf(indices));
  const bytes = new Uint8Array(indices.length * width);
  if (width === 1) bytes.set(indices);
  else if (width === 2) new Uint16Array(bytes.buffer).set(indices);
  else {
    const halves = new Uint32Array(bytes.buffer);
    for (let i = 0; i < indices.length; i++) halves[2 * i] = indices[i];
  }
  return fixedColumn(indices.length, width, bytes);
}

/** The inverse of `indexColumn`. A negative index, or one past 32 bits, comes out too large for any dictionary. */
export function indicesFrom({ bytes, width, length }: FixedColumn, signed = false): Uint32Array {
  const view = viewOf(bytes);
  const indices = new Uint32Array(length);
  if (width === 1) indices.set(signed ? new Int8Array(bytes.buffer, bytes.byteOffset, length) : bytes);
  else if (width === 2) {
    for (let i = 0; i < length; i++) indices[i] = signed ? view.getInt16(2 * i, true) : view.getUint16(2 * i, true);
  } else if (width === 4) new Uint8Array(indices.buffer).set(bytes);
  else for (let i = 0; i < length; i++) indices[i] = view.getUint32(8 * i + 4, true) ? -1 : view.getUint32(8 * i, true);
  return indices;
}
