// The values that expressions compute with.
import { allocate, bytesOf, concatBytes, EMPTY_BYTES, encodeUtf8, typed, viewOf } from "../base/bytes.js";
import { unsupported } from "../base/errors.js";
import {
  type Column,
  type FixedColumn,
  fixedColumn,
  listColumn,
  nullColumn,
  structColumn,
  variableColumn,
} from "../column/column.js";
import { usedItems } from "../column/concat.js";
import { readWideInt, writeWideInt } from "../column/decimal.js";
import { floatsOf, intsOf } from "../column/numbers.js";
import { startsOf } from "../column/ranges.js";
import { takeColumn } from "../column/select.js";
import { stringReader } from "../column/values.js";
import {
  BINARY,
  byteWidthOf,
  childrenOf,
  type DataType,
  FLOAT32,
  listOf,
  makeField,
  mapOf,
  valueTypeOf,
  withChildren,
} from "../schema/types.js";

/** An integer, the digits of a decimal, or a count of time: a number while that is exact, and a bigint beyond. */
export type Exact = number | bigint;

/** A boolean is 0 or 1. A list is its items, a struct its fields in order, and a map its entries. */
export type Value = Exact | string | Uint8Array | null | readonly Value[];

export function toExact(value: bigint): Exact {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

/** Narrowings to what a value's type implies. A mismatch is a bug in this library. */
export const asExact = (value: Value): Exact => (typeof value === "bigint" ? value : Number(value));
export const asItems = (value: Value): readonly Value[] => (Array.isArray(value) ? value : []);
export const asBytes = (value: Value): Uint8Array => (value instanceof Uint8Array ? value : encodeUtf8(String(value)));

/** A column and its values one by one. Either is made from the other when it is first needed. */
export class Vector {
  private constructor(
    readonly type: DataType,
    readonly length: number,
    readonly validity: Uint8Array | undefined,
    private knownColumn: Column | undefined,
    private knownValues: ArrayLike<Value> | undefined,
  ) {}

  static ofColumn(type: DataType, column: Column): Vector {
    return new Vector(valueTypeOf(type), column.length, column.validity, column, undefined);
  }

  static of(type: DataType, values: readonly Value[]): Vector {
    const validity = values.includes(null) ? Uint8Array.from(values, (value) => (value === null ? 0 : 1)) : undefined;
    return new Vector(valueTypeOf(type), values.length, validity, undefined, values);
  }

  /** What stands under a null means nothing. */
  get values(): ArrayLike<Value> {
    this.knownValues ??= valuesOf(this.column, this.type);
    return this.knownValues;
  }

  get column(): Column {
    this.knownColumn ??= columnOf(this.values, this.validity, this.type);
    return this.knownColumn;
  }

  at(row: number): Value {
    return this.validity?.[row] === 0 ? null : this.values[row];
  }

  /** The first value, `length` times. */
  repeat(length: number): Vector {
    return Vector.ofColumn(this.type, takeColumn(this.column, new Uint32Array(length)));
  }
}

function valuesOf(column: Column, type: DataType): ArrayLike<Value> {
  const { length } = column;
  const inner = (child: Column, place: number): Vector => Vector.ofColumn(childrenOf(type)[place].type, child);
  const rows = (read: (row: number) => Value): Value[] => {
    const values: Value[] = [];
    for (let row = 0; row < length; row++) values.push(read(row));
    return values;
  };
  const lists = (items: Vector, startOf: (row: number) => number): Value[] =>
    rows((row) => Array.from({ length: startOf(row + 1) - startOf(row) }, (_, i) => items.at(startOf(row) + i)));
  switch (column.layout) {
    case "fixed":
      if (type.kind === "fixedBinary")
        return rows((row) => column.bytes.subarray(row * column.width, (row + 1) * column.width));
      return type.kind === "null" ? rows(() => null) : numbersOf(column, type);
    case "variable":
      return rows(
        type.kind === "string"
          ? stringReader(column)
          : (row) => column.bytes.subarray(column.offsets[row], column.offsets[row + 1]),
      );
    case "list":
      return lists(inner(usedItems(column), 0), (row) => column.offsets[row] - column.offsets[0]);
    case "fixedList":
      return lists(inner(column.items, 0), (row) => row * column.size);
    case "struct": {
      const children = column.children.map(inner);
      return rows((row) => children.map((child) => child.at(row)));
    }
    case "blob":
      throw unsupported("Expressions cannot compute with blobs");
  }
}

function numbersOf(column: FixedColumn, type: DataType): ArrayLike<Exact> {
  const { bytes, width, length } = column;
  if (type.kind === "bool") return bytes;
  if (type.kind === "float") return floatsOf(column);
  if (width <= 4) return type.kind === "int" ? intsOf(column, type) : typed(Int32Array, bytes);
  const isUnsigned = type.kind === "int" && !type.signed;
  if (width === 8) {
    const [halves, numbers] = [typed(Int32Array, bytes), new Float64Array(length)];
    let row = 0;
    for (
      const lowest = isUnsigned ? 0 : 1 - 2 ** 21;
      row < length && halves[2 * row + 1] >= lowest && halves[2 * row + 1] < 2 ** 21;
      row++
    ) {
      numbers[row] = halves[2 * row + 1] * 2 ** 32 + (halves[2 * row] >>> 0);
    }
    if (row === length) return numbers;
  }
  const view = viewOf(bytes);
  return Array.from({ length }, (_, row) =>
    toExact(isUnsigned ? view.getBigUint64(8 * row, true) : readWideInt(view, row * width, width)),
  );
}

/** The values must lie in the range of the type. Lists of fixed size and half floats are never computed. */
function columnOf(values: ArrayLike<Value>, validity: Uint8Array | undefined, type: DataType): Column {
  const { length } = values;
  const all = Array.from(values);
  switch (type.kind) {
    case "null":
      return nullColumn(type, length);
    case "string":
    case "binary": {
      const pieces = all.map((value) => (value === null ? EMPTY_BYTES : asBytes(value)));
      return variableColumn(
        Int32Array.from(startsOf(pieces.map((piece) => piece.length))),
        concatBytes(pieces),
        validity,
      );
    }
    case "list":
    case "map": {
      const lists = all.map(asItems);
      const items = Vector.of(type.item.type, all.flatMap(asItems)).column;
      return listColumn(Int32Array.from(startsOf(lists.map((list) => list.length))), items, validity);
    }
    case "struct":
      return structColumn(
        length,
        type.fields.map(
          (field, i) =>
            Vector.of(
              field.type,
              all.map((value) => asItems(value)[i] ?? null),
            ).column,
        ),
        validity,
      );
    case "float":
      return fixedColumn(
        length,
        type.bits / 8,
        bytesOf((type.bits === 64 ? Float64Array : Float32Array).from(all.map(Number))),
        validity,
      );
    default: {
      const width = byteWidthOf(type) ?? 0;
      const bytes = allocate(length * width);
      const view = viewOf(bytes);
      for (const [row, value] of all.entries()) {
        if (value === null) continue;
        if (width >= 8) writeWideInt(view, row * width, width, BigInt(asExact(value)));
        else for (let i = 0; i < width; i++) bytes[row * width + i] = Number(value) >> (8 * i);
      }
      return fixedColumn(length, width, bytes, validity);
    }
  }
}

/** The type in which values of a stored type are computed. */
export function computedType(stored: DataType): DataType {
  const type = valueTypeOf(stored);
  if (type.kind === "float" && type.bits === 16) return FLOAT32;
  if (type.kind === "fixedBinary") return BINARY;
  const children = childrenOf(type).map((child) =>
    makeField(child.name, computedType(child.type), type.kind !== "map"),
  );
  if (type.kind === "map") return mapOf(childrenOf(children[0].type)[0].type, childrenOf(children[0].type)[1].type);
  return type.kind === "fixedList" ? listOf(children[0].type) : withChildren(type, children);
}
