// Repetition and definition levels: how a leaf column records the lists, structs and nulls above it.
//
// A page is a sequence of entries. An entry's repetition level says which lists start with it: 0 for none, 1 for the
// innermost, and the highest for a new row. Its definition level is 0 for a value, or else names the outermost layer
// that is null or empty. Definition levels are handed out from the innermost layer outwards.

import { corrupt } from "../../base/errors.js";
import { pb } from "../../base/protobuf.js";
import type { Column } from "../../column/column.js";
import { countIn, type Range } from "../../column/ranges.js";

export type LayerKind = pb.v2_1.Layer;
export const Layer = pb.v2_1.Layer;

export interface Levels {
  readonly repetition?: Uint16Array;
  readonly definition?: Uint16Array;
}

export interface Entries extends Levels {
  /** One for each entry whose definition level is at most `maxWithValue`, nulls included. */
  readonly values: Column;
}

export interface LayerLevels {
  readonly isList: boolean;
  /** 0 if nothing is null here. */
  readonly nullLevel: number;
  /** 0 if no list is empty here. */
  readonly emptyLevel: number;
  /** The highest definition level of the layers inside this one. */
  readonly maxInside: number;
  /** An entry starts a slot of this layer if its repetition level is at least this ... */
  readonly minRepetition: number;
  /** ... and its definition level is at most this. Above it, an enclosing list has no items. */
  readonly maxDefinition: number;
}

export interface Layers {
  readonly kinds: LayerKind[];
  /** Innermost first. */
  readonly levels: readonly LayerLevels[];
  readonly maxRepetition: number;
  readonly maxDefinition: number;
  readonly maxWithValue: number;
}

const TRAITS: Partial<Record<LayerKind, { isList?: true; hasNulls?: true; hasEmpties?: true }>> = {
  [Layer.VALID_ITEM]: {},
  [Layer.NULLABLE_ITEM]: { hasNulls: true },
  [Layer.VALID_LIST]: { isList: true },
  [Layer.NULLABLE_LIST]: { isList: true, hasNulls: true },
  [Layer.EMPTYABLE_LIST]: { isList: true, hasEmpties: true },
  [Layer.NULLABLE_EMPTYABLE_LIST]: { isList: true, hasNulls: true, hasEmpties: true },
};

export function describeLayers(kinds: LayerKind[]): Layers {
  if (kinds.length === 0 || kinds.length > 1000) throw corrupt(`a page has ${kinds.length} layers`);
  let repetition = 0;
  let definition = 0;
  const unbounded = kinds.map((kind) => {
    const traits = TRAITS[kind];
    if (!traits) throw corrupt(`a page has a layer of the unknown kind ${kind}`);
    const maxInside = definition;
    const nullLevel = traits.hasNulls ? ++definition : 0;
    const emptyLevel = traits.hasEmpties ? ++definition : 0;
    if (traits.isList) repetition++;
    return { isList: traits.isList ?? false, nullLevel, emptyLevel, maxInside, minRepetition: repetition };
  });
  const levels = unbounded.map((layer, i) => {
    const enclosingList = unbounded.find((outer, j) => j > i && outer.isList);
    return { maxDefinition: enclosingList?.maxInside ?? definition, ...layer };
  });
  return { kinds, levels, maxRepetition: repetition, maxDefinition: definition, maxWithValue: levels[0].maxDefinition };
}

/** Where each row starts among the entries and among the values. Both end with their total. */
export interface RowStarts {
  readonly entries: Uint32Array;
  readonly values: Uint32Array;
}

export function findRowStarts(repetition: Uint16Array, definition: Uint16Array | undefined, layers: Layers): RowStarts {
  const { maxRepetition, maxWithValue } = layers;
  let rows = 0;
  for (let i = 0; i < repetition.length; i++) if (repetition[i] === maxRepetition) rows++;
  const entries = new Uint32Array(rows + 1);
  const values = new Uint32Array(rows + 1);
  let valueCount = 0;
  for (let i = 0, row = 0; i < repetition.length; i++) {
    if (repetition[i] === maxRepetition) {
      entries[row] = i;
      values[row++] = valueCount;
    }
    if (!definition || definition[i] <= maxWithValue) valueCount++;
  }
  entries[rows] = repetition.length;
  values[rows] = valueCount;
  return { entries, values };
}

export function selectLevels(levels: Levels, ranges: readonly Range[]): Levels {
  const select = (all: Uint16Array): Uint16Array => {
    if (ranges.length === 1) return all.subarray(ranges[0].start, ranges[0].end);
    const selected = new Uint16Array(countIn(ranges));
    let count = 0;
    for (const { start, end } of ranges) for (let i = start; i < end; i++) selected[count++] = all[i];
    return selected;
  };
  const { repetition, definition } = levels;
  return { repetition: repetition && select(repetition), definition: definition && select(definition) };
}
