// Both engines take seeded turns at changing, compacting and indexing a table. After each, indices answer as scans do.
//
// A family of indices joins by a column in `rowsOf`, and an entry in FAMILIES.
import { basename, dirname } from "node:path";
import { expect, it } from "vitest";
import { type Dataset, LocalStore, openDataset, writeDataset } from "../../src/node.js";
import { before, cleanUp } from "../support/races.js";
import { Random, seeds } from "../support/random.js";
import { scratch } from "../support/scratch.js";
import { watched } from "../support/stores.js";
import { range } from "../support/tables.js";
import { exact, expectExact, type Hits, vectorOf, vectorRows, vectorSchema } from "../support/vectors.js";
import { startPeer } from "./peer.js";

const STEPS = 25;
const newUri = scratch();
const pylance = startPeer();

const SCHEMA = vectorSchema();
const rowsOf = (ids: number[], generation: number) =>
  vectorRows(ids, {}, generation).map((row) => ((row.id + generation) % 41 === 0 ? { ...row, vector: null } : row));

interface Turn {
  random: Random;
  /** The newest version. */
  table: Dataset;
  uri: string;
  stable: boolean;
  /** Counts from 1. */
  step: number;
}

type Action = (turn: Turn) => Promise<unknown>;

interface Family {
  ours: Action;
  native: Action;
  check: Action;
}

const METRICS = ["l2", "cosine", "dot"] as const;
const filterOf = (random: Random) =>
  random.pick([`n < ${random.below(30)}`, `id % 7 = ${random.below(7)}`, `id % 1000 < ${random.below(120)}`]);

const FAMILIES: Record<string, Family> = {
  vector: {
    ours: ({ random, table }) =>
      table.createIndex("vector", {
        type: random.pick(["ivf_flat", "ivf_sq", "ivf_pq", "ivf_rq"] as const),
        metric: random.pick(METRICS),
        partitions: random.between(1, 6),
        replace: true,
      }),
    native({ random, uri }) {
      const type = random.pick(["IVF_FLAT", "IVF_SQ", "IVF_PQ", "IVF_RQ", "IVF_HNSW_SQ"]);
      return pylance("index_vectors", uri, "vector", type, {
        metric: random.pick(METRICS),
        num_partitions: random.between(1, 4),
        ...(type === "IVF_PQ" && { num_sub_vectors: 4, num_bits: 4 }),
      });
    },
    async check({ random, table, uri }) {
      const index = (await table.listIndices()).find(({ name }) => name === "vector_idx");
      const metric = METRICS.find((known) => known === index?.metric) ?? "l2";
      const query = { vector: vectorOf(random.below(300)), metric };
      await expectExact(table, { ...query, k: 5000 });
      await expectExact(table, { ...query, filter: filterOf(random) });
      // The native engine walks a graph however many rows it is asked for, and a walk need not reach them all.
      if (index?.type.includes("hnsw")) return;
      const options = { metric, nprobes: 100, k: 5000 };
      const { hits } = await pylance<{ hits: Hits[] }>("nearest", uri, [query.vector], options);
      expect(hits[0].ids.sort(), "pylance").toEqual((await exact(table, { ...query, k: 5000 })).ids.sort());
    },
  },
};

const newRows = ({ random, step }: Turn) => rowsOf(range(random.between(1, 150), 1000 * step), 0);
const changedRows = ({ random, step }: Turn) => rowsOf(range(random.between(1, 120), random.below(400)), step);
const sizeOf = (random: Random) => random.pick([70, 250, 5000]);

