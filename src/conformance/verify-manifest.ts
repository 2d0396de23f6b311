// The rules for one manifest file, and for the row ids of its version.
import { bytesOf, concatBytes, typed } from "../base/bytes.js";
import { toNumber } from "../base/protobuf.js";
import { decodeRoaring } from "../codec/roaring.js";
import { asLayout } from "../column/column.js";
import { CREATED_AT, ROW_ID, UPDATED_AT } from "../dataset/read/projection.js";
import { scanRows } from "../dataset/read/scan-fragments.js";
import { widen } from "../file/plain.js";
import { childrenOf, type Field, flattenFields } from "../schema/types.js";
import { checkFlags, Flag } from "../table/features.js";
import { type ManifestFile, readIndices, readManifestFile, readTransaction } from "../table/manifest-file.js";
import { type ManifestName, manifestPath, type Naming } from "../table/manifest-names.js";
import type { Indices } from "../table/proposal.js";
import { Snapshot } from "../table/snapshot.js";
import { flagsOf, stateOf, type TableState } from "../table/state.js";
import type { Table } from "../table/table.js";
import type { Findings, Place } from "./findings.js";

export function inBranch({ branch }: Table, path: string): string {
  return branch ? `tree/${branch}/${path}` : path;
}

/** The manifest message of a version. */
export function placeOf(table: Table, { file }: ManifestFile): Place {
  return { file: inBranch(table, file.path), offset: file.numberFromEnd(16, 8) };
}

export function indexSectionOf(table: Table, { file, message }: ManifestFile): Place {
  return { file: inBranch(table, file.path), offset: toNumber(message.indexPosition ?? 0) };
}

/** Undefined if the version is too damaged to go on. */
export async function checkManifest(
  table: Table,
  name: ManifestName,
  naming: Naming,
  findings: Findings,
  signal?: AbortSignal,
): Promise<Snapshot | undefined> {
  const start = { file: inBranch(table, manifestPath(name)), offset: 0 };
  if (name.naming !== naming)
    findings.add("manifest-naming", start, "it is named by another scheme than the newest manifest");
  const manifest = await findings.attempt("manifest-file", start, () => readManifestFile(table.folder, name, signal));
  if (!manifest) return undefined;
  const place = placeOf(table, manifest);
  checkFlags(flagsOf(manifest.message).reader, "read", table.folder.label);
  const state = await findings.attempt("schema", place, () => stateOf(manifest));
  if (!state) return undefined;
  for (const problem of flagProblems(state)) findings.add("feature-flags", place, problem);
  for (const field of repeatedNames(state.schema.fields))
    findings.add("schema", place, `two fields side by side are called "${field.name}"`);
  const ids = new Set<number>();
  for (const { id } of state.fragments) {
    if (ids.size === ids.add(id).size) findings.add("fragment-ids", place, `two fragments have the id ${id}`);
    // The first releases left the highest id at 0.
    const highest = manifest.message.maxFragmentId;
    if (manifest.message.writer && typeof highest === "number" && id > highest)
      findings.add("fragment-ids", place, `fragment ${id} is above max_fragment_id, which is ${highest}`);
  }
  await checkTransaction(manifest, state, place, findings, signal);
  await checkIndices(manifest, state, indexSectionOf(table, manifest), findings, signal);
  const snapshot = await findings.attempt("data-file", place, () => Snapshot.of(table, manifest));
  if (snapshot) checkRecounts(state, snapshot.state, place, findings);
  return snapshot;
}

/** A snapshot silently replaces the counts that it does not trust. A count of 0 was never recorded. */
function checkRecounts(recorded: TableState, actual: TableState, place: Place, findings: Findings): void {
  for (const [i, { id, physicalRows, deletionFile }] of recorded.fragments.entries()) {
    const counted = actual.fragments[i];
    if (physicalRows > 0 && physicalRows !== counted.physicalRows)
      findings.add(
        "row-count",
        place,
        `fragment ${id} has ${counted.physicalRows} rows, but physical_rows is ${physicalRows}`,
      );
    const [claimed, deleted] = [deletionFile?.deletedRows, counted.deletionFile?.deletedRows];
    if (claimed && claimed !== deleted)
      findings.add(
        "deletion-file",
        place,
        `fragment ${id} has ${deleted} deleted rows, but the manifest says ${claimed}`,
      );
  }
}

function flagProblems({ flags, fragments }: TableState): string[] {
  const isRead = (flag: bigint): boolean => (flags.reader & flag) !== 0n;
  const oneSided = (["mixedFileVersions", "taggedFragmentReuse"] as const).filter(
    (name) => ((flags.reader ^ flags.writer) & Flag[name]) !== 0n,
  );
  return [
    ...(fragments.some((fragment) => fragment.deletionFile) && !isRead(Flag.deletions)
      ? ["it has deletion files, but not reader flag bit 0"]
      : []),
    ...oneSided.map(
      (name) => `flag bit ${Flag[name].toString(2).length - 1} is set for only one of readers and writers`,
    ),
  ];
}

