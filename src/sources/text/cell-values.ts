// Text to the value that a column's builder takes. Text that does not fit is passed on, for the builder to refuse.
import { encodeUtf8 } from "../../base/bytes.js";
import { NANOS_PER } from "../../column/temporal.js";
import { Nanos } from "../../input/fixed-builders.js";
import { type DataType, type TypeOf, valueTypeOf } from "../../schema/types.js";
import { matchSpelledDate, parseIso, readSpelledDate } from "./moments.js";
import { exactInteger, isDigit, nonFiniteNumber, plainNumber } from "./numbers.js";
import type { DateOrder, DecimalMark } from "./options.js";

export interface Notation {
  readonly decimal: DecimalMark;
  readonly dateOrder: DateOrder;
}

export type TextConverter = (text: string) => unknown;

/** How databases, R, Python and spreadsheets write a missing value. */
export const MISSING: ReadonlySet<string> = new Set(["NA", "N/A", "n/a", "#N/A", "NULL", "null", "None", "\\N"]);

const BOOLEANS = new Map([
  ...["true", "t", "yes", "y", "1"].map((word) => [word, true] as const),
  ...["false", "f", "no", "n", "0"].map((word) => [word, false] as const),
]);

export function textConverter(dataType: DataType, { decimal, dateOrder }: Notation): TextConverter {
  const type = valueTypeOf(dataType);
  switch (type.kind) {
    case "bool":
      return (text) => BOOLEANS.get(text) ?? BOOLEANS.get(text.toLowerCase()) ?? text;
    case "int":
    case "duration":
      return (text) => smallInteger(text) ?? exactInteger(plainNumber(text, decimal) ?? "") ?? text;
    case "float":
      return (text) => {
        const plain = plainNumber(text, decimal);
        return plain === undefined ? (nonFiniteNumber(text) ?? text) : Number(plain);
      };
    case "decimal":
      return (text) => plainNumber(text, decimal) ?? text;
    case "date":
    case "timestamp":
      return momentConverter(type, dateOrder);
    case "time":
      return (text) => (text[1] === ":" ? `0${text}` : text);
    case "binary":
    case "fixedBinary":
      return encodeUtf8;
    default:
      return (text) => text;
  }
}

/** The value of up to 15 digits after an optional minus. */
export function smallInteger(text: string): number | undefined {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length === start || text.length - start > 15) return undefined;
  let value = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (!isDigit(code)) return undefined;
    value = 10 * value + code - 48;
  }
  return start === 0 ? value : 0 - value;
}

function momentConverter(type: TypeOf<"date" | "timestamp">, order: DateOrder): TextConverter {
  const nanosPerUnit = Number(NANOS_PER[type.unit]);
  return (text) => {
    let moment = parseIso(text);
    if (!moment) {
      const parts = matchSpelledDate(text);
      moment = parts && readSpelledDate(parts, order);
    }
    if (!moment) return type.kind === "timestamp" && /^-?\d{1,19}$/.test(text) ? BigInt(text) : text;
    const { seconds, nanos } = moment;
    const whole = type.unit === "day" ? seconds / 86_400 : seconds * (1e9 / nanosPerUnit);
    const count = whole + nanos / nanosPerUnit;
    const isExact = Number.isSafeInteger(whole) && nanos % nanosPerUnit === 0 && Number.isSafeInteger(count);
    return isExact ? BigInt(count) : new Nanos(BigInt(seconds) * NANOS_PER.s + BigInt(nanos), () => text);
  };
}

export function isNumberType(type: DataType): boolean {
  return ["int", "float", "decimal"].includes(valueTypeOf(type).kind);
}

export function isMomentType(type: DataType): boolean {
  return ["date", "timestamp"].includes(valueTypeOf(type).kind);
}
