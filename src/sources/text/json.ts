// JSON and JSON Lines.
import { checkOptions } from "../../dataset/common/check-options.js";
import { BadValue } from "../../input/bad-value.js";
import type { Field, Schema } from "../../schema/types.js";
import type { ByteInput } from "../byte-input.js";
import type { Share } from "../share.js";
import type { Source } from "../source.js";
import { chooseFields } from "./columns.js";
import { decodeText } from "./decode.js";
import { JsonScanner } from "./json-scanner.js";
import { JsonShape } from "./json-shape.js";
import { JsonObject } from "./json-tree.js";
import { type JsonConverter, jsonConverter } from "./json-values.js";
import { JSON_CHECKS, type JsonOptions } from "./options.js";
import { errorAt, type Place, type Warn } from "./place.js";
import { scanRows } from "./row-feeder.js";
import { drain, type RowWriter, type Surveyed, type TextFormat, type TextInputs, twoPassSource } from "./two-pass.js";

export type { JsonOptions } from "./options.js";

const MAX_COLUMNS = 20_000;

/**
 * Reads an array of objects, JSON Lines, objects one after another, or a single object. Types come from all rows of
 * all inputs.
 */
export function readJson(input: TextInputs, options: JsonOptions = {}): Source {
  return readJsonShare(input, options);
}

export function readJsonShare(input: TextInputs, options: JsonOptions, share?: Share): Source {
  options = checkOptions(options, JSON_CHECKS);
  return twoPassSource(input, options, (warn) => new JsonFormat(options, warn), share);
}

class JsonFormat implements TextFormat<JsonObject, JsonShape> {
  private shape: JsonShape;
  private converters: JsonConverter[] = [];

  constructor(
    private readonly options: JsonOptions,
    private readonly warn: Warn,
  ) {
    this.shape = new JsonShape(options.dateOrder);
  }

  async survey(input: ByteInput): Promise<Surveyed<JsonObject>> {
    const { shape, warn } = this;
    const { encoding } = this.options;
    const scanner = new JsonScanner(input.name);
    let rowCount = 0;
    let wrapper: string | undefined;
    const visit = (row: JsonObject, place: Place): void => {
      shape.addFields(row, place);
      if (shape.fields.size > MAX_COLUMNS) {
        const problem = `the rows have over ${MAX_COLUMNS} different keys, and each would be a column`;
        throw errorAt(place, `${problem}. Give each row an object of its own, with the same keys`, "LIMIT_EXCEEDED");
      }
      if (rowCount++ === 0) wrapper = keyOfRows(row);
    };
    await drain(scanRows(decodeText(input, encoding, warn), scanner, visit));
    if (rowCount === 0) warn(`${input.name} has no rows`);
    if (rowCount === 1 && !scanner.hasArray && wrapper !== undefined) {
      warn(`${input.name} is one object, so it makes one row. If the rows are in "${wrapper}", extract that array`);
    }
    return {
      rows: (visitRow) => scanRows(decodeText(input, encoding), new JsonScanner(input.name), visitRow),
      rowWriter: () => this.rowWriter(),
    };
  }

  get findings(): JsonShape {
    return this.shape;
  }

  adopt(shares: readonly JsonShape[]): boolean {
    this.shape = new JsonShape(this.options.dateOrder);
    return shares.every((shape) => this.shape.absorb(shape, MAX_COLUMNS));
  }

  chooseFields(declared: Schema | undefined): Field[] {
    const columns = [...this.shape.fields];
    const found = columns.map(([name, shape]) => ({
      name,
      chooseType: (chosen: string) => shape.chooseType(chosen, this.warn),
    }));
    const fields = chooseFields(found, declared, this.warn);
    for (const [i, [, shape]] of columns.entries()) shape.warnOfChanges(fields[i].name, fields[i].type, this.warn);
    this.converters = columns.map(([, shape], i) =>
      jsonConverter(fields[i].type, fields[i].name, this.options.dateOrder, shape),
    );
    return fields;
  }

  private rowWriter(): RowWriter<JsonObject> {
    const { converters } = this;
    const columnOf = new Map([...this.shape.fields.keys()].map((key, i) => [key, i]));
    let lastKeys: readonly string[] | undefined;
    /** For each column, the position of its key in the row, or -1. */
    let positions: number[] = [];
    return ({ keys, values }, builders) => {
      if (keys !== lastKeys) {
        lastKeys = keys;
        positions = builders.map(() => -1);
        for (const [position, key] of keys.entries()) {
          const column = columnOf.get(key);
          if (column === undefined) throw new BadValue(key, "the input changed while it was being read");
          positions[column] = position;
        }
      }
      for (let i = 0; i < builders.length; i++) {
        builders[i].append(positions[i] < 0 ? null : converters[i](values[positions[i]]));
      }
    };
  }
}

/** The key of an array of objects, as in an API response or GeoJSON. */
function keyOfRows({ keys, values }: JsonObject): string | undefined {
  return keys[values.findIndex((value) => Array.isArray(value) && value[0] instanceof JsonObject)];
}
