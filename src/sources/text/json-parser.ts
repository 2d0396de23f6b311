// Parses one JSON value. JSON.parse would round large integers, take 1.0 for 1 and drop a repeated key.

import { LIMITS } from "../../base/limits.js";
import { describeValue } from "../../input/bad-value.js";
import { JsonNumber, JsonObject, type JsonValue } from "./json-tree.js";
import { isDigit } from "./numbers.js";
import { errorAt } from "./place.js";

export const END = -1;
export const COMMA = 44;
export const OPEN_ARRAY = 91;
export const CLOSE_ARRAY = 93;
export const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;
const QUOTE = 34;
const MINUS = 45;
const ZERO = 48;
const COLON = 58;
const BACKSLASH = 92;

/** Thrown when the text ends inside a value and more is to come. */
export const UNFINISHED = Symbol("unfinished");

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\d.eE])/y;
/** Python writes the last three, although JSON does not have them. */
const WORDS: readonly [word: string, value: JsonValue][] = [
  ["null", null],
  ["true", true],
  ["false", false],
  ["NaN", new JsonNumber("NaN")],
  ["Infinity", new JsonNumber("Infinity")],
  ["-Infinity", new JsonNumber("-Infinity")],
];

export class JsonParser {
  position = 0;
  line = 1;
  private text = "";
  private isLast = true;
  private startLine = 1;
  /** The keys of the last object at each depth. The next one nearly always repeats them. */
  private readonly lastKeys: (readonly string[])[] = [];

  constructor(private readonly file: string) {}

  start(text: string, isLast: boolean, line: number): void {
    this.text = text;
    this.isLast = isLast;
    this.position = 0;
    this.line = line;
  }

  /** Skips white space, and returns the code of the next character or END. */
  peek(): number {
    const { text } = this;
    for (; this.position < text.length; this.position++) {
      const code = text.charCodeAt(this.position);
      if (code > 32) return code;
      if (code === 10 || (code === 13 && text[this.position + 1] !== "\n")) this.line++;
      else if (code !== 32 && code !== 9 && code !== 13) return code;
    }
    return END;
  }

  parse(): JsonValue {
    this.startLine = this.line;
    return this.value(0);
  }

  private value(depth: number): JsonValue {
    const code = this.peek();
    if (code === QUOTE) return this.string();
    if (code !== OPEN_OBJECT && code !== OPEN_ARRAY) return this.number() ?? this.word();
    if (depth > LIMITS.nestingDepth) {
      const place = { file: this.file, line: this.line };
      throw errorAt(place, `the value nests deeper than ${LIMITS.nestingDepth} levels`, "LIMIT_EXCEEDED");
    }
    this.position++;
    return code === OPEN_OBJECT ? this.object(depth) : this.array(depth);
  }

  private array(depth: number): JsonValue[] {
    const items: JsonValue[] = [];
    if (this.accept(CLOSE_ARRAY)) return items;
    do items.push(this.value(depth + 1));
    while (this.accept(COMMA));
    return this.accept(CLOSE_ARRAY) ? items : this.expected('"," or "]"');
  }

  private object(depth: number): JsonObject {
    const values: JsonValue[] = [];
    if (this.accept(CLOSE_OBJECT)) return new JsonObject([], values);
    const usual = this.lastKeys[depth] ?? [];
    /** Made at the first key that is not the usual one. */
    let seen: Set<string> | undefined;
    do {
      if (this.peek() !== QUOTE) this.expected("a key in double quotes");
      const key = this.string();
      if (seen || key !== usual[values.length]) {
        seen ??= new Set(usual.slice(0, values.length));
        if (seen.has(key)) this.fail(`the key ${describeValue(key)} comes twice in one object`);
        seen.add(key);
      }
      if (!this.accept(COLON)) this.expected('":"');
      values.push(this.value(depth + 1));
    } while (this.accept(COMMA));
    if (!this.accept(CLOSE_OBJECT)) this.expected('"," or "}"');
    const keys = seen ? [...seen] : values.length === usual.length ? usual : usual.slice(0, values.length);
    this.lastKeys[depth] = keys;
    return new JsonObject(keys, values);
  }

  private string(): string {
    const { text, position: open } = this;
    let hasEscapes = false;
    for (let at = open + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        this.position = at + 1;
        return hasEscapes ? this.unescape(text.slice(open, at + 1)) : text.slice(open + 1, at);
      }
      if (code === BACKSLASH) {
        hasEscapes = true;
        at++;
      } else if (code < 32) {
        this.fail("a string is not closed, or holds a line break or a control character that is not escaped");
      }
    }
    this.position = text.length;
    return this.expected("a closing quote");
  }

  private unescape(quoted: string): string {
    let text: string;
    try {
      text = JSON.parse(quoted);
    } catch {
      this.fail("a string has a backslash that starts no valid escape. A backslash itself is written \\\\");
    }
    if (/\p{Surrogate}/u.test(text)) this.fail("a string holds half of a surrogate pair, which UTF-8 cannot express");
    return text;
  }

  private number(): number | JsonNumber | undefined {
    const { text, position: start } = this;
    const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
    let end = first;
    let value = 0;
    for (; end < text.length && isDigit(text.charCodeAt(end)); end++) value = 10 * value + text.charCodeAt(end) - ZERO;
    if (end === first) return undefined;
    const next = text[end];
    const isSmall = end - first <= 15 && (text.charCodeAt(first) !== ZERO || end === start + 1);
    if (isSmall && next !== "." && next !== "e" && next !== "E") {
      this.position = end;
      return first === start ? value : -value;
    }
    NUMBER.lastIndex = start;
    if (!NUMBER.test(text)) return undefined;
    this.position = NUMBER.lastIndex;
    return new JsonNumber(text.slice(start, this.position));
  }

  private word(): JsonValue {
    for (const [word, value] of WORDS) {
      if (!this.text.startsWith(word, this.position)) continue;
      this.position += word.length;
      return value;
    }
    return this.expected("a value");
  }

  private accept(code: number): boolean {
    if (this.peek() !== code) return false;
    this.position++;
    return true;
  }

  expected(what: string, startLine = this.startLine): never {
    const rest = this.text.slice(this.position);
    // A number or a word that reaches the end of the text may be cut short.
    if (!this.isLast && /^[\w.+-]*$/.test(rest)) throw UNFINISHED;
    const found = rest === "" ? "the file ends" : `found ${describeValue(rest.slice(0, 50).split(/[\r\n]/)[0])}`;
    const row = startLine < this.line ? `, in the row that starts on line ${startLine}` : "";
    return this.fail(`expected ${what} but ${found}${row}${hintFor(this.text.slice(0, this.position), rest)}`);
  }

  private fail(problem: string): never {
    throw errorAt({ file: this.file, line: this.line }, problem);
  }
}

function hintFor(before: string, rest: string): string {
  if (/^(?:\/[/*]|#)/.test(rest)) return ". JSON has no comments";
  if (rest.startsWith("```")) return ". Remove the code fence";
  return /^[\]}]/.test(rest) && before.trimEnd().endsWith(",") ? ". JSON allows no comma after the last item" : "";
}
