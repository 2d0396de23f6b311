// Readers and writers for each file version.

import { corrupt } from "../base/errors.js";
import { descriptorOf, withDescriptors } from "../schema/blob.js";
import { type Field, replaceFields, type Schema } from "../schema/types.js";
import type { Folder } from "../store/folder.js";
import { Container } from "./container.js";
import type { FileReader, FileWriter } from "./data-file.js";
import { LegacyReader } from "./legacy/reader.js";
import { type LegacyLayout, LegacyWriter } from "./legacy/writer.js";
import { type ColumnEncoder, PagedWriter } from "./paged-writer.js";
import type { FileSink } from "./sink.js";
import { StoredFile } from "./stored-file.js";
import { StructuralReader } from "./structural/reader.js";
import { structuralEncoders } from "./structural/writer.js";
import { ARRAY_ENCODING_URL } from "./v2_0/arrays.js";
import { ArrayReader } from "./v2_0/reader.js";
import { arrayEncoders } from "./v2_0/writer.js";
import { type FileVersion, LEGACY, storedVersion } from "./version.js";

export interface OpenFile {
  readonly file: StoredFile;
  readonly reader: FileReader;
  readonly byteSize: number;
}

/** `size` is 0 if unknown. */
export async function openDataFile(folder: Folder, path: string, size: number): Promise<OpenFile> {
  const file = await StoredFile.open(folder, path, size);
  if (!file)
    throw corrupt(`${folder.describe(path)} is missing. If this is an old version, it may have been cleaned up`);
  const version = storedVersion(file.footerVersion);
  const reader = version === LEGACY ? await LegacyReader.open(file) : readerFor(await Container.open(file), version);
  return { file, reader, byteSize: reader.byteSize };
}

export function readerFor(container: Container, version: FileVersion): FileReader {
  // The first previews of 2.1 had the pages of 2.0.
  const firstPage = version === "2.1" && container.columnCount > 0 ? container.column(0).pages[0] : undefined;
  const hasArrays = version === "2.0" || firstPage?.encoding.typeUrl.endsWith(ARRAY_ENCODING_URL);
  return hasArrays ? new ArrayReader(container) : new StructuralReader(container);
}

/** The batches that it takes have descriptors in place of blobs. */
export function createFileWriter(
  sink: FileSink,
  version: FileVersion,
  schema: Schema,
  legacy: LegacyLayout,
): FileWriter {
  if (version === LEGACY) return new LegacyWriter(sink, schema, legacy);
  // A file's own schema has the first form of blobs as the table declares it, and the second as its descriptors.
  const fields = schema.fields.map((field) =>
    replaceFields(field, (inner) => (inner.type.kind === "struct" ? descriptorOf(inner) : undefined)),
  );
  return new PagedWriter(sink, version, { ...schema, fields }, (field) => encodersFor(withDescriptors(field), version));
}

export function encodersFor(field: Field, version: FileVersion): ColumnEncoder[] {
  return version === "2.0" ? arrayEncoders(field) : structuralEncoders(field, version);
}
