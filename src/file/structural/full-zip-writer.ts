// Writes a full-zip page. Each entry is:
//
//   control word   repetition << definition bits | definition, in 0, 1, 2 or 4 bytes
//   value          of a fixed width, also for a null; or a u32 or u64 length and the bytes, but nothing for a null
//
// An entry for a null or empty list has no value. A second buffer has the position of each row and of the end.
import { allocate, ByteBuffer, copyRange, packBits, packUints, writeUint } from "../../base/bytes.js";
import type { pb } from "../../base/protobuf.js";
import { asLayout, type Column, type FixedColumn, fixedColumn } from "../../column/column.js";
import type { ScalarColumn } from "../../column/dictionary.js";
import { type Encoding, flat } from "./encoding.js";
import { controlWidth } from "./full-zip-reader.js";
import type { PageContent } from "./page.js";
import type { Shredded } from "./shred.js";

/** A value of this size is handed to the store as it is, not copied in between its neighbours. */
const UNCOPIED_BYTES = 64 * 1024;

export interface ZippedValues {
  readonly encoding: Encoding;
  readonly values: ScalarColumn;
  /** The bytes of the length before each value of variable width. */
  readonly lengthWidth?: number;
}

export function encodeFullZip(entries: Shredded, { encoding, values, lengthWidth = 0 }: ZippedValues): PageContent {
  const { layers, entryCount, repetition, definition } = entries;
  const [repetitionBits, definitionBits] = [layers.maxRepetition, layers.maxDefinition].map(
    (max) => 32 - Math.clz32(max),
  );
  const fullZip: pb.v2_1.FullZipLayout.$Properties = {
    repetitionBits,
    definitionBits,
    ...(values.layout === "fixed" ? { bitsPerValue: 8 * values.width } : { bitsPerLength: 8 * lengthWidth }),
    levelCount: entryCount,
    valueCount: values.length,
    values: encoding,
    layers: layers.kinds,
  };
  const control = controlWidth(repetitionBits + definitionBits);
  if (values.layout === "fixed" && control === 0) return { layout: { fullZip }, buffers: [[values.bytes]] };

  const startOf = (i: number): number => (values.layout === "fixed" ? i * values.width : values.offsets[i]);
  let copiedBytes = entryCount * (control + lengthWidth);
  for (let i = 0; i < values.length; i++) {
    const size = startOf(i + 1) - startOf(i);
    if (size < UNCOPIED_BYTES) copiedBytes += size;
  }
  const copied = allocate(copiedBytes);
  const pieces: Uint8Array[] = [];
  const rowPositions: number[] = [];
  let [at, pieceStart, uncopied] = [0, 0, 0];
  for (let i = 0, value = 0; i < entryCount; i++) {
    const level = definition ? definition[i] : 0;
    if (!repetition || repetition[i] === layers.maxRepetition) rowPositions.push(at + uncopied);
    writeUint(copied, at, control, ((repetition ? repetition[i] : 0) << definitionBits) | level);
    at += control;
    if (level > layers.maxWithValue) continue;
    const [start, end] = [startOf(value), startOf(++value)];
    if (values.layout === "variable" && level !== 0) continue;
    writeUint(copied, at, lengthWidth, end - start);
    at += lengthWidth;
    if (end - start < UNCOPIED_BYTES) {
      copyRange(values.bytes, start, end, copied, at);
      at += end - start;
    } else {
      pieces.push(copied.subarray(pieceStart, at), values.bytes.subarray(start, end));
      pieceStart = at;
      uncopied += end - start;
    }
  }
  pieces.push(copied.subarray(pieceStart, at));
  if (values.layout === "fixed" && !repetition) return { layout: { fullZip }, buffers: [pieces] };
  const size = at + uncopied;
  rowPositions.push(size);
  const positionWidth = [1, 2, 4].find((width) => size < 2 ** (8 * width)) ?? 8;
  return { layout: { fullZip }, buffers: [pieces, [packUints(rowPositions, positionWidth)]] };
}

/** One run of bytes for each value: a bitmap for each level of items that has nulls, then the innermost items. */
export function zipFixedWidth(column: Column): { encoding: Encoding; values: FixedColumn } {
  const { length } = column;
  const bitmaps: Uint8Array[] = [];
  let innermost = column;
  const describe = (): Encoding => {
    if (innermost.layout !== "fixedList") return flat(8 * asLayout(innermost, "fixed").width);
    const { size, items } = innermost;
    if (items.validity) bitmaps.push(items.validity);
    innermost = items;
    return { fixedSizeList: { dimension: size, hasValidity: items.validity !== undefined, values: describe() } };
  };
  const encoding = describe();
  const { bytes } = asLayout(innermost, "fixed");
  if (bitmaps.length === 0) return { encoding, values: fixedColumn(length, bytes.length / length, bytes) };

  const rows = new ByteBuffer(2 * bytes.length);
  const partOfRow = (all: Uint8Array, row: number): Uint8Array =>
    all.subarray((row * all.length) / length, ((row + 1) * all.length) / length);
  for (let row = 0; row < length; row++) {
    for (const flags of bitmaps) rows.append(packBits(partOfRow(flags, row)));
    rows.append(partOfRow(bytes, row));
  }
  return { encoding, values: fixedColumn(length, rows.length / length, rows.view()) };
}