function repeatedNames(fields: readonly Field[]): Field[] {
  const names = new Set<string>();
  return fields.flatMap((field) => [
    ...(names.size === names.add(field.name).size ? [field] : []),
    ...repeatedNames(childrenOf(field.type)),
  ]);
}

async function checkTransaction(
  manifest: ManifestFile,
  state: TableState,
  own: Place,
  findings: Findings,
  signal?: AbortSignal,
): Promise<void> {
  const { message, name } = manifest;
  const position = message.laterTransactionPosition ?? message.transactionPosition;
  const place = position === null || position === undefined ? own : { ...own, offset: toNumber(position) };
  await findings.attempt("transaction", place, async () => {
    const transaction = await readTransaction(manifest, signal);
    if (!transaction && message.transactionFile)
      findings.add("transaction", place, `its transaction file ${message.transactionFile} is missing`);
    const readVersion = toNumber(transaction?.readVersion ?? 0);
    // A clone starts at the version that it was made from.
    if (transaction && !transaction.clone && readVersion >= name.version)
      findings.add("transaction", place, `version ${name.version} claims to have read version ${readVersion}`);
    const paths = new Set(state.fragments.flatMap(({ files }) => files.map(({ path }) => path)));
    const added = (transaction?.append ?? transaction?.overwrite)?.fragments ?? [];
    const lost = added.flatMap(({ files }) => files ?? []).find(({ path }) => !paths.has(path ?? ""));
    if (lost) findings.add("transaction", place, `it adds ${lost.path}, which the manifest does not have`);
  });
}

async function checkIndices(
  manifest: ManifestFile,
  state: TableState,
  place: Place,
  findings: Findings,
  signal?: AbortSignal,
): Promise<void> {
  const ids = new Set(flattenFields(state.schema.fields).map(({ id }) => id));
  const indices = (await findings.attempt("index-section", place, () => readIndices(manifest, signal))) ?? [];
  await findings.attempt("index-section", place, async () => checkOverlaps(indices, state, place, findings));
  for (const { name, fieldIds } of indices) {
    const unknown = fieldIds?.find((id) => !ids.has(id));
    if (unknown !== undefined && !name?.startsWith("__lance"))
      findings.add(
        "index-section",
        place,
        `the index "${name}" is on field ${unknown}, which the schema does not have`,
      );
  }
}

/** Far more than a table has, and few enough to decode. */
const MAX_INDEXED_FRAGMENTS = 2 ** 26;

/** Entries that share a name are the segments of one index. A row that two of them cover is found twice. */
function checkOverlaps(indices: Indices, state: TableState, place: Place, findings: Findings): void {
  const live = new Set(state.fragments.map(({ id }) => id));
  for (const name of new Set(indices.map((index) => index.name))) {
    const segments = indices.filter((index) => index.name === name);
    const covered = new Set<number>();
    for (const { fragmentBitmap } of segments.length > 1 ? segments : []) {
      const ids = fragmentBitmap?.length ? decodeRoaring(fragmentBitmap, MAX_INDEXED_FRAGMENTS) : new Uint32Array(0);
      const [twice] = ids.filter((id) => live.has(id) && covered.size === covered.add(id).size);
      if (twice !== undefined)
        findings.add("index-overlap", place, `two segments of the index "${name}" cover fragment ${twice}`);
    }
  }
}

export async function checkRowIds(snapshot: Snapshot, findings: Findings, signal?: AbortSignal): Promise<void> {
  if (!snapshot.hasStableRowIds) return;
  const { state, version } = snapshot;
  const place = placeOf(snapshot.table, snapshot.manifest);
  await findings.attempt("row-ids", place, async () => {
    const pieces: Uint8Array[] = [];
    for await (const { batch } of scanRows(snapshot, { fields: [ROW_ID, CREATED_AT, UPDATED_AT], signal })) {
      const [ids, ...versions] = batch.children.map((column) => widen(asLayout(column, "fixed").bytes, 8));
      pieces.push(bytesOf(ids));
      if (versions.some((all) => all.some((rowVersion) => rowVersion > version)))
        findings.add("row-ids", place, `a row is from a version after ${version}`);
    }
    const ids = typed(Float64Array, concatBytes(pieces)).sort();
    const twice = ids.find((id, i) => id === ids[i + 1]);
    if (twice !== undefined) findings.add("row-ids", place, `two live rows have the id ${twice}`);
    if ((ids.at(-1) ?? -1) >= state.nextRowId)
      findings.add("row-ids", place, `row id ${ids.at(-1)} is not below next_row_id, which is ${state.nextRowId}`);
  });
}
