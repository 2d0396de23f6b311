// Native indices stay right under our changes, and native writers that started before them commit properly.
import { describe, expect, it } from "vitest";
import { toBigInt } from "../../src/base/protobuf.js";
import { type Dataset, openDataset, writeDataset } from "../../src/node.js";
import { scratch } from "../support/scratch.js";
import { columnOf, newestManifest, range } from "../support/tables.js";
import { startPeer } from "./peer.js";

interface Found {
  ids: number[];
  distances: number[];
  plan: string;
}

const newUri = scratch();
const pylance = startPeer();
const sorted = (ids: unknown[]) => ids.map(Number).sort((a, b) => a - b);

const SCHEMA = "id: int64, n: int64, kind: string, zone: int64, text: string, vector: vector<float32, 4>, other: int64";
const rowsOf = (ids: number[], shift = 0) =>
  ids.map((id) => ({
    id,
    n: (id + shift) % 50,
    kind: `k${(id + shift) % 4}`,
    zone: id + 100 * shift,
    text: (id + shift) % 5 === 0 ? "red apple" : "green pear",
    vector: [Math.sin(id + shift), Math.cos(3 * id), Math.sin(7 * id), id / 400],
    other: 0,
  }));
const INDICES = { n: "BTREE", kind: "BITMAP", zone: "ZONEMAP", text: "INVERTED", vector: "IVF_FLAT" };
const FILTERS = ["n < 10", "NOT (n = 7)", "kind = 'k1'", "zone BETWEEN 90 AND 210", "kind = 'k2' AND n > 30"];

async function expectRightAnswers(uri: string, label: string) {
  const table = await openDataset(uri);
  const query = (options: object) => pylance<Found>("query", uri, options);
  const idsWhere = async (filter: string) =>
    sorted((await table.toArray({ columns: ["id"], filter })).map(({ id }) => id));
  for (const filter of FILTERS) {
    const expected = await idsWhere(filter);
    expect.soft(sorted((await query({ filter })).ids), `${label}: ${filter}`).toEqual(expected);
    expect(sorted((await query({ filter, use_scalar_index: false })).ids), `${label}: ${filter}`).toEqual(expected);
    expect.soft(await pylance("count", uri, filter), `${label}: count ${filter}`).toBe(expected.length);
  }
  const words = await query({ full_text_query: "apple" });
  expect.soft(sorted(words.ids), `${label}: full text`).toEqual(await idsWhere("text LIKE '%apple'"));
  for (const filter of [undefined, "kind = 'k1'"]) {
    const search = { column: "vector", q: [0.1, 0.2, 0.3, 0.4], k: 40, nprobes: 2 };
    const indexed = await query({ nearest: search, filter, prefilter: true });
    const plain = await query({
      nearest: { ...search, use_index: false },
      filter,
      prefilter: true,
      use_scalar_index: false,
    });
    expect.soft(sorted(indexed.ids), `${label}: vector ${filter}`).toEqual(sorted(plain.ids));
  }
}

const CHANGES: Record<string, (table: Dataset) => Promise<unknown>> = {
  delete: (table) => table.delete("id % 7 = 0 OR id >= 300"),
  "update of another column": (table) => table.update({ set: { other: "1" }, where: "id % 3 = 0" }),
  "update of indexed columns": (table) =>
    table.update({
      set: { n: "49 - n", kind: "'k1'", zone: "zone + 100", text: "'green pear'", vector: "[id, 0, 0, 0]" },
      where: "id % 10 = 5 OR id < 100",
    }),
  upsert: (table) => table.upsert(rowsOf(range(60, 270), 1), { on: "id" }),
  "compaction of some fragments": async (table) => (await table.delete("id = 110")).compact({ maxRowsPerFile: 50 }),
  compaction: async (table) => (await table.append(rowsOf(range(20, 500)))).compact(),
  "change of columns": async (table) =>
    (await (await table.addColumns({ twice: "id * 2" })).renameColumn("twice", "double")).dropColumns("double"),
  restore: async ({ uri, version }) => (await openDataset(uri, { version: version - 1 })).restore(),
  cleanup: (table) => table.cleanup({ olderThan: new Date(Date.now() + 1000), deleteUnverified: true }),
};

