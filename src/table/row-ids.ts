// Stable row ids, and the versions at which rows were made and last changed. A fragment holds one of each per row.
import { checkBufferSize, EMPTY_BYTES, packUints, readUint } from "../base/bytes.js";
import { corrupt, unsupported } from "../base/errors.js";
import { decodeMessage, encodeMessage, pb, required, toNumber, type WireInt } from "../base/protobuf.js";
import { countIn, type Range, rangesOf } from "../column/ranges.js";
import type { Fragment } from "./fragment.js";

type Segment = pb.Segment.$Properties;
type Bounds = { start?: WireInt | null; end?: WireInt | null };

export function decodeRowIds({ id, rowIds, physicalRows }: Fragment): Float64Array {
  if (!rowIds)
    throw unsupported(`The row ids of fragment ${id} are stored outside the manifest, which is not supported`);
  const { segments } = decodeMessage(pb.RowIdSequence, rowIds, "a sequence of row ids");
  return fill(physicalRows, (emit) => {
    for (const segment of segments) forEachIn(segment, physicalRows, emit);
  });
}

/** Tables from before row versions were recorded count every row as made in version 1. */
export function decodeRowVersions(sequence: Uint8Array | undefined, physicalRows: number): Float64Array {
  if (!sequence?.length) return new Float64Array(physicalRows).fill(1);
  const { runs } = decodeMessage(pb.VersionSequence, sequence, "a sequence of row versions");
  return fill(physicalRows, (emit) => {
    for (const run of runs) {
      const version = toNumber(run.version ?? 0);
      forEachIn(required(run.rows, "the rows of a version"), physicalRows, () => emit(version));
    }
  });
}

function fill(length: number, produce: (emit: (value: number) => void) => void): Float64Array {
  checkBufferSize(8 * length);
  const values = new Float64Array(length);
  let count = 0;
  produce((value) => {
    if (count === length) throw corrupt("a fragment has more row ids or versions than rows");
    values[count++] = value;
  });
  if (count < length) throw corrupt("a fragment has fewer row ids or versions than rows");
  return values;
}

function forEachIn(segment: Segment, maxCount: number, emit: (value: number) => void): void {
  const { range, rangeWithHoles, rangeWithBitmap } = segment;
  const bounds: Bounds | null | undefined = range ?? rangeWithHoles ?? rangeWithBitmap;
  if (!bounds) {
    for (const value of integersIn(required(segment.sorted ?? segment.unsorted, "the content of a segment")))
      emit(value);
    return;
  }
  const [start, end] = [toNumber(bounds.start ?? 0), toNumber(bounds.end ?? 0)];
  const holes = new Set(rangeWithHoles?.holes ? integersIn(rangeWithHoles.holes) : []);
  const present = rangeWithBitmap ? (rangeWithBitmap.present ?? EMPTY_BYTES) : undefined;
  if (end - start > (present ? 8 * present.length : maxCount + holes.size))
    throw corrupt("a range of row ids is too long");
  for (let value = start, i = 0; value < end; value++, i++) {
    if (present ? (present[i >>> 3] >> (i & 7)) & 1 : !holes.has(value)) emit(value);
  }
}

function integersIn({ u16, u32, u64 }: pb.IntegerArray.$Properties): number[] {
  const width = u16 ? 2 : u32 ? 4 : 8;
  const base = toNumber((u16 ?? u32)?.base ?? 0);
  const bytes = (u16 ?? u32)?.offsets ?? u64?.values ?? EMPTY_BYTES;
  return Array.from({ length: Math.floor(bytes.length / width) }, (_, i) => base + readUint(bytes, i * width, width));
}

export function encodeRowIdRange(start: number, count: number): Uint8Array {
  return encodeMessage(pb.RowIdSequence, { segments: [{ range: { start, end: start + count } }] });
}

/** About what a segment takes besides its content, and what an id takes in a list. */
const SEGMENT_BYTES = 16;
const LISTED_BYTES = 4;
/** A shorter run is listed, which spares readers a segment. */
const MIN_RANGE = 16;
/** A bitmap of a wider gap takes more than the segments around it. */
const MAX_GAP = 16 * SEGMENT_BYTES;

