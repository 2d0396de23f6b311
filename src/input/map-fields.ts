// Replacing the values of some fields, however deep in a column they lie.

import { lastAtOrBelow } from "../base/binary-search.js";
import {
  asLayout,
  bothValid,
  type Column,
  fixedListColumn,
  listColumn,
  repeatValidity,
  structColumn,
} from "../column/column.js";
import { usedItems, zeroBased } from "../column/concat.js";
import { type Field, flattenFields, storedChildrenOf } from "../schema/types.js";
import { childPath, inParent } from "./bad-value.js";

export interface FieldPlace {
  readonly field: Field;
  readonly path: string;
  /** Marks the rows in which neither the field nor a parent is null. */
  readonly live: Uint8Array | undefined;
}

/** Like `mapFields`, for a change that must wait. The fields are changed one after another. */
export async function mapFieldsInTurn(
  column: Column,
  field: Field,
  matches: (field: Field) => boolean,
  change: (column: Column, place: FieldPlace) => Promise<Column>,
): Promise<Column> {
  const found: [Column, FieldPlace][] = [];
  mapFields(column, field, matches, (...match) => {
    found.push(match);
    return match[0];
  });
  const changed: Column[] = [];
  for (const match of found) changed.push(await change(...match));
  let next = 0;
  return mapFields(column, field, matches, () => changed[next++]);
}

/** `change` keeps the number of rows. A BadValue that it throws comes out with its row in `column`. */
export function mapFields(
  column: Column,
  field: Field,
  matches: (field: Field) => boolean,
  change: (column: Column, place: FieldPlace) => Column,
  path = field.name,
  present?: Uint8Array,
): Column {
  const children = storedChildrenOf(field.type);
  if (!matches(field) && !flattenFields(children).some(matches)) return column;
  const { length, validity } = column;
  const live = bothValid(validity, present);
  if (matches(field)) return change(column, { field, path, live });
  const mapItems = (items: Column, parentOf: (item: number) => number, itemsPresent?: Uint8Array): Column =>
    inParent(parentOf, () => mapFields(items, children[0], matches, change, `${path}[]`, itemsPresent));
  if (column.layout === "list") {
    const offsets = zeroBased(column.offsets);
    return listColumn(
      offsets,
      mapItems(usedItems(column), (item) => lastAtOrBelow(offsets, item)),
      validity,
    );
  }
  if (column.layout === "fixedList") {
    const { size, items } = column;
    return fixedListColumn(
      length,
      size,
      mapItems(items, (item) => Math.floor(item / size), repeatValidity(live, size)),
      validity,
    );
  }
  const mapped = asLayout(column, "struct").children.map((child, i) =>
    mapFields(child, children[i], matches, change, childPath(path, children[i].name), live),
  );
  return structColumn(length, mapped, validity);
}
