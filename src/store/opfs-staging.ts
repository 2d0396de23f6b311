// A file of the origin private file system that is written out of sight, and then moved to its place.
//
// A new file exists, empty, from the moment that it is opened, so one written in place would be seen before it is whole.
import { collect, ignore } from "../base/async.js";
import { concatBytes } from "../base/bytes.js";
import { unsupported } from "../base/errors.js";

const STAGING_FOLDER = ".lance-ts-staging";
const lockOf = (id: string): string => `lance-ts/opfs/staging/${id}`;

/** `move` is a proposed addition to the File System standard. */
interface MovableFile extends FileSystemFileHandle {
  move(folder: FileSystemDirectoryHandle, name: string): Promise<void>;
}

function isMovable(file: FileSystemFileHandle): file is MovableFile {
  return "move" in file && typeof file.move === "function";
}

/** Holds a lock until the result is called, or the tab or worker ends. */
function hold(lock: string): Promise<() => void> {
  return new Promise((resolve, reject) => {
    navigator.locks.request(lock, () => new Promise<void>((release) => resolve(release))).catch(reject);
  });
}

/** Frees the space of writers that ended in mid-write. A live writer holds its lock from before its file exists. */
async function removeAbandoned(staging: FileSystemDirectoryHandle): Promise<void> {
  const names = await collect(staging.keys());
  if (names.length === 0) return;
  const { held = [] } = await navigator.locks.query();
  for (const name of names) {
    // Chromium keeps the bytes of an open stream beside its file, under the same name with an extension.
    const lock = lockOf(name.split(".")[0]);
    if (!held.some((other) => other.name === lock)) await staging.removeEntry(name).catch(ignore);
  }
}

export class StagedFile {
  #size = 0;
  #isMoved = false;

  private constructor(
    private readonly file: MovableFile,
    private readonly stream: FileSystemWritableFileStream,
    private readonly remove: () => Promise<void>,
    private readonly release: () => void,
  ) {}

  static async open(top: FileSystemDirectoryHandle): Promise<StagedFile> {
    const staging = await top.getDirectoryHandle(STAGING_FOLDER, { create: true });
    await removeAbandoned(staging);
    const id = crypto.randomUUID();
    const release = await hold(lockOf(id));
    // What cannot be removed now is removed by a later writer.
    const remove = (): Promise<void> => staging.removeEntry(id).catch(ignore);
    try {
      const file = await staging.getFileHandle(id, { create: true });
      if (!isMovable(file) || !file.createWritable)
        throw unsupported("OpfsStore cannot write in this browser, whose files lack createWritable() or move()");
      return new StagedFile(file, await file.createWritable(), remove, release);
    } catch (error) {
      await remove();
      release();
      throw error;
    }
  }

  async write(pieces: readonly Uint8Array[]): Promise<void> {
    const bytes = concatBytes(pieces);
    this.#size += bytes.length;
    // Claims the space first: when a large write passes the quota, Chromium may report only a broken pipe.
    await this.stream.truncate(this.#size);
    // A stream takes no view of shared memory.
    await this.stream.write(isUnshared(bytes) ? bytes : bytes.slice());
  }

  finish(): Promise<void> {
    return this.stream.close();
  }

  /** Takes the place of any file of that name. */
  async moveTo(folder: FileSystemDirectoryHandle, name: string): Promise<void> {
    await this.file.move(folder, name);
    this.#isMoved = true;
  }

  /** Discards the file unless it was moved. Never rejects, and may be repeated. */
  async dispose(): Promise<void> {
    if (!this.#isMoved) {
      await this.stream.abort().catch(ignore);
      await this.remove();
    }
    this.release();
  }
}

function isUnshared(bytes: Uint8Array): bytes is Uint8Array<ArrayBuffer> {
  return bytes.buffer instanceof ArrayBuffer;
}
