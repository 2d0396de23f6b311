// The directory namespace of the native engine: a table `__manifest`, folders named `<table>.lance`, or both.
import type * as arrow from "apache-arrow";
import { ignore, mapLimited, sleep } from "../../base/async.js";
import { hasCode, invalidInput, LanceError, messageOf, unsupported } from "../../base/errors.js";
import { WRITE_CHECKS } from "../../dataset/write/write-options.js";
import { withInput, writeTable } from "../../dataset/write/write-table.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import { locate } from "../../store/locate.js";
import type { TableLocationOptions } from "../../table/bases.js";
import { findLatest } from "../../table/manifest-names.js";
import { conflict } from "../../table/operations.js";
import { Snapshot } from "../../table/snapshot.js";
import { Table } from "../../table/table.js";
import { describeId } from "../names.js";
import type { Id, Namespace, Properties } from "../namespace.js";
import { locationOf, namesByFolder, SUFFIX, safeLocation, uniqueLocation, uriInside } from "./layout.js";
import { Move } from "./move.js";
import { type Edit, Entries, keyOf, REGISTRY_FOLDER, Registry } from "./registry.js";
import { checkFree, checkNamespace, noSuchTable, propertiesOf, taken } from "./rules.js";
import { clearFolder, DEREGISTERED, holdsTable, Marker, RESERVED, showsTable } from "./table-folder.js";

export interface DirectoryOptions extends TableLocationOptions {
  /** Keeps names in the table `__manifest`, which nested namespaces need. Default: true. */
  readonly manifestEnabled?: boolean;
  /** Keeps the tables of the root in folders named `<table>.lance`, and finds them by listing. Default: true. */
  readonly dirListingEnabled?: boolean;
  readonly durable?: boolean;
}

interface Place {
  /** Relative to the root. */
  readonly location: string;
  readonly table: Table;
}

export class DirectoryNamespace implements Namespace {
  // Truly private, so that logging a catalog shows no credential.
  readonly #root: string;
  readonly #options: DirectoryOptions;
  #registry: Registry | undefined;

  constructor(root: string, options: DirectoryOptions) {
    if (options.manifestEnabled === false && options.dirListingEnabled === false)
      throw invalidInput("At least one of manifestEnabled and dirListingEnabled must be true");
    if (root === "" && !options.store) throw invalidInput("The URI of a catalog must not be empty");
    this.#root = root;
    this.#options = options;
  }

  async createNamespace(id: Id, properties: Properties): Promise<void> {
    this.checkNesting();
    if (id.length === 0 || (await this.find(id, await this.entries()))) throw taken(id);
    const metadata = Object.keys(properties).length > 0 ? JSON.stringify(properties) : null;
    await this.update((entries) => {
      checkFree(entries, id);
      return [...entries.all, { object_id: keyOf(id), object_type: "namespace", metadata }];
    });
  }

  async describeNamespace(id: Id): Promise<Properties> {
    return propertiesOf(await this.entries(), id);
  }

  async listNamespaces(parent: Id): Promise<string[]> {
    const entries = await this.entries();
    checkNamespace(entries, parent);
    return entries.namesIn(parent, "namespace").sort();
  }

  async dropNamespace(id: Id): Promise<void> {
    if (id.length === 0) throw invalidInput("The root namespace cannot be dropped");
    checkNamespace(await this.entries(), id);
    await this.update((entries) => {
      checkNamespace(entries, id);
      if (entries.inside(id).length > 0) throw invalidInput(`${describeId(id)} is not empty. Drop what it holds first`);
      return entries.without(id);
    });
  }

