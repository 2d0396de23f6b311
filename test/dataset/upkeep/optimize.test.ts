import { describe, expect, test } from "vitest";
import { verify } from "../../../src/conformance/index.js";
import { MemoryStore, openDataset, writeDataset } from "../../../src/index.js";

class CountingStore extends MemoryStore {
  requests = 0;
}
for (const name of ["read", "list", "openWriter", "createIfAbsent", "delete"]) {
  CountingStore.prototype[name] = function (...args) {
    this.requests++;
    return MemoryStore.prototype[name].apply(this, args);
  };
}

class SmallPagesStore extends CountingStore {
  listsInOrder = false;
  list(folder, options) {
    return super.list(folder, { ...options, limit: 2 });
  }
}

const row = (id) => ({
  id,
  text: `word${id % 7} common`,
  vector: new Float32Array([id, Math.sin(id), Math.cos(id), 1]),
});
const rows = (first, count) => Array.from({ length: count }, (_, i) => row(first + i));
const soon = () => new Date(Date.now() + 60_000);

async function indexedTable(store, count, properties) {
  let table = await writeDataset("t", rows(0, count), { store, properties });
  table = await table.createIndex("vector");
  table = await table.createIndex("text", { type: "text" });
  return table.createIndex("id");
}

async function expectWhole(store, count) {
  const table = await openDataset("t", { store });
  expect((await table.toArray({ columns: ["id"] })).map(({ id }) => id).sort((a, b) => a - b)).toEqual(
    rows(0, count).map(({ id }) => id),
  );
  expect((await table.listIndices()).map((index) => index.unindexedRows)).toEqual([0, 0, 0]);
  expect((await table.search({ vector: row(count - 1).vector, k: 1 }))[0].id).toBe(count - 1);
  expect(await table.search({ text: "common", k: 2 * count, columns: [] })).toHaveLength(count);
  expect(await table.countRows(`id = ${count - 1}`)).toBe(1);
  expect((await verify("t", { store })).findings).toEqual([]);
}

describe("optimize", () => {
  test.each([
    ["addresses", undefined],
    ["stable row ids", { enable_stable_row_ids: "true" }],
  ])("keeps few fragments and all rows indexed, and leaves a large fragment alone, with %s", async (_, properties) => {
    const store = new MemoryStore();
    let table = await indexedTable(store, 5000, properties);
    const [large] = await table.fragments();
    for (let round = 0; round < 12; round++) {
      for (let i = 0; i < 2; i++) table = await table.append(rows(5000 + 200 * round + 100 * i, 100));
      const report = await table.optimize({ olderThan: soon() });
      expect(report).toMatchObject({ done: true, rowsIndexed: 600, skipped: [] });
      table = report.dataset;
      expect((await table.fragments()).length).toBeLessThanOrEqual(4);
      expect((await table.fragments())[0]).toEqual(large);
    }
    expect(await table.versions()).toHaveLength(1);
    expect((await table.optimize()).dataset.version).toBe(table.version);
    await expectWhole(store, 7400);
  });

  test.each([80, 300])("stays within %i requests, and gets done", async (maxRequests) => {
    const store = new CountingStore();
    let table = await indexedTable(store, 1);
    for (let id = 1; id < 300; id++) table = await table.append([row(id)]);
    let calls = 0;
    for (let done = false; !done; calls++) {
      store.requests = 0;
      ({ done, dataset: table } = await table.optimize({ maxRequests, olderThan: soon() }));
      expect(store.requests).toBeLessThanOrEqual(maxRequests);
      expect(calls).toBeLessThan(200);
    }
    expect(calls).toBeGreaterThan(1);
    expect([(await table.versions()).length, (await table.fragments()).length]).toEqual([1, 2]);
    expect((await store.list("t/data", { recursive: true })).objects).toHaveLength(2);
    await expectWhole(store, 300);
  });

  async function tableOfManyPages(appends) {
    const store = new SmallPagesStore();
    let table = await writeDataset("t", [{ id: 0 }], { store });
    for (let id = 1; id <= appends; id++) table = await table.append([{ id }]);
    store.requests = 0;
    return { store, table };
  }

  test("begins no commit whose outcome it cannot afford to learn, when a listing has many pages", async () => {
    const outcomes = new Set();
    for (let maxRequests = 10; maxRequests <= 70; maxRequests++) {
      const { store, table } = await tableOfManyPages(6);
      const outcome = await table.optimize({ maxRequests }).then(
        ({ dataset }) => dataset.version,
        (error) => error.code,
      );
      expect(store.requests).toBeLessThanOrEqual(maxRequests);
      expect((await openDataset("t", { store })).version).toBe(outcome === 8 ? 8 : 7);
      outcomes.add(outcome);
    }
    expect([...outcomes].filter((outcome) => outcome !== 7)).toEqual(["LIMIT_EXCEEDED", 8]);
  });

  test("plans steps that leave room for such listings", async () => {
    const { store, table } = await tableOfManyPages(40);
    const report = await table.optimize({ maxRequests: 210 });
    expect(store.requests).toBeLessThanOrEqual(210);
    expect(report.fragmentsRemoved).toBeGreaterThan(1);
    expect(await report.dataset.countRows()).toBe(41);
  });
});
