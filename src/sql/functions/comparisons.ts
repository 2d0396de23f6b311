// Where Spark compares in another way than filters: text beside a number or a date, and searches in lists with nulls.
import {
  type Bound,
  type Definition,
  type Definitions,
  expectCount,
  rowWise,
  type Session,
} from "../../expr/bound-expression.js";
import { cast, decimalLiteral, isMoment, isNumber, unify } from "../../expr/cast.js";
import { COMPARISONS, keyOf } from "../../expr/compare.js";
import { alignLists, search } from "../../expr/functions/nested.js";
import { LOGIC } from "../../expr/logic.js";
import { asItems } from "../../expr/vector.js";
import { BOOL, type DataType, FLOAT64, INT64 } from "../../schema/types.js";

/** Text as what it is compared with. No digit is dropped for that, and no time of day. */
function readLike(text: Bound, other: DataType, { conversions }: Session): Bound {
  const written = text.constant && String(text.constant.value).trim();
  if (isMoment(other)) {
    const unit = written && /\.\d{7}/.test(written) ? "ns" : "us";
    return cast(
      text,
      { kind: "timestamp", unit, zone: "zone" in other ? other.zone : undefined },
      "explicit",
      conversions,
    );
  }
  if (written === undefined) return text;
  return (other.kind !== "float" && decimalLiteral(written)) || cast(text, FLOAT64, "explicit", conversions);
}

/** `isCompared` tells the arguments that meet each other from those that are results. */
function readingText(
  definition: Definition,
  isCompared = (_place: number, _count: number): boolean => true,
): Definition {
  return (args, session) => {
    const compared = args.filter((_, i) => isCompared(i, args.length));
    const other = compared.find(({ type }) => isNumber(type) || isMoment(type));
    const read = (argument: Bound, i: number): Bound =>
      other && argument.type.kind === "string" && isCompared(i, args.length)
        ? readLike(argument, other.type, session)
        : argument;
    return definition(args.map(read), session);
  };
}

/** Text among dates or timestamps becomes one of them. */
function amongMoments(definition: Definition): Definition {
  return (args, session) => {
    const moments = args.filter(({ type }) => isMoment(type));
    if (moments.length === 0) return definition(args, session);
    const { type } = unify(moments);
    const read = (argument: Bound): Bound =>
      argument.type.kind === "string" ? cast(argument, type, "lossless", session.conversions) : argument;
    return definition(args.map(read), session);
  };
}

/** A null in one list might be any value of the other. */
function overlaps(args: readonly Bound[]): Bound {
  expectCount(args, 2);
  return rowWise(BOOL, alignLists(args[0], args[1]), (lists) => {
    const [first, second] = lists.map(asItems);
    const keys = new Set(first.map(keyOf));
    if (second.some((item) => item !== null && keys.has(keyOf(item)))) return 1;
    return first.length > 0 && second.length > 0 && (keys.has(null) || second.includes(null)) ? null : 0;
  });
}

export const SPARK_COMPARISONS: Definitions = {
  ...Object.fromEntries(
    ["=", "<>", "<", "<=", ">", ">=", "<=>", "between", "in"].map((name) => [name, readingText(COMPARISONS[name])]),
  ),
  "case of": readingText(
    COMPARISONS["case of"],
    (place, count) => place === 0 || (place % 2 === 1 && place < count - 1),
  ),
  ...Object.fromEntries(["case", "if", "coalesce", "nvl", "ifnull"].map((name) => [name, amongMoments(LOGIC[name])])),
  array_contains: search(BOOL, (position, items) => (position > 0 ? 1 : items.includes(null) ? null : 0)),
  array_position: search(INT64, (position) => position),
  array_has_any: overlaps,
};
