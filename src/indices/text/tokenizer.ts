// Cuts text into the tokens of a full-text index, as Lance 15 does.
//
// A base tokenizer splits the text and numbers the pieces. Each piece is then dropped if it is too long, lower-cased,
// stemmed, dropped if it is a stop word, and folded to ASCII, in that order. A dropped piece keeps its position.
import { encodeUtf8 } from "../../base/bytes.js";
import { stemEnglish } from "./english-stemmer.js";
import { foldToAscii } from "./folding.js";
import { ENGLISH_STOP_WORDS } from "./stop-words.js";
import { TokenCache } from "./token-cache.js";
import type { TokenizerSettings } from "./tokenizer-settings.js";

export type EmitToken = (token: string, position: number) => void;
type EmitPiece = (start: number, end: number, position: number) => void;

const WORD_CHARACTER = /[\p{Alphabetic}\p{N}]/uy;

export class Tokenizer {
  private readonly stopWords: ReadonlySet<string>;
  private readonly cache = new TokenCache((piece) => this.filter(piece));

  constructor(readonly settings: TokenizerSettings) {
    this.stopWords = new Set(settings.removeStopWords ? (settings.stopWords ?? ENGLISH_STOP_WORDS) : []);
  }

  /** Gives the number of positions that the text takes up, those of dropped tokens included. */
  forEach(text: string, emit: EmitToken): number {
    return this.findPieces(text, (start, end, position) => {
      const token = this.cache.get(text, start, end);
      if (token !== null) emit(token, position);
    });
  }

  private findPieces(text: string, emit: EmitPiece): number {
    switch (this.settings.base) {
      case "simple":
        return splitWords(text, emit);
      case "whitespace":
        return splitAtSpaces(text, emit);
      case "ngram":
        return splitGrams(text, this.settings, emit);
      case "raw":
        emit(0, text.length, 0);
        return 1;
    }
  }

  private filter(piece: string): string | null {
    const { maxTokenLength, lowerCase, stem, asciiFolding } = this.settings;
    const isAscii = !/[\x80-\uffff]/.test(piece);
    if (maxTokenLength !== null && (isAscii ? piece : encodeUtf8(piece)).length >= maxTokenLength) return null;
    // Half a surrogate pair is stored as U+FFFD.
    let token = isAscii ? piece : piece.toWellFormed();
    // Lance lowers each character on its own, so it never makes a final sigma.
    if (lowerCase) token = (isAscii ? token : token.replaceAll("Σ", "σ")).toLowerCase();
    if (stem) token = stemEnglish(token);
    if (this.stopWords.has(token)) return null;
    return asciiFolding && !isAscii ? foldToAscii(token) : token;
  }
}

/** The runs of letters and digits as they are written, whatever the settings. */
export function forEachPlainWord(text: string, emit: EmitToken): void {
  splitWords(text, (start, end, position) => emit(text.slice(start, end), position));
}

/** Runs of letters and digits. */
function splitWords(text: string, emit: EmitPiece): number {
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
    if (at > start) emit(start, at, position++);
    start = at = code > 127 ? afterCharacter(text, at) : at + 1;
  }
  if (text.length > start) emit(start, text.length, position++);
  return position;
}

/** Only ASCII white space separates, and the vertical tab does not count as that. */
function splitAtSpaces(text: string, emit: EmitPiece): number {
  let position = 0;
  for (let start = 0, at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 32;
    if (code !== 32 && (code < 9 || code > 13 || code === 11)) continue;
    if (at > start) emit(start, at, position++);
    start = at + 1;
  }
  return position;
}

/** Windows of characters over the whole text, by start and then by length. All are at position 0. */
function splitGrams(text: string, { minGram, maxGram, prefixOnly }: TokenizerSettings, emit: EmitPiece): number {
  let positions = 0;
  for (let start = 0; start < (prefixOnly ? 1 : text.length); start = afterCharacter(text, start)) {
    for (let length = 1, end = start; length <= maxGram && end < text.length; length++) {
      end = afterCharacter(text, end);
      if (length < minGram) continue;
      emit(start, end, 0);
      positions = 1;
    }
  }
  return positions;
}

function afterCharacter(text: string, at: number): number {
  return at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
}
