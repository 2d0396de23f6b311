// What every column builder shares.
import { ByteBuffer } from "../base/bytes.js";
import type { Column } from "../column/column.js";
import { formatType } from "../schema/type-text.js";
import type { Field } from "../schema/types.js";
import { BadValue, describeValue, inParent, nullInRequired } from "./bad-value.js";

/** Gathers JavaScript values into a column. After `append` has thrown, the builder must be dropped. */
export abstract class Builder {
  length = 0;
  private nullRows: number[] = [];

  constructor(
    protected readonly field: Field,
    protected readonly path: string,
  ) {}

  /** Adds a value, or throws BadValue if storing it would change it. */
  append(value: unknown): void {
    if (value === null || value === undefined) {
      if (!this.field.nullable) throw nullInRequired(this.path);
      this.nullRows.push(this.length);
      this.pushBlank();
    } else {
      this.push(value);
    }
    this.length++;
  }

  /** Fills the place under a null parent. */
  appendBlank(): void {
    this.pushBlank();
    this.length++;
  }

  /** Hands over what was gathered, and starts afresh. */
  finish(): Column {
    let validity: Uint8Array | undefined;
    if (this.nullRows.length > 0) {
      validity = new Uint8Array(this.length).fill(1);
      for (const row of this.nullRows) validity[row] = 0;
    }
    const column = this.build(validity);
    this.length = 0;
    this.nullRows = [];
    return column;
  }

  abstract get byteSize(): number;
  protected abstract push(value: unknown): void;
  protected abstract pushBlank(): void;
  protected abstract build(validity: Uint8Array | undefined): Column;

  protected refuse(value: unknown, reason?: string): never {
    const problem = `${describeValue(value)} cannot be stored as ${formatType(this.field.type)}`;
    throw new BadValue(this.path, reason ? `${problem}: ${reason}` : problem);
  }
}

/** The ends of variable-length values, gathered one at a time. */
export class OffsetsBuilder {
  private offsets = new Int32Array(64);
  private count = 1;

  push(end: number): void {
    if (this.count === this.offsets.length) {
      const grown = new Int32Array(2 * this.count);
      grown.set(this.offsets);
      this.offsets = grown;
    }
    this.offsets[this.count++] = end;
  }

  finish(): Int32Array {
    const offsets = this.offsets.slice(0, this.count);
    this.count = 1;
    return offsets;
  }
}

/** A buffer for the next batch, which is likely to be as large as the last. */
export function nextBuffer(last: ByteBuffer): ByteBuffer {
  return new ByteBuffer(Math.min(Math.ceil(last.length * 1.1), 1 << 22));
}

/** A column of the values that `read` gives. The rows that are not live get blanks. */
export function rebuild(builder: Builder, read: (row: number) => unknown, length: number, live?: Uint8Array): Column {
  return inParent(
    () => builder.length,
    () => {
      for (let row = 0; row < length; row++) {
        if (live?.[row] === 0) builder.appendBlank();
        else builder.append(read(row));
      }
      return builder.finish();
    },
  );
}
