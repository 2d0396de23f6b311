// A token's posting list: the documents that hold it, and how often each does, in blocks.
//
//   prefix       f32 highest score of the block; blocks of 256 have none
//   full block   u32 first document, u8 width, packed gaps (the first is 0), then the frequencies:
//                  of 128   u8 width, packed values
//                  of 256   u8 width, u8 exception count, packed low bits, (u8 index, varint high bits) for each
//   last block   when it is not full: varint gaps (the first from 0), varint frequencies;
//                in format 1, u32 documents, u32 frequencies
import { type ByteBuffer, bytesOf, totalLength } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import { appendGroup, appendVarint, IntegerReader, sumGaps } from "../../codec/lane-packing.js";

export interface PostingFormat {
  readonly blockSize: 128 | 256;
  readonly hasVarintTail: boolean;
}

export interface Postings {
  /** Strictly ascending. */
  readonly docs: Uint32Array;
  /** At least 1 each. */
  readonly frequencies: Uint32Array;
}

/** The documents in each block that `encodePostings` writes. */
export const WRITTEN_BLOCK_SIZE = 128;

const gaps = new Uint32Array(WRITTEN_BLOCK_SIZE);
const score = new Float32Array(1);
const scoreBytes = bytesOf(score);

export function decodePostings(blocks: readonly Uint8Array[], count: number, format: PostingFormat): Postings {
  const { blockSize, hasVarintTail } = format;
  // A document takes at least one bit, which bounds what is allocated.
  if (blocks.length !== Math.ceil(count / blockSize) || count > 8 * totalLength(blocks)) {
    throw corrupt(`the blocks of a posting list do not hold its ${count} documents`);
  }
  const docs = new Uint32Array(count);
  const frequencies = new Uint32Array(count);
  for (let block = 0, start = 0; start < count; block++, start += blockSize) {
    const reader = new IntegerReader(blocks[block]);
    if (blockSize === 128) reader.skip(scoreBytes.length);
    if (start + blockSize <= count) {
      const first = reader.word();
      reader.group(reader.byte(), blockSize, docs, start);
      sumGaps(docs, start, start + blockSize, first);
      if (blockSize === 128) reader.group(reader.byte(), blockSize, frequencies, start);
      else readPatchedGroup(reader, blockSize, frequencies, start);
    } else if (hasVarintTail) {
      for (let i = start; i < count; i++) docs[i] = reader.varint();
      sumGaps(docs, start, count, 0);
      for (let i = start; i < count; i++) frequencies[i] = reader.varint();
    } else {
      for (let i = start; i < count; i++) docs[i] = reader.word();
      for (let i = start; i < count; i++) frequencies[i] = reader.word();
    }
    reader.expectEnd();
  }
  for (let i = 1; i < count; i++) if (docs[i] <= docs[i - 1]) throw corrupt("a posting list is out of order");
  if (frequencies.includes(0)) throw corrupt("a posting list has a frequency of 0");
  return { docs, frequencies };
}

function readPatchedGroup(reader: IntegerReader, count: number, out: Uint32Array, start: number): void {
  const width = reader.byte();
  const exceptions = reader.byte();
  reader.group(width, count, out, start);
  for (let i = 0; i < exceptions; i++) {
    const at = start + reader.byte();
    const value = out[at] + reader.varint() * 2 ** width;
    if (value > 0xffffffff) throw corrupt("a frequency has more than 32 bits");
    out[at] = value;
  }
}

/** Appends the blocks of format 2 to `out`, and calls `endBlock` after each. */
export function encodePostings(
  docs: Uint32Array,
  frequencies: Uint32Array,
  blockMaxima: ArrayLike<number>,
  out: ByteBuffer,
  endBlock: () => void,
): void {
  const count = docs.length;
  for (let block = 0, start = 0; start < count; block++, start += WRITTEN_BLOCK_SIZE) {
    score[0] = blockMaxima[block];
    out.reserve(4);
    for (let i = 0; i < 4; i++) out.bytes[out.length++] = scoreBytes[i];
    if (start + WRITTEN_BLOCK_SIZE <= count) {
      out.appendUint(4, docs[start]);
      for (let i = 1; i < WRITTEN_BLOCK_SIZE; i++) gaps[i] = docs[start + i] - docs[start + i - 1];
      appendGroup(out, gaps, 0, WRITTEN_BLOCK_SIZE);
      appendGroup(out, frequencies, start, WRITTEN_BLOCK_SIZE);
    } else {
      for (let i = start; i < count; i++) appendVarint(out, i === start ? docs[i] : docs[i] - docs[i - 1]);
      for (let i = start; i < count; i++) appendVarint(out, frequencies[i]);
    }
    endBlock();
  }
}
