// Time and chance for one run. Nothing else decides what happens next, so a seed repeats its run.
import type { Random } from "../support/random.js";

const START = Date.UTC(2030, 0, 1);

export class Scheduler {
  now = START;
  /** The next one last. */
  private readonly events: { due: number; run: () => unknown }[] = [];

  after(delay: number, run: () => unknown) {
    const due = this.now + delay;
    this.events.splice(this.events.findLastIndex((event) => event.due > due) + 1, 0, { due, run });
  }

  sleep = (delay: number) => new Promise<void>((resolve) => this.after(delay, resolve));

  /** Runs one event at a time, and all that it sets off, until none is left. No two share a millisecond. */
  async drain() {
    for (;;) {
      await new Promise(setImmediate);
      const event = this.events.pop();
      if (!event) return;
      this.now = Math.max(this.now + 1, Math.ceil(event.due));
      await event.run();
    }
  }

  /** Stands in for the clock, the timers and the random numbers of the runtime while `work` runs. */
  async inControl<T>(random: Random, work: () => Promise<T>) {
    const hex = (length: number) => Buffer.from(random.bytes(length)).toString("hex");
    const clock = new Proxy(Date, {
      construct: (real, args) => Reflect.construct(real, args.length > 0 ? args : [this.now]),
      get: (real, key) => (key === "now" ? () => this.now : Reflect.get(real, key)),
    });
    const restorers = [
      replace(globalThis, "Date", clock),
      replace(globalThis, "setTimeout", (run: () => void, delay = 0) => this.after(delay, run)),
      replace(Math, "random", random.fraction),
      replace(crypto, "randomUUID", () => [4, 2, 2, 2, 6].map(hex).join("-")),
      replace(crypto, "getRandomValues", (array: ArrayBufferView) => {
        new Uint8Array(array.buffer, array.byteOffset).set(random.bytes(array.byteLength));
        return array;
      }),
    ];
    try {
      return await work();
    } finally {
      for (const restore of restorers) restore();
    }
  }
}

function replace(owner: object, key: string, value: unknown) {
  const original = Reflect.get(owner, key);
  Reflect.set(owner, key, value);
  return () => Reflect.set(owner, key, original);
}
