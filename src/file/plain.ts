// Values and offsets that are stored as plain arrays, as in the versions before 2.1, read in several ranges of rows.

import { allocate, bytesOf, checkBufferSize, concatBytes, typed, unpackBits } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";
import { allocateOffsets, type FixedColumn, fixedColumn, validityOrNone } from "../column/column.js";
import { addRange, countIn, type Range } from "../column/ranges.js";
import type { Fetch } from "../store/fetcher.js";
import { bytesForBits } from "./leaf-values.js";
import { fetchSpan, type Span } from "./stored-file.js";

export interface Located {
  /** Zero-based, for the content laid end to end. */
  readonly offsets: Int32Array;
  readonly validity: Uint8Array | undefined;
  /** Where the items or the bytes of the rows lie. Empty if they have none. */
  readonly content: readonly Range[];
}

/**
 * `bounds` has, for each range of rows, where its first row starts and then where each of its rows ends.
 * A row is null if `nullAdjustment` was added to its end.
 */
export function locateContent(
  ranges: readonly Range[],
  bounds: readonly Float64Array[],
  nullAdjustment = Number.POSITIVE_INFINITY,
): Located {
  const offsets = allocateOffsets(countIn(ranges));
  const validity = allocate(offsets.length - 1);
  const content: Range[] = [];
  let [row, total] = [0, 0];
  for (const ends of bounds) {
    const first = ends[0] % nullAdjustment;
    let start = first;
    for (let i = 1; i < ends.length; i++) {
      const isValid = ends[i] < nullAdjustment;
      const end = isValid ? ends[i] : ends[i] - nullAdjustment;
      if (end < start) throw corrupt("the offsets of values run backwards");
      total += end - start;
      start = end;
      validity[row] = isValid ? 1 : 0;
      offsets[++row] = total;
    }
    if (first < (content.at(-1)?.end ?? 0)) throw corrupt("the offsets of values run backwards");
    addRange(content, first, start);
  }
  checkBufferSize(total);
  return { offsets, validity: validityOrNone(validity), content };
}

/** Unsigned integers of 4 or 8 bytes, after `leadingZeros` zeros. */
export function widen(bytes: Uint8Array, width: number, leadingZeros = 0): Float64Array {
  if (width !== 4 && width !== 8) throw corrupt(`offsets cannot be ${width} bytes wide`);
  const words = typed(Uint32Array, bytes);
  const values = new Float64Array(leadingZeros + bytes.length / width);
  if (width === 4) values.set(words, leadingZeros);
  else for (let i = 0; 2 * i < words.length; i++) values[leadingZeros + i] = words[2 * i] + words[2 * i + 1] * 2 ** 32;
  return values;
}

/** The inverse of `widen`, for 8 bytes. */
export function packWide(count: number, valueAt: (index: number) => number): Uint8Array {
  const words = new Uint32Array(2 * count);
  for (let i = 0; i < count; i++) {
    const value = valueAt(i);
    words[2 * i] = value;
    words[2 * i + 1] = value / 2 ** 32;
  }
  return bytesOf(words);
}

/** Values that lie one after another in a span: of 1 bit, or of whole bytes. */
export async function readPlain(
  fetch: Fetch,
  span: Span | undefined,
  bits: number,
  ranges: readonly Range[],
): Promise<FixedColumn> {
  const width = bits === 1 ? 1 : bytesForBits(bits);
  const pieces = ranges.map(async ({ start, end }) => {
    if (bits !== 1) return fetchSpan(fetch, span, start * width, end * width);
    return unpackBits(await fetchSpan(fetch, span, Math.floor(start / 8), Math.ceil(end / 8)), start % 8, end - start);
  });
  return fixedColumn(countIn(ranges), width, concatBytes(await Promise.all(pieces)));
}
