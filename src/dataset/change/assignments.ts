// The SET of an update or a merge: new values for whole columns, and for fields inside structs.
import { invalidInput } from "../../base/errors.js";
import { type Batch, type Column, structColumn } from "../../column/column.js";
import { assignTo } from "../../expr/assign.js";
import type { Binder } from "../../expr/binder.js";
import type { Bound } from "../../expr/bound-expression.js";
import { findByName, memberOf } from "../../expr/functions/nested.js";
import type { Expression } from "../../expr/parse.js";
import { conformColumn } from "../../input/conform.js";
import { holdsBlobs } from "../../schema/blob.js";
import type { Field } from "../../schema/types.js";

export interface Assignment {
  readonly column: readonly string[];
  readonly value: Expression;
  /** The value as it was written, for messages. */
  readonly text?: string;
}

type Compute = (batch: Batch) => Column;

/** An assignment, and what is left of its path below the field at hand. */
type Part = Assignment & { readonly inside: readonly string[] };

/** The columns of `stored` that change. Their batches must have the columns that `binder` has used. */
export function bindAssignments(
  stored: readonly Field[],
  assignments: readonly Assignment[],
  binder: Binder,
): Map<Field, Compute> {
  const resolved = assignments.map((assignment) => ({ ...assignment, ...binder.resolve(assignment.column) }));
  const computed = new Map<Field, Compute>();
  for (const { field, column } of resolved) {
    const target = stored.find(({ id }) => id === field.id);
    if (!target) throw invalidInput(`An update can set only columns of the table, not "${column.join(".")}"`);
    const parts = resolved.filter((part) => part.field === field);
    if (!computed.has(target))
      computed.set(
        target,
        assignParts(target, () => binder.field(field), parts, binder),
      );
  }
  return computed;
}

/** As in Spark, a struct that was null becomes one whose other fields are null. `field` is named by its path. */
function assignParts(field: Field, oldOf: () => Bound, parts: readonly Part[], binder: Binder): Compute {
  if (parts.some(({ inside }) => inside.length === 0)) {
    if (parts.length > 1) throw invalidInput(`An update sets the column "${field.name}" twice`);
    return assignTo(field, binder.bind(parts[0].value), binder.session, parts[0].text);
  }
  const { type } = field;
  if (type.kind !== "struct" || holdsBlobs(field))
    throw invalidInput(`An update can set "${field.name}" only as a whole, since it is not a struct without blobs`);
  const old = oldOf();
  // This throws for a name that the struct lacks.
  for (const { inside } of parts) memberOf(old, inside[0]);
  const children = type.fields.map((child): Compute => {
    const [named, member] = [{ ...child, name: `${field.name}.${child.name}` }, memberOf(old, child.name)];
    const own = parts
      .filter(({ inside }) => findByName(type.fields, inside[0]) === child)
      .map((part) => ({ ...part, inside: part.inside.slice(1) }));
    if (own.length > 0) return assignParts(named, () => member, own, binder);
    return (batch) => conformColumn(member.evaluate({ batch }).column, child.type, child, named.name);
  });
  return (batch) =>
    structColumn(
      batch.length,
      children.map((compute) => compute(batch)),
    );
}
