// Results that were worked out from a table's files. Files never change and have unique names, so none goes stale.

export interface Sized {
  /** The memory that the value holds on to. */
  readonly byteSize: number;
}

/** One kind of result. It gives the results their type. */
export class Shelf<T extends Sized> {
  readonly settled = new WeakMap<Lru, Map<string, Entry<T>>>();
  readonly loading = new WeakMap<ResultCache, Map<string, Promise<T>>>();

  /** A value that holds a store or a promise stays with its "handle", since a Worker's next request cannot use it. */
  constructor(readonly keptFor: "all" | "handle" = "all") {}
}

interface Entry<T> {
  readonly value: T;
  readonly weight: number;
  forget(): void;
}

/** What an entry takes besides its value and its key. */
const ENTRY_BYTES = 300;

function mapIn<Owner extends object, V>(maps: WeakMap<Owner, Map<string, V>>, owner: Owner): Map<string, V> {
  const map = maps.get(owner) ?? new Map<string, V>();
  maps.set(owner, map);
  return map;
}

/** Holds settled values, and forgets those that were used longest ago to stay within a budget. */
export class Lru {
  bytes = 0;
  /** In order of last use. */
  private readonly entries = new Set<Entry<unknown>>();

  constructor(readonly maxBytes: number) {}

  find<T extends Sized>(shelf: Shelf<T>, key: string): T | undefined {
    const entry = shelf.settled.get(this)?.get(key);
    if (entry && this.entries.delete(entry)) this.entries.add(entry);
    return entry?.value;
  }

  admit<T extends Sized>(shelf: Shelf<T>, key: string, value: T): T {
    const settled = mapIn(shelf.settled, this);
    const weight = value.byteSize + key.length + ENTRY_BYTES;
    if (weight > this.maxBytes || settled.has(key)) return value;
    const entry = { value, weight, forget: (): void => void settled.delete(key) };
    settled.set(key, entry);
    this.entries.add(entry);
    this.bytes += weight;
    this.shrinkTo(this.maxBytes);
    return value;
  }

  shrinkTo(bytes: number): void {
    for (const oldest of this.entries) {
      if (this.bytes <= bytes) break;
      this.entries.delete(oldest);
      this.bytes -= oldest.weight;
      oldest.forget();
    }
  }
}

/** One table's part of an Lru that several share. */
export interface Share {
  readonly lru: Lru;
  /** Starts each of its keys. */
  readonly scope: string;
}

/** The results of one handle on a table. Loads that are under way are never shared with another. */
export class ResultCache {
  private readonly own: Share;

  constructor(
    ownBytes: number,
    private readonly shared?: Share,
  ) {
    this.own = { lru: new Lru(ownBytes), scope: "" };
  }

  get maxBytes(): number {
    return (this.shared ?? this.own).lru.maxBytes;
  }

  /** Callers that ask at the same time share one `load`, so no one's signal may abort it. */
  get<T extends Sized>(shelf: Shelf<T>, key: string, load: () => Promise<T>): Promise<T> {
    const { lru, scope } = (shelf.keptFor === "all" && this.shared) || this.own;
    const known = lru.find(shelf, scope + key);
    if (known) return Promise.resolve(known);
    const loading = mapIn(shelf.loading, this);
    const result =
      loading.get(key) ??
      load()
        .then((value) => lru.admit(shelf, scope + key, value))
        .finally(() => loading.delete(key));
    loading.set(key, result);
    return result;
  }
}
