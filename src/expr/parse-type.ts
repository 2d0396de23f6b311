// The names of types in SQL: Spark's, and the unsigned ones of the native engine.
import { LIMITS } from "../base/limits.js";
import {
  BINARY,
  BOOL,
  DATE,
  type DataType,
  type Field,
  FLOAT32,
  FLOAT64,
  INT32,
  INT64,
  JSON_TEXT,
  listOf,
  makeField,
  mapOf,
  NULL,
  STRING,
  type TimeUnit,
} from "../schema/types.js";
import type { Dialect, Tokens } from "./tokens.js";

export const DURATION: DataType = { kind: "duration", unit: "us" };

const NAMED: readonly (readonly [string, DataType])[] = [
  ["BOOLEAN BOOL", BOOL],
  ["TINYINT BYTE", { kind: "int", bits: 8, signed: true }],
  ["SMALLINT SHORT", { kind: "int", bits: 16, signed: true }],
  ["INT INTEGER", INT32],
  ["BIGINT LONG", INT64],
  ["FLOAT REAL", FLOAT32],
  ["DOUBLE", FLOAT64],
  ["STRING TEXT VARCHAR CHAR CHARACTER", STRING],
  ["BINARY BYTEA", BINARY],
  ["DATE", DATE],
  ["TIME", { kind: "time", unit: "ns" }],
  ["JSON", JSON_TEXT],
  ["VOID", NULL],
];
const BY_NAME = new Map(NAMED.flatMap(([names, type]) => names.split(" ").map((name) => [name, type] as const)));

export function timestampOf(dialect: Dialect, unit: TimeUnit = "us"): DataType {
  return { kind: "timestamp", unit, zone: dialect === "spark" ? "UTC" : undefined };
}

export function decimalOf(precision: number, scale: number): DataType {
  return {
    kind: "decimal",
    bits: precision > 38 ? 256 : 128,
    precision: Math.min(Math.max(precision, scale, 1), 76),
    scale,
  };
}

export function parseType(tokens: Tokens, depth = 0): DataType {
  const { start, kind, text } = tokens.peek();
  if (depth > LIMITS.nestingDepth)
    throw tokens.errorAt(start, `the type nests deeper than ${LIMITS.nestingDepth} levels`, "LIMIT_EXCEEDED");
  const name = kind === "word" ? text.toUpperCase() : "";
  if (tokens.accept("ARRAY <")) return closed(tokens, listOf(parseType(tokens, depth + 1)));
  if (tokens.accept("STRUCT <"))
    return closed(tokens, { kind: "struct", fields: tokens.list(() => parseField(tokens, depth + 1)) });
  if (tokens.accept("MAP <")) {
    const key = parseType(tokens, depth + 1);
    tokens.expect(",");
    return closed(tokens, mapOf(key, parseType(tokens, depth + 1)));
  }
  if (tokens.accept("INTERVAL")) {
    const units = ["DAY", "HOUR", "MINUTE", "SECOND"];
    if (!tokens.accept(...units))
      throw tokens.errorAt(
        start,
        `Lance has no type for ${tokens.sees("YEAR") || tokens.sees("MONTH") ? "year-month" : "calendar"} intervals. Use INTERVAL DAY TO SECOND, or a number of months`,
        "UNSUPPORTED",
      );
    if (tokens.accept("TO")) tokens.expect(...units);
    return DURATION;
  }
  if (tokens.accept("DECIMAL", "NUMERIC", "DEC")) {
    const [precision = 10, scale = 0] = parseSizes(tokens);
    if (precision < 1 || precision > 76 || scale > precision)
      throw tokens.errorAt(start, "a decimal has 1 to 76 digits, and no larger a scale");
    return decimalOf(precision, scale);
  }
  if (tokens.accept("TIMESTAMP", "TIMESTAMP_LTZ", "TIMESTAMP_NTZ", "DATETIME")) {
    const [digits = 6] = parseSizes(tokens);
    const unit = (["s", "ms", "us"] as const)[Math.ceil(digits / 3)] ?? "ns";
    return timestampOf(name === "TIMESTAMP" ? tokens.dialect : name === "TIMESTAMP_LTZ" ? "spark" : "lance", unit);
  }
  const type = BY_NAME.get(name) ?? tokens.fail("a type");
  tokens.next();
  parseSizes(tokens);
  if (name === "DOUBLE") tokens.accept("PRECISION");
  return type.kind === "int" && tokens.accept("UNSIGNED") ? { ...type, signed: false } : type;
}

/** A column or a field of a struct. A comment is kept where Spark keeps it. */
export function parseField(tokens: Tokens, depth = 0): Field {
  const name = tokens.name("a column name");
  tokens.accept(":");
  const type = parseType(tokens, depth);
  const isRequired = tokens.accept("NOT NULL") !== undefined;
  const comment = tokens.accept("COMMENT") && parseText(tokens);
  return makeField(name, type, !isRequired, new Map(comment ? [["comment", comment]] : []));
}

/** Text in either kind of quotes, or a bound string. */
export function parseText(tokens: Tokens): string {
  if (["string", "quoted"].includes(tokens.peek().kind)) return tokens.next().text;
  const bound = tokens.acceptValue()?.value;
  return typeof bound === "string" ? bound : tokens.fail("text in quotes");
}

export function parseCount(tokens: Tokens): number {
  const { kind, text, start } = tokens.peek();
  const value =
    kind === "number" ? Number(tokens.next().text) : (tokens.acceptValue() ?? tokens.fail("a whole number")).value;
  const count = typeof value === "bigint" ? Number(value) : value;
  if (typeof count === "number" && Number.isSafeInteger(count) && count >= 0) return count;
  throw tokens.errorAt(start, `${text} must be a whole number, 0 or more`);
}

function parseSizes(tokens: Tokens): number[] {
  return tokens.sees("(") ? tokens.enclosed(() => tokens.list(() => parseCount(tokens))) : [];
}

function closed(tokens: Tokens, type: DataType): DataType {
  tokens.expect(">");
  return type;
}
