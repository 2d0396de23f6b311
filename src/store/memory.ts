// A store in memory.
import { totalLength } from "../base/bytes.js";
import { pageOf, resolveRange } from "./paths.js";
import type {
  ByteRange,
  ListOptions,
  ListPage,
  ObjectInfo,
  ObjectStore,
  ObjectWriter,
  ReadResult,
  RequestOptions,
} from "./store.js";

/** Keeps objects in memory, for tests and for tables that live no longer than the program. */
export class MemoryStore implements ObjectStore {
  readonly listsInOrder: boolean = true;
  readonly isLocal: boolean = true;
  private readonly objects = new Map<string, { bytes: Uint8Array; modified: Date }>();

  async read(path: string, range?: ByteRange, options?: RequestOptions): Promise<ReadResult | undefined> {
    options?.signal?.throwIfAborted();
    const bytes = this.objects.get(path)?.bytes;
    return bytes && { bytes: bytes.slice(...resolveRange(range, bytes.length)), size: bytes.length };
  }

  async list(folder: string, options: ListOptions = {}): Promise<ListPage> {
    options.signal?.throwIfAborted();
    const prefix = folder === "" ? "" : `${folder}/`;
    const entries = new Set<string>();
    for (const path of this.objects.keys()) {
      if (!path.startsWith(prefix)) continue;
      const slash = options.recursive ? -1 : path.indexOf("/", prefix.length);
      entries.add(slash < 0 ? path : path.slice(0, slash + 1));
    }
    const { names, nextPageToken } = pageOf([...entries].sort(), options);
    const objects: ObjectInfo[] = [];
    const folders: string[] = [];
    for (const path of names) {
      const object = this.objects.get(path);
      if (object) objects.push({ path, size: object.bytes.length, modified: object.modified });
      else folders.push(path.slice(0, -1));
    }
    return { objects, folders, nextPageToken };
  }

  async openWriter(path: string, options?: RequestOptions): Promise<ObjectWriter> {
    const written: Uint8Array[] = [];
    return {
      write: async (pieces) => {
        options?.signal?.throwIfAborted();
        for (const piece of pieces) written.push(piece);
      },
      close: async () => {
        options?.signal?.throwIfAborted();
        this.publish(path, written);
      },
      abort: async () => {
        written.length = 0;
      },
    };
  }

  async createIfAbsent(path: string, bytes: Uint8Array, options?: RequestOptions): Promise<boolean> {
    options?.signal?.throwIfAborted();
    if (this.objects.has(path)) return false;
    this.publish(path, [bytes]);
    return true;
  }

  async delete(path: string, options?: RequestOptions): Promise<void> {
    options?.signal?.throwIfAborted();
    this.objects.delete(path);
  }

  private publish(path: string, pieces: readonly Uint8Array[]): void {
    const bytes = new Uint8Array(totalLength(pieces));
    let position = 0;
    for (const piece of pieces) {
      bytes.set(piece, position);
      position += piece.length;
    }
    this.objects.set(path, { bytes, modified: new Date() });
  }
}
