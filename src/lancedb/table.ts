// The class Table. It follows its own writes, and hands the work to the Dataset that it stands on.
import type * as arrow from "apache-arrow";
import { invalidInput, LanceError, unsupported } from "../base/errors.js";
import { type FieldMetadataChange, setFieldMetadata, setPrimaryKey } from "../dataset/change/field-metadata.js";
import { Dataset } from "../dataset/dataset.js";
import { openSnapshot } from "../dataset/open.js";
import { NestedColumn } from "../dataset/read/nested-column.js";
import type { SqlInput } from "../expr/sql-text.js";
import { schemaToArrow } from "../schema/arrow.js";
import { isBlob } from "../schema/types.js";
import {
  type AddDataOptions,
  add,
  addNewColumns,
  alter,
  type ColumnAlteration,
  type Entries,
  entriesOf,
  type IntoSql,
  literalFor,
  type NewColumns,
  type OptimizeOptions,
  type OptimizeStats,
  optimize,
} from "./changes.js";
import { checkData, type Data } from "./data.js";
import { describeInterval, type Handle } from "./handle.js";
import type { IndexOptions } from "./indices.js";
import { Job } from "./job.js";
import { LackingInTable } from "./lacking.js";
import { MergeInsertBuilder } from "./merge.js";
import { plainPath } from "./paths.js";
import { Query, searchFor, TakeQuery, type VectorQuery } from "./query/builders.js";
import type { FullTextQuery } from "./query/full-text.js";
import { type IntoVector, type MultiVector, newPlan } from "./query/plan.js";
import { Branches, Tags } from "./refs.js";
import {
  type IndexConfig,
  type IndexStatistics,
  indexConfigs,
  indexStatistics,
  type TableStatistics,
  tableStatistics,
} from "./reports.js";
import { type FtsToken, type TokenizeTableOptions, tokenizeAsIndex } from "./tokenize.js";

/** The version that a change has made. One that finds nothing to do makes none, and gives the newest. */
export interface Versioned {
  version: number;
}

export interface UpdateResult extends Versioned {
  rowsUpdated: number;
}

export interface DeleteResult extends Versioned {
  numDeletedRows: number;
}

export interface Version extends Versioned {
  timestamp: Date;
  metadata: Record<string, string>;
}

export interface UpdateOptions {
  where: string;
}

type Update = ({ values: Entries<IntoSql> } | { valuesSql: Entries<string> }) & Partial<UpdateOptions>;

/** A column may be called "values", but an expression for it is text. */
function isWrapped(given: Update | Entries<string>): given is Update {
  return ["values", "valuesSql"].some((key) => typeof Reflect.get(given, key) === "object");
}

const versionOf = ({ version }: Dataset): Versioned => ({ version });

function checkRowId(id: number | bigint): bigint {
  if (typeof id !== "bigint" && !Number.isInteger(id)) throw invalidInput("Row id must be an integer (or bigint)");
  if (id < 0) throw invalidInput("Row id cannot be negative");
  if (typeof id === "number" && !Number.isSafeInteger(id))
    throw invalidInput("Row id is too large for number; use bigint instead");
  return BigInt(id);
}

export class Table extends LackingInTable {
  readonly #handle: Handle;

  /** @internal Tables come from a connection. */
  constructor(handle: Handle) {
    super();
    this.#handle = handle;
  }

  get name(): string {
    return this.#handle.name;
  }

  isOpen(): boolean {
    return this.#handle.isOpen;
  }

  close(): void {
    this.#handle.isOpen = false;
  }

  display(): string {
    const { name, isOpen, interval } = this.#handle;
    return isOpen
      ? `NativeTable(${name}, uri=${this.#handle.current.uri}, ${describeInterval(interval)})`
      : `ClosedTable(${name})`;
  }

  schema(): Promise<arrow.Schema> {
    return this.#handle.read((_, { state }) => schemaToArrow(state.schema));
  }

  countRows(filter?: SqlInput): Promise<number> {
    return this.#handle.read((dataset) => dataset.countRows(filter ?? undefined));
  }

  stats(): Promise<TableStatistics> {
    return this.#handle.read(tableStatistics);
  }

