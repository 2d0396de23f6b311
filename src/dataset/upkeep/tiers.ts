// Which fragments, or which segments of an index, are worth merging.
//
// A piece is rewritten only along with at least half as many other rows. So sizes grow in steps, a table has a few
// pieces for each step, and a row is rewritten a number of times that grows with the logarithm of the table's size.

const MAX_RATIO = 2;
/** A piece this small is always merged, since it costs each reader a request and a writer next to nothing. */
const TINY_ROWS = 256;

/** `rows` ascend. Gives how many pieces from the start to merge with `extraRows`, which are rewritten in any case. */
export function piecesToMerge(rows: readonly number[], extraRows = 0): number {
  let [count, smaller] = [0, extraRows];
  for (const [i, own] of rows.entries()) {
    if (smaller > 0 && own <= Math.max(MAX_RATIO * smaller, TINY_ROWS)) count = i + 1;
    smaller += own;
  }
  return count;
}

/** The items from the start whose costs add up to no more than `allowance`. */
export function affordable<T>(items: readonly T[], allowance: number, costOf: (item: T) => number): T[] {
  let left = allowance;
  const end = items.findIndex((item) => {
    left -= costOf(item);
    return left < 0;
  });
  return items.slice(0, end < 0 ? items.length : end);
}
