// Integers in FastLanes blocks of 1,024.
//
//   inline        the bit width as one word, then one block. A short last block is padded
//   out of line   the width is in the encoding, and blocks follow one another. The last values are a padded block or
//                 else plain words, which the length of the buffer tells
import { allocate, checkedSlice, readUint, writeUint } from "../../base/bytes.js";
import { BLOCK_VALUES, packBlock, packedBlockBytes, unpackBlock, type WordBits } from "../../codec/fastlanes.js";
import { allocatePiece } from "../../codec/output.js";

const wholeBlock = new Uint8Array(8 * BLOCK_VALUES);

/** Fills `out`, which may be shorter than a block. */
function unpackInto(bits: WordBits, width: number, packed: Uint8Array, out: Uint8Array): void {
  const isWhole = out.length === (BLOCK_VALUES * bits) / 8;
  unpackBlock(bits, width, packed, isWhole ? out : wholeBlock);
  if (!isWhole) out.set(wholeBlock.subarray(0, out.length));
}

function packInto(bits: WordBits, width: number, values: Uint8Array, out: Uint8Array): void {
  const isWhole = values.length === (BLOCK_VALUES * bits) / 8;
  if (!isWhole) wholeBlock.fill(0).set(values);
  packBlock(bits, width, isWhole ? values : wholeBlock, out);
}

export function unpackInline(bits: WordBits, packed: Uint8Array, out: Uint8Array): void {
  if (out.length > 0) unpackInto(bits, readUint(packed, 0, bits / 8), packed.subarray(bits / 8), out);
}

export function packInline(bits: WordBits, width: number, values: Uint8Array): Uint8Array {
  const packed = allocatePiece(bits / 8 + packedBlockBytes(width));
  writeUint(packed, 0, 1, width);
  packInto(bits, width, values, packed.subarray(bits / 8));
  return packed;
}

export function unpackOutOfLine(bits: WordBits, width: number, packed: Uint8Array, count: number): Uint8Array {
  const [plainBlock, packedBlock] = [(BLOCK_VALUES * bits) / 8, packedBlockBytes(width)];
  const blocks = Math.floor(count / BLOCK_VALUES);
  const tail = checkedSlice(packed, blocks * packedBlock, packed.length - blocks * packedBlock);
  const out = allocate((count * bits) / 8);
  for (let i = 0; i < blocks; i++) {
    unpackBlock(bits, width, packed.subarray(i * packedBlock), out.subarray(i * plainBlock));
  }
  const rest = out.subarray(blocks * plainBlock);
  if (tail.length === rest.length) rest.set(tail);
  else if (rest.length > 0) unpackInto(bits, width, tail, rest);
  return out;
}

export function packOutOfLine(bits: WordBits, width: number, values: Uint8Array): Uint8Array {
  const [plainBlock, packedBlock] = [(BLOCK_VALUES * bits) / 8, packedBlockBytes(width)];
  const blocks = Math.floor(values.length / plainBlock);
  const rest = values.subarray(blocks * plainBlock);
  const packed = allocatePiece(blocks * packedBlock + Math.min(rest.length, packedBlock));
  for (let i = 0; i < blocks; i++) {
    packBlock(bits, width, values.subarray(i * plainBlock), packed.subarray(i * packedBlock));
  }
  if (rest.length <= packedBlock) packed.set(rest, blocks * packedBlock);
  else packInto(bits, width, rest, packed.subarray(blocks * packedBlock));
  return packed;
}
