// The entry point for every runtime. It uses Web APIs only.

export { LanceError, type LanceErrorCode } from "./base/errors.js";
export type { Row } from "./column/values.js";
export type { AlterColumnOptions } from "./dataset/change/alter-column.js";
export type { AddColumnsOptions } from "./dataset/change/column-sources.js";
export type { UpdateOptions } from "./dataset/change/delete-update.js";
export type { MergeOptions } from "./dataset/change/merge.js";
export type { UpsertOptions } from "./dataset/change/upsert.js";
export { Dataset, type FragmentInfo, type OptimizeReport, type Ranked } from "./dataset/dataset.js";
export { type DropOptions, dropDataset, type OpenOptions, openDataset, writeDataset } from "./dataset/open.js";
export { commitFragments, discardFragments, writeFragments } from "./dataset/partitioned.js";
export type { BlobFile } from "./dataset/read/blob-file.js";
export type { ScanOptions, TakeOptions, ToArrayOptions } from "./dataset/read/queries.js";
export type { IndexInfo } from "./dataset/search/manage-indices.js";
export type { NearestOptions } from "./dataset/search/nearest.js";
export type { CreateIndexOptions, IndexType, SearchOptions } from "./dataset/search/search-options.js";
export type { TextQuery } from "./dataset/search/text-query.js";
export type { CleanupOptions, CleanupReport } from "./dataset/upkeep/cleanup.js";
export type { CompactOptions } from "./dataset/upkeep/compact.js";
export type { VersionInfo } from "./dataset/upkeep/history.js";
export type { OptimizeOptions, OptimizeProgress } from "./dataset/upkeep/optimize-options.js";
export type { RefInfo, Tags } from "./dataset/upkeep/tags.js";
export type { FragmentSet } from "./dataset/write/fragment-set.js";
export {
  parseWriteOptions,
  type WriteMode,
  type WriteOptions,
  type WriteProgress,
} from "./dataset/write/write-options.js";
export { type Sql, sql } from "./expr/sql-text.js";
export type { BuildProgress } from "./indices/segment-writer.js";
export type { TokenizerChoice } from "./indices/text/tokenizer-choice.js";
export type { Metric } from "./indices/vector/distance.js";
export type { WriteData } from "./input/items.js";
export type { SchemaInput } from "./schema/arrow.js";
export { HttpStore, type HttpStoreOptions } from "./store/http.js";
export { MemoryStore } from "./store/memory.js";
export { type R2Binding, R2Store, type R2StoreOptions } from "./store/r2.js";
export type {
  ByteRange,
  ListOptions,
  ListPage,
  ObjectInfo,
  ObjectStore,
  ObjectWriter,
  ReadResult,
  RequestOptions,
  StoreWriteOptions,
  WriterOptions,
} from "./store/store.js";
export { DatasetCache, type DatasetCacheOptions } from "./table/dataset-cache.js";
export type { Changes } from "./table/snapshot.js";
