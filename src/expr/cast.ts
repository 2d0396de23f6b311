// Conversions between types: those that CAST asks for, and those that happen unasked.

import { decodeUtf8 } from "../base/bytes.js";
import { hasCode, invalidInput, LanceError } from "../base/errors.js";
import { formatDecimal, parseDecimal } from "../column/decimal.js";
import { float32Text } from "../column/numbers.js";
import { formatTemporal, NANOS_PER, parseInstant, parseTimeOfDay, type TemporalType } from "../column/temporal.js";
import { isUtf8 } from "../column/utf8.js";
import { describeValue } from "../input/bad-value.js";
import { formatType } from "../schema/type-text.js";
import { childrenOf, type DataType, FLOAT64, INT64, NULL, valueTypeOf, withChildren } from "../schema/types.js";
import { type Bound, type Conversions, type Convert, constant, rowWise, wrongTypes } from "./bound-expression.js";
import { divide, multiply, type Rounding, rangeCheck, ratioOf, remainder, scaleOf, wholeDigitsOf } from "./exact.js";
import { decimalOf } from "./parse-type.js";
import { asBytes, asExact, asItems, computedType, type Exact, toExact, type Value } from "./vector.js";
import { clockAt, formatOffset, instantAt, zoneOf } from "./zones.js";

/** "lossless" refuses a value that would change, except that floats round. "try" gives null where "explicit" fails. */
export type CastMode = "explicit" | "try" | "lossless";

export const isExactNumber = ({ kind }: DataType): boolean => kind === "int" || kind === "decimal";
export const isNumber = (type: DataType): boolean => isExactNumber(type) || type.kind === "float";
export const isMoment = ({ kind }: DataType): boolean => kind === "date" || kind === "timestamp";
export const isList = ({ kind }: DataType): boolean => kind === "list" || kind === "fixedList";

/** Whether both hold counts of the same quantity, perhaps in different units. */
export function isSameMeasure(a: DataType, b: DataType): boolean {
  return (isExactNumber(a) && isExactNumber(b)) || (isMoment(a) && isMoment(b)) || ("unit" in a && a.kind === b.kind);
}

/** The result has the type in which `to` is computed. */
export function cast(given: Bound, to: DataType, mode: CastMode, conversions?: Conversions): Bound {
  const type = computedType(to);
  const operand = (isExactNumber(type) && given.exact) || given;
  if (formatType(operand.type) === formatType(type)) return operand;
  const convert = converter(operand.type, type, mode === "lossless", conversions);
  if (!convert)
    throw new LanceError(
      "SCHEMA_MISMATCH",
      `${formatType(operand.type)} cannot be converted to ${formatType(to)}${mode === "lossless" ? " without a CAST" : ""}`,
    );
  return rowWise(type, [operand], ([value]) => {
    try {
      return convert(value);
    } catch (error) {
      if (mode === "try" && hasCode(error, "INVALID_INPUT")) return null;
      throw error;
    }
  });
}

/** Undefined unless the text is a number of at most 76 digits. */
export function decimalLiteral(digits: string): Bound | undefined {
  const parsed = parseDecimal(digits);
  if (!parsed) return undefined;
  const scale = Math.max(0, parsed.scale);
  const unscaled = parsed.unscaled * 10n ** BigInt(scale - parsed.scale);
  const precision = Math.max(String(unscaled).replace("-", "").length, scale);
  return precision > 76 ? undefined : constant(decimalOf(precision, scale), toExact(unscaled));
}

export function refuse(value: Value, to: DataType): never {
  throw invalidInput(`${describeValue(value)} cannot be converted to ${formatType(to)}`);
}

/** A number has more decimal places than the type that it is to be stored as. */
export class LostDigits extends LanceError {
  constructor(
    private readonly digits: string,
    private readonly to: DataType,
    expression = "…",
  ) {
    const cure = `round(${expression}, ${scaleOf(to)})`;
    super("INVALID_INPUT", `${digits} cannot be converted to ${formatType(to)} without losing digits. Write ${cure}`);
  }

  /** With the expression that gave the number. */
  from(expression: string | undefined): LostDigits {
    return new LostDigits(this.digits, this.to, expression);
  }
}

export function converter(
  stored: DataType,
  to: DataType,
  isLossless: boolean,
  conversions?: Conversions,
): Convert | undefined {
  const from = valueTypeOf(stored);
  if (from.kind === "null" || formatType(from) === formatType(to)) return (value) => value;
  const own = conversions?.(from, to, isLossless);
  if (own) return own;
  if (isMoment(from) && isMoment(to)) return momentConverter(from, to, isLossless);
  if (isSameMeasure(from, to)) {
    const rescale = rescaler(from, to, isLossless);
    return (value) => rescale(asExact(value));
  }
  if (childrenOf(to).length > 0) return nestedConverter(from, to, isLossless, conversions);
  if (to.kind === "float" && isNumber(from))
    return (value) => toFloat(from.kind === "decimal" ? formatDecimal(BigInt(asExact(value)), from.scale) : value, to);
  if (from.kind === "float" && isExactNumber(to)) {
    return (value) =>
      fromDigits(
        Number.isInteger(value) ? String(BigInt(Number(value))) : floatText(Number(value), from.bits),
        to,
        isLossless,
      );
  }
  if (from.kind === "string" && (!isLossless || "unit" in to || to.kind === "decimal" || to.kind === "string"))
    return fromText(to, isLossless);
  if (to.kind === "binary" && (from.kind === "binary" || from.kind === "fixedBinary")) return (value) => value;
  if (isLossless) return undefined;
  if (to.kind === "string") return toText(from);
  if (to.kind === "bool" && isNumber(from)) return (value) => (Number(value) === 0 ? 0 : 1);
  return from.kind === "bool" && isNumber(to) ? converter(INT64, to, false) : undefined;
}

