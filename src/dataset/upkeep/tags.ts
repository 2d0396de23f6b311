// Names for versions.
import { hasCode, LanceError, Refused } from "../../base/errors.js";
import { holding } from "../../table/holds.js";
import { isStored } from "../../table/manifest-file.js";
import { checkRefName, deleteTag, listRefs, refPath, type VersionRef, writeTag } from "../../table/refs.js";
import type { Snapshot } from "../../table/snapshot.js";
import { checkOptions, isCount } from "../common/check-options.js";

export interface RefInfo extends VersionRef {
  readonly name: string;
}

export function toRefInfos(refs: ReadonlyMap<string, VersionRef>): RefInfo[] {
  return [...refs].map(([name, ref]) => ({ name, ...ref }));
}

/** The tags of a table. A tagged version is never cleaned up. */
export class Tags {
  readonly #snapshot: Snapshot;

  /** @internal Use `dataset.tags`. */
  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
  }

  async list(): Promise<RefInfo[]> {
    return toRefInfos(await listRefs(this.#snapshot.table.root, "tag"));
  }

  /** `version` defaults to that of the dataset. */
  async create(name: string, version?: number): Promise<void> {
    await this.#write(name, version, false);
  }

  /** Moves an existing tag. */
  async update(name: string, version?: number): Promise<void> {
    await this.#write(name, version, true);
  }

  async delete(name: string): Promise<void> {
    await deleteTag(this.#snapshot.table.root, name);
  }

  async #write(name: string, version: number | undefined, replace: boolean): Promise<void> {
    checkOptions({ version }, { version: isCount(0) });
    checkRefName("tag", name);
    const { table, version: own } = this.#snapshot;
    await holding(table, version ?? own, undefined, async (target, hold) => {
      await writeTag(target, name, replace).catch((error: unknown) => {
        if (hasCode(error, "STORAGE") && !(error instanceof Refused) && !table.folder.store.isLocal) hold.keep();
        throw error;
      });
      // A drop and the native engine's cleanup honour no hold.
      if (await isStored(target.manifest)) return;
      if (!replace) await table.root.delete(refPath("tag", name));
      throw new LanceError("NOT_FOUND", `Version ${target.version} of ${table.folder.label} was removed meanwhile`);
    });
  }
}
