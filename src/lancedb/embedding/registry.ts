// Embedding functions by name. A table names its functions in its schema, and they are made again from here.
import { invalidInput } from "../../base/errors.js";
import { isRecord } from "../../input/bad-value.js";
import { notSupported } from "../errors.js";
import type { EmbeddingFunction, EmbeddingFunctionConstructor } from "./function.js";
import { variables } from "./variables.js";

/** Schema metadata: a JSON array of `EmbeddingMetadataEntry`. Python spells the keys with underscores. */
const METADATA_KEY = "embedding_functions";
const BUILT_IN = ["openai", "huggingface"];

export interface EmbeddingFunctionConfig {
  sourceColumn: string;
  /** Default: "vector". */
  vectorColumn?: string;
  function: EmbeddingFunction;
}

export type ResolvedEmbeddingFunctionConfig = Required<EmbeddingFunctionConfig>;

export interface EmbeddingMetadataEntry {
  name: string;
  sourceColumn: string;
  vectorColumn: string;
  model: object;
}

export type CreateReturnType<T> = T extends { init: () => Promise<void> } ? Promise<T> : T;

export interface EmbeddingFunctionCreate<T extends EmbeddingFunction> {
  create(options?: T["TOptions"]): CreateReturnType<T>;
}

export function parseEmbeddingMetadata(json: string): EmbeddingMetadataEntry[] {
  const damaged = (cause?: unknown): Error => invalidInput(`The table's ${METADATA_KEY} cannot be read`, cause);
  let entries: unknown;
  try {
    entries = JSON.parse(json);
  } catch (error) {
    throw damaged(error);
  }
  if (!Array.isArray(entries) || !entries.every(isRecord)) throw damaged();
  return entries.map(({ name, model, ...entry }) => {
    const sourceColumn = entry.sourceColumn ?? entry.source_column;
    const vectorColumn = entry.vectorColumn ?? entry.vector_column ?? "vector";
    if (typeof name !== "string" || typeof sourceColumn !== "string" || typeof vectorColumn !== "string")
      throw damaged();
    return { name, sourceColumn, vectorColumn, model: isRecord(model) ? model : {} };
  });
}

export function embeddingEntriesIn(metadata: ReadonlyMap<string, string>): EmbeddingMetadataEntry[] {
  return parseEmbeddingMetadata(metadata.get(METADATA_KEY) ?? "[]");
}

export class EmbeddingFunctionRegistry {
  readonly #classes = new Map<string, EmbeddingFunctionConstructor>();

  length(): number {
    return this.#classes.size;
  }

  /** Gives a decorator. The name defaults to that of the class. */
  register(alias?: string): <T extends EmbeddingFunctionConstructor>(type: T) => T {
    return (type) => {
      const name = alias ?? type.name;
      if (this.#classes.has(name)) throw invalidInput(`Embedding function with alias "${name}" already exists`);
      this.#classes.set(name, type);
      return type;
    };
  }

  get<T extends EmbeddingFunction>(name: string): EmbeddingFunctionCreate<T> | undefined {
    const type = this.#classes.get(name);
    if (!type && BUILT_IN.includes(name)) throw notSupported(`The built-in embedding function "${name}"`);
    const create = (options?: object): unknown => {
      const made = type && new type(options);
      return made?.init ? made.init().then(() => made) : made;
    };
    // That the name stands for a T is the caller's word.
    return type && ({ create } as EmbeddingFunctionCreate<T>);
  }

  reset(): void {
    this.#classes.clear();
  }

  /** Makes the function of one entry of a table. */
  async make({ name, model }: EmbeddingMetadataEntry): Promise<EmbeddingFunction> {
    const maker = this.get(name);
    if (!maker) throw invalidInput(`Function "${name}" not found in registry. Register it before using the table`);
    return maker.create(model);
  }

  /** By the names of their vector columns. */
  async parseFunctions(metadata: Map<string, string>): Promise<Map<string, ResolvedEmbeddingFunctionConfig>> {
    const configs = new Map<string, ResolvedEmbeddingFunctionConfig>();
    for (const entry of embeddingEntriesIn(metadata)) {
      const { sourceColumn, vectorColumn } = entry;
      configs.set(vectorColumn, { sourceColumn, vectorColumn, function: await this.make(entry) });
    }
    return configs;
  }

  functionToMetadata({
    sourceColumn,
    vectorColumn = "vector",
    function: made,
  }: EmbeddingFunctionConfig): EmbeddingMetadataEntry {
    const name = [...this.#classes].find(([, type]) => type === made.constructor)?.[0] ?? made.constructor.name;
    return { sourceColumn, vectorColumn, name, model: made.toJSON() };
  }

  getTableMetadata(configs: EmbeddingFunctionConfig[]): Map<string, string> {
    return new Map([[METADATA_KEY, JSON.stringify(configs.map((config) => this.functionToMetadata(config)))]]);
  }

  setVar(name: string, value: string): void {
    if (name.includes(":")) throw invalidInput("Variable names cannot contain colons");
    variables.set(name, value);
  }

  getVar(name: string): string | undefined {
    return variables.get(name);
  }
}

const REGISTRY = new EmbeddingFunctionRegistry();

export function getRegistry(): EmbeddingFunctionRegistry {
  return REGISTRY;
}

export function register(name?: string): ReturnType<EmbeddingFunctionRegistry["register"]> {
  return REGISTRY.register(name);
}
