// The ways in which the values of a mini-block page can be cut into chunks and encoded.
import { concatBytes, packBits, paddingFor, typed } from "../../base/bytes.js";
import { splitByteStreams } from "../../codec/byte-stream-split.js";
import { BLOCK_VALUES, type WordBits } from "../../codec/fastlanes.js";
import { allocatePiece } from "../../codec/output.js";
import { asLayout, type Column, type FixedColumn, type VariableColumn } from "../../column/column.js";
import { compress, type Scheme } from "../compression.js";
import { packInline } from "./bit-packing.js";
import { type Encoding, flat, general, variable } from "./encoding.js";
import { encodeRuns } from "./run-length.js";

const MAX_CHUNK_VALUES = 4096;
/** A chunk is the least that a read of one value fetches. */
const CHUNK_BYTES = 8192;

export interface ChunkCodec {
  readonly encoding: Encoding;
  /** How many values the chunk at `start` may take: a power of two, and at least 2. */
  lengthAt(start: number): number;
  /** The same number of buffers for every chunk, each in pieces. */
  encode(start: number, end: number): Uint8Array[][];
}

function lengthWithin(bytesFor: (count: number) => number): number {
  let count = MAX_CHUNK_VALUES;
  while (count > 2 && bytesFor(count) > CHUNK_BYTES) count /= 2;
  return count;
}

function lengthForWidth(width: number): () => number {
  const length = lengthWithin((count) => count * width);
  return () => length;
}

function bytesIn({ bytes, width }: FixedColumn, start: number, end: number): Uint8Array {
  return bytes.subarray(start * width, end * width);
}

/** Fixed-width values as they are. Each level of items that has nulls puts a bitmap before them. */
export function plainCodec(values: Column, isBool: boolean): ChunkCodec {
  const describe = (column: Column): { encoding: Encoding; bits: number; encode: ChunkCodec["encode"] } => {
    if (column.layout !== "fixedList") {
      const fixed = asLayout(column, "fixed");
      const bits = isBool ? 1 : 8 * fixed.width;
      const pack = isBool ? packBits : (bytes: Uint8Array): Uint8Array => bytes;
      return { encoding: flat(bits), bits, encode: (start, end) => [[pack(bytesIn(fixed, start, end))]] };
    }
    const { size, items } = column;
    const { validity } = items;
    const item = describe(items);
    return {
      encoding: { fixedSizeList: { dimension: size, values: item.encoding, hasValidity: validity !== undefined } },
      bits: size * (item.bits + (validity ? 1 : 0)),
      encode: (start, end) => [
        ...(validity ? [[packBits(validity.subarray(start * size, end * size))]] : []),
        ...item.encode(start * size, end * size),
      ],
    };
  };
  const { encoding, bits, encode } = describe(values);
  return { encoding, encode, lengthAt: lengthForWidth(bits / 8) };
}

/** `widths` has the bits that each block of values needs. */
export function bitPackedCodec(values: FixedColumn, bits: WordBits, widths: readonly number[]): ChunkCodec {
  return {
    encoding: { inlineBitpacking: { unpackedBits: bits } },
    lengthAt: () => BLOCK_VALUES,
    encode: (start, end) => [[packInline(bits, widths[start / BLOCK_VALUES], bytesIn(values, start, end))]],
  };
}

export function runLengthCodec(values: FixedColumn): ChunkCodec {
  return {
    encoding: { rle: { values: flat(8 * values.width), runLengths: flat(8) } },
    // Even without a single run, this many values fit the 32 KiB that a chunk of version 2.1 may have.
    lengthAt: () => 2048,
    encode(start, end) {
      const runs = encodeRuns(bytesIn(values, start, end), values.width);
      return [[runs.values], [runs.lengths]];
    },
  };
}

export function byteStreamCodec(values: FixedColumn): ChunkCodec {
  return {
    encoding: { byteStreamSplit: { values: flat(8 * values.width) } },
    lengthAt: lengthForWidth(values.width),
    encode: (start, end) => [[splitByteStreams(bytesIn(values, start, end), values.width)]],
  };
}

/** One more offset than there are values, counted from the start of the buffer, then the bytes, padded to an offset. */
export function variableCodec({ offsets, bytes, length }: VariableColumn, isLarge: boolean): ChunkCodec {
  const step = isLarge ? 2 : 1;
  return {
    encoding: variable(isLarge),
    lengthAt: (start) =>
      lengthWithin((count) => {
        const end = Math.min(length, start + count);
        return offsets[end] - offsets[start] + 4 * step * (end - start);
      }),
    encode(start, end) {
      const head = allocatePiece(4 * step * (end - start + 1));
      const words = typed(Int32Array, head);
      const shift = head.length - offsets[start];
      for (let i = start; i <= end; i++) words[step * (i - start)] = offsets[i] + shift;
      const used = bytes.subarray(offsets[start], offsets[end]);
      return [[head, used, paddingFor(used.length, 4 * step)]];
    },
  };
}

/** Compresses the first buffer of each chunk. */
export function compressedCodec(codec: ChunkCodec, scheme: Scheme, level: number | undefined): ChunkCodec {
  return {
    ...codec,
    encoding: general(scheme, codec.encoding),
    encode(start, end) {
      const [first, ...rest] = codec.encode(start, end);
      return [[compress(scheme, concatBytes(first), level)], ...rest];
    },
  };
}
