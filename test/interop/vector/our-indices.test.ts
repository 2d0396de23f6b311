// pylance searches, extends, merges and compacts the vector indices that we build.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { fastRotation } from "../../../src/indices/vector/rotation.js";
import { RabitQuantizer } from "../../../src/indices/vector/rq.js";
import { type Dataset, type IndexType, openDataset, writeDataset } from "../../../src/node.js";
import { Random } from "../../support/random.js";
import { filesUnder } from "../../support/scratch.js";
import { range } from "../../support/tables.js";
import { queriesOf, vectorRows, vectorSchema } from "../../support/vectors.js";
import { type Case, named, vectorPeer } from "./support.js";

const { newUri, pylance, create, nativeHits, expectSameRows, expectRight } = vectorPeer();
const METRICS = ["l2", "cosine", "dot"] as const;
const VERSIONS = ["2.0", "2.1", "2.2"] as const;
const KINDS: Case[] = [
  { type: "ivf_flat" },
  { type: "ivf_sq" },
  { type: "ivf_pq" },
  { type: "ivf_pq", bits: 4 },
  { type: "ivf_rq", bits: 1, dimension: 96 },
  { type: "ivf_rq", bits: 4, dimension: 40 },
];

const index = (table: Dataset, { type, metric, bits, partitions = 6 }: Case) =>
  table.createIndex("vector", {
    type: type as IndexType,
    metric,
    bits,
    partitions,
    ...(type === "ivf_pq" && { subVectors: 8 }),
  });
const indexed = async (one: Case) => index(await create(one), one);
const segmentsOf = async (uri: string) =>
  (await pylance<{ segments: number }>("index_statistics", uri, "vector_idx")).segments;

it.each(
  named([
    ...KINDS.flatMap((kind, i) => METRICS.map((metric, j) => ({ ...kind, metric, version: VERSIONS[(i + j) % 3] }))),
    ...[2, 3, 5, 6, 7, 8, 9].map((bits) => ({ type: "ivf_rq", bits, metric: METRICS[bits % 3], dimension: 72 })),
    ...KINDS.flatMap((kind, i) =>
      ["float16", "float64"].map((element, j) => ({ ...kind, element, metric: METRICS[(i + j) % 3] })),
    ),
    { type: "ivf_flat", metric: "hamming", element: "uint8" },
    { type: "ivf_pq", version: "0.1" },
  ]),
)("pylance gives our rows from %s", async (_, one) => {
  const { uri } = await indexed(one);
  await expectSameRows(uri, one);
  await expectRight(uri, one);
});

// pylance cannot be asked for this rotation, and we never choose it.
it.each([1, 4])("pylance reads a rotation matrix as we do, with %i bits", async (bits) => {
  const one = { type: "ivf_rq", bits, dimension: 64 };
  const rotate = fastRotation(new Random(1).bytes(32), 64);
  const matrix = range(64).flatMap((row) => {
    const unit = new Float64Array(64).with(row, 1);
    rotate(unit);
    return [...unit];
  });
  vi.spyOn(RabitQuantizer, "create").mockImplementationOnce((space) =>
    Reflect.construct(RabitQuantizer, [space, bits, Float32Array.from(matrix)]),
  );
  const table = await indexed(one);
  await expectSameRows(table.uri, one);
  await (await table.delete("id % 3 = 0")).compact();
  await expectRight(table.uri, one);
  const auxiliaries = filesUnder(table.uri).filter((path) => path.endsWith("auxiliary.idx"));
  expect(auxiliaries.map((path) => readFileSync(join(table.uri, path)).includes("matrix"))).toEqual([true, true]);
});

