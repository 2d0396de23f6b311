// Warns of embeddings that were imported as plain lists, which no engine can search.

import type { Dataset } from "../node.js";
import { toSchema } from "../schema/arrow.js";

const SAMPLE_ROWS = 1000;

/** For each list of floats whose first rows all have the same length. */
export async function embeddingWarnings(dataset: Dataset): Promise<string[]> {
  const columns = toSchema(dataset.schema)
    .fields.filter(({ type }) => type.kind === "list" && type.item.type.kind === "float")
    .map(({ name }) => name);
  if (columns.length === 0) return [];
  const rows = await dataset.toArray({ columns, limit: SAMPLE_ROWS, vectors: "array" });
  return columns.flatMap((name) => {
    const [size, other] = new Set(rows.flatMap(({ [name]: list }) => (Array.isArray(list) ? list.length : [])));
    if (size === undefined || size < 2 || other !== undefined) return [];
    const declared = `${/^\w+$/.test(name) ? name : JSON.stringify(name)}: vector<float32, ${size}>`;
    return `Column "${name}" was stored as a list, which cannot be searched. If it holds embeddings, import it with --schema '${declared}'`;
  });
}
