// The schema of a Parquet file as fields, each with the levels that mark its values in the leaf columns.
import type { SchemaElement, SchemaTree } from "hyparquet";
import { limitExceeded, unsupported } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { childrenOf, type DataType, type Field, makeField, valueTypeOf, withChildren } from "../../schema/types.js";
import { leafTypeOf } from "./logical-types.js";

/** Every entry of a leaf column has a repetition and a definition level. */
export interface Levels {
  /** An entry that repeats at this level or a lower one starts a new value of the field, */
  readonly repetition: number;
  /** unless it is defined to less than this, and so stands for a null or empty list further out. */
  readonly present: number;
  /** A value that is defined to less than this is null. */
  readonly valid: number;
}

export interface ParquetField {
  readonly field: Field;
  readonly levels: Levels;
  readonly element: SchemaElement;
  /** As in `childrenOf(field.type)`. A leaf has none. */
  readonly children: readonly ParquetField[];
}

/** `hints` are the types that the columns had, or should get, in Arrow. They add what Parquet cannot say. */
export function parquetFields(root: SchemaTree, hints: readonly Field[]): ParquetField[] {
  const fields = root.children.map((tree) => fieldOf(tree, { repetition: 0, present: 0, valid: 0 }));
  return withHintsByName(fields, hints);
}

/** In the order of a row group's column chunks. */
export function leavesOf(fields: readonly ParquetField[]): ParquetField[] {
  return fields.flatMap((field) => (field.children.length > 0 ? leavesOf(field.children) : [field]));
}

function fieldOf(tree: SchemaTree, outer: Levels): ParquetField {
  const { element } = tree;
  // A list takes two groups.
  if (tree.path.length > 2 * LIMITS.nestingDepth) {
    throw limitExceeded(`the schema nests deeper than ${LIMITS.nestingDepth} levels`);
  }
  if (element.repetition_type === "REPEATED") return listOf(element, outer, false, shapeOf(tree, itemLevels(outer)));
  const nullable = element.repetition_type === "OPTIONAL";
  return shapeOf(tree, nullable ? { ...outer, valid: outer.valid + 1 } : outer, nullable);
}

function itemLevels({ repetition, valid }: Levels): Levels {
  return { repetition: repetition + 1, present: valid + 1, valid: valid + 1 };
}

/** The field that a node makes, its own repetition being dealt with. */
function shapeOf(tree: SchemaTree, levels: Levels, nullable = false): ParquetField {
  const { element, children } = tree;
  if (children.length === 0) {
    if (!element.type) throw unsupported(`"${tree.path.join(".")}" is a group without columns`);
    const type = leafTypeOf(element);
    return { field: makeField(element.name, type, nullable || type.kind === "null"), levels, element, children: [] };
  }
  const annotation = element.logical_type?.type ?? element.converted_type;
  const isMap = annotation === "MAP" || annotation === "MAP_KEY_VALUE";
  const [repeated] = children;
  const wrapsRepeated = children.length === 1 && repeated.element.repetition_type === "REPEATED";
  if (!wrapsRepeated || !(isMap || annotation === "LIST")) return structOf(tree, levels, nullable);
  const inner = itemLevels(levels);
  if (isMap && repeated.children.length === 2) {
    const entry = structOf(repeated, inner, false);
    const list = listOf(element, levels, nullable, entry);
    // Some writers let keys be null, which a map cannot hold.
    if (entry.children[0].field.nullable) return list;
    const item = { ...entry.field, name: "entries" };
    return { ...list, field: { ...list.field, type: { kind: "map", item } } };
  }
  const item = isItemItself(repeated, element.name) ? shapeOf(repeated, inner) : fieldOf(repeated.children[0], inner);
  return listOf(element, levels, nullable, item);
}

/** Lists have a repeated group around the item. In those of older writers, the repeated node is the item. */
function isItemItself({ children, element }: SchemaTree, listName: string): boolean {
  if (children.length !== 1 || children[0].element.repetition_type === "REPEATED") return true;
  return element.name === "array" || element.name === `${listName}_tuple`;
}

function structOf({ element, children: trees }: SchemaTree, levels: Levels, nullable: boolean): ParquetField {
  const children = trees.map((child) => fieldOf(child, levels));
  const type: DataType = { kind: "struct", fields: children.map((child) => child.field) };
  return { field: makeField(element.name, type, nullable), levels, element, children };
}

function listOf(element: SchemaElement, levels: Levels, nullable: boolean, item: ParquetField): ParquetField {
  const type: DataType = { kind: "list", large: false, item: { ...item.field, name: "item" } };
  return { field: makeField(element.name, type, nullable), levels, element, children: [item] };
}

function withHintsByName(fields: readonly ParquetField[], hints: readonly Field[]): ParquetField[] {
  const byName = new Map(hints.map((hint) => [hint.name, hint]));
  return fields.map((field) => withHint(field, byName.get(field.field.name)));
}

/** A hint that does not suit the stored type is stale, and is passed over. */
function withHint(node: ParquetField, hint: Field | undefined): ParquetField {
  const { field, element } = node;
  if (!hint) return node;
  const hints = childrenOf(hint.type);
  const children =
    field.type.kind === "struct" && element.repetition_type !== "REPEATED"
      ? withHintsByName(node.children, hints)
      : node.children.map((child, i) => withHint(child, hints[i]));
  const childFields = childrenOf(field.type).map(({ name }, i) => ({ ...children[i].field, name }));
  const type = refine(withChildren(field.type, childFields), hint.type, element);
  return { ...node, children, field: { ...field, type, metadata: hint.metadata } };
}

function refine(stored: DataType, hint: DataType, element: SchemaElement): DataType {
  if (hint.kind === "dictionary") {
    // As in pyarrow, only strings and binaries become dictionaries again.
    const value = refine(stored, valueTypeOf(hint), element);
    return value.kind === "string" || value.kind === "binary" ? { ...hint, value } : value;
  }
  switch (stored.kind) {
    case "string":
    case "binary":
      return hint.kind === stored.kind ? hint : stored;
    case "int":
      return hint.kind === "duration" && stored.bits === 64 && stored.signed ? hint : stored;
    case "decimal":
      return hint.kind === "decimal" && hint.bits > stored.bits ? { ...stored, bits: hint.bits } : stored;
    case "timestamp":
      if (hint.kind !== "timestamp") return stored;
      if (element.type === "INT96") return hint;
      return stored.zone && hint.zone ? { ...stored, zone: hint.zone } : stored;
    case "list":
      if (hint.kind === "fixedList") return { ...hint, item: stored.item };
      return hint.kind === "list" ? { ...stored, large: hint.large } : stored;
    default:
      return stored;
  }
}
