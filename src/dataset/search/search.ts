// `search`: by vector, by text, or by both.
import { awaitedLater, lazily } from "../../base/async.js";
import { invalidInput } from "../../base/errors.js";
import { type Candidate, compareCandidates } from "../../base/top-k.js";
import type { Snapshot } from "../../table/snapshot.js";
import { bindFilter, parseOptional } from "../read/bind-filter.js";
import type { Batches } from "../read/queries.js";
import { DEFAULT_K } from "./nearest.js";
import { DISTANCE, RELEVANCE, rankedRows, SCORE } from "./ranked-rows.js";
import type { SearchOptions } from "./search-options.js";

const loadVectorSearch = lazily(() => import("./vector-search.js"));
const loadTextSearch = lazily(() => import("./text-search.js"));

/** Reciprocal rank fusion adds this to each rank, so that the first few places of one ranking do not decide alone. */
const RANK_OFFSET = 60;
/** With up to this many data files, a search opens them while it opens the index, and saves a round trip. */
const MAX_FILES_TO_PREFETCH = 4;

const VECTOR_ONLY = ["column", "metric", "probes", "refine", "maxDistance"] as const;

function fused(rankings: readonly (readonly Candidate[])[]): Candidate[] {
  const costs = new Map<number, number>();
  for (const ranking of rankings)
    for (const [i, { id }] of ranking.entries()) costs.set(id, (costs.get(id) ?? 0) - 1 / (RANK_OFFSET + i + 1));
  return Array.from(costs, ([id, cost]) => ({ id, cost })).sort(compareCandidates);
}

export async function search(snapshot: Snapshot, options: SearchOptions): Promise<Batches> {
  const { vector, text, k = DEFAULT_K, offset = 0, signal } = options;
  if (vector === undefined && text === undefined)
    throw invalidInput("A search needs the option vector, the option text, or both");
  const idle = vector === undefined && VECTOR_ONLY.find((name) => options[name] !== undefined);
  if (idle) throw invalidInput(`The option ${idle} goes with the option vector. Name columns of text with textColumns`);
  if (text === undefined && options.textColumns) throw invalidInput("The option textColumns goes with the option text");
  const toRows = rankedRows(
    snapshot,
    text === undefined ? DISTANCE : vector === undefined ? SCORE : RELEVANCE,
    options,
  );
  const filter = bindFilter(snapshot, parseOptional(options.filter), options);
  const { fragments } = snapshot.state;
  if (!snapshot.table.folder.store.isLocal && fragments.length <= MAX_FILES_TO_PREFETCH)
    for (const { files } of fragments) if (files.length === 1) awaitedLater(snapshot.openFile(files[0]));

  async function byVector(): Promise<Candidate[]> {
    const { planVectorSearch, runVectorSearch } = await loadVectorSearch();
    return runVectorSearch(snapshot, await planVectorSearch(snapshot, options), offset + k, filter, options);
  }
  async function byText(query: NonNullable<typeof text>): Promise<Candidate[]> {
    const { planTextSearch, runTextSearch } = await loadTextSearch();
    return runTextSearch(snapshot, await planTextSearch(snapshot, query, options), offset + k, filter, signal);
  }
  const rankings = await Promise.all([
    ...(vector === undefined ? [] : [byVector()]),
    ...(text === undefined ? [] : [byText(text)]),
  ]);
  return toRows((rankings.length === 1 ? rankings[0] : fused(rankings)).slice(offset, offset + k));
}
