// Reads files of version 2.0, in which every field has a column: a list's holds its offsets, and a struct's nothing.

import { corrupt } from "../../base/errors.js";
import { decodeMessage, pb, required, toNumber } from "../../base/protobuf.js";
import {
  blankColumn,
  type Column,
  listColumn,
  structColumn,
  validityOrNone,
  variableColumn,
  withValidity,
} from "../../column/column.js";
import { concatColumns } from "../../column/concat.js";
import type { ColumnPart } from "../../column/merge-fields.js";
import { countIn, type Range, startsOf } from "../../column/ranges.js";
import { isRangeDescriptor } from "../../schema/blob.js";
import { type DataType, type Field, packedWidthOf, UINT8 } from "../../schema/types.js";
import { nullMarksOf } from "../blob/descriptors.js";
import { type Container, pagesFor, type StoredColumn, type StoredPage } from "../container.js";
import {
  bytesWithin,
  type ColumnIndices,
  type Extents,
  type FileAccess,
  type FileReader,
  heldPart,
} from "../data-file.js";
import { asFixed, fitToType } from "../leaf-values.js";
import { ARRAY_ENCODING_URL, type ArrayEncoding, type PageSource, readArray, readEnds } from "./arrays.js";

interface DecodedColumn extends StoredColumn {
  readonly encodings: readonly ArrayEncoding[];
  /** For a column of offsets, the first item of each page, then the item count. */
  readonly itemStarts: readonly number[] | undefined;
}

/** A field, and where its values are. */
interface Node {
  readonly type: DataType;
  readonly column: DecodedColumn | undefined;
  readonly hasNullMarks?: boolean;
  /** None if the column itself holds the values. */
  readonly children: readonly Node[];
}

export class ArrayReader implements FileReader {
  private readonly columns = new Map<number, DecodedColumn>();

  constructor(private readonly container: Container) {}

  get byteSize(): number {
    return this.container.byteSize;
  }

  rowCount(): Promise<number> {
    return this.container.rowCount();
  }

  async read(
    field: Field,
    columns: ColumnIndices,
    ranges: readonly Range[],
    access: FileAccess,
  ): Promise<ColumnPart[]> {
    const held = this.held(field, columns);
    return held ? [{ field: held, column: await this.readNode(this.nodeOf(held, columns), ranges, access) }] : [];
  }

  extents(field: Field, columns: ColumnIndices): Extents[] {
    const held = this.held(field, columns);
    return held ? extentsOf(this.nodeOf(held, columns)) : [];
  }

  private held(field: Field, columns: ColumnIndices): Field | undefined {
    return heldPart(field, columns, (nested) => this.isPacked(nested, columns));
  }

  private isPacked({ id, type }: Field, columns: ColumnIndices): boolean {
    const index = columns.get(id);
    return (
      type.kind === "struct" && index !== undefined && this.column(index).encodings.some((page) => page.packedStruct)
    );
  }

  private nodeOf(field: Field, columns: ColumnIndices): Node {
    const { type } = field;
    const index = columns.get(field.id);
    if (type.kind === "struct" && !this.isPacked(field, columns)) {
      return { type, column: undefined, children: type.fields.map((child) => this.nodeOf(child, columns)) };
    }
    const column = this.column(required(index, `the column of "${field.name}"`));
    if (type.kind === "list") return { type, column, children: [this.nodeOf(type.item, columns)] };
    // The first releases stored strings as lists of bytes, with the bytes in the next column.
    const bytes = column.itemStarts && { type: UINT8, column: this.column((index ?? 0) + 1), children: [] };
    return { type, column, children: bytes ? [bytes] : [], hasNullMarks: isRangeDescriptor(field) };
  }

  private column(index: number): DecodedColumn {
    const known = this.columns.get(index);
    if (known) return known;
    const stored = this.container.column(index);
    const encodings = stored.pages.map(decodeArrayEncoding);
    const itemCounts = encodings.map(({ list }) => toNumber(list?.itemCount ?? 0));
    const column = { ...stored, encodings, itemStarts: encodings[0]?.list ? startsOf(itemCounts) : undefined };
    this.columns.set(index, column);
    return column;
  }

  private async readNode(
    { type, column, children, hasNullMarks }: Node,
    ranges: readonly Range[],
    access: FileAccess,
  ): Promise<Column> {
    const length = countIn(ranges);
    if (length === 0) return blankColumn(type, 0);
    if (!column)
      return structColumn(length, await Promise.all(children.map((child) => this.readNode(child, ranges, access))));
    const pieces = pagesFor(column, ranges).map(async ({ part, ranges: rows }) => {
      const [encoding, source] = [column.encodings[part], this.sourceOf(column, column.pages[part], access)];
      if (children.length === 0) return fitToType(await readArray(encoding, type, rows, source), type);
      const { offsets, validity, content } = await readEnds(
        required(encoding.list, "the offsets of a list"),
        rows,
        source,
      );
      const first = column.itemStarts?.[part] ?? 0;
      const wanted = content.map(({ start, end }) => ({ start: first + start, end: first + end }));
      const items = await this.readNode(children[0], wanted, access);
      if (type.kind === "list") return listColumn(offsets, items, validity);
      return fitToType(variableColumn(offsets, asFixed(items, "the bytes of values").bytes, validity), type);
    });
    const values = concatColumns(await Promise.all(pieces));
    if (!hasNullMarks) return values;
    return withValidity(values, validityOrNone(Uint8Array.from(nullMarksOf(values), (mark) => (mark ? 0 : 1))));
  }

  private sourceOf(column: StoredColumn, page: StoredPage, access: FileAccess): PageSource {
    const { COLUMN, FILE } = pb.v2_0.BufferRef.Owner;
    return {
      access,
      spanOf: (buffer) => {
        const index = buffer?.index ?? 0;
        if (buffer?.owner === FILE) return this.container.globalBuffer(index);
        return required((buffer?.owner === COLUMN ? column : page).buffers[index], "a buffer of a page");
      },
    };
  }
}

export function decodeArrayEncoding({ encoding }: StoredPage): ArrayEncoding {
  if (!encoding.typeUrl.endsWith(ARRAY_ENCODING_URL)) throw corrupt(`a page is described by ${encoding.typeUrl}`);
  return decodeMessage(pb.v2_0.ArrayEncoding, encoding.value, "the encoding of a page");
}

function extentsOf({ type, column, children }: Node): Extents[] {
  const inside = children.flatMap(extentsOf);
  if (!column) return inside;
  const { pages, starts, itemStarts, encodings } = column;
  const bytes = pages.map(({ rows, buffers }, i) => {
    const stored = buffers.reduce((total, span) => total + span.size, 0);
    if (itemStarts)
      return inside.reduce((total, items) => total + bytesWithin(items, itemStarts[i], itemStarts[i + 1]), stored);
    const { dictionary } = encodings[i];
    const lookedUp = dictionary ? (rows * (buffers.at(-1)?.size ?? 0)) / (dictionary.itemCount || 1) : 0;
    return Math.max(stored + lookedUp, rows * (packedWidthOf(type) ?? 0));
  });
  return [{ starts, bytes }];
}
