// Inputs on a file system. Node's modules are asked for at run time, so that a bundler never sees them.
import type { FileHandle } from "node:fs/promises";
import { allocate } from "../base/bytes.js";
import { invalidInput, LanceError, messageOf, unsupported } from "../base/errors.js";

/** Ranges given to `read` lie inside `size`. */
export interface RandomAccess {
  readonly size: number;
  read(start: number, end: number): Promise<Uint8Array>;
  close(): Promise<void>;
}

export async function openFile(path: string | URL, signal: AbortSignal | undefined): Promise<RandomAccess> {
  const fs = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  if (!fs)
    throw unsupported("Reading a path needs a file system (Node 20.16 or later). Pass bytes, a Blob or a stream");
  const location = typeof path === "string" && /^file:\/\//i.test(path) && URL.canParse(path) ? new URL(path) : path;
  if (location instanceof URL ? location.protocol !== "file:" : /^[a-z][a-z\d+]+:\/\//i.test(location)) {
    throw unsupported("An input URL must start with file:. Download the file first, or pass the body of a response");
  }
  const name = String(path);
  const handle = await fs.open(location, "r").catch((error) => failToRead(name, error));
  try {
    const stats = await handle.stat().catch((error) => failToRead(name, error));
    if (stats.isFile()) return accessTo(handle, stats.size, name);
    if (stats.isDirectory()) throw isFolder(name);
    // A pipe has no size and can be read only once.
    const copy = await spoolToFile(handle.createReadStream({ autoClose: false, signal }));
    if (!copy) throw unsupported(`${name} is not a regular file, and there is no temporary folder to copy it to`);
    await handle.close();
    return copy;
  } catch (error) {
    await handle.close();
    signal?.throwIfAborted();
    throw error;
  }
}

/** Undefined, with nothing read, where there is no file system. */
export async function spoolToFile(chunks: AsyncIterable<Uint8Array>): Promise<RandomAccess | undefined> {
  const fs = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  const folder = fs && globalThis.process.getBuiltinModule("node:os")?.tmpdir();
  if (!fs || !folder) return undefined;
  const failToSpool = (cause: unknown): never => {
    const message = `The input cannot be copied to ${folder} (${messageOf(cause)}). Set TMPDIR to a folder with room`;
    throw new LanceError("STORAGE", message, { cause });
  };
  const path = `${folder}/lance-ts-${crypto.randomUUID()}`;
  const handle = await fs.open(path, "wx+", 0o600).catch(failToSpool);
  try {
    // Without a name the file lasts until it is closed, so not even a killed process leaves it behind.
    await fs.unlink(path).catch(failToSpool);
    let size = 0;
    for await (const chunk of chunks) {
      await handle.appendFile(chunk).catch(failToSpool);
      size += chunk.length;
    }
    return accessTo(handle, size, "the temporary copy of the input");
  } catch (error) {
    await handle.close();
    throw error;
  }
}

function accessTo(handle: FileHandle, size: number, name: string): RandomAccess {
  const read = async (start: number, end: number): Promise<Uint8Array> => {
    const bytes = allocate(end - start);
    for (let filled = 0; filled < bytes.length; ) {
      const { bytesRead } = await handle
        .read(bytes, filled, bytes.length - filled, start + filled)
        .catch((error) => failToRead(name, error));
      if (bytesRead === 0) throw new LanceError("STORAGE", `${name} became shorter while it was being read`);
      filled += bytesRead;
    }
    return bytes;
  };
  return { size, read, close: () => handle.close() };
}

function failToRead(name: string, cause: unknown): never {
  const code = typeof cause === "object" && cause !== null && "code" in cause ? cause.code : undefined;
  if (code === "ENOENT" || code === "ENOTDIR") throw invalidInput(`There is no file ${name}`, cause);
  if (code === "EISDIR") throw isFolder(name);
  throw new LanceError("STORAGE", `${name} cannot be read: ${messageOf(cause)}`, { cause });
}

function isFolder(name: string): LanceError {
  return invalidInput(`${name} is a folder. Name the files in it, or store them as blobs with write --blobs`);
}
