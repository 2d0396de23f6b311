// A constant page holds one value, or none if every value is null, and perhaps levels.
//
// A value of up to 32 bytes is in the layout message. A longer one is the first buffer: a u32 count of Arrow buffers,
// a u32 length for each, and those buffers. If there are levels, the last two buffers hold them; either may be empty.
import { bytesOf, checkedSlice, EMPTY_BYTES, readUint, typed, uintBytes } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import { type pb, toNumber, type WireInt } from "../../base/protobuf.js";
import { blankColumn, type Column, fixedColumn, variableColumn } from "../../column/column.js";
import type { ScalarColumn } from "../../column/dictionary.js";
import { addRange, countIn, type Range } from "../../column/ranges.js";
import { allocateIndices, takeColumn } from "../../column/select.js";
import { type DataType, valueTypeOf } from "../../schema/types.js";
import type { Fetch } from "../../store/fetcher.js";
import { Memo } from "../cache.js";
import type { StoredPage } from "../container.js";
import type { FileAccess } from "../data-file.js";
import { readPlain } from "../plain.js";
import { fetchSpan, type Span } from "../stored-file.js";
import { decodeLevels } from "./decode-chunks.js";
import { type Encoding, flat } from "./encoding.js";
import {
  describeLayers,
  type Entries,
  findRowStarts,
  Layer,
  type Layers,
  type Levels,
  type RowStarts,
  selectLevels,
} from "./layers.js";
import type { PageContent, PageReader } from "./page.js";
import { encodeRuns } from "./run-length.js";
import type { Shredded } from "./shred.js";

const MAX_INLINE_BYTES = 32;

interface Content extends Levels {
  readonly value: Column | undefined;
  readonly rows: RowStarts | undefined;
  readonly byteSize: number;
}

export class ConstantReader implements PageReader {
  readonly layers: Layers;
  readonly expansionBytes: number;
  private readonly content = new Memo<Content>();
  private readonly hasValueBuffer: boolean;
  /** Uncompressed definition levels without repetition, one for each row. Only the wanted ones are fetched. */
  private readonly plainLevels: Span | undefined;

  constructor(
    private readonly layout: pb.v2_1.ConstantLayout.$Properties,
    private readonly page: StoredPage,
    private readonly type: DataType,
  ) {
    this.layers = describeLayers(layout.layers ?? []);
    this.hasValueBuffer = page.buffers.length % 2 === 1;
    const [repetition, definition] = page.buffers.slice(this.hasValueBuffer ? 1 : 0);
    const isPlain = repetition?.size === 0 && !layout.definition && definition.size === 2 * page.rows;
    this.plainLevels = isPlain ? definition : undefined;
    this.expansionBytes = page.rows * (this.hasValueBuffer ? page.buffers[0].size : 4);
  }

  async read(ranges: readonly Range[], access: FileAccess): Promise<Entries> {
    const { value, rows, ...all } = await access.remember(this.content, (fetch) => this.load(fetch));
    if (this.plainLevels) {
      const { bytes } = await readPlain(access.fetch, this.plainLevels, 16, ranges);
      const indices = allocateIndices(countIn(ranges));
      const values = value ? takeColumn(value, indices) : blankColumn(this.type, indices.length);
      return { repetition: undefined, definition: typed(Uint16Array, bytes), values };
    }
    let [entries, valueCount] = [ranges, countIn(ranges)];
    if (rows) {
      const located: Range[] = [];
      for (const { start, end } of ranges) addRange(located, rows.entries[start], rows.entries[end]);
      entries = located;
      valueCount = ranges.reduce((total, { start, end }) => total + rows.values[end] - rows.values[start], 0);
    }
    const levels = selectLevels(all, entries);
    if (value) return { ...levels, values: takeColumn(value, allocateIndices(valueCount)) };
    const values = blankColumn(this.type, valueCount);
    return { ...levels, definition: levels.definition ?? new Uint16Array(countIn(entries)).fill(1), values };
  }

