// The data of a write, as rows or as an Arrow table.
import type * as arrow from "apache-arrow";
import { invalidInput, LanceError } from "../base/errors.js";
import { ArrowExporter } from "../column/to-arrow.js";
import { atRow, isRecord } from "../input/bad-value.js";
import { isTable, type TableLike } from "../input/from-arrow.js";
import { RowBuilder } from "../input/nested-builders.js";
import { type ArrowTypeLike, schemaToArrow } from "../schema/arrow.js";
import { BLOB_EXTENSION } from "../schema/blob.js";
import { EXTENSION_NAME } from "../schema/logical-type.js";
import { type Field, INT32, JSON_TEXT, makeField, makeSchema, type Schema } from "../schema/types.js";
import { isRow, rowCoercer } from "./coerce.js";
import { columnsIn, inferSchema, type Row, type SchemaLike, schemaOf, typeOf } from "./schema.js";

export type Data = Row[] | TableLike;

export class VectorColumnOptions {
  /** Of the elements. */
  type: ArrowTypeLike | string = "float32";

  constructor(values?: Partial<VectorColumnOptions>) {
    Object.assign(this, values);
  }
}

export class MakeArrowTableOptions {
  schema?: SchemaLike;
  /** Lists of numbers to make vectors of, beyond those that are named so. */
  vectorColumns: Record<string, VectorColumnOptions> = {};
  dictionaryEncodeStrings = false;

  constructor(values?: Partial<MakeArrowTableOptions>) {
    Object.assign(this, values);
  }
}

/** Rows are copied, since a write may wait before it reads them. */
export function checkData(data: Data): Data {
  if (Array.isArray(data)) return data.map((row) => (isRow(row) ? { ...row } : row));
  if (isTable(data)) return data;
  throw invalidInput("The data must be an array of objects, or an Arrow table");
}

/** The data as a write takes it. Two mistakes are caught here, since callers tell them by their words. */
export function fitted(data: Data, schema: Schema, needsAll = false): Data {
  checkColumns(data, schema, needsAll);
  return Array.isArray(data) ? fittedRows(data, schema) : data;
}

function fittedRows(rows: readonly Row[], { fields }: Schema): Row[] {
  const coerce = rowCoercer(fields);
  return rows.map((row) => (isRow(row) ? coerce(row) : row));
}

function checkColumns(data: Data, { fields }: Schema, needsAll: boolean): void {
  const names = new Set(fields.map(({ name }) => name));
  const given = Array.isArray(data)
    ? new Set(data.flatMap((row) => (isRecord(row) ? Object.keys(row).filter((key) => row[key] !== undefined) : [])))
    : new Set(data.schema.fields.map(({ name }) => name));
  const extra = [...given].find((name) => !names.has(name));
  if (extra !== undefined) throw new LanceError("SCHEMA_MISMATCH", `Found field not in schema: ${extra}`);
  const missing = needsAll && given.size > 0 && fields.find(({ name, nullable }) => !nullable && !given.has(name));
  if (missing)
    throw new LanceError(
      "SCHEMA_MISMATCH",
      `Append with different schema: the data lacks the column "${missing.name}"`,
    );
}

function withDictionary(field: Field): Field {
  return field.type.kind === "string"
    ? { ...field, type: { kind: "dictionary", index: INT32, value: field.type } }
    : field;
}

/** With a schema, the table has those of its columns that the rows have. */
export function makeArrowTable(
  rows: Row[],
  options: Partial<MakeArrowTableOptions> = {},
  metadata?: Map<string, string>,
): arrow.Table {
  const given = options.schema && schemaOf(options.schema);
  if (given) checkColumns(rows, given, false);
  const itemTypes = new Map(
    Object.entries(options.vectorColumns ?? {}).map(([path, { type }]) => [path, typeOf(type ?? "float32")]),
  );
  const schema = given ? (rows.length > 0 ? columnsIn(rows, given) : given) : inferSchema(rows, itemTypes);
  const fields = options.dictionaryEncodeStrings && !given ? schema.fields.map(withDictionary) : schema.fields;
  const builder = new RowBuilder(fields);
  for (const [i, row] of fittedRows(rows, schema).entries()) {
    try {
      builder.append(row);
    } catch (error) {
      throw atRow(error, i);
    }
  }
  return new ArrowExporter(makeSchema(fields, new Map([...schema.metadata, ...(metadata ?? [])]))).toTable([
    builder.finish(),
  ]);
}

export function makeJsonField(name: string, nullable = true): arrow.Field {
  return schemaToArrow(makeSchema([makeField(name, JSON_TEXT, nullable)])).fields[0];
}

export function isBlobField({ metadata }: Pick<arrow.Field, "metadata">): boolean {
  return metadata.get(EXTENSION_NAME) === BLOB_EXTENSION;
}

/** Eight bits to a byte, the first one lowest, for vectors that are compared by their Hamming distance. */
export function packBits(bits: number[]): number[] {
  const bytes = new Array<number>(Math.ceil(bits.length / 8)).fill(0);
  for (const [i, bit] of bits.entries()) bytes[i >> 3] |= (bit ? 1 : 0) << (i & 7);
  return bytes;
}