  blobColumns(): Promise<string[]> {
    return this.#handle.read((_, { state }) =>
      state.schema.fields.flatMap(({ name, type }) => (isBlob(type) ? name : [])),
    );
  }

  usesV2ManifestPaths(): Promise<boolean> {
    return this.#handle.read((_, { manifest }) => manifest.name.naming === "descending");
  }

  initialStorageOptions(): Promise<Record<string, string> | undefined> {
    return this.#handle.read((_, { table }) => table.options.storageOptions && { ...table.options.storageOptions });
  }

  latestStorageOptions(): Promise<Record<string, string> | undefined> {
    return this.initialStorageOptions();
  }

  query(): Query {
    return new Query(this.#handle, newPlan());
  }

  /** Text is embedded if the table has a function for that, and is otherwise a full-text query. */
  search(
    query: string | IntoVector | MultiVector | FullTextQuery,
    queryType = "auto",
    ftsColumns?: string | string[],
  ): VectorQuery {
    return searchFor(this.#handle, query, queryType, ftsColumns);
  }

  vectorSearch(vector: IntoVector | MultiVector): VectorQuery {
    return this.query().nearestTo(vector);
  }

  /** In the order of the table. Offsets beyond its end are left out. */
  takeOffsets(offsets: number[]): TakeQuery {
    return new TakeQuery(this.#handle, { ...newPlan(), offsets: [...offsets] });
  }

  takeRowIds(rowIds: readonly (bigint | number)[]): TakeQuery {
    return new TakeQuery(this.#handle, { ...newPlan(), rowIds: rowIds.map(checkRowId) });
  }

  toArrow(): Promise<arrow.Table> {
    return this.query().toArrow();
  }

  async add(data: Data, options: Partial<AddDataOptions> = {}): Promise<Versioned> {
    const copy = checkData(data);
    return versionOf(await this.#handle.write((dataset) => add(dataset, copy, options)));
  }

  /** Takes `{ values }`, `{ valuesSql }`, or expressions by their columns. */
  async update(given: Update | Entries<string>, options: Partial<UpdateOptions> = {}): Promise<UpdateResult> {
    const update: Update = isWrapped(given) ? given : { valuesSql: given };
    const { version, changes } = await this.#handle.write((dataset, snapshot) => {
      const set =
        "values" in update && update.values
          ? entriesOf(update.values).map(([name, value]) => [
              plainPath(name),
              literalFor(snapshot, plainPath(name), value),
            ])
          : entriesOf("valuesSql" in update ? update.valuesSql : {}).map(([name, text]) => [plainPath(name), text]);
      return dataset.update({ set: Object.fromEntries(set), where: update.where ?? options.where });
    });
    return { rowsUpdated: changes?.updated ?? 0, version };
  }

  async delete(predicate: SqlInput): Promise<DeleteResult> {
    const { version, changes } = await this.#handle.write((dataset) => dataset.delete(predicate));
    return { numDeletedRows: changes?.deleted ?? 0, version };
  }

  mergeInsert(on: string | string[]): MergeInsertBuilder {
    return new MergeInsertBuilder(this.#handle, { on: [on].flat(), whenMatched: "keep", whenNotMatched: "skip" });
  }

  async addColumns(columns: NewColumns): Promise<Versioned> {
    return versionOf(await this.#handle.write((_, snapshot) => addNewColumns(snapshot, columns)));
  }

  /** One commit, unless a change has to read or rewrite values. */
  async alterColumns(alterations: ColumnAlteration[]): Promise<Versioned> {
    return versionOf(await this.#handle.write((_, snapshot) => alter(snapshot, alterations)));
  }

  /** Only LanceDB Cloud has it. The message ends in the words of the binding. */
  prewarmData(_columns?: string[]): Promise<never> {
    return Promise.reject(
      unsupported("prewarmData is not supported: prewarm_data is currently only supported on remote tables"),
    );
  }

  async dropColumns(names: string[]): Promise<Versioned> {
    return versionOf(await this.#handle.write((dataset) => dataset.dropColumns(names.map(plainPath))));
  }

  async updateFieldMetadata(updates: FieldMetadataChange[]): Promise<Versioned> {
    const changes = updates.map((update) => ({ ...update, path: plainPath(update.path) }));
    return versionOf(
      await this.#handle.write(async (_, snapshot) => new Dataset(await setFieldMetadata(snapshot, changes))),
    );
  }

  async setUnenforcedPrimaryKey(columns: string | string[]): Promise<void> {
    const names = [columns].flat();
    if (names.length !== 1) throw invalidInput("The primary key must be one column");
    await this.#handle.write(async (_, snapshot) => new Dataset(await setPrimaryKey(snapshot, plainPath(names[0]))));
  }

  async createIndex(column: string, { config, name, replace = true }: IndexOptions = {}): Promise<void> {
    await this.#handle.write((dataset, { state }) => {
      const isVector = NestedColumn.named(state.schema.fields, plainPath(column)).leaf.type.kind === "fixedList";
      const choices = config?.choices ?? (isVector ? { type: "ivf_pq" } : {});
      return dataset.createIndex(plainPath(column), { ...choices, name, replace });
    });
  }

  async createIndexAsync(column: string, options?: IndexOptions): Promise<Job> {
    await this.createIndex(column, options);
    return new Job();
  }

  async dropIndex(name: string): Promise<void> {
    await this.#handle.write((dataset) => dataset.dropIndex(name));
  }

  listIndices(): Promise<IndexConfig[]> {
    return this.#handle.read(indexConfigs);
  }

  indexStats(name: string): Promise<IndexStatistics | undefined> {
    return this.#handle.read((dataset, snapshot) => indexStatistics(dataset, snapshot, name));
  }

  /** Reads the metadata of the index. Searches keep the other parts as they need them. */
  async prewarmIndex(name: string): Promise<void> {
    if (!(await this.indexStats(name))) throw new LanceError("NOT_FOUND", `The index "${name}" was not found`);
  }

  /** Nothing is indexed in the background, so there is nothing to wait for: it fails at once if rows are left. */
  async waitForIndex(names: string[], _timeoutSeconds: number): Promise<void> {
    for (const name of names) {
      if ((await this.indexStats(name))?.numUnindexedRows === 0) continue;
      throw new LanceError("NOT_FOUND", `The index "${name}" is missing, or lacks rows. Call createIndex or optimize`);
    }
  }

  tokenize(text: string, options: TokenizeTableOptions): Promise<FtsToken[]> {
    return this.#handle.read((_, snapshot) => tokenizeAsIndex(snapshot, text, options));
  }

  async optimize(options: Partial<OptimizeOptions> = {}): Promise<OptimizeStats> {
    const results: OptimizeStats[] = [];
    await this.#handle.write(async (before) => {
      const [after, stats] = await optimize(before, options);
      results.push(stats);
      return after;
    });
    return results[0];
  }

  version(): Promise<number> {
    return this.#handle.read(({ version }) => version);
  }

  listVersions(): Promise<Version[]> {
    return this.#handle.read(async (dataset) =>
      (await dataset.versions()).map(({ version, timestamp, rows }) => ({
        version,
        timestamp,
        metadata: { total_rows: String(rows) },
      })),
    );
  }

  /** Takes a version or a tag. The table cannot be changed until `checkoutLatest` or `restore`. */
  checkout(version: number | string): Promise<void> {
    return this.#handle.moveTo(async ({ branch }, { table }) => {
      if (typeof version !== "string" && !Number.isInteger(version)) throw invalidInput("Pass a version or a tag");
      return new Dataset(
        await openSnapshot(table, typeof version === "string" ? { tag: version } : { version, branch }),
      );
    }, true);
  }

  checkoutLatest(): Promise<void> {
    return this.#handle.moveTo((dataset) => dataset.latest(), false);
  }

  restore(): Promise<void> {
    return this.#handle.moveTo((dataset) => {
      if (!this.#handle.isPinned) throw invalidInput("You must run checkout before running restore");
      return dataset.restore();
    }, false);
  }

  async tags(): Promise<Tags> {
    return new Tags(this.#handle);
  }

  async branches(): Promise<Branches<Table>> {
    return new Branches(this.#handle, (handle) => new Table(handle));
  }

  currentBranch(): string | null {
    return this.#handle.current.branch ?? null;
  }
}
