// The options of a write, in our spelling and in the Spark connector's.
import { invalidInput } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { parseFileVersion } from "../../file/version.js";
import { describeValue, isRecord } from "../../input/bad-value.js";
import type { SchemaInput } from "../../schema/arrow.js";
import type { TableLocationOptions } from "../../table/bases.js";
import type { CacheOptions } from "../../table/dataset-cache.js";
import {
  CACHE_CHECKS,
  type Checks,
  checkOptions,
  isBoolean,
  isCount,
  isFunction,
  isSignal,
  isStringMap,
  isText,
  LOCATION_CHECKS,
  oneOf,
} from "../common/check-options.js";

export type WriteMode = "create" | "append" | "overwrite" | "ignore";

export interface WriteProgress {
  readonly rows: number;
  /** Encoded so far. */
  readonly bytes: number;
  /** Finished so far. */
  readonly files: number;
}

/** The options of every operation that commits. */
export interface CommitOptions {
  /** Default: true. False skips syncing local files, so that a power cut may lose or damage the newest versions. */
  readonly durable?: boolean;
  readonly signal?: AbortSignal;
}

/** The options of every operation that writes rows. */
export interface FileOptions extends CommitOptions {
  /** Default: 1,048,576. */
  readonly maxRowsPerFile?: number;
  /** Default: 1,024. Only LEGACY files have row groups. */
  readonly maxRowsPerGroup?: number;
  /** Default: 90 GiB. */
  readonly maxBytesPerFile?: number;
  /** Default: 512 rows gathered at a time. */
  readonly batchSize?: number;
  /** Lets the source run ahead of encoding and upload, by `queueDepth` batches. */
  readonly useQueuedWriteBuffer?: boolean;
  /** Default: 8. */
  readonly queueDepth?: number;
  /** Default: 1 GiB. */
  readonly blobPackFileSizeThreshold?: number;
  readonly onProgress?: (progress: WriteProgress) => void;
}

export interface WriteOptions extends FileOptions, TableLocationOptions, CacheOptions {
  /** Default: "create". */
  readonly mode?: WriteMode;
  /** "STABLE" (the default), "LEGACY", "2.0", "2.1" or "2.2". An append uses the table's own. */
  readonly fileFormatVersion?: string;
  /** Gives a new table 64-bit offsets for every string and binary. */
  readonly useLargeVarTypes?: boolean;
  readonly schema?: SchemaInput;
  /** The types of some columns, such as `{ embedding: "vector<float32, 384>" }`. The others are inferred. */
  readonly types?: Readonly<Record<string, string>>;
  readonly properties?: Readonly<Record<string, string>>;
  /** Shards a new table by a column, or by `bucket(N, column)`. Each fragment then holds one shard. */
  readonly partitionBy?: string;
  /** For an append to a table of a catalog: sends the rows through the namespace, in requests that each commit alone. */
  readonly useNamespaceInsert?: boolean;
  /** How many such requests run at once. Default: 0, which is one after another. */
  readonly namespaceInsertParallelism?: number;
  /** Where Spark spellings name the table. It stands in for an empty URI. */
  readonly datasetUri?: string;
}

export const MODES: readonly WriteMode[] = ["create", "append", "overwrite", "ignore"];

export const COMMIT_CHECKS: Checks<CommitOptions> = { durable: isBoolean, signal: isSignal };

export const FILE_CHECKS: Checks<FileOptions> = {
  ...COMMIT_CHECKS,
  maxRowsPerFile: isCount(1, 2 ** 32 - 1),
  maxRowsPerGroup: isCount(1),
  maxBytesPerFile: isCount(1),
  batchSize: isCount(1),
  useQueuedWriteBuffer: isBoolean,
  queueDepth: isCount(1),
  blobPackFileSizeThreshold: isCount(1),
  onProgress: isFunction,
};

export const WRITE_CHECKS: Checks<WriteOptions> = {
  ...FILE_CHECKS,
  ...LOCATION_CHECKS,
  ...CACHE_CHECKS,
  mode: oneOf(MODES),
  fileFormatVersion: (value) =>
    typeof value === "string" && parseFileVersion(value) ? undefined : 'text such as "2.2"',
  useLargeVarTypes: isBoolean,
  schema: () => undefined,
  types: isStringMap,
  properties: isStringMap,
  partitionBy: isText,
  useNamespaceInsert: isBoolean,
  namespaceInsertParallelism: isCount(0, 1024),
  datasetUri: isText,
};

