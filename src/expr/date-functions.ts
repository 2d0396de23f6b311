// Functions on dates and timestamps. The calendar is that of UTC.

import { invalidInput } from "../base/errors.js";
import { MS_PER_DAY } from "../column/temporal.js";
import { DATE, type DataType, INT32, INT64 } from "../schema/types.js";
import {
  type Bound,
  constant,
  type Definition,
  type Definitions,
  expectCount,
  WrongArguments,
} from "./bound-expression.js";
import { cast } from "./cast.js";
import { add, multiply, rangeCheck } from "./exact.js";
import { DURATION, timestampOf } from "./parse-type.js";
import { signature } from "./signature.js";
import type { Exact } from "./vector.js";

const MICROS_PER: Readonly<Record<string, number>> = {
  microsecond: 1,
  millisecond: 1e3,
  second: 1e6,
  minute: 6e7,
  hour: 36e8,
  day: 864e8,
  week: 6048e8,
};
const daysOf = (ms: number): number => Math.floor(ms / MS_PER_DAY);
const checkDays = rangeCheck(DATE);

function dateOf(ms: number): Date {
  const date = new Date(ms);
  if (Number.isNaN(date.getTime())) throw invalidInput("A date lies beyond the calendar");
  return date;
}

/** The first day of a month, counted from the January of the date's year. */
function monthStart(date: Date, month: number): number {
  return dateOf(new Date(0).setUTCFullYear(date.getUTCFullYear(), month, 1)).getTime();
}

const mondayOf = (date: Date): number => (daysOf(date.getTime()) - ((date.getUTCDay() + 6) % 7)) * MS_PER_DAY;
const dayOfYear = (date: Date): number => daysOf(date.getTime() - monthStart(date, 0)) + 1;

const PARTS: Readonly<Record<string, (date: Date) => number>> = {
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

const STARTS: Readonly<Record<string, (date: Date) => number>> = {
  year: (date) => monthStart(date, 0),
  quarter: (date) => monthStart(date, date.getUTCMonth() - (date.getUTCMonth() % 3)),
  month: (date) => monthStart(date, date.getUTCMonth()),
  week: mondayOf,
  day: (date) => date.setUTCHours(0, 0, 0, 0),
  hour: (date) => date.setUTCMinutes(0, 0, 0),
  minute: (date) => date.setUTCSeconds(0, 0),
  second: (date) => date.setUTCMilliseconds(0),
};

function unitIn<T>(args: readonly Bound[], choices: Readonly<Record<string, T>>): T {
  expectCount(args, 2);
  const name = String(args[0].constant?.value).toLowerCase();
  if (Object.hasOwn(choices, name)) return choices[name];
  throw new WrongArguments(`takes one of ${Object.keys(choices).join(", ")} as its first argument`);
}

const part = (read: (date: Date) => number): Definition => signature(["moment"], INT32, (ms) => read(dateOf(ms)));

function castTo(typeOf: (dialect: "lance" | "spark") => DataType): Definition {
  return (args, { dialect }) => {
    expectCount(args, 1);
    return cast(args[0], typeOf(dialect), "explicit");
  };
}

function present(type: DataType, convert: (ms: number) => number): Definition {
  return (args, { now }) => {
    expectCount(args, 0);
    return constant(type, convert(now.getTime()));
  };
}

/** Such as "1 day 2 hours". */
function parseInterval(text: string): Exact {
  const words = text.trim().toLowerCase().split(/\s+/);
  let micros: Exact = 0;
  for (let i = 0; i < words.length; i += 2) {
    const unit = words[i + 1]?.replace(/s$/, "") ?? "";
    if (!/^[+-]?\d{1,15}$/.test(words[i]) || !Object.hasOwn(MICROS_PER, unit)) {
      throw new WrongArguments("takes whole weeks, days, hours, minutes or seconds. For months, use add_months");
    }
    micros = add(micros, multiply(Number(words[i]), MICROS_PER[unit]));
  }
  return rangeCheck(DURATION)(micros);
}

export const DATE_FUNCTIONS: Definitions = {
  ...Object.fromEntries(Object.entries(PARTS).map(([name, read]) => [name, part(read)])),
  date_part: (args, session) => {
    const dow = (date: Date): number => date.getUTCDay() + (session.dialect === "spark" ? 1 : 0);
    return part(unitIn(args, { ...PARTS, doy: dayOfYear, dow }))([args[1]], session);
  },
  date_trunc: (args, session) => {
    const startOf = unitIn(args, STARTS);
    const type = timestampOf(session.dialect);
    const check = rangeCheck(type);
    return signature(["moment"], type, (ms) => check(multiply(startOf(dateOf(ms)), 1000)))([args[1]], session);
  },
  interval: ([text]) => constant(DURATION, parseInterval(String(text?.constant?.value))),
  current_date: present(DATE, daysOf),
  current_timestamp: present(timestampOf("spark"), (ms) => 1000 * ms),
  to_date: castTo(() => DATE),
  to_timestamp: castTo(timestampOf),
  date_add: signature(["moment", "int"], DATE, (ms, days) => checkDays(daysOf(ms) + days)),
  date_sub: signature(["moment", "int"], DATE, (ms, days) => checkDays(daysOf(ms) - days)),
  datediff: signature(["moment", "moment"], INT64, (end, start) => daysOf(end) - daysOf(start)),
  add_months: signature(["moment", "int"], DATE, (ms, months) => {
    const date = dateOf(ms);
    const [first, next] = [0, 1].map((more) => daysOf(monthStart(date, date.getUTCMonth() + months + more)));
    return Math.min(first + date.getUTCDate() - 1, next - 1);
  }),
  unix_timestamp: signature(["moment"], INT64, (ms) => Math.floor(ms / 1000)),
};
