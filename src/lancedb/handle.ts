// The version that a Table stands on. A Dataset never changes, so this moves from one to the next.
import { invalidInput } from "../base/errors.js";
import { Dataset } from "../dataset/dataset.js";
import type { Snapshot } from "../table/snapshot.js";
import { withWords } from "./errors.js";

export class Handle {
  isOpen = true;
  private checkedAt = Date.now();

  constructor(
    readonly name: string,
    private dataset: Dataset,
    /** Seconds between looks for the writes of others. Without it, there are none. */
    readonly interval: number | undefined,
    /** Whether a version is checked out. */
    public isPinned = false,
  ) {}

  /** Without a look for a newer one. */
  get current(): Dataset {
    this.checkOpen();
    return this.dataset;
  }

  read<T>(work: (dataset: Dataset, snapshot: Snapshot) => T | Promise<T>): Promise<T> {
    return withWords(this.name, async () => {
      const isDue =
        !this.isPinned && this.interval !== undefined && Date.now() - this.checkedAt >= 1000 * this.interval;
      const dataset = isDue ? await this.refresh() : this.current;
      return work(dataset, Dataset.snapshotOf(dataset));
    });
  }

  /** A write starts from the newest version, whatever the interval. */
  write(change: (dataset: Dataset, snapshot: Snapshot) => Promise<Dataset>): Promise<Dataset> {
    return withWords(this.name, async () => {
      this.checkOpen();
      if (this.isPinned)
        throw invalidInput("The table cannot be modified when a specific version is checked out. Call checkoutLatest");
      const base = await this.refresh();
      const seen = this.dataset;
      return this.advance(seen, await change(base, Dataset.snapshotOf(base)));
    });
  }

  moveTo(find: (dataset: Dataset, snapshot: Snapshot) => Promise<Dataset>, isPinned: boolean): Promise<void> {
    return withWords(this.name, async () => {
      const found = await find(this.current, Dataset.snapshotOf(this.current));
      [this.dataset, this.isPinned, this.checkedAt] = [found, isPinned, Date.now()];
    });
  }

  private checkOpen(): void {
    if (!this.isOpen) throw invalidInput(`Table ${this.name} is closed`);
  }

  private async refresh(): Promise<Dataset> {
    const [seen, started] = [this.current, Date.now()];
    const latest = await seen.latest();
    this.checkedAt = started;
    return this.advance(seen, latest);
  }

  /** Calls that overlap may end in any order. A table that was made anew may have a lower version. */
  private advance(seen: Dataset, next: Dataset): Dataset {
    if (!this.isPinned && (this.dataset === seen || next.version > this.dataset.version)) this.dataset = next;
    return next;
  }
}

export function describeInterval(seconds: number | undefined): string {
  return `read_consistency_interval=${seconds === undefined ? "None" : `${seconds}s`}`;
}
