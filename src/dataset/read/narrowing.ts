// Takes a filter apart into the tests of single columns that an index can answer.
//
// NOT is moved inwards, which holds with nulls too. What is left of a column's test is the filter's own expression.
import { type Column, listColumn, structColumn } from "../../column/column.js";
import { Binder, canonicalName } from "../../expr/binder.js";
import { findByName } from "../../expr/functions/nested.js";
import { type Call, call, type Expression } from "../../expr/parse.js";
import { hasPart } from "../../expr/walk.js";
import type { ValueTest } from "../../indices/scalar/value-test.js";
import { childrenOf, type DataType, type Field, makeField } from "../../schema/types.js";
import { NestedColumn } from "./nested-column.js";

export type Narrowing =
  | { readonly kind: "and" | "or"; readonly parts: readonly Narrowing[] }
  | { readonly kind: "values"; readonly column: NestedColumn; readonly test: ValueTest }
  /** Lists with an item that passes, or if negated perhaps the others. */
  | {
      readonly kind: "items";
      readonly column: NestedColumn;
      readonly test: Omit<ValueTest, "overlaps">;
      readonly isNegated: boolean;
    }
  /** Only a scan can tell. */
  | { readonly kind: "other" };

/** A test of one column, and whether a range from `min` to `max` may hold a value that passes. */
interface Simple {
  readonly column: NestedColumn;
  readonly test: Expression;
  readonly overlap: Expression;
}

const OTHER: Narrowing = { kind: "other" };
/** A longer IN list is not compared with each page, but taken to overlap all. */
const MAX_LISTED = 10_000;

const constant = (value: unknown): Expression => ({ kind: "value", value });
const [VALUE, MIN, MAX] = ["value", "min", "max"].map((name): Expression => ({ kind: "column", path: [name] }));
const [ALWAYS, NEVER] = [constant(true), constant(false)];

const MIRRORED: Readonly<Record<string, string>> = {
  "=": "=",
  "<>": "<>",
  "<=>": "<=>",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};
