// How time and memory grow at ten times the size. Writes and scans stream here, so that memory is the library's.
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as arrow from "apache-arrow";
import { openDataset, writeDataset } from "lance-ts";
import { median, printTable, whole } from "./compare.mjs";
import { DIMENSION, eventTable, FILTER, offsets, peakMB, plainObjects, queryVector, vectorTable } from "./data.mjs";

const OPTIONS = { mode: "overwrite", durable: false };

function expectRows(actual, expected) {
  if (actual !== expected) throw new Error(`${actual} rows, but ${expected} are expected`);
}

/** The same piece again and again, as a source that does not hold the whole input would give it. */
const write = (makePiece, pieces) => (uri, scale) => {
  const piece = makePiece();
  function* source() {
    for (let i = 0; i < pieces * scale; i++) yield piece;
  }
  return async () =>
    expectRows(
      await (await writeDataset(uri, source(), OPTIONS)).countRows(),
      pieces * scale * (piece.numRows ?? piece.length),
    );
};

const scan = (filter) => async (uri) => {
  const expected = await (await openDataset(uri)).countRows(filter);
  return async () => {
    let rows = 0;
    for await (const batch of (await openDataset(uri)).scan({ filter })) rows += batch.numRows;
    expectRows(rows, expected);
  };
};

const takes = (uri) => async () => {
  const dataset = await openDataset(uri);
  for (const offset of offsets(await dataset.countRows())) expectRows((await dataset.take([offset])).numRows, 1);
};

/** A table of as many appends as the scale asks for. */
const afterAppends = (step) => async (folder, scale) => {
  const [uri, rows] = [`${folder}/${crypto.randomUUID()}`, plainObjects(10)];
  let dataset = await writeDataset(uri, rows, OPTIONS);
  for (let i = 0; i < 100 * scale; i++) dataset = await dataset.append(rows, { durable: false });
  return () => step(dataset, uri);
};

async function binaryIn(uri, scale) {
  const rows = Array.from({ length: 50_000 * scale }, () => ({ key: randomBytes(16) }));
  const dataset = await writeDataset(uri, rows, { ...OPTIONS, schema: "key: binary(16)" });
  const filter = `key IN (${rows.slice(0, 1000).map(({ key }) => `X'${key.toString("hex")}'`)})`;
  return async () => expectRows(await dataset.countRows(filter), 1000);
}

/** Each later manifest repeats the row ids that a compaction leaves, so their size shows in the time of appends. */
async function appendsWithRowIds(uri, scale) {
  const rows = Array.from({ length: 200_000 * scale }, (_, id) => ({ id, mark: 0 }));
  const written = await writeDataset(uri, rows, { ...OPTIONS, properties: { enable_stable_row_ids: "true" } });
  await (await written.update({ set: { mark: "1" }, where: "id % 10 = 0" })).compact();
  let dataset = await openDataset(uri);
  return async () => {
    for (let i = 0; i < 100; i++) dataset = await dataset.append([{ id: i, mark: 0 }], { durable: false });
  };
}

/** The table that each uses, and a function that prepares the step to measure. */
const WORKLOADS = {
  "Write vectors": ["vectors", write(() => vectorTable(arrow, 1000), 50)],
  "Write as many bytes to a plain file": [
    "vectors",
    (uri, scale) => {
      const piece = randomBytes(1000 * 4 * DIMENSION);
      return () => writeFile(`${uri}.${crypto.randomUUID()}`, Array(50 * scale).fill(piece));
    },
  ],
  "Scan the vectors": ["vectors", scan()],
  "300 one-row takes, vectors": ["vectors", takes],
  "Exact nearest": [
    "vectors",
    (uri) => async () => expectRows((await (await openDataset(uri)).nearest({ vector: queryVector() })).numRows, 10),
  ],
  "Write events": ["events", write(() => eventTable(arrow, 50_000), 20)],
  "Scan the events": ["events", scan()],
  "Scan with a filter": ["events", scan(FILTER)],
  "300 one-row takes, events": ["events", takes],
  "Write plain objects": ["objects", write(() => plainObjects(10_000), 10)],
  "Appends of 10 rows": [
    "appends",
    (uri, scale) => async () => {
      const rows = plainObjects(10);
      let dataset = await writeDataset(`${uri}/${crypto.randomUUID()}`, rows, OPTIONS);
      for (let i = 0; i < 100 * scale; i++) dataset = await dataset.append(rows, { durable: false });
      expectRows(await dataset.countRows(), 10 + 1000 * scale);
    },
  ],
  "List the versions of 100 appends": ["history", afterAppends((dataset) => dataset.versions())],
  "Dry cleanup after 100 appends": [
    "history",
    afterAppends((dataset) => dataset.cleanup({ olderThan: new Date(), dryRun: true })),
  ],
  "Append from before 100 appends": [
    "history",
    afterAppends(async (_, uri) =>
      (await openDataset(uri, { version: 1 })).append(plainObjects(10), { durable: false }),
    ),
  ],
  "IN with 1,000 values of binary(16)": ["keys", binaryIn],
  "100 appends after an update, stable row ids": ["row-ids", appendsWithRowIds],
};

if (process.argv[2] === "--step") {
  const [name, uri, scale] = process.argv.slice(3);
  const step = await WORKLOADS[name][1](uri, Number(scale));
  const times = [];
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    await step();
    times.push(performance.now() - start);
  }
  console.log(JSON.stringify({ ms: median(times), peakMB: peakMB() }));
} else {
  const folder = mkdtempSync(join(tmpdir(), "lance-ts-bench-"));
  try {
    const rows = Object.entries(WORKLOADS)
      .filter(([, [table]]) => new RegExp(process.argv[2] ?? "").test(table))
      .map(([name, [table]]) => {
        const [small, large] = [1, 10].map((scale) => {
          const args = [
            fileURLToPath(import.meta.url),
            "--step",
            name,
            join(folder, `${table}-${scale}.lance`),
            String(scale),
          ];
          return JSON.parse(execFileSync(process.execPath, args));
        });
        return [
          name,
          whole(small.ms),
          whole(large.ms),
          (large.ms / small.ms).toFixed(1),
          whole(small.peakMB),
          whole(large.peakMB),
        ];
      });
    printTable(["Workload", "ms at 1×", "ms at 10×", "Growth", "Peak MB at 1×", "Peak MB at 10×"], rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
