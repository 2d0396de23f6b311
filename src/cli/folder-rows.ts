// The files under a folder, as the rows of a blob table.
import { createReadStream } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { invalidInput, messageOf } from "../base/errors.js";

export const FOLDER_SCHEMA =
  "path: string not null, size: int64 not null, modified: timestamp(ms, UTC) not null, content: blob";

/** In the order of their names. Links are not followed, since they may lead anywhere. `table` is left out. */
export async function* folderRows(
  folder: string,
  table: string,
  warn: (message: string) => void,
  inside = "",
): AsyncGenerator<object> {
  const entries = await readdir(join(folder, inside), { withFileTypes: true }).catch((error) => {
    throw invalidInput(`Cannot read the folder ${join(folder, inside)}: ${messageOf(error)}`, error);
  });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = inside === "" ? entry.name : `${inside}/${entry.name}`;
    const file = join(folder, path);
    if (entry.isDirectory()) {
      if (resolve(file) !== resolve(table)) yield* folderRows(folder, table, warn, path);
    } else if (entry.isFile()) {
      const { size, mtime } = await stat(file);
      yield {
        path,
        size,
        modified: mtime,
        content: { size, stream: () => createReadStream(file, { highWaterMark: 1 << 20 }) },
      };
    } else warn(`${file} is left out, because it is not a plain file`);
  }
}
