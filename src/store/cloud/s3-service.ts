// Requests to S3.
import { MiB } from "../../base/bytes.js";
import type { PartUpload } from "../part-writer.js";
import type { ByteRange, ListPage } from "../store.js";
import { failureOf, field } from "./failures.js";
import type { ChecksumAlgorithm, S3ClientLike, S3Outputs, S3Sdk } from "./s3-sdk.js";
import {
  type Download,
  type Failure,
  type ListRequest,
  rangeHeader,
  type Send,
  type Service,
  type Verdict,
} from "./service.js";

/** S3 may take minutes to join the parts, so that request gets the time limit of an upload of this size. */
const COMPLETION_ALLOWANCE = 60 * MiB;

/** S3 sends the first three inside a 200 too, which older SDKs report as a 400. It times out with a real 400. */
const TRANSIENT_CODES = ["InternalError", "ServiceUnavailable", "SlowDown", "RequestTimeout", "RequestTimeTooSkewed"];

interface RequestFields {
  readonly always: object;
  /** For the requests that create an object. */
  readonly onCreate: object;
  readonly checksum: ChecksumAlgorithm | undefined;
}

export class S3Service implements Service {
  constructor(
    private readonly sdk: S3Sdk,
    private readonly client: S3ClientLike,
    readonly isCustom: boolean,
    private readonly fields: RequestFields,
  ) {}

  async get(Key: string, range: ByteRange | undefined, signal: AbortSignal): Promise<Download> {
    const output = await this.call("GetObject", { Key, Range: range && rangeHeader(range) }, signal);
    return { body: output.Body, contentLength: output.ContentLength, contentRange: output.ContentRange };
  }

  async sizeOf(Key: string, signal: AbortSignal): Promise<number> {
    try {
      return (await this.call("HeadObject", { Key }, signal)).ContentLength;
    } catch (error) {
      // The answer to HEAD has no body to say whether the object or the bucket is missing. That to GET has.
      if (failureOf(error).status === 404) await this.get(Key, { offset: 0, length: 1 }, signal);
      throw error;
    }
  }

  async list({ prefix, delimiter, limit, pageToken }: ListRequest, signal: AbortSignal): Promise<ListPage> {
    const input = { Prefix: prefix, Delimiter: delimiter, MaxKeys: limit, ContinuationToken: pageToken };
    const {
      Contents = [],
      CommonPrefixes = [],
      NextContinuationToken,
    } = await this.call("ListObjectsV2", input, signal);
    return {
      objects: Contents.map(({ Key, Size, LastModified }) => ({ path: Key, size: Size, modified: LastModified })),
      folders: CommonPrefixes.map(({ Prefix }) => Prefix),
      nextPageToken: NextContinuationToken,
    };
  }

  async put(Key: string, Body: Uint8Array, ifAbsent: boolean, signal: AbortSignal): Promise<void> {
    const { onCreate, checksum: ChecksumAlgorithm } = this.fields;
    const IfNoneMatch = ifAbsent ? "*" : undefined;
    await this.call("PutObject", { ...onCreate, ChecksumAlgorithm, Key, Body, IfNoneMatch }, signal);
  }

  async delete(Key: string, signal: AbortSignal): Promise<void> {
    await this.call("DeleteObject", { Key }, signal);
  }

  async beginUpload(Key: string, send: Send, sendAnyway: Send): Promise<PartUpload<string>> {
    const { onCreate, checksum: ChecksumAlgorithm } = this.fields;
    const { UploadId } = await sendAnyway((signal) =>
      this.call("CreateMultipartUpload", { ...onCreate, ChecksumAlgorithm, Key }, signal),
    );
    // An upload that was begun with an algorithm is completed only with the checksum of each part.
    const checksumField = ChecksumAlgorithm && (`Checksum${ChecksumAlgorithm}` as const);
    const checksums: object[] = [];
    let size = 0;
    return {
      putPart: async (index, Body) => {
        size += Body.length;
        const input = { Key, UploadId, ChecksumAlgorithm, PartNumber: index + 1, Body };
        const part = await send((signal) => this.call("UploadPart", input, signal), Body.length);
        if (checksumField) checksums[index] = { [checksumField]: part[checksumField] };
        return part.ETag;
      },
      complete: (tags) => {
        const Parts = tags.map((ETag, index) => ({ ETag, PartNumber: index + 1, ...checksums[index] }));
        let attempts = 0;
        return send(async (signal) => {
          const isRepeat = attempts++ > 0;
          try {
            await this.call("CompleteMultipartUpload", { Key, UploadId, MultipartUpload: { Parts } }, signal);
          } catch (error) {
            // An attempt whose answer was lost may have ended the upload.
            if (!(isRepeat && isUploadGone(error) && (await this.sizeOf(Key, signal)) === size)) throw error;
          }
        }, COMPLETION_ALLOWANCE);
      },
      abort: () =>
        sendAnyway(async (signal) => {
          try {
            await this.call("AbortMultipartUpload", { Key, UploadId }, signal);
          } catch (error) {
            if (!isUploadGone(error)) throw error;
          }
        }),
    };
  }

  judge({ status, code = "" }: Failure): Verdict | undefined {
    if (code === "NoSuchKey") return "missing";
    // 409 says that another request for the key was under way, not that it succeeded.
    return status === 409 || TRANSIENT_CODES.includes(code) ? "transient" : undefined;
  }

  mayHaveRepeated(error: unknown): boolean {
    return (field(error, "$metadata", "attempts") ?? 1) !== 1;
  }

  private call<Name extends keyof S3Outputs>(name: Name, input: object, signal: AbortSignal): Promise<S3Outputs[Name]> {
    const commandName: `${keyof S3Outputs}Command` = `${name}Command`;
    const command = new this.sdk[commandName]({ ...this.fields.always, ...input });
    // The SDK ties the output to the command's class, which our structural types do not carry.
    return this.client.send(command, { abortSignal: signal }) as Promise<S3Outputs[Name]>;
  }
}

function isUploadGone(error: unknown): boolean {
  return failureOf(error).code === "NoSuchUpload";
}
