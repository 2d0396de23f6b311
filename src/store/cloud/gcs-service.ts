// Requests to the JSON API of Google Cloud Storage.
import { ignore } from "../../base/async.js";
import { compareBytes, decodeUtf8, encodeUtf8 } from "../../base/bytes.js";
import type { PartUpload } from "../part-writer.js";
import type { ByteRange, ListPage } from "../store.js";
import { BrokenTransfer } from "../time-limit.js";
import { receive } from "./download.js";
import type { GcsRequest } from "./gcs-sdk.js";
import { type GcsResponse, type GcsTransport, GOOGLE_ENDPOINT } from "./gcs-transport.js";
import {
  type Download,
  type Failure,
  type ListRequest,
  rangeHeader,
  type Send,
  type Service,
  type Verdict,
} from "./service.js";

interface Resource {
  readonly name: string;
  readonly size?: string;
  readonly updated: string;
}

interface Listing {
  readonly items?: Resource[];
  readonly prefixes?: string[];
  readonly nextPageToken?: string;
}

const NO_SUCH_OBJECT = "NoSuchObject";
/** Starts a page token of our own. Those of the service are base64. */
const FROM_NAME = "from:";
const CHUNK_ACCEPTED = 308;
const UPLOAD_CANCELLED = 499;
const BINARY = { "content-type": "application/octet-stream" };

class GcsError extends Error {
  code: string | undefined;

  constructor(
    readonly statusCode: number,
    body: string,
  ) {
    super(/"message":\s*"((?:[^"\\]|\\.)*)"/.exec(body)?.[1] ?? body);
  }
}

async function textOf({ body }: GcsResponse): Promise<string> {
  return decodeUtf8((await receive({ body }, undefined, ignore)).bytes);
}

/** The service counts folders towards the limit. fake-gcs-server does not, and repeats them on later pages. */
function cutToLimit(listing: Listing, limit: number): Listing {
  const { items = [], prefixes = [] } = listing;
  if (items.length + prefixes.length <= limit) return listing;
  const names = [...items.map(({ name }) => name), ...prefixes].map(encodeUtf8).sort(compareBytes).map(decodeUtf8);
  const kept = new Set(names.slice(0, limit));
  // An object that the server left for its next page may sort before the first name that is cut here.
  // So the next page starts just past the last name kept. "0" is the character after "/".
  const last = names[limit - 1];
  const afterLast = last.endsWith("/") ? `${last.slice(0, -1)}0` : `${last}\x01`;
  return {
    items: items.filter(({ name }) => kept.has(name)),
    prefixes: prefixes.filter((name) => kept.has(name)),
    nextPageToken: FROM_NAME + afterLast,
  };
}

export class GcsService implements Service {
  readonly isCustom: boolean;
  private bucketExists = false;

  constructor(
    private readonly transport: GcsTransport,
    private readonly bucket: string,
  ) {
    this.isCustom = transport.endpoint !== GOOGLE_ENDPOINT;
  }

  async get(path: string, range: ByteRange | undefined, signal: AbortSignal): Promise<Download> {
    const url = `${this.objectUrl(path)}?alt=media`;
    const request: GcsRequest = { method: "GET", url, headers: range && { range: rangeHeader(range) }, signal };
    const { body, headers } = await this.callOnObject(request);
    // The length of a compressed response is not that of its content.
    const length = headers.has("content-encoding") ? null : headers.get("content-length");
    return {
      body,
      contentLength: length === null ? undefined : Number(length),
      contentRange: headers.get("content-range") ?? undefined,
    };
  }

  async sizeOf(path: string, signal: AbortSignal): Promise<number> {
    const response = await this.callOnObject({ method: "GET", url: this.objectUrl(path), signal });
    const { size = "0" }: Resource = JSON.parse(await textOf(response));
    return Number(size);
  }

  async list({ prefix, delimiter, limit, pageToken }: ListRequest, signal: AbortSignal): Promise<ListPage> {
    const fields = "items(name,size,updated),prefixes,nextPageToken";
    const start = pageToken?.startsWith(FROM_NAME) ? { startOffset: pageToken.slice(FROM_NAME.length) } : { pageToken };
    const url = this.url("storage", { prefix, delimiter, maxResults: String(limit), fields, ...start });
    const listing: Listing = JSON.parse(await textOf(await this.call({ method: "GET", url, signal })));
    this.bucketExists = true;
    const { items = [], prefixes = [], nextPageToken } = cutToLimit(listing, limit);
    return {
      objects: items.map(({ name, size, updated }) => ({
        path: name,
        size: Number(size ?? 0),
        modified: new Date(updated),
      })),
      folders: prefixes,
      nextPageToken,
    };
  }

