// Tokens within some edits of a word: the Levenshtein distance over characters, worked out as their bytes go by.
import type { TokenMatcher } from "./corpus.js";

interface Progress {
  /** For each start of the word, its distance from the token so far. */
  readonly distances: readonly number[];
  readonly characters: number;
  /** The bits of a character of which `missing` bytes are still to come. */
  readonly partial: number;
  readonly missing: number;
}

export function automaticDistance(word: string): number {
  const { length } = [...word];
  return length <= 2 ? 0 : length <= 5 ? 1 : 2;
}

/** The first `prefixLength` characters must be the same. */
export function fuzzyMatcher(word: string, maxEdits: number, prefixLength: number): TokenMatcher<Progress> {
  const wanted = Array.from(word, (character) => character.codePointAt(0));
  const fixed = Math.min(prefixLength, wanted.length);
  return {
    start: { distances: Array.from({ length: wanted.length + 1 }, (_, i) => i), characters: 0, partial: 0, missing: 0 },
    step(before, byte) {
      const missing = before.missing > 0 ? before.missing - 1 : byte < 0xc0 ? 0 : Math.clz32(~(byte << 24)) - 1;
      const partial =
        before.missing > 0 ? (before.partial << 6) | (byte & 63) : missing > 0 ? byte & (63 >> missing) : byte;
      if (missing > 0) return { ...before, partial, missing };
      if (before.characters < fixed && partial !== wanted[before.characters]) return undefined;
      const old = before.distances;
      const distances = [old[0] + 1];
      for (let i = 0; i < wanted.length; i++)
        distances.push(Math.min(old[i] + Number(wanted[i] !== partial), old[i + 1] + 1, distances[i] + 1));
      const isAlive = distances.some((distance) => distance <= maxEdits);
      return isAlive ? { distances, characters: before.characters + 1, partial: 0, missing } : undefined;
    },
    accepts: ({ distances, characters }) => characters >= fixed && distances[wanted.length] <= maxEdits,
  };
}
