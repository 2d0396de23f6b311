// The storage contract on top of a cloud service: all that S3, GCS and Azure have in common.
import { ignore } from "../../base/async.js";
import { EMPTY_BYTES, MiB } from "../../base/bytes.js";
import { invalidInput, unsupported } from "../../base/errors.js";
import type { StorageOptions } from "../locate.js";
import { PartWriter } from "../part-writer.js";
import { asRefused, beforeSending } from "../refusal.js";
import { type RetryOptions, withRetries } from "../retry.js";
import type {
  ByteRange,
  ListOptions,
  ListPage,
  ObjectStore,
  ObjectWriter,
  ReadResult,
  RequestOptions,
} from "../store.js";
import { withTimeLimit } from "../time-limit.js";
import { receive } from "./download.js";
import { failureOf, hadNoEffect, storageError, verdictOn } from "./failures.js";
import type { Send, Service, Verdict } from "./service.js";
import type { CommonSettings } from "./settings.js";

export interface CloudStoreOptions extends RetryOptions {
  /** Credentials, endpoint and the like, under Lance's names or Hadoop's. */
  readonly storageOptions?: StorageOptions;
  /** The bytes in each part of a large upload. Default: 10 MiB, which lets S3 take a file of 97 GiB. */
  readonly partSize?: number;
}

export interface Backend {
  /** The bucket as a URI, for messages. */
  readonly label: string;
  readonly settings: CommonSettings;
  readonly listsInOrder: boolean;
  readonly hasSuffixRanges: boolean;
  readonly parts: { minSize: number; maxSize: number; multipleOf: number; maxCount: number; inFlight: number };
  /** Called on first use. */
  connect(): Promise<Service>;
}

/** The most that S3 and GCS give, and less than Azure's 5,000. */
const MAX_PAGE = 1000;
/** An upload reports no progress, so its time limit grows with its size. */
const UPLOAD_MS_PER_MIB = 10_000;
const MAX_SIZE_HINTS = 10_000;

type Request<T> = (service: Service, signal: AbortSignal, onProgress: () => void) => Promise<T>;

export abstract class CloudStore implements ObjectStore {
  readonly listsInOrder: boolean;
  readonly prefersLargeReads: boolean = true;
  // Private at run time too, so that logging a store or a dataset prints no credential.
  readonly #backend: Backend;
  #service: Promise<Service> | undefined;
  private readonly partSize: number;
  private readonly retry: RetryOptions;
  private conditionCheck: Promise<void> | undefined;
  /** Sizes from listings. They let a service without suffix ranges give the end of a manifest in one request. */
  private readonly sizeHints = new Map<string, number>();

  protected constructor(backend: Backend, { partSize = 10 * MiB, maxRetries, retryDelay }: CloudStoreOptions) {
    const { minSize, maxSize, multipleOf } = backend.parts;
    if (!(partSize >= minSize && partSize <= maxSize && partSize % multipleOf === 0)) {
      const kind = multipleOf > 1 ? `a multiple of ${multipleOf}` : "a whole number";
      throw invalidInput(`The option partSize must be ${kind} from ${minSize} to ${maxSize}, not ${partSize}`);
    }
    for (const [name, value] of Object.entries({ maxRetries, retryDelay })) {
      if (value !== undefined && !(value >= 0)) throw invalidInput(`The option ${name} must be 0 or more`);
    }
    this.#backend = backend;
    this.listsInOrder = backend.listsInOrder;
    this.partSize = partSize;
    this.retry = { maxRetries: maxRetries ?? backend.settings.maxRetries, retryDelay };
  }

