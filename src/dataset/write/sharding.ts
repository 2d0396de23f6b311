// Which shard each row belongs to.

import { mapLimited } from "../../base/async.js";
import { bytesOf, typed, viewOf } from "../../base/bytes.js";
import { invalidInput, unsupported } from "../../base/errors.js";
import { murmur3 } from "../../codec/murmur3.js";
import { asLayout, type Batch, type Column, type FixedColumn } from "../../column/column.js";
import { floatsOf, intsOf } from "../../column/numbers.js";
import { takeColumn } from "../../column/select.js";
import { keyOf } from "../../expr/compare.js";
import { parseFilter } from "../../expr/parse.js";
import { Vector } from "../../expr/vector.js";
import { formatType } from "../../schema/type-text.js";
import { type DataType, type Field, isJson, valueTypeOf } from "../../schema/types.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import type { Fragment } from "../../table/fragment.js";
import { readIndices } from "../../table/manifest-file.js";
import { type Sharding, shardSpecIn } from "../../table/shard-spec.js";
import type { Snapshot } from "../../table/snapshot.js";
import { FragmentReader } from "../read/fragment-reader.js";
import { findColumn } from "../read/projection.js";

/** The most that the native engine takes. */
const MAX_BUCKETS = 1024;

function canShardByValue(type: DataType): boolean {
  return type.kind === "bool" || type.kind === "int" || (type.kind === "string" && !isJson(type));
}

function canHash(type: DataType): boolean {
  if (type.kind === "date") return type.unit === "day";
  if (type.kind === "float") return type.bits > 16;
  return type.kind === "time" || type.kind === "timestamp" || canShardByValue(type);
}

/** From the option `partitionBy`: a column, or `bucket(N, column)`. */
export function parseSharding(text: string, fields: readonly Field[]): Sharding {
  const expression = fields.some(({ name }) => name === text)
    ? ({ kind: "column", path: [text] } as const)
    : parseFilter(text);
  const [count, column] =
    expression.kind === "call" && expression.name === "bucket" && expression.args.length === 2
      ? expression.args
      : [undefined, expression];
  const buckets = count && (count.kind === "number" ? Number(count.text) : Number.NaN);
  if (
    column.kind !== "column" ||
    column.path.length > 1 ||
    (buckets !== undefined && !(Number.isInteger(buckets) && buckets >= 1 && buckets <= MAX_BUCKETS))
  ) {
    throw invalidInput(
      `A table is partitioned by one column, or by bucket(N, column) with N from 1 to ${MAX_BUCKETS}, not by ${text}`,
    );
  }
  const field = findColumn(fields, column.path[0]);
  if (!(buckets ? canHash : canShardByValue)(field.type)) {
    const advice = canHash(field.type) ? `. Use bucket(N, ${field.name})` : "";
    throw invalidInput(`A table cannot be partitioned by "${field.name}", which is ${formatType(field.type)}${advice}`);
  }
  return { fieldId: field.id, buckets, place: fields.indexOf(field), type: field.type };
}

const known = new WeakMap<Snapshot, Sharding | undefined>();

export async function shardingOf(snapshot: Snapshot): Promise<Sharding | undefined> {
  if (known.has(snapshot)) return known.get(snapshot);
  const spec = shardSpecIn(await readIndices(snapshot.manifest));
  const { fields } = snapshot.state.schema;
  const place = fields.findIndex(({ id }) => id === spec?.fieldId);
  if (spec && (place < 0 || !(spec.buckets ? canHash : canShardByValue)(fields[place].type))) {
    throw unsupported(
      "The table is sharded by a nested field, or by one that is gone or of an unfit type, which is not supported for writing",
    );
  }
  return known.set(snapshot, spec && { ...spec, place, type: fields[place].type }).get(snapshot);
}

/** The inverse of `parseSharding`. */
export function partitioningText({ buckets, place }: Sharding, fields: readonly Field[]): string {
  return buckets ? `bucket(${buckets}, \`${fields[place].name}\`)` : fields[place].name;
}

