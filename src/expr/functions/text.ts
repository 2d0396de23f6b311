// Functions on text. Positions and lengths count characters, from 1.
import { allocate, concatBytes, decodeUtf8, totalLength } from "../../base/bytes.js";
import { invalidInput, limitExceeded } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { describeValue } from "../../input/bad-value.js";
import { BINARY, BOOL, INT32, listOf, STRING } from "../../schema/types.js";
import { type Definition, type Definitions, expectCount, rowWise, wrongTypes } from "../bound-expression.js";
import { cast, isList } from "../cast.js";
import { coerce, signature } from "../signature.js";
import { asItems, computedType, type Value } from "../vector.js";
import { joinLists } from "./nested.js";

const SURROGATE = /[\ud800-\udfff]/;

/** Something to index by character. */
const charactersOf = (text: string): string | string[] => (SURROGATE.test(text) ? [...text] : text);

function slice(text: string, start: number, end?: number): string {
  const part = charactersOf(text).slice(start, end);
  return typeof part === "string" ? part : part.join("");
}

export function checkLength(length: number, limit: number = LIMITS.addedText): void {
  if (length > limit) throw limitExceeded(`A function would make a text of more than ${limit} characters`);
}

function joinTexts(values: readonly unknown[], separator: string): string {
  let length = 0;
  for (const value of values) if (typeof value === "string") length += value.length + separator.length;
  checkLength(length, LIMITS.joinedText);
  return values.join(separator);
}

/** The stretches between `%`, in which undefined stands for `_`. */
function parseLike(pattern: string, escapeCharacter: string): (string | undefined)[][] {
  const stretches: (string | undefined)[][] = [[]];
  const characters = [...pattern];
  for (let i = 0; i < characters.length; i++) {
    const last = stretches[stretches.length - 1];
    if (characters[i] === escapeCharacter && i + 1 < characters.length) last.push(characters[++i]);
    else if (characters[i] === "%") stretches.push([]);
    else last.push(characters[i] === "_" ? undefined : characters[i]);
  }
  return stretches;
}

/** Takes the first place at which each stretch fits, so it never has to go back, as a regular expression might. */
function matchesLike(text: string, stretches: readonly (string | undefined)[][]): boolean {
  const characters = charactersOf(text);
  const fitsAt = (stretch: readonly (string | undefined)[], at: number): boolean =>
    stretch.every((character, i) => character === undefined || character === characters[at + i]);
  const [first, last] = [stretches[0], stretches[stretches.length - 1]];
  if (stretches.length === 1) return characters.length === first.length && fitsAt(first, 0);
  const end = characters.length - last.length;
  if (end < first.length || !fitsAt(first, 0) || !fitsAt(last, end)) return false;
  let at = first.length;
  for (let i = 1; i < stretches.length - 1; at += stretches[i++].length) {
    while (at + stretches[i].length <= end && !fitsAt(stretches[i], at)) at++;
    if (at + stretches[i].length > end) return false;
  }
  return true;
}

function like(fold: (text: string) => string): Definition {
  return (args, session) => {
    let parsed: { pattern: string; escapeCharacter: string; stretches: (string | undefined)[][] } | undefined;
    const matches = (text: string, pattern: string, escapeCharacter = "\\"): number => {
      if (parsed?.pattern !== pattern || parsed.escapeCharacter !== escapeCharacter) {
        parsed = { pattern, escapeCharacter, stretches: parseLike(fold(pattern), fold(escapeCharacter)) };
      }
      return Number(matchesLike(fold(text), parsed.stretches));
    };
    return signature(["text", "text", "text"], BOOL, matches, 1)(args, session);
  };
}

function trim(atStart: boolean, atEnd: boolean): Definition {
  const compute = (text: string, unwanted = " "): string => {
    const characters = charactersOf(text);
    let [start, end] = [0, characters.length];
    while (atStart && start < end && unwanted.includes(characters[start])) start++;
    while (atEnd && start < end && unwanted.includes(characters[end - 1])) end--;
    return slice(text, start, end);
  };
  // Spark takes the characters to trim as the first of two arguments.
  return (args, session) =>
    signature(["text", "text"], STRING, compute, 1)(session.dialect === "spark" ? args.toReversed() : args, session);
}

function pad(atStart: boolean): Definition {
  const compute = (text: string, length: number, filler = " "): string => {
    checkLength(length);
    const missing = length - charactersOf(text).length;
    if (missing <= 0 || filler === "") return slice(text, 0, Math.max(0, length));
    const padding = slice(filler.repeat(Math.ceil(missing / charactersOf(filler).length)), 0, missing);
    return atStart ? padding + text : text + padding;
  };
  return signature(["text", "int", "text"], STRING, compute, 1);
}

/** A negative count leaves that many characters out in a filter, and gives nothing in Spark. */
function edge(cut: (text: string, count: number) => string): Definition {
  return (args, session) =>
    signature(["text", "int"], STRING, (text, count) =>
      count === 0 || (count < 0 && session.dialect === "spark") ? "" : cut(text, count),
    )(args, session);
}