function rescaler(from: DataType, to: DataType, isLossless: boolean): (value: Exact) => Exact {
  const [up, down] = ratioOf(from, to);
  const check = rangeCheck(to);
  const rounding: Rounding = to.kind === "decimal" ? "half up" : to.kind === "int" ? "toward zero" : "floor";
  return (value) => {
    if (down === 1) return check(multiply(value, up));
    if (isLossless && remainder(value, down) !== 0) {
      const text = String(toText(from)?.(value));
      throw isExactNumber(to) ? new LostDigits(text, to) : refuse(text, to);
    }
    return check(divide(value, down, rounding));
  };
}

/**
 * A date, or a timestamp without a zone, is what the clocks show in the zone of the other type. Only CAST to a
 * timestamp without a zone gives those of UTC, as in the native engine.
 */
function momentConverter(from: DataType, to: DataType, isLossless: boolean): Convert {
  const rescale = rescaler(from, to, isLossless);
  const [source, target] = [zoneOf(from), zoneOf(to)];
  if (source && from.kind === "timestamp" && to.kind === "date")
    return (value) => rescale(clockAt(asExact(value), from.unit, source));
  if (target && to.kind === "timestamp" && !("zone" in from && from.zone))
    return (value) => instantAt(rescale(asExact(value)), to.unit, target);
  return (value) => rescale(asExact(value));
}

function nestedConverter(
  from: DataType,
  to: DataType,
  isLossless: boolean,
  conversions?: Conversions,
): Convert | undefined {
  const [sources, targets] = [childrenOf(from), childrenOf(to)];
  if (!(isList(from) ? isList(to) : from.kind === to.kind) || sources.length !== targets.length) return undefined;
  // Fields go by name when both sides have the same names, and otherwise by position.
  const named = targets.map(({ name }) => sources.findIndex((source) => source.name === name));
  const places = named.includes(-1) ? targets.map((_, i) => i) : named;
  const converters = targets.map((target, i) =>
    converter(sources[places[i]].type, target.type, isLossless, conversions),
  );
  if (!converters.every((convert) => convert !== undefined)) return undefined;
  const apply = (i: number, value: Value): Value => (value === null ? null : converters[i](value));
  if (to.kind === "struct") return (value) => places.map((place, i) => apply(i, asItems(value)[place]));
  return (value) => asItems(value).map((item) => apply(0, item));
}

function toFloat(value: Value, to: DataType): number {
  const number = Number(value);
  const rounded = to.kind === "float" && to.bits === 32 ? Math.fround(number) : number;
  return Number.isFinite(rounded) || !Number.isFinite(number) ? rounded : refuse(value, to);
}

export function fromDigits(text: string, to: DataType, isLossless: boolean): Exact {
  const { unscaled, scale } = parseDecimal(text) ?? refuse(text, to);
  return rescaler(decimalOf(76, scale), to, isLossless)(toExact(unscaled));
}

function fromText(to: DataType, isLossless: boolean): Convert | undefined {
  const trimmed =
    (read: (text: string) => Value | undefined): Convert =>
    (value) =>
      read(String(value).trim()) ?? refuse(value, to);
  if (to.kind === "string") return (value) => value;
  if (to.kind === "binary") return asBytes;
  if (isExactNumber(to))
    return trimmed((text) =>
      to.kind === "int" && !/^[+-]?\d+$/.test(text) ? undefined : fromDigits(text, to, isLossless),
    );
  if (to.kind === "bool")
    return trimmed((text) => (/^(t|true|y|yes|1)$/i.test(text) ? 1 : /^(f|false|n|no|0)$/i.test(text) ? 0 : undefined));
  if (to.kind === "float") {
    return trimmed((text) =>
      parseDecimal(text) || /^(nan|[+-]?inf(inity)?)$/i.test(text)
        ? toFloat(text.replace(/inf.*/i, "Infinity"), to)
        : undefined,
    );
  }
  if (!isMoment(to) && to.kind !== "time") return undefined;
  if (to.kind === "time") {
    const rescale = rescaler({ kind: "time", unit: "ns" }, to, isLossless);
    return trimmed((text) => {
      const nanos = parseTimeOfDay(text);
      return nanos === undefined ? undefined : rescale(toExact(nanos));
    });
  }
  const [fromClock, fromInstant] = [undefined, "UTC"].map((zone) =>
    momentConverter({ kind: "timestamp", unit: "ns", zone }, to, isLossless),
  );
  return trimmed((text) => {
    const nanos = parseInstant(text);
    return nanos === undefined ? undefined : (hasOffset(text) ? fromInstant : fromClock)(toExact(nanos));
  });
}

