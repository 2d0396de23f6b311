// Some documents and the tokens in them: a partition of an index, or rows that were tokenized for a query.
import type { Postings } from "./postings.js";

export interface TokenPostings extends Postings {
  /** Of all documents, end to end. Absent if they were not asked for. */
  readonly positions?: Uint32Array;
}

/** Sees a token byte by byte, and gives undefined once no token that starts so can match. */
export interface TokenMatcher<State> {
  readonly start: State;
  step(state: State, byte: number): State | undefined;
  accepts(state: State): boolean;
}

/** A document is a row that has a token. It goes by its position in `ids`. */
export interface Corpus {
  readonly ids: Float64Array;
  /** The number of tokens of each document, as scores count it. */
  readonly lengths: Uint32Array;
  readonly tokenCount: number;
  /** Undefined for a token that no document has. */
  postings(tokens: readonly string[], withPositions: boolean): Promise<(TokenPostings | undefined)[]>;
  /** The first `limit` tokens in byte order that match, or more. */
  matching<State>(matcher: TokenMatcher<State>, limit: number): Promise<string[]>;
}

export function matches<State>(matcher: TokenMatcher<State>, token: Uint8Array): boolean {
  let state: State | undefined = matcher.start;
  for (let i = 0; i < token.length && state !== undefined; i++) state = matcher.step(state, token[i]);
  return state !== undefined && matcher.accepts(state);
}

/** BM25, with the constants of the native engine. */
const [K1, B] = [1.2, 0.75];

export function inverseFrequency(documents: number, withToken: number): number {
  return Math.log((documents - withToken + 0.5) / (withToken + 0.5) + 1);
}

export function saturated(frequency: number, length: number, meanLength: number): number {
  return ((K1 + 1) * frequency) / (frequency + K1 * (1 - B + (B * length) / meanLength));
}
