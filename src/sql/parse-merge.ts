// Parses MERGE INTO, and the SET that it shares with UPDATE.
import type { Assignment } from "../dataset/change/assignments.js";
import { parseExpression } from "../expr/parse.js";
import type { Tokens } from "../expr/tokens.js";
import { parseAlias, parseFrom, parseSqlName } from "./parse-query.js";
import type { Merge, MergeClause, SqlName } from "./syntax-tree.js";

function parseValueOf(column: SqlName, tokens: Tokens): Assignment {
  const first = tokens.peek();
  return { column, value: parseExpression(tokens), text: tokens.textFrom(first) };
}

export function parseAssignments(tokens: Tokens): Assignment[] {
  return tokens.list(() => {
    const column = parseSqlName(tokens);
    tokens.expect("=");
    return parseValueOf(column, tokens);
  });
}

/** `(a, b) VALUES (1, 2)` */
function parseInsertion(tokens: Tokens): Assignment[] {
  const columns = tokens.enclosed(() => tokens.list(() => parseSqlName(tokens)));
  tokens.expect("VALUES");
  return tokens.enclosed(() =>
    columns.map((column, i) => {
      if (i > 0) tokens.expect(",");
      return parseValueOf(column, tokens);
    }),
  );
}

function parseClause(tokens: Tokens): MergeClause {
  const phrase = tokens.expect("MATCHED", "NOT MATCHED BY SOURCE", "NOT MATCHED BY TARGET", "NOT MATCHED");
  const when = phrase === "MATCHED" ? "matched" : phrase.endsWith("SOURCE") ? "notMatchedBySource" : "notMatched";
  const condition = tokens.accept("AND") && parseExpression(tokens);
  tokens.expect("THEN");
  const action = when === "notMatched" ? tokens.expect("INSERT") : tokens.expect("UPDATE SET", "DELETE");
  if (action === "DELETE") return { when, condition };
  if (when !== "notMatchedBySource" && tokens.accept("*")) return { when, condition, assignments: "all" };
  return { when, condition, assignments: action === "INSERT" ? parseInsertion(tokens) : parseAssignments(tokens) };
}

export function parseMerge(tokens: Tokens): Merge {
  const name = parseSqlName(tokens);
  const alias = tokens.sees("USING") ? undefined : parseAlias(tokens);
  tokens.expect("USING");
  const source = parseFrom(tokens, 0);
  tokens.expect("ON");
  const on = parseExpression(tokens);
  const clauses: MergeClause[] = [];
  tokens.expect("WHEN");
  do {
    const { start } = tokens.peek();
    const clause = parseClause(tokens);
    if (clauses.some(({ when, condition }) => when === clause.when && !condition))
      throw tokens.errorAt(start, "no row is left for this clause, since one before it has no condition");
    clauses.push(clause);
  } while (tokens.accept("WHEN"));
  return { kind: "merge", name, alias, source, on, clauses };
}
