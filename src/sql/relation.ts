// Rows as they flow through a query.

import { invalidInput } from "../base/errors.js";
import { type Batch, structColumn } from "../column/column.js";
import { sliceColumn, takeColumn } from "../column/select.js";
import { Binder } from "../expr/binder.js";
import type { Session } from "../expr/bound-expression.js";
import type { Expression } from "../expr/parse.js";
import { atRow } from "../input/bad-value.js";
import { RowBuilder } from "../input/nested-builders.js";
import { parseSchemaText } from "../schema/type-text.js";
import type { Field, Schema } from "../schema/types.js";

/** Its batches can be read once. */
export interface Relation {
  readonly schema: Schema;
  readonly batches: AsyncIterable<Batch> | Iterable<Batch>;
}

export interface ScanRequest {
  readonly fields: readonly Field[];
  readonly where?: Expression;
  readonly qualifier?: string;
  /** No more rows than this will be used. */
  readonly limit?: number;
}

/** What FROM names. */
export interface Source {
  readonly schema: Schema;
  /** Columns that can be named, but are not part of `*`. */
  readonly hidden?: readonly Field[];
  /** Checks the request at once, and reads only when it is iterated. */
  scan(request: ScanRequest): AsyncIterable<Batch>;
}

/** Arrow JS mixes up columns of one name, so a repeated name in a result gets a number. */
export function withDistinctNames({ schema, batches }: Relation): Relation {
  const taken = new Set(schema.fields.map(({ name }) => name));
  const numbers = new Map<string, number>();
  const fields = schema.fields.map((field) => {
    let [name, number] = [field.name, numbers.get(field.name) ?? 1];
    while (numbers.has(field.name) && taken.has(name)) name = `${field.name}_${++number}`;
    numbers.set(field.name, number);
    taken.add(name);
    return { ...field, name };
  });
  return { schema: { ...schema, fields }, batches };
}

/** A query finds the columns of its source by name. */
export function checkDistinctNames(fields: readonly Field[]): void {
  const seen = new Set<string>();
  const repeated = fields.find(({ name }) => seen.size === seen.add(name).size);
  if (repeated) throw invalidInput(`Two columns are named ${JSON.stringify(repeated.name)}. Rename one with AS`);
}

function pickColumns(batch: Batch, all: readonly Field[], wanted: readonly Field[]): Batch {
  return structColumn(
    batch.length,
    wanted.map((field) => batch.children[all.indexOf(field)]),
  );
}

export function sourceOf({ schema, batches }: Relation, session: Session): Source {
  return {
    schema,
    scan({ fields, where, qualifier }) {
      const binder = new Binder(schema.fields, session, qualifier);
      const select = where && binder.bindCondition(where);
      return mapBatches(batches, (batch) => {
        const picked = pickColumns(batch, schema.fields, fields);
        return select ? takeColumn(picked, select(pickColumns(batch, schema.fields, binder.used))) : picked;
      });
    },
  };
}

/** Leaves out empty batches. */
export async function* mapBatches(
  batches: Relation["batches"],
  change: (batch: Batch) => Batch,
): AsyncGenerator<Batch> {
  for await (const batch of batches) {
    const changed = change(batch);
    if (changed.length > 0) yield changed;
  }
}

export async function* limitRows(
  batches: Relation["batches"],
  offset: number,
  limit = Number.POSITIVE_INFINITY,
): AsyncGenerator<Batch> {
  if (limit === 0) return;
  let before = 0;
  for await (const batch of batches) {
    const [start, end] = [Math.max(0, offset - before), Math.min(batch.length, offset + limit - before)];
    if (start < end) yield sliceColumn(batch, start, end);
    before += batch.length;
    if (before >= offset + limit) return;
  }
}

/** A small result, such as a listing. `columns` is a schema as text. */
export function report(columns: string, rows: readonly object[]): Relation {
  const schema = parseSchemaText(columns);
  const builder = new RowBuilder(schema.fields);
  for (const [i, row] of rows.entries()) {
    try {
      builder.append(row);
    } catch (error) {
      throw atRow(error, i);
    }
  }
  return { schema, batches: rows.length > 0 ? [builder.finish()] : [] };
}
