// What the fuzzers accept: data, or a LanceError that no failed allocation caused.
import { LanceError } from "../../src/base/errors.js";
import type { Random } from "../support/random.js";

/** Runs one case. It throws if it finds a fault, and tells `note` what it is about to try. */
export type Target = (random: Random, note: (text: string) => void) => Promise<unknown>;

/** The result of `work`, or undefined if it was refused in the proper way. */
export async function attempt<T>(work: () => T | Promise<T>) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof LanceError)) throw error;
    for (let link: unknown = error; link instanceof Error; link = link.cause) {
      // Inputs are small, so that no honest size passes the memory cap or fills the stack.
      if (/There is no memory|^Array buffer allocation failed|^Maximum call stack/.test(link.message)) throw link;
    }
    return undefined;
  }
}

export async function drain(items: AsyncIterable<unknown>) {
  for await (const _ of items);
}
