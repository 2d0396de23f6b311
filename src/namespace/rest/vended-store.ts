// A store whose credentials come from a namespace server, and are renewed before they expire.
import { abortable } from "../../base/async.js";
import type { Folder } from "../../store/folder.js";
import { beforeSending } from "../../store/refusal.js";
import type * as store from "../../store/store.js";

const RENEW_AHEAD_MS = 60_000;

export interface Lease {
  readonly folder: Folder;
  /** In milliseconds since the epoch. Infinite if the server names no time. */
  readonly expiresAt: number;
}

export class VendedStore implements Required<Omit<store.ObjectStore, "identity">> {
  readonly listsInOrder: boolean;
  readonly isLocal: boolean;
  readonly prefersLargeReads: boolean;
  private renewAt: number;
  private renewing: Promise<void> | undefined;

  constructor(
    private lease: Lease,
    private readonly renew: () => Promise<Lease>,
  ) {
    this.listsInOrder = lease.folder.store.listsInOrder ?? false;
    this.isLocal = lease.folder.store.isLocal ?? false;
    this.prefersLargeReads = lease.folder.store.prefersLargeReads ?? false;
    this.renewAt = renewalTime(lease);
  }

  accept(lease: Lease): void {
    this.lease = lease;
    this.renewAt = renewalTime(lease);
  }

  async read(
    path: string,
    range?: store.ByteRange,
    options?: store.RequestOptions,
  ): Promise<store.ReadResult | undefined> {
    return (await this.current(options)).store.read(path, range, options);
  }

  async list(folder: string, options?: store.ListOptions): Promise<store.ListPage> {
    return (await this.current(options)).checkWritable().list(folder, options);
  }

  async openWriter(path: string, options?: store.WriterOptions): Promise<store.ObjectWriter> {
    return (await this.current(options)).checkWritable().openWriter(path, options);
  }

  async createIfAbsent(path: string, bytes: Uint8Array, options?: store.StoreWriteOptions): Promise<boolean> {
    return (await beforeSending(this.current(options))).checkWritable().createIfAbsent(path, bytes, options);
  }

  async delete(path: string, options?: store.RequestOptions): Promise<void> {
    return (await this.current(options)).checkWritable().delete(path, options);
  }

  /** Requests share one renewal. If it fails, the old credentials serve for as long as they last. */
  private async current(options: store.RequestOptions | undefined): Promise<Folder> {
    if (Date.now() < this.renewAt) return this.lease.folder;
    this.renewing ??= this.renew()
      .then(
        (lease) => this.accept(lease),
        (error) => {
          if (Date.now() >= this.lease.expiresAt) throw error;
          this.accept(this.lease);
        },
      )
      .finally(() => {
        this.renewing = undefined;
      });
    await abortable(this.renewing, options?.signal);
    return this.lease.folder;
  }
}

/** Short leases are used for half their time, so that not every request asks for a new one. */
function renewalTime({ expiresAt }: Lease): number {
  return expiresAt - Math.min(RENEW_AHEAD_MS, (expiresAt - Date.now()) / 2);
}
