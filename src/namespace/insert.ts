// Appends through the insert API of a namespace. Each request is a commit of its own.
import { brand } from "../base/brand.js";
import { MiB } from "../base/bytes.js";
import { hasCode, LanceError } from "../base/errors.js";
import { type Batch, byteSizeOf, rowsWithin } from "../column/column.js";
import { sliceColumn } from "../column/select.js";
import { ArrowExporter } from "../column/to-arrow.js";
import { toStoredBatch } from "../dataset/common/stored-form.js";
import { withFetchedBlobs } from "../dataset/read/blob-sources.js";
import { latestOf } from "../dataset/write/redo.js";
import { splitByHash, splitByShard } from "../dataset/write/sharding.js";
import { definitionOf } from "../dataset/write/table-definition.js";
import type { WriteOptions } from "../dataset/write/write-options.js";
import type { RowSource } from "../input/input.js";
import { withBlobBytes } from "../schema/blob.js";
import type { Snapshot } from "../table/snapshot.js";
import type { Id, Namespace } from "./namespace.js";

const DEFAULT_REQUEST_ROWS = 8192;
const MAX_REQUEST_BYTES = 64 * MiB;
/** For all requests that are still being filled. */
const MAX_WAITING_BYTES = 128 * MiB;

/** A write that failed after some of its requests were committed. */
export class PartialWriteError extends LanceError {
  constructor(
    /** Rows that are in the table, and stay there. */
    readonly rowsCommitted: number,
    cause: unknown,
  ) {
    // What is no LanceError came from the caller's own source.
    const code = cause instanceof LanceError ? cause.code : "INVALID_INPUT";
    const problem = cause instanceof LanceError ? cause.message : "The source of the rows failed";
    const more = code === "COMMIT_UNKNOWN" ? ", and perhaps those of the request that failed" : "";
    super(code, `${problem}. ${rowsCommitted} rows of this write are already visible${more}`, { cause });
  }
}

brand(PartialWriteError, "PartialWriteError");

interface Request {
  readonly lane: number;
  readonly pieces: Batch[];
  rows: number;
  bytes: number;
}

/** Sends requests on several lanes at once, and in order on each. After a failure it sends no more. */
class Sender {
  rows = 0;
  private bytes = 0;
  private requests = 0;
  private readonly lanes = new Map<number, Promise<void>>();
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly deliver: (pieces: readonly Batch[]) => Promise<void>,
    private readonly onProgress: WriteOptions["onProgress"],
  ) {}

  async send({ lane, pieces, rows, bytes }: Request): Promise<void> {
    await this.lanes.get(lane);
    if (this.failure) throw this.failure.error;
    const sending = this.deliver(pieces).then(() => {
      [this.rows, this.bytes] = [this.rows + rows, this.bytes + bytes];
      this.onProgress?.({ rows: this.rows, bytes: this.bytes, files: ++this.requests });
    });
    this.lanes.set(
      lane,
      sending.catch((error) => this.fail(error)),
    );
  }

  /** An unknown outcome is what the caller most needs to hear of. */
  fail(error: unknown): void {
    if (!this.failure || hasCode(error, "COMMIT_UNKNOWN")) this.failure = { error };
  }

  /** Waits for the requests under way, so that the count of rows is final. */
  async finish(): Promise<void> {
    await Promise.all(this.lanes.values());
    if (this.failure) throw this.failure.error;
  }
}

/** Rows go to a lane by their shard, or else by their first column. A request never holds two shards. */
export async function insertThrough(
  namespace: Namespace,
  id: Id,
  table: Snapshot,
  input: RowSource,
  options: WriteOptions,
): Promise<Snapshot> {
  const { signal, batchSize = DEFAULT_REQUEST_ROWS } = options;
  const laneCount = options.namespaceInsertParallelism || 1;
  const definition = await definitionOf(table, options);
  const { schema, sharding } = definition;
  const exporter = new ArrowExporter({ ...schema, fields: schema.fields.map(withBlobBytes) });
  const sender = new Sender((pieces) => namespace.insert(id, exporter.toTable(pieces), signal), options.onProgress);
  const waiting = new Map<unknown, Request>();
  const lanes = new Map<unknown, number>();
  let [rowCount, waitingBytes] = [0, 0];

  async function flush(key: unknown, request: Request): Promise<void> {
    waiting.delete(key);
    waitingBytes -= request.bytes;
    await sender.send(request);
  }

  async function add(key: unknown, rows: Batch): Promise<void> {
    if (!lanes.has(key)) lanes.set(key, lanes.size % laneCount);
    for (let start = 0; start < rows.length; ) {
      const request = waiting.get(key) ?? { lane: lanes.get(key) ?? 0, pieces: [], rows: 0, bytes: 0 };
      const piece = sliceColumn(
        rows,
        start,
        start + rowsWithin(rows, start, batchSize - request.rows, MAX_REQUEST_BYTES - request.bytes),
      );
      waiting.set(key, request);
      request.pieces.push(piece);
      request.rows += piece.length;
      request.bytes += byteSizeOf(piece);
      waitingBytes += byteSizeOf(piece);
      start += piece.length;
      if (request.rows === batchSize || start < rows.length) await flush(key, request);
    }
  }

  try {
    for await (const given of input.batches(schema, batchSize)) {
      // The service would lose what the file version cannot hold without a word.
      toStoredBatch(given, definition, rowCount);
      rowCount += given.length;
      for await (const batch of withFetchedBlobs(given, schema.fields, table, signal)) {
        for (const [key, rows] of sharding
          ? splitByShard(batch, sharding)
          : splitByHash(batch, schema.fields[0].type, laneCount))
          await add(key, rows);
        if (waitingBytes > MAX_WAITING_BYTES) for (const entry of waiting) await flush(...entry);
      }
    }
    for (const entry of waiting) await flush(...entry);
  } catch (error) {
    sender.fail(error);
  }
  try {
    await sender.finish();
    return await latestOf(table, signal);
  } catch (error) {
    const isAbort = signal?.aborted && error === signal.reason;
    throw isAbort || (sender.rows === 0 && !(error instanceof LanceError))
      ? error
      : new PartialWriteError(sender.rows, error);
  }
}
