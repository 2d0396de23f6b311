// The vectors of an index as the floats that it computes with, and back in the type of their column.
import { bytesOf, typed } from "../../base/bytes.js";
import { corrupt, unsupported } from "../../base/errors.js";
import type { pb } from "../../base/protobuf.js";
import { asLayout, type Column, fixedColumn } from "../../column/column.js";
import { toFloat16 } from "../../column/float16.js";
import { floatsOf } from "../../column/numbers.js";
import { type DataType, FLOAT32, FLOAT64, UINT8 } from "../../schema/types.js";
import type { Metric } from "./distance.js";

/** By the number that a tensor has for each. 0 is bfloat16, which no index of ours takes. */
const ELEMENTS: readonly (DataType | undefined)[] = [undefined, { kind: "float", bits: 16 }, FLOAT32, FLOAT64, UINT8];

/** Under "cosine" all vectors are scaled to length 1, and then compared as under "l2". */
export interface Space {
  readonly metric: Metric;
  readonly dimension: number;
  /** The type of the column's items, which centroids and codebooks have too. */
  readonly element: DataType;
}

function tensorTypeOf(element: DataType): number {
  const isSame = (known: DataType | undefined): boolean => JSON.stringify(known) === JSON.stringify(element);
  return ELEMENTS.findIndex(isSame);
}

export function isIndexable(element: DataType): boolean {
  return tensorTypeOf(element) > 0;
}

export function widthOf(element: DataType): number {
  return element.kind === "float" ? element.bits / 8 : 1;
}

/** May share the memory of `bytes`. */
export function toFloats(bytes: Uint8Array, element: DataType): Float32Array {
  const width = widthOf(element);
  if (width === 4) return typed(Float32Array, bytes);
  return new Float32Array(width === 1 ? bytes : floatsOf(fixedColumn(bytes.length / width, width, bytes)));
}

export function fromFloats(floats: Float32Array, element: DataType): Uint8Array {
  const width = widthOf(element);
  if (width === 1) return new Uint8Array(floats);
  return bytesOf(width === 2 ? Uint16Array.from(floats, toFloat16) : width === 4 ? floats : new Float64Array(floats));
}

/** As they will be read back. */
export function roundedTo(element: DataType, floats: Float32Array): Float32Array {
  return toFloats(fromFloats(floats, element), element);
}

export function encodeTensor(floats: Float32Array, columns: number, element: DataType): pb.Tensor.$Properties {
  return { type: tensorTypeOf(element), shape: [floats.length / columns, columns], data: fromFloats(floats, element) };
}

export function decodeTensor({ type, shape, data }: pb.Tensor.$Properties): {
  floats: Float32Array;
  element: DataType;
} {
  const element = ELEMENTS[type ?? 0];
  if (!element) throw unsupported("its vectors are of a type that is not supported");
  if (!data || shape?.length !== 2 || data.length !== shape[0] * shape[1] * widthOf(element))
    throw corrupt("a tensor does not have the size that its shape says");
  return { floats: toFloats(new Uint8Array(data), element), element };
}

/** The vectors that have a distance, and their rows. Null, NaN and infinity have none, nor has zero under "cosine". */
export function usableVectors(column: Column, space: Space): { vectors: Float32Array; rows: Uint32Array } {
  const { items, validity, length } = asLayout(column, "fixedList");
  const { dimension, element, metric } = space;
  const { bytes } = asLayout(items, "fixed");
  // Doubles that are too small or too large for a float have a direction all the same.
  const all = metric === "cosine" && widthOf(element) === 8 ? typed(Float64Array, bytes) : toFloats(bytes, element);
  const [vectors, rows] = [new Float32Array(all.length), new Uint32Array(length)];
  let count = 0;
  for (let row = 0, start = 0; row < length; row++, start += dimension) {
    if (validity?.[row] === 0 || items.validity?.subarray(start, start + dimension).includes(0)) continue;
    let squares = 0;
    for (let i = start; i < start + dimension; i++) squares += all[i] * all[i];
    if (!Number.isFinite(squares) || (squares === 0 && metric === "cosine")) continue;
    const scale = metric === "cosine" ? 1 / Math.sqrt(squares) : 1;
    for (let i = 0, to = count * dimension; i < dimension; i++) vectors[to + i] = scale * all[start + i];
    rows[count++] = row;
  }
  return { vectors: vectors.subarray(0, count * dimension), rows: rows.subarray(0, count) };
}
