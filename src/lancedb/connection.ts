// The class Connection: the tables of a folder or of a namespace, by name.
import { hasCode, invalidInput, LanceError } from "../base/errors.js";
import { Dataset } from "../dataset/dataset.js";
import { WRITE_CHECKS, type WriteOptions } from "../dataset/write/write-options.js";
import { withInput } from "../dataset/write/write-table.js";
import { parseName } from "../namespace/names.js";
import type { Id } from "../namespace/namespace.js";
import type { Tables } from "../namespace/tables.js";
import { schemaToArrow } from "../schema/arrow.js";
import type { Snapshot } from "../table/snapshot.js";
import { checkData, type Data } from "./data.js";
import type { EmbeddingFunctionConfig } from "./embedding/registry.js";
import { notSupported, reworded, withWords } from "./errors.js";
import { describeInterval, Handle } from "./handle.js";
import { Job } from "./job.js";
import { LackingInConnection } from "./lacking.js";
import { checkSameColumns, contentsOf } from "./new-table.js";
import type { SchemaLike } from "./schema.js";
import { type StorageOptions, splitOptions } from "./storage-options.js";
import { Table } from "./table.js";

export interface CreateTableOptions {
  mode: "create" | "overwrite";
  /** Opens a table that is there with the same columns, and adds nothing to it. */
  existOk: boolean;
  schema?: SchemaLike;
  embeddingFunction?: EmbeddingFunctionConfig;
  storageOptions?: StorageOptions;
  dataStorageVersion?: string;
  enableV2ManifestPaths?: boolean;
}

export interface OpenTableOptions {
  branch?: string;
  version?: number;
  storageOptions?: StorageOptions;
  /** Has no effect. */
  indexCacheSize?: number;
}

export interface TableNamesOptions {
  startAfter?: string;
  limit?: number;
}

export interface PageOptions {
  pageToken?: string;
  limit?: number;
}

export interface RenameTableOptions {
  namespacePath?: string[];
  newNamespacePath?: string[];
}

export interface CreateNamespaceOptions {
  mode?: "create" | "exist_ok" | "overwrite";
  properties?: Record<string, string>;
}

export interface DropNamespaceOptions {
  mode?: "skip" | "fail";
  behavior?: "restrict" | "cascade";
}

/** What `connect` has settled. */
export interface Place {
  readonly label: string;
  readonly interval: number | undefined;
  readonly storageOptions: StorageOptions | undefined;
  /** `isNested` is set for the work of namespaces and their tables, which a plain folder keeps apart. */
  tables(isNested: boolean, storageOptions: StorageOptions | undefined): Tables;
}

/** Many methods take the path of a namespace before their options, or leave it out. */
function withPath<T extends object>(first: string[] | T | undefined, second: T | undefined): [string[], Partial<T>] {
  return Array.isArray(first) ? [first, second ?? {}] : [[], first ?? second ?? {}];
}

function choice(name: string, given: string | undefined, choices: readonly string[]): string {
  const chosen = given?.toLowerCase() ?? choices[0];
  if (choices.includes(chosen)) return chosen;
  throw invalidInput(`Invalid ${name} '${given}'. It must be one of ${choices.join(", ")}`);
}

/** The token of the next page is the last name of this one. */
function pageOf(all: readonly string[], { pageToken, limit }: PageOptions): [string[], { pageToken?: string }] {
  const rest = all.toSorted().filter((name) => !pageToken || name > pageToken);
  const names = rest.slice(0, limit ?? rest.length);
  return [names, names.length > 0 && names.length < rest.length ? { pageToken: names.at(-1) } : {}];
}

export class Connection extends LackingInConnection {
  readonly #place: Place;
  #isOpen = true;

  /** @internal Connections come from `connect`. */
  constructor(place: Place) {
    super();
    this.#place = place;
  }

  isOpen(): boolean {
    return this.#isOpen;
  }

  /** Its tables stay open. */
  close(): void {
    this.#isOpen = false;
  }

  display(): string {
    return `ListingDatabase(uri=${this.#place.label}, ${describeInterval(this.#place.interval)})`;
  }

  async tableNames(first?: string[] | TableNamesOptions, second?: TableNamesOptions): Promise<string[]> {
    const [path, { startAfter, limit }] = withPath(first, second);
    return (await this.listTables(path, { pageToken: startAfter, limit })).tables;
  }

  async listTables(
    first?: string[] | PageOptions,
    second?: PageOptions,
  ): Promise<{ tables: string[]; pageToken?: string }> {
    const [path, options] = withPath(first, second);
    const [tables, next] = pageOf(
      await this.#onNamespace(path, ({ namespace }, id) => namespace.listTables(id), path.length > 0),
      options,
    );
    return { tables, ...next };
  }

