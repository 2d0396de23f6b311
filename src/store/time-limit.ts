// Neither fetch nor any of the SDKs gives up on a silent connection by default.
import { abortable } from "../base/async.js";

const MAX_TIMER_MS = 2 ** 31 - 1;
const MS_PER_UNIT: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** A request that stalled, or a response that ended early. */
export class BrokenTransfer extends Error {}

/** The milliseconds in a storage option such as "30s". Undefined for other text. */
export function parseDuration(text: string): number | undefined {
  const [, amount, unit] = /^([1-9]\d*) ?(ms|s|m|h)$/.exec(text) ?? [];
  return amount ? Number(amount) * MS_PER_UNIT[unit] : undefined;
}

/** Aborts `request` when `outer` does, or after `ms` without a call of `onProgress`. */
export async function withTimeLimit<T>(
  request: (signal: AbortSignal, onProgress: () => void) => Promise<T>,
  ms: number,
  outer: AbortSignal | undefined,
): Promise<T> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restart = (): void => {
    clearTimeout(timer);
    if (controller.signal.aborted) return;
    const giveUp = (): void => controller.abort(new BrokenTransfer(`no answer within ${Math.round(ms)} ms`));
    timer = setTimeout(giveUp, Math.min(ms, MAX_TIMER_MS));
  };
  restart();
  try {
    return await abortable(abortable(request(controller.signal, restart), controller.signal), outer);
  } catch (error) {
    if (outer?.aborted) controller.abort(outer.reason);
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    clearTimeout(timer);
  }
}
