// Delimited text to rows of cells, as RFC 4180 has it but with any kind of line break.
import { countLineBreaks, errorAt, type Place } from "./place.js";
import type { RowScanner } from "./row-feeder.js";

/** An empty cell is null unless it is in quotes. */
export type CsvRow = (string | null)[];

export interface Dialect {
  readonly delimiter: string;
  /** The line at which the table starts. Those above are not parsed. */
  readonly firstLine: number;
  /** Whether spaces after a delimiter are layout, not content. */
  readonly isPadded: boolean;
  /** Whether a cell such as `"Hi" she said` is taken as it stands, rather than as broken quoting. */
  readonly allowsBareQuotes: boolean;
}

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const UNFINISHED = -1;
const NOT_QUOTED = -2;

export class CsvScanner implements RowScanner<CsvRow> {
  line = 1;
  private readonly delimiter: number;
  private breaksInRow = 0;

  constructor(
    readonly file: string,
    private readonly dialect: Dialect,
  ) {
    this.delimiter = dialect.delimiter.charCodeAt(0);
  }

  scan(text: string, isLast: boolean, visit: (row: CsvRow, place: Place) => void): number {
    let start = 0;
    while (start < text.length) {
      const row: CsvRow = [];
      const isAbove = this.line < this.dialect.firstLine;
      this.breaksInRow = 0;
      const end = isAbove ? endOfCell(text, start, LF) : this.readRow(text, start, isLast, row);
      if (end === UNFINISHED || (end === text.length && !isLast)) break;
      if (!isAbove) visit(row, this);
      this.line += 1 + this.breaksInRow;
      start = end + (text.startsWith("\r\n", end) ? 2 : 1);
    }
    return start;
  }

  /** Returns the position of the row's line break, or the end of the text. */
  private readRow(text: string, rowStart: number, isLast: boolean, row: CsvRow): number {
    const { delimiter } = this;
    const { isPadded } = this.dialect;
    for (let start = rowStart; ; start++) {
      if (isPadded) start = this.skipSpaces(text, start);
      const isQuoted = start < text.length && text.charCodeAt(start) === QUOTE;
      let end = isQuoted ? this.readQuoted(text, start, isLast, row) : NOT_QUOTED;
      if (end === NOT_QUOTED) {
        end = endOfCell(text, start, delimiter);
        row.push(end > start ? text.slice(start, end) : null);
      }
      if (end === UNFINISHED || end === text.length || text.charCodeAt(end) !== delimiter) return end;
      start = end;
    }
  }

  private readQuoted(text: string, open: number, isLast: boolean, row: CsvRow): number {
    let close = text.indexOf('"', open + 1);
    let hasEscapes = false;
    while (close >= 0 && close + 1 < text.length && text.charCodeAt(close + 1) === QUOTE) {
      hasEscapes = true;
      close = text.indexOf('"', close + 2);
    }
    if (close < 0) return isLast ? this.fail("a quote is opened and never closed") : UNFINISHED;
    const content = text.slice(open + 1, close);
    const end = this.skipSpaces(text, close + 1);
    if (endOfCell(text, end, this.delimiter) > end) {
      if (this.dialect.allowsBareQuotes && endOfCell(text, open, this.delimiter) > close) return NOT_QUOTED;
      this.fail("a quoted cell goes on after its closing quote. A quote inside quotes must be doubled");
    }
    if (content.includes("\n") || content.includes("\r")) this.breaksInRow += countLineBreaks(content);
    row.push(hasEscapes ? content.replaceAll('""', '"') : content);
    return end;
  }

  private skipSpaces(text: string, start: number): number {
    let at = start;
    if (this.delimiter !== SPACE) while (at < text.length && text.charCodeAt(at) === SPACE) at++;
    return at;
  }

  private fail(problem: string): never {
    throw errorAt({ file: this.file, line: this.line + this.breaksInRow }, problem);
  }
}

function endOfCell(text: string, start: number, delimiter: number): number {
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === delimiter || code === LF || code === CR) return at;
  }
  return text.length;
}

/** An empty line, a line of spaces, or a row of bare delimiters. */
export function isBlankRow(row: CsvRow): boolean {
  if (row.length === 1) return row[0] === null || (row[0] !== "" && row[0].trim() === "");
  return row[0] === null && row.every((cell) => cell === null);
}