  private async load(fetch: Fetch): Promise<Content> {
    const { layout, page } = this;
    const spans = page.buffers.filter((span) => span !== this.plainLevels);
    const buffers = await Promise.all(spans.map((span) => fetchSpan(fetch, span)));
    const bytes = this.hasValueBuffer ? scalarBytes(buffers[0]) : layout.inlineValue;
    const [repetitionBytes, definitionBytes] = buffers.slice(this.hasValueBuffer ? 1 : 0);
    const repetition = levelsIn(repetitionBytes, layout.repetition, layout.repetitionCount);
    const definition = levelsIn(definitionBytes, layout.definition, layout.definitionCount);
    const rows = repetition && findRowStarts(repetition, definition, this.layers);
    const rowCount = rows ? rows.entries.length - 1 : (definition?.length ?? page.rows);
    if (rowCount !== page.rows || (repetition && definition && repetition.length !== definition.length)) {
      throw corrupt("the levels of a constant page do not match its row count");
    }
    const value = bytes ? oneValue(new Uint8Array(bytes), this.type) : undefined;
    const byteSize = 200 + (bytes?.length ?? 0) + 12 * (repetition ?? definition ?? []).length;
    return { value, repetition, definition, rows, byteSize };
  }
}

function levelsIn(
  bytes: Uint8Array | undefined,
  encoding?: Encoding | null,
  count?: WireInt | null,
): Uint16Array | undefined {
  if (!bytes?.length) return undefined;
  return typed(Uint16Array, encoding ? decodeLevels(encoding, bytes, toNumber(count ?? 0)) : bytes);
}

/** The last Arrow buffer holds the value. Before that of a string come its two offsets. */
function scalarBytes(buffer: Uint8Array): Uint8Array {
  const count = readUint(buffer, 0, 4);
  if (count !== 1 && count !== 2) throw corrupt(`a constant value has ${count} buffers`);
  const first = checkedSlice(buffer, 4 + 4 * count, readUint(buffer, 4, 4));
  if (count === 1) return first;
  const bytes = checkedSlice(buffer, 12 + first.length, readUint(buffer, 8, 4));
  const [start, end] = [0, 1].map((i) => readUint(first, (i * first.length) / 2, Math.min(8, first.length / 2)));
  return checkedSlice(bytes, start, end - start);
}

function oneValue(bytes: Uint8Array, type: DataType): Column {
  const { kind } = valueTypeOf(type);
  if (kind === "string" || kind === "binary") return variableColumn(Int32Array.of(0, bytes.length), bytes);
  return fixedColumn(1, bytes.length, kind === "bool" ? bytes.map((byte) => byte & 1) : bytes);
}

/** For entries of which none is a value. Only 2.2 can compress the levels. */
export function encodeNullPage({ layers, repetition, definition }: Shredded, compressLevels: boolean): PageContent {
  if (layers.kinds.length === 1) return { layout: { constant: { layers: [Layer.NULLABLE_ITEM] } }, buffers: [] };
  const buffers = [repetition, definition].map((levels) => {
    if (!levels || !compressLevels) return [levels ? bytesOf(levels) : EMPTY_BYTES];
    const { values, lengths } = encodeRuns(bytesOf(levels), 2);
    return [uintBytes(8, values.length), values, lengths];
  });
  const rle = { rle: { values: flat(16), runLengths: flat(8) } };
  const codecs = compressLevels && {
    repetition: repetition && rle,
    definition: definition && rle,
    repetitionCount: repetition?.length,
    definitionCount: definition?.length,
  };
  return { layout: { constant: { layers: layers.kinds, ...codecs } }, buffers };
}

/** For entries that have no levels, and that all equal the first of `values`. */
export function encodeConstantPage(layers: Layers, values: ScalarColumn, isLarge: boolean): PageContent {
  const constant = { layers: layers.kinds };
  if (values.layout === "variable") {
    const value = values.bytes.subarray(values.offsets[0], values.offsets[1]);
    const offsets = uintBytes(isLarge ? 8 : 4, 0, value.length);
    return { layout: { constant }, buffers: [[uintBytes(4, 2, offsets.length, value.length), offsets, value]] };
  }
  const value = values.bytes.subarray(0, values.width);
  if (value.length <= MAX_INLINE_BYTES)
    return { layout: { constant: { ...constant, inlineValue: value } }, buffers: [] };
  return { layout: { constant }, buffers: [[uintBytes(4, 1, value.length), value]] };
}
