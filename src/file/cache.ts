// What was worked out from the metadata of files, kept so that the next read can skip those requests.
import { MiB } from "../base/bytes.js";

/** A place for one cached value. Its owner keeps it; the cache fills and empties it. */
export class Memo<T> {
  value: Promise<T> | undefined;
}

/** Empties the memos that were used longest ago, to stay within a budget. Files never change, so none goes stale. */
export class MetadataCache {
  /** In order of last use. */
  private readonly weights = new Map<Memo<unknown>, number>();
  private total = 0;

  constructor(private readonly budget = 64 * MiB) {}

  get<T extends { readonly byteSize: number }>(memo: Memo<T>, load: () => Promise<T>): Promise<T> {
    if (memo.value) {
      const weight = this.weights.get(memo);
      if (weight !== undefined && this.weights.delete(memo)) this.weights.set(memo, weight);
      return memo.value;
    }
    memo.value = load();
    memo.value.then(
      ({ byteSize }) => this.admit(memo, byteSize),
      () => {
        memo.value = undefined;
      },
    );
    return memo.value;
  }

  private admit(memo: Memo<unknown>, weight: number): void {
    this.weights.set(memo, weight);
    this.total += weight;
    for (const [oldest, oldWeight] of this.weights) {
      if (this.total <= this.budget || oldest === memo) break;
      this.weights.delete(oldest);
      this.total -= oldWeight;
      oldest.value = undefined;
    }
  }
}
