// Time zones, with the rules that the runtime has in `Intl`.
import { invalidInput } from "../base/errors.js";
import { remembering } from "../base/remembering.js";
import { MS_PER_DAY, NANOS_PER } from "../column/temporal.js";
import { childrenOf, type DataType, type TimeUnit, withChildren } from "../schema/types.js";
import { add, divide, multiply } from "./exact.js";
import type { Exact } from "./vector.js";

/** The seconds by which the clocks of a zone are ahead of UTC, at so many milliseconds since 1970. */
export type Zone = (ms: number) => number;

const OFFSET = /^(?:UTC?|GMT|Z)?(?:([+\u2212-])(\d\d?)(?::?(\d\d?)(?::?(\d\d))?)?)?$/;

function fixedOffset(name: string): number | undefined {
  const [whole, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(name) ?? [];
  const offset = 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
  if (!whole || Number(minutes) > 59 || offset > 18 * 3600) return undefined;
  return sign === "+" ? offset : 0 - offset;
}

/** Takes a name such as "Europe/Berlin", or an offset such as "+05:30". */
export const zoneNamed = remembering((name: string): Zone => {
  const fixed = fixedOffset(name);
  if (fixed !== undefined) return () => fixed;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  } catch {
    throw invalidInput(`${JSON.stringify(name.slice(0, 80))} is not a time zone`);
  }
  const lookUp: Zone = (ms) => {
    const offset = Math.abs(ms) <= 864e13 ? fixedOffset(format.format(ms).replace(/.* /, "")) : undefined;
    if (offset === undefined) throw invalidInput("A date lies beyond the calendar");
    return offset;
  };
  // Asking Intl is slow, and on most days the clocks do not change.
  const atStartOf = remembering((day: number) => lookUp(day * MS_PER_DAY));
  return (ms) => {
    const day = Math.floor(ms / MS_PER_DAY);
    return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : lookUp(ms);
  };
});

/** The offset when the clocks show `ms`. A time that they skip or repeat gets the offset from before the change. */
function offsetOfClock(zone: Zone, ms: number): number {
  const [before, after] = [zone(ms - MS_PER_DAY), zone(ms + MS_PER_DAY)];
  return zone(ms - 1000 * before) !== before && zone(ms - 1000 * after) === after ? after : before;
}

function shifted(count: Exact, unit: TimeUnit, secondsAt: Zone): Exact {
  const perSecond = Number(NANOS_PER.s / NANOS_PER[unit]);
  return add(count, multiply(secondsAt(1000 * Number(divide(count, perSecond, "floor"))), perSecond));
}

/** What the clocks of a zone show at an instant, as a count since they showed 1970. */
export function clockAt(instant: Exact, unit: TimeUnit, zone: Zone): Exact {
  return shifted(instant, unit, zone);
}

export function instantAt(clock: Exact, unit: TimeUnit, zone: Zone): Exact {
  return shifted(clock, unit, (ms) => -offsetOfClock(zone, ms));
}

/** Undefined where clock and instant are the same count. */
export function zoneOf(type: DataType): Zone | undefined {
  return type.kind === "timestamp" && type.zone && type.zone !== "UTC" ? zoneNamed(type.zone) : undefined;
}

/** The same instants, with the calendar of UTC. A type without other zones stays the same object. */
export function inUtc(type: DataType): DataType {
  if (type.kind === "timestamp") return type.zone && type.zone !== "UTC" ? { ...type, zone: "UTC" } : type;
  const before = childrenOf(type);
  const children = before.map((child) => ({ ...child, type: inUtc(child.type) }));
  return children.every((child, i) => child.type === before[i].type) ? type : withChildren(type, children);
}

/** "Z", or such as "-05:00". */
export function formatOffset(seconds: number): string {
  const clock = new Date(1000 * Math.abs(seconds)).toISOString().slice(11, 16);
  return seconds === 0 ? "Z" : `${seconds < 0 ? "-" : "+"}${clock}`;
}
