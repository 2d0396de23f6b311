// How much one 2.x data file can take, so that the native engine can still scan it.
//
// That engine gives each batch of a scan the table's exact types, and never lets a batch span two fragments. So the
// values of a dictionary column in a file must fit its keys, and the rows of a batch must fit 32-bit offsets.
import { MiB, viewOf } from "../../base/bytes.js";
import { murmur3 } from "../../codec/murmur3.js";
import { type Batch, type Column, hasNulls } from "../../column/column.js";
import { usedItems } from "../../column/concat.js";
import { asScalars, buildDictionary, indexCapacity, type ScalarColumn } from "../../column/dictionary.js";
import { sliceColumn } from "../../column/select.js";
import { type FileVersion, LEGACY } from "../../file/version.js";
import { childPath } from "../../input/bad-value.js";
import { formatType } from "../../schema/type-text.js";
import { type DataType, type Field, hasNarrowKeys, isBlob, storedChildrenOf } from "../../schema/types.js";

/** The rows in a batch of a native scan on a bucket. On a disk it has half as many. */
export const BATCH_ROWS = 16384;
const MAX_OFFSET = 2 ** 31 - 1;
/** Small pieces are counted together up to this size. */
const STRETCH = { rows: 256, span: 8 * MiB };

/** A nested column, and the way to it from a batch. */
export interface Part {
  readonly field: Field;
  readonly path: string;
  of(batch: Batch): Column;
}

/** All fields at any depth, but not those inside blobs. */
export function partsOf(fields: readonly Field[], parent?: Part): Part[] {
  return fields.flatMap((field, i) => {
    const of = (batch: Batch): Column => childOf(parent ? parent.of(batch) : batch, i);
    const part = { field, path: childPath(parent?.path ?? "", field.name), of };
    return isBlob(field.type) ? [] : [part, ...partsOf(storedChildrenOf(field.type), part)];
  });
}

function childOf(column: Column, place: number): Column {
  if (column.layout === "struct") return column.children[place];
  if (column.layout === "list") return usedItems(column);
  if (column.layout === "fixedList") return column.items;
  throw new TypeError(`A ${column.layout} column has no children`);
}

export function hasNarrowOffsets(type: DataType): boolean {
  return type.kind === "map" || ("large" in type && !type.large);
}

/** The bytes or items of a column that has offsets. */
function spanOf(column: Column): number {
  return "offsets" in column ? column.offsets[column.length] - column.offsets[0] : 0;
}

/** Counts up what a column of a file holds. */
export interface Tally {
  /** Gives the function that counts the rows in, or undefined if they do not fit. */
  prepare(column: Column, rows: number): (() => void) | undefined;
}

export class KeyTally implements Tally {
  /** Hashes of 53 bits stand for the values, which may be large. */
  private readonly seen = new Set<number>();

  constructor(
    private readonly capacity: number,
    private readonly nullTakesKey: boolean,
  ) {}

  prepare(column: Column): (() => void) | undefined {
    const values = buildDictionary(asScalars(column), this.capacity)?.values;
    if (!values) return undefined;
    const all = [...hashesOf(values), ...(this.nullTakesKey && hasNulls(column) ? [-1] : [])];
    const fresh = all.filter((hash) => !this.seen.has(hash));
    if (this.seen.size + fresh.length > this.capacity) return undefined;
    return () => {
      for (const hash of fresh) this.seen.add(hash);
    };
  }
}

function hashesOf(values: ScalarColumn): number[] {
  const view = viewOf(values.bytes);
  const startOf = (row: number): number => (values.layout === "fixed" ? row * values.width : values.offsets[row]);
  return Array.from({ length: values.length }, (_, row) => {
    const [start, end] = [startOf(row), startOf(row + 1)];
    return (murmur3(view, start, end) >>> 0) * 2 ** 21 + (murmur3(view, Math.min(start + 1, end), end) >>> 11);
  });
}

/** Adds up the last rows by stretches. One that a batch holds only in part counts in full or not at all. */
export class OffsetTally implements Tally {
  private stretches: { rows: number; span: number }[] = [];

  constructor(
    private readonly batchRows: number,
    private readonly partial: "counts" | "is left out",
  ) {}

  prepare(column: Column, rows: number): (() => void) | undefined {
    const { stretches, batchRows } = this;
    const span = spanOf(column);
    let [first, rowsBefore, spanBefore] = [stretches.length, 0, 0];
    while (first > 0) {
      const earlier = stretches[first - 1];
      if (this.partial === "counts" ? rowsBefore >= batchRows : rowsBefore + earlier.rows + rows > batchRows) break;
      [first, rowsBefore, spanBefore] = [first - 1, rowsBefore + earlier.rows, spanBefore + earlier.span];
    }
    if (spanBefore + span > MAX_OFFSET) return undefined;
    return () => {
      this.stretches = stretches.slice(first);
      const last = this.stretches.at(-1);
      if (last && last.rows + rows <= STRETCH.rows && last.span + span <= STRETCH.span) {
        last.rows += rows;
        last.span += span;
      } else this.stretches.push({ rows, span });
    };
  }
}

export class FileCapacity {
  /** Why the last rows that were turned away did not fit, and what helps. */
  problem = "";
  private readonly tallies: { part: Part; tally: Tally; problem: string }[] = [];

  constructor(fields: readonly Field[], version: FileVersion) {
    // A LEGACY table has one dictionary for all files, and is read in row groups, which are small.
    for (const part of version === LEGACY ? [] : partsOf(fields)) {
      const { type } = part.field;
      const add = (tally: Tally, problem: string): void =>
        void this.tallies.push({ part, tally, problem: `Column "${part.path}" ${problem}` });
      if (hasNarrowKeys(type)) {
        add(
          new KeyTally(indexCapacity(type.index), version === "2.0"),
          `has more distinct values in one fragment than ${formatType(type.index)} keys can tell apart. Use wider keys`,
        );
      } else if (hasNarrowOffsets(type)) {
        add(
          new OffsetTally(BATCH_ROWS, "counts"),
          `has more in ${BATCH_ROWS} rows of one fragment than 32-bit offsets can address. Use a large type or a blob`,
        );
      }
    }
  }

  /** Counts in as many of the first rows as fit, and says how many. The work is in proportion to that number. */
  admit(batch: Batch): number {
    let [taken, isNearLimit] = [0, false];
    for (let step = 1024; step > 0 && taken < batch.length; ) {
      const rows = sliceColumn(batch, taken, Math.min(batch.length, taken + step));
      if (this.admitAll(rows)) {
        taken += rows.length;
        if (!isNearLimit) step *= 2;
      } else [step, isNearLimit] = [rows.length >> 1, true];
    }
    return taken;
  }

  private admitAll(rows: Batch): boolean {
    const steps: (() => void)[] = [];
    for (const { part, tally, problem } of this.tallies) {
      const step = tally.prepare(part.of(rows), rows.length);
      if (!step) {
        this.problem = problem;
        return false;
      }
      steps.push(step);
    }
    for (const step of steps) step();
    return true;
  }
}
