import type * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import { Dataset, MemoryStore, openDataset, sql, writeDataset } from "../../../src/node.js";
import { flattenFields } from "../../../src/schema/types.js";
import { blobDigests, digest, payload } from "../../support/blobs.js";
import { expectError } from "../../support/scratch.js";
import { pathsIn, watched } from "../../support/stores.js";
import { columnOf, idRows, inMemory, range } from "../../support/tables.js";

const counters = (store = new MemoryStore()) =>
  inMemory(
    range(6).map((id) => ({ id, n: 0 })),
    { store, schema: "id: int32 not null, n: int32", maxRowsPerFile: 3 },
  );
const fieldIds = (table: Dataset) => flattenFields(Dataset.snapshotOf(table).state.schema.fields).map(({ id }) => id);
const idsIn = (batch: arrow.RecordBatch): number[] => [...(batch.getChild("id") ?? [])];

describe("delete, update and upsert", () => {
  it("make no version when nothing matches", async () => {
    const table = await counters();
    const results = [
      await table.delete("id > 9"),
      await table.update({ set: { n: "1" }, where: "NULL" }),
      await table.upsert([], { on: "id" }),
    ];
    expect(results.map(({ version }) => version)).toEqual([1, 1, 1]);
  });

  it("can empty a table, which stays usable", async () => {
    const empty = await (await (await counters()).delete("true")).addColumns({ x: "id + 1" });
    expect(await empty.fragments()).toEqual([]);
    expect(await (await empty.upsert([{ id: 1, x: 2 }], { on: "id" })).toArray()).toEqual([{ id: 1, n: null, x: 2n }]);
  });

  it("compute every new value from the old row", async () => {
    const table = await (await counters()).update({ set: { id: "n", n: "id" }, where: "id = 4" });
    expect((await table.toArray()).at(-1)).toEqual({ id: 0, n: 4 });
  });

  it.each([
    ["decimal(18, 3)", "1", "1.000"],
    ["decimal(18, 3)", "-12.345", "-12.345"],
    ["decimal(18, 3)", "999999999999999.999", "999999999999999.999"],
    ["int64", "9223372036854775807", 2n ** 63n - 1n],
    ["float16", "0.5", 0.5],
    ["large_string", "'a'", "a"],
    ["dictionary<int8, string>", "'a'", "a"],
    ["json", `'{"a": 1}'`, '{"a":1}'],
    ["binary(2)", "X'0102'", Uint8Array.of(1, 2)],
    ["timestamp(ms, UTC)", sql`${new Date(5)}`, new Date(5)],
    ["date", "'1970-01-01'", new Date(0)],
    ["vector<float32, 2>", sql`${Float32Array.of(1, 2)}`, Float32Array.of(1, 2)],
    ["vector<bfloat16, 2>", "[1, 2]", Float32Array.of(1, 2)],
    ["list<string>", "[]", []],
    ["struct<a: int8, b: string>", sql`${{ b: "x", a: 1 }}`, { a: 1, b: "x" }],
    ["map<string, int32>", "map('k', 1)", new Map([["k", 1]])],
    ["blob", sql`${payload(9)}`, payload(9)],
  ])("set a %s to %s, keep it, and clear it", async (type, text, x) => {
    const table = await (await inMemory([{ id: 1 }], { schema: `id: int32, x: ${type}` })).update({ set: { x: text } });
    const kept = await table.update({ set: { id: "2" } });
    expect(await kept.toArray({ blobs: "bytes" })).toEqual([{ id: 2, x }]);
    expect(await columnOf(await kept.update({ set: { x: "NULL" } }), "x")).toEqual([null]);
  });

  it("never take the descriptors of a blob for its bytes", async () => {
    const table = await inMemory([{ a: payload(5), b: payload(6) }], { schema: "a: blob, b: blob" });
    await expectError(table.update({ set: { a: "b" } }), "INVALID_INPUT", /Column "a"/);
  });

  it("upsert by several columns, in place of all rows with the key", async () => {
    const table = await inMemory(
      [
        ["a", "b,c"],
        ["a,b", "c"],
        ["a,b", "c"],
      ].map(([x, y]) => ({ x, y, n: 0 })),
    );
    const after = await table.upsert(
      [
        { x: "a,b", y: "c", n: 1 },
        { x: "a", y: "c", n: 2 },
      ],
      { on: ["x", "y"] },
    );
    expect(await columnOf(after, "n")).toEqual([0, 1, 2]);
  });

  it.each(["2.0", "2.1", "2.2"])(
    "keep null, empty and full blobs of two fragments through rewrites and cleanup in %s",
    async (fileFormatVersion) => {
      const blobs = [null, 0, 70_000, 5, 0, null, 4_200_000, 7].map((size) => (size === null ? null : payload(size)));
      let table = await inMemory(
        blobs.map((b, id) => ({ id, b })),
        { schema: "id: int32, b: blob", maxRowsPerFile: 4, fileFormatVersion },
      );
      table = await (
        await (await table.delete("id = 7")).update({ set: { id: "id + 10" }, where: "id > 3" })
      ).compact();
      await table.cleanup({ olderThan: new Date(Date.now() + 1000) });
      expect(await table.fragments()).toMatchObject([{ rows: 7, deletedRows: 0 }]);
      expect(await blobDigests(await table.latest())).toEqual(blobs.slice(0, 7).map(digest));
    },
  );
});

