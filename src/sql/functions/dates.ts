// Spark's functions on dates and timestamps. The session's time zone is UTC.
import { floorDivide, MS_PER_DAY, NANOS_PER } from "../../column/temporal.js";
import {
  type Bound,
  constant,
  type Definition,
  type Definitions,
  expectCount,
  rowWise,
  type Session,
  wrongTypes,
} from "../../expr/bound-expression.js";
import { cast, isMoment, isNumber } from "../../expr/cast.js";
import { divide, multiply, rangeCheck } from "../../expr/exact.js";
import {
  DATE_FUNCTIONS,
  dateOf,
  daysOf,
  monthStart,
  PARTS,
  STARTS,
  secondsIn,
  truncated,
  unitIn,
} from "../../expr/functions/dates.js";
import { fromSeconds } from "../../expr/native-casts.js";
import { decimalOf, timestampOf } from "../../expr/parse-type.js";
import { coerce, signature } from "../../expr/signature.js";
import { asExact, type Exact, toExact } from "../../expr/vector.js";
import { clockAt, instantAt, zoneNamed } from "../../expr/zones.js";
import { DATE, type DataType, INT32, INT64, STRING } from "../../schema/types.js";
import { nanosOf } from "./conversions.js";
import { printByPattern, readByPattern } from "./date-patterns.js";

const [TIMESTAMP, TIMESTAMP_NTZ] = [timestampOf("spark"), timestampOf("lance")];
const checkMicros = rangeCheck(TIMESTAMP);

/** Text is read in any of Spark's spellings. */
function asMoment(argument: Bound, type: DataType, { conversions }: Session): Bound {
  if (!isMoment(argument.type) && !["string", "null"].includes(argument.type.kind)) throw wrongTypes(argument);
  return cast(argument, type, "explicit", conversions);
}

/** The first `count` arguments are converted to `type`. */
function taking(type: DataType, definition: Definition, count = 1): Definition {
  return (args, session) =>
    definition(
      args.map((argument, i) => (i < count ? asMoment(argument, type, session) : argument)),
      session,
    );
}

/** Gives each entry its other names too. */
function withAliases<T>(
  entries: Readonly<Record<string, T>>,
  aliases: Readonly<Record<string, string>>,
): Record<string, T> {
  const others = Object.entries(aliases).flatMap(([name, all]) =>
    all.split(" ").map((alias) => [alias, entries[name]]),
  );
  return { ...entries, ...Object.fromEntries(others) };
}

const CLOCK_PARTS = ["hour", "minute", "second"];
const PART_FUNCTIONS: Definitions = Object.fromEntries(
  Object.keys(PARTS).map((name) => [name, taking(CLOCK_PARTS.includes(name) ? TIMESTAMP : DATE, DATE_FUNCTIONS[name])]),
);

const EXTRACTED = withAliases(
  {
    ...PART_FUNCTIONS,
    second: taking(TIMESTAMP, secondsIn("us", decimalOf(8, 6))),
    dayofweek_iso: taking(
      DATE,
      signature(["moment"], INT32, (ms) => dateOf(ms).getUTCDay() || 7),
    ),
  },
  {
    year: "y yr",
    quarter: "qtr",
    month: "mon",
    week: "w",
    day: "d",
    dayofweek: "dow",
    dayofweek_iso: "dow_iso",
    dayofyear: "doy",
    hour: "h hr",
    minute: "m min",
    second: "s sec",
  },
);

const { year, quarter, month, week } = STARTS;
const START_ALIASES = { year: "yyyy yy", month: "mm mon" };
const DATE_STARTS = withAliases({ year, quarter, month, week }, START_ALIASES);
const TIME_STARTS = withAliases(STARTS, { ...START_ALIASES, day: "dd" });

/** A pattern is for text. Any other value is just converted. */
function toTimestamp(args: readonly Bound[], { conversions }: Session): Bound {
  expectCount(args, 1, 2);
  const [value, pattern] = args;
  if (!pattern || value.type.kind !== "string") return cast(value, TIMESTAMP, "explicit", conversions);
  return rowWise(TIMESTAMP, [value, coerce(pattern, "text")], ([text, form]) =>
    checkMicros(toExact(floorDivide(readByPattern(String(text), String(form)), NANOS_PER.us))),
  );
}

function format(moment: Bound, pattern: Bound): Bound {
  return rowWise(STRING, [moment, coerce(pattern, "text")], ([value, form]) =>
    printByPattern(nanosOf(value, moment.type), String(form)),
  );
}

