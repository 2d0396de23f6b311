import { describe, expect, test } from "vitest";
import { DatasetCache, dropDataset, MemoryStore, openDataset, writeDataset } from "../../../src/index.js";

const rows = (count, word) =>
  Array.from({ length: count }, (_, id) => ({ id, text: `${word} ${id}`, vector: new Float32Array([id, id % 7]) }));

async function indexed(store, word, uri = "t") {
  const table = await (await writeDataset(uri, rows(3000, word), { store })).delete("id = 5");
  return (await (await table.createIndex("vector")).createIndex("text", { type: "text" })).createIndex("id");
}

/** A store of its own over the same files, as each request of a Worker has. */
function viewOf(files, identity) {
  const paths = [];
  const read = (path, ...rest) => {
    paths.push(path);
    return files.read(path, ...rest);
  };
  return { paths, store: { identity, read, list: (...args) => files.list(...args), listsInOrder: true } };
}

async function ask(store, cache, uri = "t") {
  const table = await openDataset(uri, { store, cache });
  return [
    await table.search({ vector: [5, 5], k: 2, columns: ["text"] }),
    await table.search({ text: "7", columns: ["text"] }),
    await table.toArray({ filter: "id = 9", columns: ["text"] }),
  ].flatMap((found) => found.map(({ text }) => text));
}

describe("DatasetCache", () => {
  test("spares a later handle all but the manifest of a small table", async () => {
    const [files, cache] = [new MemoryStore(), new DatasetCache()];
    await indexed(files, "red");
    const [first, second] = [viewOf(files, files), viewOf(files, files)];
    expect(await ask(first.store, cache)).toEqual(["red 4", "red 6", "red 7", "red 9"]);
    expect(await ask(second.store, cache)).toEqual(["red 4", "red 6", "red 7", "red 9"]);
    expect(first.paths.length).toBeGreaterThan(8);
    expect(second.paths.map((path) => path.split("/")[1])).toEqual(["_versions"]);
  });

  test("gives a store nothing that another has read", async () => {
    const [files, cache] = [new MemoryStore(), new DatasetCache()];
    await indexed(files, "red");
    await ask(viewOf(files).store, cache);
    const { store } = viewOf(files);
    const read = (path, ...rest) =>
      path.includes("_versions") ? store.read(path, ...rest) : Promise.reject(new Error("denied"));
    await expect(ask({ ...store, read }, cache)).rejects.toThrow(/denied/);
  });

  test("tells tables apart, and shows a table that was made anew", async () => {
    const [store, cache] = [new MemoryStore(), new DatasetCache()];
    await indexed(store, "red");
    await indexed(store, "blue", "other");
    expect([(await ask(store, cache))[0], (await ask(store, cache, "other"))[0]]).toEqual(["red 4", "blue 4"]);
    await dropDataset("t", { store });
    await indexed(store, "green");
    expect(await ask(store, cache)).toEqual(["green 4", "green 6", "green 7", "green 9"]);
  });

  test("never makes a handle wait for a read of another", async () => {
    const [files, cache] = [new MemoryStore(), new DatasetCache()];
    await indexed(files, "red");
    const { store } = viewOf(files, files);
    const read = (path, ...rest) => (path.includes("_versions") ? store.read(path, ...rest) : new Promise(() => {}));
    void ask({ ...store, read }, cache);
    expect(await ask(viewOf(files, files).store, cache)).toHaveLength(4);
  });

  test("stays within its size, and can be emptied", async () => {
    const store = new MemoryStore();
    await indexed(store, "red");
    const [small, large] = [new DatasetCache({ maxBytes: 40_000 }), new DatasetCache()];
    expect(await ask(store, small)).toEqual(await ask(store, large));
    expect(small.bytes).toBeLessThanOrEqual(40_000);
    expect(large.bytes).toBeGreaterThan(40_000);
    large.clear();
    expect(large.bytes).toBe(0);
  });

  test("refuses what is not a size, or not a cache", async () => {
    expect(() => new DatasetCache({ maxBytes: -1 })).toThrow(/maxBytes must be a whole number/);
    await expect(openDataset("t", { store: new MemoryStore(), cache: {} })).rejects.toThrow(/must be a DatasetCache/);
  });
});
