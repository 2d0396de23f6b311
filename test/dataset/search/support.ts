import { type CreateIndexOptions, openDataset, type WriteOptions, writeDataset } from "../../../src/node.js";
import { type Call, pathsIn, watched } from "../../support/stores.js";
import { range } from "../../support/tables.js";
import { queriesOf, type Shape, vectorRows, vectorSchema } from "../../support/vectors.js";

export const [vector] = queriesOf(1);
export const isOfIndex = ({ path }: Pick<Call, "path">) => path.includes("_indices/");

export interface Setup extends Shape, WriteOptions {
  rows?: number;
  stable?: boolean;
}

/** The table "t" in four fragments. `table` is watched, and `theirs` opens it as another process would. */
export async function vectorTable({ rows = 400, stable = false, dimension, element, ...options }: Setup = {}) {
  const watch = watched();
  const table = await writeDataset("t", vectorRows(range(rows), { dimension, element }), {
    store: watch.store,
    schema: vectorSchema({ dimension, element }),
    maxRowsPerFile: Math.ceil(rows / 4) || 1,
    properties: { enable_stable_row_ids: String(stable) },
    ...options,
  });
  return {
    watch,
    table,
    theirs: (version?: number) => openDataset("t", { store: watched(watch.inner).store, version }),
    indexFiles: async () => (await pathsIn(watch.inner)).filter((path) => isOfIndex({ path })),
  };
}

export async function indexedTable(setup: Setup = {}, index: CreateIndexOptions = {}) {
  const made = await vectorTable(setup);
  return { ...made, table: await made.table.createIndex("vector", { partitions: 8, ...index }) };
}