export async function partitioningOf(snapshot: Snapshot): Promise<string | undefined> {
  const sharding = await shardingOf(snapshot);
  return sharding && partitioningText(sharding, snapshot.state.schema.fields);
}

/** A null is in bucket 0. */
function bucketsOf(column: Column, type: DataType, count: number): Uint32Array {
  const bytes = column.layout === "variable" ? column.bytes : hashedWords(asLayout(column, "fixed"), type);
  const startOf = (row: number): number =>
    column.layout === "variable" ? column.offsets[row] : (row * bytes.length) / column.length;
  const view = viewOf(bytes);
  return new Uint32Array(column.length).map((_, row) =>
    column.validity?.[row] === 0 ? 0 : (murmur3(view, startOf(row), startOf(row + 1)) & 0x7fffffff) % count,
  );
}

/** Values narrower than 32 bits are widened to that. Floats have one zero and one NaN. */
function hashedWords(column: FixedColumn, type: DataType): Uint8Array {
  if (type.kind !== "float") {
    if (column.width >= 4) return column.bytes;
    return bytesOf(Int32Array.from<number | bigint>(type.kind === "int" ? intsOf(column, type) : column.bytes, Number));
  }
  const floats = floatsOf(column).map((value) => value + 0);
  const words = typed(Uint32Array, bytesOf(floats));
  const nan = floats.BYTES_PER_ELEMENT === 4 ? [0x7fc00000] : [0, 0x7ff80000];
  for (const [row, value] of floats.entries()) if (Number.isNaN(value)) words.set(nan, row * nan.length);
  return bytesOf(words);
}

function rowsByKey(length: number, keyAt: (row: number) => unknown): Map<unknown, number[]> {
  const groups = new Map<unknown, number[]>();
  for (let row = 0; row < length; row++) {
    const key = keyAt(row);
    const rows = groups.get(key);
    if (rows) rows.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

function split(batch: Batch, keyAt: (row: number) => unknown): Map<unknown, Batch> {
  const groups = rowsByKey(batch.length, keyAt);
  return new Map(
    [...groups].map(([key, rows]) => [key, groups.size === 1 ? batch : takeColumn(batch, Uint32Array.from(rows))]),
  );
}

/** The rows of each shard, in their order. */
export function splitByShard(batch: Batch, { place, type, buckets }: Sharding): Map<unknown, Batch> {
  if (buckets) {
    const ofRow = bucketsOf(batch.children[place], type, buckets);
    return split(batch, (row) => ofRow[row]);
  }
  const values = Vector.ofColumn(type, batch.children[place]);
  return split(batch, (row) => keyOf(values.at(row)));
}

/** Rows with the same value in the first column stay together. If that is nested, the batch stays whole. */
export function splitByHash(batch: Batch, type: DataType, parts: number): Map<unknown, Batch> {
  const { layout } = batch.children[0];
  if (parts === 1 || (layout !== "fixed" && layout !== "variable"))
    return new Map([[Math.floor(Math.random() * parts), batch]]);
  return splitByShard(batch, { fieldId: 0, place: 0, type: valueTypeOf(type), buckets: parts });
}

/** A fragment counts to the shard of its first row. A table that is not sharded has one group. */
export async function fragmentsByShard(
  snapshot: Snapshot,
  signal?: AbortSignal,
  fragments = snapshot.state.fragments,
): Promise<(readonly Fragment[])[]> {
  const { schema } = snapshot.state;
  const sharding = await shardingOf(snapshot);
  if (!sharding) return [fragments];
  const fields = [schema.fields[sharding.place]];
  const shards = await mapLimited(fragments, MAX_REQUESTS_IN_FLIGHT, async (fragment) => {
    const reader = await FragmentReader.open(snapshot, fragment, fields, signal);
    return splitByShard(await reader.read(fields, [{ start: 0, end: 1 }]), { ...sharding, place: 0 })
      .keys()
      .next().value;
  });
  return [...rowsByKey(fragments.length, (i) => shards[i]).values()].map((places) =>
    places.map((place) => fragments[place]),
  );
}
