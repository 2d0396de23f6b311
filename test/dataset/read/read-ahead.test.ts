// How far a scan reads ahead on a remote store, and in how many requests.
import { beforeAll, expect, it } from "vitest";
import { MiB } from "../../../src/base/bytes.js";
import { openDataset, type ScanOptions, writeDataset } from "../../../src/node.js";
import { Random } from "../../support/random.js";
import { bytesIn, watched } from "../../support/stores.js";
import { range } from "../../support/tables.js";

const ROWS = 40_000;
const { store, callsOf } = watched();
const open = (prefersLargeReads: boolean) => openDataset("t", { store: { ...store, prefersLargeReads } });

/** 156 MiB of vectors, which are stored as they are. */
beforeAll(async () => {
  const random = new Random(1);
  const vector = Float32Array.from(range(1024), () => random.fraction());
  await writeDataset(
    "t",
    range(ROWS).map((id) => ({ id, vector })),
    { store },
  );
});

async function bytesForFirstBatch(prefersLargeReads: boolean, options?: ScanOptions) {
  const dataset = await open(prefersLargeReads);
  const calls = await callsOf(async () => {
    for await (const _ of dataset.scan(options)) break;
  });
  return bytesIn(calls);
}

it("reads further ahead only on a store that prefers it", async () => {
  expect(await bytesForFirstBatch(false)).toBeLessThan(34 * MiB);
  const large = await bytesForFirstBatch(true);
  expect(large).toBeGreaterThan(48 * MiB);
  expect(large).toBeLessThan(98 * MiB);
  expect(await bytesForFirstBatch(true, { filter: "id >= 0", limit: 1 })).toBeLessThan(34 * MiB);
});

it("gives the same rows there in fewer requests", async () => {
  const counts: number[] = [];
  for (const prefersLargeReads of [false, true]) {
    const dataset = await open(prefersLargeReads);
    const ids: number[] = [];
    const calls = await callsOf(async () => {
      for await (const batch of dataset.scan()) for (const id of batch.getChild("id") ?? []) ids.push(Number(id));
    });
    expect(ids).toEqual(range(ROWS));
    counts.push(calls.length);
  }
  expect(counts[1]).toBeLessThan(counts[0]);
});
