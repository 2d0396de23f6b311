// The data files of one fragment while they are written.

import { EMPTY_BYTES, MiB } from "../../base/bytes.js";
import { limitExceeded } from "../../base/errors.js";
import { readAhead, type Task } from "../../base/read-ahead.js";
import { asLayout, type Batch, type BlobSource, type Column, structColumn } from "../../column/column.js";
import { sliceColumn } from "../../column/select.js";
import { type Descriptor, descriptorColumn } from "../../file/blob/descriptors.js";
import { type BlobOptions, BlobWriter } from "../../file/blob/writer.js";
import { createFileWriter } from "../../file/by-version.js";
import type { Dictionaries, FileWriter } from "../../file/data-file.js";
import type { LegacyLayout } from "../../file/legacy/writer.js";
import type { FileSink } from "../../file/sink.js";
import { type FileVersion, MANIFEST_NUMBERS } from "../../file/version.js";
import { type FieldPlace, mapFieldsInTurn } from "../../input/map-fields.js";
import { withDescriptors } from "../../schema/blob.js";
import { rowFactorsOf } from "../../schema/storable.js";
import type { Schema } from "../../schema/types.js";
import { type DataFile, newDataFileName } from "../../table/fragment.js";
import type { NewFiles } from "../../table/new-files.js";
import { DATA_FOLDER } from "../../table/snapshot.js";
import { readWhole } from "../read/blob-file.js";
import { isBlobField } from "../read/blob-sources.js";
import { FileCapacity } from "./file-capacity.js";

export interface FileFormat {
  readonly schema: Schema;
  readonly fileVersion: FileVersion;
  readonly dictionaries: Dictionaries;
}

interface Part {
  readonly name: string;
  readonly sink: FileSink;
  readonly writer: FileWriter;
  readonly blobs: BlobWriter;
  /** Which of a batch's columns go into this file. */
  readonly places: readonly number[];
}

/** One file, as a rule. The native engine reads a fixed-size list of structs only from a file without other columns. */
export class FragmentFiles {
  rows = 0;
  private readonly parts: Part[];
  private readonly capacity: FileCapacity;

  constructor(
    files: NewFiles,
    private readonly format: FileFormat,
    legacy: LegacyLayout,
    private readonly options: BlobOptions,
  ) {
    const { schema, fileVersion } = format;
    this.capacity = new FileCapacity(schema.fields, fileVersion);
    const factors = schema.fields.map((field) => rowFactorsOf(field.type)[0]);
    this.parts = [...new Set(factors)].map((factor) => {
      const places = factors.flatMap((own, place) => (own === factor ? [place] : []));
      const name = newDataFileName();
      const sink = files.openSink(`${DATA_FOLDER}/${name}`);
      const fields = places.map((place) => schema.fields[place]);
      const blobs = new BlobWriter(sink, (path) => files.openSink(path), options);
      return { name, sink, places, blobs, writer: createFileWriter(sink, fileVersion, { ...schema, fields }, legacy) };
    });
  }

  get encodedBytes(): number {
    return this.parts.reduce((total, part) => total + part.sink.position, 0);
  }

  /** With what is encoded only at the end. */
  get expectedBytes(): number {
    return this.parts.reduce((total, part) => total + part.writer.heldBytes, this.encodedBytes);
  }

  get sidecarBytes(): number {
    return this.parts.reduce((total, part) => total + part.blobs.sidecarBytes, 0);
  }

  get bufferedBytes(): number {
    return this.parts.reduce((total, part) => total + part.writer.bufferedBytes, 0);
  }

  /** For a fragment whose rows are fixed. */
  async write(batch: Batch): Promise<void> {
    if (this.capacity.admit(batch) < batch.length) throw limitExceeded(this.capacity.problem);
    await this.writeAdmitted(batch);
  }

  /** Writes the first rows, and says how many. If they are not all, the rest need another fragment. */
  async writeWhatFits(batch: Batch): Promise<number> {
    const count = this.capacity.admit(batch);
    if (this.rows + count === 0) throw limitExceeded(`${this.capacity.problem}, since one row alone is too much`);
    if (count > 0) await this.writeAdmitted(sliceColumn(batch, 0, count));
    return count;
  }

  private async writeAdmitted(batch: Batch): Promise<void> {
    const { fields } = this.format.schema;
    for (const { writer, blobs, places } of this.parts) {
      const store = (column: Column, place: FieldPlace): Promise<Column> =>
        storeBlobs(column, place, blobs, this.options.signal);
      const children: Column[] = [];
      for (const place of places) {
        const [column, field] = [batch.children[place], fields[place]];
        children.push(
          withDescriptors(field) === field ? column : await mapFieldsInTurn(column, field, isBlobField, store),
        );
      }
      await writer.write(structColumn(batch.length, children));
    }
    this.rows += batch.length;
  }

  async flush(): Promise<void> {
    for (const { writer } of this.parts) await writer.flush();
  }

  async close(): Promise<DataFile[]> {
    const [majorVersion, minorVersion] = MANIFEST_NUMBERS[this.format.fileVersion];
    const closed: DataFile[] = [];
    for (const { name, sink, writer, blobs } of this.parts) {
      await blobs.close();
      const columns = await writer.finish();
      await sink.close();
      closed.push({ path: name, ...columns, majorVersion, minorVersion, size: sink.position });
    }
    return closed;
  }
}

const PREFETCH = { count: 16, bytes: 16 * MiB, largest: MiB };

/** Writes the blobs of a column, and gives their descriptors. Small lazy ones are fetched ahead, side by side. */
async function storeBlobs(
  column: Column,
  { field, live }: FieldPlace,
  blobs: BlobWriter,
  signal?: AbortSignal,
): Promise<Column> {
  const tasks = asLayout(column, "blob").sources.map((source, row): Task<BlobSource> => {
    if (live?.[row] === 0) return { weight: 0, run: async () => EMPTY_BYTES };
    if (!("chunks" in source) || source.size === undefined || source.size > PREFETCH.largest)
      return { weight: 0, run: async () => source };
    return { weight: source.size, run: () => readWhole(source, signal) };
  });
  const descriptors: Descriptor[] = [];
  for await (const source of readAhead(tasks, PREFETCH.count, PREFETCH.bytes))
    descriptors.push(await blobs.write(source, field));
  return descriptorColumn(descriptors, field.type.kind === "binary", column.validity);
}
