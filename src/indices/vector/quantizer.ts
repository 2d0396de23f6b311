// What the four ways to store a vector have in common. spec/indices.md gives their bytes.
import type { pb } from "../../base/protobuf.js";
import type { Field } from "../../schema/types.js";

export type QuantizerKind = "flat" | "sq" | "pq" | "rq";

/** The bytes of each of a quantizer's columns, for the rows of one partition, row after row. */
export type Codes = readonly Uint8Array[];

/** Fills `out` from `start` up to `end`. A distance that is surely beyond `bound` may come out as infinity. */
export type Distances = (start: number, end: number, bound: number, out: Float32Array) => void;

/** A query that was made ready once, and can then meet any partition. Under "cosine" it gives squared distances. */
export type Scorer = (centroid: Float32Array, codes: Codes) => Distances;

export interface Quantizer {
  readonly kind: QuantizerKind;
  /** The columns of the auxiliary file after the row id. */
  readonly fields: readonly Field[];
  /** How many of those a search needs. Default: all. */
  readonly searched?: number;
  /** How many candidates for each result are re-ranked, to make up for what the codes lose. */
  readonly refine: number;
  readonly byteSize: number;
  /** Its part of the index's details. */
  readonly details: pb.VectorDetails.$Properties;
  /** The metadata of a file whose codes lie row after row. `addBuffer` gives a buffer its number. */
  describe(addBuffer: (bytes: Uint8Array) => number): object;
  /** `centroidOf` gives the centroid of each vector's partition. */
  encode(vectors: Float32Array, centroidOf: (row: number) => Float32Array, pause: () => Promise<void>): Promise<Codes>;
  /** Undoes the reordering that the native engine gives the first column of a partition. */
  toRows?(stored: Uint8Array, count: number): Uint8Array;
  /** The form in which a partition is searched, if it is not the stored one. */
  prepare?(codes: Codes): Codes;
  scorer(query: Float64Array): Scorer;
}

/** From `rows` runs of `columns` bytes to `columns` runs of `rows`. */
export function transposed(bytes: Uint8Array, rows: number, columns: number): Uint8Array {
  const result = new Uint8Array(rows * columns);
  for (let row = 0, from = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) result[column * rows + row] = bytes[from++];
  return result;
}

/** Sums one entry of `table` for each byte of a code. The table has 256 entries for each of `width` bytes. */
export function sumLookups(table: Float32Array, codes: Uint8Array, start: number, width: number): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let at = start;
  let base = 0;
  for (const end = start + (width & ~3); at < end; at += 4, base += 1024) {
    a += table[base + codes[at]];
    b += table[base + 256 + codes[at + 1]];
    c += table[base + 512 + codes[at + 2]];
    d += table[base + 768 + codes[at + 3]];
  }
  for (; at < start + width; at++, base += 256) a += table[base + codes[at]];
  return a + b + c + d;
}
