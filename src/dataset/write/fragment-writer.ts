// Writes batches to data files, and starts a new fragment whenever one is full. A fragment holds one shard.
import { abortCheck } from "../../base/async.js";
import { bytesOf, concatBytes, MiB, typed } from "../../base/bytes.js";
import {
  asLayout,
  type Batch,
  byteSizeOf,
  type Column,
  fixedColumn,
  rowsWithin,
  structColumn,
} from "../../column/column.js";
import { sliceColumn } from "../../column/select.js";
import { GrowingDictionaries } from "../../file/legacy/dictionaries.js";
import type { LegacyLayout } from "../../file/legacy/writer.js";
import type { Fragment } from "../../table/fragment.js";
import type { NewFiles } from "../../table/new-files.js";
import type { Sharding } from "../../table/shard-spec.js";
import type { Snapshot } from "../../table/snapshot.js";
import type { NewRows } from "../../table/write-changes.js";
import { toStoredBatch } from "../common/stored-form.js";
import { type FileFormat, FragmentFiles } from "./fragment-files.js";
import { shardingOf, splitByShard } from "./sharding.js";
import type { FileOptions } from "./write-options.js";

export const DEFAULT_ROWS_PER_FILE = 1024 * 1024;
const DEFAULT_ROWS_PER_GROUP = 1024;
const DEFAULT_BYTES_PER_FILE = 90 * 1024 * MiB;
/** Progress is reported, and an abort noticed, at least this often. */
const STEP_BYTES = 32 * MiB;
/** A file counts as full at this share of its limit, since ever smaller pages would be needed to fill the rest. */
const FULL = 0.9;
/** Rows of a sharded table wait up to this size in all, so that mixed input still gives few fragments. */
const WAITING_BYTES = 64 * MiB;
/** Each costs the buffers of an upload. Beyond this, the one that was used longest ago is closed. */
const MAX_OPEN_FRAGMENTS = 32;

interface OpenFragment {
  readonly files: FragmentFiles;
  /** The places of its rows in the input, as u32, if those are tracked. */
  readonly origins: Uint8Array[];
}

/** A blob that is a stream must be read before its source goes on, so its row cannot wait. */
function holdsStream(column: Column): boolean {
  if (column.layout === "blob") return column.sources.some((source) => "chunks" in source && source.size === undefined);
  if (column.layout === "struct") return column.children.some(holdsStream);
  return "items" in column && holdsStream(column.items);
}

export class FragmentWriter {
  private readonly fragments: Fragment[] = [];
  private readonly origins: Uint8Array[] = [];
  private readonly checkAbort: () => Promise<void>;
  private readonly legacy: LegacyLayout;
  /** By shard, in order of last use. */
  private readonly open = new Map<unknown, OpenFragment>();
  private readonly waiting = new Map<unknown, { batches: Batch[]; bytes: number }>();
  private waitingBytes = 0;
  private takenRows = 0;
  private writtenRows = 0;
  private closedBytes = 0;

  constructor(
    private readonly files: NewFiles,
    private readonly format: FileFormat & { readonly sharding: Sharding | undefined },
    private readonly options: FileOptions,
    private readonly tracksOrigins = false,
  ) {
    this.checkAbort = abortCheck(options.signal);
    this.legacy = {
      groups: options.maxRowsPerGroup ?? DEFAULT_ROWS_PER_GROUP,
      dictionaries: new GrowingDictionaries(format.dictionaries),
    };
  }

  /** For rows that replace rows of a table, and inherit their ids. */
  static async replacing(table: Snapshot, files: NewFiles, options: FileOptions): Promise<FragmentWriter> {
    const sharding = await shardingOf(table);
    return new FragmentWriter(
      files,
      { ...table.state, sharding },
      options,
      table.hasStableRowIds && sharding !== undefined,
    );
  }

  async write(given: Batch): Promise<void> {
    return this.writeStored(toStoredBatch(given, this.format, this.takenRows));
  }

