// The aggregate functions, and the grouping of rows.

import { invalidInput, limitExceeded } from "../base/errors.js";
import { type Batch, structColumn } from "../column/column.js";
import type { Bound } from "../expr/bound-expression.js";
import { isExactNumber, isNumber } from "../expr/cast.js";
import { compareValues, keyOf } from "../expr/compare.js";
import { add, divide, multiply, powerOfTen, rangeCheck } from "../expr/exact.js";
import { decimalOf } from "../expr/parse-type.js";
import { asExact, computedType, type Value, Vector } from "../expr/vector.js";
import { formatType } from "../schema/type-text.js";
import { type DataType, FLOAT64, INT64, listOf } from "../schema/types.js";
import type { Relation } from "./relation.js";

/** A fold over the values of a group that are not null. */
export interface Fold {
  readonly type: DataType;
  /** `state` is null before the first value. */
  step(state: Value, value: Value): Value;
  /** Not called for a group without values, whose result is `empty`. */
  finish?(state: Value, count: number): Value;
  readonly empty?: Value;
}

function sum(type: DataType, name: string): Pick<Fold, "step"> {
  if (!isNumber(type) && type.kind !== "null") throw invalidInput(`${name} cannot take ${formatType(type)}. Use CAST`);
  return {
    step: isExactNumber(type)
      ? (state, value) => add(asExact(state), asExact(value))
      : (state, value) => Number(state) + Number(value),
  };
}

function extreme(sign: number): (type: DataType) => Fold {
  return (type) => ({
    type: computedType(type),
    step: (state, value) => (state === null || sign * compareValues(value, state) > 0 ? value : state),
  });
}

export const AGGREGATES: ReadonlyMap<string, (argument: DataType) => Fold> = new Map<
  string,
  (argument: DataType) => Fold
>([
  ["count", () => ({ type: INT64, step: () => 0, finish: (_, count) => count, empty: 0 })],
  ["min", extreme(-1)],
  ["max", extreme(1)],
  [
    "sum",
    (argument) => {
      const type =
        argument.kind === "decimal"
          ? decimalOf(argument.precision > 38 ? 76 : Math.min(38, argument.precision + 10), argument.scale)
          : argument.kind === "int"
            ? INT64
            : FLOAT64;
      return {
        ...sum(argument, "SUM"),
        type,
        finish: (state) => (type === FLOAT64 ? state : rangeCheck(type)(asExact(state))),
      };
    },
  ],
  [
    "avg",
    (argument) => {
      if (argument.kind !== "decimal")
        return { ...sum(argument, "AVG"), type: FLOAT64, finish: (state, count) => Number(state) / count };
      const most = argument.precision > 38 ? 76 : 38;
      const extra = Math.min(4, most - argument.scale);
      const type = decimalOf(Math.min(most, argument.precision + extra), argument.scale + extra);
      return {
        ...sum(argument, "AVG"),
        type,
        finish: (state, count) =>
          rangeCheck(type)(divide(multiply(asExact(state), powerOfTen(extra)), count, "half up")),
      };
    },
  ],
  [
    "collect_list",
    (argument) => ({
      type: listOf(computedType(argument)),
      empty: [],
      step(state, value) {
        if (!Array.isArray(state)) return [value];
        state.push(value);
        return state;
      },
    }),
  ],
]);

export interface Aggregate {
  readonly fold: Fold;
  readonly argument: Bound;
  readonly isDistinct: boolean;
}

interface Group {
  readonly keys: readonly Value[];
  readonly totals: { state: Value; count: number; seen?: Set<unknown> }[];
}

/** One Map or Set holds at most 2^24 entries in V8. */
const MAX_ENTRIES = 2 ** 24;

export function checkRoom({ size }: { size: number }): void {
  if (size === MAX_ENTRIES)
    throw limitExceeded(`A query can tell at most ${MAX_ENTRIES} groups or distinct values apart`);
}

/** A row for each group, in order of first appearance: its keys, then its aggregates. Without keys there is one group. */
export async function* groupRows(
  batches: Relation["batches"],
  keys: readonly Bound[],
  aggregates: readonly Aggregate[],
): AsyncGenerator<Batch> {
  const groups = new Map<unknown, Group>();
  const groupOf = (values: readonly Value[]): Group => {
    const key = values.length === 0 ? "" : keyOf(values.length === 1 ? values[0] : values);
    let group = groups.get(key);
    if (group) return group;
    checkRoom(groups);
    group = {
      keys: values,
      totals: aggregates.map(({ isDistinct }) => ({ state: null, count: 0, seen: isDistinct ? new Set() : undefined })),
    };
    groups.set(key, group);
    return group;
  };
  const only = keys.length === 0 ? groupOf([]) : undefined;
  for await (const batch of batches) {
    const keyVectors = keys.map((key) => key.evaluate({ batch }));
    const ofRow = Array.from(
      { length: batch.length },
      (_, row) => only ?? groupOf(keyVectors.map((vector) => vector.at(row))),
    );
    for (const [i, { fold, argument, isDistinct }] of aggregates.entries()) {
      const vector = argument.evaluate({ batch });
      // A plain count needs no values, which spares decoding strings.
      const needsValues = isDistinct || fold.empty !== 0;
      for (let row = 0; row < batch.length; row++) {
        if (vector.validity?.[row] === 0) continue;
        const [total, value] = [ofRow[row].totals[i], needsValues ? vector.values[row] : 0];
        if (total.seen) {
          checkRoom(total.seen);
          if (total.seen.size === total.seen.add(keyOf(value)).size) continue;
        }
        total.state = fold.step(total.state, value);
        total.count++;
      }
    }
  }
  const all = [...groups.values()];
  const results = aggregates.map(({ fold }, i) =>
    Vector.of(
      fold.type,
      all.map(
        ({
          totals: {
            [i]: { state, count },
          },
        }) => (count === 0 ? (fold.empty ?? null) : fold.finish ? fold.finish(state, count) : state),
      ),
    ),
  );
  const keyColumns = keys.map(({ type }, i) =>
    Vector.of(
      computedType(type),
      all.map((group) => group.keys[i]),
    ),
  );
  if (all.length > 0)
    yield structColumn(
      all.length,
      [...keyColumns, ...results].map((vector) => vector.column),
    );
}
