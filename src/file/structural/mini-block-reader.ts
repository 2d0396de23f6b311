// A mini-block page holds small values in chunks of a few kilobytes, each of which is fetched and decoded whole.
//
// Its buffers are the chunk words, the chunks, the dictionary if there is one, and the repetition index if there are
// lists. mini-block-writer.ts gives their bytes.

import { lastAtOrBelow } from "../../base/binary-search.js";
import { alignUp, concatBytes, readUint, typed } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import { type pb, toNumber } from "../../base/protobuf.js";
import { byteSizeOf, type Column } from "../../column/column.js";
import { indicesFrom } from "../../column/dictionary.js";
import { addRange, type Range, startsOf } from "../../column/ranges.js";
import { type Fetch, MAX_GAP } from "../../store/fetcher.js";
import { Memo } from "../cache.js";
import type { StoredPage } from "../container.js";
import type { FileAccess } from "../data-file.js";
import { asFixed, lookUp } from "../leaf-values.js";
import { fetchSpan } from "../stored-file.js";
import type { Chunk } from "./chunk.js";
import { decodeBlock, decodeChunks, decodeLevels } from "./decode-chunks.js";
import { inner } from "./encoding.js";
import { describeLayers, type Entries, findRowStarts, type Layers, type RowStarts, selectLevels } from "./layers.js";
import type { PageReader } from "./page.js";

/** Each array has a running total for the start of each chunk, and one more for the end of the page. */
interface ChunkIndex {
  readonly byteStarts: Float64Array;
  readonly valueStarts: Float64Array;
  /** Rows that began in earlier chunks. With lists, a row may go on over several. */
  readonly rowsBegun: Float64Array;
  readonly rowsEnded: Float64Array;
  readonly dictionary: Column | undefined;
  readonly byteSize: number;
}

interface ParsedChunk extends Chunk {
  readonly index: number;
  readonly entryCount: number;
  /** The repetition and definition levels, as far as the page has them. */
  readonly levels: readonly Uint8Array[];
}

export class MiniBlockReader implements PageReader {
  readonly layers: Layers;
  private readonly index = new Memo<ChunkIndex>();
  private readonly wordWidth: number;
  // How many of each a chunk has.
  private readonly levelBuffers: number;
  private readonly valueBuffers: number;

  constructor(
    private readonly layout: pb.v2_1.MiniBlockLayout.$Properties,
    private readonly page: StoredPage,
  ) {
    this.layers = describeLayers(layout.layers ?? []);
    this.wordWidth = layout.largeChunks ? 4 : 2;
    this.levelBuffers = (layout.repetition ? 1 : 0) + (layout.definition ? 1 : 0);
    this.valueBuffers = toNumber(layout.valueBufferCount ?? 0);
  }

  get expansionBytes(): number {
    const { dictionarySize, valueCount } = this.layout;
    const itemBytes = dictionarySize ? (this.page.buffers[2]?.size ?? 0) / (toNumber(dictionarySize) || 1) : 0;
    return toNumber(valueCount ?? 0) * Math.max(4, itemBytes);
  }

  async read(ranges: readonly Range[], access: FileAccess): Promise<Entries> {
    const index = await access.remember(this.index, (fetch) => this.loadIndex(fetch));
    const groups = groupChunks(chunksFor(ranges, index), index.byteStarts);
    const chunks = await Promise.all(groups.map((group) => this.fetchChunks(group, index, access.fetch)));
    return this.decode(chunks.length === 1 ? chunks[0] : chunks.flat(), ranges, index);
  }

