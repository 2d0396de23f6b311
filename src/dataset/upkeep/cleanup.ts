// Removes old versions, and the files that only they refer to.

import { ignore, mapLimited } from "../../base/async.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import type { ObjectInfo } from "../../store/store.js";
import { CLEANUP_FOLDER, heldVersion, type Notice, newNotice, readNotices, writeNotice } from "../../table/holds.js";
import { type ManifestFile, TRANSACTIONS_FOLDER, timestampOf } from "../../table/manifest-file.js";
import {
  listManifests,
  type ManifestName,
  manifestPath,
  parseManifestName,
  VERSIONS_FOLDER,
  writeHint,
} from "../../table/manifest-names.js";
import { claimedVersion } from "../../table/proposal.js";
import { listRefs } from "../../table/refs.js";
import { DATA_FOLDER } from "../../table/snapshot.js";
import type { Table } from "../../table/table.js";
import { type Checks, isBoolean, isSignal, isValidDate } from "../common/check-options.js";
import { manifestAsOf } from "./history.js";
import { ownerOf, References } from "./references.js";

export interface CleanupOptions {
  /** Versions that had been replaced by this time are removed, unless they are tagged or start a branch. */
  readonly olderThan: Date;
  /** Only reports what would be removed. */
  readonly dryRun?: boolean;
  /** Also removes recent files that no version refers to. Safe only while nothing else writes to the table. */
  readonly deleteUnverified?: boolean;
  readonly signal?: AbortSignal;
}

export const CLEANUP_CHECKS: Checks<CleanupOptions> = {
  olderThan: isValidDate,
  dryRun: isBoolean,
  deleteUnverified: isBoolean,
  signal: isSignal,
};

export interface CleanupReport {
  readonly versions: number[];
  /** Paths inside the table, manifests included. */
  readonly files: string[];
  readonly bytes: number;
}

/** A file that no version refers to may belong to a write that has yet to commit. */
const GRACE_MS = 7 * 24 * 3600 * 1000;
const FOLDERS = [CLEANUP_FOLDER, DATA_FOLDER, "_deletions", TRANSACTIONS_FOLDER, "_indices", "_blobs", VERSIONS_FOLDER];

interface Plan {
  readonly expired: readonly ManifestName[];
  readonly references: References;
  /** Of every file that was looked at. */
  readonly objects: readonly ObjectInfo[];
  /** Those of other cleanups which this one finishes. */
  readonly finishedNotices: readonly string[];
  /** The files besides manifests that can go, by what `references` knows at the time. */
  unusedFiles(): ObjectInfo[];
}

export interface CleanupScope {
  onRemoved?(object: ObjectInfo, isVersion: boolean): void;
  /**
   * Whether a version is known to have no old file that the one before it lacks. With this, most versions that stay
   * are not read, so a file that no version was seen to have must stay too.
   */
  followsFromLast?(version: number): boolean;
}

export async function cleanup(table: Table, options: CleanupOptions): Promise<CleanupReport> {
  table.folder.checkWritable();
  return removeVersions(table, (await findCandidates(table, options)).candidates, options, {});
}

/** The order of the steps is what makes it safe beside other work. table/holds.ts and table/commit.ts say why. */
export async function removeVersions(
  table: Table,
  candidates: readonly ManifestName[],
  options: CleanupOptions,
  scope: CleanupScope,
): Promise<CleanupReport> {
  const { folder } = table;
  const { dryRun, signal } = options;
  const notice = dryRun || candidates.length === 0 ? undefined : newNotice(candidates.map(({ version }) => version));
  const remove = (objects: readonly ObjectInfo[], areVersions: boolean): Promise<unknown> =>
    mapLimited(objects, MAX_REQUESTS_IN_FLIGHT, async (object) => {
      await folder.delete(object.path, { signal });
      scope.onRemoved?.(object, areVersions);
    });

  let plan: Plan;
  try {
    if (notice) await writeNotice(folder, notice, signal);
    plan = await makePlan(table, candidates, notice, options, scope);
    if (dryRun) return reportOf(plan);
    // A drop has taken the notice, or another cleanup that has done our work.
    if (notice && !(await folder.has(notice.path, { signal }))) return { versions: [], files: [], bytes: 0 };
    await announce(table, plan, notice, signal);
  } catch (error) {
    if (notice) await folder.delete(notice.path).catch(ignore);
    throw error;
  }
  // Manifests go first, so that no version is left without its files.
  await remove(manifestsOf(plan), true);
  // The native engine takes no hold, and may have restored one of them.
  if (plan.expired.length > 0) await plan.references.survey(table);
  await remove(plan.unusedFiles(), false);
  const notices = [...plan.finishedNotices, ...(notice ? [notice.path] : [])];
  await mapLimited(notices, MAX_REQUESTS_IN_FLIGHT, (path) => folder.delete(path, { signal }));
  return reportOf(plan);
}

/**
 * The version that was the newest at `olderThan` stays, since those who opened the table then may be reading it.
 * A `known` version may shorten the search for it.
 */
