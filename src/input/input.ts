// A user's data, first as a schema and then as batches that conform to the table's schema.

import { abortCheck } from "../base/async.js";
import { MiB } from "../base/bytes.js";
import { invalidInput } from "../base/errors.js";
import type { Batch } from "../column/column.js";
import { copyColumns } from "../column/concat.js";
import { toSchema } from "../schema/arrow.js";
import type { DataType, Field, Schema } from "../schema/types.js";
import { atRow } from "./bad-value.js";
import { conformBatch } from "./conform.js";
import { copyValue } from "./copy.js";
import {
  type Dictionaries,
  importRecordBatch,
  isRecordBatch,
  isTable,
  type RecordBatchLike,
  type TableLike,
} from "./from-arrow.js";
import { SchemaInference } from "./infer.js";
import { type Items, openItems, type WriteData } from "./items.js";
import { RowBuilder } from "./nested-builders.js";

const SAMPLE_ROWS = 8192;
const SAMPLE_BYTES = 64 * MiB;
/** A batch of rows ends early at this size. */
const BATCH_BYTES = 4 * MiB;

const END = Symbol("end");
const ENOUGH = Symbol("enough");

type Stop = typeof END | typeof ENOUGH | TableLike | RecordBatchLike;

/** What a write takes its rows from. */
export type RowSource = Pick<Input, "inferSchema" | "batches">;

export class Input {
  private readonly items: Items;
  /** Items that were pulled but not yet consumed: the sample, or the rest of an array that came as one item. */
  private pending: readonly unknown[] = [];
  private pendingPosition = 0;
  private isExhausted = false;

  /** `isReused` says that the memory of the data may change as soon as its batches were taken. */
  constructor(
    data: WriteData,
    private readonly signal?: AbortSignal,
    private readonly isReused = false,
  ) {
    // An array needs no iterator. It is copied, with its pages, since the caller may empty it at once.
    this.items = openItems(Array.isArray(data) ? NOTHING : data, signal);
    if (Array.isArray(data))
      [this.pending, this.isExhausted] = [data.some(Array.isArray) ? data.flat() : data.slice(), true];
  }

  /** The schema of the first Arrow item, or else one inferred from rows. Call it at most once, before `batches`. */
  async inferSchema(
    implied: (column: string) => DataType | undefined = () => undefined,
    declared: readonly Field[] = [],
  ): Promise<Schema> {
    const { isComplete } = this.items;
    const inference = new SchemaInference(implied, declared);
    const sample: unknown[] = [];
    const sampled = { bytes: 0 };
    const last = await this.takeRows((row) => {
      try {
        inference.observe(row);
      } catch (error) {
        throw atRow(error, sample.length);
      }
      sample.push(isComplete ? row : copyValue(row, sampled));
      return isComplete || (sample.length < SAMPLE_ROWS && sampled.bytes < SAMPLE_BYTES);
    });
    const arrow = typeof last === "symbol" ? undefined : last;
    // Not `concat`, which V8 makes slow everywhere once Arrow has used Symbol.isConcatSpreadable.
    this.pending = [...sample, ...(arrow ? [arrow] : []), ...this.pending.slice(this.pendingPosition)];
    this.pendingPosition = 0;
    if (sample.length > 0) return inference.finish();
    if (arrow) return toSchema(arrow.schema);
    throw invalidInput("The data is empty, so its columns are unknown. Pass a schema");
  }

  /** Whether there is neither a row nor an Arrow item. Call it first, if at all. */
  async isEmpty(): Promise<boolean> {
    const pulled = this.pull();
    const item = pulled instanceof Pulling ? await pulled.item : pulled;
    if (item === END) return true;
    [this.pending, this.pendingPosition] = [[item, ...this.pending.slice(this.pendingPosition)], 0];
    return false;
  }

