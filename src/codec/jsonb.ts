// JSONB, the binary form in which JSON columns are stored. All its numbers are big-endian.
//
//   container   u32 kind and count, a u32 entry for each part, then the parts. An object has all its keys first, in
//               byte order, then all its values. A lone scalar is a container of one part
//   entry       the type in the top 4 bits, and the length of the part
//   number      a tag, then an integer of 1, 2, 4 or 8 bytes, or a float64, or a decimal's digits and its scale
import { checkedSlice, compareBytes, concatBytes, decodeUtf8, EMPTY_BYTES, encodeUtf8, viewOf } from "../base/bytes.js";
import { corrupt, invalidInput, limitExceeded, messageOf, unsupported } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";

const Kind = { scalar: 1, object: 2, array: 4 } as const;
const Type = { null: 0, string: 1, number: 2, false: 3, true: 4, container: 5 } as const;
const Tag = {
  zero: 0x00,
  nan: 0x10,
  infinity: 0x20,
  minusInfinity: 0x30,
  int: 0x40,
  uint: 0x50,
  float: 0x60,
  decimal: 0x70,
} as const;
const MAX_PART_BYTES = 2 ** 28 - 1;
/** A float64 keeps what is meant by a number of up to this many digits. */
const FLOAT_DIGITS = 17;

interface Part {
  readonly type: number;
  readonly bytes: Uint8Array;
}

/** White space and the order of keys are not kept. Text that would lose more is refused. */
export function textToJsonb(text: string): Uint8Array {
  try {
    JSON.parse(text);
  } catch (error) {
    throw invalidInput(`the text is not JSON (${messageOf(error).slice(0, 100)})`);
  }
  const tokens = new Tokens(text);
  const part = parsePart(tokens, tokens.next(), 0);
  return part.type === Type.container ? part.bytes : container(Kind.scalar, 0, [part]).bytes;
}

/** The tokens of valid JSON, without commas and colons. */
class Tokens {
  private readonly start = /["[\]{}]|[^\s,:"[\]{}]+/g;
  private readonly quoteOrEscape = /"|\\./gs;

  constructor(private readonly text: string) {}

  next(): string {
    const { text, start, quoteOrEscape } = this;
    const match = start.exec(text);
    if (match?.[0] !== '"') return match?.[0] ?? "";
    quoteOrEscape.lastIndex = start.lastIndex;
    while (quoteOrEscape.exec(text)?.[0].length === 2);
    start.lastIndex = quoteOrEscape.lastIndex;
    return text.slice(match.index, start.lastIndex);
  }
}

function parsePart(tokens: Tokens, token: string, depth: number): Part {
  if (token === "null" || token === "true" || token === "false") return { type: Type[token], bytes: EMPTY_BYTES };
  if (token[0] === '"') {
    const text = String(JSON.parse(token));
    if (/\p{Surrogate}/u.test(text))
      throw invalidInput("the JSON holds half of a surrogate pair, which UTF-8 cannot express");
    return { type: Type.string, bytes: encodeUtf8(text) };
  }
  if (token !== "[" && token !== "{") return { type: Type.number, bytes: encodeNumber(token) };
  if (depth >= LIMITS.jsonDepth) throw invalidInput(`the JSON nests deeper than ${LIMITS.jsonDepth} levels`);
  const parts: Part[] = [];
  for (let next = tokens.next(); next !== "]" && next !== "}"; next = tokens.next())
    parts.push(parsePart(tokens, next, depth + 1));
  if (token === "[") return container(Kind.array, parts.length, parts);
  const keys = Array.from({ length: parts.length / 2 }, (_, i) => 2 * i).sort((a, b) =>
    compareBytes(parts[a].bytes, parts[b].bytes),
  );
  const twice = keys.find((key, i) => i > 0 && compareBytes(parts[key].bytes, parts[keys[i - 1]].bytes) === 0);
  if (twice !== undefined)
    throw invalidInput(`the JSON has the key ${JSON.stringify(decodeUtf8(parts[twice].bytes))} twice in one object`);
  return container(Kind.object, keys.length, [...keys.map((key) => parts[key]), ...keys.map((key) => parts[key + 1])]);
}

function container(kind: number, count: number, parts: readonly Part[]): Part {
  const head = new Uint8Array(4 + 4 * parts.length);
  const view = viewOf(head);
  view.setUint32(0, kind * 2 ** 29 + count);
  for (const [i, { type, bytes }] of parts.entries()) {
    if (bytes.length > MAX_PART_BYTES) throw invalidInput(`a part of the JSON has more than ${MAX_PART_BYTES} bytes`);
    view.setUint32(4 + 4 * i, type * 2 ** 28 + bytes.length);
  }
  return { type: Type.container, bytes: concatBytes([head, ...parts.map((part) => part.bytes)]) };
}

