// Writes the sound tables with vector indices that the fuzzer damages. Each keeps only its newest version.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { type CreateIndexOptions, type Dataset, writeDataset } from "../../src/node.js";
import { range } from "../support/tables.js";
import { newestFiles, pylance } from "./seed-making.js";
import { VECTOR_SEED_FILE } from "./seed-tables.js";

const root = mkdtempSync(join(tmpdir(), "lance-ts-"));
const tables: Record<string, Record<string, string>> = {};

async function keep(name: string, count: number, element: string, index: (table: Dataset) => unknown) {
  const uri = join(root, `${name}.lance`);
  const turn = Object.keys(tables).length;
  const rows = range(count).map((id) => ({ id, vector: range(8, 2).map((i) => (id * i + (id >> i)) % 17) }));
  await index(
    await writeDataset(uri, rows, {
      schema: `id: int32, vector: vector<${element}, 8>`,
      maxRowsPerFile: count / 2,
      fileFormatVersion: (["2.0", "2.1", "2.2"] as const)[turn % 3],
      properties: { enable_stable_row_ids: String(turn % 4 === 3 && !name.startsWith("moved")) },
    }),
  );
  tables[name] = await newestFiles(uri);
}

const OURS: [string, CreateIndexOptions][] = [
  ["float16", { type: "ivf_flat", metric: "cosine" }],
  ["uint8", { type: "ivf_flat" }],
  ["float32", { type: "ivf_sq", metric: "dot" }],
  ["float32", { type: "ivf_pq", bits: 4 }],
  ["float64", { type: "ivf_rq", bits: 3 }],
];
for (const [element, options] of OURS)
  await keep(`ours-${options.type}-${element}`, 40, element, (table) =>
    table.createIndex("vector", { ...options, partitions: 3 }),
  );

const build = (uri: string, type: string, options: object) => ["index_vectors", uri, "vector", type, options];
const PRODUCT = { num_sub_vectors: 2, num_bits: 4 };
for (const [type, options] of Object.entries({ FLAT: {}, SQ: {}, PQ: PRODUCT, RQ: { num_bits: 6 } })) {
  await keep(`native-${type}`, 100, "float32", ({ uri }) =>
    pylance(build(uri, `IVF_${type}`, { ...options, num_partitions: 2 })),
  );
  // A smaller graph would not be walked.
  const graph = { ...options, num_partitions: 1, m: 4 };
  await keep(`graph-${type}`, 300, "float32", ({ uri }) => pylance(build(uri, `IVF_HNSW_${type}`, graph)));
}

for (const rounds of [1, 2])
  await keep(`moved-${rounds}`, 60, "float32", ({ uri }) =>
    pylance(
      build(uri, "IVF_FLAT", { num_partitions: 2 }),
      ...range(rounds).flatMap((round) => [
        ["delete", uri, `id % 4 = ${round}`],
        ["compact", uri, 100, { defer_index_remap: true }],
      ]),
    ),
  );

writeFileSync(VECTOR_SEED_FILE, brotliCompressSync(JSON.stringify(tables)));
rmSync(root, { recursive: true });
console.log(`Kept ${Object.keys(tables).length} tables with vector indices`);