  /** For rows that `toStoredBatch` has been through. */
  async writeStored(batch: Batch): Promise<void> {
    const { sharding } = this.format;
    const firstRow = this.takenRows;
    this.takenRows += batch.length;
    if (!sharding) return this.writeShard(undefined, batch);

    const { length, children } = batch;
    const origins = this.tracksOrigins
      ? [fixedColumn(length, 4, bytesOf(new Uint32Array(length).map((_, i) => firstRow + i)))]
      : [];
    for (const [shard, rows] of splitByShard(structColumn(length, [...children, ...origins]), sharding)) {
      const waiting = this.waiting.get(shard) ?? { batches: [], bytes: 0 };
      // Each piece costs some objects, whatever its size.
      const bytes = byteSizeOf(rows) + 256 * children.length;
      this.waiting.set(shard, waiting);
      waiting.batches.push(rows);
      waiting.bytes += bytes;
      this.waitingBytes += bytes;
      if (holdsStream(rows)) await this.writeWaiting(shard);
    }
    if (this.waitingBytes <= WAITING_BYTES) return;
    for (const [shard] of [...this.waiting].sort(([, a], [, b]) => b.bytes - a.bytes)) {
      if (this.waitingBytes > WAITING_BYTES / 2) await this.writeWaiting(shard);
    }
  }

  async finish(): Promise<NewRows> {
    for (const shard of new Set([...this.open.keys(), ...this.waiting.keys()])) {
      await this.writeWaiting(shard);
      await this.close(shard);
    }
    const origins = this.tracksOrigins ? typed(Uint32Array, concatBytes(this.origins)) : undefined;
    return { fragments: this.fragments, dictionaries: this.legacy.dictionaries.current, origins };
  }

  private async writeWaiting(shard: unknown): Promise<void> {
    const { batches = [], bytes = 0 } = this.waiting.get(shard) ?? {};
    this.waiting.delete(shard);
    this.waitingBytes -= bytes;
    for (const batch of batches) await this.writeShard(shard, batch);
    const open = [...this.open.values()].map(({ files }) => files);
    if (open.reduce((total, files) => total + files.bufferedBytes, 0) > WAITING_BYTES)
      for (const files of open) await files.flush();
  }

  private async writeShard(shard: unknown, batch: Batch): Promise<void> {
    const { maxRowsPerFile = DEFAULT_ROWS_PER_FILE, maxBytesPerFile = DEFAULT_BYTES_PER_FILE } = this.options;
    for (let start = 0; start < batch.length; ) {
      await this.checkAbort();
      const { files, origins } = await this.fragmentFor(shard);
      // The size of rows is known only once they are encoded, so that is done well before they could overflow the file.
      const budget = (maxBytesPerFile - files.expectedBytes) / 2;
      const room = Math.min(budget - files.bufferedBytes, STEP_BYTES);
      const offered = sliceColumn(batch, start, start + rowsWithin(batch, start, maxRowsPerFile - files.rows, room));
      const piece = sliceColumn(offered, 0, await files.writeWhatFits(offered));
      if (this.tracksOrigins) origins.push(asLayout(piece.children[piece.children.length - 1], "fixed").bytes);
      start += piece.length;
      this.writtenRows += piece.length;
      if (files.bufferedBytes >= FULL * budget) await files.flush();
      const isFull = files.rows === maxRowsPerFile || files.expectedBytes >= FULL * maxBytesPerFile;
      if (isFull || piece.length < offered.length) await this.close(shard);
      else this.report();
    }
  }

  private async fragmentFor(shard: unknown): Promise<OpenFragment> {
    const fragment = this.open.get(shard) ?? {
      files: new FragmentFiles(this.files, this.format, this.legacy, this.options),
      origins: [],
    };
    this.open.delete(shard);
    if (this.open.size === MAX_OPEN_FRAGMENTS) await this.close(this.open.keys().next().value);
    this.open.set(shard, fragment);
    return fragment;
  }

  private async close(shard: unknown): Promise<void> {
    const fragment = this.open.get(shard);
    if (!fragment) return;
    const { files, origins } = fragment;
    // A fragment gets its id when it is committed.
    this.fragments.push({ id: 0, files: await files.close(), physicalRows: files.rows });
    this.origins.push(concatBytes(origins));
    this.closedBytes += files.encodedBytes + files.sidecarBytes;
    this.open.delete(shard);
    this.report();
  }

  private report(): void {
    let bytes = this.closedBytes;
    for (const { files } of this.open.values()) bytes += files.encodedBytes + files.sidecarBytes;
    this.options.onProgress?.({ rows: this.writtenRows, bytes, files: this.fragments.length });
  }
}
