// `search` and `explain`, by vector.
import { describe, expect, it } from "vitest";
import { openDataset, type SearchOptions, sql } from "../../../src/node.js";
import { once } from "../../support/races.js";
import { expectError } from "../../support/scratch.js";
import { inMemory, range } from "../../support/tables.js";
import {
  exact,
  expectExact,
  expectIndexed,
  searched,
  vectorOf,
  vectorRows,
  vectorSchema,
} from "../../support/vectors.js";
import { indexedTable, isOfIndex, vector, vectorTable } from "./support.js";

describe.each([
  ["an index", () => indexedTable()],
  ["no index", () => vectorTable()],
])("with %s", (_, make) => {
  it("gives plain rows with their distances, the best first", async () => {
    const { table } = await make();
    const rows = await table.search({ vector: vectorOf(7) });
    expect(rows[0]).toEqual({ id: 7, n: 7, vector: Float32Array.from(vectorOf(7)), _distance: 0 });
    expect(rows.map(({ id }) => id)).toEqual((await exact(table, { vector: vectorOf(7) })).ids);
  });

  it.each([
    [[], { _distance: 0 }],
    [["_distance"], { _distance: 0 }],
    [["n", "_rowid"], { n: 7, _rowid: 2n ** 32n + 7n, _distance: 0 }],
  ])("gives the columns %j", async (columns, row) => {
    expect(await (await make()).table.search({ vector: vectorOf(107), k: 1, columns })).toEqual([row]);
  });

  it("skips `offset` rows, and stops at `maxDistance`", async () => {
    const { table } = await make();
    const { ids, distances } = await exact(table, { vector, k: 400 });
    const idsOf = async (options: SearchOptions) => (await searched(table, { vector, ...options })).ids;
    expect(await idsOf({ offset: 15, k: 5 })).toEqual(ids.slice(15, 20));
    expect(await idsOf({ offset: 398 })).toEqual(ids.slice(398));
    expect(await idsOf({ k: Number.MAX_SAFE_INTEGER })).toEqual(ids);
    expect(await idsOf({ maxDistance: distances[3] })).toEqual(ids.slice(0, 4));
    expect(await idsOf({ maxDistance: distances[3], offset: 2, refine: false })).toEqual(ids.slice(2, 4));
    expect(await idsOf({ maxDistance: -1 })).toEqual([]);
  });
});

it.each<[object, RegExp]>([
  [{ vector: undefined }, /needs the option vector/],
  [{ vector: [1, 2] }, /2 elements.*have 16/],
  [{ vector: vector.with(0, Number.NaN) }, /finite/],
  [{ vector: vector.with(0, 1e300) }, /beyond the range/],
  [{ vector: range(16).fill(0), metric: "cosine" }, /zero vector/],
  [{ metric: "hamming" }, /uint8/],
  [{ column: "id" }, /not a vector/],
  [{ filter: "n +" }, /./],
  [{ k: 0 }, /k/],
  [{ offset: -1 }, /offset/],
  [{ probes: 0 }, /probes/],
  [{ nprobes: 3 }, /probes/],
  [{ refine: true }, /false, or a whole number/],
  [{ maxDistance: Number.NaN }, /maxDistance/],
  [{ useIndex: 0 }, /useIndex/],
])("refuses %j", async (options, message) => {
  const { table } = await indexedTable({ rows: 8 });
  await expectError(table.search({ vector, ...options }), "INVALID_INPUT", message);
});

it("leaves out the rows that no index covers with `indexedOnly`", async () => {
  const table = await (await indexedTable()).table.append(vectorRows([5000]));
  const query = { vector: vectorOf(5000), k: 10_000 };
  const { ids } = await searched(table, query);
  expect(ids[0]).toBe(5000);
  expect((await searched(table, { ...query, indexedOnly: true })).ids).toEqual(ids.slice(1));
  expect(await (await vectorTable()).table.search({ ...query, indexedOnly: true })).toEqual([]);
});

it("gives rows of equal distance in the order of a scan", async () => {
  const rows = range(600).map((id) => ({ id, n: 0, vector: vectorOf(id % 6) }));
  const properties = { enable_stable_row_ids: "true" };
  const table = await (await inMemory(rows, { schema: vectorSchema(), maxRowsPerFile: 200, properties })).createIndex(
    "vector",
  );
  const moved = await (await table.delete("id = 0")).compact({ maxRowsPerFile: 200 });
  for (const vector of range(8, 1000).map((seed) => vectorOf(seed)))
    expect(await searched(moved, { vector })).toEqual(await exact(moved, { vector }));
});

describe.each([false, true])("with stable row ids: %s", (stable) => {
  it.each(["id < 0", "id = 77", "n = 3", "n < 10", sql`n >= ${50}`, "id <> 5", "id >= 1990"])(
    "the filter %j applies before the search",
    async (filter) => {
      const { table: all } = await indexedTable({ rows: 2000, stable }, { partitions: 40 });
      const table = await (await all.delete("id % 7 = 1")).append(vectorRows(range(20, 2000)));
      await expectExact(table, { vector, filter });
      const matching = (await table.toArray({ columns: ["id"], filter })).map(({ id }) => id);
      for (const refine of [undefined, false] as const) {
        const { ids } = await searched(table, { vector, filter, probes: 1, k: 30, refine });
        expect(new Set(ids).size).toBe(Math.min(30, matching.length));
        expect(matching).toEqual(expect.arrayContaining(ids));
      }
    },
  );

  it("finds updated rows by their new vectors only, and old versions by theirs", async () => {
    const { table: first, theirs } = await indexedTable({ stable }, { type: "ivf_sq" });
    const changed = vectorRows(range(50, 80), {}, 1);
    const table = await (await first.delete("id < 10")).upsert(changed, { on: "id" });
    await expectIndexed(table, { vector }, 50);
    await expectExact(table, { vector: vectorOf(90), k: 500 });
    expect((await searched(table, { vector: changed[0].vector })).ids[0]).toBe(80);
    await (await table.compact()).dropIndex("vector_idx");
    const old = await theirs(first.version);
    await expectIndexed(old, { vector });
    expect((await searched(old, { vector: vectorOf(5) })).ids[0]).toBe(5);
  });
});