  private async loadIndex(fetch: Fetch): Promise<ChunkIndex> {
    const { layout, page } = this;
    const hasLists = this.layers.maxRepetition > 0;
    if (hasLists !== !!layout.repetition) throw corrupt("the layers of a page do not match its repetition levels");
    const [words, dictionaryBytes, rowIndex] = await Promise.all([
      fetchSpan(fetch, page.buffers[0]),
      layout.dictionary && fetchSpan(fetch, page.buffers[2]),
      hasLists && fetchSpan(fetch, page.buffers[layout.dictionary ? 3 : 2]),
    ]);
    const chunkCount = Math.floor(words.length / this.wordWidth);
    const [byteStarts, valueStarts] = [new Float64Array(chunkCount + 1), new Float64Array(chunkCount + 1)];
    for (let i = 0; i < chunkCount; i++) {
      const word = readUint(words, i * this.wordWidth, this.wordWidth);
      byteStarts[i + 1] = byteStarts[i] + 8 * ((word >>> 4) + 1);
      valueStarts[i + 1] = i + 1 < chunkCount ? valueStarts[i] + (1 << (word & 15)) : toNumber(layout.valueCount ?? 0);
      if (valueStarts[i + 1] < valueStarts[i]) throw corrupt("the chunks of a page hold more values than the page");
    }
    const [rowsBegun, rowsEnded] = rowIndex
      ? readRowIndex(rowIndex, chunkCount, (layout.repetitionIndexDepth ?? 0) + 1)
      : [valueStarts, valueStarts];
    if (rowsEnded[chunkCount] !== page.rows || rowsBegun[chunkCount] !== page.rows) {
      throw corrupt(`the chunks of a page hold ${rowsEnded[chunkCount]} rows, but should hold ${page.rows}`);
    }
    const dictionary = dictionaryBytes
      ? decodeBlock(inner(layout.dictionary), dictionaryBytes, toNumber(layout.dictionarySize ?? 0))
      : undefined;
    const byteSize = 32 * chunkCount + 500 + (dictionary ? byteSizeOf(dictionary) : 0);
    return { byteStarts, valueStarts, rowsBegun, rowsEnded, dictionary, byteSize };
  }

  private async fetchChunks(group: readonly number[], index: ChunkIndex, fetch: Fetch): Promise<ParsedChunk[]> {
    const { byteStarts, valueStarts } = index;
    const base = byteStarts[group[0]];
    const bytes = await fetchSpan(fetch, this.page.buffers[1], base, byteStarts[group[group.length - 1] + 1]);
    return group.map((i) =>
      this.parseChunk(bytes, byteStarts[i] - base, byteStarts[i + 1] - base, i, valueStarts[i + 1] - valueStarts[i]),
    );
  }

  private parseChunk(bytes: Uint8Array, start: number, end: number, index: number, count: number): ParsedChunk {
    const { levelBuffers, valueBuffers, wordWidth } = this;
    let at = start + 2 + 2 * levelBuffers + wordWidth * valueBuffers;
    if (at > end) throw corrupt("the header of a chunk is larger than the chunk");
    const levels = new Array<Uint8Array>(levelBuffers);
    const buffers = new Array<Uint8Array>(valueBuffers);
    for (let i = 0, sizeAt = start + 2; i < levelBuffers + valueBuffers; i++) {
      const width = i < levelBuffers ? 2 : wordWidth;
      const from = alignUp(at, 8);
      at = from + readUint(bytes, sizeAt, width);
      if (at > end) throw corrupt("the buffers of a chunk are larger than the chunk");
      if (i < levelBuffers) levels[i] = bytes.subarray(from, at);
      else buffers[i - levelBuffers] = bytes.subarray(from, at);
      sizeAt += width;
    }
    return { index, count, entryCount: levelBuffers > 0 ? readUint(bytes, start, 2) : count, levels, buffers };
  }

  private decode(chunks: readonly ParsedChunk[], ranges: readonly Range[], index: ChunkIndex): Entries {
    const { layout } = this;
    const [repetition, definition] = [layout.repetition, layout.definition].map((encoding, which) => {
      if (!encoding) return undefined;
      const place = layout.repetition ? which : 0;
      const pieces = chunks.map((chunk) => decodeLevels(encoding, chunk.levels[place], chunk.entryCount));
      return typed(Uint16Array, concatBytes(pieces));
    });
    const wanted = repetition
      ? locateLists(chunks, ranges, index, findRowStarts(repetition, definition, this.layers))
      : locateValues(chunks, ranges, index);
    const levels = selectLevels({ repetition, definition }, wanted.entries);
    const values = decodeChunks(inner(layout.values), chunks, wanted.values);
    if (!index.dictionary) return { ...levels, values };

    let withValue: Uint16Array | undefined;
    const isNull = (row: number): boolean => {
      withValue ??= levels.definition?.filter((level) => level <= this.layers.maxWithValue);
      return !!withValue?.[row];
    };
    return { ...levels, values: lookUp(index.dictionary, indicesFrom(asFixed(values, "dictionary indices")), isNull) };
  }
}

