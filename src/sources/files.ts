// Files of any supported format, and standard input, as one source.
import type { RecordBatch } from "apache-arrow";
import { schemaToArrow, toSchema } from "../schema/arrow.js";
import { formatType } from "../schema/type-text.js";
import { makeSchema, type Schema } from "../schema/types.js";
import { ARROW } from "./arrow/arrow.js";
import { type ByteInput, openInput } from "./byte-input.js";
import { detectFormat, type FileFormat } from "./file-format.js";
import { PARQUET } from "./parquet/parquet.js";
import type { Share } from "./share.js";
import type { Source, SourceInput } from "./source.js";
import { readCsvShare } from "./text/csv.js";
import { readJsonShare } from "./text/json.js";
import type { CsvOptions } from "./text/options.js";
import { readTypedFiles } from "./typed-files.js";

/** Each format takes the options that it has a use for. */
export interface FilesOptions extends CsvOptions {
  /** The format of every input. Default: detected for each. */
  readonly format?: FileFormat;
  /** The schema of a table that the rows will join. Text is read as its types, so 123 may stay a string. */
  readonly target?: Schema;
  /** Gives only the rows of some inputs. All inputs must be of one format. */
  readonly share?: Share;
}

/** Neighbouring inputs of one format, which are typed together. */
interface Run {
  format: FileFormat;
  readonly inputs: ByteInput[];
}

type RunOptions = Omit<FilesOptions, "format" | "target">;

/** The rows of all inputs in their order. Where the format changes, so may the schema of the batches. */
export function readFiles(inputs: readonly SourceInput[], { format, target, ...options }: FilesOptions = {}): Source {
  return {
    async *[Symbol.asyncIterator](): AsyncGenerator<RecordBatch> {
      const opened: ByteInput[] = [];
      try {
        for (const input of inputs) opened.push(await openInput(input, options.signal));
        let known = target;
        for (const run of await runsOf(opened, format)) {
          const isText = run.format !== "parquet" && run.format !== "arrow";
          for await (const batch of known && isText ? readRunAs(known, run, options) : readRun(run, options)) {
            known ??= toSchema(batch.schema);
            yield batch;
          }
        }
      } finally {
        await Promise.allSettled(opened.map((input) => input.close()));
      }
    },
  };
}

export async function haveOneFormat(paths: readonly string[], forced: FileFormat | undefined): Promise<boolean> {
  const opened: ByteInput[] = [];
  try {
    for (const path of paths) opened.push(await openInput(path));
    return (await runsOf(opened, forced)).length === 1;
  } finally {
    await Promise.allSettled(opened.map((input) => input.close()));
  }
}

async function runsOf(inputs: readonly ByteInput[], forced: FileFormat | undefined): Promise<Run[]> {
  const runs: Run[] = [];
  const isDelimited = (format: FileFormat): boolean => format === "csv" || format === "tsv";
  for (const input of inputs) {
    const format = forced ?? (await detectFormat(input));
    const last = runs.at(-1);
    if (last && (last.format === format || (isDelimited(last.format) && isDelimited(format)))) {
      last.inputs.push(input);
      // As CSV, each file has its delimiter detected.
      if (last.format !== format) last.format = "csv";
    } else {
      runs.push({ format, inputs: [input] });
    }
  }
  return runs;
}

function readRun({ format, inputs }: Run, { share, ...options }: RunOptions): Source {
  const { schema, signal, onWarning, encoding, dateOrder } = options;
  switch (format) {
    case "csv":
      return readCsvShare(inputs, options, share);
    case "tsv":
      return readCsvShare(inputs, { ...options, delimiter: options.delimiter ?? "\t" }, share);
    case "json":
      return readJsonShare(inputs, { schema, signal, onWarning, encoding, dateOrder }, share);
    case "parquet":
      return readTypedFiles(PARQUET, inputs, options, share);
    case "arrow":
      return readTypedFiles(ARROW, inputs, options, share);
  }
}

/** A first reading shows which columns the text has. It is dropped, with its warnings, if it guessed other types. */
async function* readRunAs(target: Schema, run: Run, options: RunOptions): AsyncGenerator<RecordBatch> {
  const held: string[] = [];
  let retyped: Schema | undefined;
  let isFirst = true;
  for await (const batch of readRun(run, { ...options, onWarning: (message) => held.push(message) })) {
    if (isFirst) retyped = withTargetTypes(toSchema(batch.schema), target, options);
    if (retyped) break;
    isFirst = false;
    for (const message of held.splice(0)) options.onWarning?.(message);
    yield batch;
  }
  if (retyped) yield* readRun(run, { ...options, schema: schemaToArrow(retyped) });
}

/** Undefined if no type would change. What the caller declared stays. */
function withTargetTypes(found: Schema, target: Schema, { schema }: CsvOptions): Schema | undefined {
  const declared = schema === undefined ? [] : toSchema(schema).fields;
  const wanted = new Map([...target.fields, ...declared].map((field) => [field.name, field]));
  const fields = found.fields.map((field) => wanted.get(field.name) ?? field);
  const differs = fields.some(({ type }, i) => formatType(type) !== formatType(found.fields[i].type));
  return differs ? makeSchema(fields, found.metadata) : undefined;
}
