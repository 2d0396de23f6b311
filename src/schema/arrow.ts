// Schemas to and from Arrow JS. Incoming ones may come from any copy or version, so only their shape counts.

import * as arrow from "../base/arrow.js";
import { NewerType, Type } from "../base/arrow.js";
import { invalidInput, limitExceeded, unsupported } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { EXTENSION_NAME, JSON_EXTENSION, withExtension } from "./logical-type.js";
import { parseSchemaText } from "./type-text.js";
import {
  type DataType,
  type Field,
  type IntType,
  isJson,
  JSON_TEXT,
  makeField,
  makeSchema,
  type Schema,
  TIME_UNITS,
} from "./types.js";

/** The parts of an Arrow type that we read. Which are present depends on `typeId`. */
export interface ArrowTypeLike {
  readonly typeId: number;
  readonly children?: readonly ArrowFieldLike[] | null;
  readonly bitWidth?: number;
  readonly isSigned?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly timezone?: string | null;
  readonly byteWidth?: number;
  readonly listSize?: number;
  readonly indices?: ArrowTypeLike;
  readonly dictionary?: ArrowTypeLike;
}

export interface ArrowFieldLike {
  readonly name: string;
  readonly type: ArrowTypeLike;
  readonly nullable: boolean;
  readonly metadata?: ReadonlyMap<string, string> | null;
}

export interface ArrowSchemaLike {
  readonly fields: readonly ArrowFieldLike[];
  readonly metadata?: ReadonlyMap<string, string> | null;
}

/** An Arrow schema, or text such as `"id: int64 not null, name: string"`. */
export type SchemaInput = ArrowSchemaLike | string;

export function isArrowSchema(value: unknown): value is ArrowSchemaLike {
  if (typeof value !== "object" || value === null || !("fields" in value) || !Array.isArray(value.fields)) return false;
  return value.fields.every((field) => typeof field?.name === "string" && typeof field.type?.typeId === "number");
}

export function toSchema(input: SchemaInput): Schema {
  if (typeof input === "string") return parseSchemaText(input);
  if (!isArrowSchema(input)) throw invalidInput('A schema must be an Arrow Schema or text such as "id: int64"');
  const fields = input.fields.map((field) => fieldFromArrow(field, field.name, 0));
  return makeSchema(fields, metadataFromArrow(input.metadata));
}

function fieldFromArrow(field: ArrowFieldLike, path: string, depth: number): Field {
  if (depth > LIMITS.nestingDepth)
    throw limitExceeded(`Column "${path}" nests deeper than ${LIMITS.nestingDepth} levels`);
  const metadata = metadataFromArrow(field.metadata);
  const plain = typeFromArrow(field.type, path, depth);
  const type = plain.kind === "string" && metadata.get(EXTENSION_NAME) === JSON_EXTENSION.arrow ? JSON_TEXT : plain;
  return makeField(field.name, type, field.nullable || type.kind === "null", metadata);
}

function metadataFromArrow(metadata: ArrowFieldLike["metadata"]): Map<string, string> {
  return new Map([...(metadata ?? [])].map(([key, value]) => [String(key), String(value)]));
}

