// Settles the names and types of an expression.

import { invalidInput, LanceError, limitExceeded, unsupported } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { didYouMean } from "../base/suggest.js";
import type { Batch } from "../column/column.js";
import { indicesOf } from "../column/select.js";
import { formatType } from "../schema/type-text.js";
import { type Field, STRING, valueTypeOf } from "../schema/types.js";
import { ARITHMETIC } from "./arithmetic.js";
import { type Bound, constant, type Session, truthOf, WrongArguments } from "./bound-expression.js";
import { cast } from "./cast.js";
import { COMPARISONS } from "./compare.js";
import { DATE_FUNCTIONS } from "./date-functions.js";
import { numberLiteral, valueLiteral } from "./literals.js";
import { LOGIC } from "./logic.js";
import { findByName, memberOf, NESTED_FUNCTIONS, structOf } from "./nested-functions.js";
import type { Call, Expression } from "./parse.js";
import { TEXT_FUNCTIONS } from "./text-functions.js";
import { Vector } from "./vector.js";

const FUNCTIONS = new Map(
  Object.entries({
    ...LOGIC,
    ...COMPARISONS,
    ...ARITHMETIC,
    ...TEXT_FUNCTIONS,
    ...DATE_FUNCTIONS,
    ...NESTED_FUNCTIONS,
  }),
);

/** Each function, and the other names under which Spark or the native engine knows it. */
const ALIASES = {
  array: "make_array",
  array_contains: "array_has",
  array_has_any: "arrays_overlap",
  ceil: "ceiling",
  current_timestamp: "now",
  day: "dayofmonth",
  element_at: "array_element",
  ends_with: "endswith",
  instr: "strpos",
  length: "char_length character_length",
  power: "pow",
  size: "cardinality array_length array_size",
  starts_with: "startswith",
  substring: "substr",
  to_date: "date",
  to_timestamp: "timestamp",
  week: "weekofyear",
};
const CANONICAL = new Map(
  Object.entries(ALIASES).flatMap(([name, aliases]) => aliases.split(" ").map((alias) => [alias, name] as const)),
);

export function canonicalName(name: string): string {
  return CANONICAL.get(name) ?? name;
}

/** Binds expressions to the columns of a source, and notes which of them they read. */
export class Binder {
  /** The columns of the batches on which the bound expressions are evaluated. */
  readonly used: Field[] = [];
  private depth = 0;

  constructor(
    private readonly fields: readonly Field[],
    readonly session: Session = { dialect: "lance", now: new Date() },
    /** A name that may stand before those of the columns. */
    private readonly qualifier?: string,
  ) {}

  bind(expression: Expression): Bound {
    if (++this.depth > 4 * LIMITS.expressionDepth)
      throw limitExceeded(`An expression nests deeper than ${LIMITS.expressionDepth} levels`);
    try {
      switch (expression.kind) {
        case "value":
          return valueLiteral(expression.value, this.session);
        case "number":
          return numberLiteral(expression.text, this.session.dialect);
        case "column":
          // Double quotes make a name, or a mistyped one would silently be text. But VALUES has no names.
          return expression.mayBeText && this.fields.length === 0
            ? constant(STRING, expression.path[0])
            : this.column(expression.path, expression.mayBeText);
        case "cast":
          return cast(this.bind(expression.value), expression.type, expression.isTry ? "try" : "explicit");
        case "call":
          return this.call(expression);
      }
    } catch (error) {
      if (!(error instanceof WrongArguments)) throw error;
      throw invalidInput(`${expression.kind === "call" ? expression.name.toUpperCase() : "An array"} ${error.message}`);
    } finally {
      this.depth--;
    }
  }

  /** Gives the ascending positions of the rows for which the expression is true. */
  bindCondition(expression: Expression): (batch: Batch) => Uint32Array {
    const condition = this.bind(expression);
    if (condition.type.kind !== "bool" && condition.type.kind !== "null") {
      throw invalidInput(`A condition must be true or false, but this one is ${formatType(condition.type)}`);
    }
    return (batch) => indicesOf(truthOf(condition.evaluate({ batch })));
  }

  field(field: Field): Bound {
    if (!this.used.includes(field)) this.used.push(field);
    const [place, type] = [this.used.indexOf(field), valueTypeOf(field.type)];
    return { type, evaluate: ({ batch }) => Vector.ofColumn(type, batch.children[place]) };
  }

  /** The column that a path starts with, and the names of the fields inside it. */
  resolve(path: readonly string[], mayBeText = false): { field: Field; inside: readonly string[] } {
    const isQualified =
      path.length > 1 && path[0].toLowerCase() === this.qualifier?.toLowerCase() && findByName(this.fields, path[1]);
    const [name, ...inside] = isQualified ? path.slice(1) : path;
    const field = findByName(this.fields, name);
    if (field) return { field, inside };
    const names = this.fields.map((known) => known.name).filter((known) => !known.startsWith("_row"));
    throw new LanceError(
      "SCHEMA_MISMATCH",
      `There is no column ${JSON.stringify(name)}${mayBeText ? ". Text goes in single quotes" : didYouMean(name, names)}`,
    );
  }

  private column(path: readonly string[], mayBeText?: boolean): Bound {
    const { field, inside } = this.resolve(path, mayBeText);
    return inside.reduce(memberOf, this.field(field));
  }

  private call({ name, args, names, isDistinct }: Call): Bound {
    if (names)
      return structOf(
        names.map((given, i) => given ?? `col${i + 1}`),
        args.map((argument) => this.bind(argument)),
      );
    const { functions = {} } = this.session;
    const own = [name, canonicalName(name)].find((known) => Object.hasOwn(functions, known));
    const definition = own ? functions[own] : FUNCTIONS.get(canonicalName(name));
    if (!definition) {
      const known = [...Object.keys(functions), ...FUNCTIONS.keys(), ...CANONICAL.keys()].filter((candidate) =>
        /^\w+$/.test(candidate),
      );
      throw unsupported(`The function ${name} is not supported here${didYouMean(name, known)}`);
    }
    if (isDistinct) throw new WrongArguments("does not take DISTINCT");
    return definition(
      args.map((argument) => this.bind(argument)),
      this.session,
    );
  }
}
