import { valueReader } from "../../src/column/values.js";
import { Binder } from "../../src/expr/binder.js";
import { ONE_ROW } from "../../src/expr/bound-expression.js";
import { parseExpression } from "../../src/expr/parse.js";
import type { SqlInput } from "../../src/expr/sql-text.js";
import { type Dialect, Tokens } from "../../src/expr/tokens.js";
import { formatType } from "../../src/schema/type-text.js";
import { sparkSession } from "../../src/sql/functions/index.js";

function bind(text: SqlInput, dialect: Dialect) {
  const tokens = new Tokens(text, dialect);
  const expression = parseExpression(tokens);
  tokens.expectEnd();
  const now = new Date("2024-05-06T07:08:09Z");
  return new Binder([], dialect === "spark" ? sparkSession(now) : { dialect, now }).bind(expression);
}

/** The value of an expression without columns, as `toArray` would give it. */
export function evaluate(text: SqlInput, dialect: Dialect = "lance") {
  const bound = bind(text, dialect);
  return valueReader(bound.evaluate(ONE_ROW).column, bound.type, { temporal: "string" })(0);
}

export const typeOf = (text: SqlInput, dialect: Dialect = "lance") => formatType(bind(text, dialect).type);
