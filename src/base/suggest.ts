// Suggestions for a name that is unknown.

/** The end of a sentence about an unknown name: the nearest known one, or else a list of them. */
export function didYouMean(name: string, known: readonly string[]): string {
  if (known.length === 0) return "";
  const plain = (text: string): string => text.slice(0, 100).toLowerCase().replace(/[_-]/g, "");
  const distances = known.map((candidate) => editDistance(plain(name), plain(candidate)));
  const best = distances.reduce((a, b) => Math.min(a, b));
  if (best <= Math.max(2, name.length / 2)) return `. Did you mean ${JSON.stringify(known[distances.indexOf(best)])}?`;
  const listed = known.slice(0, 20).map((candidate) => JSON.stringify(candidate));
  return `. Known are ${listed.join(", ")}${known.length > listed.length ? " and more" : ""}`;
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    previous = current;
  }
  return previous[b.length];
}
