// Runs a table's embedding functions on new rows, and on queries.
import { invalidInput } from "../../base/errors.js";
import { batchToRows } from "../../column/values.js";
import { importRecordBatch, type TableLike } from "../../input/from-arrow.js";
import { toSchema } from "../../schema/arrow.js";
import type { Schema } from "../../schema/types.js";
import type { Data } from "../data.js";
import type { Row } from "../schema.js";
import type { Embedding, EmbeddingFunction } from "./function.js";
import { embeddingEntriesIn, getRegistry } from "./registry.js";

function rowsOf(table: TableLike): Row[] {
  const schema = toSchema(table.schema);
  const batches = table.batches.flatMap((batch) => [...importRecordBatch(batch, schema)]);
  return batches.flatMap((batch) => batchToRows(batch, schema.fields, { temporal: "bigint" }));
}

const isAbsent = (value: unknown): boolean => value === undefined || value === null;

/** Gives a vector to each row that has a source and none yet. The function is made only if there is such a row. */
export async function embedRows(
  data: Data,
  sourceColumn: string,
  vectorColumn: string,
  make: () => EmbeddingFunction | Promise<EmbeddingFunction>,
): Promise<Data> {
  const rows = Array.isArray(data) ? data : rowsOf(data);
  const open = rows.filter((row) => isAbsent(row[vectorColumn]) && !isAbsent(row[sourceColumn]));
  if (open.length === 0) return data;
  const vectors = await (await make()).computeSourceEmbeddings(open.map((row) => row[sourceColumn]));
  if (vectors.length !== open.length)
    throw invalidInput(`The embedding function gave ${vectors.length} vectors for ${open.length} values`);
  for (const [i, row] of open.entries()) row[vectorColumn] = vectors[i];
  return rows;
}

/** Changes the rows in place. */
export async function withEmbeddings(data: Data, { metadata }: Schema): Promise<Data> {
  let embedded = data;
  for (const entry of embeddingEntriesIn(metadata))
    embedded = await embedRows(embedded, entry.sourceColumn, entry.vectorColumn, () => getRegistry().make(entry));
  return embedded;
}

/** With the function of `column`, or else the table's first. Undefined if there is none. */
export async function embedQuery(
  text: string,
  { metadata }: Schema,
  column?: string,
): Promise<{ vector: Embedding; column: string } | undefined> {
  const entries = embeddingEntriesIn(metadata);
  const entry = entries.find(({ vectorColumn }) => vectorColumn === column) ?? entries[0];
  if (!entry) return undefined;
  return {
    vector: await (await getRegistry().make(entry)).computeQueryEmbeddings(text),
    column: column ?? entry.vectorColumn,
  };
}
