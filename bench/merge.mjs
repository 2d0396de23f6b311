// A merge of a few rows into a large table, beside the native engine. Usage: node bench/merge.mjs [pattern of workloads]
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { openDataset } from "lance-ts";
import { hasPylance, median, printTable, ROUNDS, startWorker, verdict, whole } from "./compare.mjs";
import { randomSource } from "./data.mjs";
import * as lancedb from "./engines/lancedb.mjs";

const ROWS = 2_000_000;
const ENGINES = ["lance-ts", "lancedb", ...(hasPylance ? ["pylance"] : [])];
const wanted = new RegExp(process.argv[2] ?? "", "i");
const folder = mkdtempSync(join(tmpdir(), "lance-ts-bench-"));

const tenantOf = (id) => `tenant-${id % 100}`;
/** Four rows of the table, and a new one. */
const IDS = [17, 600_011, 1_200_007, 1_999_993, ROWS];

/** The native engine writes the tables and the index. */
async function prepare() {
  const { arrow } = lancedb;
  const ids = Int32Array.from({ length: ROWS }, (_, id) => id);
  const data = new arrow.Table({
    id: arrow.makeVector(ids),
    tenant: arrow.vectorFromArray(Array.from(ids, tenantOf), new arrow.Utf8()),
    value: arrow.makeVector(new Float64Array(ROWS).map(randomSource(7))),
    score: arrow.vectorFromArray(Array.from(ids, randomSource(8)), new arrow.Float64()),
  });
  const [plain, indexed] = ["plain", "indexed"].map((name) => join(folder, `${name}.lance`));
  await lancedb.write(plain, data, {});
  cpSync(plain, indexed, { recursive: true });
  await lancedb.createIndex(await lancedb.open(indexed, {}), "id", { type: "btree" });
  return { plain, indexed };
}

async function changedRows(uri) {
  const table = await openDataset(uri);
  const rows = await table.toArray({ filter: `id IN (${IDS})`, useIndex: false });
  return JSON.stringify([await table.countRows(), rows.sort((a, b) => a.id - b.id)]);
}

/** Each engine changes a copy of its own, in turn. The first round warms up, and does not count. */
async function measure(source, task) {
  const entries = ENGINES.map((name) => ({
    name,
    uri: join(folder, `${name}.lance`),
    worker: startWorker(name, task),
    results: [],
  }));
  try {
    for (let round = 0; round <= ROUNDS; round++) {
      for (const { worker, uri, results } of entries) {
        // Every round starts from the same table, so that its keys lie in the large fragments.
        rmSync(uri, { recursive: true, force: true });
        cpSync(source, uri, { recursive: true });
        const result = await worker.run(uri);
        if (round > 0) results.push(result);
      }
    }
  } finally {
    for (const { worker } of entries) worker.stop();
  }
  const contents = await Promise.all(entries.map(({ uri }) => changedRows(uri)));
  if (new Set(contents).size > 1) throw new Error(`The engines disagree:\n${contents.join("\n")}`);
  return ["cpuMs", "ms"].map((clock) => entries.map(({ results }) => median(results.map((result) => result[clock]))));
}

const tables = [[], []];
try {
  const { plain, indexed } = await prepare();
  for (const method of ["merge", "upsert"]) {
    // A merge leaves out a column, and an upsert gives whole rows.
    const rows = IDS.map((id) => ({
      id,
      tenant: tenantOf(id),
      value: 1.5,
      ...(method === "upsert" && { score: 0.25 }),
    }));
    for (const [source, index, target] of [
      [plain, "no index", 1.5],
      [indexed, "btree on id", 1],
    ]) {
      for (const on of [["id"], ["tenant", "id"]]) {
        const name = `${method} on ${on.join(" and ")}, ${index}`;
        if (!wanted.test(name)) continue;
        console.error(name);
        for (const [i, [ours, ...others]] of (await measure(source, { kind: "merge", method, rows, on })).entries()) {
          const ratios = others.map((theirs) => ours / theirs);
          const isMet = ratios.every((ratio) => ratio <= target);
          tables[i].push([
            name,
            ...[ours, ...others].map((ms) => ms.toFixed(1)),
            ...ratios.map((ratio) => ratio.toFixed(2)),
            verdict(isMet, target),
          ]);
        }
      }
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
for (const [i, clock] of ["CPU", "Wall"].entries()) {
  const title = `${clock} time in ms, ${IDS.length} rows into ${whole(ROWS)}`;
  printTable([title, ...ENGINES, ...ENGINES.slice(1).map((name) => `÷ ${name}`), "Target"], tables[i]);
}
console.log(`\nLoad average over the last minute: ${loadavg()[0].toFixed(1)}`);
