// Delete and update.

import { invalidInput } from "../../base/errors.js";
import { type Column, structColumn } from "../../column/column.js";
import type { Expression } from "../../expr/parse.js";
import { isSqlInput, type SqlInput } from "../../expr/sql-text.js";
import { atRow, isRecord } from "../../input/bad-value.js";
import { conformColumn } from "../../input/conform.js";
import { flattenFields } from "../../schema/types.js";
import { conflict } from "../../table/operations.js";
import { rowChange } from "../../table/row-changes.js";
import { NO_CHANGES, type Snapshot } from "../../table/snapshot.js";
import { type Checks, expecting } from "../common/check-options.js";
import { binderFor, bindFilter, type Context, isExpression } from "../read/bind-filter.js";
import { ROW_ADDRESS, ROW_ID } from "../read/projection.js";
import { type RowFilter, scanRows } from "../read/scan-fragments.js";
import { FragmentWriter } from "../write/fragment-writer.js";
import { commitPlanInTurn } from "../write/redo.js";
import { type CommitOptions, FILE_CHECKS, type FileOptions } from "../write/write-options.js";
import { type Assignment, bindAssignments } from "./assignments.js";
import { MovedRows } from "./moved-rows.js";

export interface UpdateOptions extends FileOptions {
  /** For each column to change, or each path into a struct, an expression over the row's old values. */
  readonly set: Readonly<Record<string, SqlInput>>;
  /** Default: all rows. */
  readonly where?: SqlInput;
}

export const UPDATE_CHECKS: Checks<UpdateOptions> = {
  ...FILE_CHECKS,
  set: expecting(
    'an object of SQL expressions, such as { n: "n + 1" }',
    (value) => isRecord(value) && Object.values(value).every(isSqlInput),
  ),
  where: isExpression,
};

/** Addresses mean nothing once rows have moved, so a change that goes by them cannot be redone on a later version. */
function bindChangeFilter(
  base: Snapshot,
  current: Snapshot,
  condition: Expression | undefined,
  context: Context,
): RowFilter | undefined {
  const filter = bindFilter(current, condition, context);
  const usesAddresses = filter?.fields.some(
    (field) => field === ROW_ADDRESS || (field === ROW_ID && !base.hasStableRowIds),
  );
  if (usesAddresses && current !== base)
    throw conflict(base.table.folder.label, "the rows at these addresses were moved or deleted meanwhile");
  return filter;
}

/** `predicate` is only recorded in the transaction. */
export async function deleteRows(
  base: Snapshot,
  condition: Expression | undefined,
  predicate: string,
  options: CommitOptions & Context,
): Promise<Snapshot> {
  return commitPlanInTurn(base, options, async (current, files) => {
    const moved = new MovedRows(current);
    const filter = bindChangeFilter(base, current, condition, options);
    for await (const scanned of scanRows(current, { fields: [], filter, signal: options.signal }))
      moved.addPositions(scanned);
    const changes = { ...NO_CHANGES, deleted: moved.count };
    return moved.count === 0 ? undefined : rowChange(current, { removed: moved.rowSet, changes, predicate }, files);
  });
}

/** Deletes the rows where they are, and writes them anew with their new values. */
export async function updateRows(
  base: Snapshot,
  assignments: readonly Assignment[],
  condition: Expression | undefined,
  options: FileOptions & Context,
): Promise<Snapshot> {
  if (assignments.length === 0) throw invalidInput("An update must set at least one column");
  return commitPlanInTurn(base, options, async (current, files) => {
    const binder = binderFor(current, options);
    const { fields } = current.state.schema;
    const computed = bindAssignments(fields, assignments, binder);
    const unchanged = fields.filter((field) => !computed.has(field));
    const moved = new MovedRows(current);
    const writer = await FragmentWriter.replacing(current, files, options);
    const plan = {
      fields: [...binder.used, ...unchanged, ...moved.lineageFields],
      filter: bindChangeFilter(base, current, condition, options),
      signal: options.signal,
    };
    for await (const scanned of scanRows(current, plan)) {
      const { batch } = scanned;
      const old = batch.children.slice(binder.used.length);
      let columns: Column[];
      try {
        columns = fields.map(
          (field) =>
            computed.get(field)?.(batch) ?? conformColumn(old[unchanged.indexOf(field)], field.type, field, field.name),
        );
      } catch (error) {
        throw atRow(error, moved.count);
      }
      await writer.write(structColumn(batch.length, columns));
      moved.addPositions(scanned);
      moved.addLineage(scanned);
    }
    if (moved.count === 0) return undefined;
    const { lineage } = moved;
    lineage?.updatedAt.fill(Number.NaN);
    const fieldIds = flattenFields([...computed.keys()]).map(({ id }) => id);
    const replacement = { rows: { ...(await writer.finish()), lineage }, fieldIds };
    const changes = { ...NO_CHANGES, updated: moved.count };
    return rowChange(current, { removed: moved.rowSet, replacement, changes }, files);
  });
}
