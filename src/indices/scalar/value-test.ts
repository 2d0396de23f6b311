// What a scalar index is asked. The caller's own code judges the values, so an index cannot disagree with a scan.
import { unsupported } from "../../base/errors.js";
import type { Column } from "../../column/column.js";
import { formatType } from "../../schema/type-text.js";
import type { DataType } from "../../schema/types.js";
import type { IndexFile } from "../index-file.js";

export interface ValueTest {
  readonly type: DataType;
  /** The ascending positions of the values that pass. */
  select(values: Column): Uint32Array;
  /** The positions at which some value from `min` to `max` may pass. What it says for a null or NaN `min` is ignored. */
  overlaps(min: Column, max: Column): Uint32Array;
}

/** Gives the ids of the rows that pass, or undefined if they are so many that a scan costs less. */
export type Found = Promise<Float64Array | undefined>;

/** An index is read if at most this share of it is needed. */
export const MAX_SHARE = 0.25;

export function checkValueType(file: IndexFile, names: readonly string[], type: DataType): void {
  const [wanted, ...found] = [type, ...names.map((name) => file.field(name).type)].map((one) =>
    formatType(one).replace("large_", ""),
  );
  const other = found.find((one) => one !== wanted);
  if (other) throw unsupported(`it holds values of the type ${other}`);
}
