// Where CAST in a filter follows the native engine, and the conversion of seconds that both dialects have.
import { parseInstant } from "../column/temporal.js";
import { type DataType, INT64 } from "../schema/types.js";
import { type Bound, type Conversions, type Convert, rowWise } from "./bound-expression.js";
import { converter, isMoment, isNumber, refuse } from "./cast.js";
import { divide, multiply, powerOfTen, rangeCheck, ratioOf, scaleOf } from "./exact.js";
import { asExact } from "./vector.js";
import { instantAt, zoneNamed } from "./zones.js";

const SHORT_DATE = /^(\d{4})(\d\d)(\d\d)$|^([+-]\d{4,6}|\d{4})-(\d\d?)-(\d\d?)$/;
const ZONE_AT_END = /^(.*:\d\d(?:\.\d+)?) ?([A-Z][A-Za-z][\w/+-]*)$/;

/** Beyond ISO 8601, a date may be 20240105 or 2024-1-5, and a timestamp may end in the name of a zone. */
function textToMoment(from: DataType, to: DataType): Convert | undefined {
  const fromIso = converter(from, to, false);
  const fromInstant = converter({ kind: "timestamp", unit: "ns", zone: "UTC" }, to, false);
  if (!fromIso || !fromInstant) return undefined;
  return (value) => {
    const [, clock, zone] = ZONE_AT_END.exec(String(value)) ?? [];
    if (zone) return fromInstant(instantAt(parseInstant(clock) ?? refuse(value, to), "ns", zoneNamed(zone)));
    const [year, ...others] = SHORT_DATE.exec(String(value))?.slice(1).filter(Boolean) ?? [];
    if (!year || to.kind !== "date") return fromIso(value);
    const isoYear = /^\d/.test(year) ? year : year[0] + year.slice(1).padStart(6, "0");
    return fromIso([isoYear, ...others.map((digits) => digits.padStart(2, "0"))].join("-"));
  };
}

/** The number of a date or a timestamp is its stored count. */
export const nativeConversions: Conversions = (from, to, isLossless) => {
  if (isLossless) return undefined;
  if (from.kind === "string" && isMoment(to)) return textToMoment(from, to);
  if (isMoment(from) && isNumber(to)) return converter(INT64, to, false);
  const [, down] = ratioOf(from, to);
  if (from.kind === "timestamp" && to.kind === "timestamp" && down !== 1)
    return (value) => divide(asExact(value), down, "toward zero");
  const toCount = isNumber(from) && isMoment(to) && converter(from, INT64, false);
  if (!toCount) return undefined;
  const check = rangeCheck(to);
  return (value) => check(asExact(toCount(value)));
};

/** From seconds to microseconds. What is finer is cut off. */
export function secondsToMicros(from: DataType): Convert {
  const [check, down] = [rangeCheck(INT64), powerOfTen(scaleOf(from))];
  const fromFloat = from.kind === "float" && converter({ ...from, bits: 64 }, INT64, false);
  if (fromFloat) return (value) => fromFloat(Number(value) * 1e6);
  return (value) => check(divide(multiply(asExact(value), 1e6), down, "toward zero"));
}

export function fromSeconds(seconds: Bound, type: DataType): Bound {
  const convert = secondsToMicros(seconds.type);
  return rowWise(type, [seconds], ([value]) => convert(value));
}
