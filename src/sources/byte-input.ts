// Any input as bytes that can be read at any position and any number of times.
import { abortable } from "../base/async.js";
import { invalidInput } from "../base/errors.js";
import { describeValue } from "../input/bad-value.js";
import { asBytes } from "../input/fixed-builders.js";
import { openFile, type RandomAccess, spoolToFile } from "./byte-input-file.js";
import type { SourceInput } from "./source.js";

const CHUNK_BYTES = 64 * 1024;

export class ByteInput {
  readonly size: number;

  constructor(
    /** For messages. */
    readonly name: string,
    private readonly access: RandomAccess,
    private readonly signal?: AbortSignal,
  ) {
    this.size = access.size;
  }

  /** The bytes from `start` up to `end` or the end of the input. They may be a view of the caller's own memory. */
  async read(start: number, end: number): Promise<Uint8Array> {
    this.signal?.throwIfAborted();
    const from = Math.min(Math.max(start, 0), this.size);
    return this.access.read(from, Math.min(Math.max(end, from), this.size));
  }

  /** All bytes from `start`, in chunks. */
  async *stream(start = 0): AsyncGenerator<Uint8Array, void> {
    for (let at = start; at < this.size; at += CHUNK_BYTES) yield await this.read(at, at + CHUNK_BYTES);
  }

  close(): Promise<void> {
    return this.access.close();
  }
}

/**
 * A stream is first copied whole, to a temporary file if there is a file system. An input that is open already is
 * only borrowed: closing the result leaves it open.
 */
export async function openInput(input: SourceInput | ByteInput, signal?: AbortSignal): Promise<ByteInput> {
  signal?.throwIfAborted();
  if (input instanceof ByteInput) {
    const borrowed = unowned(input.size, (start, end) => input.read(start, end));
    return new ByteInput(input.name, borrowed, signal);
  }
  return new ByteInput(nameOf(input), await accessTo(input, signal), signal);
}

function nameOf(input: SourceInput): string {
  if (typeof input !== "object" || input === null || input instanceof URL) return String(input);
  if ("name" in input && typeof input.name === "string" && input.name) return input.name;
  if ("path" in input && typeof input.path === "string") return input.path;
  return "fd" in input && input.fd === 0 ? "standard input" : "the input";
}

async function accessTo(input: SourceInput, signal: AbortSignal | undefined): Promise<RandomAccess> {
  if (typeof input === "string" || input instanceof URL) return openFile(input, signal);
  const bytes = asBytes(input);
  if (bytes) return unowned(bytes.length, async (start, end) => bytes.subarray(start, end));
  if (input instanceof Blob) return blobAccess(input);
  if (typeof input === "object" && input !== null && ("getReader" in input || Symbol.asyncIterator in input)) {
    const chunks = checkedChunks(input, signal);
    return (await spoolToFile(chunks)) ?? spoolToMemory(chunks);
  }
  throw invalidInput(`An input must be a path, a file: URL, bytes, a Blob or a stream, not ${describeValue(input)}`);
}

function unowned(size: number, read: RandomAccess["read"]): RandomAccess {
  return { size, read, close: async () => {} };
}

function blobAccess(blob: Blob): RandomAccess {
  return unowned(blob.size, async (start, end) => new Uint8Array(await blob.slice(start, end).arrayBuffer()));
}

async function spoolToMemory(chunks: AsyncIterable<Uint8Array>): Promise<RandomAccess> {
  const copies: Uint8Array<ArrayBuffer>[] = [];
  for await (const chunk of chunks) copies.push(new Uint8Array(chunk));
  return blobAccess(new Blob(copies));
}

type ByteStream = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** Streams that were read from. Reading one again would look like an empty or a shorter file. */
const spent = new WeakSet<object>();

async function* checkedChunks(stream: ByteStream, signal: AbortSignal | undefined): AsyncGenerator<Uint8Array, void> {
  const iterator = iteratorOf(stream);
  const isOneShot = "getReader" in stream || "pipe" in stream || "next" in stream;
  let ended = false;
  try {
    if (spent.has(stream)) throw invalidInput("A stream can be read only once. Pass a path or bytes to read it again");
    if (isOneShot) spent.add(stream);
    for (;;) {
      const next = await abortable(iterator.next(), signal);
      ended = next.done === true;
      if (ended) return;
      const chunk = asBytes(next.value);
      if (!chunk) throw invalidInput(`A stream must give Uint8Array chunks, not ${describeValue(next.value)}`);
      yield chunk;
    }
  } finally {
    // Not awaited: a stalled stream answers only after its pending read.
    if (!ended) iterator.return?.().catch(() => {});
  }
}

/** Not every browser can iterate a ReadableStream. */
function iteratorOf(stream: ByteStream): AsyncIterator<unknown> {
  if (!("getReader" in stream)) return stream[Symbol.asyncIterator]();
  if (stream.locked) throw invalidInput("The stream was read before, or is being read. Pass a fresh one");
  const reader = stream.getReader();
  return {
    next: () => reader.read(),
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}
