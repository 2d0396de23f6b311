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
const READ_AHEAD_BYTES = 32 * MiB;

/** Chooses rows by the values of some columns. */
export interface RowFilter {
  readonly fields: readonly Field[];
  /** The ascending positions of the rows to keep, in a batch of `fields`. */
  select(batch: Batch): Uint32Array;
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
    const tasks = windowTasks(snapshot, { ...plan, signal: controller.signal }, wanted);
    let [skip, left] = [filter ? offset : 0, limit];
    for await (const pieces of readAhead(tasks, READ_AHEAD_TASKS, READ_AHEAD_BYTES)) {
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

function sliceRows(rows: ScannedRows, start: number, end: number): ScannedRows {
  if (end - start === rows.batch.length) return rows;
  return {
    ...rows,
    ranges: rangesOf(positionsIn(rows.ranges).subarray(start, end)),
    batch: sliceColumn(rows.batch, start, end),
  };
}

/** `wanted` counts the live rows of all the plan's fragments. */
async function* windowTasks(snapshot: Snapshot, plan: ScanPlan, wanted: Range): AsyncGenerator<Task<ScannedRows[]>> {
  const fields = [...new Set([...plan.fields, ...(plan.filter?.fields ?? [])])];
  const windowRows = snapshot.table.folder.store.isLocal ? WINDOW_ROWS.local : WINDOW_ROWS.remote;
  function* openings(): Generator<Task<{ reader: FragmentReader; rows: Range }>> {
    let before = 0;
    for (const fragment of plan.fragments ?? snapshot.state.fragments) {
      const [start, end] = [Math.max(0, wanted.start - before), Math.min(liveRows(fragment), wanted.end - before)];
      before += liveRows(fragment);
      if (start >= end) continue;
      const run = async (): Promise<{ reader: FragmentReader; rows: Range }> => {
        const reader = await FragmentReader.open(snapshot, fragment, fields, plan.signal);
        return {
          reader,
          rows: { start: physicalRow(reader.deletedRows, start), end: physicalRow(reader.deletedRows, end - 1) + 1 },
        };
      };
      yield { weight: 0, run };
    }
  }
  for await (const { reader, rows } of readAhead(openings(), READ_AHEAD_TASKS)) {
    for (const window of await reader.windows(fields, rows, windowRows)) {
      yield { weight: window.bytes, run: () => readWindow(reader, plan, withoutDeleted(window, reader.deletedRows)) };
    }
  }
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
