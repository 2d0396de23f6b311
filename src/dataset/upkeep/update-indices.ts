// Adds the rows that an index lacks to it, and merges its small segments.
import { MiB } from "../../base/bytes.js";
import { hasCode, unsupported } from "../../base/errors.js";
import type { Family } from "../../indices/family.js";
import { Segment } from "../../indices/segment.js";
import { addressOf, type Fragment, fragmentAt, NO_ROW, rowAt, totalLiveRows } from "../../table/fragment.js";
import { indexChange } from "../../table/index-changes.js";
import { type IndexEntry, mayHoldAddresses } from "../../table/index-entries.js";
import type { NewFiles } from "../../table/new-files.js";
import type { Snapshot } from "../../table/snapshot.js";
import type { NestedColumn } from "../read/nested-column.js";
import { placesOf } from "../read/row-places.js";
import { type CoveringSegment, indicesOf, type TableIndex, uncovered } from "../read/table-indices.js";
import { loadFamily } from "../search/families.js";
import { newSegment } from "../search/new-segment.js";
import { COMMIT_REQUESTS, readRequests } from "./request-budget.js";
import { affordable, piecesToMerge } from "./tiers.js";
import { commitStep, fitPlan, type StepResult, type Upkeep } from "./upkeep-step.js";

/** To open the files of a segment, and to write those of a small one. */
const SEGMENT_REQUESTS = 8;

/** One new segment. */
interface Update {
  readonly added: readonly Fragment[];
  readonly merged: readonly CoveringSegment[];
  /** It learns from its rows, and takes only the settings of the index. */
  readonly startsAnew: boolean;
}

const rowsIn = ({ fragments }: CoveringSegment): number => totalLiveRows(fragments);
const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
const columnRequests = (snapshot: Snapshot, fragments: readonly Fragment[]): number =>
  sum(fragments.map((fragment) => readRequests(snapshot, fragment, 1)));

/** About the most that writing a segment anew takes. */
export function segmentRequests(snapshot: Snapshot, { entry, fragments }: CoveringSegment, family: Family): number {
  const bytes = sum((entry.files ?? []).map(({ size }) => Number(size)));
  return SEGMENT_REQUESTS + bytes / MiB + (family.copiesSegments ? 0 : columnRequests(snapshot, fragments));
}

export async function updateIndices(upkeep: Upkeep): Promise<StepResult> {
  for (const { name } of await indicesOf(upkeep.snapshot)) {
    const result = await updateIndex(upkeep, name).catch((error: unknown): StepResult => {
      if (!hasCode(error, "UNSUPPORTED") && !hasCode(error, "CORRUPT")) throw error;
      upkeep.skipped.add(`the index "${name}" is not updated: ${error.message}`);
      return "done";
    });
    if (result !== "done") return result;
  }
  return "done";
}

async function updateIndex(upkeep: Upkeep, name: string): Promise<StepResult> {
  const findIndex = async (snapshot: Snapshot): Promise<TableIndex | undefined> =>
    (await indicesOf(snapshot)).find((index) => index.name === name && mayNeedUpdate(snapshot, index));
  if (!(await findIndex(upkeep.snapshot))) return "done";
  return commitStep(upkeep, async (current, files) => {
    const index = await findIndex(current);
    if (!index) return { result: "done" };
    const updater = await IndexUpdater.open(current, index);
    const sizeOf = ({ added, merged }: Update): number => added.length + merged.length;
    const work = `an update of the index "${name}"`;
    const { plan, result } = fitPlan(upkeep, work, (allowance) => updater.plan(allowance), sizeOf);
    const entry = sizeOf(plan) > 0 ? await updater.write(plan, files) : undefined;
    // Rows without a usable vector give a model nothing to learn from.
    if (!entry?.files?.length) return { result };
    const stays = new Set(index.segments.flatMap((segment) => (plan.merged.includes(segment) ? [] : segment.entry)));
    const removed = index.entries.filter((one) => !stays.has(one));
    const figures = { rowsIndexed: totalLiveRows(plan.added), segmentsAdded: 1, segmentsRemoved: removed.length };
    return { result, change: indexChange(current, [entry], removed), figures };
  });
}

