// Columns to plain JavaScript values. Whatever comes out here, a write accepts.
import { decodeUtf8, viewOf } from "../base/bytes.js";
import { limitExceeded } from "../base/errors.js";
import { childrenOf, type DataType, type Field, type TypeOf, valueTypeOf } from "../schema/types.js";
import { asLayout, type Batch, type Column, type FixedColumn, type VariableColumn } from "./column.js";
import { usedBytes, usedItems, zeroBased } from "./concat.js";
import { formatDecimal, readWideInt } from "./decimal.js";
import { asStored, withNanos } from "./exact-values.js";
import { countsOf, floatsOf, intsOf, vectorItemsOf } from "./numbers.js";
import { floorDivide, formatTemporal, NANOS_PER, type TemporalType } from "./temporal.js";

export type Row = Record<string, unknown>;

/** Dates and timestamps as Date objects (whole milliseconds), as exact counts of their unit, or as exact ISO text. */
export type TemporalStyle = "date" | "bigint" | "string";

export interface ValueStyle {
  /** Default: "date". */
  readonly temporal?: TemporalStyle;
  /** Vectors of floats as typed arrays (the default), or as arrays of numbers, which JSON can express. */
  readonly vectors?: "typed" | "array";
}

export type ValueReader<T = unknown> = (row: number) => T;

export function batchToRows(batch: Batch, fields: readonly Field[], style: ValueStyle): Row[] {
  const read = recordReader(batch.children, fields, style);
  const rows: Row[] = [];
  for (let row = 0; row < batch.length; row++) rows.push(read(row));
  return rows;
}

/** Chooses how to read a column once, so that reading each value branches on nothing. */
export function valueReader(column: Column, type: DataType, style: ValueStyle): ValueReader {
  const read = presentValueReader(column, type, style);
  const { validity } = column;
  return validity ? (row) => (validity[row] ? read(row) : null) : read;
}

function presentValueReader(column: Column, dataType: DataType, style: ValueStyle): ValueReader {
  const type = valueTypeOf(dataType);
  switch (type.kind) {
    case "string":
      return stringReader(asLayout(column, "variable"));
    case "binary": {
      const { bytes, offsets } = asLayout(column, "variable");
      return (row) => bytes.slice(offsets[row], offsets[row + 1]);
    }
    case "list": {
      const list = asLayout(column, "list");
      const offsets = zeroBased(list.offsets);
      const item = valueReader(usedItems(list), type.item.type, style);
      return (row) => collect(item, offsets[row], offsets[row + 1]);
    }
    case "map": {
      const list = asLayout(column, "list");
      const offsets = zeroBased(list.offsets);
      const { children } = asLayout(usedItems(list), "struct");
      const [key, value] = childrenOf(type.item.type).map((field, i) => valueReader(children[i], field.type, style));
      return (row) => {
        const entries = collect((i): [unknown, unknown] => [key(i), value(i)], offsets[row], offsets[row + 1]);
        const map = new Map(entries);
        // A Map would drop a key that comes twice, and turn -0 into 0. Such a value stays a list of pairs.
        return map.size === entries.length && !entries.some(([key]) => Object.is(key, -0)) ? map : entries;
      };
    }
    case "fixedList":
      return fixedListReader(asLayout(column, "fixedList").items, type, style);
    case "struct":
      return recordReader(asLayout(column, "struct").children, type.fields, style);
    default:
      return fixedReader(asLayout(column, "fixed"), type, style);
  }
}

function fixedReader(column: FixedColumn, type: DataType, style: ValueStyle): ValueReader {
  const { bytes, width } = column;
  switch (type.kind) {
    case "bool":
      return (row) => bytes[row] === 1;
    case "int":
    case "float": {
      const values = type.kind === "int" ? intsOf(column, type) : floatsOf(column);
      return (row) => values[row];
    }
    case "decimal": {
      const view = viewOf(bytes);
      return (row) => formatDecimal(readWideInt(view, row * width, width), type.scale);
    }
    case "date":
    case "time":
    case "timestamp":
    case "duration":
      return temporalReader(column, type, style.temporal ?? "date");
    case "fixedBinary":
      return (row) => bytes.slice(row * width, (row + 1) * width);
    default:
      return () => null;
  }
}

function temporalReader(column: FixedColumn, type: TemporalType, style: TemporalStyle): ValueReader {
  const counts = countsOf(column);
  if (style === "string" && type.kind !== "duration") return (row) => formatTemporal(BigInt(counts[row]), type);
  if (type.kind === "time" || type.kind === "duration") return (row) => counts[row];
  if (style === "bigint") return (row) => BigInt(counts[row]);
  const nanos = NANOS_PER[type.unit];
  const msPerCount = Number(nanos / NANOS_PER.ms);
  const countsPerMs = NANOS_PER.ms / nanos;
  return (row) => {
    const count = counts[row];
    const date = new Date(msPerCount ? Number(count) * msPerCount : Number(floorDivide(BigInt(count), countsPerMs)));
    const hasMoreDigits = !msPerCount && BigInt(count) % countsPerMs !== 0n;
    if (!Number.isNaN(date.getTime())) return hasMoreDigits ? withNanos(date, BigInt(count) * nanos) : date;
    throw limitExceeded(
      `The ${type.kind} ${count} (${type.unit}) is beyond the range of Date. Pass temporal: "bigint"`,
    );
  };
}

const MAX_JOINT_TEXT = 64 * 1024 * 1024;

export function stringReader(column: VariableColumn): ValueReader<string> {
  const { bytes, offsets } = column;
  const used = usedBytes(column);
  if (used.length <= MAX_JOINT_TEXT) {
    // When each byte is one character, one decoding serves all values.
    const text = decodeUtf8(used);
    const base = offsets[0];
    if (text.length === used.length) return (row) => text.slice(offsets[row] - base, offsets[row + 1] - base);
  }
  return (row) => {
    try {
      return decodeUtf8(bytes.subarray(offsets[row], offsets[row + 1]));
    } catch {
      const size = offsets[row + 1] - offsets[row];
      throw limitExceeded(`A string of ${size} bytes is longer than this runtime allows. Read it as Arrow instead`);
    }
  };
}

function fixedListReader(items: Column, { size, item }: TypeOf<"fixedList">, style: ValueStyle): ValueReader {
  const read = valueReader(items, item.type, style);
  const floats = vectorItemsOf(items, item);
  return (row) => {
    const start = row * size;
    if (items.validity?.subarray(start, start + size).includes(0)) return asStored(collect(read, start, start + size));
    if (!floats) return collect(read, start, start + size);
    return style.vectors === "array"
      ? collect((i) => floats[i], start, start + size)
      : floats.slice(start, start + size);
  };
}

function recordReader(children: readonly Column[], fields: readonly Field[], style: ValueStyle): ValueReader<Row> {
  const readers = fields.map((field, i) => valueReader(children[i], field.type, style));
  const names = fields.map((field) => field.name);
  // Copying a template gives every row one shape, and makes even "__proto__" an ordinary key.
  const template: Row = Object.fromEntries(names.map((name) => [name, null]));
  return (row) => {
    const record = { ...template };
    for (let i = 0; i < names.length; i++) record[names[i]] = readers[i](row);
    return record;
  };
}

function collect<T>(read: ValueReader<T>, start: number, end: number): T[] {
  const values: T[] = [];
  for (let i = start; i < end; i++) values.push(read(i));
  return values;
}
