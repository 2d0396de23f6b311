// CSV, TSV and other delimited text.
import { checkOptions } from "../../dataset/common/check-options.js";
import type { Field, Schema } from "../../schema/types.js";
import type { ByteInput } from "../byte-input.js";
import type { Share } from "../share.js";
import type { Source } from "../source.js";
import type { TextConverter } from "./cell-values.js";
import { chooseFields } from "./columns.js";
import { CsvColumn } from "./csv-column.js";
import { CsvFile } from "./csv-file.js";
import type { CsvRow } from "./csv-scanner.js";
import { CSV_CHECKS, type CsvOptions } from "./options.js";
import type { Place, Warn } from "./place.js";
import { drain, type RowWriter, type Surveyed, type TextFormat, type TextInputs, twoPassSource } from "./two-pass.js";

export type { CsvOptions } from "./options.js";

/** Reads delimited text. Types come from all rows of all inputs, whose columns match by name. */
export function readCsv(input: TextInputs, options: CsvOptions = {}): Source {
  return readCsvShare(input, options);
}

export function readCsvShare(input: TextInputs, options: CsvOptions, share?: Share): Source {
  options = checkOptions(options, CSV_CHECKS);
  return twoPassSource(input, options, (warn) => new CsvFormat(options, warn), share);
}

interface NamedColumn {
  readonly key: string;
  readonly name: string;
  readonly cells: CsvColumn;
  /** False while it may be no more than a delimiter at the end of each row. */
  isReal: boolean;
}

interface CsvFindings {
  readonly columns: readonly NamedColumn[];
  readonly delimiters: ReadonlySet<string>;
}

class CsvFormat implements TextFormat<CsvRow, CsvFindings> {
  private readonly columns = new Map<string, NamedColumn>();
  private readonly delimiters = new Set<string>();
  private outputs: { readonly column: NamedColumn; readonly convert: TextConverter }[] = [];

  constructor(
    private readonly options: CsvOptions,
    private readonly warn: Warn,
  ) {}

  async survey(input: ByteInput): Promise<Surveyed<CsvRow>> {
    const file = await CsvFile.open(input, this.options, this.warn);
    let columns: NamedColumn[] | undefined;
    const visit = (row: CsvRow, place: Place): void => {
      columns ??= this.columnsOf(file);
      const width = Math.min(row.length, columns.length);
      for (let i = 0; i < width; i++) {
        const cell = row[i];
        if (cell !== null) columns[i].cells.add(cell, place);
      }
    };
    await drain(file.rows(visit, this.warn));
    const own = columns ?? this.columnsOf(file);
    if (own.length > 0) this.delimiters.add(file.dialect.delimiter);
    return { rows: (visitRow) => file.rows(visitRow), rowWriter: () => this.rowWriter(own) };
  }

  /** Between files, repeated names match in their order and unnamed columns by their position. */
  private columnsOf({ names, namedWidth }: CsvFile): NamedColumn[] {
    const repeats = new Map<string, number>();
    return names.map((name, i) => {
      const repeat = repeats.get(name) ?? 0;
      repeats.set(name, repeat + 1);
      const column = this.columnAt(`${name ? repeat : i} ${name}`, name);
      column.isReal ||= i < namedWidth;
      return column;
    });
  }

  private columnAt(key: string, name: string): NamedColumn {
    // Findings are sent between threads, so they hold no function and no signal.
    const { decimal, dateOrder, nullValues } = this.options;
    const column = this.columns.get(key) ?? {
      key,
      name,
      cells: new CsvColumn({ decimal, dateOrder, nullValues }),
      isReal: false,
    };
    this.columns.set(key, column);
    return column;
  }

  get findings(): CsvFindings {
    return { columns: [...this.columns.values()], delimiters: this.delimiters };
  }

  adopt(shares: readonly CsvFindings[]): boolean {
    this.columns.clear();
    for (const { columns, delimiters } of shares) {
      for (const delimiter of delimiters) this.delimiters.add(delimiter);
      for (const { key, name, cells, isReal } of columns) {
        const column = this.columnAt(key, name);
        column.isReal ||= isReal;
        if (!column.cells.absorb(cells)) return false;
      }
    }
    return true;
  }

  chooseFields(declared: Schema | undefined): Field[] {
    const { delimiters, warn } = this;
    const columns = [...this.columns.values()].filter((column) => column.isReal || !column.cells.isEmpty);
    const clues = { delimiters, proved: new Set(columns.map(({ cells }) => cells.provedMark)) };
    const found = columns.map(({ name, cells }) => ({
      name,
      chooseType: (chosen: string) => cells.chooseType(chosen, clues, warn),
    }));
    const fields = chooseFields(found, declared, warn);
    this.outputs = columns.map((column, i) => ({
      column,
      convert: column.cells.converter(fields[i].name, fields[i].type, clues, warn),
    }));
    return fields;
  }

  private rowWriter(own: readonly NamedColumn[]): RowWriter<CsvRow> {
    const positionOf = new Map(own.map(({ key }, i) => [key, i]));
    const positions = this.outputs.map(({ column }) => positionOf.get(column.key) ?? -1);
    const converters = this.outputs.map(({ convert }) => convert);
    return (row, builders) => {
      for (let i = 0; i < builders.length; i++) {
        const position = positions[i];
        const cell = position >= 0 && position < row.length ? row[position] : null;
        builders[i].append(cell === null ? null : converters[i](cell));
      }
    };
  }
}