type Parser = (text: string, name: string) => WriteOptions;

function parseCount(text: string, name: string): number {
  if (/^\d+$/.test(text.trim()) && Number(text) > 0) return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
  throw invalidInput(`The option ${name} must be a positive whole number, not ${describeValue(text)}`);
}

export function parseFlag(text: string, name: string): boolean {
  if (/^(true|false)$/i.test(text.trim())) return /true/i.test(text);
  throw invalidInput(`The option ${name} must be true or false, not ${describeValue(text)}`);
}

function parseMode(text: string): WriteOptions {
  const name = text.trim().toLowerCase();
  const mode = name === "error" || name === "errorifexists" ? "create" : MODES.find((known) => known === name);
  if (!mode) throw invalidInput(`The write mode ${describeValue(text)} is unknown${didYouMean(name, MODES)}`);
  return { mode };
}

const SPARK_SPELLINGS: ReadonlyMap<string, Parser> = new Map<string, Parser>([
  ["write_mode", parseMode],
  ["file_format_version", (text) => ({ fileFormatVersion: text })],
  ["data_storage_version", (text) => ({ fileFormatVersion: text })],
  ["max_row_per_file", (text, name) => ({ maxRowsPerFile: Math.min(parseCount(text, name), 2 ** 32 - 1) })],
  ["max_rows_per_file", (text, name) => ({ maxRowsPerFile: Math.min(parseCount(text, name), 2 ** 32 - 1) })],
  ["max_rows_per_group", (text, name) => ({ maxRowsPerGroup: parseCount(text, name) })],
  ["max_bytes_per_file", (text, name) => ({ maxBytesPerFile: parseCount(text, name) })],
  ["batch_size", (text, name) => ({ batchSize: parseCount(text, name) })],
  ["use_queued_write_buffer", (text, name) => ({ useQueuedWriteBuffer: parseFlag(text, name) })],
  ["queue_depth", (text, name) => ({ queueDepth: parseCount(text, name) })],
  ["use_large_var_types", (text, name) => ({ useLargeVarTypes: parseFlag(text, name) })],
  ["blob_pack_file_size_threshold", (text, name) => ({ blobPackFileSizeThreshold: parseCount(text, name) })],
  ["partition_by", (text) => ({ partitionBy: text })],
  ["use_namespace_insert", (text, name) => ({ useNamespaceInsert: parseFlag(text, name) })],
  [
    "namespace_insert_parallelism",
    (text, name) => ({ namespaceInsertParallelism: text.trim() === "0" ? 0 : parseCount(text, name) }),
  ],
  ["durable", (text, name) => ({ durable: parseFlag(text, name) })],
  ["dataset_uri", (text) => ({ datasetUri: text })],
]);

const STORAGE_KEY =
  /^((spark\.hadoop\.)?fs\.(s3a|gs|azure)\.|storage\.|(aws|google|azure)_|(access_key_id|secret_access_key|session_token|region|endpoint|allow_http)$)/i;

/** Options as the Spark connector spells them, such as `{ write_mode: "append", max_row_per_file: "1000" }`. */
export function parseWriteOptions(options: Readonly<Record<string, string>>): WriteOptions {
  if (!isRecord(options)) throw invalidInput(`The options must be an object, not ${describeValue(options)}`);
  let parsed: WriteOptions = {};
  for (const [name, value] of Object.entries(options)) {
    const text = String(value);
    if (STORAGE_KEY.test(name)) {
      parsed = { ...parsed, storageOptions: { ...parsed.storageOptions, [name.replace(/^storage\./, "")]: text } };
      continue;
    }
    const parse = SPARK_SPELLINGS.get(name.toLowerCase());
    if (!parse)
      throw invalidInput(
        `The option ${JSON.stringify(name)} is unknown${didYouMean(name, [...SPARK_SPELLINGS.keys()])}`,
      );
    const next = parse(text, name);
    const [earlier, later] = [parsed.fileFormatVersion, next.fileFormatVersion];
    if (earlier && later && parseFileVersion(earlier) !== parseFileVersion(later)) {
      throw invalidInput(`The options ask for both file format version ${earlier} and ${later}`);
    }
    parsed = { ...parsed, ...next };
  }
  checkOptions(parsed, WRITE_CHECKS);
  return parsed;
}