describe.each([false, true])("with stable row ids: %s", (stableRowIds) => {
  const properties = { enable_stable_row_ids: String(stableRowIds) };

  async function indexed() {
    const uri = newUri();
    await writeDataset(uri, rowsOf(range(400)), { schema: SCHEMA, maxRowsPerFile: 100, properties });
    for (const [column, kind] of Object.entries(INDICES)) await pylance("index", uri, column, kind);
    return uri;
  }

  it.each([false, true])(
    "native indices give the rows of a scan, optimized after each change: %s",
    async (optimizes) => {
      const uri = await indexed();
      for (const filter of FILTERS)
        expect((await pylance<Found>("query", uri, { filter })).plan).toMatch(/ScalarIndexQuery/);
      for (const [name, change] of Object.entries(CHANGES)) {
        await change(await openDataset(uri));
        await expectRightAnswers(uri, name);
        if (!optimizes && name !== "cleanup") continue;
        await pylance("optimize_indices", uri);
        await expectRightAnswers(uri, `${name}, optimized`);
      }
    },
  );

  it("native indices stay right when pylance compacts after us", async () => {
    const uri = await indexed();
    for (const name of ["update of indexed columns", "upsert", "compaction of some fragments"]) {
      await CHANGES[name](await openDataset(uri));
      await pylance("compact", uri, 150, { defer_index_remap: !stableRowIds });
      await expectRightAnswers(uri, name);
    }
  });

  it("an index that was built while we compacted is right, or is refused", async () => {
    const uri = await indexed();
    await (await openDataset(uri)).append(rowsOf(range(20, 500)));
    await pylance("hold", uri);
    await (await openDataset(uri)).compact();
    await pylance("optimize_indices", uri).catch((error) => expect(error.message).toMatch(/conflict/i));
    await expectRightAnswers(uri, "a race");
  });

  it("an index goes with its column", async () => {
    const uri = await indexed();
    await (await (await openDataset(uri)).dropColumns("n")).addColumns({ n: "id" });
    const { ids, plan } = await pylance<Found>("query", uri, { filter: "n < 10" });
    expect(ids).toEqual(range(10));
    expect(plan).not.toMatch(/ScalarIndexQuery/);
  });

  type Pair = [id: number, n: number];
  const byId = (a: Pair, b: Pair) => a[0] - b[0];
  const without = (low: number, high: number) => (rows: Pair[]) => rows.filter(([id]) => id < low || id > high);
  const raised = (low: number, high: number) => (rows: Pair[]) =>
    rows.map(([id, n]): Pair => [id, id < low || id > high ? n : n + 1]);
  const ours: [string, (table: Dataset) => Promise<Dataset>, (rows: Pair[]) => Pair[]][] = [
    ["delete", (table) => table.delete("id BETWEEN 2 AND 5"), without(2, 5)],
    ["delete of a fragment", (table) => table.delete("id < 10"), without(0, 9)],
    ["update", (table) => table.update({ set: { n: "n + 1" }, where: "id BETWEEN 2 AND 5" }), raised(2, 5)],
    ["compaction", (table) => table.compact(), (rows) => rows],
  ];
  const theirs: [[string, ...unknown[]], (rows: Pair[]) => Pair[]][] = [
    [["append", [{ id: 30, n: 0 }]], (rows) => [...rows, [30, 0]]],
    [["delete", "id BETWEEN 4 AND 7"], without(4, 7)],
    [["delete", "id BETWEEN 8 AND 12"], without(8, 12)],
    [["update", { n: "n + 1" }, "id BETWEEN 4 AND 7"], raised(4, 7)],
    [["update", { n: "n + 1" }, "id BETWEEN 8 AND 12"], raised(8, 12)],
    [["upsert", [{ id: 4, n: 9 }]], (rows) => [...without(4, 4)(rows), [4, 9]]],
    [["compact", 1000], (rows) => rows],
  ];

  it.each(ours)("a stale native handle commits properly after our %s", async (_, change, ourEffect) => {
    for (const [[command, ...args], theirEffect] of theirs) {
      const uri = newUri();
      const start = range(30).map((id): Pair => [id, 0]);
      const table = await writeDataset(
        uri,
        start.map(([id, n]) => ({ id, n })),
        { schema: "id: int64, n: int64", maxRowsPerFile: 10, properties },
      );
      await pylance("hold", uri);
      await change(table);
      await pylance(command, uri, ...args).catch((error) => {
        // The native engine leaves it to its caller to plan a compaction anew.
        expect(`${command}: ${error.message}`).toMatch(/^compact.*retryable commit conflict/is);
      });
      const { rows } = await pylance<{ rows: { id: number; n: number }[] }>("read", uri);
      const pairs = rows.map(({ id, n }): Pair => [id, n]).sort(byId);
      expect(pairs, `${command} ${args}`).toEqual(theirEffect(ourEffect(start)).toSorted(byId));
      expect((await columnOf(await table.latest())).map(Number)).toEqual(rows.map(({ id }) => id));
    }
  });
});

