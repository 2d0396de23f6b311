// We search the vector indices that pylance builds, and keep them through a compaction.
import { describe, expect, it } from "vitest";
import { openDataset, writeDataset } from "../../../src/node.js";
import { expectError, filesUnder } from "../../support/scratch.js";
import { range } from "../../support/tables.js";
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
import { type Case, named, vectorPeer } from "./support.js";

const { newUri, pylance, create, indexNatively, nativeHits, expectSameRows, expectRight } = vectorPeer();
const METRICS = ["l2", "cosine", "dot"] as const;
const VERSIONS = ["2.0", "2.1", "2.2"] as const;
const KINDS = [{ type: "ivf_flat" }, { type: "ivf_sq" }, { type: "ivf_pq" }, { type: "ivf_pq", bits: 4 }];
const GRAPHS = ["flat", "sq", "pq", "rq"].map((kind) => ({ type: `ivf_hnsw_${kind}`, partitions: 2, dimension: 32 }));
const BITS = { metric: "hamming", element: "uint8" } as const;
const [vector] = queriesOf(1);

const indexed = async (one: Case, options = {}) => indexNatively((await create(one)).uri, one, options);

it.each(
  named([
    ...[...KINDS, ...GRAPHS].flatMap((kind, i) =>
      METRICS.map((metric, j) => ({ ...kind, metric, version: VERSIONS[(i + j) % 3] })),
    ),
    ...range(9, 1).flatMap((bits) =>
      METRICS.map((metric, j) => ({ type: "ivf_rq", bits, metric, dimension: [64, 96, 40][(bits + j) % 3] })),
    ),
    ...[...KINDS, { type: "ivf_rq", bits: 3, dimension: 64 }, GRAPHS[0]].flatMap((kind, i) =>
      ["float16", "float64"].map((element, j) => ({ ...kind, element, metric: METRICS[(i + j) % 3] })),
    ),
    { type: "ivf_flat", ...BITS },
    { ...GRAPHS[0], ...BITS },
    { type: "ivf_pq", version: "0.1" },
  ]),
)("gives native's rows from %s", async (_, one) => expectSameRows((await indexed(one)).uri, one));

it("takes native's walk through a graph so sparse that both miss some of the nearest rows", async () => {
  const one = { type: "ivf_hnsw_flat", partitions: 1, rows: 6000, dimension: 64 };
  const table = await indexed(one, { m: 4, ef_construction: 8 });
  await expectSameRows(table.uri, one);
  const all = (find: typeof exact) => Promise.all(queriesOf(20, one).map((vector) => find(table, { vector })));
  expect(overlap(await all(searched), await all(exact))).toBeLessThan(1);
});

describe.each([false, true])("with stable row ids: %s", (stable) => {
  it("gives native's rows from several segments, and beside deleted, updated and unindexed rows", async () => {
    const one = { type: "ivf_pq", metric: "cosine", stable } as const;
    const { uri } = await indexed(one);
    await pylance("append", uri, vectorRows(range(300, 1200)));
    await expectSameRows(uri, one, 300);
    await pylance("optimize_indices", uri, { num_indices_to_merge: 0 });
    expect(await pylance("index_statistics", uri, "vector_idx")).toMatchObject({ segments: 2 });
    await expectSameRows(uri, one);
    await pylance("delete", uri, "id % 3 = 0 OR id < 300");
    await expectSameRows(uri, one);
    await expectSameRows(uri, one, 0, "n < 50");
    await pylance("upsert", uri, vectorRows(range(200, 1100), {}, 1));
    await expectSameRows(uri, one, 200);
    await pylance("optimize_indices", uri, { num_indices_to_merge: 0 });
    await expectSameRows(uri, one);
    await expectRight(uri, one);
    await (await openDataset(uri)).compact();
    await expectRight(uri, one);
  });

  const kinds = [...KINDS, { type: "ivf_rq", bits: 1, dimension: 64 }, { type: "ivf_rq", bits: 4 }, ...GRAPHS];
  it.each(named(kinds.map((kind, i) => ({ ...kind, stable, metric: METRICS[i % 3], version: VERSIONS[i % 3] }))))(
    "our compaction keeps the rows of %s covered",
    async (_, one) => {
      let table = await (await indexed(one)).delete("id % 3 = 0");
      table = await (await table.append(vectorRows(range(50, 1200), one))).compact();
      expect(await table.fragments()).toHaveLength(2);
      await expectRight(table.uri, one, 50);
      await pylance("optimize_indices", table.uri, { num_indices_to_merge: 1 });
      await pylance("compact", table.uri, 5000);
      await expectRight(table.uri, one);
    },
  );
});

it.each(["id % 20 > 0", "id % 12 > 0", "id > 2"])(
  "our compaction leaves a graph whole after deleting %s",
  async (where) => {
    const one = { ...GRAPHS[1], partitions: 4 };
    const { uri } = await (await (await indexed(one)).delete(where)).compact();
    await expectRight(uri, one);
  },
);