/** Ids that ascend closely share a bitmap or a list of holes where that is smaller. Other long runs become ranges. */
export function encodeRowIds(ids: ArrayLike<number>): Uint8Array {
  const segments: Segment[] = [];
  let loose: number[] = [];
  const flushLoose = (): void => {
    if (loose.length === 0) return;
    const array = packIntegers(loose);
    segments.push(loose.every((id, i) => i === 0 || id > loose[i - 1]) ? { sorted: array } : { unsorted: array });
    loose = [];
  };
  const add = (segment: Segment): void => {
    flushLoose();
    segments.push(segment);
  };
  for (const runs of closeRuns(rangesOf(ids))) {
    const spanning = spanningSegment(runs);
    if (spanning) add(spanning);
    else {
      for (const range of runs) {
        if (range.end - range.start >= MIN_RANGE) add({ range });
        else for (let id = range.start; id < range.end; id++) loose.push(id);
      }
    }
  }
  flushLoose();
  return encodeMessage(pb.RowIdSequence, { segments });
}

/** Cuts runs into groups that ascend with no wide gap. */
function* closeRuns(runs: readonly Range[]): Generator<Range[]> {
  for (let first = 0, next = 1; first < runs.length; first = next++) {
    for (; next < runs.length; next++) {
      const gap = runs[next].start - runs[next - 1].end;
      if (gap < 0 || gap > MAX_GAP) break;
    }
    yield runs.slice(first, next);
  }
}

/** One segment for ascending runs. Undefined if they take less apart. */
function spanningSegment(runs: readonly Range[]): Segment | undefined {
  const [{ start }, { end }] = [runs[0], runs[runs.length - 1]];
  const bitmapBytes = Math.ceil((end - start) / 8);
  const holeBytes = LISTED_BYTES * (end - start - countIn(runs));
  const apartBytes = runs.reduce(
    (total, run) => total + (run.end - run.start < MIN_RANGE ? LISTED_BYTES * (run.end - run.start) : SEGMENT_BYTES),
    0,
  );
  // The second segment is for the list that this one may cut in two.
  if (2 * SEGMENT_BYTES + Math.min(bitmapBytes, holeBytes) >= apartBytes || runs.length === 1) return undefined;
  if (holeBytes < bitmapBytes) {
    const holes: number[] = [];
    for (let i = 1; i < runs.length; i++) for (let id = runs[i - 1].end; id < runs[i].start; id++) holes.push(id);
    return { rangeWithHoles: { start, end, holes: packIntegers(holes) } };
  }
  const present = new Uint8Array(bitmapBytes);
  for (const run of runs) for (let i = run.start - start; i < run.end - start; i++) present[i >>> 3] |= 1 << (i & 7);
  return { rangeWithBitmap: { start, end, present } };
}

function packIntegers(values: readonly number[]): pb.IntegerArray.$Properties {
  const [base, max] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  if (max - base >= 2 ** 32) return { u64: { values: packUints(values, 8) } };
  const offsets = values.map((value) => value - base);
  return max - base < 2 ** 16
    ? { u16: { base, offsets: packUints(offsets, 2) } }
    : { u32: { base, offsets: packUints(offsets, 4) } };
}

export function encodeSameVersion(version: number, count: number): Uint8Array {
  return encodeMessage(pb.VersionSequence, { runs: [{ rows: { range: { start: 0, end: count } }, version }] });
}

export function encodeRowVersions(versions: ArrayLike<number>): Uint8Array {
  const runs: pb.VersionSequence.Run.$Properties[] = [];
  for (let start = 0, end = 1; start < versions.length; start = end++) {
    while (end < versions.length && versions[end] === versions[start]) end++;
    runs.push({ rows: { range: { start, end } }, version: versions[start] });
  }
  return encodeMessage(pb.VersionSequence, { runs });
}
