// Several changes of columns in one call.
import type { Field } from "../../schema/types.js";
import { Outdated } from "../../table/operations.js";
import { projectChange } from "../../table/schema-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import { commitPlan } from "../write/redo.js";
import { alterationOf, alterColumn } from "./alter-column.js";
import { renameColumn, renamed } from "./metadata-changes.js";

export interface ColumnChange {
  readonly path: string;
  readonly type?: string;
  readonly nullable?: boolean;
  readonly rename?: string;
}

/** The columns after the changes, or undefined if a change has to read or rewrite values. */
function editedFields({ state }: Snapshot, changes: readonly ColumnChange[]): Field[] | undefined {
  let [fields, needsValues] = [[...state.schema.fields], false];
  for (const { path, rename, ...options } of changes) {
    const { from, to, changesType, needsCheck } = alterationOf(
      { ...state, schema: { ...state.schema, fields } },
      path,
      options,
    );
    needsValues ||= changesType || needsCheck;
    fields = fields.map((field) => (field === from ? to : field));
    if (rename !== undefined) fields = renamed(fields, path, rename);
  }
  return needsValues ? undefined : fields;
}

/** All paths and names are checked first. It is one commit if only the schema changes, and else one for each change. */
export async function alterColumns(base: Snapshot, changes: readonly ColumnChange[]): Promise<Snapshot> {
  if (changes.length === 0) return base;
  if (editedFields(base, changes)) {
    return commitPlan(base, {}, async (current) =>
      projectChange(current, async (latest) => {
        const fields = editedFields(latest, changes);
        if (!fields) throw new Outdated();
        return fields;
      }),
    );
  }
  let last = base;
  for (const { path, rename, type, nullable } of changes) {
    if (type !== undefined || nullable !== undefined) last = await alterColumn(last, path, { type, nullable });
    if (rename !== undefined) last = await renameColumn(last, path, rename, {});
  }
  return last;
}
