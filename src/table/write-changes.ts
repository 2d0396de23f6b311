// The changes that add rows: append, and overwrite, which also makes a table.

import type { Dictionaries } from "../file/data-file.js";
import { joinDictionaries, NO_DICTIONARIES } from "../file/legacy/dictionaries.js";
import { type FileVersion, LEGACY } from "../file/version.js";
import { formatLogicalType } from "../schema/logical-type.js";
import { fieldsToMessages, metadataToWire } from "../schema/messages.js";
import { type Field, flattenFields, type Schema, storedChildrenOf } from "../schema/types.js";
import type { Attempt, Change } from "./commit.js";
import { Flag, flagsForIndices, hasFlag, withFlag } from "./features.js";
import { type Fragment, totalLiveRows } from "./fragment.js";
import { checkNoUpheaval, conflict } from "./operations.js";
import { encodeRowIdRange, encodeRowIds, encodeRowVersions, encodeSameVersion } from "./row-ids.js";
import { type Sharding, shardIndex } from "./shard-spec.js";
import type { Snapshot } from "./snapshot.js";
import { MAX_FIELD_ID_KEY, type StringMap, type TableState } from "./state.js";

/** What a table is made with. */
export interface TableDefinition {
  readonly schema: Schema;
  readonly fileVersion: FileVersion;
  readonly dictionaries: Dictionaries;
  readonly config: StringMap;
  readonly stableRowIds: boolean;
  readonly sharding: Sharding | undefined;
}

/** Rows that were written, but are not yet committed. */
export interface NewRows {
  readonly fragments: readonly Fragment[];
  /** What their keys stand for, if they are in LEGACY files. */
  readonly dictionaries: Dictionaries;
  /** For rows that were in the table before, if it has stable row ids. */
  readonly lineage?: Lineage;
  /** If sharding changed the order of the rows: for each row of the fragments, its place in `lineage`. */
  readonly origins?: Uint32Array;
}

/** One entry for each row. NaN stands for a new id, or for the version that is being committed. */
export interface Lineage {
  readonly ids: Float64Array;
  readonly createdAt: Float64Array;
  readonly updatedAt: Float64Array;
}

/** For rows that are all new. */
export function freshLineage(count: number): Lineage {
  const [ids, createdAt, updatedAt] = [0, 1, 2].map(() => new Float64Array(count).fill(Number.NaN));
  return { ids, createdAt, updatedAt };
}

export function withDictionaries(state: TableState, added: Dictionaries): TableState {
  const dictionaries = joinDictionaries(state.dictionaries, added);
  if (!dictionaries) throw conflict("the table", "another writer added other values to one of its LEGACY dictionaries");
  return { ...state, dictionaries };
}

/** Appends fragments, giving them their ids, and their rows ids and versions. */
export function addFragments(state: TableState, added: NewRows, version: number): TableState {
  let { nextFragmentId, nextRowId } = state;
  let firstRow = 0;
  const numbered = added.fragments.map((fragment): Fragment => {
    const id = nextFragmentId++;
    const count = fragment.physicalRows;
    if (!hasFlag(state.flags, Flag.stableRowIds)) return { ...fragment, id };
    if (!added.lineage) {
      const versions = encodeSameVersion(version, count);
      nextRowId += count;
      return {
        ...fragment,
        id,
        rowIds: encodeRowIdRange(nextRowId - count, count),
        createdAtVersions: versions,
        updatedAtVersions: versions,
      };
    }
    const filled = (values: Float64Array, fresh: () => number): Float64Array =>
      Float64Array.from({ length: count }, (_, i) => {
        const value = values[added.origins ? added.origins[firstRow + i] : firstRow + i];
        return Number.isNaN(value) ? fresh() : value;
      });
    const { ids, createdAt, updatedAt } = added.lineage;
    const rowIds = encodeRowIds(filled(ids, () => nextRowId++));
    const [createdAtVersions, updatedAtVersions] = [createdAt, updatedAt].map((versions) =>
      encodeRowVersions(filled(versions, () => version)),
    );
    firstRow += count;
    return { ...fragment, id, rowIds, createdAtVersions, updatedAtVersions };
  });
  return {
    ...withDictionaries(state, added.dictionaries),
    fragments: [...state.fragments, ...numbered],
    nextFragmentId,
    nextRowId,
  };
}

