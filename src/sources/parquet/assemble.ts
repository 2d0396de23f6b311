// From the levels and values of leaf columns to nested columns.
import { allocate } from "../../base/bytes.js";
import { corrupt, invalidInput } from "../../base/errors.js";
import {
  allocateOffsets,
  blankColumn,
  type Column,
  fixedListColumn,
  listColumn,
  repeatValidity,
  structColumn,
  validityOrNone,
  withValidity,
} from "../../column/column.js";
import { concatColumns } from "../../column/concat.js";
import { allocateIndices, takeColumn } from "../../column/select.js";
import type { DataType } from "../../schema/types.js";
import type { LeafRows } from "./leaf-cursor.js";
import type { Levels, ParquetField } from "./schema.js";

interface Assembled {
  readonly column: Column;
  /** Any leaf inside a field tells the field's shape. */
  readonly leaf: LeafRows;
}

/** Takes the rows of the field's leaves off the front of `leaves`. */
export function assemble({ field, levels, children }: ParquetField, leaves: LeafRows[]): Assembled {
  const parts = children.map((child) => assemble(child, leaves));
  const leaf = parts.length > 0 ? parts[0].leaf : leaves.splice(0, 1)[0];
  const { type } = field;
  if (parts.length === 0 && leaf.values.length === leaf.definition.length) return { column: leaf.values, leaf };

  // A required field is undefined where a struct around it is null, and is blank there rather than null.
  const defined = definedFlags(leaf, levels);
  const validity = field.nullable ? validityOrNone(defined) : undefined;
  const columns = parts.map((part) => part.column);
  if (parts.length === 0) return { column: withValidity(spread(leaf.values, defined, type), validity), leaf };
  if (type.kind === "struct") {
    if (columns.some((child) => child.length !== defined.length)) throw corrupt("the fields of a struct disagree");
    return { column: structColumn(defined.length, columns, validity), leaf };
  }
  const offsets = listOffsets(leaf, levels, defined.length);
  if (offsets[0] !== 0 || offsets[defined.length] !== columns[0].length) throw corrupt("a list lacks its items");
  if (type.kind !== "fixedList") return { column: listColumn(offsets, columns[0], validity), leaf };

  for (let i = 0; i < defined.length; i++) {
    const size = offsets[i + 1] - offsets[i];
    if (size === defined[i] * type.size) continue;
    throw invalidInput(`a vector has ${size} elements, but the column takes exactly ${type.size}`);
  }
  const filled = repeatValidity(validityOrNone(defined), type.size);
  const items = filled ? spread(columns[0], filled, type.item.type) : columns[0];
  return { column: fixedListColumn(defined.length, type.size, items, validity), leaf };
}

/** A flag for each value of the field. */
function definedFlags({ repetition, definition }: LeafRows, levels: Levels): Uint8Array {
  const { repetition: depth, present, valid } = levels;
  const flags = allocate(definition.length);
  let count = 0;
  for (let i = 0; i < flags.length; i++) {
    if (repetition[i] <= depth && definition[i] >= present) flags[count++] = definition[i] >= valid ? 1 : 0;
  }
  return count === flags.length ? flags : flags.slice(0, count);
}

function listOffsets({ repetition, definition }: LeafRows, levels: Levels, lists: number): Int32Array {
  const { repetition: depth, present, valid } = levels;
  const offsets = allocateOffsets(lists);
  let items = 0;
  for (let i = 0, list = 0; i < definition.length; i++) {
    if (repetition[i] <= depth && definition[i] >= present) offsets[list++] = items;
    if (repetition[i] <= depth + 1 && definition[i] > valid) items++;
  }
  offsets[lists] = items;
  return offsets;
}

/** Puts the values at the set flags, and blanks at the others. */
function spread(values: Column, flags: Uint8Array, type: DataType): Column {
  const indices = allocateIndices(flags.length);
  let used = 0;
  for (let i = 0; i < flags.length; i++) indices[i] = flags[i] ? used++ : values.length;
  if (used !== values.length) throw corrupt("the levels of a column do not match its values");
  return used === flags.length ? values : takeColumn(concatColumns([values, blankColumn(type, 1)]), indices);
}
