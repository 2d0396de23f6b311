// Cloudflare R2, through the binding of a Worker.
import { abortable } from "../base/async.js";
import { MiB } from "../base/bytes.js";
import { invalidInput, LanceError, messageOf } from "../base/errors.js";
import { type PartUpload, PartWriter } from "./part-writer.js";
import { resolveRange } from "./paths.js";
import { asRefused, isSubrequestLimit, SUBREQUEST_LIMIT } from "./refusal.js";
import { type RetryOptions, withRetries } from "./retry.js";
import type {
  ByteRange,
  ListOptions,
  ListPage,
  ObjectStore,
  ObjectWriter,
  ReadResult,
  RequestOptions,
} from "./store.js";

interface R2Part {
  partNumber: number;
  etag: string;
}

/** What is used of `R2Bucket`, so that Cloudflare's types are not needed. */
export interface R2Binding {
  head(key: string): Promise<{ size: number } | null>;
  get(
    key: string,
    options?: { range?: ByteRange },
  ): Promise<{ size: number; arrayBuffer(): Promise<ArrayBuffer> } | null>;
  put(key: string, value: Uint8Array, options?: { onlyIf?: { etagDoesNotMatch: string } }): Promise<object | null>;
  delete(key: string): Promise<void>;
  list(options: { prefix: string; limit: number; cursor?: string; delimiter?: string }): Promise<{
    objects: { key: string; size: number; uploaded: Date }[];
    delimitedPrefixes: string[];
    truncated: boolean;
    cursor?: string;
  }>;
  createMultipartUpload(key: string): Promise<{
    uploadPart(partNumber: number, value: Uint8Array): Promise<R2Part>;
    complete(parts: R2Part[]): Promise<unknown>;
    abort(): Promise<void>;
  }>;
}

export interface R2StoreOptions extends RetryOptions {
  /** Bytes in each part of an upload, 5 MiB to 5 GiB. A file has at most 10,000 parts. Default: 10 MiB. */
  readonly partSize?: number;
}

const MAX_PARTS = 10_000;
const MAX_PAGE = 1000;
const INVALID_RANGE = 10039;
const NO_SUCH_UPLOAD = 10024;
/** More than one write a second to a key. */
const THROTTLED = 10058;
/** The others are: internal error, incomplete body, unavailable, and disconnected. */
const TRANSIENT = [THROTTLED, 10001, 10013, 10043, 10054];

