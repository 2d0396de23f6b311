// A namespace behind a server that follows the Lance Namespace REST specification.
import * as arrow from "apache-arrow";
import { ignore } from "../../base/async.js";
import { hasCode, invalidInput, LanceError } from "../../base/errors.js";
import { Folder } from "../../store/folder.js";
import { addressOf, locate, type StorageOptions, schemeOf } from "../../store/locate.js";
import type { RetryOptions } from "../../store/retry.js";
import type { TableLocationOptions } from "../../table/bases.js";
import { findLatest } from "../../table/manifest-names.js";
import type { Snapshot } from "../../table/snapshot.js";
import { Table } from "../../table/table.js";
import { describeId } from "../names.js";
import type { Id, Namespace, Properties } from "../namespace.js";
import { type Call, type ClientOptions, type Json, RestClient } from "./client.js";
import { ManagedStore } from "./managed-store.js";
import { withVended } from "./vended-options.js";
import { type Lease, VendedStore } from "./vended-store.js";

export interface RestOptions extends TableLocationOptions, RetryOptions, ClientOptions {}

const MAX_SHARED_TABLES = 1000;

/** What the server says of a table. */
interface Description extends Lease {
  readonly uri: string;
  readonly storageOptions: StorageOptions;
  readonly isManaged: boolean;
}

export class RestNamespace implements Namespace {
  readonly #client: RestClient;
  readonly #options: RestOptions;
  /** Handles of one table must share a store, since commits queue up by store and path. */
  readonly #shared = new Map<string, { vended: VendedStore; folder: Folder }>();

  constructor(uri: string, options: RestOptions) {
    this.#client = new RestClient(uri, options);
    this.#options = options;
  }

  async createNamespace(id: Id, properties: Properties): Promise<void> {
    await this.#client.change({ kind: "namespace", id, action: "create", body: { properties } });
  }

  async describeNamespace(id: Id, signal?: AbortSignal): Promise<Properties> {
    const call: Call = { kind: "namespace", id, action: "describe", body: {}, signal };
    return this.#client.strings(call, await this.#client.ask(call), "properties");
  }

  listNamespaces(parent: Id): Promise<string[]> {
    return this.list(parent, "list", "namespaces");
  }

  async dropNamespace(id: Id): Promise<void> {
    await this.#client.change({ kind: "namespace", id, action: "drop", body: {} });
  }

  listTables(namespace: Id): Promise<string[]> {
    return this.list(namespace, "table/list", "tables");
  }

  async findTable(id: Id, signal?: AbortSignal): Promise<Table | undefined> {
    try {
      return this.tableOf(id, await this.describe(id, signal));
    } catch (error) {
      if (hasCode(error, "NO_SUCH_TABLE") || hasCode(error, "NOT_FOUND")) return undefined;
      throw error;
    }
  }

  async createTable(id: Id, write: (table: Table) => Promise<Snapshot>, signal?: AbortSignal): Promise<Snapshot> {
    // The native server declares a table in a missing namespace, and over one that it knows only by its folder.
    await this.checkNamespace(id.slice(0, -1), signal);
    if (await this.findTable(id, signal))
      throw new LanceError("TABLE_ALREADY_EXISTS", `There already is a table named ${describeId(id)}`);
    const call: Call = { kind: "table", id, action: "declare", body: { vend_credentials: true }, signal };
    const response = await this.#client.change(call);
    let table: Table | undefined;
    try {
      table = this.tableOf(id, await this.parse(call, response));
      return await write(table);
    } catch (error) {
      if (!hasCode(error, "COMMIT_UNKNOWN")) await this.giveUp(id, table).catch(ignore);
      throw error;
    }
  }

  async renameTable(id: Id, newId: Id): Promise<void> {
    const body = { new_table_name: newId.at(-1), new_namespace_id: newId.slice(0, -1) };
    await this.#client.change({ kind: "table", id, action: "rename", body });
  }

  async dropTable(id: Id): Promise<void> {
    await this.#client.change({ kind: "table", id, action: "drop", body: {} });
  }

