// Spark's arithmetic: its types for results, its rounding, and its errors for a division by zero.
import { parseDecimal } from "../../column/decimal.js";
import {
  ARITHMETIC,
  exactly,
  ON_EXACT,
  ON_FLOATS,
  type Operator,
  onFloats,
  placesOf,
  roundedExactly,
} from "../../expr/arithmetic.js";
import {
  type Bound,
  type Definition,
  type Definitions,
  expectCount,
  rowWise,
  type Session,
} from "../../expr/bound-expression.js";
import { cast, commonType, isNumber } from "../../expr/cast.js";
import { checkDivisor, divide, powerOfTen, type Rounding, ratioOf, scaleOf, wholeDigitsOf } from "../../expr/exact.js";
import { decimalOf } from "../../expr/parse-type.js";
import { coerce, signature } from "../../expr/signature.js";
import { type Exact, toExact } from "../../expr/vector.js";
import { BOOL, type DataType, FLOAT32, FLOAT64, INT64 } from "../../schema/types.js";

const MAX_DIGITS = 38;

/** Spark has neither unsigned integers nor decimals of more than 38 digits. Those keep the rules of filters. */
const isBeyondSpark = ({ type }: Bound): boolean =>
  (type.kind === "int" && !type.signed) || (type.kind === "decimal" && type.bits > 128);

/** Whole digits, and those after the point. */
type Digits = readonly [whole: number, scale: number];

function digitsOf({ type, constant, isLiteral }: Bound): Digits {
  return [isLiteral ? String(constant?.value).replace("-", "").length : wholeDigitsOf(type), scaleOf(type)];
}

const RESULT_DIGITS: Record<Exclude<Operator, "div">, (a: Digits, b: Digits) => Digits> = {
  "+": (a, b) => [Math.max(a[0], b[0]) + 1, Math.max(a[1], b[1])],
  "-": (a, b) => RESULT_DIGITS["+"](a, b),
  "*": (a, b) => [a[0] + b[0] + 1, a[1] + b[1]],
  "/": (a, b) => [a[0] + b[1], Math.max(6, a[1] + b[0] + b[1] + 1)],
  "%": (a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])],
};

/** Beyond 38 digits, those after the point give way, down to six. */
function fitted([whole, scale]: Digits): DataType {
  return decimalOf(Math.min(whole + scale, MAX_DIGITS), Math.min(scale, Math.max(MAX_DIGITS - whole, 6)));
}

function onDecimals(operator: Operator, args: readonly Bound[]): Bound {
  const [a, b] = args.map(({ type }) => type);
  if (operator === "div") return exactly(INT64, args, ON_EXACT.div, ratioOf(a, b));
  const digits = RESULT_DIGITS[operator](digitsOf(args[0]), digitsOf(args[1]));
  const type = fitted(digits);
  if (operator === "/")
    return exactly(type, args, (x, y) => divide(x, y, "half up"), ratioOf(decimalOf(1, scaleOf(a) - scaleOf(b)), type));
  const dropped = powerOfTen(digits[1] - scaleOf(type));
  const operate = (x: Exact, y: Exact): Exact => divide(ON_EXACT[operator](x, y), dropped, "half up");
  return exactly(type, args, operate, operator === "*" ? [1, 1] : ratioOf(a, b));
}

/** NULL takes the type of the other side. */
function typed(args: readonly Bound[]): Bound[] {
  const other = args.find(({ type }) => type.kind !== "null")?.type ?? FLOAT64;
  return args.map((argument) => (argument.type.kind === "null" ? cast(argument, other, "explicit") : argument));
}

function arithmetic(operator: Operator): Definition {
  return (given, session) => {
    expectCount(given, 2);
    if (operator === "/" && given[0].type.kind === "duration" && given[1].type.kind === "int")
      return exactly(given[0].type, given, (a, b) => divide(a, b, "half up"), [1, 1]);
    if (!given.every(({ type }) => isNumber(type) || type.kind === "null")) return ARITHMETIC[operator](given, session);
    // A bound number beside a decimal counts by its digits.
    const hasDecimal = given.some(({ type }) => type.kind === "decimal");
    const args = typed(given).map((argument) => (hasDecimal && argument.exact) || argument);
    if (args.some(({ type }) => type.kind === "float") || (operator === "/" && !hasDecimal)) {
      const isSingle = operator !== "/" && args.every(({ type }) => type.kind === "float" && type.bits < 64);
      const divides = !["+", "-", "*"].includes(operator);
      return onFloats(isSingle ? FLOAT32 : FLOAT64, args, (a, b) =>
        ON_FLOATS[operator](a, divides ? checkDivisor(b) : b),
      );
    }
    if (args.some(isBeyondSpark)) return ARITHMETIC[operator](args, session);
    if (hasDecimal) return onDecimals(operator, args);
    const type = (operator !== "div" && commonType(args[0].type, args[1].type)) || INT64;
    return exactly(type, args, ON_EXACT[operator], [1, 1]);
  };
}

