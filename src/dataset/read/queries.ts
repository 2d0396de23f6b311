// Scans as users ask for them.

import { invalidInput, LanceError } from "../../base/errors.js";
import type { Batch } from "../../column/column.js";
import { sliceColumn } from "../../column/select.js";
import type { ValueStyle } from "../../column/values.js";
import type { SqlInput } from "../../expr/sql-text.js";
import { withBlobBytes, withDescriptors } from "../../schema/blob.js";
import { type Field, isBlob, type Schema } from "../../schema/types.js";
import { type Fragment, totalLiveRows } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type Checks, expecting, isBoolean, isCount, isSignal, isStrings, oneOf } from "../common/check-options.js";
import { bindFilter, isExpression, parseOptional } from "./bind-filter.js";
import type { BlobFile } from "./blob-file.js";
import { blobFilesIn, withFetchedBlobs } from "./blob-sources.js";
import { columnsNamed, leavesIn, type NestedColumn } from "./nested-column.js";
import { findColumn } from "./projection.js";
import { scanRows } from "./scan-fragments.js";
import { checkOffsets, type Offsets, takeRows, type Wanted } from "./take-rows.js";

export interface TakeOptions {
  /** Default: all. Paths into structs, such as "metadata.source", `_rowid`, `_rowaddr` and the row versions can be named too. */
  readonly columns?: readonly string[];
  /** What blob columns give: descriptors (the default), which cost no fetch, or their bytes. */
  readonly blobs?: "descriptors" | "bytes";
  readonly signal?: AbortSignal;
}

export interface ScanOptions extends TakeOptions {
  /** Keeps the rows for which this SQL expression is true. */
  readonly filter?: SqlInput;
  readonly limit?: number;
  /** Rows to skip. */
  readonly offset?: number;
  /** The most rows in a batch. Batches may be shorter, as at the end of a fragment or when rows are large. */
  readonly batchSize?: number;
  /** The ids of the fragments to read. Default: all. */
  readonly fragments?: readonly number[];
  /** False checks the filter on all rows, whatever indices there are. */
  readonly useIndex?: boolean;
}

export interface ToArrayOptions extends ScanOptions, ValueStyle {}

/** A row of `T` as the option `columns` leaves it. `Column` is `never` without that option. */
export type Projected<T, Column extends string> = [Column] extends [never]
  ? T
  : string extends keyof T
    ? T
    : string extends Column
      ? Partial<T>
      : Pick<T, Column & keyof T> & Record<Exclude<Column, keyof T>, unknown>;

export const TAKE_CHECKS: Checks<TakeOptions> = {
  columns: isStrings,
  blobs: oneOf(["descriptors", "bytes"]),
  signal: isSignal,
};

export const SCAN_CHECKS: Checks<ScanOptions> = {
  ...TAKE_CHECKS,
  limit: (value) => (value === Number.POSITIVE_INFINITY ? undefined : isCount(0)(value)),
  filter: isExpression,
  offset: isCount(0),
  batchSize: isCount(1),
  useIndex: isBoolean,
  fragments: expecting("an array of fragment ids", (value) => Array.isArray(value) && value.every(Number.isInteger)),
};

export const STYLE_CHECKS: Checks<ValueStyle> = {
  temporal: oneOf(["date", "bigint", "string"]),
  vectors: oneOf(["typed", "array"]),
};

export const TO_ARRAY_CHECKS: Checks<ToArrayOptions> = { ...SCAN_CHECKS, ...STYLE_CHECKS };

export interface Batches {
  readonly schema: Schema;
  readonly batches: AsyncIterable<Batch>;
}

export function scanBatches(snapshot: Snapshot, options: ScanOptions): Batches {
  const { offset, limit, signal, batchSize = Number.POSITIVE_INFINITY } = options;
  const fragments = options.fragments && chosenFragments(snapshot, options.fragments);
  const filter = bindFilter(snapshot, parseOptional(options.filter), options);
  return readColumns(snapshot, options, async function* (fields) {
    for await (const { batch } of scanRows(snapshot, { filter, fields, fragments, offset, limit, signal })) {
      for (let start = 0; start < batch.length; start += batchSize) {
        signal?.throwIfAborted();
        yield sliceColumn(batch, start, Math.min(batch.length, start + batchSize));
      }
    }
  });
}

