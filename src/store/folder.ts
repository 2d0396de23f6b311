// A place in a store, through which the rest of the library does all its I/O.
import { abortable, ignore, Limiter } from "../base/async.js";
import { type ResultCache, Shelf } from "../base/cache.js";
import { corrupt, LanceError, messageOf, unsupported } from "../base/errors.js";
import { isInsidePath, joinPath } from "./paths.js";
import type {
  ByteRange,
  ListOptions,
  ListPage,
  ObjectInfo,
  ObjectStore,
  ObjectWriter,
  ReadResult,
  RequestOptions,
  StoreWriteOptions,
} from "./store.js";

/** For each store, whatever the number of tables and handles that use it. */
export const MAX_REQUESTS_IN_FLIGHT = 32;
const limiters = new WeakMap<ObjectStore, Limiter>();

const BYTES = new Shelf<{ bytes: Uint8Array | undefined; byteSize: number }>();

export type WritableStore = ObjectStore &
  Required<Pick<ObjectStore, "list" | "openWriter" | "createIfAbsent" | "delete">>;

function isWritable(store: ObjectStore): store is WritableStore {
  return !!(store.list && store.openWriter && store.createIfAbsent && store.delete);
}

/** Keeps paths inside itself, caps the requests in flight, and turns any failure of the store into a LanceError. */
export class Folder {
  private readonly limiter: Limiter;

  constructor(
    readonly store: ObjectStore,
    /** The folder's path in the store. */
    readonly root: string,
    /** How messages name the folder. Holds no credential. */
    readonly label: string,
    /** Its URI in the form of `addressOf`. A folder in a store of the user's own has none. */
    readonly address?: string,
    private readonly cache?: ResultCache,
  ) {
    this.limiter = limiters.get(store) ?? new Limiter(MAX_REQUESTS_IN_FLIGHT);
    limiters.set(store, this.limiter);
  }

  child(path: string): Folder {
    return new Folder(
      this.store,
      this.resolve(path),
      this.describe(path),
      this.address && joinPath(this.address, path),
      this.cache,
    );
  }

  withCache(cache: ResultCache): Folder {
    return new Folder(this.store, this.root, this.label, this.address, cache);
  }

  /** Bytes of a file that never changes, from the folder's cache if it has one. That a file is missing is not kept. */
  remember<T extends Uint8Array | undefined>(key: string, load: () => Promise<T>): Promise<T>;
  async remember(key: string, load: () => Promise<Uint8Array | undefined>): Promise<Uint8Array | undefined> {
    if (!this.cache) return load();
    const { bytes } = await this.cache.get(BYTES, this.describe(key), async () => {
      // A copy, since a view may hold on to a far larger buffer.
      const own = (await load())?.slice();
      return { bytes: own, byteSize: own?.length ?? Number.POSITIVE_INFINITY };
    });
    return bytes?.slice();
  }

  describe(path: string): string {
    return joinPath(this.label.replace(/(?<=[^/])\/+$/, ""), path);
  }

  get canList(): boolean {
    return this.store.list !== undefined;
  }

  /** Refuses a store on which a commit could overwrite another. */
  checkWritable(): WritableStore {
    if (isWritable(this.store)) return this.store;
    const reason =
      this.store.openWriter && !this.store.createIfAbsent
        ? "cannot create-if-absent, which safe commits need"
        : "is read-only";
    throw unsupported(`Cannot write to ${this.label}: its store ${reason}`);
  }

  read(path: string, range?: ByteRange, options?: RequestOptions): Promise<ReadResult | undefined> {
    const reading = this.request("read", path, options, (key) => this.store.read(key, range, options));
    return abortable(reading, options?.signal);
  }

  async has(path: string, options?: RequestOptions): Promise<boolean> {
    return (await this.read(path, { offset: 0, length: 1 }, options)) !== undefined;
  }

  /** Reads a file that the table refers to, and that therefore must exist. */
  async readExisting(path: string, range?: ByteRange, options?: RequestOptions): Promise<ReadResult> {
    const result = await this.read(path, range, options);
    if (!result)
      throw corrupt(`${this.describe(path)} is missing. If this is an old version, it may have been cleaned up`);
    return result;
  }

  /** One page of a listing, with paths relative to this folder. */
  async listPage(path: string, options: ListOptions = {}): Promise<ListPage> {
    const page = await this.request("list", path, options, (key) => {
      if (!this.store.list) throw unsupported(`The store of ${this.label} cannot list its files`);
      return this.store.list(key, options);
    });
    const skip = this.root === "" ? 0 : this.root.length + 1;
    return {
      objects: page.objects.map((object) => ({ ...object, path: object.path.slice(skip) })),
      folders: page.folders.map((folder) => folder.slice(skip)),
      nextPageToken: page.nextPageToken,
    };
  }

  async list(
    path: string,
    options: ListOptions = {},
  ): Promise<{ objects: ObjectInfo[]; folders: string[]; pageCount: number }> {
    const pages: ListPage[] = [];
    // A local store reads the whole folder for each page, so it is best asked once.
    const limit = this.store.isLocal ? Number.MAX_SAFE_INTEGER : undefined;
    let { pageToken } = options;
    do {
      const page = await this.listPage(path, { ...options, limit, pageToken });
      pages.push(page);
      pageToken = page.nextPageToken;
    } while (pageToken !== undefined);
    return {
      objects: pages.flatMap((page) => page.objects),
      folders: pages.flatMap((page) => page.folders),
      pageCount: pages.length,
    };
  }

  async openWriter(path: string, options?: StoreWriteOptions): Promise<ObjectWriter> {
    const store = this.checkWritable();
    const writer = await this.request("write", path, options, (key) => store.openWriter(key, options));
    return {
      write: (pieces) => this.request("write", path, options, () => writer.write(pieces)),
      close: () => this.request("write", path, options, () => writer.close()),
      abort: () => this.request("discard", path, undefined, () => writer.abort()),
    };
  }

  /** Writes a small object, in place of any at its path. */
  async write(path: string, bytes: Uint8Array, options?: StoreWriteOptions): Promise<void> {
    const store = this.checkWritable();
    await this.request("write", path, options, async (key) => {
      const writer = await store.openWriter(key, options);
      try {
        await writer.write([bytes]);
        await writer.close();
      } catch (error) {
        await writer.abort().catch(ignore);
        throw error;
      }
    });
  }

  createIfAbsent(path: string, bytes: Uint8Array, options?: StoreWriteOptions): Promise<boolean> {
    return this.request("write", path, options, (key) => this.checkWritable().createIfAbsent(key, bytes, options));
  }

  delete(path: string, options?: RequestOptions): Promise<void> {
    return this.request("delete", path, options, (key) => this.checkWritable().delete(key, options));
  }

  private resolve(path: string): string {
    if (path !== "" && !isInsidePath(path))
      throw corrupt(`The path ${JSON.stringify(path)} leads outside ${this.label}`);
    return joinPath(this.root, path);
  }

  private request<T>(
    action: string,
    path: string,
    options: RequestOptions | undefined,
    send: (key: string) => Promise<T>,
  ): Promise<T> {
    return this.limiter.run(async () => {
      try {
        options?.signal?.throwIfAborted();
        return await send(this.resolve(path));
      } catch (error) {
        options?.signal?.throwIfAborted();
        if (error instanceof LanceError) throw error;
        throw new LanceError("STORAGE", `Cannot ${action} ${this.describe(path)}: ${messageOf(error)}`, {
          cause: error,
        });
      }
    });
  }
}
