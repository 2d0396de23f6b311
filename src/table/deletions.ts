// Deletion files: the positions of a fragment's deleted rows, as an Arrow file of one column or as a Roaring bitmap.

import { bytesOf } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";
import { fromBigInt, pb, toBigInt } from "../base/protobuf.js";
import { decodeRoaring, encodeRoaring } from "../codec/roaring.js";
import { inFile } from "../file/stored-file.js";
import type { Folder } from "../store/folder.js";
import { encodeArrowPositions, readArrowPositions } from "./deletions-arrow.js";
import type { DeletionFile } from "./fragment.js";

const { ARROW, ROARING } = pb.DeletionFile.Kind;
/** Up to this many rows, the native engine writes an Arrow file. */
const MAX_ARROW_ROWS = 5000;

export function deletionPath(fragmentId: number, { kind, readVersion, id }: DeletionFile): string {
  return `_deletions/${fragmentId}-${readVersion}-${toBigInt(id)}.${kind === ARROW ? "arrow" : "bin"}`;
}

/** Ascending, and all below `physicalRows`. */
export function readDeletions(
  folder: Folder,
  fragmentId: number,
  file: DeletionFile,
  physicalRows: number,
): Promise<Uint32Array> {
  const path = deletionPath(fragmentId, file);
  return inFile(folder, path, async () => {
    const bytes = await folder.remember(path, async () => bytesOf((await folder.readExisting(path)).bytes));
    const stored = file.kind === ARROW ? readArrowPositions(bytes).sort() : decodeRoaring(bytes, physicalRows);
    const rows = stored.filter((row, i) => i === 0 || row !== stored[i - 1]);
    if ((rows.at(-1) ?? -1) >= physicalRows) throw corrupt(`it deletes row ${rows.at(-1)} of only ${physicalRows}`);
    if (file.deletedRows > 0 && file.deletedRows !== rows.length) {
      throw corrupt(`it deletes ${rows.length} rows, but should delete ${file.deletedRows}`);
    }
    return rows;
  });
}

export function encodeDeletions(
  ascending: Uint32Array,
  readVersion: number,
): { file: DeletionFile; bytes: Uint8Array } {
  const kind = ascending.length > MAX_ARROW_ROWS ? ROARING : ARROW;
  const [id] = crypto.getRandomValues(new BigUint64Array(1));
  const file = { kind, readVersion, id: fromBigInt(id), deletedRows: ascending.length };
  return { file, bytes: kind === ROARING ? encodeRoaring(ascending) : encodeArrowPositions(ascending) };
}

/** The position in its fragment of the live row that has `liveRow` live rows before it. */
export function physicalRow(deleted: Uint32Array, liveRow: number): number {
  let [low, high] = [0, deleted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (deleted[middle] - middle <= liveRow) low = middle + 1;
    else high = middle;
  }
  return liveRow + low;
}
