// The names of tables and namespaces.
import { invalidInput } from "../base/errors.js";
import { describeValue } from "../input/bad-value.js";
import type { Id } from "./namespace.js";

/** Levels with dots between them, such as "staging.users", or an array of levels, which may then hold dots. */
export type Name = string | readonly string[];

/** A level becomes part of a path or a URL, and `$` joins levels, so none may hold what means something there. */
export function parseName(name: Name): Id {
  const levels = typeof name === "string" ? (name === "" ? [] : name.split(".")) : name;
  if (!Array.isArray(levels))
    throw invalidInput(`A name must be text or an array of its levels, not ${describeValue(name)}`);
  for (const level of levels) {
    if (
      typeof level === "string" &&
      /^[^/\\$%\p{Cc}\p{Surrogate}]{1,200}$/u.test(level) &&
      !/^\.+$/.test(level) &&
      level !== "__manifest"
    )
      continue;
    throw invalidInput(
      `${describeValue(level)} cannot be part of a name. It must have 1 to 200 characters, and none of / \\ $ %`,
    );
  }
  return [...levels];
}

export function describeId(id: Id): string {
  return id.length === 0 ? "the root namespace" : JSON.stringify(id.join("."));
}
