import { describe, expect, test } from "vitest";
import { commitFragments, type Dataset, writeDataset, writeFragments } from "../../../src/node.js";
import { blobDigests, digest, payload } from "../../support/blobs.js";
import { nativeOpen, runQuery } from "../../support/native.js";
import { expectError, scratch } from "../../support/scratch.js";
import { bucketsOf, SHARD_KEYS } from "../../support/shards.js";
import { columnOf, inMemory, range } from "../../support/tables.js";

const path = scratch();

/** Without a primary key, LanceDB reads a sharded table only when told to leave the write-ahead log aside. */
async function nativeRows(uri: string) {
  const query = (await nativeOpen(uri)).query();
  query.useLsm(false);
  query.withRowId();
  return (await runQuery(query)).flatMap((batch) => batch.toArray().map((row) => row.toJSON()));
}

/** The distinct values of `k` in each fragment. */
async function keysByFragment(dataset: Dataset) {
  const keysIn = async ({ id }: { id: number }) => [
    ...new Set((await dataset.toArray({ columns: ["k"], fragments: [id] })).map(({ k }) => k)),
  ];
  return Promise.all((await dataset.fragments()).map(keysIn));
}

describe("buckets", () => {
  test("are those of the native engine for every type", async () => {
    const found: Record<string, string> = {};
    for (const [type, keys] of Object.entries(SHARD_KEYS))
      found[type] = (await bucketsOf(type, [...keys, null], 1000)).join(" ");
    // test/interop/sharding.test.ts has pylance compute the same.
    expect(found).toMatchInlineSnapshot(`
      {
        "bool": "54 170 0",
        "date": "648 978 0",
        "float32": "54 54 366 565 251 520 0",
        "float64": "676 676 339 829 237 893 0",
        "int16": "54 170 463 505 724 675 648 845 0",
        "int32": "54 170 463 505 114 169 648 916 0",
        "int64": "676 556 452 635 599 697 712 829 0",
        "int8": "54 170 463 505 395 391 648 477 0",
        "large_string": "0 713 817 832 978 756 369 185 918 0",
        "string": "0 713 817 832 978 756 369 185 918 0",
        "time(s)": "170 817 0",
        "time(us)": "334 278 0",
        "timestamp(ns, UTC)": "701 349 0",
        "timestamp(s, UTC)": "712 894 0",
        "uint16": "54 170 463 505 326 307 0",
        "uint32": "54 170 463 505 648 974 0",
        "uint64": "676 556 452 635 712 902 0",
        "uint8": "54 170 463 505 793 469 0",
      }
    `);
  });

  test("of 1, 2 and 3 among 8 are 2, 7 and 1", async () => {
    expect(await bucketsOf("int32", [1, 2, 3], 8)).toEqual([2, 7, 1]);
  });
});

test.each([
  ["bucket(0, k)", /from 1 to 1024/],
  ["bucket(1025, k)", /from 1 to 1024/],
  ["days(k)", /one column/],
  ["bucket(2, b)", /which is binary$/],
  ["f", /Use bucket\(N, f\)/],
])("partitionBy %s is refused", async (partitionBy, message) => {
  await expectError(inMemory([], { schema: "k: int32, b: binary, f: float32", partitionBy }), "INVALID_INPUT", message);
});

