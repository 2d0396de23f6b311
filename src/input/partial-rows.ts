// Rows that need not have all the columns of a table. A null is a value here, and only `undefined` is none.
import { blankColumn, type Column, nullColumn } from "../column/column.js";
import { concatColumns } from "../column/concat.js";
import { indicesOf, takeColumn } from "../column/select.js";
import type { Field, Schema } from "../schema/types.js";
import { isRecord } from "./bad-value.js";
import { isRecordBatch, isTable } from "./from-arrow.js";
import type { Input } from "./input.js";

const ABSENT = -1;

/** The values of one column, for the rows that have it. */
export class PartialColumn {
  constructor(
    readonly field: Field,
    private readonly values: Column,
    /** For each row, its place in `values`. */
    private readonly places: Int32Array,
  ) {}

  get isEverywhere(): boolean {
    return this.values.length === this.places.length;
  }

  get isNowhere(): boolean {
    return this.values.length === 0;
  }

  /** The values of some rows. One that lacks the column gets the value at its position in `otherwise`, or null. */
  at(rows: Uint32Array, otherwise?: Column): Column {
    const { values, places } = this;
    const own = rows.filter((row) => places[row] !== ABSENT).map((row) => places[row]);
    if (own.length === rows.length) return takeColumn(values, own);
    const others = otherwise ?? nullColumn(this.field.type, rows.length);
    if (own.length === 0) return others;
    let next = rows.length;
    const order = rows.map((row, position) => (places[row] === ABSENT ? position : next++));
    return takeColumn(concatColumns([others, takeColumn(values, own)]), order);
  }
}

/** Which rows of an input have a column. */
class Presence {
  readonly pieces: Column[];
  /** Of the rows that were seen since the last batch. */
  private flags: number[] = [];
  private readonly places: Int32Array[] = [];
  private count = 0;
  /** Whether the Arrow item that is being read has it. */
  private isInItem = false;

  constructor(private readonly field: Field) {
    this.pieces = [blankColumn(field.type, 0)];
  }

  see(item: unknown): void {
    const { name } = this.field;
    if (isTable(item) || isRecordBatch(item)) this.isInItem = item.schema.fields.some((own) => own.name === name);
    else if (isRecord(item))
      this.flags.push(Number(item[name] !== undefined && (!(name in Object.prototype) || Object.hasOwn(item, name))));
  }

  /** Gives the values that the rows of a batch really have. */
  pick(column: Column): Column {
    const flags =
      this.flags.length > 0 ? Uint8Array.from(this.flags) : new Uint8Array(column.length).fill(Number(this.isInItem));
    this.flags = [];
    this.places.push(Int32Array.from(flags, (flag) => (flag ? this.count++ : ABSENT)));
    return takeColumn(column, indicesOf(flags));
  }

  finish(): PartialColumn {
    const places = new Int32Array(this.places.reduce((total, { length }) => total + length, 0));
    this.places.reduce((start, piece) => {
      places.set(piece, start);
      return start + piece.length;
    }, 0);
    return new PartialColumn(this.field, concatColumns(this.pieces), places);
  }
}

export interface PartialRows {
  readonly length: number;
  /** One for each field of the schema. */
  readonly columns: readonly PartialColumn[];
}

/** Reads all of an input into memory. `settle` may replace the values of a column before the input goes on. */
export async function readPartialRows(
  input: Input,
  schema: Schema,
  batchSize: number,
  settle: (values: Column, field: Field) => Promise<Column>,
): Promise<PartialRows> {
  const presences = schema.fields.map((field) => new Presence(field));
  const optional = { ...schema, fields: schema.fields.map((field) => ({ ...field, nullable: true })) };
  const see = (item: unknown): void => {
    for (const presence of presences) presence.see(item);
  };
  let length = 0;
  for await (const batch of input.batches(optional, batchSize, 0, see)) {
    length += batch.length;
    for (const [i, presence] of presences.entries())
      presence.pieces.push(await settle(presence.pick(batch.children[i]), schema.fields[i]));
  }
  return { length, columns: presences.map((presence) => presence.finish()) };
}
