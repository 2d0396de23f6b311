// Vector indices pass both ways between lance-ts and the native engine of @lancedb/lancedb.
import { expect, it } from "vitest";
import { type CreateIndexOptions, openDataset, writeDataset } from "../../src/node.js";
import { addon, nativeOpen, runQuery } from "../support/native.js";
import { scratch } from "../support/scratch.js";
import { range } from "../support/tables.js";
import {
  expectExact,
  expectIndexed,
  type Hits,
  overlap,
  queriesOf,
  searched,
  vectorRows,
  vectorSchema,
} from "../support/vectors.js";

const newUri = scratch();
const shape = { dimension: 64 };
const vectors = queriesOf(10, shape);
/** The binding rounds its look-up tables for RQ, which swaps about one row in a hundred, and trains at random. */
const RQ_SHARE = 0.9;
const create = (rows = 600) =>
  writeDataset(newUri(), vectorRows(range(rows), shape), { schema: vectorSchema(shape), maxRowsPerFile: 200 });

async function expectSameRows(uri: string, share: number) {
  const [table, native, theirs] = [await openDataset(uri), await nativeOpen(uri), [] as Hits[]];
  for (const vector of vectors) {
    const query = native.query().nearestTo(Float32Array.from(vector));
    query.nprobes(2);
    query.limit(10);
    expect(await query.explainPlan(false)).toMatch(/ANNSubIndex/);
    const ids = (await runQuery(query)).flatMap((batch) => [...(batch.getChild("id") ?? [])]);
    theirs.push({ ids, distances: [] });
  }
  await expectIndexed(table, { vector: vectors[0] });
  const ours = await Promise.all(vectors.map((vector) => searched(table, { vector, probes: 2, refine: false })));
  expect(overlap(ours, theirs)).toBeGreaterThanOrEqual(share);
  expect(overlap(theirs, ours)).toBeGreaterThanOrEqual(share);
}

const KINDS: CreateIndexOptions[] = [
  { type: "ivf_flat" },
  { type: "ivf_sq" },
  { type: "ivf_pq" },
  { type: "ivf_pq", bits: 4 },
  { type: "ivf_rq" },
  { type: "ivf_rq", bits: 5 },
];

it.each(KINDS.flatMap((kind) => (["l2", "cosine", "dot"] as const).map((metric) => ({ ...kind, metric }))))(
  "it gives our rows from our index %j",
  async (options) => {
    const table = await (await create()).createIndex("vector", { ...options, partitions: 4 });
    await expectSameRows(table.uri, options.type === "ivf_rq" ? 0.97 : 1);
  },
);

it.each([
  ["ivf_flat", () => addon.Index.ivfFlat("dot", 4), 1],
  ["ivf_pq", () => addon.Index.ivfPq("cosine", 4, 8, 8, 2), 1],
  ["ivf_rq", () => addon.Index.ivfRq("l2", 4), RQ_SHARE],
  ["ivf_rq", () => addon.Index.ivfRq("dot", 4, 3), RQ_SHARE],
  ["ivf_hnsw_sq", () => addon.Index.hnswSq("l2", 4), 0.97],
])("we give its rows from its %s, also after our compaction", async (type, index, share) => {
  const { uri } = await create();
  await (await nativeOpen(uri)).createIndex(index(), "vector");
  await expectSameRows(uri, share);
  const compacted = await (await (await openDataset(uri)).delete("id % 4 = 0")).compact();
  expect(await compacted.listIndices()).toMatchObject([{ type, indexedRows: 450 }]);
  await expectSameRows(uri, share);
});

it("its index of too few rows to train, which has no files, is no error", async () => {
  const { uri } = await create(50);
  await (await nativeOpen(uri)).createIndex(null, "vector");
  const table = await (await (await openDataset(uri)).delete("id = 1")).compact();
  expect(await table.listIndices()).toMatchObject([{ type: "ivf_pq", indexedRows: 0, unindexedRows: 49 }]);
  await expectExact(table, { vector: vectors[0] });
});
