// Expressions over a row of a table and a row of a merge's source, which name their columns as `target.x` and `source.x`.

import { invalidInput } from "../../base/errors.js";
import { type Batch, type Column, structColumn } from "../../column/column.js";
import { Binder } from "../../expr/binder.js";
import type { Session } from "../../expr/bound-expression.js";
import type { Expression } from "../../expr/parse.js";
import { mapColumns } from "../../expr/walk.js";
import { withDescriptors } from "../../schema/blob.js";
import type { Field } from "../../schema/types.js";
import type { Snapshot } from "../../table/snapshot.js";
import type { Pairs } from "./merge-clauses.js";

export interface SourceColumn {
  readonly field: Field;
  at(rows: Uint32Array): Column;
}

type PairColumn = (pairs: Pairs) => Column;

export class PairBinder {
  /** The columns of the table that `Pairs.target` must have. */
  readonly reads: Field[] = [];
  /** By their full names. Each notes what it needs when it is first used. */
  private readonly columns = new Map<Field, () => PairColumn>();

  constructor(
    table: Snapshot,
    sources: readonly SourceColumn[],
    private readonly session?: Session,
  ) {
    for (const field of table.state.schema.fields.map(withDescriptors))
      this.columns.set({ ...field, name: `target.${field.name}` }, () => this.targetColumn(field));
    for (const { field, at } of sources)
      this.columns.set({ ...field, name: `source.${field.name}` }, () => (pairs) => at(pairs.sourceRows));
  }

  targetColumn(field: Field): PairColumn {
    if (!this.reads.includes(field)) this.reads.push(field);
    const place = this.reads.indexOf(field);
    return ({ target }) => target.children[place];
  }

  bindCondition(condition: Expression): (pairs: Pairs) => Uint32Array {
    return this.bind((binder) => binder.bindCondition(withFullNames(condition)));
  }

  /** `compile` gets a binder that knows the columns by their full names. */
  bind<T>(compile: (binder: Binder) => (batch: Batch) => T): (pairs: Pairs) => T {
    const binder = new Binder([...this.columns.keys()], this.session);
    const run = compile(binder);
    const used = binder.used.flatMap((field) => this.columns.get(field)?.() ?? []);
    return (pairs) =>
      run(
        structColumn(
          pairs.length,
          used.map((column) => column(pairs)),
        ),
      );
  }
}

/** Joins each side and its column into one name. */
export function withFullNames(expression: Expression): Expression {
  return mapColumns(expression, ({ path: [side, name, ...inside], mayBeText }) => {
    if (name !== undefined && /^(target|source)$/i.test(side))
      return { kind: "column", path: [`${side.toLowerCase()}.${name}`, ...inside] };
    const advice = mayBeText ? ". Text goes in single quotes" : "";
    throw invalidInput(`In a merge, ${JSON.stringify(side)} must be target.${side} or source.${side}${advice}`);
  });
}