/** In a filter, `concat` leaves nulls out. */
function concat(skipsNulls: boolean): Definition {
  return (given, { dialect, conversions }) => {
    if (given.some(({ type }) => isList(type))) return joinLists(given);
    const seesNulls = skipsNulls && dialect === "lance";
    if (given.length > 0 && given.every(({ type }) => computedType(type).kind === "binary"))
      return rowWise(BINARY, given, joinBytes, seesNulls);
    const args = given.map((argument) => cast(argument, STRING, "explicit", conversions));
    return rowWise(STRING, args, (values) => joinTexts(values, ""), seesNulls);
  };
}

function joinBytes(values: readonly Value[]): Uint8Array {
  const pieces = values.filter((value) => value instanceof Uint8Array);
  checkLength(totalLength(pieces), LIMITS.joinedText);
  return concatBytes(pieces);
}

export const TEXT_FUNCTIONS: Definitions = {
  like: like((text) => text),
  ilike: like((text) => text.toLowerCase()),
  "||": concat(false),
  concat: concat(true),
  array_to_string(args, { conversions }) {
    expectCount(args, 2, 3);
    if (!isList(args[0].type) && args[0].type.kind !== "null") throw wrongTypes(args[0]);
    const texts = [
      cast(args[0], listOf(STRING), "explicit", conversions),
      ...args.slice(1).map((text) => coerce(text, "text")),
    ];
    return rowWise(STRING, texts, ([list, separator, forNull = null]) =>
      joinTexts(
        asItems(list).flatMap((item) => item ?? forNull ?? []),
        String(separator),
      ),
    );
  },
  concat_ws(args, { conversions }) {
    expectCount(args, 1, Number.POSITIVE_INFINITY);
    const texts = args.map((argument) =>
      cast(argument, isList(argument.type) ? listOf(STRING) : STRING, "explicit", conversions),
    );
    return rowWise(
      STRING,
      texts,
      ([separator, ...values]) =>
        separator === null
          ? null
          : joinTexts(
              values
                .flatMap((value) => (typeof value === "string" ? [value] : asItems(value)))
                .filter((value) => value !== null),
              String(separator),
            ),
      true,
    );
  },
  upper: signature(["text"], STRING, (text) => text.toUpperCase()),
  lower: signature(["text"], STRING, (text) => text.toLowerCase()),
  length: (args, session) =>
    args[0]?.type.kind === "string"
      ? signature(["text"], INT32, (text) => charactersOf(text).length)(args, session)
      : TEXT_FUNCTIONS.octet_length(args, session),
  octet_length: signature(["bytes"], INT32, (bytes) => bytes.length),
  trim: trim(true, true),
  btrim: (args, session) => trim(true, true)(args, { ...session, dialect: "lance" }),
  ltrim: trim(true, false),
  rtrim: trim(false, true),
  lpad: pad(true),
  rpad: pad(false),
  substring: (args, session) => {
    const compute = (text: string, position: number, length = Number.POSITIVE_INFINITY): string => {
      // Spark counts a negative position from the end. The native engine lets it lie before the start.
      const start =
        session.dialect === "lance" || position > 0
          ? position - 1
          : position < 0
            ? charactersOf(text).length + position
            : 0;
      return slice(text, Math.max(0, start), Math.max(0, start + length));
    };
    return signature(["text", "int", "int"], STRING, compute, 1)(args, session);
  },
  left: edge((text, count) => slice(text, 0, count)),
  right: edge((text, count) => slice(text, -count)),
  reverse: signature(["text"], STRING, (text) => [...text].reverse().join("")),
  repeat: signature(["text", "int"], STRING, (text, count) => {
    checkLength(text.length * count);
    return text === "" ? "" : text.repeat(Math.max(0, count));
  }),
  replace: signature(
    ["text", "text", "text"],
    STRING,
    (text, old, replacement = "") => {
      const parts = old === "" ? [text] : text.split(old);
      checkLength((parts.length - 1) * (replacement.length - old.length));
      return parts.join(replacement);
    },
    1,
  ),
  split_part: signature(["text", "text", "int"], STRING, (text, separator, place) => {
    if (place === 0) throw invalidInput("split_part counts from 1, or from -1 at the end");
    return (separator === "" ? [text] : text.split(separator)).at(place > 0 ? place - 1 : place) ?? "";
  }),
  starts_with: signature(["text", "text"], BOOL, (text, start) => Number(text.startsWith(start))),
  ends_with: signature(["text", "text"], BOOL, (text, end) => Number(text.endsWith(end))),
  contains: signature(["text", "text"], BOOL, (text, part) => Number(text.includes(part))),
  instr: signature(["text", "text"], INT32, (text, part) =>
    text.includes(part) ? charactersOf(text.slice(0, text.indexOf(part))).length + 1 : 0,
  ),
  hex: signature(["bytes"], STRING, (bytes) => {
    checkLength(2 * bytes.length, LIMITS.joinedText);
    const digitAt = (_: number, i: number): number =>
      "0123456789ABCDEF".charCodeAt((bytes[i >> 1] >> (i & 1 ? 0 : 4)) & 15);
    return decodeUtf8(allocate(2 * bytes.length).map(digitAt));
  }),
  unhex: signature(["text"], BINARY, (text) => {
    if (/[^\da-f]/i.test(text)) throw invalidInput(`${describeValue(text)} is not hexadecimal`);
    const digits = text.length % 2 === 0 ? text : `0${text}`;
    return new Uint8Array(digits.length / 2).map((_, i) => Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16));
  }),
};
