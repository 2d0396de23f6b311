// Comparisons. NaN equals itself and is above all other numbers, and text is in the order of its UTF-8 bytes.

import { compareBytes, encodeUtf8 } from "../base/bytes.js";
import { fromFloat16, toFloat16 } from "../column/float16.js";
import { formatType } from "../schema/type-text.js";
import { BOOL, type DataType, FLOAT64, NULL } from "../schema/types.js";
import {
  type Bound,
  constant,
  type Definitions,
  expectCount,
  flagVector,
  ONE_ROW,
  rowWise,
  shared,
} from "./bound-expression.js";
import { cast, decimalLiteral, inZoneOf, isExactNumber, isSameMeasure, unify } from "./cast.js";
import { divide, multiply, ratioOf, remainder } from "./exact.js";
import { choose, logical } from "./logic.js";
import { asExact, asItems, toExact, type Value, type Vector } from "./vector.js";

/** For values of one type. Null is below all else. */
export function compareValues(a: Value, b: Value): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? -1 : 1;
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (a instanceof Uint8Array && b instanceof Uint8Array) return compareBytes(a, b);
  if (typeof a !== "object") return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  const [x, y] = [asItems(a), asItems(b)];
  for (let i = 0; i < x.length && i < y.length; i++) {
    const order = compareValues(x[i], y[i]);
    if (order !== 0) return order;
  }
  return x.length - y.length;
}

