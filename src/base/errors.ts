// The errors of this library.
import { brand } from "./brand.js";

export type LanceErrorCode =
  | "TABLE_ALREADY_EXISTS"
  | "NO_SUCH_TABLE"
  | "NOT_FOUND"
  | "SCHEMA_MISMATCH"
  | "INVALID_INPUT"
  | "UNSUPPORTED"
  | "CORRUPT"
  | "COMMIT_CONFLICT"
  | "COMMIT_UNKNOWN"
  | "STORAGE"
  | "LIMIT_EXCEEDED";

/** Every failure of this library. Branch on `code`; the message is for people. */
export class LanceError extends Error {
  override readonly name = "LanceError";
  readonly code: LanceErrorCode;

  constructor(code: LanceErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** The failure of a request that is known to have had no effect. */
export class Refused extends LanceError {}

brand(LanceError, "LanceError");
brand(Refused, "Refused");

export function hasCode(error: unknown, code: LanceErrorCode): error is LanceError {
  return error instanceof LanceError && error.code === code;
}

export function invalidInput(message: string, cause?: unknown): LanceError {
  return new LanceError("INVALID_INPUT", message, cause === undefined ? undefined : { cause });
}

export function corrupt(message: string, cause?: unknown): LanceError {
  return new LanceError("CORRUPT", message, cause === undefined ? undefined : { cause });
}

export function unsupported(message: string): LanceError {
  return new LanceError("UNSUPPORTED", message);
}

export function limitExceeded(message: string): LanceError {
  return new LanceError("LIMIT_EXCEEDED", message);
}

export function messageOf(error: unknown): string {
  // Not `instanceof`: under a test runner such as Jest, the runtime's own errors come from another realm.
  return typeof error === "object" && error !== null && "message" in error ? String(error.message) : String(error);
}
