// CREATE TABLE and INSERT. Each streams its rows into one commit.

import { invalidInput, LanceError } from "../base/errors.js";
import { type Batch, structColumn } from "../column/column.js";
import { partitioningOf } from "../dataset/write/sharding.js";
import { parseWriteOptions } from "../dataset/write/write-options.js";
import { assignTo } from "../expr/assign.js";
import { Binder } from "../expr/binder.js";
import { constant } from "../expr/bound-expression.js";
import { atRow } from "../input/bad-value.js";
import { conformBatch } from "../input/conform.js";
import type { RowSource } from "../input/input.js";
import { type Field, isBlob, makeSchema, NULL, type Schema } from "../schema/types.js";
import type { Snapshot } from "../table/snapshot.js";
import { mapBatches, type Relation, report } from "./relation.js";
import type { Scope } from "./scope.js";
import { planQuery, planValues } from "./select.js";
import type { CreateTable, Insert } from "./syntax-tree.js";

export function changeReport({ version }: Snapshot, rows: number): Relation {
  return report("version: int64, rows: int64", [{ version, rows }]);
}

/** Rows for a write, of which `convert` makes batches of the table's schema. */
class QueryRows implements RowSource {
  count = 0;

  constructor(
    private readonly schema: Schema,
    private readonly rows: Relation["batches"],
    private readonly convert: (stored: readonly Field[]) => (batch: Batch) => Batch,
  ) {}

  async inferSchema(): Promise<Schema> {
    return this.schema;
  }

  batches(schema: Schema): AsyncGenerator<Batch> {
    const convert = this.convert(schema.fields);
    return mapBatches(this.rows, (batch) => {
      try {
        const converted = convert(batch);
        this.count += batch.length;
        return converted;
      } catch (error) {
        throw atRow(error, this.count);
      }
    });
  }
}

export async function createTable(statement: CreateTable, scope: Scope): Promise<Relation> {
  const { name, content, properties, partitionBy, ifExists } = statement;
  const ref = await scope.refer(name);
  if (statement.mustExist) await scope.snapshotOf(name);
  const given = parseWriteOptions(statement.options);
  if (given.storageOptions || given.datasetUri !== undefined || given.mode)
    throw invalidInput("OPTIONS cannot set where or whether a table is written");
  const { schema, batches } =
    "kind" in content ? await planQuery(content, scope) : { schema: makeSchema(content), batches: [] };
  const rows = new QueryRows(schema, batches, (stored) => (batch) => conformBatch(batch, schema.fields, stored));
  const mode = ({ fail: "create", ignore: "ignore", replace: "overwrite" } as const)[ifExists];
  const options = {
    ...given,
    mode,
    properties,
    signal: scope.signal,
    ...(partitionBy !== undefined && { partitionBy }),
  };
  return changeReport(await scope.tables.write(ref, rows, options), rows.count);
}

export async function insert({ name, columns, query, isOverwrite }: Insert, scope: Scope): Promise<Relation> {
  const { session, signal } = scope;
  const ref = await scope.refer(name);
  const existing = await scope.tables.open(ref, { signal });
  const { schema } = existing.state;
  const named = (names: readonly string[]): Field[] =>
    names.map((column) => new Binder(schema.fields).resolve([column]).field);
  const listed = columns === "by name" ? undefined : columns ? named(columns) : schema.fields;
  const relation = query.kind === "values" ? planValues(query, session, listed) : await planQuery(query, scope);
  const given = relation.schema.fields;
  const targets = listed ?? named(given.map((field) => field.name));
  if (new Set(targets).size < targets.length) throw invalidInput("INSERT names a column twice");
  if (targets.length !== given.length) {
    throw new LanceError(
      "SCHEMA_MISMATCH",
      `INSERT needs ${targets.length} columns (${targets.map((field) => field.name).join(", ")}), but the query has ${given.length}`,
    );
  }
  for (const [i, { type }] of given.entries()) if (!isBlob(type)) scope.checkAssignment(targets[i].type, type);
  const rows = new QueryRows(schema, relation.batches, (stored) => {
    const binder = new Binder(given, session);
    const values = given.map((field) => binder.field(field));
    const converters = stored.map((field, i) =>
      assignTo(field, values[targets.indexOf(schema.fields[i])] ?? constant(NULL, null), session),
    );
    return (batch) =>
      structColumn(
        batch.length,
        converters.map((convert) => convert(batch)),
      );
  });
  const options = isOverwrite
    ? ({
        mode: "overwrite",

        partitionBy: await partitioningOf(existing),
        signal,
      } as const)
    : ({ mode: "append", signal } as const);
  return changeReport(await scope.tables.write(ref, rows, options, existing), rows.count);
}
