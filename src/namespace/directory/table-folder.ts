// A table's folder and its two markers. Each is made with create-if-absent, and so also serves as a lock:
// `.lance-reserved` gives the folder to one creator, and `.lance-deregistered` to one who drops or moves it.
import { ignore, mapLimited } from "../../base/async.js";
import { encodeUtf8, equalBytes } from "../../base/bytes.js";
import { hasCode } from "../../base/errors.js";
import { dropTable } from "../../dataset/upkeep/drop.js";
import { type Folder, MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import { DROP_MARK, findLatest } from "../../table/manifest-names.js";
import type { Table } from "../../table/table.js";

export const RESERVED = ".lance-reserved";
export const DEREGISTERED = ".lance-deregistered";

/** Whether a table was committed or declared here, and not yet wholly dropped. Other files do not make one. */
export async function holdsTable(folder: Folder, signal?: AbortSignal): Promise<boolean> {
  if (await folder.has(RESERVED, { signal })) return true;
  return (await findLatest(folder, signal)) !== undefined || folder.has(DROP_MARK, { signal });
}

export async function showsTable(folder: Folder, signal?: AbortSignal): Promise<boolean> {
  return (await holdsTable(folder, signal)) && !(await folder.has(DEREGISTERED, { signal }));
}

export class Marker {
  /** Tells our marker from another's, also when a request was repeated. */
  private readonly token = encodeUtf8(crypto.randomUUID());

  constructor(
    private readonly folder: Folder,
    private readonly name: string,
  ) {}

  async take(durable: boolean | undefined): Promise<boolean> {
    try {
      return (await this.folder.createIfAbsent(this.name, this.token, { durable })) || (await this.isHeld());
    } catch (error) {
      if (await this.isHeld()) return true;
      throw error;
    }
  }

  async isHeld(): Promise<boolean> {
    const stored = await this.folder.read(this.name);
    return stored !== undefined && equalBytes(stored.bytes, this.token);
  }

  /** For the way out of a failure, which its own failure must not hide. */
  async release(): Promise<void> {
    await this.isHeld()
      .then((isHeld) => (isHeld ? this.folder.delete(this.name) : undefined))
      .catch(ignore);
  }
}

/** A folder with no version loses only its markers: nothing shows that its other files are a table's. */
export async function clearFolder(table: Table): Promise<void> {
  try {
    await dropTable(table);
  } catch (error) {
    if (!hasCode(error, "NO_SUCH_TABLE")) throw error;
    for (const marker of [RESERVED, DEREGISTERED]) await table.root.delete(marker);
  }
}

export async function removeQuietly(folder: Folder, paths: Iterable<string>): Promise<void> {
  await mapLimited([...paths], MAX_REQUESTS_IN_FLIGHT, (path) => folder.delete(path).catch(ignore));
}
