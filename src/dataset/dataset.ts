// The Dataset class. Each method checks its options, and hands the work to a folder below.
import type * as arrow from "apache-arrow";
import { collect, lazily } from "../base/async.js";
import { invalidInput } from "../base/errors.js";
import type { Batch } from "../column/column.js";
import { ArrowExporter } from "../column/to-arrow.js";
import { batchToRows, type Row, type ValueStyle } from "../column/values.js";
import { parseFilter } from "../expr/parse.js";
import type { SqlInput } from "../expr/sql-text.js";
import type { FileVersion } from "../file/version.js";
import { copyArgument } from "../input/copy.js";
import type { WriteData } from "../input/items.js";
import type { Schema } from "../schema/types.js";
import { liveRows } from "../table/fragment.js";
import { timestampOf } from "../table/manifest-file.js";
import { listRefs } from "../table/refs.js";
import { type Changes, NO_CHANGES, type Snapshot } from "../table/snapshot.js";
import { addColumns } from "./change/add-columns.js";
import { ALTER_COLUMN_CHECKS, type AlterColumnOptions, alterColumn } from "./change/alter-column.js";
import {
  ADD_COLUMNS_CHECKS,
  type AddColumnsOptions,
  type NewColumnsInput,
  openColumnSource,
} from "./change/column-sources.js";
import { deleteRows, UPDATE_CHECKS, type UpdateOptions, updateRows } from "./change/delete-update.js";
import { MERGE_CHECKS, type MergeOptions, mergeRows } from "./change/merge.js";
import { dropColumns, isPropertyChanges, renameColumn, setProperties } from "./change/metadata-changes.js";
import { UPSERT_CHECKS, type UpsertOptions, upsertRows } from "./change/upsert.js";
import { checkOptions, isStrings, isText } from "./common/check-options.js";
import { isExpression, parseOptional } from "./read/bind-filter.js";
import type { BlobFile } from "./read/blob-file.js";
import {
  type Batches,
  countRows,
  type Projected,
  SCAN_CHECKS,
  type ScanOptions,
  scanBatches,
  TAKE_CHECKS,
  type TakeOptions,
  TO_ARRAY_CHECKS,
  type ToArrayOptions,
  takeBatches,
  takeBlobs,
} from "./read/queries.js";
import { checkOffsets, type Offsets } from "./read/take-rows.js";
import type { IndexInfo } from "./search/manage-indices.js";
import { NEAREST_CHECKS, type NearestOptions, nearest } from "./search/nearest.js";
import {
  CREATE_INDEX_CHECKS,
  type CreateIndexOptions,
  SEARCH_CHECKS,
  type SearchOptions,
} from "./search/search-options.js";
import { CLEANUP_CHECKS, type CleanupOptions, type CleanupReport, cleanup } from "./upkeep/cleanup.js";
import { COMPACT_CHECKS, type CompactOptions, compact } from "./upkeep/compact.js";
import { listVersions, type VersionInfo } from "./upkeep/history.js";
import { OPTIMIZE_CHECKS, type OptimizeOptions, type OptimizeSummary } from "./upkeep/optimize-options.js";
import { restore } from "./upkeep/restore.js";
import { type RefInfo, Tags, toRefInfos } from "./upkeep/tags.js";
import { latestOf } from "./write/redo.js";
import { COMMIT_CHECKS, type CommitOptions, WRITE_CHECKS, type WriteOptions } from "./write/write-options.js";
import { withInput, writeTable } from "./write/write-table.js";

const loadSearch = lazily(() => import("./search/search.js"));
const loadOptimize = lazily(() => import("./upkeep/optimize.js"));
const loadIndices = lazily(() => import("./search/manage-indices.js"));

/** Has `_distance` for a search by vector, `_score` for one by text, and `_relevance_score` for both. */
export type Ranked<T> = T & { _distance: number; _score: number; _relevance_score: number };

async function toRows({ schema, batches }: Batches, style: ValueStyle): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of batches) for (const row of batchToRows(batch, schema.fields, style)) rows.push(row);
  return rows;
}

/** A change that finds no row to touch commits nothing. */
function afterChange<T>(snapshot: Snapshot): Dataset<T> {
  return new Dataset(snapshot, snapshot.changes ?? NO_CHANGES);
}

export interface OptimizeReport<T = Row> extends OptimizeSummary {
  /** The newest version that the call has seen. */
  readonly dataset: Dataset<T>;
}

