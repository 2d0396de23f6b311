// What a cloud back end supplies. CloudStore adds retries, time limits and the rest of the storage contract.
import type { PartUpload } from "../part-writer.js";
import type { ByteRange, ListPage } from "../store.js";

export interface Download {
  readonly body: AsyncIterable<Uint8Array>;
  readonly contentLength?: number;
  /** Absent when the body is the whole object. */
  readonly contentRange?: string;
}

export interface ListRequest {
  /** Empty, or ends in a slash. */
  readonly prefix: string;
  readonly delimiter?: string;
  readonly limit: number;
  readonly pageToken?: string;
}

/** What a failed request means. "missing" is said of an object only, never of its bucket. */
export type Verdict = "missing" | "taken" | "past the end" | "transient" | "fatal";

/** Makes a request, and repeats it after a failure that may pass. `size` is the number of bytes that it uploads. */
export type Send = <T>(request: (signal: AbortSignal) => Promise<T>, size?: number) => Promise<T>;

/** Each call is one attempt, and rejects with whatever the SDK threw. */
export interface Service {
  /** Set for a server other than the vendor's own, which may ignore the condition of a write. */
  readonly isCustom: boolean;
  /** `range` is never empty. */
  get(path: string, range: ByteRange | undefined, signal: AbortSignal): Promise<Download>;
  sizeOf(path: string, signal: AbortSignal): Promise<number>;
  /** Folders come with their closing slash. */
  list(request: ListRequest, signal: AbortSignal): Promise<ListPage>;
  put(path: string, bytes: Uint8Array, ifAbsent: boolean, signal: AbortSignal): Promise<void>;
  delete(path: string, signal: AbortSignal): Promise<void>;
  /** `sendAnyway` goes on after the caller's abort, so that an upload is never begun without being discarded. */
  beginUpload(path: string, send: Send, sendAnyway: Send): Promise<PartUpload<string>>;
  /** Undefined leaves the verdict to the HTTP status. */
  judge(failure: Failure): Verdict | undefined;
  /** Whether the SDK may have made attempts of its own before the one that ended in `error`. */
  mayHaveRepeated(error: unknown): boolean;
}

export interface Failure {
  readonly status?: number;
  /** The service's name for the error, or the system's. */
  readonly code?: string;
}

/** The value of a Range header. */
export function rangeHeader(range: ByteRange): string {
  return "suffix" in range ? `bytes=-${range.suffix}` : `bytes=${range.offset}-${range.offset + range.length - 1}`;
}
