// Sets of 64-bit row ids, as one Roaring bitmap of the low halves for each high half. Indices use two framings:
//
//   wide    u64 count, then for each: u32 high half, bitmap
//   sized   u32 count, then for each: u32 high half, u32 byte length, bitmap. No bytes stand for a whole fragment
import { ByteBuffer, checkBufferSize, checkedSlice, readUint, totalLength } from "../base/bytes.js";
import { unsupported } from "../base/errors.js";
import { decodeRoaring, encodeRoaring, roaringSize } from "./roaring.js";

interface Part {
  readonly high: number;
  readonly lows: Uint32Array;
}

function joinParts(parts: readonly Part[]): Float64Array {
  const count = totalLength(parts.map(({ lows }) => lows));
  checkBufferSize(8 * count);
  const ids = new Float64Array(count);
  let at = 0;
  for (const { high, lows } of parts) for (let i = 0; i < lows.length; i++) ids[at++] = high * 2 ** 32 + lows[i];
  return ids;
}

/** A set with more than `maxValues` is corrupt. */
export function decodeWideRoaring(bytes: Uint8Array, maxValues: number): Float64Array {
  const parts: Part[] = [];
  for (let left = readUint(bytes, 0, 8), at = 8, room = maxValues; left > 0; left--) {
    const [high, bitmap] = [readUint(bytes, at, 4), bytes.subarray(at + 4)];
    const lows = decodeRoaring(bitmap, room);
    parts.push({ high, lows });
    room -= lows.length;
    at += 4 + roaringSize(bitmap);
  }
  return joinParts(parts);
}

export function decodeSizedRoaring(bytes: Uint8Array, maxValues: number): Float64Array {
  const parts: Part[] = [];
  for (let left = readUint(bytes, 0, 4), at = 4, room = maxValues; left > 0; left--) {
    const [high, size] = [readUint(bytes, at, 4), readUint(bytes, at + 4, 4)];
    if (size === 0) throw unsupported("a set of rows that names a whole fragment is not supported");
    const lows = decodeRoaring(checkedSlice(bytes, at + 8, size), room);
    parts.push({ high, lows });
    room -= lows.length;
    at += 8 + size;
  }
  return joinParts(parts);
}

export function encodeSizedRoaring(ascending: Float64Array): Uint8Array {
  const out = new ByteBuffer(32 + 2 * ascending.length);
  out.appendUint(4, 0);
  let count = 0;
  for (let first = 0, next = 0; first < ascending.length; first = next, count++) {
    const high = Math.floor(ascending[first] / 2 ** 32);
    while (next < ascending.length && ascending[next] < (high + 1) * 2 ** 32) next++;
    // Making a Uint32Array keeps the low half of each.
    const bitmap = encodeRoaring(new Uint32Array(ascending.subarray(first, next)));
    out.appendUint(4, high);
    out.appendUint(4, bitmap.length);
    out.append(bitmap);
  }
  new DataView(out.bytes.buffer).setUint32(0, count, true);
  return out.view();
}
