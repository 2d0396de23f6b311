// The base classes of a user's embedding functions.
import type * as arrow from "apache-arrow";
import * as types from "../../base/arrow.js";
import { invalidInput } from "../../base/errors.js";
import { schemaToArrow } from "../../schema/arrow.js";
import { fixedListOf, makeField, makeSchema } from "../../schema/types.js";
import { typeOf } from "../schema.js";
import { variables } from "./variables.js";

export type FunctionOptions = object;
export type Embedding = number[] | Float32Array | Float64Array | Uint8Array;
export type Embeddings = number[][] | Float32Array[] | Float64Array[];

export interface FieldOptions {
  datatype: arrow.DataType;
  dims?: number;
}

/** A column's type, and the function for which it is the "source" or the "vector". `LanceSchema` takes it. */
export type RoledField = [arrow.DataType, Map<string, EmbeddingFunction>];

export interface EmbeddingFunctionConstructor<T extends EmbeddingFunction = EmbeddingFunction> {
  new (options?: T["TOptions"]): T;
}

const asOptions = (given: Partial<FieldOptions> | arrow.DataType = {}): Partial<FieldOptions> =>
  "typeId" in given ? { datatype: given } : given;

export abstract class EmbeddingFunction<T = unknown, M extends FunctionOptions = FunctionOptions> {
  /** Only a type. */
  declare readonly TOptions: M;
  #given: Partial<M> = {};

  abstract embeddingDataType(): arrow.Float;
  abstract computeSourceEmbeddings(data: T[]): Promise<Embeddings>;
  init?(): Promise<void>;

  /** The options as they were given to `resolveVariables`. A table stores them, to make the function again. */
  toJSON(): object {
    return JSON.parse(JSON.stringify(this.#given));
  }

  ndims(): number | undefined {
    return undefined;
  }

  async computeQueryEmbeddings(data: T): Promise<Embedding> {
    return (await this.computeSourceEmbeddings([data]))[0];
  }

  sourceField(given: Partial<FieldOptions> | arrow.DataType): RoledField {
    const { datatype } = asOptions(given);
    if (!datatype) throw invalidInput("A source field needs a datatype");
    return [datatype, new Map([["source", this]])];
  }

  vectorField(given?: Partial<FieldOptions> | arrow.DataType): RoledField {
    const { datatype = this.embeddingDataType(), dims = this.ndims() } = asOptions(given);
    const type = typeOf(datatype);
    const vector = type.kind === "float" && dims !== undefined ? fixedListOf(type, dims) : type;
    if (vector.kind !== "fixedList") throw invalidInput("A vector field needs a float type, and dims or ndims()");
    return [schemaToArrow(makeSchema([makeField("vector", vector)])).fields[0].type, new Map([["vector", this]])];
  }

  /** Options that hold secrets. They must be given as variables, so that no table stores them. */
  protected getSensitiveKeys(): string[] {
    return [];
  }

  /** Puts values in the place of `$var:name` and `$var:name:default`. */
  protected resolveVariables(config: Partial<M>): Partial<M> {
    this.#given = { ...config };
    const resolved = { ...config };
    for (const [key, value] of Object.entries(config)) {
      const [, name, fallback] = (typeof value === "string" && /^\$var:([^:]*)(?::(.*))?$/s.exec(value)) || [];
      if (name === undefined && value !== undefined && this.getSensitiveKeys().includes(key))
        throw invalidInput(
          `The key "${key}" is sensitive and cannot be set directly. Use setVar, and pass "$var:name"`,
        );
      if (name === undefined) continue;
      const found = variables.get(name) ?? fallback;
      if (found === undefined) throw invalidInput(`Variable "${name}" not found. Set it with getRegistry().setVar`);
      Reflect.set(resolved, key, found);
    }
    return resolved;
  }
}

export abstract class TextEmbeddingFunction<M extends FunctionOptions = FunctionOptions> extends EmbeddingFunction<
  string,
  M
> {
  abstract generateEmbeddings(texts: string[]): Promise<Embeddings>;

  embeddingDataType(): arrow.Float {
    return new types.Float32();
  }

  computeSourceEmbeddings(data: string[]): Promise<Embeddings> {
    return this.generateEmbeddings(data);
  }

  override sourceField(): RoledField {
    return super.sourceField(new types.Utf8());
  }
}
