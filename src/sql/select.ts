// Plans a query. All names and types are checked here, and no row is read until the result is.

import { invalidInput, LanceError } from "../base/errors.js";
import { type Batch, structColumn } from "../column/column.js";
import { filterColumn } from "../column/select.js";
import { assignedType } from "../expr/assign.js";
import { Binder } from "../expr/binder.js";
import { ONE_ROW, type Session, WrongArguments } from "../expr/bound-expression.js";
import { cast, unify } from "../expr/cast.js";
import { keyOf } from "../expr/compare.js";
import { findByName } from "../expr/functions/nested.js";
import type { Expression } from "../expr/parse.js";
import { computedType, Vector } from "../expr/vector.js";
import { type Field, makeField, makeSchema } from "../schema/types.js";
import { AGGREGATES, checkRoom, groupRows } from "./aggregates.js";
import { Grouping, hasAggregate, isSameExpression } from "./grouping.js";
import { checkWidth, termCounter } from "./query-limits.js";
import {
  checkDistinctNames,
  limitRows,
  mapBatches,
  type Relation,
  type ScanRequest,
  type Source,
  sourceOf,
} from "./relation.js";
import { sortRows } from "./sort.js";
import type { From, Query, Select, Values } from "./syntax-tree.js";

export interface Planner {
  readonly session: Session;
  open(from: Extract<From, { kind: "name" }>): Promise<Source>;
  /** Throws once queries, those of views included, nest too deep. */
  enterQuery(): void;
}

export async function planQuery(query: Query, planner: Planner): Promise<Relation> {
  planner.enterQuery();
  if (query.kind === "values") return planValues(query, planner.session);
  const { from } = query;
  if (from?.kind === "name")
    return planSelect(query, await planner.open(from), from.alias ?? from.name.at(-1), planner.session);
  const inner = from ? await planQuery(from.query, planner) : { schema: makeSchema([]), batches: [ONE_ROW.batch] };
  const names = from?.columns ?? inner.schema.fields.map((field) => field.name);
  if (names.length !== inner.schema.fields.length)
    throw invalidInput(`${names.length} names are given for ${inner.schema.fields.length} columns`);
  const schema = { ...inner.schema, fields: inner.schema.fields.map((field, i) => ({ ...field, name: names[i] })) };
  return planSelect(query, sourceOf({ ...inner, schema }, planner.session), from?.alias, planner.session);
}

/** Each value is converted to its column of `targets` on its own. Without targets, a column gets a type that fits all. */
export function planValues({ rows }: Values, session: Session, targets?: readonly Field[]): Relation {
  const width = targets?.length ?? rows[0].length;
  const uneven = rows.findIndex((row) => row.length !== width);
  if (uneven >= 0)
    throw invalidInput(`Row ${uneven} of VALUES has ${rows[uneven].length} values, but ${width} are needed`);
  const binder = new Binder([], session);
  const vectors = Array.from({ length: width }, (_, place) => {
    const name = targets?.[place].name ?? `col${place + 1}`;
    const cells = rows.map((row) => binder.bind(row[place]));
    let row: number | undefined;
    try {
      const type = targets ? computedType(assignedType(targets[place], session)) : unify(cells).type;
      return Vector.of(
        type,
        cells.map((cell, i) => {
          row = i;
          return cast(cell, type, "lossless", session.conversions).evaluate(ONE_ROW).at(0);
        }),
      );
    } catch (error) {
      if (error instanceof WrongArguments) throw invalidInput(`Column "${name}" of VALUES ${error.message}`);
      throw error instanceof LanceError
        ? new LanceError(error.code, `Column "${name}"${row === undefined ? "" : `, row ${row}`}: ${error.message}`)
        : error;
    }
  });
  const schema = makeSchema(vectors.map(({ type }, i) => makeField(targets?.[i].name ?? `col${i + 1}`, type)));
  return {
    schema,
    batches: [
      structColumn(
        rows.length,
        vectors.map((vector) => vector.column),
      ),
    ],
  };
}

interface Output {
  readonly name: string;
  readonly value: Expression;
  readonly hasAlias: boolean;
}

function outputsOf({ items }: Select, source: Source, qualifier: string | undefined): Output[] {
  return items.flatMap((item): Output[] => {
    if (item.kind === "value") return [item];
    if (item.qualifier !== undefined && item.qualifier.toLowerCase() !== qualifier?.toLowerCase()) {
      throw invalidInput(`"${item.qualifier}" is not the name of the source`);
    }
    if (source.schema.fields.length === 0) throw invalidInput("SELECT * needs a FROM");

    return source.schema.fields.map(({ name }) => ({ name, hasAlias: false, value: { kind: "column", path: [name] } }));
  });
}

/** Replaces a position, such as the 1 in ORDER BY 1, by the expression of that output. */
function byPosition(expression: Expression, outputs: readonly Output[]): Expression {
  if (expression.kind !== "number" || !/^\d+$/.test(expression.text)) return expression;
  const output = outputs[Number(expression.text) - 1];
  if (!output) throw invalidInput(`There is no column at position ${expression.text}`);
  return output.value;
}

