// Packed structs keep the fields of each row side by side, so that one request fetches them all. No field has nulls.

import { allocate, copyRange, writeUint } from "../base/bytes.js";
import {
  allocateOffsets,
  asLayout,
  type Column,
  type FixedColumn,
  fixedColumn,
  type VariableColumn,
  variableColumn,
} from "../column/column.js";
import type { ScalarColumn } from "../column/dictionary.js";
import { isMarkedPacked } from "../schema/annotations.js";
import { type Field, isPackedStruct } from "../schema/types.js";
import { type FileVersion, LEGACY } from "./version.js";

/** The fields of a struct. A fixed-size list becomes one wide value. */
export function membersOf(column: Column): ScalarColumn[] {
  return asLayout(column, "struct").children.map((child) => {
    if (child.layout === "variable") return child;
    let items: Column = child;
    let count = 1;
    for (; items.layout === "fixedList"; items = items.items) count *= items.size;
    const { width, bytes } = asLayout(items, "fixed");
    return fixedColumn(column.length, count * width, bytes);
  });
}

/** For a struct whose fields all have a fixed width. */
export function packFields(column: Column): FixedColumn {
  const members = membersOf(column);
  const width = members.reduce((total, member) => total + asLayout(member, "fixed").width, 0);
  return fixedColumn(column.length, width, packVariableFields(members, []).bytes, column.validity);
}

/** A field of variable width comes after its length, which has `lengthWidths[field]` bytes. */
export function packVariableFields(members: readonly ScalarColumn[], lengthWidths: readonly number[]): VariableColumn {
  const { length } = members[0];
  const startOf = (member: ScalarColumn, row: number): number =>
    member.layout === "fixed" ? row * member.width : member.offsets[row];
  const size = members.reduce(
    (total, member, i) => total + startOf(member, length) - startOf(member, 0) + length * (lengthWidths[i] ?? 0),
    0,
  );
  const [offsets, bytes] = [allocateOffsets(length), allocate(size)];
  for (let row = 0, at = 0; row < length; offsets[++row] = at) {
    for (let i = 0; i < members.length; i++) {
      const [start, end] = [startOf(members[i], row), startOf(members[i], row + 1)];
      const lengthWidth = lengthWidths[i] ?? 0;
      writeUint(bytes, at, lengthWidth, end - start);
      copyRange(members[i].bytes, start, end, bytes, at + lengthWidth);
      at += lengthWidth + end - start;
    }
  }
  return variableColumn(offsets, bytes);
}

/** In 2.0 the native engine goes by the metadata when it reads, so all its spellings of "true" count there. */
export function isPackedIn(field: Field, version: FileVersion): boolean {
  if (version === "2.0") return field.type.kind === "struct" && isMarkedPacked(field);
  return version !== LEGACY && isPackedStruct(field);
}
