// Rows as CSV.
import { type DataType, type Field, valueTypeOf } from "../../schema/types.js";
import { escapeText } from "../escape.js";
import { jsonText, scalarText, type ToText } from "./json-text.js";
import type { TextFormat } from "./text-format.js";

/** Semicolons and tabs too, because some spreadsheets split at them. Empty text is quoted to tell it from null. */
const NEEDS_QUOTES = /^$|[",;\t\r\n]|^\s|\s$/;
/** A spreadsheet may skip white space, and may take the full-width signs for the plain ones. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
/** Base64 may start with a plus. */
const TEXT_KINDS: readonly DataType["kind"][] = ["string", "binary", "fixedBinary"];

export function csvFormat(fields: readonly Field[], formulaGuard: boolean, onTerminal: boolean): TextFormat {
  const textCell = formulaGuard ? (text: string) => quoted(guarded(text)) : quoted;
  const cellOf = ({ type }: Field): ToText => {
    const text = scalarText(type) ?? jsonText(type);
    const cell = TEXT_KINDS.includes(valueTypeOf(type).kind) ? textCell : quoted;
    return (value) => (value === null ? "" : cell(text(value)));
  };
  const header = fields.map((field) => textCell(field.name));
  return {
    cells: fields.map(cellOf),
    lines(rows, isFirst) {
      const lines = (isFirst ? [header, ...rows] : rows).map((cells) => cells.join(","));
      return onTerminal ? lines.map(escapeText) : lines;
    },
  };
}

function quoted(text: string): string {
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function guarded(text: string): string {
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}
