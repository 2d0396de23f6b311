// Putting a nested column together from parts that each hold some of its fields.
import { corrupt } from "../base/errors.js";
import { type Field, storedChildrenOf } from "../schema/types.js";
import { asLayout, type Column, fixedListColumn, listColumn, nullColumn, structColumn } from "./column.js";
import { usedItems, zeroBased } from "./concat.js";

/** Values of a field from which nested fields may have been left out. Fields are matched by id. */
export interface ColumnPart {
  readonly field: Field;
  readonly column: Column;
}

/** A field that no part holds is null. */
export function mergeParts(field: Field, parts: readonly ColumnPart[], length: number): Column {
  if (parts.some((part) => part.column.length !== length)) {
    throw corrupt(`the stored columns of "${field.name}" differ in length`);
  }
  if (parts.length === 0) return nullColumn(field.type, length);
  const first = parts[0].column;
  const children = storedChildrenOf(field.type);
  if (children.length === 0 || (parts.length === 1 && parts[0].field === field)) return first;

  const mergeChild = (child: Field, childLength: number): Column => {
    const childParts = parts.flatMap((part) => {
      const held = storedChildrenOf(part.field.type);
      const place = held.findIndex(({ id }) => id === child.id);
      return place < 0 ? [] : [{ field: held[place], column: childAt(part.column, place) }];
    });
    return mergeParts(child, childParts, childLength);
  };
  const validity = validInAny(parts.map((part) => part.column.validity));
  if (first.layout === "list") {
    const offsets = zeroBased(first.offsets);
    return listColumn(offsets, mergeChild(children[0], offsets[length]), validity);
  }
  if (first.layout === "fixedList") {
    return fixedListColumn(length, first.size, mergeChild(children[0], length * first.size), validity);
  }
  return structColumn(
    length,
    children.map((child) => mergeChild(child, length)),
    validity,
  );
}

function childAt(column: Column, place: number): Column {
  if (column.layout === "list") return usedItems(column);
  return column.layout === "fixedList" ? column.items : asLayout(column, "struct").children[place];
}

/** Fields that were added to a struct later may call it null where the older ones do not. */
function validInAny(validities: readonly (Uint8Array | undefined)[]): Uint8Array | undefined {
  return validities.reduce((a, b) => a && b && a.map((valid, i) => valid | b[i]));
}
