// What operations cost on a remote store, in requests and bytes.
import { describe, expect, it } from "vitest";
import { MemoryStore, type ObjectStore, openDataset, writeDataset } from "../../src/node.js";
import { createFetcher } from "../../src/store/fetcher.js";
import { Folder, MAX_REQUESTS_IN_FLIGHT } from "../../src/store/folder.js";
import { encodeManifestFile, readManifestFile } from "../../src/table/manifest-file.js";
import { manifestPath, type Naming } from "../../src/table/manifest-names.js";
import { payload } from "../support/blobs.js";
import { Random } from "../support/random.js";
import { bytesIn, watched } from "../support/stores.js";
import { columnOf, idRows, range } from "../support/tables.js";

/** A table whose versions all hold the same row. Its manifests are made directly, since commits would take long. */
async function tableOfVersions(count: number, naming: Naming) {
  const store = new MemoryStore();
  await writeDataset("t", idRows(1), { store });
  const [folder, first] = [new Folder(store, "t", "t"), { version: 1, naming: "descending" } as const];
  const manifest = await readManifestFile(folder, first);
  await folder.delete(manifestPath(first));
  for (const version of range(count, 1)) {
    const { bytes } = encodeManifestFile({ ...manifest?.message, version }, [], new Uint8Array(0));
    await folder.createIfAbsent(manifestPath({ version, naming }), bytes);
  }
  return store;
}

describe("finding the newest version", () => {
  it("takes 2 requests among 10,000, and an append at most 10 more", async () => {
    const { store, callsOf, calls } = watched(await tableOfVersions(10_000, "descending"));
    const dataset = await openDataset("t", { store });
    expect(dataset.version).toBe(10_000);
    expect(calls.map(({ method }) => method)).toEqual(["list", "read"]);
    expect(bytesIn(calls)).toBeLessThan(1000);
    const appending = await callsOf(() => dataset.append(idRows(1)));
    expect(appending.filter(({ method }) => method !== "write").length).toBeLessThanOrEqual(10);
  });

  describe.each(["ascending", "descending"] as const)("with %s names", (naming) => {
    it.each([true, false])("works through short and empty pages, in order: %s", async (listsInOrder) => {
      const inner = await tableOfVersions(120, naming);
      const random = new Random(1);
      const all = [...(await inner.list("t/_versions")).objects];
      const objects = listsInOrder ? all : range(all.length).flatMap(() => all.splice(random.below(all.length), 1));
      const store: ObjectStore = {
        listsInOrder,
        read: (path, wanted) => inner.read(path, wanted),
        async list(_, { pageToken } = {}) {
          const [start, length] = pageToken ? [Number(pageToken), random.below(9)] : [0, 0];
          const nextPageToken = start + length < objects.length ? String(start + length) : undefined;
          return { objects: objects.slice(start, start + length), folders: [], nextPageToken };
        },
      };
      expect((await openDataset("t", { store })).version).toBe(120);
    });

    it("takes few requests on a store that cannot list", async () => {
      const { store, calls } = watched(await tableOfVersions(1000, naming));
      expect((await openDataset("t", { store: { read: store.read } })).version).toBe(1000);
      expect(calls.length).toBeLessThanOrEqual(23);
    });
  });
});

it.each(["2.0", "2.1", "2.2"])("a warm take of one row at %s costs at most 2 requests a column", async (version) => {
  const rows = range(20_000).map((id) => ({
    id: BigInt(id) * 1_000_003n,
    text: id % 7 === 0 ? null : `row ${Math.sin(id)}`,
    vector: new Float32Array(64).fill(Math.sin(id)),
    numbers: range(id % 5, id).map(Math.sin),
  }));
  const { store, callsOf } = watched();
  const dataset = await writeDataset("t", rows, { store, fileFormatVersion: version });
  await dataset.take([1]);
  for (const column of Object.keys(rows[0])) {
    const calls = await callsOf(() => dataset.take([12_346], { columns: [column] }));
    expect(calls.length, column).toBeLessThanOrEqual(2);
    expect(bytesIn(calls), column).toBeLessThan(40_000);
  }
});

it("merges near ranges, and no others", async () => {
  const { store, inner, calls } = watched();
  const bytes = payload(1_000_000);
  await inner.createIfAbsent("file", bytes);
  const fetch = createFetcher(new Folder(store, "", "test"), "file");
  const offsets = [50_000, 0, 900_000, 8, 100_000, 900_800];
  const parts = await Promise.all(offsets.map((offset) => fetch(offset, 16)));
  expect(parts).toEqual(offsets.map((offset) => bytes.subarray(offset, offset + 16)));
  expect(calls.map((call) => call.bytes)).toEqual([100_016, 816]);
});

it("caps the requests in flight, over all the handles of a store", async () => {
  const watch = watched();
  await writeDataset("t", idRows(60), { store: watch.inner, maxRowsPerFile: 1 });
  let [inFlight, most] = [0, 0];
  watch.intercept = async (_, proceed) => {
    most = Math.max(most, ++inFlight);
    await new Promise(setImmediate);
    return proceed().finally(() => inFlight--);
  };
  const handles = await Promise.all(range(5).map(() => openDataset("t", { store: watch.store })));
  const tables = await Promise.all(handles.map((handle) => handle.take(range(60))));
  expect([most, tables.map((table) => table.numRows)]).toEqual([MAX_REQUESTS_IN_FLIGHT, range(5).map(() => 60)]);
});

it("makes one version, and few requests, of 5,000 rows that come one at a time", async () => {
  const { store, calls } = watched();
  async function* rows() {
    yield* idRows(5000);
  }
  const dataset = await writeDataset("t", rows(), { store, useQueuedWriteBuffer: true });
  expect(calls.length).toBeLessThanOrEqual(10);
  expect([dataset.version, await columnOf(dataset)]).toEqual([1, range(5000)]);
});
