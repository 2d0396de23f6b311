// `optimize`: compaction, index updates and cleanup in one call. Each step commits on its own, so none is lost when
// the requests run out.
import { hasCode, limitExceeded } from "../../base/errors.js";
import { Snapshot } from "../../table/snapshot.js";
import { latestOf } from "../write/redo.js";
import { cleanUpInParts } from "./cleanup-in-parts.js";
import { compactTiers } from "./compact-tiers.js";
import type { OptimizeOptions, OptimizeProgress, OptimizeSummary } from "./optimize-options.js";
import { RequestBudget } from "./request-budget.js";
import { updateIndices } from "./update-indices.js";
import type { OptimizeFigures, StepResult, Upkeep } from "./upkeep-step.js";

const DEFAULT_AGE_MS = 7 * 86_400_000;

class Optimizer implements Upkeep {
  readonly skipped = new Set<string>();
  readonly options: Upkeep["options"];
  readonly figures: OptimizeFigures = {
    fragmentsRemoved: 0,
    fragmentsAdded: 0,
    rowsIndexed: 0,
    segmentsRemoved: 0,
    segmentsAdded: 0,
    versionsRemoved: 0,
    filesRemoved: 0,
    bytesRemoved: 0,
  };
  hasProgressed = false;

  constructor(
    public snapshot: Snapshot,
    readonly budget: RequestBudget,
    private readonly given: OptimizeOptions,
  ) {
    this.options = { signal: budget.signal, durable: given.durable };
  }

  achieved(gains: Partial<OptimizeFigures>): void {
    this.hasProgressed = true;
    const { figures } = this;
    let name: keyof OptimizeFigures;
    for (name in figures) figures[name] += gains[name] ?? 0;
  }

  /** False if work is left. */
  async run(): Promise<boolean> {
    const { olderThan = new Date(Date.now() - DEFAULT_AGE_MS), onProgress } = this.given;
    this.snapshot = await this.budget.measureListing(() => latestOf(this.snapshot, this.options.signal));
    // New rows are merged before they are indexed, which spares reading each small fragment for each index. Fragments
    // are merged again afterwards, since those of different segments must stay apart.
    const steps: [OptimizeProgress["stage"], () => Promise<StepResult> | StepResult][] = [
      ["compact", () => compactTiers(this)],
      ["index", () => updateIndices(this)],
      ["compact", () => (this.figures.segmentsAdded > 0 ? compactTiers(this) : "done")],
      ["cleanup", () => cleanUpInParts(this, olderThan)],
    ];
    for (const [stage, step] of steps) {
      let result: StepResult;
      do {
        onProgress?.({ stage, ...this.figures });
        result = await step();
      } while (result === "partial");
      if (result === "unaffordable") return false;
    }
    return true;
  }
}

export async function optimize(
  base: Snapshot,
  options: OptimizeOptions,
): Promise<OptimizeSummary & { snapshot: Snapshot }> {
  const { table } = base;
  const store = table.folder.checkWritable();
  const budget = new RequestBudget(options.maxRequests ?? Number.POSITIVE_INFINITY, options.signal);
  const metered = budget.isLimited ? table.through(budget.meter(store)) : table;
  const optimizer = new Optimizer(new Snapshot(metered, base.manifest, base.state), budget, options);
  let done = false;
  try {
    done = await optimizer.run();
  } catch (error) {
    options.signal?.throwIfAborted();
    if (!budget.isSpent || hasCode(error, "COMMIT_UNKNOWN")) throw error;
  } finally {
    budget.release();
  }
  if (!done && !optimizer.hasProgressed)
    throw limitExceeded(
      `${table.folder.label} cannot be optimized any further in ${budget.limit} requests. Raise maxRequests`,
    );
  const { snapshot, figures, skipped } = optimizer;
  return { snapshot: new Snapshot(table, snapshot.manifest, snapshot.state), done, ...figures, skipped: [...skipped] };
}
