// The entry point `lance-ts/lancedb`: the local API of `@lancedb/lancedb`, over Dataset. It uses Web APIs only.
import { Branches as AnyBranches } from "./refs.js";
import type { Table } from "./table.js";

export type { FieldMetadataChange as FieldMetadataUpdate } from "../dataset/change/field-metadata.js";
export type { RecordBatchLike, TableLike } from "../input/from-arrow.js";
export type {
  AddColumnsSql,
  AddDataOptions,
  ColumnAlteration,
  CompactionStats,
  IntoSql,
  OptimizeOptions,
  OptimizeStats,
  RemovalStats,
  WriteProgress,
} from "./changes.js";
export {
  type ConnectionOptions,
  type ConnectNamespaceOptions,
  connect,
  connectNamespace,
  type DirNamespaceConfig,
  type RestNamespaceConfig,
  Session,
} from "./connect.js";
export {
  Connection,
  type CreateNamespaceOptions,
  type CreateTableOptions,
  type DropNamespaceOptions,
  type OpenTableOptions,
  type PageOptions as ListNamespacesOptions,
  type PageOptions as ListTablesOptions,
  type RenameTableOptions,
  type TableNamesOptions,
} from "./connection.js";
export {
  type Data,
  isBlobField,
  MakeArrowTableOptions,
  makeArrowTable,
  makeJsonField,
  packBits,
  VectorColumnOptions,
} from "./data.js";
export * as embedding from "./embedding/index.js";
export {
  type BaseTokenizer,
  type FtsOptions,
  type HnswPqOptions,
  type HnswSqOptions,
  Index,
  type IndexOptions,
  type IvfFlatOptions,
  type IvfPqOptions,
  type IvfRqOptions,
  type TokenizeOptions,
} from "./indices.js";
export { Job } from "./job.js";
export * from "./lacking-exports.js";
export { MergeInsertBuilder, type MergeResult, type WriteExecutionOptions } from "./merge.js";
export {
  type FullTextSearchOptions,
  Query,
  QueryBase,
  type QueryExecutionOptions,
  TakeQuery,
  VectorQuery,
  VectorQuery as AutoQuery,
} from "./query/builders.js";
export {
  BooleanQuery,
  BoostQuery,
  type FullTextQuery,
  FullTextQueryType,
  instanceOfFullTextQuery,
  MatchQuery,
  MultiMatchQuery,
  Occur,
  Operator,
  PhraseQuery,
} from "./query/full-text.js";
export type { ColumnOrdering, IntoVector, MultiVector } from "./query/plan.js";
export { type BranchContents, type TagContents, Tags } from "./refs.js";
export type {
  FragmentStatistics,
  FragmentSummaryStats,
  IndexConfig,
  IndexStatistics,
  TableStatistics,
} from "./reports.js";
export * as rerankers from "./rerankers.js";
export type { FieldLike, SchemaLike } from "./schema.js";
export {
  type DeleteResult,
  Table,
  type UpdateOptions,
  type UpdateResult,
  type Version,
  type Versioned as AddColumnsResult,
  type Versioned as AddResult,
  type Versioned as AlterColumnsResult,
  type Versioned as DropColumnsResult,
} from "./table.js";
export { type FtsToken, type TokenizeTableOptions, tokenize } from "./tokenize.js";

export type Branches = AnyBranches<Table>;
export const Branches = AnyBranches;
