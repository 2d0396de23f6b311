import { describe, expect, test } from "vitest";
import { MemoryStore, writeDataset } from "../../../src/index.js";

const byId = (rows) => rows.toSorted((a, b) => a.id - b.id);
const docs = (options = {}) =>
  writeDataset(
    "t",
    [1, 2, 3].map((id) => ({ id, text: `old ${id}`, at: id * 10, embedding: [id, 0.5] })),
    { store: new MemoryStore(), types: { embedding: "vector<float32, 2>" }, ...options },
  );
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

  test("finds its keys through an index", async () => {
    const rows = Array.from({ length: 30_000 }, (_, id) => ({ id, tenant: id % 2, n: 0 }));
    const table = await (await writeDataset("t", rows, { store: new MemoryStore() })).createIndex("id");
    const merged = await table.merge(
      [
        { id: 7, tenant: 1, n: 1 },
        { id: 8, tenant: 1, n: 2 },
      ],
      { on: ["tenant", "id"] },
    );
    expect(merged.changes).toEqual({ inserted: 1, updated: 1, deleted: 0 });
    expect(await merged.toArray({ filter: "n > 0", columns: ["id"] })).toEqual([{ id: 7 }, { id: 8 }]);
  });
});

describe("alterColumn", () => {
  test("makes a list of numbers searchable, as the error advises", async () => {
    const table = await writeDataset("t", [{ embedding: [0.1, 0.2], meta: { source: "a" } }], {
      store: new MemoryStore(),
    });
    await expect(table.search({ vector: [1, 2] })).rejects.toThrow(/alterColumn.*vector<float32, 2>.*types/);
    const altered = await table.alterColumn("embedding", { type: "vector<float32, 2>" });
    expect(await altered.search({ vector: [0.1, 0.2], columns: ["meta.source"] })).toEqual([
      { "meta.source": "a", _distance: 0 },
    ]);
    expect(altered.schema.names).toEqual(["embedding", "meta"]);
  });

  test("refuses to round a number, or to forbid a null that is there", async () => {
    const table = await writeDataset(
      "t",
      [
        { x: 0.5, y: 1 },
        { x: 0.1, y: null },
      ],
      { store: new MemoryStore() },
    );
    await expect(table.alterColumn("x", { type: "float32" })).rejects.toThrow(/row 1: 0.1 would become/);
    await expect(table.alterColumn("y", { nullable: false })).rejects.toThrow(/row 1: the value is null/);
    expect((await table.alterColumn("x", { nullable: false })).schema.fields[0].nullable).toBe(false);
  });
});
