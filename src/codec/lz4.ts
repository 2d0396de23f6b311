// An LZ4 block is a list of sequences: a token (literal count in the high nibble, match length - 4 in the low one),
// the literals, and a u16 distance back to the match. A nibble of 15 is extended by the bytes that follow, up to and
// including the first one below 255. The last sequence ends after its literals.

import { allocate, viewOf } from "../base/bytes.js";
import { corrupt, unsupported } from "../base/errors.js";
import { checkRawLength, trimmed } from "./output.js";

const MIN_MATCH = 4;
const MAX_DISTANCE = 0xffff;
const MAX_EXPANSION = 255;
/** Below this many bytes a loop is faster than a call to the runtime's copy. */
const SHORT_COPY = 64;

export function lz4DecompressBlock(input: Uint8Array, rawLength: number): Uint8Array {
  checkRawLength("LZ4", rawLength, input.length * MAX_EXPANSION);
  const out = allocate(rawLength);
  const written = decodeBlock(input, out, 0);
  if (written !== rawLength) throw corrupt(`LZ4 block holds ${written} bytes, expected ${rawLength}`);
  return out;
}

/** Decodes to `out` from `start` on, and returns the end. Matches may reach back before `start`. */
function decodeBlock(input: Uint8Array, out: Uint8Array, start: number): number {
  const source = viewOf(input);
  const target = viewOf(out);
  const inputEnd = input.length;
  const outEnd = out.length;
  let at = 0;
  let written = start;
  while (at < inputEnd) {
    const token = input[at++];

    let literals = token >> 4;
    if (literals === 15) {
      do literals += input[at];
      while (input[at++] === 255 && at < inputEnd);
    }
    // Negated so that the NaN of a length cut off by the end of the input fails too.
    if (!(literals <= inputEnd - at && literals <= outEnd - written)) throw corrupt("LZ4 literals overrun the block");
    if (literals <= SHORT_COPY && at + literals + 8 <= inputEnd && written + literals + 8 <= outEnd) {
      for (let done = 0; done < literals; done += 8) {
        target.setInt32(written + done, source.getInt32(at + done, true), true);
        target.setInt32(written + done + 4, source.getInt32(at + done + 4, true), true);
      }
    } else {
      copyLiterals(input, at, out, written, literals);
    }
    at += literals;
    written += literals;
    if (at === inputEnd) break;

    if (at + 2 >= inputEnd) throw corrupt("LZ4 block does not end in literals");
    const distance = source.getUint16(at, true);
    at += 2;
    let length = (token & 15) + MIN_MATCH;
    if (length === 15 + MIN_MATCH) {
      do length += input[at];
      while (input[at++] === 255 && at < inputEnd);
    }
    if (distance === 0 || distance > written || length > outEnd - written) throw corrupt("LZ4 match is out of range");
    const from = written - distance;
    if (length <= SHORT_COPY && distance >= 4 && written + length + 8 <= outEnd) {
      for (let done = 0; done < length; done += 8) {
        target.setInt32(written + done, target.getInt32(from + done, true), true);
        target.setInt32(written + done + 4, target.getInt32(from + done + 4, true), true);
      }
    } else {
      copyMatch(out, from, written, length);
    }
    written += length;
  }
  return written;
}

function copyLiterals(input: Uint8Array, from: number, out: Uint8Array, to: number, length: number): void {
  if (length > SHORT_COPY) out.set(input.subarray(from, from + length), to);
  else for (let done = 0; done < length; done++) out[to + done] = input[from + done];
}

/** A match that overlaps its own output repeats, so each bulk copy can be twice as long as the one before. */
function copyMatch(out: Uint8Array, from: number, to: number, length: number): void {
  if (length <= SHORT_COPY) {
    for (let done = 0; done < length; done++) out[to + done] = out[from + done];
    return;
  }
  for (let at = to; at < to + length; at += at - from) {
    out.copyWithin(at, from, from + Math.min(at - from, to + length - at));
  }
}

const FRAME_MAGIC = 0x184d2204;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_CONTENT_SIZE = 0x08;
const HAS_CONTENT_CHECKSUM = 0x04;
const HAS_DICTIONARY = 0x01;

interface FrameBlock {
  bytes: Uint8Array;
  stored: boolean;
}

/**
 * Frame: magic, flags, block size code, optional u64 content size, header checksum, then blocks, each after a u32 size
 * whose top bit means "stored as is", until a size of 0. Checksums are skipped, not verified.
 */
