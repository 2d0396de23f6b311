// A search by text: each part of the query is scored on its columns, and the parts are then put together.
import { abortable } from "../../base/async.js";
import { invalidInput } from "../../base/errors.js";
import { type Candidate, TopK } from "../../base/top-k.js";
import { type ScoreSink, type Source, Terms } from "../../indices/text/score.js";
import { Tokenizer } from "../../indices/text/tokenizer.js";
import type { Snapshot } from "../../table/snapshot.js";
import { matchingPlaces } from "../read/row-places.js";
import type { RowFilter } from "../read/scan-fragments.js";
import type { SearchOptions } from "./search-options.js";
import { checkQuery, type TextQuery, type WordsQuery, wordsIn } from "./text-query.js";
import { defaultTextColumns, planTextColumn, sourcesOf, type TextColumn } from "./text-sources.js";

export interface TextPlan {
  readonly query: TextQuery;
  readonly defaults: readonly string[];
  /** Those that the query reads, by name. */
  readonly columns: ReadonlyMap<string, TextColumn>;
}

/** By place. */
type Scores = Map<number, number>;

export async function planTextSearch(snapshot: Snapshot, given: TextQuery, options: SearchOptions): Promise<TextPlan> {
  const { textColumns } = options;
  const query = checkQuery(given);
  const words = wordsIn(query);
  if (textColumns?.length === 0) throw invalidInput("The option textColumns must name a column");
  const defaults = words.some(({ column }) => column === undefined)
    ? (textColumns ?? (await defaultTextColumns(snapshot)))
    : [];
  const names = new Set(words.flatMap(({ column }) => column ?? defaults));
  const columns = new Map(
    await Promise.all([...names].map(async (name) => [name, await planTextColumn(snapshot, name, options)] as const)),
  );
  for (const name of words.flatMap((part) => ("phrase" in part ? (part.column ?? defaults) : []))) {
    const { settings, index } = columns.get(name) ?? {};
    if (index?.segments.length && !settings?.hasPositions)
      throw invalidInput(
        `A phrase needs positions, which the index "${index.name}" lacks. Build it with positions: true`,
      );
  }
  return { query, defaults, columns };
}

class TextSearch {
  constructor(
    private readonly plan: TextPlan,
    private readonly columns: ReadonlyMap<
      string,
      { readonly tokenizer: Tokenizer; readonly sources: readonly Source[] }
    >,
  ) {}

  async score(query: TextQuery, sink: ScoreSink): Promise<void> {
    if (typeof query === "string") return this.score({ match: query }, sink);
    if ("match" in query || "phrase" in query) {
      const names = query.column === undefined ? this.plan.defaults : [query.column];
      return names.length === 1
        ? this.scoreWords(query, names[0], sink)
        : this.score({ best: names.map((column) => ({ ...query, column })) }, sink);
    }
    let scores: Scores;
    if ("best" in query) scores = merged(await this.scoresOf(query.best), Math.max);
    else if ("positive" in query) {
      const [positive, negative] = await this.scoresOf([query.positive, query.negative]);
      const { negativeBoost = 0.5 } = query;
      scores = new Map(
        Array.from(positive, ([place, score]) => [place, score - negativeBoost * (negative.get(place) ?? 0)]),
      );
    } else {
      const [must, should, mustNot] = await Promise.all(
        [query.must, query.should, query.mustNot].map((parts) => this.scoresOf(parts ?? [])),
      );
      scores = merged([...must, ...should], (a, b) => a + b);
      for (const place of scores.keys())
        if (must.some((one) => !one.has(place)) || mustNot.some((one) => one.has(place))) scores.delete(place);
    }
    for (const [place, score] of scores) sink.add(place, score);
  }

  private scoresOf(queries: readonly TextQuery[]): Promise<Scores[]> {
    return Promise.all(
      queries.map(async (query) => {
        const scores: Scores = new Map();
        await this.score(query, {
          floor: Number.NEGATIVE_INFINITY,
          add: (place, score) => void scores.set(place, score),
        });
        return scores;
      }),
    );
  }

  private async scoreWords(query: WordsQuery, name: string, sink: ScoreSink): Promise<void> {
    const { boost = 1 } = query;
    const column = this.columns.get(name);
    const boosted: ScoreSink = {
      floor: Number.NEGATIVE_INFINITY,
      add: (place, score) => sink.add(place, boost * score),
    };
    if (column) await new Terms(query, column.tokenizer).score(column.sources, boost === 1 ? sink : boosted);
  }
}

function merged(parts: readonly Scores[], join: (a: number, b: number) => number): Scores {
  const all: Scores = new Map();
  for (const scores of parts)
    for (const [place, score] of scores) {
      const earlier = all.get(place);
      all.set(place, earlier === undefined ? score : join(earlier, score));
    }
  return all;
}

/** The places of the `k` best rows, each with its score negated. A filter does not change the scores. */
export async function runTextSearch(
  snapshot: Snapshot,
  plan: TextPlan,
  k: number,
  filter: RowFilter | undefined,
  signal: AbortSignal | undefined,
): Promise<Candidate[]> {
  const words = wordsIn(plan.query);
  const opening = [...plan.columns].map(async ([name, column]) => {
    const tokenizer = new Tokenizer(column.settings.tokenizer);
    const all = column.scanned.length > 0 ? words.map((query) => new Terms(query, tokenizer)) : [];
    const sources = await sourcesOf(
      snapshot,
      column,
      tokenizer,
      (token) => all.some((terms) => terms.concerns(token)),
      signal,
    );
    return [name, { tokenizer, sources }] as const;
  });
  const [matches, ...columns] = await abortable(
    Promise.all([filter && matchingPlaces(snapshot, filter, snapshot.state.fragments, signal), ...opening]),
    signal,
  );
  const best = new TopK(k);
  const sink = {
    floor: Number.NEGATIVE_INFINITY,
    add(place: number, score: number): void {
      if (matches && !matches.has(place)) return;
      best.offer(-Math.fround(score), place);
      this.floor = -best.bound;
    },
  };
  await abortable(new TextSearch(plan, new Map(columns)).score(plan.query, sink), signal);
  return best.sorted();
}