function compareText(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

/** Equal, as a key of a Map, exactly for values of one type that compare as equal. */
export function keyOf(value: Value): unknown {
  if (typeof value !== "object" || value === null) return value;
  return value instanceof Uint8Array
    ? value.join()
    : JSON.stringify(value.map((item) => (item === null ? null : String(keyOf(item)))));
}

/** The values, not the type, multiplied by a factor. They may leave the range of the type, so are only compared. */
function scaled(operand: Bound, factor: number | bigint): Bound {
  return factor === 1 ? operand : rowWise(operand.type, [operand], ([value]) => multiply(asExact(value), factor));
}

/** What a column of floats would hold for a number. One beyond its range stays as it is. */
export function roundedLike(type: DataType, value: number): number {
  if (type.kind !== "float" || type.bits === 64) return value;
  const rounded = type.bits === 32 ? Math.fround(value) : fromFloat16(toFloat16(value));
  return Number.isFinite(rounded) ? rounded : value;
}

/** Brings a literal to the type of the other side, which spares converting a column. */
function adapt(literal: Bound, other: DataType): Bound {
  if (!literal.constant || literal.constant.value === null) return literal;
  const { value } = literal.constant;
  if (other.kind === "float" && other.bits < 64 && literal.type.kind !== "string") {
    const wide = cast(literal, FLOAT64, "lossless");
    return constant(FLOAT64, roundedLike(other, Number(wide.evaluate(ONE_ROW).at(0))));
  }
  if (
    literal.type.kind === "string" &&
    (other.kind === "date" || other.kind === "timestamp" || other.kind === "time")
  ) {
    const isFine = other.kind === "time" || /\.\d{7}/.test(String(value));
    const unit = isFine ? "ns" : "us";
    const type: DataType = other.kind === "date" ? { kind: "timestamp", unit } : { ...other, unit };
    return adapt(constant(type, cast(literal, type, "lossless").evaluate(ONE_ROW).at(0)), other);
  }
  if (literal.type.kind === "string" && other.kind === "decimal")
    return adapt(decimalLiteral(String(value).trim()) ?? cast(literal, other, "lossless"), other);
  const exact = (isExactNumber(other) && literal.exact) || literal;
  if (!exact.constant || !isSameMeasure(exact.type, other)) return exact;
  const [up, down] = ratioOf(exact.type, other);
  const count = asExact(exact.constant.value);
  return remainder(count, down) === 0 ? constant(other, divide(multiply(count, up), down, "floor")) : exact;
}

/** Both sides in a form that `compareValues` orders. */
function comparable(left: Bound, right: Bound): [Bound, Bound] {
  const [first, second] = [inZoneOf(right.type, left), inZoneOf(left.type, right)];
  const b = first.constant && !second.constant ? second : adapt(second, first.type);
  const a = b === second ? adapt(first, b.type) : first;
  if (isSameMeasure(a.type, b.type)) {
    const [up, down] = ratioOf(a.type, b.type);
    return [scaled(a, up), scaled(b, down)];
  }
  // JavaScript compares integers with floats exactly.
  if ([a, b].every(({ type }) => type.kind === "int" || type.kind === "float")) return [a, b];
  const [x, y] = unify([a, b]).args;
  return [x, y];
}

/** The result when the left side is below, equal to, and above the right. */
type Outcomes = readonly [below: number, equal: number, above: number];

function comparison(left: Bound, right: Bound, outcomes: Outcomes): Bound {
  if (left.constant && !right.constant) return comparison(right, left, [outcomes[2], outcomes[1], outcomes[0]]);
  const [a, b] = comparable(left, right);
  const limit = b.constant?.value;
  if (!a.constant && typeof limit === "number" && !Number.isNaN(limit)) {
    return {
      type: BOOL,
      evaluate(rows) {
        const vector = a.evaluate(rows);
        return flagVector(compareToNumber(vector, limit, outcomes), vector.validity);
      },
    };
  }
  if (!a.constant && typeof limit === "string") {
    const bytes = encodeUtf8(limit);
    return { type: BOOL, evaluate: (rows) => compareToText(a.evaluate(rows), bytes, outcomes) };
  }
  return rowWise(BOOL, [a, b], ([x, y]) => outcomes[1 + Math.sign(compareValues(x, y))]);
}

function compareToNumber({ values, length }: Vector, limit: number, [below, equal, above]: Outcomes): Uint8Array {
  const flags = new Uint8Array(length);
  for (let row = 0; row < length; row++) {
    const value = asExact(values[row]);
    // A bigint may equal a float, though never by `===`.
    flags[row] = value < limit ? below : value <= limit ? equal : above;
  }
  return flags;
}

/** Works on the bytes, so that no string is made. */
function compareToText(
  { column, validity, length }: Vector,
  text: Uint8Array,
  [below, equal, above]: Outcomes,
): Vector {
  const flags = new Uint8Array(length);
  if (column.layout !== "variable") return flagVector(flags, validity);
  const { bytes, offsets } = column;
  for (let row = 0; row < length; row++) {
    const start = offsets[row];
    const size = offsets[row + 1] - start;
    let order = below === above ? size - text.length : 0;
    for (let i = 0; order === 0 && i < size && i < text.length; i++) order = bytes[start + i] - text[i];
    order ||= size - text.length;
    flags[row] = order < 0 ? below : order === 0 ? equal : above;
  }
  return flagVector(flags, validity);
}

export const equals = (left: Bound, right: Bound): Bound => comparison(left, right, [0, 1, 0]);

/** The key of the value of `type` that equals a constant. Beyond 2^53, equal integers and floats are different keys. */
function keyAmong(type: DataType, value: Value): unknown {
  if (type.kind === "int" && typeof value === "number" && Number.isInteger(value)) return toExact(BigInt(value));
  if (type.kind === "float" && typeof value === "bigint" && compareValues(Number(value), value) === 0)
    return Number(value);
  return keyOf(value);
}

/** Constants are looked up in a set, one for each form in which the operand is compared with them. */
function isIn(operand: Bound, items: readonly Bound[]): Bound {
  if (items.length === 0) return constant(BOOL, 0);
  const sets = new Map<string, { left: Bound; keys: Set<unknown> }>();
  const others: Bound[] = [];
  for (const item of items) {
    const [left, right] = comparable(operand, item);
    if (operand.constant || !right.constant) {
      others.push(equals(operand, item));
      continue;
    }
    // The two types settle how the operand is converted.
    const form = left === operand ? "" : `${formatType(left.type)} ${formatType(right.type)}`;
    const set = sets.get(form) ?? { left, keys: new Set() };
    sets.set(form, set);
    set.keys.add(keyAmong(left.type, right.constant.value));
  }
  const lookUps = [...sets.values()].map(({ left, keys }) => {
    const otherwise = keys.has(null) ? null : 0;
    return rowWise(BOOL, [left], ([value]) => (keys.has(keyOf(value)) ? 1 : otherwise));
  });
  return logical([...lookUps, ...others], 1);
}

export const COMPARISONS: Definitions = {
  "=": ([a, b]) => equals(a, b),
  "<>": ([a, b]) => comparison(a, b, [1, 0, 1]),
  "<": ([a, b]) => comparison(a, b, [1, 0, 0]),
  "<=": ([a, b]) => comparison(a, b, [1, 1, 0]),
  ">": ([a, b]) => comparison(a, b, [0, 0, 1]),
  ">=": ([a, b]) => comparison(a, b, [0, 1, 1]),
  "<=>": ([a, b]) => rowWise(BOOL, comparable(a, b), ([x, y]) => Number(compareValues(x, y) === 0), true),
  between: ([operand, low, high]) => {
    const value = shared(operand);
    return logical([comparison(value, low, [0, 1, 1]), comparison(value, high, [1, 1, 0])], 0);
  },
  in: ([operand, ...items]) => isIn(shared(operand), items),
  "case of": ([operand, ...rest]) => {
    const subject = shared(operand);
    return choose(
      rest.map((argument, i) => (i % 2 === 0 && i < rest.length - 1 ? equals(subject, argument) : argument)),
    );
  },
  nullif: (args) => {
    expectCount(args, 2);
    const value = shared(args[0]);
    return choose([equals(value, args[1]), constant(NULL, null), value]);
  },
  greatest: (args) => extreme(args, 1),
  least: (args) => extreme(args, -1),
};

/** Nulls are left out. */
function extreme(given: readonly Bound[], sign: number): Bound {
  expectCount(given, 1, Number.POSITIVE_INFINITY);
  const { type, args } = unify(given);
  return rowWise(
    type,
    args,
    (values) =>
      values.reduce((best, value) =>
        value !== null && (best === null || sign * compareValues(value, best) > 0) ? value : best,
      ),
    true,
  );
}
