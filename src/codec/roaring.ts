// The portable format of 32-bit Roaring bitmaps. Values that share their high 16 bits (the key) form a container.
//
//   cookie    u32 12346 and u32 container count; or u16 12347, u16 count - 1 and one "is runs" bit per container
//   headers   u16 key and u16 value count - 1, per container
//   offsets   u32 per container; absent after cookie 12347 with under four containers
//   contents  runs: u16 run count, then u16 start and u16 length - 1 for each
//             otherwise up to 4096 sorted u16 values, or for more a bitmap of 8 KiB

import { allocate, checkedSlice, viewOf } from "../base/bytes.js";
import { corrupt, invalidInput } from "../base/errors.js";

const COOKIE_WITHOUT_RUNS = 12346;
const COOKIE_WITH_RUNS = 12347;
const MIN_CONTAINERS_FOR_OFFSETS = 4;
const MAX_ARRAY_VALUES = 4096;
const BITMAP_BYTES = 8192;

interface Container {
  kind: "array" | "bitmap" | "runs";
  /** The key, shifted into place. */
  base: number;
  count: number;
  start: number;
  end: number;
}

/** The values in ascending order. A bitmap with more than `maxValues` is corrupt. */
export function decodeRoaring(bytes: Uint8Array, maxValues: number = Number.POSITIVE_INFINITY): Uint32Array {
  const view = viewOf(bytes);
  const containers = readContainers(bytes, view);
  const total = containers.reduce((sum, container) => sum + container.count, 0);
  if (total > maxValues) throw corrupt(`Roaring bitmap has ${total} values, expected at most ${maxValues}`);
  const values = new Uint32Array(allocate(total * 4).buffer);
  let written = 0;
  for (const container of containers) {
    const end = EXPANDERS[container.kind](view, container, values, written);
    if (end - written !== container.count) throw corrupt("Roaring container does not hold its stated count");
    written = end;
  }
  return values;
}

/** The bytes that the bitmap at the start of `bytes` takes. */
export function roaringSize(bytes: Uint8Array): number {
  return readContainers(bytes, viewOf(bytes)).at(-1)?.end ?? 8;
}

function readContainers(bytes: Uint8Array, view: DataView): Container[] {
  checkedSlice(bytes, 0, 8);
  const hasRuns = view.getUint16(0, true) === COOKIE_WITH_RUNS;
  if (!hasRuns && view.getUint32(0, true) !== COOKIE_WITHOUT_RUNS) throw corrupt("Not a Roaring bitmap");
  const containerCount = hasRuns ? view.getUint16(2, true) + 1 : view.getUint32(4, true);
  const headersStart = hasRuns ? 4 + Math.ceil(containerCount / 8) : 8;
  const hasOffsets = !hasRuns || containerCount >= MIN_CONTAINERS_FOR_OFFSETS;
  let at = headersStart + containerCount * (hasOffsets ? 8 : 4);
  checkedSlice(bytes, 0, at);

  const containers: Container[] = [];
  for (let index = 0; index < containerCount; index++) {
    const base = view.getUint16(headersStart + 4 * index, true) * 0x10000;
    const count = view.getUint16(headersStart + 4 * index + 2, true) + 1;
    if (index > 0 && base <= containers[index - 1].base) throw corrupt("Roaring containers are out of order");
    let container: Container;
    if (hasRuns && (view.getUint8(4 + (index >> 3)) >> (index & 7)) & 1) {
      checkedSlice(bytes, 0, at + 2);
      container = { kind: "runs", base, count, start: at + 2, end: at + 2 + 4 * view.getUint16(at, true) };
    } else {
      container = plainContainer(base, count, at);
    }
    at = container.end;
    checkedSlice(bytes, 0, at);
    containers.push(container);
  }
  return containers;
}

function plainContainer(base: number, count: number, start: number): Container {
  return count > MAX_ARRAY_VALUES
    ? { kind: "bitmap", base, count, start, end: start + BITMAP_BYTES }
    : { kind: "array", base, count, start, end: start + 2 * count };
}

/** Writes a container's values from `first` on, and returns the end. */
type Expander = (view: DataView, container: Container, values: Uint32Array, first: number) => number;

const EXPANDERS: Record<Container["kind"], Expander> = { array: expandArray, bitmap: expandBitmap, runs: expandRuns };

function expandArray(view: DataView, { base, start, end }: Container, values: Uint32Array, first: number): number {
  let written = first;
  let previous = -1;
  for (let at = start; at < end; at += 2) {
    const low = view.getUint16(at, true);
    if (low <= previous) throw corrupt("Roaring values are out of order");
    values[written++] = base | low;
    previous = low;
  }
  return written;
}

function expandBitmap(view: DataView, { base, start }: Container, values: Uint32Array, first: number): number {
  let written = first;
  for (let at = 0; at < BITMAP_BYTES; at += 4) {
    for (let bits = view.getInt32(start + at, true); bits !== 0; bits &= bits - 1) {
      values[written++] = base | (at * 8 + 31 - Math.clz32(bits & -bits));
    }
  }
  return written;
}

function expandRuns(view: DataView, { base, start, end }: Container, values: Uint32Array, first: number): number {
  let written = first;
  let previous = -1;
  for (let at = start; at < end; at += 4) {
    const runStart = view.getUint16(at, true);
    const runLast = runStart + view.getUint16(at + 2, true);
    if (runStart <= previous || runLast > 0xffff) throw corrupt("Roaring runs overlap");
    for (let low = runStart; low <= runLast; low++) values[written++] = base | low;
    previous = runLast;
  }
  return written;
}

/** Writes array and bitmap containers only, which every reader understands. */
export function encodeRoaring(sorted: Uint32Array): Uint8Array {
  const containers: Container[] = [];
  let contentBytes = 0;
  for (let first = 0, next = 1; first < sorted.length; next++) {
    if (next < sorted.length) {
      if (sorted[next] <= sorted[next - 1]) throw invalidInput("Roaring values must be strictly ascending");
      if (sorted[next] >>> 16 === sorted[first] >>> 16) continue;
    }
    const container = plainContainer((sorted[first] >>> 16) * 0x10000, next - first, contentBytes);
    containers.push(container);
    contentBytes = container.end;
    first = next;
  }

  const offsetsStart = 8 + 4 * containers.length;
  const contentStart = offsetsStart + 4 * containers.length;
  const out = allocate(contentStart + contentBytes);
  const view = viewOf(out);
  view.setUint32(0, COOKIE_WITHOUT_RUNS, true);
  view.setUint32(4, containers.length, true);
  let first = 0;
  for (const [index, { kind, base, count, start }] of containers.entries()) {
    const at = contentStart + start;
    view.setUint16(8 + 4 * index, base >>> 16, true);
    view.setUint16(8 + 4 * index + 2, count - 1, true);
    view.setUint32(offsetsStart + 4 * index, at, true);
    for (let done = 0; done < count; done++) {
      const low = sorted[first + done] & 0xffff;
      if (kind === "array") view.setUint16(at + 2 * done, low, true);
      else out[at + (low >> 3)] |= 1 << (low & 7);
    }
    first += count;
  }
  return out;
}
