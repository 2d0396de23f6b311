// The parser of expressions, for filters and statements alike.

import { LIMITS } from "../base/limits.js";
import { asElements } from "../input/nested-builders.js";
import type { DataType } from "../schema/types.js";
import { parseType } from "./parse-type.js";
import type { SqlInput } from "./sql-text.js";
import { Tokens } from "./tokens.js";

export type Expression =
  /** A JavaScript value: a string, a boolean, null, bytes, or whatever was bound. */
  | { readonly kind: "value"; readonly value: unknown }
  | { readonly kind: "number"; readonly text: string }
  /** A column and the fields inside it, perhaps after the name of its table. */
  | { readonly kind: "column"; readonly path: readonly string[]; readonly mayBeText?: boolean }
  | { readonly kind: "cast"; readonly value: Expression; readonly type: DataType; readonly isTry?: boolean }
  | Call;

/** A function or an operator, named in lower case. */
export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expression[];
  /** The names that AS gave to the arguments of `struct`. */
  readonly names?: readonly (string | undefined)[];
  readonly isDistinct?: boolean;
}

/** These name a column only in backticks. */
const RESERVED = new Set(
  "AND OR NOT IN IS LIKE ILIKE RLIKE BETWEEN CASE WHEN THEN ELSE AS SELECT FROM WHERE HAVING UNION JOIN DISTINCT".split(
    " ",
  ),
);
/** Standard SQL has words such as FROM among the arguments of these. */
const WORDED_CALLS = ["substring", "substr", "trim"];
const CALL_WORDS = ["FROM", "BOTH", "LEADING", "TRAILING"];
const CONSTANTS = { TRUE: true, FALSE: false, NULL: null } as const;
const TYPED_LITERALS = ["DATE", "TIME", "TIMESTAMP", "TIMESTAMP_NTZ", "TIMESTAMP_LTZ", "DECIMAL"];

export const call = (name: string, ...args: Expression[]): Call => ({ kind: "call", name, args });
const value = (content: unknown): Expression => ({ kind: "value", value: content });
const negatedIf = (isNegated: unknown, expression: Expression): Expression =>
  isNegated ? call("not", expression) : expression;

/** A whole text as one expression, in the dialect of filters. */
export function parseFilter(text: SqlInput): Expression {
  const tokens = new Tokens(text, "lance");
  const expression = parseExpression(tokens);
  tokens.expectEnd();
  return expression;
}

export function parseExpression(tokens: Tokens): Expression {
  return new Parser(tokens).expression();
}

/** Each method reads one level of precedence, from the loosest to the tightest. */
class Parser {
  private depth = 0;

  constructor(private readonly tokens: Tokens) {}

  expression(): Expression {
    return this.deeper(() => this.chain("OR", () => this.chain("AND", () => this.negation())));
  }

  /** Restores the depth afterwards, so that `read` may go deeper still with `descend`. */
  private deeper(read: () => Expression): Expression {
    const before = this.depth;
    this.descend();
    const expression = read();
    this.depth = before;
    return expression;
  }

  private descend(): void {
    if (++this.depth <= LIMITS.expressionDepth) return;
    throw this.tokens.errorAt(
      this.tokens.peek().start,
      `the expression nests deeper than ${LIMITS.expressionDepth} levels`,
      "LIMIT_EXCEEDED",
    );
  }

  private chain(operator: string, operand: () => Expression): Expression {
    const args = [operand()];
    while (this.tokens.accept(operator)) args.push(operand());
    return args.length === 1 ? args[0] : { kind: "call", name: operator.toLowerCase(), args };
  }

  /** Applies `step` for as long as it finds an operator. */
  private fold(first: Expression, step: (left: Expression) => Expression | undefined): Expression {
    const before = this.depth;
    let left = first;
    for (let next = step(left); next; next = step(left)) {
      this.descend();
      left = next;
    }
    this.depth = before;
    return left;
  }

  private negation(): Expression {
    return this.tokens.accept("NOT", "!")
      ? this.deeper(() => call("not", this.negation()))
      : this.fold(this.sum(), (left) => this.predicate(left));
  }

