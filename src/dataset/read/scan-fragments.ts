// Streams the rows of a version, fragment by fragment and window by window.

import { abortCheck } from "../../base/async.js";
import { lastAtOrBelow } from "../../base/binary-search.js";
import { MiB } from "../../base/bytes.js";
import { hasCode } from "../../base/errors.js";
import { readAhead, type Task } from "../../base/read-ahead.js";
import { type Batch, structColumn } from "../../column/column.js";
import { addRange, countIn, positionsIn, type Range, rangesOf } from "../../column/ranges.js";
import { sliceColumn, takeColumn } from "../../column/select.js";
import type { Field } from "../../schema/types.js";
import { physicalRow } from "../../table/deletions.js";
import { type Fragment, liveRows } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { FragmentReader } from "./fragment-reader.js";

/** A window costs a request for each column, so it is larger where requests are dear. */
const WINDOW_ROWS = { local: 65_536, remote: 262_144 };
const READ_AHEAD_TASKS = 16;
const MAX_JOINED_TASKS = 8;

/** In decoded bytes: how far a scan reads ahead, and up to what size windows start together and so share requests. */
interface Pace {
  readonly aheadBytes: number;
  readonly togetherBytes: number;
}

const SMALL_READS: Pace = { aheadBytes: 32 * MiB, togetherBytes: 0 };
const LARGE_READS: Pace = { aheadBytes: 96 * MiB, togetherBytes: 48 * MiB };

/** Chooses rows by the values of some columns. */
export interface RowFilter {
  readonly fields: readonly Field[];
  /** The ascending positions of the rows to keep, in a batch of `fields`. */
  select(batch: Batch): Uint32Array;
  /** What indices know of it. Undefined if there are none. */
  narrow?(fragments: readonly Fragment[], signal: AbortSignal | undefined): Promise<Narrowed | undefined>;
}

/** The live rows of a fragment outside of which none matches, ascending. */
export interface Candidates {
  readonly rows: Uint32Array;
  /** Whether all of them match. */
  readonly areExact: boolean;
}

export interface Narrowed {
  /** A fragment that is not here is scanned. */
  readonly candidates: ReadonlyMap<Fragment, Candidates>;
  /** What each index did, for `explain`. */
  readonly notes: readonly string[];
}

export interface ScanPlan {
  readonly fields: readonly Field[];
  readonly fragments?: readonly Fragment[];
  readonly filter?: RowFilter;
  readonly offset?: number;
  readonly limit?: number;
  readonly signal?: AbortSignal;
}

export interface ScannedRows {
  readonly reader: FragmentReader;
  /** Where the rows lie in their fragment. */
  readonly ranges: readonly Range[];
  /** Never empty. */
  readonly batch: Batch;
}

export async function* scanRows(snapshot: Snapshot, plan: ScanPlan): AsyncGenerator<ScannedRows> {
  const { filter, offset = 0, limit = Number.POSITIVE_INFINITY } = plan;
  // Reads that are still under way when the caller stops are called off.
  const controller = new AbortController();
  const forwardAbort = (): void => controller.abort(plan.signal?.reason);
  plan.signal?.addEventListener("abort", forwardAbort);
  const checkAbort = abortCheck(plan.signal);
  try {
    await checkAbort();
    if (limit === 0) return;
    // Without a filter, the rows to skip are known beforehand and are never read.
    const wanted = filter ? { start: 0, end: Number.POSITIVE_INFINITY } : { start: offset, end: offset + limit };
    // A filter with a limit may be satisfied by the first window, and then all that was read ahead is wasted.
    const mayEndEarly = filter !== undefined && Number.isFinite(limit);
    const pace = snapshot.table.folder.store.prefersLargeReads && !mayEndEarly ? LARGE_READS : SMALL_READS;
    const tasks = windowTasks(snapshot, { ...plan, signal: controller.signal }, wanted, pace);
    let [skip, left] = [filter ? offset : 0, limit];
    for await (const pieces of readAhead(tasks, READ_AHEAD_TASKS, pace.aheadBytes)) {
      await checkAbort();
      for (const rows of pieces) {
        const start = Math.min(skip, rows.batch.length);
        const end = Math.min(rows.batch.length, start + left);
        skip -= start;
        left -= end - start;
        if (end > start) yield sliceRows(rows, start, end);
        if (left === 0) return;
      }
    }
  } finally {
    plan.signal?.removeEventListener("abort", forwardAbort);
    controller.abort();
  }
}

/** The rows at some ascending positions. */
export function pickRows(rows: ScannedRows, positions: Uint32Array): ScannedRows {
  if (positions.length === rows.batch.length) return rows;
  const all = positionsIn(rows.ranges);
  return { ...rows, ranges: rangesOf(positions.map((i) => all[i])), batch: takeColumn(rows.batch, positions) };
}

function sliceRows(rows: ScannedRows, start: number, end: number): ScannedRows {
  if (end - start === rows.batch.length) return rows;
  return {
    ...rows,
    ranges: rangesOf(positionsIn(rows.ranges).subarray(start, end)),
    batch: sliceColumn(rows.batch, start, end),
  };
}

