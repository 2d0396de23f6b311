// Finding the distinct values of a column.
import { bytesOf, viewOf } from "../bytes.js";
import type { IntType } from "../schema/types.js";
import { asLayout, type Column, type FixedColumn, fixedColumn, type VariableColumn, withValidity } from "./column.js";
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
  const { length, validity, bytes } = column;
  const offsets = column.layout === "variable" ? column.offsets : undefined;
  const width = column.layout === "fixed" ? column.width : 0;
  const view = viewOf(bytes);
  const limit = Math.min(maxValues, length);

  // Open addressing, at most half full. A slot holds 1 + the value's index.
  const slotBits = 33 - Math.clz32(limit);
  const slots = new Uint32Array(2 ** slotBits);
  const mask = slots.length - 1;
  const firstRows = new Uint32Array(limit);
  const indices = new Uint32Array(length);
  let count = 0;

  for (let row = 0; row < length; row++) {
    if (validity && !validity[row]) continue;
    const start = offsets ? offsets[row] : row * width;
    const size = offsets ? offsets[row + 1] - start : width;
    let slot = hashBytes(view, start, size) >>> (32 - slotBits);
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const known = firstRows[slots[slot] - 1];
      const knownStart = offsets ? offsets[known] : known * width;
      if ((!offsets || offsets[known + 1] - knownStart === size) && sameBytes(view, start, knownStart, size)) break;
    }
    if (slots[slot] === 0) {
      if (count === limit) return undefined;
      firstRows[count] = row;
      slots[slot] = ++count;
    }
    indices[row] = slots[slot] - 1;
  }
  return { values: takeColumn(withValidity(column, undefined), firstRows.subarray(0, count)), indices };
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

// A value is read in words. The last 4 to 16 bytes are covered by four that may overlap, two from each end, so that
// short values of mixed sizes cost no branch that depends on their size.

function hashBytes(view: DataView, start: number, size: number): number {
  const end = start + size;
  let hash = size;
  let at = start;
  if (size < 4) {
    for (; at < end; at++) hash = mix(hash, view.getUint8(at));
    return hash;
  }
  for (; end - at > 16; at += 4) hash = mix(hash, view.getInt32(at, true));
  const inward = ((end - at) >> 3) << 2;
  hash = mix(mix(hash, view.getInt32(at, true)), view.getInt32(at + inward, true));
  return mix(mix(hash, view.getInt32(end - 4 - inward, true)), view.getInt32(end - 4, true));
}

function mix(hash: number, word: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
}

function sameBytes(view: DataView, start: number, otherStart: number, size: number): boolean {
  const end = start + size;
  const gap = otherStart - start;
  let at = start;
  if (size < 4) {
    while (at < end && view.getUint8(at) === view.getUint8(at + gap)) at++;
    return at === end;
  }
  for (; end - at > 16; at += 4) if (wordsDiffer(view, at, gap)) return false;
  const inward = ((end - at) >> 3) << 2;
  const head = wordsDiffer(view, at, gap) | wordsDiffer(view, at + inward, gap);
  return (head | wordsDiffer(view, end - 4 - inward, gap) | wordsDiffer(view, end - 4, gap)) === 0;
}

/** 0 if they are equal. */
function wordsDiffer(view: DataView, at: number, gap: number): number {
  return view.getInt32(at, true) ^ view.getInt32(at + gap, true);
}
