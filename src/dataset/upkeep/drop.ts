// Removes a table.
import { mapLimited } from "../../base/async.js";
import { EMPTY_BYTES } from "../../base/bytes.js";
import { type Folder, MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import { CLEANUP_FOLDER } from "../../table/holds.js";
import { TRANSACTIONS_FOLDER } from "../../table/manifest-file.js";
import { DROP_MARK, listManifests, listNewest, manifestPath, VERSIONS_FOLDER } from "../../table/manifest-names.js";
import { claimedVersion } from "../../table/proposal.js";
import type { Table } from "../../table/table.js";

export const TABLE_FOLDERS = [
  "data",
  "_deletions",
  "_transactions",
  "_indices",
  "_refs",
  "_blobs",
  "_mem_wal",
  "tree",
  VERSIONS_FOLDER,
];
const CATALOG_MARKERS = [".lance-reserved", ".lance-deregistered"];

/** Whether there is a table, or what an interrupted drop has left of one. Other writers leave no mark. */
async function holdsRemains(root: Folder, signal?: AbortSignal): Promise<boolean> {
  const { manifests, isBeingDropped } = await listNewest(root, signal);
  if (manifests.length > 0 || isBeingDropped) return true;
  const { objects } = await root.listPage(TRANSACTIONS_FOLDER, { signal });
  // A claim of version 1 may be that of a table which is yet to be made.
  return objects.some(({ path }) => (claimedVersion(path) ?? 0) > 1);
}

/**
 * Only what belongs to a table is removed, so that other files in its folder stay. A mark stands from first to last:
 * it stops commits, whose files would be swept away, and lets another call finish the work.
 */
export async function dropTable(table: Table, signal?: AbortSignal): Promise<void> {
  const { root } = table;
  root.checkWritable();
  const remove = (paths: readonly string[]): Promise<unknown> =>
    mapLimited(paths, MAX_REQUESTS_IN_FLIGHT, (path) => root.delete(path, { signal }));
  const pathsIn = async (folder: string): Promise<string[]> =>
    (await root.list(folder, { recursive: true, signal })).objects.map(({ path }) => path);
  if (!(await holdsRemains(root, signal))) throw table.missing();
  await root.write(DROP_MARK, EMPTY_BYTES, { signal });
  const manifests = (await listManifests(root, signal)).map(manifestPath);
  // Until the newest manifest goes the table is whole, and after that it is gone, wherever this is interrupted.
  await remove(manifests.slice(0, -1));
  await remove(manifests.slice(-1));
  for (const folder of [CLEANUP_FOLDER, ...TABLE_FOLDERS])
    await remove((await pathsIn(folder)).filter((path) => path !== DROP_MARK));
  // In order: while the last marker stands, a catalog gives the folder to no new table.
  for (const file of ["_latest.manifest", DROP_MARK, ...CATALOG_MARKERS]) await remove([file]);
}
