// The outer structure of Zstandard data (RFC 8878), read without decompressing anything.
//
// Frame: magic, descriptor, window size unless single-segment, optional dictionary id, optional content size, blocks,
// optional checksum. Block: a 3-byte header (last flag, 2 bits of type, 21 bits of size), then its content.

import { checkedSlice, readUint } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";

export const FRAME_MAGIC = 0xfd2fb528;
export const MAX_BLOCK_BYTES = 128 * 1024;

const BLOCK_HEADER_BYTES = 3;
const SKIPPABLE_MAGIC = 0x184d2a50;
const SINGLE_SEGMENT = 0x20;
const RESERVED_FLAG = 0x08;
const HAS_CHECKSUM = 0x04;
const DICTIONARY_ID_BYTES = [0, 1, 2, 4];
export const RLE_BLOCK = 1;
export const COMPRESSED_BLOCK = 2;
const RESERVED_BLOCK = 3;

export interface ZstdFrame {
  bytes: Uint8Array;
  /** Positions in `bytes`. */
  blocksStart: number;
  lastBlockStart: number;
  blocksEnd: number;
  /** Streamed frames do not state it. */
  contentSize: number | undefined;
  /** The most that the blocks could expand to. */
  maxContentSize: number;
}

export function splitFrames(input: Uint8Array): ZstdFrame[] {
  const frames: ZstdFrame[] = [];
  let at = 0;
  do {
    const magic = readUint(input, at, 4);
    if (magic === FRAME_MAGIC) {
      const frame = readFrame(input.subarray(at));
      frames.push(frame);
      at += frame.bytes.length;
    } else if (magic >>> 4 === SKIPPABLE_MAGIC >>> 4) {
      at += 8 + readUint(input, at + 4, 4);
    } else {
      throw corrupt("Not a Zstandard frame");
    }
  } while (at !== input.length);
  return frames;
}

function readFrame(input: Uint8Array): ZstdFrame {
  const descriptor = readUint(input, 4, 1);
  if (descriptor & RESERVED_FLAG) throw corrupt("Zstandard frame sets a reserved flag");
  const singleSegment = (descriptor & SINGLE_SEGMENT) !== 0;
  let at = singleSegment ? 5 : 6;
  const dictionaryIdBytes = DICTIONARY_ID_BYTES[descriptor & 3];
  if (readUint(input, at, dictionaryIdBytes) !== 0) throw corrupt("Zstandard frame needs a dictionary");
  at += dictionaryIdBytes;
  const sizeBytes = descriptor >> 6 === 0 ? Number(singleSegment) : 1 << (descriptor >> 6);
  const statedSize = readUint(input, at, sizeBytes) + (sizeBytes === 2 ? 256 : 0);
  at += sizeBytes;

  const blocksStart = at;
  let lastBlockStart: number;
  let maxContentSize = 0;
  let header: number;
  do {
    lastBlockStart = at;
    header = readUint(input, at, BLOCK_HEADER_BYTES);
    const type = (header >> 1) & 3;
    const size = header >> 3;
    if (type === RESERVED_BLOCK || size > MAX_BLOCK_BYTES) throw corrupt("Zstandard block has an invalid header");
    maxContentSize += type === COMPRESSED_BLOCK ? MAX_BLOCK_BYTES : size;
    at += BLOCK_HEADER_BYTES + (type === RLE_BLOCK ? 1 : size);
  } while ((header & 1) === 0);
  const end = at + (descriptor & HAS_CHECKSUM ? 4 : 0);

  return {
    bytes: checkedSlice(input, 0, end),
    blocksStart,
    lastBlockStart,
    blocksEnd: at,
    contentSize: sizeBytes === 0 ? undefined : statedSize,
    maxContentSize,
  };
}
