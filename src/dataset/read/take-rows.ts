// Reads rows by their offsets or their places, fetching only the chunks that hold them.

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
import { fragmentAt, liveRows, rowAt } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { FragmentReader } from "./fragment-reader.js";

/** Positions among the live rows of a table, from 0. */
export type Offsets = Iterable<number | bigint>;

const firstRows = new WeakMap<Snapshot, number[]>();

/** The offset of the first row of each fragment, then the row count. */
function firstRowsOf(snapshot: Snapshot): number[] {
  const starts = firstRows.get(snapshot) ?? startsOf(snapshot.state.fragments.map(liveRows));
  firstRows.set(snapshot, starts);
  return starts;
}

export function checkOffsets(snapshot: Snapshot, offsets: Offsets): Wanted {
  if (typeof offsets !== "object" || offsets === null || !(Symbol.iterator in offsets)) {
    throw invalidInput(`The offsets must be an array of numbers, not ${describeValue(offsets)}`);
  }
  const rowCount = firstRowsOf(snapshot).at(-1) ?? 0;
  const rows = Array.from(offsets, (given) => {
    const offset = typeof given === "bigint" ? Number(given) : given;
    if (Number.isInteger(offset) && offset >= 0 && offset < rowCount) return offset;
    throw invalidInput(`There is no row at offset ${describeValue(given)}: the table has ${rowCount} rows`);
  });
  return { by: "offset", rows };
}

/** Rows by their offsets among the live rows, or by their places. See row-places.ts. */
export interface Wanted {
  readonly by: "offset" | "place";
  readonly rows: readonly number[];
}

/** The rows in the order given, in one batch unless they are too large for one. */
export async function takeRows(
  snapshot: Snapshot,
  fields: readonly Field[],
  { by, rows }: Wanted,
  signal?: AbortSignal,
): Promise<Batch[]> {
  signal?.throwIfAborted();
  if (rows.length === 0) return [];
  try {
    if (rows.every((row, i) => i === 0 || row > rows[i - 1]))
      return [await takeAscending(snapshot, fields, { by, rows }, signal)];
    const ascending = [...new Set(rows)].sort((a, b) => a - b);
    const order = Uint32Array.from(rows, (row) => lastAtOrBelow(ascending, row));
    return [takeColumn(await takeAscending(snapshot, fields, { by, rows: ascending }, signal), order)];
  } catch (error) {
    if (!hasCode(error, "LIMIT_EXCEEDED") || rows.length === 1) throw error;
    const first = await takeRows(snapshot, fields, { by, rows: rows.slice(0, rows.length >>> 1) }, signal);
    return [...first, ...(await takeRows(snapshot, fields, { by, rows: rows.slice(rows.length >>> 1) }, signal))];
  }
}

async function takeAscending(
  snapshot: Snapshot,
  fields: readonly Field[],
  wanted: Wanted,
  signal?: AbortSignal,
): Promise<Batch> {
  const starts = wanted.by === "offset" ? firstRowsOf(snapshot) : undefined;
  const groups: { index: number; rows: number[] }[] = [];
  for (const row of wanted.rows) {
    const index = starts ? lastAtOrBelow(starts, row) : fragmentAt(row);
    if (groups.at(-1)?.index !== index) groups.push({ index, rows: [] });
    groups[groups.length - 1].rows.push(starts ? row - starts[index] : rowAt(row));
  }
  const batches = await mapLimited(groups, MAX_REQUESTS_IN_FLIGHT, async ({ index, rows }) => {
    const reader = await FragmentReader.open(snapshot, snapshot.state.fragments[index], fields, signal);
    return reader.read(fields, rangesOf(starts ? rows.map((row) => physicalRow(reader.deletedRows, row)) : rows));
  });
  return concatColumns(batches);
}
