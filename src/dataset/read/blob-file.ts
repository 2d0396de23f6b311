// A handle on one stored blob.
import { collect } from "../../base/async.js";
import { bytesOf, checkBufferSize, concatBytes, MiB } from "../../base/bytes.js";
import { corrupt, invalidInput } from "../../base/errors.js";
import { readAhead, type Task } from "../../base/read-ahead.js";
import type { LazyBytes } from "../../column/column.js";
import type { Folder } from "../../store/folder.js";

const CHUNK_BYTES = 4 * MiB;
const CHUNKS_AHEAD = 3;

/** A range of a file. `locate` runs only when bytes are wanted. */
export class StoredBytes implements LazyBytes {
  constructor(
    readonly locate: () => Promise<{ folder: Folder; path: string }>,
    readonly position: number,
    readonly size: number,
  ) {}

  part(start: number, size: number): StoredBytes {
    return new StoredBytes(this.locate, this.position + start, size);
  }

  async read(signal?: AbortSignal): Promise<Uint8Array> {
    const { position: offset, size: length } = this;
    if (length === 0) return new Uint8Array(0);
    checkBufferSize(length);
    const { folder, path } = await this.locate();
    const { bytes, size } = await folder.readExisting(path, { offset, length }, { signal });
    if (bytes.length === length) return bytesOf(bytes);
    throw corrupt(
      `${folder.describe(path)} is damaged: it ends at byte ${size}, but a blob in it ends at ${offset + length}`,
    );
  }

  chunks(signal?: AbortSignal): AsyncGenerator<Uint8Array> {
    function* tasks(whole: StoredBytes): Generator<Task<Uint8Array>> {
      for (let start = 0; start < whole.size; start += CHUNK_BYTES) {
        yield { weight: 0, run: () => whole.part(start, Math.min(CHUNK_BYTES, whole.size - start)).read(signal) };
      }
    }
    return readAhead(tasks(this), CHUNKS_AHEAD);
  }
}

/** One blob. Nothing of it is fetched until `bytes` or `stream` is used. A write takes it as a value. */
export class BlobFile {
  readonly #content: () => StoredBytes;

  /** @internal Blob files come from `takeBlobs`. `content` throws for a reference whose size may not be looked up. */
  constructor(
    content: () => StoredBytes,
    /** Where an external blob lies. Undefined for one that the table holds. */
    readonly uri?: string,
  ) {
    this.#content = content;
  }

  get size(): number {
    return this.#content().size;
  }

  /** All of it, in one request. Use `stream` for a blob of 2 GiB or more. */
  async bytes(options: { readonly signal?: AbortSignal } = {}): Promise<Uint8Array> {
    return this.#content().read(options.signal);
  }

  /** A part of it, with bounds as in `Blob.slice`: negative ones count from the end. */
  slice(start = 0, end: number = this.size): BlobFile {
    const [from, to] = [start, end].map((bound) => {
      if (typeof bound !== "number" || Math.trunc(bound) !== bound)
        throw invalidInput("The bounds of a slice must be whole numbers");
      return bound < 0 ? Math.max(0, this.size + bound) : Math.min(bound, this.size);
    });
    const part = this.#content().part(from, Math.max(0, to - from));
    return new BlobFile(() => part, this.uri);
  }

  /** Holds a few chunks of 4 MiB at a time. */
  stream(): ReadableStream<Uint8Array> {
    const requests = new AbortController();
    let chunks: AsyncGenerator<Uint8Array> | undefined;
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      chunks ??= this.#content().chunks(requests.signal);
      const step = await chunks.next();
      if (step.done) controller.close();
      else controller.enqueue(step.value);
    };
    return new ReadableStream({ pull, cancel: () => requests.abort() }, { highWaterMark: 0 });
  }
}

export async function readWhole(source: LazyBytes, signal?: AbortSignal): Promise<Uint8Array> {
  return concatBytes(await collect(source.chunks(signal)));
}
