// What the readers and writers of all file versions have in common.

import { lastAtOrBelow } from "../base/binary-search.js";
import type { Batch } from "../column/column.js";
import type { ScalarColumn } from "../column/dictionary.js";
import type { ColumnPart } from "../column/merge-fields.js";
import type { Range } from "../column/ranges.js";
import { type Field, storedChildrenOf, withChildren } from "../schema/types.js";
import type { Fetch } from "../store/fetcher.js";
import type { Memo } from "./cache.js";

/** For each field that a file holds, by id, the index of its column. */
export type ColumnIndices = ReadonlyMap<number, number>;

/** By field id, the values that the keys in LEGACY files stand for. They belong to the table, not to a file. */
export type Dictionaries = ReadonlyMap<number, ScalarColumn>;

/** How one read reaches a file. */
export interface FileAccess {
  readonly fetch: Fetch;
  readonly dictionaries: Dictionaries;
  /** Other reads share the result, so `load` gets a fetch that no one read's signal aborts. */
  remember<T extends { readonly byteSize: number }>(memo: Memo<T>, load: (fetch: Fetch) => Promise<T>): Promise<T>;
}

/** About how much memory each stretch of a column's rows takes when it is decoded. */
export interface Extents {
  /** The first row of each stretch, then the row count. */
  readonly starts: readonly number[];
  readonly bytes: readonly number[];
}

export function bytesWithin({ starts, bytes }: Extents, from: number, to: number): number {
  let total = 0;
  for (let i = lastAtOrBelow(starts, from); i < bytes.length && starts[i] < to; i++) {
    const rows = starts[i + 1] - starts[i];
    if (rows > 0) total += (bytes[i] * (Math.min(to, starts[i + 1]) - Math.max(from, starts[i]))) / rows;
  }
  return total;
}

/**
 * For files that list parents too: the field without the nested fields that the file lacks, if anything is left.
 * `isWhole` tells the nested fields that are stored in one column.
 */
export function heldPart(field: Field, columns: ColumnIndices, isWhole?: (field: Field) => boolean): Field | undefined {
  const children = isWhole?.(field) ? [] : storedChildrenOf(field.type);
  const held = children.flatMap((child) => heldPart(child, columns, isWhole) ?? []);
  if (held.length === 0 && (!columns.has(field.id) || (children.length > 0 && field.type.kind !== "struct")))
    return undefined;
  const isComplete = held.length === children.length && held.every((child, i) => child === children[i]);
  return isComplete ? field : { ...field, type: withChildren(field.type, held) };
}

export interface FileReader {
  /** The memory that the reader holds on to. */
  readonly byteSize: number;
  rowCount(): Promise<number>;
  /** What the file holds of a top-level field, in one or more ranges of rows. */
  read(field: Field, columns: ColumnIndices, ranges: readonly Range[], access: FileAccess): Promise<ColumnPart[]>;
  extents(field: Field, columns: ColumnIndices): Extents[];
}

export interface FileWriter {
  /** Memory held in rows that are not yet encoded. */
  readonly bufferedBytes: number;
  /** About the size of the rows that even a flush keeps back, for the end of the file. */
  readonly heldBytes: number;
  /** The batch must conform to the schema, and must not change afterwards. */
  write(batch: Batch): Promise<void>;
  /** Encodes the buffered rows, as far as the format allows before the end. */
  flush(): Promise<void>;
  /** Appends everything that is left to the sink, and says how the manifest is to list the file's fields. */
  finish(): Promise<{ fieldIds: number[]; columnIndices: number[] }>;
}
