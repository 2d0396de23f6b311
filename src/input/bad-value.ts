// A value that cannot be stored. It is thrown where the value is met, and learns its row on the way out.
import { LanceError, type LanceErrorCode } from "../base/errors.js";

export class BadValue extends Error {
  constructor(
    /** The column, with the names of nested fields after dots. */
    readonly path: string,
    readonly problem: string,
    /** Position in the column being converted. Lists replace it with their own as it passes through them. */
    public index = 0,
    readonly code: LanceErrorCode = "INVALID_INPUT",
  ) {
    super(`Column "${path}": ${problem}`);
  }
}

export function nullInRequired(path: string, index = 0): BadValue {
  return new BadValue(path, "the value is null or missing, but the field is required", index);
}

/** The error to show for `error`, given the row of the input at which index 0 lies. */
export function atRow(error: unknown, firstRow: number): unknown {
  if (!(error instanceof BadValue)) return error;
  const row = firstRow + error.index;
  return new LanceError(error.code, `${error.path ? `Column "${error.path}", row` : "Row"} ${row}: ${error.problem}`);
}

/** Runs `work` on some rows of an input, and reports a bad value at the row that `rowOf` gives for its position. */
export function inRows<T>(rowOf: (position: number) => number, work: () => T): T {
  try {
    return inParent(rowOf, work);
  } catch (error) {
    throw atRow(error, 0);
  }
}

/** Runs `work` on the items of lists, and reports a bad item at the list that holds it. */
export function inParent<T>(parentOf: (item: number) => number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof BadValue) error.index = parentOf(error.index);
    throw error;
  }
}

export function childPath(path: string, name: string): string {
  return path ? `${path}.${name}` : name;
}

/** The built-in kind of an object, such as "Date". Unlike `instanceof`, this holds across realms. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || tagOf(value) === "Date";
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || tagOf(value) === "Map";
}

/** An object whose keys are its content: not an array, a Date, a Map and so on. Arrow's row proxies count. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  return Object.getPrototypeOf(value) === Object.prototype || ["Object", "Row"].includes(tagOf(value));
}

export function isStringRecord(value: unknown): value is Record<string, string> {
  return isRecord(value) && Object.values(value).every((entry) => typeof entry === "string");
}

/** A short form of any value, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (isDate(value)) return Number.isNaN(value.getTime()) ? "an invalid Date" : value.toISOString();
  if (Array.isArray(value)) return `an array of ${value.length}`;
  const tag = tagOf(value);
  return `${/^[AEIO]/.test(tag) ? "an" : "a"} ${tag === "Object" ? "object" : tag}`;
}