  openTable(name: string, first?: string[] | OpenTableOptions, second?: OpenTableOptions): Promise<Table> {
    const [path, { branch, version, storageOptions }] = withPath(first, second);
    return this.#run(
      path,
      name,
      async (tables, id) => this.#tableOf(name, await tables.open({ id }, { branch, version }), version !== undefined),
      storageOptions,
    );
  }

  createTable(
    options: { name: string; data: Data } & Partial<CreateTableOptions>,
    namespacePath?: string[],
  ): Promise<Table>;
  createTable(name: string, data: Data, options?: Partial<CreateTableOptions>): Promise<Table>;
  createTable(
    name: string,
    data: Data,
    namespacePath?: string[],
    options?: Partial<CreateTableOptions>,
  ): Promise<Table>;
  async createTable(
    name: string | ({ name: string; data: Data } & Partial<CreateTableOptions>),
    data?: Data | string[],
    first?: string[] | Partial<CreateTableOptions>,
    second?: Partial<CreateTableOptions>,
  ): Promise<Table> {
    // The overloads tie the kind of the second argument to that of the first.
    if (typeof name !== "string") return this.#create(name.name, name.data, (data ?? []) as string[], name);
    return this.#create(name, data as Data, ...withPath(first, second));
  }

  async createEmptyTable(
    name: string,
    schema: SchemaLike,
    first?: string[] | Partial<CreateTableOptions>,
    second?: Partial<CreateTableOptions>,
  ): Promise<Table> {
    const [path, options] = withPath(first, second);
    return this.#create(name, [], path, { ...options, schema });
  }

  dropTable(name: string, namespacePath: string[] = []): Promise<void> {
    return this.#run(namespacePath, name, (tables, id) => tables.drop({ id }));
  }

  async dropTableAsync(name: string, namespacePath?: string[]): Promise<Job> {
    await this.dropTable(name, namespacePath);
    return new Job();
  }

  /** Other files in the folder stay. */
  async dropAllTables(namespacePath: string[] = []): Promise<void> {
    for (const name of await this.tableNames(namespacePath)) await this.dropTable(name, namespacePath);
  }

  async renameTable(
    name: string,
    newName: string,
    { namespacePath = [], newNamespacePath = namespacePath }: RenameTableOptions = {},
  ): Promise<void> {
    try {
      const [from, to] = [parseName([...namespacePath, name]), parseName([...newNamespacePath, newName])];
      await this.#tables(from.length + to.length > 2).namespace.renameTable(from, to);
    } catch (error) {
      throw reworded(error, hasCode(error, "NO_SUCH_TABLE") ? name : newName);
    }
  }

  async describeNamespace(path: string[]): Promise<{ properties?: Record<string, string> }> {
    return {
      properties: { ...(await this.#onNamespace(path, ({ namespace }, id) => namespace.describeNamespace(id))) },
    };
  }

  async listNamespaces(
    path: string[] = [],
    options: PageOptions = {},
  ): Promise<{ namespaces: string[]; pageToken?: string }> {
    const [namespaces, next] = pageOf(
      await this.#onNamespace(path, ({ namespace }, id) => namespace.listNamespaces(id)),
      options,
    );
    return { namespaces, ...next };
  }

  createNamespace(
    path: string[],
    { mode, properties = {} }: CreateNamespaceOptions = {},
  ): Promise<{ properties?: Record<string, string> }> {
    return this.#onNamespace(path, async ({ namespace }, id) => {
      const chosen = choice("mode", mode, ["create", "exist_ok", "overwrite"]);
      if (chosen === "overwrite") await this.dropNamespace(path, { mode: "skip" });
      await namespace.createNamespace(id, properties).catch((error: unknown) => {
        if (!hasCode(error, "TABLE_ALREADY_EXISTS")) throw error;
        if (chosen !== "exist_ok") throw new LanceError(error.code, `Namespace '${id.join(".")}' already exists`);
      });
      return { properties };
    });
  }

  dropNamespace(path: string[], { mode, behavior }: DropNamespaceOptions = {}): Promise<object> {
    return this.#onNamespace(path, async (tables, id) => {
      const skips = choice("mode", mode, ["fail", "skip"]) === "skip";
      await tables
        .dropNamespaceAt(id, choice("behavior", behavior, ["restrict", "cascade"]) === "cascade")
        .catch((error: unknown) => {
          if (!skips || !hasCode(error, "NOT_FOUND")) throw error;
        });
      return {};
    });
  }

  #create(name: string, given: Data, path: string[], options: Partial<CreateTableOptions>): Promise<Table> {
    const rows = checkData(given);
    const create = async (tables: Tables, id: Id): Promise<Table> => {
      if (options.enableV2ManifestPaths === false) throw notSupported("A new table without V2 manifest paths");
      const overwrites = choice("mode", options.mode, ["create", "overwrite"]) === "overwrite";
      const { data, schema } = await contentsOf(rows, options.schema, options.embeddingFunction);
      const { forNewTables } = splitOptions(this.#place.storageOptions, options.storageOptions);
      const writeOptions: WriteOptions = {
        ...forNewTables,
        fileFormatVersion: options.dataStorageVersion ?? forNewTables.fileFormatVersion,
        mode: overwrites ? "overwrite" : options.existOk ? "ignore" : "create",
        schema: schemaToArrow(schema),
      };
      const snapshot = await withInput(data, writeOptions, WRITE_CHECKS, (input, checked) =>
        tables.write({ id }, input, checked),
      );
      if (writeOptions.mode === "ignore") checkSameColumns(schema, snapshot.state.schema);
      return this.#tableOf(name, snapshot);
    };
    return this.#run(path, name, create, options.storageOptions);
  }

  #tableOf(name: string, snapshot: Snapshot, isPinned = false): Table {
    return new Table(new Handle(name, new Dataset(snapshot), this.#place.interval, isPinned));
  }

  #tables(isNested: boolean, own?: StorageOptions): Tables {
    if (!this.#isOpen) throw invalidInput("Connection is closed");
    return this.#place.tables(isNested, splitOptions(this.#place.storageOptions, own).storageOptions);
  }

  #run<T>(
    path: string[],
    name: string,
    work: (tables: Tables, id: Id) => Promise<T>,
    own?: StorageOptions,
  ): Promise<T> {
    return withWords(name, () => work(this.#tables(path.length > 0, own), parseName([...path, name])));
  }

  async #onNamespace<T>(path: string[], work: (tables: Tables, id: Id) => Promise<T>, isNested = true): Promise<T> {
    return work(this.#tables(isNested), parseName(path)).catch((error: unknown) => {
      throw hasCode(error, "NOT_FOUND") ? new LanceError(error.code, `Namespace not found: ${error.message}`) : error;
    });
  }
}
