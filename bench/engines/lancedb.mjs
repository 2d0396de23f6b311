import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("../../test/native/", import.meta.url));
const binaries = join(folder, "binary/node_modules/@lancedb");
process.env.NAPI_RS_NATIVE_LIBRARY_PATH = join(binaries, readdirSync(binaries)[0]);
const require = createRequire(folder);
const lancedb = require("@lancedb/lancedb");

export const arrow = require("apache-arrow");

async function place(uri, storageOptions) {
  const [, parent, name] = /^(.*)\/([^/]+)\.lance$/.exec(uri);
  return [await lancedb.connect(parent, { storageOptions }), name];
}

export async function write(uri, data, { storageOptions }) {
  const [connection, name] = await place(uri, storageOptions);
  return connection.createTable(name, data);
}

export async function open(uri, { storageOptions }) {
  const [connection, name] = await place(uri, storageOptions);
  return connection.openTable(name);
}

export const append = (table, rows) => table.add(rows).then(() => table);
export const merge = (table, rows, on) =>
  table.mergeInsert(on).whenMatchedUpdateAll().whenNotMatchedInsertAll().execute(rows);
export const upsert = merge;
export const scan = (table, filter) => (filter ? table.query().where(filter) : table.query()).toArrow();
export const take = (table, offset) => table.takeOffsets([offset]).toArrow();
export const nearest = (table, vector) => table.vectorSearch(vector).limit(10).toArrow();

export const coldStart = `
  const lancedb = (await import("node:module")).createRequire(${JSON.stringify(folder)})("@lancedb/lancedb");
  const [, parent, name] = /^(.*)\\/([^/]+)\\.lance$/.exec(process.argv[1]);
  const table = await (await lancedb.connect(parent)).openTable(name);
  console.log((await table.query().limit(10).toArrow()).numRows);`;

const INDICES = {
  ivf_flat: "ivfFlat",
  ivf_pq: "ivfPq",
  ivf_rq: "ivfRq",
  ivf_hnsw_sq: "hnswSq",
  btree: "btree",
  text: "fts",
};

export function createIndex(table, column, { type, partitions, subVectors }) {
  const config = type && lancedb.Index[INDICES[type]]({ numPartitions: partitions, numSubVectors: subVectors });
  return table.createIndex(column, { config, replace: true });
}

export function search(table, { vector, text, filter, probes, refine, ef, exact }) {
  let query = vector
    ? table.vectorSearch(vector)
    : text
      ? table.query().fullTextSearch(text)
      : table.query().where(filter);
  if (exact) query = query.bypassVectorIndex();
  if (probes) query = query.nprobes(probes);
  if (refine) query = query.refineFactor(refine);
  if (ef) query = query.ef(ef);
  return (filter ? query : query.limit(10))
    .select(["id", "text", ...(vector ? ["_distance"] : text ? ["_score"] : [])])
    .toArray();
}
