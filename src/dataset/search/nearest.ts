// Exact nearest neighbours, from the stored vectors.
//
// Rows without a distance are left out: null vectors, those with a null, a NaN or an infinity, and zero vectors under
// "cosine". No index holds them either.
import { abortable, abortCheck, mapLimited } from "../../base/async.js";
import { isAmong } from "../../base/binary-search.js";
import { MiB } from "../../base/bytes.js";
import { TopK } from "../../base/top-k.js";
import { asLayout, type Column } from "../../column/column.js";
import { intsOf, vectorItemsOf } from "../../column/numbers.js";
import { positionsIn } from "../../column/ranges.js";
import type { SqlInput } from "../../expr/sql-text.js";
import { distanceTo, type Numbers } from "../../indices/vector/distance.js";
import { type Field, INT32 } from "../../schema/types.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import { type Fragment, NO_ROW } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type Checks, isCount } from "../common/check-options.js";
import { bindFilter, isExpression, parseOptional } from "../read/bind-filter.js";
import { type Batches, TAKE_CHECKS, type TakeOptions } from "../read/queries.js";
import { firstPlaceOf } from "../read/row-places.js";
import { type ScanPlan, scanRows } from "../read/scan-fragments.js";
import { takeRows } from "../read/take-rows.js";
import { areWorthKeeping, keptVectors } from "./kept-vectors.js";
import { DISTANCE, rankedRows } from "./ranked-rows.js";
import {
  findVectorColumn,
  toVectorQuery,
  VECTOR_CHECKS,
  type VectorOptions,
  type VectorQuery,
} from "./vector-query.js";

export interface NearestOptions extends TakeOptions, VectorOptions {
  readonly vector: ArrayLike<number>;
  /** Default: 10. */
  readonly k?: number;
  /** Applies before the search, so that `k` rows come back if that many match. */
  readonly filter?: SqlInput;
}

export const NEAREST_CHECKS: Checks<NearestOptions> = {
  ...TAKE_CHECKS,
  ...VECTOR_CHECKS,
  k: isCount(1),
  filter: isExpression,
};

export const DEFAULT_K = 10;
/** Of the vectors that are fetched by their places at a time. */
const TAKE_BYTES = 8 * MiB;

function numbersOf(items: Column, item: Field): Numbers {
  const floats = vectorItemsOf(items, item);
  if (floats) return floats;
  const ints = intsOf(asLayout(items, "fixed"), item.type.kind === "int" ? item.type : INT32);
  return ints instanceof Uint8Array ? ints : Float32Array.from<number | bigint>(ints, Number);
}

/** `placeOf` may give NO_ROW. */
function measure(query: VectorQuery, vectors: Column, placeOf: (row: number) => number, best: TopK): void {
  const { items, validity, length, size } = asLayout(vectors, "fixedList");
  const [numbers, distance] = [numbersOf(items, query.type.item), distanceTo(query.vector, query.metric)];
  for (let row = 0, start = 0; row < length; row++, start += size) {
    if (validity?.[row] === 0) continue;
    const found = distance(numbers, start, best.bound);
    if (!(found <= best.bound && Number.isFinite(found)) || items.validity?.subarray(start, start + size).includes(0))
      continue;
    const place = placeOf(row);
    if (place !== NO_ROW) best.offer(found, place);
  }
}

/** Offers `best` the place of every row that the scan gives. */
export async function measureScan(
  snapshot: Snapshot,
  query: VectorQuery,
  plan: Omit<ScanPlan, "fields">,
  best: TopK,
): Promise<void> {
  const { column } = query;
  const { fragments = snapshot.state.fragments, filter, signal } = plan;
  if (!filter && areWorthKeeping(snapshot, fragments, column.leaf))
    return measureKept(snapshot, query, fragments, best, signal);
  for await (const { batch, ranges, reader } of scanRows(snapshot, { ...plan, fields: [column.root] })) {
    const [first, rows] = [firstPlaceOf(snapshot, reader.fragment), positionsIn(ranges)];
    measure(query, column.valuesIn(batch.children[0]), (row) => first + rows[row], best);
  }
}

async function measureKept(
  snapshot: Snapshot,
  query: VectorQuery,
  fragments: readonly Fragment[],
  best: TopK,
  signal: AbortSignal | undefined,
): Promise<void> {
  const checkAbort = abortCheck(signal);
  await checkAbort();
  await mapLimited(fragments, MAX_REQUESTS_IN_FLIGHT, async (fragment) => {
    const loading = Promise.all([keptVectors(snapshot, fragment, query.column), snapshot.deletedRows(fragment)]);
    const [pieces, deleted] = await abortable(loading, signal);
    const first = firstPlaceOf(snapshot, fragment);
    let start = 0;
    for (const piece of pieces) {
      measure(query, piece, (row) => (isAmong(deleted, start + row) ? NO_ROW : first + start + row), best);
      start += piece.length;
      await checkAbort();
    }
  });
}

export async function measurePlaces(
  snapshot: Snapshot,
  query: VectorQuery,
  places: readonly number[],
  best: TopK,
  signal?: AbortSignal,
): Promise<void> {
  const ascending = places.toSorted((a, b) => a - b);
  const step = Math.ceil(TAKE_BYTES / (4 * query.type.size));
  for (let done = 0; done < ascending.length; ) {
    const rows = ascending.slice(done, done + step);
    for (const batch of await takeRows(snapshot, [query.column.root], { by: "place", rows }, signal)) {
      measure(query, query.column.valuesIn(batch.children[0]), (row) => ascending[done + row], best);
      done += batch.length;
    }
  }
}

export async function nearest(snapshot: Snapshot, options: NearestOptions): Promise<Batches> {
  const { vector, k = DEFAULT_K, metric = "l2", signal } = options;
  const query = toVectorQuery(
    findVectorColumn(snapshot.state.schema.fields, options.column, vector?.length),
    vector,
    metric,
  );
  const toRows = rankedRows(snapshot, DISTANCE, options);
  const best = new TopK(k);
  await measureScan(snapshot, query, { filter: bindFilter(snapshot, parseOptional(options.filter)), signal }, best);
  return toRows(best.sorted());
}
