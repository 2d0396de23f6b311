// What a table or one of its files consists of: versions, fragments, indices, and the pages and bytes of each column.

import { mapLimited } from "../base/async.js";
import { decodeUtf8 } from "../base/bytes.js";
import { hasCode, unsupported } from "../base/errors.js";
import { decodeMessage, pb } from "../base/protobuf.js";
import { checkOptions } from "../dataset/common/check-options.js";
import { Dataset, type FragmentInfo } from "../dataset/dataset.js";
import { OPEN_CHECKS, type OpenOptions, openSnapshot } from "../dataset/open.js";
import type { VersionInfo } from "../dataset/upkeep/history.js";
import { type OpenFile, openDataFile } from "../file/by-version.js";
import { Container } from "../file/container.js";
import { LegacyReader } from "../file/legacy/reader.js";
import { inFile, StoredFile } from "../file/stored-file.js";
import { type FileVersion, storedVersion } from "../file/version.js";
import { fieldsToMessages } from "../schema/messages.js";
import { type Folder, MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import { baseName } from "../store/paths.js";
import { columnIndicesOf, type DataFile } from "../table/fragment.js";
import { INDICES_FOLDER } from "../table/index-entries.js";
import type { Snapshot } from "../table/snapshot.js";
import { Table } from "../table/table.js";
import { type PageInfo, pagesByColumn } from "./file-layout.js";
import { type IndexReport, inspectIndices } from "./inspect-indices.js";

export interface ColumnReport {
  /** The path of its field, with dots. */
  readonly name: string;
  /** As the format names it. */
  readonly type: string;
  readonly bytes: number;
  /** Of the bytes of all data files. */
  readonly share: number;
  /** For each encoding, how many pages have it. */
  readonly encodings: Record<string, number>;
  readonly pages: (PageInfo & { readonly file: string })[];
}

interface Storage {
  readonly fileFormatVersion: FileVersion;
  readonly rows: number;
  /** Of data files. Sidecars are not counted. */
  readonly bytes: number;
  /** What is in no page of a column: metadata, padding, dropped columns, and blobs inside data files. */
  readonly otherBytes: number;
  readonly columns: ColumnReport[];
}

/** What a 2.x file has besides its columns. Both are empty for a LEGACY file. */
interface FileExtras {
  /** Of its schema. */
  readonly metadata: Record<string, string>;
  /** The first is the file's descriptor. */
  readonly globalBuffers: { readonly offset: number; readonly bytes: number }[];
}

export type Inspection =
  | (Storage & FileExtras & { readonly kind: "file"; readonly isIndex: boolean })
  | (Storage & {
      readonly kind: "table";
      readonly version: number;
      readonly versions: VersionInfo[];
      readonly fragments: FragmentInfo[];
      readonly indices: IndexReport[];
    });

type FieldMessage = pb.Field.$Properties;

interface StoredColumns {
  readonly file: string;
  readonly size: number;
  readonly pagesById: ReadonlyMap<number, readonly PageInfo[]>;
}

function summarize(
  fields: readonly FieldMessage[],
  files: readonly StoredColumns[],
): Pick<Storage, "bytes" | "otherBytes" | "columns"> {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  const names = new Map<number, string>();
  const columns = fields.flatMap(({ id, parentId, name, logicalType }): ColumnReport[] => {
    const parent = names.get(parentId ?? -1);
    const path = parent === undefined ? (name ?? "") : `${parent}.${name}`;
    names.set(id ?? 0, path);
    const pages = files.flatMap(({ file, pagesById }) =>
      (pagesById.get(id ?? 0) ?? []).map((page) => ({ file, ...page })),
    );
    const bytes = pages.reduce((sum, page) => sum + page.bytes, 0);
    const encodings = new Map<string, number>();
    for (const { encoding } of pages) encodings.set(encoding, (encodings.get(encoding) ?? 0) + 1);
    return pages.length === 0
      ? []
      : [
          {
            name: path,
            type: logicalType ?? "",
            bytes,
            share: bytes / total,
            encodings: Object.fromEntries(encodings),
            pages,
          },
        ];
  });
  return { bytes: total, otherBytes: columns.reduce((rest, { bytes }) => rest - bytes, total), columns };
}

/** The pages of each field that a data file of the table holds. */
export async function pagesById(
  snapshot: Snapshot,
  dataFile: DataFile,
  fields: readonly FieldMessage[],
): Promise<Map<number, PageInfo[]>> {
  const open = await snapshot.openFile(dataFile);
  const indices = columnIndicesOf(dataFile);
  const held = new Map([...indices.keys()].map((id) => [id, fields.find((field) => field.id === id) ?? {}]));
  const columns = await inFile(open.file.folder, open.file.path, () => pagesByColumn(open, held));
  return new Map(
    [...indices].map(([id, index], place) => [id, columns[open.reader instanceof LegacyReader ? place : index] ?? []]),
  );
}

async function inspectTable(snapshot: Snapshot): Promise<Inspection> {
  const dataset = new Dataset(snapshot);
  const fields = fieldsToMessages(snapshot.state.schema.fields);
  const files = await mapLimited(
    snapshot.state.fragments.flatMap((fragment) => fragment.files),
    MAX_REQUESTS_IN_FLIGHT,
    async (dataFile) => ({
      file: dataFile.path,
      size: (await snapshot.openFile(dataFile)).file.size,
      pagesById: await pagesById(snapshot, dataFile, fields),
    }),
  );
  const { version, fileFormatVersion } = dataset;
  const [rows, versions, fragments] = await Promise.all([dataset.countRows(), dataset.versions(), dataset.fragments()]);
  const indices = await inspectIndices(snapshot);
  return { kind: "table", version, fileFormatVersion, rows, ...summarize(fields, files), versions, fragments, indices };
}

async function ownFields({ file, reader }: OpenFile): Promise<FieldMessage[]> {
  if (!(reader instanceof LegacyReader)) return (await (await Container.open(file)).descriptor()).schema?.fields ?? [];
  return decodeMessage(pb.Manifest, await file.readPrefixed(reader.manifestPosition), "its schema").fields;
}

/** Without a manifest, the order of the file's own schema says which field each column belongs to. */
function fieldsWithColumns(fields: readonly FieldMessage[], version: FileVersion): FieldMessage[] {
  const packed = new Set<number>();
  const parents = new Set(fields.flatMap(({ id, parentId }) => ((id ?? 0) < 0 ? [] : (parentId ?? -1))));
  return fields.filter(({ id, parentId, metadata }) => {
    const isInside = (id ?? 0) < 0 || packed.has(parentId ?? -1);
    const isPacked =
      version !== "0.1" &&
      ["packed", "lance-encoding:packed"].some(
        (key) => metadata?.[key]?.length && /true/i.test(decodeUtf8(metadata[key])),
      );
    if (isInside || isPacked) packed.add(id ?? 0);
    return !isInside && (isPacked || version < "2.1" || !parents.has(id ?? 0));
  });
}

async function extrasOf({ file, reader }: OpenFile): Promise<FileExtras> {
  const extras: FileExtras = { metadata: {}, globalBuffers: [] };
  if (reader instanceof LegacyReader) return extras;
  const container = await Container.open(file);
  const values = Object.entries((await container.descriptor()).schema?.metadata ?? {});
  for (let i = 0; i < file.numberFromEnd(16, 4); i++) {
    const { offset, size } = container.globalBuffer(i);
    extras.globalBuffers.push({ offset, bytes: size });
  }
  // Not all of it is text, which is no fault.
  const decoder = new TextDecoder();
  return { ...extras, metadata: Object.fromEntries(values.map(([key, bytes]) => [key, decoder.decode(bytes)])) };
}

function inspectFile(place: Folder): Promise<Inspection> {
  return inFile(place, "", async () => {
    const isVectorIndex = place.root.endsWith(".idx");
    // It has the footer of a LEGACY data file, and would pass for a damaged one.
    if (isVectorIndex && (await StoredFile.open(place, ""))?.footerVersion === "0.1")
      throw unsupported(`${place.label} is a vector index in the layout of an early release, which has no columns`);
    const open = await openDataFile(place, "", 0);
    const [fields, fileFormatVersion] = [await ownFields(open), storedVersion(open.file.footerVersion)];
    const stored = new Map(fieldsWithColumns(fields, fileFormatVersion).map((field) => [field.id ?? 0, field]));
    const columns = await pagesByColumn(open, stored);
    const file = {
      file: baseName(place.root),
      size: open.file.size,
      pagesById: new Map([...stored.keys()].map((id, i) => [id, columns[i] ?? []])),
    };
    const isIndex = isVectorIndex || (place.address ?? place.root).split("/").at(-3) === INDICES_FOLDER;
    const [rows, extras] = [await open.reader.rowCount(), await extrasOf(open)];
    return { kind: "file", isIndex, fileFormatVersion, rows, ...summarize(fields, [file]), ...extras };
  });
}

/** `uri` names a table, or one data file or index file. Reads metadata only. */
export async function inspect(uri: string, options: OpenOptions = {}): Promise<Inspection> {
  checkOptions(options, OPEN_CHECKS);
  const table = await Table.at(uri, options);
  try {
    return await inspectTable(await openSnapshot(table, options));
  } catch (error) {
    if (hasCode(error, "NO_SUCH_TABLE") && (await table.root.read("", { offset: 0, length: 1 }))?.size)
      return inspectFile(table.root);
    throw error;
  }
}
