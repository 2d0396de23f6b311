// Table properties that shape columns, such as `embedding.arrow.fixed-size-list.size`.

import { invalidInput } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { markBlobs } from "./blob.js";
import { formatType } from "./type-text.js";
import {
  BLOB,
  childrenOf,
  type DataType,
  type Field,
  FLOAT32,
  isBlob,
  isJson,
  listOf,
  type Schema,
  STRING,
  valueTypeOf,
  withChildren,
} from "./types.js";

/** Field metadata by which the Spark connector, too, marks these columns. */
export const VECTOR_SIZE_KEY = "arrow.fixed-size-list.size";
const ENCODING_KEY = "lance.encoding";
const LARGE_STRING_KEY = "arrow:large-var-char";

/** Changes a field, or says why it cannot. */
type Rule = (field: Field, value: string) => Field | string;

function withMetadata(field: Field, key: string, value: string): Field {
  return { ...field, metadata: new Map([...field.metadata, [key, value]]) };
}

function whenTrue(rule: (field: Field) => Field | string): Rule {
  return (field, value) => {
    if (/^(true|false)$/i.test(value)) return value.toLowerCase() === "true" ? rule(field) : field;
    return 'it must be "true" or "false"';
  };
}

function encodingHint(name: string, allowed: RegExp, description: string): [string, Rule] {
  const rule: Rule = (field, value) =>
    allowed.test(value)
      ? withMetadata(field, `lance-encoding:${name}`, value.toLowerCase())
      : `it must be ${description}`;
  return [`lance.${name}`, rule];
}

function toVector(field: Field, value: string): Field | string {
  const { type } = field;
  const size = Number(value);
  if (!/^[1-9]\d{0,8}$/.test(value)) return "it must be a positive whole number";
  if ((type.kind !== "list" && type.kind !== "fixedList") || !["float", "int"].includes(type.item.type.kind)) {
    return `the column is ${formatType(type)}, not a list of numbers`;
  }
  return withMetadata({ ...field, type: { kind: "fixedList", size, item: type.item } }, VECTOR_SIZE_KEY, value);
}

function toFloat16Vector(field: Field): Field | string {
  const { type } = field;
  if (type.kind !== "fixedList" || type.item.type.kind !== "float") return "the column is not a vector of floats";
  return { ...field, type: { ...type, item: { ...type.item, type: { kind: "float", bits: 16 } } } };
}

function toLargeString(field: Field): Field | string {
  if (valueTypeOf(field.type).kind !== "string" || isJson(field.type))
    return `the column is ${formatType(field.type)}, not a string`;
  return withMetadata({ ...field, type: { kind: "string", large: true } }, LARGE_STRING_KEY, "true");
}

function toBlob(field: Field, value: string): Field | string {
  if (value.toLowerCase() !== "blob") return 'it must be "blob"';
  if (isBlob(markBlobs(field).type)) return field;
  return field.type.kind === "binary"
    ? { ...field, type: BLOB }
    : `the column is ${formatType(field.type)}, not binary`;
}

/** By the end of the property's name, in the order in which they apply. */
const RULES: ReadonlyMap<string, Rule> = new Map([
  [VECTOR_SIZE_KEY, toVector],
  ["arrow.float16", whenTrue(toFloat16Vector)],
  ["arrow.large_var_char", whenTrue(toLargeString)],
  [ENCODING_KEY, toBlob],
  encodingHint("compression", /^(zstd|lz4|fsst|none)$/i, "zstd, lz4, fsst or none"),
  encodingHint("compression-level", /^-?\d{1,2}$/, "a whole number"),
  encodingHint("structural-encoding", /^(miniblock|fullzip)$/i, "miniblock or fullzip"),
  encodingHint("rle-threshold", /^(0(\.\d+)?|1(\.0+)?)$/, "a number from 0 to 1"),
  encodingHint("bss", /^(on|off|auto)$/i, "on, off or auto"),
]);

export type Properties = ReadonlyMap<string, string>;

export function isColumnProperty(name: string): boolean {
  return [...RULES.keys()].some((suffix) => name.endsWith(`.${suffix}`));
}

/** Shapes a new schema by its column properties, and by the markers that its fields carry. */
export function applyColumnProperties(schema: Schema, properties: Properties): Schema {
  const fields = schema.fields.map(applyMarkers);
  const names = fields.map((field) => field.name);
  for (const [suffix, rule] of RULES) {
    for (const [property, value] of properties) {
      if (!property.endsWith(`.${suffix}`)) continue;
      const name = property.slice(0, -suffix.length - 1);
      const place = names.indexOf(name);
      const result = place < 0 ? `there is no column "${name}"${didYouMean(name, names)}` : rule(fields[place], value);
      if (typeof result === "string") throw invalidInput(`The property ${property}=${value} cannot apply: ${result}`);
      fields[place] = result;
    }
  }
  return { ...schema, fields };
}

function applyMarkers(field: Field): Field {
  const size = field.metadata.get(VECTOR_SIZE_KEY);
  const isLarge = field.metadata.get(LARGE_STRING_KEY) === "true";
  const result = size && field.type.kind === "list" ? toVector(field, size) : isLarge ? toLargeString(field) : field;
  return typeof result === "string" ? field : result;
}

/** The type that properties imply for a column whose values say nothing. A blob column is one whatever they say. */
export function impliedType(column: string, properties: Properties): DataType | undefined {
  if (properties.has(`${column}.${ENCODING_KEY}`)) return BLOB;
  if (properties.has(`${column}.${VECTOR_SIZE_KEY}`)) return listOf(FLOAT32);
  return properties.has(`${column}.arrow.large_var_char`) ? STRING : undefined;
}

/** Gives 64-bit offsets to every string and binary, nested ones too. */
export function withLargeVarTypes(field: Field): Field {
  const { type } = field;
  if (isJson(type)) return field;
  if (type.kind === "string" || type.kind === "binary") return { ...field, type: { ...type, large: true } };
  if (type.kind === "dictionary") {
    return { ...field, type: { ...type, value: withLargeVarTypes({ ...field, type: type.value }).type } };
  }
  return { ...field, type: withChildren(type, childrenOf(type).map(withLargeVarTypes)) };
}