it("gives estimates only with `refine: false`, and on the scale of true distances", async () => {
  const { table } = await indexedTable({}, { type: "ivf_sq", metric: "cosine" });
  const { distances } = await exact(table, { vector, metric: "cosine" });
  const estimates = (await searched(table, { vector, refine: false })).distances;
  expect((await searched(table, { vector })).distances).toEqual(distances);
  expect(estimates).not.toEqual(distances);
  expect(estimates).toEqual(distances.map((distance) => expect.closeTo(distance, 1)));
});

describe("the choice of an index", () => {
  it("`useIndex: false` scans by the index's metric, and reads none of its files", async () => {
    const { watch, table } = await indexedTable({}, { metric: "dot" });
    const calls = await watch.callsOf(async () =>
      expect(await searched(table, { vector, useIndex: false })).toEqual(await exact(table, { vector, metric: "dot" })),
    );
    expect(calls.filter(isOfIndex)).toEqual([]);
    expect(await table.explain({ vector, useIndex: false })).toBe('vector search on "vector" by dot\n  scan: 400 rows');
  });

  it("another metric scans, unless there is an index for it", async () => {
    const { table } = await indexedTable();
    const query = { vector, metric: "cosine" } as const;
    expect(await table.explain(query)).toMatch(/"vector_idx" is not used: it is for the metric l2\n {2}scan: 400 rows/);
    await expectExact(table, query);
    const both = await table.createIndex("vector", { name: "angles", metric: "cosine" });
    expect(await both.explain(query)).toMatch(/"angles" \(ivf_flat\): 400 rows/);
    expect(await both.explain({ vector })).toMatch(/by l2\n.*"vector_idx" \(ivf_flat\): 400 rows/);
  });

  it.each([0, 20])("one of %i rows does not hide a later one that covers all", async (rows) => {
    const grown = await (await indexedTable({ rows })).table.append(vectorRows(range(100, rows)));
    await expectIndexed(await grown.createIndex("vector", { name: "later" }), { vector });
  });

  it("`explain` counts the rows of the index and of the scan", async () => {
    const table = await (await (await indexedTable()).table.delete("id < 3")).append(vectorRows([400, 401]));
    expect((await table.explain({ vector, probes: 3, filter: "n = 1" })).split("\n")).toEqual([
      'vector search on "vector" by l2',
      '  index "vector_idx" (ivf_flat): 397 rows, 3 of 8 partitions',
      "  scan: 2 rows",
      "filter",
      "  scan: 399 rows",
    ]);
    expect(await table.explain()).toBe("scan: 399 rows");
  });
});

describe("index files", () => {
  it("are not read again by a warm query, even of a later version", async () => {
    const { watch, table } = await indexedTable();
    const readsOf = async (handle: typeof table) =>
      (await watch.callsOf(() => handle.search({ vector }))).filter(isOfIndex);
    expect(await readsOf(table)).not.toEqual([]);
    expect(await readsOf(table)).toEqual([]);
    expect(await readsOf(await table.delete("id = 1"))).toEqual([]);
  });

  it("are read again after a fault of the store", async () => {
    const { watch, table } = await indexedTable();
    once(watch, isOfIndex, () => Promise.reject(new Error("injected fault")));
    await expect(table.search({ vector })).rejects.toThrow("injected fault");
    await expectExact(table, { vector });
  });

  it("do not hold up a search that is aborted, nor does that fail another", async () => {
    const { watch, table } = await indexedTable();
    const controller = new AbortController();
    const aborted = table.search({ vector, signal: controller.signal }).catch((error) => error.message);
    once(watch, isOfIndex, async (proceed) => {
      controller.abort(new Error("enough"));
      await aborted;
      return proceed();
    });
    await expectExact(table, { vector });
    expect(await aborted).toBe("enough");
  });

  const DAMAGES: Record<string, (bytes: Uint8Array) => Uint8Array | undefined> = {
    missing: () => undefined,
    "cut short": (bytes) => bytes.subarray(0, -50),
    zeroed: (bytes) => bytes.slice().fill(0, 0, -40),
  };

  describe.each(["index.idx", "auxiliary.idx"])("%s", (name) => {
    it.each(Object.keys(DAMAGES))("that is %s is CORRUPT by name, and stops nothing but a search", async (damage) => {
      const { watch, indexFiles } = await indexedTable();
      const path = (await indexFiles()).find((one) => one.endsWith(name)) ?? "";
      const damaged = DAMAGES[damage]((await watch.inner.read(path))?.bytes ?? new Uint8Array());
      await watch.inner.delete(path);
      if (damaged) await watch.inner.createIfAbsent(path, damaged);
      const [table, named] = [await openDataset("t", { store: watch.store }), new RegExp(path)];
      await expectError(table.search({ vector }), "CORRUPT", named);
      expect(await table.listIndices()).toMatchObject([{ usable: false, reason: expect.stringMatching(named) }]);
      await expectExact(table, { vector, useIndex: false });
      const compacted = await table.compact();
      expect(await compacted.listIndices()).toMatchObject([{ indexedRows: 0, unindexedRows: 400 }]);
      await expectIndexed(await compacted.createIndex("vector", { replace: true }), { vector });
      await table.restore();
      await expectExact(await table.dropIndex("vector_idx"), { vector });
    });
  });
});
