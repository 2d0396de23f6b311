// Where a token stands in each document that holds it.
//
// Formats 2 and 3 have one stream for a token, with a part for each posting block. A part holds the gaps of all its
// documents, and each document starts from 0. Every full 128 gaps are a u8 width and a packed group; the rest are
// varints. Format 1 has a list of blocks for each document: a u32 count, then for every full 128 positions a u32 first
// position, a u8 width and packed gaps, and the rest as u32.
import { type ByteBuffer, checkBufferSize } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import { appendGroup, appendVarint, IntegerReader, sumGaps } from "../../codec/lane-packing.js";
import { WRITTEN_BLOCK_SIZE } from "./postings.js";

const GROUP = 128;

const pending = new Uint32Array(GROUP);

function sumOf(values: Uint32Array, start: number, end: number): number {
  let sum = 0;
  for (let i = start; i < end; i++) sum += values[i];
  return sum;
}

/** The positions of all documents, end to end. */
export function decodeSharedPositions(
  bytes: Uint8Array,
  blockOffsets: Uint32Array,
  frequencies: Uint32Array,
  blockSize: number,
): Uint32Array {
  const docCount = frequencies.length;
  const total = sumOf(frequencies, 0, docCount);
  // A group takes at least one byte, which bounds what is allocated.
  if (blockOffsets.length !== Math.ceil(docCount / blockSize) || total > GROUP * bytes.length) {
    throw corrupt("the positions of a token do not match its posting list");
  }
  checkBufferSize(4 * total);
  const positions = new Uint32Array(total);
  const reader = new IntegerReader(bytes);
  for (let block = 0, at = 0; block < blockOffsets.length; block++) {
    if (blockOffsets[block] !== reader.position) throw corrupt("a block of positions does not follow the one before");
    const end = at + sumOf(frequencies, block * blockSize, Math.min(docCount, (block + 1) * blockSize));
    for (; at + GROUP <= end; at += GROUP) reader.group(reader.byte(), GROUP, positions, at);
    for (; at < end; at++) positions[at] = reader.varint();
  }
  reader.expectEnd();
  for (let doc = 0, at = 0; doc < docCount; at += frequencies[doc++]) {
    if (frequencies[doc] > 1) sumGaps(positions, at, at + frequencies[doc], 0);
  }
  return positions;
}

export function decodeDocumentPositions(blocks: readonly Uint8Array[]): Uint32Array {
  const count = blocks.length > 0 ? new IntegerReader(blocks[0]).word() : 0;
  if (blocks.length !== 1 + Math.ceil(count / GROUP)) {
    throw corrupt(`the blocks of a document do not hold its ${count} positions`);
  }
  const positions = new Uint32Array(count);
  for (let block = 1, start = 0; start < count; block++, start += GROUP) {
    const reader = new IntegerReader(blocks[block]);
    if (start + GROUP <= count) {
      const first = reader.word();
      reader.group(reader.byte(), GROUP, positions, start);
      sumGaps(positions, start, start + GROUP, first);
    } else {
      for (let i = start; i < count; i++) positions[i] = reader.word();
    }
    reader.expectEnd();
  }
  for (let i = 1; i < count; i++) if (positions[i] < positions[i - 1]) throw corrupt("positions are out of order");
  return positions;
}

/** Appends the stream of one token, and gives the offset of each block's part from the start of that stream. */
export function encodeSharedPositions(positions: Uint32Array, frequencies: Uint32Array, out: ByteBuffer): number[] {
  const origin = out.length;
  const blockOffsets: number[] = [];
  for (let doc = 0, at = 0; doc < frequencies.length; ) {
    blockOffsets.push(out.length - origin);
    let held = 0;
    for (const blockEnd = Math.min(frequencies.length, doc + WRITTEN_BLOCK_SIZE); doc < blockEnd; doc++) {
      for (let previous = 0, end = at + frequencies[doc]; at < end; previous = positions[at++]) {
        pending[held++] = positions[at] - previous;
        if (held < GROUP) continue;
        appendGroup(out, pending, 0, GROUP);
        held = 0;
      }
    }
    for (let i = 0; i < held; i++) appendVarint(out, pending[i]);
  }
  return blockOffsets;
}
