// Adds rows, each in place of any row with the same key.

import { blankBatch, structColumn } from "../../column/column.js";
import { concatColumns, copyColumns } from "../../column/concat.js";
import type { Input } from "../../input/input.js";
import { flattenFields } from "../../schema/types.js";
import { NewFiles } from "../../table/new-files.js";
import { rowChange } from "../../table/row-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import { freshLineage, type Lineage } from "../../table/write-changes.js";
import type { Checks } from "../common/check-options.js";
import { FragmentWriter } from "../write/fragment-writer.js";
import { commitPlanInTurn } from "../write/redo.js";
import { FILE_CHECKS, type FileOptions } from "../write/write-options.js";
import { batchesOf } from "../write/write-table.js";
import { InputKeys, isKeyNames, type KeyNames, keyFieldsOf } from "./key-match.js";
import { MovedRows } from "./moved-rows.js";

export interface UpsertOptions extends FileOptions {
  /** The column, or the columns, that identify a row. */
  readonly on: KeyNames;
}

export const UPSERT_CHECKS: Checks<UpsertOptions> = { ...FILE_CHECKS, on: isKeyNames };

/** The rows are written once, and only their keys are held. If another writer is faster, only the matching is redone. */
export function upsertRows(base: Snapshot, input: Input, options: UpsertOptions): Promise<Snapshot> {
  const { fields } = base.state.schema;
  const keyFields = keyFieldsOf(base, options.on, "An upsert");
  base.checkWritable();
  return NewFiles.during(base.table.folder, options, async (dataFiles) => {
    const writer = await FragmentWriter.replacing(base, dataFiles, options);
    const pieces = [blankBatch(keyFields, 0)];
    for await (const batch of batchesOf(input, base.state.schema, options)) {
      const columns = keyFields.map((field) => batch.children[fields.indexOf(field)]);
      // A copy, since a view would keep the memory of all the other columns.
      pieces.push(copyColumns([structColumn(batch.length, columns)]));
      await writer.write(batch);
    }
    const keys = new InputKeys(base, keyFields, concatColumns(pieces.splice(0)).children);
    keys.checkUnique();
    const rows = await writer.finish();
    return commitPlanInTurn(base, options, async (current, files) => {
      const { length } = keys.table;
      if (length === 0) return undefined;
      keys.checkFits(current);
      files.alsoKeep(dataFiles);
      const { moved, updated, lineage } = await findReplaced(current, keys, options.signal);
      const replacement = {
        rows: { ...rows, lineage },
        fieldIds: flattenFields(current.state.schema.fields).map(({ id }) => id),
      };
      // Several rows with one key make way for a single one.
      const changes = { inserted: length - updated, updated, deleted: moved.count - updated };
      return rowChange(current, { removed: moved.rowSet, replacement, changes, outdatedBy: "new rows" }, files);
    });
  });
}

/** The rows of the table that the input replaces, and for each row of the input what it inherits from them. */
async function findReplaced(
  snapshot: Snapshot,
  keys: InputKeys,
  signal?: AbortSignal,
): Promise<{ moved: MovedRows; updated: number; lineage: Lineage | undefined }> {
  const moved = new MovedRows(snapshot);
  const replacers: Uint32Array[] = [];
  for await (const { rows, inputRows } of keys.matches(snapshot, moved.lineageFields, signal)) {
    moved.addPositions(rows);
    moved.addLineage(rows);
    replacers.push(inputRows);
  }
  const old = moved.lineage;
  const lineage = old && freshLineage(keys.table.length);
  const replaces = new Uint8Array(keys.table.length);
  let next = 0;
  for (const inputRows of replacers) {
    for (const row of inputRows) {
      replaces[row] = 1;
      if (old && lineage) [lineage.ids[row], lineage.createdAt[row]] = [old.ids[next], old.createdAt[next++]];
    }
  }
  return { moved, lineage, updated: replaces.reduce((count, flag) => count + flag, 0) };
}
