// Runs a merge: pairs the rows of a table with those of a source by their keys, and lets clauses say what becomes of each.
import { hasCode } from "../../base/errors.js";
import { type Batch, structColumn } from "../../column/column.js";
import { indicesOf } from "../../column/select.js";
import { inRows } from "../../input/bad-value.js";
import { type Field, flattenFields } from "../../schema/types.js";
import type { Change } from "../../table/commit.js";
import type { NewFiles } from "../../table/new-files.js";
import { Outdated } from "../../table/operations.js";
import { rowChange } from "../../table/row-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import { freshLineage, type Lineage } from "../../table/write-changes.js";
import { storedFormOf } from "../common/stored-form.js";
import { pickRows, type RowFilter, type ScannedRows } from "../read/scan-fragments.js";
import { FragmentWriter } from "../write/fragment-writer.js";
import { commitPlanInTurn, latestOf } from "../write/redo.js";
import type { FileOptions } from "../write/write-options.js";
import type { InputKeys } from "./key-match.js";
import { MovedRows } from "./moved-rows.js";

/** Rows of the table beside rows of the source. A side that has no match has no columns, or no rows. */
export interface Pairs {
  readonly length: number;
  /** Has the columns that the clauses read. */
  readonly target: Batch;
  readonly sourceRows: Uint32Array;
}

export interface Clause {
  /** The ascending positions of the pairs that it takes. Default: all that no earlier clause took. */
  readonly select?: (pairs: Pairs) => Uint32Array;
  /** Whole rows of the table, to stand for the pairs. Without it, their rows are deleted. */
  readonly rowsFor?: (pairs: Pairs) => Batch;
}

export interface Clauses {
  /** The columns of the table that they need. */
  readonly reads: readonly Field[];
  readonly list: readonly Clause[];
}

/** A merge as it applies to one version. */
export interface MergePlan {
  readonly matched: Clauses;
  readonly notMatched: readonly Clause[];
  /** `filter` leaves out rows that none of the clauses would take. */
  readonly notMatchedBySource: Clauses & { readonly filter?: RowFilter };
  /** The columns to which an update may give other values. */
  readonly changed: readonly Field[];
}

const INSERT_BATCH_ROWS = 8192;
const NO_ROWS = new Uint32Array(0);

class Merge {
  private readonly changes = { inserted: 0, updated: 0, deleted: 0 };
  private readonly moved: MovedRows;

  constructor(
    private readonly table: Snapshot,
    private readonly keys: InputKeys,
    private readonly plan: MergePlan,
    private readonly writer: FragmentWriter,
  ) {
    this.moved = new MovedRows(table);
  }

  async run(signal: AbortSignal | undefined): Promise<void> {
    const { table, keys, moved } = this;
    const { matched, notMatched, notMatchedBySource: bySource } = this.plan;
    const { firstRows } = keys.table;
    const isMatched = new Uint8Array(firstRows.length);
    if (matched.list.length + notMatched.length > 0) {
      for await (const { rows, inputRows } of keys.matches(table, [...matched.reads, ...moved.lineageFields], signal)) {
        for (const row of inputRows) isMatched[row] = 1;
        await this.change(matched, rows, inputRows);
      }
    }
    if (bySource.list.length > 0) {
      for await (const rows of keys.others(table, [...bySource.reads, ...moved.lineageFields], bySource.filter, signal))
        await this.change(bySource, rows, NO_ROWS);
    }
    const unmatched = indicesOf(isMatched.map((_, row) => (isMatched[firstRows[row]] ? 0 : 1)));
    for (let start = 0; start < unmatched.length; start += INSERT_BATCH_ROWS)
      await this.insert(unmatched.subarray(start, start + INSERT_BATCH_ROWS));
  }

  /** Undefined if no row changes. */
  async finish(files: NewFiles): Promise<Change | undefined> {
    const { changes, moved } = this;
    if (changes.inserted + moved.count === 0) return undefined;
    const rows = { ...(await this.writer.finish()), lineage: this.lineage() };
    const fieldIds = flattenFields(this.plan.changed).map(({ id }) => id);
    const replacement = rows.fragments.length > 0 ? { rows, fieldIds } : undefined;
    return rowChange(this.table, { removed: moved.rowSet, replacement, changes, outdatedBy: "any rows" }, files);
  }