describe("a deferred remap", () => {
  async function deferred(one: Case) {
    const { uri } = await indexed(one);
    await pylance("delete", uri, "id % 5 = 0");
    await pylance("compact", uri, 500, { defer_index_remap: true });
    return uri;
  }

  it.each(named([KINDS[2], GRAPHS[1]]))("of %s is followed through later commits of both engines", async (_, one) => {
    const uri = await deferred(one);
    await expectRight(uri, one);
    await pylance("delete", uri, "id % 7 = 0");
    await expectRight(uri, one);
    await pylance("compact", uri, 5000, { defer_index_remap: true });
    await expectRight(uri, one);
    await (await openDataset(uri)).delete("id % 11 = 0");
    await expectRight(uri, one);
    await (await openDataset(uri)).compact();
    await expectRight(uri, one);
    await pylance("append", uri, vectorRows(range(50, 1200), one));
    await pylance("optimize_indices", uri);
    await expectRight(uri, one);
  });

  it("gives native's rows, also after our compaction right on top of it", async () => {
    const uri = await deferred(KINDS[2]);
    await expectSameRows(uri, KINDS[2]);
    await (await (await openDataset(uri)).delete("id = 1")).compact({ maxRowsPerFile: 300 });
    await expectSameRows(uri, KINDS[2]);
    await expectRight(uri, KINDS[2]);
  });

  it("is followed from a record that is too large for the manifest", async () => {
    const shape = { type: "ivf_flat", dimension: 1, rows: 200_000, partitions: 1 };
    const { uri } = await writeDataset(newUri(), vectorRows(range(shape.rows), shape), {
      schema: vectorSchema(shape),
      maxRowsPerFile: 7500,
    });
    await indexNatively(uri, shape);
    await pylance("delete", uri, "(id * 7919) % 101 < 40");
    await pylance("compact", uri, 1e6, { defer_index_remap: true });
    expect(filesUnder(uri).filter((path) => path.endsWith("details.binpb"))).toHaveLength(1);
    const table = await openDataset(uri);
    await expectIndexed(table, { vector: [0.5] });
    expect(await searched(table, { vector: [0.5] })).toEqual(await exact(table, { vector: [0.5] }));
  });

  it("is followed where it merged the fragments of two segments", async () => {
    const { uri } = await indexed(KINDS[0]);
    await pylance("append", uri, vectorRows(range(300, 1200)));
    await pylance("optimize_indices", uri, { num_indices_to_merge: 0 });
    await pylance("compact", uri, 5000, { defer_index_remap: true });
    await expectRight(uri, KINDS[0]);
    await pylance("delete", uri, "id % 7 = 0");
    await expectRight(uri, KINDS[0]);
    await (await openDataset(uri)).compact();
    await expectRight(uri, KINDS[0]);
  });
});

it("searches and compacts a branch, whose index lies in the table that it came from", async () => {
  const { uri, version } = await indexed(KINDS[1]);
  await pylance("branch", uri, "side", version);
  const branch = await openDataset(uri, { branch: "side" });
  for (const table of [branch, await (await branch.delete("id % 3 = 0")).compact()]) {
    await expectIndexed(table, { vector });
    await expectExact(table, { vector, refine: 4 });
  }
});

describe("an index that we do not read", () => {
  it("in a single file is scanned, and said to be", async () => {
    const table = await indexed({ type: "ivf_pq", metric: "cosine" }, { index_file_version: "Legacy" });
    expect(await table.listIndices()).toMatchObject([
      { usable: false, reason: expect.stringMatching(/early release/) },
    ]);
    expect(await table.explain({ vector })).toMatch(/by cosine\n.*"vector_idx" is not used.*\n {2}scan: 1200 rows/);
    await expectExact(table, { vector, metric: "cosine" });
    await expectExact(await table.compact(), { vector, metric: "cosine" });
  });

  it("of several vectors for each row is said to be unusable, and is kept through a compaction", async () => {
    const rows = range(400).map((id) => ({ id, vector: [vectorOf(id), vectorOf(id + 1000)] }));
    const schema = "id: int32, vector: list<vector<float32, 16>>";
    const { uri } = await writeDataset(newUri(), rows, { schema, maxRowsPerFile: 100 });
    const table = await indexNatively(uri, { type: "ivf_flat", metric: "cosine" });
    expect(await table.listIndices()).toMatchObject([{ usable: false, reason: expect.stringMatching(/several/) }]);
    await expectError(table.explain({ column: "vector", vector }), "INVALID_INPUT", /not a vector of numbers/);
    expect(await (await (await table.delete("id < 5")).compact()).listIndices()).toMatchObject([{ indexedRows: 395 }]);
    const [{ ids }] = await nativeHits(uri, [vectorOf(1234)], { metric: "cosine", nprobes: 6 });
    expect(ids[0]).toBe(234);
  });
});