export function lz4DecompressFrame(input: Uint8Array): Uint8Array {
  const view = viewOf(input);
  if (input.length < 11 || view.getUint32(0, true) !== FRAME_MAGIC || input[4] >> 6 !== 1) {
    throw corrupt("Not an LZ4 frame");
  }
  const flags = input[4];
  if (flags & HAS_DICTIONARY) throw unsupported("LZ4 frames with a dictionary are not supported");
  const maxBlockBytes = 256 << (2 * ((input[5] >> 4) & 7));

  const blocks: FrameBlock[] = [];
  let capacity = 0;
  let at = flags & HAS_CONTENT_SIZE ? 15 : 7;
  for (;;) {
    if (at + 4 > input.length) throw corrupt("LZ4 frame is cut short");
    const header = view.getInt32(at, true);
    at += 4;
    if (header === 0) break;
    const size = header & 0x7fffffff;
    blocks.push({ bytes: input.subarray(at, at + size), stored: header < 0 });
    capacity += header < 0 ? size : Math.min(maxBlockBytes, size * MAX_EXPANSION);
    at += size + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  if (at + (flags & HAS_CONTENT_CHECKSUM ? 4 : 0) !== input.length) throw corrupt("LZ4 frame has the wrong length");

  const out = allocate(capacity);
  let written = 0;
  for (const { bytes, stored } of blocks) {
    if (stored) {
      if (bytes.length > capacity - written) throw corrupt("LZ4 frame has an oversized block");
      out.set(bytes, written);
      written += bytes.length;
    } else {
      written = decodeBlock(bytes, out, written);
    }
  }
  if (flags & HAS_CONTENT_SIZE && view.getBigUint64(6, true) !== BigInt(written)) {
    throw corrupt("LZ4 frame does not hold its stated size");
  }
  return trimmed(out, written);
}

/** The format ends every block with five literals, and starts no match in the last twelve bytes. */
const END_LITERALS = 5;
const END_WITHOUT_MATCH = 12;
const MAX_HASH_BITS = 14;

/** The latest position of each hashed four bytes. Small inputs use, and clear, only the front. */
const positions = new Int32Array(1 << MAX_HASH_BITS);
const smallOutput = new Uint8Array(1 << 16);
const smallOutputView = viewOf(smallOutput);

export function lz4CompressBlock(input: Uint8Array): Uint8Array {
  const size = input.length;
  const capacity = size + Math.ceil(size / 255) + 16;
  const out = capacity <= smallOutput.length ? smallOutput : allocate(capacity);
  const target = out === smallOutput ? smallOutputView : viewOf(out);
  const source = viewOf(input);
  const hashShift = Math.min(28, Math.max(32 - MAX_HASH_BITS, Math.clz32(size)));
  positions.fill(0, 0, 1 << (32 - hashShift));

  const lastMatchStart = size - END_WITHOUT_MATCH;
  const lastMatchEnd = size - END_LITERALS;
  let written = 0;
  let literalStart = 0;
  let misses = 0;
  let at = 1;
  while (at <= lastMatchStart) {
    const word = source.getInt32(at, true);
    const slot = Math.imul(word, 0x9e3779b1 | 0) >>> hashShift;
    const candidate = positions[slot];
    positions[slot] = at;
    const distance = at - candidate;
    if (distance > MAX_DISTANCE || source.getInt32(candidate, true) !== word) {
      // Stride faster the longer nothing matches, so incompressible data costs little.
      at += 1 + (misses++ >> 6);
      continue;
    }

    let end = at + MIN_MATCH;
    while (end + 4 <= lastMatchEnd && source.getInt32(end, true) === source.getInt32(end - distance, true)) end += 4;
    while (end < lastMatchEnd && input[end] === input[end - distance]) end++;
    while (at > literalStart && at > distance && input[at - 1] === input[at - 1 - distance]) at--;

    const literals = at - literalStart;
    const extra = end - at - MIN_MATCH;
    out[written++] = (Math.min(literals, 15) << 4) | Math.min(extra, 15);
    if (literals >= 15) written = writeLength(out, written, literals - 15);
    if (literals > SHORT_COPY) {
      out.set(input.subarray(literalStart, at), written);
    } else {
      for (let done = 0; done < literals; done += 4) {
        target.setInt32(written + done, source.getInt32(literalStart + done, true), true);
      }
    }
    target.setUint16(written + literals, distance, true);
    written += literals + 2;
    if (extra >= 15) written = writeLength(out, written, extra - 15);
    at = literalStart = end;
    misses = 0;
  }

  const literals = size - literalStart;
  out[written++] = Math.min(literals, 15) << 4;
  if (literals >= 15) written = writeLength(out, written, literals - 15);
  copyLiterals(input, literalStart, out, written, literals);
  written += literals;
  return out === smallOutput ? out.slice(0, written) : trimmed(out, written);
}

function writeLength(out: Uint8Array, start: number, length: number): number {
  let at = start;
  let left = length;
  for (; left >= 255; left -= 255) out[at++] = 255;
  out[at] = left;
  return at + 1;
}
