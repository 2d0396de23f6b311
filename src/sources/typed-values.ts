// Checks and conversions that Arrow and Parquet files both need.
import { allocate } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";
import { type FixedColumn, fixedColumn, type VariableColumn } from "../column/column.js";
import { firstInvalidUtf8 } from "../column/utf8.js";

/** Little-endian integers at another width: cut to their low bytes, or extended with their sign. */
export function resizeInts(column: FixedColumn, width: number): FixedColumn {
  const { length, bytes, width: from } = column;
  if (width === from) return column;
  const resized = allocate(length * width);
  const kept = Math.min(from, width);
  for (let row = 0; row < length; row++) {
    for (let i = 0; i < kept; i++) resized[row * width + i] = bytes[row * from + i];
    if (width > from && bytes[(row + 1) * from - 1] > 127) resized.fill(255, row * width + from, (row + 1) * width);
  }
  return fixedColumn(length, width, resized, column.validity);
}

/** Other engines refuse a whole table in which one string is not UTF-8. */
export function checkUtf8(column: VariableColumn): VariableColumn {
  if (firstInvalidUtf8(column) >= 0) throw corrupt("a string is not valid UTF-8");
  return column;
}
