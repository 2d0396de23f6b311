// A search by vector: candidates from the segments of an index, and a scan of the rows that they do not cover.
import { abortable } from "../../base/async.js";
import { hasCode } from "../../base/errors.js";
import { type Candidate, TopK } from "../../base/top-k.js";
import type { Metric } from "../../indices/vector/distance.js";
import { declaredKind, readModel, type StoredModel } from "../../indices/vector/model.js";
import { probedBytes, searchSegment } from "../../indices/vector/search.js";
import { type Fragment, totalLiveRows } from "../../table/fragment.js";
import type { IndexEntry } from "../../table/index-entries.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type OpenIndex, type OpenSegment, openIndex } from "../read/open-index.js";
import { matchingPlaces, placesOf } from "../read/row-places.js";
import type { RowFilter } from "../read/scan-fragments.js";
import { coveredBy, indicesOf, uncovered } from "../read/table-indices.js";
import { measurePlaces, measureScan } from "./nearest.js";
import type { SearchOptions } from "./search-options.js";
import { findVectorColumn, toVectorQuery, type VectorQuery } from "./vector-query.js";

/** Fetching one vector from its table costs about as much as this many bytes of an index. */
const BYTES_PER_FETCH = { local: 16_384, remote: 131_072 };
/** A small `k` has as many candidates as this one, since the best estimate is often not the best row. */
const MIN_K_TO_REFINE = 5;

export interface VectorPlan {
  readonly query: VectorQuery;
  readonly used: OpenIndex<StoredModel> | undefined;
  /** The column's other indices, each with its problem. */
  readonly passedOver: readonly OpenIndex<StoredModel>[];
  readonly scanned: readonly Fragment[];
}

export async function planVectorSearch(snapshot: Snapshot, options: SearchOptions): Promise<VectorPlan> {
  const { schema, fragments } = snapshot.state;
  const target = findVectorColumn(schema.fields, options.column, options.vector?.length);
  const own = (await indicesOf(snapshot)).filter(
    ({ family, column }) => family === "vector" && column?.leaf === target.column.leaf,
  );
  const { useIndex = true } = options;
  const opening = (useIndex ? own : []).map((index) => openIndex(snapshot, index, readModel));
  const opened = await abortable(Promise.all(opening), options.signal);
  const metric = options.metric ?? own.flatMap(({ entries }, i) => metricOf(entries[0], opened[i]) ?? [])[0] ?? "l2";
  const judged = opened.map((index) => {
    const other = index.segments.find(
      ({ content }) => content.metric !== metric || content.dimension !== target.type.size,
    );
    return other ? { ...index, segments: [], problem: `it is for the metric ${other.content.metric}` } : index;
  });
  const [used] = judged.filter(({ problem }) => !problem).sort((a, b) => coveredRows(b) - coveredRows(a));
  return {
    query: toVectorQuery(target, options.vector, metric),
    used,
    passedOver: judged.filter(({ problem }) => problem),
    scanned: uncovered(options.indexedOnly ? coveredBy(own) : fragments, used?.segments ?? []),
  };
}

function coveredRows({ segments }: OpenIndex<StoredModel>): number {
  return totalLiveRows(segments.flatMap(({ fragments }) => fragments));
}

/** The metric stays that of the index when the index is not used, or covers no row yet. */
function metricOf(entry: IndexEntry, opened: OpenIndex<StoredModel> | undefined): Metric | undefined {
  return opened?.segments[0]?.content.metric ?? declaredKind(entry)?.metric;
}

/** The places of the `k` nearest rows, and their distances. */
export async function runVectorSearch(
  snapshot: Snapshot,
  { query, used, scanned }: VectorPlan,
  k: number,
  filter: RowFilter | undefined,
  options: SearchOptions,
): Promise<Candidate[]> {
  const { refine, signal, maxDistance = Number.POSITIVE_INFINITY } = options;
  const best = new TopK(k);
  const fromIndex = async (segments: readonly OpenSegment<StoredModel>[]): Promise<void> => {
    const candidates = await propose(snapshot, query, segments, k, filter, options).catch((error: unknown) => {
      // An encoding that we do not know shows only when a partition is read.
      if (!hasCode(error, "UNSUPPORTED")) throw error;
    });
    if (!candidates)
      return measureScan(
        snapshot,
        query,
        { fragments: segments.flatMap((one) => one.fragments), filter, signal },
        best,
      );
    // Estimates are never ranked among true distances.
    if (refine !== false || scanned.length > 0)
      return measurePlaces(
        snapshot,
        query,
        candidates.map(({ id }) => id),
        best,
        signal,
      );
    for (const { cost, id } of candidates) best.offer(query.metric === "cosine" ? cost / 2 : cost, id);
  };
  await Promise.all([
    used && used.segments.length > 0 && fromIndex(used.segments),
    scanned.length > 0 && measureScan(snapshot, query, { fragments: scanned, filter, signal }, best),
  ]);
  return best.sorted().filter(({ cost }) => Math.fround(cost) <= maxDistance);
}

async function propose(
  snapshot: Snapshot,
  { vector }: VectorQuery,
  segments: readonly OpenSegment<StoredModel>[],
  k: number,
  filter: RowFilter | undefined,
  { probes, refine, signal }: SearchOptions,
): Promise<Candidate[]> {
  const factor = Math.max(...segments.map(({ content }) => content.quantizer.refine));
  const count = refine === undefined ? Math.max(k, MIN_K_TO_REFINE) * factor : k * (refine || 1);
  const covered = segments.flatMap(({ fragments }) => fragments);
  const [matches, lookups] = await Promise.all([
    filter && matchingPlaces(snapshot, filter, covered, signal),
    abortable(Promise.all(segments.map((segment) => placesOf(snapshot, segment))), signal),
  ]);
  if (matches?.size === 0) return [];
  const share = matches ? matches.size / totalLiveRows(covered) : 1;
  if (matches && refine !== false) {
    const perFetch = snapshot.table.folder.store.isLocal ? BYTES_PER_FETCH.local : BYTES_PER_FETCH.remote;
    const probed = segments.reduce((total, { content }) => total + probedBytes(content, probes, share), 0);
    // So few rows match that measuring them all costs less than the index.
    if ((matches.size - count) * perFetch < probed) return matches.toArray().map((id) => ({ id, cost: 0 }));
  }
  const best = new TopK(count);
  await Promise.all(
    segments.map(async ({ files, content }, i) => {
      const query = { vector, count, needed: k, probes, share, signal };
      const found = await searchSegment(files, content, query, matches?.restrict(lookups[i]) ?? lookups[i]);
      for (const { cost, id } of found.sorted()) best.offer(cost, id);
    }),
  );
  return best.sorted();
}
