// The Catalog class.
import type * as arrow from "apache-arrow";
import { collect } from "../base/async.js";
import { invalidInput, unsupported } from "../base/errors.js";
import { required } from "../base/protobuf.js";
import { ArrowExporter } from "../column/to-arrow.js";
import type { Row } from "../column/values.js";
import {
  type Checks,
  checkOptions,
  isBoolean,
  isFunction,
  isSignal,
  isStringMap,
} from "../dataset/common/check-options.js";
import { Dataset } from "../dataset/dataset.js";
import { type OpenOptions, VERSION_CHECKS } from "../dataset/open.js";
import { WRITE_CHECKS, type WriteOptions } from "../dataset/write/write-options.js";
import { withInput } from "../dataset/write/write-table.js";
import { isSqlInput, type SqlInput } from "../expr/sql-text.js";
import type { Parameters } from "../expr/tokens.js";
import { copyArgument } from "../input/copy.js";
import type { WriteData } from "../input/items.js";
import type { Name } from "../namespace/names.js";
import type { Tables } from "../namespace/tables.js";
import type { SchemaInput } from "../schema/arrow.js";
import { holdsBlobs } from "../schema/blob.js";
import { parseStatements } from "../sql/parse-statement.js";
import type { Relation } from "../sql/relation.js";
import { withDistinctNames } from "../sql/relation.js";
import { reusable, type ViewData } from "../sql/row-sources.js";
import { runStatement } from "../sql/run-statement.js";
import { Scope, type Views } from "../sql/scope.js";

/** Where a table lies is the catalog's business. */
type Placed = "store" | "storageOptions" | "allowedLocations" | "datasetUri" | "cache";
export type TableWriteOptions = Omit<WriteOptions, Placed>;
export type TableOpenOptions = Omit<OpenOptions, Placed>;

const { store, storageOptions, allowedLocations, datasetUri, cache, ...TABLE_WRITE_CHECKS } = WRITE_CHECKS;

export interface SqlOptions {
  readonly signal?: AbortSignal;
  /** Told of whatever was renamed, skipped or left as text in a file. */
  readonly onWarning?: (message: string) => void;
}

const SQL_CHECKS: Checks<SqlOptions> = { signal: isSignal, onWarning: isFunction };

/** What one statement gives. A statement without a result has no columns. */
export interface StatementResult {
  readonly schema: arrow.Schema;
  readonly batches: AsyncIterable<arrow.RecordBatch>;
}

/** Tables by name, and SQL on them. */
export class Catalog {
  readonly #tables: Tables;
  readonly #views: Views = new Map();

  /** @internal Catalogs come from `connect`. */
  constructor(tables: Tables) {
    this.#tables = tables;
  }