  /**
   * No batch is empty, and none changes after it was handed out. Messages count rows from `firstRow`.
   * `see` gets each row or Arrow item before the batches that come of it.
   */
  async *batches(
    schema: Schema,
    batchSize: number,
    firstRow = 0,
    see?: (item: unknown) => void,
  ): AsyncGenerator<Batch> {
    const rows = new RowBuilder(schema.fields);
    const checkAbort = abortCheck(this.signal);
    const isStable = this.items.isComplete && !this.isReused;
    const shared: Dictionaries = new WeakMap();
    let rowCount = firstRow;
    const append = (row: unknown): boolean => {
      try {
        rows.append(row);
      } catch (error) {
        throw atRow(error, rowCount);
      }
      see?.(row);
      rowCount++;
      return rows.length < batchSize && rows.byteSize < BATCH_BYTES;
    };
    for (;;) {
      const item = await this.takeRows(append);
      await checkAbort();
      if (rows.length > 0) yield rows.finish();
      if (item === END) return;
      if (item === ENOUGH) continue;
      see?.(item);
      for (const batch of conformArrow(item, schema, rowCount, isStable ? shared : new WeakMap())) {
        rowCount += batch.length;
        yield isStable ? batch : copyColumns([batch]);
        await checkAbort();
      }
    }
  }

  async close(): Promise<void> {
    if (!this.isExhausted) await this.items.close();
    this.isExhausted = true;
  }

  /** Hands rows to `take` for as long as it returns true, and gives what ended that. */
  private async takeRows(take: (row: unknown) => boolean): Promise<Stop> {
    let stop = this.takeReadyRows(this.pull(), take);
    while (stop instanceof Pulling) stop = this.takeReadyRows(await stop.item, take);
    return stop;
  }

  /** The loop over rows is kept out of async functions, which engines optimize less well. */
  private takeReadyRows(first: unknown, take: (row: unknown) => boolean): Stop | Pulling {
    for (let item = first; ; item = this.pull()) {
      if (item === END || item instanceof Pulling || isTable(item) || isRecordBatch(item)) return item;
      if (!take(item)) return ENOUGH;
    }
  }

  /** The next row or Arrow item, END, or a Pulling to await. */
  private pull(): unknown {
    for (;;) {
      if (this.pendingPosition < this.pending.length) return this.pending[this.pendingPosition++];
      if (this.isExhausted) return END;
      this.pending = NOTHING;
      const step = this.items.next();
      if (step instanceof Promise) return new Pulling(this.pullAfter(step));
      if (!this.queue(step)) return step.value;
    }
  }

  private async pullAfter(first: Promise<{ done?: boolean; value?: unknown }>): Promise<unknown> {
    const step = await first;
    if (!this.queue(step)) return step.value;
    const pulled = this.pull();
    return pulled instanceof Pulling ? pulled.item : pulled;
  }

  /** Takes care of a step that is not itself an item: the end, or a page of rows as cursors give them. */
  private queue({ done, value }: { done?: boolean; value?: unknown }): boolean {
    if (done) this.isExhausted = true;
    else if (Array.isArray(value)) [this.pending, this.pendingPosition] = [value, 0];
    else return false;
    return true;
  }
}

const NOTHING: readonly object[] = [];

/** Tells a wait for the source from an item that happens to be a promise, which is a mistake to report. */
class Pulling {
  constructor(readonly item: Promise<unknown>) {}
}

function* conformArrow(
  item: TableLike | RecordBatchLike,
  schema: Schema,
  firstRow: number,
  dictionaries: Dictionaries,
): Generator<Batch> {
  const own = toSchema(item.schema);
  let row = firstRow;
  try {
    for (const recordBatch of isTable(item) ? item.batches : [item]) {
      for (const batch of importRecordBatch(recordBatch, own, dictionaries)) {
        yield conformBatch(batch, own.fields, schema.fields);
        row += batch.length;
      }
    }
  } catch (error) {
    throw atRow(error, row);
  }
}
