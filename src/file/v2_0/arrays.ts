// The encodings of a 2.0 page, which nest. Each reads just the bytes of the rows that are wanted.

import { checkBufferSize, EMPTY_BYTES } from "../../base/bytes.js";
import { corrupt, unsupported } from "../../base/errors.js";
import { choiceOf, type pb, required, toNumber } from "../../base/protobuf.js";
import {
  allocateOffsets,
  bothValid,
  byteSizeOf,
  type Column,
  type FixedColumn,
  fixedColumn,
  fixedListColumn,
  nullColumn,
  validityOrNone,
  variableColumn,
  withValidity,
} from "../../column/column.js";
import { concatColumns } from "../../column/concat.js";
import { indicesFrom } from "../../column/dictionary.js";
import { countIn, type Range, scaleRanges } from "../../column/ranges.js";
import { BINARY, BOOL, childrenOf, type DataType, INT64, packedWidthOf, valueTypeOf } from "../../schema/types.js";
import { Memo } from "../cache.js";
import { decompress } from "../compression.js";
import type { FileAccess } from "../data-file.js";
import { asFixed, expandFsst, fitToType, lookUp, unpackFields } from "../leaf-values.js";
import { type Located, locateContent, readPlain, widen } from "../plain.js";
import { fetchSpan, type Span } from "../stored-file.js";
import { readBitPacked, readFastLanes } from "./bit-packing.js";

export type ArrayEncoding = pb.v2_0.ArrayEncoding.$Properties;
type Part = ArrayEncoding | null | undefined;

export const ARRAY_ENCODING_URL = "/lance.encodings.ArrayEncoding";

export interface PageSource {
  readonly access: FileAccess;
  spanOf(buffer: pb.v2_0.BufferRef.$Properties | null | undefined): Span;
}

/** What must be decoded whole, by the message that describes it: compressed buffers and dictionaries. */
const wholes = new WeakMap<object, Memo<{ column: Column; byteSize: number }>>();

async function remembered(
  key: object,
  source: PageSource,
  load: (source: PageSource) => Promise<Column>,
): Promise<Column> {
  const memo = wholes.get(key) ?? new Memo();
  wholes.set(key, memo);
  const whole = await source.access.remember(memo, async (fetch) => {
    const column = await load({ ...source, access: { ...source.access, fetch } });
    return { column, byteSize: 200 + byteSizeOf(column) };
  });
  return whole.column;
}

/** `type` gives nulls their layout, and tells what the encoding leaves open. The caller checks the result against it. */
export async function readArray(
  part: Part,
  type: DataType,
  ranges: readonly Range[],
  source: PageSource,
): Promise<Column> {
  const encoding = required(part, "a part of an encoding");
  const {
    flat,
    nullable,
    fixedSizeList,
    binary,
    dictionary,
    fsst,
    packedStruct,
    bitpacked,
    fastLanes,
    fixedSizeBinary,
  } = encoding;
  const { fetch } = source.access;
  const length = countIn(ranges);
  if (flat) return readFlat(flat, ranges, source);
  if (nullable?.allNulls) return nullColumn(type, length);
  if (nullable?.noNulls) return readArray(nullable.noNulls.values, type, ranges, source);
  if (nullable?.someNulls) {
    const [flags, values] = await Promise.all([
      readArray(nullable.someNulls.validity, BOOL, ranges, source),
      readArray(nullable.someNulls.values, type, ranges, source),
    ]);
    const validity = asFixed(flags, "validity flags").bytes;
    if (validity.length !== length || validity.some((flag) => flag > 1))
      throw corrupt("validity is not one bit for each value");
    return withValidity(values, validityOrNone(validity));
  }
  if (fixedSizeList) {
    const size = fixedSizeList.dimension ?? 0;
    if (type.kind === "fixedList" && size !== type.size) throw corrupt(`a page has lists of ${size}, not ${type.size}`);
    const itemType = childrenOf(type)[0]?.type ?? type;
    return fixedListColumn(
      length,
      size,
      await readArray(fixedSizeList.items, itemType, scaleRanges(ranges, size), source),
    );
  }
  if (binary) {
    const { offsets, validity, content } = await readEnds(binary, ranges, source);
    if (content.length === 0) return variableColumn(offsets, EMPTY_BYTES, validity);
    return variableColumn(offsets, await readBytes(binary.bytes, content, source), validity);
  }
  if (fixedSizeBinary) {
    const width = fixedSizeBinary.byteWidth ?? 0;
    checkBufferSize(length * width);
    const offsets = allocateOffsets(length).map((_, i) => i * width);
    // The inner encoding counts either whole values or single bytes.
    const inner = fixedSizeBinary.bytes?.nullable?.noNulls?.values ?? fixedSizeBinary.bytes;
    if (inner?.flat && toNumber(inner.flat.bitsPerValue ?? 0) === 8 * width) {
      return variableColumn(offsets, (await readFlat(inner.flat, ranges, source)).bytes);
    }
    return variableColumn(offsets, await readBytes(inner, scaleRanges(ranges, width), source));
  }
  if (dictionary) return readDictionary(dictionary, type, ranges, source);
  if (fsst) return expandFsst(fsst.symbolTable ?? EMPTY_BYTES, await readArray(fsst.binary, type, ranges, source));
  if (packedStruct) {
    const widths = childrenOf(type).map((field) => required(packedWidthOf(field.type), "the width of a packed field"));
    const bits = 8 * widths.reduce((total, width) => total + width, 0);
    return unpackFields(await readPlain(fetch, source.spanOf(packedStruct.buffer), bits, ranges), widths);
  }
  if (bitpacked) return readBitPacked(bitpacked, fetch, source.spanOf(bitpacked.buffer), ranges);
  if (fastLanes) return readFastLanes(fastLanes, fetch, source.spanOf(fastLanes.buffer), ranges);
  throw unsupported(`The encoding ${choiceOf(encoding)} is not supported in a page of version 2.0`);
}

