// Cuts text into the tokens of a full-text index, as Lance 15 does.
//
// A base tokenizer splits the text and numbers the pieces. Each piece is then dropped if it is too long, lower-cased,
// stemmed, dropped if it is a stop word, and folded to ASCII, in that order. A dropped piece keeps its position.
import { encodeUtf8 } from "../../base/bytes.js";
import { stemEnglish } from "./english-stemmer.js";
import { foldToAscii } from "./folding.js";
import { ENGLISH_STOP_WORDS } from "./stop-words.js";
import type { TokenizerSettings } from "./tokenizer-settings.js";

export type EmitToken = (token: string, position: number) => void;

const MAX_REMEMBERED_PIECES = 2 ** 17;
const MAX_REMEMBERED_LENGTH = 64;
const WORD_CHARACTER = /[\p{Alphabetic}\p{N}]/uy;

export class Tokenizer {
  private readonly stopWords: ReadonlySet<string>;
  /** The token of each piece seen lately, or null if it is dropped. */
  private readonly outcomes = new Map<string, string | null>();

  constructor(readonly settings: TokenizerSettings) {
    this.stopWords = new Set(settings.removeStopWords ? (settings.stopWords ?? ENGLISH_STOP_WORDS) : []);
  }

  /** Gives the number of positions that the text takes up, those of dropped tokens included. */
  forEach(text: string, emit: EmitToken): number {
    return this.split(text, (piece, position) => {
      const known = this.outcomes.get(piece);
      const token = known === undefined ? this.learn(piece) : known;
      if (token !== null) emit(token, position);
    });
  }

  /** Like `forEach`, with the base tokenizer alone. */
  split(text: string, emit: EmitToken): number {
    // Half a surrogate pair is stored as U+FFFD. Neither is part of a simple word.
    switch (this.settings.base) {
      case "simple":
        return splitWords(text, emit);
      case "whitespace":
        return splitAtSpaces(text.toWellFormed(), emit);
      case "ngram":
        return splitGrams(text.toWellFormed(), this.settings, emit);
      case "raw":
        emit(text.toWellFormed(), 0);
        return 1;
    }
  }

  private learn(piece: string): string | null {
    // A slice may keep its whole text in memory, here and wherever its token is kept. This one is of a copy.
    const copy = ` ${piece}`.slice(1);
    const token = this.filter(copy);
    if (this.outcomes.size === MAX_REMEMBERED_PIECES) this.outcomes.clear();
    if (copy.length <= MAX_REMEMBERED_LENGTH) this.outcomes.set(copy, token);
    return token;
  }

  private filter(piece: string): string | null {
    const { maxTokenLength, lowerCase, stem, asciiFolding } = this.settings;
    const isAscii = !/[\x80-\uffff]/.test(piece);
    if (maxTokenLength !== null && (isAscii ? piece : encodeUtf8(piece)).length >= maxTokenLength) return null;
    let token = piece;
    // Lance lowers each character on its own, so it never makes a final sigma.
    if (lowerCase) token = (isAscii ? token : token.replaceAll("Σ", "σ")).toLowerCase();
    if (stem) token = stemEnglish(token);
    if (this.stopWords.has(token)) return null;
    return asciiFolding && !isAscii ? foldToAscii(token) : token;
  }
}

/** Runs of letters and digits. */
function splitWords(text: string, emit: EmitToken): number {
  let position = 0;
  let start = 0;
  for (let at = 0; at < text.length; ) {
    const code = text.charCodeAt(at);
    const lower = code | 32;
    if ((lower >= 97 && lower <= 122) || (code >= 48 && code <= 57)) {
      at++;
      continue;
    }
    if (code > 127) {
      WORD_CHARACTER.lastIndex = at;
      if (WORD_CHARACTER.test(text)) {
        at = WORD_CHARACTER.lastIndex;
        continue;
      }
    }
    if (at > start) emit(text.slice(start, at), position++);
    start = at = code > 127 ? afterCharacter(text, at) : at + 1;
  }
  if (text.length > start) emit(text.slice(start), position++);
  return position;
}

/** Only ASCII white space separates, and the vertical tab does not count as that. */
function splitAtSpaces(text: string, emit: EmitToken): number {
  let position = 0;
  for (const piece of text.split(/[ \t\n\f\r]/)) if (piece !== "") emit(piece, position++);
  return position;
}

/** Windows of characters over the whole text, by start and then by length. All are at position 0. */
function splitGrams(text: string, { minGram, maxGram, prefixOnly }: TokenizerSettings, emit: EmitToken): number {
  let positions = 0;
  for (let start = 0; start < (prefixOnly ? 1 : text.length); start = afterCharacter(text, start)) {
    for (let length = 1, end = start; length <= maxGram && end < text.length; length++) {
      end = afterCharacter(text, end);
      if (length < minGram) continue;
      emit(text.slice(start, end), 0);
      positions = 1;
    }
  }
  return positions;
}

function afterCharacter(text: string, at: number): number {
  return at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
}
