// The entry point `lance-ts/lancedb/embedding`: the user's own embedding functions.
import type * as arrow from "apache-arrow";
import { invalidInput } from "../../base/errors.js";
import { type ArrowTypeLike, schemaToArrow } from "../../schema/arrow.js";
import { makeField, makeSchema } from "../../schema/types.js";
import { typeOf } from "../schema.js";
import type { RoledField } from "./function.js";
import { type EmbeddingFunctionConfig, getRegistry } from "./registry.js";

export {
  EmbeddingFunction,
  type EmbeddingFunctionConstructor,
  type FieldOptions,
  type FunctionOptions,
  TextEmbeddingFunction,
} from "./function.js";
export {
  type CreateReturnType,
  type EmbeddingFunctionConfig,
  type EmbeddingFunctionCreate,
  EmbeddingFunctionRegistry,
  type EmbeddingMetadataEntry,
  getRegistry,
  parseEmbeddingMetadata,
  type ResolvedEmbeddingFunctionConfig,
  register,
} from "./registry.js";

/** A schema from Arrow types, and from the `sourceField` and `vectorField` of embedding functions. */
export function LanceSchema(columns: Record<string, RoledField | ArrowTypeLike>): arrow.Schema {
  const entries = Object.entries(columns);
  const withRole = (role: string): [string, EmbeddingFunctionConfig["function"]][] =>
    entries.flatMap(([name, given]) => {
      const made = Array.isArray(given) ? given[1].get(role) : undefined;
      return made ? [[name, made]] : [];
    });
  const configs = withRole("vector").map(([vectorColumn, made]): EmbeddingFunctionConfig => {
    const source = withRole("source").find(([, own]) => own === made);
    if (!source) throw invalidInput(`The vector field "${vectorColumn}" has no source field of the same function`);
    return { sourceColumn: source[0], vectorColumn, function: made };
  });
  const fields = entries.map(([name, given]) => makeField(name, typeOf(Array.isArray(given) ? given[0] : given)));
  return schemaToArrow(makeSchema(fields, configs.length > 0 ? getRegistry().getTableMetadata(configs) : undefined));
}
