// Errors keep their codes, and gain the words by which callers of `@lancedb/lancedb` tell them apart.
import { LanceError, type LanceErrorCode, unsupported } from "../base/errors.js";

/** The first row that fits gives the words. */
const WORDS: readonly (readonly [LanceErrorCode, RegExp, (table: string) => string])[] = [
  ["TABLE_ALREADY_EXISTS", /^/, (table) => `Table '${table}' already exists`],
  ["NO_SUCH_TABLE", /^/, (table) => `Table '${table}' was not found`],
  ["COMMIT_CONFLICT", /^/, () => "Commit conflict"],
  ["INVALID_INPUT", /already has (an index|a tag|a branch)/, () => "It already exists"],
  ["NOT_FOUND", /has no (tag|branch)/, () => "It does not exist"],
  ["NOT_FOUND", /has no index/, () => "Lance index not found"],
  ["NOT_FOUND", /^/, () => "It was not found"],
  [
    "INVALID_INPUT",
    /null or missing, but the field is required/,
    () => "A column is declared as non-nullable but contains null values",
  ],
];

export function reworded(error: unknown, table: string): unknown {
  if (!(error instanceof LanceError)) return error;
  const words = WORDS.find(([code, pattern]) => code === error.code && pattern.test(error.message))?.[2](table);
  if (!words || error.message.startsWith(words)) return error;
  return new LanceError(error.code, `${words}: ${error.message}`, { cause: error });
}

export async function withWords<T>(table: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw reworded(error, table);
  }
}

export function notSupported(what: string): LanceError {
  return unsupported(`${what} is not supported by lance-ts`);
}

export type Lacking = (...args: unknown[]) => Promise<never>;

/** A function that rejects with its own name. */
export function lacking(name: string): Lacking {
  return () => Promise.reject(notSupported(name));
}

/** Runs `work` with a signal that ends it after so many milliseconds. */
export async function within<T>(
  ms: number | undefined,
  words: string,
  work: (signal?: AbortSignal) => Promise<T>,
): Promise<T> {
  if (ms === undefined) return work();
  const late = new LanceError("LIMIT_EXCEEDED", `${words} after ${ms} ms`);
  if (!(ms > 0)) throw late;
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(late), Math.min(ms, 2 ** 31 - 1));
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
  }
}