function typeFromArrow(type: ArrowTypeLike, path: string, depth: number): DataType {
  const { bitWidth: bits, precision = 0, scale = 0 } = type;
  const unit = TIME_UNITS[type.unit ?? 0];
  const children = (type.children ?? []).map((child) => fieldFromArrow(child, `${path}.${child.name}`, depth + 1));
  const [item] = children;
  switch (type.typeId) {
    case Type.Null:
      return { kind: "null" };
    case Type.Bool:
      return { kind: "bool" };
    case Type.Int:
      if (bits === 8 || bits === 16 || bits === 32 || bits === 64)
        return { kind: "int", bits, signed: !!type.isSigned };
      break;
    case Type.Float:
      return { kind: "float", bits: ([16, 32, 64] as const)[precision] };
    case Type.Decimal:
      if (bits === undefined || bits === 128 || bits === 256)
        return { kind: "decimal", bits: bits ?? 128, precision, scale };
      break;
    case Type.Date:
      return { kind: "date", unit: type.unit === arrow.DateUnit.DAY ? "day" : "ms" };
    case Type.Time:
      if (bits === (unit === "s" || unit === "ms" ? 32 : 64)) return { kind: "time", unit };
      break;
    case Type.Timestamp:
      return { kind: "timestamp", unit, zone: type.timezone || undefined };
    case Type.Duration:
      return { kind: "duration", unit };
    case Type.Utf8:
    case NewerType.Utf8View:
    case Type.LargeUtf8:
      return { kind: "string", large: type.typeId === Type.LargeUtf8 };
    case Type.Binary:
    case NewerType.BinaryView:
    case Type.LargeBinary:
      return { kind: "binary", large: type.typeId === Type.LargeBinary };
    case Type.FixedSizeBinary:
      return { kind: "fixedBinary", size: type.byteWidth ?? 0 };
    case Type.List:
    case NewerType.LargeList:
      if (item) return { kind: "list", large: type.typeId === NewerType.LargeList, item };
      break;
    case Type.FixedSizeList:
      if (item) return { kind: "fixedList", size: type.listSize ?? 0, item };
      break;
    case Type.Struct:
      return { kind: "struct", fields: children };
    case Type.Map:
      if (item?.type.kind === "struct" && item.type.fields.length === 2) {
        // Arrow forbids null entries and keys, but Arrow JS does not insist that the fields say so.
        const [key, value] = item.type.fields;
        const entry: DataType = { kind: "struct", fields: [{ ...key, nullable: false }, value] };
        return { kind: "map", item: { ...item, type: entry, nullable: false } };
      }
      break;
    case Type.Dictionary: {
      const index = type.indices && typeFromArrow(type.indices, path, depth);
      if (index?.kind !== "int" || !type.dictionary) break;
      return { kind: "dictionary", index, value: typeFromArrow(type.dictionary, path, depth + 1) };
    }
  }
  throw unsupported(`Column "${path}" has the Arrow type ${String(type)}, which Lance cannot store. Cast it first`);
}

export function schemaToArrow(schema: Schema): arrow.Schema {
  return new arrow.Schema(schema.fields.map(fieldToArrow), new Map(schema.metadata));
}

function fieldToArrow(field: Field): arrow.Field {
  const metadata = isJson(field.type) ? withExtension(field.metadata, JSON_EXTENSION.arrow) : new Map(field.metadata);
  return new arrow.Field(field.name, typeToArrow(field.type), field.nullable, metadata);
}

const ARROW_INTS = {
  8: [arrow.Uint8, arrow.Int8],
  16: [arrow.Uint16, arrow.Int16],
  32: [arrow.Uint32, arrow.Int32],
  64: [arrow.Uint64, arrow.Int64],
} as const;
const ARROW_FLOATS = { 16: arrow.Float16, 32: arrow.Float32, 64: arrow.Float64 };
const ARROW_TIMES = {
  s: arrow.TimeSecond,
  ms: arrow.TimeMillisecond,
  us: arrow.TimeMicrosecond,
  ns: arrow.TimeNanosecond,
};

function intToArrow(type: IntType): arrow.Int {
  return new ARROW_INTS[type.bits][type.signed ? 1 : 0]();
}

function typeToArrow(type: DataType): arrow.DataType {
  switch (type.kind) {
    case "null":
      return new arrow.Null();
    case "bool":
      return new arrow.Bool();
    case "int":
      return intToArrow(type);
    case "float":
      return new ARROW_FLOATS[type.bits]();
    case "decimal":
      return new arrow.Decimal(type.scale, type.precision, type.bits);
    case "date":
      return type.unit === "day" ? new arrow.DateDay() : new arrow.DateMillisecond();
    case "time":
      return new ARROW_TIMES[type.unit]();
    case "timestamp":
      return new arrow.Timestamp(TIME_UNITS.indexOf(type.unit), type.zone);
    case "duration":
      return new arrow.Duration(TIME_UNITS.indexOf(type.unit));
    case "string":
      return type.large ? new arrow.LargeUtf8() : new arrow.Utf8();
    case "binary":
      return type.large ? new arrow.LargeBinary() : new arrow.Binary();
    case "fixedBinary":
      return new arrow.FixedSizeBinary(type.size);
    case "dictionary":
      // Arrow JS handles 64-bit indices at run time, although its types leave them out.
      return new arrow.Dictionary(typeToArrow(type.value), intToArrow(type.index) as arrow.Int32);
    case "list":
      return new (type.large ? arrow.LargeList : arrow.List)(fieldToArrow(type.item));
    case "fixedList":
      return new arrow.FixedSizeList(type.size, fieldToArrow(type.item));
    case "struct":
      return new arrow.Struct(type.fields.map(fieldToArrow));
    case "map":
      return new arrow.Map_(fieldToArrow(type.item));
  }
}
