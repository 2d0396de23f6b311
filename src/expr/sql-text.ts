// SQL with values bound to it. The values travel beside the text, and are never parsed.
import { brand } from "../base/brand.js";
import { invalidInput } from "../base/errors.js";
import { copyArgument } from "../input/copy.js";

/** A name, however odd its characters. */
export class Identifier {
  constructor(readonly name: string) {}
}

/** Made by the `sql` tag. `parts` has one more entry than `values`, which stand between them. */
export class Sql {
  constructor(
    readonly parts: readonly string[],
    readonly values: readonly unknown[],
  ) {}

  /** With `?` for each value. */
  toString(): string {
    return this.parts.join("?");
  }
}

brand(Identifier, "Identifier");
brand(Sql, "Sql");

export type SqlInput = string | Sql;

export function isSqlInput(value: unknown): value is SqlInput {
  return typeof value === "string" || value instanceof Sql;
}

/**
 * Binds values into an expression or a statement: sql`name = ${name} AND id IN (${ids})`.
 * The values are copied. Another `sql` text is taken as SQL, and `sql.identifier(name)` as a name.
 */
export function sql(strings: TemplateStringsArray, ...values: readonly unknown[]): Sql {
  if (!Array.isArray(strings?.raw)) throw invalidInput("sql is a tag: write sql`…`, not sql(…)");
  const parts = [strings[0] ?? strings.raw[0]];
  const bound: unknown[] = [];
  for (const [i, value] of values.entries()) {
    const inner = value instanceof Sql ? value : new Sql(["", ""], [copyArgument(value)]);
    parts[parts.length - 1] += inner.parts[0];
    for (const [j, innerValue] of inner.values.entries()) {
      bound.push(innerValue);
      parts.push(inner.parts[j + 1]);
    }
    parts[parts.length - 1] += strings[i + 1] ?? strings.raw[i + 1];
  }
  return new Sql(parts, bound);
}

sql.identifier = (name: string): Identifier => new Identifier(String(name));
