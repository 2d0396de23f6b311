// The rows and the schema of a table that is about to be made.
import { invalidInput, LanceError } from "../base/errors.js";
import { toSchema } from "../schema/arrow.js";
import { formatType } from "../schema/type-text.js";
import { fixedListOf, makeField, type Schema } from "../schema/types.js";
import { type Data, fitted } from "./data.js";
import { embedRows, withEmbeddings } from "./embedding/embed.js";
import { type EmbeddingFunctionConfig, getRegistry } from "./embedding/registry.js";
import { inferSchema, type SchemaLike, schemaOf, typeOf } from "./schema.js";

export interface Contents {
  readonly schema: Schema;
  readonly data: Data;
}

export async function contentsOf(
  data: Data,
  given?: SchemaLike,
  embedding?: EmbeddingFunctionConfig,
): Promise<Contents> {
  const schema = given ? schemaOf(given) : Array.isArray(data) ? inferSchema(data) : toSchema(data.schema);
  const contents = embedding
    ? await withFunction({ schema, data }, embedding)
    : { schema, data: await withEmbeddings(data, schema) };
  return { ...contents, data: fitted(contents.data, contents.schema) };
}

/** Adds the vector column if it is not there, and notes the function in the schema. */
async function withFunction({ schema, data: given }: Contents, config: EmbeddingFunctionConfig): Promise<Contents> {
  const { sourceColumn, vectorColumn = "vector", function: made } = config;
  const has = (name: string): boolean => schema.fields.some((field) => field.name === name);
  if (!has(sourceColumn))
    throw invalidInput(`The source column "${sourceColumn}" of the embedding function is not in the data`);
  const data = await embedRows(given, sourceColumn, vectorColumn, () => made);
  const metadata = new Map([...schema.metadata, ...getRegistry().getTableMetadata([config])]);
  if (has(vectorColumn)) return { schema: { ...schema, metadata }, data };
  const first = Array.isArray(data) ? data.find((row) => row[vectorColumn])?.[vectorColumn] : undefined;
  const size = made.ndims() ?? Object(first).length;
  if (typeof size !== "number") throw invalidInput("Without rows, the embedding function must have ndims()");
  const field = makeField(vectorColumn, fixedListOf(typeOf(made.embeddingDataType()), size));
  return { schema: { fields: [...schema.fields, field], metadata }, data };
}

/** For `existOk`. */
export function checkSameColumns(wanted: Schema, found: Schema): void {
  const [a, b] = [wanted, found].map(({ fields }) =>
    fields.map(({ name, type }) => `${name}: ${formatType(type)}`).join(", "),
  );
  if (a !== b)
    throw new LanceError("SCHEMA_MISMATCH", `Provided schema does not match existing table schema, which is ${b}`);
}
