// The classes of full-text queries. Each holds the query object that `Dataset.search` takes.
import type { TextQuery } from "../../dataset/search/text-query.js";
import { plainPath } from "../paths.js";

export enum FullTextQueryType {
  Match = "match",
  MatchPhrase = "match_phrase",
  Boost = "boost",
  MultiMatch = "multi_match",
  Boolean = "boolean",
}

export enum Operator {
  And = "AND",
  Or = "OR",
}

export enum Occur {
  Should = "SHOULD",
  Must = "MUST",
  MustNot = "MUST_NOT",
}

export abstract class FullTextQuery {
  readonly #type: FullTextQueryType;

  protected constructor(
    type: FullTextQueryType,
    readonly inner: TextQuery,
  ) {
    this.#type = type;
  }

  queryType(): FullTextQueryType {
    return this.#type;
  }
}

export function instanceOfFullTextQuery(value: unknown): value is FullTextQuery {
  return typeof value === "object" && value !== null && "inner" in value && "queryType" in value;
}

export interface MatchOptions {
  boost?: number;
  fuzziness?: number;
  maxExpansions?: number;
  operator?: Operator;
  prefixLength?: number;
}

function words(
  match: string,
  column: string,
  { boost, fuzziness, maxExpansions, operator, prefixLength }: MatchOptions,
): TextQuery {
  const joiner = operator?.toUpperCase() === Operator.And ? "and" : "or";
  return { match, column: plainPath(column), boost, fuzziness, maxExpansions, prefixLength, operator: joiner };
}

export class MatchQuery extends FullTextQuery {
  constructor(query: string, column: string, options: MatchOptions = {}) {
    super(FullTextQueryType.Match, words(query, column, options));
  }
}

export class PhraseQuery extends FullTextQuery {
  constructor(query: string, column: string, { slop }: { slop?: number } = {}) {
    super(FullTextQueryType.MatchPhrase, { phrase: query, column: plainPath(column), slop });
  }
}

export class BoostQuery extends FullTextQuery {
  constructor(positive: FullTextQuery, negative: FullTextQuery, { negativeBoost }: { negativeBoost?: number } = {}) {
    super(FullTextQueryType.Boost, { positive: positive.inner, negative: negative.inner, negativeBoost });
  }
}

export class MultiMatchQuery extends FullTextQuery {
  constructor(query: string, columns: string[], { boosts, operator }: { boosts?: number[]; operator?: Operator } = {}) {
    const best = columns.map((column, i) => words(query, column, { operator, boost: boosts?.[i] }));
    super(FullTextQueryType.MultiMatch, { best });
  }
}

export class BooleanQuery extends FullTextQuery {
  constructor(queries: [Occur, FullTextQuery][]) {
    const [must, should, mustNot] = [Occur.Must, Occur.Should, Occur.MustNot].map((wanted) =>
      queries.flatMap(([occur, { inner }]) => (occur === wanted ? [inner] : [])),
    );
    super(FullTextQueryType.Boolean, { must, should, mustNot });
  }
}

/** Text in double quotes is a phrase. */
export function toTextQuery(query: string | FullTextQuery): TextQuery {
  if (typeof query !== "string") return query.inner;
  return /^".*"$/s.test(query) ? { phrase: query.slice(1, -1) } : query;
}
