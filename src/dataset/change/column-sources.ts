// Where the values of new columns come from: nowhere, from expressions, or from a function.

import type * as arrow from "apache-arrow";
import { invalidInput } from "../../base/errors.js";
import { type Batch, nullColumn, structColumn } from "../../column/column.js";
import { sliceColumn } from "../../column/select.js";
import { ArrowExporter } from "../../column/to-arrow.js";
import { assignTo } from "../../expr/assign.js";
import { parseFilter } from "../../expr/parse.js";
import { isSqlInput, type SqlInput } from "../../expr/sql-text.js";
import { atRow, isRecord } from "../../input/bad-value.js";
import { Input } from "../../input/input.js";
import type { WriteData } from "../../input/items.js";
import { isArrowSchema, type SchemaInput, toSchema } from "../../schema/arrow.js";
import { withBlobBytes } from "../../schema/blob.js";
import { applyColumnProperties } from "../../schema/properties.js";
import { type Field, makeField, makeSchema } from "../../schema/types.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type Checks, isCount, isStrings } from "../common/check-options.js";
import { binderFor } from "../read/bind-filter.js";
import { withFetchedBlobs } from "../read/blob-sources.js";
import { columnsNamed, leavesIn } from "../read/nested-column.js";
import { scanRows } from "../read/scan-fragments.js";
import { COMMIT_CHECKS, type CommitOptions } from "../write/write-options.js";

/** Gives one row of the new columns for each row of the batch, in any form that a write accepts. */
export type BatchFunction = (batch: arrow.RecordBatch) => WriteData | Promise<WriteData>;

/** A schema for columns of nulls, an expression for each new column, or a function over batches. */
export type NewColumnsInput = SchemaInput | Readonly<Record<string, SqlInput>> | BatchFunction;

export interface AddColumnsOptions extends CommitOptions {
  /** The columns that a function gets, with the bytes of blobs. Default: all. */
  readonly columns?: readonly string[];
  /** The most rows that a function gets at a time. Default: 1,024. */
  readonly batchSize?: number;
  /** Of a function's results. Default: inferred from the first. */
  readonly schema?: SchemaInput;
}

export const ADD_COLUMNS_CHECKS: Checks<AddColumnsOptions> = {
  ...COMMIT_CHECKS,
  columns: isStrings,
  batchSize: isCount(1),
  schema: () => undefined,
};

export interface ColumnSource {
  readonly fields: readonly Field[];
  readonly reads: readonly Field[];
  readonly isAllNull?: boolean;
  /** The column whose place the one new column takes. */
  readonly replaces?: Field;
  /** From a batch of `reads`, as many rows of `stored`, which are `fields` as the table will have them. */
  compute(batch: Batch, stored: readonly Field[], firstRow: number): Iterable<Batch> | AsyncIterable<Batch>;
}

const DEFAULT_BATCH_SIZE = 1024;

export async function openColumnSource(
  snapshot: Snapshot,
  input: NewColumnsInput,
  options: AddColumnsOptions,
): Promise<ColumnSource> {
  if (typeof input === "function") return functionSource(snapshot, input, options);
  if (options.columns || options.schema) throw invalidInput("The options columns and schema go with a function");
  if (typeof input === "string" || isArrowSchema(input)) return nullSource(toSchema(input).fields);
  if (!isRecord(input) || !Object.values(input).every(isSqlInput)) {
    throw invalidInput("New columns must be a schema, an object of SQL expressions, or a function over batches");
  }
  const binder = binderFor(snapshot);
  const values = Object.values(input).map((text) => binder.bind(parseFilter(text)));
  return {
    fields: Object.keys(input).map((name, i) => makeField(name, values[i].type)),
    reads: binder.used,
    *compute(batch, stored, firstRow) {
      try {
        yield structColumn(
          batch.length,
          stored.map((field, i) => assignTo(field, values[i])(batch)),
        );
      } catch (error) {
        throw atRow(error, firstRow);
      }
    },
  };
}

export function nullSource(fields: readonly Field[]): ColumnSource {
  const required = fields.find((field) => !field.nullable);
  if (required)
    throw invalidInput(`Column "${required.name}" would be null in the existing rows, so it cannot be required`);
  return {
    fields: applyColumnProperties(makeSchema(fields), new Map()).fields,
    reads: [],
    isAllNull: true,
    compute: ({ length }, stored) => [
      structColumn(
        length,
        stored.map((field) => nullColumn(field.type, length)),
      ),
    ],
  };
}

async function functionSource(
  snapshot: Snapshot,
  run: BatchFunction,
  options: AddColumnsOptions,
): Promise<ColumnSource> {
  const { signal, batchSize = DEFAULT_BATCH_SIZE } = options;
  const columns = options.columns && columnsNamed(snapshot.state.schema, options.columns);
  const reads = columns?.map(({ root }) => root) ?? snapshot.state.schema.fields;
  const exporter = new ArrowExporter(makeSchema((columns?.map(({ field }) => field) ?? reads).map(withBlobBytes)));

  async function* argumentsFor(batch: Batch): AsyncGenerator<arrow.RecordBatch> {
    for (let start = 0; start < batch.length; start += batchSize) {
      const piece = sliceColumn(batch, start, Math.min(batch.length, start + batchSize));
      for await (const fetched of withFetchedBlobs(piece, reads, snapshot, signal))
        yield* exporter.toRecordBatches(columns ? leavesIn(fetched, columns) : fetched);
    }
  }

  // Model runtimes fill the same buffer for each call.
  const resultFor = async (argument: arrow.RecordBatch): Promise<Input> => new Input(await run(argument), signal, true);

  /** The result for the table's first rows, if it was needed for their schema. The function may be costly. */
  let first: Input | undefined;
  async function inferFields(): Promise<readonly Field[]> {
    for await (const { batch } of scanRows(snapshot, { fields: reads, signal })) {
      for await (const argument of argumentsFor(batch)) {
        first = await resultFor(argument);
        return (await first.inferSchema()).fields;
      }
    }
    throw invalidInput("The table has no rows to learn the new columns from. Pass a schema");
  }

  return {
    fields: applyColumnProperties(
      options.schema === undefined ? makeSchema(await inferFields()) : toSchema(options.schema),
      new Map(),
    ).fields,
    reads,
    async *compute(batch, stored, firstRow) {
      let row = firstRow;
      for await (const argument of argumentsFor(batch)) {
        const input = first ?? (await resultFor(argument));
        first = undefined;
        const end = row + argument.numRows;
        try {
          for await (const values of input.batches(makeSchema(stored), batchSize, row)) {
            row += values.length;
            if (row > end) break;
            yield values;
          }
        } finally {
          await input.close();
        }
        if (row !== end)
          throw invalidInput(`The function got ${argument.numRows} rows, but gave ${row > end ? "more" : "fewer"}`);
      }
    },
  };
}
