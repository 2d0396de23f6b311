// Scores the documents of one column for some words, by BM25 over all its corpora together.
import { compareBytes, encodeUtf8 } from "../../base/bytes.js";
import { NO_ROW } from "../../table/fragment.js";
import type { RowLookup } from "../segment.js";
import { type Corpus, inverseFrequency, matches, saturated, type TokenMatcher, type TokenPostings } from "./corpus.js";
import { automaticDistance, fuzzyMatcher } from "./fuzzy.js";
import { forEachPlainWord, type Tokenizer } from "./tokenizer.js";

export interface MatchQuery {
  /** Words. Nothing in them is syntax. */
  readonly match: string;
  /** Whether any word will do (the default), or a row needs all. */
  readonly operator?: "or" | "and";
  /** How many edits a word may be from a stored token. "auto" allows 1 from three characters, and 2 from six. */
  readonly fuzziness?: number | "auto";
  /** How many characters at the start of a word must be right. Default: 0. */
  readonly prefixLength?: number;
  /** The most tokens that a fuzzy query stands for. Default: 50. */
  readonly maxExpansions?: number;
}

export interface PhraseQuery {
  /** Words that must come in this order. The index needs `positions: true`. */
  readonly phrase: string;
  /** How many other words may stand between each two. Default: 0. */
  readonly slop?: number;
}

export interface Source {
  readonly corpus: Corpus;
  readonly lookUp: RowLookup;
}

/** Takes the key and the score of each row that matches. Those with a score below `floor` may be left out. */
export interface ScoreSink {
  readonly floor: number;
  add(key: number, score: number): void;
}

const DEFAULT_EXPANSIONS = 50;

/** The words of a query, as tokens. */
export class Terms {
  private readonly words: { readonly token: string; readonly position: number }[] = [];
  private readonly matchers: TokenMatcher<unknown>[] | undefined;

  constructor(
    readonly query: MatchQuery | PhraseQuery,
    tokenizer: Tokenizer,
  ) {
    const add = (token: string, position: number): void => void this.words.push({ token, position });
    const { fuzziness = 0, prefixLength = 0 } = "match" in query ? query : {};
    const text = "match" in query ? query.match : query.phrase;
    // As in the native engine, words with a distance of their own do not pass through the index's tokenizer.
    if (fuzziness === 0 || fuzziness === "auto") tokenizer.forEach(text, add);
    else forEachPlainWord(text, add);
    if (fuzziness !== 0)
      this.matchers = this.words.map(({ token }) =>
        fuzzyMatcher(token, fuzziness === "auto" ? automaticDistance(token) : fuzziness, prefixLength),
      );
  }

  /** Whether the query may need the token. */
  concerns(token: string): boolean {
    return (
      this.matchers?.some((matcher) => matches(matcher, encodeUtf8(token))) ??
      this.words.some((word) => word.token === token)
    );
  }

  async score(sources: readonly Source[], sink: ScoreSink): Promise<void> {
    const { query, words } = this;
    const groups = await this.expand(sources);
    const tokens = groups.flat();
    const all = await Promise.all(sources.map(({ corpus }) => corpus.postings(tokens, "phrase" in query)));
    const sum = (of: (corpus: Corpus, i: number) => number): number =>
      sources.reduce((total, { corpus }, i) => total + of(corpus, i), 0);
    const documents = sum(({ ids }) => ids.length);
    const weights = tokens.map((_, token) =>
      inverseFrequency(
        documents,
        sum((_corpus, i) => all[i][token]?.docs.length ?? 0),
      ),
    );
    const meanLength = sum(({ tokenCount }) => tokenCount) / documents;
    const needsAll = "phrase" in query || query.operator === "and";
    for (const [i, { corpus, lookUp }] of sources.entries()) {
      if (!all[i].some(Boolean)) continue;
      const tally = new Tally(corpus, meanLength, needsAll);
      let next = 0;
      for (const [word, group] of groups.entries())
        for (const _ of group) tally.add(all[i][next], weights[next++], word);
      const isPhrase = "phrase" in query && phraseTest(all[i], words, query.slop ?? 0);
      for (const doc of tally.docs) {
        if (tally.scores[doc] < sink.floor || (tally.wordsFound && tally.wordsFound[doc] < groups.length)) continue;
        const key = !isPhrase || isPhrase(doc) ? lookUp(corpus.ids[doc]) : NO_ROW;
        if (key !== NO_ROW) sink.add(key, tally.scores[doc]);
      }
    }
  }

  /** For each word, the tokens that stand for it. The first in byte order use up what the whole query may have. */
  private async expand(sources: readonly Source[]): Promise<string[][]> {
    if (!this.matchers || !("match" in this.query)) return this.words.map(({ token }) => [token]);
    let left = this.query.maxExpansions ?? DEFAULT_EXPANSIONS;
    const groups: string[][] = [];
    for (const matcher of this.matchers) {
      const found = left > 0 ? await Promise.all(sources.map(({ corpus }) => corpus.matching(matcher, left))) : [];
      groups.push([...new Set(found.flat())].sort((a, b) => compareBytes(encodeUtf8(a), encodeUtf8(b))).slice(0, left));
      left -= groups[groups.length - 1].length;
    }
    return groups;
  }
}

/** The scores of one corpus, token after token. */
class Tally {
  readonly scores: Float32Array;
  /** Those that have a score. If all words are needed, they are those of the first, and so come in order. */
  readonly docs: number[] = [];
  /** For each document, how many words from the first on it has. */
  readonly wordsFound: Uint32Array | undefined;

  constructor(
    private readonly corpus: Corpus,
    private readonly meanLength: number,
    needsAll: boolean,
  ) {
    this.scores = new Float32Array(corpus.ids.length);
    this.wordsFound = needsAll ? new Uint32Array(corpus.ids.length) : undefined;
  }

  add(postings: TokenPostings | undefined, weight: number, word: number): void {
    if (!postings) return;
    const { docs, frequencies } = postings;
    const { scores, wordsFound, meanLength } = this;
    const { lengths } = this.corpus;
    for (let i = 0; i < docs.length; i++) {
      const doc = docs[i];
      if (wordsFound) {
        if (wordsFound[doc] < word) continue;
        wordsFound[doc] = word + 1;
      }
      if (scores[doc] === 0) this.docs.push(doc);
      scores[doc] += weight * saturated(frequencies[i], lengths[doc], meanLength);
    }
  }
}

/** To be asked in ascending order, and only of documents that have every word. */
function phraseTest(
  postings: readonly (TokenPostings | undefined)[],
  words: readonly { readonly position: number }[],
  slop: number,
): (doc: number) => boolean {
  const cursors = postings.map(() => ({ at: 0, first: 0 }));
  const positionsOf = (word: number, doc: number): number[] => {
    const [own, cursor] = [postings[word], cursors[word]];
    if (!own?.positions) return [];
    while (own.docs[cursor.at] < doc) cursor.first += own.frequencies[cursor.at++];
    return Array.from(own.positions.subarray(cursor.first, cursor.first + own.frequencies[cursor.at]));
  };
  return (doc) => {
    // Where the phrase so far can end.
    let ends = positionsOf(0, doc);
    for (let word = 1; word < words.length && ends.length > 0; word++) {
      const [before, gap] = [ends, words[word].position - words[word - 1].position];
      let at = 0;
      ends = positionsOf(word, doc).filter((position) => {
        while (at < before.length && before[at] < position - gap - slop) at++;
        return before[at] <= position - gap;
      });
    }
    return ends.length > 0;
  };
}
