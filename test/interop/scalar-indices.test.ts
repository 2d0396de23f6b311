// Scalar indices pass both ways between lance-ts and pylance, and stay right while both engines change the table.
import { describe, expect, it } from "vitest";
import { verify } from "../../src/conformance/node.js";
import { type Dataset, openDataset, type WriteOptions, writeDataset } from "../../src/node.js";
import { Random, seeds } from "../support/random.js";
import {
  type Answer,
  expectAsScanned,
  expectSameAnswers,
  filterOf,
  idsWhere,
  isList,
  KINDS,
  type Kind,
  named,
  nativeTestsOf,
  type Sample,
  scalarRows,
  testOf,
  withIndices,
} from "../support/scalars.js";
import { scratch } from "../support/scratch.js";
import { range } from "../support/tables.js";
import { startPeer } from "./peer.js";

const newUri = scratch();
const pylance = startPeer();

async function create(samples: Sample[], ids: number[], stable = false, shape = {}, options: WriteOptions = {}) {
  const properties = { enable_stable_row_ids: String(stable) };
  return writeDataset(newUri(), await scalarRows(samples, ids, shape), { maxRowsPerFile: 60, properties, ...options });
}

const lookUp = (uri: string, filters: string[]) => pylance<Answer[]>("look_up", uri, filters);
const indexNatively = (uri: string, kind: string, samples: Sample[]) =>
  pylance(
    "index_scalars",
    uri,
    samples.map(({ name }) => name),
    kind.toUpperCase(),
  );
const expectSound = async (uri: string) => expect((await verify(uri, { deep: true })).findings).toEqual([]);

/** Both engines find the rows of a scan, each through an index. */
async function expectServedInBoth(uri: string, filters: string[]) {
  const table = await openDataset(uri);
  expect(await expectAsScanned(table, filters)).toBe(1);
  for (const [i, answer] of (await lookUp(uri, filters)).entries()) {
    const ids = (await idsWhere(table, filters[i])).sort((a, b) => a - b);
    expect(answer, filters[i]).toEqual({ ids, isServed: true });
  }
}

describe.each(KINDS)("%s", (kind, samples) => {
  describe.each([false, true])("with stable row ids: %s", (stable) => {
    it("each engine uses the other's, of every type", async () => {
      const ours = await withIndices(await create(samples, range(100), stable), kind, samples);
      const { uri } = await create(samples, range(100), stable);
      await indexNatively(uri, kind, samples);
      const filters = samples.flatMap(nativeTestsOf);
      expectSameAnswers(filters, await lookUp(ours.uri, filters), await lookUp(uri, filters));
      const random = new Random(1);
      const more = samples.flatMap((one) => range(4).map(() => testOf(random, one)));
      expect(await expectAsScanned(await openDataset(uri), more)).toBe(1);
      await expectSound(uri);
    });

    const few = named("c_int32 c_string l_int64 l_string").filter((one) => samples.includes(one));
    const filters = few.flatMap(nativeTestsOf);

    it.each([
      ["no rows", 0, 0],
      ["only nulls", 100, 1],
      ["values", 100, 0.1],
    ])("pylance extends, merges and compacts ours of %s", async (_, count, nulls) => {
      const { uri } = await withIndices(await create(few, range(count), stable, { nulls }), kind, few);
      for (const [turn, merged] of [0, 9].entries()) {
        await (await openDataset(uri)).append(await scalarRows(few, range(50, 200 + 50 * turn), { seed: turn }));
        await pylance("optimize_indices", uri, { num_indices_to_merge: merged });
        await expectServedInBoth(uri, filters);
      }
      await pylance("delete", uri, "id % 3 = 0");
      await pylance("compact", uri, 1000);
      await expectServedInBoth(uri, filters);
      await expectSound(uri);
    });

    it("our compaction keeps pylance's covering", async () => {
      const { uri } = await create(few, range(150), stable);
      await indexNatively(uri, kind, few);
      const table = await (await (await openDataset(uri)).delete("id % 3 = 0")).compact();
      expect(await table.fragments()).toHaveLength(1);
      expect(await table.listIndices()).toMatchObject(few.map(() => ({ type: kind, unindexedRows: 0 })));
      await expectServedInBoth(uri, filters);
    });
  });
});

it("we pick the right pages of its long btrees, also once it has merged and remapped them", async () => {
  const samples = named("c_float64 c_string");
  const { uri } = await create(samples, range(30_000), false, { nulls: 0.15 }, { maxRowsPerFile: 15_000 });
  await indexNatively(uri, "btree", samples);
  await pylance("take_in", uri, (await create(samples, range(60, 30_000))).uri, "append");
  await pylance("optimize_indices", uri, { num_indices_to_merge: 9 });
  await pylance("delete", uri, "id % 9 = 0");
  await pylance("compact", uri, 100_000);
  const random = new Random(2);
  const filters = samples.flatMap((one) => range(25).map(() => testOf(random, one)));
  expect(await expectAsScanned(await openDataset(uri), filters)).toBeGreaterThan(0.2);
  await expectSound(uri);
});

