// Runs of equal values: one buffer holds the values, and another their lengths.
import { allocate, bytesOf, readUint, typed } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";

const MAX_RUN = 255;

export interface Runs {
  readonly values: Uint8Array;
  readonly lengths: Uint8Array;
}

type Words = Uint8Array | Uint16Array | Int32Array;

/** Values as words that compare exactly. One of 8 bytes takes two. */
function wordsOf(bytes: Uint8Array, width: number): Words {
  if (width === 1) return bytes;
  return width === 2 ? typed(Uint16Array, bytes) : typed(Int32Array, bytes);
}

/** How many runs the values make, or any number above `limit` if they make more. `width` is 1, 2, 4 or 8. */
export function countRuns(bytes: Uint8Array, width: number, limit: number): number {
  const words = wordsOf(bytes, width);
  const step = width === 8 ? 2 : 1;
  let runs = 1;
  for (let at = step, length = 1; at < words.length && runs <= limit; at += step, length++) {
    if (words[at] === words[at - step] && words[at + step - 1] === words[at - 1] && length < MAX_RUN) continue;
    runs++;
    length = 0;
  }
  return runs;
}

/** Lengths are single bytes. */
export function encodeRuns(bytes: Uint8Array, width: number): Runs {
  const words = wordsOf(bytes, width);
  const step = width === 8 ? 2 : 1;
  const lengths = new Uint8Array(bytes.length === 0 ? 0 : countRuns(bytes, width, bytes.length));
  const values = wordsOf(new Uint8Array(lengths.length * width), width);
  for (let at = 0, run = -1; at < words.length; at += step) {
    const continues = at > 0 && words[at] === words[at - step] && words[at + step - 1] === words[at - 1];
    if (!continues || lengths[run] === MAX_RUN) {
      run++;
      values[run * step] = words[at];
      values[run * step + step - 1] = words[at + step - 1];
    }
    lengths[run]++;
  }
  return { values: bytesOf(values), lengths };
}

export function decodeRuns({ values, lengths }: Runs, width: number, lengthWidth: number, count: number): Uint8Array {
  const runCount = lengths.length / lengthWidth;
  if (![1, 2, 4, 8].includes(width) || values.length !== runCount * width) {
    throw corrupt("run values and run lengths differ in number");
  }
  const lengthAt = (run: number): number =>
    lengthWidth === 1 ? lengths[run] : readUint(lengths, run * lengthWidth, lengthWidth);
  let total = 0;
  for (let run = 0; run < runCount; run++) total += lengthAt(run);
  if (total < count) throw corrupt(`runs hold ${total} values, but should hold ${count}`);

  const out = allocate(count * width);
  const [from, to] = [wordsOf(values, width), wordsOf(out, width)];
  for (let run = 0, at = 0; at < count; run++) {
    const end = Math.min(count, at + lengthAt(run));
    if (width < 8) for (const value = from[run]; at < end; at++) to[at] = value;
    else {
      for (; at < end; at++) {
        to[2 * at] = from[2 * run];
        to[2 * at + 1] = from[2 * run + 1];
      }
    }
  }
  return out;
}
