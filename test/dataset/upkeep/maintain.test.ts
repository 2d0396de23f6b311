import { mkdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { type Dataset, openDataset, writeDataset } from "../../../src/node.js";
import { payload } from "../../support/blobs.js";
import { expectError, filesUnder, scratch } from "../../support/scratch.js";
import { watched } from "../../support/stores.js";
import { columnOf, idRows, inMemory, range } from "../../support/tables.js";

const newUri = scratch();
const soon = () => new Date(Date.now() + 60_000);
const sizesOf = async (table: Dataset) => (await table.fragments()).map(({ rows }) => rows);

function plant(uri: string, path: string, daysOld: number, content = "x") {
  const time = new Date(Date.now() - daysOld * 86_400_000);
  mkdirSync(dirname(join(uri, path)), { recursive: true });
  writeFileSync(join(uri, path), content);
  utimesSync(join(uri, path), time, time);
}

describe("tags and restore", () => {
  it("name a version, and bring it back", async () => {
    const table = await (await inMemory(idRows(3))).delete("id = 1");
    await table.tags.create("good");
    await expectError(table.tags.create("good", 1), "INVALID_INPUT", /already has a tag/);
    await table.tags.update("good", 1);
    expect(await table.tags.list()).toEqual([{ name: "good", version: 1 }]);
    await table.tags.delete("good");
    await expectError(table.tags.update("good"), "NOT_FOUND");
    await expectError(table.tags.create("late", 9), "NOT_FOUND");
    await expectError(table.tags.create("../up"), "INVALID_INPUT");
    await table.delete("true");
    const restored = await table.restore();
    expect([restored.version, await columnOf(restored)]).toEqual([4, [0, 2]]);
  });

  it("refuse a version that was cleaned up", async () => {
    const first = await inMemory(idRows(3));
    await (await first.delete("true")).cleanup({ olderThan: soon() });
    await expectError(first.restore(), "NOT_FOUND");
    await expectError(first.tags.create("gone"), "NOT_FOUND");
  });
});

describe("compact", () => {
  it("merges small neighbours, leaves full fragments alone, and then has nothing to do", async () => {
    const table = await (await inMemory(idRows(10))).append(idRows(14, 10), { maxRowsPerFile: 2 });
    const after = await table.compact({ maxRowsPerFile: 10 });
    expect([await sizesOf(after), await columnOf(after)]).toEqual([[10, 10, 4], range(24)]);
    expect((await after.fragments())[0]).toEqual((await table.fragments())[0]);
    expect((await after.compact({ maxRowsPerFile: 10 })).version).toBe(after.version);
  });

  it("drops deleted rows above a threshold", async () => {
    const table = await (await inMemory(idRows(10))).delete("id < 2");
    expect((await table.compact({ deletionThreshold: 0.2 })).version).toBe(2);
    expect(await (await table.compact()).fragments()).toMatchObject([{ rows: 8, deletedRows: 0 }]);
  });

  it("writes blobs as it reads them, and so holds few at a time", async () => {
    const watch = watched();
    const b = payload(2 ** 21);
    const table = await writeDataset(
      "t",
      range(48).map(() => ({ b })),
      { store: watch.store, schema: "b: blob", maxRowsPerFile: 24 },
    );
    let [held, most] = [0, 0];
    for (const { method, bytes } of await watch.callsOf(() => table.compact())) {
      held += method === "read" ? bytes : -bytes;
      most = Math.max(most, held);
    }
    expect(most).toBeGreaterThan(0);
    expect(most).toBeLessThan(24 * 2 ** 20);
  });
});

describe("cleanup", () => {
  async function overwrittenTwice() {
    const uri = newUri();
    const write = (id: number) =>
      writeDataset(uri, [{ id, b: payload(70_000, id) }], { schema: "id: int32, b: blob", mode: "overwrite" });
    await write(1);
    const before = filesUnder(uri);
    await write(2);
    const second = filesUnder(uri).filter((path) => !before.includes(path));
    return { uri, second, table: await write(3) };
  }

  it("removes an untagged version with its sidecars, exactly as its dry run says", async () => {
    const { uri, second, table } = await overwrittenTwice();
    await table.tags.create("first", 1);
    const before = filesUnder(uri);
    const bytes = second.reduce((total, path) => total + readFileSync(join(uri, path)).length, 0);
    const plan = await table.cleanup({ olderThan: soon(), dryRun: true });
    expect([plan, filesUnder(uri)]).toEqual([{ versions: [2], files: second, bytes }, before]);
    expect(second.filter((path) => path.endsWith(".blob"))).toHaveLength(1);
    expect(await table.cleanup({ olderThan: soon() })).toEqual(plan);
    expect(filesUnder(uri)).toEqual(before.filter((path) => !second.includes(path)));
    expect(await (await openDataset(uri, { tag: "first" })).toArray({ blobs: "bytes" })).toEqual([
      { id: 1, b: payload(70_000, 1) },
    ]);
  });

  it("keeps versions from its time on, and those that start a branch", async () => {
    const { uri, table } = await overwrittenTwice();
    const olderThan = (await openDataset(uri, { version: 2 })).timestamp;
    expect((await table.cleanup({ olderThan, dryRun: true })).versions).toEqual([1]);
    plant(uri, "_refs/branches/side.json", 0, JSON.stringify({ parentBranch: null, parentVersion: 1 }));
    expect((await table.cleanup({ olderThan: soon() })).versions).toEqual([2]);
  });

  it("spares recent strays unless told otherwise, and foreign files always", async () => {
    const table = await writeDataset(newUri(), idRows(1));
    const recent = ["_deletions/0-1-1.bin", "data/recent.lance", `data/recent/${"1".padEnd(32, "0")}.blob`];
    for (const path of recent) plant(table.uri, path, 6);
    for (const path of ["data/old.lance", "data/notes.txt", "other/a.lance"]) plant(table.uri, path, 8);
    expect((await table.cleanup({ olderThan: soon() })).files).toEqual(["data/old.lance"]);
    expect((await table.cleanup({ olderThan: soon(), deleteUnverified: true })).files).toEqual(recent);
  });

  it("spares the files of a write that is about to commit", async () => {
    const watch = watched();
    const table = await writeDataset("t", idRows(1), { store: watch.store });
    const other = await openDataset("t", { store: watch.inner });
    watch.intercept = async ({ method }, proceed) => {
      if (method === "createIfAbsent") expect((await other.cleanup({ olderThan: soon() })).files).toEqual([]);
      return proceed();
    };
    expect(await columnOf(await table.append(idRows(1, 1)))).toEqual([0, 1]);
  });

  it("removes nothing if a tag cannot be read, or no time is given", async () => {
    const { uri, table } = await overwrittenTwice();
    plant(uri, "_refs/tags/broken.json", 0);
    const before = filesUnder(uri);
    await expectError(table.cleanup({ olderThan: soon() }), "CORRUPT");
    await expectError(Reflect.apply(table.cleanup, table, [{}]), "INVALID_INPUT", /olderThan/);
    expect(filesUnder(uri)).toEqual(before);
  });
});
