// Gathers the body of a response to a ranged read.
import { allocate, concatBytes } from "../../base/bytes.js";
import { LanceError, messageOf } from "../../base/errors.js";
import { resolveRange } from "../paths.js";
import type { ByteRange, ReadResult } from "../store.js";
import { BrokenTransfer } from "../time-limit.js";
import type { Download } from "./service.js";

/** Gives exactly the bytes of `range`, also if the server sent more. `onProgress` is called for each chunk. */
export async function receive(
  { body, contentLength, contentRange }: Download,
  range: ByteRange | undefined,
  onProgress: () => void,
): Promise<ReadResult> {
  const received = await gather(body, contentLength, onProgress);
  const [, first = "0", total] = /^bytes (\d+)-\d+\/(\d+)$/.exec(contentRange ?? "") ?? [];
  const size = total === undefined ? received.length : Number(total);
  const [start, end] = resolveRange(range, size).map((position) => position - Number(first));
  if (start < 0 || end > received.length || (contentRange && total === undefined && received.length > 0)) {
    throw new LanceError("STORAGE", `The server answered with another range than was asked for: ${contentRange}`);
  }
  return { bytes: end - start === received.length ? received : received.slice(start, end), size };
}

async function gather(body: Download["body"], length: number | undefined, onChunk: () => void): Promise<Uint8Array> {
  const whole = length === undefined ? undefined : allocate(length);
  const chunks: Uint8Array[] = [];
  let filled = 0;
  try {
    for await (const chunk of body) {
      if (whole) whole.set(chunk, filled);
      else chunks.push(new Uint8Array(chunk));
      filled += chunk.length;
      onChunk();
    }
  } catch (error) {
    throw new BrokenTransfer(`the response broke off after ${filled} bytes: ${messageOf(error)}`, { cause: error });
  }
  if (whole && filled < whole.length) throw new BrokenTransfer(`the response has ${filled} of ${length} bytes`);
  return whole ?? concatBytes(chunks);
}
