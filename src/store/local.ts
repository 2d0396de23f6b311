// A folder on disk.
//
// Opening, listing and small transfers use the synchronous calls: each takes microseconds, several times less than
// a trip through the thread pool. Large transfers and syncs, which can take long, do not block.
import fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { bytesOf, MiB } from "../base/bytes.js";
import { invalidInput, LanceError, messageOf, unsupported } from "../base/errors.js";
import { codeOf, PendingFile, removeFile, SMALL_TRANSFER, STAGING_MARK } from "./local-file.js";
import { isInsidePath, joinPath, pageOf, resolveRange } from "./paths.js";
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
  WriterOptions,
} from "./store.js";

const readAsync = promisify(fs.read);
const MAX_READ = 1024 * MiB;
const MISSING = ["ENOENT", "ENOTDIR"];
const NO_HARD_LINKS = ["EPERM", "ENOTSUP", "EOPNOTSUPP", "ENOSYS", "EXDEV", "EISDIR"];

export class LocalStore implements ObjectStore {
  readonly listsInOrder: boolean = true;
  readonly isLocal: boolean = true;
  readonly root: string;
  readonly #justOpened = new Map<string, OpenFile>();

  /** Paths are taken inside `root`, which need not exist yet. */
  constructor(root = ".") {
    this.root = resolve(root);
  }

  read(path: string, range?: ByteRange, options?: RequestOptions): Promise<ReadResult | undefined> {
    return this.attempt("read", path, options, async (file) => {
      const open = this.#share(file);
      if (!open) return undefined;
      const { descriptor, size } = open;
      try {
        const [start, end] = resolveRange(range, size);
        const bytes = bytesOf(Buffer.allocUnsafeSlow(end - start));
        for (let done = 0; done < bytes.length; ) {
          const length = Math.min(bytes.length - done, MAX_READ);
          const count =
            length <= SMALL_TRANSFER
              ? fs.readSync(descriptor, bytes, done, length, start + done)
              : (await readAsync(descriptor, bytes, done, length, start + done)).bytesRead;
          if (count === 0) throw new Error("the file shrank while it was read");
          done += count;
        }
        return { bytes, size };
      } finally {
        release(open);
      }
    });
  }

  list(folder: string, options: ListOptions = {}): Promise<ListPage> {
    return this.attempt("list", folder, options, async (directory) => {
      const { entries, nextPageToken } = readPage(directory, options);
      const objects: ObjectInfo[] = [];
      const folders: string[] = [];
      for (const [name, stats] of entries) {
        const path = joinPath(folder, name);
        if (stats?.isFile()) objects.push({ path, size: stats.size, modified: stats.mtime });
        else if (stats?.isDirectory() && !options.recursive) folders.push(path);
      }
      return { objects, folders, nextPageToken };
    });
  }

  openWriter(path: string, options: WriterOptions = {}): Promise<ObjectWriter> {
    return this.attempt("write", path, options, async (file) => {
      const { durable = true, onSyncing } = options;
      const pending = new PendingFile(file, durable);
      const close = async (): Promise<void> => {
        if (!durable || !onSyncing) return pending.publish(fs.renameSync);
        const { synced } = pending.publishThenSync();
        onSyncing(this.attempt("write", path, {}, () => synced));
      };
      return {
        write: (pieces) => this.attempt("write", path, options, () => pending.write(pieces)),
        close: () => this.attempt("write", path, options, close),
        abort: () => this.attempt("discard", path, {}, async () => pending.discard()),
      };
    });
  }

  /** A hard link appears whole, and fails if its name is taken. No other call does both. */
  createIfAbsent(path: string, bytes: Uint8Array, options: StoreWriteOptions = {}): Promise<boolean> {
    return this.attempt("write", path, options, async (file) => {
      const pending = new PendingFile(file, options.durable ?? true);
      let isCreated = false;
      try {
        await pending.write([bytes]);
        await pending.publish((staging) => {
          isCreated = linkIfAbsent(staging, file);
        });
      } finally {
        pending.discard();
      }
      return isCreated;
    });
  }

