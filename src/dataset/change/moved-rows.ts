// Notes on the rows that a change takes out of their fragments: where they were, and which ids they had.
import { bytesOf, concatBytes, typed } from "../../base/bytes.js";
import { asLayout } from "../../column/column.js";
import { positionsIn } from "../../column/ranges.js";
import { widen } from "../../file/plain.js";
import type { Field } from "../../schema/types.js";
import type { RowSet } from "../../table/row-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import type { Lineage } from "../../table/write-changes.js";
import { CREATED_AT, ROW_ID, UPDATED_AT } from "../read/projection.js";
import type { ScannedRows } from "../read/scan-fragments.js";

export class MovedRows {
  count = 0;
  /** To be read after all other fields. None if the table has no stable row ids. */
  readonly lineageFields: readonly Field[];
  private readonly positions = new Map<number, Uint8Array[]>();
  private readonly lineages: Uint8Array[][] = [[], [], []];

  constructor(snapshot: Snapshot) {
    this.lineageFields = snapshot.hasStableRowIds ? [ROW_ID, CREATED_AT, UPDATED_AT] : [];
  }

  addPositions({ reader, ranges, batch }: ScannedRows): void {
    const pieces = this.positions.get(reader.fragment.id) ?? [];
    pieces.push(bytesOf(positionsIn(ranges)));
    this.positions.set(reader.fragment.id, pieces);
    this.count += batch.length;
  }

  addLineage({ batch }: ScannedRows): void {
    const columns = batch.children.slice(batch.children.length - this.lineageFields.length);
    for (const [i, column] of columns.entries()) this.lineages[i].push(asLayout(column, "fixed").bytes);
  }

  get rowSet(): RowSet {
    return new Map([...this.positions].map(([id, pieces]) => [id, typed(Uint32Array, concatBytes(pieces)).sort()]));
  }

  get lineage(): Lineage | undefined {
    const [ids, createdAt, updatedAt] = this.lineages.map((pieces) => widen(concatBytes(pieces), 8));
    return this.lineageFields.length > 0 ? { ids, createdAt, updatedAt } : undefined;
  }
}
