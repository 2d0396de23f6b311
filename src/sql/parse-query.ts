// Parses SELECT and VALUES.

import { LIMITS } from "../base/limits.js";
import { NANOS_PER, parseInstant } from "../column/temporal.js";
import { type Expression, parseExpression } from "../expr/parse.js";
import { parseCount, parseText } from "../expr/parse-type.js";
import type { Tokens } from "../expr/tokens.js";
import { isDate } from "../input/bad-value.js";
import { MAX_ITEMS, MAX_KEYS } from "./query-limits.js";
import type { From, Ordering, Query, Select, SelectItem, SqlName, TimeTravel } from "./syntax-tree.js";

const JOINS = ["JOIN", "INNER", "LEFT", "RIGHT", "FULL", "CROSS", "NATURAL", "SEMI", "ANTI", "LATERAL"];
const OTHER_CLAUSES = [
  "UNION",
  "INTERSECT",
  "EXCEPT",
  "MINUS",
  "WINDOW",
  "PIVOT",
  "UNPIVOT",
  "TABLESAMPLE",
  "CLUSTER",
  "DISTRIBUTE",
  "SORT",
  "QUALIFY",
];
/** These follow a value or a source, so they are not taken for its alias. */
const FOLLOWERS = [...JOINS, ...OTHER_CLAUSES, "FROM", "WHERE", "GROUP", "HAVING", "ORDER", "LIMIT", "OFFSET", "SET"];

export function refuse(
  tokens: Tokens,
  what: string,
  advice = "Hand the rows to an engine such as DuckDB for that",
): never {
  return tokens.refuse(what, advice);
}

export function parseSqlName(tokens: Tokens): SqlName {
  const levels = [tokens.name()];
  while (tokens.accept(".")) levels.push(tokens.name());
  return levels;
}

export function parseAlias(tokens: Tokens): string | undefined {
  if (tokens.accept("AS")) return tokens.name("an alias");
  const { kind } = tokens.peek();
  return kind === "name" || (kind === "word" && !FOLLOWERS.some((word) => tokens.sees(word)))
    ? tokens.name()
    : undefined;
}

export function seesQuery(tokens: Tokens, ahead = 0): boolean {
  return ["SELECT", "VALUES", "WITH"].some((word) => tokens.sees(word, ahead));
}

export function parseQuery(tokens: Tokens, depth = 0): Query {
  if (depth > LIMITS.nestingDepth)
    throw tokens.errorAt(
      tokens.peek().start,
      `queries nest deeper than ${LIMITS.nestingDepth} levels`,
      "LIMIT_EXCEEDED",
    );
  if (tokens.sees("TABLE")) refuse(tokens, "TABLE as a query is", "Write SELECT * FROM");
  if (tokens.sees("WITH")) refuse(tokens, "WITH is", "Put the query in FROM, or make a temporary view of it");
  const query = tokens.sees("(")
    ? tokens.enclosed(() => parseQuery(tokens, depth + 1))
    : tokens.sees("VALUES")
      ? parseValues(tokens)
      : parseSelect(tokens, depth);
  const clause = OTHER_CLAUSES.find((word) => tokens.sees(word));
  return clause ? refuse(tokens, `${clause} is`) : query;
}

function parseValues(tokens: Tokens): Query {
  tokens.expect("VALUES");
  const expressions = (): Expression[] => tokens.list(() => parseExpression(tokens));
  return {
    kind: "values",
    rows: tokens.list(() => (tokens.sees("(") ? tokens.enclosed(expressions) : [parseExpression(tokens)])),
  };
}

function parseSelect(tokens: Tokens, depth: number): Select {
  tokens.expect("SELECT");
  const clause = <T>(phrase: string, read: () => T): T | undefined => (tokens.accept(phrase) ? read() : undefined);
  const expression = (): Expression => parseExpression(tokens);
  return {
    kind: "select",
    isDistinct: tokens.accept("DISTINCT", "ALL") === "DISTINCT",
    items: parseAtMost(tokens, MAX_ITEMS, () => parseItem(tokens)),
    from: clause("FROM", () => parseFrom(tokens, depth)),
    where: clause("WHERE", expression),
    groupBy: clause("GROUP BY", () => parseGrouping(tokens)),
    having: clause("HAVING", expression),
    orderBy: clause("ORDER BY", () => parseAtMost(tokens, MAX_KEYS, () => parseOrdering(tokens))) ?? [],
    limit: clause("LIMIT", () => (tokens.accept("ALL") ? undefined : parseRowCount(tokens))),
    offset: clause("OFFSET", () => parseRowCount(tokens)) ?? 0,
  };
}