  /** Also removes the folders that this leaves empty, as an object store would. */
  delete(path: string, options?: RequestOptions): Promise<void> {
    return this.attempt("delete", path, options, async (file) => removeFile(file, this.root));
  }

  /** Reads that start together, before any of them is awaited, open their file once. */
  #share(file: string): OpenFile | undefined {
    const shared = this.#justOpened.get(file);
    const open = shared ?? openForReading(file);
    if (!open) return undefined;
    open.users++;
    if (shared) return shared;
    this.#justOpened.set(file, open);
    queueMicrotask(() => {
      this.#justOpened.delete(file);
      release(open);
    });
    return open;
  }

  private async attempt<T>(
    action: string,
    path: string,
    options: RequestOptions | undefined,
    work: (file: string) => Promise<T>,
  ): Promise<T> {
    options?.signal?.throwIfAborted();
    if (path !== "" && !isInsidePath(path)) throw invalidInput(`The path ${JSON.stringify(path)} leaves its store`);
    const file = join(this.root, path);
    try {
      return await work(file);
    } catch (error) {
      if (error instanceof LanceError) throw error;
      throw new LanceError("STORAGE", `Cannot ${action} ${file}: ${messageOf(error)}`, { cause: error });
    }
  }
}

interface OpenFile {
  readonly descriptor: number;
  readonly size: number;
  users: number;
}

function openForReading(file: string): OpenFile | undefined {
  const descriptor = unlessMissing(() => fs.openSync(file, "r"));
  if (descriptor === undefined) return undefined;
  let open: OpenFile | undefined;
  try {
    const stats = fs.fstatSync(descriptor);
    if (!stats.isDirectory()) open = { descriptor, size: stats.size, users: 1 };
    return open;
  } finally {
    if (!open) fs.closeSync(descriptor);
  }
}

function release(open: OpenFile): void {
  try {
    if (--open.users === 0) fs.closeSync(open.descriptor);
  } catch {
    // Nothing was written, so nothing is lost.
  }
}

function unlessMissing<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (MISSING.includes(codeOf(error))) return undefined;
    throw error;
  }
}

/**
 * A file that has gone since its name was read may have made way for one that the names lack, as a version does for the
 * next. So the names are read again until no further file has gone.
 */
function readPage(
  directory: string,
  options: ListOptions,
): { entries: [string, fs.Stats | undefined][]; nextPageToken?: string } {
  const known = new Map<string, fs.Stats | undefined>();
  for (;;) {
    const { names, nextPageToken } = pageOf(namesIn(directory, options.recursive ?? false).sort(), options);
    const fresh = names.filter((name) => !known.has(name));
    for (const name of fresh)
      known.set(
        name,
        unlessMissing(() => fs.statSync(join(directory, name))),
      );
    if (fresh.every((name) => known.get(name)))
      return { entries: names.map((name) => [name, known.get(name)]), nextPageToken };
  }
}

/** Does not follow links to folders, which may lead anywhere. */
function namesIn(directory: string, recursive: boolean): string[] {
  if (!recursive)
    return (unlessMissing(() => fs.readdirSync(directory)) ?? []).filter((name) => !name.includes(STAGING_MARK));
  return (unlessMissing(() => fs.readdirSync(directory, { withFileTypes: true })) ?? []).flatMap((entry) =>
    entry.isDirectory()
      ? namesIn(join(directory, entry.name), true).map((name) => `${entry.name}/${name}`)
      : [entry.name],
  );
}

function linkIfAbsent(staging: string, file: string): boolean {
  try {
    fs.linkSync(staging, file);
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    if (!NO_HARD_LINKS.includes(codeOf(error))) throw error;
    throw unsupported(
      `The volume of ${dirname(file)} has no hard links, which safe commits need. Write to another one`,
    );
  }
}
