// FastLanes bit-packing. A block of 1024 words is cut into `wordBits` rows of 128 bytes. Each word of a row belongs to
// a different lane, and each lane packs its values back to back, low bits first, down `bitWidth` packed rows.
//
// All lanes of a row share one shift, so the kernels work on 32-bit cells whatever the word size: a cell is four 8-bit
// lanes, two 16-bit lanes, one 32-bit lane or half a 64-bit lane.

import { bitsSeen } from "../base/bytes.js";
import { corrupt, invalidInput } from "../base/errors.js";

export const BLOCK_VALUES = 1024;

export type WordBits = 8 | 16 | 32 | 64;

export function isWordBits(bits: number): bits is WordBits {
  return bits === 8 || bits === 16 || bits === 32 || bits === 64;
}

export function wordBitsOf(bits: number): WordBits {
  if (!isWordBits(bits)) throw corrupt(`values of ${bits} bits cannot be bit-packed`);
  return bits;
}

const ROW_BYTES = 128;
const ROW_CELLS = 32;
const ROW_GROUP_ORDER = [0, 4, 2, 6, 1, 5, 3, 7];

// Copying through these costs less than making views per block, and frees callers from alignment. The spare packed row
// lets the last values address "the next row" like all others.
const packedCells = new Int32Array(65 * ROW_CELLS);
const packedBytes = new Uint8Array(packedCells.buffer);
const valueCells = new Int32Array(64 * ROW_CELLS);
const valueBytes: Record<WordBits, Uint8Array> = {
  8: new Uint8Array(valueCells.buffer, 0, BLOCK_VALUES),
  16: new Uint8Array(valueCells.buffer, 0, BLOCK_VALUES * 2),
  32: new Uint8Array(valueCells.buffer, 0, BLOCK_VALUES * 4),
  64: new Uint8Array(valueCells.buffer, 0, BLOCK_VALUES * 8),
};

export function packedBlockBytes(bitWidth: number): number {
  return ROW_BYTES * bitWidth;
}

/** Writes exactly 1024 words to the start of `out`. */
export function unpackBlock(wordBits: WordBits, bitWidth: number, packed: Uint8Array, out: Uint8Array): void {
  const size = checkPacked(wordBits, bitWidth, packed.length);
  if (out.length < valueBytes[wordBits].length) throw corrupt("Bit-packed block is larger than its destination");
  packedBytes.set(packed.length === size ? packed : packed.subarray(0, size));
  if (wordBits === 64) unpackHalves(bitWidth);
  else unpackWords(wordBits, bitWidth);
  out.set(valueBytes[wordBits]);
}

/** Writes the one word at `index` of the block that starts at `start`. `out` must be zero from `position` on. */
export function unpackWord(
  wordBits: WordBits,
  bitWidth: number,
  packed: Uint8Array,
  start: number,
  index: number,
  out: Uint8Array,
  position: number,
): void {
  checkPacked(wordBits, bitWidth, packed.length - start);
  const wordBytes = wordBits >> 3;
  const wordShift = 31 - Math.clz32(wordBytes);
  const lane = index & ((ROW_BYTES >> wordShift) - 1);
  // The order of the groups is its own inverse.
  const firstBit = bitWidth * (8 * ROW_GROUP_ORDER[((index & 127) - lane) >> 4] + (index >> 7));
  const laneStart = start + lane * wordBytes;
  const shift = firstBit & 7;
  // Each byte of the lane gives its high bits to one byte of the word, and its low bits to the one before.
  for (let done = 0, byte = firstBit >> 3; done < shift + bitWidth; done += 8, byte++) {
    const stored = packed[laneStart + (byte >> wordShift) * ROW_BYTES + (byte & (wordBytes - 1))];
    const bits = stored & ~(-1 << Math.min(8, shift + bitWidth - done));
    if (done > 0) out[position + (done >> 3) - 1] |= bits << (8 - shift);
    if (done < bitWidth) out[position + (done >> 3)] = bits >> shift;
  }
}

/** Gives the size of the block. */
function checkPacked(wordBits: WordBits, bitWidth: number, available: number): number {
  if (!isBitWidth(wordBits, bitWidth)) throw corrupt(`Bit width ${bitWidth} does not fit ${wordBits}-bit values`);
  const size = packedBlockBytes(bitWidth);
  if (available < size) throw corrupt(`Bit-packed block has ${available} bytes, expected ${size}`);
  return size;
}

/** Packs the first 1024 words of `values` into the start of `out`. Bits above `bitWidth` are dropped. */
export function packBlock(wordBits: WordBits, bitWidth: number, values: Uint8Array, out: Uint8Array): void {
  if (!isBitWidth(wordBits, bitWidth)) throw invalidInput(`Bit width ${bitWidth} does not fit ${wordBits}-bit values`);
  const size = packedBlockBytes(bitWidth);
  const block = valueBytes[wordBits];
  if (values.length < block.length || out.length < size) throw invalidInput("Bit-packing needs a whole block");
  block.set(values.length === block.length ? values : values.subarray(0, block.length));
  packedBytes.fill(0, 0, size);
  if (wordBits === 64) packHalves(bitWidth);
  else packWords(wordBits, bitWidth);
  out.set(packedBytes.subarray(0, size));
}

