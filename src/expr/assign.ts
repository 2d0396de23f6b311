// The value of an expression, stored in a column.

import { LanceError } from "../base/errors.js";
import type { Batch, Column } from "../column/column.js";
import { conformColumn } from "../input/conform.js";
import { withBlobBytes } from "../schema/blob.js";
import { isBfloat16 } from "../schema/logical-type.js";
import { formatType } from "../schema/type-text.js";
import { type DataType, type Field, FLOAT32, isBlob, listOf } from "../schema/types.js";
import type { Bound } from "./bound-expression.js";
import { cast } from "./cast.js";

/** Converts where nothing is lost. Gives a function that throws BadValue for a value which the field does not take. */
export function assignTo(field: Field, value: Bound): (batch: Batch) => Column {
  const named = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw error instanceof LanceError
        ? new LanceError(error.code, `Column "${field.name}": ${error.message}`, { cause: error })
        : error;
    }
  };
  const isBlobValue = isBlob(field.type) && (value.type.kind === "struct" || isBlob(value.type));
  const isReady = isBlobValue || formatType(value.type) === formatType(withBlobBytes(field).type);
  const converted = isReady ? value : named(() => cast(value, assignedType(field), "lossless"));
  return (batch) =>
    conformColumn(
      named(() => converted.evaluate({ batch }).column),
      converted.type,
      field,
      field.name,
    );
}

/** What a value is converted to before it is stored in the field. */
export function assignedType(field: Field): DataType {
  const { type } = withBlobBytes(field);
  return type.kind === "fixedList" && isBfloat16(type.item) ? listOf(FLOAT32) : type;
}
