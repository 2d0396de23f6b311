// Rows for people to read. Long values are cut; the other formats are exact.
import { float32Text } from "../../column/numbers.js";
import { formatType } from "../../schema/type-text.js";
import { type DataType, type Field, valueTypeOf } from "../../schema/types.js";
import { type Alignment, alignRow, columnWidths, fitText } from "../text-layout.js";
import { itemsOf, jsonText, scalarText, type ToText } from "./json-text.js";
import type { TextFormat } from "./text-format.js";

const MAX_CELL_WIDTH = 48;
const NUMBER_KINDS: readonly DataType["kind"][] = ["int", "float", "decimal", "duration"];
/** Text that would be taken for something else, or not be seen. */
const NEEDS_QUOTES = /^(?:null)?$|^\s|\s$/;

/** The first rows set the widths. A wider value further down widens its column from there on. */
export function tableFormat(fields: readonly Field[]): TextFormat {
  const isNumber = fields.map(({ type }) => NUMBER_KINDS.includes(valueTypeOf(type).kind));
  const alignments = isNumber.map((number): Alignment => (number ? "right" : "left"));
  const header = [fields.map((field) => field.name), fields.map((field) => formatType(field.type))].map((row) =>
    row.map((text) => fitText(text, MAX_CELL_WIDTH)),
  );
  let widths = columnWidths(header);
  return {
    cells: fields.map(({ type }, i) => {
      const text = readableText(valueTypeOf(type));
      return (value) => (value === null ? "null" : isNumber[i] ? text(value) : fitText(text(value), MAX_CELL_WIDTH));
    }),
    lines(rows, isFirst) {
      if (rows.length > 0) widths = columnWidths(rows).map((width, i) => Math.max(width, widths[i]));
      const top = isFirst ? [...header, widths.map((width) => "-".repeat(width))] : [];
      return [...top, ...rows].map((cells) => alignRow(cells, widths, alignments));
    },
  };
}

function readableText(type: DataType): ToText {
  if (type.kind === "string") return (text) => (NEEDS_QUOTES.test(String(text)) ? `"${text}"` : String(text));
  if (type.kind === "float" && type.bits < 64) return (value) => float32Text(Number(value));
  if ((type.kind === "fixedList" || type.kind === "list") && valueTypeOf(type.item.type).kind === "float") {
    const item = readableText(type.item.type);
    return (value) => {
      const shown = itemsOf(value).slice(0, MAX_CELL_WIDTH / 2);
      return `[${Array.from(shown, (number) => (number === null ? "null" : item(number))).join(", ")}]`;
    };
  }
  return scalarText(type) ?? jsonText(type);
}
