// Changes that read the table before they commit, and so may have to be worked out again.
import { Limiter, sleep } from "../../base/async.js";
import type { ObjectStore } from "../../store/store.js";
import { type Change, commit } from "../../table/commit.js";
import { NewFiles } from "../../table/new-files.js";
import { conflict, Outdated } from "../../table/operations.js";
import { Snapshot } from "../../table/snapshot.js";
import type { CommitOptions } from "./write-options.js";

const MAX_ROUNDS = 20;

/** Gives the change, or undefined if there is nothing to do. */
export type Plan = (snapshot: Snapshot, files: NewFiles) => Promise<Change | undefined>;

/** Plans a change on `base`, and again on the newest version for as long as another writer outdates it. */
export async function commitPlan(base: Snapshot, options: CommitOptions, plan: Plan): Promise<Snapshot> {
  const { table } = base;
  let snapshot = base;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const started = Date.now();
    try {
      snapshot.checkWritable();
      return await NewFiles.during(table.folder, options, async (files) => {
        const change = await plan(snapshot, files);
        return change ? commit(table, snapshot, change, files) : latestOf(snapshot, options.signal);
      });
    } catch (error) {
      if (!(error instanceof Outdated)) throw error;
    }
    if (round > 0) await sleep(Math.random() * Math.min(round * (Date.now() - started + 1), 10_000), options.signal);
    snapshot = await latestOf(snapshot, options.signal);
  }
  throw conflict(table.folder.label, `other writers changed the same rows or columns ${MAX_ROUNDS} times in a row`);
}

export async function latestOf({ table }: Snapshot, signal?: AbortSignal): Promise<Snapshot> {
  const latest = await Snapshot.latest(table, signal);
  if (!latest) throw table.missing();
  return latest;
}

interface Turn {
  readonly limiter: Limiter;
  users: number;
}

const turns = new WeakMap<ObjectStore, Map<string, Turn>>();

/** Like `commitPlan`, but the plans of one process take turns, so that they cannot outdate each other for ever. */
export async function commitPlanInTurn(base: Snapshot, options: CommitOptions, plan: Plan): Promise<Snapshot> {
  const { store, root } = base.table.folder;
  const ofStore = turns.get(store) ?? new Map<string, Turn>();
  const turn = ofStore.get(root) ?? { limiter: new Limiter(1), users: 0 };
  turns.set(store, ofStore.set(root, turn));
  turn.users++;
  try {
    return await turn.limiter.run(() => commitPlan(base, options, plan));
  } finally {
    if (--turn.users === 0) ofStore.delete(root);
  }
}