export interface FragmentInfo {
  readonly id: number;
  /** Live rows. */
  readonly rows: number;
  readonly deletedRows: number;
  readonly files: readonly string[];
  /** Of its data files, as far as the manifest records it. */
  readonly bytes: number;
}

/**
 * One version of a table. It never changes: a method that changes the table returns the next version.
 * `T` is the caller's word for what a row holds. It is not checked.
 */
export class Dataset<T = Row> {
  readonly uri: string;
  readonly version: number;
  readonly fileFormatVersion: FileVersion;
  readonly #snapshot: Snapshot;
  readonly #changes: Changes | undefined;
  #exporter: ArrowExporter | undefined;

  /** @internal Datasets come from `openDataset` and `writeDataset`. */
  constructor(snapshot: Snapshot, changes = snapshot.changes) {
    this.#changes = changes;
    this.#snapshot = snapshot;
    this.uri = snapshot.table.uri;
    this.version = snapshot.version;
    this.fileFormatVersion = snapshot.state.fileVersion;
  }

  /** @internal For the layers above. */
  static snapshotOf<T>(dataset: Dataset<T>): Snapshot {
    return dataset.#snapshot;
  }

  get schema(): arrow.Schema {
    return this.#exporterOf(this.#snapshot.state.schema).arrowSchema;
  }

