// A few values of mini-block chunks, read where they lie. That beats decoding the chunks for takes and tight filters.
import { allocate, checkedSlice, copyRange, readUint } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import { toNumber } from "../../base/protobuf.js";
import { BLOCK_VALUES, unpackWord, type WordBits, wordBitsOf } from "../../codec/fastlanes.js";
import { allocateOffsets, type Column, fixedColumn, variableColumn } from "../../column/column.js";
import { positionsIn, type Range } from "../../column/ranges.js";
import { type Chunk, firstBuffer, offsetWidthOf } from "./chunk.js";
import { type Encoding, flatBits } from "./encoding.js";

/** For each value: the buffer of its chunk, and its index in there. */
interface Places {
  readonly buffers: readonly Uint8Array[];
  readonly indices: Uint32Array;
}

/** Undefined if the encoding has no direct access. The ranges count through all the chunks. */
export function pickValues(encoding: Encoding, chunks: readonly Chunk[], wanted: readonly Range[]): Column | undefined {
  if (encoding.flat && flatBits(encoding) % 8 === 0) {
    const width = flatBits(encoding) / 8;
    for (const chunk of chunks) checkedSlice(firstBuffer(chunk), 0, chunk.count * width);
    return pickFlat(locate(chunks, wanted), width);
  }
  if (encoding.inlineBitpacking && chunks.every((chunk) => chunk.count <= BLOCK_VALUES)) {
    return pickPacked(locate(chunks, wanted), wordBitsOf(toNumber(encoding.inlineBitpacking.unpackedBits ?? 0)));
  }
  if (!encoding.variable) return undefined;
  return pickVariable(locate(chunks, wanted), offsetWidthOf(flatBits(encoding.variable.offsets)));
}

function locate(chunks: readonly Chunk[], wanted: readonly Range[]): Places {
  const indices = positionsIn(wanted);
  const buffers: Uint8Array[] = [];
  for (let row = 0, at = 0, start = 0; row < indices.length; row++) {
    while (indices[row] >= start + chunks[at].count) start += chunks[at++].count;
    buffers.push(firstBuffer(chunks[at]));
    indices[row] -= start;
  }
  return { buffers, indices };
}

function pickFlat({ buffers, indices }: Places, width: number): Column {
  const bytes = allocate(indices.length * width);
  for (let row = 0; row < indices.length; row++) {
    const start = indices[row] * width;
    copyRange(buffers[row], start, start + width, bytes, row * width);
  }
  return fixedColumn(indices.length, width, bytes);
}

function pickPacked({ buffers, indices }: Places, bits: WordBits): Column {
  const width = bits / 8;
  const bytes = allocate(indices.length * width);
  for (let row = 0; row < indices.length; row++) {
    unpackWord(bits, readUint(buffers[row], 0, width), buffers[row], width, indices[row], bytes, row * width);
  }
  return fixedColumn(indices.length, width, bytes);
}

function pickVariable({ buffers, indices }: Places, width: number): Column {
  const offsetAt = (row: number, step: number): number => readUint(buffers[row], (indices[row] + step) * width, width);
  const offsets = allocateOffsets(indices.length);
  let total = 0;
  for (let row = 0; row < indices.length; row++) {
    const start = offsetAt(row, 0);
    const end = offsetAt(row, 1);
    if (end < start || end > buffers[row].length) {
      throw corrupt("the offsets of values run backwards, or past their chunk");
    }
    total += end - start;
    offsets[row + 1] = total;
  }
  const bytes = allocate(total);
  for (let row = 0; row < indices.length; row++) {
    copyRange(buffers[row], offsetAt(row, 0), offsetAt(row, 1), bytes, offsets[row]);
  }
  return variableColumn(offsets, bytes);
}
