// Greedy FSST encoding. At each position one hash look-up tries a symbol of three or more bytes, and one direct
// look-up falls back to a shorter symbol or an escape. See fsst.ts for the format.

import { lastAtOrBelow } from "../base/binary-search.js";
import { viewOf } from "../base/bytes.js";
import {
  ESCAPE,
  MAX_SYMBOL_BYTES,
  type Strings,
  SYMBOL_TABLE_BYTES,
  SYMBOL_TABLE_HEADER_BYTES,
  SYMBOL_TABLE_MAGIC,
} from "./fsst.js";
import { ProjectedOutput } from "./output.js";

const MAX_SYMBOLS = 255;
const SLOT_BITS = 11;
const WINDOW_BYTES = 1 << 13;

// Engines compile constant arrays to fixed addresses, so all encoders share these, and the input passes through in
// windows. The padding lets the loop read eight bytes anywhere.
const input = new Uint8Array(WINDOW_BYTES + MAX_SYMBOL_BYTES);
const inputView = viewOf(input);
const roomView = new DataView(new ArrayBuffer(MAX_SYMBOL_BYTES + WINDOW_BYTES));
/** For each byte of `input`, the longest symbol that may start there without passing the end of its string. */
const room = new Uint8Array(roomView.buffer, MAX_SYMBOL_BYTES);
/** The codes of each half of the window start at twice its position, since a byte takes at most two. */
const output = new Uint8Array(2 * WINDOW_BYTES);
/** For each byte of `input` that starts a symbol, where its code is. */
const codeStarts = new Uint16Array(WINDOW_BYTES);

// A match is a symbol's length << 8 | its code. They are found by a hash of three bytes, by two bytes and by one.
const longMatches = new Uint16Array(1 << SLOT_BITS);
const pairMatches = new Uint16Array(1 << 16);
const byteMatches = new Uint16Array(1 << 8);
const NO_MATCH = (1 << 8) | ESCAPE;
// Beside each long match: the symbol's low and high word, and a mask of its bytes for each.
const lowWords = new Int32Array(1 << SLOT_BITS);
const highWords = new Int32Array(1 << SLOT_BITS);
const lowMasks = new Int32Array(1 << SLOT_BITS);
const highMasks = new Int32Array(1 << SLOT_BITS);
let loadedSymbols: readonly string[] | undefined;

export class FsstEncoder {
  /** By code, each a string with one character per byte. */
  readonly symbols: readonly string[];

  /** Takes the first candidates that fit: a hash slot holds one symbol. */
  constructor(candidates: Iterable<string>) {
    const symbols: string[] = [];
    const takenSlots = new Set<number>();
    for (const symbol of candidates) {
      if (symbol.length > 2) {
        const slot = slotOf(wordOf(symbol, 0));
        if (takenSlots.has(slot)) continue;
        takenSlots.add(slot);
      }
      symbols.push(symbol);
      if (symbols.length === MAX_SYMBOLS) break;
    }
    this.symbols = symbols;
  }

  get symbolTable(): Uint8Array {
    const table = new Uint8Array(SYMBOL_TABLE_BYTES);
    const view = viewOf(table);
    table[0] = this.symbols.length;
    table[3] = 1;
    view.setUint32(4, SYMBOL_TABLE_MAGIC, true);
    const lengthsStart = SYMBOL_TABLE_HEADER_BYTES + this.symbols.length * MAX_SYMBOL_BYTES;
    for (const [code, symbol] of this.symbols.entries()) {
      const start = SYMBOL_TABLE_HEADER_BYTES + code * MAX_SYMBOL_BYTES;
      view.setInt32(start, wordOf(symbol, 0), true);
      view.setInt32(start + 4, wordOf(symbol, 4), true);
      table[lengthsStart + code] = symbol.length;
    }
    return table;
  }

  /** `offsets` must be ascending and within `bytes`; the offsets returned start at 0. A string at worst doubles. */
  encode(bytes: Uint8Array, offsets: Int32Array): Strings {
    if (loadedSymbols !== this.symbols) loadSymbols(this.symbols);
    const first = offsets[0];
    const last = offsets[offsets.length - 1];
    const out = new ProjectedOutput();
    const outOffsets = new Int32Array(offsets.length);
    let index = 1;
    for (let start = first; start < last; ) {
      const end = Math.min(last, start + WINDOW_BYTES);
      input.set(bytes.subarray(start, end));
      const size = end - start;
      const middle = size >>> 1;
      markEnds(offsets, start, middle, size);
      const [firstEnd, secondEnd] = encodeHalves(middle, size);
      const gap = 2 * middle - firstEnd;
      for (; index < offsets.length && offsets[index] <= end; index++) {
        const at = offsets[index] - start;
        outOffsets[index] =
          out.length + (at === size ? secondEnd - gap : at < middle ? codeStarts[at] : codeStarts[at] - gap);
      }
      output.copyWithin(firstEnd, 2 * middle, secondEnd);
      out.append(output.subarray(0, secondEnd - gap), (end - first) / (last - first));
      start = end;
    }
    return { bytes: out.finish(), offsets: outOffsets };
  }
}

