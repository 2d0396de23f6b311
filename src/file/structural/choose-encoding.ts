// Chooses how to compress the values of a page, from cheap statistics.
import { bytesOf, concatBytes, packBits, totalLength, uintBytes } from "../../base/bytes.js";
import { BLOCK_VALUES, bitWidthOf, isWordBits, packedBlockBytes } from "../../codec/fastlanes.js";
import { type FsstEncoder, takeSample, trainFsst } from "../../codec/fsst-train.js";
import { byteSizeOf, type Column, type FixedColumn, type VariableColumn, variableColumn } from "../../column/column.js";
import { offsetWords, usedBytes } from "../../column/concat.js";
import { buildDictionary, type Dictionary, type ScalarColumn } from "../../column/dictionary.js";
import { sliceColumn } from "../../column/select.js";
import { availableScheme, compress } from "../compression.js";
import { type EncodingHints, requestedScheme } from "../hints.js";
import { mapValues } from "../leaf-values.js";

import {
  bitPackedCodec,
  byteStreamCodec,
  type ChunkCodec,
  compressedCodec,
  plainCodec,
  runLengthCodec,
  variableCodec,
} from "./chunk-codecs.js";
import { type Encoding, flat, general, variable } from "./encoding.js";
import type { ZippedValues } from "./full-zip-writer.js";
import type { StoredDictionary } from "./mini-block-writer.js";
import { countRuns } from "./run-length.js";

const MIN_DICTIONARY_ROWS = 100;
const DICTIONARY_SAMPLE = 4096;
/** Below this, the symbol table eats what FSST saves. */
const MIN_FSST_BYTES = 32 * 1024;
/** From this size, a value is long enough to be compressed on its own. */
const LARGE_VALUE_BYTES = 32 * 1024;
/** Compression must bring the size down to this share, to be worth decoding. */
const WORTHWHILE = 0.9;

/** What the choice depends on, besides the values. */
export interface LeafTraits extends EncodingHints {
  /** Whether the innermost values are booleans. */
  readonly isBool: boolean;
  readonly isText: boolean;
  /** Whether offsets have 64 bits. */
  readonly isLarge: boolean;
}

export function chooseChunkCodec(values: Column, traits: LeafTraits): ChunkCodec {
  const scheme = requestedScheme(traits);
  let codec: ChunkCodec;
  if (values.layout === "variable") {
    const fsst = tryFsst(values, traits);
    codec = fsst
      ? { ...variableCodec(fsst.values, traits.isLarge), encoding: fsst.encoding }
      : variableCodec(values, traits.isLarge);
  } else if (values.layout === "fixed" && !traits.isBool && traits.compression !== "none") {
    codec = chooseForWords(values, traits);
  } else codec = plainCodec(values, traits.isBool);
  return scheme ? compressedCodec(codec, scheme, traits.level) : codec;
}

function chooseForWords(values: FixedColumn, traits: LeafTraits): ChunkCodec {
  const { bytes, width, length } = values;
  const bits = 8 * width;
  if (!isWordBits(bits)) return plainCodec(values, false);
  const widths: number[] = [];
  let packedSize = 0;
  for (let at = 0; at < bytes.length; at += BLOCK_VALUES * width) {
    widths.push(bitWidthOf(bits, bytes.subarray(at, at + BLOCK_VALUES * width)));
    packedSize += width + packedBlockBytes(widths[widths.length - 1]);
  }
  const canSplit = width >= 4 && requestedScheme(traits) !== undefined && traits.byteStreams !== "off";
  if (canSplit && traits.byteStreams === "on") return byteStreamCodec(values);
  const maxRuns = Math.min(Math.min(packedSize, bytes.length) / (width + 1), length * traits.runShare);
  if (countRuns(bytes, width, maxRuns) < maxRuns) return runLengthCodec(values);
  if (canSplit) return byteStreamCodec(values);
  return packedSize < WORTHWHILE * bytes.length ? bitPackedCodec(values, bits, widths) : plainCodec(values, false);
}

/** For each column, the last table that was trained, and how well it did on that page. */
const lastTables = new WeakMap<LeafTraits, { encoder: FsstEncoder; share: number }>();

