// Rows as JSON Lines.
import type { Field } from "../../schema/types.js";
import { escapeText } from "../escape.js";
import { jsonText } from "./json-text.js";
import type { TextFormat } from "./text-format.js";

export function jsonlFormat(fields: readonly Field[]): TextFormat {
  return {
    cells: fields.map(({ name, type }) => {
      const key = `${JSON.stringify(name)}:`;
      const text = jsonText(type);
      return (value) => key + text(value);
    }),
    lines: (rows) => rows.map((cells) => escapeText(`{${cells.join(",")}}`)),
  };
}
