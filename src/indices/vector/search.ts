// Searches one segment: the partitions whose centroids are nearest, and in each of them the codes or the graph.
import { abortable } from "../../base/async.js";
import { MiB } from "../../base/bytes.js";
import { Shelf } from "../../base/cache.js";
import { TopK } from "../../base/top-k.js";
import { NO_ROW } from "../../table/fragment.js";
import type { RowLookup, Segment } from "../segment.js";
import { distanceTo, lengthOf } from "./distance.js";
import { GRAPH_FIELDS, Graph } from "./graph.js";
import { AUXILIARY_FILE, INDEX_FILE, type StoredModel } from "./model.js";
import { byteSizeOfPartition, type Partition, readPartition, rowBytesOf } from "./partition.js";
import type { Distances } from "./quantizer.js";

/** Partitions are fetched together up to this size. */
const WAVE_BYTES = 16 * MiB;
/** A walk among rows of which fewer than this share count would visit more of them than it saves. */
const MIN_SHARE_FOR_GRAPH = 0.1;
/** A walk keeps at least this many nodes, as one of the native engine does. */
const MIN_GRAPH_WIDTH = 256;

export interface VectorQuery {
  readonly vector: Float64Array;
  /** How many candidates to give. */
  readonly count: number;
  /** Further partitions are probed until there are this many. */
  readonly needed: number;
  readonly probes: number | undefined;
  /** The share of the rows that a filter keeps. */
  readonly share: number;
  readonly signal: AbortSignal | undefined;
}

interface Loaded extends Partition {
  readonly graph: Graph | undefined;
  readonly byteSize: number;
}

const PARTITIONS = new Shelf<Loaded>();

/** The rows that a filter keeps lie further from the query, and so in more partitions. */
export function defaultProbes({ centroids }: StoredModel, share: number): number {
  return Math.min(centroids.length, Math.ceil(Math.max(20, 2 * Math.sqrt(centroids.length)) / Math.sqrt(share)));
}

/** About how much of the segment a search looks at. */
export function probedBytes(model: StoredModel, probes: number | undefined, share: number): number {
  const { partitions, quantizer } = model;
  const rows = partitions[partitions.length - 1].end;
  return rows * rowBytesOf(quantizer.fields) * Math.min(1, (probes ?? defaultProbes(model, share)) / partitions.length);
}

/** The candidates have the keys that `lookUp` gives, and estimated distances under the model's metric. */
export async function searchSegment(
  segment: Segment,
  model: StoredModel,
  query: VectorQuery,
  lookUp: RowLookup,
): Promise<TopK> {
  const { metric, centroids, partitions, quantizer } = model;
  const length = metric === "cosine" ? lengthOf(query.vector) : 1;
  const vector = query.vector.map((element) => Math.fround(element / length));
  const toCentroid = distanceTo(vector, metric === "cosine" ? "l2" : metric);
  const distances = centroids.map((centroid) => toCentroid(centroid, 0, Number.POSITIVE_INFINITY));
  const order = centroids.map((_, i) => i).sort((a, b) => distances[a] - distances[b]);
  const scorer = quantizer.scorer(vector);
  const rowBytes = rowBytesOf(quantizer.fields);
  const best = new TopK(query.count);

  let [next, goal] = [0, Math.min(order.length, query.probes ?? defaultProbes(model, query.share))];
  while (next < goal) {
    const wave: number[] = [];
    for (let bytes = 0; next < goal && bytes < WAVE_BYTES; next++) {
      const { start, end } = partitions[order[next]];
      if (end > start) wave.push(order[next]);
      bytes += (end - start) * rowBytes;
    }
    for (const [i, loaded] of (await abortable(loadPartitions(segment, model, wave), query.signal)).entries()) {
      const measure = scorer(centroids[wave[i]], loaded.codes);
      if (!walk(loaded, measure, query, lookUp, best)) scan(loaded, measure, lookUp, best);
    }
    if (next === goal && best.size < query.needed) goal = Math.min(order.length, 2 * goal);
  }
  return best;
}

export async function loadPartitions(segment: Segment, model: StoredModel, wave: readonly number[]): Promise<Loaded[]> {
  const { quantizer, graphs, partitions } = model;
  const [auxiliary, main] = await Promise.all([segment.open(AUXILIARY_FILE), graphs && segment.open(INDEX_FILE)]);
  const [readCodes, readGraph] = [auxiliary.reader(), main?.reader()];
  const loadOne = async (number: number): Promise<Loaded> => {
    const { start, end } = partitions[number];
    const [stored, graph] = await Promise.all([
      readPartition(readCodes, model, number, quantizer.fields.slice(0, quantizer.searched)),
      graphs &&
        readGraph &&
        main?.checked(() => {
          main.expectTypes(Object.fromEntries(GRAPH_FIELDS.map(({ name, type }) => [name, type])));
          return Graph.read(readGraph, graphs, number, end - start);
        }),
    ]);
    // A view would keep all that was fetched with it.
    const codes = (quantizer.prepare?.(stored.codes) ?? stored.codes).map((bytes) =>
      bytes.length < bytes.buffer.byteLength ? bytes.slice() : bytes,
    );
    const partition = { ids: stored.ids, codes };
    return { ...partition, graph, byteSize: byteSizeOfPartition(partition) + (graph?.byteSize ?? 0) };
  };
  return Promise.all(wave.map((number) => segment.remember(PARTITIONS, number, () => loadOne(number))));
}

/** The bound is renewed after this many rows. */
const ROWS_PER_STRETCH = 64;

function scan({ ids }: Partition, measure: Distances, lookUp: RowLookup, best: TopK): void {
  const distances = new Float32Array(ids.length);
  for (let start = 0; start < ids.length; start += ROWS_PER_STRETCH) {
    const end = Math.min(ids.length, start + ROWS_PER_STRETCH);
    measure(start, end, best.bound, distances);
    for (let row = start; row < end; row++) {
      if (!(distances[row] <= best.bound)) continue;
      const key = lookUp(ids[row]);
      if (key !== NO_ROW) best.offer(distances[row], key);
    }
  }
}

/** False if the partition is better scanned, or if the walk did not reach enough rows. */
function walk({ ids, graph }: Loaded, measure: Distances, query: VectorQuery, lookUp: RowLookup, best: TopK): boolean {
  const width = Math.max(query.count + (query.count >> 1), MIN_GRAPH_WIDTH);
  if (!graph || width >= ids.length || query.share < MIN_SHARE_FOR_GRAPH) return false;
  const distances = new Float32Array(ids.length);
  const distanceOf = (node: number): number => {
    measure(node, node + 1, Number.POSITIVE_INFINITY, distances);
    return distances[node];
  };
  const found = graph.search(distanceOf, (node) => lookUp(ids[node]) !== NO_ROW, width);
  if (found.length < width) return false;
  for (const { id, cost } of found) best.offer(cost, lookUp(ids[id]));
  return true;
}