const NATIVE_CHANGES: Record<string, Action> = {
  "native append": (turn) => pylance("append", turn.uri, newRows(turn)),
  "native delete": ({ random, uri }) => pylance("delete", uri, `(${filterOf(random)}) AND id % 5 > 0`),
  "native update": ({ random, uri }) => pylance("update", uri, { n: "(n + 1) % 100" }, filterOf(random)),
  "native upsert": (turn) => pylance("upsert", turn.uri, changedRows(turn)),
  "native patch": (turn) =>
    pylance(
      "patch",
      turn.uri,
      changedRows(turn).map(({ n, ...row }) => row),
    ),
  "native compaction": ({ random, uri, stable }) =>
    pylance("compact", uri, sizeOf(random), { defer_index_remap: !stable && random.chance(0.6) }).catch((error) => {
      // It remaps at once only while no deferred remap is pending.
      expect(error.message).toMatch(/pending remaps/);
      return pylance("compact", uri, sizeOf(random), { defer_index_remap: true });
    }),
  "native optimize": ({ random, uri }) =>
    pylance("optimize_indices", uri, { num_indices_to_merge: random.pick([0, 0, 1, 9]) }),
};

const OUR_UPKEEP: Record<string, Action> = {
  compaction: ({ random, table }) => table.compact({ maxRowsPerFile: sizeOf(random) }),
  ...Object.fromEntries(Object.entries(FAMILIES).map(([name, { ours }]) => [`${name} index`, ours])),
};

const ACTIONS: Record<string, Action> = {
  ...NATIVE_CHANGES,
  ...OUR_UPKEEP,
  ...Object.fromEntries(Object.entries(FAMILIES).map(([name, { native }]) => [`native ${name} index`, native])),
  append: (turn) => turn.table.append(newRows(turn)),
  delete: ({ random, table }) => table.delete(`(${filterOf(random)}) AND id <> 0`),
  update: ({ random, table }) => table.update({ set: { n: "(n + 1) % 100" }, where: filterOf(random) }),
  upsert: (turn) => turn.table.upsert(changedRows(turn), { on: "id" }),
  async "compaction that keeps coverage"(turn) {
    const listed = await turn.table.listIndices();
    await OUR_UPKEEP.compaction(turn);
    expect(await (await turn.table.latest()).listIndices()).toEqual(listed);
  },
  async "upkeep that a native change overtakes"(turn) {
    const { random, uri } = turn;
    const watch = watched(new LocalStore(dirname(uri)));
    const [ours, theirs] = [OUR_UPKEEP, NATIVE_CHANGES].map((actions) => random.pick(Object.values(actions)));
    before(
      watch,
      ({ method, path }) => method === "close" && path.endsWith(".idx"),
      () => theirs(turn),
    );
    await ours({ ...turn, table: await openDataset(basename(uri), { store: watch.store }) });
  },
  async "restore or cleanup"({ random, table, uri }) {
    if (random.chance(0.5)) return cleanUp(table);
    const { version } = random.pick((await table.versions()).slice(-4));
    return (await openDataset(uri, { version })).restore();
  },
};

it.each(seeds(6))("seed %i", async (seed) => {
  const [random, uri, stable] = [new Random(seed * 7919), newUri(), seed % 3 === 0];
  let table = await writeDataset(uri, rowsOf(range(400), 0), {
    schema: SCHEMA,
    maxRowsPerFile: 100,
    fileFormatVersion: random.pick(["2.0", "2.1", "2.2"] as const),
    properties: { enable_stable_row_ids: String(stable) },
  });
  const opening = Object.keys(FAMILIES).map((name) => `${random.pick(["", "native "])}${name} index`);
  const history: string[] = [];
  for (const step of range(STEPS, 1)) {
    const name = opening[step - 1] ?? random.pick(Object.keys(ACTIONS));
    history.push(name);
    try {
      await ACTIONS[name]({ random, table, uri, stable, step });
      // Now and then the handle is kept, with all that it has cached.
      table = await (random.chance(0.5) ? table.latest() : openDataset(uri));
      expect((await table.listIndices()).filter(({ usable }) => !usable)).toEqual([]);
      for (const { check } of Object.values(FAMILIES)) await check({ random, table, uri, stable, step });
    } catch (error) {
      if (error instanceof Error) error.message = `After ${history.join(", ")}:\n${error.message}`;
      throw error;
    }
  }
});
