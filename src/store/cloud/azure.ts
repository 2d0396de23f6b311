// The entry point lance-ts/azure.
import { MiB } from "../../base/bytes.js";
import type { AzureClientLike } from "./azure-sdk.js";
import { AzureService } from "./azure-service.js";
import { azureSettings, clientFactory } from "./azure-settings.js";
import { CloudStore, type CloudStoreOptions } from "./cloud-store.js";
import { checkBucket } from "./settings.js";

export interface AzureStoreOptions extends CloudStoreOptions {
  readonly container: string;
  /** Your own `BlobServiceClient`, in place of one made from `storageOptions`. */
  readonly client?: AzureClientLike;
}

const PARTS = { minSize: 1, maxSize: 4000 * MiB, multipleOf: 1, maxCount: 50_000, inFlight: 4 };

/** A container of Azure Blob Storage. Needs the package @azure/storage-blob. */
export class AzureStore extends CloudStore {
  constructor(options: AzureStoreOptions) {
    const container = checkBucket(options?.container, "container");
    const { client, storageOptions } = options;
    const settings = azureSettings(storageOptions, !!client);
    const getClient = client ? () => client : clientFactory(settings);
    const connect = async (): Promise<AzureService> =>
      new AzureService((await getClient()).getContainerClient(container));
    const label = `az://${container}`;
    super({ label, settings, listsInOrder: true, hasSuffixRanges: false, parts: PARTS, connect }, options);
  }
}
