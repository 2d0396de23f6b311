// The strings by which the format names types, such as "fixed_size_list:float:128".
import { corrupt, limitExceeded, unsupported } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import {
  type DataType,
  type Field,
  fixedListOf,
  isJson,
  JSON_TEXT,
  makeField,
  TIME_UNITS,
  type TimeUnit,
} from "./types.js";

export const EXTENSION_NAME = "ARROW:extension:name";
/** A JSON column has one name in Arrow, where it is text, and another in a table, where it is JSONB. */
export const JSON_EXTENSION = { arrow: "arrow.json", stored: "lance.json" } as const;
const BFLOAT16 = "lance.bfloat16";
const FLOAT_NAMES = { 16: "halffloat", 32: "float", 64: "double" } as const;

export function formatLogicalType(type: DataType): string {
  switch (type.kind) {
    case "null":
    case "bool":
    case "struct":
    case "map":
      return type.kind;
    case "int":
      return `${type.signed ? "int" : "uint"}${type.bits}`;
    case "float":
      return FLOAT_NAMES[type.bits];
    case "decimal":
      return `decimal:${type.bits}:${type.precision}:${type.scale}`;
    case "date":
      return type.unit === "day" ? "date32:day" : "date64:ms";
    case "time":
      return `time${type.unit === "s" || type.unit === "ms" ? 32 : 64}:${type.unit}`;
    case "timestamp":
      return `timestamp:${type.unit}:${type.zone ?? "-"}`;
    case "duration":
      return `duration:${type.unit}`;
    case "string":
    case "binary":
      return isJson(type) ? "json" : type.large ? `large_${type.kind}` : type.kind;
    case "fixedBinary":
      return `fixed_size_binary:${type.size}`;
    case "dictionary":
      return `dict:${formatLogicalType(type.value)}:${formatLogicalType(type.index)}:false`;
    case "list":
      return `${type.large ? "large_list" : "list"}${type.item.type.kind === "struct" ? ".struct" : ""}`;
    case "fixedList":
      return `fixed_size_list:${isBfloat16(type.item) ? BFLOAT16 : formatLogicalType(type.item.type)}:${type.size}`;
  }
}

export function isBfloat16({ type, metadata }: Field): boolean {
  return type.kind === "fixedBinary" && type.size === 2 && metadata.get(EXTENSION_NAME) === BFLOAT16;
}

/** Every type that has no children and no free parameter. */
export const SIMPLE_TYPES: readonly DataType[] = [
  { kind: "null" },
  { kind: "bool" },
  JSON_TEXT,
  ...([8, 16, 32, 64] as const).flatMap((bits) =>
    [true, false].map((signed): DataType => ({ kind: "int", bits, signed })),
  ),
  ...([16, 32, 64] as const).map((bits): DataType => ({ kind: "float", bits })),
  { kind: "date", unit: "day" },
  { kind: "date", unit: "ms" },
  ...TIME_UNITS.flatMap((unit): DataType[] => [
    { kind: "time", unit },
    { kind: "duration", unit },
    { kind: "timestamp", unit },
  ]),
  ...[false, true].flatMap((large): DataType[] => [
    { kind: "string", large },
    { kind: "binary", large },
  ]),
];

const SIMPLE_BY_NAME = new Map(SIMPLE_TYPES.map((type) => [formatLogicalType(type), type]));

export function parseTimeUnit(text: string): TimeUnit | undefined {
  return TIME_UNITS.find((unit) => unit === text);
}

export function parseLogicalType(text: string, children: readonly Field[], depth = 0): DataType {
  if (depth > LIMITS.nestingDepth) throw limitExceeded(`A type nests deeper than ${LIMITS.nestingDepth} levels`);
  const simple = SIMPLE_BY_NAME.get(text);
  if (simple) return simple;
  const onlyChild = (): Field => {
    if (children.length !== 1) throw corrupt(`a field of type ${text} has ${children.length} children`);
    return children[0];
  };
  // Time zones and item types may hold colons themselves, so parameters are counted from both ends.
  const [head, ...parts] = text.split(":");
  const last = /^-?\d{1,9}$/.test(parts.at(-1) ?? "") ? Number(parts.at(-1)) : Number.NaN;
  switch (head) {
    case "struct":
      return { kind: "struct", fields: children };
    case "list":
    case "list.struct":
    case "large_list":
    case "large_list.struct":
      return { kind: "list", large: head.startsWith("large"), item: onlyChild() };
    case "map": {
      const item = onlyChild();
      if (item.type.kind !== "struct" || item.type.fields.length !== 2) throw corrupt("a map has no key and value");
      return { kind: "map", item };
    }
    case "timestamp": {
      const unit = parseTimeUnit(parts[0]);
      if (unit) return { kind: "timestamp", unit, zone: parts.slice(1).join(":") || undefined };
      break;
    }
    case "decimal": {
      const [bits, precision] = parts.map(Number);
      if ((bits === 128 || bits === 256) && precision > 0 && precision <= 76 && Math.abs(last) <= 128) {
        return { kind: "decimal", bits, precision, scale: last };
      }
      break;
    }
    case "fixed_size_binary":
      if (last >= 0) return { kind: "fixedBinary", size: last };
      break;
    case "fixed_size_list": {
      if (!(last >= 0)) break;
      const item = parts.slice(0, -1).join(":");
      if (item === "struct") return { kind: "fixedList", size: last, item: onlyChild() };
      if (item === BFLOAT16) return { kind: "fixedList", size: last, item: bfloat16Item() };
      return fixedListOf(parseLogicalType(item, [], depth + 1), last);
    }
    case "dict": {
      const index = SIMPLE_BY_NAME.get(parts.at(-2) ?? "");
      if (index?.kind !== "int") break;
      const value = parseLogicalType(parts.slice(0, -2).join(":"), [], depth + 1);
      if (value.kind === "struct" || value.kind === "fixedList" || value.kind === "dictionary") break;
      return { kind: "dictionary", index, value };
    }
  }
  throw unsupported(`The type ${JSON.stringify(text)} is not supported`);
}

export function bfloat16Item(): Field {
  return makeField("item", { kind: "fixedBinary", size: 2 }, true, withExtension(new Map(), BFLOAT16));
}

/** The field's metadata, with the name of an extension type. */
export function withExtension(metadata: ReadonlyMap<string, string>, name: string): Map<string, string> {
  return new Map([["ARROW:extension:metadata", ""], ...metadata, [EXTENSION_NAME, name]]);
}
