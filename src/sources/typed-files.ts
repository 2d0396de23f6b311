// What the readers of self-describing files share: one schema for all inputs, and errors that name the file.

import type { RecordBatch } from "apache-arrow";
import { invalidInput, LanceError, messageOf } from "../base/errors.js";
import { type Batch, blankBatch } from "../column/column.js";
import { ArrowExporter } from "../column/to-arrow.js";
import { atRow } from "../input/bad-value.js";
import { conformBatch } from "../input/conform.js";
import { toSchema } from "../schema/arrow.js";
import { type DataType, type Field, FLOAT64, makeSchema, type Schema } from "../schema/types.js";
import { type ByteInput, openInput } from "./byte-input.js";
import type { Share } from "./share.js";
import type { Source, SourceInput, SourceOptions } from "./source.js";
import { chooseFields } from "./text/columns.js";
import type { Warn } from "./text/place.js";

export interface TypedContents {
  readonly schema: Schema;
  readonly batches: AsyncIterable<Batch>;
}

export interface TypedFormat {
  readonly name: string;
  /** Reads no more than the schema. `wanted` are the fields that the caller declared. */
  open(input: ByteInput, wanted: readonly Field[], warn: Warn): Promise<TypedContents>;
}

interface TypedFile extends TypedContents {
  readonly name: string;
}

export function readTypedFiles(
  format: TypedFormat,
  inputs: SourceInput | readonly (SourceInput | ByteInput)[],
  { schema, signal, onWarning }: SourceOptions,
  share?: Share,
): Source {
  const list: readonly (SourceInput | ByteInput)[] = Array.isArray(inputs) ? [...inputs] : [inputs];
  if (list.length === 0) throw invalidInput("At least one input is needed");
  const declared = schema === undefined ? undefined : toSchema(schema);
  const warn: Warn = (message) => onWarning?.(message);
  return {
    async *[Symbol.asyncIterator](): AsyncGenerator<RecordBatch> {
      const opened: ByteInput[] = [];
      try {
        const files: TypedFile[] = [];
        for (const item of list) {
          const input = await openInput(item, signal);
          opened.push(input);
          files.push(await openFile(format, input, declared, warn, signal));
        }
        yield* joinFiles(files, declared, warn, share);
      } finally {
        await Promise.allSettled(opened.map((input) => input.close()));
      }
    },
  };
}

async function openFile(
  format: TypedFormat,
  input: ByteInput,
  declared: Schema | undefined,
  warn: Warn,
  signal: AbortSignal | undefined,
): Promise<TypedFile> {
  const { name } = input;
  const fail = (cause: unknown): never => {
    signal?.throwIfAborted();
    // Decompressors and the metadata parser answer damaged bytes with errors of their own.
    const code = cause instanceof LanceError ? cause.code : "CORRUPT";
    if (code === "STORAGE") throw cause;
    throw new LanceError(code, `${name} cannot be read as ${format.name}: ${messageOf(cause)}`, { cause });
  };
  const warnOfFile: Warn = (message) => warn(`${name}: ${message}`);
  const { schema, batches } = await format.open(input, declared?.fields ?? [], warnOfFile).catch(fail);
  async function* explained(): AsyncGenerator<Batch> {
    try {
      yield* batches;
    } catch (error) {
      fail(error);
    }
  }
  return { name, schema, batches: explained() };
}

async function* joinFiles(
  files: readonly TypedFile[],
  declared: Schema | undefined,
  warn: Warn,
  share: Share | undefined,
): AsyncGenerator<RecordBatch> {
  const found = commonFields(files);
  const keys = [...found.keys()];
  const fields = finalFields([...found.values()], declared, warn);
  const names = new Map(keys.map((key, i) => [key, fields[i].name]));
  const metadata = new Map([...files[0].schema.metadata, ...(declared?.metadata ?? [])]);
  const exporter = new ArrowExporter(makeSchema(fields, metadata));
  let isEmpty = true;
  for (const file of files.slice(share?.start, share?.end)) {
    const own = [...keyed(file.schema.fields)].map(([key, field]) => ({ ...field, name: names.get(key) ?? "" }));
    let row = 0;
    for await (const batch of file.batches) {
      if (batch.length === 0) continue;
      yield* exporter.toRecordBatches(inFile(file.name, row, () => conformBatch(batch, own, fields)));
      row += batch.length;
      isEmpty = false;
    }
  }
  if (isEmpty) yield* exporter.toRecordBatches(blankBatch(fields, 0));
}

function inFile(name: string, firstRow: number, convert: () => Batch): Batch {
  try {
    return convert();
  } catch (error) {
    const cause = atRow(error, firstRow);
    throw cause instanceof LanceError ? new LanceError(cause.code, `${name}: ${cause.message}`, { cause }) : cause;
  }
}

/** Between files, columns match by name, and repeated names in their order. */
function keyed(fields: readonly Field[]): Map<string, Field> {
  const byKey = new Map<string, Field>();
  for (const field of fields) {
    let repeat = 0;
    while (byKey.has(`${repeat} ${field.name}`)) repeat++;
    byKey.set(`${repeat} ${field.name}`, field);
  }
  return byKey;
}

/** Every column of any file. One that some file lacks is null there. */
function commonFields(files: readonly TypedFile[]): Map<string, Field> {
  const [common, ...others] = files.map((file) => keyed(file.schema.fields));
  for (const other of others) {
    for (const [key, field] of [...common, ...other]) {
      const [earlier, later] = [common.get(key), other.get(key)];
      const type = earlier && later ? widerType(earlier.type, later.type) : field.type;
      common.set(key, {
        ...(earlier ?? field),
        type,
        nullable: (earlier?.nullable ?? true) || (later?.nullable ?? true),
      });
    }
  }
  return common;
}

/** Writers choose the type of numbers and of nulls file by file. Other values must convert to the first type. */
function widerType(first: DataType, next: DataType): DataType {
  if (first.kind === "null") return next;
  if ((first.kind !== "int" && first.kind !== "float") || (next.kind !== "int" && next.kind !== "float")) return first;
  if (first.kind !== next.kind) return FLOAT64;
  return next.bits > first.bits ? next : first;
}

/** Gives each column a name that Lance allows, and its declared type if it has one. */
function finalFields(found: readonly Field[], declared: Schema | undefined, warn: Warn): Field[] {
  const undeclared = new Set<Field>();
  const columns = found.map((field) => ({
    name: field.name,
    chooseType(): DataType {
      undeclared.add(field);
      return field.type;
    },
  }));
  return chooseFields(columns, declared, warn).map((chosen, i) =>
    undeclared.has(found[i]) ? { ...found[i], name: chosen.name } : chosen,
  );
}
