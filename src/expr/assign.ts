// The value of an expression, stored in a column.

import { LanceError } from "../base/errors.js";
import type { Batch, Column } from "../column/column.js";
import { conformColumn } from "../input/conform.js";
import { withBlobBytes } from "../schema/blob.js";
import { isBfloat16 } from "../schema/logical-type.js";
import { formatType } from "../schema/type-text.js";
import { type DataType, type Field, FLOAT32, isBlob, listOf } from "../schema/types.js";
import { asOperand } from "./binder.js";
import type { Bound, Session } from "./bound-expression.js";
import { cast, LostDigits } from "./cast.js";
import { inUtc } from "./zones.js";

/**
 * Converts where nothing is lost. Gives a function that throws BadValue for a value which the field does not take.
 * `text` is the expression as it was written.
 */
export function assignTo(field: Field, given: Bound, session?: Session, text?: string): (batch: Batch) => Column {
  const value = session ? asOperand(given, session) : given;
  const named = <T>(work: () => T): T => {
    try {
      return work();
    } catch (thrown) {
      const error = thrown instanceof LostDigits ? thrown.from(text) : thrown;
      throw error instanceof LanceError
        ? new LanceError(error.code, `Column "${field.name}": ${error.message}`, { cause: error })
        : error;
    }
  };
  const isBlobValue = isBlob(field.type) && (value.type.kind === "struct" || isBlob(value.type));
  const isReady = isBlobValue || formatType(value.type) === formatType(withBlobBytes(field).type);
  const converted = isReady
    ? value
    : named(() => cast(value, assignedType(field, session), "lossless", session?.conversions));
  return (batch) =>
    conformColumn(
      named(() => converted.evaluate({ batch }).column),
      converted.type,
      field,
      field.name,
    );
}

/** What a value is converted to before it is stored in the field. */
export function assignedType(field: Field, session?: Session): DataType {
  const { type } = withBlobBytes(field);
  if (type.kind === "fixedList" && isBfloat16(type.item)) return listOf(FLOAT32);
  return session?.dialect === "spark" ? inUtc(type) : type;
}
