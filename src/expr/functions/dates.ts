// Functions on dates and timestamps. The calendar is that of a timestamp's zone.

import { invalidInput } from "../../base/errors.js";
import { MS_PER_DAY } from "../../column/temporal.js";
import { DATE, type DataType, FLOAT64, INT32, INT64, type TimeUnit } from "../../schema/types.js";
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
} from "../bound-expression.js";
import { cast, fromDigits, isNumber } from "../cast.js";
import { add, divide, multiply, rangeCheck, ratioOf, remainder } from "../exact.js";
import { fromSeconds, nativeConversions } from "../native-casts.js";
import { DURATION, decimalOf, timestampOf } from "../parse-type.js";
import { onClock, signature } from "../signature.js";
import { asExact, type Exact } from "../vector.js";
import { clockAt, instantAt, zoneOf } from "../zones.js";

const MICROS_PER: Readonly<Record<string, number>> = {
  microsecond: 1,
  millisecond: 1e3,
  second: 1e6,
  minute: 6e7,
  hour: 36e8,
  day: 864e8,
  week: 6048e8,
};
export const daysOf = (ms: number): number => Math.floor(ms / MS_PER_DAY);
const checkDays = rangeCheck(DATE);

export function dateOf(ms: number): Date {
  const date = new Date(ms);
  if (Number.isNaN(date.getTime())) throw invalidInput("A date lies beyond the calendar");
  return date;
}

/** The first day of a month, counted from the January of the date's year. */
export function monthStart(date: Date, month: number): number {
  return dateOf(new Date(0).setUTCFullYear(date.getUTCFullYear(), month, 1)).getTime();
}

const mondayOf = (date: Date): number => (daysOf(date.getTime()) - ((date.getUTCDay() + 6) % 7)) * MS_PER_DAY;
const dayOfYear = (date: Date): number => daysOf(date.getTime() - monthStart(date, 0)) + 1;

export const PARTS: Readonly<Record<string, (date: Date) => number>> = {
  year: (date) => date.getUTCFullYear(),
  quarter: (date) => Math.floor(date.getUTCMonth() / 3) + 1,
  month: (date) => date.getUTCMonth() + 1,
  // An ISO week belongs to the year of its Thursday.
  week: (date) => Math.ceil(dayOfYear(dateOf(mondayOf(date) + 3 * MS_PER_DAY)) / 7),
  day: (date) => date.getUTCDate(),
  dayofweek: (date) => date.getUTCDay() + 1,
  dayofyear: dayOfYear,
  hour: (date) => date.getUTCHours(),
  minute: (date) => date.getUTCMinutes(),
  second: (date) => date.getUTCSeconds(),
};

export const STARTS: Readonly<Record<string, (date: Date) => number>> = {
  year: (date) => monthStart(date, 0),
  quarter: (date) => monthStart(date, date.getUTCMonth() - (date.getUTCMonth() % 3)),
  month: (date) => monthStart(date, date.getUTCMonth()),
  week: mondayOf,
  day: (date) => date.setUTCHours(0, 0, 0, 0),
  hour: (date) => date.setUTCMinutes(0, 0, 0),
  minute: (date) => date.setUTCSeconds(0, 0),
  second: (date) => date.setUTCMilliseconds(0),
  millisecond: (date) => date.getTime(),
};

/** Its plural will do too. */
export function unitIn<T>(unit: Bound, choices: Readonly<Record<string, T>>): T {
  const given = String(unit.constant?.value).toLowerCase();
  const name = [given, given.replace(/s$/, "")].find((one) => Object.hasOwn(choices, one));
  if (name) return choices[name];
  throw new WrongArguments(`takes one of ${Object.keys(choices).join(", ")} as its unit`);
}

/** The date so many months later. A day that the month lacks becomes its last. */
export function addMonths(days: number, months: number): number {
  const date = dateOf(days * MS_PER_DAY);
  const [first, next] = [0, 1].map((more) => daysOf(monthStart(date, date.getUTCMonth() + months + more)));
  return Math.min(first + date.getUTCDate() - 1, next - 1);
}

const part = (read: (date: Date) => number): Definition => signature(["moment"], INT32, (ms) => read(dateOf(ms)));

/** The seconds of the minute with their fraction, as a count of `unit`. */
export function secondsIn(unit: "ms" | "us", type: DataType = INT32): Definition {
  return ([moment]) =>
    rowWise(type, [cast(onClock(moment), { kind: "timestamp", unit }, "explicit")], ([count]) => {
      const minute = unit === "ms" ? 6e4 : 6e7;
      return (Number(remainder(asExact(count), minute)) + minute) % minute;
    });
}

const DATE_PARTS: Definitions = {
  ...Object.fromEntries(Object.entries(PARTS).map(([name, read]) => [name, part(read)])),
  doy: part(dayOfYear),
  dow: part((date) => date.getUTCDay()),
  isodow: part((date) => date.getUTCDay() || 7),
  millisecond: secondsIn("ms"),
  microsecond: secondsIn("us"),
  epoch([moment]) {
    const counted = moment.type.kind === "timestamp" ? moment : asTimestamp(moment, "us");
    const [perSecond] = ratioOf({ kind: "duration", unit: "s" }, counted.type);
    return rowWise(FLOAT64, [counted], ([count]) => Number(count) / Number(perSecond));
  },
};

