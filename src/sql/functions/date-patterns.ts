// Spark's patterns for dates and timestamps, such as "yyyy-MM-dd HH:mm". Names are English.
import { invalidInput, unsupported } from "../../base/errors.js";
import { remembering } from "../../base/remembering.js";
import { daysFromCivil, NANOS_PER } from "../../column/temporal.js";
import { PARTS } from "../../expr/functions/dates.js";
import { instantOf, padded, printYear, splitSecond, zoneIfAny } from "./date-text.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

type Part = "year" | "month" | "day" | "dayofyear" | "hour" | "clockHour" | "half" | "minute" | "second" | "nanos";
type Found = { [Name in Part]?: number } & { zone?: string };

/** What a run of one letter stands for. */
interface Element {
  print(date: Date, fraction: string): string;
  /** A regular expression without groups, and what its text tells. Without it, the element cannot be read. */
  readonly read?: readonly [form: string, tell: (text: string) => Found];
}

/** Undefined if the letter cannot stand so many times. */
type Letter = (count: number) => Element | undefined;

/** `value` gives the number as it is printed, and `meaning` turns it back. */
function numeric(part: Part, value: (date: Date) => number, most = 2, meaning = (n: number): number => n): Letter {
  return (count) =>
    count > most
      ? undefined
      : {
          print: (date) => padded(value(date), count),
          read: [`\\d{${count},${most}}`, (text) => ({ [part]: meaning(Number(text)) })],
        };
}

function named(names: readonly string[], place: (date: Date) => number, part?: Part): Letter {
  return (count) => {
    const shown = names.map((name) => (count === 4 ? name : name.slice(0, 3)));
    const tell = (text: string): Found =>
      part ? { [part]: 1 + shown.findIndex((name) => name.toLowerCase() === text.toLowerCase()) } : {};
    return count > 4 ? undefined : { print: (date) => shown[place(date)], read: part && [shown.join("|"), tell] };
  };
}

/** All is printed in UTC, so a zone is always the same text. */
function zone(texts: readonly (string | undefined)[], form = "Z|[+-]\\d\\d(?::?\\d\\d){0,2}"): Letter {
  return (count) => {
    const text = texts[count - 1];
    return text === undefined ? undefined : { print: () => text, read: [form, (name) => ({ zone: name })] };
  };
}

const month: Letter = (count) =>
  (count > 2 ? named(MONTHS, (date) => date.getUTCMonth(), "month") : numeric("month", PARTS.month))(count);

const quarter: Letter = (count) =>
  count > 3 ? undefined : { print: (date) => ["", "0", "Q"][count - 1] + PARTS.quarter(date) };

const within = (high: number) => (hour: number) => (hour >= 1 && hour <= high ? hour % high : Number.NaN);
const ZONE_NAME = "[A-Za-z][\\w/+:-]*|[+-][\\d:]+";

const LETTERS: Readonly<Record<string, Letter>> = {
  y: (count) =>
    count === 2
      ? numeric(
          "year",
          (date) => Math.abs(PARTS.year(date)) % 100,
          2,
          (year) => 2000 + year,
        )(count)
      : {
          print: (date) => printYear(PARTS.year(date), count),
          read: [
            count < 4 ? `\\d{${count},6}` : `\\d{${count}}|[+-]\\d{${count},}`,
            (text) => ({ year: Number(text) }),
          ],
        },
  M: month,
  L: month,
  d: numeric("day", PARTS.day),
  D: numeric("dayofyear", PARTS.dayofyear, 3),
  E: named(WEEKDAYS, (date) => date.getUTCDay()),
  Q: quarter,
  q: quarter,
  a: (count) => (count > 1 ? undefined : named(["AM", "PM"], (date) => Number(PARTS.hour(date) >= 12), "half")(count)),
  H: numeric("hour", PARTS.hour),
  k: numeric("hour", (date) => PARTS.hour(date) || 24, 2, within(24)),
  h: numeric("clockHour", (date) => PARTS.hour(date) % 12 || 12, 2, within(12)),
  K: numeric("clockHour", (date) => PARTS.hour(date) % 12),
  m: numeric("minute", PARTS.minute),
  s: numeric("second", PARTS.second),
  S: (count) =>
    count > 9
      ? undefined
      : {
          print: (_, fraction) => fraction.slice(0, count),
          read: [`\\d{1,${count}}`, (text) => ({ nanos: Number(text.padEnd(9, "0")) })],
        },
  X: zone(["Z", "Z", "Z", "Z", "Z"]),
  x: zone(["+00", "+0000", "+00:00", "+0000", "+00:00"]),
  Z: zone(["+0000", "+0000", "+0000", undefined, "Z"]),
  V: zone([undefined, "UTC"], ZONE_NAME),
  z: zone(["UTC", "UTC", "UTC"], "UTC|GMT"),
};

