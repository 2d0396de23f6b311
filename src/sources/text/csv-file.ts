// One delimited file as a header and the data rows below it.
import { describeValue } from "../../input/bad-value.js";
import type { ByteInput } from "../byte-input.js";
import { positionalName } from "./columns.js";
import { detectDialect, isNumeric } from "./csv-layout.js";
import { type CsvRow, CsvScanner, type Dialect, isBlankRow } from "./csv-scanner.js";
import { decodeText } from "./decode.js";
import type { CsvOptions } from "./options.js";
import { countOf, errorAt, example, type Place, type Warn } from "./place.js";
import { scanRows } from "./row-feeder.js";

const TOTAL = /^\s*(?:grand )?totals?:?\s*$/i;

export class CsvFile {
  /** Known once the first row has been read. A name may be empty or repeated. */
  names: readonly string[] = [];
  /** Unnamed columns at the end come from trailing delimiters, so rows may leave them out. */
  namedWidth = 0;

  private constructor(
    private readonly input: ByteInput,
    readonly dialect: Dialect,
    private readonly options: CsvOptions,
  ) {}

  static async open(input: ByteInput, options: CsvOptions, warn: Warn): Promise<CsvFile> {
    const start = decodeText(input, options.encoding);
    return new CsvFile(input, await detectDialect(input.name, start, options, warn), options);
  }

  /** Visits the rows that are not blank. Their cells past `names` are empty. */
  async *rows(visit: (row: CsvRow, place: Place) => void, warn: Warn = () => {}): AsyncGenerator<void> {
    const { input, options } = this;
    const nullValues = options.nullValues && new Set(options.nullValues);
    let hasStarted = false;
    let lastRow: CsvRow = [];
    let lastLine = 0;
    let blankRows = 0;
    let blankRowsBetween = 0;
    const chunks = decodeText(input, options.encoding, warn);
    yield* scanRows(chunks, new CsvScanner(input.name, this.dialect), (row, place) => {
      if (isBlankRow(row)) {
        // Only a blank row as wide as the table could have meant a row of nulls.
        if (hasStarted && row.length === this.names.length) blankRows++;
        return;
      }
      if (!hasStarted) {
        hasStarted = true;
        this.readHeader(row, place, warn);
        if (options.header !== false) return;
      }
      if (row.length !== this.names.length) this.checkWidth(row, place);
      if (nullValues) clearNulls(row, nullValues);
      blankRowsBetween = blankRows;
      lastRow = row;
      lastLine = place.line;
      visit(row, place);
    });
    if (!hasStarted) warn(`${input.name} is empty`);
    if (blankRowsBetween > 0) warn(`Skipped ${countOf(blankRowsBetween, "empty row")} in ${input.name}`);
    const label = lastRow.find(Boolean);
    if (label && TOTAL.test(label)) {
      const row = example(label, { file: input.name, line: lastLine });
      warn(`The last row, ${row}, looks like a row of totals. It is imported like any other`);
    }
  }

  private readHeader(row: CsvRow, place: Place, warn: Warn): void {
    const hasHeader = this.options.header !== false;
    this.names = row.map((cell, i) => (hasHeader ? (cell?.trim() ?? "") : positionalName(i)));
    this.namedWidth = Math.max(1, this.names.findLastIndex(Boolean) + 1);
    if (hasHeader && isNumeric(row[0])) {
      warn(`The header starts with ${example(row[0] ?? "", place)}. If that row is data, set --no-header`);
    }
  }

  private checkWidth(row: CsvRow, place: Place): void {
    const { names } = this;
    if (row.length >= this.namedWidth && !row.slice(names.length).some((cell) => cell?.trim())) return;
    const { delimiter } = this.dialect;
    const model = this.options.header === false ? "the first row" : "the header";
    const found = `the row ${describeValue(row.join(delimiter))} has ${countOf(row.length, "cell")}`;
    const advice = `Repair it, or check --delimiter (now ${JSON.stringify(delimiter)}) and --skip-rows`;
    throw errorAt(place, `${found}, but ${model} has ${names.length}. ${advice}`);
  }
}

function clearNulls(row: CsvRow, nullValues: ReadonlySet<string>): void {
  for (let i = 0; i < row.length; i++) {
    const cell = row[i];
    if (cell !== null && (nullValues.has(cell) || nullValues.has(cell.trim()))) row[i] = null;
  }
}
