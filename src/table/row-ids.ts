// Stable row ids, and the versions at which rows were made and last changed. A fragment holds one of each per row.
import { checkBufferSize, EMPTY_BYTES, packUints, readUint } from "../base/bytes.js";
import { corrupt, unsupported } from "../base/errors.js";
import { decodeMessage, encodeMessage, pb, required, toNumber, type WireInt } from "../base/protobuf.js";
import { rangesOf } from "../column/ranges.js";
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

/** Long runs become ranges, and the rest is listed. */
export function encodeRowIds(ids: ArrayLike<number>): Uint8Array {
  const segments: Segment[] = [];
  let loose: number[] = [];
  const flushLoose = (): void => {
    if (loose.length === 0) return;
    const [base, max] = [loose.reduce((a, b) => Math.min(a, b)), loose.reduce((a, b) => Math.max(a, b))];
    const offsets = (width: number): { base: number; offsets: Uint8Array } => ({
      base,
      offsets: packUints(
        loose.map((id) => id - base),
        width,
      ),
    });
    const array =
      max - base < 2 ** 16
        ? { u16: offsets(2) }
        : max - base < 2 ** 32
          ? { u32: offsets(4) }
          : { u64: { values: packUints(loose, 8) } };
    segments.push(loose.every((id, i) => i === 0 || id > loose[i - 1]) ? { sorted: array } : { unsorted: array });
    loose = [];
  };
  for (const range of rangesOf(ids)) {
    if (range.end - range.start < 16) for (let id = range.start; id < range.end; id++) loose.push(id);
    else {
      flushLoose();
      segments.push({ range });
    }
  }
  flushLoose();
  return encodeMessage(pb.RowIdSequence, { segments });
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
