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
import { hasSameFields } from "./row-changes.js";
import { encodeSameVersion } from "./row-ids.js";
import { shardSpecIn } from "./shard-spec.js";
import type { Snapshot } from "./snapshot.js";
import { nextFieldId, withUsedFieldIds } from "./state.js";
import { continuing, withDictionaries } from "./write-changes.js";

export interface NewColumns {
  /** Numbered from the base's next free id. */
  readonly fields: readonly Field[];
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

export function addColumnsChange(base: Snapshot, { fields, dictionaries, filesFor }: NewColumns): Change {
  return async (attempt) => {
    const latest = await continuing(base, attempt);
    if (!hasSameFields(base, latest) || nextFieldId(latest.state) > fields[0].id) throw new Outdated();
    const fragments = latest.state.fragments.map((fragment) => {
      const added = filesFor(fragment);
      if (!added) throw new Outdated();
      const wider = { ...fragment, files: [...fragment.files, ...added] };
      return added.length > 0 && latest.hasStableRowIds ? updatedAt(wider, attempt.version) : wider;
    });
    const schema = { ...latest.state.schema, fields: [...latest.state.schema.fields, ...fields] };
    const state = withDictionaries({ ...latest.state, schema, fragments }, dictionaries);
    const merge = {
      fragments,
      fields: fieldsToMessages(schema.fields),
      schemaMetadata: metadataToWire(schema.metadata),
    };
    return { state: withUsedFieldIds(state, nextFieldId(state)), indices: attempt.indices, transaction: { merge } };
  };
}

/** `alter` drops or renames fields. It is applied to the newest schema, so a concurrent change needs no new work. */
export function projectChange(base: Snapshot, alter: (latest: Snapshot) => Promise<readonly Field[]>): Change {
  return async (attempt) => {
    const latest = await continuing(base, attempt);
    const fields = await alter(latest);
    const kept = new Set(flattenFields(fields).map(({ id }) => id));
    const dropped = new Set(flattenFields(latest.state.schema.fields).flatMap(({ id }) => (kept.has(id) ? [] : id)));
    if (dropped.has(shardSpecIn(attempt.indices)?.fieldId ?? NO_ID))
      throw invalidInput("The column by which a table is partitioned cannot be dropped");
    const fragments = latest.state.fragments.map((fragment) => {
      const hidden = hiddenLineageOf(fragment);
      const files = fragment.files.filter(({ fieldIds }) => fieldIds.some((id) => kept.has(id) || hidden.includes(id)));
      if (files.length === 0)
        throw invalidInput("Only columns that were added without values would be left. Give one of them values first");
      return { ...fragment, files };
    });
    const indices = attempt.indices.filter((index) => !index.fieldIds?.some((id) => dropped.has(id)));
    const flags = flagsForIndices(latest.state.flags, indices);
    const state = { ...latest.state, schema: { ...latest.state.schema, fields }, fragments, flags };
    return {
      state: dropped.size > 0 ? withUsedFieldIds(state, nextFieldId(latest.state)) : state,
      indices,
      transaction: { project: { fields: fieldsToMessages(fields) } },
    };
  };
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