/** Replaces aliases by their expressions, except for those that `isShadowed` by a column of the source. */
function byAlias(
  expression: Expression,
  outputs: readonly Output[],
  isShadowed: (name: string, inAggregate: boolean) => boolean,
  inAggregate = false,
): Expression {
  if (expression.kind === "cast")
    return { ...expression, value: byAlias(expression.value, outputs, isShadowed, inAggregate) };
  if (expression.kind === "call") {
    const isInside = inAggregate || AGGREGATES.has(expression.name);
    return { ...expression, args: expression.args.map((argument) => byAlias(argument, outputs, isShadowed, isInside)) };
  }
  if (expression.kind !== "column" || expression.path.length > 1 || isShadowed(expression.path[0], inAggregate))
    return expression;
  return (
    outputs.find(({ name, hasAlias }) => hasAlias && name.toLowerCase() === expression.path[0].toLowerCase())?.value ??
    expression
  );
}

function planSelect(select: Select, source: Source, qualifier: string | undefined, session: Session): Relation {
  const { where, isDistinct, offset, limit } = select;
  checkDistinctNames(source.schema.fields);
  const binder = new Binder([...source.schema.fields, ...(source.hidden ?? [])], session, qualifier);
  const outputs = outputsOf(select, source, qualifier);
  const isColumn = (name: string): boolean => findByName(source.schema.fields, name) !== undefined;
  const aliasFirst = (name: string, inAggregate: boolean): boolean => inAggregate && isColumn(name);
  const resolve = (value: Expression, isShadowed: typeof aliasFirst): Expression =>
    value.kind === "number" ? byPosition(value, outputs) : byAlias(value, outputs, isShadowed);
  const groupBy = select.groupBy?.map((key) => resolve(key, isColumn));
  const having = select.having && byAlias(select.having, outputs, aliasFirst);
  const countTerms = termCounter();
  for (const value of [...(groupBy ?? []), ...(having ? [having] : [])]) countTerms(value);

  // What ORDER BY needs beyond the outputs is computed after them, and dropped in the end.
  const values = outputs.map(({ value }) => value);
  const sortPlaces = select.orderBy.map((ordering) => {
    const value = resolve(ordering.value, aliasFirst);
    countTerms(value);
    const place = values.findIndex((known) => isSameExpression(known, value, binder));
    if (place < 0 && isDistinct) throw invalidInput("With DISTINCT, ORDER BY can use only the selected columns");
    return place < 0 ? values.push(value) - 1 : place;
  });

  let fields: readonly Field[];
  let batches: Relation["batches"];
  if (groupBy || having || values.some(hasAggregate)) {
    const grouping = new Grouping(binder, groupBy ?? []);
    const [grouped, condition] = [
      values.map((value) => grouping.overGroups(value)),
      having && grouping.overGroups(having),
    ];
    const groups = {
      schema: makeSchema(grouping.fields),
      batches: groupRows(source.scan({ fields: binder.used, where, qualifier }), grouping.keys, grouping.aggregates),
    };
    ({ fields, batches } = compute(grouped, new Binder(groups.schema.fields, session), sourceOf(groups, session), {
      where: condition,
    }));
  } else {
    const isStreamed = !isDistinct && sortPlaces.length === 0 && limit !== undefined;
    ({ fields, batches } = compute(values, binder, source, {
      where,
      qualifier,
      limit: isStreamed ? offset + limit : undefined,
    }));
  }
  if (isDistinct) batches = distinctRows(batches, fields);
  if (sortPlaces.length > 0) {
    const keys = select.orderBy.map((ordering, i) => ({
      ...ordering,
      place: sortPlaces[i],
      type: fields[sortPlaces[i]].type,
    }));
    batches = sortRows(batches, keys, limit === undefined ? undefined : offset + limit);
  }
  const isWhole = select.items.some(({ kind }) => kind === "all");
  return {
    schema: makeSchema(
      outputs.map(({ name }, i) => ({ ...fields[i], name })),
      isWhole ? source.schema.metadata : undefined,
    ),
    batches: mapBatches(limitRows(batches, offset, limit), (batch) =>
      structColumn(batch.length, batch.children.slice(0, outputs.length)),
    ),
  };
}

/** A plain column keeps its field, so that a new table gets the same vectors, blobs and large strings. */
function compute(
  values: readonly Expression[],
  binder: Binder,
  source: Source,
  request: Omit<ScanRequest, "fields">,
): { fields: Field[]; batches: AsyncIterable<Batch> } {
  const bound = values.map((value) => binder.bind(value));
  const fields = values.map((value, i) => {
    const column = value.kind === "column" && source.schema.fields.length > 0 ? binder.resolve(value.path) : undefined;
    return column?.inside.length === 0 ? column.field : makeField("", bound[i].type);
  });
  checkWidth(fields);
  const batches = mapBatches(source.scan({ ...request, fields: binder.used }), (batch) =>
    structColumn(
      batch.length,
      bound.map((value) => value.evaluate({ batch }).column),
    ),
  );
  return { fields, batches };
}

function distinctRows(batches: Relation["batches"], fields: readonly Field[]): AsyncIterable<Batch> {
  const seen = new Set<unknown>();
  return mapBatches(batches, (batch) => {
    const vectors = fields.map((field, i) => Vector.ofColumn(field.type, batch.children[i]));
    const isNew = new Uint8Array(batch.length).map((_, row) => {
      checkRoom(seen);
      return seen.size < seen.add(keyOf(vectors.map((vector) => vector.at(row)))).size ? 1 : 0;
    });
    return filterColumn(batch, isNew);
  });
}
