// `Dataset.merge`: its options, turned into the clauses of a merge.
import { invalidInput } from "../../base/errors.js";
import { asLayout, blobColumn, type Column, nullColumn, structColumn } from "../../column/column.js";
import { parseFilter } from "../../expr/parse.js";
import type { SqlInput } from "../../expr/sql-text.js";
import { inRows } from "../../input/bad-value.js";
import { conformColumn } from "../../input/conform.js";
import type { Input } from "../../input/input.js";
import { mapFieldsInTurn } from "../../input/map-fields.js";
import { type PartialColumn, readPartialRows } from "../../input/partial-rows.js";
import { holdsBlobs } from "../../schema/blob.js";
import { formatType } from "../../schema/type-text.js";
import { type Field, isBlob } from "../../schema/types.js";
import { conflict } from "../../table/operations.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type Checks, oneOf } from "../common/check-options.js";
import { asReadBack } from "../common/stored-form.js";
import { bindFilter, isExpression, parseOptional } from "../read/bind-filter.js";
import { readWhole } from "../read/blob-file.js";
import { FILE_CHECKS, type FileOptions } from "../write/write-options.js";
import { DEFAULT_BATCH_SIZE } from "../write/write-table.js";
import { InputKeys, isKeyNames, type KeyNames, keyFieldsOf } from "./key-match.js";
import { type Clause, type MergePlan, runMerge } from "./merge-clauses.js";
import { PairBinder } from "./pair-binder.js";

export interface MergeOptions extends FileOptions {
  /** The column, or the columns, that identify a row. */
  readonly on: KeyNames;
  /** For a row of the table whose key the input has. Default: "update", which sets the columns that were given. */
  readonly whenMatched?: "update" | "keep" | "delete";
  /** Limits `whenMatched`. It names the table's columns as `target.x`, and the input's as `source.x`. */
  readonly matchedWhere?: SqlInput;
  /** For a row of the input whose key the table lacks. Default: "insert". */
  readonly whenNotMatched?: "insert" | "skip";
  /** For a row of the table whose key the input lacks. Default: "keep". */
  readonly whenNotMatchedBySource?: "keep" | "delete";
  /** Limits `whenNotMatchedBySource`. It is a filter on the table's columns. */
  readonly bySourceWhere?: SqlInput;
}

export const MERGE_CHECKS: Checks<MergeOptions> = {
  ...FILE_CHECKS,
  on: isKeyNames,
  whenMatched: oneOf(["update", "keep", "delete"]),
  matchedWhere: isExpression,
  whenNotMatched: oneOf(["insert", "skip"]),
  whenNotMatchedBySource: oneOf(["keep", "delete"]),
  bySourceWhere: isExpression,
};

export async function mergeRows(base: Snapshot, input: Input, options: MergeOptions): Promise<Snapshot> {
  const keyFields = keyFieldsOf(base, options.on, "A merge");
  if (options.matchedWhere !== undefined && options.whenMatched === "keep")
    throw invalidInput('The option matchedWhere has no effect with whenMatched: "keep"');
  if (options.bySourceWhere !== undefined && options.whenNotMatchedBySource !== "delete")
    throw invalidInput('The option bySourceWhere needs whenNotMatchedBySource: "delete"');
  base.checkWritable();
  const { length, columns } = await readPartialRows(
    input,
    base.state.schema,
    options.batchSize ?? DEFAULT_BATCH_SIZE,
    (values, field) => withStreamsRead(values, field, options.signal),
  );
  const everyRow = new Uint32Array(length).map((_, row) => row);
  const keyColumns = keyFields.map((field) => columns[base.state.schema.fields.indexOf(field)].at(everyRow));
  const keys = new InputKeys(base, keyFields, keyColumns);
  keys.checkUnique();
  return runMerge(base, keys, (table) => planMerge(table, columns, options), options);
}

/** A stream can be read only once and only in its turn, but a merge may have to write its rows again. */
function withStreamsRead(values: Column, field: Field, signal: AbortSignal | undefined): Promise<Column> {
  return mapFieldsInTurn(
    values,
    field,
    ({ type }) => isBlob(type),
    async (column) => {
      const sources = [...asLayout(column, "blob").sources];
      for (const [i, source] of sources.entries())
        if ("chunks" in source && source.size === undefined) sources[i] = await readWhole(source, signal);
      return blobColumn(sources, column.validity);
    },
  );
}

function planMerge(table: Snapshot, input: readonly PartialColumn[], options: MergeOptions): MergePlan {
  const { whenMatched = "update", whenNotMatched = "insert", whenNotMatchedBySource, matchedWhere } = options;
  const { fields } = table.state.schema;
  const given = new Map<Field, PartialColumn>();
  for (const field of fields) {
    const column = input.find((own) => own.field.id === field.id);
    if (!column || column.isNowhere) continue;
    if (formatType(column.field.type) !== formatType(field.type))
      throw conflict(table.table.folder.label, "its columns were changed meanwhile");
    given.set(field, column);
  }

  const sources = fields
    .filter((field) => !holdsBlobs(field))
    .map((field) => ({
      field,
      at: (rows: Uint32Array) =>
        inRows(
          (position) => rows[position],
          () => asReadBack(given.get(field)?.at(rows) ?? nullColumn(field.type, rows.length), field),
        ),
    }));
  const binder = new PairBinder(table, sources);
  const select = matchedWhere === undefined ? undefined : binder.bindCondition(parseFilter(matchedWhere));
  const rowsWith = (kept: readonly Field[]): Clause["rowsFor"] => {
    const oldValues = new Map(kept.map((field) => [field, binder.targetColumn(field)]));
    return (pairs) => {
      const columns = fields.map((field) => {
        const old = oldValues.get(field)?.(pairs);
        const values = given.get(field)?.at(pairs.sourceRows, old) ?? old ?? nullColumn(field.type, pairs.length);
        return conformColumn(values, field.type, field, field.name);
      });
      return structColumn(pairs.length, columns);
    };
  };
  const kept = fields.filter((field) => !given.get(field)?.isEverywhere);
  const matched = { select, rowsFor: whenMatched === "update" ? rowsWith(kept) : undefined };
  return {
    matched: { reads: binder.reads, list: whenMatched === "keep" ? [] : [matched] },
    notMatched: whenNotMatched === "insert" ? [{ rowsFor: rowsWith([]) }] : [],
    notMatchedBySource: {
      reads: [],
      list: whenNotMatchedBySource === "delete" ? [{}] : [],
      filter: bindFilter(table, parseOptional(options.bySourceWhere)),
    },
    changed: [...given.keys()],
  };
}
