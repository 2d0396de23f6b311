// The values of mini-block chunks, and of the single blocks that hold levels and dictionaries.
import {
  allocate,
  checkBufferSize,
  checkedSlice,
  concatBytes,
  EMPTY_BYTES,
  readUint,
  typed,
  unpackBits,
} from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import { toNumber } from "../../base/protobuf.js";
import { joinByteStreams } from "../../codec/byte-stream-split.js";
import { BLOCK_VALUES, wordBitsOf } from "../../codec/fastlanes.js";
import {
  allocateOffsets,
  type Column,
  type FixedColumn,
  fixedColumn,
  fixedListColumn,
  type VariableColumn,
  validityOrNone,
  variableColumn,
  withValidity,
} from "../../column/column.js";
import { countIn, type Range, selectRanges } from "../../column/ranges.js";
import { decompress } from "../compression.js";
import { asFixed, bytesForBits, expandFsst, unpackFields } from "../leaf-values.js";
import { unpackInline, unpackOutOfLine } from "./bit-packing.js";
import { type Chunk, firstBuffer, offsetWidthOf } from "./chunk.js";
import { type Encoding, flatBits, inner, schemeOf, unknownEncoding } from "./encoding.js";
import { pickValues } from "./pick-values.js";
import { decodeRuns } from "./run-length.js";

/** Up to this share of the values, picking each one beats decoding them all. */
const SPARSE_SHARE = 1 / 24;

/** The `wanted` values of chunks, as one column. The others are decoded no further than need be. */
export function decodeChunks(encoding: Encoding, chunks: readonly Chunk[], wanted: readonly Range[]): Column {
  if (encoding.fsst) {
    return expandFsst(
      encoding.fsst.symbolTable ?? EMPTY_BYTES,
      decodeChunks(inner(encoding.fsst.values), chunks, wanted),
    );
  }
  if (encoding.general) {
    // Only the first buffer of a chunk is compressed.
    const scheme = schemeOf(encoding.general.compression);
    const plain = chunks.map((chunk) => ({
      ...chunk,
      buffers: chunk.buffers.with(0, decompress(scheme, firstBuffer(chunk))),
    }));
    return decodeChunks(inner(encoding.general.values), plain, wanted);
  }
  const isSparse = countIn(wanted) <= SPARSE_SHARE * valueCount(chunks);
  return (isSparse && pickValues(encoding, chunks, wanted)) || selectRanges(decodeAll(encoding, chunks), wanted);
}

function valueCount(chunks: readonly Chunk[]): number {
  return chunks.reduce((total, chunk) => total + chunk.count, 0);
}

function decodeAll(encoding: Encoding, chunks: readonly Chunk[]): Column {
  const length = valueCount(chunks);
  const joined = (width: number, decode: (chunk: Chunk) => Uint8Array): FixedColumn =>
    fixedColumn(length, width, concatBytes(chunks.map(decode)));

  if (encoding.flat) {
    const bits = flatBits(encoding);
    if (bits === 1) return joined(1, flagsOf);
    const width = bytesForBits(bits);
    return joined(width, (chunk) => checkedSlice(firstBuffer(chunk), 0, chunk.count * width));
  }
  if (encoding.inlineBitpacking) {
    const bits = wordBitsOf(toNumber(encoding.inlineBitpacking.unpackedBits ?? 0));
    if (chunks.some((chunk) => chunk.count > BLOCK_VALUES)) throw corrupt("a bit-packed chunk has too many values");
    const bytes = allocate((length * bits) / 8);
    let at = 0;
    for (const chunk of chunks) {
      const end = at + (chunk.count * bits) / 8;
      unpackInline(bits, firstBuffer(chunk), bytes.subarray(at, end));
      at = end;
    }
    return fixedColumn(length, bits / 8, bytes);
  }
  if (encoding.outOfLineBitpacking) {
    const bits = wordBitsOf(toNumber(encoding.outOfLineBitpacking.unpackedBits ?? 0));
    const packedBits = flatBits(encoding.outOfLineBitpacking.values);
    return joined(bits / 8, (chunk) => unpackOutOfLine(bits, packedBits, firstBuffer(chunk), chunk.count));
  }
  if (encoding.rle) {
    const [width, lengthWidth] = [encoding.rle.values, encoding.rle.runLengths].map(flatBits).map(bytesForBits);
    return joined(width, ({ count, buffers: [values = EMPTY_BYTES, lengths = EMPTY_BYTES] }) =>
      decodeRuns({ values, lengths }, width, lengthWidth, count),
    );
  }
  if (encoding.byteStreamSplit) {
    const width = wordBitsOf(flatBits(encoding.byteStreamSplit.values)) / 8;
    return joined(width, (chunk) => joinByteStreams(checkedSlice(firstBuffer(chunk), 0, chunk.count * width), width));
  }
  if (encoding.variable) {
    const width = offsetWidthOf(flatBits(encoding.variable.offsets));
    const parts = chunks.map((chunk) => ({
      count: chunk.count,
      offsets: firstBuffer(chunk),
      bytes: firstBuffer(chunk),
    }));
    return joinVariable(parts, width, length);
  }
  if (encoding.fixedSizeList) {
    const { dimension, values, hasValidity } = encoding.fixedSizeList;
    const size = toNumber(dimension ?? 0);
    const itemChunks = chunks.map(({ count, buffers }) => ({ count: count * size, buffers }));
    if (!hasValidity) return fixedListColumn(length, size, decodeAll(inner(values), itemChunks));
    const validity = validityOrNone(concatBytes(itemChunks.map(flagsOf)));
    const items = decodeAll(
      inner(values),
      itemChunks.map((chunk) => ({ ...chunk, buffers: chunk.buffers.slice(1) })),
    );
    return fixedListColumn(length, size, withValidity(items, validity));
  }
  if (encoding.packedStruct) {
    const widths = (encoding.packedStruct.bitsPerField ?? []).map(toNumber).map(bytesForBits);
    return unpackFields(asFixed(decodeAll(inner(encoding.packedStruct.values), chunks), "packed structs"), widths);
  }
  if (encoding.constant && !encoding.constant.value?.length) return fixedColumn(length, 0, EMPTY_BYTES);
  throw unknownEncoding(encoding, "in a mini-block page");
}

