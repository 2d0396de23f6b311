// Picking the best few of many candidates.

export interface Candidate {
  /** Lower is better. */
  readonly cost: number;
  readonly id: number;
}

/** Ties go to the lower id. */
export function compareCandidates(a: Candidate, b: Candidate): number {
  return a.cost - b.cost || a.id - b.id;
}

/** A binary heap. `top` is the item that `compare` puts first. */
export class Heap<T> {
  readonly items: T[] = [];

  constructor(private readonly compare: (a: T, b: T) => number) {}

  get top(): T | undefined {
    return this.items[0];
  }

  push(item: T): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && this.compare(item, items[(at - 1) >> 1]) < 0; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): T | undefined {
    const { items, top } = this;
    const last = items.pop();
    if (last !== undefined && items.length > 0) this.replaceTop(last);
    return top;
  }

  replaceTop(item: T): void {
    const { items } = this;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && this.compare(items[child + 1], items[child]) < 0) child++;
      if (this.compare(item, items[child]) <= 0) break;
      items[at] = items[child];
    }
    items[at] = item;
  }
}

/** Keeps the `k` candidates of lowest cost. One whose cost is NaN is never kept. */
export class TopK {
  private readonly worstFirst = new Heap<Candidate>((a, b) => compareCandidates(b, a));

  constructor(
    readonly k: number,
    /** No candidate above this can be kept, which spares working out the others. It falls as better ones come. */
    public bound = Number.POSITIVE_INFINITY,
  ) {}

  get size(): number {
    return this.worstFirst.items.length;
  }

  offer(cost: number, id: number): void {
    if (!(cost <= this.bound)) return;
    const { worstFirst } = this;
    const worst = this.size === this.k ? worstFirst.top : undefined;
    if (!worst) worstFirst.push({ cost, id });
    else if (cost < worst.cost || id < worst.id) worstFirst.replaceTop({ cost, id });
    if (this.size === this.k) this.bound = worstFirst.items[0].cost;
  }

  /** The best first. */
  sorted(): Candidate[] {
    return this.worstFirst.items.toSorted(compareCandidates);
  }
}
