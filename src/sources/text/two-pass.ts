// What the text importers share: one pass over all inputs to find the types, and a second to make the batches.
import type { RecordBatch } from "apache-arrow";
import { MiB } from "../../base/bytes.js";
import { invalidInput } from "../../base/errors.js";
import { structColumn } from "../../column/column.js";
import { ArrowExporter } from "../../column/to-arrow.js";
import { BadValue } from "../../input/bad-value.js";
import type { Builder } from "../../input/builder.js";
import { makeBuilder } from "../../input/nested-builders.js";
import { toSchema } from "../../schema/arrow.js";
import { type Field, makeSchema, type Schema } from "../../schema/types.js";
import { type ByteInput, openInput } from "../byte-input.js";
import type { Share } from "../share.js";
import type { Source, SourceInput, SourceOptions } from "../source.js";
import { errorAt, type Place, type Warn } from "./place.js";

const BATCH_ROWS = 16_384;
const BATCH_BYTES = 8 * MiB;
/** Adding up the builders costs a step per column, so it is not done for every row. */
const ROWS_PER_SIZE_CHECK = 32;

export type TextInputs = SourceInput | ByteInput | readonly (SourceInput | ByteInput)[];

/** Appends one value or null to every builder. */
export type RowWriter<Row> = (row: Row, builders: readonly Builder[]) => void;

/** An input after its first pass. */
export interface Surveyed<Row> {
  /** Visits the data rows, and yields now and then. */
  rows(visit: (row: Row, place: Place) => void): AsyncIterable<void>;
  /** Called after `chooseFields`. */
  rowWriter(): RowWriter<Row>;
}

export interface TextFormat<Row, Findings> {
  survey(input: ByteInput): Promise<Surveyed<Row>>;
  /** What the surveys have found. A copy that has lost its methods serves `adopt` as well. */
  readonly findings: Findings;
  /** Replaces the findings by those of all shares, in order. False if they do not add up to one survey of it all. */
  adopt(shares: readonly Findings[]): boolean;
  chooseFields(declared: Schema | undefined): Field[];
}

type MakeFormat<Row, Findings> = (warn: Warn) => TextFormat<Row, Findings>;

interface Survey<Row, Findings> {
  readonly format: TextFormat<Row, Findings>;
  readonly surveyed: readonly Surveyed<Row>[];
}

export function twoPassSource<Row, Findings>(
  inputs: TextInputs,
  options: SourceOptions,
  makeFormat: MakeFormat<Row, Findings>,
  share?: Share,
): Source {
  const list: readonly (SourceInput | ByteInput)[] = Array.isArray(inputs) ? [...inputs] : [inputs];
  if (list.length === 0) throw invalidInput("At least one input is needed");
  const declared = options.schema === undefined ? undefined : toSchema(options.schema);
  return {
    async *[Symbol.asyncIterator](): AsyncGenerator<RecordBatch> {
      const opened: ByteInput[] = [];
      try {
        for (const input of list) opened.push(await openInput(input, options.signal));
        const warn: Warn = (message) => options.onWarning?.(message);
        const { format, surveyed } = await (share
          ? surveyShare(opened, makeFormat, warn, share)
          : survey(opened, makeFormat(warn)));
        const fields = format.chooseFields(declared);
        if (fields.length === 0) {
          const names = opened.map((input) => input.name).join(", ");
          throw invalidInput(`There is no data in ${names}. To make an empty table, name its columns with --schema`);
        }
        yield* batchesOf(surveyed, makeSchema(fields, declared?.metadata));
      } finally {
        await Promise.allSettled(opened.map((input) => input.close()));
      }
    },
  };
}

async function survey<Row, Findings>(
  inputs: readonly ByteInput[],
  format: TextFormat<Row, Findings>,
): Promise<Survey<Row, Findings>> {
  const surveyed: Surveyed<Row>[] = [];
  for (const input of inputs) surveyed.push(await format.survey(input));
  return { format, surveyed };
}

/** Finds what a survey of all inputs would, with the same warnings and errors. As a rule it reads only its share. */
async function surveyShare<Row, Findings>(
  inputs: readonly ByteInput[],
  makeFormat: MakeFormat<Row, Findings>,
  warn: Warn,
  { start, end, exchange }: Share,
): Promise<Survey<Row, Findings>> {
  const warnings: string[] = [];
  let tell: Warn = (message) => void warnings.push(message);
  // A failure comes again below, after all that the earlier inputs have to say.
  const own = await survey(
    inputs.slice(start, end),
    makeFormat((message) => tell(message)),
  ).catch(() => undefined);
  const shares = await exchange(own && { findings: own.format.findings, warnings });
  tell = warn;
  if (own && shares.every((other) => other !== undefined) && own.format.adopt(shares.map(({ findings }) => findings))) {
    for (const message of shares.flatMap((other) => other.warnings)) warn(message);
    return own;
  }
  const { format, surveyed } = await survey(inputs, makeFormat(warn));
  return { format, surveyed: surveyed.slice(start, end) };
}

async function* batchesOf<Row>(inputs: readonly Surveyed<Row>[], schema: Schema): AsyncGenerator<RecordBatch> {
  const exporter = new ArrowExporter(schema);
  const builders = schema.fields.map((field) => makeBuilder(field, field.name));
  const ready: RecordBatch[] = [];
  let length = 0;
  let hasCut = false;
  const isLarge = (): boolean => builders.reduce((total, builder) => total + builder.byteSize, 0) >= BATCH_BYTES;
  const cut = (): void => {
    const columns = builders.map((builder) => builder.finish());
    ready.push(...exporter.toRecordBatches(structColumn(length, columns)));
    length = 0;
    hasCut = true;
  };
  for (const input of inputs) {
    const write = input.rowWriter();
    const visit = (row: Row, place: Place): void => {
      try {
        write(row, builders);
      } catch (error) {
        throw error instanceof BadValue
          ? errorAt(place, `column "${error.path}": ${error.problem}`, error.code)
          : error;
      }
      if (++length === BATCH_ROWS || (length % ROWS_PER_SIZE_CHECK === 0 && isLarge())) cut();
    };
    for await (const _ of input.rows(visit)) {
      if (isLarge()) cut();
      yield* ready.splice(0);
    }
  }
  if (length > 0 || !hasCut) cut();
  yield* ready;
}

/** Runs a pass whose visitor does all the work. */
export async function drain(pass: AsyncIterable<void>): Promise<void> {
  for await (const _ of pass);
}
