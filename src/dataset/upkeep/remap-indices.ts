// Keeps rows indexed when a compaction moves them. A segment that has their addresses is written anew.
import { lastAtOrBelow } from "../../base/binary-search.js";
import { hasCode } from "../../base/errors.js";
import { startsOf } from "../../column/ranges.js";
import type { Family } from "../../indices/family.js";
import type { RowLookup, Segment } from "../../indices/segment.js";
import { commit } from "../../table/commit.js";
import { addressOf, type Fragment, fragmentAt, liveRows, NO_ROW, rowAt } from "../../table/fragment.js";
import { type IndexEntry, mayHoldAddresses, uuidOf } from "../../table/index-entries.js";
import { NewFiles } from "../../table/new-files.js";
import {
  applyRewrites,
  type Remapping,
  type Rewrite,
  type RewriteGroup,
  reserveChange,
} from "../../table/rewrite-changes.js";
import { Snapshot } from "../../table/snapshot.js";
import type { NestedColumn } from "../read/nested-column.js";
import { openIndex } from "../read/open-index.js";
import { placesOf } from "../read/row-places.js";
import { type CoveringSegment, indicesOf } from "../read/table-indices.js";
import { loadFamily } from "../search/families.js";
import { newSegment } from "../search/new-segment.js";

/** A segment that can go on covering its rows, as long as they are not mixed with others. */
export interface KeptSegment extends CoveringSegment {
  /** Absent if it only needs new fragment ids. */
  readonly rewriter?: { readonly family: Family; readonly files: Segment; readonly column: NestedColumn };
}

/** A segment that we cannot read is no reason to leave the table as it is. It stops covering the rows that move. */
function ifUnreadable(error: unknown): undefined {
  if (!hasCode(error, "CORRUPT") && !hasCode(error, "UNSUPPORTED")) throw error;
}

export async function keptSegmentsOf(snapshot: Snapshot): Promise<KeptSegment[]> {
  const perIndex = (await indicesOf(snapshot)).map(async (index): Promise<readonly KeptSegment[]> => {
    const needsFiles = ({ entry }: CoveringSegment): boolean => !snapshot.hasStableRowIds || mayHoldAddresses(entry);
    const [family, { column }] = [await loadFamily(index.family), index];
    const swapped = index.segments.filter((segment) => !needsFiles(segment));
    if (!family || !column) return swapped;
    const withFiles = { ...index, segments: index.segments.filter(needsFiles) };
    const { segments = [] } = (await openIndex(snapshot, withFiles, family.describe).catch(ifUnreadable)) ?? {};
    return [
      ...swapped,
      ...segments.map((segment) => ({ ...segment, rewriter: { family, files: segment.files, column } })),
    ];
  });
  return (await Promise.all(perIndex)).flat();
}

/** Parts the fragments so that each part lies wholly inside or outside each segment. */
export function splitByCoverage(fragments: readonly Fragment[], segments: readonly KeptSegment[]): Fragment[][] {
  const covered = segments.map((segment) => new Set(segment.fragments));
  const parts = new Map<string, Fragment[]>();
  for (const fragment of fragments) {
    const key = covered.map((set) => Number(set.has(fragment))).join("");
    parts
      .set(key, parts.get(key) ?? [])
      .get(key)
      ?.push(fragment);
  }
  return [...parts.values()];
}

/** From the place of a live row before the compaction to its address after it. */
async function newAddresses(before: Snapshot, groups: readonly RewriteGroup[]): Promise<RowLookup> {
  const moves = new Map<Fragment, (row: number) => number>();
  for (const { oldFragments, newFragments } of groups) {
    const [oldStarts, newStarts] = [oldFragments, newFragments].map((fragments) => startsOf(fragments.map(liveRows)));
    for (const [i, fragment] of oldFragments.entries()) {
      const deleted = await before.deletedRows(fragment);
      moves.set(fragment, (row) => {
        const rank = oldStarts[i] + row - (lastAtOrBelow(deleted, row) + 1);
        const target = lastAtOrBelow(newStarts, rank);
        return addressOf(newFragments[target].id, rank - newStarts[target]);
      });
    }
  }
  return (place) => {
    const fragment = before.state.fragments[fragmentAt(place)];
    return moves.get(fragment)?.(rowAt(place)) ?? addressOf(fragment.id, rowAt(place));
  };
}

/** Undefined if no segment needs new files. Otherwise the ids of the new fragments are reserved first, in a commit. */
export async function remapSegments(
  before: Snapshot,
  rewrites: readonly Rewrite[],
  kept: readonly KeptSegment[],
  files: NewFiles,
): Promise<Remapping | undefined> {
  const moved = new Set(rewrites.flatMap(({ old }) => old));
  const affected = kept.filter(
    ({ rewriter, fragments }) => rewriter && fragments.some((fragment) => moved.has(fragment)),
  );
  if (affected.length === 0) return undefined;
  const { table } = before;
  const count = rewrites.reduce((total, { rows }) => total + rows.fragments.length, 0);
  const reserved = await NewFiles.during(table.folder, files.options, (own) =>
    commit(table, before, reserveChange(before, count), own),
  );
  const firstFragmentId = reserved.state.nextFragmentId - count;
  const { state, groups } = applyRewrites(before.state, rewrites, reserved.version + 1, firstFragmentId);
  const [after, newAddressOf] = [new Snapshot(table, before.manifest, state), await newAddresses(before, groups)];

  const segments = new Map<string, IndexEntry>();
  for (const segment of affected) {
    const { entry, holdsAddresses, rewriter } = segment;
    if (!rewriter) continue;
    const { family, column } = rewriter;
    const fragments = [
      ...segment.fragments.filter((fragment) => !moved.has(fragment)),
      ...groups.flatMap(({ oldFragments, newFragments }) =>
        segment.fragments.includes(oldFragments[0]) ? newFragments : [],
      ),
    ];
    const placeOf = await placesOf(before, segment);
    const newIdOf = (id: number): number => {
      const place = placeOf(id);
      return place === NO_ROW ? NO_ROW : holdsAddresses ? newAddressOf(place) : id;
    };
    const plan = { name: entry.name ?? "", column, fragments, holdsAddresses };
    const old = [{ segment: rewriter.files, newIdOf }];
    const next = await newSegment(after, files, plan, (out, rowsOf) =>
      family.rebuild(out, {
        first: rewriter.files,
        startsAnew: false,
        type: column.leaf.type,
        old,
        rowsBesides: (taken) => rowsOf(taken.length > 0 ? [] : fragments),
      }),
    ).catch(ifUnreadable);
    if (next) segments.set(uuidOf(entry), next);
  }
  return { firstFragmentId, segments };
}
