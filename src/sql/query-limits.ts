// Bounds on a query, where short text could otherwise stand for a plan of any size.
import { limitExceeded } from "../base/errors.js";
import type { Expression } from "../expr/parse.js";
import { childrenOf, type Field } from "../schema/types.js";

export const MAX_KEYS = 256;
export const MAX_ITEMS = 4096;
const MAX_PARTS = 100_000;

/** Counts the nodes of trees, which may share branches, and gives up at the limit. */
function counter<T>(childrenIn: (node: T) => readonly T[], what: string): (node: T) => void {
  let count = 0;
  return function visit(node) {
    if (++count > MAX_PARTS) throw limitExceeded(`A query may have at most ${MAX_PARTS} ${what}`);
    for (const child of childrenIn(node)) visit(child);
  };
}

export function termCounter(): (expression: Expression) => void {
  return counter<Expression>(
    (node) => (node.kind === "call" ? node.args : node.kind === "cast" ? [node.value] : []),
    "terms in GROUP BY, HAVING and ORDER BY, with aliases written out",
  );
}

/** `struct(a, a) AS a` doubles a type at each level of a query. */
export function checkWidth(fields: readonly Field[]): void {
  const count = counter<Field>(({ type }) => childrenOf(type), "columns and nested fields");
  for (const field of fields) count(field);
}
