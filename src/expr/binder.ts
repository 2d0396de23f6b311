// Settles the names and types of an expression.

import { invalidInput, LanceError, limitExceeded, unsupported } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { didYouMean, suggestion } from "../base/suggest.js";
import type { Batch } from "../column/column.js";
import { indicesOf } from "../column/select.js";
import { formatType } from "../schema/type-text.js";
import { type Field, STRING, valueTypeOf } from "../schema/types.js";
import { ARITHMETIC } from "./arithmetic.js";
import { type Bound, constant, type Session, truthOf, WrongArguments } from "./bound-expression.js";
import { cast } from "./cast.js";
import { COMPARISONS } from "./compare.js";
import { DATE_FUNCTIONS } from "./functions/dates.js";
import { JSON_FUNCTIONS } from "./functions/json.js";
import { findByName, memberOf, NESTED_FUNCTIONS, structOf } from "./functions/nested.js";
import { REGEX_FUNCTIONS } from "./functions/regex.js";
import { TEXT_FUNCTIONS } from "./functions/text.js";
import { numberLiteral, valueLiteral } from "./literals.js";
import { LOGIC } from "./logic.js";
import { nativeConversions } from "./native-casts.js";
import type { Call, Expression } from "./parse.js";
import { Vector } from "./vector.js";
import { inUtc } from "./zones.js";

const FUNCTIONS = new Map(
  Object.entries({
    ...LOGIC,
    ...COMPARISONS,
    ...ARITHMETIC,
    ...TEXT_FUNCTIONS,
    ...DATE_FUNCTIONS,
    ...NESTED_FUNCTIONS,
    ...REGEX_FUNCTIONS,
    ...JSON_FUNCTIONS,
  }),
);

const COMPARES = new Set("= <> < <= > >= <=> in like ilike regexp_like".split(" "));

/** Each function, and the other names under which Spark or the native engine knows it. */
const ALIASES = {
  array: "make_array",
  array_contains: "array_has list_has list_contains",
  array_has_all: "list_has_all",
  array_has_any: "arrays_overlap list_has_any",
  array_to_string: "array_join list_to_string",
  ceil: "ceiling",
  current_timestamp: "now",
  day: "dayofmonth",
  element_at: "array_element",
  empty: "array_empty list_empty",
  ends_with: "endswith",
  instr: "strpos",
  length: "char_length character_length",
  power: "pow",
  regexp_like: "rlike regexp",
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

/** The canonical names of all functions and operators. */
export function functionNames({ functions = {} }: Session): string[] {
  return [...new Set([...Object.keys(functions), ...FUNCTIONS.keys()])];
}

/** For Spark a timestamp is an instant, and the calendar is that of UTC whatever zone a column names. */
export function asOperand(bound: Bound, { dialect }: Session): Bound {
  const type = dialect === "spark" ? inUtc(bound.type) : bound.type;
  return type === bound.type ? bound : { ...bound, type };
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
          return cast(
            this.operand(expression.value),
            expression.type,
            expression.isTry ? "try" : "explicit",
            this.session.conversions ?? nativeConversions,
          );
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
    const bound = this.bind(expression);
    const condition = bound.condition ?? bound;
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
    if (this.session.dialect === "spark" && /^(default|all)$/i.test(name) && !mayBeText)
      throw unsupported(`${name.toUpperCase()} is not supported here, and there is no such column`);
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

  private operand(expression: Expression): Bound {
    return asOperand(this.bind(expression), this.session);
  }

  /** In `s = "s"`, both sides are the column. Whoever wrote that meant text, and would match every row. */
  private checkQuotes([first, ...others]: readonly Expression[]): void {
    const nameOf = (one: Expression): string | undefined => {
      if (one.kind !== "column" || this.fields.length === 0) return undefined;
      const { field, inside } = this.resolve(one.path);
      return [field.name, ...inside].join(".");
    };
    for (const other of others) {
      const quoted = [other, first].find((one) => one.kind === "column" && one.mayBeText);
      if (quoted?.kind !== "column" || nameOf(first) !== nameOf(other)) continue;
      const [name] = quoted.path;
      throw invalidInput(
        `This compares the column "${name}" with itself, since double quotes make a name. Text goes in single quotes`,
      );
    }
  }

  private call({ name, args, names, isDistinct }: Call): Bound {
    if (names)
      return structOf(
        names.map((given, i) => given ?? `col${i + 1}`),
        args.map((argument) => this.operand(argument)),
      );
    const { functions = {} } = this.session;
    const own = [name, canonicalName(name)].find((known) => Object.hasOwn(functions, known));
    const definition = own ? functions[own] : FUNCTIONS.get(canonicalName(name));
    if (!definition) {
      const known = [...functionNames(this.session), ...CANONICAL.keys()].filter((candidate) =>
        /^\w+$/.test(candidate),
      );
      throw unsupported(`The function ${name} is not supported here${suggestion(name, known)}`);
    }
    if (isDistinct) throw new WrongArguments("does not take DISTINCT");
    const operands = args.map((argument) => this.operand(argument));
    if (COMPARES.has(name)) this.checkQuotes(args);
    return definition(operands, this.session);
  }
}
