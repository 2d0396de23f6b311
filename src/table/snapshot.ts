// One version of a table, and the way to its files.
import { mapLimited } from "../base/async.js";
import { corrupt, hasCode, LanceError } from "../base/errors.js";
import { required } from "../base/protobuf.js";
import { type OpenFile, openDataFile } from "../file/by-version.js";
import { inFile } from "../file/stored-file.js";
import { type Folder, MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import { resolveBase } from "./bases.js";
import { deletionPath, readDeletions } from "./deletions.js";
import { checkFlags, Flag, hasFlag } from "./features.js";
import { type DataFile, type Fragment, liveRows } from "./fragment.js";
import { INDICES_FOLDER, type IndexEntry } from "./index-entries.js";
import { type ManifestFile, readManifestFile } from "./manifest-file.js";
import { findLatest, type ManifestName, manifestPath } from "./manifest-names.js";
import { flagsOf, stateOf, type TableState } from "./state.js";
import type { Table } from "./table.js";

export const DATA_FOLDER = "data";
/** Row counts up to this are cheap to believe, even when they are wrong. */
const MAX_UNCHECKED_ROWS = 2 ** 20;
const MAX_LISTED_BUT_MISSING = 3;
const NO_ROWS = new Uint32Array(0);

/** How many rows a change has touched. */
export interface Changes {
  readonly inserted: number;
  readonly updated: number;
  readonly deleted: number;
}

export const NO_CHANGES: Changes = { inserted: 0, updated: 0, deleted: 0 };

export class Snapshot {
  private readonly bases = new Map<number, Promise<{ folder: Folder; isTableRoot: boolean }>>();

  constructor(
    readonly table: Table,
    readonly manifest: ManifestFile,
    readonly state: TableState,
    /** False only in a tolerant table. */
    readonly isCounted = true,
    /** Known only to the commit that made this version. */
    readonly changes?: Changes,
  ) {}

  /** Undefined only if there is no table. `listed` spares the first listing. */
  static async latest(table: Table, signal?: AbortSignal, listed?: ManifestName): Promise<Snapshot | undefined> {
    let name = listed ?? (await findLatest(table.folder, signal));
    for (let repeats = 0; name; ) {
      const snapshot = await Snapshot.read(table, name, signal);
      if (snapshot) return snapshot;
      // It has been followed by another version, and cleaned up.
      const gone = name;
      name = await findLatest(table.folder, signal);
      if (name?.version === gone.version && ++repeats > MAX_LISTED_BUT_MISSING)
        throw corrupt(`${table.folder.describe(manifestPath(gone))} is listed, but missing`);
    }
    return undefined;
  }

  static async read(table: Table, name: ManifestName, signal?: AbortSignal): Promise<Snapshot | undefined> {
    const manifest = await readManifestFile(table.folder, name, signal);
    return manifest && Snapshot.of(table, manifest);
  }

  static async atVersion(table: Table, version: number, signal?: AbortSignal): Promise<Snapshot> {
    const found =
      (await Snapshot.read(table, { version, naming: "descending" }, signal)) ??
      (await Snapshot.read(table, { version, naming: "ascending" }, signal));
    if (found) return found;
    const latest = await findLatest(table.folder, signal);
    if (!latest) throw table.missing();
    throw new LanceError(
      "NOT_FOUND",
      `${table.folder.label} has no version ${version}. Its newest is ${latest.version}`,
    );
  }

  /** With the row counts of the manifest, which early releases got wrong. */
  static async asRecorded(table: Table, manifest: ManifestFile): Promise<Snapshot> {
    checkFlags(flagsOf(manifest.message).reader, "read", table.folder.label);
    return new Snapshot(table, manifest, await inFile(table.folder, manifest.file.path, () => stateOf(manifest)));
  }

  static async of(table: Table, manifest: ManifestFile): Promise<Snapshot> {
    const snapshot = await Snapshot.asRecorded(table, manifest);
    const { state } = snapshot;
    // Releases that did not sign their manifests recorded no row counts, or wrong ones.
    const isTrusted = !!manifest.message.writer;
    const isCounted = (fragment: Fragment): boolean =>
      isTrusted && fragment.physicalRows > 0 && liveRows(fragment) >= 0 && fragment.deletionFile?.deletedRows !== 0;
    if (state.fragments.every(isCounted)) return snapshot;
    try {
      const fragments = await mapLimited(state.fragments, MAX_REQUESTS_IN_FLIGHT, async (fragment) =>
        isCounted(fragment) ? fragment : snapshot.recount(fragment),
      );
      return new Snapshot(table, manifest, { ...state, fragments });
    } catch (error) {
      if (table.isTolerant && hasCode(error, "CORRUPT")) return new Snapshot(table, manifest, state, false);
      throw error;
    }
  }

  get version(): number {
    return this.manifest.name.version;
  }

  get hasStableRowIds(): boolean {
    return hasFlag(this.state.flags, Flag.stableRowIds);
  }

  checkWritable(): void {
    this.table.folder.checkWritable();
    checkFlags(this.state.flags.writer, "write to", this.table.folder.label);
  }

  base(id: number | undefined): Promise<{ folder: Folder; isTableRoot: boolean }> {
    if (id === undefined) return Promise.resolve({ folder: this.table.folder, isTableRoot: true });
    const base = this.bases.get(id) ?? resolveBase(this.state.carried, id, this.table.root, this.table.options);
    this.bases.set(id, base);
    return base;
  }

  async dataFolder(file: DataFile): Promise<Folder> {
    const { folder, isTableRoot } = await this.base(file.baseId);
    return this.table.cached(isTableRoot ? folder.child(DATA_FOLDER) : folder);
  }

  async indicesFolder({ baseId }: IndexEntry): Promise<Folder> {
    const { folder, isTableRoot } = await this.base(baseId ?? undefined);
    return this.table.cached(isTableRoot ? folder.child(INDICES_FOLDER) : folder);
  }

  openFile(file: DataFile): Promise<OpenFile> {
    const { cache, openFiles } = this.table;
    return cache.get(openFiles.of(`${file.baseId}/${file.path}`), async () => {
      const folder = await this.dataFolder(file);
      return inFile(folder, file.path, () => openDataFile(folder, file.path, file.size));
    });
  }

  /** The positions of a fragment's deleted rows, ascending. */
  async deletedRows({ id, deletionFile, physicalRows }: Fragment): Promise<Uint32Array> {
    if (!deletionFile) return NO_ROWS;
    const { cache, deletions } = this.table;
    const deleted = await cache.get(deletions.of(deletionPath(id, deletionFile)), async () => {
      const { folder } = await this.base(deletionFile.baseId);
      const rows = await readDeletions(this.table.cached(folder), id, deletionFile, physicalRows);
      return { rows, byteSize: rows.byteLength + 200 };
    });
    return deleted.rows;
  }

  /** Refuses a large row count that the data does not bear out, before it decides the size of anything. */
  async checkRowCount(fragment: Fragment): Promise<void> {
    const { id, physicalRows, files } = fragment;
    if (physicalRows <= MAX_UNCHECKED_ROWS || files.length === 0 || physicalRows <= (await this.storedRows(fragment)))
      return;
    const name = this.table.folder.describe(this.manifest.file.path);
    throw corrupt(`${name} is damaged: fragment ${id} has fewer than its ${physicalRows} rows`);
  }

  private async storedRows({ id, files }: Fragment): Promise<number> {
    const { file, reader } = await this.openFile(required(files[0], `the data file of fragment ${id}`));
    return inFile(file.folder, file.path, () => reader.rowCount());
  }

  private async recount(fragment: Fragment): Promise<Fragment> {
    const physicalRows = await this.storedRows(fragment);
    if (!fragment.deletionFile) return { ...fragment, physicalRows };
    const uncounted = { ...fragment.deletionFile, deletedRows: 0 };
    const { length } = await this.deletedRows({ ...fragment, physicalRows, deletionFile: uncounted });
    return { ...fragment, physicalRows, deletionFile: { ...uncounted, deletedRows: length } };
  }
}
