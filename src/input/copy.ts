// Deep copies of a caller's values, which the caller may go on to change.
import { bytesOf } from "../base/bytes.js";
import { limitExceeded } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { asStored, isStored, nanosOf, withNanos } from "../column/exact-values.js";
import { isDate, isMap, isRecord, tagOf } from "./bad-value.js";
import { isBlobLike, isStream, STREAM_WEIGHT } from "./blobs.js";
import { isArrowVector } from "./nested-builders.js";

/** A value of a row, in a form that a write takes alike. Adds its size to `total`. Blobs and streams are kept. */
export function copyValue(value: unknown, total = { bytes: 0 }, depth = 0): unknown {
  total.bytes += typeof value === "string" ? 8 + value.length : 8;
  if (typeof value !== "object" || value === null) return value;
  checkDepth(depth);
  const copy = (inner: unknown): unknown => copyValue(inner, total, depth + 1);
  if (isBlobLike(value) || isStream(value)) {
    total.bytes += isBlobLike(value) ? value.size : STREAM_WEIGHT;
    return value;
  }
  if (Array.isArray(value)) return isStored(value) ? asStored(value.map(copy)) : value.map(copy);
  if (isRecord(value)) {
    const record: Record<string, unknown> = Object.create(null);
    for (const key in value) record[key] = copy(value[key]);
    return record;
  }
  if (isDate(value)) return withNanos(new Date(value.getTime()), nanosOf(value));
  if (isMap(value)) return new Map([...value].map(([key, entry]) => [copy(key), copy(entry)]));
  if (isArrowVector(value)) return Array.from(value, copy);
  if (tagOf(value) === "URL") return new URL(String(value));
  if (!ArrayBuffer.isView(value) && !(value instanceof ArrayBuffer)) return value;
  total.bytes += value.byteLength;
  // A Buffer's own `slice` gives a view, not a copy.
  if (value instanceof Uint8Array) return bytesOf(value).slice();
  return "slice" in value && typeof value.slice === "function" ? value.slice(0) : value;
}

/** An argument or an option. Only plain data is copied: a store, a signal or a schema stays itself. */
export function copyArgument<T>(value: T, depth?: number): T;
export function copyArgument(value: unknown, depth = 0): unknown {
  checkDepth(depth);
  const copy = (inner: unknown): unknown => copyArgument(inner, depth + 1);
  if (!isRecord(value)) return Array.isArray(value) ? value.map(copy) : copyValue(value);
  const isPlain = [null, Object.prototype].includes(Object.getPrototypeOf(value));
  const entries = Object.entries(value);
  if (!isPlain || entries.some(([, entry]) => typeof entry === "function")) return value;
  return Object.fromEntries(entries.map(([key, entry]) => [key, copy(entry)]));
}

/** A level of a type is at most three of a value, as with a field of an Arrow schema. */
function checkDepth(depth: number): void {
  if (depth > 4 * LIMITS.nestingDepth)
    throw limitExceeded(`A value nests deeper than ${LIMITS.nestingDepth} levels, or holds itself`);
}
