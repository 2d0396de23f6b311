// The options of `search` and of `createIndex`. They are checked before any code of an index is loaded.
import type { ValueStyle } from "../../column/values.js";
import type { SqlInput } from "../../expr/sql-text.js";
import type { BuildProgress } from "../../indices/segment-writer.js";
import type { Metric } from "../../indices/vector/distance.js";
import { type Checks, expecting, isBoolean, isCount, isFunction, isText, oneOf } from "../common/check-options.js";
import { isExpression } from "../read/bind-filter.js";
import { STYLE_CHECKS, TAKE_CHECKS, type TakeOptions } from "../read/queries.js";
import { COMMIT_CHECKS, type CommitOptions } from "../write/write-options.js";
import { VECTOR_CHECKS, type VectorOptions } from "./vector-query.js";

export interface SearchOptions extends TakeOptions, ValueStyle, VectorOptions {
  /** How many partitions of each segment to look in. Default: twice the square root of their number, and at least 20. */
  readonly probes?: number;
  /** Re-ranks `k × refine` candidates by their stored vectors. False gives the index's estimates. Default: by its kind. */
  readonly refine?: number | false;
  /** Leaves out the rows whose `_distance` is greater. */
  readonly maxDistance?: number;
  /** Default: 10. */
  readonly k?: number;
  /** The best rows to skip. */
  readonly offset?: number;
  /** Applies before the search, so that `k` rows come back if that many match. */
  readonly filter?: SqlInput;
  /** False scans all rows. */
  readonly useIndex?: boolean;
}

export const SEARCH_CHECKS: Checks<SearchOptions> = {
  ...TAKE_CHECKS,
  ...STYLE_CHECKS,
  ...VECTOR_CHECKS,
  probes: isCount(1),
  refine: (value) => (value === false || !isCount(1)(value) ? undefined : "false, or a whole number of at least 1"),
  maxDistance: expecting("a number", (value) => typeof value === "number" && !Number.isNaN(value)),
  k: isCount(1),
  offset: isCount(0),
  filter: isExpression,
  useIndex: isBoolean,
};

export const INDEX_TYPES = ["ivf_flat", "ivf_sq", "ivf_pq", "ivf_rq"] as const;
export type IndexType = (typeof INDEX_TYPES)[number];

export interface CreateIndexOptions extends CommitOptions {
  /** Default: by the type of the column. */
  readonly type?: IndexType;
  /** Default: the column's name and `_idx`. */
  readonly name?: string;
  /** Lets it take the place of an index of that name. */
  readonly replace?: boolean;
  /** Default: "l2", or "hamming" for vectors of uint8. */
  readonly metric?: Metric;
  /** Default: the square root of the number of rows, with at least 256 rows for each. */
  readonly partitions?: number;
  /** For "ivf_pq". It must divide the dimension. Default: one for every 8 elements. */
  readonly subVectors?: number;
  /** For each sub-vector of "ivf_pq", 4 or 8 (the default). For each element of "ivf_rq", 1 (the default) to 9. */
  readonly bits?: number;
  readonly onProgress?: (progress: BuildProgress) => void;
}

export const CREATE_INDEX_CHECKS: Checks<CreateIndexOptions> = {
  ...COMMIT_CHECKS,
  type: oneOf(INDEX_TYPES),
  name: isText,
  replace: isBoolean,
  metric: VECTOR_CHECKS.metric,
  partitions: isCount(1, 65_536),
  subVectors: isCount(1),
  bits: isCount(1, 9),
  onProgress: isFunction,
};
