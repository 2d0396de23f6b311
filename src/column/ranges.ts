// Sets of rows as ranges. Every list of ranges is ascending, and no two of them overlap.
import { lastAtOrBelow } from "../base/binary-search.js";
import type { Column } from "./column.js";
import { allocateIndices, sliceColumn, takeColumn } from "./select.js";

export interface Range {
  readonly start: number;
  /** The first position past the range. */
  readonly end: number;
}

export function countIn(ranges: readonly Range[]): number {
  let count = 0;
  for (const { start, end } of ranges) count += end - start;
  return count;
}

/** Appends a range, joined to the last one if they touch or overlap. */
export function addRange(ranges: Range[], start: number, end: number): void {
  const last = ranges.length > 0 && ranges[ranges.length - 1];
  if (last && start <= last.end) ranges[ranges.length - 1] = { start: last.start, end: Math.max(end, last.end) };
  else if (end > start) ranges.push({ start, end });
}

export function rangesOf(ascending: ArrayLike<number>): Range[] {
  const ranges: Range[] = [];
  for (let first = 0, next = 1; first < ascending.length; first = next++) {
    while (next < ascending.length && ascending[next] === ascending[next - 1] + 1) next++;
    ranges.push({ start: ascending[first], end: ascending[next - 1] + 1 });
  }
  return ranges;
}

export function positionsIn(ranges: readonly Range[]): Uint32Array {
  const positions = allocateIndices(countIn(ranges));
  let count = 0;
  for (const { start, end } of ranges) for (let at = start; at < end; at++) positions[count++] = at;
  return positions;
}

export function scaleRanges(ranges: readonly Range[], factor: number): readonly Range[] {
  return factor === 1 ? ranges : ranges.map(({ start, end }) => ({ start: start * factor, end: end * factor }));
}

/** A view for one range, and a copy for several. */
export function selectRanges<C extends Column>(column: C, ranges: readonly Range[]): C {
  if (ranges.length === 1) return sliceColumn(column, ranges[0].start, ranges[0].end);
  return takeColumn(column, positionsIn(ranges));
}

/** Where each of some pieces starts when they are laid end to end, followed by where the last one ends. */
export function startsOf(lengths: readonly number[]): number[] {
  const starts = [0];
  for (const length of lengths) starts.push(starts[starts.length - 1] + length);
  return starts;
}

/** Cuts ranges, which must end within `starts`, into the parts that they touch, each counted from its own start. */
export function splitRanges(ranges: readonly Range[], starts: ArrayLike<number>): { part: number; ranges: Range[] }[] {
  const parts: { part: number; ranges: Range[] }[] = [];
  let inPart: Range[] = [];
  let partStart = 0;
  let partEnd = 0;
  for (const { start, end } of ranges) {
    for (let at = start; at < end; at = partEnd) {
      if (at >= partEnd) {
        const part = lastAtOrBelow(starts, at);
        [inPart, partStart, partEnd] = [[], starts[part], starts[part + 1]];
        parts.push({ part, ranges: inPart });
      }
      inPart.push({ start: at - partStart, end: Math.min(end, partEnd) - partStart });
    }
  }
  return parts;
}
