import { Readable } from "node:stream";
import * as arrow from "apache-arrow";
import { describe, expect, test } from "vitest";
import {
  commitFragments,
  type Dataset,
  MemoryStore,
  openDataset,
  writeDataset,
  writeFragments,
} from "../../../src/node.js";
import { blobDigests, digest, payload } from "../../support/blobs.js";
import { before, isPublish, once } from "../../support/races.js";
import { expectError } from "../../support/scratch.js";
import { bytesIn, pathsIn, watched } from "../../support/stores.js";
import { columnOf, idRows, inMemory, range } from "../../support/tables.js";

const byId = (rows) => rows.toSorted((a, b) => a.id - b.id);
const docs = (options = {}) =>
  writeDataset(
    "t",
    [1, 2, 3].map((id) => ({ id, text: `old ${id}`, at: id * 10, embedding: [id, 0.5] })),
    { store: new MemoryStore(), types: { embedding: "vector<float32, 2>" }, ...options },
  );
const counts = (inserted: number, updated: number, deleted: number) => ({ inserted, updated, deleted });
const rowsOf = async (dataset) => byId(await dataset.toArray({ vectors: "array" }));

describe("merge", () => {
  test("sets only what each row gives, takes null for a value, and inserts new keys", async () => {
    const merged = await (await docs()).merge(
      [
        { id: 1, text: "new" },
        { id: 2, at: null },
        { id: 9, at: 90 },
      ],
      { on: "id" },
    );
    expect(merged.changes).toEqual({ inserted: 1, updated: 2, deleted: 0 });
    expect(await rowsOf(merged)).toEqual([
      { id: 1, text: "new", at: 10, embedding: [1, 0.5] },
      { id: 2, text: "old 2", at: null, embedding: [2, 0.5] },
      { id: 3, text: "old 3", at: 30, embedding: [3, 0.5] },
      { id: 9, text: null, at: 90, embedding: null },
    ]);
    expect((await merged.latest()).changes).toBeUndefined();
  });

  test("updates on a condition, and deletes what the source lacks", async () => {
    const merged = await (await docs()).merge(
      [
        { id: 1, at: 5 },
        { id: 2, at: 25 },
      ],
      {
        on: "id",
        matchedWhere: "source.at > target.at",
        whenNotMatchedBySource: "delete",
      },
    );
    expect(merged.changes).toEqual({ inserted: 0, updated: 1, deleted: 1 });
    expect((await rowsOf(merged)).map(({ id, at }) => [id, at])).toEqual([
      [1, 10],
      [2, 25],
    ]);
  });

  test("from an old handle, inserts a key that was deleted since", async () => {
    const old = await docs();
    await old.delete("id = 1");
    const merged = await old.merge([{ id: 1, text: "back" }], { on: "id", whenMatched: "keep" });
    expect(merged.changes).toEqual({ inserted: 1, updated: 0, deleted: 0 });
    expect((await rowsOf(merged))[0].text).toBe("back");
  });

  test("takes rows, pages and Arrow batches from one stream, each with columns of its own", async () => {
    async function* source() {
      const reused: Record<string, unknown> = { id: 1, text: "row" };
      yield reused;
      yield Object.assign(reused, { id: 7, text: undefined, at: 70 });
      yield arrow.tableFromArrays({ at: Int32Array.of(21), id: Int32Array.of(2) });
      yield arrow.tableFromArrays({ id: Int32Array.of() });
      yield new arrow.Table({ id: arrow.vectorFromArray([3]), text: arrow.vectorFromArray([null], new arrow.Utf8()) });
      yield [{ id: 8 }, { id: 9, embedding: Float32Array.of(9, 9) }];
    }
    expect(await rowsOf(await (await docs()).merge(source(), { on: "id" }))).toEqual([
      { id: 1, text: "row", at: 10, embedding: [1, 0.5] },
      { id: 2, text: "old 2", at: 21, embedding: [2, 0.5] },
      { id: 3, text: null, at: 30, embedding: [3, 0.5] },
      { id: 7, text: null, at: 70, embedding: null },
      { id: 8, text: null, at: null, embedding: null },
      { id: 9, text: null, at: null, embedding: [9, 9] },
    ]);
  });

  test("keeps a column whose name every object inherits", async () => {
    const table = await inMemory([{ id: 1, n: 1, constructor: "a" }]);
    expect(await (await table.merge([{ id: 1, n: 2 }], { on: "id" })).toArray()).toEqual([
      { id: 1, n: 2, constructor: "a" },
    ]);
  });

  test("replaces a struct as a whole, and reads into it in a condition", async () => {
    const table = await inMemory([1, 2].map((id) => ({ id, meta: { v: id, note: "old" } })));
    const source = [1, 2].map((id) => ({ id, meta: { v: 2 } }));
    const merged = await table.merge(source, { on: "id", matchedWhere: "source.meta.v > TARGET.meta.v" });
    expect((await rowsOf(merged)).map(({ meta }) => meta)).toEqual([
      { v: 2, note: null },
      { v: 2, note: "old" },
    ]);
  });

  test("compares JSON as it is stored, in conditions and in the keys of an upsert too", async () => {
    const table = await inMemory(
      [1, 2].map((id) => ({ id, j: `{"a":${id}}` })),
      { types: { j: "json" } },
    );
    const source = [1, 2].map((id) => ({ id, j: '{ "a": 1 }' }));
    const merged = await table.merge(source, { on: "id", matchedWhere: "source.j <> target.j" });
    expect(merged.changes?.updated).toBe(1);
    expect(await columnOf(await merged.merge([{ id: 1 }], { on: "id" }), "j")).toEqual(['{"a":1}', '{"a":1}']);
    expect(await columnOf(await merged.upsert([{ id: 5, j: '{ "a": 1 }' }], { on: "j" }))).toEqual([5]);
  });

  test.each(["LEGACY", "2.0", "2.1", "2.2"])(
    "needs a required column only for new rows, in %s",
    async (fileFormatVersion) => {
      const schema = "id: int32 not null, title: string not null, kind: dictionary<int8, string>, note: string";
      const table = await inMemory(
        [1, 2].map((id) => ({ id, title: "", kind: "a", note: null })),
        { schema, fileFormatVersion },
      );
      const source = [
        { id: 1, kind: "b" },
        { id: 3, kind: "c" },
      ];
      await expectError(table.merge(source, { on: "id" }), "INVALID_INPUT", /"title", row 1: .*required/);
      expect(await rowsOf(await table.merge(source, { on: "id", whenNotMatched: "skip" }))).toEqual([
        { id: 1, title: "", kind: "b", note: null },
        { id: 2, title: "", kind: "a", note: null },
      ]);
    },
  );

  test.each(["2.0", "2.1", "2.2"])(
    "keeps and replaces blobs in %s, also if it must start again",
    async (fileFormatVersion) => {
      const [small, large] = [payload(10), payload(70_000)];
      const rows = range(6).map((id) => ({ id, b: id % 2 ? large : small, s: { b: large } }));
      const old = await inMemory(rows, { types: { b: "blob", s: "struct<b: blob>" }, fileFormatVersion });
      await old.delete("id = 5");
      const fresh = range(4).map((i) => payload(66_000, i));
      const source = [
        { id: 0, b: fresh[0] },
        { id: 1, s: { b: Readable.from([fresh[1]]) } },
        { id: 2, b: new Blob([fresh[2]]) },
        { id: 3, b: new Blob([fresh[3]]).stream() },
        { id: 4, b: null },
      ];
      const merged = await old.merge(source, { on: "id", matchedWhere: "target.b IS NOT NULL" });
      expect(await blobDigests(merged)).toEqual([fresh[0], large, fresh[2], fresh[3], null].map(digest));
      expect(await blobDigests(merged, "s.b")).toEqual([large, fresh[1], large, large, large].map(digest));
    },
  );

  test.each([undefined, "part", "bucket(2, id)"])(
    "keeps row ids and versions, partitioned by %s",
    async (partitionBy) => {
      const properties = { enable_stable_row_ids: "true" };
      const table = await inMemory(
        range(4).map((id) => ({ id, part: id % 2 })),
        { schema: "id: int32, part: int32", properties, partitionBy },
      );
      const columns = ["id", "part", "_rowid", "_row_created_at_version", "_row_last_updated_at_version"];
      const lineage = async (dataset: Dataset) =>
        byId(await dataset.toArray({ columns })).map((row) => Object.values(row).map(Number));
      const ids = (await lineage(table)).map((row) => row[2]);
      const merged = await table.merge(
        [
          { id: 9, part: 0 },
          { id: 2, part: 1 },
          { id: 1, part: 0 },
        ],
        { on: "id", whenNotMatchedBySource: "delete", bySourceWhere: "id = 3" },
      );
      expect(await lineage(merged)).toEqual([
        [0, 0, ids[0], 1, 1],
        [1, 0, ids[1], 1, 2],
        [2, 1, ids[2], 1, 2],
        [9, 0, 4, 2, 2],
      ]);
      if (partitionBy === "part") expect((await merged.fragments()).map(({ rows }) => rows).sort()).toEqual([1, 1, 2]);
    },
  );

  test("finds its keys through an index, and so reads less", async () => {
    const watch = watched();
    const id = Float64Array.from(range(100_000), (i) => i + 1 / 3);
    const plain = await inMemory(
      arrow.tableFromArrays({ id, tenant: new Int8Array(id.length), n: new Int8Array(id.length) }),
      { store: watch.store },
    );
    await plain.createIndex("id", { type: "btree" });
    const source = [
      { id: id[7], tenant: 0, n: 1 },
      { id: id[99_999], tenant: 1, n: 2 },
    ];
    const table = await openDataset("t", { store: watch.store });
    const calls = await watch.callsOf(() => table.merge(source, { on: ["tenant", "id"] }));
    expect(bytesIn(calls.filter(({ method }) => method === "read"))).toBeLessThan(id.byteLength);
    const merged = await table.latest();
    expect([await merged.countRows(), await merged.toArray({ filter: "n > 0" })]).toEqual([100_001, source]);
  });

  test.each([
    [[{ id: 1 }], {}, "INVALID_INPUT", /needs the option on/],
    [[{ id: 1 }], { on: "idd" }, "SCHEMA_MISMATCH", /no column "idd".*"id"/],
    [[{ id: 1 }], { on: "b" }, "INVALID_INPUT", /blob/],
    [[{ id: 1 }, { id: 2 }, { id: 1 }], { on: "id" }, "INVALID_INPUT", /Rows 0 and 2 have the same key: id = 1/],
    [[{ id: 1 }, { n: 1 }], { on: "id" }, "INVALID_INPUT", /Row 1 has a null in its key/],
    [[{ id: 1, m: 1 }], { on: "id" }, "SCHEMA_MISMATCH", /"m", row 0/],
    [[{ id: 1 }, { id: 2, n: 0.5 }], { on: "id" }, "INVALID_INPUT", /"n", row 1/],
    [[{ id: 2 }, { id: 1, n: null }], { on: "id" }, "INVALID_INPUT", /"n", row 1: .*required/],
    [[{ id: 2 }, { id: 1, j: "{" }], { on: "id" }, "INVALID_INPUT", /"j", row 1/],
    [[{ j: "1" }, { j: "{" }], { on: "j" }, "INVALID_INPUT", /"j", row 1/],
    [[{ id: 2 }, { id: 1, j: "{" }], { on: "id", matchedWhere: "source.j <> target.j" }, "INVALID_INPUT", /"j", row 1/],
    [[{ id: 1 }, 5], { on: "id" }, "INVALID_INPUT", /Row 1/],
    [[], { on: "id", matchedWhere: "n > 1" }, "INVALID_INPUT", /target.n or source.n/],
    [[], { on: "id", matchedWhere: "source.m > 1" }, "SCHEMA_MISMATCH", /source.m/],
    [[], { on: "id", matchedWhere: "true", whenMatched: "keep" }, "INVALID_INPUT", /no effect/],
    [[], { on: "id", bySourceWhere: "true" }, "INVALID_INPUT", /needs whenNotMatchedBySource/],
    [[], { on: "id", whenMatched: "skip" }, "INVALID_INPUT", /whenMatched/],
  ])("refuses %j with %j, and leaves no file", async (source, options, code, message) => {
    const store = new MemoryStore();
    const table = await inMemory(
      [1, 2].map((id) => ({ id, n: 0 })),
      { store, schema: "id: int32, n: int32 not null, j: json, b: blob" },
    );
    const paths = await pathsIn(store);
    await expectError(table.merge(source as object[], options as { on: string }), code, message);
    expect(await pathsIn(store)).toEqual(paths);
  });

  test.each(["read", "write", "close"])("leaves no file if it is aborted at its first %s", async (method) => {
    const watch = watched();
    const table = await docs({ store: watch.store });
    const [paths, controller] = [await pathsIn(watch.inner), new AbortController()];
    before(
      watch,
      (call) => call.method === method,
      async () => controller.abort(new Error("stop")),
    );
    await expect(table.merge([{ id: 1, at: 0 }], { on: "id", signal: controller.signal })).rejects.toThrow("stop");
    expect(await pathsIn(watch.inner)).toEqual(paths);
  });
});

