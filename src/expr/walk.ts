// Walks over the tree of an expression.
import type { Expression } from "./parse.js";

type ColumnReference = Extract<Expression, { kind: "column" }>;

/** Whether the expression, or one at any depth inside it, passes the test. */
export function hasPart(expression: Expression, test: (part: Expression) => boolean): boolean {
  if (test(expression)) return true;
  if (expression.kind === "cast") return hasPart(expression.value, test);
  return expression.kind === "call" && expression.args.some((argument) => hasPart(argument, test));
}

export function mapColumns(expression: Expression, change: (column: ColumnReference) => Expression): Expression {
  if (expression.kind === "cast") return { ...expression, value: mapColumns(expression.value, change) };
  if (expression.kind === "call")
    return { ...expression, args: expression.args.map((argument) => mapColumns(argument, change)) };
  return expression.kind === "column" ? change(expression) : expression;
}
