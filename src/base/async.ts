// Small tools for promises and abort signals.

/** One listener for each signal serves all who wait on it, since runtimes warn of a leak at eleven. */
const waitersBySignal = new WeakMap<AbortSignal, Set<(reason: unknown) => void>>();

function waitersOf(signal: AbortSignal): Set<(reason: unknown) => void> {
  const known = waitersBySignal.get(signal);
  if (known) return known;
  const waiters = new Set<(reason: unknown) => void>();
  waitersBySignal.set(signal, waiters);
  signal.addEventListener("abort", () => {
    for (const reject of waiters) reject(signal.reason);
  });
  return waiters;
}

/** Settles as `work` does, or rejects with the signal's reason as soon as it aborts. */
export function abortable<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  const waiters = waitersOf(signal);
  return new Promise((resolve, reject) => {
    if (signal.aborted) reject(signal.reason);
    waiters.add(reject);
    work.then(resolve, reject).finally(() => waiters.delete(reject));
  });
}

export async function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  await abortable(new Promise((resolve) => setTimeout(resolve, ms)), signal);
}

/** Marks a promise that will be awaited later, so that an early rejection does not count as unhandled. */
export function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(ignore);
  return promise;
}

/** Loads a module on first use. A repeated `import()` would take far longer than the calls that it leads to. */
export function lazily<T>(load: () => Promise<T>): () => T | Promise<T> {
  let loaded: T | undefined;
  return () =>
    loaded ??
    load().then((module) => {
      loaded = module;
      return module;
    });
}

/** For clean-up whose own failure must not hide the error that led to it. */
export function ignore(): void {}

/** Runs at most a fixed number of tasks at once, in order of arrival. */
export class Limiter {
  private readonly waiting: (() => void)[] = [];

  constructor(private free: number) {}

  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await task();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }
}

/** `Promise.all` over a map, with few tasks in flight. After a failure no new task starts, and the others are awaited. */
export async function mapLimited<T, R>(
  items: readonly T[],
  limit: number,
  task: (item: T) => Promise<R>,
): Promise<R[]> {
  const results = new Array<R>(items.length);
  const failures: unknown[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    try {
      for (let i = next++; i < items.length; i = next++) results[i] = await task(items[i]);
    } catch (error) {
      next = items.length;
      failures.push(error);
    }
  };
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, work));
  if (failures.length > 0) throw failures[0];
  return results;
}

/**
 * A check to await between steps of long work. Work that never waits for I/O would keep the timer or handler that
 * aborts it from ever running, so the check steps aside for the event loop now and then.
 */
export function abortCheck(signal: AbortSignal | undefined, alwaysPauses = false): () => Promise<void> {
  let lastPause = Date.now();
  return async () => {
    if ((signal || alwaysPauses) && Date.now() - lastPause > 50) {
      await sleep(0);
      lastPause = Date.now();
    }
    signal?.throwIfAborted();
  };
}

/** `Array.fromAsync`, which Node 20 lacks. */
export async function collect<T>(items: AsyncIterable<T> | Iterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