describe("a merge beside other writers", () => {
  const OTHERS: Record<string, (table: Dataset) => Promise<Dataset>> = {
    "an append of its key": (table) => table.append([{ id: 9, text: "theirs", at: 1 }]),
    "an append of another key": (table) => table.append([{ id: 8, at: 1 }]),
    "a delete of its key": (table) => table.delete("id = 1"),
    "an update of a column that it keeps": (table) => table.update({ set: { text: "'theirs'" }, where: "id = 1" }),
    "an update that makes its condition true": (table) => table.update({ set: { at: "0" }, where: "id = 2" }),
    "a compaction": (table) => table.compact(),
    "a new column": (table) => table.addColumns({ twice: "2 * at" }),
    "a dropped column": (table) => table.dropColumns("embedding"),
    "an index": (table) => table.createIndex("id"),
  };
  const source = [1, 2, 9].map((id) => ({ id, at: 15 }));
  const MERGES = [
    { matchedWhere: "source.at > target.at" },
    { whenMatched: "keep" },
    { whenNotMatchedBySource: "delete" },
  ] as const;

  test.each(Object.keys(OTHERS))("acts as if it came after %s", async (name) => {
    for (const options of MERGES) {
      const expected = await (await OTHERS[name](await docs())).merge(source, { on: "id", ...options });
      const watch = watched();
      const ours = await docs({ store: watch.store, maxRowsPerFile: 2 });
      const race = before(watch, isPublish, async () => OTHERS[name](await openDataset("t", { store: watch.inner })));
      const merged = await ours.merge(source, { on: "id", ...options });
      expect([race.hasRun, merged.changes, await rowsOf(merged)]).toEqual([
        true,
        expected.changes,
        await rowsOf(expected),
      ]);
    }
  });

  test("is a conflict after a change of type, and after an overwrite", async () => {
    const store = new MemoryStore();
    const old = await docs({ store });
    const altered = await old.alterColumn("at", { type: "int32" });
    await expectError(old.merge(source, { on: "id" }), "COMMIT_CONFLICT", /columns/);
    await docs({ store, mode: "overwrite" });
    await expectError(altered.merge(source, { on: "id" }), "COMMIT_CONFLICT", /overwrite/);
  });

  test("from an old handle, needs no required column for a key that was added since", async () => {
    const old = await docs({ types: { text: "string not null" } });
    await old.append([{ id: 9, text: "theirs" }]);
    expect((await rowsOf(await old.merge(source, { on: "id" })))[3]).toMatchObject({ text: "theirs", at: 15 });
  });

  test("that has nothing to do ends, however often others commit", async () => {
    const watch = watched();
    const ours = await docs({ store: watch.store });
    const theirs = await openDataset("t", { store: watch.inner });
    watch.intercept = async ({ method }, proceed) => {
      if (method === "list") await theirs.append([{ id: 5 }]);
      return proceed();
    };
    expect((await ours.merge([{ id: 1 }], { on: "id", whenMatched: "keep" })).changes).toEqual(counts(0, 0, 0));
  });

  test("loses no column when each writer sets its own, and inserts a key once", async () => {
    const store = new MemoryStore();
    const first = await docs({ store });
    const values = [{ text: "a" }, { at: 1 }, { embedding: [2, 2] }];
    const merged = await Promise.all(
      values.map(async (own) =>
        (await openDataset("t", { store: watched(store).store })).merge([{ id: 9, ...own }], { on: "id" }),
      ),
    );
    expect(merged.map(({ changes }) => changes?.inserted).sort()).toEqual([0, 0, 1]);
    expect((await rowsOf(await first.latest())).slice(3)).toEqual([Object.assign({ id: 9 }, ...values)]);
  });
});

