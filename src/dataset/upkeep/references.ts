// Which files the versions of a table refer to.
import { mapLimited } from "../../base/async.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import { deletionPath } from "../../table/deletions.js";
import { checkFlags } from "../../table/features.js";
import type { Fragment } from "../../table/fragment.js";
import { isHoldOrNotice } from "../../table/holds.js";
import { INDICES_FOLDER, uuidOf } from "../../table/index-entries.js";
import { type ManifestFile, readIndices, TRANSACTIONS_FOLDER } from "../../table/manifest-file.js";
import { listManifests, type ManifestName } from "../../table/manifest-names.js";
import { ManifestSeries } from "../../table/manifest-series.js";
import { DATA_FOLDER, Snapshot } from "../../table/snapshot.js";
import { flagsOf } from "../../table/state.js";
import type { Table } from "../../table/table.js";
import { ManagedBlobs } from "./managed-blobs.js";

/** The name under which a manifest would refer to a file. Undefined for a file that is not the table's to remove. */
export function ownerOf(path: string): string | undefined {
  if (/\.staging-[\da-f-]{36}$|^_blobs\/.+\.blob$/.test(path) || isHoldOrNotice(path)) return path;
  const sidecarOwner = /^(data\/.+)\/[01]{32}\.blob$/.exec(path)?.[1];
  if (sidecarOwner) return `${sidecarOwner}.lance`;
  return /^(_indices\/[\da-f-]{36}(?=\/)|data\/.+\.lance$|_deletions\/.+\.(arrow|bin)$|_transactions\/.+\.txn$)/.exec(
    path,
  )?.[1];
}

/** Sorts files into those that a version which stays refers to, and those that an expired one does. */
export class References {
  readonly inUse = new Set<string>();
  readonly released = new Set<string>();
  /** The versions of the table's own line that were read, and whether each has expired. */
  readonly versions = new Map<number, boolean>();
  /** Of the table's own line. */
  newest = 0;
  private readonly managedBlobs: ManagedBlobs;
  private readonly series = new ManifestSeries();
  /** The fragments whose files each set has already. */
  private readonly entered = { inUse: new WeakSet<Fragment>(), released: new WeakSet<Fragment>() };

  constructor(
    private readonly table: Table,
    private readonly signal: AbortSignal | undefined,
    private readonly firstVersion = 0,
    /** Whether a version of the table's own line need not be read, as long as the one before it is there. */
    private readonly mayBeSkipped: (version: number) => boolean = () => false,
  ) {
    this.managedBlobs = new ManagedBlobs(signal);
  }

  /**
   * Reads the versions of a line that are not yet known. One that has vanished was followed by others, which have its
   * files now, so the line is listed again.
   */
  async survey(line: Table, hasExpired: (manifest: ManifestFile) => boolean = () => false): Promise<void> {
    const tried = new Set(line === this.table ? this.versions.keys() : []);
    const gone = new Set<number>();
    for (let isComplete = false; !isComplete; ) {
      const listed = await listManifests(line.folder, this.signal);
      if (line === this.table) this.newest = listed.at(-1)?.version ?? this.newest;
      const isSkipped = (version: number, place: number): boolean =>
        line === this.table &&
        listed[place - 1]?.version === version - 1 &&
        !gone.has(version - 1) &&
        this.mayBeSkipped(version);
      const names = listed.filter(
        ({ version }, place) => version >= this.firstVersion && !tried.has(version) && !isSkipped(version, place),
      );
      for (const { version } of names) tried.add(version);
      const found = await mapLimited(names, MAX_REQUESTS_IN_FLIGHT, (name) => this.add(line, name, hasExpired));
      for (const [i, { version }] of names.entries()) if (!found[i]) gone.add(version);
      isComplete = found.every(Boolean);
    }
  }

  /** False if the version is gone. */
  async add(line: Table, name: ManifestName, hasExpired: (manifest: ManifestFile) => boolean): Promise<boolean> {
    const manifest = await this.series.read(line.folder, name, this.signal);
    if (!manifest) return false;
    // A feature that we do not know may refer to files in a way that we do not see.
    checkFlags(flagsOf(manifest.message).writer, "write to", line.folder.label);
    const isExpired = hasExpired(manifest);
    if (line === this.table) this.versions.set(name.version, isExpired);
    const snapshot = await Snapshot.asRecorded(line, manifest);
    const kind = isExpired ? "released" : "inUse";
    const [paths, entered] = [this[kind], this.entered[kind]];
    for (const fragment of snapshot.state.fragments) {
      if (entered.has(fragment)) continue;
      for (const path of filesOf(fragment)) paths.add(path);
      entered.add(fragment);
    }
    for (const path of await referencesOf(manifest, this.signal)) paths.add(path);
    for (const path of await this.managedBlobs.pathsIn(snapshot)) paths.add(path);
    return true;
  }
}

/** Whatever base a file is in, its name counts here: a base may be this very table. */
function filesOf({ id, files, deletionFile }: Fragment): string[] {
  const paths = files.map((file) => `${DATA_FOLDER}/${file.path}`);
  return deletionFile ? [...paths, deletionPath(id, deletionFile)] : paths;
}

/** What a version refers to besides the files of its fragments. */
async function referencesOf(manifest: ManifestFile, signal?: AbortSignal): Promise<string[]> {
  const indices = (await readIndices(manifest, signal)).map((entry) => `${INDICES_FOLDER}/${uuidOf(entry)}`);
  return [...indices, `${TRANSACTIONS_FOLDER}/${manifest.message.transactionFile}`];
}
