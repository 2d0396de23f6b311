// Commits the content of an old version as a new one.
import { LanceError } from "../../base/errors.js";
import { holding } from "../../table/holds.js";
import { hasLostFiles } from "../../table/lost-files.js";
import { commitIdOf } from "../../table/manifest-file.js";
import { brokenHistory } from "../../table/operations.js";
import { restoreChange } from "../../table/schema-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import { commitPlan } from "../write/redo.js";
import type { CommitOptions } from "../write/write-options.js";

export function restore(base: Snapshot, options: CommitOptions): Promise<Snapshot> {
  const { folder } = base.table;
  return holding(base.table, base.version, options.signal, async (old, hold) => {
    if ((await commitIdOf(old.manifest)) !== (await commitIdOf(base.manifest))) throw brokenHistory(folder.label);
    let replaced = old;
    const restored = await commitPlan(old, options, async (_, files) => {
      files.relyOn([hold.path, old.manifest.file.path]);
      return (attempt) => {
        replaced = attempt.latest ?? old;
        return restoreChange(old)(attempt);
      };
    });
    // The native engine's cleanup honours no hold.
    if (!(await hasLostFiles(old, replaced).catch(() => false))) return restored;
    await undo(restored, replaced, options);
    throw new LanceError(
      "NOT_FOUND",
      `Version ${old.version} of ${folder.label} was cleaned up while it was restored. The table is as it was before`,
    );
  });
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
