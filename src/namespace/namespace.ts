// What a catalog needs of whatever keeps its names: a directory or a REST service.
import type * as arrow from "apache-arrow";
import type { Snapshot } from "../table/snapshot.js";
import type { Table } from "../table/table.js";

/** The levels of a name, outermost first. The root namespace has none. Each has passed `parseName`. */
export type Id = readonly string[];

export type Properties = Readonly<Record<string, string>>;

/**
 * A missing namespace is NOT_FOUND, a missing table NO_SUCH_TABLE, and a name that is taken TABLE_ALREADY_EXISTS, for
 * a namespace too. A namespace that is not empty cannot be dropped: INVALID_INPUT.
 */
export interface Namespace {
  createNamespace(id: Id, properties: Properties): Promise<void>;
  describeNamespace(id: Id): Promise<Properties>;
  /** The last levels of the namespaces directly inside, in order. */
  listNamespaces(parent: Id): Promise<string[]>;
  dropNamespace(id: Id): Promise<void>;

  listTables(namespace: Id): Promise<string[]>;
  /** Undefined if the name is free, or its namespace is missing. A table that is only declared has no version yet. */
  findTable(id: Id, signal?: AbortSignal): Promise<Table | undefined>;
  /**
   * Gives a new table a place, and has `write` commit its first version there with create-if-absent. Of all who race
   * for a name, one wins. If `write` fails, the name is free again, unless the outcome of its commit is unknown.
   */
  createTable(id: Id, write: (table: Table) => Promise<Snapshot>, signal?: AbortSignal): Promise<Snapshot>;
  renameTable(id: Id, newId: Id): Promise<void>;
  /** Removes the name, and the files of the table. */
  dropTable(id: Id): Promise<void>;
  /** Appends rows in one commit of their own. COMMIT_UNKNOWN if that may have happened; it is then not repeated. */
  insert(id: Id, rows: arrow.Table, signal?: AbortSignal): Promise<void>;
}