export async function countRows(
  snapshot: Snapshot,
  condition: SqlInput | undefined,
  { signal, useIndex }: Pick<ScanOptions, "signal" | "useIndex"> = {},
): Promise<number> {
  const filter = bindFilter(snapshot, parseOptional(condition), { useIndex });
  if (!filter) return totalLiveRows(snapshot.state.fragments);
  let count = 0;
  for await (const { batch } of scanRows(snapshot, { fields: [], filter, signal })) count += batch.length;
  return count;
}

export function takeBatches(snapshot: Snapshot, wanted: Wanted, options: TakeOptions): Batches {
  return readColumns(snapshot, options, async function* (fields) {
    yield* await takeRows(snapshot, fields, wanted, options.signal);
  });
}

/** Has `read` give the columns that the options ask for, with blobs in the form that they ask for. */
export function readColumns(
  snapshot: Snapshot,
  options: TakeOptions,
  read: (fields: readonly Field[]) => AsyncIterable<Batch>,
): Batches {
  const { schema } = snapshot.state;
  const columns = options.columns && columnsNamed(schema, options.columns);
  const fields = columns?.map(({ root }) => root) ?? schema.fields;
  const hasBlobs = fields.some((field) => withDescriptors(field) !== field);
  const fetchesBlobs = hasBlobs && options.blobs === "bytes";
  const asGiven = fetchesBlobs ? withBlobBytes : withDescriptors;
  async function* fetched(): AsyncGenerator<Batch> {
    for await (const batch of read(fields)) yield* withFetchedBlobs(batch, fields, snapshot, options.signal);
  }
  const batches = fetchesBlobs ? fetched() : read(fields.map(withDescriptors));
  if (!columns) return { schema: hasBlobs ? { ...schema, fields: fields.map(asGiven) } : schema, batches };
  return {
    schema: { ...schema, fields: columns.map(({ field }) => asGiven(field)) },
    batches: columns.some(({ path }) => path.length > 1) ? leavesOf(columns, batches) : batches,
  };
}

async function* leavesOf(columns: readonly NestedColumn[], batches: AsyncIterable<Batch>): AsyncGenerator<Batch> {
  for await (const batch of batches) yield leavesIn(batch, columns);
}

/** `column` may name a blob inside structs, with dots. */
export async function takeBlobs(
  snapshot: Snapshot,
  column: string,
  offsets: Offsets,
  signal?: AbortSignal,
): Promise<(BlobFile | null)[]> {
  const [name, ...path] = String(column).split(".");
  const field = findColumn(snapshot.state.schema.fields, name);
  const leaf = path.reduce(
    (outer, inner) =>
      outer.type.kind === "struct" && !isBlob(outer.type) ? findColumn(outer.type.fields, inner) : field,
    field,
  );
  if (!isBlob(leaf.type) || (path.length > 0 && leaf === field)) {
    throw invalidInput(`Column "${column}" is not a blob column. Use take, with blobs: "bytes" for blobs in lists`);
  }
  const batches = await takeRows(snapshot, [field], checkOffsets(snapshot, offsets), signal);
  return (
    await Promise.all(batches.map((batch) => blobFilesIn(batch.children[0], field, path, snapshot, signal)))
  ).flat();
}

function chosenFragments(snapshot: Snapshot, ids: readonly number[]): Fragment[] {
  const byId = new Map(snapshot.state.fragments.map((fragment) => [fragment.id, fragment]));
  return [...new Set(ids)].map((id) => {
    const fragment = byId.get(id);
    if (fragment) return fragment;
    throw new LanceError(
      "NOT_FOUND",
      `Version ${snapshot.version} of ${snapshot.table.folder.label} has no fragment ${id}`,
    );
  });
}
