// What an engine makes of an expression, in one form for all engines.
import { type Table, tableFromIPC } from "apache-arrow";
import { LanceError } from "../../../src/base/errors.js";
import type { Column } from "../../../src/column/column.js";
import { valueReader } from "../../../src/column/values.js";
import { computedType, Vector } from "../../../src/expr/vector.js";
import { importRecordBatch } from "../../../src/input/from-arrow.js";
import { toSchema } from "../../../src/schema/arrow.js";
import { formatType } from "../../../src/schema/type-text.js";
import type { DataType } from "../../../src/schema/types.js";

export interface Outcome {
  /** "refused" is about the expression, and "failed" about the values that it met. */
  readonly status: "value" | "refused" | "failed";
  readonly type?: string;
  /** The value as JSON, or the message of the error. */
  readonly text: string;
}

export function valueOutcome(column: Column, stored: DataType): Outcome {
  const type = computedType(stored);
  const value = valueReader(Vector.of(type, [Vector.ofColumn(stored, column).at(0)]).column, type, {
    temporal: "string",
  })(0);
  const text = JSON.stringify(value, (_, part) => {
    if (typeof part === "number" || typeof part === "bigint") return String(part);
    return part instanceof Map || ArrayBuffer.isView(part) ? [...(part as Iterable<unknown>)] : part;
  });
  return { status: "value", type: formatType(type).replaceAll("large_", ""), text };
}

export function tableOutcome(table: Table): Outcome {
  const schema = toSchema(table.schema);
  const [batch] = importRecordBatch(table.batches[0], schema);
  return valueOutcome(batch.children[0], schema.fields[0].type);
}

export function peerOutcome(answer: { arrow?: string; refused?: string; failed?: string }): Outcome {
  if (answer.arrow) return tableOutcome(tableFromIPC(Buffer.from(answer.arrow, "base64")));
  return answer.refused
    ? { status: "refused", text: answer.refused }
    : { status: "failed", text: String(answer.failed) };
}

/** Any other error is a bug, and fails the test. */
export function errorOutcome(error: unknown): Outcome {
  if (!(error instanceof LanceError)) throw error;
  return { status: "failed", text: error.message };
}

/** Libraries differ in the last digit of these functions. */
const INEXACT = /^(exp|ln|log2|log10|pow|power)\(/;

export function isSameValue(expression: string, a: Outcome, b: Outcome) {
  if (a.status !== "value" || b.status !== "value") return false;
  if (a.text === b.text) return true;
  const [x, y] = [a, b].map(({ text }) => Number(JSON.parse(text)));
  return INEXACT.test(expression) && Math.abs(x - y) <= Math.abs(x) * 1e-15;
}
