// Three-valued logic, and the functions that choose among their arguments.
import { validityOrNone } from "../column/column.js";
import { BOOL } from "../schema/types.js";
import {
  type Bound,
  type Definitions,
  expectCount,
  flagVector,
  folded,
  type Rows,
  readerOf,
  shared,
  truthOf,
  wrongTypes,
} from "./bound-expression.js";
import { unify } from "./cast.js";
import { type Value, Vector } from "./vector.js";

function asCondition(argument: Bound): Bound {
  if (argument.type.kind === "bool" || argument.type.kind === "null") return argument;
  if (argument.condition) return argument.condition;
  throw wrongTypes(argument);
}

function activeRows({ batch, active }: Rows): Uint8Array {
  return active?.slice() ?? new Uint8Array(batch.length).fill(1);
}

/** OR if `decisive` is 1, and AND if it is 0. An argument sees only the rows that those before it left open. */
export function logical(given: readonly Bound[], decisive: 0 | 1): Bound {
  if (given.length === 1) return given[0];
  const args = given.map(asCondition);
  const evaluate = (rows: Rows): Vector => {
    const { length } = rows.batch;
    const open = activeRows(rows);
    const [flags, known] = [new Uint8Array(length).fill(1 - decisive), new Uint8Array(length).fill(1)];
    for (const argument of args) {
      const vector = argument.evaluate({ batch: rows.batch, active: open });
      const [truth, validity] = [truthOf(vector), vector.validity];
      for (let row = 0; row < length; row++) {
        if (open[row] === 0) continue;
        if (validity && validity[row] === 0) known[row] = 0;
        else if (truth[row] === decisive) {
          flags[row] = decisive;
          known[row] = 1;
          open[row] = 0;
        }
      }
    }
    return flagVector(flags, validityOrNone(known));
  };
  return folded({ type: BOOL, evaluate }, args);
}

/** Conditions and results in turn, then the result for all other rows. A result sees only the rows that take it. */
export function choose(given: readonly Bound[]): Bound {
  const isCondition = (i: number): boolean => i % 2 === 0 && i < given.length - 1;
  const conditions = given.filter((_, i) => isCondition(i)).map(asCondition);
  const { type, args: results } = unify(given.filter((_, i) => !isCondition(i)));
  const evaluate = (rows: Rows): Vector => {
    const { batch } = rows;
    const open = activeRows(rows);
    const values = new Array<Value>(batch.length).fill(null);
    for (const [i, result] of results.entries()) {
      const truth = i < conditions.length ? truthOf(conditions[i].evaluate({ batch, active: open })) : open;
      const taken = open.map((isOpen, row) => isOpen & truth[row]);
      const read = readerOf(result, { batch, active: taken });
      for (let row = 0; row < taken.length; row++) {
        if (taken[row] === 0) continue;
        values[row] = read(row);
        open[row] = 0;
      }
    }
    return Vector.of(type, values);
  };
  return folded({ type, evaluate }, given);
}

function nullTest(args: readonly Bound[], whenNull: 0 | 1): Bound {
  expectCount(args, 1);
  const evaluate = (rows: Rows): Vector => {
    const { validity, length } = args[0].evaluate(rows);
    return flagVector(validity?.map((valid) => valid ^ whenNull) ?? new Uint8Array(length).fill(1 - whenNull));
  };
  return folded({ type: BOOL, evaluate }, args);
}

function coalesce(given: readonly Bound[]): Bound {
  expectCount(given, 1, Number.POSITIVE_INFINITY);
  const args = given.map(shared);
  return choose(
    args.flatMap((argument, i) => (i < args.length - 1 ? [nullTest([argument], 0), argument] : [argument])),
  );
}

export const LOGIC: Definitions = {
  and: (args) => logical(args, 0),
  or: (args) => logical(args, 1),
  not(given) {
    const args = given.map(asCondition);
    const evaluate = (rows: Rows): Vector => {
      const vector = args[0].evaluate(rows);
      return flagVector(
        truthOf(vector).map((flag) => 1 - flag),
        vector.validity,
      );
    };
    return folded({ type: BOOL, evaluate }, args);
  },
  isnull: (args) => nullTest(args, 1),
  isnotnull: (args) => nullTest(args, 0),
  case: choose,
  if(args) {
    expectCount(args, 3);
    return choose(args);
  },
  coalesce,
  nvl: coalesce,
  ifnull: coalesce,
};
