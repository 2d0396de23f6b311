// Results that were worked out from a table's files. Files never change and have unique names, so none goes stale.

export interface Sized {
  /** The memory that the value holds on to. */
  readonly byteSize: number;
}

/** One kind of result. It gives the results their type. */
export class Shelf<T extends Sized> {
  readonly settled = new WeakMap<ResultCache, Map<string, Entry<T>>>();
  readonly loading = new WeakMap<ResultCache, Map<string, Promise<T>>>();
}

interface Entry<T> {
  readonly value: T;
  readonly weight: number;
  forget(): void;
}

/** What an entry takes besides its value. */
const ENTRY_BYTES = 300;

function mapIn<Owner extends object, V>(maps: WeakMap<Owner, Map<string, V>>, owner: Owner): Map<string, V> {
  const map = maps.get(owner) ?? new Map<string, V>();
  maps.set(owner, map);
  return map;
}

/** Forgets the results that were used longest ago, to stay within a budget. */
export class ResultCache {
  /** In order of last use. */
  private readonly entries = new Set<Entry<unknown>>();
  private total = 0;

  constructor(readonly maxBytes: number) {}

  /** Callers that ask at the same time share one `load`, so no one's signal may abort it. */
  get<T extends Sized>(shelf: Shelf<T>, key: string, load: () => Promise<T>): Promise<T> {
    const entry = shelf.settled.get(this)?.get(key);
    if (entry) {
      this.entries.delete(entry);
      this.entries.add(entry);
      return Promise.resolve(entry.value);
    }
    const loading = mapIn(shelf.loading, this);
    const result =
      loading.get(key) ??
      load()
        .then((value) => this.admit(mapIn(shelf.settled, this), key, value))
        .finally(() => loading.delete(key));
    loading.set(key, result);
    return result;
  }

  private admit<T extends Sized>(settled: Map<string, Entry<T>>, key: string, value: T): T {
    const entry = { value, weight: value.byteSize + ENTRY_BYTES, forget: (): void => void settled.delete(key) };
    if (entry.weight > this.maxBytes) return value;
    settled.set(key, entry);
    this.entries.add(entry);
    this.total += entry.weight;
    for (const oldest of this.entries) {
      if (this.total <= this.maxBytes) break;
      this.entries.delete(oldest);
      this.total -= oldest.weight;
      oldest.forget();
    }
    return value;
  }
}
