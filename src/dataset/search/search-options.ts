// The options of `search` and of `createIndex`. They are checked before any code of an index is loaded.
import type { ValueStyle } from "../../column/values.js";
import type { SqlInput } from "../../expr/sql-text.js";
import type { IndexChoices } from "../../indices/family.js";
import type { BuildProgress } from "../../indices/segment-writer.js";
import {
  type Checks,
  expecting,
  isBoolean,
  isCount,
  isFunction,
  isStrings,
  isText,
  oneOf,
} from "../common/check-options.js";
import { isExpression } from "../read/bind-filter.js";
import { STYLE_CHECKS, TAKE_CHECKS, type TakeOptions } from "../read/queries.js";
import { COMMIT_CHECKS, type CommitOptions } from "../write/write-options.js";
import type { TextQuery } from "./text-query.js";
import { VECTOR_CHECKS, type VectorOptions } from "./vector-query.js";

export interface SearchOptions extends TakeOptions, ValueStyle, VectorOptions {
  /** How many partitions of each segment to look in. Default: twice the square root of their number, and at least 20. */
  readonly probes?: number;
  /** Re-ranks `k × refine` candidates by their stored vectors. False gives the index's estimates. Default: by its kind. */
  readonly refine?: number | false;
  /** Leaves out the rows whose `_distance` is greater. */
  readonly maxDistance?: number;
  /** Words, any of which may match, or a query object. */
  readonly text?: TextQuery;
  /** Default: the columns that have a text index, or if none has, all that hold text. */
  readonly textColumns?: readonly string[];
  /** Default: 10. */
  readonly k?: number;
  /** The best rows to skip. */
  readonly offset?: number;
  /** Applies before the search, so that `k` rows come back if that many match. */
  readonly filter?: SqlInput;
  /** False scans all rows. */
  readonly useIndex?: boolean;
  /** Leaves out the rows that no index covers, which are otherwise scanned. */
  readonly indexedOnly?: boolean;
}

export const SEARCH_CHECKS: Checks<SearchOptions> = {
  ...TAKE_CHECKS,
  ...STYLE_CHECKS,
  ...VECTOR_CHECKS,
  probes: isCount(1),
  refine: (value) => (value === false || !isCount(1)(value) ? undefined : "false, or a whole number of at least 1"),
  maxDistance: expecting("a number", (value) => typeof value === "number" && !Number.isNaN(value)),
  text: expecting("text or a query object", (value) => typeof value === "string" || typeof value === "object"),
  textColumns: isStrings,
  k: isCount(1),
  offset: isCount(0),
  filter: isExpression,
  useIndex: isBoolean,
  indexedOnly: isBoolean,
};

export const INDEX_TYPES = ["ivf_flat", "ivf_sq", "ivf_pq", "ivf_rq", "btree", "bitmap", "label_list", "text"] as const;
export type IndexType = (typeof INDEX_TYPES)[number];

export interface CreateIndexOptions extends CommitOptions, IndexChoices {
  /** Default: an IVF index for vectors, "label_list" for lists, and "btree" for others. */
  readonly type?: IndexType;
  /** Default: the column's name and `_idx`. */
  readonly name?: string;
  /** Lets it take the place of an index of that name. */
  readonly replace?: boolean;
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
  positions: isBoolean,
  tokenizer: () => undefined,
  onProgress: isFunction,
};
