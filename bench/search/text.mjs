// Text and scalar indices beside the native binding's, on real texts.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openDataset, writeDataset } from "lance-ts";
import { median, printTable, verdict } from "../compare.mjs";
import { bucketLike, millis, ratio, readData, seconds, withEngine } from "./harness.mjs";
import { measure } from "./peers/minisearch.mjs";

const ENGINES = ["lance-ts", "lancedb"];
const folder = mkdtempSync(join(tmpdir(), "lance-ts-bench-"));
const keyOf = (id) => `doc-${(Math.imul(id, 0x9e3779b1) >>> 0).toString(16)}`;
const texts = [...readData("rows").getChild("text")];
const rowOf = (id) => ({ id, key: keyOf(id), text: texts[id % texts.length] });
const rows = texts.map((_, id) => rowOf(id));
const schema = "id: int32, key: string, text: string";

/** The first five words of definitions that are not in the table. */
const phrases = [...readData("queries").getChild("text")]
  .flatMap((text) => /^(\w+ ){4}\w+/.exec(text)?.[0] ?? [])
  .slice(0, 200);
const QUERIES = {
  text: phrases.map((text) => ({ text })),
  key: phrases.map((_, i) => ({ filter: `key = '${keyOf(487 * i)}'` })),
};

/** The engines take turns, and each figure is a median. */
async function inTurns(rounds, work) {
  const results = ENGINES.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, engine] of ENGINES.entries()) results[i].push(await work(engine));
  return results.map(median);
}

const uriOf = (engine) => join(folder, `${engine}.lance`);
const build = (column, type) =>
  inTurns(3, async (engine) => (await withEngine(engine, (ask) => ask("build", uriOf(engine), column, { type }))).ms);
const warm = (queries) =>
  inTurns(3, (engine) =>
    withEngine(engine, async (ask) => {
      for (let round = 0; round < 2; round++) await ask("ask", uriOf(engine), queries);
      return (await ask("ask", uriOf(engine), queries)).ms;
    }),
  );
const row = (title, [ours, theirs], show, target) => [
  title,
  show(ours),
  show(theirs),
  ratio(ours, theirs),
  target ? verdict(ours <= target * theirs, target) : "",
];

async function cold(title, ask) {
  const { store, cost } = bucketLike(folder);
  await ask(await openDataset("lance-ts.lance", { store }));
  const { roundTrips, requests, bytes } = cost;
  return [
    title,
    `${roundTrips} round trips, ${requests} requests, ${(bytes / 1e6).toFixed(1)} MB`,
    verdict(roundTrips <= 9 && bytes <= 3e6, "9 and 3 MB"),
  ];
}

try {
  await writeDataset(uriOf("lance-ts"), rows, { schema, durable: false });
  cpSync(uriOf("lance-ts"), uriOf("lancedb"), { recursive: true });
  printTable(
    ["100,000 texts", "lance-ts", "lancedb", "Ratio", "Target"],
    [
      row("Build a text index", await build("text", "text"), seconds, 2),
      row("Build a BTREE on a string", await build("key", "btree"), seconds),
      row("Warm query of five words", await warm(QUERIES.text), millis, 1),
      row("Warm look-up of one key", await warm(QUERIES.key), millis, 1),
    ],
  );
  const mini = measure(rows, phrases);
  const start = performance.now();
  await (await openDataset(uriOf("lance-ts"))).search(QUERIES.text[0]);
  const firstAnswer = performance.now() - start;
  printTable(
    ["MiniSearch: build", "Load its index", "Its size", "Warm query", "lance-ts: open and first query"],
    [
      [
        seconds(mini.build),
        seconds(mini.load),
        `${(mini.bytes / 1e6).toFixed(0)} MB`,
        millis(mini.query),
        seconds(firstAnswer),
      ],
    ],
  );

  const large = join(folder, "large.lance");
  await writeDataset(
    large,
    Array.from({ length: 10 * rows.length }, (_, id) => rowOf(id)),
    { schema, durable: false },
  );
  const scaled = [];
  for (const [column, type] of [
    ["text", "text"],
    ["key", "btree"],
  ]) {
    const { ms, peakMB } = await withEngine("lance-ts", (ask) => ask("build", large, column, { type }));
    scaled.push([
      `Ten times the rows: build ${type}`,
      `${seconds(ms)}, ${Math.round(peakMB)} MB`,
      verdict(peakMB < 600, "600 MB"),
    ]);
  }
  printTable(
    ["lance-ts", "Measured", "Target"],
    [
      await cold("Open and search, on a bucket", (table) => table.search(QUERIES.text[0])),
      await cold("Open and look up a key, on a bucket", (table) => table.toArray(QUERIES.key[1])),
      ...scaled,
    ],
  );
} finally {
  rmSync(folder, { recursive: true });
}
