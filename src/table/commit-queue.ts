// Commits to one table from one process take turns, so that they do not spend their attempts on each other.
import { abortable, ignore, mapLimited } from "../async.js";
import { equalBytes } from "../bytes.js";
import { type Folder, MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import type { ObjectStore } from "../store/store.js";
import { readManifestFile, readTransaction } from "./manifest-file.js";
import { findLatest, readHint } from "./naming.js";
import { type Concurrent, conflict, type Operation, operationOf } from "./operations.js";
import { Snapshot } from "./snapshot.js";
import type { Table } from "./table.js";

const queues = new WeakMap<ObjectStore, Map<string, CommitQueue>>();

/** What has been seen to follow a version, so that many commits from one old handle do not each read all of it. */
const followers = new WeakMap<Snapshot, { through: number; operations: Concurrent }>();

const committedAt = new WeakMap<Snapshot, number>();
const JUST_NOW_MS = 1000;

/** Lives only while commits wait in it, so what it remembers cannot outlive the table. */
export class CommitQueue {
  private last: Promise<unknown> = Promise.resolve();
  private length = 0;
  private newest: Snapshot | undefined;
  private readonly operations = new Map<number, Operation>();

  static run<T>(
    folder: Folder,
    signal: AbortSignal | undefined,
    commit: (queue: CommitQueue) => Promise<T>,
  ): Promise<T> {
    const ofStore = queues.get(folder.store) ?? new Map<string, CommitQueue>();
    const queue = ofStore.get(folder.root) ?? new CommitQueue();
    queues.set(folder.store, ofStore.set(folder.root, queue));
    queue.length++;
    const result = abortable(queue.last, signal).then(() => commit(queue));
    queue.last = Promise.allSettled([queue.last, result]).then(() => {
      if (--queue.length === 0) ofStore.delete(folder.root);
    }, ignore);
    return result;
  }

  record(snapshot: Snapshot, operation: Operation): void {
    committedAt.set(snapshot, Date.now());
    this.newest = snapshot;
    this.operations.set(snapshot.version, operation);
  }

  /** Always asks the store: the version after an old one may be free again because it was cleaned up. */
  async latest(table: Table, known: Snapshot | undefined, signal?: AbortSignal): Promise<Snapshot | undefined> {
    const name =
      known && (await seemsNewest(known, signal)) ? known.manifest.name : await findLatest(table.folder, signal);
    if (!name) return undefined;
    const same = [this.newest, known].find((snapshot) => snapshot?.version === name.version);
    if (same && (await isStored(same, signal))) {
      return same.table === table ? same : new Snapshot(table, same.manifest, same.state);
    }
    this.newest = await Snapshot.read(table, name, signal);
    return this.newest;
  }

  /** The operations that lead from `base` to `latest`. */
  async since(base: Snapshot, latest: Snapshot, signal?: AbortSignal): Promise<Concurrent> {
    const { folder } = latest.table;
    if (latest === base) return new Map();
    const seen = followers.get(base) ?? { through: base.version, operations: new Map() };
    if (latest.version < seen.through || (await isStored(base, signal)) === false) {
      throw conflict(folder.label, "the table was dropped and made anew");
    }
    const versions = Array.from({ length: latest.version - seen.through }, (_, i) => seen.through + 1 + i);
    await mapLimited(
      versions.filter((version) => !this.operations.has(version)),
      MAX_REQUESTS_IN_FLIGHT,
      async (version) => {
        const name = { ...latest.manifest.name, version };
        const manifest = version === latest.version ? latest.manifest : await readManifestFile(folder, name, signal);
        this.operations.set(version, operationOf(manifest && (await readTransaction(manifest, signal))));
      },
    );
    const operations = new Map(seen.operations);
    for (const version of versions) operations.set(this.operations.get(version) ?? "unknown", version);
    followers.set(base, { through: latest.version, operations });
    return operations;
  }
}

/** False if another manifest has taken the snapshot's name, and undefined if none has it. */
async function isStored({ manifest: { file } }: Snapshot, signal?: AbortSignal): Promise<boolean | undefined> {
  // The end of a manifest has its time and the unique name of its transaction.
  const ending = file.tail.subarray(-4096);
  const stored = await file.folder.read(
    file.path,
    { offset: file.size - ending.length, length: ending.length },
    { signal },
  );
  return stored && stored.size === file.size && equalBytes(stored.bytes, ending);
}

/**
 * Spares a run of commits on disk a listing each, which grows with the versions. A writer that keeps no hint costs one
 * lost attempt, and the next one lists. To do harm, it would have to add two versions and clean up the first, all
 * within a second of our own commit.
 */
async function seemsNewest(snapshot: Snapshot, signal?: AbortSignal): Promise<boolean> {
  const { folder } = snapshot.table;
  const age = Date.now() - (committedAt.get(snapshot) ?? 0);
  committedAt.delete(snapshot);
  return Boolean(folder.store.isLocal) && age <= JUST_NOW_MS && (await readHint(folder, signal)) === snapshot.version;
}