describe.each([false, true])("with stable row ids: %s", (stable) => {
  const cases = named(KINDS.map((kind, i) => ({ ...kind, stable, metric: METRICS[(i + Number(stable)) % 3] })));

  it.each(cases)("pylance extends %s, and merges it with a segment of its own", async (_, one) => {
    const { uri } = await indexed(one);
    await pylance("append", uri, vectorRows(range(300, 1200), one));
    await pylance("optimize_indices", uri, { num_indices_to_merge: 0 });
    expect(await segmentsOf(uri)).toBe(2);
    await expectRight(uri, one);
    await pylance("append", uri, vectorRows(range(100, 1500), one));
    await pylance("optimize_indices", uri, { num_indices_to_merge: 2 });
    expect(await segmentsOf(uri)).toBe(1);
    await expectRight(uri, one);
  });

  it.each(cases)("pylance compacts %s, beside a segment of its own and after us", async (_, one) => {
    const { uri } = await indexed(one);
    await pylance("append", uri, vectorRows(range(300, 1200), one));
    await pylance("optimize_indices", uri, { num_indices_to_merge: 0 });
    await (await (await openDataset(uri)).delete("id % 7 = 0")).compact({ maxRowsPerFile: 400 });
    await expectRight(uri, one);
    await pylance("delete", uri, "id % 5 = 0");
    await pylance("compact", uri, 5000);
    await expectRight(uri, one);
  });
});

it.each(named(KINDS))("pylance remaps %s alone, at once and deferred", async (_, one) => {
  for (const defer_index_remap of [false, true]) {
    const { uri } = await (await indexed(one)).delete("id % 5 = 0");
    await pylance("compact", uri, 5000, { defer_index_remap });
    await expectRight(uri, one);
  }
});

it.each(named(KINDS))("pylance uses and extends %s of three rows", async (_, one) => {
  const { uri } = await index(
    await writeDataset(newUri(), vectorRows(range(3), one), { schema: vectorSchema(one) }),
    one,
  );
  await expectRight(uri, one);
  await pylance("append", uri, vectorRows(range(20, 3), one));
  await pylance("optimize_indices", uri);
  await expectRight(uri, one);
});

it("pylance trains an index that we made of an empty table", async () => {
  const one = { type: "ivf_sq", metric: "cosine" } as const;
  const { uri } = await index(await writeDataset(newUri(), [], { schema: vectorSchema() }), one);
  await pylance("append", uri, vectorRows(range(600)));
  await pylance("optimize_indices", uri);
  await expectRight(uri, one);
});

it.each(named(KINDS))("pylance searches %s after our compaction has taken its last vector", async (_, one) => {
  const rows = [...vectorRows(range(300), one), { id: 300, n: 0, vector: null }];
  const table = await index(await writeDataset(newUri(), rows, { schema: vectorSchema(one) }), one);
  const { uri } = await (await (await table.delete("id < 300")).compact()).append(vectorRows([301], one));
  expect(await nativeHits(uri, queriesOf(1, one), { nprobes: 6 })).toMatchObject([{ ids: [301] }]);
});

describe.each([false, true])("a native handle that is stale, with stable row ids: %s", (stable) => {
  const one = { type: "ivf_pq", stable };
  const ours: Record<string, (table: Dataset) => Promise<unknown>> = {
    build: (table) => table.createIndex("vector", { type: "ivf_pq", subVectors: 8, replace: true }),
    compaction: (table) => table.compact(),
  };

  it.each(Object.keys(ours))("commits properly after our %s, or is refused", async (name) => {
    const commands: [string, ...unknown[]][] = [
      ["append", vectorRows(range(10, 2000))],
      ["delete", "id % 3 = 0"],
      ["upsert", vectorRows(range(10), {}, 1)],
      ["patch", vectorRows(range(10), {}, 1).map(({ id, vector }) => ({ id, vector }))],
      ["compact", 5000],
      ["optimize_indices"],
    ];
    for (const [command, ...args] of commands) {
      const table = await (await indexed({ ...one, rows: 400 })).append(vectorRows(range(40, 400)));
      await pylance("hold", table.uri);
      await ours[name](table);
      await pylance(command, table.uri, ...args).catch((error) => expect(error.message).toMatch(/conflict/i));
      const [{ unindexedRows }] = await (await table.latest()).listIndices();
      await expectRight(table.uri, one, unindexedRows);
    }
  });
});
