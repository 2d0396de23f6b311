// Arithmetic with intervals. Lance has no type for months, so those are constants that only + and - can use up.
import { unsupported } from "../../base/errors.js";
import {
  type Bound,
  constant,
  type Definition,
  type Definitions,
  expectCount,
  rowWise,
  type Session,
  WrongArguments,
  wrongTypes,
} from "../../expr/bound-expression.js";
import { cast, isMoment } from "../../expr/cast.js";
import { add, divide, multiply, rangeCheck, ratioOf } from "../../expr/exact.js";
import { addMonths, DATE_FUNCTIONS, intervalParts, microsOf } from "../../expr/functions/dates.js";
import { DURATION, timestampOf } from "../../expr/parse-type.js";
import { coerce } from "../../expr/signature.js";
import { asExact } from "../../expr/vector.js";
import { DATE, type DataType, INT64 } from "../../schema/types.js";
import { SPARK_NUMBERS } from "./numbers.js";

interface Months extends Bound {
  readonly months: Bound;
}

/** An interval that is written in days or weeks alone. A date stays a date when it is added. */
interface Days extends Bound {
  readonly days: number;
}

const MONTHS_PER: Readonly<Record<string, number>> = { year: 12, month: 1 };
const MICROS_PER_DAY = 864e8;

const isMonths = (bound: Bound): bound is Months => "months" in bound;
const isDays = (bound: Bound): bound is Days => "days" in bound;

function monthsOf(months: Bound): Months {
  const evaluate = (): never => {
    throw unsupported("An interval of months or years is supported only as it is added to a date or a timestamp");
  };
  return { type: DURATION, months, evaluate };
}

function daysOf(days: number): Days {
  return { ...constant(DURATION, multiply(days, MICROS_PER_DAY)), days };
}

function interval([text]: readonly Bound[]): Bound {
  const parts = intervalParts(text);
  if (!parts.some(([, unit]) => Object.hasOwn(MONTHS_PER, unit))) {
    const micros = microsOf(parts);
    const isWhole = parts.every(([, unit]) => unit === "day" || unit === "week");
    return isWhole ? daysOf(Number(divide(micros, MICROS_PER_DAY, "floor"))) : constant(DURATION, micros);
  }
  if (!parts.every(([amount, unit]) => Object.hasOwn(MONTHS_PER, unit) && /^[+-]?\d{1,9}$/.test(amount)))
    throw new WrongArguments("takes whole years and months without other units. Add a second interval for those");
  return monthsOf(
    constant(
      INT64,
      parts.reduce((sum, [amount, unit]) => sum + Number(amount) * MONTHS_PER[unit], 0),
    ),
  );
}

/** The time of day stays. */
function monthsLater(moment: Bound, months: Bound): Bound {
  if (!isMoment(moment.type) && moment.type.kind !== "null") throw wrongTypes(moment, monthsOf(months));
  const type: DataType = moment.type.kind === "null" ? DATE : moment.type;
  const [[perDay], check] = [ratioOf(DATE, type), rangeCheck(type)];
  return rowWise(type, [moment, months], ([count, later]) => {
    const days = Number(divide(asExact(count), perDay, "floor"));
    return check(add(asExact(count), multiply(addMonths(days, Number(later)) - days, perDay)));
  });
}

function negative(args: readonly Bound[], session: Session): Bound {
  expectCount(args, 1);
  const [operand] = args;
  if (isMonths(operand)) return monthsOf(SPARK_NUMBERS.negative([operand.months], session));
  return isDays(operand) ? daysOf(0 - operand.days) : SPARK_NUMBERS.negative(args, session);
}

function sum(operator: "+" | "-"): Definition {
  return (args, session) => {
    const isSwapped = operator === "+" && (isMoment(args[1].type) || (isMonths(args[0]) && !isMonths(args[1])));
    const [left, right] = isSwapped ? args.toReversed() : args;
    const signed = (): Bound => (operator === "-" ? negative([right], session) : right);
    if (isMonths(left) && isMonths(right))
      return monthsOf(SPARK_NUMBERS[operator]([left.months, right.months], session));
    if (isMonths(left)) throw wrongTypes(left, right);
    const amount = isMonths(right) || isDays(right) ? signed() : right;
    if (isMonths(amount)) return monthsLater(left, amount.months);
    if (left.type.kind !== "date" || right.type.kind === "int" || right.type.kind === "null")
      return SPARK_NUMBERS[operator](args, session);
    if (isDays(amount)) return DATE_FUNCTIONS.date_add([left, constant(INT64, amount.days)], session);
    return SPARK_NUMBERS[operator]([cast(left, timestampOf("spark"), "explicit"), right], session);
  };
}

export const SPARK_INTERVALS: Definitions = {
  interval,
  negative,
  "+": sum("+"),
  "-": sum("-"),
  "*": (args, session) => {
    const [span, factor] = isMonths(args[1]) ? args.toReversed() : args;
    if (!isMonths(span)) return SPARK_NUMBERS["*"](args, session);
    return monthsOf(SPARK_NUMBERS["*"]([span.months, coerce(factor, "int")], session));
  },
};
