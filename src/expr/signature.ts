// Defines a function by the kinds of its arguments and a plain JavaScript implementation.
import { BINARY, type DataType, FLOAT64, INT64, STRING } from "../schema/types.js";
import { type Bound, type Definition, expectCount, rowWise, wrongTypes } from "./bound-expression.js";
import { cast, isMoment, isNumber } from "./cast.js";
import { asBytes, asExact, type Value } from "./vector.js";
import { clockAt, zoneOf } from "./zones.js";

interface Kinds {
  text: string;
  int: number;
  float: number;
  bytes: Uint8Array;
  /** From a date, a timestamp or ISO text: milliseconds since the clocks of its zone showed 1970. */
  moment: number;
}

const KINDS: {
  [Kind in keyof Kinds]: { type: DataType; takes(type: DataType): boolean; read(value: Value): Kinds[Kind] };
} = {
  text: { type: STRING, takes: ({ kind }) => kind === "string", read: String },
  int: { type: INT64, takes: ({ kind }) => kind === "int", read: Number },
  float: { type: FLOAT64, takes: isNumber, read: Number },
  bytes: { type: BINARY, takes: ({ kind }) => ["binary", "fixedBinary", "string"].includes(kind), read: asBytes },
  moment: {
    type: { kind: "timestamp", unit: "ms" },
    takes: (type) => isMoment(type) || type.kind === "string",
    read: Number,
  },
};

/** The last `optional` arguments may be left out. A null argument makes the result null. */
export function signature<const List extends readonly (keyof Kinds)[]>(
  kinds: List,
  result: DataType,
  compute: (...args: { -readonly [Place in keyof List]: Kinds[List[Place]] }) => Value,
  optional = 0,
): Definition {
  return (given) => {
    expectCount(given, kinds.length - optional, kinds.length);
    const args = given.map((argument, i) => coerce(argument, kinds[i]));
    // TypeScript cannot follow a tuple through `map`. Each value is read as the kind in its place.
    return rowWise(result, args, (values) =>
      Reflect.apply(
        compute,
        undefined,
        values.map((value, i) => KINDS[kinds[i]].read(value)),
      ),
    );
  };
}

export function coerce(argument: Bound, kind: keyof Kinds): Bound {
  if (argument.type.kind !== "null" && !KINDS[kind].takes(argument.type)) throw wrongTypes(argument);
  return cast(kind === "moment" ? onClock(argument) : argument, KINDS[kind].type, "explicit");
}

/** A timestamp as what the clocks of its zone show. */
export function onClock(moment: Bound): Bound {
  const { type } = moment;
  const zone = zoneOf(type);
  if (!zone || type.kind !== "timestamp") return moment;
  return rowWise({ kind: "timestamp", unit: type.unit }, [moment], ([count]) =>
    clockAt(asExact(count), type.unit, zone),
  );
}
