// What every reader of outside files takes and gives.
import type { RecordBatch } from "apache-arrow";
import { type Checks, expecting, isFunction, isSignal } from "../dataset/common/check-options.js";
import type { SchemaInput } from "../schema/arrow.js";

/**
 * Data that a write accepts. Nothing is read until it is iterated, and it can be iterated again unless its input is
 * a stream. It always yields at least one batch, an empty one if need be, so that the schema travels.
 */
export type Source = AsyncIterable<RecordBatch>;

/** A path, a `file:` URL, or the bytes themselves. */
export type SourceInput =
  string | URL | Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

export interface SourceOptions {
  /** The types of some or all columns. The others keep the type that the input gives them. */
  readonly schema?: SchemaInput;
  readonly signal?: AbortSignal;
  /** Told of whatever was renamed, skipped or left as text. */
  onWarning?(message: string): void;
}

export const SOURCE_CHECKS: Checks<SourceOptions> = {
  schema: expecting("an Arrow Schema or text", (value) => typeof value === "string" || typeof value === "object"),
  signal: isSignal,
  onWarning: isFunction,
};