  /** When this version was committed. */
  get timestamp(): Date {
    return timestampOf(this.#snapshot.manifest);
  }

  /** The table's config. */
  get properties(): Record<string, string> {
    return { ...this.#snapshot.state.config };
  }

  /** Undefined on the main line. */
  get branch(): string | undefined {
    return this.#snapshot.table.branch;
  }

  /** On the Dataset that a change of rows returned: how many it inserted, updated and deleted. */
  get changes(): Changes | undefined {
    return this.#changes && { ...this.#changes };
  }

  get tags(): Tags {
    return new Tags(this.#snapshot);
  }

  async countRows(filter?: SqlInput, options: Pick<ScanOptions, "signal" | "useIndex"> = {}): Promise<number> {
    checkOptions({ filter }, { filter: isExpression });
    const { signal, useIndex } = SCAN_CHECKS;
    return countRows(this.#snapshot, filter, checkOptions(options, { signal, useIndex }));
  }

  /** Streams rows in bounded memory. */
  scan(options: ScanOptions = {}): AsyncIterable<arrow.RecordBatch> {
    // A mistake in the options shows when the scan is read, as every other failure does.
    const given = copyArgument(options);
    const start = (): { exporter: ArrowExporter; batches: AsyncIterable<Batch> } => {
      const { schema, batches } = scanBatches(this.#snapshot, checkOptions(given, SCAN_CHECKS));
      return { exporter: this.#exporterOf(schema), batches };
    };
    return {
      async *[Symbol.asyncIterator]() {
        const { exporter, batches } = start();
        for await (const batch of batches) yield* exporter.toRecordBatches(batch);
      },
    };
  }

  async toArrow(options: ScanOptions = {}): Promise<arrow.Table> {
    options = checkOptions(options, SCAN_CHECKS);
    return this.#gather(scanBatches(this.#snapshot, options));
  }

  /** Rows as plain objects, which a write accepts again. */
  toArray<Column extends string = never>(
    options?: ToArrayOptions & { readonly columns?: readonly Column[] },
  ): Promise<Projected<T, Column>[]>;
  async toArray(options: ToArrayOptions = {}): Promise<unknown[]> {
    options = checkOptions(options, TO_ARRAY_CHECKS);
    return toRows(scanBatches(this.#snapshot, options), options);
  }

  /** The rows at offsets among the live rows, in the order given. An offset may repeat. */
  async take(offsets: Offsets, options: TakeOptions = {}): Promise<arrow.Table> {
    options = checkOptions(options, TAKE_CHECKS);
    return this.#gather(takeBatches(this.#snapshot, checkOffsets(this.#snapshot, offsets), options));
  }

  /** Handles on the blobs of a column, with null for a null. No payload is fetched until a handle is read. */
  async takeBlobs(
    column: string,
    offsets: Offsets,
    options: Pick<TakeOptions, "signal"> = {},
  ): Promise<(BlobFile | null)[]> {
    options = checkOptions(options, { signal: TAKE_CHECKS.signal });
    return takeBlobs(this.#snapshot, column, offsets, options.signal);
  }

  /** The `k` rows whose vectors lie closest to `vector`, the closest first, with a column `_distance`. Exact. */
  async nearest(options: NearestOptions): Promise<arrow.Table> {
    options = checkOptions(options, NEAREST_CHECKS);
    return this.#gather(await nearest(this.#snapshot, options));
  }

  /** The best `k` rows as plain objects, the best first. It uses indices where there are any. */
  search<Column extends string = never>(
    options: SearchOptions & { readonly columns?: readonly Column[] },
  ): Promise<Ranked<Projected<T, Column>>[]>;
  async search(options: SearchOptions): Promise<unknown[]> {
    options = checkOptions(options, SEARCH_CHECKS);
    return toRows(await (await loadSearch()).search(this.#snapshot, options), options);
  }

  /** Which indices a scan or a search with these options would use, and how many rows it would scan. */
  async explain(options: SearchOptions & ScanOptions = {}): Promise<string> {
    options = checkOptions(options, { ...SCAN_CHECKS, ...SEARCH_CHECKS });
    return (await import("./search/explain.js")).explain(this.#snapshot, options);
  }

  /** Builds an index of the newest version's rows. `column` may be a path into structs, with dots. */
  async createIndex(column: string, options: CreateIndexOptions = {}): Promise<Dataset<T>> {
    checkOptions({ column: column ?? null }, { column: isText });
    options = checkOptions(options, CREATE_INDEX_CHECKS);
    return new Dataset(await (await loadIndices()).createIndex(this.#snapshot, column, options));
  }

  async listIndices(): Promise<IndexInfo[]> {
    return (await loadIndices()).listIndices(this.#snapshot);
  }

  async dropIndex(name: string, options: CommitOptions = {}): Promise<Dataset<T>> {
    checkOptions({ name: name ?? null }, { name: isText });
    options = checkOptions(options, COMMIT_CHECKS);
    return new Dataset(await (await loadIndices()).dropIndex(this.#snapshot, name, options));
  }

  /** Adds rows to the newest version, which may be later than this one. */
  append(data: WriteData, options: WriteOptions = {}): Promise<Dataset<T>> {
    return withInput(data, options, WRITE_CHECKS, async (input, options) => {
      if ((options.mode ?? "append") !== "append")
        throw invalidInput(`An append cannot have the mode ${options.mode}. Use writeDataset`);
      return new Dataset(await writeTable(this.#snapshot.table, this.#snapshot, input, { ...options, mode: "append" }));
    });
  }

  /** Deletes the rows of this version for which the filter is true. */
  async delete(filter: SqlInput, options: CommitOptions = {}): Promise<Dataset<T>> {
    checkOptions({ filter: filter ?? null }, { filter: isExpression });
    options = checkOptions(options, COMMIT_CHECKS);
    return afterChange(await deleteRows(this.#snapshot, parseFilter(filter), String(filter), options));
  }

  async update(options: UpdateOptions): Promise<Dataset<T>> {
    options = checkOptions(options, UPDATE_CHECKS);
    const assignments = Object.entries(options.set ?? {}).map(([name, text]) => ({
      column: name.split("."),
      value: parseFilter(text),
      text: typeof text === "string" ? text : undefined,
    }));
    return afterChange(await updateRows(this.#snapshot, assignments, parseOptional(options.where), options));
  }

  /** Matches rows with those of the table by key. By default it updates the columns given, and inserts new rows. */
  merge(data: WriteData, options: MergeOptions): Promise<Dataset<T>> {
    return withInput(data, options, MERGE_CHECKS, async (input, options) =>
      afterChange(await mergeRows(this.#snapshot, input, options)),
    );
  }

  /** Adds rows, each in place of any whole row with the same key. */
  upsert(data: WriteData, options: UpsertOptions): Promise<Dataset<T>> {
    return withInput(data, options, UPSERT_CHECKS, async (input, options) =>
      afterChange(await upsertRows(this.#snapshot, input, options)),
    );
  }

  /** Takes a schema for columns of nulls, an SQL expression for each new column, or a function over batches. */
  async addColumns<Next = T>(columns: NewColumnsInput, options: AddColumnsOptions = {}): Promise<Dataset<Next>> {
    options = checkOptions(options, ADD_COLUMNS_CHECKS);
    const given = copyArgument(columns);
    return new Dataset(
      await addColumns(this.#snapshot, (snapshot) => openColumnSource(snapshot, given, options), options),
    );
  }

  /** Changes the type or the nullability of a column. It fails if a value does not fit. */
  async alterColumn<Next = T>(name: string, options: AlterColumnOptions): Promise<Dataset<Next>> {
    checkOptions({ name: name ?? null }, { name: isText });
    return new Dataset(await alterColumn(this.#snapshot, name, checkOptions(options, ALTER_COLUMN_CHECKS)));
  }

  /** A name may be a path into structs, with dots. */
  async dropColumns<Next = T>(names: string | readonly string[], options: CommitOptions = {}): Promise<Dataset<Next>> {
    checkOptions({ ...options, names: [names].flat() }, { ...COMMIT_CHECKS, names: isStrings });
    return new Dataset(await dropColumns(this.#snapshot, [names].flat(), { ...options }));
  }

  async renameColumn<Next = T>(name: string, newName: string, options: CommitOptions = {}): Promise<Dataset<Next>> {
    checkOptions({ ...options, names: [name, newName] }, { ...COMMIT_CHECKS, names: isStrings });
    return new Dataset(await renameColumn(this.#snapshot, name, newName, { ...options }));
  }

  /** Changes the table's config. A null removes its key. */
  async setProperties(
    properties: Readonly<Record<string, string | null>>,
    options: CommitOptions = {},
  ): Promise<Dataset<T>> {
    checkOptions({ ...options, properties: properties ?? null }, { ...COMMIT_CHECKS, properties: isPropertyChanges });
    return new Dataset(await setProperties(this.#snapshot, { ...properties }, { ...options }));
  }

  /** All upkeep in one call: it compacts, brings indices up to date, and removes old versions. */
  async optimize(options: OptimizeOptions = {}): Promise<OptimizeReport<T>> {
    options = checkOptions(options, OPTIMIZE_CHECKS);
    const { snapshot, ...summary } = await (await loadOptimize()).optimize(this.#snapshot, options);
    return { dataset: new Dataset(snapshot), ...summary };
  }

  /** Merges the small fragments of the newest version, and drops its deleted rows. */
  async compact(options: CompactOptions = {}): Promise<Dataset<T>> {
    options = checkOptions(options, COMPACT_CHECKS);
    return new Dataset(await compact(this.#snapshot, options));
  }

  /** Commits the content of this version as a new one. */
  async restore(options: CommitOptions = {}): Promise<Dataset<T>> {
    options = checkOptions(options, COMMIT_CHECKS);
    return new Dataset(await restore(this.#snapshot, options));
  }

  /** Removes old versions and their files for good. */
  async cleanup(options: CleanupOptions): Promise<CleanupReport> {
    checkOptions({ olderThan: options?.olderThan ?? "missing" }, { olderThan: CLEANUP_CHECKS.olderThan });
    return cleanup(this.#snapshot.table, checkOptions(options, CLEANUP_CHECKS));
  }

  /** The newest version of the table. */
  async latest(): Promise<Dataset<T>> {
    return new Dataset(await latestOf(this.#snapshot));
  }

  /** All versions of the table, later ones included, oldest first. */
  versions(): Promise<VersionInfo[]> {
    return listVersions(this.#snapshot.table);
  }

  /** The branches of the table, each with the version and the branch that it started from. */
  async branches(): Promise<RefInfo[]> {
    return toRefInfos(await listRefs(this.#snapshot.table.root, "branch"));
  }

  /** The runs of rows that this version consists of. A scan can read any subset of them. */
  async fragments(): Promise<FragmentInfo[]> {
    return this.#snapshot.state.fragments.map((fragment) => ({
      id: fragment.id,
      rows: liveRows(fragment),
      deletedRows: fragment.physicalRows - liveRows(fragment),
      files: fragment.files.map((file) => file.path),
      bytes: fragment.files.reduce((total, file) => total + file.size, 0),
    }));
  }

  async #gather({ schema, batches }: Batches): Promise<arrow.Table> {
    return this.#exporterOf(schema).toTable(await collect(batches));
  }

  #exporterOf(schema: Schema): ArrowExporter {
    if (schema !== this.#snapshot.state.schema) return new ArrowExporter(schema);
    this.#exporter ??= new ArrowExporter(schema);
    return this.#exporter;
  }
}
