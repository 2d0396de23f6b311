// lance-ts beside the native engine and plain file I/O. Usage: node bench/run.mjs [pattern of workloads]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as arrow from "apache-arrow";
import { readParquet } from "lance-ts/sources";
import { compare, once, printTable, verdict, whole } from "./compare.mjs";
import { eventTable, FILTER, offsets, plainObjects, queryVector, vectorTable } from "./data.mjs";

const FLIGHTS = new URL("../test/interop/node_modules/vega-datasets/data/flights-3m.parquet", import.meta.url);
const wanted = new RegExp(process.argv[2] ?? "", "i");
const folder = mkdtempSync(join(tmpdir(), "lance-ts-bench-"));

const MAKERS = {
  vectors: () => vectorTable(arrow, 50_000),
  events: () => eventTable(arrow, 1_000_000),
  async flights() {
    const batches = [];
    for await (const batch of readParquet(fileURLToPath(FLIGHTS))) batches.push(batch);
    return new arrow.Table(batches);
  },
  few() {
    const rows = plainObjects(10);
    const column = (name, type) => [
      name,
      arrow.vectorFromArray(
        rows.map((row) => row[name]),
        type,
      ),
    ];
    const types = {
      id: new arrow.Float64(),
      name: new arrow.Utf8(),
      score: new arrow.Float64(),
      active: new arrow.Bool(),
    };
    return new arrow.Table(Object.fromEntries(Object.entries(types).map((entry) => column(...entry))));
  },
};
const made = new Map();

/** The rows as an Arrow file, and as a table that the native engine wrote. */
async function prepare(name) {
  if (made.has(name)) return made.get(name);
  const [input, uri, table] = [join(folder, `${name}.arrow`), join(folder, `${name}.lance`), await MAKERS[name]()];
  writeFileSync(input, arrow.tableToIPC(table, "file"));
  await once("lancedb", { kind: "write", input }, uri);
  return made.set(name, { input, uri, rows: table.numRows }).get(name);
}

const write = ({ input }) => ({ kind: "write", input });
const scan = ({ input, uri }) => ({ kind: "scan", input, uri });
const takes = ({ uri, rows }) => ({ kind: "takes", uri, offsets: offsets(rows) });

/** The name, the most that our time may be of lancedb's, the data, and the task. */
const WORKLOADS = [
  ["Write 50,000 × 768 vectors", 0.25, "vectors", write],
  ["Write 1M events", 0.5, "events", write],
  ["Write flights-3m", undefined, "flights", write],
  ["Write 100,000 plain objects", 0.25, "few", () => ({ kind: "write", rows: 100_000 })],
  ["100 appends of 10 rows", 0.8, "few", ({ input }) => ({ kind: "appends", count: 100, sameAsArrow: input })],
  ["Scan the vectors", 0.6, "vectors", scan],
  ["Scan the events", 1, "events", scan],
  ["Scan flights-3m", 1, "flights", scan],
  ["300 one-row takes, vectors", 0.5, "vectors", takes],
  ["300 one-row takes, events", 0.5, "events", takes],
  ["300 one-row takes, flights-3m", 0.5, "flights", takes],
  ["Scan with a filter that keeps 1%", 1, "events", ({ uri }) => ({ kind: "scan", uri, filter: FILTER })],
  ["Exact nearest, k = 10", 1, "vectors", ({ uri }) => ({ kind: "nearest", uri, vector: [...queryVector()] })],
  ["New process: import, open, read 10 rows", 1.2, "events", ({ uri }) => ({ kind: "cold", uri })],
  ["The same, with lance-ts bundled", 0.75, "events", ({ uri }) => ({ kind: "cold", uri, bundleIn: folder })],
];

const ratioCells = (ratio, target) => [ratio.toFixed(2), target === undefined ? "" : verdict(ratio <= target, target)];
const [times, sizes] = [[], []];
try {
  for (const [name, target, data, taskOf] of WORKLOADS.filter(([name]) => wanted.test(name))) {
    console.error(name);
    const task = taskOf(await prepare(data));
    const { "lance-ts": ours, lancedb, durable, pylance, file } = await compare(task, folder);
    const memory = task.kind === "cold" ? "" : `${whole(ours.peakMB)} / ${whole(lancedb.peakMB)}`;
    const others = [durable, pylance, file].map((result) => whole(result?.ms));
    times.push([
      name,
      whole(ours.ms),
      whole(lancedb.ms),
      ...ratioCells(ours.ms / lancedb.ms, target),
      ...others,
      memory,
    ]);
    if (ours.bytes)
      sizes.push([name, whole(ours.bytes), whole(lancedb.bytes), ...ratioCells(ours.bytes / lancedb.bytes, 1.1)]);
  }
} finally {
  rmSync(folder, { recursive: true });
}
printTable(
  [
    "Workload, in ms",
    "lance-ts",
    "lancedb",
    "Ratio",
    "Target",
    "lance-ts, durable",
    "pylance",
    "Floor",
    "Peak MB: lance-ts / lancedb",
  ],
  times,
);
if (sizes.length > 0) printTable(["Bytes on disk", "lance-ts", "lancedb", "Ratio", "Target"], sizes);