/** `wanted` counts the live rows of all the plan's fragments. */
async function* windowTasks(
  snapshot: Snapshot,
  plan: ScanPlan,
  wanted: Range,
  pace: Pace,
): AsyncGenerator<Task<ScannedRows[]>> {
  const fields = [...new Set([...plan.fields, ...(plan.filter?.fields ?? [])])];
  const windowRows = snapshot.table.folder.store.isLocal ? WINDOW_ROWS.local : WINDOW_ROWS.remote;
  const fragments = plan.fragments ?? snapshot.state.fragments;
  const narrowed = (await plan.filter?.narrow?.(fragments, plan.signal))?.candidates;
  function* openings(): Generator<Task<{ reader: FragmentReader; rows: Range }>> {
    let before = 0;
    for (const fragment of fragments) {
      const [start, end] = [Math.max(0, wanted.start - before), Math.min(liveRows(fragment), wanted.end - before)];
      before += liveRows(fragment);
      const candidates = narrowed?.get(fragment);
      if (start >= end || candidates?.rows.length === 0) continue;
      const run = async (): Promise<{ reader: FragmentReader; rows: Range }> => {
        const reader = await FragmentReader.open(
          snapshot,
          fragment,
          candidates?.areExact ? plan.fields : fields,
          plan.signal,
        );
        return {
          reader,
          rows: { start: physicalRow(reader.deletedRows, start), end: physicalRow(reader.deletedRows, end - 1) + 1 },
        };
      };
      yield { weight: 0, run };
    }
  }
  for await (const { reader, rows } of readAhead(openings(), READ_AHEAD_TASKS)) {
    const candidates = narrowed?.get(reader.fragment);
    if (candidates) {
      const own = candidates.areExact ? { ...plan, filter: undefined } : plan;
      const groups =
        candidates.rows.length === 1
          ? [{ rows: candidates.rows, bytes: 0 }]
          : gather(candidates.rows, await reader.windows(fields, rows, windowRows));
      for (const group of groups)
        yield { weight: group.bytes, run: () => readWindow(reader, own, rangesOf(group.rows)) };
      continue;
    }
    const windows = (await reader.windows(fields, rows, windowRows)).map((window) => ({
      weight: window.bytes,
      run: () => readWindow(reader, plan, withoutDeleted(window, reader.deletedRows)),
    }));
    yield* joinTasks(windows, pace.togetherBytes);
  }
}

/** Joins neighbours, up to a weight, into tasks that start them at once. */
function* joinTasks<T>(tasks: readonly Task<T[]>[], maxWeight: number): Generator<Task<T[]>> {
  for (let first = 0, next = 1; first < tasks.length; first = next++) {
    let { weight } = tasks[first];
    // The weight of a narrow column may be far below what it decodes to, so the number is bounded too.
    const end = Math.min(tasks.length, first + MAX_JOINED_TASKS);
    while (next < end && weight + tasks[next].weight < maxWeight) weight += tasks[next++].weight;
    const joined = tasks.slice(first, next);
    yield { weight, run: async () => (await Promise.all(joined.map((task) => task.run()))).flat() };
  }
}

/** Groups rows so that each group is about as large as one of the windows that they lie in. */
function gather(
  rows: Uint32Array,
  windows: readonly (Range & { bytes: number })[],
): { rows: Uint32Array; bytes: number }[] {
  const groups: { rows: Uint32Array; bytes: number }[] = [];
  let [first, next, share, bytes] = [0, 0, 0, 0];
  for (const [i, window] of windows.entries()) {
    const end = lastAtOrBelow(rows, window.end - 1) + 1;
    share += (end - next) / (window.end - window.start);
    bytes += (window.bytes * (end - next)) / (window.end - window.start);
    next = end;
    if (next === first || (share < 0.5 && i < windows.length - 1)) continue;
    groups.push({ rows: rows.subarray(first, next), bytes });
    [first, share, bytes] = [next, 0, 0];
  }
  return groups;
}

function withoutDeleted({ start, end }: Range, deleted: Uint32Array): Range[] {
  const ranges: Range[] = [];
  let from = start;
  for (let i = lastAtOrBelow(deleted, start - 1) + 1; i < deleted.length && deleted[i] < end; i++) {
    addRange(ranges, from, deleted[i]);
    from = deleted[i] + 1;
  }
  addRange(ranges, from, end);
  return ranges;
}

async function readWindow(reader: FragmentReader, plan: ScanPlan, ranges: readonly Range[]): Promise<ScannedRows[]> {
  if (ranges.length === 0) return [];
  try {
    if (!plan.filter) return [{ reader, ranges, batch: await reader.read(plan.fields, ranges) }];
    return await readMatching(reader, plan.fields, plan.filter, ranges);
  } catch (error) {
    // Values that were compressed far better than was estimated may not fit one batch.
    if (!hasCode(error, "LIMIT_EXCEEDED") || countIn(ranges) === 1) throw error;
    const rows = positionsIn(ranges);
    const first = await readWindow(reader, plan, rangesOf(rows.subarray(0, rows.length >>> 1)));
    return [...first, ...(await readWindow(reader, plan, rangesOf(rows.subarray(rows.length >>> 1))))];
  }
}

/** Reads the filter's columns first, and the others only for the rows that match. */
async function readMatching(
  reader: FragmentReader,
  fields: readonly Field[],
  filter: RowFilter,
  all: readonly Range[],
): Promise<ScannedRows[]> {
  const tested = await reader.read(filter.fields, all);
  const kept = filter.select(tested);
  if (kept.length === 0) return [];
  const positions = all.length === 1 ? undefined : positionsIn(all);
  const ranges = rangesOf(kept.map((row) => (positions ? positions[row] : all[0].start + row)));
  const others = [...new Set(fields)].filter((field) => !filter.fields.includes(field));
  const { children } = await reader.read(others, ranges);
  const columns = fields.map((field) => {
    if (others.includes(field)) return children[others.indexOf(field)];
    const column = tested.children[filter.fields.indexOf(field)];
    return kept.length === column.length ? column : takeColumn(column, kept);
  });
  return [{ reader, ranges, batch: structColumn(kept.length, columns) }];
}
