// The compaction of `optimize`. It merges fragments of like size, and so leaves large ones alone.
import { MiB } from "../../base/bytes.js";
import { type Fragment, liveRows, totalLiveRows } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { DEFAULT_ROWS_PER_FILE } from "../write/fragment-writer.js";
import { fragmentsByShard, shardingOf } from "../write/sharding.js";
import { hasWaste, rewriteGroups } from "./compact.js";
import { type KeptSegment, keptSegmentsOf, splitByCoverage } from "./remap-indices.js";
import { bytesIn, COMMIT_REQUESTS, readRequests } from "./request-budget.js";
import { affordable, piecesToMerge } from "./tiers.js";
import { segmentRequests } from "./update-indices.js";
import { commitStep, fitPlan, type StepResult, type Upkeep } from "./upkeep-step.js";

const WASTE = { deletionThreshold: 0.1 };
/** Two of these would not fit one file. */
const LARGE_ROWS = DEFAULT_ROWS_PER_FILE / 2;

const isWasteful = (fragment: Fragment): boolean => hasWaste(fragment, WASTE);

/** The smallest first. */
function smallFragments({ state }: Snapshot): Fragment[] {
  return state.fragments
    .filter((fragment) => liveRows(fragment) <= LARGE_ROWS || isWasteful(fragment))
    .sort((a, b) => liveRows(a) - liveRows(b));
}

/** From the manifest alone. Shards and indices can only keep more fragments apart. */
function mayBeDue(snapshot: Snapshot): boolean {
  const small = smallFragments(snapshot);
  return small.some(isWasteful) || piecesToMerge(small.map(liveRows)) > 0;
}

export async function compactTiers(upkeep: Upkeep): Promise<StepResult> {
  const { budget, options, snapshot } = upkeep;
  if (!mayBeDue(snapshot)) return "done";
  return commitStep(upkeep, async (current, files) => {
    const kept = await keptSegmentsOf(current);
    const costOf = (fragment: Fragment): number => readRequests(current, fragment) + bytesIn(fragment) / (5 * MiB);
    const small = smallFragments(current);
    // Only its rows tell the shard of a fragment.
    const looked = (await shardingOf(current)) ? affordable(small, budget.share / 2, costOf) : small;
    const pools = (await fragmentsByShard(current, options.signal, looked)).flatMap((one) =>
      splitByCoverage(one, kept),
    );
    const { plan, result } = fitPlan(
      upkeep,
      "a compaction",
      (allowance) => planGroups(current, pools, kept, costOf, allowance),
      (groups) => groups.flat().length,
    );
    const rewritten = await rewriteGroups(current, plan, kept, files, options);
    return {
      result: result === "done" && looked.length < small.length ? "partial" : result,
      change: rewritten?.change,
      figures: { fragmentsRemoved: plan.flat().length, fragmentsAdded: rewritten?.fragmentCount },
    };
  });
}

/** Each pool has fragments that may be merged with each other, the smallest first. */
function planGroups(
  snapshot: Snapshot,
  pools: readonly (readonly Fragment[])[],
  kept: readonly KeptSegment[],
  costOf: (fragment: Fragment) => number,
  allowance: number,
): Fragment[][] {
  const groups: Fragment[][] = [];
  const remapped = new Set<KeptSegment>();
  let left = allowance - COMMIT_REQUESTS;
  for (const pool of pools) {
    const segments = kept.filter((one) => one.rewriter && !remapped.has(one) && one.fragments.includes(pool[0]));
    const fixedCost = segments.reduce(
      (total, segment) => total + (segment.rewriter ? segmentRequests(snapshot, segment, segment.rewriter.family) : 0),
      1 + (segments.length > 0 && remapped.size === 0 ? COMMIT_REQUESTS : 0),
    );
    const within = affordable(pool, left - fixedCost, costOf);
    const [wasteful, others] = [true, false].map((wanted) => within.filter((one) => isWasteful(one) === wanted));
    const group = [...wasteful, ...others.slice(0, piecesToMerge(others.map(liveRows), totalLiveRows(wasteful)))];
    if (group.length === 0) continue;
    groups.push(group.sort((a, b) => a.id - b.id));
    left -= group.reduce((total, fragment) => total + costOf(fragment), fixedCost);
    for (const segment of segments) remapped.add(segment);
  }
  return groups;
}
