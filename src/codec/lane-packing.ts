// The integer runs of a full-text index: groups that are bit-packed in lanes, and varints for what fills no group.
//
// A group is 128 or 256 values of one bit width, in 4 or 8 lanes of 32 values. Value i belongs to lane i mod lanes.
// A lane is a stream of u32 words, low bits first, and the lanes take turns word by word. This is not FastLanes.
import type { ByteBuffer } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";

const LANE_VALUES = 32;
const MAX_VARINT_BYTES = 5;

function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

/** Reads unsigned 32-bit integers from the front of some bytes, and never past their end. */
export class IntegerReader {
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Steps over `size` bytes, and gives the position of the first. */
  skip(size: number): number {
    const start = this.position;
    if (start + size > this.bytes.length) throw corrupt("a block of integers ends too early");
    this.position += size;
    return start;
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  word(): number {
    return wordAt(this.bytes, this.skip(4)) >>> 0;
  }

  varint(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift === 28 && byte > 15) throw corrupt("a varint has more than 32 bits");
      value |= (byte & 127) << shift;
      if (byte < 128) return value >>> 0;
    }
  }

  /** Unpacks a group of `count` values into `out`, from `start`. */
  group(width: number, count: number, out: Uint32Array, start: number): void {
    if (width > 32) throw corrupt(`integers are packed in ${width} bits each`);
    if (width === 0) {
      out.fill(0, start, start + count);
      return;
    }
    const { bytes } = this;
    const lanes = count / LANE_VALUES;
    const stride = 4 * lanes;
    const first = this.skip(width * stride);
    const mask = -1 >>> (32 - width);
    for (let bit = 0, to = start; bit < LANE_VALUES * width; bit += width) {
      const shift = bit & 31;
      for (let lane = 0, at = first + (bit >> 5) * stride; lane < lanes; lane++, at += 4) {
        const high = shift + width > 32 ? wordAt(bytes, at + stride) << (32 - shift) : 0;
        out[to++] = ((wordAt(bytes, at) >>> shift) | high) & mask;
      }
    }
  }

  expectEnd(): void {
    if (this.position !== this.bytes.length) throw corrupt("a block of integers is longer than its values");
  }
}

export function appendVarint(out: ByteBuffer, value: number): void {
  out.reserve(MAX_VARINT_BYTES);
  const { bytes } = out;
  let rest = value;
  for (; rest > 127; rest >>>= 7) bytes[out.length++] = rest | 128;
  bytes[out.length++] = rest;
}

/** Appends a byte with the least width that holds `count` values from `start`, and then their group. */
export function appendGroup(out: ByteBuffer, values: Uint32Array, start: number, count: number): void {
  let seen = 0;
  for (let i = start; i < start + count; i++) seen |= values[i];
  const width = 32 - Math.clz32(seen);
  const lanes = count / LANE_VALUES;
  const stride = 4 * lanes;
  out.reserve(1 + width * stride);
  const { bytes } = out;
  bytes[out.length++] = width;
  for (let lane = 0; lane < lanes; lane++) {
    let word = 0;
    let filled = 0;
    for (let i = start + lane, at = out.length + 4 * lane; i < start + count; i += lanes) {
      word |= values[i] << filled;
      filled += width;
      if (filled < 32) continue;
      for (let byte = 0; byte < 4; byte++) bytes[at + byte] = word >>> (8 * byte);
      at += stride;
      filled -= 32;
      word = filled === 0 ? 0 : values[i] >>> (width - filled);
    }
  }
  out.length += width * stride;
}

/** Turns the gaps from `start` up to `end` into running sums, which begin at `base`. */
export function sumGaps(values: Uint32Array, start: number, end: number, base: number): void {
  let sum = base;
  for (let i = start; i < end; i++) {
    sum += values[i];
    values[i] = sum;
  }
  if (sum > 0xffffffff) throw corrupt("gaps add up to more than 32 bits");
}
