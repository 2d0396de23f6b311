// Picking rows of a column.
import { allocate, bytesOf, checkBufferSize, copyRange, typed, viewOf } from "../base/bytes.js";
import {
  allocateOffsets,
  blobColumn,
  type Column,
  fixedColumn,
  fixedListColumn,
  listColumn,
  structColumn,
  variableColumn,
} from "./column.js";

/** Positions of rows, in any order and with repeats. */
export type Indices = Uint32Array | Int32Array | Uint16Array | Uint8Array;

/** A view of the rows from `start` up to `end`. */
export function sliceColumn<C extends Column>(column: C, start: number, end: number): C;
export function sliceColumn(column: Column, start: number, end: number): Column {
  if (start === 0 && end === column.length) return column;
  const validity = column.validity?.subarray(start, end);
  const length = end - start;
  switch (column.layout) {
    case "fixed":
      return fixedColumn(
        length,
        column.width,
        column.bytes.subarray(start * column.width, end * column.width),
        validity,
      );
    case "variable":
      return variableColumn(column.offsets.subarray(start, end + 1), column.bytes, validity);
    case "blob":
      return blobColumn(column.sources.slice(start, end), validity);
    case "list":
      return listColumn(column.offsets.subarray(start, end + 1), column.items, validity);
    case "fixedList":
      return fixedListColumn(
        length,
        column.size,
        sliceColumn(column.items, start * column.size, end * column.size),
        validity,
      );
    case "struct":
      return structColumn(
        length,
        column.children.map((child) => sliceColumn(child, start, end)),
        validity,
      );
  }
}

/** A copy of the rows at `indices`, which must be in range. */
export function takeColumn<C extends Column>(column: C, indices: Indices): C;
export function takeColumn(column: Column, indices: Indices): Column {
  const validity = column.validity && takeFixed(column.validity, 1, indices);
  const { length } = indices;
  switch (column.layout) {
    case "fixed":
      return fixedColumn(length, column.width, takeFixed(column.bytes, column.width, indices), validity);
    case "variable": {
      const offsets = takeOffsets(column.offsets, indices);
      const bytes = allocate(offsets[length]);
      const { offsets: from, bytes: source } = column;
      for (let i = 0; i < length; i++) copyRange(source, from[indices[i]], from[indices[i] + 1], bytes, offsets[i]);
      return variableColumn(offsets, bytes, validity);
    }
    case "list": {
      const offsets = takeOffsets(column.offsets, indices);
      const items = allocateIndices(offsets[length]);
      for (let i = 0; i < length; i++) {
        for (let to = offsets[i], from = column.offsets[indices[i]]; to < offsets[i + 1]; to++) items[to] = from++;
      }
      return listColumn(offsets, takeColumn(column.items, items), validity);
    }
    case "blob":
      return blobColumn(
        Array.from(indices, (index) => column.sources[index]),
        validity,
      );
    case "fixedList":
      return fixedListColumn(length, column.size, takeGroups(column.items, column.size, indices), validity);
    case "struct":
      return structColumn(
        length,
        column.children.map((child) => takeColumn(child, indices)),
        validity,
      );
  }
}

/** The positions of the flags that are 1. */
export function indicesOf(flags: Uint8Array): Uint32Array {
  const indices = new Uint32Array(countFlags(flags));
  const view = viewOf(flags);
  for (let i = 0, found = 0; found < indices.length; i++) {
    while (i + 4 < flags.length && view.getInt32(i, true) === 0) i += 4;
    // Without a branch: the next position overwrites that of a 0.
    indices[found] = i;
    found += flags[i];
  }
  return indices;
}

function countFlags(flags: Uint8Array): number {
  const view = viewOf(flags);
  let count = 0;
  let i = 0;
  for (; i < flags.length % 4; i++) count += flags[i];
  // The product has the sum of four bytes in its top one.
  for (; i < flags.length; i += 4) count += Math.imul(view.getInt32(i, true), 0x01010101) >>> 24;
  return count;
}

/** The rows whose flag is 1. */
export function filterColumn<C extends Column>(column: C, keep: Uint8Array): C {
  return keep.includes(0) ? takeColumn(column, indicesOf(keep)) : column;
}

export function allocateIndices(length: number): Uint32Array {
  checkBufferSize(4 * length);
  return new Uint32Array(length);
}

function takeGroups(items: Column, size: number, groups: Indices): Column {
  if (items.layout === "fixed") {
    const validity = items.validity && takeFixed(items.validity, size, groups);
    return fixedColumn(groups.length * size, items.width, takeFixed(items.bytes, items.width * size, groups), validity);
  }
  const indices = allocateIndices(groups.length * size);
  for (let i = 0; i < indices.length; i++) indices[i] = groups[Math.floor(i / size)] * size + (i % size);
  return takeColumn(items, indices);
}

function takeOffsets(source: Int32Array, indices: Indices): Int32Array {
  const offsets = allocateOffsets(indices.length);
  let total = 0;
  for (let i = 0; i < indices.length; i++) {
    total += source[indices[i] + 1] - source[indices[i]];
    offsets[i + 1] = total;
  }
  checkBufferSize(total);
  return offsets;
}

function takeFixed(source: Uint8Array, width: number, indices: Indices): Uint8Array {
  const { length } = indices;
  checkBufferSize(length * width);
  if ((width === 4 || width === 8) && source.byteOffset % 4 === 0) {
    const words = typed(Int32Array, source);
    const taken = new Int32Array((length * width) / 4);
    if (width === 4) for (let i = 0; i < length; i++) taken[i] = words[indices[i]];
    else {
      for (let i = 0; i < length; i++) {
        taken[2 * i] = words[2 * indices[i]];
        taken[2 * i + 1] = words[2 * indices[i] + 1];
      }
    }
    return bytesOf(taken);
  }
  const taken = new Uint8Array(length * width);
  for (let i = 0; i < length; i++) copyRange(source, indices[i] * width, (indices[i] + 1) * width, taken, i * width);
  return taken;
}