describe("changes of columns", () => {
  it("rewrite no other column", async () => {
    const table = await (await counters()).delete("id = 1");
    const [{ files }] = await table.fragments();
    const after = await (
      await (await (await table.addColumns("note: string")).addColumns({ twice: "id * 2" })).renameColumn("id", "key")
    ).dropColumns("n");
    expect((await after.fragments())[0].files).toEqual([...files, expect.any(String)]);
    expect((await after.toArray())[1]).toEqual({ key: 2, note: null, twice: 4n });
  });

  it("reach into structs and lists of them", async () => {
    const table = await inMemory([{ p: { a: 1, b: 2 }, l: [{ a: 3, b: 4 }] }]);
    const after = await (await table.dropColumns(["p.a", "l.b"])).renameColumn("l.a", "c");
    expect(await after.toArray()).toEqual([{ p: { b: 2 }, l: [{ c: 3 }] }]);
  });

  it("never reuse a field id, after a drop, a compaction or a restore", async () => {
    const first = await counters();
    const dropped = await (
      await (await (await first.addColumns({ a: "1" })).dropColumns(["a", "n"])).compact()
    ).addColumns("n: int32");
    expect(fieldIds(dropped)).toEqual([0, 3]);
    expect(await columnOf(dropped, "n")).toEqual(Array(6).fill(null));
    expect(fieldIds(await (await first.restore()).addColumns("b: int32"))).toEqual([0, 1, 4]);
  });

  it("call a function once for each live row, even when an append and a delete race it", async () => {
    const table = await (await counters()).delete("id = 1");
    const seen: number[] = [];
    const embed = async (batch: arrow.RecordBatch) => {
      if (seen.length === 0) await (await table.append(idRows(2, 6))).delete("id = 3");
      seen.push(...idsIn(batch));
      return idsIn(batch).map((id) => ({ v: Float32Array.of(id, 1) }));
    };
    const after = await table.addColumns(embed, { columns: ["id"], batchSize: 2 });
    expect(seen).toEqual([0, 2, 3, 4, 5, 6, 7]);
    expect(await columnOf(after, "v")).toEqual([0, 2, 4, 5, 6, 7].map((id) => Float32Array.of(id, 1)));
  });

  it("set and remove properties", async () => {
    const table = await (await (await counters()).setProperties({ a: "1", b: "2" })).setProperties({ a: null });
    expect(table.properties).toEqual({ b: "2" });
  });
});

describe("a change that fails", () => {
  const failures: [string, (table: Dataset) => Promise<unknown>, string, RegExp][] = [
    ["a delete without a filter", (t) => Reflect.apply(t.delete, t, []), "INVALID_INPUT", /filter/],
    [
      "an overflow in a later fragment",
      (t) => t.update({ set: { n: "id * 600000000" }, maxRowsPerFile: 1 }),
      "INVALID_INPUT",
      /"n".*int32/,
    ],
    ["a null in a required column", (t) => t.update({ set: { id: "nullif(id, 4)" } }), "INVALID_INPUT", /"id"/],
    ["a fraction in an integer", (t) => t.update({ set: { n: "1.5" } }), "INVALID_INPUT", /"n"/],
    ["an unknown column", (t) => t.update({ set: { m: "1" } }), "SCHEMA_MISMATCH", /"m"/],
    ["a system column", (t) => t.update({ set: { _rowid: "1" } }), "INVALID_INPUT", /only columns of the table/],
    [
      "duplicate keys",
      (t) => t.upsert([...idRows(3), { id: 1 }], { on: "id", batchSize: 1, maxRowsPerFile: 1 }),
      "INVALID_INPUT",
      /Rows 1 and 3 .* id = 1/,
    ],
    ["a null key", (t) => t.upsert([{ id: 1 }], { on: "n" }), "INVALID_INPUT", /null in its key/],
    ["no new column", (t) => t.addColumns({}), "INVALID_INPUT", /at least one new column/],
    ["a name that is taken", (t) => t.addColumns({ n: "1" }), "INVALID_INPUT", /already has/],
    ["a required column of nulls", (t) => t.addColumns("x: int32 not null"), "INVALID_INPUT", /required/],
    [
      "too few results",
      (t) => t.addColumns((batch) => idsIn(batch).flatMap((x) => (x === 4 ? [] : { x }))),
      "INVALID_INPUT",
      /fewer/,
    ],
    ["too many results", (t) => t.addColumns(() => range(4).map((x) => ({ x }))), "INVALID_INPUT", /more/],
    ["a drop of all columns", (t) => t.dropColumns(["id", "n"]), "INVALID_INPUT", /last column/],
    ["a rename to a taken name", (t) => t.renameColumn("id", "n"), "INVALID_INPUT", /taken/],
  ];
  it.each(failures)("for %s leaves no file", async (_, change, code, message) => {
    const store = new MemoryStore();
    const table = await counters(store);
    const before = await pathsIn(store);
    await expectError(() => change(table), code, message);
    expect(await pathsIn(store)).toEqual(before);
  });

  it.each(
    Object.entries<(table: Dataset, signal: AbortSignal) => Promise<unknown>>({
      delete: (t, signal) => t.delete("id = 1", { signal }),
      update: (t, signal) => t.update({ set: { id: "1" }, where: "id < 2", signal }),
      upsert: (t, signal) => t.upsert(idRows(1), { on: "id", signal }),
      addColumns: (t, signal) => t.addColumns({ x: "id" }, { signal }),
      compact: (t, signal) => t.compact({ signal }),
    }),
  )("because %s is aborted just before its commit leaves no file", async (_, change) => {
    const watch = watched();
    await writeDataset("t", idRows(6), { store: watch.store, maxRowsPerFile: 3 });
    const [before, controller] = [await pathsIn(watch.inner), new AbortController()];
    watch.intercept = ({ path }, proceed) => {
      if (path.endsWith(".txn")) controller.abort(new Error("stop"));
      return proceed();
    };
    await expect(change(await openDataset("t", { store: watch.store }), controller.signal)).rejects.toThrow("stop");
    expect(await pathsIn(watch.inner)).toEqual(before);
  });
});