  async read(path: string, range?: ByteRange, { signal }: RequestOptions = {}): Promise<ReadResult | undefined> {
    if (range && ("suffix" in range ? range.suffix : range.length) === 0) return this.readNothing(path, signal);
    if (!range || !("suffix" in range) || this.#backend.hasSuffixRanges) return this.readRange(path, range, signal);
    // Guess where the suffix starts. The answer holds the true size, so a second guess is right.
    for (let size = this.sizeHints.get(path) ?? 0; ; ) {
      const offset = Math.max(0, size - range.suffix);
      const result = await this.readRange(path, { offset, length: range.suffix }, signal);
      if (!result || offset === Math.max(0, result.size - range.suffix)) return result;
      size = result.size;
    }
  }

  async list(folder: string, { recursive, limit = MAX_PAGE, pageToken, signal }: ListOptions = {}): Promise<ListPage> {
    const prefix = folder && `${folder}/`;
    const request = { prefix, delimiter: recursive ? undefined : "/", limit: Math.min(limit, MAX_PAGE), pageToken };
    const page = await this.send(prefix, signal, (service, attempt) => service.list(request, attempt));
    if (!this.#backend.hasSuffixRanges) {
      if (this.sizeHints.size > MAX_SIZE_HINTS) this.sizeHints.clear();
      for (const { path, size } of page.objects) this.sizeHints.set(path, size);
    }
    return {
      // Consoles and Hadoop mark a folder with an empty object whose name ends in a slash.
      objects: page.objects.filter(({ path }) => !path.endsWith("/")),
      folders: page.folders.map((path) => path.slice(0, -1)),
      nextPageToken: page.nextPageToken || undefined,
    };
  }

  async openWriter(path: string, { signal }: RequestOptions = {}): Promise<ObjectWriter> {
    const service = await this.connect();
    const sender = (stop: AbortSignal | undefined): Send => {
      return (request, size) => this.send(path, stop, (_, attempt) => request(attempt), size);
    };
    const send = sender(signal);
    return new PartWriter({
      partSize: this.partSize,
      maxParts: this.#backend.parts.maxCount,
      partsInFlight: this.#backend.parts.inFlight,
      putWhole: (bytes) => send((attempt) => service.put(path, bytes, false, attempt), bytes.length),
      begin: () => service.beginUpload(path, send, sender(undefined)),
    });
  }

  async createIfAbsent(path: string, bytes: Uint8Array, { signal }: RequestOptions = {}): Promise<boolean> {
    signal?.throwIfAborted();
    await beforeSending(this.checkConditionsOnce(path));
    return this.putIfAbsent(path, bytes, signal);
  }

  delete(path: string, { signal }: RequestOptions = {}): Promise<void> {
    return this.send(path, signal, (service, attempt) =>
      unless("missing", undefined, service, service.delete(path, attempt)),
    );
  }

  private async readRange(path: string, range?: ByteRange, signal?: AbortSignal): Promise<ReadResult | undefined> {
    const result = await this.send(path, signal, (service, attempt, onProgress) => {
      const reading = service.get(path, range, attempt).then((download) => receive(download, range, onProgress));
      return unless("past the end", null, service, unless("missing", undefined, service, reading));
    });
    return result === null ? this.readNothing(path, signal) : result;
  }

  /** HTTP has no empty range, so the size takes a request of its own. */
  private async readNothing(path: string, signal: AbortSignal | undefined): Promise<ReadResult | undefined> {
    const size = await this.send(path, signal, (service, attempt) =>
      unless("missing", undefined, service, service.sizeOf(path, attempt)),
    );
    return size === undefined ? undefined : { bytes: new Uint8Array(0), size };
  }

  private putIfAbsent(path: string, bytes: Uint8Array, signal?: AbortSignal): Promise<boolean> {
    const request: Request<boolean> = async (service, attempt) => {
      try {
        await service.put(path, bytes, true, attempt);
        return true;
      } catch (error) {
        if (verdictOn(error, service) === "taken") return false;
        throw failureOf(error).status === 501 ? this.lacksConditions("rejects") : error;
      }
    };
    return this.send(path, signal, request, bytes.length);
  }

  private async checkConditionsOnce(path: string): Promise<void> {
    if (!(await this.connect()).isCustom) return;
    this.conditionCheck ??= this.checkConditions(path).catch((error: unknown) => {
      this.conditionCheck = undefined;
      throw error;
    });
    await this.conditionCheck;
  }

  /** Creates one object twice. It lies beside `path`, since the credentials may reach no further than the table. */
  private async checkConditions(path: string): Promise<void> {
    const probe = path.replace(/[^/]*$/, `.probe-${crypto.randomUUID()}`);
    await this.putIfAbsent(probe, EMPTY_BYTES);
    try {
      if (await this.putIfAbsent(probe, EMPTY_BYTES)) throw this.lacksConditions("ignores");
    } finally {
      await this.delete(probe).catch(ignore);
    }
  }

  private lacksConditions(how: string): Error {
    return unsupported(
      `Cannot write to ${this.#backend.label}: its server ${how} the condition of a create-if-absent, which safe commits need`,
    );
  }

  private connect(): Promise<Service> {
    this.#service ??= this.#backend.connect().catch((error: unknown) => {
      this.#service = undefined;
      throw storageError(error, this.#backend.label, this.#backend.settings.secrets);
    });
    return this.#service;
  }

  private async send<T>(path: string, signal: AbortSignal | undefined, request: Request<T>, size = 0): Promise<T> {
    signal?.throwIfAborted();
    const { label, settings } = this.#backend;
    const service = await this.connect();
    const limit = settings.timeoutMs + (size / MiB) * UPLOAD_MS_PER_MIB;
    let isRefused = true;
    const attempt = (): Promise<T> =>
      withTimeLimit((...args) => request(service, ...args), limit, signal).catch((error: unknown) => {
        isRefused &&= hadNoEffect(error, service);
        throw error;
      });
    try {
      return await withRetries(attempt, (error) => verdictOn(error, service) === "transient", this.retry, signal);
    } catch (error) {
      signal?.throwIfAborted();
      const failure = storageError(error, `${label}/${path}`, settings.secrets);
      throw isRefused ? asRefused(failure) : failure;
    }
  }
}

/** The result of `work`, or `fallback` if it fails with this verdict. */
function unless<T, F>(verdict: Verdict, fallback: F, service: Service, work: Promise<T>): Promise<T | F> {
  return work.catch((error: unknown) => (verdictOn(error, service) === verdict ? fallback : Promise.reject(error)));
}
