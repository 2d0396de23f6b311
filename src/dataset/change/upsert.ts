// Adds rows, each in place of any row with the same key.

import { invalidInput, limitExceeded } from "../../base/errors.js";
import type { Batch, Column } from "../../column/column.js";
import { valueReader } from "../../column/values.js";
import { keyOf } from "../../expr/compare.js";
import { Vector } from "../../expr/vector.js";
import { describeValue } from "../../input/bad-value.js";
import type { Input } from "../../input/input.js";
import { holdsBlobs } from "../../schema/blob.js";
import { type Field, flattenFields } from "../../schema/types.js";
import { NewFiles } from "../../table/new-files.js";
import { conflict } from "../../table/operations.js";
import { rowChange } from "../../table/row-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import { checkStillFits, type Lineage } from "../../table/write-changes.js";
import { type Checks, isStrings } from "../common/check-options.js";
import { findColumn } from "../read/projection.js";
import { scanRows } from "../read/scan-fragments.js";
import { FragmentWriter } from "../write/fragment-writer.js";
import { commitPlanInTurn } from "../write/redo.js";
import { FILE_CHECKS, type FileOptions } from "../write/write-options.js";
import { batchesOf } from "../write/write-table.js";
import { MovedRows } from "./moved-rows.js";

export interface UpsertOptions extends FileOptions {
  /** The column, or the columns, that identify a row. */
  readonly on: string | readonly string[];
}

export const UPSERT_CHECKS: Checks<UpsertOptions> = { ...FILE_CHECKS, on: (value) => isStrings([value].flat()) };

/** One Map holds at most 2^24 entries in V8. */
const MAX_ROWS = 2 ** 24;

/** Null for a row with a null in its key. */
function keysOf(columns: readonly Column[], fields: readonly Field[]): unknown[] {
  const vectors = fields.map((field, i) => Vector.ofColumn(field.type, columns[i]));
  return Array.from({ length: columns[0].length }, (_, row) => {
    const values = vectors.map((vector) => vector.at(row));
    return values.includes(null) ? null : keyOf(values.length === 1 ? values[0] : values);
  });
}

/** The rows are written once, and only their keys are held. If another writer is faster, only the matching is redone. */
export function upsertRows(base: Snapshot, input: Input, options: UpsertOptions): Promise<Snapshot> {
  const { fields } = base.state.schema;
  const keyFields = [...new Set([options.on ?? []].flat())].map((name) => findColumn(fields, name));
  if (keyFields.length === 0)
    throw invalidInput("An upsert needs the option on: the column or columns that identify a row");
  if (keyFields.some(holdsBlobs)) throw invalidInput("A blob column cannot be a key");
  base.checkWritable();
  return NewFiles.during(base.table.folder, options, async (dataFiles) => {
    const writer = await FragmentWriter.replacing(base, dataFiles, options);
    const rowByKey = new Map<unknown, number>();
    for await (const batch of batchesOf(input, base.state.schema, options)) {
      addKeys(
        rowByKey,
        keyFields.map((field) => batch.children[fields.indexOf(field)]),
        keyFields,
      );
      await writer.write(batch);
    }
    const rows = await writer.finish();
    return commitPlanInTurn(base, options, async (current, files) => {
      if (rowByKey.size === 0) return undefined;
      checkStillFits(base, current.state, true);
      if (!keyFields.every(({ id }) => current.state.schema.fields.some((field) => field.id === id)))
        throw conflict(base.table.folder.label, "one of the key's columns was dropped meanwhile");
      files.alsoKeep(dataFiles);
      const { moved, lineage } = await findMatches(current, keyFields, rowByKey, options.signal);
      const replacement = {
        rows: { ...rows, lineage },
        fieldIds: flattenFields(current.state.schema.fields).map(({ id }) => id),
      };
      return rowChange(current, { removed: moved.rowSet, replacement, dependsOnAllRows: true }, files);
    });
  });
}

function addKeys(rowByKey: Map<unknown, number>, columns: readonly Column[], fields: readonly Field[]): void {
  for (const [i, key] of keysOf(columns, fields).entries()) {
    const row = rowByKey.size;
    if (row === MAX_ROWS) throw limitExceeded(`An upsert takes at most ${MAX_ROWS} rows. Split the input`);
    if (key === null || rowByKey.has(key)) {
      const values = fields
        .map(
          (field, j) =>
            `${field.name} = ${describeValue(valueReader(columns[j], field.type, { temporal: "string" })(i))}`,
        )
        .join(", ");
      throw invalidInput(
        key === null
          ? `Row ${row} has a null in its key: ${values}`
          : `Rows ${rowByKey.get(key)} and ${row} have the same key: ${values}`,
      );
    }
    rowByKey.set(key, row);
  }
}

/** The rows of the table that the input replaces, and for each row of the input what it inherits from them. */
async function findMatches(
  snapshot: Snapshot,
  keyFields: readonly Field[],
  rowByKey: ReadonlyMap<unknown, number>,
  signal?: AbortSignal,
): Promise<{ moved: MovedRows; lineage: Lineage | undefined }> {
  const moved = new MovedRows(snapshot);
  const select = (batch: Batch): Uint32Array =>
    Uint32Array.from(keysOf(batch.children, keyFields).flatMap((key, row) => (rowByKey.has(key) ? row : [])));
  const replacers: number[] = [];
  for await (const scanned of scanRows(snapshot, {
    fields: [...keyFields, ...moved.lineageFields],
    filter: { fields: keyFields, select },
    signal,
  })) {
    moved.addPositions(scanned);
    moved.addLineage(scanned);
    if (snapshot.hasStableRowIds)
      for (const key of keysOf(scanned.batch.children, keyFields)) replacers.push(rowByKey.get(key) ?? 0);
  }
  const old = moved.lineage;
  if (!old) return { moved, lineage: undefined };
  const [ids, createdAt, updatedAt] = [0, 1, 2].map(() => new Float64Array(rowByKey.size).fill(Number.NaN));
  for (const [i, row] of replacers.entries()) [ids[row], createdAt[row]] = [old.ids[i], old.createdAt[i]];
  return { moved, lineage: { ids, createdAt, updatedAt } };
}
