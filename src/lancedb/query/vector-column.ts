// The column that a query vector is compared with.
import { invalidInput } from "../../base/errors.js";
import { NestedColumn } from "../../dataset/read/nested-column.js";
import { findVectorColumn, isListOfFloats, vectorTypeOf } from "../../dataset/search/vector-query.js";
import { type Field, flattenFields } from "../../schema/types.js";
import { plainPath } from "../paths.js";

/** Unless it is named, it is the one whose vectors have that size, in structs too. */
export function vectorColumnFor(fields: readonly Field[], size: number, name: string | undefined): string {
  if (name === undefined) {
    const fitting = flattenFields(fields).filter((field) => vectorTypeOf(field)?.size === size);
    const names = fitting.flatMap(({ id }) => NestedColumn.withId(fields, id)?.name ?? []);
    if (names.length === 1) return names[0];
    if (names.length > 1)
      throw invalidInput(`More than one vector column fits: ${names.join(", ")}. Name one with column()`);
    const list = fields.find(isListOfFloats);
    const advice = list ? `. "${list.name}" is a list: give it a FixedSizeList type with alterColumns` : "";
    throw invalidInput(`No vector column found to match with the query vector dimension: ${size}${advice}`);
  }
  const { column, type } = findVectorColumn(fields, plainPath(name), size);
  if (type.size === size) return column.name;
  throw invalidInput(`The query dim(${size}) doesn't match the column ${column.name} vector dim(${type.size})`);
}
