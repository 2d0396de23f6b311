// The last steps of a query: the filter that comes after a search, the order, the page, and the selected columns.
import { type Batch, structColumn } from "../../column/column.js";
import { takeColumn } from "../../column/select.js";
import { SYSTEM_FIELDS } from "../../dataset/read/projection.js";
import { Binder } from "../../expr/binder.js";
import { type Expression, parseFilter } from "../../expr/parse.js";
import { withDescriptors } from "../../schema/blob.js";
import { type Field, makeField, type Schema } from "../../schema/types.js";
import { limitRows, mapBatches, type Relation } from "../../sql/relation.js";
import { sortRows } from "../../sql/sort.js";
import type { Plan } from "./plan.js";

export interface Page {
  readonly offset: number;
  readonly limit?: number;
}

/** Bound before any row is read, so that it can tell which columns it needs. */
export class Output {
  private readonly binder: Binder;
  private readonly columns: { field: Field; value: (batch: Batch) => Batch["children"][number] }[];
  private readonly keys: ReturnType<Binder["bind"]>[];
  private readonly select?: (batch: Batch) => Uint32Array;

  /** `ranking` is the column that a search adds, and `condition` what its rows must pass. */
  constructor(
    private readonly table: Schema,
    private readonly plan: Plan,
    private readonly ranking?: Field,
    condition?: Expression,
  ) {
    const known = [...table.fields.map(withDescriptors), ...SYSTEM_FIELDS, ...(ranking ? [ranking] : [])];
    this.binder = new Binder(known);
    const named = (name: string): Expression =>
      known.some((field) => field.name === name) ? { kind: "column", path: [name] } : parseFilter(name);
    const asked = plan.select ?? table.fields.map(({ name }) => [name]);
    const added = [ranking?.name ?? [], plan.withRowId ? "_rowid" : []]
      .flat()
      .filter((name) => !asked.some(([own]) => own === name));
    this.columns = [...asked, ...added.map((name) => [name])].map(([name, text]) => {
      const expression = text === undefined ? named(name) : parseFilter(text);
      const bound = this.binder.bind(expression);
      const column =
        expression.kind === "column" && expression.path.length === 1 && this.binder.resolve(expression.path).field;
      // A column that is selected as it is keeps its field, and with that its metadata.
      const field = column ? { ...column, name: text === undefined ? column.name : name } : makeField(name, bound.type);
      return { field, value: (batch) => bound.evaluate({ batch }).column };
    });
    this.keys = plan.orderBy.map(({ columnName }) => this.binder.bind(named(columnName)));
    this.select = condition && this.binder.bindCondition(condition);
  }

  /** The columns to read. A search puts its ranking after them. */
  get reads(): string[] {
    return this.binder.used.flatMap((field) => (field === this.ranking ? [] : field.name));
  }

  apply(source: Relation, { offset, limit }: Page): Relation {
    const { columns, keys, select, plan } = this;
    const places = this.binder.used.map(({ name }) => source.schema.fields.findIndex((field) => field.name === name));
    let batches: Relation["batches"] = mapBatches(source.batches, (read) => {
      const all = structColumn(
        read.length,
        places.map((place) => read.children[place]),
      );
      const batch = select ? takeColumn(all, select(all)) : all;
      return structColumn(batch.length, [
        ...columns.map(({ value }) => value(batch)),
        ...keys.map((key) => key.evaluate({ batch }).column),
      ]);
    });
    if (keys.length > 0) {
      const order = plan.orderBy.map(({ ascending = true, nullsFirst = false }, i) => ({
        place: columns.length + i,
        type: keys[i].type,
        isDescending: !ascending,
        nullsFirst,
      }));
      batches = sortRows(batches, order, limit === undefined ? undefined : offset + limit);
    }
    return {
      schema: { ...this.table, fields: columns.map(({ field }) => field) },
      batches: mapBatches(limitRows(batches, offset, limit), ({ length, children }) =>
        structColumn(length, children.slice(0, columns.length)),
      ),
    };
  }
}
