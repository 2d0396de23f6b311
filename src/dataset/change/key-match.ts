// Finds the rows of a table whose keys an input has. Merges and upserts share it.
import { invalidInput } from "../../base/errors.js";
import type { Column } from "../../column/column.js";
import { indicesOf as positionsOf } from "../../column/select.js";
import { valueReader } from "../../column/values.js";
import { compareValues } from "../../expr/compare.js";
import { type Value, Vector } from "../../expr/vector.js";
import type { ValueTest } from "../../indices/scalar/value-test.js";
import { describeValue, inRows } from "../../input/bad-value.js";
import { holdsBlobs } from "../../schema/blob.js";
import type { Field } from "../../schema/types.js";
import { conflict } from "../../table/operations.js";
import type { Snapshot } from "../../table/snapshot.js";
import { checkStillFits } from "../../table/write-changes.js";
import { type Check, isStrings } from "../common/check-options.js";
import { asReadBack } from "../common/stored-form.js";
import { hasScalarIndex, withIndices } from "../read/bind-filter.js";
import { NestedColumn } from "../read/nested-column.js";
import { findColumn } from "../read/projection.js";
import { pickRows, type RowFilter, type ScannedRows, scanRows } from "../read/scan-fragments.js";
import { KeyTable, matchedIn, NO_MATCH } from "./key-table.js";

/** The column, or the columns, that identify a row. */
export type KeyNames = string | readonly string[];

export const isKeyNames: Check = (value) => isStrings([value].flat());

/** More keys than this touch most pages of any index. */
const MAX_INDEXED_KEYS = 100_000;

export function keyFieldsOf(table: Snapshot, on: KeyNames | undefined, operation: string): Field[] {
  const fields = [...new Set([on ?? []].flat())].map((name) => findColumn(table.state.schema.fields, name));
  if (fields.length === 0)
    throw invalidInput(`${operation} needs the option on: the column or columns that identify a row`);
  if (fields.some(holdsBlobs)) throw invalidInput("A blob column cannot be a key");
  return fields;
}

export interface Matches {
  readonly rows: ScannedRows;
  /** For each of them, the first row of the input with its key. */
  readonly inputRows: Uint32Array;
}

export class InputKeys {
  readonly table: KeyTable;

  /** `fields` are columns of `base`, the version for which the input was read. */
  constructor(
    private readonly base: Snapshot,
    readonly fields: readonly Field[],
    columns: readonly Column[],
  ) {
    this.table = new KeyTable(
      inRows(
        (row) => row,
        () => fields.map((field, i) => asReadBack(columns[i], field)),
      ),
      fields.map(({ type }) => type),
    );
  }

  checkUnique(): void {
    const { firstRows, columns } = this.table;
    const row = firstRows.findIndex((first, own) => first !== own);
    if (row < 0) return;
    const values = this.fields
      .map(
        ({ name, type }, i) => `${name} = ${describeValue(valueReader(columns[i], type, { temporal: "string" })(row))}`,
      )
      .join(", ");
    throw invalidInput(
      firstRows[row] === NO_MATCH
        ? `Row ${row} has a null in its key: ${values}`
        : `Rows ${firstRows[row]} and ${row} have the same key: ${values}`,
    );
  }

  /** Throws unless the input still fits a later version. */
  checkFits({ state, table }: Snapshot): void {
    checkStillFits(this.base, state, true);
    if (!this.fields.every(({ id }) => state.schema.fields.some((field) => field.id === id)))
      throw conflict(table.folder.label, "one of the key's columns was dropped meanwhile");
  }

  /** The rows that match, with the key's columns and then `fields`. */
  async *matches(snapshot: Snapshot, fields: readonly Field[], signal?: AbortSignal): AsyncGenerator<Matches> {
    if (this.table.distinctCount === 0) return;
    const filter = await this.firstFilter(snapshot);
    for await (const scanned of scanRows(snapshot, { fields: [...this.fields, ...fields], filter, signal })) {
      const found = this.find(scanned);
      const matched = matchedIn(found);
      if (matched.length > 0) yield { rows: pickRows(scanned, matched), inputRows: matched.map((row) => found[row]) };
    }
  }

  /** The rows that pass `filter` and do not match, with the key's columns and then `fields`. */
  async *others(
    snapshot: Snapshot,
    fields: readonly Field[],
    filter: RowFilter | undefined,
    signal?: AbortSignal,
  ): AsyncGenerator<ScannedRows> {
    for await (const scanned of scanRows(snapshot, { fields: [...this.fields, ...fields], filter, signal })) {
      const others = positionsOf(new Uint8Array(this.find(scanned).map((row) => Number(row === NO_MATCH))));
      if (others.length > 0) yield pickRows(scanned, others);
    }
  }

  private find({ batch }: ScannedRows): Int32Array {
    return this.table.find(batch.children.slice(0, this.fields.length));
  }

  /**
   * Tests one column of the key, so that the others are read only where it matches. That is one with an index if
   * there is any, and of those the one that tells the input's rows apart best.
   */
  private async firstFilter(snapshot: Snapshot): Promise<RowFilter> {
    const mayUseIndex = this.table.length <= MAX_INDEXED_KEYS;
    const choices = await Promise.all(
      this.fields.map(async (field, i) => ({
        field,
        values: this.fields.length === 1 ? this.table : new KeyTable([this.table.columns[i]], [field.type]),
        isIndexed: mayUseIndex && (await hasScalarIndex(snapshot, [field])),
      })),
    );
    const [{ field, values, isIndexed }] = choices.sort(
      (a, b) => Number(b.isIndexed) - Number(a.isIndexed) || b.values.distinctCount - a.values.distinctCount,
    );
    const test = isAmong(values, field);
    const filter: RowFilter = { fields: [field], select: ({ children }) => test.select(children[0]) };
    const column = NestedColumn.named([field], field.name);
    return isIndexed ? withIndices(snapshot, filter, () => ({ kind: "values", column, test })) : filter;
  }
}

function isAmong(values: KeyTable, { type }: Field): ValueTest {
  const vectorOf = (column: Column): Vector => Vector.ofColumn(type, column);
  let sorted: Value[] | undefined;
  return {
    type,
    select: (column) => matchedIn(values.find([column])),
    overlaps(minColumn, maxColumn) {
      const [all, min, max] = [values.columns[0], minColumn, maxColumn].map(vectorOf);
      sorted ??= Array.from({ length: all.length }, (_, row) => all.at(row)).sort(compareValues);
      const flags = new Uint8Array(min.length);
      for (let page = 0; page < flags.length; page++) {
        const first = firstAtLeast(sorted, min.at(page));
        flags[page] = Number(first < sorted.length && compareValues(sorted[first], max.at(page)) <= 0);
      }
      return positionsOf(flags);
    },
  };
}

function firstAtLeast(sorted: readonly Value[], value: Value): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareValues(sorted[middle], value) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
