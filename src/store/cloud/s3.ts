// The entry point lance-ts/s3.
import { MiB } from "../../base/bytes.js";
import { CloudStore, type CloudStoreOptions } from "./cloud-store.js";
import { S3_OPTIONS } from "./option-names.js";
import { RegionalClient } from "./s3-region.js";
import type { S3ClientLike } from "./s3-sdk.js";
import { S3Service } from "./s3-service.js";
import { checksumAlgorithm, clientConfig, encryptionFields, withoutBucketHost } from "./s3-settings.js";
import { loadS3 } from "./sdk.js";
import { checkBucket, Settings } from "./settings.js";

export interface S3StoreOptions extends CloudStoreOptions {
  readonly bucket: string;
  /** Your own `S3Client`, in place of one made from `storageOptions`. */
  readonly client?: S3ClientLike;
}

const PARTS = { minSize: 5 * MiB, maxSize: 5120 * MiB, multipleOf: 1, maxCount: 10_000, inFlight: 4 };

/** A bucket of Amazon S3, or of a server with its API. Needs the package @aws-sdk/client-s3. */
export class S3Store extends CloudStore {
  constructor(options: S3StoreOptions) {
    const bucket = checkBucket(options?.bucket, "bucket");
    const settings = new Settings(S3_OPTIONS, options.storageOptions, !!options.client);
    const config = withoutBucketHost(clientConfig(settings), bucket);
    const fields = {
      always: { Bucket: bucket, RequestPayer: settings.flag("requesterPays") ? "requester" : undefined },
      onCreate: encryptionFields(settings),
      checksum: checksumAlgorithm(settings),
    };
    const connect = async (): Promise<S3Service> => {
      const sdk = await loadS3();
      const client = options.client ?? (await RegionalClient.create(sdk, config));
      const isCustom = !!(client.config.endpoint ?? (await client.config.serviceConfiguredEndpoint?.()));
      return new S3Service(sdk, client, isCustom, fields);
    };
    // The directory buckets of S3 Express list in no order.
    const listsInOrder = !(settings.flag("express") || /--xa?-s3$/.test(bucket));
    super({ label: `s3://${bucket}`, settings, listsInOrder, hasSuffixRanges: true, parts: PARTS, connect }, options);
  }
}