export async function findCandidates(
  table: Table,
  { olderThan, signal }: CleanupOptions,
  known?: ManifestFile,
): Promise<{ names: readonly ManifestName[]; candidates: ManifestName[] }> {
  const names = await listManifests(table.folder, signal);
  if (names.length === 0) throw table.missing();
  const from = known && timestampOf(known) <= olderThan ? known.name.version : 0;
  const later = names.filter(({ version }) => version >= from);
  const firstKept = (await manifestAsOf(table, later, olderThan, signal))?.name.version ?? 0;
  const { pinned } = await readRefs(table, signal);
  return { names, candidates: names.filter(({ version }) => version < firstKept && !pinned.has(version)) };
}

async function readRefs(table: Table, signal?: AbortSignal): Promise<{ pinned: Set<number>; otherLines: Table[] }> {
  const [tags, branches] = await Promise.all([
    listRefs(table.root, "tag", signal),
    listRefs(table.root, "branch", signal),
  ]);
  const own = [...tags.values(), ...branches.values()].filter(({ branch }) => branch === table.branch);
  const others = [...branches.keys()].filter((branch) => branch !== table.branch);
  return { pinned: new Set(own.map(({ version }) => version)), otherLines: others.map((name) => table.onBranch(name)) };
}

async function makePlan(
  table: Table,
  candidates: readonly ManifestName[],
  ownNotice: Notice | undefined,
  options: CleanupOptions,
  { followsFromLast }: CleanupScope,
): Promise<Plan> {
  const { folder } = table;
  const { olderThan, signal } = options;
  // Holds are listed before tags, and files before versions, so that what turns from one into the other is seen.
  const objects: ObjectInfo[] = [];
  for (const name of FOLDERS)
    for (const object of (await folder.list(name, { recursive: true, signal })).objects)
      if (object.path !== ownNotice?.path) objects.push(object);
  const { pinned, otherLines } = await readRefs(table, signal);
  const strayBefore = strayTime(objects, options);
  const recent = objects.filter(({ modified }) => modified.getTime() >= strayBefore).map(({ path }) => path);

  const removable = new Set(candidates.map(({ version }) => version));
  for (const version of [...pinned, ...recent.flatMap((path) => heldVersion(path) ?? [])]) removable.delete(version);
  // The files of a notice cannot go while a version of it stays, and is perhaps not read.
  const staying = new Set(objects.map(({ path }) => parseManifestName(path)?.version));
  for (const { version } of candidates) staying.delete(version);
  const notices = (await readNotices(folder, signal, objects)).filter(
    (notice) => !followsFromLast || !notice.versions.some((version) => staying.has(version)),
  );
  const lastToGo = [...removable, ...notices.flatMap((notice) => notice.versions)].reduce((a, b) => Math.max(a, b), 0);
  const mayBeSkipped = (version: number): boolean => version > lastToGo + 1 && followsFromLast?.(version) === true;
  const references = new References(table, signal, 0, mayBeSkipped);
  const { inUse, released, versions } = references;
  await references.survey(
    table,
    (manifest) => removable.has(manifest.name.version) && timestampOf(manifest) < olderThan,
  );
  for (const line of otherLines) await references.survey(line);
  const claimed = new Set(recent.filter((path) => !inUse.has(path) && !released.has(path)).map(claimedVersion));
  for (const name of candidates)
    if (claimed.has(name.version) && versions.get(name.version)) await references.add(table, name, () => false);

  for (const { files } of notices) for (const path of files) released.add(path);
  const isUnused = ({ path, modified }: ObjectInfo): boolean => {
    const owner = ownerOf(path);
    if (owner === undefined || inUse.has(owner) || inUse.has(path)) return false;
    return released.has(owner) || released.has(path) || (!followsFromLast && modified.getTime() < strayBefore);
  };
  return {
    expired: candidates.filter(({ version }) => versions.get(version)),
    references,
    objects,
    finishedNotices: notices.flatMap((notice) =>
      notice.versions.some((version) => versions.get(version) === false) ? [] : notice.path,
    ),
    unusedFiles: () => objects.filter(isUnused),
  };
}

/** A file that no version refers to is removed if it is from before this time. */
function strayTime(objects: readonly ObjectInfo[], { olderThan, deleteUnverified }: CleanupOptions): number {
  if (objects.some(({ path }) => /^_versions\/d\d+\.manifest$/.test(path))) return 0;
  return deleteUnverified ? Number.POSITIVE_INFINITY : Math.min(olderThan.getTime(), Date.now() - GRACE_MS);
}

/** Lets a later cleanup finish the work, and readers that cannot list find their way past the gaps, whoever left them. */
async function announce(
  { folder }: Table,
  { expired, references, unusedFiles }: Plan,
  notice: Notice | undefined,
  signal?: AbortSignal,
): Promise<void> {
  const files = unusedFiles().map(({ path }) => path);
  if (notice) await writeNotice(folder, { ...notice, versions: expired.map(({ version }) => version), files }, signal);
  const { newest, versions } = references;
  if (versions.size - expired.length < newest) await writeHint(folder, newest);
}

function manifestsOf({ expired, objects }: Plan): ObjectInfo[] {
  const listed = new Map(objects.map((object) => [object.path, object]));
  return expired.map(manifestPath).map((path) => listed.get(path) ?? { path, size: 0, modified: new Date() });
}

function reportOf(plan: Plan): CleanupReport {
  const { expired, unusedFiles } = plan;
  const removed = [...manifestsOf(plan), ...unusedFiles()];
  return {
    versions: expired.map(({ version }) => version),
    files: removed.map(({ path }) => path).sort(),
    bytes: removed.reduce((total, { size }) => total + size, 0),
  };
}
