// The changes that remove rows or replace them: delete, update, upsert and merge.

import { mapLimited } from "../base/async.js";
import { equalBytes } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";
import { encodeMessage, pb } from "../base/protobuf.js";
import { fieldsToMessages } from "../schema/messages.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import type { Change } from "./commit.js";
import { deletionPath, encodeDeletions } from "./deletions.js";
import { type Fragment, totalLiveRows } from "./fragment.js";
import type { NewFiles } from "./new-files.js";
import { Outdated } from "./operations.js";
import type { Changes, Snapshot } from "./snapshot.js";
import { addFragments, continuing, type NewRows } from "./write-changes.js";

/** By fragment id, the ascending positions of rows. */
export type RowSet = ReadonlyMap<number, Uint32Array>;

export interface RowChange {
  readonly removed: RowSet;
  /** For an update, the rows that take their place, and the ids of the fields whose values may differ. */
  readonly replacement?: { readonly rows: NewRows; readonly fieldIds: readonly number[] };
  readonly changes: Changes;
  /** What else others may not have changed meanwhile, besides the removed rows. */
  readonly outdatedBy?: "new rows" | "any rows";
  readonly predicate?: string;
}

export function hasSameFields(a: Snapshot, b: Snapshot): boolean {
  const bytesOf = ({ state }: Snapshot): Uint8Array =>
    encodeMessage(pb.Schema, { fields: fieldsToMessages(state.schema.fields) });
  return a.state.schema === b.state.schema || equalBytes(bytesOf(a), bytesOf(b));
}

export function hasSameData(a: Fragment, b: Fragment | undefined): b is Fragment {
  const describe = ({ files }: Fragment): string => files.map(({ path, fieldIds }) => `${path}:${fieldIds}`).join();
  return b !== undefined && describe(a) === describe(b);
}

export function fragmentsById({ state, table }: Snapshot): Map<number, Fragment> {
  const byId = new Map(state.fragments.map((fragment) => [fragment.id, fragment]));
  if (byId.size < state.fragments.length)
    throw corrupt(
      `${table.folder.label} has two fragments with one id, so its rows cannot be told apart. Overwrite it with a scan of itself`,
    );
  return byId;
}

/** Merges with concurrent changes to other rows, and throws Outdated if one touched the same rows. */
export function rowChange(
  base: Snapshot,
  { removed, replacement, changes, outdatedBy, predicate }: RowChange,
  files: NewFiles,
): Change {
  const before = fragmentsById(base);
  /** By fragment, kept for later attempts. Undefined for a fragment of which no row is left. */
  const results = new Map<string, Fragment | undefined>();

  async function withoutRows(latest: Snapshot, fragment: Fragment, rows: Uint32Array): Promise<Fragment | undefined> {
    const key = `${fragment.id}/${fragment.deletionFile && deletionPath(fragment.id, fragment.deletionFile)}`;
    if (results.has(key)) return results.get(key);
    const earlier = await latest.deletedRows(fragment);
    const all = new Uint32Array(earlier.length + rows.length);
    all.set(earlier);
    all.set(rows, earlier.length);
    if (earlier.length > 0 && all.sort().some((row, i) => row === all[i + 1])) throw new Outdated();
    if (all.length === fragment.physicalRows) return undefined;
    const { file, bytes } = encodeDeletions(all, base.version);
    await files.write(deletionPath(fragment.id, file), bytes);
    return results.set(key, { ...fragment, deletionFile: file }).get(key);
  }

  return async (attempt) => {
    const latest = await continuing(base, attempt);
    const current = fragmentsById(latest);
    if (replacement && !hasSameFields(base, latest)) throw new Outdated();
    if (outdatedBy && latest.state.fragments.some((fragment) => !hasSameData(fragment, before.get(fragment.id))))
      throw new Outdated();
    if (outdatedBy === "any rows" && totalLiveRows(latest.state.fragments) !== totalLiveRows(base.state.fragments))
      throw new Outdated();
    const changed = new Map(
      await mapLimited([...removed], MAX_REQUESTS_IN_FLIGHT, async ([id, rows]) => {
        const [old, fragment] = [before.get(id), current.get(id)];
        if (!old || !hasSameData(old, fragment)) throw new Outdated();
        return [id, await withoutRows(latest, fragment, rows)] as const;
      }),
    );
    const fragments = latest.state.fragments.flatMap((fragment) =>
      changed.has(fragment.id) ? (changed.get(fragment.id) ?? []) : fragment,
    );
    const touched = {
      updatedFragments: [...changed.values()].flatMap((fragment) => fragment ?? []),
      removedFragmentIds: [...changed].flatMap(([id, fragment]) => (fragment ? [] : id)),
    };
    // Indices stay as they are. They do not cover the new fragments, and the native engine leaves out deleted rows.
    const { indices } = attempt;
    const state = { ...latest.state, fragments };
    if (!replacement) return { state, indices, changes, transaction: { deletion: { ...touched, predicate } } };
    const next = addFragments(state, replacement.rows, attempt.version);
    const update = {
      ...touched,
      newFragments: next.fragments.slice(fragments.length),
      changedValueFieldIds: [...replacement.fieldIds],
    };
    return { state: next, indices, changes, transaction: { update } };
  };
}