/** A number is a count of `unit` since 1970, and any other instant stays the same. */
function asTimestamp(moment: Bound, unit: TimeUnit): Bound {
  return cast(moment, { kind: "timestamp", unit }, "explicit", nativeConversions);
}

function toTimestamp(unit: TimeUnit): Definition {
  return (args) => {
    expectCount(args, 1);
    return asTimestamp(args[0], unit);
  };
}

/** The result keeps the zone of the argument. */
export function truncated(moment: Bound, startOf: (date: Date) => number, session: Session): Bound {
  const type = timestampOf("zone" in moment.type && moment.type.zone ? "spark" : session.dialect);
  const check = rangeCheck(type);
  const zone = zoneOf(moment.type);
  if (!zone || moment.type.kind !== "timestamp")
    return signature(["moment"], type, (ms) => check(multiply(startOf(dateOf(ms)), 1000)))([moment], session);
  return rowWise(
    { ...moment.type, unit: "us" },
    [cast(moment, { ...moment.type, unit: "ms" }, "explicit")],
    ([instant]) => {
      const clock = Number(clockAt(asExact(instant), "ms", zone));
      const start = startOf(dateOf(clock));
      // Within an hour that the clocks show twice, the offset stays.
      const isNear = clock - start < 36e5;
      return check(multiply(isNear ? Number(instant) - (clock - start) : instantAt(start, "ms", zone), 1000));
    },
  );
}

function present(type: DataType, convert: (ms: number) => number): Definition {
  return (args, { now }) => {
    expectCount(args, 0);
    return constant(type, convert(now.getTime()));
  };
}

/** The amounts and units of a text such as "1 day 2 hours". */
export function intervalParts(text: Bound | undefined): [amount: string, unit: string][] {
  const words = String(text?.constant?.value).trim().toLowerCase().split(/\s+/);
  return words.flatMap((amount, i) => (i % 2 === 0 ? [[amount, words[i + 1]?.replace(/s$/, "") ?? ""]] : []));
}

export function microsOf(parts: ReturnType<typeof intervalParts>): Exact {
  let micros: Exact = 0;
  for (const [amount, unit] of parts) {
    const digits = unit === "second" ? /^[+-]?\d{1,15}(\.\d{1,6})?$/ : /^[+-]?\d{1,15}$/;
    if (!digits.test(amount) || !Object.hasOwn(MICROS_PER, unit))
      throw new WrongArguments("takes whole weeks, days, hours or minutes, or seconds. For months, use add_months");
    micros = add(micros, divide(multiply(fromDigits(amount, decimalOf(38, 6), true), MICROS_PER[unit]), 1e6, "floor"));
  }
  return rangeCheck(DURATION)(micros);
}

export const DATE_FUNCTIONS: Definitions = {
  ...Object.fromEntries(Object.entries(PARTS).map(([name, read]) => [name, part(read)])),
  date_part(args, session) {
    expectCount(args, 2);
    if (isNumber(args[1].type)) throw wrongTypes(args[1]);
    return unitIn(args[0], DATE_PARTS)([args[1]], session);
  },
  date_trunc(args, session) {
    expectCount(args, 2);
    return truncated(args[1], unitIn(args[0], STARTS), session);
  },
  interval: ([text]) => constant(DURATION, microsOf(intervalParts(text))),
  current_date: present(DATE, daysOf),
  current_timestamp: present(timestampOf("spark"), (ms) => 1000 * ms),
  to_date(args) {
    expectCount(args, 1);
    return cast(args[0], DATE, "explicit", nativeConversions);
  },
  to_timestamp(args) {
    expectCount(args, 1);
    return isNumber(args[0].type) ? fromSeconds(args[0], timestampOf("lance")) : asTimestamp(args[0], "us");
  },
  to_timestamp_seconds: toTimestamp("s"),
  to_timestamp_millis: toTimestamp("ms"),
  to_timestamp_micros: toTimestamp("us"),
  to_timestamp_nanos: toTimestamp("ns"),
  from_unixtime: toTimestamp("s"),
  to_unixtime: (args, session) => rowWise(INT64, [toTimestamp("s")(args, session)], ([seconds]) => seconds),
  date_add: signature(["moment", "int"], DATE, (ms, days) => checkDays(daysOf(ms) + days)),
  date_sub: signature(["moment", "int"], DATE, (ms, days) => checkDays(daysOf(ms) - days)),
  datediff: signature(["moment", "moment"], INT64, (end, start) => daysOf(end) - daysOf(start)),
  add_months: signature(["moment", "int"], DATE, (ms, months) => addMonths(daysOf(ms), months)),
  unix_timestamp(args) {
    expectCount(args, 1);
    return rowWise(INT64, [cast(args[0], { kind: "timestamp", unit: "s" }, "explicit")], ([seconds]) => seconds);
  },
};
