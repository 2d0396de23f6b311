// The one commit loop: apply a change to the newest version, and publish the result unless another writer was faster.

import { ignore, sleep } from "../async.js";
import { encodeUtf8, equalBytes } from "../bytes.js";
import { hasCode, LanceError, messageOf, Refused } from "../errors.js";
import { encodeDictionaries } from "../file/legacy/dictionaries.js";
import { StoredFile } from "../file/stored-file.js";
import { LEGACY } from "../file/version.js";
import type { Folder } from "../store/folder.js";
import type { StoreWriteOptions } from "../store/store.js";
import { encodeMessage, pb } from "../wire.js";
import { CommitQueue } from "./commit-queue.js";
import { Flag, hasFlag, withFlag } from "./features.js";
import { encodeManifestFile, readIndices, TRANSACTIONS_FOLDER, timestampOf } from "./manifest-file.js";
import { HINT_PATH, type ManifestName, manifestPath } from "./naming.js";
import type { NewFiles } from "./new-files.js";
import { type Concurrent, conflict, operationOf } from "./operations.js";
import { Snapshot } from "./snapshot.js";
import { stateToMessage, type TableState } from "./state.js";
import type { Table } from "./table.js";

const MAX_ATTEMPTS = 100;
const MAX_RESENDS = 3;

export type Indices = readonly pb.Index.$Properties[];

export interface Attempt {
  /** Undefined if there is no table yet. */
  readonly latest: Snapshot | undefined;
  readonly indices: Indices;
  /** The version that this attempt would make. */
  readonly version: number;
  /** What was committed since the change read the table. */
  concurrent(): Promise<Concurrent>;
}

export interface Outcome {
  readonly state: TableState;
  readonly indices: Indices;
  /** With its operation set. */
  readonly transaction: pb.Transaction.$Properties;
}

/** Works out the next version, or throws if the change no longer applies. Called once for each attempt. */
export type Change = (attempt: Attempt) => Promise<Outcome>;

/** `base` is the version that the change was worked out from. `files` is told when they may no longer be removed. */
export function commit(table: Table, base: Snapshot | undefined, change: Change, files: NewFiles): Promise<Snapshot> {
  const { folder } = table;
  const { signal } = files.options;
  const identity = { readVersion: base?.version ?? 0, uuid: crypto.randomUUID() };
  const transactionFile = `${identity.readVersion}-${identity.uuid}.txn`;

  return CommitQueue.run(folder, signal, async (queue) => {
    let written: Uint8Array | undefined;
    let quickest = Number.POSITIVE_INFINITY;
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const started = Date.now();
      const latest = await queue.latest(table, base, signal);
      latest?.checkWritable();
      const name: ManifestName = {
        version: (latest?.version ?? 0) + 1,
        naming: latest?.manifest.name.naming ?? "descending",
      };
      const outcome = await change({
        latest,
        indices: latest ? await readIndices(latest.manifest, signal) : [],
        version: name.version,
        concurrent: async () => (base && latest ? queue.since(base, latest, signal) : new Map()),
      });

      // Releases before inline transactions look for this file when they meet our version in a race.
      const transaction = encodeMessage(pb.Transaction, { ...outcome.transaction, ...identity });
      const keepsFile = !hasFlag(outcome.state.flags, Flag.noTransactionFile);
      if (keepsFile && !(written && equalBytes(written, transaction))) {
        await files.write(`${TRANSACTIONS_FOLDER}/${transactionFile}`, transaction);
        written = transaction;
      }
      const { snapshot, bytes } = nextSnapshot(
        table,
        name,
        latest,
        outcome,
        transaction,
        keepsFile ? transactionFile : "",
      );
      signal?.throwIfAborted();
      if (await publish(folder, manifestPath(name), bytes, files)) {
        queue.record(snapshot, operationOf(outcome.transaction));
        await writeHint(folder, name.version);
        return snapshot;
      }
      // A random wait, scaled to what an attempt takes, keeps racing writers from meeting again.
      // The attempt after a wait is slow, since it must read all that was committed meanwhile. So its time does not
      // lengthen the next wait, and another attempt follows it at once.
      quickest = Math.min(quickest, Date.now() - started + 1);
      if (attempt % 2 === 1) await sleep(Math.random() * Math.min(attempt + 1, 16) * quickest, signal);
    }
    throw conflict(folder.label, `other writers were faster ${MAX_ATTEMPTS} times in a row`);
  });
}

function nextSnapshot(
  table: Table,
  name: ManifestName,
  latest: Snapshot | undefined,
  { state: proposed, indices }: Outcome,
  transaction: Uint8Array,
  transactionFile: string,
): { snapshot: Snapshot; bytes: Uint8Array } {
  const state =
    indices.length > 0 ? proposed : { ...proposed, flags: withFlag(proposed.flags, Flag.coveringIndex, false) };
  // Time travel needs times that rise with the versions, whatever the clocks of the writers say.
  const timestamp = new Date(Math.max(Date.now(), latest ? timestampOf(latest.manifest).getTime() + 1 : 0));
  const legacy = state.fileVersion === LEGACY ? encodeDictionaries(state.schema, state.dictionaries, 0) : undefined;
  const manifest = {
    transactionFile,
    ...stateToMessage(state, name.version, timestamp),
    ...(legacy && { fields: legacy.fields }),
  };
  const { bytes, message } = encodeManifestFile(manifest, indices, transaction, legacy?.bytes);
  const file = StoredFile.of(table.folder, manifestPath(name), bytes.length, bytes);
  return { snapshot: new Snapshot(table, { name, file, message }, state), bytes };
}

/** Whether the manifest at `path` is now ours. No signal interrupts this, since the outcome must be learned. */
async function publish(folder: Folder, path: string, bytes: Uint8Array, files: NewFiles): Promise<boolean> {
  const options: StoreWriteOptions = { durable: files.options.durable };
  let failure: unknown;
  for (let sent = 0; sent <= MAX_RESENDS; sent++) {
    if (sent > 0) await sleep(10 * 4 ** sent);
    let isOurs: boolean | undefined;
    try {
      isOurs = (await folder.createIfAbsent(path, bytes, options)) || undefined;
    } catch (error) {
      if (hasCode(error, "UNSUPPORTED") || (error instanceof Refused && sent === 0)) throw error;
      failure = error;
    }
    // Even "taken" may be the answer to a repeat of our own request.
    try {
      if (!isOurs) {
        const stored = await folder.read(path);
        isOurs = stored && equalBytes(stored.bytes, bytes);
      }
    } catch (error) {
      failure ??= error;
      continue;
    }
    if (isOurs) files.keep();
    if (isOurs !== undefined) return isOurs;
    // Only on a network can a request that has failed still take effect later.
    if (failure === undefined) return false;
    if (folder.store.isLocal) throw failure;
  }
  files.keep();
  throw new LanceError(
    "COMMIT_UNKNOWN",
    `It is unknown whether ${folder.describe(path)} was committed: ${messageOf(failure)}. Check the table before you try again`,
    { cause: failure },
  );
}

/** For readers that cannot find the newest version from the first page of a listing. It may be stale. */
async function writeHint(folder: Folder, version: number): Promise<void> {
  if (folder.store.listsInOrder && !folder.store.isLocal) return;
  // Replacing a file makes ext4 flush it, which takes longer than all the rest of a small commit.
  if (folder.store.isLocal) await folder.delete(HINT_PATH).catch(ignore);
  await folder.write(HINT_PATH, encodeUtf8(JSON.stringify({ version })), { durable: false }).catch(ignore);
}