  private async change({ list, reads }: Clauses, scanned: ScannedRows, sourceRows: Uint32Array): Promise<void> {
    const pairsAt = (positions: Uint32Array): Pairs => {
      const { length, children } = pickRows(scanned, positions).batch;
      const start = this.keys.fields.length;
      return {
        length,
        target: structColumn(length, children.slice(start, start + reads.length)),
        sourceRows: sourceRows.length > 0 ? positions.map((position) => sourceRows[position]) : NO_ROWS,
      };
    };
    for (const [{ rowsFor }, positions] of dealOut(list, scanned.batch.length, pairsAt)) {
      const rows = pickRows(scanned, positions);
      this.moved.addPositions(rows);
      this.changes[rowsFor ? "updated" : "deleted"] += positions.length;
      if (!rowsFor) continue;
      this.moved.addLineage(rows);
      await this.write(rowsFor, pairsAt(positions));
    }
  }

  private async insert(sourceRows: Uint32Array): Promise<void> {
    const pairsAt = (positions: Uint32Array): Pairs => ({
      length: positions.length,
      target: structColumn(positions.length, []),
      sourceRows: positions.map((position) => sourceRows[position]),
    });
    for (const [{ rowsFor }, positions] of dealOut(this.plan.notMatched, sourceRows.length, pairsAt)) {
      if (!rowsFor) continue;
      this.changes.inserted += positions.length;
      await this.write(rowsFor, pairsAt(positions));
    }
  }

  /** A bad value is reported at its row of the source. */
  private write(rowsFor: (pairs: Pairs) => Batch, pairs: Pairs): Promise<void> {
    const stored = inRows(
      (position) => pairs.sourceRows[position] ?? position,
      () => storedFormOf(rowsFor(pairs), this.table.state),
    );
    return this.writer.writeStored(stored);
  }

  /** The updated rows were written first, and keep their ids. */
  private lineage(): Lineage | undefined {
    const old = this.moved.lineage;
    if (!old) return undefined;
    const lineage = freshLineage(this.changes.updated + this.changes.inserted);
    lineage.ids.set(old.ids);
    lineage.createdAt.set(old.createdAt);
    return lineage;
  }
}

/** Gives each of `count` pairs to the first clause that takes it. */
function* dealOut(
  clauses: readonly Clause[],
  count: number,
  pairsAt: (positions: Uint32Array) => Pairs,
): Generator<[Clause, Uint32Array]> {
  const isLeft = new Uint8Array(count).fill(1);
  for (const clause of clauses) {
    const left = indicesOf(isLeft);
    if (left.length === 0) return;
    const taken = clause.select?.(pairsAt(left)).map((position) => left[position]) ?? left;
    for (const position of taken) isLeft[position] = 0;
    if (taken.length > 0) yield [clause, taken];
  }
}

/** The whole merge is worked out again whenever another writer has changed any row. */
export function runMerge(
  base: Snapshot,
  keys: InputKeys,
  planFor: (table: Snapshot) => MergePlan,
  options: FileOptions,
): Promise<Snapshot> {
  return commitPlanInTurn(base, options, async (current, files) => {
    keys.checkFits(current);
    const merge = new Merge(current, keys, planFor(current), await FragmentWriter.replacing(current, files, options));
    // No commit finds out that `base` is old if there is nothing to do, or if a row is refused that would now match.
    const checkIsRecent = async (): Promise<void> => {
      if (current === base && (await latestOf(base, options.signal)).version !== base.version) throw new Outdated();
    };
    try {
      await merge.run(options.signal);
    } catch (error) {
      if (hasCode(error, "INVALID_INPUT")) await checkIsRecent();
      throw error;
    }
    const change = await merge.finish(files);
    if (!change) await checkIsRecent();
    return change;
  });
}
