// Warns of embeddings that were imported as plain lists or as text, which no engine can search.

import type { Dataset } from "../node.js";
import { toSchema } from "../schema/arrow.js";
import { formatField, parseSchemaText } from "../schema/type-text.js";
import { FLOAT32, isJson, makeField } from "../schema/types.js";

/** Most columns are ruled out by the first sample, so that little of them is read. */
const SAMPLE_ROWS = [16, 1000];

/** `declared` is the value of `--schema`. The columns that it names are as the user wants them. */
export async function embeddingWarning(dataset: Dataset, declared: string | undefined): Promise<string | undefined> {
  const chosen = declared === undefined ? [] : parseSchemaText(declared).fields;
  let columns = toSchema(dataset.schema)
    .fields.filter(({ name }) => !chosen.some((field) => field.name === name))
    .filter(({ type }) =>
      type.kind === "list" ? type.item.type.kind === "float" : type.kind === "string" && !isJson(type),
    )
    .map(({ name }) => ({ name, size: 0 }));
  for (const limit of SAMPLE_ROWS) {
    if (columns.length === 0) return undefined;
    const rows = await dataset.toArray({ columns: columns.map(({ name }) => name), limit, vectors: "array" });
    columns = columns.flatMap(({ name }) => {
      const size = commonSize(rows.map((row) => row[name]));
      return size === undefined ? [] : { name, size };
    });
  }
  const vectors = columns
    .filter(({ size }) => size > 1)
    .map(({ name, size }) => makeField(name, { kind: "fixedList", size, item: makeField("item", FLOAT32) }));
  if (vectors.length === 0) return undefined;
  const names = vectors.map(({ name }) => `"${name}"`).join(", ");
  const schema = [...(declared === undefined ? [] : [declared]), ...vectors.map(formatField)].join(", ");
  const problem = vectors.length === 1 ? `Column ${names} is not a vector` : `Columns ${names} are not vectors`;
  return `${problem}, and cannot be searched. For embeddings, import again with --mode overwrite --schema '${schema.replaceAll("'", "'\\''")}'`;
}

/** Undefined unless all are null or lists of as many numbers. 0 if none of the numbers has a fraction. */
function commonSize(values: readonly unknown[]): number | undefined {
  const lists = values
    .filter((value) => value !== null)
    .map((value) => (typeof value === "string" ? parsed(value) : value));
  const sizes = new Set(
    lists.map((list) => (Array.isArray(list) && list.every(Number.isFinite) ? list.length : undefined)),
  );
  // A list of whole numbers is more likely to hold ids.
  const areWhole = lists.every((list) => Array.isArray(list) && list.every(Number.isInteger));
  if (sizes.size > 1 || sizes.has(undefined)) return undefined;
  return areWhole ? 0 : [...sizes][0];
}

/** CSV has no lists, but a cell may hold one as JSON. */
function parsed(text: string): unknown {
  try {
    return text.startsWith("[") ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}