/** A whole buffer of `count` values. It frames what a chunk would keep in separate buffers. */
export function decodeBlock(encoding: Encoding, bytes: Uint8Array, count: number): Column {
  if (encoding.general) {
    return decodeBlock(
      inner(encoding.general.values),
      decompress(schemeOf(encoding.general.compression), bytes),
      count,
    );
  }
  if (encoding.variable) return decodeVariableBlock(bytes, count);
  if (!encoding.rle) return decodeAll(encoding, [{ count, buffers: [bytes] }]);
  // A u64 size of the values, the values, and the lengths.
  const values = checkedSlice(bytes, 8, readUint(bytes, 0, 8));
  return decodeAll(encoding, [{ count, buffers: [values, bytes.subarray(8 + values.length)] }]);
}

export function decodeLevels(encoding: Encoding, bytes: Uint8Array, count: number): Uint8Array {
  const levels = asFixed(decodeBlock(encoding, bytes, count), "levels");
  if (levels.width !== 2) throw corrupt("levels are not 16 bits wide");
  return levels.bytes;
}

/**
 * Two words, the bits of an offset and where the bytes start, then zero-based offsets, then the bytes. Early files
 * have the bits as one byte, and the count of values between the two.
 */
function decodeVariableBlock(block: Uint8Array, count: number): VariableColumn {
  const width = offsetWidthOf(readUint(block, 0, 1));
  const isEarly = readUint(block, 1, 3) !== 0;
  const header = isEarly ? 1 + 2 * width : 2 * width;
  const bytes = block.subarray(readUint(block, header - width, width));
  return joinVariable([{ count, offsets: block.subarray(header), bytes }], width, count);
}

function joinVariable(
  parts: readonly { count: number; offsets: Uint8Array; bytes: Uint8Array }[],
  offsetWidth: number,
  length: number,
): VariableColumn {
  const step = offsetWidth / 4;
  const stored = parts.map((part) => typed(Int32Array, checkedSlice(part.offsets, 0, (part.count + 1) * offsetWidth)));
  const offsets = allocateOffsets(length);
  let row = 0;
  let total = 0;
  const pieces = parts.map(({ count, bytes }, p) => {
    const words = stored[p];
    const piece = checkedSlice(bytes, words[0], words[count * step] - words[0]);
    checkBufferSize(total + piece.length);
    shiftOffsets(words, step, offsets.subarray(row, row + count + 1), total - words[0]);
    row += count;
    total += piece.length;
    return piece;
  });
  return variableColumn(offsets, concatBytes(pieces));
}

function shiftOffsets(words: Int32Array, step: number, out: Int32Array, shift: number): void {
  for (let i = 1; i < out.length; i++) {
    if (words[i * step] < words[(i - 1) * step]) throw corrupt("the offsets of values run backwards");
    out[i] = words[i * step] + shift;
  }
}

function flagsOf(chunk: Chunk): Uint8Array {
  return unpackBits(checkedSlice(firstBuffer(chunk), 0, Math.ceil(chunk.count / 8)), 0, chunk.count);
}
