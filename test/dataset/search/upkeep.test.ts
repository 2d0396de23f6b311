// Vector indices beside compactions, cleanups and the commits of other writers.
import { describe, expect, it } from "vitest";
import { type Dataset, writeDataset } from "../../../src/node.js";
import { before, cleanUp, fault, isPublish, once } from "../../support/races.js";
import { expectError } from "../../support/scratch.js";
import type { Call } from "../../support/stores.js";
import { columnOf, range } from "../../support/tables.js";
import { expectExact, expectIndexed, vectorRows, vectorSchema } from "../../support/vectors.js";
import { indexedTable, isOfIndex, vector, vectorTable } from "./support.js";

async function expectCovered(table: Dataset, unindexedRows = 0) {
  const indexedRows = (await table.countRows()) - unindexedRows;
  expect(await table.listIndices()).toMatchObject([{ indexedRows, unindexedRows, usable: true }]);
  await expectIndexed(table, { vector }, unindexedRows);
  await expectExact(table, { vector, k: 1000 });
  // Only if each code has stayed with its row.
  await expectExact(table, { vector, refine: 8 });
}

const isIndexWrite = (call: Call) => call.method === "write" && isOfIndex(call);
const append = (table: Dataset) => table.append(vectorRows(range(10, 400)));
const upsert = (table: Dataset) => table.upsert(vectorRows(range(10, 95), {}, 1), { on: "id" });
type Change = (table: Dataset) => Promise<unknown>;

describe.each([false, true])("with stable row ids: %s", (stable) => {
  it.each(["ivf_flat", "ivf_sq", "ivf_pq", "ivf_rq"] as const)(
    "a compaction keeps %s covering its rows",
    async (type) => {
      const { table: first, indexFiles } = await indexedTable({ stable }, { type });
      const table = await (await append(await upsert(await first.delete("id % 3 = 0 OR id >= 300")))).compact({
        maxRowsPerFile: 150,
      });
      expect((await table.fragments()).map(({ rows }) => rows)).toEqual([150, 43, 20]);
      expect(await indexFiles()).toHaveLength(stable ? 2 : 4);
      await expectCovered(table, 20);
      await expectCovered(await (await table.delete("id = 1")).compact({ maxRowsPerFile: 20 }), 20);
    },
  );

  it("a compaction keeps two indices that cover different rows", async () => {
    const grown = await append((await indexedTable({ stable })).table);
    const table = await (await grown.createIndex("vector", { name: "all", metric: "dot" })).compact();
    expect(await table.listIndices()).toMatchObject([{ indexedRows: 400 }, { indexedRows: 410 }]);
    for (const metric of ["l2", "dot"] as const) await expectExact(table, { vector, metric, k: 500 });
  });

  it.each<[string, Change, number, number]>([
    ["an append", append, 10, 1],
    ["a delete", (table) => table.delete("id < 150"), 0, 1],
    ["an upsert", upsert, 10, 1],
    ["a new column", (table) => table.addColumns({ twice: "2 * id" }), 0, 1],
    ["a dropped column", (table) => table.dropColumns("n"), 0, 1],
    ["a new name of its column", (table) => table.renameColumn("vector", "v"), 0, 1],
    ["a change of properties", (table) => table.setProperties({ a: "b" }), 0, 1],
    ["a compaction", (table) => table.compact(), 0, 2],
  ])("a build commits after %s", async (_, change, unindexedRows, builds) => {
    const { watch, table, theirs, indexFiles } = await vectorTable({ stable });
    before(watch, isIndexWrite, async () => change(await theirs()));
    await expectCovered(await table.createIndex("vector"), unindexedRows);
    expect(watch.calls.filter((call) => call.method === "close" && isOfIndex(call))).toHaveLength(2 * builds);
    expect(await indexFiles()).toHaveLength(2);
  });

  it("a compaction takes along an index that was committed meanwhile", async () => {
    const { watch, table, theirs } = await vectorTable({ stable });
    before(watch, isPublish, async () => (await theirs()).createIndex("vector"));
    await expectCovered(await table.compact());
  });
});

