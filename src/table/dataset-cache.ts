// The cache that users share between handles, such as those of a Worker's requests.
import { MiB } from "../base/bytes.js";
import { Lru, type Share } from "../base/cache.js";
import { invalidInput } from "../base/errors.js";
import type { Folder } from "../store/folder.js";
import type { TableLocationOptions } from "./bases.js";

export interface DatasetCacheOptions {
  /** Default: 32 MiB. */
  readonly maxBytes?: number;
}

export interface CacheOptions {
  /** Default: a cache that only the versions which come from this handle share. */
  readonly cache?: DatasetCache;
}

/** Numbers the stores. */
const objectIds = new WeakMap<object, number>();
let nextId = 0;

/**
 * Keeps what was read of indices and of the metadata of files. It holds no manifest, so each open sees the newest
 * version, and no promise, so the requests of a Worker can share it.
 */
export class DatasetCache {
  readonly #lru: Lru;

  constructor(options: DatasetCacheOptions = {}) {
    const { maxBytes = 32 * MiB, ...others } = options;
    const [unknown] = Object.keys(others);
    if (unknown !== undefined) throw invalidInput(`The option ${JSON.stringify(unknown)} is unknown. Use maxBytes`);
    if (!Number.isSafeInteger(maxBytes) || maxBytes < 0)
      throw invalidInput("The option maxBytes must be a whole number of at least 0");
    this.#lru = new Lru(maxBytes);
  }

  get maxBytes(): number {
    return this.#lru.maxBytes;
  }

  /** What it holds now. */
  get bytes(): number {
    return this.#lru.bytes;
  }

  clear(): void {
    this.#lru.shrinkTo(0);
  }

  /** @internal Handles share results only if they reach the same place in the same way, with the same credentials. */
  shareFor(uri: string, root: Folder, { store, storageOptions = {}, allowedLocations }: TableLocationOptions): Share {
    const source = store ? [idOf(store.identity ?? store), root.root] : [uri, root.address];
    return { lru: this.#lru, scope: JSON.stringify([source, Object.entries(storageOptions).sort(), allowedLocations]) };
  }
}

function idOf(source: object): number {
  const id = objectIds.get(source) ?? nextId++;
  objectIds.set(source, id);
  return id;
}
