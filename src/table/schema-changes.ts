// The changes that leave the rows alone: to the columns, to the config, and back to an earlier version.

import { invalidInput } from "../base/errors.js";
import type { Dictionaries } from "../file/data-file.js";
import { fieldsToMessages, metadataToWire } from "../schema/messages.js";
import { type Field, flattenFields, NO_ID } from "../schema/types.js";
import type { Change } from "./commit.js";
import { Flag, flagsForIndices, hasFlag, withFlag } from "./features.js";
import { type DataFile, type Fragment, hiddenLineageOf } from "./fragment.js";
import { readIndices } from "./manifest-file.js";
import { Outdated } from "./operations.js";
import type { Indices, Outcome } from "./proposal.js";
import { hasSameFields } from "./row-changes.js";
import { encodeSameVersion } from "./row-ids.js";
import { shardSpecIn } from "./shard-spec.js";
import type { Snapshot } from "./snapshot.js";
import { nextFieldId, type TableState, withUsedFieldIds } from "./state.js";
import { continuing, withDictionaries } from "./write-changes.js";

export interface NewColumns {
  /** Numbered from the base's next free id. */
  readonly fields: readonly Field[];
  /** Of the column whose place they take. Default: they go at the end. */
  readonly replacedId?: number;
  readonly dictionaries: Dictionaries;
  /** The files that hold them for a fragment. Undefined if that is not known, because the fragment is new or changed. */
  filesFor(fragment: Fragment): readonly DataFile[] | undefined;
}

/** The first byte of a fragment's field 13, which says that the versions of its updates are in a hidden column. */
const HIDDEN_UPDATES_TAG = (13 << 3) | 2;

/** Rows that get values in a new column count as updated. */
function updatedAt(fragment: Fragment, version: number): Fragment {
  return {
    ...fragment,
    updatedAtVersions: encodeSameVersion(version, fragment.physicalRows),
    $unknowns: fragment.$unknowns?.filter(([tag]) => tag !== HIDDEN_UPDATES_TAG),
  };
}

export function addColumnsChange(base: Snapshot, { fields, replacedId, dictionaries, filesFor }: NewColumns): Change {
  return async (attempt) => {
    const latest = await continuing(base, attempt);
    if (!hasSameFields(base, latest) || nextFieldId(latest.state) > fields[0].id) throw new Outdated();
    const fragments = latest.state.fragments.map((fragment) => {
      const added = filesFor(fragment);
      if (!added) throw new Outdated();
      const wider = { ...fragment, files: [...fragment.files, ...added] };
      return added.length > 0 && latest.hasStableRowIds ? updatedAt(wider, attempt.version) : wider;
    });
    const old = latest.state.schema.fields;
    const all =
      replacedId === undefined ? [...old, ...fields] : old.flatMap((one) => (one.id === replacedId ? fields : one));
    const { state, indices } = withFields(
      withDictionaries({ ...latest.state, fragments }, dictionaries),
      attempt.indices,
      all,
    );
    const merge = {
      fragments: [...state.fragments],
      fields: fieldsToMessages(all),
      schemaMetadata: metadataToWire(state.schema.metadata),
    };
    return { state: withUsedFieldIds(state, nextFieldId(state)), indices, transaction: { merge } };
  };
}

/** `alter` changes no value. It is applied to the newest schema, so a concurrent change needs no new work. */
export function projectChange(base: Snapshot, alter: (latest: Snapshot) => Promise<readonly Field[]>): Change {
  return async (attempt) => {
    const latest = await continuing(base, attempt);
    const fields = await alter(latest);
    return {
      ...withFields(latest.state, attempt.indices, fields),
      transaction: { project: { fields: fieldsToMessages(fields) } },
    };
  };
}

/** Lets go of the files and the indices of the fields that are no longer there. */
function withFields(old: TableState, oldIndices: Indices, fields: readonly Field[]): Omit<Outcome, "transaction"> {
  const schema = { ...old.schema, fields };
  const kept = new Set(flattenFields(fields).map(({ id }) => id));
  const dropped = new Set(flattenFields(old.schema.fields).flatMap(({ id }) => (kept.has(id) ? [] : id)));
  if (dropped.size === 0) return { state: { ...old, schema }, indices: oldIndices };
  if (dropped.has(shardSpecIn(oldIndices)?.fieldId ?? NO_ID))
    throw invalidInput("The column by which a table is partitioned cannot be dropped or rewritten");
  const fragments = old.fragments.map((fragment) => {
    const hidden = hiddenLineageOf(fragment);
    const files = fragment.files.filter(({ fieldIds }) => fieldIds.some((id) => kept.has(id) || hidden.includes(id)));
    if (files.length === 0)
      throw invalidInput("Only columns that were added without values would be left. Give one of them values first");
    return { ...fragment, files };
  });
  const indices = oldIndices.filter((index) => !index.fieldIds?.some((id) => dropped.has(id)));
  const state = { ...old, schema, fragments, flags: flagsForIndices(old.flags, indices) };
  return { state: withUsedFieldIds(state, nextFieldId(old)), indices };
}

/** A null removes its key. */
export function configChange(base: Snapshot, changes: Readonly<Record<string, string | null>>): Change {
  return async (attempt) => {
    const { state } = await continuing(base, attempt);
    const kept = Object.entries({ ...state.config, ...changes }).flatMap(([key, value]) =>
      value === null ? [] : [[key, value] as const],
    );
    const entries = Object.entries(changes).map(([key, value]) => ({ key, value }));
    return {
      state: { ...state, config: Object.fromEntries(kept) },
      indices: attempt.indices,
      transaction: { updateConfig: { config: { entries } } },
    };
  };
}

/** These flags stay once they are set. */
const PERMANENT_FLAGS = [Flag.mixedFileVersions, Flag.taggedFragmentReuse, Flag.managedBlobs];

/** Ids that were given out since stay used. */
export function restoreChange(old: Snapshot): Change {
  return async ({ latest }) => {
    if (!latest) throw old.table.missing();

    const flags = PERMANENT_FLAGS.filter((flag) => hasFlag(latest.state.flags, flag)).reduce(
      (all, flag) => withFlag(all, flag),
      old.state.flags,
    );
    const state = {
      ...old.state,
      flags,
      nextFragmentId: Math.max(old.state.nextFragmentId, latest.state.nextFragmentId),
      nextRowId: Math.max(old.state.nextRowId, latest.state.nextRowId),
    };
    const usedFieldIds = nextFieldId(latest.state);
    return {
      state: usedFieldIds > nextFieldId(state) ? withUsedFieldIds(state, usedFieldIds) : state,
      indices: await readIndices(old.manifest),
      transaction: { restore: { version: old.version } },
    };
  };
}
