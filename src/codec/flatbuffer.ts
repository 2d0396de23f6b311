// Just enough of FlatBuffers to read Arrow's messages. Arrow JS trusts every count in them, so that one damaged
// byte can exhaust the memory of the process; here every position is checked.
import { checkedSlice, decodeUtf8, readUint, viewOf } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";

/** A table starts with the distance to its vtable, which lists where each field lies. Fields go by their number. */
export class FlatTable {
  private readonly vtable: Uint8Array;

  private constructor(
    private readonly bytes: Uint8Array,
    private readonly position: number,
    /** How many more tables may be opened. Damaged offsets could otherwise lead to the same ones without end. */
    private readonly budget: { tables: number },
  ) {
    if (budget.tables-- <= 0) throw corrupt("a message refers to more parts than it holds");
    const start = position - (readUint(bytes, position, 4) | 0);
    this.vtable = checkedSlice(bytes, start, readUint(bytes, start, 2));
  }

  static root(bytes: Uint8Array): FlatTable {
    return new FlatTable(bytes, readUint(bytes, 0, 4), { tables: bytes.length / 4 });
  }

  uint(field: number, width: number, fallback = 0): number {
    const position = this.positionOf(field);
    return position === undefined ? fallback : readUint(this.bytes, position, width);
  }

  table(field: number): FlatTable | undefined {
    const position = this.positionOf(field);
    return position === undefined ? undefined : this.tableAt(position);
  }

  tables(field: number): FlatTable[] {
    const { byteOffset, length } = this.vector(field, 4);
    const start = byteOffset - this.bytes.byteOffset;
    return Array.from({ length: length / 4 }, (_, i) => this.tableAt(start + 4 * i));
  }

  text(field: number): string {
    return decodeUtf8(this.vector(field, 1));
  }

  /** A vector of structs that each take `words` 64-bit integers, as one list of those integers. */
  words(field: number, words: number): number[] {
    const view = viewOf(this.vector(field, 8 * words));
    return Array.from({ length: view.byteLength / 8 }, (_, i) => Number(view.getBigUint64(8 * i, true)));
  }

  private vector(field: number, width: number): Uint8Array {
    const position = this.positionOf(field);
    if (position === undefined) return this.bytes.subarray(0, 0);
    const start = this.follow(position);
    return checkedSlice(this.bytes, start + 4, width * readUint(this.bytes, start, 4));
  }

  private tableAt(pointer: number): FlatTable {
    return new FlatTable(this.bytes, this.follow(pointer), this.budget);
  }

  private follow(pointer: number): number {
    return pointer + readUint(this.bytes, pointer, 4);
  }

  private positionOf(field: number): number | undefined {
    const entry = 4 + 2 * field;
    const offset = entry < this.vtable.length ? readUint(this.vtable, entry, 2) : 0;
    return offset === 0 ? undefined : this.position + offset;
  }
}
