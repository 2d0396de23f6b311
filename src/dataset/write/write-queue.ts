// Lets a source run ahead of its consumer.
import { ignore } from "../../base/async.js";

/**
 * The source's items, of which up to `depth` are made in advance. Its failure comes out at the next step, before any
 * that wait. When the consumer stops, the source is not asked again; closing it is left to its owner.
 */
export async function* queued<T>(source: AsyncIterator<T>, depth: number): AsyncGenerator<T> {
  const ready: T[] = [];
  let ending: { readonly error: unknown } | "done" | undefined;
  let isWanted = true;
  // At any time, at most one side waits for the other.
  let wake: () => void = ignore;
  const change = (): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
    });

  async function produce(): Promise<void> {
    try {
      while (isWanted && !ending) {
        if (ready.length >= depth) {
          await change();
          continue;
        }
        const step = await source.next();
        if (step.done) ending = "done";
        else ready.push(step.value);
        wake();
      }
    } catch (error) {
      ending = { error };
      wake();
    }
  }

  void produce();
  try {
    for (;;) {
      if (typeof ending === "object") throw ending.error;
      if (ready.length > 0) {
        const [item] = ready.splice(0, 1);
        wake();
        yield item;
      } else if (ending) return;
      else await change();
    }
  } finally {
    isWanted = false;
    wake();
  }
}
