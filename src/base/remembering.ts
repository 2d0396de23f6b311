// A small memory for pure functions that are called row by row, mostly with the same argument.

const MAX_REMEMBERED = 1000;

/** Forgets all at once when it is full. */
export function remembering<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined) return found;
    const result = compute(key);
    if (known.size === MAX_REMEMBERED) known.clear();
    known.set(key, result);
    return result;
  };
}