/** The bits needed by the largest of any number of unsigned words. */
export function bitWidthOf(wordBits: WordBits, values: Uint8Array): number {
  const [low, high] = bitsSeen(values);
  if (wordBits === 64 && high !== 0) return 64 - Math.clz32(high);
  let used = low | high;
  if (wordBits <= 16) used = (used | (used >>> 16)) & 0xffff;
  if (wordBits === 8) used = (used | (used >>> 8)) & 0xff;
  return 32 - Math.clz32(used);
}

function isBitWidth(wordBits: WordBits, bitWidth: number): boolean {
  return Number.isInteger(bitWidth) && bitWidth >= 0 && bitWidth <= wordBits;
}

/** The first cell of a row among the unpacked values. */
function rowStart(wordBits: WordBits, row: number): number {
  return ((ROW_GROUP_ORDER[row >> 3] * 16 + (row & 7) * 128) * wordBits) >> 5;
}

/** The cell that holds the given bit of the first 64-bit lane. */
function halfAt(bit: number): number {
  return (bit >> 6) * ROW_CELLS + ((bit >> 5) & 1);
}

/** Selects the low `bits` bits of every lane in a cell. */
function laneMask(laneBits: number, bits: number): number {
  if (bits === 32) return -1;
  return Math.imul(~(-1 << bits), laneBits === 8 ? 0x01010101 : laneBits === 16 ? 0x00010001 : 1);
}

function unpackWords(wordBits: WordBits, bitWidth: number): void {
  const mask = laneMask(wordBits, bitWidth);
  for (let row = 0; row < wordBits; row++) {
    const target = rowStart(wordBits, row);
    const source = (((row * bitWidth) / wordBits) | 0) * ROW_CELLS;
    const shift = (row * bitWidth) & (wordBits - 1);
    const room = wordBits - shift;
    if (bitWidth <= room) {
      for (let cell = 0; cell < ROW_CELLS; cell++) {
        valueCells[target + cell] = (packedCells[source + cell] >>> shift) & mask;
      }
    } else {
      const headMask = laneMask(wordBits, room);
      const tailMask = mask & ~headMask;
      for (let cell = 0; cell < ROW_CELLS; cell++) {
        valueCells[target + cell] =
          ((packedCells[source + cell] >>> shift) & headMask) |
          ((packedCells[source + ROW_CELLS + cell] << room) & tailMask);
      }
    }
  }
}

function packWords(wordBits: WordBits, bitWidth: number): void {
  for (let row = 0; row < wordBits; row++) {
    const source = rowStart(wordBits, row);
    const target = (((row * bitWidth) / wordBits) | 0) * ROW_CELLS;
    const shift = (row * bitWidth) & (wordBits - 1);
    const room = wordBits - shift;
    const headMask = laneMask(wordBits, Math.min(bitWidth, room));
    for (let cell = 0; cell < ROW_CELLS; cell++) {
      packedCells[target + cell] |= (valueCells[source + cell] & headMask) << shift;
    }
    if (bitWidth <= room) continue;
    const tailMask = laneMask(wordBits, bitWidth - room);
    for (let cell = 0; cell < ROW_CELLS; cell++) {
      packedCells[target + ROW_CELLS + cell] = (valueCells[source + cell] >>> room) & tailMask;
    }
  }
}

function unpackHalves(bitWidth: number): void {
  if (bitWidth <= 32) valueCells.fill(0);
  for (let half = 0; half * 32 < bitWidth; half++) {
    const bits = Math.min(32, bitWidth - half * 32);
    const mask = laneMask(32, bits);
    for (let row = 0; row < 64; row++) {
      const target = rowStart(64, row) + half;
      const bit = row * bitWidth + half * 32;
      const head = halfAt(bit);
      const shift = bit & 31;
      const room = 32 - shift;
      if (bits <= room) {
        for (let cell = 0; cell < ROW_CELLS; cell += 2) {
          valueCells[target + cell] = (packedCells[head + cell] >>> shift) & mask;
        }
      } else {
        const tail = halfAt(bit + 32);
        for (let cell = 0; cell < ROW_CELLS; cell += 2) {
          valueCells[target + cell] =
            ((packedCells[head + cell] >>> shift) | (packedCells[tail + cell] << room)) & mask;
        }
      }
    }
  }
}

function packHalves(bitWidth: number): void {
  for (let half = 0; half * 32 < bitWidth; half++) {
    const bits = Math.min(32, bitWidth - half * 32);
    const mask = laneMask(32, bits);
    for (let row = 0; row < 64; row++) {
      const source = rowStart(64, row) + half;
      const bit = row * bitWidth + half * 32;
      const head = halfAt(bit);
      const shift = bit & 31;
      const room = 32 - shift;
      for (let cell = 0; cell < ROW_CELLS; cell += 2) {
        packedCells[head + cell] |= (valueCells[source + cell] & mask) << shift;
      }
      if (bits <= room) continue;
      const tail = halfAt(bit + 32);
      for (let cell = 0; cell < ROW_CELLS; cell += 2) {
        packedCells[tail + cell] |= (valueCells[source + cell] & mask) >>> room;
      }
    }
  }
}
