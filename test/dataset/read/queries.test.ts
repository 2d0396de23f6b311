import { readdirSync } from "node:fs";
import { join } from "node:path";
import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import { openDataset, writeDataset } from "../../../src/node.js";
import { expectSameRows, rowTexts } from "../../support/arrow-text.js";
import { nativeCreate, nativeOpen, nativeScan, runQuery } from "../../support/native.js";
import { Random } from "../../support/random.js";
import { collect, expectError, scratch } from "../../support/scratch.js";
import { bytesIn, watched } from "../../support/stores.js";
import { columnOf, idRows, inMemory, range } from "../../support/tables.js";

const newUri = scratch();

describe("scans", () => {
  it("give the columns in the order asked for, and any window of rows", async () => {
    const dataset = await inMemory(
      range(50).map((id) => ({ id, name: `n${id}` })),
      { maxRowsPerFile: 7 },
    );
    expect(Object.keys((await dataset.toArray({ columns: ["name", "id"] }))[0])).toEqual(["name", "id"]);
    for (const [offset, limit] of [
      [0, 0],
      [6, 2],
      [7, 7],
      [13, 100],
      [50, 1],
      [99, 1],
    ]) {
      expect((await dataset.toArray({ offset, limit })).map((row) => row.id)).toEqual(
        range(50).slice(offset, offset + limit),
      );
    }
    expect((await collect(dataset.scan({ batchSize: 5, limit: 9 }))).map((batch) => batch.numRows)).toEqual([5, 2, 2]);
    await expectError(dataset.toArrow({ columns: ["nme"] }), "SCHEMA_MISMATCH", /Did you mean "name"/);
  });

  it("read only as far as the caller goes, and stop on abort", async () => {
    const watch = watched();
    const dataset = await writeDataset("t", idRows(500), { store: watch.store, maxRowsPerFile: 1 });
    const controller = new AbortController();
    const scan = dataset.scan({ signal: controller.signal })[Symbol.asyncIterator]();
    expect((await watch.callsOf(() => scan.next())).length).toBeLessThan(50);
    controller.abort(new URIError("stop"));
    await expect(scan.next()).rejects.toThrow(URIError);
  });

  it("name a version that does not exist", async () => {
    const uri = newUri();
    await writeDataset(uri, idRows(1));
    await expectError(openDataset(uri, { version: 5 }), "NOT_FOUND", /no version 5. Its newest is 1/);
  });
});

describe("take", () => {
  it("keeps the order and the repeats, and refuses what is no offset", async () => {
    const dataset = await inMemory(idRows(30), { maxRowsPerFile: 8 });
    expect([...((await dataset.take([29, 0, 8n, 29])).getChild("id") ?? [])]).toEqual([29, 0, 8, 29]);
    expect((await dataset.take([])).numRows).toBe(0);
    for (const offset of [30, -1, 1.5, Number.NaN])
      await expectError(dataset.take([offset]), "INVALID_INPUT", /has 30 rows/);
  });

  it("fetches only the chunks that it needs", async () => {
    const [random, watch] = [new Random(1), watched()];
    const rows = range(60_000).map((id) => ({
      id,
      text: `${random.word()}`,
      long: random.bytes(300),
      list: [id, -id],
    }));
    await writeDataset("t", rows, { store: watch.store });
    const dataset = await openDataset("t", { store: watch.store });
    await dataset.take([1]);
    const calls = await watch.callsOf(async () =>
      expect((await dataset.take([20_000])).get(0)?.text).toBe(rows[20_000].text),
    );
    expect(calls.length).toBeLessThanOrEqual(5);
    expect(bytesIn(calls)).toBeLessThan(40_000);
  });
});

it.each([
  [".arrow", "id % 97 = 0 OR id < 5", (id: number) => id % 97 !== 0 && id >= 5],
  [".bin", "id % 3 > 0 OR id > 19000", (id: number) => id % 3 === 0 && id <= 19_000],
])("leaves out the rows of a native %s deletion file", async (extension, filter, isKept) => {
  const uri = newUri();
  await (await nativeCreate(uri, arrow.tableFromArrays({ id: Int32Array.from(range(20_000)) }))).delete(filter);
  expect(readdirSync(join(uri, "_deletions"))[0]).toContain(extension);
  const [dataset, kept] = [await openDataset(uri), range(20_000).filter(isKept)];
  expect([await dataset.countRows(), await columnOf(dataset)]).toEqual([kept.length, kept]);
  expect((await dataset.toArray({ offset: 95, limit: 200 })).map((row) => row.id)).toEqual(kept.slice(95, 295));
  expect([...((await dataset.take([kept.length - 1, 0, 96])).getChild("id") ?? [])]).toEqual([
    kept.at(-1),
    kept[0],
    kept[96],
  ]);
});

it("crosses full-size pages in both directions", async () => {
  const random = new Random(2);
  const rows = range(30_000).map((id) => ({
    id,
    bytes: id % 11 ? random.bytes(random.below(700)) : null,
    list: range(random.below(90)).map(() => (random.chance(0.1) ? null : random.fraction())),
  }));
  const [ours, theirs] = [newUri(), newUri()];
  const table = await (await writeDataset(ours, rows)).toArrow();
  const expected = rowTexts(table);
  const offsets = range(300).map((i) => 100 * i + 7);
  expect(await (await openDataset(ours)).toArray({ offset: 29_000 })).toEqual(rows.slice(29_000));
  expectSameRows(await nativeScan(ours), expected);
  expectSameRows(
    await runQuery((await nativeOpen(ours)).takeOffsets(offsets)),
    offsets.map((row) => expected[row]),
  );
  await nativeCreate(theirs, table);
  expectSameRows(await (await openDataset(theirs)).toArrow(), expected);
  expectSameRows(
    await (await openDataset(theirs)).take(offsets),
    offsets.map((row) => expected[row]),
  );
});

it("stores lists so often empty that their levels overflow a chunk", async () => {
  const uri = newUri();
  const rows = range(200_000).map((id) => ({ flags: id % 70_000 ? [] : [true], numbers: id % 70_000 ? null : [id] }));
  const dataset = await writeDataset(uri, rows, { schema: "flags: list<bool>, numbers: list<int32>" });
  expect(await dataset.toArray({ offset: 139_999, limit: 3 })).toEqual(rows.slice(139_999, 140_002));
  expectSameRows(await nativeScan(uri), await dataset.toArrow());
});
