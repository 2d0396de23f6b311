// Writing a file so that it appears whole or not at all.
import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { totalLength } from "../base/bytes.js";

const writevAsync = promisify(fs.writev);

/** Up to this size, a blocking call costs less than a trip through the thread pool. */
export const SMALL_TRANSFER = 256 * 1024;
/** In the name of a file that is still being written. Only recursive listings show these, for clean-up. */
export const STAGING_MARK = ".staging-";

export function codeOf(error: unknown): string {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : "";
}

export class PendingFile {
  private readonly staging: string;
  private descriptor: number | undefined;
  /** The topmost folder that had to be made for this file. */
  private madeFolder: string | undefined;

  constructor(
    private readonly file: string,
    private readonly durable: boolean,
  ) {
    // The native engine takes any name that ends in ".manifest" for a version, so the mark goes last.
    this.staging = join(dirname(file), `.${basename(file).slice(0, 100)}${STAGING_MARK}${crypto.randomUUID()}`);
  }

  async write(pieces: readonly Uint8Array[]): Promise<void> {
    const descriptor = this.open();
    let rest = pieces.filter((piece) => piece.length > 0);
    while (rest.length > 0) {
      let count =
        totalLength(rest) <= SMALL_TRANSFER
          ? fs.writevSync(descriptor, rest)
          : (await writevAsync(descriptor, rest)).bytesWritten;
      let whole = 0;
      while (whole < rest.length && count >= rest[whole].length) count -= rest[whole++].length;
      rest = rest.slice(whole);
      if (count > 0) rest[0] = rest[0].subarray(count);
    }
  }

  /** Syncs the bytes, lets `place` give them their name, and syncs the folders that lead to that name. */
  async publish(place: (staging: string, file: string) => void): Promise<void> {
    const descriptor = this.open();
    if (this.durable) await sync(descriptor);
    this.close();
    place(this.staging, this.file);
    if (this.durable) await allFinished(this.syncFolders());
  }

  /**
   * Gives the bytes their name at once, and syncs them beside their folders. A power cut before that ends may leave a
   * part of them under the name, so nothing durable may refer to it until then.
   */
  publishThenSync(): { synced: Promise<void> } {
    const descriptor = this.open();
    fs.renameSync(this.staging, this.file);
    // The sync owns the descriptor from here on, so that a discard cannot close it meanwhile.
    this.descriptor = undefined;
    return { synced: allFinished([sync(descriptor).finally(() => fs.closeSync(descriptor)), ...this.syncFolders()]) };
  }

  discard(): void {
    this.close();
    removeFile(this.staging, dirname(this.madeFolder ?? this.file));
  }

  private syncFolders(): Promise<void>[] {
    const top = dirname(this.madeFolder ?? this.file);
    const syncs: Promise<void>[] = [];
    for (let folder = dirname(this.file); ; folder = dirname(folder)) {
      syncs.push(syncFolder(folder));
      if (folder.length <= top.length) return syncs;
    }
  }

  private open(): number {
    // A delete elsewhere may remove an empty folder between its making and its use, hence the loop.
    for (let attempt = 0; this.descriptor === undefined; attempt++) {
      try {
        if (attempt > 0) this.madeFolder = fs.mkdirSync(dirname(this.file), { recursive: true }) ?? this.madeFolder;
        this.descriptor = fs.openSync(this.staging, "wx");
      } catch (error) {
        if (codeOf(error) !== "ENOENT" || attempt === 5) throw error;
      }
    }
    return this.descriptor;
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Removes a file if it is there, and then the empty folders above it, up to but not including `top`. */
export function removeFile(file: string, top: string): void {
  try {
    fs.unlinkSync(file);
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return;
    throw error;
  }
  try {
    for (let folder = dirname(file); folder.length > top.length; folder = dirname(folder)) fs.rmdirSync(folder);
  } catch {
    // The folder holds something else, which is where to stop.
  }
}

/** Like `Promise.all`, but leaves nothing running when it rejects. */
async function allFinished(tasks: readonly Promise<void>[]): Promise<void> {
  for (const result of await Promise.allSettled(tasks)) if (result.status === "rejected") throw result.reason;
}

function sync(descriptor: number): Promise<void> {
  return new Promise((resolve, reject) => fs.fsync(descriptor, (error) => (error ? reject(error) : resolve())));
}

async function syncFolder(folder: string): Promise<void> {
  // Windows cannot open a folder, and makes names durable on its own.
  if (process.platform === "win32") return;
  const descriptor = fs.openSync(folder, "r");
  try {
    await sync(descriptor);
  } catch (error) {
    if (!["EINVAL", "ENOTSUP"].includes(codeOf(error))) throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}
