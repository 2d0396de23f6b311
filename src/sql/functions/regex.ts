// Spark's functions with regular expressions, which are those of Java.
import { invalidInput } from "../../base/errors.js";
import { remembering } from "../../base/remembering.js";
import type { Definitions } from "../../expr/bound-expression.js";
import { replaceMatches } from "../../expr/functions/regex.js";
import { ASCII_CLASSES, type Flavor, toRegExp } from "../../expr/functions/regex-syntax.js";
import { signature } from "../../expr/signature.js";
import { BOOL, listOf, STRING } from "../../schema/types.js";

const LINE_ENDS = String.raw`\n\r\x85\u2028\u2029`;
/** Not between the two characters that end a line on Windows. */
const WHOLE_BREAK = String.raw`(?!(?<=\r)\n)`;
const END_OF_LAST_LINE = String.raw`(?=(?:\r\n|[${LINE_ENDS}])?$)${WHOLE_BREAK}`;
const POSIX_NAMES = "Alnum Alpha ASCII Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit".split(" ");

const JAVA: Flavor = {
  foldsAscii: true,
  symbols: {
    ...Object.fromEntries(
      POSIX_NAMES.flatMap((name) => [
        [`\\p{${name}}`, `[${ASCII_CLASSES[name.toLowerCase()]}]`],
        [`\\P{${name}}`, `[^${ASCII_CLASSES[name.toLowerCase()]}]`],
      ]),
    ),
    ".": `[^${LINE_ENDS}]`,
    $: END_OF_LAST_LINE,
    "m^": `(?<![^${LINE_ENDS}])${WHOLE_BREAK}(?!$)`,
    m$: `(?![^${LINE_ENDS}])${WHOLE_BREAK}`,
    "\\A": "^",
    "\\z": "$",
    "\\Z": END_OF_LAST_LINE,
    "\\d": "[\\d]",
    "\\D": "[\\D]",
    "\\s": `[${ASCII_CLASSES.space}]`,
    "\\S": `[^${ASCII_CLASSES.space}]`,
    "\\w": "[\\w]",
    "\\W": "[\\W]",
    "\\<": "[<]",
    "\\>": "[>]",
  },
};

const compiled = remembering((pattern: string) => toRegExp(pattern, "", JAVA));

function groupOf(match: RegExpExecArray, group: number | string): string {
  const exists = typeof group === "number" ? group >= 0 && group < match.length : group in (match.groups ?? {});
  if (!exists) throw invalidInput(`The regular expression has no group ${group}`);
  return (typeof group === "number" ? match[group] : match.groups?.[group]) ?? "";
}

/** A group is `$1` or `${name}`, and a backslash takes the meaning from the next character. */
function expand(replacement: string, match: RegExpExecArray): string {
  return replacement.replace(/\\(.)|\$(\d+)|\$\{(\w+)\}|[\\$]/gs, (piece, plain, digits, name) => {
    if (plain !== undefined) return plain;
    if (name !== undefined) return groupOf(match, name);
    if (digits === undefined) throw invalidInput(`In a replacement, ${piece} needs a backslash before it`);
    // Digits belong to the number for as long as there is such a group.
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) < match.length) length++;
    return groupOf(match, Number(digits.slice(0, length))) + digits.slice(length);
  });
}

/** A limit above zero is the most parts that there may be. The last one holds the rest. */
function split(text: string, pattern: string, limit = -1): string[] {
  if (pattern === "" && text !== "") {
    const characters = [...text];
    return limit > 0 && limit < characters.length
      ? [...characters.slice(0, limit - 1), characters.slice(limit - 1).join("")]
      : characters;
  }
  const parts: string[] = [];
  let start = 0;
  for (const { index, 0: separator } of text.matchAll(compiled(pattern))) {
    if (limit > 0 && parts.length === limit - 1) break;
    if (index === 0 && separator === "") continue;
    parts.push(text.slice(start, index));
    start = index + separator.length;
  }
  return [...parts, text.slice(start)];
}

export const SPARK_REGEX: Definitions = {
  regexp_like: signature(["text", "text"], BOOL, (text, pattern) => Number(text.search(compiled(pattern)) >= 0)),
  regexp_replace: signature(["text", "text", "text"], STRING, (text, pattern, replacement) =>
    replaceMatches(text, text.matchAll(compiled(pattern)), (match) => expand(replacement, match)),
  ),
  regexp_extract: signature(
    ["text", "text", "int"],
    STRING,
    (text, pattern, group = 1) => {
      const [match] = text.matchAll(compiled(pattern));
      return match ? groupOf(match, group) : "";
    },
    1,
  ),
  split: signature(["text", "text", "int"], listOf(STRING), split, 1),
};
