// What a plain value cannot show travels with it, unseen, so that a row which was read goes back in unchanged.
//
// The keys are in the global registry, so that every copy of the library in a process knows them.
import { floorDivide, NANOS_PER } from "./temporal.js";

const NANOS = Symbol.for("lance-ts.nanos");
const STORED = Symbol.for("lance-ts.stored");

/** Gives a Date the moment, in nanoseconds, of which it shows the whole milliseconds. */
export function withNanos(date: Date, nanos: bigint | undefined): Date {
  return nanos === undefined ? date : Object.defineProperty(date, NANOS, { value: nanos });
}

/** Undefined unless the Date has digits below a millisecond, and was not changed since it was read. */
export function nanosOf(date: Date): bigint | undefined {
  const nanos: unknown = Reflect.get(date, NANOS);
  return typeof nanos === "bigint" && Number(floorDivide(nanos, NANOS_PER.ms)) === date.getTime() ? nanos : undefined;
}

/** Marks a vector whose null elements come from a table. In any other, a null is taken for a mistake. */
export function asStored<T extends object>(vector: T): T {
  return Object.defineProperty(vector, STORED, { value: true });
}

export function isStored(vector: object): boolean {
  return STORED in vector;
}
