// The changes of a Table that are more than a call of the same method of Dataset.
import type * as arrow from "apache-arrow";
import { invalidInput } from "../base/errors.js";
import { addColumns } from "../dataset/change/add-columns.js";
import { alterColumns } from "../dataset/change/alter-columns.js";
import { nullSource, openColumnSource } from "../dataset/change/column-sources.js";
import { checkOptions, isBoolean, isText } from "../dataset/common/check-options.js";
import { Dataset } from "../dataset/dataset.js";
import { binderFor } from "../dataset/read/bind-filter.js";
import { NestedColumn } from "../dataset/read/nested-column.js";
import { WRITE_CHECKS, type WriteOptions } from "../dataset/write/write-options.js";
import { withInput, writeTable } from "../dataset/write/write-table.js";
import { parseFilter } from "../expr/parse.js";
import { type SqlInput, sql } from "../expr/sql-text.js";
import { schemaToArrow } from "../schema/arrow.js";
import { formatType } from "../schema/type-text.js";
import type { Snapshot } from "../table/snapshot.js";
import { rowCoercer } from "./coerce.js";
import { type Data, fitted } from "./data.js";
import { withEmbeddings } from "./embedding/embed.js";
import { notSupported } from "./errors.js";
import { plainPath } from "./paths.js";
import { columnsIn, fieldOf, typeOf } from "./schema.js";

export interface WriteProgress {
  outputRows: number;
  outputBytes: number;
  totalRows?: number;
  elapsedSeconds: number;
  activeTasks: number;
  totalTasks: number;
  done: boolean;
}

export interface AddDataOptions {
  mode: "append" | "overwrite";
  /** An error that it throws is logged, and the write goes on. */
  progress: (progress: WriteProgress) => void;
}

export async function add(
  dataset: Dataset,
  given: Data,
  { mode = "append", progress }: Partial<AddDataOptions>,
): Promise<Dataset> {
  if (mode !== "append" && mode !== "overwrite")
    throw invalidInput(`Invalid mode '${mode}'. Use "append" or "overwrite"`);
  const snapshot = Dataset.snapshotOf(dataset);
  const { schema } = snapshot.state;
  const embedded = await withEmbeddings(given, schema);
  // An Arrow table that overwrites brings its own schema.
  const data = Array.isArray(embedded) || mode === "append" ? fitted(embedded, schema, mode === "append") : embedded;
  const isRows = Array.isArray(data);
  const totalRows = isRows ? data.length : data.batches.reduce((rows, batch) => rows + batch.numRows, 0);
  const [started, written] = [Date.now(), { outputRows: 0, outputBytes: 0 }];
  const report = (done: boolean): void => {
    const elapsedSeconds = (Date.now() - started) / 1000;
    try {
      progress?.({ ...written, totalRows, elapsedSeconds, activeTasks: done ? 0 : 1, totalTasks: 1, done });
    } catch (error) {
      console.warn("The progress callback of a write threw:", error);
    }
  };
  const options: WriteOptions = {
    mode,
    schema:
      mode === "overwrite" && isRows ? schemaToArrow(data.length > 0 ? columnsIn(data, schema) : schema) : undefined,
    onProgress({ rows, bytes }) {
      Object.assign(written, { outputRows: rows, outputBytes: bytes });
      report(false);
    },
  };
  const next = await withInput(data, options, WRITE_CHECKS, (input, checked) =>
    writeTable(snapshot.table, snapshot, input, checked),
  );
  written.outputRows = totalRows;
  report(true);
  return new Dataset(next);
}

export type IntoSql = string | number | bigint | boolean | null | Date | ArrayBufferLike | ArrayBufferView | IntoSql[];
export type Entries<T> = Map<string, T> | Record<string, T>;

export function entriesOf<T>(given: Entries<T>): [string, T][] {
  return Symbol.iterator in given && typeof given.entries === "function" ? [...given] : Object.entries(given);
}

/** A value for a column. It is bound, and never parsed. */
export function literalFor({ state }: Snapshot, column: string, value: IntoSql): SqlInput {
  const { leaf } = NestedColumn.named(state.schema.fields, column);
  return sql`${rowCoercer([{ ...leaf, name: "value" }])({ value }).value}`;
}

