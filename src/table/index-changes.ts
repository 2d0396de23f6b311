// The change that adds segments to the list of indices, removes some, or both.
import { flattenFields } from "../schema/types.js";
import type { Change } from "./commit.js";
import { flagsForIndices } from "./features.js";
import type { Fragment } from "./fragment.js";
import { claimedFragments, type IndexEntry, uuidOf, withFragments } from "./index-entries.js";
import { readIndices } from "./manifest-file.js";
import { conflict, Outdated } from "./operations.js";
import { fragmentsById } from "./row-changes.js";
import type { Snapshot } from "./snapshot.js";
import { continuing } from "./write-changes.js";

/** Where a fragment keeps the values of some fields. */
function filesOf({ files }: Fragment, fieldIds: readonly number[]): string {
  return files.flatMap((file) => (file.fieldIds.some((id) => fieldIds.includes(id)) ? file.path : [])).join();
}

/** The entry without the fragments whose values are no longer those that it was built from. */
function stillTrue(entry: IndexEntry, base: Snapshot, latest: Snapshot, wasCompacted: boolean): IndexEntry {
  const own = flattenFields(latest.state.schema.fields).filter(({ id }) => entry.fieldIds?.includes(id));
  if (own.length === 0) throw conflict(base.table.folder.label, `the column of "${entry.name}" was dropped meanwhile`);
  const fieldIds = flattenFields(own).map(({ id }) => id);
  const [before, now] = [fragmentsById(base), fragmentsById(latest)];
  const kept = [...claimedFragments(entry)].filter((id) => {
    const [old, current] = [before.get(id), now.get(id)];
    if (old && !current && wasCompacted) throw new Outdated();
    // One that has lost all its rows stays claimed, which tells the native engine to leave them out.
    return !old || !current || filesOf(old, fieldIds) === filesOf(current, fieldIds);
  });
  return withFragments(entry, kept);
}

/** Throws Outdated if another writer has changed an index of the same name, or has compacted rows that one covers. */
export function indexChange(base: Snapshot, built: readonly IndexEntry[], removed: readonly IndexEntry[]): Change {
  const names = new Set([...built, ...removed].map(({ name }) => name));
  const segmentsIn = (entries: readonly IndexEntry[]): string =>
    entries
      .flatMap((entry) => (names.has(entry.name) ? uuidOf(entry) : []))
      .sort()
      .join();
  return async (attempt) => {
    const latest = await continuing(base, attempt);
    if (segmentsIn(attempt.indices) !== segmentsIn(await readIndices(base.manifest))) throw new Outdated();
    const wasCompacted = (await attempt.concurrent()).has("compact");
    const added = built.map((entry) => stillTrue(entry, base, latest, wasCompacted));
    const gone = new Set(removed.map(uuidOf));
    const indices = [...attempt.indices.filter((entry) => !gone.has(uuidOf(entry))), ...added];
    return {
      state: { ...latest.state, flags: flagsForIndices(latest.state.flags, indices) },
      indices,
      transaction: { createIndex: { added, removed: [...removed] } },
    };
  };
}
