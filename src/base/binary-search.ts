// Binary search.

/** The index of the last entry of an ascending array that is not above `value`, or -1. */
export function lastAtOrBelow(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function isAmong(ascending: ArrayLike<number>, value: number): boolean {
  return ascending.length > 0 && ascending[Math.max(0, lastAtOrBelow(ascending, value))] === value;
}
