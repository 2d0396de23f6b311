// The way from a file writer to a store.
import { awaitedLater, ignore } from "../base/async.js";
import { alignUp, MiB, paddingFor } from "../base/bytes.js";
import type { Folder } from "../store/folder.js";
import type { ObjectWriter, WriterOptions } from "../store/store.js";
import type { Span } from "./stored-file.js";

const SEND_BYTES = MiB;

/** A file that is being written. One write to the store runs while the next bytes are made. */
export class FileSink {
  position = 0;
  private pending: Uint8Array[] = [];
  private sentBytes = 0;
  private writer: ObjectWriter | undefined;
  private isAborted = false;
  private inFlight: Promise<void> = Promise.resolve();

  constructor(
    private readonly folder: Folder,
    readonly path: string,
    private readonly options: WriterOptions,
    private readonly onClosed?: () => Promise<void>,
  ) {}

  /** The pieces must not change afterwards. `alignment` is at most 64. */
  append(pieces: readonly Uint8Array[], alignment = 1): Span {
    const offset = alignUp(this.position, alignment);
    if (offset > this.position) this.pending.push(paddingFor(this.position, alignment));
    this.position = offset;
    for (const piece of pieces) {
      this.pending.push(piece);
      this.position += piece.length;
    }
    return { offset, size: this.position - offset };
  }

  /** Hands what has gathered to the store, if that is worth a call. Waits while the store is behind. */
  async drain(): Promise<void> {
    if (this.position - this.sentBytes >= SEND_BYTES) await this.send();
  }

  async close(): Promise<void> {
    await this.send();
    await this.next(async (writer) => {
      await writer.close();
      this.writer = undefined;
      await this.onClosed?.();
    });
  }

  /** Waits for the call that is under way, and lets no other start. Never rejects. */
  async abort(): Promise<void> {
    this.isAborted = true;
    await this.inFlight.catch(ignore);
    await this.writer?.abort().catch(ignore);
    this.writer = undefined;
  }

  private async send(): Promise<void> {
    await this.inFlight;
    const pieces = this.pending;
    this.pending = [];
    this.sentBytes = this.position;
    void this.next((writer) => writer.write(pieces));
  }

  private next(call: (writer: ObjectWriter) => Promise<void>): Promise<void> {
    const run = async (): Promise<void> => {
      if (this.isAborted) throw new TypeError(`${this.path} is written after it was discarded`);
      this.writer ??= await this.folder.openWriter(this.path, this.options);
      await call(this.writer);
    };
    this.inFlight = awaitedLater(this.inFlight.then(run));
    return this.inFlight;
  }
}
