// Checks columns against the schema that they are written to, and converts them where nothing is lost.
//
// The writers rely on one more guarantee from here: a null string or list is empty, also under a null parent.

import { lastAtOrBelow } from "../base/binary-search.js";
import { bytesOf } from "../base/bytes.js";
import { LanceError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import {
  allocateOffsets,
  asLayout,
  type Batch,
  bothValid,
  type Column,
  fixedColumn,
  fixedListColumn,
  type ListColumn,
  listColumn,
  nullColumn,
  repeatValidity,
  structColumn,
  type VariableColumn,
  validityOrNone,
  withValidity,
} from "../column/column.js";
import { concatColumns, usedItems, zeroBased } from "../column/concat.js";
import { parseDecimal, rescaleExactly } from "../column/decimal.js";
import { countsOf, floatsOf } from "../column/numbers.js";
import { sliceColumn, takeColumn } from "../column/select.js";
import { formatTemporal, NANOS_PER } from "../column/temporal.js";
import { firstInvalidUtf8 } from "../column/utf8.js";
import { type ValueReader, valueReader } from "../column/values.js";
import { isBfloat16 } from "../schema/logical-type.js";
import { VECTOR_SIZE_KEY } from "../schema/properties.js";
import { formatType } from "../schema/type-text.js";
import { childrenOf, type DataType, type Field, isBlob, type TypeOf, valueTypeOf } from "../schema/types.js";
import { BadValue, childPath, inParent, nullInRequired } from "./bad-value.js";
import { toBlobColumn } from "./blobs.js";
import { rebuild } from "./builder.js";
import { Nanos } from "./fixed-builders.js";
import { makeBuilder, nullElement, wrongSize } from "./nested-builders.js";

/** Gives `batch`, whose columns are `from`, the columns `to`. Throws BadValue for a value, LanceError for a type. */
export function conformBatch(batch: Batch, from: readonly Field[], to: readonly Field[]): Batch {
  return structColumn(batch.length, conformFields(batch, from, to, "", undefined));
}

/** `present` marks the rows whose parents are not null. What lies under the others is ignored. */
export function conformColumn(column: Column, from: DataType, to: Field, path: string, present?: Uint8Array): Column {
  const source = valueTypeOf(from);
  const target = valueTypeOf(to.type);
  if (!to.nullable && column.validity) {
    const row = column.validity.findIndex((valid, i) => !valid && present?.[i] !== 0);
    if (row >= 0) throw nullInRequired(path, row);
  }
  if (source.kind === "null") return nullColumn(target, column.length);
  const validity = to.nullable ? validityOrNone(column.validity) : undefined;
  const live = validityOrNone(bothValid(validity, present));

  if (isBlob(target)) return withValidity(toBlobColumn(column, source, to, path, live), validity);
  if (column.layout === "blob")
    throw mismatch(`Column "${path}" is a blob in the data, but must be ${formatType(to.type)}`);
  if (target.kind === "struct" && source.kind === "struct") {
    const children = conformFields(asLayout(column, "struct"), source.fields, target.fields, path, live);
    return structColumn(column.length, children, validity);
  }
  if (target.kind === "fixedList" && (source.kind === "fixedList" || source.kind === "list")) {
    // Only a vector that already is one keeps null elements, and only outside a declared vector column.
    const keepsNulls = source.kind === "fixedList" && !to.metadata.has(VECTOR_SIZE_KEY);
    const items = conformFixedItems(column, source.item.type, target, path, live, keepsNulls);
    return fixedListColumn(column.length, target.size, items, validity);
  }
  const isList = target.kind === "list" && (source.kind === "list" || source.kind === "fixedList");
  if (isList || (target.kind === "map" && source.kind === "map")) {
    const list = withEmptyNulls(asList(column), live);
    const offsets = zeroBased(list.offsets);
    const itemType = target.kind === "map" ? withNamesOf(source.item.type, target.item.type) : source.item.type;
    const items = inParent(
      (item) => lastAtOrBelow(offsets, item),
      () => conformColumn(usedItems(list), itemType, target.item, `${path}[]`),
    );
    return listColumn(offsets, items, validity);
  }
  if (!isSameScalar(source, target)) return withValidity(convertScalars(column, source, to, path, live), validity);
  if (column.layout !== "variable") return withValidity(column, validity);
  const values = withEmptyNulls(column, live);
  const invalid = target.kind === "string" ? firstInvalidUtf8(values) : -1;
  if (invalid >= 0) throw new BadValue(path, "the string is not valid UTF-8. Store such bytes as binary", invalid);
  return withValidity(values, validity);
}

function mismatch(message: string): LanceError {
  return new LanceError("SCHEMA_MISMATCH", message);
}

function conformFields(
  struct: Batch,
  from: readonly Field[],
  to: readonly Field[],
  path: string,
  present: Uint8Array | undefined,
): Column[] {
  const places = new Map(from.map((field, i) => [field.name, i]));
  const wanted = new Set(to.map((field) => field.name));
  for (const [i, { name }] of from.entries()) {
    const column = `Column "${childPath(path, name)}"`;
    if (places.get(name) !== i) throw mismatch(`${column} is in the data twice`);
    if (!wanted.has(name)) throw mismatch(`${column} is not in the schema${didYouMean(name, [...wanted])}`);
  }
  return to.map((field) => {
    const place = places.get(field.name);
    const fieldPath = childPath(path, field.name);
    if (place !== undefined) return conformColumn(struct.children[place], from[place].type, field, fieldPath, present);
    if (!field.nullable) throw mismatch(`Column "${fieldPath}" is required, but the data does not have it`);
    return nullColumn(field.type, struct.length);
  });
}

/** The key and the value of a map go by position, whatever they are called. */
function withNamesOf(entry: DataType, target: DataType): DataType {
  const names = childrenOf(target);
  return { kind: "struct", fields: childrenOf(entry).map((field, i) => ({ ...field, name: names[i].name })) };
}

function asList(column: Column): ListColumn {
  if (column.layout !== "fixedList") return asLayout(column, "list");
  const offsets = allocateOffsets(column.length).map((_, row) => row * column.size);
  return listColumn(offsets, column.items, column.validity);
}

function withEmptyNulls<C extends ListColumn | VariableColumn>(column: C, live: Uint8Array | undefined): C {
  const { offsets, length } = column;
  if (!live?.some((valid, row) => !valid && offsets[row + 1] > offsets[row])) return column;
  // Take one added empty value in place of each null.
  const extended = allocateOffsets(length + 1).fill(offsets[length]);
  extended.set(offsets);
  const padded = { ...column, length: length + 1, offsets: extended, validity: undefined };
  return takeColumn(
    padded,
    Uint32Array.from(live, (valid, row) => (valid ? row : length)),
  );
}

function conformFixedItems(
  column: Column,
  itemType: DataType,
  { size, item }: TypeOf<"fixedList">,
  path: string,
  live: Uint8Array | undefined,
  keepsNulls: boolean,
): Column {
  const source = column.layout === "fixedList" && column.size === size ? column.items : regroup(asList(column));
  const present = repeatValidity(live, size);
  const items = inParent(
    (index) => Math.floor(index / size),
    () => conformColumn(source, itemType, item, `${path}[]`, present),
  );
  const firstNull = items.validity?.findIndex((valid, i) => !valid && present?.[i] !== 0) ?? -1;
  if (firstNull < 0) return item.type.kind === "null" ? items : withValidity(items, undefined);
  if (keepsNulls || item.type.kind !== "float") return items;
  throw nullElement(path, firstNull % size, Math.floor(firstNull / size));

  /** Exactly `size` items for each row, with nulls to fill the rows that are not live. */
  function regroup(list: ListColumn): Column {
    const { offsets, length } = list;
    for (let row = 0; row < length; row++) {
      const actual = offsets[row + 1] - offsets[row];
      if (actual !== size && live?.[row] !== 0) throw wrongSize(path, actual, size, row);
    }
    if (!live) return usedItems(list);
    const filler = nullColumn(itemType, size);
    return concatColumns([
      nullColumn(itemType, 0),
      ...Array.from(live, (valid, row) => (valid ? sliceColumn(list.items, offsets[row], offsets[row + 1]) : filler)),
    ]);
  }
}

/** Whether values of one type are, byte for byte, the same values of the other. */
function isSameScalar(a: DataType, b: DataType): boolean {
  if (a.kind !== b.kind) return false;
  if (a.kind === "timestamp" && b.kind === "timestamp") return a.unit === b.unit;
  return a.kind === "string" || a.kind === "binary" || formatType(a) === formatType(b);
}

const NUMBERS = ["int", "float", "decimal"];
const MOMENTS = ["date", "timestamp"];
const BYTES = ["binary", "fixedBinary"];

/** For each kind of value, the kinds that it may become. */
const CONVERSIONS: Partial<Record<DataType["kind"], readonly string[]>> = {
  int: NUMBERS,
  float: NUMBERS,
  decimal: ["int", "decimal"],
  date: MOMENTS,
  timestamp: MOMENTS,
  time: ["time"],
  duration: ["duration"],
  string: ["decimal", "time", ...MOMENTS],
  binary: BYTES,
  fixedBinary: BYTES,
};

function convertScalars(column: Column, from: DataType, to: Field, path: string, live: Uint8Array | undefined): Column {
  const target = valueTypeOf(to.type);
  if (!CONVERSIONS[from.kind]?.includes(isBfloat16(to) && from.kind === "float" ? "float" : target.kind)) {
    throw mismatch(`Column "${path}" is ${formatType(from)} in the data, but must be ${formatType(to.type)}`);
  }
  if (from.kind === "float" && target.kind === "float" && target.bits > 16) {
    const floats = floatsOf(asLayout(column, "fixed"));
    const converted = target.bits === 32 ? new Float32Array(floats) : new Float64Array(floats);
    // An infinity may be an overflow, which the builder below tells apart.
    if (!converted.includes(Number.POSITIVE_INFINITY) && !converted.includes(Number.NEGATIVE_INFINITY)) {
      return fixedColumn(column.length, target.bits / 8, bytesOf(converted));
    }
  }
  return rebuild(makeBuilder(to, path), exactReader(column, from, target), column.length, live);
}

/** Reads values in a form that the builder of `target` takes, and that loses nothing. */
function exactReader(column: Column, from: DataType, target: DataType): ValueReader {
  if ("unit" in from) {
    const counts = countsOf(asLayout(column, "fixed"));
    return (row) =>
      new Nanos(BigInt(counts[row]) * NANOS_PER[from.unit], () => formatTemporal(BigInt(counts[row]), from));
  }
  const read = valueReader(column, from, { temporal: "bigint" });
  if (from.kind !== "decimal" || target.kind !== "int") return read;
  return (row) => {
    const decimal = parseDecimal(String(read(row)));
    return (decimal && rescaleExactly(decimal.unscaled, decimal.scale, 0)) ?? read(row);
  };
}
