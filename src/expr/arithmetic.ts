// Operators and functions on numbers. Integers and decimals are exact, and an overflow is an error.
import { BOOL, type DataType, FLOAT32, FLOAT64, INT32, INT64, UINT64 } from "../schema/types.js";
import {
  type Bound,
  constant,
  type Definition,
  type Definitions,
  expectCount,
  rowWise,
  WrongArguments,
  wrongTypes,
} from "./bound-expression.js";
import { cast, commonType, isExactNumber, isMoment, isNumber } from "./cast.js";
import {
  abs,
  add,
  divide,
  multiply,
  powerOfTen,
  type Rounding,
  rangeCheck,
  ratioOf,
  remainder,
  scaleOf,
  wholeDigitsOf,
} from "./exact.js";
import { decimalOf } from "./parse-type.js";
import { signature } from "./signature.js";
import { asExact, type Exact } from "./vector.js";

export type Operator = "+" | "-" | "*" | "/" | "%" | "div";

export const ON_FLOATS: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  div: (a, b) => Math.trunc(a / b),
};

export const ON_EXACT: Record<Operator, (a: Exact, b: Exact) => Exact> = {
  "+": add,
  "-": (a, b) => add(a, multiply(b, -1)),
  "*": multiply,
  "/": (a, b) => divide(a, b, "toward zero"),
  "%": remainder,
  div: (a, b) => divide(a, b, "toward zero"),
};

/** Each side is multiplied by its factor first. */
export function exactly(
  type: DataType,
  args: readonly Bound[],
  operate: (a: Exact, b: Exact) => Exact,
  [left, right]: readonly Exact[],
): Bound {
  const check = rangeCheck(type);
  return rowWise(type, args, ([a, b]) => check(operate(multiply(asExact(a), left), multiply(asExact(b), right))));
}

function arithmetic(operator: Operator): Definition {
  return (given) => {
    expectCount(given, 2);
    if (given.some(({ type }) => "unit" in type)) return temporal(operator, given);
    if (!given.every(({ type }) => isNumber(type) || type.kind === "null")) throw wrongTypes(...given);
    const args = given.some(({ type }) => type.kind === "decimal")
      ? given.map((argument) => argument.exact ?? argument)
      : given;
    const types = args.map(({ type }) => (type.kind === "null" ? INT32 : type));
    if (types.some(({ kind }) => kind === "float")) return floating(operator, args);
    if (types.some(({ kind }) => kind === "decimal")) return decimal(operator, args, types);
    const hasUnsigned = types.some((type) => type.kind === "int" && type.bits === 64 && !type.signed);
    return exactly(hasUnsigned ? UINT64 : INT64, args, ON_EXACT[operator], [1, 1]);
  };
}

function floating(operator: Operator, args: readonly Bound[]): Bound {
  const columns = args.filter((argument) => !argument.constant);
  const isSingle = columns.length > 0 && columns.every(({ type }) => type.kind === "float" && type.bits < 64);
  return onFloats(isSingle ? FLOAT32 : FLOAT64, args, ON_FLOATS[operator]);
}

export function onFloats(type: DataType, args: readonly Bound[], operate: (a: number, b: number) => number): Bound {
  return rowWise(
    type,
    args.map((argument) => cast(argument, type, "lossless")),
    ([a, b]) => (type === FLOAT32 ? Math.fround(operate(Number(a), Number(b))) : operate(Number(a), Number(b))),
  );
}

/** The result has room for every digit, up to 76. Only a quotient is rounded. */
function decimal(operator: Operator, args: readonly Bound[], [a, b]: readonly DataType[]): Bound {
  const [wholeA, wholeB] = [a, b].map((type, i) => {
    const known = args[i].constant;
    return known && type.kind === "int" ? String(known.value).replace("-", "").length : wholeDigitsOf(type);
  });
  const [scaleA, scaleB] = [scaleOf(a), scaleOf(b)];
  const sized = (whole: number, scale: number): DataType => {
    if (scale > 76) throw new WrongArguments("gives more than 76 decimal places. Use CAST");
    const isWide = [a, b].some((type) => type.kind === "decimal" && type.bits === 256);
    return decimalOf(Math.min(whole + scale, isWide || scale > 38 ? 76 : 38), scale);
  };
  if (operator === "*") return exactly(sized(wholeA + wholeB + 1, scaleA + scaleB), args, multiply, [1, 1]);
  if (operator === "/") {
    const whole = wholeA + scaleB;
    const scale = Math.max(6, scaleA, Math.min(scaleA + wholeB + scaleB + 1, 38 - whole));
    return exactly(
      sized(whole, scale),
      args,
      (x, y) => divide(x, y, "half up"),
      ratioOf(decimalOf(1, scaleA - scaleB), decimalOf(1, scale)),
    );
  }
  const type = operator === "div" ? INT64 : sized(Math.max(wholeA, wholeB) + 1, Math.max(scaleA, scaleB));
  return exactly(type, args, ON_EXACT[operator], ratioOf(a, b));
}

