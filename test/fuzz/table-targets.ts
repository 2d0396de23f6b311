// One file of a sound table is damaged, and then the table is used in every way.
import { readUint, uintBytes } from "../../src/base/bytes.js";
import { decodeMessage, encodeMessage, pb, toNumber } from "../../src/base/protobuf.js";
import { inspect, verify } from "../../src/conformance/index.js";
import { type Dataset, openDataset } from "../../src/index.js";
import type { Random } from "../support/random.js";
import { join, mutateBytes, mutateMessage, overwrite } from "./mutate.js";
import { attempt, drain, type Target } from "./outcome.js";
import { type Files, seedTables, storeWith } from "./seed-tables.js";

export type Damage = (random: Random, file: Uint8Array) => Uint8Array;

export const fromEnd = (file: Uint8Array, distance: number, width = 8) => readUint(file, file.length - distance, width);
const sectionAt = (file: Uint8Array, at: number) => file.subarray(at + 4, at + 4 + readUint(file, at, 4));
const prefixed = (message: Uint8Array) => join(uintBytes(4, message.length), message);
const isLegacy = (file: Uint8Array) => fromEnd(file, 8, 2) === 0 && fromEnd(file, 6, 2) < 3;

/** Manifests and LEGACY files both end in a message and its position. `section` goes before that message. */
function withLastMessage(file: Uint8Array, message: Uint8Array, section: Uint8Array = new Uint8Array()) {
  const head = join(file.subarray(0, fromEnd(file, 16)), section);
  return join(head, prefixed(message), uintBytes(8, head.length), file.subarray(-8));
}

const manifestIn = (file: Uint8Array) => decodeMessage(pb.Manifest, sectionAt(file, fromEnd(file, 16)), "it");

const damageLastMessage: Damage = (random, file) =>
  withLastMessage(file, mutateMessage(random, sectionAt(file, fromEnd(file, 16))));

const damageManifest: Damage = (random, file) => {
  const manifest = manifestIn(file);
  const key = random.pick(["indexPosition", "transactionPosition"] as const);
  const position = manifest[key];
  if (position === null || position === undefined || random.chance(0.7)) return damageLastMessage(random, file);
  manifest[key] = fromEnd(file, 16);
  const section = prefixed(mutateMessage(random, sectionAt(file, toNumber(position))));
  return withLastMessage(file, encodeMessage(pb.Manifest, manifest), section);
};

/** A copy of a manifest with another list of indices. */
export function withIndices(file: Uint8Array, edit: (section: Uint8Array) => Uint8Array) {
  const manifest = manifestIn(file);
  const section = edit(sectionAt(file, toNumber(manifest.indexPosition ?? 0)));
  manifest.indexPosition = fromEnd(file, 16);
  return withLastMessage(file, encodeMessage(pb.Manifest, manifest), prefixed(section));
}

/** A copy of a 2.x file in which the entry at this position of one of its tables names other bytes. */
export function withBuffer(file: Uint8Array, entry: number, edit: (bytes: Uint8Array) => Uint8Array) {
  const offset = readUint(file, entry, 8);
  const bytes = edit(file.subarray(offset, offset + readUint(file, entry + 8, 8)));
  const changed = join(file.subarray(0, -40), bytes, file.subarray(-40));
  changed.set(uintBytes(8, file.length - 40, bytes.length), entry);
  return changed;
}

/** Where the table of a 2.x file lists a column's metadata, or else the descriptor, and the bytes that it names. */
function pickEntry(random: Random, file: Uint8Array, isColumn: boolean) {
  const entry = isColumn ? fromEnd(file, 32) + 16 * random.below(fromEnd(file, 12, 4)) : fromEnd(file, 24);
  const offset = readUint(file, entry, 8);
  return { entry, bytes: file.subarray(offset, offset + readUint(file, entry + 8, 8)) };
}

export const damageMetadata: Damage = (random, file) => {
  if (isLegacy(file)) return damageLastMessage(random, file);
  return withBuffer(file, pickEntry(random, file, random.chance(0.92)).entry, (bytes) => mutateMessage(random, bytes));
};

export const damagePage: Damage = (random, file) => {
  const copy = join(file);
  const pages = isLegacy(file) ? [] : decodeMessage(pb.ColumnMetadata, pickEntry(random, file, true).bytes, "it").pages;
  const buffers = pages.flatMap(({ bufferOffsets, bufferSizes }) =>
    (bufferOffsets ?? []).map((at, i) => copy.subarray(toNumber(at), toNumber(at) + toNumber(bufferSizes?.[i] ?? 0))),
  );
  overwrite(random, random.pick(buffers) ?? copy.subarray(0, isLegacy(file) ? fromEnd(file, 16) : undefined));
  return copy;
};

