// What a Table tells of its indices and its size, in LanceDB's words.
import { toNumber } from "../base/protobuf.js";
import type { Dataset } from "../dataset/dataset.js";
import { indicesOf, type TableIndex } from "../dataset/read/table-indices.js";
import { uuidOf } from "../table/index-entries.js";
import type { Snapshot } from "../table/snapshot.js";
import { quotedPath } from "./paths.js";

export interface IndexConfig {
  name: string;
  /** Such as "IvfPq", "BTree" or "FTS". */
  indexType: string;
  columns: string[];
  indexUuid?: string;
  typeUrl?: string;
  createdAt?: Date;
  numIndexedRows?: number;
  numUnindexedRows?: number;
  sizeBytes?: number;
  numSegments?: number;
  indexVersion?: number;
  indexDetails?: Record<string, unknown>;
}

export interface IndexStatistics {
  numIndexedRows: number;
  numUnindexedRows: number;
  /** Such as "IVF_PQ", "BTREE" or "FTS". */
  indexType: string;
  distanceType?: string;
  numIndices?: number;
}

export type FragmentSummaryStats = Record<"min" | "max" | "mean" | "p25" | "p50" | "p75" | "p99", number>;

export interface FragmentStatistics {
  numFragments: number;
  numSmallFragments: number;
  lengths: FragmentSummaryStats;
}

export interface TableStatistics {
  /** Of the data files and the indices. */
  totalBytes: number;
  numRows: number;
  numIndices: number;
  fragmentStats: FragmentStatistics;
}

const SMALL_FRAGMENT_ROWS = 100_000;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, one) => total + one, 0);

function bytesOf({ entries }: TableIndex): number {
  return sum(entries.flatMap(({ files }) => files ?? []).map(({ size }) => toNumber(size ?? 0)));
}

function inCamelCase(type: string): string {
  const special: Record<string, string> = { btree: "BTree", text: "FTS" };
  return special[type] ?? type.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
}

export async function indexConfigs(dataset: Dataset, snapshot: Snapshot): Promise<IndexConfig[]> {
  const [infos, indices] = await Promise.all([dataset.listIndices(), indicesOf(snapshot)]);
  const configs = infos.map(({ name, type, columns, metric, indexedRows, unindexedRows }, i): IndexConfig => {
    const { column, entries } = indices[i];
    const [first] = entries;
    return {
      name,
      indexType: inCamelCase(type),
      columns: column ? [quotedPath(column.path.map((field) => field.name))] : columns,
      indexUuid: uuidOf(first),
      typeUrl: first.details?.typeUrl ?? undefined,
      createdAt: first.createdAt ? new Date(toNumber(first.createdAt)) : undefined,
      numIndexedRows: indexedRows,
      numUnindexedRows: unindexedRows,
      sizeBytes: bytesOf(indices[i]),
      numSegments: entries.length,
      indexVersion: first.indexVersion ?? 0,
      indexDetails: metric ? { metric_type: metric.toUpperCase() } : {},
    };
  });
  return configs.sort((a, b) => (a.name < b.name ? -1 : 1));
}

export async function indexStatistics(
  dataset: Dataset,
  snapshot: Snapshot,
  name: string,
): Promise<IndexStatistics | undefined> {
  const info = (await dataset.listIndices()).find((index) => index.name === name);
  if (!info) return undefined;
  return {
    numIndexedRows: info.indexedRows,
    numUnindexedRows: info.unindexedRows,
    indexType: info.type === "text" ? "FTS" : info.type.toUpperCase(),
    ...(info.metric && { distanceType: info.metric }),
    numIndices: (await indicesOf(snapshot)).find((index) => index.name === name)?.entries.length,
  };
}

export async function tableStatistics(dataset: Dataset, snapshot: Snapshot): Promise<TableStatistics> {
  const [fragments, indices] = await Promise.all([dataset.fragments(), indicesOf(snapshot)]);
  const lengths = fragments.map(({ rows, deletedRows }) => rows + deletedRows).sort((a, b) => a - b);
  const at = (share: number): number => lengths[Math.min(Math.floor(share * lengths.length), lengths.length - 1)] ?? 0;
  const mean = Math.floor(sum(lengths) / Math.max(1, lengths.length));
  return {
    totalBytes: sum(fragments.map(({ bytes }) => bytes)) + sum(indices.map(bytesOf)),
    numRows: sum(fragments.map(({ rows }) => rows)),
    numIndices: indices.length,
    fragmentStats: {
      numFragments: lengths.length,
      numSmallFragments: lengths.filter((rows) => rows < SMALL_FRAGMENT_ROWS).length,
      lengths: { min: at(0), max: at(1), mean, p25: at(0.25), p50: at(0.5), p75: at(0.75), p99: at(0.99) },
    },
  };
}
