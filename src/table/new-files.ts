// The files of a change that has yet to commit.
import { awaitedLater, ignore, mapLimited } from "../base/async.js";
import { FileSink } from "../file/sink.js";
import { type Folder, MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import type { StoreWriteOptions } from "../store/store.js";

/** Each sync holds descriptors open, so beyond this many a writer waits for one to end. */
const MAX_SYNCING = 8;

/** The files that one change writes. They are removed again unless its commit succeeds, or may have. */
export class NewFiles {
  private readonly paths = new Set<string>();
  private readonly sinks = new Set<FileSink>();
  /** In the order in which they appeared in the store. */
  private readonly finished = new Set<string>();
  private readonly witnesses: string[] = [];
  private readonly companions: NewFiles[] = [];
  /** A sync that has failed stays here, so that the change fails. */
  private readonly syncing = new Set<Promise<void>>();

  private constructor(
    readonly folder: Folder,
    readonly options: StoreWriteOptions,
  ) {}

  static async during<T>(
    folder: Folder,
    { signal, durable }: StoreWriteOptions,
    work: (files: NewFiles) => Promise<T>,
  ): Promise<T> {
    folder.checkWritable();
    const files = new NewFiles(folder, { signal, durable });
    try {
      const result = await work(files);
      await files.synced();
      return result;
    } finally {
      await files.remove();
    }
  }

  openSink(path: string): FileSink {
    const onSyncing = (synced: Promise<void>): void => {
      const tracked: Promise<void> = awaitedLater(synced.then(() => void this.syncing.delete(tracked)));
      this.syncing.add(tracked);
    };
    const sink = new FileSink(this.folder, path, { onSyncing, ...this.options }, async () => {
      this.finished.add(path);
      if (this.syncing.size > MAX_SYNCING) await Promise.race(this.syncing);
    });
    this.paths.add(path);
    this.sinks.add(sink);
    return sink;
  }

  write(path: string, bytes: Uint8Array): Promise<void> {
    const sink = this.openSink(path);
    sink.append([bytes]);
    return sink.close();
  }

  /** A closed file is visible, but may still be syncing. This waits for all that `keep` would keep. */
  async synced(): Promise<void> {
    await Promise.all([...this.syncing, ...this.companions.map((others) => others.synced())]);
  }

  /** For a file of an attempt that was lost. */
  async discard(path: string): Promise<void> {
    this.finished.delete(path);
    if (this.paths.has(path)) await this.folder.delete(path).then(() => this.paths.delete(path), ignore);
  }

  /** The file stays, whatever becomes of the change. */
  leave(path: string): void {
    this.paths.delete(path);
  }

  /** Names files that others wrote for this change, one for each writer. */
  relyOn(paths: readonly string[]): void {
    for (const path of paths) this.witnesses.push(path);
  }

  /** False if a drop has swept the folder since the writing began. If it took any file, it took the first. */
  async areIntact(): Promise<boolean> {
    const [first] = this.finished;
    const paths = first === undefined ? this.witnesses : [first, ...this.witnesses];
    return (await mapLimited(paths, MAX_REQUESTS_IN_FLIGHT, (path) => this.folder.has(path))).every(Boolean);
  }

  /** For files that outlive one attempt at a change: they are kept if these are. */
  alsoKeep(others: NewFiles): void {
    this.companions.push(others);
  }

  keep(): void {
    for (const others of this.companions) others.keep();
    this.paths.clear();
    this.sinks.clear();
  }

  /** Waits for the writes in flight. What cannot be removed now is harmless, and left to a later clean-up. */
  private async remove(): Promise<void> {
    for (const sink of this.sinks) await sink.abort();
    await Promise.allSettled(this.syncing);
    await mapLimited([...this.paths], MAX_REQUESTS_IN_FLIGHT, (path) => this.folder.delete(path).catch(ignore));
  }
}
