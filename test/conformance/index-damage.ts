// Tables with a vector index, and a way to break each rule for indices.
import { readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeMessage, encodeMessage, pb } from "../../src/base/protobuf.js";
import { writeDataset } from "../../src/node.js";
import type { IndexEntry } from "../../src/table/index-entries.js";
import { encodeManifestFile } from "../../src/table/manifest-file.js";
import { filesUnder } from "../support/scratch.js";
import { newestManifest, newestManifestPath, range } from "../support/tables.js";

/** Replaces whatever is at `uri`. The index, of version 2, has one partition, so its rows are in the table's order. */
export async function writeIndexed(uri: string, stableRowIds = false) {
  rmSync(uri, { recursive: true, force: true });
  const rows = range(40).map((id) => ({ id, v: [id, 1] }));
  const properties = { enable_stable_row_ids: String(stableRowIds) };
  const table = await writeDataset(uri, rows, { schema: "id: int32, v: vector<float32, 2>", properties });
  return table.createIndex("v", { type: "ivf_flat", partitions: 1 });
}

export const indexFileOf = (uri: string, name: string) => filesUnder(uri).find((path) => path.endsWith(name)) ?? "none";

export function editIndices(uri: string, edit: (entries: IndexEntry[]) => unknown) {
  const { file, message } = newestManifest(uri);
  const start = Number(message.indexPosition) + 4;
  const { indices } = decodeMessage(pb.IndexSection, file.subarray(start, start + file.readUInt32LE(start - 4)), "it");
  edit(indices);
  const transaction = readFileSync(join(uri, "_transactions", message.transactionFile));
  writeFileSync(newestManifestPath(uri), encodeManifestFile({ ...message }, indices, transaction).bytes);
}

export function replaceIn(uri: string, name: string, from: Uint8Array | string, to: Uint8Array | string) {
  const path = join(uri, indexFileOf(uri, name));
  const file = readFileSync(path);
  file.set(Buffer.from(to), file.indexOf(from));
  writeFileSync(path, file);
}

export const declare = (uri: string, details: pb.VectorDetails.$Properties) =>
  editIndices(uri, ([entry]) =>
    Object.assign(entry.details ?? {}, { value: encodeMessage(pb.VectorDetails, details) }),
  );

const idBytes = (...ids: bigint[]) => new Uint8Array(BigUint64Array.from(ids).buffer);

/** Gives row 6 the id of row 5. */
export const repeatRow = (uri: string) => replaceIn(uri, "auxiliary.idx", idBytes(5n, 6n), idBytes(5n, 5n));

const indexedThen = (damage: (uri: string) => unknown) => async (uri: string) => {
  await writeIndexed(uri);
  damage(uri);
};

export const INDEX_DAMAGE = {
  "index-file": indexedThen((uri) => truncateSync(join(uri, indexFileOf(uri, "auxiliary.idx")), 100)),
  "index-details": indexedThen((uri) => declare(uri, { metric: 1, flat: {} })),
  "index-segment": indexedThen((uri) => replaceIn(uri, "index.idx", '{"type"', "[")),
  "index-rows": indexedThen(repeatRow),
  "moved-rows": indexedThen((uri) =>
    editIndices(uri, (entries) =>
      entries.push({ name: "__lance_frag_reuse", details: { value: Uint8Array.of(10, 9) } }),
    ),
  ),
};
