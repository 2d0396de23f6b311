// Loads the optional SDKs.
//
// Each import names its package in a literal, so that a bundler includes an SDK that is installed, and stands directly
// in a try block, so that it passes over one that is not. `as string` keeps the compiler from looking for its types.
import { LanceError, messageOf } from "../../base/errors.js";
import type { AzureIdentitySdk, AzureSdk } from "./azure-sdk.js";
import type { GcsSdk } from "./gcs-sdk.js";
import type { S3Sdk } from "./s3-sdk.js";

/** Runtimes and bundlers share no code for this. */
function isMissing(error: unknown): boolean {
  return /cannot find|could not resolve|not found|no such module/i.test(messageOf(error));
}

function notLoaded(name: string, purpose: string, cause: unknown): LanceError {
  const state = isMissing(cause) ? "is not installed" : `failed to load (${messageOf(cause)})`;
  const message = `${purpose} needs the package ${name}, which ${state}. Run: npm install ${name}`;
  return new LanceError("UNSUPPORTED", message, { cause });
}

export async function loadS3(): Promise<S3Sdk> {
  try {
    return await import("@aws-sdk/client-s3" as string);
  } catch (error) {
    throw notLoaded("@aws-sdk/client-s3", "S3", error);
  }
}

export async function loadGcs(): Promise<GcsSdk> {
  try {
    return await import("@google-cloud/storage" as string);
  } catch (error) {
    throw notLoaded("@google-cloud/storage", "Google Cloud Storage", error);
  }
}

export async function loadAzure(): Promise<AzureSdk> {
  try {
    return await import("@azure/storage-blob" as string);
  } catch (error) {
    const sdk = isMissing(error) ? undefined : (await import("./azure-commonjs.cjs")).default();
    if (sdk) return sdk;
    throw notLoaded("@azure/storage-blob", "Azure Blob Storage", error);
  }
}

export async function loadAzureIdentity(): Promise<AzureIdentitySdk> {
  try {
    return await import("@azure/identity" as string);
  } catch (error) {
    throw notLoaded("@azure/identity", "Azure without an account key or a token", error);
  }
}
