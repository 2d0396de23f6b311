// Turns documents into the lists of each token's documents, in memory.
import { encodeUtf8 } from "../../base/bytes.js";
import { asLayout, type Column } from "../../column/column.js";
import { usedItems, zeroBased } from "../../column/concat.js";
import { stringReader } from "../../column/values.js";
import { type DataType, isJson, valueTypeOf } from "../../schema/types.js";
import { type Corpus, matches, type TokenMatcher, type TokenPostings } from "./corpus.js";
import type { Tokenizer } from "./tokenizer.js";

/** Strings, or lists of them. A list is one document. */
export function holdsText(type: DataType): boolean {
  const inner = valueTypeOf(type.kind === "list" ? type.item.type : type);
  return inner.kind === "string" && !isJson(inner);
}

/** The strings of a list are joined by spaces. */
function textReader(column: Column): (row: number) => string {
  if (column.layout !== "list") return stringReader(asLayout(column, "variable"));
  const [offsets, items] = [zeroBased(column.offsets), asLayout(usedItems(column), "variable")];
  const itemAt = stringReader(items);
  return (row) => {
    let text = "";
    for (let item = offsets[row]; item < offsets[row + 1]; item++)
      if (items.validity?.[item] !== 0) text += (text && " ") + itemAt(item);
    return text;
  };
}

/** Of the tokens that an inverter does not keep, it remembers this many, since a fuzzy test of each is slow. */
const MAX_PASSED_OVER = 100_000;

/** Numbers that are appended to, in memory that doubles as needed. */
class Growing {
  values = new Uint32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Uint32Array(2 * this.length);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.length++] = value;
  }
}

export class Inverted implements Corpus {
  constructor(
    readonly ids: Float64Array,
    readonly lengths: Uint32Array,
    readonly tokenCount: number,
    /** The number of each token. */
    readonly tokens: ReadonlyMap<string, number>,
    /** For each token, its first occurrence in `docs` and `positions`. */
    private readonly starts: Uint32Array,
    private readonly docs: Uint32Array,
    private readonly positions: Uint32Array | undefined,
  ) {}

  get byteSize(): number {
    return 12 * this.ids.length + 80 * this.tokens.size + 8 * this.docs.length;
  }

  postingsOf(token: number): TokenPostings {
    const [start, end] = [this.starts[token], this.starts[token + 1]];
    const both = new Uint32Array(2 * (end - start));
    let count = 0;
    for (let at = start; at < end; at++) {
      if (at === start || this.docs[at] !== this.docs[at - 1]) both[count++] = this.docs[at];
      both[end - start + count - 1]++;
    }
    const frequencies = both.subarray(end - start, end - start + count);
    return { docs: both.subarray(0, count), frequencies, positions: this.positions?.subarray(start, end) };
  }

  async postings(tokens: readonly string[]): Promise<(TokenPostings | undefined)[]> {
    return tokens
      .map((token) => this.tokens.get(token))
      .map((number) => (number === undefined ? undefined : this.postingsOf(number)));
  }

  async matching<State>(matcher: TokenMatcher<State>): Promise<string[]> {
    return [...this.tokens.keys()].filter((token) => matches(matcher, encodeUtf8(token)));
  }
}

export class Inverter {
  private readonly tokens = new Map<string, number>();
  private readonly passedOver = new Set<string>();
  private readonly ids: number[] = [];
  private readonly lengths = new Growing();
  /** For each document, the end of its occurrences. */
  private readonly ends = new Growing();
  private readonly occurrences = new Growing();
  private readonly positions: Growing | undefined;
  private tokenCount = 0;

  /** Tokens for which `keeps` is false only count towards the length of their document. */
  constructor(
    private readonly tokenizer: Tokenizer,
    withPositions: boolean,
    private readonly keeps?: (token: string) => boolean,
  ) {
    this.positions = withPositions ? new Growing() : undefined;
  }

  get occurrenceCount(): number {
    return this.occurrences.length;
  }

  get distinctCount(): number {
    return this.tokens.size;
  }

  add(ids: Float64Array, column: Column): void {
    const textAt = textReader(column);
    const { tokens, occurrences, positions, keeps, passedOver } = this;
    let length = 0;
    const emit = (token: string, position: number): void => {
      length++;
      let number = tokens.get(token);
      if (number === undefined) {
        if (keeps && (passedOver.has(token) || !keeps(token))) {
          if (passedOver.size < MAX_PASSED_OVER) passedOver.add(token);
          return;
        }
        number = tokens.size;
        tokens.set(token, number);
      }
      occurrences.push(number);
      positions?.push(position);
    };
    for (let row = 0; row < ids.length; row++) {
      if (column.validity?.[row] === 0) continue;
      length = 0;
      this.tokenizer.forEach(textAt(row), emit);
      if (length === 0) continue;
      this.ids.push(ids[row]);
      this.lengths.push(length);
      this.ends.push(occurrences.length);
      this.tokenCount += length;
    }
  }

  /** A counting sort of the occurrences, by token. */
  finish(): Inverted {
    const { occurrences, ends, tokens } = this;
    const starts = new Uint32Array(tokens.size + 1);
    for (let at = 0; at < occurrences.length; at++) starts[occurrences.values[at] + 1]++;
    for (let token = 0; token < tokens.size; token++) starts[token + 1] += starts[token];
    const [next, docs] = [starts.slice(), new Uint32Array(occurrences.length)];
    const [given, positions] = [this.positions?.values, this.positions && new Uint32Array(occurrences.length)];
    for (let doc = 0, at = 0; doc < ends.length; doc++) {
      for (; at < ends.values[doc]; at++) {
        const to = next[occurrences.values[at]]++;
        docs[to] = doc;
        if (positions && given) positions[to] = given[at];
      }
    }
    const lengths = this.lengths.values.slice(0, ends.length);
    return new Inverted(Float64Array.from(this.ids), lengths, this.tokenCount, tokens, starts, docs, positions);
  }
}
