// From the entries of one leaf to a nested column. The inverse of shred.ts.

import { corrupt } from "../../base/errors.js";
import {
  allocateOffsets,
  type Column,
  fixedListColumn,
  listColumn,
  structColumn,
  withValidity,
} from "../../column/column.js";
import type { Entries, LayerLevels, Layers, Levels } from "./layers.js";
import type { LeafPath } from "./leaf-path.js";

/** A column of type `path.root`. */
export function assemble({ fields }: LeafPath, layers: Layers, entries: Entries): Column {
  if (layers.levels.length !== fields.length) {
    throw corrupt(`a page has ${layers.levels.length} layers for a field that is ${fields.length} deep`);
  }
  let column = entries.values;
  // A fixed-size list, and all above it, repeats its level for each of its items.
  let stride = 1;
  for (const [depth, layer] of layers.levels.entries()) {
    const { type } = fields[fields.length - 1 - depth];
    if (layer.isList !== (depth > 0 && (type.kind === "list" || type.kind === "map"))) {
      throw corrupt("the layers of a page do not match the lists of its field");
    }
    if (layer.isList) {
      column = listColumn(listOffsets(entries, layer, column.length), column);
    } else if (depth > 0 && type.kind === "fixedList") {
      if (column.length % type.size !== 0) throw corrupt("a page ends inside a fixed-size list");
      column = fixedListColumn(column.length / type.size, type.size, column);
      stride *= type.size;
    } else if (depth > 0) column = structColumn(column.length, [column]);
    if (layer.nullLevel > 0) column = withValidity(column, validityOf(entries, layer, column.length, stride));
  }
  return column;
}

function listOffsets({ repetition, definition }: Levels, layer: LayerLevels, itemCount: number): Int32Array {
  if (!repetition) throw corrupt("a page of lists has no repetition levels");
  const { minRepetition, maxDefinition, maxInside } = layer;
  const offsets = allocateOffsets(repetition.length);
  let lists = 0;
  let items = 0;
  for (let i = 0; i < repetition.length; i++) {
    const level = definition ? definition[i] : 0;
    if (repetition[i] >= minRepetition && level <= maxDefinition) offsets[lists++] = items;
    if (repetition[i] >= minRepetition - 1 && level <= maxInside) items++;
  }
  if (items !== itemCount) throw corrupt(`levels call for ${items} items, but a page has ${itemCount}`);
  offsets[lists] = items;
  return offsets.slice(0, lists + 1);
}

function validityOf(levels: Levels, layer: LayerLevels, length: number, stride: number): Uint8Array | undefined {
  const { repetition, definition } = levels;
  if (!definition) return undefined;
  const { minRepetition, maxDefinition, maxInside, emptyLevel } = layer;
  const validity = new Uint8Array(length);
  let slots = 0;
  for (let i = 0; i < definition.length; i += stride) {
    const level = definition[i];
    if (repetition && (repetition[i] < minRepetition || level > maxDefinition)) continue;
    validity[slots++] = level <= maxInside || level === emptyLevel ? 1 : 0;
  }
  if (slots !== length) throw corrupt(`a page has levels for ${slots} values, but ${length} values`);
  return validity.includes(0) ? validity : undefined;
}