  async insert(id: Id, rows: arrow.Table, signal?: AbortSignal): Promise<void> {
    const body = arrow.tableToIPC(rows, "stream");
    await this.#client.change({ kind: "table", id, action: "insert", query: { mode: "append" }, body, signal });
  }

  /** The native server lists a missing namespace as an empty one. */
  private async list(id: Id, action: string, key: string): Promise<string[]> {
    const names = await this.#client.names({ kind: "namespace", id, action }, key);
    if (names.length === 0) await this.checkNamespace(id);
    return names;
  }

  private async checkNamespace(id: Id, signal?: AbortSignal): Promise<void> {
    if (id.length === 0) return;
    await this.describeNamespace(id, signal).catch((error) => {
      if (!hasCode(error, "UNSUPPORTED")) throw error;
    });
  }

  /** Frees the name of a table that was not made. Files are removed only where no version is known to lie. */
  private async giveUp(id: Id, table: Table | undefined): Promise<void> {
    const isEmpty = await (table && findLatest(table.folder).then((latest) => !latest, ignore));
    if (isEmpty === false) return;
    await this.#client.change({ kind: "table", id, action: isEmpty ? "drop" : "deregister", body: {} });
  }

  private async describe(id: Id, signal?: AbortSignal): Promise<Description> {
    if (id.length === 0) throw invalidInput("A table needs a name");
    const call: Call = { kind: "table", id, action: "describe", body: { vend_credentials: true }, signal };
    return this.parse(call, await this.#client.ask(call));
  }

  private async parse(call: Call, response: Json): Promise<Description> {
    const { location } = response;
    if (typeof location !== "string" || location === "") throw this.#client.malformed(call, "a location");
    const { expires_at_millis, refresh_offset_millis, ...vended } = this.#client.strings(
      call,
      response,
      "storage_options",
    );
    const expiresAt = Number(expires_at_millis ?? Number.POSITIVE_INFINITY);
    if (Number.isNaN(expiresAt)) throw this.#client.malformed(call, "a number as expires_at_millis");
    const { store } = this.#options;
    const storageOptions = withVended(this.#options.storageOptions ?? {}, vended, location);
    const uri = store ? pathOf(location) : location;
    const folder = await locate(uri, { store, storageOptions });
    return { uri, folder, storageOptions, expiresAt, isManaged: response.managed_versioning === true };
  }

  private tableOf(id: Id, description: Description): Table {
    const { uri, folder, storageOptions, isManaged, expiresAt } = description;
    const options = { storageOptions, allowedLocations: this.#options.allowedLocations };
    if (!isManaged && (expiresAt === Number.POSITIVE_INFINITY || !folder.canList))
      return new Table(uri, folder, options);
    const key = JSON.stringify([id, addressOf(uri), isManaged]);
    const shared = this.#shared.get(key) ?? this.wrap(id, description);
    shared.vended.accept(description);
    if (this.#shared.size >= MAX_SHARED_TABLES) this.#shared.clear();
    this.#shared.set(key, shared);
    return new Table(uri, shared.folder, options);
  }

  private wrap(id: Id, description: Description): { vended: VendedStore; folder: Folder } {
    const { uri, folder, isManaged } = description;
    const vended = new VendedStore(description, async () => {
      const renewed = await this.describe(id);
      if (addressOf(renewed.uri) === addressOf(uri)) return renewed;
      throw new LanceError(
        "NO_SUCH_TABLE",
        `${describeId(id)} is no longer the table at ${folder.label}. Open it again`,
      );
    });
    const serverRoot = this.#options.store || schemeOf(uri) !== "file" ? folder.root : pathOf(uri);
    const store = isManaged ? new ManagedStore(vended, folder, serverRoot, this.#client, id) : vended;
    return { vended, folder: new Folder(store, folder.root, folder.label, folder.address) };
  }
}

/** A location without its scheme and bucket. */
function pathOf(location: string): string {
  const path = /^[a-z][a-z\d+.-]+:\/\/[^/]*(.*)$/is.exec(location)?.[1];
  try {
    return (path === undefined ? location : decodeURIComponent(path)).replace(/^\/+|\/+$/g, "");
  } catch {
    return (path ?? location).replace(/^\/+|\/+$/g, "");
  }
}