/** For an ISO 8601 date or timestamp. */
export const hasOffset = (text: string): boolean => /:.*[z+-]/i.test(text);

function floatText(value: number, bits: number): string {
  return Object.is(value, -0) ? "-0" : bits < 64 ? float32Text(value) : String(value);
}

function toText(from: DataType): Convert | undefined {
  if (from.kind === "bool") return (value) => String(value === 1);
  if (isExactNumber(from)) return (value) => formatDecimal(BigInt(asExact(value)), scaleOf(from));
  if (from.kind === "float") return (value) => floatText(Number(value), from.bits).replace(/^-?\d+$/, "$&.0");
  if ("unit" in from) return (value) => temporalText(asExact(value), from);
  if (from.kind !== "binary" && from.kind !== "fixedBinary") return undefined;
  return (value) => {
    const bytes = asBytes(value);
    return isUtf8(bytes, 0, bytes.length) ? decodeUtf8(bytes) : refuse(value, { kind: "string", large: false });
  };
}

/** In the zone of the type. A fraction of a second has 3, 6 or 9 digits. */
function temporalText(count: Exact, type: TemporalType): string {
  const zone = zoneOf(type);
  const clock = zone && type.kind === "timestamp" ? clockAt(count, type.unit, zone) : count;
  const text = formatTemporal(BigInt(clock), type).replace(/(\.(?:\d{3})*?)(?:000)*(?=Z?$)/, (_, kept) =>
    kept === "." ? "" : kept,
  );
  const seconds = ((BigInt(clock) - BigInt(count)) * NANOS_PER[type.unit]) / NANOS_PER.s;
  return text.replace("Z", formatOffset(Number(seconds)));
}

/** A type that holds the values of both. */
export function commonType(first: DataType, second: DataType): DataType | undefined {
  const [a, b] = [computedType(first), computedType(second)];
  if (a.kind === "null" || formatType(a) === formatType(b)) return b;
  if (b.kind === "null") return a;
  if (a.kind === "int" && b.kind === "int") {
    const needed = Math.max(
      ...[a, b].map((type) => (a.signed === b.signed || type.signed ? type.bits : 2 * type.bits)),
    );
    const bits = ([8, 16, 32, 64] as const).find((size) => size === needed);
    if (bits) return { kind: "int", bits, signed: a.signed || b.signed };
  }
  if (isExactNumber(a) && isExactNumber(b)) {
    const scale = Math.max(scaleOf(a), scaleOf(b));
    return decimalOf(Math.max(wholeDigitsOf(a), wholeDigitsOf(b)) + scale, scale);
  }
  if (isNumber(a) && isNumber(b)) return FLOAT64;
  if (isSameMeasure(a, b)) {
    const finer = ratioOf(a, b)[1] === 1 && (b.kind !== "date" || a.kind === "date") ? b : a;
    const timestamps = [a, b].filter((type) => type.kind === "timestamp");
    if (timestamps.length === 0) return finer;
    return { ...(finer.kind === "timestamp" ? finer : timestamps[0]), zone: timestamps.find(({ zone }) => zone)?.zone };
  }
  if (a.kind === "string" && "unit" in b) return b;
  if (b.kind === "string" && "unit" in a) return a;
  if (a.kind !== b.kind || childrenOf(a).length !== childrenOf(b).length) return undefined;
  const children = childrenOf(a).map((child, i) => commonType(child.type, childrenOf(b)[i].type));
  if (!children.every((child) => child !== undefined)) return undefined;
  return withChildren(
    a,
    childrenOf(a).map((child, i) => ({ ...child, type: children[i] })),
  );
}

/** The arguments, all of one type. */
export function unify(given: readonly Bound[]): { type: DataType; args: Bound[] } {
  const args = given.some(({ type }) => type.kind === "decimal")
    ? given.map((argument) => argument.exact ?? argument)
    : given;
  let type: DataType = NULL;
  for (const argument of args) {
    const common = commonType(type, argument.type);
    if (!common) throw wrongTypes({ ...argument, type }, argument);
    type = common;
  }
  return { type, args: args.map((argument) => cast(argument, type, "lossless")) };
}

/** A date, or a timestamp without a zone, as the instant at which the clocks of the other type's zone show it. */
export function inZoneOf(other: DataType, moment: Bound): Bound {
  const { type } = moment;
  if (other.kind !== "timestamp" || !zoneOf(other) || !isMoment(type) || ("zone" in type && type.zone)) return moment;
  return cast(moment, { ...other, unit: type.kind === "timestamp" ? type.unit : "ms" }, "lossless");
}
