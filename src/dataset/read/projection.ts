// The columns that a read can name: those of the table, and those that every table has.
import { LanceError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { type Field, makeField, UINT64 } from "../../schema/types.js";

function systemField(name: string): Field {
  return makeField(name, UINT64);
}

/** The fragment's id in the upper 32 bits, and the row's position in it in the lower. */
export const ROW_ADDRESS: Field = systemField("_rowaddr");
/** The row's address, unless the table has stable row ids. */
export const ROW_ID: Field = systemField("_rowid");
export const CREATED_AT: Field = systemField("_row_created_at_version");
export const UPDATED_AT: Field = systemField("_row_last_updated_at_version");

/** Columns that every table has, but that are read only when they are named. */
export const SYSTEM_FIELDS: readonly Field[] = [ROW_ADDRESS, ROW_ID, CREATED_AT, UPDATED_AT];

/** `prefix` is the path of the struct that has the fields, with its last dot. */
export function findColumn(fields: readonly Field[], name: string, prefix = ""): Field {
  const field = fields.find((known) => known.name === name);
  if (field) return field;
  const names = fields.filter((known) => !SYSTEM_FIELDS.includes(known)).map((known) => prefix + known.name);
  throw new LanceError(
    "SCHEMA_MISMATCH",
    `The table has no column ${JSON.stringify(prefix + name)}${didYouMean(prefix + name, names)}`,
  );
}
