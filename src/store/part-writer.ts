// Streams an object to a service that takes large ones in parts.
import { awaitedLater } from "../base/async.js";
import { concatBytes } from "../base/bytes.js";
import { limitExceeded } from "../base/errors.js";
import type { ObjectWriter } from "./store.js";

/** One upload in parts. Its calls repeat failed requests themselves. */
export interface PartUpload<Receipt> {
  /** `index` counts from 0. Only the last part is shorter than the others, and none is empty. */
  putPart(index: number, bytes: Uint8Array, isLast: boolean): Promise<Receipt>;
  complete(receipts: Receipt[]): Promise<void>;
  abort(): Promise<void>;
}

export interface PartTarget<Receipt> {
  readonly partSize: number;
  readonly maxParts: number;
  /** 1 for a service that needs its parts in order. Memory is bounded by one part more than this. */
  readonly partsInFlight: number;
  /** For an object of at most one part. */
  putWhole(bytes: Uint8Array): Promise<void>;
  begin(): Promise<PartUpload<Receipt>>;
}

/** Cuts whatever pieces it is given into parts of equal size, as R2 and GCS require. */
export class PartWriter<Receipt> implements ObjectWriter {
  private pending: Uint8Array[] = [];
  private pendingBytes = 0;
  private upload: PartUpload<Receipt> | undefined;
  private readonly receipts: Promise<Receipt>[] = [];

  constructor(private readonly target: PartTarget<Receipt>) {}

  async write(pieces: readonly Uint8Array[]): Promise<void> {
    for (const piece of pieces) {
      for (let at = 0; at < piece.length; ) {
        // A full part waits for the next byte, which shows that it is not the last.
        if (this.pendingBytes === this.target.partSize) await this.sendPart(false);
        const taken = piece.subarray(at, at + this.target.partSize - this.pendingBytes);
        this.pending.push(taken);
        this.pendingBytes += taken.length;
        at += taken.length;
      }
    }
  }

  async close(): Promise<void> {
    if (!this.upload) return this.target.putWhole(this.takePending());
    await this.sendPart(true);
    await this.upload.complete(await Promise.all(this.receipts));
    this.upload = undefined;
  }

  async abort(): Promise<void> {
    this.pending = [];
    // A part that lands after the abort would stay, and be billed.
    await Promise.allSettled(this.receipts);
    await this.upload?.abort();
    this.upload = undefined;
  }

  private async sendPart(isLast: boolean): Promise<void> {
    const { partSize, maxParts, partsInFlight } = this.target;
    const index = this.receipts.length;
    if (index >= maxParts) {
      throw limitExceeded(
        `A file needs more than ${maxParts} parts of ${partSize} bytes. Raise the store's partSize, or lower maxBytesPerFile`,
      );
    }
    this.upload ??= await this.target.begin();
    await this.receipts[index - partsInFlight];
    this.receipts.push(awaitedLater(this.upload.putPart(index, this.takePending(), isLast)));
  }

  private takePending(): Uint8Array {
    const bytes = concatBytes(this.pending);
    [this.pending, this.pendingBytes] = [[], 0];
    return bytes;
  }
}
