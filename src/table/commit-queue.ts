// Commits to one table from one process take turns, so that they do not spend their attempts on each other.
import { abortable, ignore, mapLimited } from "../base/async.js";
import type { pb } from "../base/protobuf.js";
import { type Folder, MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import type { ObjectStore } from "../store/store.js";
import { commitIdOf, commitRecordOf, isStored, PARENT_PROPERTY, readCommitRecord } from "./manifest-file.js";
import { brokenHistory, type Concurrent, type Operation, operationOf } from "./operations.js";
import { Snapshot } from "./snapshot.js";
import type { Table } from "./table.js";

const queues = new WeakMap<ObjectStore, Map<string, CommitQueue>>();

/** What has been seen to follow a version, so that many commits from one old handle do not each read all of it. */
const followers = new WeakMap<Snapshot, { through: number; id: string; operations: Concurrent }>();

/** The newest version that the commits of a table's handles have met. */
const newestSeen = new WeakMap<Table, Snapshot>();

/** How a version came about. Other writers do not name the parent. */
interface Step {
  readonly operation: Operation;
  readonly id: string;
  readonly parent: string | undefined;
}

function stepOf(transaction: pb.Transaction.$Properties | undefined): Step {
  return {
    operation: operationOf(transaction),
    id: transaction?.uuid ?? "",
    parent: transaction?.properties?.[PARENT_PROPERTY],
  };
}

/** Lives only while commits wait in it, so what it remembers cannot outlive the table. */
export class CommitQueue {
  private last: Promise<unknown> = Promise.resolve();
  private length = 0;
  private newest: Snapshot | undefined;
  private readonly steps = new Map<number, Step>();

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

  /** Notes the newest version, and the transaction that made it if that is ours. */
  record(table: Table, snapshot: Snapshot | undefined, transaction?: pb.Transaction.$Properties): void {
    this.newest = snapshot;
    if (snapshot) newestSeen.set(table, snapshot);
    else newestSeen.delete(table);
    if (snapshot && transaction) this.steps.set(snapshot.version, stepOf(transaction));
  }

  /** The version that is likely to be the newest, without a request. */
  guess(table: Table, base: Snapshot | undefined): Snapshot | undefined {
    let best = base;
    for (const seen of [newestSeen.get(table), this.newest])
      if (seen && seen.version > (best?.version ?? 0)) best = seen;
    return best && best.table !== table ? new Snapshot(table, best.manifest, best.state) : best;
  }

  /** The operations that lead from `base` to `latest`. */
  async since(base: Snapshot, latest: Snapshot, signal?: AbortSignal): Promise<Concurrent> {
    if (latest.manifest === base.manifest) return new Map();
    const { folder } = latest.table;
    const start = { through: base.version, id: await commitIdOf(base.manifest, signal), operations: new Map() };
    const known = followers.get(base);
    const seen = known && known.through <= latest.version ? known : start;
    const versions = Array.from({ length: latest.version - seen.through }, (_, i) => seen.through + 1 + i);
    const steps = await mapLimited(versions, MAX_REQUESTS_IN_FLIGHT, (version) => this.stepTo(version, latest, signal));
    const ids = [seen.id, ...steps.map(({ id }) => id)];
    const isOneLine =
      latest.version >= base.version &&
      steps.every(({ parent }, i) => !parent || !ids[i] || parent === ids[i]) &&
      ids[steps.length] === (await commitIdOf(latest.manifest, signal)) &&
      (steps.every(({ parent }) => parent) || (await isStored(base.manifest, signal)) !== false);
    if (!isOneLine) {
      this.steps.clear();
      throw brokenHistory(folder.label);
    }
    const operations = new Map(seen.operations);
    for (const [i, { operation }] of steps.entries()) operations.set(operation, versions[i]);
    followers.set(base, { through: latest.version, id: ids[steps.length], operations });
    return operations;
  }

  private async stepTo(version: number, latest: Snapshot, signal?: AbortSignal): Promise<Step> {
    const known = this.steps.get(version);
    if (known) return known;
    const name = { version, naming: latest.manifest.name.naming };
    const record = await (version === latest.version
      ? commitRecordOf(latest.manifest, signal)
      : readCommitRecord(latest.table.folder, name, signal));
    const step = record
      ? { ...stepOf(record.transaction), id: record.id }
      : { ...stepOf(undefined), operation: "cleaned up" as const };
    this.steps.set(version, step);
    return step;
  }
}
