// Repeats requests that failed for a reason that may pass.
import { sleep } from "../base/async.js";

export interface RetryOptions {
  /** Repeats after the first attempt. Default: 8, which spans about half a minute. */
  readonly maxRetries?: number;
  /** The longest wait before the first repeat, in milliseconds. It doubles with each, up to 15 s. Default: 100. */
  readonly retryDelay?: number;
}

const MAX_DELAY_MS = 15_000;

/** Timeouts, throttling, and failures of the server other than "not implemented". */
export function isTransientStatus(status: number): boolean {
  return status === 408 || status === 429 || (status >= 500 && status !== 501 && status !== 505);
}

/** `attempt` must read the whole body of its response, so that one that breaks off is repeated too. */
export async function withRetries<T>(
  attempt: () => Promise<T>,
  isTransient: (error: unknown) => boolean,
  { maxRetries = 8, retryDelay = 100 }: RetryOptions,
  signal?: AbortSignal,
): Promise<T> {
  for (let retries = 0; ; retries++) {
    signal?.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      signal?.throwIfAborted();
      if (retries >= maxRetries || !isTransient(error)) throw error;
    }
    // A random share of the wait keeps clients that failed together from returning together.
    await sleep(Math.min(MAX_DELAY_MS, retryDelay * 2 ** retries) * (0.5 + Math.random() / 2), signal);
  }
}
