// Whether an old version still has its files. That its manifest is there does not prove it: the native engine's cleanup
// may take the files first, and a request that was delayed may store a manifest again.
import { mapLimited } from "../base/async.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import { deletionPath } from "./deletions.js";
import { DATA_FOLDER, type Snapshot } from "./snapshot.js";

/** Files in other bases are not this table's to remove. */
function ownFilesOf({ state }: Snapshot): string[] {
  return state.fragments.flatMap(({ id, files, deletionFile }) => [
    ...files.flatMap(({ path, baseId }) => (baseId === undefined ? `${DATA_FOLDER}/${path}` : [])),
    ...(deletionFile && deletionFile.baseId === undefined ? [deletionPath(id, deletionFile)] : []),
  ]);
}

/** Takes one request for each file that `old` does not share with `newest`. */
export async function hasLostFiles(
  old: Snapshot,
  newest: Snapshot | undefined,
  signal?: AbortSignal,
): Promise<boolean> {
  const shared = new Set(newest ? ownFilesOf(newest) : []);
  const paths = ownFilesOf(old).filter((path) => !shared.has(path));
  const found = await mapLimited(paths, MAX_REQUESTS_IN_FLIGHT, (path) => old.table.folder.has(path, { signal }));
  return found.includes(false);
}
