// Spark's functions that read and write JSON text.
import { unsupported } from "../../base/errors.js";
import { remembering } from "../../base/remembering.js";
import { type Convert, type Definitions, expectCount, rowWise, wrongTypes } from "../../expr/bound-expression.js";
import { converter, isList, isNumber } from "../../expr/cast.js";
import { type Json, JsonNumber, parseJson, printJson } from "../../expr/functions/json-values.js";
import { signature } from "../../expr/signature.js";
import { asBytes, asItems, computedType, type Value } from "../../expr/vector.js";
import { formatType } from "../../schema/type-text.js";
import { childrenOf, type DataType, FLOAT64, STRING } from "../../schema/types.js";
import { nanosOf } from "./conversions.js";
import { printByPattern } from "./date-patterns.js";

/** A name, a position, or all items. */
type Step = string | number | typeof EVERY;
const EVERY = Symbol("[*]");

/** `$.a['b c'][0][*]` */
const parsePath = remembering((path: string): Step[] => {
  const steps = Array.from(
    path.slice(1).matchAll(/\[(\*)\]|\[(\d+)\]|\['([^'?]+)'\]|\.([^.[*][^.[]*)|.+/gs),
    ([, every, index, quoted, name]) => (every ? EVERY : index ? Number(index) : (quoted ?? name)),
  );
  if (path[0] === "$" && steps.every((step) => step !== undefined) && steps.indexOf(EVERY) === steps.lastIndexOf(EVERY))
    return steps;
  throw unsupported(
    `The JSON path ${JSON.stringify(path.slice(0, 80))} is not supported. One is like $.a['b c'][0], with at most one [*]`,
  );
});

/** A member that is null counts as missing. */
function follow(json: Json | undefined, steps: readonly Step[]): Json | undefined {
  if (steps.length === 0 || json === undefined) return json;
  const [step, ...rest] = steps;
  if (typeof step === "string") return json instanceof Map ? follow(json.get(step) ?? undefined, rest) : undefined;
  if (!Array.isArray(json)) return undefined;
  if (step !== EVERY) return follow(json[step], rest);
  const found = json.map((item) => follow(item, rest)).filter((item) => item !== undefined);
  return found.length > 1 ? found : found[0];
}

function textOf(type: DataType): Convert {
  const convert = converter(type, STRING, false);
  if (!convert) throw unsupported(`to_json does not support ${formatType(type)}`);
  return convert;
}

const printDouble = (digits: string): string =>
  /[.e]/i.test(digits) ? String(textOf(FLOAT64)(Number(digits))) : digits;

function getJsonObject(text: string, path: string): string | null {
  const steps = parsePath(path);
  const found = follow(parseJson(text), steps);
  if (found === undefined) return null;
  return typeof found === "string" && !steps.includes(EVERY) ? found : printJson(found, printDouble);
}

const DATE_PATTERN = "yyyy-MM-dd";

function jsonOf(type: DataType): (value: Value) => Json {
  const convert = valueToJson(type);
  return (value) => (value === null ? null : convert(value));
}

function valueToJson(type: DataType): (value: Value) => Json {
  if (type.kind === "struct") {
    const members = type.fields.map((field) => jsonOf(field.type));
    return (value) =>
      new Map(asItems(value).flatMap((item, i) => (item === null ? [] : [[type.fields[i].name, members[i](item)]])));
  }
  if (type.kind === "map") {
    const [key, item] = childrenOf(type.item.type).map((field) => field.type);
    const [name, member] = [textOf(key), jsonOf(item)];
    return (value) =>
      new Map(
        asItems(value)
          .map(asItems)
          .map((entry) => [String(name(entry[0])), member(entry[1])]),
      );
  }
  if (isList(type)) {
    const item = jsonOf(childrenOf(type)[0].type);
    return (value) => asItems(value).map(item);
  }
  if (type.kind === "bool") return (value) => value === 1;
  if (type.kind === "binary")
    return (value) => btoa(Array.from(asBytes(value), (byte) => String.fromCharCode(byte)).join(""));
  if (type.kind === "date" || type.kind === "timestamp") {
    const pattern = type.kind === "date" ? DATE_PATTERN : `${DATE_PATTERN}'T'HH:mm:ss.SSS${type.zone ? "X" : ""}`;
    return (value) => printByPattern(nanosOf(value, type), pattern);
  }
  const print = textOf(type);
  // NaN and the infinities are text.
  return (value) =>
    isNumber(type) && Number.isFinite(Number(value)) ? new JsonNumber(String(print(value))) : String(print(value));
}

export const SPARK_JSON: Definitions = {
  get_json_object: signature(["text", "text"], STRING, getJsonObject),
  to_json(args) {
    expectCount(args, 1);
    const type = computedType(args[0].type);
    if (childrenOf(type).length === 0) throw wrongTypes(args[0]);
    const convert = jsonOf(type);
    return rowWise(STRING, args, ([value]) => printJson(convert(value)));
  },
};