/** The newest version, if it still is the table that `base` was. */
export async function continuing(base: Snapshot, attempt: Attempt): Promise<Snapshot> {
  if (!attempt.latest) throw base.table.missing();
  checkNoUpheaval(await attempt.concurrent(), base.table.folder.label);
  return attempt.latest;
}

export function appendChange(base: Snapshot, rows: NewRows): Change {
  return async (attempt) => {
    const { state } = await continuing(base, attempt);
    const mayReuseIds = (await attempt.concurrent()).has("add columns");
    checkStillFits(base, state, mayReuseIds);
    const transaction = { append: { fragments: [...rows.fragments] } };
    const changes = { inserted: totalLiveRows(rows.fragments), updated: 0, deleted: 0 };
    return { state: addFragments(state, rows, attempt.version), indices: attempt.indices, transaction, changes };
  };
}

/** Throws unless rows that were written for `base` can join `state`. */
export function checkStillFits(base: Snapshot, state: TableState, mayReuseIds: boolean): void {
  const [written, current] = [base.state.schema.fields, state.schema.fields];
  if ((state.fileVersion === LEGACY && !fitsLegacy(written, current)) || !stillFits(written, current, mayReuseIds))
    throw conflict(base.table.folder.label, "its columns were changed meanwhile");
}

/** LEGACY has no nulls for a field that a file lacks, and reads an empty string as null once its field is nullable. */
function fitsLegacy(written: readonly Field[], current: readonly Field[]): boolean {
  const nullables = new Map(flattenFields(written).map(({ id, nullable }) => [id, nullable]));
  return flattenFields(current).every(({ id, nullable }) => nullables.get(id) === nullable);
}

/** Whether files with the fields `written` give the right values under the fields `current`. */
function stillFits(written: readonly Field[], current: readonly Field[], mayReuseIds: boolean): boolean {
  if (written === current) return true;
  return current.every((field) => {
    const own = written.find(({ id }) => id === field.id);
    // A column that was cast keeps its name but gets a new id, under which our values would not be found.
    if (!own) return field.nullable && !written.some(({ name }) => name === field.name);
    return (
      formatLogicalType(own.type) === formatLogicalType(field.type) &&
      (field.nullable || !own.nullable) &&
      (own.name === field.name || !mayReuseIds) &&
      stillFits(storedChildrenOf(own.type), storedChildrenOf(field.type), mayReuseIds)
    );
  });
}

/** Replaces the schema, the rows and the indices. Whatever others committed meanwhile is replaced, too. */
export function overwriteChange(definition: TableDefinition, rows: NewRows): Change {
  const { schema, fileVersion, config } = definition;
  return async ({ latest, version }) => {
    const previous = latest?.state;
    const empty: TableState = {
      schema,
      fileVersion,
      fragments: [],
      dictionaries: NO_DICTIONARIES,
      flags: previous
        ? flagsForIndices(previous.flags, [])
        : withFlag({ reader: 0n, writer: 0n }, Flag.stableRowIds, definition.stableRowIds),
      config: { ...previous?.config, ...config },
      tableMetadata: Object.fromEntries(
        Object.entries(previous?.tableMetadata ?? {}).filter(([key]) => key !== MAX_FIELD_ID_KEY),
      ),
      nextFragmentId: previous?.nextFragmentId ?? 0,
      nextRowId: previous?.nextRowId ?? 0,
      carried: previous?.carried ?? {},
    };
    const overwrite = {
      fragments: [...rows.fragments],
      fields: fieldsToMessages(schema.fields),
      schemaMetadata: metadataToWire(schema.metadata),
      config,
    };
    return {
      state: addFragments(empty, rows, version),
      indices: definition.sharding ? [shardIndex(definition.sharding, version)] : [],
      transaction: { overwrite },
      changes: {
        inserted: totalLiveRows(rows.fragments),
        updated: 0,
        deleted: totalLiveRows(previous?.fragments ?? []),
      },
    };
  };
}
