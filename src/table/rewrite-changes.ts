// The changes of a compaction, which moves rows to new fragments and takes their indices along.
import { equalBytes } from "../base/bytes.js";
import { encodeMessage, pb } from "../base/protobuf.js";
import type { Change } from "./commit.js";
import { deletionPath } from "./deletions.js";
import type { Fragment } from "./fragment.js";
import { claimedFragments, type IndexEntry, mayHoldAddresses, uuidOf, withFragments } from "./index-entries.js";
import { readIndices } from "./manifest-file.js";
import { Outdated } from "./operations.js";
import { fragmentsById, hasSameData, hasSameFields } from "./row-changes.js";
import type { Snapshot } from "./snapshot.js";
import type { TableState } from "./state.js";
import { addFragments, continuing, type NewRows } from "./write-changes.js";

export interface Rewrite {
  readonly old: readonly Fragment[];
  readonly rows: NewRows;
}

export interface RewriteGroup {
  readonly oldFragments: Fragment[];
  readonly newFragments: Fragment[];
}

/** Segments that were written anew with the addresses of the new fragments, whose ids were reserved for that. */
export interface Remapping {
  readonly firstFragmentId: number;
  /** By the uuid of the segment that each replaces. */
  readonly segments: ReadonlyMap<string, IndexEntry>;
}

/** The ids are the last `count` that the new version has given out. */
export function reserveChange(base: Snapshot, count: number): Change {
  return async (attempt) => {
    const { state } = await continuing(base, attempt);
    return {
      state: { ...state, nextFragmentId: state.nextFragmentId + count },
      indices: attempt.indices,
      transaction: { reserveFragments: { count } },
    };
  };
}

export function applyRewrites(
  before: TableState,
  rewrites: readonly Rewrite[],
  version: number,
  firstFragmentId = before.nextFragmentId,
): { state: TableState; groups: RewriteGroup[] } {
  const gone = new Set(rewrites.flatMap(({ old }) => old.map(({ id }) => id)));
  let state: TableState = {
    ...before,
    fragments: before.fragments.filter(({ id }) => !gone.has(id)),
    nextFragmentId: firstFragmentId,
  };
  const groups = rewrites.map(({ old, rows }) => {
    const count = state.fragments.length;
    state = addFragments(state, rows, version);
    return { oldFragments: [...old], newFragments: state.fragments.slice(count) };
  });
  // The native engine expects fragments in the order of their ids, and reserved ids may be below those of an append.
  const isReserved = firstFragmentId < before.nextFragmentId;
  const fragments = isReserved ? state.fragments.toSorted((a, b) => a.id - b.id) : state.fragments;
  return {
    state: { ...state, fragments, nextFragmentId: Math.max(state.nextFragmentId, before.nextFragmentId) },
    groups,
  };
}

/** A segment of stable row ids covers a new fragment if it covered all that went into it. */
function withSwappedFragments(entry: IndexEntry, groups: readonly RewriteGroup[]): IndexEntry {
  const claimed = claimedFragments(entry);
  const whole = groups.filter(({ oldFragments }) => oldFragments.every(({ id }) => claimed.has(id)));
  for (const { oldFragments, newFragments } of whole) {
    for (const { id } of oldFragments) claimed.delete(id);
    for (const { id } of newFragments) claimed.add(id);
  }
  return whole.length > 0 ? withFragments(entry, claimed) : entry;
}

function encoded(indices: readonly IndexEntry[]): Uint8Array {
  return encodeMessage(pb.IndexSection, { indices: [...indices] });
}

/** Throws Outdated if any of the old fragments, or any index, was changed meanwhile. */
export function rewriteChange(base: Snapshot, rewrites: readonly Rewrite[], remapping?: Remapping): Change {
  return async (attempt) => {
    const latest = await continuing(base, attempt);
    const current = fragmentsById(latest);
    const deletionsOf = ({ id, deletionFile }: Fragment): string | undefined =>
      deletionFile && deletionPath(id, deletionFile);
    for (const fragment of rewrites.flatMap(({ old }) => old)) {
      const now = current.get(fragment.id);
      if (!hasSameData(fragment, now) || deletionsOf(fragment) !== deletionsOf(now)) throw new Outdated();
    }
    if (
      !hasSameFields(base, latest) ||
      !equalBytes(encoded(await readIndices(base.manifest)), encoded(attempt.indices))
    )
      throw new Outdated();
    const { state, groups } = applyRewrites(latest.state, rewrites, attempt.version, remapping?.firstFragmentId);
    const rewrittenSegments: pb.Transaction.Rewrite.Segment.$Properties[] = [];
    const indices = attempt.indices.map((entry) => {
      const next = remapping?.segments.get(uuidOf(entry));
      if (!next)
        return latest.hasStableRowIds && !mayHoldAddresses(entry) ? withSwappedFragments(entry, groups) : entry;
      const { uuid, details, indexVersion, files } = next;
      rewrittenSegments.push({ oldUuid: entry.uuid, newUuid: uuid, details, indexVersion: indexVersion ?? 0, files });
      return next;
    });
    return { state, indices, transaction: { rewrite: { groups, rewrittenSegments } } };
  };
}
