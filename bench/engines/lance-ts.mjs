import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as lance from "lance-ts";

export * as arrow from "apache-arrow";

export const write = (uri, data, { durable = false, storageOptions }) =>
  lance.writeDataset(uri, data, { durable, storageOptions });
export const append = (table, rows, { durable = false }) => table.append(rows, { durable });
export const merge = (table, rows, on) => table.merge(rows, { on, durable: false });
export const upsert = (table, rows, on) => table.upsert(rows, { on, durable: false });
export const open = (uri, { storageOptions }) => lance.openDataset(uri, { storageOptions });
export const scan = (table, filter) => table.toArrow({ filter });
export const take = (table, offset) => table.take([offset]);
export const nearest = (table, vector) => table.nearest({ column: "vector", vector, k: 10 });

export const coldStart = `
  const { openDataset } = await import("lance-ts");
  console.log((await (await openDataset(process.argv[1])).toArrow({ limit: 10 })).numRows);`;

/** With lance-ts and Arrow in one file, as a serverless function ships them. A native addon cannot be bundled. */
export async function bundledColdStart(folder) {
  const { build } = await import("rolldown");
  const file = join(folder, "bundle.mjs");
  const input = fileURLToPath(import.meta.resolve("lance-ts"));
  await build({ input, platform: "node", external: /^@/, output: { file, minify: true, codeSplitting: false } });
  return coldStart.replace("lance-ts", pathToFileURL(file));
}

export const createIndex = (table, column, options) =>
  table.createIndex(column, { ...options, replace: true, durable: false });

export async function search(table, { exact, ...query }) {
  const options = { ...query, columns: ["id", "text"] };
  if (exact) return (await table.nearest(options)).toArray();
  return query.vector || query.text ? table.search(options) : table.toArray(options);
}
