// FSST replaces substrings of 1 to 8 bytes by one-byte codes. Code 255 escapes: the byte after it stands for itself.
//
// Symbol table, zero-padded to 2312 bytes:
//   0      symbol count n
//   1, 2   hints for the encoder, which readers ignore
//   3      bit 0 is set if the strings are compressed at all
//   4..7   magic
//   8..    n symbols of 8 bytes each, then n one-byte lengths

import { viewOf } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";
import { ProjectedOutput } from "./output.js";

export const SYMBOL_TABLE_BYTES = 2312;
export const SYMBOL_TABLE_MAGIC = 0x46535354;
export const SYMBOL_TABLE_HEADER_BYTES = 8;
export const MAX_SYMBOL_BYTES = 8;
export const ESCAPE = 255;

/** String `i` is `bytes[offsets[i]..offsets[i + 1]]`. */
export interface Strings {
  bytes: Uint8Array;
  offsets: Int32Array;
}

const WINDOW_BYTES = 1 << 14;
const INSIDE_ESCAPE = -1;

// Codes are decoded a window at a time through these arrays. Engines compile constant arrays to fixed addresses, and
// a loop that ignores where strings end has no branch to mispredict.
const codes = new Uint8Array(WINDOW_BYTES + 1);
const decoded = new Uint8Array(WINDOW_BYTES * MAX_SYMBOL_BYTES);
const decodedView = viewOf(decoded);
/** Where the output of each byte of `codes` starts. */
const decodedStarts = new Int32Array(WINDOW_BYTES + 2);
/** A float is the only 8-byte value that moves in one step without being a BigInt. */
const symbolWords = new Float64Array(256);
const symbolBytes = new Uint8Array(symbolWords.buffer);
/** Zero for the escape and unused codes. Negated for a symbol that reads as NaN, whose bits an engine may change. */
const symbolLengths = new Int8Array(256);

export class FsstDecoder {
  private readonly compressed: boolean;
  private readonly symbols: Uint8Array;
  private readonly lengths = new Int8Array(256);

  constructor(symbolTable: Uint8Array) {
    const view = viewOf(symbolTable);
    if (symbolTable.length !== SYMBOL_TABLE_BYTES || view.getUint32(4, true) !== SYMBOL_TABLE_MAGIC) {
      throw corrupt("Not an FSST symbol table");
    }
    this.compressed = (symbolTable[3] & 1) === 1;
    const count = this.compressed ? symbolTable[0] : 0;
    const lengthsStart = SYMBOL_TABLE_HEADER_BYTES + count * MAX_SYMBOL_BYTES;
    this.symbols = new Uint8Array(symbolTable.subarray(SYMBOL_TABLE_HEADER_BYTES, lengthsStart));
    for (let code = 0; code < count; code++) {
      const length = symbolTable[lengthsStart + code];
      if (length > MAX_SYMBOL_BYTES) throw corrupt(`FSST symbol is ${length} bytes long`);
      const word = view.getFloat64(SYMBOL_TABLE_HEADER_BYTES + code * MAX_SYMBOL_BYTES, true);
      this.lengths[code] = Number.isNaN(word) ? -length : length;
    }
  }

  /**
   * `offsets` must be ascending and within `bytes`; the offsets returned start at 0. Strings that the table marks as
   * not compressed come back as a view of `bytes`.
   */
  decode(bytes: Uint8Array, offsets: Int32Array): Strings {
    const first = offsets[0];
    const last = offsets[offsets.length - 1];
    if (!this.compressed) return { bytes: bytes.subarray(first, last), offsets: offsets.map((at) => at - first) };

    symbolBytes.set(this.symbols);
    symbolLengths.set(this.lengths);
    const out = new ProjectedOutput();
    const outOffsets = new Int32Array(offsets.length);
    let index = 1;
    for (let start = first; start < last; ) {
      // One byte more than the window, in case the window ends in an escape.
      codes.set(bytes.subarray(start, Math.min(last, start + WINDOW_BYTES + 1)));
      const consumed = decodeWindow(Math.min(WINDOW_BYTES, last - start));
      index = translateOffsets(offsets, index, start, consumed, outOffsets, out.length);
      start += consumed;
      out.append(decoded.subarray(0, decodedStarts[consumed]), (start - first) / (last - first));
    }
    return { bytes: out.finish(), offsets: outOffsets };
  }
}

/** Returns how many bytes of `codes` it read. */
function decodeWindow(size: number): number {
  let written = 0;
  let at = 0;
  for (; at < size; at++) {
    const code = codes[at];
    const length = symbolLengths[code];
    decodedStarts[at] = written;
    if (length > 0) {
      decodedView.setFloat64(written, symbolWords[code], true);
      written = (written + length) | 0;
    } else if (code === ESCAPE) {
      decoded[written++] = codes[++at];
      decodedStarts[at] = INSIDE_ESCAPE;
    } else if (length < 0) {
      for (let byte = 0; byte < -length; byte++) decoded[written++] = symbolBytes[code * MAX_SYMBOL_BYTES + byte];
    } else {
      throw corrupt(`FSST code ${code} has no symbol`);
    }
  }
  decodedStarts[at] = written;
  return at;
}

/** Fills in `outOffsets` for the strings that end in the window, and returns the index of the next one. */
function translateOffsets(
  offsets: Int32Array,
  firstIndex: number,
  windowStart: number,
  windowSize: number,
  outOffsets: Int32Array,
  outStart: number,
): number {
  let index = firstIndex;
  for (; index < offsets.length && offsets[index] - windowStart <= windowSize; index++) {
    const end = decodedStarts[offsets[index] - windowStart];
    if (end === INSIDE_ESCAPE) throw corrupt("FSST string ends in an escape");
    outOffsets[index] = outStart + end;
  }
  return index;
}
