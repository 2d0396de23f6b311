// Builds a symbol table the way FSST's authors (Boncz, Neumann and Leis) do: encode a sample, keep the symbols and the
// joins of neighbouring symbols that cover the most bytes, and repeat.

import { lastAtOrBelow } from "../base/binary-search.js";
import { ESCAPE, MAX_SYMBOL_BYTES, type Strings } from "./fsst.js";
import { FsstEncoder } from "./fsst-encoder.js";

export type { FsstEncoder };

const SAMPLE_BYTES = 16 * 1024;
const MAX_PIECE_BYTES = 256;
/** Its multiples spread evenly over the input, however few are taken, and keep in step with no period in the data. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The share of the sample that each round of joining reads. The first only have to find letters and syllables. */
const ROUND_SHARES = [0.125, 0.25, 0.5, 0.75, 1];
/** A byte without a symbol costs two and slows both directions down, so single bytes count for more than they cover. */
const SINGLE_BYTE_WEIGHT = 8;
const MIN_JOIN_COUNT = 3;

// A token is a single byte, or 256 plus the code of a longer symbol.
const TOKEN_BITS = 9;
const BYTE_TOKENS = Array.from({ length: 256 }, (_, byte) => String.fromCharCode(byte));

/** How many bytes of the sample each candidate symbol would cover. */
type Gains = Map<string, number>;

/** The same strings always give the same table. The encoder can encode any bytes, sampled or not. */
export function trainFsst(bytes: Uint8Array, offsets: Int32Array): FsstEncoder {
  const sample = takeSample(bytes, offsets);
  const pairCounts = new Uint16Array(1 << (2 * TOKEN_BITS));
  let encoder = new FsstEncoder([]);
  for (const share of ROUND_SHARES) {
    const tokens = tokenize(encoder, sample.bytes, sample.offsets.subarray(0, 2 + share * sample.offsets.length));
    const gains = gainsOfTokens(tokens);
    addGainsOfJoins(tokens, gains, pairCounts);
    encoder = encoderOfBest(gains);
  }
  // Drops the symbols that the last joins made redundant.
  return encoderOfBest(gainsOfTokens(tokenize(encoder, sample.bytes, sample.offsets)));
}

function encoderOfBest(gains: Gains): FsstEncoder {
  return new FsstEncoder([...gains].sort((a, b) => b[1] - a[1]).map((entry) => entry[0]));
}

/** Copies short strings, and pieces of long ones, from all over the input. */
export function takeSample(bytes: Uint8Array, offsets: Int32Array): Strings {
  const first = offsets[0];
  const total = offsets[offsets.length - 1] - first;
  if (total <= SAMPLE_BYTES + MAX_PIECE_BYTES) return { bytes, offsets };
  const sample = new Uint8Array(SAMPLE_BYTES + MAX_PIECE_BYTES);
  const ends = [0];
  let size = 0;
  while (size < SAMPLE_BYTES) {
    const position = first + Math.floor(((ends.length * GOLDEN_RATIO) % 1) * total);
    const index = lastAtOrBelow(offsets, position);
    const start = position - ((position - offsets[index]) % MAX_PIECE_BYTES);
    const end = Math.min(offsets[index + 1], start + MAX_PIECE_BYTES);
    for (let at = start; at < end; at++) sample[size++] = bytes[at];
    ends.push(size);
  }
  return { bytes: sample, offsets: Int32Array.from(ends) };
}

const END_OF_STRING = -1;

interface Tokens {
  /** The tokens of each string, then END_OF_STRING. */
  sequence: Int16Array;
  /** By token. */
  texts: string[];
  firstBytes: Uint8Array;
}

function tokenize(encoder: FsstEncoder, plain: Uint8Array, plainOffsets: Int32Array): Tokens {
  const { bytes, offsets } = encoder.encode(plain, plainOffsets);
  const texts = BYTE_TOKENS.concat(encoder.symbols);
  const tokensByCode = encoder.symbols.map((text, code) => (text.length === 1 ? text.charCodeAt(0) : 256 + code));
  const sequence = new Int16Array(2 * bytes.length);
  let count = 0;
  for (let index = 1, at = 0; index < offsets.length; index++) {
    if (at === offsets[index]) continue;
    for (; at < offsets[index]; at++) sequence[count++] = bytes[at] === ESCAPE ? bytes[++at] : tokensByCode[bytes[at]];
    sequence[count++] = END_OF_STRING;
  }
  const firstBytes = new Uint8Array(texts.map((text) => text.charCodeAt(0)));
  return { sequence: sequence.subarray(0, count), texts, firstBytes };
}

/** A symbol also counts for its first byte, which would take its place if the symbol were dropped. */
function gainsOfTokens({ sequence, texts, firstBytes }: Tokens): Gains {
  const counts = new Int32Array(texts.length);
  for (let at = 0; at < sequence.length; at++) {
    const token = sequence[at];
    if (token === END_OF_STRING) continue;
    counts[token]++;
    if (token !== firstBytes[token]) counts[firstBytes[token]]++;
  }
  const gains: Gains = new Map();
  texts.forEach((text, token) => {
    if (counts[token] > 0) gains.set(text, counts[token] * (text.length === 1 ? SINGLE_BYTE_WEIGHT : text.length));
  });
  return gains;
}

/** Joins each token to the next one, and to just the first byte of that. Leaves `pairCounts` zeroed, as it found it. */
function addGainsOfJoins({ sequence, texts, firstBytes }: Tokens, gains: Gains, pairCounts: Uint16Array): void {
  const frequentPairs: number[] = [];
  for (let at = 1; at < sequence.length; at++) {
    const left = sequence[at - 1];
    const right = sequence[at];
    if (left === END_OF_STRING || right === END_OF_STRING || texts[left].length === MAX_SYMBOL_BYTES) continue;
    const withToken = (left << TOKEN_BITS) | right;
    const withByte = (left << TOKEN_BITS) | firstBytes[right];
    if (++pairCounts[withToken] === MIN_JOIN_COUNT) frequentPairs.push(withToken);
    if (withByte !== withToken && ++pairCounts[withByte] === MIN_JOIN_COUNT) frequentPairs.push(withByte);
  }
  for (const pair of frequentPairs) {
    const text = (texts[pair >> TOKEN_BITS] + texts[pair % (1 << TOKEN_BITS)]).slice(0, MAX_SYMBOL_BYTES);
    gains.set(text, (gains.get(text) ?? 0) + pairCounts[pair] * text.length);
  }
  pairCounts.fill(0);
}
