// Values that LanceDB's writer converts, and that lose nothing by it. The core would refuse them.
import { formatTemporal } from "../column/temporal.js";
import { isDate, isRecord } from "../input/bad-value.js";
import type { DataType, Field } from "../schema/types.js";
import type { Row } from "./schema.js";

type Coerce = (value: unknown) => unknown;

/** Only text that the number prints as again. */
function toNumber(value: unknown): unknown {
  if (isDate(value) && !Number.isNaN(value.getTime())) return value.getTime();
  return typeof value === "string" && String(Number(value)) === value ? Number(value) : value;
}

const toText: Coerce = (value) => (["number", "bigint", "boolean"].includes(typeof value) ? String(value) : value);

/** For Arrow JS, a number is milliseconds in any unit. */
const toMoment: Coerce = (value) =>
  typeof value === "number" && Number.isFinite(value)
    ? formatTemporal(BigInt(Math.trunc(value)) * 1000n + BigInt(Math.round((value % 1) * 1000)), {
        kind: "timestamp",
        unit: "us",
        zone: "UTC",
      })
    : value;

/** Undefined if there is nothing to do, as in the many numbers of a vector. */
function coercerOf(type: DataType): Coerce | undefined {
  switch (type.kind) {
    case "int":
    case "float":
      return toNumber;
    case "string":
      return type.json ? undefined : toText;
    case "date":
    case "timestamp":
      return toMoment;
    case "struct": {
      const coerce = rowCoercer(type.fields);
      return (value) => (isRow(value) ? coerce(value) : value);
    }
    case "list": {
      const coerce = type.item.type.kind === "float" ? undefined : coercerOf(type.item.type);
      return coerce && ((value) => (Array.isArray(value) ? value.map(coerce) : value));
    }
    default:
      return undefined;
  }
}

/** A plain object, or a row that a query gave. */
export function isRow(value: unknown): value is Row {
  return (
    isRecord(value) ||
    (typeof value === "object" && value !== null && Object.prototype.toString.call(value) === "[object Row]")
  );
}

/** A key whose value is undefined counts as absent, so it need not be a column. */
export function rowCoercer(fields: readonly Field[]): (row: Row) => Row {
  const coercers = fields.flatMap(({ name, type }) => {
    const coerce = coercerOf(type);
    return coerce ? [[name, coerce] as const] : [];
  });
  return (row) => {
    const copy = { ...row };
    for (const name in copy) if (copy[name] === undefined) delete copy[name];
    for (const [name, coerce] of coercers) if (Object.hasOwn(copy, name)) copy[name] = coerce(copy[name]);
    return copy;
  };
}