  private predicate(left: Expression): Expression | undefined {
    const { tokens } = this;
    const comparison = tokens.accept("=", "==", "<>", "!=", "<=>", "<", "<=", ">", ">=");
    if (comparison) return call(comparison === "==" ? "=" : comparison === "!=" ? "<>" : comparison, left, this.sum());
    const tilde = tokens.dialect === "lance" && tokens.accept("~", "~*", "!~", "!~*");
    if (tilde)
      return negatedIf(tilde[0] === "!", call("regexp_like", left, this.sum(), value(tilde.endsWith("*") ? "i" : "")));
    if (tokens.accept("IS")) {
      const isNegated = tokens.accept("NOT");
      const test = tokens.expect("NULL", "UNKNOWN", "TRUE", "FALSE", "DISTINCT FROM");
      if (test === "DISTINCT FROM") return negatedIf(!isNegated, call("<=>", left, this.sum()));
      return negatedIf(
        isNegated,
        test === "TRUE" || test === "FALSE" ? call("<=>", left, value(test === "TRUE")) : call("isnull", left),
      );
    }
    const isNegated = tokens.accept("NOT");
    const operators = ["IN", "BETWEEN", "LIKE", "ILIKE", "RLIKE", "REGEXP"] as const;
    const operator = isNegated ? tokens.expect(...operators) : tokens.accept(...operators);
    if (!operator) return undefined;
    if (operator === "RLIKE" || operator === "REGEXP")
      return negatedIf(isNegated, call("regexp_like", left, this.sum()));
    const args = operator === "IN" ? tokens.enclosed(() => this.inList()) : [this.sum()];
    if (operator === "BETWEEN" ? tokens.expect("AND") : operator !== "IN" && tokens.accept("ESCAPE"))
      args.push(this.sum());
    return negatedIf(isNegated, { kind: "call", name: operator.toLowerCase(), args: [left, ...args] });
  }

  /** A bound array, typed or not, stands for its elements. Bytes are one value. */
  private inList(): Expression[] {
    return this.tokens
      .list(() => this.expression())
      .flatMap((item) => {
        const elements =
          item.kind === "value" && !(item.value instanceof Uint8Array) ? asElements(item.value) : undefined;
        return elements ? Array.from(elements, value) : [item];
      });
  }

  private sum(): Expression {
    return this.binary(["+", "-", "||"], () => this.binary(["*", "/", "%", "DIV"], () => this.signed()));
  }

  private binary(operators: readonly string[], operand: () => Expression): Expression {
    return this.fold(operand(), (left) => {
      const operator = this.tokens.accept(...operators);
      return operator === undefined ? undefined : call(operator.toLowerCase(), left, operand());
    });
  }

  private signed(): Expression {
    const sign = this.tokens.accept("-", "+");
    if (!sign) return this.fold(this.primary(), (left) => this.suffix(left));
    const operand = this.deeper(() => this.signed());
    if (sign === "+") return operand;
    return operand.kind === "number" && !operand.text.startsWith("-")
      ? { kind: "number", text: `-${operand.text}` }
      : call("negative", operand);
  }

  private suffix(left: Expression): Expression | undefined {
    const { tokens } = this;
    if (tokens.accept("::")) return { kind: "cast", value: left, type: parseType(tokens) };
    if (tokens.accept("[")) {
      const key = this.expression();
      tokens.expect("]");
      return call("[]", left, key);
    }
    if (tokens.sees(". *") || !tokens.accept(".")) return undefined;
    const name = tokens.name("a field name");
    return left.kind === "column" ? { kind: "column", path: [...left.path, name] } : call("[]", left, value(name));
  }

  private primary(): Expression {
    const { tokens } = this;
    const bound = tokens.acceptValue();
    if (bound) return value(bound.value);
    const { kind, text } = tokens.peek();
    const word = kind === "word" ? text.toUpperCase() : "";
    if (word === "SELECT" || tokens.sees("EXISTS (")) tokens.refuse("subqueries are");
    if (tokens.sees("(")) return tokens.enclosed(() => this.alone(this.expression()));
    if (tokens.accept("[", "ARRAY ["))
      return { kind: "call", name: "array", args: this.listUpTo("]", () => this.expression()) };
    if (tokens.accept("CASE")) return this.cases();
    const constant = tokens.accept("TRUE", "FALSE", "NULL");
    if (constant) return value(CONSTANTS[constant]);
    const literal = word && this.typedLiteral(word);
    if (literal) return literal;
    if (kind === "symbol" || kind === "end" || RESERVED.has(word))
      tokens.fail("a value, or a column name in backticks");
    tokens.next();
    if (kind === "number") return { kind, text };
    if (kind === "string" && tokens.peek().kind === "string")
      tokens.refuse("texts side by side are", "Put || between them");
    if (kind === "string") return value(text);
    // In Spark's raw text, a backslash is itself.
    if (word === "R" && tokens.peek().kind === "string" && tokens.peek().start === tokens.peek(-1).end)
      return value(tokens.next().text);
    if (word && tokens.accept("(")) return this.functionCall(word.toLowerCase());
    if (word === "CURRENT_DATE" || word === "CURRENT_TIMESTAMP") return call(word.toLowerCase());
    return { kind: "column", path: [text], mayBeText: kind === "quoted" };
  }

