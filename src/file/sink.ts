import { awaitedLater, ignore } from "../async.js";
import { alignUp, MiB, paddingFor } from "../bytes.js";
import type { Folder } from "../store/folder.js";
import type { ObjectWriter, StoreWriteOptions } from "../store/store.js";
import type { Span } from "./stored-file.js";

const SEND_BYTES = MiB;

/** A file that is being written. One write to the store runs while the next bytes are made. */
export class FileSink {
  position = 0;
  private pending: Uint8Array[] = [];
  private sentBytes = 0;
  private writer: ObjectWriter | undefined;
  private inFlight: Promise<void> = Promise.resolve();

  constructor(
    private readonly folder: Folder,
    readonly path: string,
    private readonly options: StoreWriteOptions,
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
    const writer = await this.send();
    await this.inFlight;
    await writer.close();
    this.writer = undefined;
  }

  /** Never rejects. */
  async abort(): Promise<void> {
    await this.inFlight.catch(ignore);
    await this.writer?.abort().catch(ignore);
    this.writer = undefined;
  }

  private async send(): Promise<ObjectWriter> {
    await this.inFlight;
    this.writer ??= await this.folder.openWriter(this.path, this.options);
    this.inFlight = awaitedLater(this.writer.write(this.pending));
    this.pending = [];
    this.sentBytes = this.position;
    return this.writer;
  }
}
