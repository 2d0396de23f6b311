// Recall against query time, as an SVG.
const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [760, 420, 60, 220, 40, 50];
const [MIN_RECALL, MAX_MS] = [0.8, 12];
const COLOURS = ["#0b62a4", "#3fa7d6", "#d1495b", "#edae49", "#66a182", "#8d6a9f", "#555555"];

const x = (ms) => (LEFT + (ms / MAX_MS) * (WIDTH - LEFT - RIGHT)).toFixed(1);
const y = (recall) =>
  (HEIGHT - BOTTOM - ((recall - MIN_RECALL) / (1 - MIN_RECALL)) * (HEIGHT - TOP - BOTTOM)).toFixed(1);
const text = (left, top, content, more = "") => `<text x="${left}" y="${top}" ${more}>${content}</text>`;

/** The settings that no other beats in both time and recall. */
function frontier(points) {
  const shown = points.filter(({ ms, recall }) => ms <= MAX_MS && recall >= MIN_RECALL).sort((a, b) => a.ms - b.ms);
  return shown.filter(({ recall }, i) => shown.slice(0, i).every((faster) => faster.recall < recall));
}

export function recallChart(title, series) {
  const rows = [0.8, 0.85, 0.9, 0.95, 1].map(
    (recall) =>
      `<path d="M${x(0)} ${y(recall)}H${x(MAX_MS)}" stroke="#ddd"/>${text(LEFT - 8, y(recall), recall.toFixed(2), 'text-anchor="end" dy="4"')}`,
  );
  const columns = [0, 2, 4, 6, 8, 10, 12].map((ms) => text(x(ms), HEIGHT - BOTTOM + 18, ms, 'text-anchor="middle"'));
  const lines = series.map(({ name, points }, i) => {
    const [best, top] = [frontier(points), TOP + 10 + 22 * i];
    const style = `stroke="${COLOURS[i]}" stroke-width="2" fill="none"${name.startsWith("lance-ts") ? "" : ' stroke-dasharray="5 3"'}`;
    return [
      `<polyline points="${best.map(({ ms, recall }) => `${x(ms)},${y(recall)}`).join(" ")}" ${style}/>`,
      ...best.map(({ ms, recall }) => `<circle cx="${x(ms)}" cy="${y(recall)}" r="3" fill="${COLOURS[i]}"/>`),
      `<path d="M${WIDTH - RIGHT + 16} ${top}h24" ${style}/>${text(WIDTH - RIGHT + 46, top + 4, name)}`,
    ].join("");
  });
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" role="img">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="white"/>`,
    text(LEFT, 22, title, 'font-weight="bold"'),
    text(x(MAX_MS / 2), HEIGHT - 10, "Time of a warm query, in ms", 'text-anchor="middle"'),
    text(0, 0, "Recall of the 10 nearest", `transform="translate(14 ${y(0.9)}) rotate(-90)" text-anchor="middle"`),
    ...rows,
    ...columns,
    ...lines,
    "</svg>",
  ].join("\n")}\n`;
}
