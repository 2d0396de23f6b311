// The native engine's functions on JSON.
import { invalidInput, unsupported } from "../../base/errors.js";
import { remembering } from "../../base/remembering.js";
import { parseDecimal } from "../../column/decimal.js";
import { BOOL, type DataType, FLOAT64, INT64, JSON_TEXT, STRING } from "../../schema/types.js";
import type { Definition, Definitions } from "../bound-expression.js";
import { cast } from "../cast.js";
import { signature } from "../signature.js";
import { toExact, type Value } from "../vector.js";
import { type Json, JsonNumber, parseJson, printJson } from "./json-values.js";

type Step = (json: Json) => (Json | undefined)[];

const STEP =
  /\.(\*)|\[(\*)\]|\[(\d+|last)\]|\.("(?:[^"\\]|\\.)*")|\[("(?:[^"\\]|\\.)*")\]|\.([^\s.[\]"'*?(),]+)|(.+)/gs;

/** `$.a."b c"[0][last][*].*`, where the leading `$.` may be left out. */
const parsePath = remembering((path: string): Step[] =>
  Array.from(
    path.replace(/^\$|^(?=\w)/, (start) => (start ? "" : ".")).matchAll(STEP),
    ([, members, items, index, dotted, bracketed, plain, other]): Step => {
      if (other) throw unsupported(`${JSON.stringify(other.slice(0, 40))} is not supported in a JSON path`);
      if (members) return (json) => (json instanceof Map ? [...json.values()] : []);
      if (items) return (json) => (Array.isArray(json) ? json : [json]);
      if (index) return (json) => (Array.isArray(json) ? [json.at(index === "last" ? -1 : Number(index))] : []);
      const name = plain ?? String(parseJson(dotted ?? bracketed));
      return (json) => (json instanceof Map ? [json.get(name)] : []);
    },
  ),
);

function documentOf(text: string): Json {
  const json = parseJson(text);
  if (json === undefined) throw invalidInput(`${JSON.stringify(text.slice(0, 40))} is not JSON`);
  return json;
}

/** Several results come as one array. */
function select(text: string, path: string): Json | undefined {
  let found = [documentOf(text)];
  for (const step of parsePath(path)) found = found.flatMap(step).filter((json) => json !== undefined);
  return found.length > 1 ? found : found[0];
}

/** The second and later arguments may be numbers, which stand for their digits. */
function withTextArguments(definition: Definition): Definition {
  return (args, session) =>
    definition(
      args.map((argument, i) => (i > 0 ? cast(argument, STRING, "explicit") : argument)),
      session,
    );
}

/** Reads a member of an object, or an item of an array. */
function getter(type: DataType, read: (json: Json) => Value | undefined): Definition {
  return withTextArguments(
    signature(["text", "text"], type, (text, key) => {
      const json = documentOf(text);
      const item = Array.isArray(json) && /^\d+$/.test(key) ? json[Number(key)] : undefined;
      const found = json instanceof Map ? json.get(key) : item;
      return found === undefined ? null : (read(found) ?? null);
    }),
  );
}

function scalarText(json: Json): string | undefined {
  if (json instanceof JsonNumber) return json.text;
  return typeof json === "string" || typeof json === "boolean" ? String(json) : undefined;
}

function asFloat(json: Json): number | undefined {
  if (typeof json === "boolean") return Number(json);
  const text = scalarText(json) ?? "";
  return parseDecimal(text) && Number(text);
}

/** A half is rounded away from zero. */
function asInteger(json: Json): Value | undefined {
  const [text, float] = [scalarText(json) ?? "", asFloat(json)];
  if (float === undefined || !Number.isFinite(float)) return undefined;
  const whole = BigInt(/^[+-]?\d+$/.test(text) ? text : Math.sign(float) * Math.round(Math.abs(float)));
  return BigInt.asIntN(64, whole) === whole ? toExact(whole) : undefined;
}

function asFlag(json: Json): number | undefined {
  if (json instanceof JsonNumber) return Number(Number(json.text) !== 0);
  const text = scalarText(json) ?? "";
  return /^(true|yes)$/i.test(text) ? 1 : /^(false|no)$/i.test(text) ? 0 : undefined;
}

const atPath = (type: DataType, read: (json: Json | undefined) => Value): Definition =>
  signature(["text", "text"], type, (text, path) => read(select(text, path)));

export const JSON_FUNCTIONS: Definitions = {
  json_get: getter(JSON_TEXT, printJson),
  json_get_string: getter(STRING, scalarText),
  json_get_int: getter(INT64, asInteger),
  json_get_float: getter(FLOAT64, asFloat),
  json_get_bool: getter(BOOL, asFlag),
  json_extract: atPath(STRING, (json) => (json === undefined ? null : printJson(json))),
  json_exists: atPath(BOOL, (json) => Number(json !== undefined)),
  json_array_length: atPath(INT64, (json) => (Array.isArray(json) ? json.length : null)),
  json_array_contains: withTextArguments(
    signature(["text", "text", "text"], BOOL, (text, path, wanted) => {
      const json = select(text, path);
      return Number(Array.isArray(json) && json.some((item) => item === wanted || printJson(item) === wanted));
    }),
  ),
};
