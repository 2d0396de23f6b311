// The settings of a tokenizer, and their form in the `params` of a full-text index.
import { corrupt, unsupported } from "../../base/errors.js";
import type { StoredJson } from "../stored-json.js";
import { WRITTEN_BLOCK_SIZE } from "./postings.js";
import { ENGLISH_STOP_WORDS } from "./stop-words.js";

export const BASE_TOKENIZERS = ["simple", "whitespace", "raw", "ngram"] as const;

export interface TokenizerSettings {
  readonly base: (typeof BASE_TOKENIZERS)[number];
  readonly lowerCase: boolean;
  readonly stem: boolean;
  readonly removeStopWords: boolean;
  readonly asciiFolding: boolean;
  /** Tokens of this many UTF-8 bytes or more are dropped. */
  readonly maxTokenLength: number | null;
  /** Null for the built-in English list. A token is looked up after stemming, and before folding. */
  readonly stopWords: readonly string[] | null;
  readonly minGram: number;
  readonly maxGram: number;
  readonly prefixOnly: boolean;
}

export const DEFAULT_TOKENIZER: TokenizerSettings = {
  base: "simple",
  lowerCase: true,
  stem: true,
  removeStopWords: true,
  asciiFolding: true,
  maxTokenLength: 40,
  stopWords: null,
  minGram: 3,
  maxGram: 3,
  prefixOnly: false,
};

const MAX_GRAM = 2 ** 32 - 1;

function wrong(key: string): Error {
  return corrupt(`${key} in the tokenizer's settings is wrong`);
}

function stopWordsIn(params: StoredJson): readonly string[] | null {
  const words = params.get("custom_stop_words");
  if (words === undefined) return null;
  if (!Array.isArray(words) || !words.every((word) => typeof word === "string")) throw wrong("custom_stop_words");
  const isBuiltIn = words.length === ENGLISH_STOP_WORDS.length && words.every((w, i) => w === ENGLISH_STOP_WORDS[i]);
  return isBuiltIn ? null : words;
}

/** Refuses what it cannot reproduce, since wrong tokens would silently find nothing. */
export function settingsFromParams(params: StoredJson): TokenizerSettings {
  const name = (key: string, fallback: string): string => {
    const value = params.get(key) ?? fallback;
    if (typeof value !== "string") throw wrong(key);
    return value;
  };
  const flag = (key: string, fallback: boolean): boolean => {
    const value = params.get(key) ?? fallback;
    if (typeof value !== "boolean") throw wrong(key);
    return value;
  };
  const count = (key: string, min: number, max: number): number | undefined =>
    params.get(key) === undefined ? undefined : params.count(key, min, max);

  const documents = name("lance_tokenizer", "text");
  if (documents !== "text") throw unsupported(`the tokenizer for "${documents}" documents is not supported`);
  const baseName = name("base_tokenizer", DEFAULT_TOKENIZER.base);
  const base = BASE_TOKENIZERS.find((known) => known === baseName);
  if (!base) throw unsupported(`the tokenizer "${baseName}" is not supported, only ${BASE_TOKENIZERS.join(", ")}`);
  const isNgram = base === "ngram";
  const settings: TokenizerSettings = {
    base,
    lowerCase: flag("lower_case", true),
    stem: flag("stem", !isNgram),
    removeStopWords: flag("remove_stop_words", !isNgram),
    asciiFolding: flag("ascii_folding", true),
    maxTokenLength: params.has("max_token_length")
      ? (count("max_token_length", 0, Number.POSITIVE_INFINITY) ?? null)
      : DEFAULT_TOKENIZER.maxTokenLength,
    stopWords: stopWordsIn(params),
    minGram: count("min_ngram_length", 0, MAX_GRAM) ?? DEFAULT_TOKENIZER.minGram,
    maxGram: count("max_ngram_length", 0, MAX_GRAM) ?? DEFAULT_TOKENIZER.maxGram,
    prefixOnly: flag("prefix_only", false),
  };
  if (isNgram && (settings.minGram < 1 || settings.minGram > settings.maxGram)) throw wrong("min_ngram_length");
  const language = name("language", "English");
  const needsBuiltInList = settings.removeStopWords && params.get("custom_stop_words") === undefined;
  if (language !== "English" && (settings.stem || needsBuiltInList)) {
    throw unsupported(`stemming and stop words for the language "${language}" are not supported, only for English`);
  }
  return settings;
}

export function settingsToParams(settings: TokenizerSettings, hasPositions: boolean): object {
  return {
    // Without this key, the native engine fails to merge the segment with one of its own.
    lance_tokenizer: "text",
    base_tokenizer: settings.base,
    language: "English",
    with_position: hasPositions,
    max_token_length: settings.maxTokenLength,
    lower_case: settings.lowerCase,
    stem: settings.stem,
    remove_stop_words: settings.removeStopWords,
    // The built-in list of Lance 13 is longer, so it would drop words from a query that the index holds.
    custom_stop_words: settings.stopWords ?? (settings.removeStopWords ? ENGLISH_STOP_WORDS : null),
    ascii_folding: settings.asciiFolding,
    min_ngram_length: settings.minGram,
    max_ngram_length: settings.maxGram,
    prefix_only: settings.prefixOnly,
    block_size: WRITTEN_BLOCK_SIZE,
  };
}
