// Turns the regular expressions of other engines into JavaScript's. What would mean something else is refused.
import { invalidInput, unsupported } from "../../base/errors.js";

/** Where the regular expressions of an engine differ from others. */
export interface Flavor {
  /** JavaScript's form of classes such as `\w`, and of anchors. Under the flag m, `m^` and `m$` are used. */
  readonly symbols: Readonly<Record<string, string>>;
  /** If set, the flag i reaches letters beyond ASCII only together with the flag u. */
  readonly foldsAscii?: boolean;
}

const LEADING_FLAGS = /^(?:\(\?[a-zA-Z]+\))+/;
const PIECE =
  /\\Q.*?(?:\\E|$)|\\[pP]\{[^}]*\}|\\[pP].|\\[xu]\{\w+\}|\\x\w\w|\\u\w{4}|\\k<\w+>|\\0[0-3]?[0-7]{1,2}|\\.|\[:\^?[a-z]+:\]|\[\^?|&&|--|~~|./gsu;
const GROUP_OR_COUNT = /\(\?(?:P?<[A-Za-z_]\w*>|<?[=!]|:)|\{\d+(?:,\d*)?\}/y;
const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", f: "\f", a: "\x07", e: "\x1b" };

/** The classes of POSIX, which hold only ASCII. */
export const ASCII_CLASSES: Readonly<Record<string, string>> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  ascii: "\\0-\\x7f",
  blank: " \\t",
  cntrl: "\\0-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-\\/:-@\\[-`\\{-~",
  space: " \\t-\\r",
  upper: "A-Z",
  xdigit: "0-9A-Fa-f",
};

const escaped = (code: number): string => `\\u{${code.toString(16)}}`;

/** The code point for which a piece stands, unless it is an escape with another meaning. */
function codeOf(piece: string): number | undefined {
  if (piece[0] !== "\\") return piece.codePointAt(0);
  if (/^\\[xu]./.test(piece)) return Number(`0x${piece.slice(2).replace(/[{}]/g, "")}`);
  if (piece[1] === "0") return Number(`0o${piece.slice(1)}`);
  return (/^\\[\da-z<>]/i.test(piece) ? CONTROLS[piece[1]] : piece.slice(1))?.codePointAt(0);
}

class Translator {
  private at = 0;

  constructor(
    private readonly pattern: string,
    private readonly flags: string,
    private readonly flavor: Flavor,
    /** Whether each ASCII letter is written out in both cases. */
    private readonly spellsCases: boolean,
  ) {}

  all(): string {
    let source = "";
    while (this.at < this.pattern.length) source += this.outsideClass();
    return source;
  }

  private take(pattern = PIECE): string {
    pattern.lastIndex = this.at;
    const piece = pattern.exec(this.pattern)?.[0] ?? "";
    this.at += piece.length;
    return piece;
  }

  private outsideClass(): string {
    const opening = this.take(GROUP_OR_COUNT);
    if (opening) return opening.replace("?P", "?");
    if (/^(\(\?|[*+?]\+)/.test(this.pattern.slice(this.at, this.at + 2))) this.refuse(this.pattern.slice(this.at));
    const piece = this.take();
    if (piece === "[" || piece === "[^") return this.restOfClass(piece);
    if (piece[0] === "[") this.refuse(piece);
    if (piece === "." && this.flags.includes("s")) return "[\\s\\S]";
    const { symbols } = this.flavor;
    const symbol = (this.flags.includes("m") && symbols[`m${piece}`]) || symbols[piece];
    if (symbol) return symbol;
    if (/^([()|*+?^${]|\\[1-9bBk].*)$/.test(piece)) return piece;
    if (piece.startsWith("\\Q") || /^[&~-]{2}$/.test(piece)) {
      const text = piece.replace(/^\\Q|\\E$/g, "");
      return [...text].map((character) => `[${this.range(character.codePointAt(0) ?? 0)}]`).join("");
    }
    const code = codeOf(piece);
    return code === undefined ? this.namedClass(piece) : `[${this.range(code)}]`;
  }

  private restOfClass(opening: string): string {
    let items = "";
    for (let piece = this.take(); piece !== "]" || items === ""; piece = this.take()) {
      if (piece === "") return opening;
      if (/^[&~-]{2}$/.test(piece)) this.refuse(piece);
      const low = piece[0] === "[" ? undefined : codeOf(piece);
      if (low === undefined) items += /^\[\^?$/.test(piece) ? this.restOfClass(piece) : this.namedClass(piece);
      else if (!this.take(/-(?![\]-])/y)) items += this.range(low);
      else items += this.range(low, codeOf(this.take()) ?? this.refuse("-"));
    }
    return `${opening}${items}]`;
  }

  private range(low: number, high = low): string {
    const span = (from: number, to: number): string => `${escaped(from)}-${escaped(to)}`;
    const otherCase = (first: number): string => {
      const [from, to] = [Math.max(low, first), Math.min(high, first + 25)];
      return this.spellsCases && from <= to ? span(from ^ 32, to ^ 32) : "";
    };
    return span(low, high) + otherCase(65) + otherCase(97);
  }

  private namedClass(piece: string): string {
    const symbol = this.flavor.symbols[piece];
    if (symbol?.startsWith("[")) return symbol;
    const [, sign, name] = /^\\([pP])\{?(?:Is)?([\w=]+)\}?$/.exec(piece) ?? this.refuse(piece);
    const property = `\\${sign}{${name}}`;
    try {
      return new RegExp(property, "u").source;
    } catch {
      return `\\${sign}{Script=${name}}`;
    }
  }

  private refuse(piece: string): never {
    throw unsupported(`${JSON.stringify(piece.slice(0, 20))} is not supported in a regular expression`);
  }
}

/** The result is global, so use it only with methods that keep no state in it, such as `matchAll` and `search`. */
export function toRegExp(given: string, givenFlags: string, flavor: Flavor): RegExp {
  const leading = LEADING_FLAGS.exec(given)?.[0] ?? "";
  const flags = givenFlags + leading.replace(/\W/g, "");
  const unknown = /[^imsu]/.exec(flags);
  if (unknown) throw unsupported(`The flag ${unknown[0]} is not supported in a regular expression`);
  const ignoresCase = flags.includes("i");
  const spellsCases = ignoresCase && flavor.foldsAscii === true && !flags.includes("u");
  const source = new Translator(given.slice(leading.length), flags, flavor, spellsCases).all();
  try {
    return new RegExp(source, ignoresCase && !spellsCases ? "giv" : "gv");
  } catch (error) {
    const reason = String(error).replace(/^.*: /s, "").toLowerCase();
    throw invalidInput(`${JSON.stringify(given.slice(0, 80))} is not a regular expression: ${reason}`);
  }
}
