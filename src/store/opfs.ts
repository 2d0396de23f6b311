// A folder in the browser's origin private file system.
//
// That file system cannot create a file only if it is absent, and a listing may miss what changes while it is read. So
// one Web Lock guards the origin's objects: reads and listings share it, and moving a file in or removing one holds it
// alone. Bytes are written outside it. The browser frees the lock of a tab that closes.
import { mapLimited } from "../base/async.js";
import { invalidInput, LanceError, messageOf, unsupported } from "../base/errors.js";
import { StagedFile } from "./opfs-staging.js";
import { entriesOf, fileAt, folderAt, isNamed, removeFile, storedNames, unlessMissing } from "./opfs-tree.js";
import { isInsidePath, joinPath, normalizePath, pageOf, resolveRange } from "./paths.js";
import type {
  ByteRange,
  ListOptions,
  ListPage,
  ObjectInfo,
  ObjectStore,
  ObjectWriter,
  ReadResult,
  RequestOptions,
} from "./store.js";

/** The same for all roots, since one may lie inside another. Tabs that run different releases must agree on it. */
const LOCK = "lance-ts/opfs";
const FILES_AT_ONCE = 16;

/** Keeps tables in a browser, where all tabs and workers of an origin share them. */
export class OpfsStore implements ObjectStore {
  readonly listsInOrder: boolean = true;
  readonly isLocal: boolean = true;
  readonly root: string;
  #top: FileSystemDirectoryHandle | undefined;

  /** Paths are taken inside the folder `root`, which need not exist yet. Default: the origin's root. */
  constructor(root = "") {
    if (typeof root !== "string") throw invalidInput("The root of an OpfsStore must be a path, as text");
    this.root = normalizePath(root);
  }

  read(path: string, range?: ByteRange, options?: RequestOptions): Promise<ReadResult | undefined> {
    return this.#attempt("read", path, options, (top, names) =>
      // A File can no longer be read once it is replaced, so the lock is kept until the bytes are here.
      locked("shared", options, async () => {
        const file = path === "" ? undefined : await unlessMissing(fileAt(top, names));
        if (!file) return undefined;
        const part = file.slice(...resolveRange(range, file.size));
        return { bytes: new Uint8Array(await part.arrayBuffer()), size: file.size };
      }),
    );
  }

  /** A page shows one moment. */
  list(folder: string, options: ListOptions = {}): Promise<ListPage> {
    return this.#attempt("list", folder, options, (top, names) =>
      locked("shared", options, async () => {
        const directory = await unlessMissing(folderAt(top, names));
        return directory ? readPage(directory, folder, options) : { objects: [], folders: [] };
      }),
    );
  }

  async openWriter(path: string, options?: RequestOptions): Promise<ObjectWriter> {
    const staged = await this.#attempt("write", path, options, StagedFile.open);
    return {
      write: (pieces) => this.#attempt("write", path, options, () => staged.write(pieces)),
      close: async () => {
        await this.#publish(staged, path, true, options).finally(() => staged.dispose());
      },
      abort: () => staged.dispose(),
    };
  }

  async createIfAbsent(path: string, bytes: Uint8Array, options?: RequestOptions): Promise<boolean> {
    const staged = await this.#attempt("write", path, options, StagedFile.open);
    try {
      await this.#attempt("write", path, options, () => staged.write([bytes]));
      return await this.#publish(staged, path, false, options);
    } finally {
      await staged.dispose();
    }
  }

  /** Also removes the folders that this leaves empty. */
  delete(path: string, options?: RequestOptions): Promise<void> {
    return this.#attempt("delete", path, options, async (top, names) => {
      if (path !== "") await locked("exclusive", options, () => removeFile(top, names));
    });
  }

  #publish(staged: StagedFile, path: string, replaces: boolean, options?: RequestOptions): Promise<boolean> {
    return this.#attempt("write", path, options, async (top, names) => {
      if (path === "") throw invalidInput("An object needs a name");
      await staged.finish();
      return locked("exclusive", options, async () => {
        const [folder, name] = [await folderAt(top, names.slice(0, -1), { create: true }), names[names.length - 1]];
        if ((await hasFile(folder, name)) && !replaces) return false;
        await staged.moveTo(folder, name);
        return true;
      });
    });
  }

  async #attempt<T>(
    action: string,
    path: string,
    options: RequestOptions | undefined,
    work: (top: FileSystemDirectoryHandle, names: string[]) => Promise<T>,
  ): Promise<T> {
    options?.signal?.throwIfAborted();
    if (path !== "" && !isInsidePath(path)) throw invalidInput(`The path ${JSON.stringify(path)} leaves its store`);
    const fullPath = joinPath(this.root, path);
    try {
      this.#top ??= await openFileSystem();
      return await work(this.#top, storedNames(fullPath));
    } catch (error) {
      options?.signal?.throwIfAborted();
      if (error instanceof LanceError) throw error;
      const reason = isNamed(error, "QuotaExceededError")
        ? "the browser's storage quota for this site is full. Clean up old versions, or drop a table"
        : messageOf(error);
      throw new LanceError("STORAGE", `Cannot ${action} ${fullPath}: ${reason}`, { cause: error });
    }
  }
}

async function openFileSystem(): Promise<FileSystemDirectoryHandle> {
  if (typeof navigator === "undefined" || !navigator.storage?.getDirectory || !navigator.locks)
    throw unsupported(
      "OpfsStore needs the origin private file system and Web Locks, which browsers offer to pages on HTTPS or localhost",
    );
  try {
    return await navigator.storage.getDirectory();
  } catch (error) {
    const message = `The browser denies this page its origin private file system: ${messageOf(error)}`;
    throw new LanceError("UNSUPPORTED", message, { cause: error });
  }
}

async function locked<T>(mode: LockMode, options: RequestOptions | undefined, work: () => Promise<T>): Promise<T> {
  return await navigator.locks.request(LOCK, { mode, signal: options?.signal }, work);
}

/** Rejects if a folder has the name, so that no file is moved over one. */
async function hasFile(folder: FileSystemDirectoryHandle, name: string): Promise<boolean> {
  try {
    await folder.getFileHandle(name);
    return true;
  } catch (error) {
    if (isNamed(error, "NotFoundError")) return false;
    throw error;
  }
}

async function readPage(directory: FileSystemDirectoryHandle, folder: string, options: ListOptions): Promise<ListPage> {
  const entries = await entriesOf(directory, options.recursive ?? false);
  const { names, nextPageToken } = pageOf([...entries.keys()].sort(), options);
  const files = await mapLimited(names, FILES_AT_ONCE, async (name) => {
    const handle = entries.get(name);
    return handle instanceof FileSystemFileHandle ? handle.getFile() : undefined;
  });
  const objects: ObjectInfo[] = [];
  const folders: string[] = [];
  for (const [i, file] of files.entries()) {
    const path = joinPath(folder, names[i]);
    if (file) objects.push({ path, size: file.size, modified: new Date(file.lastModified) });
    else folders.push(path);
  }
  return { objects, folders, nextPageToken };
}
