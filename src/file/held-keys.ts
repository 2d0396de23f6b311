// Gives a dictionary column with narrow keys one page for the whole file.
//
// Each page has a dictionary of its own, and the native engine merges those of the pages that a read spans. Lance 13
// leaves duplicates in the result, which overflow narrow keys even when the distinct values would fit.
import { MiB } from "../base/bytes.js";
import { required } from "../base/protobuf.js";
import {
  asLayout,
  blankColumn,
  byteSizeOf,
  type Column,
  fixedListColumn,
  listColumn,
  structColumn,
  withValidity,
} from "../column/column.js";
import { concatColumns, usedItems } from "../column/concat.js";
import { asScalars, buildDictionary, indexColumn, indicesFrom, type ScalarColumn } from "../column/dictionary.js";
import { takeColumn } from "../column/select.js";
import type { TypeOf } from "../schema/types.js";
import { asFixed } from "./leaf-values.js";
import type { ColumnEncoder, EncodedPage } from "./paged-writer.js";

/** From the scalars that an encoder was given to the values that they stand for. */
export type Resolve = (scalars: ScalarColumn) => ScalarColumn;

export const AS_GIVEN: Resolve = (values) => values;

/** Readers can only estimate what a part of a page decodes to, so the whole is bounded. */
const MAX_DECODED_BYTES = 256 * MiB;

/** Keeps the offsets and the validity of nested rows, for one page. */
export class HeldRows implements ColumnEncoder {
  heldBytes = 0;
  private held: Column[] = [];
  private decodedBytes = 0;

  constructor(
    readonly fieldId: number,
    /** Leaves nothing of a top-level column but what this column of the file stores. */
    private readonly select: (piece: Column) => Column,
    private readonly encodeRows: (column: Column) => EncodedPage[],
  ) {}

  get isFull(): boolean {
    return this.decodedBytes >= MAX_DECODED_BYTES;
  }

  encode(pieces: readonly Column[]): EncodedPage[] {
    const column = concatColumns(pieces.map(this.select));
    const kept = this.keep(column);
    this.held.push(kept);
    this.heldBytes += byteSizeOf(kept);
    this.decodedBytes += byteSizeOf(column);
    return [];
  }

  finish(): EncodedPage[] {
    const { held } = this;
    [this.held, this.heldBytes, this.decodedBytes] = [[], 0, 0];
    return held.length > 0 ? this.encodeRows(concatColumns(held)) : [];
  }

  /** The result shares no memory with the input, which could otherwise not be freed. */
  protected keep(column: Column): Column {
    const { length } = column;
    const validity = column.validity?.slice();
    if (column.layout === "list") {
      const offsets = column.offsets.map((offset) => offset - column.offsets[0]);
      return listColumn(offsets, this.keep(usedItems(column)), validity);
    }
    if (column.layout === "fixedList") return fixedListColumn(length, column.size, this.keep(column.items), validity);
    const children = asLayout(column, "struct").children.map((child) => this.keep(child));
    return structColumn(length, children, validity);
  }
}

/** Keeps a key in place of each value. */
export class HeldKeys extends HeldRows {
  private values: ScalarColumn;

  constructor(
    fieldId: number,
    private readonly type: TypeOf<"dictionary">,
    select: (piece: Column) => Column,
    encodeKeys: (column: Column, resolve: Resolve) => EncodedPage[],
  ) {
    super(fieldId, select, (column) => encodeKeys(column, (keys) => this.valuesOf(keys)));
    this.values = this.blanks(0);
  }

  override finish(): EncodedPage[] {
    const pages = super.finish();
    this.values = this.blanks(0);
    return pages;
  }

  protected override keep(column: Column): Column {
    if (column.layout !== "fixed" && column.layout !== "variable") return super.keep(column);
    const known = this.values;
    // Values are numbered in order of first use, so those that are known keep their keys.
    const all = concatColumns([known, column]);
    const { values, indices } = required(buildDictionary(all, all.length), "a dictionary");
    this.values = values;
    this.heldBytes += byteSizeOf(values) - byteSizeOf(known);
    // Twice the declared width, so that an excess of values starts another page and never wraps around.
    return withValidity(indexColumn(indices.slice(known.length), this.type.index.bits / 4), column.validity?.slice());
  }

  private valuesOf(keys: ScalarColumn): ScalarColumn {
    // The key 0 stands under every null.
    return takeColumn(this.values.length > 0 ? this.values : this.blanks(1), indicesFrom(asFixed(keys, "keys")));
  }

  private blanks(count: number): ScalarColumn {
    return asScalars(blankColumn(this.type, count));
  }
}
