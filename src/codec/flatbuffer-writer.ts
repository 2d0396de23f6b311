// Just enough of FlatBuffers to write a few small messages. It spends space to keep everything aligned to 8 bytes.
import { viewOf } from "../base/bytes.js";

/** The fields of a table, by their number. A number serves for an unsigned value of any width. */
export type FlatFields = readonly (number | FlatPart | undefined)[];

/** `structs` are made of 64-bit integers. */
type FlatPart = { table: FlatFields } | { tables: FlatFields[] } | { structs: number[][] } | { ascii: string };

/** The length is a multiple of 8. */
export function encodeFlatTable(root: FlatFields): Uint8Array {
  const bytes: number[] = [];
  const pointers: [position: number, target: FlatPart][] = [];

  function put(value: number, width: number): void {
    for (let i = 0; i < width; i++) bytes.push(Math.floor(value / 256 ** i) % 256);
  }

  function align(remainder: number): number {
    while (bytes.length % 8 !== remainder) bytes.push(0);
    return bytes.length;
  }

  function putPointer(target: FlatPart, width: number): void {
    pointers.push([bytes.length, target]);
    put(0, width);
  }

  function putTable(fields: FlatFields): number {
    const vtable = align(0);
    put(4 + 2 * fields.length, 2);
    put(8 + 8 * fields.length, 2);
    for (const [i, field] of fields.entries()) put(field === undefined ? 0 : 8 + 8 * i, 2);
    const start = align(0);
    put(start - vtable, 8);
    for (const field of fields) {
      if (typeof field === "object") putPointer(field, 8);
      else put(field ?? 0, 8);
    }
    return start;
  }

  function putPart(part: FlatPart): number {
    if ("table" in part) return putTable(part.table);
    const start = align(4);
    if ("tables" in part) {
      put(part.tables.length, 4);
      for (const table of part.tables) putPointer({ table }, 4);
    } else if ("structs" in part) {
      put(part.structs.length, 4);
      for (const word of part.structs.flat()) put(word, 8);
    } else {
      put(part.ascii.length, 4);
      for (const character of `${part.ascii}\0`) put(character.charCodeAt(0), 1);
    }
    return start;
  }

  // A pointer leads forward, so each part follows the one that refers to it. The list grows as it is walked.
  putPointer({ table: root }, 4);
  const distances: [position: number, distance: number][] = [];
  for (const [position, target] of pointers) distances.push([position, putPart(target) - position]);
  align(0);
  const result = Uint8Array.from(bytes);
  for (const [position, distance] of distances) viewOf(result).setUint32(position, distance, true);
  return result;
}
