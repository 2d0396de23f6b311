// The native engine's functions with regular expressions, which are those of Rust.

import { remembering } from "../../base/remembering.js";
import { BOOL, listOf, STRING } from "../../schema/types.js";
import type { Definitions } from "../bound-expression.js";
import { LOGIC } from "../logic.js";
import { signature } from "../signature.js";
import { ASCII_CLASSES, type Flavor, toRegExp } from "./regex-syntax.js";
import { checkLength } from "./text.js";

const WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;

const RUST: Flavor = {
  symbols: {
    ...Object.fromEntries(
      Object.entries({ ...ASCII_CLASSES, word: "\\w" }).flatMap(([name, items]) => [
        [`[:${name}:]`, `[${items}]`],
        [`[:^${name}:]`, `[^${items}]`],
      ]),
    ),
    ".": "[^\\n]",
    "m^": "(?<![^\\n])",
    m$: "(?![^\\n])",
    "\\A": "^",
    "\\z": "$",
    "\\d": "[\\p{Nd}]",
    "\\D": "[^\\p{Nd}]",
    "\\s": "[\\p{White_Space}]",
    "\\S": "[^\\p{White_Space}]",
    "\\w": `[${WORD}]`,
    "\\W": `[^${WORD}]`,
    "\\b": `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`,
    "\\B": `(?:(?<=[${WORD}])(?=[${WORD}])|(?<![${WORD}])(?![${WORD}]))`,
  },
};

const compiled = remembering((flags: string) => remembering((pattern: string) => toRegExp(pattern, flags, RUST)));

/** Puts `replace(match)` in the place of each match. */
export function replaceMatches(
  text: string,
  matches: Iterable<RegExpExecArray>,
  replace: (match: RegExpExecArray) => string,
): string {
  let [result, end] = ["", 0];
  for (const match of matches) {
    result += text.slice(end, match.index) + replace(match);
    end = match.index + match[0].length;
    checkLength(result.length - end);
  }
  return result + text.slice(end);
}

/** Unlike in JavaScript, an empty match cannot follow another match at once. */
function* matchesIn(text: string, pattern: string, flags: string): Generator<RegExpExecArray> {
  let end = -1;
  for (const match of text.matchAll(compiled(flags.replace("g", ""))(pattern))) {
    if (match[0] === "" && match.index === end) continue;
    yield match;
    if (!flags.includes("g")) return;
    end = match.index + match[0].length;
  }
}

/** A group is `\1`, `$1`, `$name` or either in braces, and `$$` is a dollar. */
function expand(replacement: string, match: RegExpExecArray): string {
  return replacement.replace(/\$\$|\\\\?(\d+)|\$(\w+)|\$\{([^}]*)\}/g, (_, number, plain, braced) => {
    const group: string | undefined = number ?? plain ?? braced;
    if (group === undefined) return "$";
    return (/^\d+$/.test(group) ? match[Number(group)] : match.groups?.[group]) ?? "";
  });
}

const groupsOf = (text: string, pattern: string, flags = ""): string[] | null => {
  const [match] = matchesIn(text, pattern, flags);
  return match ? match.slice(match.length > 1 ? 1 : 0).filter((group) => group !== undefined) : null;
};

export const REGEX_FUNCTIONS: Definitions = {
  regexp_like: signature(
    ["text", "text", "text"],
    BOOL,
    (text, pattern, flags = "") => Number(text.search(compiled(flags)(pattern)) >= 0),
    1,
  ),
  regexp_match(args, session) {
    const groups = signature(["text", "text", "text"], listOf(STRING), groupsOf, 1)(args, session);
    return { ...groups, condition: LOGIC.isnotnull([groups], session) };
  },
  regexp_replace: signature(
    ["text", "text", "text", "text"],
    STRING,
    (text, pattern, replacement, flags = "") =>
      replaceMatches(text, matchesIn(text, pattern, flags), (match) => expand(replacement, match)),
    1,
  ),
};
