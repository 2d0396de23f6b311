// A table's place in a store, and what the handles of its versions share.
import { MiB } from "../base/bytes.js";
import { ResultCache, type Share } from "../base/cache.js";
import { LanceError } from "../base/errors.js";
import type { OpenFile } from "../file/by-version.js";
import { Memo, MetadataCache } from "../file/cache.js";
import { Folder } from "../store/folder.js";
import { locate } from "../store/locate.js";
import type { ObjectStore } from "../store/store.js";
import type { TableLocationOptions } from "./bases.js";
import type { CacheOptions } from "./dataset-cache.js";

/** Memos by key. They hold nothing once the cache has emptied them, and are dropped when they grow many. */
export class Memos<T> {
  private readonly memos = new Map<string, Memo<T>>();

  of(key: string): Memo<T> {
    let memo = this.memos.get(key);
    if (memo) return memo;
    if (this.memos.size >= 100_000) this.memos.clear();
    memo = new Memo();
    this.memos.set(key, memo);
    return memo;
  }
}

/** A store that is not local may be a Worker's, which has 128 MB in all. */
const INDEX_CACHE_BYTES = { local: 256 * MiB, remote: 32 * MiB };

export class Table {
  readonly indexCache: ResultCache;
  readonly cache = new MetadataCache();
  readonly openFiles = new Memos<OpenFile>();
  readonly deletions = new Memos<{ rows: Uint32Array; byteSize: number }>();

  constructor(
    readonly uri: string,
    /** Holds the tags and the branches. */
    readonly root: Folder,
    readonly options: TableLocationOptions,
    /** Holds the versions and the files: the root itself, or a branch's folder in it. */
    readonly folder: Folder = root,
    readonly branch?: string,
    /** Whether a version opens although its rows cannot be counted. Only its metadata may then be used. */
    readonly isTolerant = false,
    private readonly share?: Share,
  ) {
    this.indexCache = new ResultCache(root.store.isLocal ? INDEX_CACHE_BYTES.local : INDEX_CACHE_BYTES.remote, share);
  }

  static async at(uri: string, options: TableLocationOptions & CacheOptions): Promise<Table> {
    const { store, storageOptions, allowedLocations, cache } = options;
    const root = await locate(uri, { store, storageOptions });
    const share = cache?.shareFor(uri, root, options);
    return new Table(uri, root, { storageOptions, allowedLocations }, root, undefined, false, share);
  }

  /** The same table, with its requests going to a store that stands in for its own. */
  through(store: ObjectStore): Table {
    const [root, folder] = [this.root, this.folder].map((own) => new Folder(store, own.root, own.label, own.address));
    return new Table(this.uri, root, this.options, folder, this.branch, this.isTolerant, this.share);
  }

  /** For a folder of files that never change. Their metadata is kept if there is a shared cache. */
  cached(folder: Folder): Folder {
    return this.share ? folder.withCache(this.indexCache) : folder;
  }

  onBranch(branch: string | undefined): Table {
    if (branch === this.branch) return this;
    return new Table(
      this.uri,
      this.root,
      this.options,
      branch ? this.root.child(`tree/${branch}`) : this.root,
      branch,
      this.isTolerant,
      this.share,
    );
  }

  tolerant(): Table {
    return new Table(this.uri, this.root, this.options, this.folder, this.branch, true, this.share);
  }

  beingDropped(): LanceError {
    return new LanceError(
      "COMMIT_CONFLICT",
      `${this.folder.label} is being dropped. If that drop was interrupted, drop the table again to finish it`,
    );
  }

  missing(): LanceError {
    if (this.branch)
      return new LanceError("NOT_FOUND", `${this.root.label} has no branch ${JSON.stringify(this.branch)}`);
    const advice = this.folder.canList
      ? "Check the URI, or create the table"
      : "Check the URI. If its first versions were cleaned up, pass the option version";
    return new LanceError("NO_SUCH_TABLE", `There is no table at ${this.root.label}. ${advice}`);
  }
}
