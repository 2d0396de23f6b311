// Commits the content of an old version as a new one.
import { mapLimited } from "../async.js";
import { LanceError } from "../errors.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import { deletionPath } from "../table/deletions.js";
import { holding } from "../table/holds.js";
import { commitIdOf, isStored } from "../table/manifest-file.js";
import { conflict } from "../table/operations.js";
import { restoreChange } from "../table/schema-changes.js";
import type { Snapshot } from "../table/snapshot.js";
import type { CommitOptions } from "./options.js";
import { commitPlan } from "./redo.js";

export function restore(base: Snapshot, options: CommitOptions): Promise<Snapshot> {
  const { folder } = base.table;
  return holding(base.table, base.version, options.signal, async (old, holdPath) => {
    if ((await commitIdOf(old.manifest)) !== (await commitIdOf(base.manifest)))
      throw conflict(folder.label, "the table was dropped and made anew");
    let replaced = old;
    const restored = await commitPlan(old, options, async (_, files) => {
      files.relyOn([holdPath, old.manifest.file.path]);
      return (attempt) => {
        replaced = attempt.latest ?? old;
        return restoreChange(old)(attempt);
      };
    });
    // The native engine's cleanup honours no hold.
    if (await isWhole(old).catch(() => true)) return restored;
    await undo(restored, replaced, options);
    throw new LanceError(
      "NOT_FOUND",
      `Version ${old.version} of ${folder.label} was cleaned up while it was restored. The table is as it was before`,
    );
  });
}

async function isWhole(snapshot: Snapshot): Promise<boolean> {
  if (await isStored(snapshot.manifest)) return true;
  const found = await mapLimited(snapshot.state.fragments, MAX_REQUESTS_IN_FLIGHT, async (fragment) => {
    const { id, files, deletionFile } = fragment;
    for (const file of files) if (!(await (await snapshot.dataFolder(file)).has(file.path))) return false;
    return !deletionFile || (await snapshot.base(deletionFile.baseId)).folder.has(deletionPath(id, deletionFile));
  });
  return found.every(Boolean);
}

/** Not over the commit of another writer, which would be lost. */
function undo(restored: Snapshot, replaced: Snapshot, { durable }: CommitOptions): Promise<Snapshot> {
  return commitPlan(restored, { durable }, async () => async (attempt) => {
    if (attempt.latest?.version === restored.version) return restoreChange(replaced)(attempt);
    throw new LanceError(
      "CORRUPT",
      `A cleanup removed files that version ${restored.version} of ${restored.table.folder.label} has restored. Restore version ${replaced.version}`,
    );
  });
}
