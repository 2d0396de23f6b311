// The library's own description of a schema: plain data, converted from and to Arrow at the edges.
import type { pb } from "../base/protobuf.js";

export type TimeUnit = "s" | "ms" | "us" | "ns";

/** In the order of Arrow's enumeration, each a thousandth of the one before. */
export const TIME_UNITS: readonly TimeUnit[] = ["s", "ms", "us", "ns"];

export interface IntType {
  readonly kind: "int";
  readonly bits: 8 | 16 | 32 | 64;
  readonly signed: boolean;
}

export type DataType =
  | { readonly kind: "null" }
  | { readonly kind: "bool" }
  | IntType
  | { readonly kind: "float"; readonly bits: 16 | 32 | 64 }
  | { readonly kind: "decimal"; readonly bits: 128 | 256; readonly precision: number; readonly scale: number }
  | { readonly kind: "date"; readonly unit: "day" | "ms" }
  | { readonly kind: "time"; readonly unit: TimeUnit }
  | { readonly kind: "timestamp"; readonly unit: TimeUnit; readonly zone?: string }
  | { readonly kind: "duration"; readonly unit: TimeUnit }
  /** JSON is text in memory, and JSONB in files. */
  | { readonly kind: "string"; readonly large: boolean; readonly json?: true }
  /** `blob` marks the first form of a blob column here, and the second on a struct. See blob.ts. */
  | { readonly kind: "binary"; readonly large: boolean; readonly blob?: true }
  | { readonly kind: "fixedBinary"; readonly size: number }
  | { readonly kind: "dictionary"; readonly index: IntType; readonly value: DataType }
  | { readonly kind: "list"; readonly large: boolean; readonly item: Field }
  | { readonly kind: "fixedList"; readonly size: number; readonly item: Field }
  | { readonly kind: "struct"; readonly fields: readonly Field[]; readonly blob?: true }
  /** A list whose item is a struct of a key and a value. */
  | { readonly kind: "map"; readonly item: Field };

export type TypeOf<Kind extends DataType["kind"]> = Extract<DataType, { kind: Kind }>;

export interface Field {
  /** Ties the field to its columns in data files. `NO_ID` until the field is part of a table. */
  readonly id: number;
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
  readonly metadata: ReadonlyMap<string, string>;
  /** The message that the field was read from, so that what we do not model is written back. */
  readonly stored?: pb.Field;
}

export interface Schema {
  readonly fields: readonly Field[];
  readonly metadata: ReadonlyMap<string, string>;
}

export const NO_ID = -1;
const NO_METADATA: ReadonlyMap<string, string> = new Map();

export const NULL: DataType = { kind: "null" };
export const BOOL: DataType = { kind: "bool" };
export const INT32: IntType = { kind: "int", bits: 32, signed: true };
export const INT64: IntType = { kind: "int", bits: 64, signed: true };
export const UINT8: IntType = { kind: "int", bits: 8, signed: false };
export const UINT32: IntType = { kind: "int", bits: 32, signed: false };
export const UINT64: IntType = { kind: "int", bits: 64, signed: false };
export const FLOAT32: DataType = { kind: "float", bits: 32 };
export const FLOAT64: DataType = { kind: "float", bits: 64 };
export const STRING: DataType = { kind: "string", large: false };
export const JSON_TEXT: DataType = { kind: "string", large: false, json: true };
export const BINARY: DataType = { kind: "binary", large: false };
export const BLOB: DataType = { kind: "binary", large: true, blob: true };
export const DATE: DataType = { kind: "date", unit: "day" };

export function makeField(name: string, type: DataType, nullable = true, metadata = NO_METADATA): Field {
  return { id: NO_ID, name, type, nullable, metadata };
}

export function makeSchema(fields: readonly Field[], metadata = NO_METADATA): Schema {
  return { fields, metadata };
}

export function listOf(item: DataType): DataType {
  return { kind: "list", large: false, item: makeField("item", item) };
}

export function fixedListOf(item: DataType, size: number): DataType {
  return { kind: "fixedList", size, item: makeField("item", item) };
}

export function mapOf(key: DataType, value: DataType): DataType {
  const fields = [makeField("key", key, false), makeField("value", value)];
  return { kind: "map", item: makeField("entries", { kind: "struct", fields }, false) };
}

