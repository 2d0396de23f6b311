// The one search that every runtime runs.
import { openDataset } from "lance-ts";

async function searchTable(table, queries) {
  const answers = [];
  for (const query of queries)
    answers.push({ plan: await table.explain(query), rows: await table.search({ ...query, columns: ["id"] }) });
  return answers;
}

export const searchAt = async ({ uri, queries }, store) => searchTable(await openDataset(uri, { store }), queries);

/** Replaces the table's index with one that is built here. */
export async function indexAndSearch({ uri, queries }, store) {
  const table = await openDataset(uri, { store });
  return searchTable(await table.createIndex("vector", { type: "ivf_sq", replace: true }), queries);
}