async function readFlat(
  flat: pb.v2_0.Flat.$Properties,
  ranges: readonly Range[],
  source: PageSource,
): Promise<FixedColumn> {
  const [span, bits] = [source.spanOf(flat.buffer), toNumber(flat.bitsPerValue ?? 0)];
  const scheme = flat.compression?.scheme || "none";
  if (scheme === "none" || bits === 1) return readPlain(source.access.fetch, span, bits, ranges);
  if (scheme !== "zstd" && scheme !== "lz4")
    throw unsupported(`The compression scheme ${JSON.stringify(scheme)} is not supported`);
  const whole = await remembered(flat, source, async ({ access }) => {
    const bytes = decompress(scheme, await fetchSpan(access.fetch, span));
    return fixedColumn(bytes.length, 1, bytes);
  });
  const { bytes } = asFixed(whole, "decompressed bytes");
  const copy = async (offset: number, size: number): Promise<Uint8Array> => bytes.slice(offset, offset + size);
  return readPlain(copy, { offset: 0, size: bytes.length }, bits, ranges);
}

async function readBytes(part: Part, ranges: readonly Range[], source: PageSource): Promise<Uint8Array> {
  const { bytes, width } = asFixed(await readArray(part, BINARY, ranges, source), "the bytes of values");
  if (width !== 1) throw corrupt("the bytes of values are wider than a byte");
  return bytes;
}

/** Lists and binaries store where each value ends. The first starts at 0. */
export async function readEnds(
  { offsets, nullAdjustment }: Pick<pb.v2_0.List.$Properties, "offsets" | "nullAdjustment">,
  ranges: readonly Range[],
  source: PageSource,
): Promise<Located> {
  const bounds = ranges.map(async ({ start, end }) => {
    const stored = asFixed(
      await readArray(offsets, INT64, [{ start: Math.max(0, start - 1), end }], source),
      "offsets",
    );
    return widen(stored.bytes, stored.width, start === 0 ? 1 : 0);
  });
  return locateContent(ranges, await Promise.all(bounds), toNumber(nullAdjustment ?? 0) || undefined);
}

/** For a field that is not itself a dictionary, index 0 is null and the items follow. */
async function readDictionary(
  dictionary: pb.v2_0.Dictionary.$Properties,
  type: DataType,
  ranges: readonly Range[],
  source: PageSource,
): Promise<Column> {
  const valueType = valueTypeOf(type);
  const all = dictionary.itemCount ? [{ start: 0, end: dictionary.itemCount }] : [];
  const [indices, items] = await Promise.all([
    readArray(dictionary.indices, type.kind === "dictionary" ? type.index : INT64, ranges, source),
    remembered(dictionary, source, async (shared) => {
      const stored = fitToType(await readArray(dictionary.items, valueType, all, shared), valueType);
      return type.kind === "dictionary" ? stored : concatColumns([nullColumn(valueType, 1), stored]);
    }),
  ]);
  const values = lookUp(
    items,
    indicesFrom(asFixed(indices, "dictionary indices")),
    (row) => indices.validity?.[row] === 0,
  );
  return withValidity(values, validityOrNone(bothValid(values.validity, indices.validity)));
}
