// What `optimize` takes and gives. Its code loads on first use.
import { type Checks, isCount, isFunction, isValidDate } from "../common/check-options.js";
import { COMMIT_CHECKS, type CommitOptions } from "../write/write-options.js";
import type { OptimizeFigures } from "./upkeep-step.js";

/** Comes before each step, with the figures so far. */
export interface OptimizeProgress extends Readonly<OptimizeFigures> {
  readonly stage: "compact" | "index" | "cleanup";
}

export interface OptimizeOptions extends CommitOptions {
  /** Versions that had been replaced by this time are removed. Default: 7 days ago. */
  readonly olderThan?: Date;
  /** The most requests to make to the table's store. Default: no limit. */
  readonly maxRequests?: number;
  readonly onProgress?: (progress: OptimizeProgress) => void;
}

export interface OptimizeSummary extends Readonly<OptimizeFigures> {
  /** False if the requests ran out. Another call goes on from there. */
  readonly done: boolean;
  /** Work that is due, but that no call with these options can do, such as updating an HNSW index. */
  readonly skipped: string[];
}

export const OPTIMIZE_CHECKS: Checks<OptimizeOptions> = {
  ...COMMIT_CHECKS,
  olderThan: isValidDate,
  maxRequests: isCount(1),
  onProgress: isFunction,
};