function temporal(operator: Operator, [left, right]: readonly Bound[]): Bound {
  const [a, b] = [left.type, right.type];
  if (operator !== "-" && operator !== "/" && !isMoment(a) && (isMoment(b) || a.kind === "int"))
    return temporal(operator, [right, left]);
  if (a.kind === "null" || b.kind === "null") return constant(a.kind === "null" ? b : a, null);
  if (a.kind === "duration" && b.kind === "int" && (operator === "*" || operator === "/"))
    return exactly(a, [left, right], ON_EXACT[operator], [1, 1]);
  if (operator !== "+" && operator !== "-") throw wrongTypes(left, right);
  if (a.kind === "date" && b.kind === "int")
    return exactly(a, [left, right], ON_EXACT[operator], [1, a.unit === "day" ? 1 : 86_400_000]);
  const isDifference = isMoment(a) && isMoment(b) && operator === "-";
  if (!("unit" in a && "unit" in b) || !(isDifference || (b.kind === "duration" && a.kind !== "time")))
    throw wrongTypes(left, right);
  const finer = ratioOf(a, b)[1] === 1 ? b.unit : a.unit;
  const unit = finer === "day" ? "s" : finer;
  const type: DataType =
    isMoment(a) && !isDifference
      ? { kind: "timestamp", unit, zone: a.kind === "timestamp" ? a.zone : undefined }
      : { kind: "duration", unit };
  return exactly(type, [left, right], ON_EXACT[operator], [ratioOf(a, type)[0], ratioOf(b, type)[0]]);
}

function unary(onFloat: (value: number) => number, onExact: (value: Exact) => Exact): Definition {
  return (args) => {
    expectCount(args, 1);
    const [{ type }] = args;
    if (type.kind === "float" || type.kind === "null") return rowWise(type, args, ([value]) => onFloat(Number(value)));
    if (!isExactNumber(type) && type.kind !== "duration") throw wrongTypes(args[0]);
    const resultType =
      type.kind === "int" && (type.bits < 32 || !type.signed) ? (commonType(type, INT64) ?? INT64) : type;
    const check = rangeCheck(resultType);
    return rowWise(resultType, args, ([value]) => check(onExact(asExact(value))));
  };
}

export function placesOf(argument: Bound | undefined): number {
  const places = argument ? Number(argument.constant?.value) : 0;
  if (Math.abs(places) <= 76 && (!argument || argument.type.kind === "int")) return places;
  throw new WrongArguments("takes a constant number of decimal places");
}

/** Rounds an integer or a decimal to so many places. `type` has those places, or the operand's if they are fewer. */
export function roundedExactly(type: DataType, operand: Bound, places: number, mode: Rounding): Bound {
  const [down, up] = [powerOfTen(Math.max(0, scaleOf(operand.type) - places)), powerOfTen(Math.max(0, -places))];
  const check = rangeCheck(type);
  return rowWise(type, [operand], ([value]) => check(multiply(divide(asExact(value), down, mode), up)));
}

/** The second argument is the number of decimal places to keep. */
function rounding(mode: Rounding, onFloat: (value: number) => number): Definition {
  return (args) => {
    expectCount(args, 1, 2);
    const [{ type }] = args;
    const places = placesOf(args[1]);
    if (type.kind === "float" || type.kind === "null") {
      return rowWise(type, [args[0]], ([value]) => {
        // Negative powers of ten are not exact floats.
        const [up, down] = [10 ** Math.max(places, 0), 10 ** Math.max(-places, 0)];
        const shifted = (Number(value) * up) / down;
        const result = Math.abs(shifted) < 2 ** 53 ? (onFloat(shifted) * down) / up : Number(value);
        return type.kind === "float" && type.bits < 64 ? Math.fround(result) : result;
      });
    }
    if (!isExactNumber(type)) throw wrongTypes(args[0]);
    if (places >= scaleOf(type)) return args[0];
    const resultType =
      type.kind === "int" ? type : decimalOf(wholeDigitsOf(type) + 1 + Math.max(places, 0), Math.max(places, 0));
    return roundedExactly(resultType, args[0], places, mode);
  };
}

const math = (compute: (value: number) => number): Definition => signature(["float"], FLOAT64, compute);

export const ARITHMETIC: Definitions = {
  "+": arithmetic("+"),
  "-": arithmetic("-"),
  "*": arithmetic("*"),
  "/": arithmetic("/"),
  "%": arithmetic("%"),
  mod: arithmetic("%"),
  div: arithmetic("div"),
  negative: unary(
    (value) => -value,
    (value) => multiply(value, -1),
  ),
  abs: unary(Math.abs, abs),
  round: rounding("half up", (value) => Math.sign(value) * Math.round(Math.abs(value))),
  floor: rounding("floor", Math.floor),
  ceil: rounding("ceiling", Math.ceil),
  sqrt: math(Math.sqrt),
  exp: math(Math.exp),
  ln: math(Math.log),
  log10: math(Math.log10),
  log2: math(Math.log2),
  signum: math(Math.sign),
  power: signature(["float", "float"], FLOAT64, Math.pow),
  isnan: signature(["float"], BOOL, (value) => Number(Number.isNaN(value))),
};
