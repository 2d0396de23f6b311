// Turns the expressions of a grouped query into expressions over its groups.

import { invalidInput, limitExceeded } from "../base/errors.js";
import type { Binder } from "../expr/binder.js";
import { type Bound, constant } from "../expr/bound-expression.js";
import type { Call, Expression } from "../expr/parse.js";
import { computedType } from "../expr/vector.js";
import { hasPart } from "../expr/walk.js";
import { formatType } from "../schema/type-text.js";
import { BOOL, type Field, makeField } from "../schema/types.js";
import { AGGREGATES, type Aggregate } from "./aggregates.js";
import { MAX_ITEMS } from "./query-limits.js";

export function hasAggregate(expression: Expression): boolean {
  return hasPart(expression, (part) => part.kind === "call" && AGGREGATES.has(part.name));
}

export class Grouping {
  readonly keys: Bound[];
  readonly aggregates: Aggregate[] = [];
  /** The keys, then the aggregates. */
  private readonly parts: Expression[];

  /** `binder` binds to the rows of the source. */
  constructor(
    private readonly binder: Binder,
    keys: readonly Expression[],
  ) {
    if (keys.some(hasAggregate)) throw invalidInput("GROUP BY cannot have an aggregate");
    this.keys = keys.map((key) => binder.bind(key));
    this.parts = [...keys];
  }

  /** The columns of the groups. Complete once all expressions have been through `overGroups`. */
  get fields(): Field[] {
    const types = [...this.keys.map(({ type }) => computedType(type)), ...this.aggregates.map(({ fold }) => fold.type)];
    return types.map((type, i) => makeField(String(i), type));
  }

  overGroups(expression: Expression): Expression {
    let place = this.parts.findIndex((part) => this.isSame(part, expression));
    if (place < 0 && expression.kind === "call" && AGGREGATES.has(expression.name))
      place = this.addAggregate(expression);
    if (place >= 0) return { kind: "column", path: [String(place)] };
    switch (expression.kind) {
      case "column":
        throw invalidInput(`"${expression.path.join(".")}" must be in GROUP BY, or inside an aggregate such as max()`);
      case "cast":
        return { ...expression, value: this.overGroups(expression.value) };
      case "call":
        return { ...expression, args: expression.args.map((argument) => this.overGroups(argument)) };
      default:
        return expression;
    }
  }

  private addAggregate(call: Call): number {
    const { name, args, isDistinct = false } = call;
    const define = AGGREGATES.get(name);
    if (!define || args.length > 1 || (args.length === 0 && name !== "count"))
      throw invalidInput(`${name.toUpperCase()} takes one argument`);
    if (args.some(hasAggregate)) throw invalidInput("An aggregate cannot be inside another");
    if (this.aggregates.length === MAX_ITEMS) throw limitExceeded(`A query may have at most ${MAX_ITEMS} aggregates`);
    const argument = args.length > 0 ? this.binder.bind(args[0]) : constant(BOOL, 1);
    this.aggregates.push({ fold: define(argument.type), argument, isDistinct });
    return this.parts.push(call) - 1;
  }

  private isSame(a: Expression, b: Expression): boolean {
    return isSameExpression(a, b, this.binder);
  }
}

/** Columns are the same if their names lead to the same field. */
export function isSameExpression(a: Expression, b: Expression, binder: Binder): boolean {
  if (a.kind === "column" && b.kind === "column") {
    const [x, y] = [binder.resolve(a.path), binder.resolve(b.path)];
    return x.field === y.field && x.inside.join(".") === y.inside.join(".");
  }
  if (a.kind === "call" && b.kind === "call") {
    const isSameCall = a.name === b.name && !a.isDistinct === !b.isDistinct && String(a.names) === String(b.names);
    return (
      isSameCall &&
      a.args.length === b.args.length &&
      a.args.every((argument, i) => isSameExpression(argument, b.args[i], binder))
    );
  }
  if (a.kind === "cast" && b.kind === "cast")
    return (
      formatType(a.type) === formatType(b.type) && !a.isTry === !b.isTry && isSameExpression(a.value, b.value, binder)
    );
  return a.kind === "number" && b.kind === "number"
    ? a.text === b.text
    : a.kind === "value" && b.kind === "value" && a.value === b.value;
}
