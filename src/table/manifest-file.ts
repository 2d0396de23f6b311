// A manifest file: the index section, the transaction and the manifest, each after a u32 length and each but the last
// optional. Then the u64 position of the manifest's length, and the trailer of version 0.2, whatever the data's version.
import { ByteBuffer, checkedSlice, concatBytes, equalBytes, readUint } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";
import { decodeMessage, encodeMessage, pb, splitMessage, toNumber } from "../base/protobuf.js";
import { encodeTrailer, inFile, StoredFile } from "../file/stored-file.js";
import type { Folder } from "../store/folder.js";
import type { Fragment } from "./fragment.js";
import { type ManifestName, manifestPath } from "./manifest-names.js";

export const TRANSACTIONS_FOLDER = "_transactions";
/** The number of `Manifest.fragments`. */
const FRAGMENTS_FIELD = 2;

export interface ManifestFile {
  readonly name: ManifestName;
  readonly file: StoredFile;
  readonly message: pb.Manifest.$Properties;
  /** Those of `message`, if the reader has checked and converted them already. */
  readonly fragments?: readonly Fragment[];
}

type Content = Pick<ManifestFile, "message" | "fragments">;

function decodeWhole(bytes: Uint8Array): Content {
  return { message: decodeMessage(pb.Manifest, bytes, "its manifest") };
}

/** A manifest's message without its fragments, and where in `bytes` each of those starts and ends. */
export function splitManifest(bytes: Uint8Array): { message: pb.Manifest.$Properties; bounds: number[] } {
  const { rest, bounds } = splitMessage(bytes, FRAGMENTS_FIELD, "its manifest");
  return { message: decodeWhole(rest).message, bounds };
}

export function readManifestFile(
  folder: Folder,
  name: ManifestName,
  signal?: AbortSignal,
  decode: (bytes: Uint8Array) => Content = decodeWhole,
): Promise<ManifestFile | undefined> {
  const path = manifestPath(name);
  return inFile(folder, path, async () => {
    const file = await StoredFile.open(folder, path, 0, signal);
    if (!file) return undefined;
    const offset = file.numberFromEnd(16, 8);
    const bytes = await file.readMetadata({ offset, size: file.size - 16 - offset }, signal);
    if (readUint(bytes, 0, 4) !== bytes.length - 4) throw corrupt("its manifest does not end at its footer");
    const { message, fragments } = decode(checkedSlice(bytes, 4, bytes.length - 4));
    if (toNumber(message.version ?? 0) !== name.version)
      throw corrupt(`it holds version ${toNumber(message.version ?? 0)}`);
    return { name, file, message, fragments };
  });
}

export async function readIndices(
  { file, message }: ManifestFile,
  signal?: AbortSignal,
): Promise<pb.Index.$Properties[]> {
  const position = message.indexPosition;
  if (position === null || position === undefined) return [];
  return inFile(file.folder, file.path, async () => {
    return decodeMessage(pb.IndexSection, await file.readPrefixed(toNumber(position), signal), "its indices").indices;
  });
}

/** Undefined for versions from before transactions were recorded, and for those whose record was cleaned up. */
export function readTransaction(
  { file, message }: ManifestFile,
  signal?: AbortSignal,
): Promise<pb.Transaction.$Properties | undefined> {
  return inFile(file.folder, file.path, async () => {
    const position = message.laterTransactionPosition ?? message.transactionPosition;
    let bytes =
      position === null || position === undefined ? undefined : await file.readPrefixed(toNumber(position), signal);
    if (!bytes && message.transactionFile) {
      bytes = (await file.folder.read(`${TRANSACTIONS_FOLDER}/${message.transactionFile}`, undefined, { signal }))
        ?.bytes;
    }
    return bytes && decodeMessage(pb.Transaction, bytes, "its transaction");
  });
}

/** The uuid of the transaction that made a version. It tells apart versions of one number. */
export async function commitIdOf(manifest: ManifestFile, signal?: AbortSignal): Promise<string> {
  const named = /^\d+-(.+)\.txn$/.exec(manifest.message.transactionFile ?? "")?.[1];
  return named ?? (await readTransaction(manifest, signal))?.uuid ?? "";
}

/** How a version came about. */
export interface CommitRecord {
  readonly id: string;
  readonly transaction: pb.Transaction.$Properties | undefined;
}

export async function commitRecordOf(manifest: ManifestFile, signal?: AbortSignal): Promise<CommitRecord> {
  return { transaction: await readTransaction(manifest, signal), id: await commitIdOf(manifest, signal) };
}

/** Decodes none of the version's fragments. Undefined if it is gone. */
export async function readCommitRecord(
  folder: Folder,
  name: ManifestName,
  signal?: AbortSignal,
): Promise<CommitRecord | undefined> {
  const outline = await readManifestFile(folder, name, signal, splitManifest);
  return outline && commitRecordOf(outline, signal);
}

/** The property in which our transactions name the commit that they follow. */
export const PARENT_PROPERTY = "lance-ts.parent";

/** False if another manifest has taken its name, and undefined if none has it. */
export async function isStored({ file }: ManifestFile, signal?: AbortSignal): Promise<boolean | undefined> {
  // The end of a manifest has its time and the unique name of its transaction.
  const ending = file.tail.subarray(-4096);
  const range = { offset: file.size - ending.length, length: ending.length };
  const stored = await file.folder.read(file.path, range, { signal });
  return stored && stored.size === file.size && equalBytes(stored.bytes, ending);
}

export function timestampOf({ message }: ManifestFile): Date {
  return new Date(1000 * toNumber(message.timestamp?.seconds ?? 0) + Math.floor((message.timestamp?.nanos ?? 0) / 1e6));
}

/** A commit shares nearly all its fragments with the version before it. */
const encodedFragments = new WeakMap<pb.Fragment.$Properties, Uint8Array>();

function encodeFragment(fragment: pb.Fragment.$Properties): Uint8Array {
  let bytes = encodedFragments.get(fragment);
  if (bytes) return bytes;
  bytes = encodeMessage(pb.Manifest, { fragments: [fragment] }).slice();
  encodedFragments.set(fragment, bytes);
  return bytes;
}

/** Fills in the positions of the sections. `out` may already hold what the manifest's fields point to. */
export function encodeManifestFile(
  manifest: pb.Manifest.$Properties,
  indices: readonly pb.Index.$Properties[],
  transaction: Uint8Array,
  out = new ByteBuffer(),
): { bytes: Uint8Array; message: pb.Manifest.$Properties } {
  const appendSection = (section: Uint8Array): number => {
    const position = out.length;
    out.appendUint(4, section.length);
    out.append(section);
    return position;
  };
  const indexPosition =
    indices.length > 0 ? appendSection(encodeMessage(pb.IndexSection, { indices: [...indices] })) : undefined;
  const message = { ...manifest, indexPosition, transactionPosition: appendSection(transaction) };
  // Messages that follow one another read as one. The fragments go first, so that the file ends in what is unique to it.
  const parts = [
    ...(manifest.fragments ?? []).map(encodeFragment),
    encodeMessage(pb.Manifest, { ...message, fragments: [] }),
  ];
  out.appendUint(8, appendSection(concatBytes(parts)));
  out.append(encodeTrailer([0, 2]));
  return { bytes: out.view(), message };
}