function literal(text: string): Element {
  return { print: () => text, read: [text.replace(/[^\w\s]/g, "\\$&"), () => ({})] };
}

const elementsOf = remembering((pattern: string): Element[] =>
  Array.from(pattern.matchAll(/'((?:[^']|'')*)'|([A-Za-z])\2*|./gs), ([piece, quoted, letter]) => {
    if (quoted !== undefined) return literal(quoted.replaceAll("''", "'") || "'");
    const element = letter ? LETTERS[letter]?.(piece.length) : /['[\]{}#]/.test(piece) ? undefined : literal(piece);
    if (!element) throw unsupported(`${JSON.stringify(piece.slice(0, 20))} is not supported in the pattern of a date`);
    return element;
  }),
);

export function printByPattern(nanos: bigint, pattern: string): string {
  const [date, fraction] = splitSecond(nanos);
  return elementsOf(pattern)
    .map((element) => element.print(date, fraction))
    .join("");
}

const readerOf = remembering((pattern: string): ((text: string) => Found | undefined) => {
  const reads = elementsOf(pattern).map(({ read }) => {
    if (!read)
      throw invalidInput(`The pattern ${JSON.stringify(pattern)} has a weekday or a quarter, so it can only print`);
    return read;
  });
  const form = new RegExp(`^${reads.map(([own]) => `(${own})`).join("")}$`, "i");
  return (text) => {
    const groups = form.exec(text)?.slice(1);
    return groups && Object.assign({}, ...groups.map((group, i) => reads[i][1](group)));
  };
});

function daysOf({ year = 1970, month = 1, day = 1, dayofyear }: Found): number | undefined {
  if (dayofyear === undefined) return daysFromCivil(year, month, day);
  const [first = Number.NaN, next = Number.NaN] = [year, year + 1].map((one) => daysFromCivil(one, 1, 1));
  return dayofyear >= 1 && first + dayofyear <= next ? first + dayofyear - 1 : undefined;
}

/** Nanoseconds since 1970. What the pattern lacks is as on the first of January of that year. */
export function readByPattern(text: string, pattern: string): bigint {
  const found = readerOf(pattern)(text);
  const {
    clockHour = 0,
    half = 1,
    hour = clockHour + 12 * (half - 1),
    minute = 0,
    second = 0,
    nanos = 0,
  } = found ?? {};
  const days = found && daysOf(found);
  const zone = found?.zone === undefined ? undefined : zoneIfAny(found.zone);
  if (days === undefined || !(clockHour < 12 && hour < 24 && minute < 60 && second < 60) || (found?.zone && !zone))
    throw invalidInput(`${JSON.stringify(text.slice(0, 80))} does not fit the pattern ${JSON.stringify(pattern)}`);
  const time = BigInt(3600 * hour + 60 * minute + second) * NANOS_PER.s + BigInt(nanos);
  return instantOf({ nanos: BigInt(days) * NANOS_PER.day + time, zone });
}
