// A LEGACY table has one dictionary for each dictionary field. Its values lie in every manifest file.
import { ByteBuffer, bytesOf, EMPTY_BYTES, equalBytes } from "../../base/bytes.js";
import { limitExceeded } from "../../base/errors.js";
import { type pb, required, toNumber } from "../../base/protobuf.js";
import { blankColumn, type Column } from "../../column/column.js";
import { concatColumns, usedBytes, zeroBased } from "../../column/concat.js";
import { asScalars, buildDictionary, indexCapacity, indexColumn, type ScalarColumn } from "../../column/dictionary.js";
import { sliceColumn, takeColumn } from "../../column/select.js";
import { fieldsToMessages } from "../../schema/messages.js";
import { formatType } from "../../schema/type-text.js";
import { type Field, flattenFields, type Schema, type TypeOf } from "../../schema/types.js";
import type { Dictionaries } from "../data-file.js";
import type { StoredFile } from "../stored-file.js";
import { encodeValues, readValues } from "./values.js";

export const NO_DICTIONARIES: Dictionaries = new Map();

/** `file` is the one that the schema was read from. */
export async function readDictionaries(file: StoredFile, schema: Schema): Promise<Dictionaries> {
  const dictionaries = new Map<number, ScalarColumn>();
  for (const { id, type, stored } of flattenFields(schema.fields)) {
    const [position, length] = [stored?.dictionary?.offset, stored?.dictionary?.length].map((word) =>
      toNumber(word ?? 0),
    );
    if (type.kind !== "dictionary" || length === 0) continue;
    const values = await readValues(file.fetcher(), { position, length }, type.value, true, [
      { start: 0, end: length },
    ]);
    dictionaries.set(id, asScalars(values));
  }
  return dictionaries;
}

/** The dictionaries as bytes that will lie at `start` in a file, and the fields of the schema, pointing to them. */
export function encodeDictionaries(
  schema: Schema,
  dictionaries: Dictionaries,
  start: number,
): { bytes: ByteBuffer; fields: pb.Field.$Properties[] } {
  const bytes = new ByteBuffer();
  const messages = fieldsToMessages(schema.fields);
  const fields = flattenFields(schema.fields).map(({ id, type }, i) => {
    if (type.kind !== "dictionary") return messages[i];
    const page = encodeValues(dictionaries.get(id) ?? blankColumn(type.value, 0), type.value, start + bytes.length);
    for (const piece of page.pieces) bytes.append(piece);
    return { ...messages[i], dictionary: { offset: page.position, length: page.length } };
  });
  return { bytes, fields };
}

/** Gives values their keys. A dictionary only grows at its end, so the keys in earlier files stay right. */
export class GrowingDictionaries {
  readonly current: Map<number, ScalarColumn>;
  private readonly keysByField = new Map<number, Map<string, number>>();

  constructor(known: Dictionaries) {
    this.current = new Map(known);
  }

  /** The values must have no nulls. */
  keysOf({ id, name }: Field, type: TypeOf<"dictionary">, column: Column): Column {
    const known = this.current.get(id) ?? asScalars(blankColumn(type.value, 0));
    const keys =
      this.keysByField.get(id) ?? new Map(Array.from({ length: known.length }, (_, i) => [textOf(known, i), i]));
    this.keysByField.set(id, keys);
    const { values, indices } = required(buildDictionary(asScalars(column), column.length), "a dictionary");
    const added: number[] = [];
    const tableKeys = Array.from({ length: values.length }, (_, i) => {
      const text = textOf(values, i);
      const key = keys.get(text) ?? known.length + added.push(i) - 1;
      keys.set(text, key);
      return key;
    });
    if (known.length + added.length > indexCapacity(type.index)) {
      throw limitExceeded(
        `Column "${name}" has more distinct values than ${formatType(type.index)} keys can tell apart, and a LEGACY table has one dictionary for all its rows. Use wider keys, or file format 2.0`,
      );
    }
    if (added.length > 0) this.current.set(id, concatColumns([known, takeColumn(values, Uint32Array.from(added))]));
    return indexColumn(
      indices.map((index) => tableKeys[index]),
      type.index.bits / 8,
    );
  }
}

/** A value's bytes as a key for a Map. */
function textOf(column: ScalarColumn, row: number): string {
  return bytesOfRows(sliceColumn(column, row, row + 1)).join();
}

function bytesOfRows(column: ScalarColumn): Uint8Array {
  return column.layout === "fixed" ? column.bytes : usedBytes(column);
}

/** Dictionaries under which the keys of both sides keep their values, if there are any. */
export function joinDictionaries(a: Dictionaries, b: Dictionaries): Dictionaries | undefined {
  const joined = new Map(a);
  for (const [id, values] of b) {
    const [shorter, longer] = [a.get(id) ?? values, values].sort((x, y) => x.length - y.length);
    const start = sliceColumn(longer, 0, shorter.length);
    const [ours, theirs] = [shorter, start].map((column) =>
      column.layout === "variable" ? bytesOf(zeroBased(column.offsets)) : EMPTY_BYTES,
    );
    if (!equalBytes(ours, theirs) || !equalBytes(bytesOfRows(shorter), bytesOfRows(start))) return undefined;
    joined.set(id, longer);
  }
  return joined;
}
