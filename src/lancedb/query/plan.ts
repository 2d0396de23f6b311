// What the methods of a query have asked for.
import type { Metric } from "../../indices/vector/distance.js";
import type { Embedding } from "../embedding/function.js";
import type { FullTextQuery } from "./full-text.js";
import type { Reranker } from "./rerankers.js";

export type IntoVector = Embedding | Promise<Embedding>;
export type MultiVector = IntoVector[];

export interface ColumnOrdering {
  columnName: string;
  /** Default: true. */
  ascending?: boolean;
  /** Default: false. */
  nullsFirst?: boolean;
}

export interface Plan {
  /** By the name in the result: an expression, or none for the column of that name. Default: all columns. */
  select?: readonly (readonly [name: string, expression?: string])[];
  withRowId?: boolean;
  /** All must hold. */
  filters: readonly string[];
  orderBy: readonly ColumnOrdering[];
  limit?: number;
  offset?: number;

  offsets?: readonly number[];
  rowIds?: readonly bigint[];

  text?: string | FullTextQuery;
  textColumns?: readonly string[];
  /** Text for the table's embedding function. If there is none, it may stand for a full-text query. */
  toEmbed?: { readonly text: string; readonly mayBeFullText: boolean };
  vectors: readonly (IntoVector | MultiVector)[];
  column?: string;
  metric?: Metric;
  probes?: number;
  refine?: number;
  /** From the first, and below the second. */
  distances?: readonly [number | undefined, number | undefined];
  isPostfilter?: boolean;
  useIndex?: boolean;
  indexedOnly?: boolean;
  reranker?: Reranker;
}

export function newPlan(): Plan {
  return { filters: [], orderBy: [], vectors: [] };
}