function mayNeedUpdate({ state }: Snapshot, { segments }: TableIndex): boolean {
  const rows = segments.map(rowsIn).sort((a, b) => a - b);
  return uncovered(state.fragments, segments).length > 0 || piecesToMerge(rows) > 0;
}

class IndexUpdater {
  private constructor(
    private readonly snapshot: Snapshot,
    private readonly index: TableIndex,
    private readonly column: NestedColumn,
    private readonly family: Family,
    /** The smallest first. */
    private readonly segments: readonly CoveringSegment[],
    /** The largest. New segments share its settings and its model, as the native engine expects. */
    private readonly first: Segment,
    private readonly isOutgrown: boolean,
  ) {}

  /** UNSUPPORTED for an index that we cannot build. */
  static async open(snapshot: Snapshot, index: TableIndex): Promise<IndexUpdater> {
    const [family, { column, problem }] = [await loadFamily(index.family), index];
    if (!family || !column || problem) throw unsupported(problem ?? "its type is not supported");
    const segments = index.segments.toSorted((a, b) => rowsIn(a) - rowsIn(b));
    const first = await Segment.of(snapshot, segments.at(-1)?.entry ?? index.entries[0]);
    if (segments.length > 0) await family.describe(first);
    const rows = totalLiveRows(snapshot.state.fragments);
    const isOutgrown = segments.length > 0 && ((await family.isOutgrown?.(first, rows)) ?? false);
    return new IndexUpdater(snapshot, index, column, family, segments, first, isOutgrown);
  }

  plan(allowance: number): Update {
    const { snapshot, family, segments } = this;
    const { fragments } = snapshot.state;
    const missing = uncovered(fragments, segments);
    const left = allowance - COMMIT_REQUESTS - SEGMENT_REQUESTS;
    // A model is trained in one pass over the rows, and applied in another.
    if (this.isOutgrown && 2 * columnRequests(snapshot, fragments) <= left)
      return { added: missing, merged: segments, startsAnew: true };
    const startsAnew = segments.length === 0;
    const passes = startsAnew ? 2 : 1;
    const added = affordable(missing, left, (fragment) => passes * readRequests(snapshot, fragment, 1));
    const within = affordable(segments, left - passes * columnRequests(snapshot, added), (segment) =>
      segmentRequests(snapshot, segment, family),
    );
    const merged = within.slice(0, piecesToMerge(within.map(rowsIn), totalLiveRows(added)));
    return { added, merged, startsAnew };
  }

  async write({ added, merged, startsAnew }: Update, files: NewFiles): Promise<IndexEntry> {
    const { snapshot, column, first } = this;
    const holdsAddresses =
      this.segments.at(-1)?.holdsAddresses ?? (!snapshot.hasStableRowIds || mayHoldAddresses(first.entry));
    const reusable = startsAnew ? [] : merged.filter((segment) => segment.holdsAddresses === holdsAddresses);
    const old = await Promise.all(
      reusable.map(async (covering) => {
        const placeOf = await placesOf(snapshot, covering);
        const newIdOf = (id: number): number => {
          const place = placeOf(id);
          if (place === NO_ROW) return NO_ROW;
          return holdsAddresses ? addressOf(snapshot.state.fragments[fragmentAt(place)].id, rowAt(place)) : id;
        };
        return { segment: await Segment.of(snapshot, covering.entry), newIdOf, covering };
      }),
    );
    const covered = new Set([...added, ...merged.flatMap((segment) => segment.fragments)]);
    const fragments = snapshot.state.fragments.filter((fragment) => covered.has(fragment));
    return newSegment(snapshot, files, { name: this.index.name, column, fragments, holdsAddresses }, (out, rowsOf) =>
      this.family.rebuild(out, {
        first,
        startsAnew,
        type: column.leaf.type,
        old,
        rowsBesides: (kept) =>
          rowsOf(
            uncovered(
              fragments,
              old.flatMap((one) => (kept.includes(one) ? one.covering : [])),
            ),
          ),
      }),
    );
  }
}
