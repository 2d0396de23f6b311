import { Dataset } from "../../src/dataset/dataset.js";
import { openSnapshot } from "../../src/dataset/open.js";
import { writeTable } from "../../src/dataset/write/write-table.js";
import { Input } from "../../src/input/input.js";
import type { Id, Namespace } from "../../src/namespace/namespace.js";
import type { LanceError } from "../../src/node.js";

export async function create(namespace: Namespace, id: Id, rows: object[] = [{ a: 1 }]) {
  const write = (table: Parameters<typeof writeTable>[0]) =>
    writeTable(table, undefined, new Input(rows), { durable: false });
  return new Dataset(await namespace.createTable(id, write));
}

export async function open(namespace: Namespace, id: Id, version?: number) {
  const table = await namespace.findTable(id);
  if (!table) throw new Error(`${id} is missing`);
  return new Dataset(await openSnapshot(table, { version }));
}

/** "ok", or the code of the failure. */
export const outcome = (work: Promise<unknown>) =>
  work.then(
    () => "ok",
    (error: LanceError) => error.code ?? error,
  );
