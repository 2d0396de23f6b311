// Creates a manifest, and learns whether it has become part of the table's history.
//
// That it was created does not prove it. The native engine's cleanup honours no claim, so the name may have been taken
// and freed again. Such a manifest lies below the newest, and no later version follows from it.
import { sleep } from "../base/async.js";
import { equalBytes } from "../base/bytes.js";
import { hasCode, LanceError, messageOf, Refused } from "../base/errors.js";
import { isStored, PARENT_PROPERTY, readManifestFile, readTransaction } from "./manifest-file.js";
import { type ListedManifest, type Listing, listNewest } from "./manifest-names.js";
import type { NewFiles } from "./new-files.js";
import { conflict } from "./operations.js";
import { contradicts, type Proposal, showsTraceOf } from "./proposal.js";
import { Snapshot } from "./snapshot.js";

const MAX_RESENDS = 3;

type Fate = "committed" | "absent" | "taken" | "passed over" | "dropped" | "untraceable";

const CONFLICTS = {
  "passed over": "later versions were committed and cleaned up meanwhile",
  dropped: "the table was dropped meanwhile",
};

/**
 * False if another writer has the version. `before` is the listing that showed the parent as the newest.
 * No signal interrupts this, since the outcome must be learned.
 */
export async function publish(proposal: Proposal, before: Listing, files: NewFiles): Promise<boolean> {
  const { file } = proposal.snapshot.manifest;
  const { folder, path } = file;
  /** Undefined while the store cannot tell. */
  let fate: Fate | undefined = "absent";
  let [isCreated, hasSendFailed] = [false, false];
  let failure: unknown;
  for (let round = 0; round <= MAX_RESENDS && (fate === undefined || fate === "absent"); round++) {
    if (round > 0) await sleep(10 * 4 ** round);
    try {
      if (fate === "absent")
        isCreated = await folder.createIfAbsent(path, proposal.bytes, { durable: files.options.durable });
    } catch (error) {
      if (hasCode(error, "UNSUPPORTED") || (error instanceof Refused && !hasSendFailed)) throw error;
      [failure, hasSendFailed] = [error, true];
      // The request may arrive at any time. The claim keeps a cleanup from freeing the name for it.
      if (!folder.store.isLocal) files.leave(proposal.claim.path);
    }
    try {
      fate = await fateOf(proposal, before.manifests.at(-1), isCreated);
    } catch (error) {
      [fate, failure] = [undefined, failure ?? error];
    }
    if (fate === "taken" || (fate === "absent" && !hasSendFailed)) return false;
    // Only on a network can a request that has failed still take effect later.
    if (fate === "absent" && folder.store.isLocal) throw failure;
  }
  if (fate === "passed over" || fate === "dropped") {
    await withdraw(proposal).catch(() => files.keep());
    throw conflict(folder.label, CONFLICTS[fate]);
  }
  files.keep();
  if (fate === "committed") return true;
  const reason = fate === "untraceable" ? "later versions have replaced every trace of it" : messageOf(failure);
  throw new LanceError(
    "COMMIT_UNKNOWN",
    `It is unknown whether ${folder.describe(path)} was committed: ${reason}. Check the table before you try again`,
    { cause: failure },
  );
}

async function withdraw({ snapshot: { manifest } }: Proposal): Promise<void> {
  if (await isStored(manifest)) await manifest.file.folder.delete(manifest.file.path);
}

async function fateOf(proposal: Proposal, parent: ListedManifest | undefined, isCreated: boolean): Promise<Fate> {
  const { version, manifest } = proposal.snapshot;
  const { folder, path } = manifest.file;
  // Even "taken" may be the answer to a repeat of our own request.
  const stored = isCreated ? proposal.bytes : (await folder.read(path))?.bytes;
  if (stored && stored !== proposal.bytes && !equalBytes(stored, proposal.bytes)) return "taken";
  for (let isClaimGone = false; ; isClaimGone = true) {
    const { manifests, isBeingDropped } = await listNewest(folder);
    const newest = manifests.at(-1);
    if (newest && newest.version > version) return fateBelow(newest, proposal);
    if (isBeingDropped || isClaimGone) return "dropped";
    const isParentThere = manifests.some((listed) => listed.version === version - 1 && listed.stamp === parent?.stamp);
    if (newest?.version !== version) return !stored && (isParentThere || !parent) ? "absent" : "dropped";
    if (!stored) return fateOf(proposal, parent, false);
    // A cleanup may have removed the parent. Only a drop removes the transaction file of the newest version.
    if (isParentThere || (await folder.has(proposal.claim.path))) return "committed";
  }
}

/** Others were quick to commit after us, or had done so before. */
async function fateBelow(listed: ListedManifest, proposal: Proposal): Promise<Fate> {
  const { table, version, manifest } = proposal.snapshot;
  const next = await readManifestFile(table.folder, { version: version + 1, naming: manifest.name.naming });
  const parent = next && (await readTransaction(next))?.properties?.[PARENT_PROPERTY];
  if (parent) return parent === proposal.transaction.uuid ? "committed" : "passed over";
  // Another writer names no parent. Its version may still show ours, where later ones no longer do.
  const follower = next && (await Snapshot.asRecorded(table, next));
  if (follower && showsTraceOf(proposal, follower)) return "committed";
  const newest = follower?.version === listed.version ? follower : await Snapshot.latest(table, undefined, listed);
  if (!newest) return "dropped";
  if (showsTraceOf(proposal, newest)) return "committed";
  return contradicts(proposal, newest) ? "passed over" : "untraceable";
}