it.each(["btree", "bitmap"])("its %s of a field gives no value to the rows whose struct is null", async (kind) => {
  const rows = range(6).map((id) => ({ id, outside: id === 2 ? null : { inside: id + 1 } }));
  const { uri } = await writeDataset(newUri(), rows, { schema: "id: int32, outside: struct<inside: int32>" });
  await indexNatively(uri, kind, named("outside.inside"));
  const table = await openDataset(uri);
  expect(await idsWhere(table, "outside.inside IS NULL")).toEqual([2]);
  expect(await expectAsScanned(table, ["outside.inside < 3", "outside.inside <> 5"])).toBe(1);
  expect(await idsWhere(await table.delete("outside.inside < 3"), "true")).toEqual([2, 3, 4, 5]);
});

it.each(["ZONEMAP", "BLOOMFILTER", "NGRAM"])(
  "a %s is listed and stays valid, and its rows are scanned",
  async (kind) => {
    const samples = named("c_string");
    const { uri } = await create(samples, range(150));
    await indexNatively(uri, kind, samples);
    const filters = ["c_string = 'abc'", "contains(c_string, 'abc')"];
    let table = await openDataset(uri);
    expect(await table.listIndices()).toMatchObject([{ type: kind.toLowerCase(), indexedRows: 150, usable: false }]);
    expect(await expectAsScanned(table, filters)).toBe(0);
    for (const change of [() => table.update({ set: { c_string: "'abc'" }, where: "id < 9" }), () => table.compact()]) {
      table = await change();
      expect(await table.listIndices()).toHaveLength(1);
      for (const [i, answer] of (await lookUp(uri, filters)).entries())
        expect(answer?.ids).toEqual((await idsWhere(table, filters[i])).sort((a, b) => a - b));
    }
    await expectSound(uri);
  },
);

it.each(seeds(4))("indices answer as scans do while both engines take turns, with seed %i", async (seed) => {
  const [random, stable] = [new Random(seed * 104_729), seed % 2 === 0];
  const samples = named("c_int16 c_float32 c_string outside.inside l_string");
  const fileFormatVersion = random.pick(["2.1", "2.2"] as const);
  let table: Dataset = await create(samples, range(240), stable, { seed }, { fileFormatVersion });
  const { uri } = table;
  let nextId = 1000;
  const staged = (ids: number[]) => create(samples, ids, false, { seed: random.word() });
  const newRows = () => {
    nextId += 100;
    return staged(range(random.between(1, 60), nextId));
  };
  const changedRows = () => staged(range(random.between(1, 60), random.below(200)));
  const where = () => `id % 7 = ${random.below(7)}`;
  const set = () => random.pick([{ n: "n + 1" }, { c_int16: "7", c_string: "'b'" }] as Record<string, string>[]);
  const kindFor = (one: Sample): Kind => (isList(one) ? "label_list" : random.pick(["btree", "bitmap"]));
  const builds = [
    (one: Sample) => table.createIndex(one.name, { type: kindFor(one), replace: true }),
    (one: Sample) => indexNatively(uri, kindFor(one), [one]),
  ];
  const actions: Record<string, () => Promise<unknown>> = {
    append: async () => table.append(await (await newRows()).toArrow()),
    delete: () => table.delete(`(${filterOf(random, samples)}) AND ${where()}`),
    update: () => table.update({ set: set(), where: `(${testOf(random, random.pick(samples))}) AND id % 2 = 0` }),
    upsert: async () => table.upsert(await (await changedRows()).toArrow(), { on: "id" }),
    compaction: () => table.compact({ maxRowsPerFile: random.pick([100, 5000]) }),
    index: () => builds[0](random.pick(samples)),
    "native index": () => builds[1](random.pick(samples)),
    "native append": async () => pylance("take_in", uri, (await newRows()).uri, "append"),
    "native delete": () => pylance("delete", uri, `${where()} AND n < 50`),
    "native update": () => pylance("update", uri, set(), where()),
    "native upsert": async () => pylance("take_in", uri, (await changedRows()).uri, "upsert"),
    "native patch": async () =>
      pylance("take_in", uri, (await changedRows()).uri, "patch", ["id", random.pick(samples).name.split(".")[0]]),
    "native optimize": () => pylance("optimize_indices", uri, { num_indices_to_merge: random.pick([0, 1, 9]) }),
    "native compaction": () =>
      pylance("compact", uri, random.pick([100, 5000]), { defer_index_remap: !stable && random.chance(0.6) }).catch(
        (error) => {
          // It remaps at once only while no deferred remap is pending.
          expect(error.message).toMatch(/pending remaps/);
          return pylance("compact", uri, 5000, { defer_index_remap: true });
        },
      ),
  };
  for (const one of samples) await random.pick(builds)(one);
  const [history, shares]: [string[], number[]] = [[], []];
  table = await table.latest();
  for (const _ of range(20)) {
    const name = random.pick([...Object.keys(actions), "native optimize", "native compaction"]);
    history.push(name);
    try {
      await actions[name]();
      // Now and then the handle is kept, with all that it has cached.
      table = await (random.chance(0.5) ? table.latest() : openDataset(uri));
      const filters = [...samples.map((one) => testOf(random, one)), filterOf(random, samples)];
      shares.push(await expectAsScanned(table, filters));
    } catch (error) {
      if (error instanceof Error) error.message = `After ${history.join(", ")}:\n${error.message}`;
      throw error;
    }
  }
  expect(shares.reduce((a, b) => a + b) / shares.length).toBeGreaterThan(0.5);
  expect((await table.listIndices()).filter(({ usable }) => !usable)).toEqual([]);
  await expectSound(uri);
});
