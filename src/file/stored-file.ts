// A file that ends in a Lance footer, as data files and manifests do.
//
// The last 8 bytes of each are a u16 major version, a u16 minor version and "LANC".
import { bytesOf, concatBytes, encodeUtf8, equalBytes, readUint, uintBytes } from "../base/bytes.js";
import { corrupt, LanceError, limitExceeded } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { createFetcher, type Fetch } from "../store/fetcher.js";
import type { Folder } from "../store/folder.js";

const MAGIC = encodeUtf8("LANC");
/** Enough for all the metadata of most files. */
export const TAIL_BYTES = { local: 16 * 1024, remote: 256 * 1024 };

/** A stretch of a file. */
export interface Span {
  readonly offset: number;
  readonly size: number;
}

export function encodeTrailer([major, minor]: readonly [number, number]): Uint8Array {
  return concatBytes([uintBytes(2, major, minor), MAGIC]);
}

export class StoredFile {
  private constructor(
    readonly folder: Folder,
    readonly path: string,
    readonly size: number,
    /** The end of the file, which is not fetched again. */
    readonly tail: Uint8Array,
  ) {}

  /** Undefined if there is no such file. A known `size` spares stores that lack suffix reads a request. */
  static async open(
    folder: Folder,
    path: string,
    size = 0,
    signal?: AbortSignal,
    tailBytes = 0,
  ): Promise<StoredFile | undefined> {
    const suffix = Math.max(tailBytes, folder.store.isLocal ? TAIL_BYTES.local : TAIL_BYTES.remote);
    if (size === 0) {
      const result = await folder.read(path, { suffix }, { signal });
      return result && StoredFile.of(folder, path, result.size, bytesOf(result.bytes));
    }
    const offset = Math.max(0, size - suffix);
    const tail = await folder.remember(`${path}:${offset}-${size}`, async () => {
      const result = await folder.read(path, { offset, length: suffix }, { signal });
      if (result && result.size !== size) throw corrupt(`it has ${result.size} bytes, but should have ${size}`);
      return result && bytesOf(result.bytes);
    });
    return tail && StoredFile.of(folder, path, size, tail);
  }

  static of(folder: Folder, path: string, size: number, tail: Uint8Array): StoredFile {
    if (tail.length < 16 || !equalBytes(tail.subarray(-MAGIC.length), MAGIC)) {
      throw corrupt(size === 0 ? "it is empty" : "it does not end in a Lance footer, so it may have been cut short");
    }
    return new StoredFile(folder, path, size, tail);
  }

  /** As `major.minor`. */
  get footerVersion(): string {
    return `${this.numberFromEnd(8, 2)}.${this.numberFromEnd(6, 2)}`;
  }

  numberFromEnd(distance: number, width: number): number {
    return readUint(this.tail, this.tail.length - distance, width);
  }

  fetcher(signal?: AbortSignal): Fetch {
    const fetch = createFetcher(this.folder, this.path, signal);
    const tailStart = this.size - this.tail.length;
    return (offset, length) => {
      if (!(offset >= 0 && length >= 0 && offset + length <= this.size)) {
        return Promise.reject(corrupt(`${length} bytes are expected at offset ${offset}, but it has ${this.size}`));
      }
      if (offset < tailStart) return fetch(offset, length);
      // A copy, since the caller may hand the bytes to a user.
      return Promise.resolve(this.tail.slice(offset - tailStart, offset - tailStart + length));
    };
  }

  /** For what is worth keeping in a shared cache, such as the index of a page. */
  metadataFetcher(signal?: AbortSignal): Fetch {
    const { folder, path, size, tail } = this;
    const fetch = this.fetcher(signal);
    return (offset, length) =>
      offset >= size - tail.length
        ? fetch(offset, length)
        : folder.remember(`${path}:${offset}-${offset + length}`, () => fetch(offset, length));
  }

  async readMetadata({ offset, size }: Span, signal?: AbortSignal): Promise<Uint8Array> {
    if (size > LIMITS.metadataBytes && size <= this.size) {
      throw limitExceeded(`${this.folder.describe(this.path)} has over ${LIMITS.metadataBytes} bytes of metadata`);
    }
    return this.metadataFetcher(signal)(offset, size);
  }

  /** The bytes after the u32 length at `offset`. */
  async readPrefixed(offset: number, signal?: AbortSignal): Promise<Uint8Array> {
    const size = readUint(await this.fetcher(signal)(offset, 4), 0, 4);
    return this.readMetadata({ offset: offset + 4, size }, signal);
  }
}

/** Part of a span, which must lie inside it. */
export function fetchSpan(fetch: Fetch, span: Span | undefined, start = 0, end?: number): Promise<Uint8Array> {
  if (!span) return Promise.reject(corrupt("a page lacks one of its buffers"));
  const stop = end ?? span.size;
  if (start <= stop && stop <= span.size) return fetch(span.offset + start, stop - start);
  return Promise.reject(corrupt(`bytes ${start} to ${stop} are expected in a buffer of ${span.size}`));
}

/** Runs `work`, and names the file in whatever damage it finds. */
export async function inFile<T>(folder: Folder, path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const name = folder.describe(path);
    // A RangeError is a typed array refusing a position or a size that came from the file.
    const isDamage = error instanceof RangeError || (error instanceof LanceError && error.code === "CORRUPT");
    if (isDamage && !error.message.includes(name)) throw corrupt(`${name} is damaged: ${error.message}`, error);
    throw error;
  }
}
