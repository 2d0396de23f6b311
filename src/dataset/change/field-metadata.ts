// Changes to the metadata of fields. They write nothing but a manifest.
import { invalidInput } from "../../base/errors.js";
import { pb } from "../../base/protobuf.js";
import { asPrimaryKey, isPrimaryKey, isReservedKey, misfitsOf } from "../../schema/annotations.js";
import { type Field, flattenFields } from "../../schema/types.js";
import { projectChange } from "../../table/schema-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import { checkOptions } from "../common/check-options.js";
import { NestedColumn } from "../read/nested-column.js";
import { commitPlan } from "../write/redo.js";
import { editAt, isPropertyChanges } from "./metadata-changes.js";

export interface FieldMetadataChange {
  readonly path: string;
  /** A null removes its key. */
  readonly metadata: Readonly<Record<string, string | null>>;
  /** Also removes the keys that are not named, except for those that the format acts on. */
  readonly replace?: boolean;
}

function edited(fields: readonly Field[], path: string, edit: (field: Field) => Field): Field[] {
  return editAt(fields, path.split("."), (siblings, field) =>
    siblings.map((one) => (one === field ? edit(field) : one)),
  );
}

function changed(field: Field, { metadata, replace }: FieldMetadataChange): Field {
  const kept = [...field.metadata].filter(([key]) => !Object.hasOwn(metadata, key) && (!replace || isReservedKey(key)));
  const added = Object.entries(metadata).flatMap(([key, value]) => (value === null ? [] : [[key, value] as const]));
  return { ...field, metadata: new Map([...kept, ...added]) };
}

export function setFieldMetadata(base: Snapshot, changes: readonly FieldMetadataChange[]): Promise<Snapshot> {
  for (const { metadata = null } of changes) checkOptions({ metadata }, { metadata: isPropertyChanges });
  const reserved = changes.flatMap(({ metadata }) => Object.keys(metadata)).find(isReservedKey);
  if (reserved) throw invalidInput(`The key ${reserved} says how values are stored, so it cannot be changed`);
  return commitPlan(base, {}, async () =>
    projectChange(base, async ({ state }) =>
      changes.reduce(
        (fields, change) => edited(fields, change.path, (field) => changed(field, change)),
        state.schema.fields,
      ),
    ),
  );
}

/** Nothing checks that its values differ. */
export function setPrimaryKey(base: Snapshot, path: string): Promise<Snapshot> {
  return commitPlan(base, {}, async () =>
    projectChange(base, async ({ state: { schema } }) => {
      if (flattenFields(schema.fields).some(isPrimaryKey))
        throw invalidInput("The table has a primary key, which cannot be changed");
      return edited(schema.fields, path, (field) => {
        const [misfit] = misfitsOf(asPrimaryKey(field), NestedColumn.named(schema.fields, path).path.slice(0, -1));
        if (misfit) throw invalidInput(`"${path}" cannot be the primary key: ${misfit.problem}`);
        return { ...asPrimaryKey(field), stored: new pb.Field({ ...field.stored, unenforcedPrimaryKey: true }) };
      });
    }),
  );
}
