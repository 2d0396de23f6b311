// Every form of input as one sequence of items: rows, record batches, tables, or arrays of those.
import { abortable, ignore } from "../base/async.js";
import { invalidInput } from "../base/errors.js";
import { describeValue, isMap, isRecord } from "./bad-value.js";
import { isRecordBatch, isTable, type RecordBatchLike, type TableLike } from "./from-arrow.js";

/** What a write accepts. Each `object` is a row, a record batch, or an array of them. */
export type WriteData = TableLike | RecordBatchLike | Iterable<object> | AsyncIterable<object> | ReadableStream<object>;

type Step = { readonly done?: boolean; readonly value?: unknown };

export interface Items {
  /** Whether all items exist already. If not, the source may reuse an item's memory for the next one. */
  readonly isComplete: boolean;
  /** A synchronous source answers at once, which spares an await for each row. */
  next(): Step | Promise<Step>;
  /** Tells a source that was not read to its end to let go of what it holds. Never rejects. */
  close(): Promise<void>;
}

export function openItems(data: WriteData, signal: AbortSignal | undefined): Items {
  if (isTable(data) || isRecordBatch(data)) return fromIterator([data].values(), true);
  // A Set is copied, as an array is.
  if (data instanceof Set) return fromIterator([...data].values(), false);
  const usable = typeof data === "object" && data !== null && !ArrayBuffer.isView(data) && !isMap(data);
  if (usable && Array.isArray(data)) return fromIterator(data.values(), true);
  if (usable && "getReader" in data) {
    const reader = data.getReader();
    return fromAsync(
      () => reader.read(),
      () => reader.cancel(),
      signal,
    );
  }
  if (usable && Symbol.asyncIterator in data) {
    const iterator = data[Symbol.asyncIterator]();
    return fromAsync(
      () => iterator.next(),
      () => iterator.return?.(),
      signal,
    );
  }
  if (usable && Symbol.iterator in data) return fromIterator(data[Symbol.iterator](), false);
  const hint = isRecord(data) ? ". Put a single row in an array" : "";
  throw invalidInput(
    `The data must be an Arrow table, or rows or record batches to iterate, not ${describeValue(data)}${hint}`,
  );
}

function fromIterator(iterator: Iterator<unknown>, isComplete: boolean): Items {
  const close = async (): Promise<void> => void iterator.return?.();
  return { isComplete, next: () => iterator.next(), close: () => close().catch(ignore) };
}

function fromAsync(next: () => Step | Promise<Step>, close: () => unknown, signal: AbortSignal | undefined): Items {
  let isWaiting = false;
  const pull = async (): Promise<Step> => {
    isWaiting = true;
    try {
      return await next();
    } finally {
      isWaiting = false;
    }
  };
  return {
    isComplete: false,
    next: () => abortable(pull(), signal),
    async close(): Promise<void> {
      const closing = (async () => void (await close()))().catch(ignore);
      // A generator cannot return while it is stuck in a step, and that step may never end.
      if (!isWaiting) await closing;
    },
  };
}
