// Exact nearest neighbours, by one pass over a vector column.

import { lastAtOrBelow } from "../../base/binary-search.js";
import { bytesOf } from "../../base/bytes.js";
import { invalidInput } from "../../base/errors.js";
import { asLayout, type Batch, fixedColumn, structColumn } from "../../column/column.js";
import { fromFloat16, toFloat16 } from "../../column/float16.js";
import { intsOf, vectorItemsOf } from "../../column/numbers.js";
import { positionsIn } from "../../column/ranges.js";
import type { SqlInput } from "../../expr/sql-text.js";
import { asElements } from "../../input/nested-builders.js";
import { isBfloat16 } from "../../schema/logical-type.js";
import { formatType } from "../../schema/type-text.js";
import { type Field, FLOAT32, INT32, makeField, type TypeOf } from "../../schema/types.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type Checks, expecting, isCount, isText, oneOf } from "../common/check-options.js";
import { bindFilter, isExpression, parseOptional } from "../read/bind-filter.js";
import { findColumn } from "../read/projection.js";
import { type Batches, TAKE_CHECKS, type TakeOptions, takeBatches } from "../read/queries.js";
import { scanRows } from "../read/scan-fragments.js";
import { firstRowsOf } from "../read/take-rows.js";
import { distanceTo, type Metric } from "./distance.js";

export interface NearestOptions extends TakeOptions {
  /** May be left out if the table has one vector column. */
  readonly column?: string;
  readonly vector: ArrayLike<number>;
  /** Default: 10. */
  readonly k?: number;
  /** Default: "l2". */
  readonly metric?: Metric;
  /** Applies before the search, so that `k` rows come back if that many match. */
  readonly filter?: SqlInput;
}

export const NEAREST_CHECKS: Checks<NearestOptions> = {
  ...TAKE_CHECKS,
  column: isText,
  vector: expecting(
    "an array of finite numbers",
    (value) => asElements(value) !== undefined && Array.from(asElements(value) ?? []).every(Number.isFinite),
  ),
  k: isCount(1),
  metric: oneOf(["l2", "cosine", "dot"]),
  filter: isExpression,
};

const DISTANCE = makeField("_distance", FLOAT32);

/** The query is rounded as the stored vectors were, so that each is at distance 0 from what was written. */
const ROUNDINGS = { 16: (value: number): number => fromFloat16(toFloat16(value)), 32: Math.fround, 64: Number };

function vectorTypeOf({ type }: Field): TypeOf<"fixedList"> | undefined {
  if (type.kind !== "fixedList") return undefined;
  const item = type.item.type;
  return item.kind === "float" || (item.kind === "int" && item.bits < 64) || isBfloat16(type.item) ? type : undefined;
}

function findVectorColumn(fields: readonly Field[], name: string | undefined): [Field, TypeOf<"fixedList">] {
  const candidates = name === undefined ? fields.filter(vectorTypeOf) : [findColumn(fields, name)];
  if (candidates.length !== 1)
    throw invalidInput(`The table has ${candidates.length} vector columns. Name one with the option column`);
  const [field] = candidates;
  const type = vectorTypeOf(field);
  if (!type) throw invalidInput(`Column "${field.name}" is ${formatType(field.type)}, not a vector of numbers`);
  return [field, type];
}

/** Rows without a distance are left out: null vectors, those with a NaN or a null, and zero vectors under "cosine". */
export async function nearest(snapshot: Snapshot, options: NearestOptions): Promise<Batches> {
  const { vector, k = 10, metric = "l2", signal } = options;
  const [field, { size, item }] = findVectorColumn(snapshot.state.schema.fields, options.column);
  if (vector?.length !== size)
    throw invalidInput(`The vector has ${vector?.length ?? 0} elements, but those of "${field.name}" have ${size}`);
  const query = Float64Array.from(vector, ROUNDINGS[item.type.kind === "float" ? item.type.bits : 32]);
  if (!query.every(Number.isFinite))
    throw invalidInput(`The vector has an element beyond the range of "${field.name}"`);
  if (metric === "cosine" && query.every((element) => element === 0))
    throw invalidInput("A zero vector has no cosine distance to any other");
  const distance = distanceTo(query, metric);
  const columns = options.columns?.filter((name) => name !== DISTANCE.name);
  const { schema } = takeBatches(snapshot, [], { ...options, columns });

  // Candidates gather until there are twice as many as needed, and are then cut back. Ties go to the earlier row.
  let best: { distance: number; offset: number }[] = [];
  let bound = Number.POSITIVE_INFINITY;
  const cutBack = (): void => {
    best = best.sort((a, b) => a.distance - b.distance || a.offset - b.offset).slice(0, k);
    if (best.length === k) bound = best[k - 1].distance;
  };
  const firstRows = new Map(snapshot.state.fragments.map(({ id }, i) => [id, firstRowsOf(snapshot)[i]]));
  const filter = bindFilter(snapshot, parseOptional(options.filter));
  for await (const { batch, ranges, reader } of scanRows(snapshot, { fields: [field], filter, signal })) {
    const { items, validity } = asLayout(batch.children[0], "fixedList");
    const numbers =
      vectorItemsOf(items, item) ??
      Float32Array.from<number | bigint>(
        intsOf(asLayout(items, "fixed"), item.type.kind === "int" ? item.type : INT32),
        Number,
      );
    const positions = positionsIn(ranges);
    for (let row = 0; row < batch.length; row++) {
      const found = validity?.[row] === 0 ? Number.NaN : distance(numbers, row * size);
      if (
        !(found < bound || (found === bound && best.length < k)) ||
        items.validity?.subarray(row * size, (row + 1) * size).includes(0)
      )
        continue;
      const liveRow = positions[row] - (lastAtOrBelow(reader.deletedRows, positions[row]) + 1);
      if (best.push({ distance: found, offset: (firstRows.get(reader.fragment.id) ?? 0) + liveRow }) >= 2 * k)
        cutBack();
    }
  }
  cutBack();

  async function* withDistances(): AsyncGenerator<Batch> {
    let done = 0;
    for await (const { length, children } of takeBatches(
      snapshot,
      best.map(({ offset }) => offset),
      { ...options, columns },
    ).batches) {
      const distances = Float32Array.from(best.slice(done, done + length), (found) => found.distance);
      yield structColumn(length, [...children, fixedColumn(length, 4, bytesOf(distances))]);
      done += length;
    }
  }
  if (schema.fields.some(({ name }) => name === DISTANCE.name))
    throw invalidInput('The table has a column "_distance" of its own. Leave it out of the columns');
  return { schema: { ...schema, fields: [...schema.fields, DISTANCE] }, batches: withDistances() };
}
