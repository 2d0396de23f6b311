// Keeps the vectors that no index covers in the table's cache, since each search reads all of them.
import { MiB } from "../../base/bytes.js";
import { Shelf } from "../../base/cache.js";
import { byteSizeOf, type Column } from "../../column/column.js";
import { copyColumns } from "../../column/concat.js";
import { type Field, packedWidthOf } from "../../schema/types.js";
import type { Fragment } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import type { Table } from "../../table/table.js";
import type { NestedColumn } from "../read/nested-column.js";
import { scanRows } from "../read/scan-fragments.js";

/** Up to this size they are kept at once, and above it only when a handle searches again. */
const SMALL_BYTES = 8 * MiB;
/** The rest of the cache is left to indices. */
const MAX_SHARE_OF_CACHE = 0.75;

/** All the rows of a fragment, deleted ones too, piece after piece. */
const VECTORS = new Shelf<{ pieces: Column[]; byteSize: number }>();
const searched = new WeakSet<Table>();

export function areWorthKeeping({ table }: Snapshot, fragments: readonly Fragment[], { type }: Field): boolean {
  const bytes = fragments.reduce((total, { physicalRows }) => total + physicalRows, 0) * (packedWidthOf(type) ?? 0);
  const isWanted = bytes <= SMALL_BYTES || searched.has(table);
  searched.add(table);
  return isWanted && bytes <= MAX_SHARE_OF_CACHE * table.indexCache.maxBytes;
}

export async function keptVectors(
  snapshot: Snapshot,
  fragment: Fragment,
  column: NestedColumn,
): Promise<readonly Column[]> {
  const key = `${column.leaf.id}/${fragment.files.map(({ path, fieldIds }) => `${path}:${fieldIds}`)}`;
  const { pieces } = await snapshot.table.indexCache.get(VECTORS, key, async () => {
    const whole = { ...fragment, deletionFile: undefined };
    const pieces: Column[] = [];
    // A view would keep all that was fetched with it.
    for await (const { batch } of scanRows(snapshot, { fields: [column.root], fragments: [whole] }))
      pieces.push(copyColumns([column.valuesIn(batch.children[0])]));
    return { pieces, byteSize: pieces.reduce((total, piece) => total + byteSizeOf(piece), 0) };
  });
  return pieces;
}
