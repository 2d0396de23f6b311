// What the steps of `optimize` share.
import type { Change } from "../../table/commit.js";
import type { NewFiles } from "../../table/new-files.js";
import type { Snapshot } from "../../table/snapshot.js";
import { commitPlanInTurn } from "../write/redo.js";
import type { CommitOptions } from "../write/write-options.js";
import type { RequestBudget } from "./request-budget.js";

export interface OptimizeFigures {
  fragmentsRemoved: number;
  fragmentsAdded: number;
  /** Rows that an index has gained, added up over all indices. */
  rowsIndexed: number;
  segmentsRemoved: number;
  segmentsAdded: number;
  versionsRemoved: number;
  filesRemoved: number;
  bytesRemoved: number;
}

export interface Upkeep {
  /** The newest version that is known. A step that commits replaces it. */
  snapshot: Snapshot;
  readonly budget: RequestBudget;
  readonly options: CommitOptions;
  /** Work that is due, but that no call with these options can do. */
  readonly skipped: Set<string>;
  /** Notes work that is done for good. */
  achieved(figures: Partial<OptimizeFigures>): void;
}

/** "partial" has done some of the work, and "unaffordable" none, since too few requests are left. */
export type StepResult = "done" | "partial" | "unaffordable";

export interface PlannedStep {
  readonly result: StepResult;
  /** Absent if there is nothing to commit. */
  readonly change?: Change;
  readonly figures?: Partial<OptimizeFigures>;
}

export async function commitStep(
  upkeep: Upkeep,
  plan: (current: Snapshot, files: NewFiles) => Promise<PlannedStep>,
): Promise<StepResult> {
  const attempts: PlannedStep[] = [];
  upkeep.snapshot = await commitPlanInTurn(upkeep.snapshot, upkeep.options, async (current, files) => {
    attempts.unshift(await plan(current, files));
    return attempts[0].change;
  });
  const [{ result, change, figures = {} }] = attempts;
  if (change) upkeep.achieved(figures);
  return result === "partial" && !change ? "done" : result;
}

/** Of three plans for a step: without a limit, within the requests of a whole call, and within those that are left. */
export function fitPlan<Plan>(
  { budget, skipped }: Upkeep,
  work: string,
  planWithin: (allowance: number) => Plan,
  sizeOf: (plan: Plan) => number,
): { plan: Plan; result: StepResult } {
  const wanted = planWithin(Number.POSITIVE_INFINITY);
  if (!budget.isLimited || sizeOf(wanted) === 0) return { plan: wanted, result: "done" };
  const plan = planWithin(budget.left - budget.listingRequests);
  if (sizeOf(plan) > 0) return { plan, result: sizeOf(plan) < sizeOf(wanted) ? "partial" : "done" };
  if (sizeOf(planWithin(budget.share - budget.listingRequests)) > 0) return { plan, result: "unaffordable" };
  skipped.add(`${work} needs more than ${budget.limit} requests`);
  return { plan, result: "done" };
}
