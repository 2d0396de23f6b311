// A full-zip page holds large values one after another, each right after its levels, so that one request fetches a row.
//
// Its buffers are the entries and, unless all rows are of one size, the position of each row and of the end.
// full-zip-writer.ts gives their bytes.
import { allocate, checkBufferSize, concatBytes, copyRange, readUint, totalLength } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import type { pb } from "../../base/protobuf.js";
import { allocateOffsets, fixedColumn, variableColumn } from "../../column/column.js";
import { countIn, type Range } from "../../column/ranges.js";
import type { Fetch } from "../../store/fetcher.js";
import type { StoredPage } from "../container.js";
import type { FileAccess } from "../data-file.js";
import { bytesForBits } from "../leaf-values.js";
import { fetchSpan } from "../stored-file.js";
import { decodeZipped } from "./decode-zipped.js";
import { inner } from "./encoding.js";
import { describeLayers, type Entries, type Layers } from "./layers.js";
import type { PageReader } from "./page.js";

export function controlWidth(levelBits: number): number {
  return levelBits <= 16 ? Math.ceil(levelBits / 8) : 4;
}

export class FullZipReader implements PageReader {
  readonly layers: Layers;
  readonly expansionBytes: number;
  private readonly repetitionBits: number;
  private readonly definitionBits: number;
  private readonly controlWidth: number;
  /** Undefined for values of variable width, which have a length of `lengthWidth` bytes before them. */
  private readonly valueWidth: number | undefined;
  private readonly lengthWidth: number;

  constructor(
    private readonly layout: pb.v2_1.FullZipLayout.$Properties,
    private readonly page: StoredPage,
  ) {
    this.layers = describeLayers(layout.layers ?? []);
    this.repetitionBits = layout.repetitionBits ?? 0;
    this.definitionBits = layout.definitionBits ?? 0;
    this.controlWidth = controlWidth(this.repetitionBits + this.definitionBits);
    this.lengthWidth = bytesForBits(layout.bitsPerLength ?? 0);
    this.valueWidth = this.lengthWidth > 0 ? undefined : bytesForBits(layout.bitsPerValue ?? 0);
    if (this.repetitionBits > 15 || this.definitionBits > 15 || this.lengthWidth > 8) {
      throw corrupt("a full-zip page has impossibly wide levels or lengths");
    }
    this.expansionBytes = layout.values?.general || layout.values?.fsst ? 2 * (page.buffers[0]?.size ?? 0) : 0;
  }

  async read(ranges: readonly Range[], { fetch }: FileAccess): Promise<Entries> {
    const pieces = await Promise.all(ranges.map((range) => this.fetchRows(range, fetch)));
    const entries =
      this.valueWidth !== undefined && this.controlWidth === 0
        ? { values: fixedColumn(countIn(ranges), this.valueWidth, concatBytes(pieces)) }
        : this.unzip(pieces);
    return { ...entries, values: decodeZipped(inner(this.layout.values), entries.values) };
  }

  private async fetchRows({ start, end }: Range, fetch: Fetch): Promise<Uint8Array> {
    const [entries, positions] = this.page.buffers;
    if (this.valueWidth !== undefined && this.repetitionBits === 0) {
      const rowWidth = this.controlWidth + this.valueWidth;
      return fetchSpan(fetch, entries, start * rowWidth, end * rowWidth);
    }
    if (start === 0 && end === this.page.rows) return fetchSpan(fetch, entries);
    const width = positions?.size / (this.page.rows + 1);
    if (![1, 2, 4, 8].includes(width)) throw corrupt("the row positions of a page do not match its row count");
    const stored = await fetchSpan(fetch, positions, start * width, (end + 1) * width);
    return fetchSpan(fetch, entries, readUint(stored, 0, width), readUint(stored, stored.length - width, width));
  }

  /** Calls `visit` with the levels of each entry and the bounds of its value. `end` is -1 if it has no slot. */
  private walk(
    pieces: readonly Uint8Array[],
    visit: (control: number, piece: Uint8Array, start: number, end: number) => void,
  ): void {
    const { controlWidth, lengthWidth, valueWidth } = this;
    const definitionMask = 2 ** this.definitionBits - 1;
    for (const piece of pieces) {
      for (let at = 0; at < piece.length; ) {
        const control = readUint(piece, at, controlWidth);
        const level = control & definitionMask;
        at += controlWidth;
        if (level > this.layers.maxWithValue) {
          visit(control, piece, at, -1);
          continue;
        }
        // A null keeps its whole slot among fixed-width values, and has not even a length among the others.
        let size = valueWidth ?? 0;
        if (valueWidth === undefined && level === 0) {
          size = readUint(piece, at, lengthWidth);
          at += lengthWidth;
        }
        if (at + size > piece.length) throw corrupt("a value passes the end of its row");
        visit(control, piece, at, at + size);
        at += size;
      }
    }
  }

  private unzip(pieces: readonly Uint8Array[]): Entries {
    checkBufferSize(totalLength(pieces));
    let [entryCount, valueCount, size] = [0, 0, 0];
    this.walk(pieces, (_control, _piece, start, end) => {
      entryCount++;
      if (end < 0) return;
      valueCount++;
      size += end - start;
    });
    const { definitionBits, valueWidth } = this;
    const repetition = this.repetitionBits > 0 ? new Uint16Array(entryCount) : undefined;
    const definition = definitionBits > 0 ? new Uint16Array(entryCount) : undefined;
    const offsets = allocateOffsets(valueCount);
    // A single value, which may be huge, is not copied.
    let bytes = allocate(valueCount === 1 && valueWidth === undefined ? 0 : size);
    let [entry, value] = [0, 0];
    this.walk(pieces, (control, piece, start, end) => {
      if (repetition) repetition[entry] = control >>> definitionBits;
      if (definition) definition[entry] = control & ((1 << definitionBits) - 1);
      entry++;
      if (end < 0) return;
      if (bytes.length < size) bytes = piece.subarray(start, end);
      else copyRange(piece, start, end, bytes, offsets[value]);
      offsets[value + 1] = offsets[value++] + end - start;
    });
    const values =
      valueWidth === undefined ? variableColumn(offsets, bytes) : fixedColumn(valueCount, valueWidth, bytes);
    return { repetition, definition, values };
  }
}