describe("a build", () => {
  it.each<[string, Change, string, RegExp]>([
    ["its column was dropped", (table) => table.dropColumns("vector"), "COMMIT_CONFLICT", /column.*dropped/],
    ["a restore", (table) => table.restore(), "COMMIT_CONFLICT", /restore/],
    ["another of its name", (table) => table.createIndex("vector"), "INVALID_INPUT", /already has/],
  ])("fails after %s, and leaves no file", async (_, change, code, message) => {
    const { watch, table, theirs, indexFiles } = await vectorTable();
    await append(table);
    before(watch, isIndexWrite, async () => change(await theirs(1)));
    await expectError(table.createIndex("vector"), code, message);
    expect(await indexFiles()).toHaveLength(2 * (await (await theirs()).listIndices()).length);
  });

  it("fails after an overwrite", async () => {
    const { watch, table } = await vectorTable();
    const options = { store: watch.inner, schema: vectorSchema(), mode: "overwrite" } as const;
    before(watch, isIndexWrite, () => writeDataset("t", vectorRows([1]), options));
    await expectError(table.createIndex("vector"), "COMMIT_CONFLICT", /overwrite/);
  });

  it.each([
    ["vector_idx", ["ivf_sq"]],
    ["other", ["ivf_flat", "ivf_sq"]],
  ])("that may replace leaves one index of each name, after a build of %s", async (name, types) => {
    const { watch, table, theirs } = await indexedTable();
    before(watch, isIndexWrite, async () => (await theirs()).createIndex("vector", { name, replace: true }));
    const built = await table.createIndex("vector", { type: "ivf_sq", replace: true });
    expect((await built.listIndices()).map(({ type }) => type)).toEqual(types);
  });
});

it("a drop removes the segment that a compaction has made meanwhile", async () => {
  const { watch, table, theirs } = await indexedTable();
  before(watch, isPublish, async () => (await theirs()).compact());
  expect(await (await table.dropIndex("vector_idx")).listIndices()).toEqual([]);
});

describe("a compaction that has reserved its fragment ids", () => {
  it("commits after an append, whose rows stay last", async () => {
    const { watch, table, theirs } = await indexedTable();
    before(watch, isIndexWrite, async () => append(await theirs()));
    const compacted = await table.compact();
    expect((await compacted.fragments()).map(({ id }) => id)).toEqual([4, 5]);
    expect(await columnOf(compacted)).toEqual(range(410));
    await expectCovered(compacted, 10);
    expect((await (await append(compacted)).fragments()).map(({ id }) => id)).toEqual([4, 5, 6]);
  });

  it.each<[string, Change, number]>([
    ["a delete", (table) => table.delete("id % 2 = 0"), 0],
    ["an upsert", upsert, 10],
    ["a compaction", (table) => table.compact(), 0],
    ["a new index", (table) => table.createIndex("vector", { type: "ivf_sq", replace: true }), 0],
    ["a cleanup", cleanUp, 0],
  ])("commits after %s", async (_, change, unindexedRows) => {
    const { watch, table, theirs } = await indexedTable();
    before(watch, isIndexWrite, async () => change(await theirs()));
    const compacted = await table.compact();
    expect(await compacted.fragments()).toHaveLength(unindexedRows ? 2 : 1);
    await expectCovered(compacted, unindexedRows);
  });

  it("does not bring back an index that was dropped", async () => {
    const { watch, table, theirs } = await indexedTable();
    before(watch, isIndexWrite, async () => (await theirs()).dropIndex("vector_idx"));
    expect(await (await table.compact()).listIndices()).toEqual([]);
  });

  it("leaves the index as it was if it fails", async () => {
    const { watch, table, indexFiles } = await indexedTable();
    const files = await indexFiles();
    once(watch, isIndexWrite, fault);
    await expect(table.compact()).rejects.toThrow("injected fault");
    expect(await indexFiles()).toEqual(files);
    await expectCovered(await table.latest());
  });
});

it("a cleanup removes the files of an index with the last version that has it", async () => {
  const { table, indexFiles, theirs } = await indexedTable();
  await table.tags.create("first");
  const first = await indexFiles();
  const compacted = await table.compact();
  await cleanUp(compacted);
  expect(await indexFiles()).toHaveLength(4);
  await table.tags.delete("first");
  await cleanUp(compacted);
  expect((await indexFiles()).map((path) => first.includes(path))).toEqual([false, false]);
  await expectCovered(await theirs());
  await cleanUp(await compacted.dropIndex("vector_idx"));
  expect(await indexFiles()).toEqual([]);
});