function parseRowCount(tokens: Tokens): number {
  const isComputed = tokens.sees("(", 1) || ["+", "-", "*"].some((operator) => tokens.sees(operator, 1));
  return isComputed ? refuse(tokens, "an expression as a number of rows is", "Bind its value") : parseCount(tokens);
}

function parseAtMost<T>(tokens: Tokens, most: number, item: () => T): T[] {
  let count = 0;
  return tokens.list(() => {
    if (++count > most)
      throw tokens.errorAt(tokens.peek().start, `this list may have at most ${most} items`, "LIMIT_EXCEEDED");
    return item();
  });
}

function parseGrouping(tokens: Tokens): Expression[] {
  const refuseAny = (...phrases: string[]): void => {
    const found = phrases.find((phrase) => tokens.sees(phrase));
    if (found) refuse(tokens, `GROUP BY ${found.replace(" (", "")} is`);
  };
  const keys = parseAtMost(tokens, MAX_KEYS, () => {
    refuseAny("ALL", "GROUPING SETS", "ROLLUP (", "CUBE (");
    return parseExpression(tokens);
  });
  refuseAny("WITH ROLLUP", "WITH CUBE", "GROUPING SETS");
  return keys;
}

function parseItem(tokens: Tokens): SelectItem {
  const qualifier = tokens.sees(". *", 1) ? tokens.name() : undefined;
  if (tokens.accept(qualifier === undefined ? "*" : ". *")) return { kind: "all", qualifier };
  const first = tokens.peek();
  const value = parseExpression(tokens);
  const text = tokens.textFrom(first);
  if (tokens.sees("AS (")) refuse(tokens, "several names for one value are");
  const alias = parseAlias(tokens);
  return {
    kind: "value",
    value,
    hasAlias: alias !== undefined,
    name: alias ?? (value.kind === "column" ? value.path[value.path.length - 1] : text),
  };
}

function parseOrdering(tokens: Tokens): Ordering {
  const value = parseExpression(tokens);
  const isDescending = tokens.accept("ASC", "DESC") === "DESC";
  return {
    value,
    isDescending,
    nullsFirst: tokens.accept("NULLS") ? tokens.expect("FIRST", "LAST") === "FIRST" : !isDescending,
  };
}

/** In MERGE, ON follows the source. */
function parseSourceAlias(tokens: Tokens): string | undefined {
  return tokens.sees("ON") ? undefined : parseAlias(tokens);
}

export function parseFrom(tokens: Tokens, depth: number): From {
  let from: From;
  if (tokens.sees("(") || tokens.sees("VALUES")) {
    const query = tokens.sees("(") ? tokens.enclosed(() => parseQuery(tokens, depth + 1)) : parseValues(tokens);
    const alias = parseSourceAlias(tokens);
    from = {
      kind: "query",
      query,
      alias,
      columns: tokens.sees("(") ? tokens.enclosed(() => tokens.list(() => tokens.name())) : undefined,
    };
  } else {
    const name = parseSqlName(tokens);
    if (tokens.sees("(")) refuse(tokens, "functions that make tables are");
    from = { kind: "name", name, travel: parseTimeTravel(tokens), alias: parseSourceAlias(tokens) };
  }
  return [",", ...JOINS].some((word) => tokens.sees(word)) ? refuse(tokens, "joins are") : from;
}

function parseTimeTravel(tokens: Tokens): TimeTravel | undefined {
  if (tokens.sees("FOR") && tokens.sees("AS OF", 2)) tokens.next();
  const isText = (): boolean => tokens.peek().kind === "string" || typeof tokens.peek().value === "string";
  if (tokens.accept("VERSION AS OF", "SYSTEM_VERSION AS OF")) {
    if (!isText()) return { version: parseCount(tokens) };
    const text = parseText(tokens);
    return /^\d{1,15}$/.test(text) ? { version: Number(text) } : { tag: text };
  }
  if (!tokens.accept("TIMESTAMP AS OF", "SYSTEM_TIME AS OF")) return undefined;
  tokens.accept("TIMESTAMP");
  const { start } = tokens.peek();
  const time = tokens.acceptValue()?.value ?? parseText(tokens);
  const nanos = typeof time === "string" ? parseInstant(time) : undefined;
  const asOf = nanos === undefined ? time : new Date(Number(nanos / NANOS_PER.ms));
  if (isDate(asOf) && !Number.isNaN(asOf.getTime())) return { asOf };
  throw tokens.errorAt(start, "expected a time such as '2026-01-31 12:00:00'");
}
