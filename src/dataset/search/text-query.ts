// The queries of a search by text, and their checks.
import { invalidInput, limitExceeded } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import type { MatchQuery, PhraseQuery } from "../../indices/text/score.js";
import { describeValue, isRecord } from "../../input/bad-value.js";
import { type Check, type Checks, checkOptions, expecting, isCount, isText, oneOf } from "../common/check-options.js";

interface Placed {
  /** Default: each of the search's `textColumns`, of which the best counts. */
  readonly column?: string;
  /** Multiplies the score. Default: 1. */
  readonly boost?: number;
}

export type WordsQuery = (MatchQuery | PhraseQuery) & Placed;

/** A row must match all of `must`, or if there is none one of `should`. Its score is the sum of theirs. */
export interface BooleanQuery {
  readonly must?: readonly TextQuery[];
  readonly should?: readonly TextQuery[];
  readonly mustNot?: readonly TextQuery[];
}

/** The rows of `positive`, less `negativeBoost` (0.5) times their score for `negative`. */
export interface BoostQuery {
  readonly positive: TextQuery;
  readonly negative: TextQuery;
  readonly negativeBoost?: number;
}

/** The rows that match any, each with its highest score. */
export interface BestQuery {
  readonly best: readonly TextQuery[];
}

/** A string is words, any of which may match. */
export type TextQuery = string | WordsQuery | BooleanQuery | BoostQuery | BestQuery;

const isFactor: Check = expecting("a number of at least 0", (value) => Number.isFinite(value) && Number(value) >= 0);
const isQueries: Check = expecting("an array of queries", Array.isArray);
const isQuery: Check = () => undefined;
const PLACED: Checks<Placed> = { column: isText, boost: isFactor };

const SHAPES: readonly (readonly [keys: readonly string[], checks: Readonly<Record<string, Check>>])[] = [
  [
    ["match"],
    {
      ...PLACED,
      match: isText,
      operator: oneOf(["or", "and"]),
      fuzziness: (value) => (value === "auto" ? undefined : isCount(0, 8)(value)),
      prefixLength: isCount(0),
      maxExpansions: isCount(1),
    },
  ],
  [["phrase"], { ...PLACED, phrase: isText, slop: isCount(0) }],
  [["must", "should", "mustNot"], { must: isQueries, should: isQueries, mustNot: isQueries }],
  [["positive"], { positive: isQuery, negative: isQuery, negativeBoost: isFactor }],
  [["best"], { best: isQueries }],
];

/** Gives a copy without the keys whose value is undefined, so that the keys of each part tell its kind. */
export function checkQuery(given: TextQuery, depth = 0): TextQuery {
  if (typeof given === "string") return given;
  if (depth > LIMITS.nestingDepth) throw limitExceeded(`A text query nests deeper than ${LIMITS.nestingDepth} levels`);
  const value: unknown = given;
  const shape = isRecord(value) && SHAPES.find(([keys]) => keys.some((key) => value[key] !== undefined));
  if (!shape)
    throw invalidInput(
      `A text query must be a string, or an object with match, phrase, must, should, positive or best, not ${describeValue(given)}`,
    );
  checkOptions(value, shape[1]);
  const query = { ...given };
  for (const [key, own] of Object.entries(query)) if (own === undefined) Reflect.deleteProperty(query, key);
  if ("match" in query || "phrase" in query) return query;
  const checkAll = (parts: readonly TextQuery[] = []): TextQuery[] =>
    Array.from(parts, (part) => checkQuery(part, depth + 1));
  if ("best" in query) return { best: checkAll(query.best) };
  if ("positive" in query) {
    if (query.negative === undefined) throw invalidInput("A text query with positive needs negative too");
    const [positive, negative] = checkAll([query.positive, query.negative]);
    return { ...query, positive, negative };
  }
  const [must, should, mustNot] = [query.must, query.should, query.mustNot].map(checkAll);
  if (mustNot.length > 0 && must.length + should.length === 0)
    throw invalidInput("A text query with mustNot needs must or should too");
  return { must, should, mustNot };
}

function partsOf(query: BooleanQuery | BoostQuery | BestQuery): readonly TextQuery[] {
  if ("positive" in query) return [query.positive, query.negative];
  return "best" in query ? query.best : [...(query.must ?? []), ...(query.should ?? []), ...(query.mustNot ?? [])];
}

/** The parts of a checked query that are words. */
export function wordsIn(query: TextQuery): WordsQuery[] {
  if (typeof query === "string") return [{ match: query }];
  return "match" in query || "phrase" in query ? [query] : partsOf(query).flatMap(wordsIn);
}
