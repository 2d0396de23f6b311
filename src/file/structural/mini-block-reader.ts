// A mini-block page holds small values in chunks of a few kilobytes, each of which is fetched and decoded whole.
//
// Its buffers are the chunk words, the chunks, the dictionary if there is one, and the repetition index if there are
// lists. mini-block-writer.ts gives their bytes.

import { alignUp, checkedSlice, concatBytes, readUint, typed } from "../../bytes.js";
import { byteSizeOf, type Column } from "../../column/column.js";
import { indicesFrom } from "../../column/dictionary.js";
import { addRange, type Range, startsOf } from "../../column/ranges.js";
import { corrupt } from "../../errors.js";
import { lastAtOrBelow } from "../../search.js";
import type { Fetch } from "../../store/fetcher.js";
import { type pb, toNumber } from "../../wire.js";
import { Memo } from "../cache.js";
import type { StoredPage } from "../container.js";
import type { FileAccess } from "../data-file.js";
import { asFixed, lookUp } from "../leaf-values.js";
import { fetchSpan } from "../stored-file.js";
import type { Chunk } from "./chunk.js";
import { decodeBlock, decodeChunks, decodeLevels } from "./decode-chunks.js";
import { inner } from "./encoding.js";
import { describeLayers, type Entries, findRowStarts, type Layers, type Levels, selectLevels } from "./layers.js";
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

  constructor(
    private readonly layout: pb.v2_1.MiniBlockLayout.$Properties,
    private readonly page: StoredPage,
  ) {
    this.layers = describeLayers(layout.layers ?? []);
    this.wordWidth = layout.largeChunks ? 4 : 2;
  }

  get expansionBytes(): number {
    const { dictionarySize, valueCount } = this.layout;
    const itemBytes = dictionarySize ? (this.page.buffers[2]?.size ?? 0) / (toNumber(dictionarySize) || 1) : 0;
    return toNumber(valueCount ?? 0) * Math.max(4, itemBytes);
  }

  async read(ranges: readonly Range[], access: FileAccess): Promise<Entries> {
    const index = await access.remember(this.index, (fetch) => this.loadIndex(fetch));
    const runs: Range[] = [];
    for (const { start, end } of ranges) {
      addRange(runs, lastAtOrBelow(index.rowsBegun, start), lastAtOrBelow(index.rowsEnded, end - 1) + 1);
    }
    const { byteStarts } = index;
    const fetched = await Promise.all(
      runs.map(({ start, end }) => fetchSpan(access.fetch, this.page.buffers[1], byteStarts[start], byteStarts[end])),
    );
    const chunks: ParsedChunk[] = [];
    for (const [r, { start, end }] of runs.entries()) {
      for (let i = start; i < end; i++) {
        const bytes = fetched[r].subarray(byteStarts[i] - byteStarts[start], byteStarts[i + 1] - byteStarts[start]);
        chunks.push(this.parseChunk(bytes, i, index.valueStarts[i + 1] - index.valueStarts[i]));
      }
    }
    return this.decode(chunks, ranges, index);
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
      valueStarts[i + 1] = i + 1 < chunkCount ? valueStarts[i] + 2 ** (word & 15) : toNumber(layout.valueCount ?? 0);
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

  private parseChunk(bytes: Uint8Array, index: number, count: number): ParsedChunk {
    const levelBuffers = (this.layout.repetition ? 1 : 0) + (this.layout.definition ? 1 : 0);
    const bufferCount = levelBuffers + toNumber(this.layout.valueBufferCount ?? 0);
    const parts: Uint8Array[] = [];
    let at = 2 + 2 * levelBuffers + this.wordWidth * (bufferCount - levelBuffers);
    for (let i = 0, sizeAt = 2; i < bufferCount; i++) {
      const width = i < levelBuffers ? 2 : this.wordWidth;
      at = alignUp(at, 8);
      parts.push(checkedSlice(bytes, at, readUint(bytes, sizeAt, width)));
      sizeAt += width;
      at += parts[i].length;
    }
    const entryCount = levelBuffers > 0 ? readUint(bytes, 0, 2) : count;
    return { index, count, entryCount, levels: parts.slice(0, levelBuffers), buffers: parts.slice(levelBuffers) };
  }

  private decode(chunks: readonly ParsedChunk[], ranges: readonly Range[], index: ChunkIndex): Entries {
    const { layout } = this;
    const [repetition, definition] = [layout.repetition, layout.definition].map((encoding, which) => {
      if (!encoding) return undefined;
      const place = layout.repetition ? which : 0;
      const pieces = chunks.map((chunk) => decodeLevels(encoding, chunk.levels[place], chunk.entryCount));
      return typed(Uint16Array, concatBytes(pieces));
    });
    const wanted = locateRows(chunks, ranges, index, { repetition, definition }, this.layers);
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
function locateRows(
  chunks: readonly ParsedChunk[],
  ranges: readonly Range[],
  { rowsBegun, rowsEnded }: ChunkIndex,
  { repetition, definition }: Levels,
  layers: Layers,
): { entries: Range[]; values: Range[] } {
  const entryStarts = startsOf(chunks.map((chunk) => chunk.entryCount));
  const valueStarts = startsOf(chunks.map((chunk) => chunk.count));
  const rowsBefore = startsOf(chunks.map(({ index }) => rowsBegun[index + 1] - rowsBegun[index]));
  const rows = repetition && findRowStarts(repetition, definition, layers);
  const isConsistent = rows
    ? rows.entries.length - 1 === rowsBefore.at(-1) && rows.values.at(-1) === valueStarts.at(-1)
    : entryStarts.at(-1) === valueStarts.at(-1);
  if (!isConsistent) throw corrupt("the levels of a chunk do not match its rows and values");

  const located: { entries: Range[]; values: Range[] } = { entries: [], values: [] };
  let place = 0;
  for (const { start, end } of ranges) {
    while (rowsBegun[chunks[place].index + 1] <= start) place++;
    const first = rowsBefore[place] + start - rowsBegun[chunks[place].index];
    const next = first + end - start;
    if (!rows) {
      addRange(located.values, first, next);
      continue;
    }
    // What follows the last row's chunk may be the tail of some other row.
    while (rowsEnded[chunks[place].index + 1] < end) place++;
    addRange(located.entries, rows.entries[first], Math.min(rows.entries[next], entryStarts[place + 1]));
    addRange(located.values, rows.values[first], Math.min(rows.values[next], valueStarts[place + 1]));
  }
  return rows ? located : { entries: located.values, values: located.values };
}
