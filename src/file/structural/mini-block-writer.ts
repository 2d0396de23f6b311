// Writes a mini-block page. "Word" is u16 in version 2.1 and u32 in 2.2.
//
//   chunk words        for each chunk, (size / 8 - 1) << 4 | log2(value count). The last takes the rest, and has 0
//   chunk              u16 entry count (0 without levels), a u16 size for each kind of level, a word for the size of
//                      each value buffer, then the levels and those buffers. Each part is padded to 8 bytes
//   repetition index   for each chunk, u64 rows that end in it and u64 entries of a row that goes on
import { alignUp, bytesOf, packUints, paddingFor, totalLength, writeUint } from "../../base/bytes.js";
import { allocatePiece } from "../../codec/output.js";
import { packOutOfLine } from "./bit-packing.js";
import type { ChunkCodec } from "./chunk-codecs.js";
import { type Encoding, flat } from "./encoding.js";
import type { PageContent } from "./page.js";
import type { Shredded } from "./shred.js";

const MAX_U16 = 0xffff;
/** Fewer levels than this are smaller as they are than as a block. */
const MIN_PACKED_LEVELS = 64;

export interface StoredDictionary {
  readonly encoding: Encoding;
  readonly length: number;
  readonly pieces: readonly Uint8Array[];
}

/** Undefined if some chunk would be larger than the format allows. */
export function encodeMiniBlock(
  entries: Shredded,
  codec: ChunkCodec,
  largeChunks: boolean,
  dictionary?: StoredDictionary,
): PageContent | undefined {
  const { layers, entryCount, repetition, definition } = entries;
  const valueCount = entries.values.length;
  const wordWidth = largeChunks ? 4 : 2;
  const repetitionCodec = repetition && levelCodec(repetition, layers.maxRepetition);
  const definitionCodec = definition && levelCodec(definition, layers.maxDefinition);
  const levelCodecs = [repetitionCodec, definitionCodec].filter((levels) => levels !== undefined);

  const chunks: Uint8Array[] = [];
  let valueBufferCount = 0;
  const words: number[] = [];
  const rowIndex: number[] = [];
  for (let start = 0, firstEntry = 0; start < valueCount; ) {
    const end = Math.min(valueCount, start + codec.lengthAt(start));
    const isLast = end === valueCount;
    const endEntry = isLast ? entryCount : entryAfter(entries, firstEntry, end - start);
    const levels = levelCodecs.map((level) => level.encode(firstEntry, endEntry));
    const values = codec.encode(start, end);
    const chunk = frameChunk(levels, values, endEntry - firstEntry, wordWidth);
    const size = totalLength(chunk);
    const fitsLevels = levels.every((bytes) => bytes.length <= MAX_U16 && endEntry - firstEntry <= MAX_U16);
    if (!fitsLevels || size / 8 > 2 ** (8 * wordWidth - 4)) return undefined;
    chunks.push(...chunk);
    valueBufferCount = values.length;
    words.push((size / 8 - 1) * 16 + (isLast ? 0 : Math.log2(end - start)));
    if (repetition) rowIndex.push(...countRows(repetition, firstEntry, endEntry, layers.maxRepetition));
    [start, firstEntry] = [end, endEntry];
  }

  const buffers = [[packUints(words, wordWidth)], chunks];
  if (dictionary) buffers.push([...dictionary.pieces]);
  if (repetition) buffers.push([packUints(rowIndex, 8)]);
  const miniBlock = {
    repetition: repetitionCodec?.encoding,
    definition: definitionCodec?.encoding,
    values: codec.encoding,
    dictionary: dictionary?.encoding,
    dictionarySize: dictionary?.length,
    layers: layers.kinds,
    valueBufferCount,
    repetitionIndexDepth: repetition ? 1 : 0,
    valueCount,
    largeChunks,
  };
  return { layout: { miniBlock }, buffers };
}

/** The pieces of a chunk, from those of its buffers. They go to the store as they are, which saves a copy. */
function frameChunk(levels: Uint8Array[], values: Uint8Array[][], entryCount: number, wordWidth: number): Uint8Array[] {
  const header = allocatePiece(alignUp(2 + 2 * levels.length + wordWidth * values.length, 8));
  const pieces = [header];
  let at = 2;
  const add = (buffer: Uint8Array[], sizeWidth: number): void => {
    const size = totalLength(buffer);
    writeUint(header, at, sizeWidth, size);
    at += sizeWidth;
    pieces.push(...buffer);
    if (size % 8 > 0) pieces.push(paddingFor(size, 8));
  };
  if (levels.length > 0) writeUint(header, 0, 2, entryCount);
  for (const bytes of levels) add([bytes], 2);
  for (const buffer of values) add(buffer, wordWidth);
  return pieces;
}

function levelCodec(
  levels: Uint16Array,
  max: number,
): { encoding: Encoding; encode(start: number, end: number): Uint8Array } {
  const slice = (start: number, end: number): Uint8Array => bytesOf(levels.subarray(start, end));
  if (levels.length < MIN_PACKED_LEVELS) return { encoding: flat(16), encode: slice };
  const width = 32 - Math.clz32(max);
  return {
    encoding: { outOfLineBitpacking: { unpackedBits: 16, values: flat(width) } },
    encode: (start, end) => packOutOfLine(16, width, slice(start, end)),
  };
}

/** The entry after the one that holds the last of `valueCount` values. */
function entryAfter({ repetition, definition, layers }: Shredded, firstEntry: number, valueCount: number): number {
  if (!repetition || !definition) return firstEntry + valueCount;
  let entry = firstEntry;
  for (let seen = 0; seen < valueCount; entry++) if (definition[entry] <= layers.maxWithValue) seen++;
  return entry;
}

function countRows(repetition: Uint16Array, start: number, end: number, rowLevel: number): [number, number] {
  let [ended, unfinished] = [0, 0];
  for (let i = start + 1; i <= end; i++) {
    unfinished++;
    if (i < repetition.length && repetition[i] !== rowLevel) continue;
    ended++;
    unfinished = 0;
  }
  return [ended, unfinished];
}
