// The entry point lance-ts/gcs.
import { MiB } from "../../base/bytes.js";
import { CloudStore, type CloudStoreOptions } from "./cloud-store.js";
import type { GcsClientLike } from "./gcs-sdk.js";
import { GcsService } from "./gcs-service.js";
import { connectorFor, transportOf } from "./gcs-transport.js";
import { GCS_OPTIONS } from "./option-names.js";
import { checkBucket, Settings } from "./settings.js";

export interface GcsStoreOptions extends CloudStoreOptions {
  readonly bucket: string;
  /** Your own `Storage`, whose endpoint and credentials take the place of those in `storageOptions`. */
  readonly client?: GcsClientLike;
}

const PARTS = { minSize: MiB / 4, maxSize: 2048 * MiB, multipleOf: MiB / 4, maxCount: Infinity, inFlight: 1 };

/** A bucket of Google Cloud Storage. Needs the package @google-cloud/storage. */
export class GcsStore extends CloudStore {
  constructor(options: GcsStoreOptions) {
    const bucket = checkBucket(options?.bucket, "bucket");
    const { client, storageOptions } = options;
    const settings = new Settings(GCS_OPTIONS, storageOptions, !!client);
    const connector = connectorFor(settings);
    const connect = async (): Promise<GcsService> =>
      new GcsService(client ? transportOf(client) : await connector(), bucket);
    const label = `gs://${bucket}`;
    super({ label, settings, listsInOrder: true, hasSuffixRanges: true, parts: PARTS, connect }, options);
  }
}