/** The table of an earlier page serves for as long as it does about as well. Undefined if a sample does not shrink. */
function encoderFor({ bytes, offsets }: VariableColumn, traits: LeafTraits): FsstEncoder | undefined {
  const sample = takeSample(bytes, offsets);
  const shareUnder = (encoder: FsstEncoder): number =>
    encoder.encode(sample.bytes, sample.offsets).bytes.length /
    (sample.offsets[sample.offsets.length - 1] - sample.offsets[0]);
  const last = lastTables.get(traits);
  if (last && shareUnder(last.encoder) < Math.min(WORTHWHILE, 1.05 * last.share)) return last.encoder;
  const encoder = trainFsst(sample.bytes, sample.offsets);
  const share = shareUnder(encoder);
  lastTables.set(traits, { encoder, share });
  return share < WORTHWHILE ? encoder : undefined;
}

function tryFsst(
  values: VariableColumn,
  traits: LeafTraits,
): { encoding: Encoding; values: VariableColumn } | undefined {
  const size = usedBytes(values).length;
  const isSuited = traits.isText && size >= MIN_FSST_BYTES && size >= 4 * values.length;
  if (traits.compression !== "fsst" && (traits.compression !== undefined || !isSuited)) return undefined;
  const encoder = encoderFor(values, traits);
  if (!encoder) return undefined;
  const { bytes, offsets } = encoder.encode(values.bytes, values.offsets);
  if (bytes.length >= WORTHWHILE * size) return undefined;
  const encoding = { fsst: { symbolTable: encoder.symbolTable, values: variable(traits.isLarge) } };
  return { encoding, values: variableColumn(offsets, bytes, values.validity) };
}

export function chooseZippedVariable(values: VariableColumn, traits: LeafTraits): ZippedValues {
  const plain = { encoding: variable(traits.isLarge), values, lengthWidth: traits.isLarge ? 8 : 4 };
  const isLong = usedBytes(values).length >= LARGE_VALUE_BYTES * values.length;
  const scheme = requestedScheme(traits) ?? (isLong && !traits.compression ? availableScheme("zstd") : undefined);
  // The native engine takes the absent bytes of a null for a damaged LZ4 block.
  if (!scheme || (scheme === "lz4" && values.validity)) return { ...plain, ...tryFsst(values, traits) };
  if (!traits.compression) {
    const sample = usedBytes(values).subarray(0, 2 * LARGE_VALUE_BYTES);
    if (compress(scheme, sample).length >= WORTHWHILE * sample.length) return plain;
  }
  const compressed = mapValues(values, (value) => compress(scheme, value, traits.level));
  return { ...plain, encoding: general(scheme, plain.encoding), values: compressed };
}

/** A dictionary, if the values repeat enough for one to pay. */
export function tryDictionary(values: ScalarColumn, traits: LeafTraits): Dictionary | undefined {
  const { length } = values;
  if (length < MIN_DICTIONARY_ROWS || traits.compression === "none" || traits.compression === "fsst") return undefined;
  const sample = Math.min(length, DICTIONARY_SAMPLE);
  if (length > sample && !buildDictionary(sliceColumn(values, 0, sample), Math.floor(0.9 * sample))) return undefined;
  const dictionary = buildDictionary(values, Math.min(length >>> 1, 100_000));
  if (!dictionary) return undefined;
  const size = byteSizeOf(dictionary.values) + (length * Math.log2(2 * dictionary.values.length)) / 8;
  const plainSize =
    values.layout === "fixed" && values.width === 8 ? (length * bitWidthOf(64, values.bytes)) / 8 : byteSizeOf(values);
  return size < 0.8 * plainSize ? dictionary : undefined;
}

/** Variable-width values are the bits of an offset, where the bytes start, zero-based offsets, and the bytes. */
export function encodeDictionary(values: ScalarColumn, traits: LeafTraits, canCompress: boolean): StoredDictionary {
  const { length } = values;
  let plain: StoredDictionary;
  if (values.layout === "fixed") {
    const encoding = flat(traits.isBool ? 1 : 8 * values.width);
    plain = { encoding, length, pieces: [traits.isBool ? packBits(values.bytes) : values.bytes] };
  } else {
    const width = traits.isLarge ? 8 : 4;
    const offsets = bytesOf(offsetWords(values.offsets, traits.isLarge));
    const pieces = [uintBytes(width, 8 * width, 2 * width + offsets.length), offsets, usedBytes(values)];
    plain = { encoding: variable(traits.isLarge), length, pieces };
  }
  const size = totalLength(plain.pieces);
  if (!canCompress || traits.compression === "none" || size < 1024) return plain;
  const scheme = requestedScheme(traits) ?? "lz4";
  const compressed = compress(scheme, concatBytes(plain.pieces), traits.level);
  return compressed.length < WORTHWHILE * size
    ? { encoding: general(scheme, plain.encoding), length, pieces: [compressed] }
    : plain;
}