  /** The mode defaults to "append". */
  write<T = Row>(name: Name, data: WriteData, options: TableWriteOptions = {}): Promise<Dataset<T>> {
    return withInput(
      data,
      options,
      TABLE_WRITE_CHECKS,
      async (input, options) =>
        new Dataset(await this.#tables.write({ id: await this.#tables.resolve(name) }, input, options)),
    );
  }

  /** For an empty table, pass `[]` and a schema. */
  createTable<T = Row>(name: Name, data: WriteData, options: TableWriteOptions = {}): Promise<Dataset<T>> {
    return this.write(name, data, { ...options, mode: options.mode ?? "create" });
  }

  createOrReplaceTable<T = Row>(
    name: Name,
    data: WriteData,
    options: Omit<TableWriteOptions, "mode"> = {},
  ): Promise<Dataset<T>> {
    return this.write(name, data, { ...options, mode: "overwrite" });
  }

  append<T = Row>(name: Name, data: WriteData, options: Omit<TableWriteOptions, "mode"> = {}): Promise<Dataset<T>> {
    return this.write(name, data, { ...options, mode: "append" });
  }

  async openTable<T = Row>(name: Name, options: TableOpenOptions = {}): Promise<Dataset<T>> {
    options = checkOptions(options, VERSION_CHECKS);
    return new Dataset(await this.#tables.open({ id: await this.#tables.resolve(name) }, options));
  }

  /** Also true of a table that is only declared: it is listed and holds its name, but has no version to open. */
  async tableExists(name: Name): Promise<boolean> {
    const table = await this.#tables.find({ id: await this.#tables.resolve(name) });
    return table !== undefined;
  }

  async listTables(namespace: Name = []): Promise<string[]> {
    return this.#tables.namespace.listTables(await this.#tables.resolveNamespace(namespace));
  }

  async renameTable(name: Name, newName: Name): Promise<void> {
    const [from, to] = await Promise.all([name, newName].map((given) => this.#tables.resolve(given)));
    await this.#tables.namespace.renameTable(from, to);
  }

  /** Removes the table with all its versions. */
  async dropTable(name: Name): Promise<void> {
    await this.#tables.drop({ id: await this.#tables.resolve(name) });
  }

  async createNamespace(
    name: Name,
    options: { readonly properties?: Readonly<Record<string, string>> } = {},
  ): Promise<void> {
    options = checkOptions(options, { properties: isStringMap });
    await this.#tables.createNamespace(name, options.properties ?? {});
  }

  /** Its properties. */
  async describeNamespace(name: Name): Promise<Record<string, string>> {
    return { ...(await this.#tables.namespace.describeNamespace(await this.#tables.resolveNamespace(name))) };
  }

  async listNamespaces(parent: Name = []): Promise<string[]> {
    return this.#tables.namespace.listNamespaces(await this.#tables.resolveNamespace(parent));
  }

  /** It must be empty, unless `cascade` is set. */
  async dropNamespace(name: Name, options: { readonly cascade?: boolean } = {}): Promise<void> {
    options = checkOptions(options, { cascade: isBoolean });
    await this.#tables.dropNamespace(name, options.cascade ?? false);
  }

  /** Lets SQL read any data that a write accepts. Replaces a view of that name, and hides a table of that name. */
  createView(name: string, data: ViewData, options: { readonly schema?: SchemaInput } = {}): void {
    options = checkOptions(options, { schema: () => undefined });
    if (typeof name !== "string" || name === "") throw invalidInput("The name of a view must be text");
    this.#views.set(name.toLowerCase(), { open: reusable(name, data), schema: options.schema });
  }

  /** False if there was none. */
  dropView(name: string): boolean {
    return this.#views.delete(String(name).toLowerCase());
  }

  /** Runs statements, separated by semicolons, and gives the result of the last. Each is a commit of its own. */
  async sql(text: SqlInput, parameters?: Parameters, options: SqlOptions = {}): Promise<arrow.Table> {
    let last: arrow.Table | undefined;
    for await (const { schema, batches } of this.#run(text, copyArgument(parameters), options)) {
      last = new ArrowExporter(schema).toTable(await collect(batches));
    }
    return required(last, "the result of a statement");
  }

  /** Like `sql`, but gives each statement's result as a stream. A statement runs when its result is asked for. */
  stream(text: SqlInput, parameters?: Parameters, options: SqlOptions = {}): AsyncGenerator<StatementResult> {
    return this.#export(this.#run(text, copyArgument(parameters), options));
  }

  async *#export(relations: AsyncIterable<Relation>): AsyncGenerator<StatementResult> {
    for await (const relation of relations) {
      const exporter = new ArrowExporter(relation.schema);
      async function* batches(): AsyncGenerator<arrow.RecordBatch> {
        for await (const batch of relation.batches) yield* exporter.toRecordBatches(batch);
      }
      yield { schema: exporter.arrowSchema, batches: batches() };
    }
  }

  async *#run(text: SqlInput, parameters: Parameters | undefined, options: SqlOptions): AsyncGenerator<Relation> {
    options = checkOptions(options, SQL_CHECKS);
    if (!isSqlInput(text)) throw invalidInput("SQL must be text, or come from the sql tag");
    if (parameters !== undefined && (typeof parameters !== "object" || parameters === null))
      throw invalidInput("The parameters must be an array or an object");
    for (const statement of parseStatements(text, parameters)) {
      const scope = new Scope(this.#tables, this.#views, options.signal, options.onWarning);
      try {
        const relation = await runStatement(statement, scope);
        if (relation.schema.fields.some(holdsBlobs))
          throw unsupported("The Blobs and streams of a view can be inserted into a table, but not selected");
        yield withDistinctNames(relation);
      } finally {
        await scope.close();
      }
    }
  }
}
