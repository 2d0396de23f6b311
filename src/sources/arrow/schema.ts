// The schema of an Arrow IPC message or footer. Field numbers are those of Arrow's Schema.fbs.
import { Type } from "../../base/arrow.js";
import { corrupt, limitExceeded, unsupported } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import type { FlatTable } from "../../codec/flatbuffer.js";
import type { ArrowFieldLike, ArrowSchemaLike, ArrowTypeLike } from "../../schema/arrow.js";

export interface IpcType extends ArrowTypeLike {
  readonly children?: readonly IpcField[];
  readonly dictionary?: IpcType;
  readonly dictionaryId?: number;
  /** Bytes of a decimal in the file. Lance has none below 128 bits, so `bitWidth` may say more. */
  readonly decimalWidth?: number;
  toString(): string;
}

export interface IpcField extends ArrowFieldLike {
  readonly type: IpcType;
}

export interface IpcSchema extends ArrowSchemaLike {
  readonly fields: readonly IpcField[];
}

/** Types that Arrow JS has no name for. */
const NEWER_TYPES: Readonly<Record<number, string>> = { 22: "RunEndEncoded", 25: "ListView", 26: "LargeListView" };
const MILLISECOND = 1;

export function decodeIpcSchema(schema: FlatTable | undefined): IpcSchema {
  if (!schema) throw corrupt("the schema is missing");
  if (schema.uint(0, 2) !== 0) throw unsupported("it is big-endian. Save it again on a little-endian machine");
  return { fields: schema.tables(1).map((field) => decodeField(field, 0)), metadata: decodeMetadata(schema.tables(2)) };
}

function decodeField(field: FlatTable, depth: number): IpcField {
  if (depth > LIMITS.nestingDepth) throw limitExceeded(`the schema nests deeper than ${LIMITS.nestingDepth} levels`);
  const typeId = field.uint(2, 1);
  const parameters = field.table(3);
  const type: IpcType = {
    typeId,
    children: field.tables(5).map((child) => decodeField(child, depth + 1)),
    ...(parameters && decodeParameters(typeId, parameters)),
    toString: () => Type[typeId] ?? NEWER_TYPES[typeId] ?? `number ${typeId}`,
  };
  const encoding = field.table(4);
  return {
    name: field.text(0),
    type: encoding ? dictionaryOf(type, encoding) : type,
    nullable: field.uint(1, 1) !== 0,
    metadata: decodeMetadata(field.tables(6)),
  };
}

function dictionaryOf(values: IpcType, encoding: FlatTable): IpcType {
  const index = encoding.table(1);
  return {
    typeId: Type.Dictionary,
    dictionary: values,
    dictionaryId: encoding.uint(0, 8),
    indices: { typeId: Type.Int, ...(index ? decodeParameters(Type.Int, index) : { bitWidth: 32, isSigned: true }) },
    toString: () => "Dictionary",
  };
}

function decodeParameters(typeId: number, type: FlatTable): Partial<IpcType> {
  switch (typeId) {
    case Type.Int:
      return { bitWidth: type.uint(0, 4), isSigned: type.uint(1, 1) !== 0 };
    case Type.Float:
      return { precision: choice(type, 3) };
    case Type.Decimal: {
      const bits = type.uint(2, 4, 128);
      const bitWidth = bits === 32 || bits === 64 ? 128 : bits;
      return { precision: type.uint(0, 4), scale: type.uint(1, 4) | 0, bitWidth, decimalWidth: bits / 8 };
    }
    case Type.Date:
      return { unit: choice(type, 2, MILLISECOND) };
    case Type.Time:
      return { unit: choice(type, 4, MILLISECOND), bitWidth: type.uint(1, 4, 32) };
    case Type.Timestamp:
      return { unit: choice(type, 4), timezone: type.text(1) };
    case Type.Duration:
      return { unit: choice(type, 4, MILLISECOND) };
    case Type.FixedSizeBinary:
      return { byteWidth: type.uint(0, 4) };
    case Type.FixedSizeList:
      return { listSize: type.uint(0, 4) };
    default:
      return {};
  }
}

/** The first field of a type, an enumeration with `count` members. */
function choice(type: FlatTable, count: number, fallback = 0): number {
  const value = type.uint(0, 2, fallback);
  if (value >= count) throw corrupt(`a type has the unknown unit ${value}`);
  return value;
}

function decodeMetadata(pairs: readonly FlatTable[]): Map<string, string> {
  return new Map(pairs.map((pair) => [pair.text(0), pair.text(1)]));
}
