// The spellings of dates and timestamps that Spark reads without a pattern, and the one that it writes.
import { hasCode } from "../../base/errors.js";
import { daysFromCivil, floorDivide, MS_PER_DAY, NANOS_PER } from "../../column/temporal.js";
import { dateOf } from "../../expr/functions/dates.js";
import { instantAt, type Zone, zoneNamed } from "../../expr/zones.js";

const DATE_TEXT = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME_TEXT = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?\s*(.*))?)?$/s;
/** ISO 8601 also has an offset after the minutes. */
const MINUTES_AND_OFFSET = /^(\d\d:\d\d) ?(Z|[+-].*)$/i;

/** A time as clocks show it, and their zone if the text names one. */
export interface Reading {
  readonly nanos: bigint;
  readonly zone?: Zone;
}

export function instantOf({ nanos, zone }: Reading): bigint {
  return zone ? BigInt(instantAt(nanos, "ns", zone)) : nanos;
}

export function zoneIfAny(name: string): Zone | undefined {
  try {
    return zoneNamed(name === "z" ? "Z" : name);
  } catch (error) {
    if (hasCode(error, "INVALID_INPUT")) return undefined;
    throw error;
  }
}

/** Such as "2024", "2024-1-5" or "2024-01-05T…". Whatever follows the day is left in `rest`. */
export function readDate(text: string): { days: number; rest?: string } | undefined {
  const [whole, year, month = 1, day = 1, rest] = DATE_TEXT.exec(text) ?? [];
  const days = whole ? daysFromCivil(Number(year), Number(month), Number(day)) : undefined;
  return days === undefined ? undefined : { days, rest };
}

/** A time without a date lies on the day of `now`. */
export function readTimestamp(text: string, now: Date): Reading | undefined {
  const isTimeOnly = /^(T|\d\d?:)/.test(text);
  const date = isTimeOnly ? { days: 0, rest: text.replace(/^T/, "") } : readDate(text.replace(/(?<=\d)t(?=\d)/, "T"));
  if (!date) return undefined;
  const clock = TIME_TEXT.exec((date.rest ?? "0").replace(MINUTES_AND_OFFSET, "$1:00$2"));
  if (!clock) return undefined;
  const [hours, minutes, seconds] = clock.slice(1, 4).map((digits = "0") => Number(digits));
  const [fraction = "", zoneName] = clock.slice(4);
  const zone = zoneName ? zoneIfAny(zoneName) : undefined;
  if (hours > 23 || minutes > 59 || seconds > 59 || (zoneName && !zone)) return undefined;
  const today = Math.floor((now.getTime() + 1000 * (zone?.(now.getTime()) ?? 0)) / MS_PER_DAY);
  const time =
    BigInt(3600 * hours + 60 * minutes + seconds) * NANOS_PER.s + BigInt(fraction.slice(0, 9).padEnd(9, "0"));
  return { nanos: BigInt(isTimeOnly ? today : date.days) * NANOS_PER.day + time, zone };
}

export const padded = (number: number, digits: number): string => String(number).padStart(digits, "0");

/** A year of more digits than asked for has a sign, as a negative one does. */
export function printYear(year: number, digits = 4): string {
  const sign = year < 0 ? "-" : digits >= 4 && year >= 10 ** digits ? "+" : "";
  return sign + padded(Math.abs(year), digits);
}

/** The whole second, and the nine digits after it. */
export function splitSecond(nanos: bigint): [Date, string] {
  const seconds = floorDivide(nanos, NANOS_PER.s);
  return [dateOf(1000 * Number(seconds)), padded(Number(nanos - seconds * NANOS_PER.s), 9)];
}

export function printDate(nanos: bigint): string {
  const [date] = splitSecond(nanos);
  return `${printYear(date.getUTCFullYear())}-${padded(date.getUTCMonth() + 1, 2)}-${padded(date.getUTCDate(), 2)}`;
}

/** Without zeros at the end of the fraction. */
export function printTime(nanos: bigint): string {
  const [date, fraction] = splitSecond(nanos);
  return date.toISOString().slice(-13, -5) + `.${fraction}`.replace(/\.?0*$/, "");
}
