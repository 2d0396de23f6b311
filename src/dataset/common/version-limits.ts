// What each file version cannot hold. The native engine changes such values silently; we refuse them.

import { lastAtOrBelow } from "../../base/binary-search.js";
import { unsupported } from "../../base/errors.js";
import { bothValid, type Column, repeatValidity } from "../../column/column.js";
import { usedItems, zeroBased } from "../../column/concat.js";
import { isPackedIn } from "../../file/packed-struct.js";
import { describeVersion, type FileVersion, LEGACY } from "../../file/version.js";
import { BadValue, childPath, inParent } from "../../input/bad-value.js";
import { holdsBlobs } from "../../schema/blob.js";
import { formatType } from "../../schema/type-text.js";
import {
  childrenOf,
  type Field,
  flattenFields,
  innermostType,
  isBlob,
  isJson,
  isPackedStruct,
  packedWidthOf,
  valueTypeOf,
  withChildren,
} from "../../schema/types.js";

/** From a LEGACY file, the native engine reads only lists whose items are nullable and called "item". */
export function withLegacyLists(field: Field): Field {
  const { type } = field;
  const children = childrenOf(type).map(withLegacyLists);
  const items = type.kind === "list" ? [{ ...children[0], name: "item", nullable: true }] : children;
  return { ...field, type: withChildren(type, items) };
}

export function checkTypesFit(fields: readonly Field[], version: FileVersion, parent = ""): void {
  for (const field of fields) {
    const path = childPath(parent, field.name);
    const problem = isPackedIn(field, version) ? packingProblem(field) : undefined;
    if (problem) throw unsupported(`Column "${path}" cannot be a packed struct: ${problem}`);
    const [needed, what] = firstVersionFor(field, version);
    if (version < needed) {
      throw unsupported(
        `Column "${path}" is ${what}, which file format ${describeVersion(version)} cannot hold. Use ${needed} or later`,
      );
    }
    checkTypesFit(childrenOf(field.type), version, path);
  }
}

function firstVersionFor(field: Field, asked: FileVersion): [FileVersion, string] {
  const { type } = field;
  const name = formatType(type);
  if (isBlob(type)) return ["2.0", "a blob column"];
  if (type.kind === "list" && holdsBlobs(type.item)) return ["2.2", "a list of blobs"];
  if (type.kind === "map" || (type.kind === "fixedList" && type.item.type.kind === "struct")) return ["2.2", name];
  if (type.kind === "dictionary" && !["string", "binary", "int"].includes(type.value.kind)) return ["2.0", name];
  if (type.kind === "list" && (type.item.metadata.size > 0 || isJson(type.item.type)))
    return ["2.0", "a list whose items have metadata"];
  if (type.kind === "struct" && type.fields.length === 0) return ["2.0", "a struct without fields"];
  if (isPackedIn(field, asked) && childrenOf(type).some((child) => !packedWidthOf(child.type))) {
    return ["2.2", "a packed struct with strings or binaries"];
  }
  if (asked === "2.1" && isPackedStruct(field) && childrenOf(type).some((child) => child.type.kind === "fixedList")) {
    return ["2.2", "a packed struct with vectors"];
  }
  return [LEGACY, name];
}

function packingProblem(field: Field): string | undefined {
  const members = childrenOf(field.type);
  const misfit = members.find(({ type }) => {
    if (type.kind === "string" || type.kind === "binary") return isBlob(type);
    return !packedWidthOf(type) || type.kind === "dictionary" || innermostType(type).kind === "bool";
  });
  return misfit
    ? `its field "${misfit.name}" is ${formatType(misfit.type)}`
    : members.length === 0
      ? "it has no fields"
      : undefined;
}

interface Place {
  readonly path: string;
  /** Marks the rows whose parents are not null. */
  readonly present?: Uint8Array;
  readonly isPacked?: boolean;
}

/** Throws BadValue for the first value of the column that would not come back as it is. */
export function checkValuesFit(
  column: Column,
  field: Field,
  version: FileVersion,
  place: Place = { path: field.name },
): void {
  const { type } = field;
  const { path, present } = place;
  const refuse = (row: number, what: string, needed: FileVersion): void => {
    if (row < 0) return;
    throw new BadValue(
      path,
      `file format ${describeVersion(version)} cannot hold ${what}. Use ${needed} or later`,
      row,
    );
  };
  const firstNull = (): number => column.validity?.findIndex((valid, row) => !valid && present?.[row] !== 0) ?? -1;
  if (column.layout === "blob") {
    const firstReference =
      type.kind === "binary"
        ? column.sources.findIndex((source, row) => "uri" in source && column.validity?.[row] !== 0)
        : -1;
    refuse(firstReference, "a reference to an external blob", "2.2");
    return;
  }
  if (place.isPacked && firstNull() >= 0) {
    throw new BadValue(
      path,
      "a field of a packed struct cannot be null. Remove the struct's metadata that packs it",
      firstNull(),
    );
  }
  if (type.kind === "struct" && version < "2.1") refuse(firstNull(), "a null struct", "2.1");
  if (version === LEGACY && type.kind !== "null") {
    // A nullable string is stored as null exactly when it is empty, and a dictionary's values are always nullable.
    if (column.layout !== "variable" || type.kind === "dictionary")
      refuse(firstNull(), `a null ${formatType(type)}`, "2.0");
    if (column.layout === "variable" && (field.nullable || type.kind === "dictionary")) {
      const { offsets, validity } = column;
      const firstEmpty = offsets.findIndex((start, row) => offsets[row + 1] === start && validity?.[row] !== 0);
      refuse(firstEmpty, `an empty ${valueTypeOf(type).kind} where it would read back as null`, "2.0");
    }
  }
  if (version >= "2.1" && !place.isPacked && !flattenFields([field]).some(isPackedStruct) && !holdsBlobs(field)) return;

  const live = bothValid(column.validity, present);
  const isPacked = place.isPacked || isPackedIn(field, version);
  for (const [i, child] of childrenOf(type).entries()) {
    if (column.layout === "struct") {
      checkValuesFit(column.children[i], child, version, {
        path: childPath(path, child.name),
        present: live,
        isPacked,
      });
    } else if (column.layout === "fixedList") {
      const inside = { path: `${path}[]`, present: repeatValidity(live, column.size), isPacked };
      inParent(
        (item) => Math.floor(item / column.size),
        () => checkValuesFit(column.items, child, version, inside),
      );
    } else if (column.layout === "list") {
      inParent(
        (item) => lastAtOrBelow(zeroBased(column.offsets), item),
        () => checkValuesFit(usedItems(column), child, version, { path: `${path}[]` }),
      );
    }
  }
}
