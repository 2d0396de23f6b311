// Imports of one large file by the command line, beside pyarrow's readers and pylance. Each is a whole process.
// Usage: node bench/import.mjs [pattern of formats]
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openDataset } from "lance-ts";
import { median, PYTHON, printTable, ROUNDS, verdict, whole } from "./compare.mjs";
import { randomSource } from "./data.mjs";

const ROWS = 1_000_000;
const CITIES = ["Lagos", "Lima", "Oslo", "Osaka", "São Paulo", "Washington, D.C."];
const WORDS = "red green small large order parcel letter crate late early paid open".split(" ");
const wanted = new RegExp(process.argv[2] ?? "", "i");

function* rows() {
  const random = randomSource(9);
  const pick = (items) => items[Math.floor(random() * items.length)];
  for (let id = 0; id < ROWS; id++) {
    const at = new Date(1.7e12 + id * 1000).toISOString().slice(0, 19);
    const note = `${pick(WORDS)} ${pick(WORDS)} ${Math.floor(random() * 2 ** 32).toString(36)}`;
    yield { id, at, price: Math.floor(random() * 1e6) / 100, city: pick(CITIES), note };
  }
}

function writeInputs(folder) {
  const [csv, jsonl, parquet] = ["csv", "jsonl", "parquet"].map((extension) => join(folder, `rows.${extension}`));
  const cell = (value) => (String(value).includes(",") ? `"${value}"` : value);
  const lines = (format) => Array.from(rows(), (row) => `${format(row)}\n`).join("");
  writeFileSync(csv, `id,at,price,city,note\n${lines((row) => Object.values(row).map(cell))}`);
  writeFileSync(jsonl, lines(JSON.stringify));
  execFileSync(PYTHON, ["bench/import.py", "--to-parquet", csv, parquet]);
  return [
    ["CSV", csv, 2],
    ["JSON Lines", jsonl, 2],
    ["Parquet", parquet, 1.4],
  ];
}

/** Of the values. pyarrow may choose another unit of time. */
async function digestOf(uri) {
  const hash = createHash("sha1");
  for (const row of await (await openDataset(uri)).toArray())
    hash.update(`${Object.values(row).map(Number)}${row.note}${row.city}`);
  return hash.digest("hex");
}

function timed(table, program, ...args) {
  rmSync(table, { recursive: true, force: true });
  const start = performance.now();
  const { status, stderr } = spawnSync(program, [...args, table], { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return { ms: performance.now() - start, peakMB: Number(stderr) };
}

const folder = mkdtempSync(join(tmpdir(), "lance-ts-bench-"));
try {
  const tables = ["ours", "theirs"].map((name) => join(folder, `${name}.lance`));
  const lines = [];
  for (const [name, file, target] of writeInputs(folder).filter(([name]) => wanted.test(name))) {
    const rounds = Array.from({ length: ROUNDS + 1 }, () => [
      timed(tables[0], process.execPath, "--import", "./bench/report-peak.mjs", "dist/cli/main.js", "write", file),
      timed(tables[1], PYTHON, "bench/import.py", file),
    ]).slice(1);
    if ((await digestOf(tables[0])) !== (await digestOf(tables[1]))) throw new Error(`The tables of ${name} differ`);
    const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side].ms)));
    const ratioCells = [(ours / theirs).toFixed(2), verdict(ours / theirs <= target, target)];
    const peakMB = Math.max(...rounds.map(([own]) => own.peakMB));
    const size = `${whole(statSync(file).size / 1e6)} MB`;
    lines.push([`${name}, ${size}`, whole(ours), whole(theirs), ...ratioCells, whole(peakMB)]);
  }
  printTable(["Import 1M rows, in ms", "lance-ts", "pyarrow and pylance", "Ratio", "Target", "Peak MB"], lines);
} finally {
  rmSync(folder, { recursive: true });
}
