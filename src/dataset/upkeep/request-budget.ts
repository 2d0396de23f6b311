// Keeps work within a number of requests to a store, and estimates what work will cost.
import { MiB } from "../../base/bytes.js";
import { Refused } from "../../base/errors.js";
import { TAIL_BYTES } from "../../file/stored-file.js";
import { holdsBlobs } from "../../schema/blob.js";
import type { WritableStore } from "../../store/folder.js";
import type { ObjectStore, ObjectWriter } from "../../store/store.js";
import { type Fragment, liveRows } from "../../table/fragment.js";
import type { ManifestName } from "../../table/manifest-names.js";
import type { Snapshot } from "../../table/snapshot.js";
import type { Table } from "../../table/table.js";

/** The claim, two checks, the manifest, the check after it, and the hint. */
export const COMMIT_REQUESTS = 6;
/** A step lists the versions before it plans, and twice as it commits. */
const LISTINGS_PER_STEP = 3;
/** No store uploads in smaller parts. */
const PART_BYTES = 5 * MiB;
const PAGE_BYTES = 8 * MiB;
/** Ranges that lie closer than this share a request. */
const GAP_BYTES = 32 * 1024;

/**
 * Counts requests. Shortly before the last it aborts `signal`, which leaves enough of them to remove the files of a
 * change. It refuses any after the last, and a manifest if too few would be left to learn its fate.
 */
export class RequestBudget {
  readonly signal: AbortSignal | undefined;
  private readonly controller = new AbortController();
  private readonly usable: number;
  private used = 0;
  private isReleased = false;
  /** Pages that were listed since the last write. */
  private pages = 0;
  private pagesOfVersions = 1;

  constructor(
    readonly limit: number,
    outer: AbortSignal | undefined,
  ) {
    this.usable = limit - Math.min(40, 3 + Math.floor(limit / 25));
    this.signal = this.isLimited ? AbortSignal.any([this.controller.signal, ...(outer ? [outer] : [])]) : outer;
  }

  get isLimited(): boolean {
    return Number.isFinite(this.limit);
  }

  get left(): number {
    return this.usable - this.used;
  }

  /** What one step can count on in a call that has nothing else to do. */
  get share(): number {
    return 0.8 * this.usable;
  }

  /** What a step takes beyond `COMMIT_REQUESTS` where the newest version is not on the first page of a listing. */
  get listingRequests(): number {
    return LISTINGS_PER_STEP * (this.pagesOfVersions - 1);
  }

  /** Runs a search for the newest version, to learn how many pages one takes. */
  async measureListing<T>(findNewest: () => Promise<T>): Promise<T> {
    this.pages = 0;
    const newest = await findNewest();
    this.pagesOfVersions = Math.max(1, this.pages);
    return newest;
  }

  get isSpent(): boolean {
    return this.controller.signal.aborted;
  }

  /** The metered store goes on serving those who still hold it, uncounted. */
  release(): void {
    this.isReleased = true;
  }

  meter(store: WritableStore): ObjectStore {
    const counted = async <T>(send: () => Promise<T>, spare = 0): Promise<T> => {
      this.spend(1, spare);
      return send();
    };
    return {
      listsInOrder: store.listsInOrder,
      isLocal: store.isLocal,
      prefersLargeReads: store.prefersLargeReads,
      read: (...args) => counted(() => store.read(...args)),
      list: (...args) => {
        this.pages++;
        return counted(() => store.list(...args));
      },
      delete: (...args) => counted(() => store.delete(...args)),
      // The listing after a manifest repeats the one since its claim was written, and each pass may have a further page.
      createIfAbsent: (...args) => counted(() => store.createIfAbsent(...args), 2 * this.pages),
      openWriter: async (...args) => {
        this.pages = 0;
        return this.meterWriter(await counted(() => store.openWriter(...args)));
      },
    };
  }

  private meterWriter(writer: ObjectWriter): ObjectWriter {
    let size = 0;
    return {
      write: async (pieces) => {
        const before = size;
        for (const { length } of pieces) size += length;
        this.spend(writeRequests(size) - writeRequests(before));
        return writer.write(pieces);
      },
      close: () => writer.close(),
      abort: () => writer.abort(),
    };
  }

  private spend(requests: number, spare = 0): void {
    if (this.isReleased) return;
    const isRefused = this.used + requests + spare > this.limit;
    if (!isRefused) this.used += requests;
    if (!isRefused && this.used <= this.usable) return;
    const error = new Refused("LIMIT_EXCEEDED", `The work needs more than ${this.limit} requests. Raise maxRequests`);
    this.controller.abort(error);
    if (isRefused) throw error;
  }
}

/** One for a small file. A larger one has its parts, and a request to begin and to end. */
export function writeRequests(bytes: number): number {
  return bytes < PART_BYTES ? 1 : 3 + Math.floor(bytes / PART_BYTES);
}

export function bytesIn({ files }: Fragment): number {
  return files.reduce((total, file) => total + file.size, 0);
}

function tailBytesOf({ folder }: Table): number {
  return folder.store.isLocal ? TAIL_BYTES.local : TAIL_BYTES.remote;
}

/** Of a long manifest, the footer, the message, and the length and bytes of one section are read apart. */
export function manifestRequests(table: Table, { size = 0 }: ManifestName): number {
  return size <= tailBytesOf(table) ? 1 : 4;
}

/** About the most that reading all rows of a fragment takes. Default: in all columns, with their blobs. */
export function readRequests({ table, state }: Snapshot, fragment: Fragment, columns?: number): number {
  const tail = tailBytesOf(table);
  let requests = fragment.deletionFile ? 1 : 0;
  for (const { size, fieldIds } of fragment.files) {
    const byPages = 2 * (columns ?? fieldIds.length) + (2 * size) / PAGE_BYTES;
    // Early releases recorded no sizes.
    requests += size > 0 && size <= tail ? 1 : 2 + Math.ceil(Math.min(byPages, size / GAP_BYTES || byPages));
  }
  return columns === undefined && state.schema.fields.some(holdsBlobs) ? requests + 2 * liveRows(fragment) : requests;
}