/** The binding ends its messages with the code. */
function codeOf(error: unknown): number | undefined {
  const digits = /\((\d+)\)$/.exec(messageOf(error))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** A lost connection has no code, or 0. A TypeError without one is the binding refusing its arguments. */
function isTransient(error: unknown): boolean {
  if (isSubrequestLimit(error)) return false;
  const code = codeOf(error);
  return code ? TRANSIENT.includes(code) : !(error instanceof TypeError) || /network|connection/i.test(error.message);
}

/**
 * Make one for each request, and use it for all the work of that request. Its commits and requests wait for each
 * other in queues, and workerd never settles the promises of a request that has ended, so a queue that two requests
 * shared could block for good. Two stores over one binding therefore race, as two processes do.
 */
export class R2Store implements ObjectStore {
  readonly listsInOrder: boolean = true;
  private readonly partSize: number;

  constructor(
    private readonly bucket: R2Binding,
    private readonly options: R2StoreOptions = {},
  ) {
    if (typeof bucket?.createMultipartUpload !== "function")
      throw invalidInput("An R2Store needs the binding of a bucket, such as env.BUCKET");
    this.partSize = options.partSize ?? 10 * MiB;
    if (!Number.isInteger(this.partSize) || this.partSize < 5 * MiB || this.partSize > 5120 * MiB)
      throw invalidInput("The partSize of an R2Store must be a whole number of bytes from 5 MiB to 5 GiB");
  }

  get identity(): object {
    return this.bucket;
  }

  read(path: string, range?: ByteRange, options?: RequestOptions): Promise<ReadResult | undefined> {
    return abortable(
      this.send(options, () => this.readOnce(path, range)),
      options?.signal,
    );
  }

  async list(folder: string, options: ListOptions = {}): Promise<ListPage> {
    const page = await this.send(options, () =>
      this.bucket.list({
        prefix: folder === "" ? "" : `${folder}/`,
        limit: Math.min(options.limit ?? MAX_PAGE, MAX_PAGE),
        cursor: options.pageToken,
        delimiter: options.recursive ? undefined : "/",
      }),
    );
    return {
      objects: page.objects
        // The dashboard marks a folder with an empty object.
        .filter(({ key }) => !key.endsWith("/"))
        .map(({ key, size, uploaded }) => ({ path: key, size, modified: uploaded })),
      folders: page.delimitedPrefixes.map((prefix) => prefix.slice(0, -1)),
      nextPageToken: page.truncated ? page.cursor : undefined,
    };
  }

  async openWriter(path: string, options?: RequestOptions): Promise<ObjectWriter> {
    return new PartWriter<R2Part>({
      partSize: this.partSize,
      maxParts: MAX_PARTS,
      // A Worker has 128 MB for all its requests.
      partsInFlight: 2,
      putWhole: async (bytes) => {
        await this.send(options, () => this.bucket.put(path, bytes));
      },
      begin: () => this.beginUpload(path, options),
    });
  }

  async createIfAbsent(path: string, bytes: Uint8Array, options?: RequestOptions): Promise<boolean> {
    const onlyIf = { etagDoesNotMatch: "*" };
    let isRefused = true;
    const attempt = (): Promise<object | null> =>
      this.bucket.put(path, bytes, { onlyIf }).catch((error: unknown) => {
        isRefused &&= !isTransient(error) || codeOf(error) === THROTTLED;
        throw error;
      });
    try {
      return (await this.send(options, attempt)) !== null;
    } catch (cause) {
      options?.signal?.throwIfAborted();
      const failure = new LanceError("STORAGE", `Cannot write ${path}: ${messageOf(cause)}`, { cause });
      throw isRefused ? asRefused(failure) : failure;
    }
  }

  delete(path: string, options?: RequestOptions): Promise<void> {
    return this.send(options, () => this.bucket.delete(path));
  }

  /** R2 refuses a range that holds no byte. Miniflare gives no code for one that starts at the very end. */
  private async readOnce(path: string, range?: ByteRange): Promise<ReadResult | undefined> {
    try {
      const object = await this.bucket.get(path, { range });
      return object ? { bytes: new Uint8Array(await object.arrayBuffer()), size: object.size } : undefined;
    } catch (error) {
      if (!range || (codeOf(error) !== INVALID_RANGE && codeOf(error) !== 0)) throw error;
      const object = await this.bucket.head(path);
      if (!object) return undefined;
      const [start, end] = resolveRange(range, object.size);
      if (start < end) throw error;
      return { bytes: new Uint8Array(0), size: object.size };
    }
  }

  private async beginUpload(path: string, options?: RequestOptions): Promise<PartUpload<R2Part>> {
    const upload = await this.send(options, () => this.bucket.createMultipartUpload(path));
    let size = 0;
    return {
      putPart: (index, bytes) => {
        size += bytes.length;
        return this.send(options, () => upload.uploadPart(index + 1, bytes));
      },
      complete: async (parts) => {
        let attempts = 0;
        await this.send(options, async () => {
          try {
            attempts++;
            await upload.complete(parts);
          } catch (error) {
            // An earlier attempt, whose answer was lost, may have ended the upload.
            const mayBeDone = attempts > 1 && codeOf(error) === NO_SUCH_UPLOAD;
            if (!mayBeDone || (await this.bucket.head(path))?.size !== size) throw error;
          }
        });
      },
      abort: () =>
        this.send(undefined, () => upload.abort()).catch((error) => {
          if (codeOf(error) !== NO_SUCH_UPLOAD) throw error;
        }),
    };
  }

  private send<T>(options: RequestOptions | undefined, request: () => Promise<T>): Promise<T> {
    return withRetries(request, isTransient, this.options, options?.signal).catch((cause: unknown) => {
      if (!isSubrequestLimit(cause)) throw cause;
      throw new LanceError("STORAGE", `R2 was not asked, as ${SUBREQUEST_LIMIT}`, { cause });
    });
  }
}
