// A CSV import by two threads beside the same import by one. Each is a whole run of the command line.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openDataset } from "lance-ts";
import { median } from "./compare.mjs";

const [FILES, ROWS, ROUNDS] = [16, 250_000, 3];
const CITIES = ["Lagos", "Lima", "Oslo", "Osaka", '"Washington, D.C."'];

function line(id) {
  const noise = Math.imul(id, 0x9e3779b1) >>> 0;
  const at = new Date(1.7e12 + id * 1000).toISOString();
  return `${id},${at},${CITIES[noise % 5]},${(noise % 100_000) / 100},${noise % 3 === 0},order ${noise.toString(36)}\n`;
}

/** Of the types and the values, whatever the fragments. */
async function digestOf(uri) {
  const dataset = await openDataset(uri);
  const hashes = dataset.schema.fields.map((field) => createHash("sha256").update(String(field)));
  for await (const batch of dataset.scan()) {
    for (const [i, hash] of hashes.entries()) hash.update(`${[...batch.getChildAt(i)].join("\n")}\n`);
  }
  if ((await dataset.countRows()) !== FILES * ROWS) throw new Error("Rows are missing");
  return hashes.map((hash) => hash.digest("hex")).join();
}

const folder = mkdtempSync(join(tmpdir(), "lance-ts-"));
try {
  const inputs = Array.from({ length: FILES }, (_, file) => {
    const lines = Array.from({ length: ROWS }, (_, row) => line(file * ROWS + row));
    writeFileSync(join(folder, `${file}.csv`), `id,at,city,price,paid,note\n${lines.join("")}`);
    return join(folder, `${file}.csv`);
  });
  const tables = [1, 2].map((threads) => join(folder, `${threads}.lance`));
  const times = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [side, table] of tables.entries()) {
      rmSync(table, { recursive: true, force: true });
      const start = performance.now();
      execFileSync(process.execPath, ["dist/cli/main.js", "write", ...inputs, table, "--parallel", String(side + 1)]);
      times[side].push(performance.now() - start);
    }
  }
  if ((await digestOf(tables[0])) !== (await digestOf(tables[1]))) throw new Error("The tables differ");
  const [one, two] = times.map((all) => Math.round(median(all)));
  const result = { "one thread ms": one, "two threads ms": two, "speed-up": Number((one / two).toFixed(2)) };
  console.table({ [`${FILES} CSV files of ${ROWS} rows`]: result });
} finally {
  rmSync(folder, { recursive: true });
}
