// Building, listing and dropping vector indices.
import { readdirSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { type BuildProgress, type CreateIndexOptions, writeDataset } from "../../../src/node.js";
import { expectError, filesUnder, scratch } from "../../support/scratch.js";
import { bytesIn } from "../../support/stores.js";
import { inMemory, range } from "../../support/tables.js";
import {
  exact,
  expectExact,
  expectIndexed,
  overlap,
  queriesOf,
  searched,
  vectorOf,
  vectorRows,
  vectorSchema,
} from "../../support/vectors.js";
import { indexedTable, isOfIndex, vector, vectorTable } from "./support.js";

const newUri = scratch();
const METRICS = ["l2", "cosine", "dot"] as const;
const TYPES = ["ivf_flat", "ivf_sq", "ivf_pq", "ivf_rq"] as const;

describe("recall, with all else by default", () => {
  const kinds: CreateIndexOptions[] = [
    ...TYPES.map((type) => ({ type })),
    { type: "ivf_pq", bits: 4 },
    { type: "ivf_rq", bits: 2 },
    { type: "ivf_rq", bits: 9 },
  ];
  const cases = [
    ...kinds.flatMap((kind) => METRICS.map((metric) => [{ ...kind, metric }, "float32"] as const)),
    ...TYPES.map((type, i) => [{ type, metric: METRICS[i % 3] }, i % 2 ? "float16" : "float64"] as const),
    [{ type: "ivf_flat", metric: "hamming" }, "uint8"] as const,
  ];

  it.each(cases)("of %j on %s", async (index, element) => {
    const shape = { element, dimension: 32 };
    const { table } = await indexedTable({ rows: 1500, ...shape }, { ...index, partitions: 30 });
    const queries = queriesOf(10, shape).map((vector) => ({ vector, metric: index.metric }));
    await expectIndexed(table, queries[0]);
    const [found, truth] = await Promise.all(
      [searched, exact].map((find) => Promise.all(queries.map((query) => find(table, query)))),
    );
    expect(overlap(found, truth)).toBeGreaterThanOrEqual(index.bits === 4 && index.metric === "dot" ? 0.8 : 0.9);
  });
});

it("puts most rows in the partition that their own vector probes first, among hundreds", async () => {
  const { table } = await indexedTable({ rows: 4000 }, { partitions: 200 });
  const found = await Promise.all(range(100).map((id) => searched(table, { vector: vectorOf(id), k: 1, probes: 1 })));
  expect(found.filter(({ ids }, id) => ids[0] === id).length).toBeGreaterThanOrEqual(88);
});

it.each([
  [{ dimension: 16 }, "ivf_flat", "l2"],
  [{ dimension: 100 }, "ivf_sq", "l2"],
  [{ dimension: 128 }, "ivf_rq", "l2"],
  [{ dimension: 128, element: "uint8" }, "ivf_flat", "hamming"],
])("chooses a kind for %j", async (shape, type, metric) => {
  const table = await (await vectorTable({ rows: 20, ...shape })).table.createIndex("vector");
  expect(await table.listIndices()).toEqual([
    { name: "vector_idx", type, metric, columns: ["vector"], indexedRows: 20, unindexedRows: 0, usable: true },
  ]);
});

describe.each(TYPES)("%s", (type) => {
  it.each([1, 2, 17])("takes a table of %i rows, even with more partitions than that", async (rows) => {
    const { table } = await indexedTable({ rows }, { type, partitions: 100 });
    await expectIndexed(table, { vector });
    expect(await searched(table, { vector, k: 20 })).toEqual(await exact(table, { vector, k: 20 }));
  });

  it.each(METRICS)("takes rows that are all the same, by %s", async (metric) => {
    const rows = range(300).map((id) => ({ id, n: 0, vector: vectorOf(1) }));
    const table = await (await inMemory(rows, { schema: vectorSchema() })).createIndex("vector", {
      type,
      metric,
      partitions: 60,
    });
    expect(await searched(table, { vector })).toEqual(await exact(table, { vector, metric }));
  });

  it.each([0, 5])("of %i null vectors has no files, but keeps its metric for later rows", async (count) => {
    const { table: empty, indexFiles } = await vectorTable({ rows: 0 });
    const nulls = await empty.append(range(count).map((id) => ({ id, n: 0, vector: null })));
    const table = await nulls.createIndex("vector", { type, metric: "dot" });
    expect([await indexFiles(), await table.search({ vector })]).toEqual([[], []]);
    const later = await (await table.append(vectorRows(range(9, 10)))).compact();
    expect(await later.listIndices()).toMatchObject([{ type, metric: "dot", indexedRows: 0, usable: true }]);
    expect(await searched(later, { vector })).toEqual(await exact(later, { vector, metric: "dot" }));
  });

  it.each(METRICS)("leaves out the vectors that have no %s distance", async (metric) => {
    const withFirst = (first: number) => [first, ...vectorOf(0).slice(1)];
    const odd = [
      range(16).fill(0),
      null,
      ...[Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY].map(withFirst),
    ];
    const rows = vectorRows(range(60)).map((row) => (row.id < odd.length ? { ...row, vector: odd[row.id] } : row));
    const table = await (await inMemory(rows, { schema: vectorSchema() })).createIndex("vector", { type, metric });
    const { ids, distances } = await searched(table, { vector, k: 100, refine: false });
    expect(ids.sort((a, b) => a - b)).toEqual([...(metric === "cosine" ? [] : [0]), ...range(55, 5)]);
    expect(distances.filter((distance) => !Number.isFinite(distance))).toEqual([]);
    await expectExact(table, { vector, metric, k: 100 });
  });

  it("has the same files for the same rows", async () => {
    const contents = async () => {
      const { watch, indexFiles } = await indexedTable({}, { type });
      return Promise.all(
        (await indexFiles()).map(async (path) =>
          Buffer.from((await watch.inner.read(path))?.bytes ?? []).toString("hex"),
        ),
      );
    };
    const first = await contents();
    expect(first).toHaveLength(2);
    expect(await contents()).toEqual(first);
  });
});

it.each([1e-60, 1e60])("keeps float64 vectors of the size %d under cosine", async (scale) => {
  const rows = vectorRows(range(50)).map((row) => ({
    ...row,
    vector: row.vector.map((element) => (row.id % 2 ? element * scale : element)),
  }));
  const table = await inMemory(rows, { schema: vectorSchema({ element: "float64" }) });
  await expectExact(await table.createIndex("vector", { metric: "cosine" }), { vector, metric: "cosine" });
});

it("indexes a vector inside structs, and leaves out the rows where a struct is null", async () => {
  const rows = range(80).map((id) => ({ id, a: id % 9 ? { s: "x", b: id % 7 ? { v: vectorOf(id) } : null } : null }));
  const schema = "id: int32, a: struct<s: string, b: struct<v: vector<float32, 16>>>";
  let table = await (await inMemory(rows, { schema, maxRowsPerFile: 30 })).createIndex("a.b.v");
  table = await (await table.delete("id = 1")).compact();
  expect(await table.listIndices()).toMatchObject([{ name: "a.b.v_idx", columns: ["a.b.v"], indexedRows: 79 }]);
  await expectIndexed(table, { vector, column: "a.b.v" });
  const { ids } = await searched(table, { vector, column: "a.b.v", k: 100, refine: false });
  expect(ids.sort((a, b) => a - b)).toEqual(range(78, 2).filter((id) => id % 9 && id % 7));
  await expectExact(table, { vector, column: "a.b.v" });
  expect(await (await table.dropColumns("a")).listIndices()).toEqual([]);
});

describe("options", () => {
  it.each<[object, RegExp, object?]>([
    [{ type: "hnsw" }, /type.*ivf_flat/],
    [{ partition: 3 }, /partitions/],
    [{ partitions: 0 }, /partitions/],
    [{ metric: "euclid" }, /metric/],
    [{ onProgress: true }, /onProgress/],
    [{ name: "" }, /cannot be called/],
    [{ name: "__lance_frag_reuse" }, /cannot be called/],
    [{ metric: "hamming" }, /uint8/],
    [{ metric: "l2" }, /hamming/, { element: "uint8" }],
    [{ type: "ivf_pq" }, /only the type "ivf_flat"/, { element: "uint8" }],
    [{ type: "ivf_sq", subVectors: 2 }, /subVectors goes with/],
    [{ type: "ivf_flat", bits: 8 }, /no option bits/],
    [{ type: "ivf_sq", bits: 4 }, /8 bits/],
    [{ type: "ivf_pq", bits: 5 }, /4 or 8/],
    [{ type: "ivf_pq", subVectors: 5 }, /divide the 16/],
    [{ type: "ivf_pq", subVectors: 1, bits: 4 }, /even/],
    [{ type: "ivf_rq", bits: 10 }, /bits/],
    [{ type: "ivf_rq" }, /8 divides/, { dimension: 12 }],
  ])("%j is refused", async (options, message, shape) => {
    const { table } = await vectorTable({ rows: 4, ...shape });
    await expectError(table.createIndex("vector", options), "INVALID_INPUT", message);
  });

  it("must name a column of vectors", async () => {
    const { table } = await vectorTable({ rows: 4 });
    await expectError(table.createIndex("vectr"), "SCHEMA_MISMATCH", /vector/);
    await expectError(table.createIndex("id.x"), "SCHEMA_MISMATCH", /not a struct/);
    await expectError(table.createIndex("id", { type: "ivf_flat" }), "UNSUPPORTED", /"id" is int32/);
  });

  it.each([1, 3, 7, 10, 22])("ivf_pq finds sub-vectors for %i elements", async (dimension) => {
    const { table } = await indexedTable({ rows: 40, dimension }, { type: "ivf_pq" });
    await expectExact(table, { vector: vectorOf(99, dimension) });
  });
});

describe("names", () => {
  it("an index takes the place of another only if asked to", async () => {
    const { table } = await indexedTable();
    await expectError(table.createIndex("vector"), "INVALID_INPUT", /already has.*replace: true/);
    const replaced = await table.createIndex("vector", { type: "ivf_sq", replace: true });
    expect(await replaced.listIndices()).toMatchObject([{ name: "vector_idx", type: "ivf_sq" }]);
    expect(await table.listIndices()).toMatchObject([{ type: "ivf_flat" }]);
  });

  it("dropIndex removes one index, and suggests a name", async () => {
    const table = await (await indexedTable()).table.createIndex("vector", { name: "second" });
    await expectError(table.dropIndex("secnd"), "NOT_FOUND", /no index "secnd".*second/);
    expect(await (await table.dropIndex("vector_idx")).listIndices()).toMatchObject([{ name: "second" }]);
    await expectError(table.dropIndex("vector_idx"), "NOT_FOUND");
  });

  it("an index follows its column to a new name", async () => {
    const table = await (await indexedTable()).table.renameColumn("vector", "embedding");
    expect(await table.listIndices()).toMatchObject([{ name: "vector_idx", columns: ["embedding"] }]);
    await expectIndexed(table, { vector });
  });
});

describe("a build", () => {
  const STAGES = ["sample", "train", "index", "write"];

  it.each(TYPES)("of %s reports its stages in order, each rising to 1", async (type) => {
    const reports: BuildProgress[] = [];
    await indexedTable({}, { type, onProgress: (progress) => reports.push(progress) });
    const places = reports.map(({ stage, done }) => 2 * STAGES.indexOf(stage) + done);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expect(reports.filter(({ done }) => done >= 1)).toEqual(STAGES.map((stage) => ({ stage, done: 1 })));
  });

  it.each(STAGES)("that is aborted in the stage %s leaves nothing", async (last) => {
    const table = await writeDataset(newUri(), vectorRows(range(300)), { schema: vectorSchema() });
    const [before, controller] = [filesUnder(table.uri), new AbortController()];
    const onProgress = ({ stage }: BuildProgress) => stage === last && controller.abort(new Error("enough"));
    await expect(table.createIndex("vector", { signal: controller.signal, onProgress })).rejects.toThrow("enough");
    expect(filesUnder(table.uri)).toEqual(before);
    expect(readdirSync(table.uri, { recursive: true }).filter((path) => /_indices./.test(String(path)))).toEqual([]);
  });

  it("lets the event loop run while it trains", async () => {
    const { table } = await vectorTable();
    const [start, clock] = [Date.now(), { turns: 0, ticks: 0, seen: new Set<number>() }];
    // By this clock, every step takes long.
    const spy = vi.spyOn(Date, "now").mockImplementation(() => start + 100 * clock.ticks++);
    onTestFinished(() => spy.mockRestore());
    const timer = setInterval(() => clock.turns++, 0);
    const onProgress = ({ stage }: BuildProgress) => stage === "train" && clock.seen.add(clock.turns);
    await table
      .createIndex("vector", { type: "ivf_pq", partitions: 4, onProgress })
      .finally(() => clearInterval(timer));
    expect(clock.seen.size).toBeGreaterThan(1);
  });
});

describe("an index that is larger than a build or a cache may hold", () => {
  const [count, dimension] = [14_000, 1024];
  const bases = range(64).map((seed) => Float32Array.from(vectorOf(seed, dimension)));
  const wide = (id: number) => bases[id % 64].map((element, i) => (i === 0 ? id / 64 : element));

  it("is built through runs in files that go again, and is not kept whole by a search", async () => {
    const { watch, table: empty, indexFiles } = await vectorTable({ rows: 0, dimension });
    const full = await empty.append(range(count).map((id) => ({ id, n: 0, vector: wide(id) })));
    const table = await full.createIndex("vector", { type: "ivf_flat", partitions: 8 });
    expect(watch.calls.filter(({ method, path }) => method === "close" && path.endsWith(".tmp"))).toHaveLength(1);
    expect((await indexFiles()).map((path) => path.split("/").at(-1))).toEqual(["auxiliary.idx", "index.idx"]);
    const { ids } = await searched(table, { vector: wide(0), k: count, refine: false });
    expect(ids.sort((a, b) => a - b)).toEqual(range(count));
    for (const id of [0, 7000, count - 1]) {
      const search = () => searched(table, { vector: wide(id), k: 1, refine: false });
      const calls = await watch.callsOf(async () => expect(await search()).toEqual({ ids: [id], distances: [0] }));
      expect(bytesIn(calls.filter(isOfIndex))).toBeGreaterThan(4 * count * dimension - 32 * 2 ** 20);
    }
  });
});