/** The chunks that hold some rows, in order. */
function chunksFor(ranges: readonly Range[], { rowsBegun, rowsEnded }: ChunkIndex): number[] {
  const chunks: number[] = [];
  let next = 0;
  for (const { start, end } of ranges) {
    if (start >= rowsBegun[next + 1]) next = lastAtOrBelow(rowsBegun, start);
    while (rowsEnded[next] < end) chunks.push(next++);
  }
  return chunks;
}

/** Chunks that the fetcher would read together are asked for together, which saves a promise for each. */
function groupChunks(chunks: readonly number[], byteStarts: Float64Array): number[][] {
  const groups: number[][] = [];
  for (let i = 0; i < chunks.length; i++) {
    if (i === 0 || byteStarts[chunks[i]] - byteStarts[chunks[i - 1] + 1] > MAX_GAP.local) groups.push([]);
    groups[groups.length - 1].push(chunks[i]);
  }
  return groups;
}

/** For each chunk, `stride` u64 words: the rows that end in it, then the entries of a row that goes on. */
function readRowIndex(bytes: Uint8Array, chunkCount: number, stride: number): [Float64Array, Float64Array] {
  const [begun, ended] = [new Float64Array(chunkCount + 1), new Float64Array(chunkCount + 1)];
  for (let i = 0; i < chunkCount; i++) {
    ended[i + 1] = ended[i] + readUint(bytes, 8 * stride * i, 8);
    begun[i + 1] = ended[i + 1] + (readUint(bytes, 8 * stride * i + 8, 8) > 0 ? 1 : 0);
    if (begun[i + 1] < begun[i]) throw corrupt("the repetition index of a page runs backwards");
  }
  return [begun, ended];
}

/** Where rows of the page lie among the entries and the values of the chunks that were fetched. */
interface Located {
  readonly entries: readonly Range[];
  readonly values: readonly Range[];
}

const MISMATCH = "the levels of a chunk do not match its rows and values";

/** Without lists, a row is one entry and one value. */
function locateValues(chunks: readonly ParsedChunk[], ranges: readonly Range[], { valueStarts }: ChunkIndex): Located {
  if (chunks.some((chunk) => chunk.entryCount !== chunk.count)) throw corrupt(MISMATCH);
  let [place, before] = [0, 0];
  const values = ranges.map(({ start, end }) => {
    while (valueStarts[chunks[place].index + 1] <= start) before += chunks[place++].count;
    const shift = before - valueStarts[chunks[place].index];
    return { start: start + shift, end: end + shift };
  });
  return { entries: values, values };
}

function locateLists(
  chunks: readonly ParsedChunk[],
  ranges: readonly Range[],
  { rowsBegun, rowsEnded }: ChunkIndex,
  rows: RowStarts,
): Located {
  const entryStarts = startsOf(chunks.map((chunk) => chunk.entryCount));
  const valueStarts = startsOf(chunks.map((chunk) => chunk.count));
  const rowsBefore = startsOf(chunks.map(({ index }) => rowsBegun[index + 1] - rowsBegun[index]));
  if (rows.entries.length - 1 !== rowsBefore.at(-1) || rows.values.at(-1) !== valueStarts.at(-1))
    throw corrupt(MISMATCH);

  const [entries, values]: Range[][] = [[], []];
  let place = 0;
  for (const { start, end } of ranges) {
    while (rowsBegun[chunks[place].index + 1] <= start) place++;
    const first = rowsBefore[place] + start - rowsBegun[chunks[place].index];
    const next = first + end - start;
    // What follows the last row's chunk may be the tail of some other row.
    while (rowsEnded[chunks[place].index + 1] < end) place++;
    addRange(entries, rows.entries[first], Math.min(rows.entries[next], entryStarts[place + 1]));
    addRange(values, rows.values[first], Math.min(rows.values[next], valueStarts[place + 1]));
  }
  return { entries, values };
}
