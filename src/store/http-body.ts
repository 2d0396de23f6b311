// From the body of an HTTP response to the bytes that were asked for.
import { ignore } from "../base/async.js";
import { checkBufferSize, concatBytes } from "../base/bytes.js";
import type { ReadResult } from "./store.js";

/** Frees the connection of a response whose body is not wanted. */
export function discard(response: Response): void {
  response.body?.cancel().catch(ignore);
}

export function isEncoded(response: Response): boolean {
  return (response.headers.get("content-encoding") ?? "identity").toLowerCase() !== "identity";
}

/** Undefined if the header is absent, or counts compressed bytes. */
export function contentLength(response: Response): number | undefined {
  const text = response.headers.get("content-length") ?? "";
  return /^\d+$/.test(text) && !isEncoded(response) ? Number(text) : undefined;
}

/** Each part is undefined if the server left it out, or if a browser hides the header from another origin. */
export function contentRange(response: Response): { start?: number; end?: number; size?: number } {
  const [, first, last, size] =
    /^bytes (?:(\d+)-(\d+)|\*)\/(?:(\d+)|\*)$/i.exec(response.headers.get("content-range") ?? "") ?? [];
  return {
    ...(first && { start: Number(first), end: Number(last) + 1 }),
    ...(size && { size: Number(size) }),
  };
}

interface CutOptions {
  /** The length of the body, if a header tells it. The bytes after `end` are then not downloaded. */
  readonly knownSize?: number;
  /** Leaves those bytes even so, for a caller that needs no size. */
  readonly stopsAtEnd?: boolean;
  /** Called for each chunk. */
  readonly onProgress?: () => void;
}

/** The bytes from `start` to `end` of a body, and the length of all of it. Only those bytes are held in memory. */
export async function cutBody(
  response: Response,
  start: number,
  end: number,
  options: CutOptions,
): Promise<ReadResult> {
  const { knownSize, stopsAtEnd = knownSize !== undefined, onProgress } = options;
  const reader = response.body?.getReader();
  const pieces: Uint8Array[] = [];
  let position = 0;
  try {
    while (reader && (!stopsAtEnd || position < end)) {
      const { done, value } = await reader.read();
      if (done) break;
      onProgress?.();
      if (position < end && position + value.length > start) {
        checkBufferSize(Math.min(end, position + value.length) - start);
        pieces.push(value.subarray(Math.max(0, start - position), end - position));
      }
      position += value.length;
    }
  } finally {
    reader?.cancel().catch(ignore);
  }
  if (knownSize !== undefined && position < Math.min(end, knownSize)) throw new Error("the response broke off");
  // A lone chunk is copied too: it may be a view of memory that the runtime shares.
  return { bytes: pieces.length === 1 ? new Uint8Array(pieces[0]) : concatBytes(pieces), size: knownSize ?? position };
}