  private alone(expression: Expression): Expression {
    return this.tokens.sees(",") ? this.tokens.refuse("rows in parentheses are", "Use struct(…)") : expression;
  }

  private typedLiteral(word: string): Expression | undefined {
    const { tokens } = this;
    const following = tokens.peek(1);
    if (word === "X" && following.kind === "string" && following.start === tokens.peek().end) {
      if (/[^\da-f]/i.test(following.text)) throw tokens.errorAt(following.start, "X'…' takes hexadecimal digits");
      tokens.next();
      return call("unhex", value(tokens.next().text));
    }
    if (word === "INTERVAL" && (["string", "number"].includes(following.kind) || tokens.sees("-", 1))) {
      tokens.next();
      return this.interval();
    }
    const isSized = tokens.sees("(", 1) && tokens.peek(2).kind === "number";
    if (!TYPED_LITERALS.includes(word) || (following.kind !== "string" && !isSized)) return undefined;
    const type = parseType(tokens);
    const { kind, text } = tokens.peek();
    if (kind !== "string") tokens.fail("text in quotes");
    tokens.next();
    if (type.kind === "decimal" && !isSized) return { kind: "number", text: `${text}bd` };
    // Unless it names a precision, a timestamp keeps all the digits that it is written with.
    const exact =
      type.kind === "timestamp" && !isSized && /\.\d{7}/.test(text) ? { ...type, unit: "ns" as const } : type;
    return { kind: "cast", value: value(text), type: exact };
  }

  /** `'1 day 2 hours'`, or amounts that are each followed by their unit. */
  private interval(): Expression {
    const { tokens } = this;
    const parts: string[] = [];
    do {
      const amount = `${tokens.accept("-") ?? ""}${tokens.next().text}`;
      parts.push(/[a-z]$/i.test(amount) ? amount : `${amount} ${tokens.name("a unit of time")}`);
    } while (["string", "number"].includes(tokens.peek().kind));
    if (tokens.sees("TO")) tokens.refuse("an interval from one unit TO another is", "Write INTERVAL 1 DAY 2 HOURS");
    return call("interval", value(parts.join(" ")));
  }

  /** The arguments are conditions and results in turn, then the result for all other rows. */
  private cases(): Expression {
    const { tokens } = this;
    const args = tokens.sees("WHEN") ? [] : [this.expression()];
    const name = args.length > 0 ? "case of" : "case";
    tokens.expect("WHEN");
    do {
      args.push(this.expression());
      tokens.expect("THEN");
      args.push(this.expression());
    } while (tokens.accept("WHEN"));
    args.push(tokens.accept("ELSE") ? this.expression() : value(null));
    tokens.expect("END");
    return { kind: "call", name, args };
  }

  private functionCall(name: string): Expression {
    const { tokens } = this;
    if (name === "cast" || name === "try_cast") {
      const operand = this.expression();
      tokens.expect("AS");
      const type = parseType(tokens);
      tokens.expect(")");
      return { kind: "cast", value: operand, type, isTry: name === "try_cast" };
    }
    if (name === "count" && tokens.sees("* )")) tokens.next();
    if (name === "position" || name === "overlay") tokens.refuse(`the function ${name} is`);
    if (name === "extract") {
      const part = value(tokens.next().text);
      tokens.expect("FROM");
      return call("date_part", part, ...this.listUpTo(")", () => this.expression()));
    }
    const isDistinct = tokens.accept("DISTINCT") !== undefined;
    const names: (string | undefined)[] = [];
    const args = this.listUpTo(")", () => {
      if (tokens.sees("*")) tokens.refuse(`${name}(*) is`, "Name the columns");
      const isWorded = (): boolean => WORDED_CALLS.includes(name) && CALL_WORDS.some((word) => tokens.sees(word));
      // A column may be called "both".
      const argument = isWorded() && tokens.peek(1).kind !== "symbol" ? undefined : this.expression();
      if (!argument || isWorded())
        return tokens.refuse(`${tokens.peek().text.toUpperCase()} in ${name} is`, "Put commas between the arguments");
      names.push(
        name === "struct" && tokens.accept("AS")
          ? tokens.name()
          : argument.kind === "column"
            ? argument.path.at(-1)
            : undefined,
      );
      return argument;
    });
    if (tokens.sees("OVER")) tokens.refuse("window functions are");
    return { kind: "call", name, args, isDistinct, names: name === "struct" ? names : undefined };
  }

  private listUpTo(end: string, item: () => Expression): Expression[] {
    const items = this.tokens.sees(end) ? [] : this.tokens.list(item);
    this.tokens.expect(end);
    return items;
  }
}
