// The parts of @aws-sdk/client-s3 that we call, so that our types need no SDK.

/** An `S3Client` of @aws-sdk/client-s3. */
export interface S3ClientLike {
  readonly config: {
    readonly endpoint?: unknown;
    /** The endpoint that the environment or a profile sets. */
    readonly serviceConfiguredEndpoint?: () => Promise<string | undefined>;
    region(): Promise<string>;
  };
  send(command: object, options: { abortSignal: AbortSignal }): Promise<unknown>;
}

export const CHECKSUM_ALGORITHMS = ["CRC32", "CRC32C", "CRC64NVME", "SHA1", "SHA256"] as const;
export type ChecksumAlgorithm = (typeof CHECKSUM_ALGORITHMS)[number];

export interface S3Outputs {
  GetObject: { Body: AsyncIterable<Uint8Array>; ContentLength?: number; ContentRange?: string };
  HeadObject: { ContentLength: number };
  PutObject: unknown;
  DeleteObject: unknown;
  ListObjectsV2: {
    Contents?: { Key: string; Size: number; LastModified: Date }[];
    CommonPrefixes?: { Prefix: string }[];
    NextContinuationToken?: string;
  };
  CreateMultipartUpload: { UploadId: string };
  UploadPart: { ETag: string } & { [Name in `Checksum${ChecksumAlgorithm}`]?: string };
  CompleteMultipartUpload: unknown;
  AbortMultipartUpload: unknown;
}

export type S3Sdk = { S3Client: new (config: object) => S3ClientLike } & {
  [Name in keyof S3Outputs as `${Name}Command`]: new (
    input: object,
  ) => object;
};
