// Byte-stream split stores the first byte of every value, then every second byte, and so on.

import { allocate, viewOf } from "../base/bytes.js";
import { corrupt, invalidInput } from "../base/errors.js";

export function splitByteStreams(values: Uint8Array, width: number): Uint8Array {
  if (!holdsWholeValues(values, width)) throw invalidInput(`${values.length} bytes are not ${width}-byte values`);
  const count = values.length / width;
  const streams = allocate(values.length);
  const source = viewOf(values);
  const target = viewOf(streams);
  const tiled = tiledCount(count, width);
  for (let byte = 0; tiled > 0 && byte < width; byte += 4) {
    transposeTiles(source, byte, width, 4 * width, target, byte * count, count, 4, tiled / 4);
  }
  for (let index = tiled; index < count; index++) {
    for (let byte = 0; byte < width; byte++) streams[byte * count + index] = values[index * width + byte];
  }
  return streams;
}

export function joinByteStreams(streams: Uint8Array, width: number): Uint8Array {
  if (!holdsWholeValues(streams, width)) throw corrupt(`${streams.length} bytes are not ${width} equal byte streams`);
  const count = streams.length / width;
  const values = allocate(streams.length);
  const source = viewOf(streams);
  const target = viewOf(values);
  const tiled = tiledCount(count, width);
  for (let byte = 0; tiled > 0 && byte < width; byte += 4) {
    transposeTiles(source, byte * count, count, 4, target, byte, width, 4 * width, tiled / 4);
  }
  for (let index = tiled; index < count; index++) {
    for (let byte = 0; byte < width; byte++) values[index * width + byte] = streams[byte * count + index];
  }
  return values;
}

function holdsWholeValues(bytes: Uint8Array, width: number): boolean {
  return Number.isInteger(width) && width > 0 && bytes.length % width === 0;
}

/** How many values can move as tiles of four values by four bytes. */
function tiledCount(count: number, width: number): number {
  return width % 4 === 0 ? count - (count % 4) : 0;
}

/** Transposes tiles of 4 x 4 bytes. A pitch is the distance between a tile's rows, a step that between tiles. */
function transposeTiles(
  source: DataView,
  sourceStart: number,
  sourcePitch: number,
  sourceStep: number,
  target: DataView,
  targetStart: number,
  targetPitch: number,
  targetStep: number,
  tiles: number,
): void {
  for (let tile = 0, from = sourceStart, to = targetStart; tile < tiles; tile++, from += sourceStep, to += targetStep) {
    const row0 = source.getInt32(from, true);
    const row1 = source.getInt32(from + sourcePitch, true);
    const row2 = source.getInt32(from + 2 * sourcePitch, true);
    const row3 = source.getInt32(from + 3 * sourcePitch, true);
    const evenTop = (row0 & 0x00ff00ff) | ((row1 & 0x00ff00ff) << 8);
    const oddTop = ((row0 >>> 8) & 0x00ff00ff) | (row1 & ~0x00ff00ff);
    const evenBottom = (row2 & 0x00ff00ff) | ((row3 & 0x00ff00ff) << 8);
    const oddBottom = ((row2 >>> 8) & 0x00ff00ff) | (row3 & ~0x00ff00ff);
    target.setInt32(to, (evenTop & 0xffff) | (evenBottom << 16), true);
    target.setInt32(to + targetPitch, (oddTop & 0xffff) | (oddBottom << 16), true);
    target.setInt32(to + 2 * targetPitch, (evenTop >>> 16) | (evenBottom & ~0xffff), true);
    target.setInt32(to + 3 * targetPitch, (oddTop >>> 16) | (oddBottom & ~0xffff), true);
  }
}
