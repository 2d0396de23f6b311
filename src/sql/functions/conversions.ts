// Where Spark's CAST differs from that of filters.

import { unsupported } from "../../base/errors.js";
import { NANOS_PER } from "../../column/temporal.js";
import type { Conversions, Convert } from "../../expr/bound-expression.js";
import { converter, fromDigits, isMoment, isNumber, refuse } from "../../expr/cast.js";
import { divide } from "../../expr/exact.js";
import { secondsToMicros } from "../../expr/native-casts.js";
import { decimalOf } from "../../expr/parse-type.js";
import { asExact, type Exact, toExact, type Value } from "../../expr/vector.js";
import { formatType } from "../../schema/type-text.js";
import { childrenOf, type DataType, INT64 } from "../../schema/types.js";
import { instantOf, printDate, printTime, readDate, readTimestamp } from "./date-text.js";

const NANOS: DataType = { kind: "timestamp", unit: "ns" };
const MICROS: DataType = { kind: "timestamp", unit: "us" };

export function nanosOf(value: Value, type: DataType): bigint {
  return BigInt(asExact(value)) * ("unit" in type ? NANOS_PER[type.unit] : 1n);
}

/** First `step`, which gives a value of `middle`, and then the common conversion. */
function by(middle: DataType, step: Convert, to: DataType, isLossless = false): Convert | undefined {
  const finish = converter(middle, to, isLossless);
  return finish && ((value) => finish(step(value)));
}

/** A date, and a timestamp without a zone, are what the text shows, whatever its offset. */
function textToMoment(to: DataType, isLossless: boolean, now: Date): Convert | undefined {
  const read = (text: string): bigint | undefined => {
    if (to.kind === "date" && !isLossless) {
      const date = readDate(text);
      return date && BigInt(date.days) * NANOS_PER.day;
    }
    const reading = readTimestamp(text, now);
    return reading && (to.kind === "timestamp" && to.zone ? instantOf(reading) : reading.nanos);
  };
  return by(NANOS, (value) => toExact(read(String(value).trim()) ?? refuse(value, to)), to, isLossless);
}

function printInterval(nanos: bigint): string {
  const size = nanos < 0n ? -nanos : nanos;
  return `INTERVAL '${nanos < 0n ? "-" : ""}${size / NANOS_PER.day} ${printTime(size % NANOS_PER.day)}' DAY TO SECOND`;
}

function momentToText(from: DataType): Convert | undefined {
  const print = {
    date: printDate,
    time: printTime,
    timestamp: (nanos: bigint): string => `${printDate(nanos)} ${printTime(nanos)}`,
    duration: printInterval,
  };
  return "unit" in from ? (value) => print[from.kind](nanosOf(value, from)) : undefined;
}

/** The number of a timestamp is its seconds since 1970. */
function timestampToNumber(from: DataType, to: DataType): Convert | undefined {
  const nanos = (value: Value): Exact => toExact(nanosOf(value, from));
  if (to.kind === "int") return by(INT64, (value) => divide(nanos(value), 1e9, "floor"), to);
  return by(decimalOf(38, 9), nanos, to);
}

export function sparkConversions(now: Date): Conversions {
  return (from, to, isLossless) => {
    if (from.kind === "string" && isMoment(to)) return textToMoment(to, isLossless, now);
    if (isLossless) return undefined;
    if (to.kind === "string" && childrenOf(from).length > 0)
      throw unsupported(`Converting ${formatType(from)} to text is not supported. Use to_json`);
    if (to.kind === "string") return momentToText(from);
    if (from.kind === "timestamp" && isNumber(to)) return timestampToNumber(from, to);
    if (isNumber(from) && to.kind === "timestamp") return by(MICROS, secondsToMicros(from), to);
    // A float counts with the fewest digits that tell it from other doubles.
    if (from.kind === "float" && to.kind === "decimal") return (value) => fromDigits(String(value), to, false);
    if (from.kind === "string" && to.kind === "float")
      return by(from, (value) => String(value).replace(/(?<=[\d.])[df]\s*$/i, ""), to);
    return undefined;
  };
}
