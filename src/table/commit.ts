// The one commit loop: apply a change to the newest version, and publish the result unless another writer was faster.

import { ignore, sleep } from "../base/async.js";
import { CommitQueue } from "./commit-queue.js";
import { commitIdOf, isStored, PARENT_PROPERTY, readIndices } from "./manifest-file.js";
import { type Listing, listNewest, writeHint } from "./manifest-names.js";
import type { NewFiles } from "./new-files.js";
import { type Concurrent, conflict } from "./operations.js";
import { type Indices, type Outcome, type Proposal, showsTraceOf, toProposal } from "./proposal.js";
import { publish } from "./publish.js";
import { Snapshot } from "./snapshot.js";
import type { Table } from "./table.js";

const MAX_ATTEMPTS = 100;

export interface Attempt {
  /** Undefined if there is no table yet. */
  readonly latest: Snapshot | undefined;
  readonly indices: Indices;
  /** The version that this attempt would make. */
  readonly version: number;
  /** What was committed since the change read the table. */
  concurrent(): Promise<Concurrent>;
}

/** Works out the next version, or throws if the change no longer applies. Called once for each attempt. */
export type Change = (attempt: Attempt) => Promise<Outcome>;

/**
 * `base` is the version that the change was worked out from. `files` is told when they may no longer be removed.
 *
 * Create-if-absent alone is not enough, since a cleanup frees the names of old versions. So each attempt first claims
 * its version, by the name of its transaction file, and only then checks that it follows the newest. A cleanup either
 * sees the claim and leaves that name taken, or ran early enough for the check to see a later version.
 */
export function commit(table: Table, base: Snapshot | undefined, change: Change, files: NewFiles): Promise<Snapshot> {
  const { folder } = table;
  const { signal } = files.options;
  const uuid = crypto.randomUUID();

  return CommitQueue.run(folder, signal, async (queue) => {
    async function propose(latest: Snapshot | undefined): Promise<Proposal> {
      latest?.checkWritable();
      const outcome = await change({
        latest,
        indices: latest ? await readIndices(latest.manifest, signal) : [],
        version: (latest?.version ?? 0) + 1,
        concurrent: async () => (base && latest ? queue.since(base, latest, signal) : new Map()),
      });
      const parent = latest && (await commitIdOf(latest.manifest, signal));
      const properties = { ...outcome.transaction.properties, ...(parent && { [PARENT_PROPERTY]: parent }) };
      const transaction = { readVersion: base?.version ?? 0, uuid, ...outcome.transaction, properties };
      return toProposal(table, latest, { ...outcome, transaction });
    }

    async function readNewest(listing?: Listing): Promise<Snapshot | undefined> {
      const newest = await Snapshot.latest(table, signal, listing?.manifests.at(-1));
      queue.record(table, newest);
      return newest;
    }

    let proposal = await propose(queue.guess(table, base)).catch(async () => propose(await readNewest()));
    let quickest = Number.POSITIVE_INFINITY;
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const started = Date.now();
      const { parent, snapshot, claim } = proposal;
      await files.write(claim.path, claim.bytes);
      const [listing, isSame] = await Promise.all([
        listNewest(folder, signal),
        !parent || isStored(parent.manifest, signal),
        // No manifest may survive a power cut that its files do not.
        files.synced(),
      ]);
      if (listing.isBeingDropped) throw table.beingDropped();
      const followsNewest = isSame && listing.manifests.at(-1)?.version === parent?.version;
      if (followsNewest) {
        // Any other change fails if its table was dropped, and with that its files.
        const { overwrite, restore } = proposal.transaction;
        if ((overwrite || restore) && !(base && parent?.manifest === base.manifest) && !(await files.areIntact()))
          throw conflict(folder.label, "files that it needs were removed meanwhile, by a drop or a cleanup");
        signal?.throwIfAborted();
        if (await publish(proposal, listing, files)) return acknowledge(proposal, queue);
      }
      // A random wait, scaled to what an attempt takes, keeps racing writers from meeting again.
      // The attempt after a wait is slow, since it must read all that was committed meanwhile. So its time does not
      // lengthen the next wait, and another attempt follows it at once.
      quickest = Math.min(quickest, Date.now() - started + 1);
      const waits = attempt % 2 === 1;
      await files.discard(claim.path);
      if (waits) await sleep(Math.random() * Math.min(attempt + 1, 16) * quickest, signal);
      const newest = await readNewest(followsNewest || waits ? undefined : listing);
      // The manifest that held the name may have come after ours, if that was stored and then cleaned up.
      if (followsNewest && newest && showsTraceOf(proposal, newest)) {
        files.keep();
        return snapshot;
      }
      proposal = await propose(newest);
    }
    throw conflict(folder.label, `other writers were faster ${MAX_ATTEMPTS} times in a row`);
  });
}

async function acknowledge(proposal: Proposal, queue: CommitQueue): Promise<Snapshot> {
  const { snapshot, transaction, claim } = proposal;
  const { folder } = snapshot.table;
  queue.record(snapshot.table, snapshot, transaction);
  if (!snapshot.manifest.message.transactionFile) await folder.delete(claim.path).catch(ignore);
  if (folder.store.isLocal || !folder.store.listsInOrder) await writeHint(folder, snapshot.version).catch(ignore);
  return snapshot;
}
