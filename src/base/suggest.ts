// Suggestions for a name that is unknown.

/** The end of a sentence about an unknown name: a known one that is close, or else a list of them. */
export function didYouMean(name: string, known: readonly string[]): string {
  if (known.length === 0) return "";
  const listed = known.slice(0, 20).map((candidate) => JSON.stringify(candidate));
  return (
    suggestion(name, known) || `. Known are ${listed.join(", ")}${known.length > listed.length ? " and more" : ""}`
  );
}

/** Empty unless a known name is a slip away: one for every three characters, up to three. */
export function suggestion(name: string, known: readonly string[]): string {
  const plain = (text: string): string => text.slice(0, 100).toLowerCase().replace(/[_-]/g, "");
  const distances = known.map((candidate) => editDistance(plain(name), plain(candidate)));
  const best = distances.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  return best <= Math.min(3, name.length / 3)
    ? `. Did you mean ${JSON.stringify(known[distances.indexOf(best)])}?`
    : "";
}

/** Two characters in each other's place are one slip. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [previous, current] = [rows[i - 1], [i]];
    for (let j = 1; j <= b.length; j++) {
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        current[j] = Math.min(current[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(current);
  }
  return rows[a.length][b.length];
}
