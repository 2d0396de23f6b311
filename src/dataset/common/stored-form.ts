// Values whose form in files is not the one that users see. JSON text is stored as JSONB.
import { decodeUtf8, EMPTY_BYTES, encodeUtf8 } from "../../base/bytes.js";
import { hasCode } from "../../base/errors.js";
import { jsonbToText, textToJsonb } from "../../codec/jsonb.js";
import { asLayout, type Batch, type Column, structColumn } from "../../column/column.js";
import { mapValues } from "../../file/leaf-values.js";
import { atRow, BadValue } from "../../input/bad-value.js";
import { type FieldPlace, mapFields } from "../../input/map-fields.js";
import { type Field, isJson } from "../../schema/types.js";
import type { TableState } from "../../table/state.js";
import { checkValuesFit } from "./version-limits.js";

const holdsJson = ({ type }: Field): boolean => isJson(type);

type Format = Pick<TableState, "schema" | "fileVersion">;

/** Also refuses what the file version would lose, with a BadValue. */
export function storedFormOf(batch: Batch, { schema, fileVersion }: Format): Batch {
  const children = schema.fields.map((field, i) => {
    const stored = mapFields(batch.children[i], field, holdsJson, encodeJson);
    checkValuesFit(stored, field, fileVersion);
    return stored;
  });
  return structColumn(batch.length, children);
}

/** `firstRow` is the batch's place in the input, for messages. */
export function toStoredBatch(batch: Batch, format: Format, firstRow: number): Batch {
  try {
    return storedFormOf(batch, format);
  } catch (error) {
    throw atRow(error, firstRow);
  }
}

export function fromStoredForm(column: Column, field: Field): Column {
  return mapFields(column, field, holdsJson, (stored) =>
    mapValues(asLayout(stored, "variable"), (value) => (value.length > 0 ? encodeUtf8(jsonbToText(value)) : value)),
  );
}

/** The values as a table would give them back, to compare them with its own. Throws BadValue. */
export function asReadBack(column: Column, field: Field): Column {
  return fromStoredForm(mapFields(column, field, holdsJson, encodeJson), field);
}

function encodeJson(column: Column, { path, live }: FieldPlace): Column {
  return mapValues(asLayout(column, "variable"), (value, row) => {
    try {
      return live?.[row] === 0 ? EMPTY_BYTES : textToJsonb(decodeUtf8(value));
    } catch (error) {
      throw hasCode(error, "INVALID_INPUT") ? new BadValue(path, error.message, row) : error;
    }
  });
}