const OPPOSITE: Readonly<Record<string, string>> = { "<>": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<" };

function namesNoColumn(expression: Expression): boolean {
  return !hasPart(expression, ({ kind }) => kind === "column");
}

function overlapOf(name: string, args: readonly Expression[], isNegated: boolean): Expression {
  const [first, second] = args;
  if (isNegated && name === "between") return call("or", call("<", MIN, first), call(">", MAX, second));
  switch (isNegated ? OPPOSITE[name] : name) {
    case "=":
    case "<=>":
    case "in":
      if (args.length > MAX_LISTED) return ALWAYS;
      return call("or", NEVER, ...args.map((item) => call("and", call("<=", MIN, item), call(">=", MAX, item))));
    case "between":
      return call("and", call(">=", MAX, first), call("<=", MIN, second));
    case "<":
    case "<=":
      return call("<=", MIN, first);
    case ">":
    case ">=":
      return call(">=", MAX, first);
    case "isnull":
      return NEVER;
    case "like":
    case "starts_with": {
      if (first.kind !== "value" || typeof first.value !== "string" || second) return ALWAYS;
      const prefix = constant(name === "like" ? first.value.replace(/[%_\\].*/s, "") : first.value);
      return call(
        "and",
        call(">=", MAX, prefix),
        call("or", call("<=", MIN, prefix), call("starts_with", MIN, prefix)),
      );
    }
    default:
      return ALWAYS;
  }
}

export class Narrower {
  /** `binder` knows the columns under the names that the filter uses. */
  constructor(
    private readonly fields: readonly Field[],
    private readonly binder: Binder,
  ) {}

  /** `condition` must be one that binds. */
  narrow(condition: Expression): Narrowing {
    return this.finish(this.part(condition, false));
  }

  private part(expression: Expression, isNegated: boolean): Narrowing | Simple {
    if (expression.kind === "column") return this.part(call("=", expression, ALWAYS), isNegated);
    if (expression.kind !== "call") return OTHER;
    const { name, args } = expression;
    if (name === "not") return this.part(args[0], !isNegated);
    if (name !== "and" && name !== "or")
      return this.simple(expression, isNegated) ?? this.listTest(expression, isNegated);
    const kind = (name === "and") === isNegated ? "or" : "and";
    const [others, byColumn]: [Narrowing[], Map<Field, Simple[]>] = [[], new Map()];
    for (const part of args.map((argument) => this.part(argument, isNegated))) {
      if ("kind" in part) others.push(part);
      else
        byColumn
          .set(part.column.leaf, byColumn.get(part.column.leaf) ?? [])
          .get(part.column.leaf)
          ?.push(part);
    }
    // The tests of one column go together, so that `x > 1 AND x < 5` reads only the pages between.
    const joined = [...byColumn.values()].map((own): Simple => {
      const [test, overlap] = (["test", "overlap"] as const).map(
        (key): Call => ({ kind: "call", name: kind, args: own.map((part) => part[key]) }),
      );
      return { column: own[0].column, test, overlap };
    });
    return others.length === 0 && joined.length === 1
      ? joined[0]
      : { kind, parts: [...joined.map((part) => this.finish(part)), ...others] };
  }

  private simple({ name, args }: Call, isNegated: boolean): Simple | undefined {
    if (Object.hasOwn(MIRRORED, name) && args[0].kind !== "column" && args[1].kind === "column")
      return this.simple(call(MIRRORED[name], args[1], args[0]), isNegated);
    const isTextTest = name === "like" || name === "starts_with";
    if (!Object.hasOwn(MIRRORED, name) && !isTextTest && !["in", "between", "isnull"].includes(name)) return undefined;
    const [column, rest] = [this.columnOf(args[0]), args.slice(1)];
    if (!column || !rest.every(namesNoColumn)) return undefined;
    // Text that is compared as a date, or a number that is matched as text, is not in the order of its index.
    const isText = (type: DataType): boolean => ["string", "binary", "fixedBinary", "null"].includes(type.kind);
    if (isText(column.leaf.type) ? !rest.every((argument) => isText(this.binder.bind(argument).type)) : isTextTest)
      return undefined;
    const test: Call = { kind: "call", name, args: [VALUE, ...rest] };
    return { column, test: isNegated ? call("not", test) : test, overlap: overlapOf(name, rest, isNegated) };
  }

  private listTest({ name, args }: Call, isNegated: boolean): Narrowing {
    const [list, wanted] = args;
    const column = args.length === 2 && namesNoColumn(wanted) ? this.columnOf(list) : undefined;
    const type = column?.leaf.type;
    if (!column || type?.kind !== "list") return OTHER;
    const tested = (test: Expression): Narrowing => {
      const select = this.selector(type, test, ["value"]);
      // Each item is tested as a list of its own.
      const asLists = (items: Column): Column =>
        listColumn(
          new Int32Array(items.length + 1).map((_, i) => i),
          items,
        );
      return {
        kind: "items",
        column,
        isNegated,
        test: { type: type.item.type, select: (items) => select(asLists(items)) },
      };
    };
    const canonical = canonicalName(name);
    if (canonical === "array_contains" || canonical === "array_has_any") return tested(call(name, VALUE, wanted));
    const count = this.binder.bind(wanted).constant?.value;
    if (canonical !== "array_has_all" || isNegated || !Array.isArray(count)) return OTHER;
    const each = count.map((_, i) =>
      tested(call("array_has_any", VALUE, call("array", call("element_at", wanted, constant(i + 1))))),
    );
    return each.length > 0 ? { kind: "and", parts: each } : OTHER;
  }

  private columnOf(expression: Expression | undefined): NestedColumn | undefined {
    if (expression?.kind !== "column") return undefined;
    const { field, inside } = this.binder.resolve(expression.path);
    const leaf = inside.reduce<Field | undefined>(
      (outer, name) => (outer?.type.kind === "struct" ? findByName(childrenOf(outer.type), name) : undefined),
      field,
    );
    return leaf && NestedColumn.withId(this.fields, leaf.id);
  }

  private finish(part: Narrowing | Simple): Narrowing {
    if ("kind" in part) return part;
    const { type } = part.column.leaf;
    const [select, overlaps] = [
      this.selector(type, part.test, ["value"]),
      this.selector(type, part.overlap, ["min", "max"]),
    ];
    return { kind: "values", column: part.column, test: { type, select, overlaps } };
  }

  /** Binds on first use, since most columns have no index. */
  private selector(
    type: DataType,
    condition: Expression,
    names: readonly string[],
  ): (...columns: Column[]) => Uint32Array {
    const binder = new Binder(
      names.map((name) => makeField(name, type)),
      this.binder.session,
    );
    let select: ReturnType<Binder["bindCondition"]> | undefined;
    return (...columns) => {
      select ??= binder.bindCondition(condition);
      return select(
        structColumn(
          columns[0].length,
          binder.used.map(({ name }) => columns[names.indexOf(name)]),
        ),
      );
    };
  }
}