  async put(name: string, body: Uint8Array, ifAbsent: boolean, signal: AbortSignal): Promise<void> {
    const url = this.url("upload/storage", { uploadType: "media", name, ifGenerationMatch: ifAbsent ? "0" : "" });
    await textOf(await this.call({ method: "POST", url, headers: BINARY, body, signal }));
  }

  async delete(path: string, signal: AbortSignal): Promise<void> {
    await textOf(await this.callOnObject({ method: "DELETE", url: this.objectUrl(path), signal }));
  }

  /** A resumable upload. Its chunks must come in order. */
  async beginUpload(name: string, send: Send, sendAnyway: Send): Promise<PartUpload<string>> {
    const url = await sendAnyway(async (signal) => {
      const start = this.url("upload/storage", { uploadType: "resumable", name });
      const response = await this.call({ method: "POST", url: start, signal });
      await textOf(response);
      const session = response.headers.get("location");
      if (!session) throw new Error("the server named no upload session");
      return session;
    });
    let size = 0;
    return {
      putPart: async (_, bytes, isLast) => {
        size += bytes.length;
        await send((signal) => this.putChunk(url, bytes, size, isLast, signal), bytes.length);
        return "";
      },
      // The last chunk has published the object.
      complete: async () => {},
      abort: () =>
        sendAnyway(async (signal) => {
          await textOf(await this.call({ method: "DELETE", url, signal }, [UPLOAD_CANCELLED, 404, 410]));
        }),
    };
  }

  judge({ code }: Failure): Verdict | undefined {
    return code === NO_SUCH_OBJECT ? "missing" : undefined;
  }

  /** The authenticating client repeats a request only after a 401 or 403, which had no effect either. */
  mayHaveRepeated(): boolean {
    return false;
  }

  /** May be repeated whole, since the service passes over bytes that it already has. */
  private async putChunk(
    url: string,
    body: Uint8Array,
    end: number,
    last: boolean,
    signal: AbortSignal,
  ): Promise<void> {
    const headers = { ...BINARY, "content-range": `bytes ${end - body.length}-${end - 1}/${last ? end : "*"}` };
    const response = await this.call({ method: "PUT", url, headers, body, signal }, [CHUNK_ACCEPTED]);
    const text = await textOf(response);
    if (response.status !== CHUNK_ACCEPTED) {
      const { size }: Resource = JSON.parse(text);
      if (!last || Number(size) !== end) throw new Error(`the server stored ${size} bytes of an upload of ${end}`);
    } else if (last || response.headers.get("range") !== `bytes=0-${end - 1}`) {
      throw new BrokenTransfer("the server kept only some bytes of a chunk");
    }
  }

  private url(api: string, query: Record<string, string | undefined> = {}): string {
    const pairs = Object.entries(query).flatMap(([key, value]) => (value ? `${key}=${encodeURIComponent(value)}` : []));
    return `${this.transport.endpoint}/${api}/v1/b/${this.bucket}/o${pairs.length > 0 ? "?" : ""}${pairs.join("&")}`;
  }

  private objectUrl(path: string): string {
    return `${this.url("storage")}/${encodeURIComponent(path)}`;
  }

  private async call(request: GcsRequest, alsoAccepted: readonly number[] = []): Promise<GcsResponse> {
    const response = await this.transport.send(request);
    if (response.status < 300 || alsoAccepted.includes(response.status)) return response;
    throw new GcsError(response.status, await textOf(response));
  }

  /** A missing bucket and a missing object share a status. Unless the text tells them apart, a listing does. */
  private async callOnObject(request: GcsRequest): Promise<GcsResponse> {
    try {
      return await this.call(request);
    } catch (error) {
      if (error instanceof GcsError && error.statusCode === 404 && !/bucket does not exist/i.test(error.message)) {
        const isSure = this.bucketExists || error.message.startsWith("No such object");
        if (!isSure) await this.list({ prefix: "", limit: 1 }, request.signal);
        error.code = NO_SUCH_OBJECT;
      }
      throw error;
    }
  }
}
