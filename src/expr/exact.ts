// Arithmetic that never rounds: on numbers while the result is safe, and on bigints beyond.

import { invalidInput } from "../base/errors.js";
import { formatDecimal } from "../column/decimal.js";
import { intRange } from "../column/numbers.js";
import { NANOS_PER } from "../column/temporal.js";
import { formatType } from "../schema/type-text.js";
import { byteWidthOf, type DataType, INT32, INT64 } from "../schema/types.js";
import { type Exact, toExact } from "./vector.js";

export function add(a: Exact, b: Exact): Exact {
  return typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)
    ? a + b
    : toExact(BigInt(a) + BigInt(b));
}

export function multiply(a: Exact, b: Exact): Exact {
  // Adding 0 turns -0 into 0.
  return typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)
    ? a * b + 0
    : toExact(BigInt(a) * BigInt(b));
}

export function checkDivisor<T extends Exact>(divisor: T): T {
  if (Number(divisor) === 0) throw invalidInput("Division by zero");
  return divisor;
}

/** Has the sign of `a`. */
export function remainder(a: Exact, b: Exact): Exact {
  checkDivisor(b);
  return typeof a === "number" && typeof b === "number" ? (a % b) + 0 : toExact(BigInt(a) % BigInt(b));
}

export type Rounding = "toward zero" | "half up" | "floor" | "ceiling";

export function divide(a: Exact, b: Exact, rounding: Rounding): Exact {
  const rest = remainder(a, b);
  const quotient =
    typeof a === "number" && typeof b === "number" ? (a - Number(rest)) / b + 0 : toExact(BigInt(a) / BigInt(b));
  if (rest === 0 || rounding === "toward zero") return quotient;
  const sign = a < 0 === b < 0 ? 1 : -1;
  const roundsAway =
    rounding === "half up" ? multiply(abs(rest), 2) >= abs(b) : sign === (rounding === "floor" ? -1 : 1);
  return roundsAway ? add(quotient, sign) : quotient;
}

export function abs(value: Exact): Exact {
  return value < 0 ? -value : value;
}

export function powerOfTen(exponent: number): Exact {
  return toExact(10n ** BigInt(exponent));
}

export function scaleOf(type: DataType): number {
  return type.kind === "decimal" ? type.scale : 0;
}

/** How many digits a type has before its point. Both engines count an integer as if it had no sign. */
export function wholeDigitsOf(type: DataType): number {
  if (type.kind === "decimal") return type.precision - type.scale;
  return type.kind === "int" ? String(2n ** BigInt(type.bits)).length : 0;
}

/** A value of `from` times the first, divided by the second, is the same quantity in `to`. One of them is 1. */
export function ratioOf(from: DataType, to: DataType): [Exact, Exact] {
  if ("unit" in from && "unit" in to) {
    const [a, b] = [NANOS_PER[from.unit], NANOS_PER[to.unit]];
    return a >= b ? [toExact(a / b), 1] : [1, toExact(b / a)];
  }
  const shift = scaleOf(to) - scaleOf(from);
  return shift >= 0 ? [powerOfTen(shift), 1] : [1, powerOfTen(-shift)];
}

/** Gives a function that passes the values which the type can hold, and throws on others. */
export function rangeCheck(type: DataType): (value: Exact) => Exact {
  const [low, high] = (
    type.kind === "decimal"
      ? [1n - 10n ** BigInt(type.precision), 10n ** BigInt(type.precision) - 1n]
      : intRange(type.kind === "int" ? type : byteWidthOf(type) === 4 ? INT32 : INT64)
  ).map(toExact);
  return (value) => {
    if (value >= low && value <= high) return value;
    throw invalidInput(`${formatDecimal(BigInt(value), scaleOf(type))} is out of the range of ${formatType(type)}`);
  };
}
