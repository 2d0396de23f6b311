// A query vector, checked against the column that it is compared with.
import { invalidInput, type LanceError } from "../../base/errors.js";
import { fromFloat16, toFloat16 } from "../../column/float16.js";
import { METRICS, type Metric } from "../../indices/vector/distance.js";
import { asElements } from "../../input/nested-builders.js";
import { isBfloat16 } from "../../schema/logical-type.js";
import { formatType } from "../../schema/type-text.js";
import type { Field, TypeOf } from "../../schema/types.js";
import { type Checks, expecting, isText, oneOf } from "../common/check-options.js";
import { NestedColumn } from "../read/nested-column.js";

export interface VectorOptions {
  /** May be left out if the table has one vector column. */
  readonly column?: string;
  readonly vector?: ArrayLike<number>;
  /** Default: "l2", or in a search that of the column's index. */
  readonly metric?: Metric;
}

export const VECTOR_CHECKS: Checks<VectorOptions> = {
  column: isText,
  vector: expecting("an array of finite numbers", (value) => {
    const elements = asElements(value);
    return elements !== undefined && Array.from(elements).every(Number.isFinite);
  }),
  metric: oneOf(METRICS),
};

export interface VectorColumn {
  readonly column: NestedColumn;
  readonly type: TypeOf<"fixedList">;
}

export interface VectorQuery extends VectorColumn {
  readonly vector: Float64Array;
  readonly metric: Metric;
}

/** The query is rounded as the stored vectors were, so that each is at distance 0 from what was written. */
const ROUNDINGS = { 16: (value: number): number => fromFloat16(toFloat16(value)), 32: Math.fround, 64: Number };

export function vectorTypeOf({ type }: Field): TypeOf<"fixedList"> | undefined {
  if (type.kind !== "fixedList") return undefined;
  const item = type.item.type;
  return item.kind === "float" || (item.kind === "int" && item.bits < 64) || isBfloat16(type.item) ? type : undefined;
}

/** It is far more likely to hold embeddings than labels. */
export function isListOfFloats({ type }: Field): boolean {
  return type.kind === "list" && type.item.type.kind === "float";
}

export function isListOfNumbers({ type }: Field): boolean {
  return type.kind === "list" && ["float", "int"].includes(type.item.type.kind);
}

/** For embeddings that were written as `number[]`. `size` is theirs, if it is known. */
export function notAVector(name: string, { type }: Field, size: number | string = "N"): LanceError {
  const [column, vector] = [JSON.stringify(name), `"vector<float32, ${size}>"`];
  const types = name.includes(".") ? "types, which must spell out its struct" : `types: { ${column}: ${vector} }`;
  return invalidInput(
    `Column "${name}" is ${formatType(type)}, not a vector of numbers. Change it with ` +
      `alterColumn(${column}, { type: ${vector} }), or write the table with the option ${types}`,
  );
}

export function findVectorColumn(fields: readonly Field[], name: string | undefined, size?: number): VectorColumn {
  const names = name === undefined ? fields.filter(vectorTypeOf).map((field) => field.name) : [name];
  const list = names.length === 0 && (fields.find(isListOfFloats) ?? fields.find(isListOfNumbers));
  if (list) throw notAVector(list.name, list, size);
  if (names.length !== 1)
    throw invalidInput(`The table has ${names.length} vector columns. Name one with the option column`);
  const column = NestedColumn.named(fields, names[0]);
  const type = vectorTypeOf(column.leaf);
  if (isListOfNumbers(column.leaf)) throw notAVector(column.name, column.leaf, size);
  if (!type) throw invalidInput(`Column "${column.name}" is ${formatType(column.leaf.type)}, not a vector of numbers`);
  return { column, type };
}

export function holdsBits({ item: { type } }: TypeOf<"fixedList">): boolean {
  return type.kind === "int" && type.bits === 8 && !type.signed;
}

export function toVectorQuery(
  { column, type }: VectorColumn,
  given: ArrayLike<number> | undefined,
  metric: Metric,
): VectorQuery {
  const { size, item } = type;
  if (given?.length !== size)
    throw invalidInput(`The vector has ${given?.length ?? 0} elements, but those of "${column.name}" have ${size}`);
  const vector = Float64Array.from(given, ROUNDINGS[item.type.kind === "float" ? item.type.bits : 32]);
  if (metric === "hamming" && !holdsBits(type))
    throw invalidInput(`The metric "hamming" compares vectors of uint8, but "${column.name}" is ${formatType(type)}`);
  if (!vector.every(metric === "hamming" ? (element) => element === (element & 255) : Number.isFinite))
    throw invalidInput(`The vector has an element beyond the range of "${column.name}"`);
  if (metric === "cosine" && vector.every((element) => element === 0))
    throw invalidInput("A zero vector has no cosine distance to any other");
  return { column, type, vector, metric };
}
