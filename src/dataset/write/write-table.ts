// A write from start to end: settle the schema, stream the rows into fragments, and commit them.

import { hasCode, LanceError } from "../../base/errors.js";
import type { Batch } from "../../column/column.js";
import { Input, type RowSource } from "../../input/input.js";
import type { WriteData } from "../../input/items.js";
import type { Schema } from "../../schema/types.js";
import { type Change, commit } from "../../table/commit.js";
import { NewFiles } from "../../table/new-files.js";
import { Snapshot } from "../../table/snapshot.js";
import type { Table } from "../../table/table.js";
import { appendChange, type NewRows, overwriteChange, type TableDefinition } from "../../table/write-changes.js";
import { type Checks, checkOptions } from "../common/check-options.js";
import { FragmentWriter } from "./fragment-writer.js";
import { defineTable, definitionOf } from "./table-definition.js";
import type { CommitOptions, FileOptions, WriteMode, WriteOptions } from "./write-options.js";
import { queued } from "./write-queue.js";

export const DEFAULT_BATCH_SIZE = 512;
const DEFAULT_QUEUE_DEPTH = 8;

/** Opens the data for `work`, and lets go of its source however that ends. */
export async function withInput<Options extends CommitOptions, T>(
  data: WriteData,
  given: Options,
  checks: Checks<Options>,
  work: (input: Input, options: Options) => Promise<T>,
): Promise<T> {
  const options = checkOptions(given, checks);
  const input = new Input(data, options.signal);
  try {
    options.signal?.throwIfAborted();
    return await work(input, options);
  } finally {
    await input.close();
  }
}

/** `existing` is the version that the write starts from, if there is a table. */
export async function writeTable(
  table: Table,
  existing: Snapshot | undefined,
  input: RowSource,
  options: WriteOptions,
): Promise<Snapshot> {
  const { mode = "create" } = options;
  if (existing && mode === "ignore") return existing;
  const definition = await planWrite(table, existing, input, options);
  return NewFiles.during(table.folder, options, async (files) => {
    const rows = await writeRows(files, definition, input, options);
    return commitWrite(table, existing, mode, writeChange(table, existing, mode, definition, rows), files);
  });
}

export function checkMode(table: Table, existing: Snapshot | undefined, mode: WriteMode): void {
  if (existing && mode === "create") throw alreadyExists(table);
  if (!existing && mode === "append") throw table.missing();
  if (existing) existing.checkWritable();
  else table.folder.checkWritable();
}

export async function planWrite(
  table: Table,
  existing: Snapshot | undefined,
  input: RowSource,
  options: WriteOptions,
): Promise<TableDefinition> {
  checkMode(table, existing, options.mode ?? "create");
  return existing && options.mode === "append"
    ? definitionOf(existing, options)
    : defineTable(input, options, existing);
}

export function batchesOf(input: RowSource, schema: Schema, options: FileOptions): AsyncIterable<Batch> {
  const batches = input.batches(schema, options.batchSize ?? DEFAULT_BATCH_SIZE);
  return options.useQueuedWriteBuffer ? queued(batches, options.queueDepth ?? DEFAULT_QUEUE_DEPTH) : batches;
}

export async function writeRows(
  files: NewFiles,
  definition: TableDefinition,
  input: RowSource,
  options: FileOptions,
): Promise<NewRows> {
  const writer = new FragmentWriter(files, definition, options);
  for await (const batch of batchesOf(input, definition.schema, options)) await writer.write(batch);
  return writer.finish();
}

export function writeChange(
  table: Table,
  existing: Snapshot | undefined,
  mode: WriteMode,
  definition: TableDefinition,
  rows: NewRows,
): Change {
  if (existing && mode === "append") return appendChange(existing, rows);
  const overwrite = overwriteChange(definition, rows);
  return (attempt) =>
    attempt.latest && mode !== "overwrite" ? Promise.reject(alreadyExists(table)) : overwrite(attempt);
}

export async function commitWrite(
  table: Table,
  existing: Snapshot | undefined,
  mode: WriteMode,
  change: Change,
  files: NewFiles,
): Promise<Snapshot> {
  try {
    return await commit(table, existing, change, files);
  } catch (error) {
    const winner = mode === "ignore" && hasCode(error, "TABLE_ALREADY_EXISTS") && (await Snapshot.latest(table));
    if (winner) return winner;
    throw error;
  }
}

function alreadyExists(table: Table): LanceError {
  return new LanceError(
    "TABLE_ALREADY_EXISTS",
    `There already is a table at ${table.folder.label}. Use the mode "append" or "overwrite"`,
  );
}
