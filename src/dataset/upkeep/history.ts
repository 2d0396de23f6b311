// The versions of a table.
import { mapLimited } from "../../base/async.js";
import { LanceError } from "../../base/errors.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import { totalLiveRows } from "../../table/fragment.js";
import { type ManifestFile, readManifestFile, readTransaction, timestampOf } from "../../table/manifest-file.js";
import { listManifests, type ManifestName, manifestPath } from "../../table/manifest-names.js";
import { ManifestSeries } from "../../table/manifest-series.js";
import { operationOf } from "../../table/operations.js";
import { Snapshot } from "../../table/snapshot.js";
import type { Table } from "../../table/table.js";

export interface VersionInfo {
  readonly version: number;
  readonly timestamp: Date;
  readonly rows: number;
  /** Set if `rows` may be wrong: early releases recorded no reliable count, and the files to count are missing. */
  readonly isUncounted?: true;
  /** Such as "append" or "overwrite". Absent if the version does not record it. */
  readonly operation?: string;
}

/** Oldest first. */
export async function listVersions(table: Table): Promise<VersionInfo[]> {
  const tolerant = table.tolerant();
  const series = new ManifestSeries();
  const infos = await mapLimited(await listManifests(table.folder), MAX_REQUESTS_IN_FLIGHT, async (name) => {
    const manifest = await series.read(table.folder, name);
    if (!manifest) return [];
    const operation = operationOf(await readTransaction(manifest));
    const { state, isCounted } = await Snapshot.of(tolerant, manifest);
    const info: VersionInfo = {
      version: name.version,
      timestamp: timestampOf(manifest),
      rows: totalLiveRows(state.fragments),
      ...(!isCounted && { isUncounted: true }),
      ...(operation !== "unknown" && { operation }),
    };
    return [info];
  });
  return infos.flat();
}

/** Of `names`, which are oldest first, the newest that was committed at or before a time. */
export async function manifestAsOf(
  table: Table,
  names: readonly ManifestName[],
  time: Date,
  signal?: AbortSignal,
): Promise<ManifestFile | undefined> {
  const left = [...names];
  let found: ManifestFile | undefined;
  while (left.length > 0) {
    const middle = left.length >>> 1;
    const manifest = await readManifestFile(table.folder, left[middle], signal);
    if (!manifest) left.splice(middle, 1);
    else if (timestampOf(manifest) > time) left.length = middle;
    else {
      found = manifest;
      left.splice(0, middle + 1);
    }
  }
  return found;
}

export async function snapshotAsOf(table: Table, time: Date, signal?: AbortSignal): Promise<Snapshot> {
  for (let names = await listManifests(table.folder, signal); names.length > 0; ) {
    const found = await manifestAsOf(table, names, time, signal);
    // If the newest has been cleaned up since it was listed, the answer may be a version that followed it.
    const newest = names[names.length - 1];
    if (found?.name !== newest && !(await table.folder.has(manifestPath(newest), { signal }))) {
      names = await listManifests(table.folder, signal);
      if (names.at(-1)?.version !== newest.version) continue;
    }
    if (found) return Snapshot.of(table, found);
    throw new LanceError("NOT_FOUND", `${table.folder.label} has no version from ${time.toISOString()} or before`);
  }
  throw table.missing();
}
