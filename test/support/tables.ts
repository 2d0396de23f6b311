import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeMessage, encodeMessage, pb } from "../../src/base/protobuf.js";
import { type Dataset, MemoryStore, type WriteData, type WriteOptions, writeDataset } from "../../src/node.js";

export const range = (length: number, start = 0) => Array.from({ length }, (_, i) => start + i);
export const idRows = (length: number, start = 0) => range(length, start).map((id) => ({ id }));

export const inMemory = (data: WriteData, options: WriteOptions = {}) =>
  writeDataset("t", data, { store: new MemoryStore(), ...options });

export async function roundTrip(data: WriteData, schema?: string, options: WriteOptions = {}) {
  return (await inMemory(data, { schema, ...options })).toArray();
}

export const columnOf = async (dataset: Dataset, name = "id") =>
  (await dataset.toArray({ columns: [name] })).map((row) => row[name]);

export const newestManifestPath = (uri: string) =>
  join(uri, "_versions", readdirSync(join(uri, "_versions")).sort()[0]);

export function newestManifest(uri: string) {
  const file = readFileSync(newestManifestPath(uri));
  const position = Number(file.readBigUInt64LE(file.length - 16));
  return { file, position, message: decodeMessage(pb.Manifest, file.subarray(position + 4, -16), "the manifest") };
}

/** Changes the newest manifest on disk, as another implementation might have written it. */
export function editManifest(uri: string, edit: (message: pb.Manifest) => void) {
  const { file, position, message } = newestManifest(uri);
  edit(message);
  const bytes = encodeMessage(pb.Manifest, message);
  writeFileSync(
    newestManifestPath(uri),
    Buffer.concat([
      file.subarray(0, position),
      new Uint8Array(Uint32Array.of(bytes.length).buffer),
      bytes,
      file.subarray(-16),
    ]),
  );
}