/** The result has the type of the argument. */
function keepingType(definition: Definition): Definition {
  return (args, session) => {
    const result = definition(typed(args), session);
    return args[0].type.kind === "int" && args[0].type.signed ? cast(result, args[0].type, "lossless") : result;
  };
}

function roundDecimal(operand: Bound, places: number, mode: Rounding): Bound {
  const [whole, scale] = [wholeDigitsOf(operand.type) + 1, scaleOf(operand.type)];
  const kept = Math.max(0, Math.min(scale, places));
  const type = decimalOf(Math.min(Math.max(whole, 1 - places) + kept, isBeyondSpark(operand) ? 76 : MAX_DIGITS), kept);
  return roundedExactly(type, operand, places, mode);
}

/** A float is rounded as it is printed, so 1.005 goes up although it is stored as a little less. */
function roundFloat(value: number, places: number): number {
  const digits = parseDecimal(String(value));
  if (!digits || digits.scale <= places) return value + 0;
  return Number(`${divide(toExact(digits.unscaled), powerOfTen(digits.scale - places), "half up")}e${-places}`);
}

function round(given: readonly Bound[], session: Session): Bound {
  expectCount(given, 1, 2);
  const [[operand], places] = [typed([given[0]]), placesOf(given[1])];
  if (operand.type.kind === "decimal") return roundDecimal(operand, places, "half up");
  if (operand.type.kind !== "float") return ARITHMETIC.round(given, session);
  return cast(
    rowWise(FLOAT64, [operand], ([value]) => roundFloat(Number(value), places)),
    operand.type,
    "explicit",
  );
}

/** With a number of places, the result is a decimal. Without, only that of a decimal is. */
function toWhole(name: "floor" | "ceil", mode: Rounding): Definition {
  return (given, session) => {
    expectCount(given, 1, 2);
    const [operand] = typed([given[0]]);
    const { type } = operand;
    if (!isNumber(type)) return ARITHMETIC[name](given, session);
    if (given.length === 1 && type.kind === "decimal") return type.scale > 0 ? roundDecimal(operand, 0, mode) : operand;
    if (given.length === 1)
      return isBeyondSpark(operand) ? operand : cast(ARITHMETIC[name]([operand], session), INT64, "explicit");
    const asFloat = type.kind === "float" && (type.bits === 64 ? decimalOf(30, 15) : decimalOf(14, 7));
    const decimal = asFloat || decimalOf(wholeDigitsOf(type) + scaleOf(type), scaleOf(type));
    return roundDecimal(cast(operand, decimal, "explicit", session.conversions), placesOf(given[1]), mode);
  };
}

/** Null where there is no finite logarithm. */
const logarithm = (compute: (value: number) => number): Definition =>
  signature(["float"], FLOAT64, (value) => (value <= 0 ? null : compute(value)));

export const SPARK_NUMBERS: Definitions = {
  "+": arithmetic("+"),
  "-": arithmetic("-"),
  "*": arithmetic("*"),
  "/": arithmetic("/"),
  "%": arithmetic("%"),
  mod: arithmetic("%"),
  div: arithmetic("div"),
  negative: keepingType(ARITHMETIC.negative),
  abs: keepingType(ARITHMETIC.abs),
  round,
  floor: toWhole("floor", "floor"),
  ceil: toWhole("ceil", "ceiling"),
  ln: logarithm(Math.log),
  log10: logarithm(Math.log10),
  log2: logarithm((value) => Math.log(value) / Math.LN2),
  isnan(args) {
    expectCount(args, 1);
    return rowWise(BOOL, [coerce(args[0], "float")], ([value]) => Number(Number.isNaN(value)), true);
  },
};