describe("an index of addresses on a table with stable row ids", () => {
  const FILTER = "n < 10";
  const cleanup = CHANGES.cleanup;

  /** Whether flag bit 18 is set for readers, and for writers. */
  function fenceOf(uri: string) {
    const { readerFlags, writerFlags } = newestManifest(uri).message;
    return [readerFlags, writerFlags].map((flags) => ((toBigInt(flags) >> 18n) & 1n) === 1n);
  }

  async function fenced(indices: Record<string, string> = { n: "BTREE" }) {
    const uri = newUri();
    const properties = { enable_stable_row_ids: "true" };
    await writeDataset(uri, rowsOf(range(400)), { schema: SCHEMA, maxRowsPerFile: 100, properties });
    for (const [column, kind] of Object.entries(indices)) await pylance("index", uri, column, kind);
    expect(fenceOf(uri)).toEqual([false, true]);
    return openDataset(uri);
  }

  async function expectIndexedRows(uri: string) {
    const { ids, plan } = await pylance<Found>("query", uri, { filter: FILTER });
    expect(plan).toMatch(/ScalarIndexQuery.*n_idx/);
    const rows = await (await openDataset(uri)).toArray({ columns: ["id"], filter: FILTER });
    expect(sorted(ids)).toEqual(sorted(rows.map(({ id }) => id)));
  }

  const changes: typeof CHANGES = {
    ...CHANGES,
    append: (table) => table.append(rowsOf(range(20, 500))),
    compaction: async (table) => (await table.delete("id = 3")).compact({ maxRowsPerFile: 100 }),
    restore: async (table) => (await table.delete("n = 1")) && table.restore(),
    "change of properties": (table) => table.setProperties({ owner: "me" }),
    cleanup: async (table) => cleanup(await table.delete("n = 1")),
  };

  it.each(Object.keys(changes))("keeps its flag, is used and is right after our %s", async (name) => {
    const table = await fenced();
    await changes[name](table);
    expect((await table.latest()).version).toBeGreaterThan(table.version);
    expect(fenceOf(table.uri)).toEqual([false, true]);
    await expectIndexedRows(table.uri);
    await pylance("optimize_indices", table.uri);
    await expectIndexedRows(table.uri);
  });

  it("does not stop a cleanup once it is dropped", async () => {
    const { uri } = await fenced();
    await pylance("drop_index", uri, "n_idx");
    await cleanup(await openDataset(uri));
    expect(await (await openDataset(uri)).versions()).toHaveLength(1);
    expect((await pylance<Found>("query", uri, { filter: FILTER })).ids).toHaveLength(80);
  });

  it("loses its flag with the last such index, and gets it back by a restore", async () => {
    const table = await fenced(INDICES);
    const fewer = await table.dropColumns(["n", "kind"]);
    expect(fenceOf(table.uri)).toEqual([false, true]);
    await fewer.dropColumns("zone");
    expect(fenceOf(table.uri)).toEqual([false, false]);
    await table.restore();
    expect(fenceOf(table.uri)).toEqual([false, true]);
    await expectIndexedRows(table.uri);
    await writeDataset(table.uri, [{ id: 1 }], { mode: "overwrite" });
    expect(fenceOf(table.uri)).toEqual([false, false]);
  });
});
