// Columns to Arrow JS, sharing memory where the layouts agree.
import * as arrow from "../base/arrow.js";
import { bytesOf, packBits, type TypedArrayClass, typed } from "../base/bytes.js";
import { limitExceeded } from "../base/errors.js";
import { schemaToArrow } from "../schema/arrow.js";
import { childrenOf, type DataType, type Schema, type TypeOf } from "../schema/types.js";
import { type Batch, blankBatch, blankColumn, type Column } from "./column.js";
import { offsetWords, usedBytes, usedItems } from "./concat.js";
import { asScalars, buildDictionary, indexCapacity, indexColumn } from "./dictionary.js";
import { sliceColumn } from "./select.js";

/** Turns batches of one schema into record batches that share one Arrow schema. */
export class ArrowExporter {
  readonly arrowSchema: arrow.Schema;
  private readonly rowType: DataType;
  private readonly arrowRowType: arrow.Struct;

  constructor(readonly schema: Schema) {
    this.arrowSchema = schemaToArrow(schema);
    this.rowType = { kind: "struct", fields: schema.fields };
    this.arrowRowType = new arrow.Struct(this.arrowSchema.fields);
  }

  /** One record batch, or several when a dictionary column has more distinct values than its indices can address. */
  toRecordBatches(batch: Batch): arrow.RecordBatch[] {
    const data = toData(batch, this.rowType, this.arrowRowType);
    if (data) return [new arrow.RecordBatch(this.arrowSchema, data)];
    if (batch.length === 1)
      throw limitExceeded("One row holds more distinct values than its dictionary type can index");
    const half = Math.ceil(batch.length / 2);
    return [sliceColumn(batch, 0, half), sliceColumn(batch, half, batch.length)].flatMap((part) =>
      this.toRecordBatches(part),
    );
  }

  toTable(batches: readonly Batch[]): arrow.Table {
    const parts = batches.length > 0 ? batches : [blankBatch(this.schema.fields, 0)];
    return new arrow.Table(
      this.arrowSchema,
      parts.flatMap((batch) => this.toRecordBatches(batch)),
    );
  }
}

/** Undefined when a dictionary overflows. */
function toData<T extends arrow.DataType>(column: Column, type: DataType, arrowType: T): arrow.Data<T> | undefined {
  const { length } = column;
  let nullCount = 0;
  if (column.validity) for (let i = 0; i < length; i++) nullCount += 1 - column.validity[i];
  const bitmap = column.validity && nullCount > 0 ? packBits(column.validity) : new Uint8Array(0);
  const make = (
    offsets?: unknown,
    values?: unknown,
    children?: arrow.Data[],
    dictionary?: arrow.Vector,
  ): arrow.Data<T> =>
    // The buffers come in Arrow's order: offsets, values, validity. Their classes depend on T, which hides them.
    new arrow.Data(arrowType, 0, length, nullCount, [offsets, values, bitmap] as never, children, dictionary);
  const withChildren = (offsets: unknown, children: readonly Column[]): arrow.Data<T> | undefined => {
    const fields = childrenOf(type);
    const data = children.map((child, i) => toData(child, fields[i].type, arrowType.children[i].type));
    return data.every((child) => child !== undefined) ? make(offsets, undefined, data) : undefined;
  };
  const arrowOffsets = (offsets: Int32Array): Int32Array | BigInt64Array =>
    "large" in type && type.large && arrowType.typeId !== arrow.Type.List
      ? typed(BigInt64Array, bytesOf(offsetWords(offsets, true)))
      : offsetWords(offsets, false);

  if (type.kind === "dictionary" && arrow.DataType.isDictionary(arrowType)) {
    const parts = toDictionary(column, type, arrowType);
    return parts && make(undefined, parts.indices, undefined, parts.values);
  }
  switch (column.layout) {
    case "fixed":
      if (type.kind === "null") return new arrow.Data(arrowType, 0, length, length);
      return make(undefined, type.kind === "bool" ? packBits(column.bytes) : valuesOf(arrowType, column.bytes));
    case "variable":
      return make(arrowOffsets(column.offsets), usedBytes(column));
    case "list":
      return withChildren(arrowOffsets(column.offsets), [usedItems(column)]);
    case "fixedList":
      return withChildren(undefined, [column.items]);
    case "struct":
      return withChildren(undefined, column.children);
    case "blob":
      throw new TypeError("Blobs leave the library as descriptors or as bytes");
  }
}

function toDictionary(
  column: Column,
  type: TypeOf<"dictionary">,
  arrowType: arrow.Dictionary,
): { indices: unknown; values: arrow.Vector } | undefined {
  const dictionary = buildDictionary(asScalars(column), indexCapacity(type.index));
  if (!dictionary) return undefined;
  // Index 0 stands under every null, so it must exist.
  const values = dictionary.values.length > 0 || column.length === 0 ? dictionary.values : blankColumn(type.value, 1);
  const data = toData(values, type.value, arrowType.dictionary);
  const { bytes } = indexColumn(dictionary.indices, type.index.bits / 8);
  return data && { indices: valuesOf(arrowType.indices, bytes), values: new arrow.Vector([data]) };
}

function valuesOf(arrowType: { readonly ArrayType: TypedArrayClass<unknown> }, bytes: Uint8Array): unknown {
  return typed(arrowType.ArrayType, bytes);
}