  async listTables(namespace: Id): Promise<string[]> {
    const entries = await this.entries();
    checkNamespace(entries, namespace);
    const names = new Set(entries.namesIn(namespace, "table"));
    if (!this.isListed([...namespace, ""])) return [...names].sort();
    const root = await locate(this.#root, this.#options);
    const goesByFolder = namesByFolder(entries);
    for (const name of names) if (goesByFolder(name)) names.delete(name);
    await mapLimited((await root.list("")).folders, MAX_REQUESTS_IN_FLIGHT, async (folder) => {
      const name = /^(.+)\.lance$/s.exec(folder)?.[1];
      if (name && goesByFolder(name) && (await showsTable(root.child(folder)))) names.add(name);
    });
    return [...names].sort();
  }

  async findTable(id: Id, signal?: AbortSignal): Promise<Table | undefined> {
    return (await this.find(id, await this.entries(signal), signal))?.table;
  }

  async createTable(id: Id, write: (table: Table) => Promise<Snapshot>, signal?: AbortSignal): Promise<Snapshot> {
    const { location, table, marker } = await this.reserve(id, signal);
    try {
      await this.update((entries) => {
        checkFree(entries, id, location);
        return [...entries.without(id), { object_id: keyOf(id), object_type: "table", location }];
      }, signal);
      return await write(table);
    } catch (error) {
      if (!hasCode(error, "COMMIT_UNKNOWN")) await this.giveUp(id, { location, table }, marker).catch(ignore);
      throw error;
    }
  }

  async renameTable(id: Id, newId: Id): Promise<void> {
    const source = await this.toChange(id);
    if (keyOf(id) === keyOf(newId)) throw taken(newId);
    const rename =
      (location: string): Edit =>
      (entries) => {
        const entry = entries.find(id, "table");
        if (entry ? safeLocation(entry) !== source.location : source.hasRow) throw noSuchTable(id);
        checkFree(entries, newId, location === source.location ? undefined : location);
        return [...entries.without(id, newId), { ...entry, object_id: keyOf(newId), object_type: "table", location }];
      };
    // In the root, the native engine goes by the names of folders alone.
    if (!this.isListed(newId) && !/^[^/]*\.lance$/.test(source.location)) return this.update(rename(source.location));

    const { durable } = this.#options;
    const target = await this.reserve(newId);
    const move = new Move(source.table, target.table, durable);
    const lock = new Marker(source.table.root, DEREGISTERED);
    try {
      await move.start();
      if (!(await lock.take(durable)) || !(await source.isStillThere())) throw noSuchTable(id);
      await move.finish();
      if (!(await target.marker.isHeld())) throw conflict(target.table.root.label, "it was dropped meanwhile");
      await this.update(rename(target.location));
    } catch (error) {
      if (hasCode(error, "COMMIT_UNKNOWN")) throw error;
      await move.undo();
      await lock.release();
      await target.marker.release();
      throw error;
    }
    await clearFolder(source.table);
  }

  async dropTable(id: Id): Promise<void> {
    const entry = (await this.entries()).find(id, "table");
    if (entry && safeLocation(entry) === undefined) return this.update((entries) => entries.without(id));
    const { location, table, hasRow, isStillThere } = await this.toChange(id);
    const lock = new Marker(table.root, DEREGISTERED);
    const isLocked = await lock.take(this.#options.durable);
    let isShared = false;
    try {
      if (!isLocked) await this.outwait(id, location);
      else if (!(await isStillThere())) throw noSuchTable(id);
      await this.update((entries) => {
        const own = entries.find(id, "table");
        if (own ? safeLocation(own) !== location : hasRow) throw noSuchTable(id);
        isShared = entries.without(id).some((other) => safeLocation(other) === location);
        return own && entries.without(id);
      });
    } catch (error) {
      await lock.release();
      throw error;
    }
    if (!isLocked || isShared) return lock.release();
    await clearFolder(table).catch(async (cause) => {
      await lock.release();
      const advice = `Drop it again, or call dropDataset on ${table.root.label} if it is no longer listed`;
      throw new LanceError("STORAGE", `Some files of the table remain: ${messageOf(cause)}. ${advice}`, { cause });
    });
  }

  async insert(id: Id, rows: arrow.Table, signal?: AbortSignal): Promise<void> {
    const table = await this.findTable(id, signal);
    if (!table) throw noSuchTable(id);
    const options = { mode: "append", durable: this.#options.durable, signal } as const;
    await withInput(rows, options, WRITE_CHECKS, async (input) =>
      writeTable(table, await Snapshot.latest(table, signal), input, options),
    );
  }

  private isListed(id: Id): boolean {
    return id.length === 1 && this.#options.dirListingEnabled !== false;
  }

  private checkNesting(): void {
    if (this.#options.manifestEnabled === false) throw unsupported("Namespaces need the option manifestEnabled");
  }

  /** By way of its URI, so that it shares a store with every other handle on the table. */
  private async placeAt(location: string): Promise<Place> {
    const uri = uriInside(this.#root, location, this.#options.store !== undefined);
    return { location, table: await Table.at(uri, this.#options) };
  }

  private async registry(): Promise<Registry | undefined> {
    if (this.#options.manifestEnabled === false) return undefined;
    this.#registry ??= new Registry((await this.placeAt(REGISTRY_FOLDER)).table, this.#options.durable);
    return this.#registry;
  }

  private async entries(signal?: AbortSignal): Promise<Entries> {
    return (await this.registry())?.read(signal) ?? new Entries();
  }

  private async update(edit: Edit, signal?: AbortSignal): Promise<void> {
    await (await this.registry())?.update(edit, signal);
  }

  private async find(id: Id, entries: Entries, signal?: AbortSignal): Promise<Place | undefined> {
    entries.checkVersionsUnmanaged();
    if (!this.isListed(id) || !namesByFolder(entries)(id[0])) {
      const entry = entries.find(id, "table");
      return entry && this.placeAt(locationOf(entry));
    }
    const place = await this.placeAt(id[0] + SUFFIX);
    return (await showsTable(place.table.root, signal)) ? place : undefined;
  }

  private async toChange(id: Id): Promise<Place & { hasRow: boolean; isStillThere(): Promise<boolean> }> {
    const entries = await this.entries();
    const place = await this.find(id, entries);
    if (!place) throw noSuchTable(id);
    await (await this.registry())?.checkWritable();
    const hasRow = entries.find(id, "table") !== undefined;
    // With a row, the commit that changes it will tell.
    return { ...place, hasRow, isStillThere: async () => hasRow || holdsTable(place.table.root) };
  }

  /** Takes a folder for a new table. */
  private async reserve(id: Id, signal?: AbortSignal): Promise<Place & { marker: Marker }> {
    if (id.length === 0) throw invalidInput("A table needs a name");
    if (id.length > 1) this.checkNesting();
    const entries = await this.entries(signal);
    entries.checkVersionsUnmanaged();
    const place = await this.placeAt(this.isListed(id) ? id[0] + SUFFIX : uniqueLocation(id));
    checkFree(entries, id, place.location);
    const { root } = place.table;
    const marker = new Marker(root, RESERVED);
    const checkEmpty = async (): Promise<void> => {
      if (await root.has(DEREGISTERED)) {
        const advice = "If no drop or rename is under way, move or delete that folder";
        throw new LanceError("TABLE_ALREADY_EXISTS", `${root.label} holds a deregistered table. ${advice}`);
      }
      if (await findLatest(root)) throw taken(id);
    };
    await checkEmpty();
    if (!(await marker.take(this.#options.durable))) throw taken(id);
    await checkEmpty().catch(async (error) => {
      await marker.release();
      throw error;
    });
    return { ...place, marker };
  }

  /** Frees the name of a table that was not made, unless another writer has made one in its place. */
  private async giveUp(id: Id, { location, table }: Place, marker: Marker): Promise<void> {
    if (!(await marker.isHeld()) || (await findLatest(table.root))) return;
    const isOurs = (entries: Entries): boolean => entries.find(id, "table")?.location === location;
    if (isOurs(await this.entries()))
      await this.update((entries) => (isOurs(entries) ? entries.without(id) : undefined));
    await marker.release();
  }

  /** Whoever has marked the folder is about to remove its row. Returns only if the row stays, as after a crash. */
  private async outwait(id: Id, location: string): Promise<void> {
    for (let wait = 10; wait < 2000; wait *= 2) {
      const entry = (await this.entries()).find(id, "table");
      if (!entry || safeLocation(entry) !== location) throw noSuchTable(id);
      await sleep(wait);
    }
  }
}
