// What a version of a table consists of, to and from the manifest message.

import { VERSION } from "../base/package-version.js";
import { fromBigInt, pb, toBigInt, toNumber } from "../base/protobuf.js";
import type { Dictionaries } from "../file/data-file.js";
import { readDictionaries } from "../file/legacy/dictionaries.js";
import { type FileVersion, LEGACY, storedVersion } from "../file/version.js";
import { markBlobs } from "../schema/blob.js";
import { fieldsToMessages, metadataToWire, schemaFromMessages } from "../schema/messages.js";
import { flattenFields, type Schema } from "../schema/types.js";
import { Flag, type Flags, hasFlag, withFlag } from "./features.js";
import { type Fragment, fragmentFromMessage, hiddenLineageOf, versionOf } from "./fragment.js";
import type { ManifestFile } from "./manifest-file.js";

export type StringMap = Readonly<Record<string, string>>;

export interface TableState {
  readonly schema: Schema;
  readonly fragments: readonly Fragment[];
  /** Of the files that a write adds. */
  readonly fileVersion: FileVersion;
  readonly dictionaries: Dictionaries;
  readonly flags: Flags;
  readonly config: StringMap;
  readonly tableMetadata: StringMap;
  /** Neither of these ever decreases, so that no id is used twice. */
  readonly nextFragmentId: number;
  readonly nextRowId: number;
  /** What we do not change, but must keep. */
  readonly carried: Pick<pb.Manifest.$Properties, "basePaths" | "branch" | "$unknowns">;
}

export function flagsOf(message: pb.Manifest.$Properties): Flags {
  return { reader: toBigInt(message.readerFlags ?? 0), writer: toBigInt(message.writerFlags ?? 0) };
}

export async function stateOf(manifest: ManifestFile): Promise<TableState> {
  const { file, message } = manifest;
  const fragments = manifest.fragments ?? (message.fragments ?? []).map(fragmentFromMessage);
  const fields = (message.fields ?? []).map((field) => (field instanceof pb.Field ? field : new pb.Field(field)));
  const { basePaths, branch, $unknowns } = message;
  const schema = schemaFromMessages(fields, message.schemaMetadata ?? {});
  const fileVersion = fileVersionOf(message, fragments);
  return {
    // LEGACY files hold a column that is marked as a blob as plain binary.
    schema: fileVersion === LEGACY ? schema : { ...schema, fields: schema.fields.map(markBlobs) },
    fragments,
    fileVersion,
    dictionaries: await readDictionaries(file, schema),
    flags: flagsOf(message),
    config: message.config ?? {},
    tableMetadata: message.tableMetadata ?? {},
    nextFragmentId: 1 + fragments.reduce((max, { id }) => Math.max(max, id), message.maxFragmentId ?? -1),
    nextRowId: toNumber(message.nextRowId ?? 0),
    carried: { basePaths, branch: branch ?? undefined, $unknowns },
  };
}

function fileVersionOf(message: pb.Manifest.$Properties, fragments: readonly Fragment[]): FileVersion {
  const declared = message.dataFormat?.version ? storedVersion(message.dataFormat.version) : undefined;
  if (declared && declared !== LEGACY) return declared;
  // Early releases declared no version, or LEGACY whatever their files were. Some mixed both kinds of file, which the
  // native engine reads only as long as the table is declared LEGACY.
  const versions = new Set(fragments.flatMap(({ files }) => files.map(versionOf)));
  if (versions.has(LEGACY)) return LEGACY;
  return [...versions][0] ?? declared ?? (hasFlag(flagsOf(message), Flag.earlyV2) ? "2.0" : LEGACY);
}

export function stateToMessage(state: TableState, version: number, timestamp: Date): pb.Manifest.$Properties {
  let flags = withFlag(state.flags, Flag.earlyV2, false);
  flags = withFlag(
    flags,
    Flag.deletions,
    state.fragments.some((fragment) => fragment.deletionFile),
  );
  flags = withFlag(
    flags,
    Flag.hiddenLineage,
    state.fragments.some((fragment) => hiddenLineageOf(fragment).length > 0),
  );
  flags = withFlag(flags, Flag.config, Object.keys(state.config).length > 0);
  return {
    version,
    timestamp: { seconds: Math.floor(timestamp.getTime() / 1000), nanos: (timestamp.getTime() % 1000) * 1e6 },
    writer: { library: "lance-ts", version: VERSION },
    fields: fieldsToMessages(state.schema.fields),
    schemaMetadata: metadataToWire(state.schema.metadata),
    fragments: [...state.fragments],
    dataFormat: { name: "lance", version: state.fileVersion },
    readerFlags: fromBigInt(flags.reader),
    writerFlags: fromBigInt(flags.writer),
    config: state.config,
    tableMetadata: state.tableMetadata,
    maxFragmentId: state.nextFragmentId > 0 ? state.nextFragmentId - 1 : undefined,
    nextRowId: state.nextRowId,
    // Last, because Node 20 is many times slower to build an object that starts with a spread and then gains keys.
    ...state.carried,
  };
}

/** Table metadata that remembers ids which are in no schema and no file any more. */
export const MAX_FIELD_ID_KEY = "lance-ts.max_field_id";

/** Records that no id below `next` may be given again. */
export function withUsedFieldIds(state: TableState, next: number): TableState {
  return { ...state, tableMetadata: { ...state.tableMetadata, [MAX_FIELD_ID_KEY]: String(next - 1) } };
}

/** Dropped columns stay in their files, so an id is free only if neither the schema nor any file has it. */
export function nextFieldId({ schema, fragments, tableMetadata }: TableState): number {
  const recorded = /^\d{1,9}$/.test(tableMetadata[MAX_FIELD_ID_KEY] ?? "")
    ? Number(tableMetadata[MAX_FIELD_ID_KEY])
    : -1;
  let max = flattenFields(schema.fields).reduce((highest, { id }) => Math.max(highest, id), recorded);
  for (const { files } of fragments)
    for (const { fieldIds } of files) for (const id of fieldIds) max = Math.max(max, id);
  return max + 1;
}
