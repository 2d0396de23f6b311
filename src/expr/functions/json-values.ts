// JSON as functions see it. Numbers keep their digits, and the members of an object their order.

export class JsonNumber {
  constructor(readonly text: string) {}
}

export type Json = null | boolean | string | JsonNumber | Json[] | Map<string, Json>;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?/gi;

/** Undefined if the text is not JSON. */
export function parseJson(text: string): Json | undefined {
  // JSON.parse would round numbers and sort keys that are digits, so each becomes a string behind a tag.
  const tagged = text.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' ? `"s${token.slice(1)}` : `"n${token}"`));
  try {
    return JSON.parse(tagged, (key, value) => {
      if (key[0] === "n") throw new SyntaxError("A number is not a key");
      if (typeof value === "string") return value[0] === "s" ? value.slice(1) : new JsonNumber(value.slice(1));
      if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
      return new Map(Object.entries(value).map(([name, member]) => [name.slice(1), member]));
    });
  } catch {
    return undefined;
  }
}

/** Without spaces. */
export function printJson(json: Json, printNumber = (text: string): string => text): string {
  if (json instanceof JsonNumber) return printNumber(json.text);
  if (Array.isArray(json)) return `[${json.map((item) => printJson(item, printNumber))}]`;
  if (!(json instanceof Map)) return JSON.stringify(json);
  return `{${[...json].map(([name, member]) => `${JSON.stringify(name)}:${printJson(member, printNumber)}`)}}`;
}
