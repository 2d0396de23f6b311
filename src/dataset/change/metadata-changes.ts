// Changes that write nothing but a manifest: dropping and renaming columns, and setting properties.

import { invalidInput } from "../../base/errors.js";
import { isRecord } from "../../input/bad-value.js";
import { withoutMisfits } from "../../schema/annotations.js";
import { columnNameProblem } from "../../schema/storable.js";
import { childrenOf, type Field, isBlob, isPackedStruct, withChildren } from "../../schema/types.js";
import { configChange, projectChange } from "../../table/schema-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type Check, expecting } from "../common/check-options.js";
import { findColumn } from "../read/projection.js";
import { commitPlan } from "../write/redo.js";
import { isShapingProperty } from "../write/table-definition.js";
import type { CommitOptions } from "../write/write-options.js";

/** Replaces the siblings of the field at a path, such as "address.city". A path may lead through lists of structs. */
export function editAt(
  fields: readonly Field[],
  [name, ...rest]: readonly string[],
  edit: (siblings: readonly Field[], field: Field) => Field[],
): Field[] {
  const field = findColumn(fields, name);
  if (rest.length === 0) return edit(fields, field);
  const inside = (parent: Field): Field => {
    const { type } = parent;
    if (type.kind === "list") return { ...parent, type: { ...type, item: inside(type.item) } };
    if (type.kind !== "struct" || isBlob(type) || isPackedStruct(parent))
      throw invalidInput(`The fields inside "${name}" cannot be changed one by one`);
    return { ...parent, type: withChildren(type, editAt(childrenOf(type), rest, edit)) };
  };
  return fields.map((sibling) => (sibling === field ? inside(field) : sibling));
}

export function dropColumns(base: Snapshot, paths: readonly string[], options: CommitOptions): Promise<Snapshot> {
  const without = (fields: readonly Field[], path: string): Field[] =>
    editAt(fields, path.split("."), (siblings, field) => {
      if (siblings.length === 1)
        throw invalidInput(
          `"${path}" is the last ${path.includes(".") ? "field of its struct" : "column"}, so it cannot be dropped`,
        );
      return siblings.filter((sibling) => sibling !== field);
    });
  return commitPlan(base, options, async () =>
    paths.length === 0
      ? undefined
      : projectChange(base, async ({ state }) =>
          withoutMisfits([...new Set(paths)].reduce(without, state.schema.fields)),
        ),
  );
}

export function renamed(fields: readonly Field[], path: string, name: string): Field[] {
  return editAt(fields, path.split("."), (siblings, field) => {
    const problem = siblings.some((sibling) => sibling.name === name) ? "that name is taken" : columnNameProblem(name);
    if (problem) throw invalidInput(`"${path}" cannot be renamed to ${JSON.stringify(name)}: ${problem}`);
    return siblings.map((sibling) => (sibling === field ? { ...field, name } : sibling));
  });
}

export function renameColumn(base: Snapshot, path: string, name: string, options: CommitOptions): Promise<Snapshot> {
  return commitPlan(base, options, async () =>
    projectChange(base, async ({ state }) => renamed(state.schema.fields, path, name)),
  );
}

export const isPropertyChanges: Check = expecting(
  "an object of strings and nulls",
  (changes) =>
    isRecord(changes) && Object.values(changes).every((value) => value === null || typeof value === "string"),
);

export function setProperties(
  base: Snapshot,
  changes: Readonly<Record<string, string | null>>,
  options: CommitOptions,
): Promise<Snapshot> {
  const fixed = Object.keys(changes).find(isShapingProperty);
  if (fixed) throw invalidInput(`The property ${fixed} can be chosen only when a table is made`);
  return commitPlan(base, options, async () => configChange(base, changes));
}
