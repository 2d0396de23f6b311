// Sorts the values of a column as scalar indices keep them: nulls first, then bytes or numbers in ascending order.
//
// Floats are in IEEE total order, in which −0 is below +0 and a NaN lies at the end that its sign says.
import { concatNumbers } from "../../base/bytes.js";
import { asLayout, blankColumn, type Column } from "../../column/column.js";
import { concatColumns, copyColumns } from "../../column/concat.js";
import { byteWidthOf, type DataType, isBlob, isJson } from "../../schema/types.js";
import type { Step } from "../segment-writer.js";

type Compare = (a: number, b: number) => number;

export interface SortedRows {
  readonly values: Column;
  readonly ids: Float64Array;
  /** Positions in `values` and `ids`. Equal values stay in the order in which they came. */
  readonly order: Uint32Array;
  readonly compare: Compare;
}

export function isSortable(type: DataType): boolean {
  if (type.kind === "string" || type.kind === "binary") return !isJson(type) && !isBlob(type);
  return type.kind !== "dictionary" && Boolean(byteWidthOf(type));
}

function compareBytesAt({ bytes, offsets }: Extract<Column, { layout: "variable" }>): Compare {
  return (a, b) => {
    const [endA, endB] = [offsets[a + 1], offsets[b + 1]];
    let [i, j] = [offsets[a], offsets[b]];
    for (; i < endA && j < endB; i++, j++) if (bytes[i] !== bytes[j]) return bytes[i] - bytes[j];
    return endA - i - (endB - j);
  };
}

function compareFixedAt({ bytes, width }: Extract<Column, { layout: "fixed" }>, type: DataType): Compare {
  if (type.kind === "fixedBinary")
    return (a, b) => {
      for (let i = a * width, j = b * width; i < (a + 1) * width; i++, j++)
        if (bytes[i] !== bytes[j]) return bytes[i] - bytes[j];
      return 0;
    };
  const signBit = type.kind === "int" && !type.signed ? 0 : 0x80;
  const isFloat = type.kind === "float";
  return (a, b) => {
    let i = (a + 1) * width - 1;
    let j = (b + 1) * width - 1;
    const signs = (bytes[j] & signBit) - (bytes[i] & signBit);
    if (signs !== 0) return signs;
    // A negative float is the lower, the higher its bits are.
    const direction = isFloat && bytes[i] >= 0x80 ? -1 : 1;
    for (; i >= a * width; i--, j--) if (bytes[i] !== bytes[j]) return direction * (bytes[i] - bytes[j]);
    return 0;
  };
}

export function comparerOf(column: Column, type: DataType): Compare {
  const compare =
    column.layout === "variable" ? compareBytesAt(column) : compareFixedAt(asLayout(column, "fixed"), type);
  const { validity } = column;
  return validity ? (a, b) => (validity[a] & validity[b] ? compare(a, b) : validity[a] - validity[b]) : compare;
}

function mergeRuns(from: Uint32Array, to: Uint32Array, start: number, run: number, compare: Compare): void {
  const middle = Math.min(from.length, start + run);
  const end = Math.min(from.length, middle + run);
  for (let at = start, i = start, j = middle; at < end; at++)
    to[at] = j === end || (i < middle && compare(from[i], from[j]) <= 0) ? from[i++] : from[j++];
}

/** A merge sort, which can pause between its passes. All the values are held in memory. */
export async function sortRows(
  pieces: AsyncIterable<{ readonly ids: Float64Array; readonly values: Column }>,
  type: DataType,
  step: Step,
): Promise<SortedRows> {
  const [columns, idPieces]: [Column[], Float64Array[]] = [[blankColumn(type, 0)], []];
  for await (const piece of pieces) {
    columns.push(copyColumns([piece.values]));
    idPieces.push(piece.ids);
    await step("index", 0);
  }
  const values = concatColumns(columns.splice(0));
  const compare = comparerOf(values, type);
  let [order, spare] = [new Uint32Array(values.length).map((_, i) => i), new Uint32Array(values.length)];
  for (let run = 1; run < order.length; run *= 2) {
    for (let start = 0; start < order.length; start += 2 * run) mergeRuns(order, spare, start, run, compare);
    [order, spare] = [spare, order];
    await step("index", Math.min(1, Math.log2(2 * run) / Math.log2(order.length)));
  }
  return { values, ids: concatNumbers(idPieces), order, compare };
}