describe("changes", () => {
  test("counts the rows of each change, and is zero if there were none", async () => {
    const store = new MemoryStore();
    let table = await inMemory([...idRows(4), { id: 0 }], { store });
    expect(table.changes).toEqual(counts(5, 0, 0));
    const steps: [() => Promise<Dataset>, object | undefined][] = [
      [() => table.append(idRows(2, 4)), counts(2, 0, 0)],
      [() => table.delete("id > 100"), counts(0, 0, 0)],
      [() => table.update({ set: { id: "id + 1" }, where: "id > 3" }), counts(0, 2, 0)],
      [() => table.update({ set: { id: "0" }, where: "false" }), counts(0, 0, 0)],
      [() => table.upsert([{ id: 0 }, { id: 9 }], { on: "id" }), counts(1, 1, 1)],
      [() => table.upsert([], { on: "id" }), counts(0, 0, 0)],
      [() => table.delete("id > 4"), counts(0, 0, 3)],
      [() => table.merge([], { on: "id" }), counts(0, 0, 0)],
      [() => table.append([]), counts(0, 0, 0)],
      [
        async () => commitFragments("t", [await writeFragments("t", idRows(3), { store })], { store, mode: "append" }),
        counts(3, 0, 0),
      ],
      [() => inMemory(idRows(2), { store, mode: "overwrite" }), counts(2, 0, 7)],
      [() => table.compact(), undefined],
      [() => inMemory(idRows(2), { store, mode: "ignore" }), undefined],
      [() => table.addColumns("x: int32"), undefined],
      [() => table.alterColumn("id", { type: "int32" }), undefined],
      [() => table.restore(), undefined],
      [() => openDataset("t", { store }), undefined],
    ];
    for (const [step, expected] of steps) {
      table = await step();
      expect(table.changes, String(step)).toEqual(expected);
    }
  });

  test("is known even if the answer to the commit was lost", async () => {
    const watch = watched();
    const table = await docs({ store: watch.store });
    once(watch, isPublish, (proceed) => proceed().then(() => Promise.reject(new Error("lost"))));
    expect((await table.merge([{ id: 1 }, { id: 9 }], { on: "id" })).changes).toEqual(counts(1, 1, 0));
  });
});
