// The native engine, through the addon of @lancedb/lancedb. Data crosses as IPC bytes, past its older Arrow.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import * as arrow from "apache-arrow";

const folder = fileURLToPath(new URL("../native/", import.meta.url));
const binaries = join(folder, "binary/node_modules/@lancedb");
process.env.NAPI_RS_NATIVE_LIBRARY_PATH = join(binaries, readdirSync(binaries)[0]);
export const addon = createRequire(folder)("./node_modules/@lancedb/lancedb/dist/native.js");
// Every other addon, such as rolldown's, would obey it too.
delete process.env.NAPI_RS_NATIVE_LIBRARY_PATH;

type Rows = arrow.Table | arrow.RecordBatch;
type Options = Record<string, string>;

export const toIpc = (rows: Rows) =>
  Buffer.from(arrow.tableToIPC("batches" in rows ? rows : new arrow.Table(rows), "file"));

const connectAbove = (uri: string, storageOptions?: Options) => addon.Connection.new(dirname(uri), { storageOptions });

/** `uri` is absolute, and ends in ".lance". */
export async function nativeOpen(uri: string, storageOptions?: Options) {
  return (await connectAbove(uri, storageOptions)).openTable(basename(uri, ".lance"), []);
}

export async function nativeCreate(uri: string, rows: Rows, version = "2.2", options: Options = {}) {
  const connection = await connectAbove(uri, { new_table_data_storage_version: version, ...options });
  return connection.createTable(basename(uri, ".lance"), toIpc(rows), "create", []);
}

interface Query {
  execute(): Promise<{ next(): Promise<Buffer | null> }>;
}

export async function runQuery(query: Query) {
  const stream = await query.execute();
  const batches: arrow.RecordBatch[] = [];
  for (let bytes = await stream.next(); bytes; bytes = await stream.next())
    batches.push(...arrow.tableFromIPC(bytes).batches);
  return batches;
}

export async function nativeScan(
  uri: string,
  { filter = "", columns = [] as string[], storageOptions = {} as Options } = {},
) {
  const query = (await nativeOpen(uri, storageOptions)).query();
  if (filter) query.onlyIf(filter);
  if (columns.length > 0) query.selectColumns(columns);
  return runQuery(query);
}

/** One column, as plain values. */
export async function nativeColumn(uri: string, column: string, options: Parameters<typeof nativeScan>[1] = {}) {
  return (await nativeScan(uri, { ...options, columns: [column] })).flatMap((batch) => [
    ...(batch.getChild(column) ?? []),
  ]);
}

export async function nativeSchema(uri: string) {
  return arrow.tableFromIPC(await (await nativeOpen(uri)).schema()).schema;
}

/** Puts the name of a case before the native engine's error. */
export const labelled = <T>(label: string, work: Promise<T>) =>
  work.catch((error) => Promise.reject(new Error(`${error.message} (${label})`)));

/** The binding's public API. */
export const nativeLanceDb = () => createRequire(folder)("@lancedb/lancedb");