/** A dictionary is only a way to store values: in memory, its column holds the values themselves. */
export function valueTypeOf(type: DataType): Exclude<DataType, { kind: "dictionary" }> {
  return type.kind === "dictionary" ? valueTypeOf(type.value) : type;
}

/** The type of the values inside any fixed-size lists and dictionaries. */
export function innermostType(type: DataType): DataType {
  return type.kind === "fixedList" ? innermostType(type.item.type) : valueTypeOf(type);
}

export function isJson(type: DataType): boolean {
  return type.kind === "string" && type.json === true;
}

export function isBlob(type: DataType): boolean {
  return "blob" in type;
}

/** In files. */
export function hasLargeOffsets(type: DataType): boolean {
  return ("large" in type && type.large) || isJson(type);
}

/** Keys that the distinct values of one data file can outnumber. */
export function hasNarrowKeys(
  type: DataType,
): type is TypeOf<"dictionary"> & { readonly index: { readonly bits: 8 | 16 } } {
  return type.kind === "dictionary" && type.index.bits <= 16;
}

export const PACKED_KEYS: readonly string[] = ["packed", "lance-encoding:packed"];

/** Whether a struct's fields are to be stored side by side in one column. */
export function isPackedStruct({ type, metadata }: Field): boolean {
  return type.kind === "struct" && PACKED_KEYS.some((key) => metadata.get(key)?.toLowerCase() === "true");
}

/** Bytes per value in memory, for types that have one. A boolean takes a byte; the null type takes none. */
export function byteWidthOf(type: DataType): number | undefined {
  switch (type.kind) {
    case "null":
      return 0;
    case "bool":
      return 1;
    case "int":
    case "float":
    case "decimal":
      return type.bits / 8;
    case "date":
      return type.unit === "day" ? 4 : 8;
    case "time":
      return type.unit === "s" || type.unit === "ms" ? 4 : 8;
    case "timestamp":
    case "duration":
      return 8;
    case "fixedBinary":
      return type.size;
    case "dictionary":
      return byteWidthOf(type.value);
    default:
      return undefined;
  }
}

/** Like `byteWidthOf`, but also for fixed-size lists of such types. */
export function packedWidthOf(type: DataType): number | undefined {
  if (type.kind !== "fixedList") return byteWidthOf(type);
  const itemWidth = packedWidthOf(type.item.type);
  return itemWidth && itemWidth * type.size;
}

/** Every field directly inside a type. */
export function childrenOf(type: DataType): readonly Field[] {
  if (type.kind === "struct") return type.fields;
  return "item" in type ? [type.item] : [];
}

/** The children that a table gives ids to. The items of a fixed-size list are part of its values, unless structs. */
export function storedChildrenOf(type: DataType): readonly Field[] {
  return type.kind === "fixedList" && type.item.type.kind !== "struct" ? [] : childrenOf(type);
}

export function withChildren(type: DataType, children: readonly Field[]): DataType {
  if (type.kind === "struct") return { ...type, fields: children };
  return "item" in type && children.length > 0 ? { ...type, item: children[0] } : type;
}

/** The fields and all their stored descendants, depth first. */
export function flattenFields(fields: readonly Field[]): Field[] {
  const all: Field[] = [];
  const visit = (field: Field): void => {
    all.push(field);
    for (const child of storedChildrenOf(field.type)) visit(child);
  };
  for (const field of fields) visit(field);
  return all;
}

/** Replaces the fields for which `change` has a result, at any depth. A field without any stays the same object. */
export function replaceFields(field: Field, change: (field: Field) => Field | undefined): Field {
  const changed = change(field);
  if (changed) return changed;
  const before = storedChildrenOf(field.type);
  const children = before.map((child) => replaceFields(child, change));
  return children.every((child, i) => child === before[i])
    ? field
    : { ...field, type: withChildren(field.type, children) };
}

/** Numbers fields depth first. */
export function assignIds(fields: readonly Field[], firstId = 0): Field[] {
  let nextId = firstId;
  const assign = (field: Field): Field => {
    const id = nextId++;
    return { ...field, id, type: withChildren(field.type, storedChildrenOf(field.type).map(assign)) };
  };
  return fields.map(assign);
}
