// Fixed-width columns as typed arrays.

import { type TypedArrayClass, typed } from "../base/bytes.js";
import { isBfloat16 } from "../schema/logical-type.js";
import type { Field, IntType } from "../schema/types.js";
import { asLayout, type Column, type FixedColumn } from "./column.js";
import { fromBfloat16, fromFloat16 } from "./float16.js";

export type SmallIntArray = Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array;
export type IntArray = SmallIntArray | BigInt64Array | BigUint64Array;

const INT_CLASSES: Record<IntType["bits"], readonly TypedArrayClass<IntArray>[]> = {
  8: [Uint8Array, Int8Array],
  16: [Uint16Array, Int16Array],
  32: [Uint32Array, Int32Array],
  64: [BigUint64Array, BigInt64Array],
};

export function intsOf(column: FixedColumn, type: IntType): IntArray {
  return typed(INT_CLASSES[type.bits][type.signed ? 1 : 0], column.bytes);
}

/** The counts of a date, time, timestamp or duration column. */
export function countsOf(column: FixedColumn): Int32Array | BigInt64Array {
  return column.width === 4 ? typed(Int32Array, column.bytes) : typed(BigInt64Array, column.bytes);
}

/** A column of uint64 as numbers, which are exact for any real row id. */
export function idsIn(column: Column): Float64Array {
  const halves = typed(Uint32Array, asLayout(column, "fixed").bytes);
  const ids = new Float64Array(column.length);
  for (let i = 0; i < ids.length; i++) ids[i] = halves[2 * i] + 2 ** 32 * halves[2 * i + 1];
  return ids;
}

/** Half-precision values are widened, which is exact. */
export function floatsOf({ width, bytes }: FixedColumn): Float32Array | Float64Array {
  if (width === 2) return Float32Array.from(typed(Uint16Array, bytes), fromFloat16);
  return width === 4 ? typed(Float32Array, bytes) : typed(Float64Array, bytes);
}

/** The items of a vector as floats, if that is what they are. */
export function vectorItemsOf(items: Column, item: Field): Float32Array | Float64Array | undefined {
  if (isBfloat16(item)) return fromBfloat16(typed(Uint16Array, asLayout(items, "fixed").bytes));
  return item.type.kind === "float" ? floatsOf(asLayout(items, "fixed")) : undefined;
}

/** The smallest and largest value of an integer type. */
export function intRange({ bits, signed }: IntType): [bigint, bigint] {
  const span = 1n << BigInt(bits);
  return signed ? [-span / 2n, span / 2n - 1n] : [0n, span - 1n];
}

/** The fewest digits that give the same 32-bit float: 0.1 rather than 0.10000000149011612. */
export function float32Text(value: number): string {
  for (let digits = 1; digits < 10; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return String(shorter);
  }
  return String(value);
}
