// Reads rows by their offsets, fetching only the chunks that hold them.

import { mapLimited } from "../../base/async.js";
import { lastAtOrBelow } from "../../base/binary-search.js";
import { hasCode, invalidInput } from "../../base/errors.js";
import type { Batch } from "../../column/column.js";
import { concatColumns } from "../../column/concat.js";
import { rangesOf, startsOf } from "../../column/ranges.js";
import { takeColumn } from "../../column/select.js";
import { describeValue } from "../../input/bad-value.js";
import type { Field } from "../../schema/types.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import { physicalRow } from "../../table/deletions.js";
import { liveRows } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { FragmentReader } from "./fragment-reader.js";

/** Positions among the live rows of a table, from 0. */
export type Offsets = Iterable<number | bigint>;

const firstRows = new WeakMap<Snapshot, number[]>();

/** The offset of the first row of each fragment, then the row count. */
export function firstRowsOf(snapshot: Snapshot): number[] {
  const starts = firstRows.get(snapshot) ?? startsOf(snapshot.state.fragments.map(liveRows));
  firstRows.set(snapshot, starts);
  return starts;
}

export function checkOffsets(snapshot: Snapshot, offsets: Offsets): number[] {
  if (typeof offsets !== "object" || offsets === null || !(Symbol.iterator in offsets)) {
    throw invalidInput(`The offsets must be an array of numbers, not ${describeValue(offsets)}`);
  }
  const rowCount = firstRowsOf(snapshot).at(-1) ?? 0;
  return Array.from(offsets, (given) => {
    const offset = typeof given === "bigint" ? Number(given) : given;
    if (Number.isInteger(offset) && offset >= 0 && offset < rowCount) return offset;
    throw invalidInput(`There is no row at offset ${describeValue(given)}: the table has ${rowCount} rows`);
  });
}

/** The rows in the order given, in one batch unless they are too large for one. */
export async function takeRows(
  snapshot: Snapshot,
  fields: readonly Field[],
  offsets: readonly number[],
  signal?: AbortSignal,
): Promise<Batch[]> {
  signal?.throwIfAborted();
  if (offsets.length === 0) return [];
  try {
    if (offsets.every((offset, i) => i === 0 || offset > offsets[i - 1]))
      return [await takeAscending(snapshot, fields, offsets, signal)];
    const ascending = [...new Set(offsets)].sort((a, b) => a - b);
    const places = Uint32Array.from(offsets, (offset) => lastAtOrBelow(ascending, offset));
    return [takeColumn(await takeAscending(snapshot, fields, ascending, signal), places)];
  } catch (error) {
    if (!hasCode(error, "LIMIT_EXCEEDED") || offsets.length === 1) throw error;
    const first = await takeRows(snapshot, fields, offsets.slice(0, offsets.length >>> 1), signal);
    return [...first, ...(await takeRows(snapshot, fields, offsets.slice(offsets.length >>> 1), signal))];
  }
}

async function takeAscending(
  snapshot: Snapshot,
  fields: readonly Field[],
  offsets: readonly number[],
  signal?: AbortSignal,
): Promise<Batch> {
  const starts = firstRowsOf(snapshot);
  const groups: { index: number; rows: number[] }[] = [];
  for (const offset of offsets) {
    const index = lastAtOrBelow(starts, offset);
    if (groups.at(-1)?.index !== index) groups.push({ index, rows: [] });
    groups[groups.length - 1].rows.push(offset - starts[index]);
  }
  const batches = await mapLimited(groups, MAX_REQUESTS_IN_FLIGHT, async ({ index, rows }) => {
    const reader = await FragmentReader.open(snapshot, snapshot.state.fragments[index], fields, signal);
    return reader.read(fields, rangesOf(rows.map((row) => physicalRow(reader.deletedRows, row))));
  });
  return concatColumns(batches);
}
