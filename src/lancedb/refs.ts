// The tags and the branches of a Table.
import { invalidInput } from "../base/errors.js";
import { Dataset } from "../dataset/dataset.js";
import { openSnapshot } from "../dataset/open.js";
import { listRefs, readTag, type VersionRef } from "../table/refs.js";
import type { Snapshot } from "../table/snapshot.js";
import { notSupported } from "./errors.js";
import { Handle } from "./handle.js";
import { LackingInBranches } from "./lacking.js";

export interface TagContents {
  version: number;
}

export interface BranchContents {
  /** Null for the main line. */
  parentBranch: string | null;
  parentVersion: number;
}

async function contents<T>(
  { table }: Snapshot,
  kind: "tag" | "branch",
  show: (ref: VersionRef) => T,
): Promise<Record<string, T>> {
  return Object.fromEntries([...(await listRefs(table.root, kind))].map(([name, ref]) => [name, show(ref)]));
}

export class Tags {
  readonly #handle: Handle;

  /** @internal Use `table.tags`. */
  constructor(handle: Handle) {
    this.#handle = handle;
  }

  list(): Promise<Record<string, TagContents>> {
    return this.#handle.read((_, snapshot) => contents(snapshot, "tag", ({ version }) => ({ version })));
  }

  getVersion(tag: string): Promise<number> {
    return this.#handle.read(async (_, { table }) => (await readTag(table.root, tag)).version);
  }

  create(tag: string, version: number): Promise<void> {
    return this.#handle.read(({ tags }) => tags.create(tag, version));
  }

  update(tag: string, version: number): Promise<void> {
    return this.#handle.read(({ tags }) => tags.update(tag, version));
  }

  delete(tag: string): Promise<void> {
    return this.#handle.read(({ tags }) => tags.delete(tag));
  }
}

function checkRef(name: string, version?: number): void {
  if (!name) throw invalidInput("The name of a branch must be non-empty");
  if (version !== undefined && !(Number.isInteger(version) && version >= 0))
    throw invalidInput("A version must be a non-negative integer");
}

export class Branches<Table> extends LackingInBranches {
  readonly #handle: Handle;
  readonly #tableOf: (handle: Handle) => Table;

  /** @internal Use `table.branches`. */
  constructor(handle: Handle, tableOf: (handle: Handle) => Table) {
    super();
    this.#handle = handle;
    this.#tableOf = tableOf;
  }

  list(): Promise<Record<string, BranchContents>> {
    return this.#handle.read((_, snapshot) =>
      contents(snapshot, "branch", ({ branch = null, version }) => ({ parentBranch: branch, parentVersion: version })),
    );
  }

  async create(name: string, _fromBranch?: string, fromVersion?: number): Promise<Table> {
    checkRef(name, fromVersion);
    throw notSupported("Creating a branch");
  }

  checkout(name: string, version?: number): Promise<Table> {
    const handle = this.#handle;
    return handle.read(async (_, { table }) => {
      checkRef(name, version);
      const dataset = new Dataset(await openSnapshot(table, { branch: name, version }));
      return this.#tableOf(new Handle(handle.name, dataset, handle.interval, version !== undefined));
    });
  }

  async delete(name: string): Promise<void> {
    checkRef(name);
    throw notSupported("Deleting a branch");
  }
}
