// Schemas as LanceDB takes them, and as it infers them from rows.
import type * as arrow from "apache-arrow";
import { invalidInput } from "../base/errors.js";
import { atRow, isRecord, tagOf } from "../input/bad-value.js";
import { SchemaInference } from "../input/infer.js";
import { type ArrowTypeLike, toSchema } from "../schema/arrow.js";
import { parseFieldType } from "../schema/type-text.js";
import {
  type DataType,
  type Field,
  FLOAT32,
  fixedListOf,
  makeField,
  makeSchema,
  NULL,
  type Schema,
  UINT8,
} from "../schema/types.js";

export type Row = Record<string, unknown>;

/** A type is one of any copy of Arrow, or its name, such as "int64". */
export type FieldLike =
  arrow.Field | { type: string | ArrowTypeLike; name: string; nullable: boolean; metadata?: Map<string, string> };

export type SchemaLike = arrow.Schema | { fields: FieldLike[]; metadata: Map<string, string>; names?: unknown[] };

/** Arrow's names that ours lack. */
const TYPE_NAMES: Readonly<Record<string, string>> = {
  utf8: "string",
  largeutf8: "large_string",
  large_utf8: "large_string",
  halffloat: "float16",
  float: "float32",
  double: "float64",
  boolean: "bool",
};

export function fieldOf({ name, type, nullable, metadata }: FieldLike): Field {
  if (typeof type !== "string") return toSchema({ fields: [{ name, type, nullable, metadata }] }).fields[0];
  const named = parseFieldType(name, TYPE_NAMES[type.toLowerCase()] ?? type.toLowerCase());
  return makeField(name, named.type, nullable, new Map(metadata));
}

export function typeOf(type: string | ArrowTypeLike): DataType {
  return fieldOf({ name: "value", type, nullable: true }).type;
}

export function schemaOf(given: SchemaLike): Schema {
  if (!Array.isArray(given?.fields)) throw invalidInput("A schema must be an Arrow Schema, or an object with fields");
  return makeSchema(given.fields.map(fieldOf), new Map(given.metadata));
}

/** `itemTypes` names further columns of vectors, by their paths. */
export function inferSchema(rows: readonly Row[], itemTypes: ReadonlyMap<string, DataType> = new Map()): Schema {
  if (rows.length === 0) throw invalidInput("At least one record or a schema needs to be provided");
  const inference = new SchemaInference(() => NULL);
  for (const [i, row] of rows.entries()) {
    try {
      inference.observe(row);
    } catch (error) {
      throw atRow(error, i);
    }
  }
  const { fields } = columnsIn(rows, inference.finish());
  const unknown = fields.find(({ type }) => type === NULL);
  if (unknown)
    throw invalidInput(
      `Failed to infer data type for field ${unknown.name}, which is always null or empty. Pass a schema`,
    );
  return makeSchema(fields.map((field) => withVectors(field, rows, field.name, itemTypes)));
}

/** A typed array is a vector, and so is a list of numbers whose name says so. Only a Buffer is bytes. */
function withVectors(
  field: Field,
  parents: readonly unknown[],
  path: string,
  itemTypes: ReadonlyMap<string, DataType>,
): Field {
  const { name, type } = field;
  const valueIn = (parent: unknown): unknown => (isRecord(parent) ? (parent[name] ?? undefined) : undefined);
  if (type.kind === "struct") {
    const values = parents.map(valueIn);
    const fields = type.fields.map((member) => withVectors(member, values, `${path}.${member.name}`, itemTypes));
    return { ...field, type: { ...type, fields } };
  }
  const first = valueIn(parents.find((parent) => valueIn(parent) !== undefined));
  const size = typeof first === "object" && first !== null && "length" in first ? Number(first.length) : 0;
  const isPlainBytes = type.kind === "binary" && tagOf(first).includes("Uint8Array") && !("readUInt8" in Object(first));
  const item = isPlainBytes ? UINT8 : "item" in type && type.kind !== "map" ? type.item.type : undefined;
  if (size === 0 || (item?.kind !== "float" && item?.kind !== "int")) return field;
  const usual = ArrayBuffer.isView(first)
    ? item
    : /vector|embedding/i.test(name) && item.kind === "float"
      ? FLOAT32
      : undefined;
  const chosen = itemTypes.get(path) ?? usual;
  return chosen ? { ...field, type: fixedListOf(chosen, size) } : field;
}

/** The columns of `schema` that the rows have. */
export function columnsIn(rows: readonly Row[], schema: Schema): Schema {
  return { ...schema, fields: schema.fields.filter(({ name }) => rows.some((row) => row[name] !== undefined)) };
}
