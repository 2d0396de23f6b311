// Writes the sound tables with text indices that the fuzzer damages. Each keeps only its newest version.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { type Dataset, writeDataset } from "../../src/node.js";
import { range } from "../support/tables.js";
import { newestFiles, pylance } from "./seed-making.js";
import { TEXT_SEED_FILE } from "./seed-tables.js";

const WORDS = "quick brown dog box jumps lazy foxes größe река".split(" ");
const root = mkdtempSync(join(tmpdir(), "lance-ts-"));
const tables: Record<string, Record<string, string>> = {};

async function keep(name: string, index: (table: Dataset) => unknown) {
  const [uri, turn] = [join(root, `${name}.lance`), Object.keys(tables).length];
  // "red" fills a block of 256 documents, and in one row a group of positions.
  const rows = range(280).map((id) => ({
    id,
    s: `${"red ".repeat(id === 5 ? 140 : 1)}${WORDS[id % 9]} ${WORDS[id % 7]}`,
  }));
  await index(
    await writeDataset(uri, rows, {
      schema: "id: int32, s: string",
      maxRowsPerFile: 140,
      fileFormatVersion: (["2.0", "2.1", "2.2"] as const)[turn % 3],
      properties: { enable_stable_row_ids: String(turn % 2 === 1) },
    }),
  );
  tables[name] = await newestFiles(uri);
}

await keep("ours-simple", (table) => table.createIndex("s", { positions: true }));
await keep("ours-ngram", (table) => table.createIndex("s", { tokenizer: "ngram" }));
for (const options of [{ format_version: 1 }, { format_version: 2 }, { format_version: 3 }, { block_size: 256 }])
  await keep(`native-${Object.entries(options).flat().join("-")}`, ({ uri }) =>
    pylance(["index_text", uri, "s", { with_position: true, ...options }]),
  );

writeFileSync(TEXT_SEED_FILE, brotliCompressSync(JSON.stringify(tables)));
rmSync(root, { recursive: true });
console.log(`Kept ${Object.keys(tables).length} tables with text indices`);
