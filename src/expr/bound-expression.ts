// An expression whose names and types are settled, and the ways to make one.

import { LanceError } from "../base/errors.js";
import { type Batch, bothValid, fixedColumn, structColumn } from "../column/column.js";
import { formatType } from "../schema/type-text.js";
import { BOOL, type DataType } from "../schema/types.js";
import type { Dialect } from "./tokens.js";
import { computedType, type Value, Vector } from "./vector.js";

export interface Rows {
  readonly batch: Batch;
  /** Marks the rows whose result matters. No other row may cause an error, as behind a guard against zero. */
  readonly active?: Uint8Array;
}

export interface Bound {
  readonly type: DataType;
  /** Set if every row has this value. */
  readonly constant?: { readonly value: Value };
  /** For a literal with a point, its reading as a decimal, for use where digits count. */
  readonly exact?: Bound;
  /** Set for an integer that is written out. Beside a decimal, it counts with its own digits, not its type's. */
  readonly isLiteral?: boolean;
  /** What it means as a condition, although it is not a boolean. */
  readonly condition?: Bound;
  evaluate(rows: Rows): Vector;
}

/** What all calls in one statement share. */
export interface Session {
  readonly dialect: Dialect;
  readonly now: Date;
  /** Further functions. They hide those of the same name that both dialects have. */
  readonly functions?: Definitions;
  /** Without them, CAST follows the native engine. */
  readonly conversions?: Conversions;
}

/** Takes a value that is not null. */
export type Convert = (value: Value) => Value;

/** A dialect's own way from one type to another, if it has one. It comes before the common one. */
export type Conversions = (from: DataType, to: DataType, isLossless: boolean) => Convert | undefined;

/** Checks the types of arguments, and gives the call. */
export type Definition = (args: readonly Bound[], session: Session) => Bound;
export type Definitions = Readonly<Record<string, Definition>>;

/** Thrown by a definition. The binder puts the name of the function before it. */
export class WrongArguments extends Error {}

export function expectCount(args: readonly Bound[], min: number, max = min): void {
  if (args.length >= min && args.length <= max) return;
  const count = min === max ? String(min) : max > 100 ? `at least ${min}` : `${min} to ${max}`;
  throw new WrongArguments(`takes ${count} argument${max === 1 ? "" : "s"}, not ${args.length}`);
}

export function wrongTypes(...args: readonly Bound[]): WrongArguments {
  return new WrongArguments(`cannot take ${args.map(({ type }) => formatType(type)).join(" and ")}. Use CAST`);
}

export function constant(type: DataType, value: Value): Bound {
  let one: Vector | undefined;
  return {
    type,
    constant: { value },
    evaluate({ batch }) {
      one ??= Vector.of(type, [value]);
      return batch.length === 1 ? one : one.repeat(batch.length);
    },
  };
}

export const ONE_ROW: Rows = { batch: structColumn(1, []) };

/** Reads the values of an argument. A constant is not repeated for each row. */
export function readerOf(argument: Bound, rows: Rows): (row: number) => Value {
  const known = argument.constant;
  if (known) return () => known.value;
  const { values, validity } = argument.evaluate(rows);
  return validity ? (row) => (validity[row] ? values[row] : null) : (row) => values[row];
}

/** Applies `compute` to each row. Unless it `seesNulls`, a null argument makes the result null. */
export function rowWise(
  resultType: DataType,
  args: readonly Bound[],
  compute: (values: readonly Value[]) => Value,
  seesNulls = false,
): Bound {
  const type = computedType(resultType);
  const evaluate = (rows: Rows): Vector => {
    const readers = args.map((argument) => readerOf(argument, rows));
    const values = new Array<Value>(args.length);
    const results: Value[] = [];
    for (let row = 0; row < rows.batch.length; row++) {
      let isNull = rows.active?.[row] === 0;
      for (let i = 0; i < values.length && !isNull; i++) {
        values[i] = readers[i](row);
        isNull = values[i] === null && !seesNulls;
      }
      results.push(isNull ? null : compute(values));
    }
    return Vector.of(type, results);
  };
  return folded({ type, evaluate }, args);
}

/** A call on constants is worked out once. One that fails is left to fail on a row that reaches it. */
export function folded(bound: Bound, args: readonly Bound[]): Bound {
  if (!args.every((argument) => argument.constant)) return bound;
  try {
    return constant(bound.type, bound.evaluate(ONE_ROW).at(0));
  } catch (error) {
    if (error instanceof LanceError) return bound;
    throw error;
  }
}

/**
 * An operand that is used several times, but worked out once for each batch. Its first use must have all the active
 * rows of the later ones.
 */
export function shared(operand: Bound): Bound {
  if (operand.constant) return operand;
  const results = new WeakMap<Batch, Vector>();
  const evaluate = (rows: Rows): Vector => {
    const result = results.get(rows.batch) ?? operand.evaluate(rows);
    results.set(rows.batch, result);
    return result;
  };
  return { type: operand.type, evaluate };
}

export function flagVector(flags: Uint8Array, validity?: Uint8Array): Vector {
  return Vector.ofColumn(BOOL, fixedColumn(flags.length, 1, flags, validity));
}

/** 1 where a condition is true, and 0 where it is false or null. */
export function truthOf({ column, validity }: Vector): Uint8Array {
  return (
    bothValid(
      column.layout === "fixed" && column.width === 1 ? column.bytes : new Uint8Array(column.length),
      validity,
    ) ?? new Uint8Array(0)
  );
}
