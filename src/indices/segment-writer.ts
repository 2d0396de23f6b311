// Writes the files of a new segment.

import { corrupt } from "../base/errors.js";
import { type Column, structColumn } from "../column/column.js";
import { encodersFor } from "../file/by-version.js";
import { PagedWriter } from "../file/paged-writer.js";
import type { FileSink } from "../file/sink.js";
import { inFile, StoredFile } from "../file/stored-file.js";
import { type FileVersion, LEGACY } from "../file/version.js";
import { assignIds, type Field } from "../schema/types.js";
import { INDICES_FOLDER, type IndexEntry, newUuid, uuidOf } from "../table/index-entries.js";
import type { NewFiles } from "../table/new-files.js";
import type { Snapshot } from "../table/snapshot.js";
import { IndexFile } from "./index-file.js";

export interface BuildProgress {
  /** "sample" and "train" are for vector indices. */
  readonly stage: "sample" | "train" | "index" | "write";
  /** Of this stage, from 0 to 1. */
  readonly done: number;
}

/** Reports progress, lets the event loop run now and then, and throws if the build was aborted. */
export type Step = (stage: BuildProgress["stage"], done: number) => Promise<void>;

/** What the entry of a segment says of its kind. */
export type SegmentKind = Pick<IndexEntry, "details" | "indexVersion">;

/** Values that lie uncompressed at known positions, so that any range of them takes one request and no decoding. */
const PLAIN = new Map([
  ["lance-encoding:structural-encoding", "fullzip"],
  ["lance-encoding:compression", "none"],
]);

export class IndexFileWriter {
  /** May be filled in until the file is closed. */
  readonly metadata = new Map<string, string>();
  private readonly buffers: Uint8Array[] = [];
  private readonly pages: PagedWriter;

  constructor(
    readonly sink: FileSink,
    version: FileVersion,
    fields: readonly Field[],
    isPlain: boolean,
  ) {
    this.pages = new PagedWriter(sink, version, { fields: assignIds(fields), metadata: this.metadata }, (field) =>
      encodersFor(isPlain ? { ...field, metadata: PLAIN } : field, version),
    );
  }

  write(columns: readonly Column[]): Promise<void> {
    return this.pages.write(structColumn(columns[0].length, columns));
  }

  /** Gives the number of the global buffer. */
  addBuffer(bytes: Uint8Array): number {
    return this.buffers.push(bytes);
  }

  async close(): Promise<void> {
    await this.pages.finish(this.buffers);
    await this.sink.close();
  }
}

export class SegmentWriter {
  private readonly uuid = newUuid();
  private readonly path = `${INDICES_FOLDER}/${uuidOf({ uuid: this.uuid })}`;
  private readonly sinks = new Map<string, FileSink>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly files: NewFiles,
    readonly step: Step,
  ) {}

  /** The part of the segment's entry that names its files. */
  get written(): Pick<IndexEntry, "uuid" | "files"> {
    return { uuid: this.uuid, files: [...this.sinks].map(([path, { position }]) => ({ path, size: position })) };
  }

  create(name: string, fields: readonly Field[], { isPlain = false } = {}): IndexFileWriter {
    const { fileVersion } = this.snapshot.state;
    const sink = this.files.openSink(`${this.path}/${name}`);
    this.sinks.set(name, sink);
    return new IndexFileWriter(sink, fileVersion === LEGACY ? "2.0" : fileVersion, fields, isPlain);
  }

  /** For a file that holds what does not fit in memory, until it is discarded. */
  readBack(name: string): Promise<IndexFile> {
    const { folder, cache } = this.snapshot.table;
    const path = `${this.path}/${name}`;
    return inFile(folder, path, async () => {
      const file = await StoredFile.open(folder, path, this.sinks.get(name)?.position);
      if (!file) throw corrupt(`${folder.describe(path)} was removed while the index was built`);
      return IndexFile.open(file, cache);
    });
  }

  async discard(name: string): Promise<void> {
    await this.sinks.get(name)?.abort();
    this.sinks.delete(name);
    await this.files.discard(`${this.path}/${name}`);
  }

  /** For a change that may go on without this segment. */
  async discardAll(): Promise<void> {
    for (const name of [...this.sinks.keys()]) await this.discard(name);
  }
}