/** No symbol may pass the end of a string, or of either half. Going backwards lets the nearest end have the last word. */
function markEnds(offsets: Int32Array, windowStart: number, middle: number, size: number): void {
  room.fill(MAX_SYMBOL_BYTES, 0, size);
  let index = lastAtOrBelow(offsets, windowStart + size - 1);
  markEnd(size);
  for (; offsets[index] > windowStart + middle; index--) markEnd(offsets[index] - windowStart);
  markEnd(middle);
  for (; offsets[index] > windowStart; index--) markEnd(offsets[index] - windowStart);
}

/** Counts down from 8 to 1 in the eight bytes of `room` before `end`. */
function markEnd(end: number): void {
  roomView.setInt32(end, 0x08070605);
  roomView.setInt32(end + 4, 0x04030201);
}

/** The choice between a long and a short symbol is a mask, since no processor could predict it as a branch. */
function matchAt(at: number): number {
  const low = inputView.getInt32(at, true);
  const high = inputView.getInt32((at + 4) | 0, true);
  const slot = slotOf(low);
  const difference = ((low ^ lowWords[slot]) & lowMasks[slot]) | ((high ^ highWords[slot]) & highMasks[slot]);
  const short = pairMatches[low & 0xffff];
  const match = short ^ ((short ^ longMatches[slot]) & (0 - Number(difference === 0)));
  const left = room[at];
  if (match >> 8 <= left) return match;
  return left > 1 ? short : byteMatches[low & 0xff];
}

/** Writes the code, and after an escape the byte itself. Returns the new end of the output. */
function emit(match: number, at: number, written: number): number {
  codeStarts[at] = written;
  output[written] = match;
  if (match !== NO_MATCH) return (written + 1) | 0;
  output[written + 1] = input[at];
  return (written + 2) | 0;
}

/**
 * Each step must wait for the length of the symbol before it, so two halves in turn go faster than one.
 * Returns where the codes of each end.
 */
function encodeHalves(middle: number, size: number): [number, number] {
  let a = 0;
  let b = middle | 0;
  let writtenA = 0;
  let writtenB = (2 * middle) | 0;
  while (a < middle && b < size) {
    const matchA = matchAt(a);
    const matchB = matchAt(b);
    writtenA = emit(matchA, a, writtenA);
    writtenB = emit(matchB, b, writtenB);
    a = (a + (matchA >> 8)) | 0;
    b = (b + (matchB >> 8)) | 0;
  }
  return [encodeRest(a, middle, writtenA), encodeRest(b, size, writtenB)];
}

function encodeRest(start: number, end: number, outStart: number): number {
  let written = outStart;
  for (let at = start; at < end; at += matchAt(at) >> 8) written = emit(matchAt(at), at, written);
  return written;
}

function loadSymbols(symbols: readonly string[]): void {
  byteMatches.fill(NO_MATCH);
  for (const [code, symbol] of symbols.entries()) {
    if (symbol.length === 1) byteMatches[wordOf(symbol, 0)] = (1 << 8) | code;
  }
  for (let second = 0; second < 256; second++) pairMatches.set(byteMatches, second << 8);
  // An empty slot expects three bytes that hash to another, so nothing matches it. Zeros hash to slot 0.
  lowMasks.fill(0xffffff);
  lowWords.fill(0)[0] = 1;
  for (const [code, symbol] of symbols.entries()) {
    const match = (symbol.length << 8) | code;
    const low = wordOf(symbol, 0);
    if (symbol.length === 2) pairMatches[low] = match;
    if (symbol.length <= 2) continue;
    const [slot, mask] = [slotOf(low), "\xff".repeat(symbol.length)];
    longMatches[slot] = match;
    [lowWords[slot], highWords[slot]] = [low, wordOf(symbol, 4)];
    [lowMasks[slot], highMasks[slot]] = [wordOf(mask, 0), wordOf(mask, 4)];
  }
  loadedSymbols = symbols;
}

/** Hashes the low three bytes. */
function slotOf(word: number): number {
  return Math.imul(word, 0x61c88700) >>> (32 - SLOT_BITS);
}

/** Four bytes of a symbol as a little-endian word, padded with zeros. */
function wordOf(symbol: string, start: number): number {
  let word = 0;
  for (let at = Math.min(symbol.length, start + 4) - 1; at >= start; at--) word = (word << 8) | symbol.charCodeAt(at);
  return word;
}
