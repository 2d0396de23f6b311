// Work that reads every version of a table does not decode every version's fragments.
import { afterEach, expect, it, vi } from "vitest";
import { pb } from "../../src/base/protobuf.js";
import { type Dataset, MemoryStore, openDataset, writeDataset } from "../../src/node.js";
import { Folder } from "../../src/store/folder.js";
import { readManifestFile } from "../../src/table/manifest-file.js";
import { listManifests } from "../../src/table/manifest-names.js";
import { ManifestSeries } from "../../src/table/manifest-series.js";
import { stateOf } from "../../src/table/state.js";
import { Random } from "../support/random.js";
import { idRows, range } from "../support/tables.js";

const APPENDS = 100;
afterEach(() => vi.restoreAllMocks());

it.each<[string, (first: Dataset) => Promise<unknown>]>([
  ["versions", (first) => first.versions()],
  ["a dry cleanup", (first) => first.cleanup({ olderThan: new Date(Date.now() + 60_000), dryRun: true })],
  ["an append from an old handle", (first) => first.append(idRows(1))],
])("%s decodes a few fragments for each version", async (_, work) => {
  const store = new MemoryStore();
  let dataset = await writeDataset("t", idRows(1), { store });
  for (let i = 0; i < APPENDS; i++) dataset = await dataset.append(idRows(1));
  const first = await openDataset("t", { store, version: 1 });
  const decode = vi.spyOn(pb.Fragment, "decode");
  await work(first);
  // The manifests hold 5,151 in all. A cleanup decodes a few manifests whole, in its search by time.
  expect(decode.mock.calls.length).toBeGreaterThanOrEqual(APPENDS);
  expect(decode.mock.calls.length).toBeLessThan(8 * APPENDS);
});

it("reads in a series what it reads one by one, in any order", async () => {
  const store = new MemoryStore();
  let dataset = await writeDataset("t", idRows(4), { store });
  for (const i of range(8, 1)) dataset = await dataset.append(idRows(4, 4 * i));
  for (const filter of ["id = 5", "id = 6", "id < 4", "id > 30"]) dataset = await dataset.delete(filter);
  await dataset.compact();
  const [folder, series, random] = [new Folder(store, "t", "t"), new ManifestSeries(), new Random(1)];
  const names = await listManifests(folder);
  for (const name of [...names, ...range(50).map(() => random.pick(names))]) {
    const [shared, alone] = [await series.read(folder, name), await readManifestFile(folder, name)];
    expect(alone).toBeDefined();
    expect(shared && (await stateOf(shared))).toEqual(alone && (await stateOf(alone)));
  }
});