export interface AddColumnsSql {
  name: string;
  valueSql: string;
}

export type NewColumns = AddColumnsSql[] | arrow.Field | arrow.Field[] | arrow.Schema | { computed: AddColumnsSql[] };

/** A column of a constant is not nullable. */
export async function addNewColumns(base: Snapshot, given: NewColumns): Promise<Dataset> {
  if ("computed" in given) throw notSupported("A computed column that is refreshed later");
  const all = Array.isArray(given) ? given : "fields" in given ? given.fields : [given];
  const [expressions, fields] = [all.filter((one) => "valueSql" in one), all.filter((one) => "type" in one)];
  if (
    all.length !== Math.max(expressions.length, fields.length) ||
    new Set(all.map(({ name }) => name)).size < all.length
  )
    throw invalidInput("New columns must have different names, and be either all fields or all { name, valueSql }");
  const texts = Object.fromEntries(expressions.map(({ name, valueSql }) => [name, valueSql]));
  const next = await addColumns(
    base,
    async (snapshot) => {
      if (expressions.length === 0) return nullSource(fields.map(fieldOf));
      const source = await openColumnSource(snapshot, texts, {});
      const mayBeNull = (name: string): boolean =>
        (binderFor(snapshot).bind(parseFilter(texts[name])).constant?.value ?? null) === null;
      return { ...source, fields: source.fields.map((field) => ({ ...field, nullable: mayBeNull(field.name) })) };
    },
    {},
  );
  return new Dataset(next);
}

export interface ColumnAlteration {
  path: string;
  rename?: string;
  dataType?: string | arrow.DataType;
  nullable?: boolean;
}

export async function alter(base: Snapshot, alterations: readonly ColumnAlteration[]): Promise<Dataset> {
  const changes = alterations.map(({ path, rename, dataType, nullable }) => {
    if ([rename, dataType, nullable].every((value) => value === undefined))
      throw invalidInput("An alteration needs a rename, a dataType or nullable");
    const change = {
      path: plainPath(path),
      rename,
      nullable,
      type: dataType === undefined ? undefined : formatType(typeOf(dataType)),
    };
    return checkOptions(change, { path: isText, rename: isText, type: isText, nullable: isBoolean });
  });
  return new Dataset(await alterColumns(base, changes));
}

export interface OptimizeOptions {
  /** Versions that were committed by this time are removed, except for the newest. Default: 7 days ago. */
  cleanupOlderThan: Date;
  deleteUnverified: boolean;
}

export type CompactionStats = Record<"fragmentsRemoved" | "fragmentsAdded" | "filesRemoved" | "filesAdded", number>;
export type RemovalStats = Record<"bytesRemoved" | "oldVersionsRemoved", number>;

export interface OptimizeStats {
  compaction: CompactionStats;
  prune: RemovalStats;
}

export async function optimize(before: Dataset, options: Partial<OptimizeOptions>): Promise<[Dataset, OptimizeStats]> {
  const { cleanupOlderThan = new Date(Date.now() - 7 * 86_400_000), deleteUnverified } = options;
  const { dataset } = await (await before.compact()).optimize({ olderThan: new Date(0) });
  // The core goes by the time at which a version was replaced, which is that of the next one.
  const next = (await dataset.versions()).find(({ timestamp }) => timestamp > cleanupOlderThan);
  const { versions, bytes } = await dataset.cleanup({
    olderThan: next?.timestamp ?? cleanupOlderThan,
    deleteUnverified,
  });
  const [old, now] = await Promise.all([before.fragments(), dataset.fragments()]);
  const only = (some: typeof old, others: typeof old): typeof old => {
    const ids = new Set(others.map(({ id }) => id));
    return some.filter(({ id }) => !ids.has(id));
  };
  const [removed, added] = [only(old, now), only(now, old)];
  const [filesRemoved, filesAdded] = [removed, added].map((fragments) =>
    fragments.reduce((count, { files, deletedRows }) => count + files.length + Math.sign(deletedRows), 0),
  );
  const compaction = { fragmentsRemoved: removed.length, fragmentsAdded: added.length, filesRemoved, filesAdded };
  return [dataset, { compaction, prune: { bytesRemoved: bytes, oldVersionsRemoved: versions.length } }];
}
