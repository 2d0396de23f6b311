// The one place that decides which requests fetch the byte ranges that readers want.
import { bytesOf, EMPTY_BYTES, MiB } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";
import type { Folder } from "./folder.js";

/** Gives exactly `length` bytes of one file. */
export type Fetch = (offset: number, length: number) => Promise<Uint8Array>;

interface Want {
  readonly offset: number;
  readonly length: number;
  resolve(bytes: Uint8Array): void;
  reject(error: unknown): void;
}

/** A gap up to this size costs less than another request. */
export const MAX_GAP = { local: 32 * 1024, remote: 64 * 1024 };
/** Merging stops here, so that large reads run side by side. */
const MAX_MERGED = 16 * MiB;

/** Wants that are made together, before any of them is awaited, are merged where they lie close. */
export function createFetcher(folder: Folder, path: string, signal?: AbortSignal): Fetch {
  const maxGap = folder.store.isLocal ? MAX_GAP.local : MAX_GAP.remote;
  let wants: Want[] = [];

  function dispatch(): void {
    const sorted = wants.sort((a, b) => a.offset - b.offset);
    wants = [];
    for (let first = 0, next = 0; first < sorted.length; first = next) {
      // Starting on a multiple of 8 keeps what is aligned in the file aligned in memory.
      const start = sorted[first].offset - (sorted[first].offset % 8);
      let end = start;
      do end = Math.max(end, sorted[next].offset + sorted[next++].length);
      while (
        next < sorted.length &&
        sorted[next].offset <= end + maxGap &&
        sorted[next].offset + sorted[next].length - start <= MAX_MERGED
      );
      void serve(sorted.slice(first, next), start, end);
    }
  }

  async function serve(group: Want[], start: number, end: number): Promise<void> {
    try {
      const result = await folder.readExisting(path, { offset: start, length: end - start }, { signal });
      if (result.bytes.length !== end - start) throw corrupt(`it ends at byte ${result.size}, before byte ${end}`);
      const bytes = bytesOf(result.bytes);
      for (const want of group) want.resolve(bytes.subarray(want.offset - start, want.offset - start + want.length));
    } catch (error) {
      for (const want of group) want.reject(error);
    }
  }

  return (offset, length) => {
    if (length === 0) return Promise.resolve(EMPTY_BYTES);
    return new Promise((resolve, reject) => {
      if (wants.push({ offset, length, resolve, reject }) === 1) queueMicrotask(dispatch);
    });
  };
}
