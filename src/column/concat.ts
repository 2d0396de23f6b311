// Joining columns of one type, end to end.

import { allocate, checkBufferSize, concatBytes, EMPTY_BYTES, totalLength } from "../base/bytes.js";
import type { Field } from "../schema/types.js";
import {
  allocateOffsets,
  asLayout,
  type Batch,
  blankBatch,
  blobColumn,
  type Column,
  fixedColumn,
  fixedListColumn,
  type ListColumn,
  listColumn,
  structColumn,
  type VariableColumn,
  variableColumn,
} from "./column.js";
import { sliceColumn } from "./select.js";

/** Joins one or more columns. The result may share their memory. */
export function concatColumns<C extends Column>(pieces: readonly C[]): C {
  return pieces.length === 1 ? pieces[0] : joinColumns(pieces, viewOrCopy);
}

/** Joins one or more columns in fresh memory that holds nothing else. */
export function copyColumns<C extends Column>(pieces: readonly C[]): C {
  return joinColumns(pieces, (bytes) => concatBytes([...bytes, EMPTY_BYTES]));
}

type JoinBytes = (pieces: Uint8Array[]) => Uint8Array;

function joinColumns<C extends Column>(pieces: readonly C[], joinBytes: JoinBytes): C;
function joinColumns(pieces: readonly Column[], joinBytes: JoinBytes): Column {
  const [first] = pieces;
  const length = totalLength(pieces);
  const validity = joinValidity(pieces, length);
  switch (first.layout) {
    case "fixed":
      return fixedColumn(
        length,
        first.width,
        joinBytes(pieces.map((piece) => asLayout(piece, "fixed").bytes)),
        validity,
      );
    case "variable": {
      const columns = pieces.map((piece) => asLayout(piece, "variable"));
      return variableColumn(joinOffsets(columns, length), joinBytes(columns.map(usedBytes)), validity);
    }
    case "list": {
      const lists = pieces.map((piece) => asLayout(piece, "list"));
      return listColumn(joinOffsets(lists, length), joinColumns(lists.map(usedItems), joinBytes), validity);
    }
    case "fixedList": {
      const items = joinColumns(
        pieces.map((piece) => asLayout(piece, "fixedList").items),
        joinBytes,
      );
      return fixedListColumn(length, first.size, items, validity);
    }
    case "struct": {
      const structs = pieces.map((piece) => asLayout(piece, "struct"));
      const children = first.children.map((_, i) =>
        joinColumns(
          structs.map((struct) => struct.children[i]),
          joinBytes,
        ),
      );
      return structColumn(length, children, validity);
    }
    case "blob": {
      const sources = pieces.flatMap((piece) => asLayout(piece, "blob").sources);
      return blobColumn(
        sources.map((source) => (source instanceof Uint8Array ? source.slice() : source)),
        validity,
      );
    }
  }
}

export function usedBytes({ bytes, offsets, length }: VariableColumn): Uint8Array {
  return bytes.subarray(offsets[0], offsets[length]);
}

export function usedItems({ items, offsets, length }: ListColumn): Column {
  return sliceColumn(items, offsets[0], offsets[length]);
}

/** Offsets that start at 0, to go with `usedBytes` or `usedItems`. */
export function zeroBased(offsets: Int32Array): Int32Array {
  return offsets[0] === 0 ? offsets : joinOffsets([{ offsets }], offsets.length - 1);
}

/** Zero-based offsets as 32-bit or 64-bit integers. */
export function offsetWords(offsets: Int32Array, large: boolean): Int32Array {
  if (!large) return zeroBased(offsets);
  const halves = new Int32Array(2 * offsets.length);
  for (let i = 0; i < offsets.length; i++) halves[2 * i] = offsets[i] - offsets[0];
  return halves;
}

/** Slices of one large input lie end to end already. */
function viewOrCopy(pieces: Uint8Array[]): Uint8Array {
  const [{ buffer, byteOffset }] = pieces;
  let end = byteOffset;
  for (const piece of pieces) {
    if (piece.buffer !== buffer || piece.byteOffset !== end) return concatBytes(pieces);
    end += piece.length;
  }
  return new Uint8Array(buffer, byteOffset, end - byteOffset);
}

function joinValidity(pieces: readonly Column[], length: number): Uint8Array | undefined {
  if (pieces.every((piece) => !piece.validity)) return undefined;
  const joined = allocate(length);
  let position = 0;
  for (const { validity, length } of pieces) {
    if (validity) joined.set(validity, position);
    else joined.fill(1, position, position + length);
    position += length;
  }
  return joined;
}

function joinOffsets(pieces: readonly { offsets: Int32Array }[], length: number): Int32Array {
  const joined = allocateOffsets(length);
  let row = 0;
  let total = 0;
  for (const { offsets } of pieces) {
    const shift = total - offsets[0];
    for (let i = 1; i < offsets.length; i++) joined[++row] = offsets[i] + shift;
    total = offsets[offsets.length - 1] + shift;
  }
  checkBufferSize(total);
  return joined;
}

/** Joins any number of batches. */
export function concatBatches(fields: readonly Field[], batches: readonly Batch[]): Batch {
  return batches.length > 0 ? concatColumns(batches) : blankBatch(fields, 0);
}
