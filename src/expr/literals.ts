// Constants: numbers as they are written, and JavaScript values as they are bound.

import { invalidInput } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { BadValue } from "../input/bad-value.js";
import { SchemaInference } from "../input/infer.js";
import { RowBuilder } from "../input/nested-builders.js";
import { BOOL, type DataType, FLOAT32, FLOAT64, INT32, INT64, NULL, STRING, UINT64 } from "../schema/types.js";
import { type Bound, constant, type Session } from "./bound-expression.js";
import { cast, decimalLiteral } from "./cast.js";
import { NESTED_FUNCTIONS } from "./functions/nested.js";

import type { Dialect } from "./tokens.js";
import { computedType, toExact, Vector } from "./vector.js";

const BY_SUFFIX: Readonly<Record<string, DataType>> = {
  y: { kind: "int", bits: 8, signed: true },
  s: { kind: "int", bits: 16, signed: true },
  l: INT64,
  f: FLOAT32,
  d: FLOAT64,
};

export function numberLiteral(text: string, dialect: Dialect): Bound {
  const suffix = /(bd|[lsydf])$/i.exec(text)?.[0].toLowerCase() ?? "";
  const digits = text.slice(0, text.length - suffix.length);
  const exact = decimalLiteral(digits);
  if ((suffix === "d" || suffix === "f") && Number.isFinite(Number(digits)))
    return cast(constant(FLOAT64, Number(digits)), BY_SUFFIX[suffix], "lossless");
  if (exact && suffix)
    return suffix === "bd" ? exact : { ...cast(exact, BY_SUFFIX[suffix], "lossless"), isLiteral: suffix !== "y" };
  if (exact && /^-?\d+$/.test(digits)) {
    const value = BigInt(digits);
    const type = dialect === "spark" && BigInt.asIntN(32, value) === value ? INT32 : INT64;
    if (BigInt.asIntN(64, value) === value) return { ...constant(type, toExact(value)), isLiteral: true };
    return dialect === "lance" && BigInt.asUintN(64, value) === value ? constant(UINT64, value) : exact;
  }
  if (exact && dialect === "spark" && !/e/i.test(digits)) return exact;
  if (!Number.isFinite(Number(digits)) || suffix === "bd")
    throw invalidInput(`The number ${text.slice(0, 80)} is not valid, or too large`);
  return { ...constant(FLOAT64, Number(digits)), exact: dialect === "lance" ? exact : undefined };
}

export function valueLiteral(value: unknown, session: Session, depth = 0): Bound {
  if (value === null) return constant(NULL, null);
  if (value === undefined) throw invalidInput("A bound value is undefined. Pass null for NULL");
  if (typeof value === "boolean") return constant(BOOL, Number(value));
  if (typeof value === "string" && !/\p{Surrogate}/u.test(value)) return constant(STRING, value);
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return numberLiteral(String(value), "lance");
  if (typeof value === "number") return { ...constant(FLOAT64, value), exact: decimalLiteral(String(value)) };
  if (Array.isArray(value) && depth < LIMITS.nestingDepth) {
    return NESTED_FUNCTIONS.array(
      value.map((item) => valueLiteral(item, session, depth + 1)),
      session,
    );
  }
  // Anything else has the type that a write would give it.
  try {
    const inference = new SchemaInference(() => undefined);
    inference.observe({ value });
    const { fields } = inference.finish();
    const builder = new RowBuilder(fields);
    builder.append({ value });
    return constant(computedType(fields[0].type), Vector.ofColumn(fields[0].type, builder.finish().children[0]).at(0));
  } catch (error) {
    throw error instanceof BadValue ? invalidInput(`A bound value is not valid: ${error.problem}`) : error;
  }
}
