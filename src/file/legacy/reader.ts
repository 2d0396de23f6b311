// Reads LEGACY files. writer.ts gives their layout.

import { lastAtOrBelow } from "../../base/binary-search.js";
import { readUint } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import { decodeMessage, pb, toNumber } from "../../base/protobuf.js";
import { blankColumn, type Column, listColumn, nullColumn, structColumn } from "../../column/column.js";
import { concatColumns } from "../../column/concat.js";
import { indicesFrom } from "../../column/dictionary.js";
import type { ColumnPart } from "../../column/merge-fields.js";
import { countIn, type Range, splitRanges } from "../../column/ranges.js";
import { type Field, flattenFields, packedWidthOf } from "../../schema/types.js";
import { type ColumnIndices, type Extents, type FileAccess, type FileReader, heldPart } from "../data-file.js";
import { asFixed, lookUp } from "../leaf-values.js";
import { locateContent } from "../plain.js";
import type { StoredFile } from "../stored-file.js";
import { checkInPage, type Page, readBounds, readValues } from "./values.js";

export class LegacyReader implements FileReader {
  private sortedPositions: Float64Array | undefined;

  private constructor(
    private readonly file: StoredFile,
    /** The first row of each row group, then the row count. */
    readonly groupStarts: readonly number[],
    /** With whatever follows it, since only the manifest knows how many fields it covers. */
    private readonly pageTable: Uint8Array,
    readonly pageTablePosition: number,
    /** Of the manifest message that holds the file's own schema, or 0. */
    readonly manifestPosition: number,
  ) {}

  static async open(file: StoredFile): Promise<LegacyReader> {
    const position = file.numberFromEnd(16, 8);
    const metadata = decodeMessage(pb.LegacyMetadata, await file.readPrefixed(position), "its metadata");
    const starts = metadata.batchOffsets.length > 0 ? metadata.batchOffsets : [0];
    if (starts.some((start, i) => (i === 0 ? start !== 0 : start < starts[i - 1])))
      throw corrupt("its row groups run backwards");
    const offset = toNumber(metadata.pageTablePosition);
    return new LegacyReader(
      file,
      starts,
      await file.readMetadata({ offset, size: position - offset }),
      offset,
      toNumber(metadata.manifestPosition),
    );
  }

  get byteSize(): number {
    return this.file.tail.length + 2 * this.pageTable.length;
  }

  async rowCount(): Promise<number> {
    return this.groupStarts[this.groupStarts.length - 1];
  }

  async read(
    field: Field,
    columns: ColumnIndices,
    ranges: readonly Range[],
    access: FileAccess,
  ): Promise<ColumnPart[]> {
    const held = heldPart(field, columns);
    if (!held) return [];
    const [rows, needed] = [await this.rowCount(), ranges[ranges.length - 1].end];
    if (needed > rows) throw corrupt(`it has ${rows} rows, but should have at least ${needed}`);
    const firstId = lowestId(columns);
    const pieces = splitRanges(ranges, this.groupStarts).map((wanted) =>
      readGroup(held, wanted.ranges, ({ id }) => this.page(id - firstId, wanted.part), access),
    );
    return [{ field: held, column: concatColumns(await Promise.all(pieces)) }];
  }

  extents(field: Field, columns: ColumnIndices): Extents[] {
    const stored = flattenFields([field]).filter(({ id, type }) => columns.has(id) && type.kind !== "struct");
    const firstId = lowestId(columns);
    return stored.map(({ id, type }) => {
      const bytes = this.pagesOf(id - firstId).map(({ position, length }) => {
        if (type.kind !== "string" && type.kind !== "binary") return length * (packedWidthOf(type) ?? 32);
        // The bytes of strings end at their page's position, and start after the page before it.
        const positions = this.positionsOf(columns);
        return 4 * length + position - (positions[lastAtOrBelow(positions, position - 1)] ?? 0);
      });
      return { starts: this.groupStarts, bytes };
    });
  }

  /** `place` is a field's id less the lowest in the file. */
  pagesOf(place: number): Page[] {
    return this.groupStarts.slice(1).map((_, group) => this.page(place, group));
  }

  private page(place: number, group: number): Page {
    const at = 16 * (place * (this.groupStarts.length - 1) + group);
    return { position: readUint(this.pageTable, at, 8), length: readUint(this.pageTable, at + 8, 8) };
  }

  private positionsOf(columns: ColumnIndices): Float64Array {
    const firstId = lowestId(columns);
    this.sortedPositions ??= Float64Array.from(
      [...columns.keys()].flatMap((id) => this.pagesOf(id - firstId).map((page) => page.position)),
    ).sort();
    return this.sortedPositions;
  }
}

function lowestId(columns: ColumnIndices): number {
  return [...columns.keys()].reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
}

async function readGroup(
  field: Field,
  ranges: readonly Range[],
  pageOf: (field: Field) => Page,
  access: FileAccess,
): Promise<Column> {
  const { type } = field;
  const length = countIn(ranges);
  if (length === 0) return blankColumn(type, 0);
  switch (type.kind) {
    case "null":
      return nullColumn(type, length);
    case "struct":
      return structColumn(
        length,
        await Promise.all(type.fields.map((child) => readGroup(child, ranges, pageOf, access))),
      );
    case "list": {
      const page = pageOf(field);
      checkInPage(page, ranges[ranges.length - 1].end + 1);
      const { offsets, content } = locateContent(
        ranges,
        await readBounds(access.fetch, page.position, type.large ? 8 : 4, ranges),
      );
      return listColumn(offsets, await readGroup(type.item, content, pageOf, access));
    }
    case "dictionary": {
      const keys = asFixed(await readValues(access.fetch, pageOf(field), type.index, false, ranges), "dictionary keys");
      const values = access.dictionaries.get(field.id) ?? blankColumn(type.value, 0);
      return lookUp(values, indicesFrom(keys, type.index.signed));
    }
    case "map":
      throw corrupt("a LEGACY file cannot hold a map");
    default:
      return readValues(access.fetch, pageOf(field), type, field.nullable, ranges);
  }
}