test.each(["k", "bucket(8, k)"])(
  "by %s, each change keeps a fragment to one shard, and rows their ids",
  async (partitionBy) => {
    const uri = path();
    const model = new Map<number, { k: number; rowId?: unknown }>();
    const rows = (ids: number[], shift = 0) => ids.map((id) => ({ id, k: 1 + ((id + shift) % 3) }));
    const check = async (dataset: Dataset, changed: { id: number; k: number }[] = []) => {
      for (const { id, k } of changed) model.set(id, { ...model.get(id), k });
      expect((await keysByFragment(dataset)).filter((keys) => keys.length !== 1)).toEqual([]);
      const found = await dataset.toArray({ columns: ["id", "k", "_rowid"] });
      for (const { id, _rowid } of found)
        Object.assign(model.get(Number(id)) ?? {}, { rowId: _rowid, ...model.get(Number(id)) });
      expect(new Map(found.map(({ id, k, _rowid }) => [id, { k, rowId: _rowid }]))).toEqual(model);
      expect(new Set(found.map(({ _rowid }) => _rowid)).size).toBe(model.size);
      expect(await nativeRows(uri)).toEqual(found);
      return dataset;
    };
    const properties = { enable_stable_row_ids: "true" };
    let dataset = await check(
      await writeDataset(uri, rows(range(12)), {
        schema: "id: int32, k: int32",
        partitionBy,
        properties,
        batchSize: 5,
      }),
      rows(range(12)),
    );
    expect(await dataset.fragments()).toHaveLength(3);
    dataset = await check(await dataset.append(rows(range(9, 12)), { maxRowsPerFile: 2 }), rows(range(9, 12)));
    dataset = await check(
      await commitFragments(uri, [await writeFragments(uri, rows(range(4, 21)), { mode: "append" })]),
      rows(range(4, 21)),
    );
    dataset = await check(await dataset.update({ set: { k: "1 + (id + 1) % 3" }, where: "id < 8" }), rows(range(8), 1));
    const upserted = rows([30, 5, 31, 14, 3, 32, 22], 2);
    dataset = await check(await dataset.upsert(upserted, { on: "id" }), upserted);
    dataset = await check(await dataset.compact());
    expect(await dataset.fragments()).toHaveLength(3);
    expect((await dataset.compact()).version).toBe(dataset.version);
  },
);

test("the spec outlives a rename, guards its column, and ends with an overwrite", async () => {
  const uri = path();
  const rows = [
    { key: "a", n: 1 },
    { key: null, n: 2 },
    { key: "a", n: 3 },
  ];
  const renamed = await (await writeDataset(uri, rows, { partitionBy: "key" })).renameColumn("key", "k");
  const more = rows.map(({ key, n }) => ({ k: key, n }));
  const dataset = await renamed.append(more);
  expect(await keysByFragment(dataset)).toEqual([["a"], [null], ["a"], [null]]);
  await expectError(dataset.dropColumns(["k"]), "INVALID_INPUT", /partitioned/);
  await expectError(
    writeDataset(uri, more, { mode: "append", partitionBy: "bucket(2, k)" }),
    "INVALID_INPUT",
    /cannot change/,
  );
  expect(await keysByFragment(await writeDataset(uri, more, { mode: "overwrite" }))).toEqual([["a", null]]);
});

test("many shards in mixed order give a fragment each, with blobs too", async () => {
  const rows = range(400).map((id) => ({ id, k: id % 100, b: payload(20, id) }));
  const dataset = await inMemory(rows, { schema: "id: int32, k: int32, b: blob", partitionBy: "k", batchSize: 50 });
  expect(await dataset.fragments()).toHaveLength(100);
  expect(await blobDigests(dataset)).toEqual((await columnOf(dataset)).map((id) => digest(payload(20, Number(id)))));
});

test("a blob that is a stream is read before the source goes on", async () => {
  const events: string[] = [];
  async function* content(id: number) {
    events.push(`read ${id}`);
    yield payload(10, id);
  }
  async function* rows() {
    for (const id of range(3)) {
      events.push(`row ${id}`);
      yield { k: id % 2, b: content(id) };
    }
  }
  await inMemory(rows(), { schema: "k: int32, b: blob", partitionBy: "k" });
  expect(events).toEqual(range(3).flatMap((id) => [`row ${id}`, `read ${id}`]));
});

test("rows of many shards wait in bounded memory", async () => {
  const [count, size] = [1600, 1 << 17];
  const bytes = payload(size);
  let [taken, stored, mostHeld] = [0, 0, 0];
  function* rows() {
    for (; taken < count; taken++) {
      mostHeld = Math.max(mostHeld, taken * size - stored);
      yield { k: taken % 200, bytes };
    }
  }
  const options = {
    schema: "k: int32, bytes: binary",
    partitionBy: "k",
    properties: { "bytes.lance.compression": "none" },
  };
  const dataset = await inMemory(rows(), { ...options, onProgress: (progress) => (stored = progress.bytes) });
  expect(mostHeld).toBeLessThan(140 << 20);
  expect(await dataset.countRows()).toBe(count);
  expect((await dataset.fragments()).length).toBeLessThan(count / 2);
});
