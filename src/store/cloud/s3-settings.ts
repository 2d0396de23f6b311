// From storage options to the configuration of an S3 client and of its requests.
import { S3_OPTIONS } from "./option-names.js";
import { CHECKSUM_ALGORITHMS, type ChecksumAlgorithm } from "./s3-sdk.js";
import type { Settings } from "./settings.js";

export type S3Settings = Settings<keyof typeof S3_OPTIONS.rules>;

/** S3's names for them, by those and by Hadoop's. */
const ENCRYPTIONS: ReadonlyMap<string, string> = new Map([
  ["AES256", "AES256"],
  ["aws:kms", "aws:kms"],
  ["aws:kms:dsse", "aws:kms:dsse"],
  ["SSE-S3", "AES256"],
  ["SSE-KMS", "aws:kms"],
  ["DSSE-KMS", "aws:kms:dsse"],
]);

/** Fields for each request that creates an object. */
export function encryptionFields(settings: S3Settings): object {
  const name = settings.text("encryption");
  const algorithm = name && ENCRYPTIONS.get(name);
  if (name && !algorithm) throw settings.invalid("encryption", `one of ${[...ENCRYPTIONS.keys()].join(", ")}`);
  const keyId = settings.text("kmsKeyId");
  if (keyId && !algorithm?.startsWith("aws:kms")) {
    throw settings.invalid("kmsKeyId", `given with ${S3_OPTIONS.rules.encryption.names[0]} set to aws:kms`);
  }
  return { ServerSideEncryption: algorithm, SSEKMSKeyId: keyId, BucketKeyEnabled: settings.flag("bucketKey") };
}

/** The checksum that uploads carry. The SDK's own switch stands for its default, on the releases that lack it too. */
export function checksumAlgorithm(settings: S3Settings): ChecksumAlgorithm | undefined {
  const calculation = settings.choice("checksumCalculation", ["WHEN_SUPPORTED", "WHEN_REQUIRED"]);
  return settings.choice("checksum", CHECKSUM_ALGORITHMS) ?? (calculation === "WHEN_SUPPORTED" ? "CRC32" : undefined);
}

/** A regional endpoint of AWS accepts signatures for its own region only. */
function regionOf(endpoint: string | undefined): string | undefined {
  const host = endpoint ? new URL(endpoint).hostname : "";
  return /(?:^|\.)s3[a-z\d.-]*?[.-]([a-z]{2}(?:-[a-z]+)+-\d+)(?:\.vpce)?\.amazonaws\.com(?:\.cn)?$/.exec(host)?.[1];
}

export interface S3ClientConfig {
  readonly region: string | undefined;
  readonly [setting: string]: unknown;
}

export function clientConfig(settings: S3Settings): S3ClientConfig {
  settings.requires("accessKeyId", "secretAccessKey");
  settings.requires("secretAccessKey", "accessKeyId");
  settings.requires("sessionToken", "accessKeyId");
  const endpoint = settings.url("endpoint", settings.flag("tls") === false ? "http" : "https");
  const virtualHosted = settings.flag("virtualHosted");
  const accessKeyId = settings.text("accessKeyId");
  const [secretAccessKey, sessionToken] = [settings.text("secretAccessKey"), settings.text("sessionToken")];
  return {
    region: regionOf(endpoint) ?? settings.text("region") ?? settings.text("defaultRegion"),
    profile: settings.text("profile"),
    endpoint,
    forcePathStyle: settings.flag("pathStyle") ?? (virtualHosted === undefined ? !!endpoint : !virtualHosted),
    maxAttempts: 1,
    // Many other servers reject the checksums that the SDK adds unasked. The signature covers the body anyway.
    requestChecksumCalculation: "WHEN_REQUIRED",
    responseChecksumValidation: "WHEN_REQUIRED",
    ...(accessKeyId && { credentials: { accessKeyId, secretAccessKey, sessionToken } }),
    ...(settings.flag("anonymous") && {
      credentials: { accessKeyId: "", secretAccessKey: "" },
      signer: { sign: async (request: unknown): Promise<unknown> => request },
    }),
  };
}

/** Under Lance's virtual-hosted option the endpoint already names the bucket, which the SDK would add again. */
export function withoutBucketHost(config: S3ClientConfig, bucket: string): S3ClientConfig {
  if (typeof config.endpoint !== "string" || config.forcePathStyle) return config;
  return { ...config, endpoint: config.endpoint.replace(`://${bucket}.`, "://") };
}
