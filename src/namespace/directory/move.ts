// Copies a table to another folder, for a rename that a row alone cannot express. Stores have no move.
import { ignore, mapLimited } from "../../base/async.js";
import { MiB } from "../../base/bytes.js";
import { unsupported } from "../../base/errors.js";
import { TABLE_FOLDERS } from "../../dataset/upkeep/drop.js";
import type { ObjectInfo } from "../../store/store.js";
import { type Change, commit } from "../../table/commit.js";
import { listManifests, manifestPath, VERSIONS_FOLDER } from "../../table/manifest-names.js";
import { NewFiles } from "../../table/new-files.js";
import { conflict } from "../../table/operations.js";
import { listRefs } from "../../table/refs.js";
import { Snapshot } from "../../table/snapshot.js";
import type { Table } from "../../table/table.js";
import { removeQuietly } from "./table-folder.js";

const PIECE_BYTES = 8 * MiB;
const FILES_AT_ONCE = 4;
/** A writer feature flag that no writer knows, so that none commits after the version that has it. */
const SEALED = 1n << 62n;

export class Move {
  private readonly copied = new Set<string>();
  private seal: Snapshot | undefined;

  constructor(
    private readonly source: Table,
    private readonly target: Table,
    private readonly durable: boolean | undefined,
  ) {}

  /** The bulk of the work, during which the source is in normal use. */
  async start(): Promise<void> {
    const latest = await Snapshot.latest(this.source);
    if (!latest) throw this.source.missing();
    latest.checkWritable();
    if ((await listRefs(this.source.root, "branch")).size > 0) {
      throw unsupported(`${this.source.root.label} has branches, which refer to its folder, so it cannot be moved`);
    }
    // Tags and the write-ahead log change in place, so they are copied only once the source is sealed.
    await this.copyFiles(["data", "_indices"]);
  }

  /** Ends commits to the source, so that none is acknowledged and then left behind, and copies the rest. */
  async finish(): Promise<void> {
    const { source, target, durable } = this;
    const base = await Snapshot.latest(source);
    if (!base) throw source.missing();
    const change: Change = async ({ latest, indices }) => {
      if (!latest) throw source.missing();
      const flags = { ...latest.state.flags, writer: latest.state.flags.writer | SEALED };
      return { state: { ...latest.state, flags }, indices, transaction: { updateConfig: {} } };
    };
    const seal = await NewFiles.during(source.folder, { durable }, (files) => commit(source, base, change, files));
    this.seal = seal;
    await this.copyFiles(TABLE_FOLDERS.filter((folder) => folder !== VERSIONS_FOLDER));
    // Newest first, so that the target never shows an old version as its latest.
    for (const name of [...(await listManifests(source.folder))].reverse()) {
      const path = manifestPath(name);
      const stored = name.version < seal.version && (await source.folder.read(path));
      if (!stored) continue;
      if (!(await target.folder.createIfAbsent(path, stored.bytes, { durable }))) {
        throw conflict(target.folder.label, "another writer made a table there meanwhile");
      }
      this.copied.add(path);
    }
  }

  async undo(): Promise<void> {
    if (this.seal) await removeQuietly(this.source.folder, [this.seal.manifest.file.path]);
    await removeQuietly(this.target.folder, [...this.copied].reverse());
  }

  private async copyFiles(folders: readonly string[]): Promise<void> {
    for (const folder of folders) {
      const { objects } = await this.source.folder.list(folder, { recursive: true });
      const missing = objects.filter(({ path }) => !this.copied.has(path));
      await mapLimited(missing, FILES_AT_ONCE, (object) => this.copyFile(object));
    }
  }

  /** A file that has gone since it was listed belonged to a failed write, or to a version that was cleaned up. */
  private async copyFile({ path, size }: ObjectInfo): Promise<void> {
    const writer = await this.target.folder.openWriter(path, { durable: this.durable });
    try {
      for (let offset = 0; offset < size; offset += PIECE_BYTES) {
        const piece = await this.source.folder.read(path, { offset, length: PIECE_BYTES });
        if (!piece) return await writer.abort();
        await writer.write([piece.bytes]);
      }
      this.copied.add(path);
      await writer.close();
    } catch (error) {
      await writer.abort().catch(ignore);
      throw error;
    }
  }
}