/** A count since 1970, of units of so many microseconds. */
function toCount(micros: number): Definition {
  return taking(TIMESTAMP, (args) => {
    expectCount(args, 1);
    return rowWise(INT64, args, ([value]) => divide(asExact(value), micros, "floor"));
  });
}

function fromCount(micros: number): Definition {
  return (args) => {
    expectCount(args, 1);
    return rowWise(TIMESTAMP, [coerce(args[0], "int")], ([count]) => checkMicros(multiply(asExact(count), micros)));
  };
}

/** From the clocks of one zone to those of another. */
function rezoned(type: DataType, moment: Bound, from: Bound, to: Bound, session: Session): Bound {
  const args = [asMoment(moment, type, session), coerce(from, "text"), coerce(to, "text")];
  return rowWise(type, args, ([clock, source, target]): Exact => {
    const instant = instantAt(asExact(clock), "us", zoneNamed(String(source)));
    return checkMicros(clockAt(instant, "us", zoneNamed(String(target))));
  });
}

const UTC = constant(STRING, "UTC");

export const SPARK_DATES: Definitions = {
  ...PART_FUNCTIONS,
  date_add: taking(DATE, DATE_FUNCTIONS.date_add),
  date_sub: taking(DATE, DATE_FUNCTIONS.date_sub),
  add_months: taking(DATE, DATE_FUNCTIONS.add_months),
  datediff: taking(DATE, (args, session) => cast(DATE_FUNCTIONS.datediff(args, session), INT32, "explicit"), 2),
  last_day: taking(
    DATE,
    signature(["moment"], DATE, (ms) => daysOf(monthStart(dateOf(ms), PARTS.month(dateOf(ms)))) - 1),
  ),
  date_part(args, session) {
    expectCount(args, 2);
    return unitIn(args[0], EXTRACTED)([args[1]], session);
  },
  date_trunc(args, session) {
    expectCount(args, 2);
    return truncated(asMoment(args[1], TIMESTAMP, session), unitIn(args[0], TIME_STARTS), session);
  },
  trunc: taking(DATE, (args) => {
    expectCount(args, 2);
    const startOf = unitIn(args[1], DATE_STARTS);
    return rowWise(DATE, [args[0]], ([days]) => daysOf(startOf(dateOf(Number(days) * MS_PER_DAY))));
  }),
  to_timestamp: toTimestamp,
  to_date: (args, session) => asMoment(args.length === 1 ? args[0] : toTimestamp(args, session), DATE, session),
  date_format(args, session) {
    expectCount(args, 2);
    return format(args[0].type.kind === "timestamp" ? args[0] : asMoment(args[0], TIMESTAMP, session), args[1]);
  },
  from_unixtime(args, session) {
    expectCount(args, 1, 2);
    const [seconds, pattern = constant(STRING, "yyyy-MM-dd HH:mm:ss")] = args;
    return format(
      fromCount(1e6)([isNumber(seconds.type) ? cast(seconds, INT64, "explicit") : seconds], session),
      pattern,
    );
  },
  unix_timestamp(args, session) {
    if (args[0] && isNumber(args[0].type)) throw wrongTypes(args[0]);
    const moment = args.length > 0 ? toTimestamp(args, session) : DATE_FUNCTIONS.current_timestamp([], session);
    // Spark rounds toward zero here, though not in unix_seconds.
    return rowWise(INT64, [moment], ([micros]) => divide(asExact(micros), 1e6, "toward zero"));
  },
  unix_seconds: toCount(1e6),
  unix_millis: toCount(1e3),
  unix_micros: toCount(1),
  timestamp_seconds: (args, session) =>
    args.length === 1 && isNumber(args[0].type) ? fromSeconds(args[0], TIMESTAMP) : fromCount(1e6)(args, session),
  timestamp_millis: fromCount(1e3),
  timestamp_micros: fromCount(1),
  from_utc_timestamp(args, session) {
    expectCount(args, 2);
    return rezoned(TIMESTAMP, args[0], UTC, args[1], session);
  },
  to_utc_timestamp(args, session) {
    expectCount(args, 2);
    return rezoned(TIMESTAMP, args[0], args[1], UTC, session);
  },
  convert_timezone(args, session) {
    expectCount(args, 2, 3);
    const [from, to, moment] = args.length === 2 ? [UTC, ...args] : args;
    return rezoned(TIMESTAMP_NTZ, moment, from, to, session);
  },
};
