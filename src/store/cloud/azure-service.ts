// Requests to Azure Blob Storage.
import type { PartUpload } from "../part-writer.js";
import type { ByteRange, ListPage } from "../store.js";
import type { AzureBlob, AzureContainer } from "./azure-sdk.js";
import { field, verdictOn } from "./failures.js";
import { ACCOUNT_HOST } from "./option-names.js";
import type { Download, Failure, ListRequest, Send, Service, Verdict } from "./service.js";

const IF_ABSENT = { ifNoneMatch: "*" };

export class AzureService implements Service {
  readonly isCustom: boolean;

  constructor(private readonly container: AzureContainer) {
    this.isCustom = !ACCOUNT_HOST.test(new URL(container.url).hostname);
  }

  async get(path: string, range: ByteRange | undefined, abortSignal: AbortSignal): Promise<Download> {
    // The service has no suffix ranges. The caller cuts what it needs from any larger answer.
    const { offset = 0, length = undefined } = range && "offset" in range ? range : {};
    const response = await this.blob(path).download(offset, length, { abortSignal });
    if (!response.readableStreamBody) throw new Error("the browser build of @azure/storage-blob is not supported");
    // A stream with no text encoding gives only bytes.
    const body = response.readableStreamBody as AsyncIterable<Uint8Array>;
    return { body, contentLength: response.contentLength, contentRange: range && response.contentRange };
  }

  async sizeOf(path: string, abortSignal: AbortSignal): Promise<number> {
    return (await this.blob(path).getProperties({ abortSignal })).contentLength ?? 0;
  }

  async list({ prefix, delimiter, limit, pageToken }: ListRequest, abortSignal: AbortSignal): Promise<ListPage> {
    const options = { prefix: prefix || undefined, includeMetadata: true, abortSignal };
    const listing = delimiter
      ? this.container.listBlobsByHierarchy(delimiter, options)
      : this.container.listBlobsFlat(options);
    for await (const page of listing.byPage({ continuationToken: pageToken, maxPageSize: limit })) {
      const { blobItems, blobPrefixes = [] } = page.segment;
      return {
        objects: blobItems
          // An account with a hierarchical namespace lists its folders as empty blobs.
          .filter(({ metadata }) => String(metadata?.hdi_isfolder) !== "true")
          .map(({ name, properties: { contentLength = 0, lastModified } }) => {
            return { path: name, size: contentLength, modified: lastModified };
          }),
        folders: blobPrefixes.map(({ name }) => name),
        nextPageToken: page.continuationToken,
      };
    }
    return { objects: [], folders: [] };
  }

  async put(path: string, bytes: Uint8Array, ifAbsent: boolean, abortSignal: AbortSignal): Promise<void> {
    await this.blob(path).upload(bytes, bytes.length, { abortSignal, conditions: ifAbsent ? IF_ABSENT : {} });
  }

  async delete(path: string, abortSignal: AbortSignal): Promise<void> {
    await this.blob(path).delete({ abortSignal });
  }

  async beginUpload(path: string, send: Send, sendAnyway: Send): Promise<PartUpload<string>> {
    const blob = this.blob(path);
    // All ids of a blob's blocks must have one length. The random part keeps two writers of one path apart.
    const upload = crypto.randomUUID();
    return {
      async putPart(index, bytes) {
        const id = btoa(upload + String(index).padStart(6, "0"));
        await send((abortSignal) => blob.stageBlock(id, bytes, bytes.length, { abortSignal }), bytes.length);
        return id;
      },
      async complete(ids) {
        await send((abortSignal) => blob.commitBlockList(ids, { abortSignal }));
      },
      abort: () => sendAnyway((signal) => this.discardBlocks(blob, signal)),
    };
  }

  judge({ code }: Failure): Verdict | undefined {
    if (code === "BlobNotFound") return "missing";
    // With the status 409. Other conflicts, such as a container that is being deleted, are failures.
    return code === "BlobAlreadyExists" ? "taken" : undefined;
  }

  /** The SDK's errors do not count attempts, so only a client that makes one can be relied on. */
  mayHaveRepeated(): boolean {
    return field(this.container, "pipeline", "options", "retryOptions", "maxTries") !== 1;
  }

  /** There is no call for this, but an empty block list drops them. Those beside an older blob expire in a week. */
  private async discardBlocks(blob: AzureBlob, abortSignal: AbortSignal): Promise<void> {
    try {
      const { etag } = await blob.commitBlockList([], { abortSignal, conditions: IF_ABSENT });
      await blob.delete({ abortSignal, conditions: { ifMatch: etag } });
    } catch (error) {
      if (verdictOn(error, this) !== "taken") throw error;
    }
  }

  private blob(path: string): AzureBlob {
    return this.container.getBlockBlobClient(path);
  }
}
