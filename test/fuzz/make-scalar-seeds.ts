// Writes the sound tables with scalar indices that the fuzzer damages. Each keeps only its newest version.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { brotliCompressSync } from "node:zlib";
import { openDataset, writeDataset } from "../../src/node.js";
import { range } from "../support/tables.js";
import { SCALAR_SEED_FILE, testFile } from "./seed-tables.js";

const root = mkdtempSync(join(tmpdir(), "lance-ts-"));
const tables: Record<string, Record<string, string>> = {};
const [python, peer] = [".venv/bin/python", "peer.py"].map((path) => fileURLToPath(testFile(`interop/${path}`)));

const INDICES = { x: "btree", s: "btree", n: "bitmap", t: "bitmap", tags: "label_list" } as const;
const rows = range(60).map((id) => {
  if (id % 7 === 0) return { id };
  return { id, x: id % 11 ? id - 20 : Number.NaN, s: `s${id}`, n: id % 5, t: `t${id % 3}`, tags: [`a${id % 4}`, null] };
});

for (const engine of ["ours", "native"])
  for (const [turn, fileFormatVersion] of (["2.0", "2.1", "2.2"] as const).entries()) {
    const name = `${engine}-${fileFormatVersion}`;
    const uri = join(root, `${name}.lance`);
    const table = await writeDataset(uri, rows, {
      schema: "id: int32, x: float32, s: string, n: int64, t: string, tags: list<string>",
      maxRowsPerFile: 30,
      fileFormatVersion,
      properties: { enable_stable_row_ids: String(turn === 1) },
    });
    if (engine === "ours")
      for (const [column, type] of Object.entries(INDICES)) await table.createIndex(column, { type });
    else {
      const commands = Object.entries(INDICES).map(([column, type]) => ["index", uri, column, type.toUpperCase()]);
      const input = commands.map((command) => `${JSON.stringify(command)}\n`).join("");
      const answers = execFileSync(python, [peer], { input, encoding: "utf8", env: { LANCE_LOG: "error" } });
      if (answers.includes('"error"')) throw new Error(answers);
    }
    await (await openDataset(uri)).cleanup({ olderThan: new Date(Date.now() + 60_000) });
    const paths = readdirSync(uri, { recursive: true, encoding: "utf8" }).filter((at) =>
      statSync(join(uri, at)).isFile(),
    );
    tables[name] = Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(uri, path), "base64")]));
  }

writeFileSync(SCALAR_SEED_FILE, brotliCompressSync(JSON.stringify(tables)));
rmSync(root, { recursive: true });
console.log(`Kept ${Object.keys(tables).length} tables with scalar indices`);