function encodeNumber(text: string): Uint8Array {
  const bytes = new Uint8Array(9);
  const inexact = (): Error =>
    invalidInput(`a JSON column cannot keep all digits of ${text.slice(0, 50)}. Put it in quotes`);
  if (!/^-?\d+$/.test(text)) {
    const [value, digits] = [Number(text), text.replace(/e.*|[-.]/gi, "").replace(/^0+/, "")];
    let significant = digits.length;
    while (digits[significant - 1] === "0") significant--;
    if (significant > FLOAT_DIGITS || !Number.isFinite(value) || (value === 0 && significant > 0)) throw inexact();
    viewOf(bytes).setFloat64(1, value);
    return bytes.fill(Tag.float, 0, 1);
  }
  if (text.length > 21) throw inexact();
  const value = BigInt(text);
  if (value === 0n) return Uint8Array.of(Tag.zero);
  const width = [1, 2, 4, 8].find((size) => (value < 0n ? BigInt.asIntN : BigInt.asUintN)(8 * size, value) === value);
  if (!width) throw inexact();
  viewOf(bytes).setBigUint64(1, value);
  return bytes.subarray(8 - width).fill(value < 0n ? Tag.int : Tag.uint, 0, 1);
}

/** Compact, and spelled as the native engine spells it. */
export function jsonbToText(bytes: Uint8Array, depth = 0): string {
  if (depth > LIMITS.jsonDepth) throw limitExceeded(`A JSON value nests deeper than ${LIMITS.jsonDepth} levels`);
  const header = viewOf(checkedSlice(bytes, 0, 4)).getUint32(0);
  const [kind, count] = [header >>> 29, header % 2 ** 29];
  const partCount = kind === Kind.scalar ? 1 : kind === Kind.object ? 2 * count : count;
  const entries = viewOf(checkedSlice(bytes, 4, 4 * partCount));
  let at = 4 + 4 * partCount;
  const texts = Array.from({ length: partCount }, (_, i) => {
    const entry = entries.getUint32(4 * i);
    const part = checkedSlice(bytes, at, entry % 2 ** 28);
    at += part.length;
    return formatPart((entry >>> 28) & 7, part, depth);
  });
  if (kind === Kind.scalar) return texts[0];
  if (kind === Kind.array) return `[${texts.join(",")}]`;
  if (kind === Kind.object)
    return `{${texts
      .slice(0, count)
      .map((key, i) => `${key}:${texts[count + i]}`)
      .join(",")}}`;
  throw corrupt("a JSON value is not JSONB");
}

function formatPart(type: number, bytes: Uint8Array, depth: number): string {
  if (type === Type.container) return jsonbToText(bytes, depth + 1);
  if (type === Type.string) return JSON.stringify(decodeUtf8(bytes));
  if (type === Type.number) return formatNumber(checkedSlice(bytes, 0, 1)[0], bytes.subarray(1));
  if (type > Type.container) throw unsupported("JSONB values of types that JSON lacks are not supported");
  return type === Type.null ? "null" : String(type === Type.true);
}

function formatNumber(tag: number, bytes: Uint8Array): string {
  const integer = (size: number, isSigned: boolean): bigint => {
    const value = checkedSlice(bytes, 0, Math.min(size, 32)).reduce((total, byte) => (total << 8n) | BigInt(byte), 0n);
    return isSigned ? BigInt.asIntN(8 * size, value) : value;
  };
  if (tag === Tag.zero) return "0";
  if (tag === Tag.int || tag === Tag.uint) return String(integer(bytes.length, tag === Tag.int));
  if (tag === Tag.decimal) return `${integer(bytes.length - (bytes.length % 8), true)}e-${bytes.at(-1) ?? 0}`;
  if (tag === Tag.nan || tag === Tag.infinity || tag === Tag.minusInfinity) return "null";
  if (tag !== Tag.float) throw corrupt(`a JSONB number has the unknown tag ${tag}`);
  const value = viewOf(checkedSlice(bytes, 0, 8)).getFloat64(0);
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-5 || size >= 1e16)) return value.toExponential();
  return Object.is(value, -0) ? "-0.0" : Number.isInteger(value) ? value.toFixed(1) : String(value);
}
