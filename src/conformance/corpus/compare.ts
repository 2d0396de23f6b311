// Exact comparison of Arrow data. It works on Arrow's own buffers, and uses none of the code that it judges.
import type * as arrow from "apache-arrow";
import { DataType, Type } from "../../base/arrow.js";

/** A table as text. Floats and integers appear as their bytes, so two texts are equal only if all bits are. */
export interface Contents {
  readonly metadata: string;
  readonly fields: readonly string[];
  /** A text for each column of each row. */
  readonly rows: readonly (readonly string[])[];
}

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
const EXCERPT = 60;

/** `table` must not hold slices. */
export function contentsOf({ schema, batches }: arrow.Table): Contents {
  return {
    metadata: metadataText(schema.metadata),
    fields: schema.fields.map(fieldText),
    rows: batches.flatMap(({ data, numRows }) =>
      Array.from({ length: numRows }, (_, row) => data.children.map((column) => valueText(column, row))),
    ),
  };
}

/** The first difference, in words. */
export function differenceOf(actual: Contents, expected: Contents): string | undefined {
  if (actual.fields.length !== expected.fields.length)
    return `${actual.fields.length} columns, not ${expected.fields.length}`;
  for (const [i, field] of expected.fields.entries())
    if (actual.fields[i] !== field) return `the schema has ${contrast(actual.fields[i], field)}`;
  if (actual.metadata !== expected.metadata)
    return `the schema's metadata is ${contrast(actual.metadata, expected.metadata)}`;
  if (actual.rows.length !== expected.rows.length) return `${actual.rows.length} rows, not ${expected.rows.length}`;
  for (const [row, values] of expected.rows.entries()) {
    const column = values.findIndex((value, i) => value !== actual.rows[row][i]);
    if (column < 0) continue;
    const [name] = expected.fields[column].split(": ");
    return `row ${row} of ${name} is ${contrast(actual.rows[row][column], values[column])}`;
  }
  return undefined;
}

function contrast(actual: string, expected: string): string {
  let shared = 0;
  while (shared < actual.length && actual[shared] === expected[shared]) shared++;
  const start = Math.max(0, shared - EXCERPT);
  const [got, wanted] = [actual, expected].map(
    (text) =>
      `${start > 0 ? "…" : ""}${text.slice(start, shared + EXCERPT)}${text.length > shared + EXCERPT ? "…" : ""}`,
  );
  return `${got}, not ${wanted}`;
}

function metadataText(metadata: ReadonlyMap<string, string>): string {
  return JSON.stringify(Object.fromEntries([...metadata].sort()));
}

function fieldText({ name, type, nullable, metadata }: arrow.Field): string {
  const notes = metadata.size > 0 ? ` ${metadataText(metadata)}` : "";
  return `${JSON.stringify(name)}: ${typeText(type)}${nullable ? "" : " not null"}${notes}`;
}

function typeText(type: arrow.DataType): string {
  if (DataType.isDecimal(type)) return `Decimal${type.bitWidth}(${type.precision}, ${type.scale})`;
  if (DataType.isDictionary(type))
    return `Dictionary<${type.indices}, ${typeText(type.dictionary)}${type.isOrdered ? ", ordered" : ""}>`;
  if (!type.children?.length) return String(type);
  const size = DataType.isFixedSizeList(type) ? `[${type.listSize}]` : "";
  const order = DataType.isMap(type) && type.keysSorted ? " sorted" : "";
  return `${Type[type.typeId]}${size}<${type.children.map(fieldText).join(", ")}>${order}`;
}

function valueText(data: arrow.Data, row: number): string {
  const { type, values, valueOffsets, children, stride } = data;
  if (type.typeId === Type.Null || !data.getValid(row)) return "null";
  if (type.typeId === Type.Bool) return String(((values[row >> 3] >> (row & 7)) & 1) === 1);
  if (type.typeId === Type.Struct) return `{${children.map((child) => valueText(child, row))}}`;
  if (type.typeId === Type.Dictionary) return entryText(data.dictionary?.data ?? [], Number(values[row]));
  const [start, end] = valueOffsets
    ? [Number(valueOffsets[row]), Number(valueOffsets[row + 1])]
    : [row * stride, (row + 1) * stride];
  if (children.length > 0)
    return `[${Array.from({ length: end - start }, (_, i) => valueText(children[0], start + i))}]`;
  const part: ArrayBufferView = values.subarray(start, end);
  let text = "";
  for (const byte of new Uint8Array(part.buffer, part.byteOffset, part.byteLength)) text += HEX[byte];
  return `<${text}>`;
}

function entryText(chunks: readonly arrow.Data[], index: number): string {
  if (chunks.length === 0 || index < 0) return "an index outside the dictionary";
  return index < chunks[0].length ? valueText(chunks[0], index) : entryText(chunks.slice(1), index - chunks[0].length);
}