/** A copy in which every manifest is edited. */
export function withManifest(files: Files, edit: (manifest: pb.Manifest) => void): Files {
  const copy = new Map(files);
  for (const [path, file] of files) {
    if (!path.endsWith(".manifest")) continue;
    const manifest = manifestIn(file);
    edit(manifest);
    copy.set(path, withLastMessage(file, encodeMessage(pb.Manifest, manifest)));
  }
  return copy;
}

/** A manifest need not state the sizes of files. Without them, a file of another length is still opened. */
export const withoutSizes = (files: Files) =>
  withManifest(files, ({ fragments }) => {
    for (const file of fragments.flatMap((fragment) => fragment.files ?? [])) file.size = 0;
  });

async function read(random: Random, dataset: Dataset) {
  const rows = await attempt(() => dataset.toArray());
  const count = (await attempt(() => dataset.countRows())) ?? 3;
  const offsets = Array.from({ length: 3 }, () => random.below(count));
  const { name } = random.pick(dataset.schema.fields) ?? { name: "c0" };
  await attempt(() => dataset.take(offsets));
  await attempt(() => drain(dataset.scan({ offset: offsets[0], limit: 50, batchSize: 30, columns: [name] })));
  await attempt(() => dataset.countRows(`\`${name}\` IS NULL`));
  await attempt(async () => {
    for (const blob of await dataset.takeBlobs(name, offsets)) await blob?.bytes();
  });
  return rows ?? [];
}

async function exercise(random: Random, files: Files) {
  const store = await storeWith(files);
  if (random.chance(0.3)) await attempt(() => verify("t", { store, deep: true }));
  if (random.chance(0.3)) await attempt(() => inspect("t", { store }));
  const dataset = await attempt(() => openDataset("t", { store }));
  if (!dataset) return;
  // A fragment without files is sound, however many rows it has. They are all null.
  if ((await dataset.fragments()).some(({ files, rows }) => files.length === 0 && rows > 1e5)) return;
  const rows = await read(random, dataset);
  const older = async (options: object) => (await openDataset("t", { store, ...options })).append(rows.slice(0, 2));
  const others = [
    () => dataset.versions(),
    () => Promise.all([dataset.tags.list(), dataset.branches()]),
    () => dataset.toArray({ columns: ["_rowid", "_row_last_updated_at_version"] }),
    async () => (await dataset.append(rows.slice(0, 3))).toArrow(),
    async () => (await dataset.delete("_rowid % 2 = 0")).compact(),
    () => dataset.update({ set: { n: "2" }, where: "id < 9" }),
    () => dataset.cleanup({ olderThan: new Date(4e12) }),
    () => older(random.pick([{ version: 1 }, { tag: "first" }, { asOf: new Date(4e12) }, { branch: "side" }])),
  ];
  for (let i = 0; i < 2; i++) await attempt<unknown>(random.pick(others));
}

function target(tableNames: RegExp, paths: RegExp, damage: Damage): Target {
  const choices = seedTables().filter(({ name }) => tableNames.test(name));
  return (random, note) => {
    const { name, files } = random.pick(choices);
    const matching = [...files].filter(([path]) => paths.test(path));
    // The newest manifest sorts first.
    const [path, file] = random.chance(0.5) ? matching[0] : random.pick(matching);
    note(`${name} ${path}`);
    const damaged = damage(random, file);
    const isResized = path.startsWith("data/") && damaged.length !== file.length;
    return exercise(random, (isResized ? withoutSizes(files) : new Map(files)).set(path, damaged));
  };
}

const DATA_FILE = /^data\/[^/]+\.lance$/;

export const TABLE_TARGETS: Record<string, Target> = {
  footer: target(/./, /^data\/|\.manifest$/, mutateBytes),
  metadata: target(/./, DATA_FILE, damageMetadata),
  page: target(/./, DATA_FILE, damagePage),
  blob: target(/blobs/, DATA_FILE, (random, file) => random.pick([damagePage, damageMetadata])(random, file)),
  manifest: target(/./, /\.manifest$/, damageManifest),
  history: target(/history/, /\.manifest$/, damageManifest),
  sidecar: target(/history|roaring/, /^_(deletions|refs|transactions)\//, mutateBytes),
};
