// Another process cleans up between two of our requests.
import { rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { LocalStore, type ObjectStore, openDataset, writeDataset } from "../../../src/node.js";
import { nativeColumn, nativeOpen } from "../../support/native.js";
import { before, cleanUp, fault, isPublish, once, sharedTable } from "../../support/races.js";
import { expectError, filesUnder, scratch } from "../../support/scratch.js";
import { pathsIn, watched } from "../../support/stores.js";
import { columnOf, range } from "../../support/tables.js";
import { serveFolder } from "../../support/web-server.js";

const newUri = scratch();

describe("a commit", () => {
  it("lands once in the newest version when others append and clean up before its publish", async () => {
    const { watch, ours, theirs, newestIds } = await sharedTable();
    before(watch, isPublish, async () => {
      await theirs.append(1);
      await cleanUp(await theirs.append(2));
    });
    expect((await ours.append([{ id: 3 }])).version).toBe(4);
    expect(await newestIds()).toEqual([0, 1, 2, 3]);
  });

  it.each([1, 2])("lists again when the manifest that it has listed is cleaned up before read %i", async (read) => {
    const { watch, theirs, newestIds } = await sharedTable();
    let reads = 0;
    before(
      watch,
      ({ method }) => method === "read" && ++reads === read,
      async () => cleanUp(await theirs.append(1)),
    );
    expect((await writeDataset("t", [{ id: 2 }], { store: watch.store, mode: "overwrite" })).version).toBe(3);
    expect(await newestIds()).toEqual([2]);
  });

  it("is acknowledged when its version is followed and cleaned up before the answer arrives", async () => {
    const { watch, ours, theirs, newestIds } = await sharedTable();
    once(watch, isPublish, (proceed) =>
      proceed().finally(async () => {
        await theirs.append(2);
        await cleanUp(await theirs.append(3));
      }),
    );
    expect((await ours.append([{ id: 1 }])).version).toBe(2);
    expect(await newestIds()).toEqual([0, 1, 2, 3]);
  });

  it("is unknown, and removes nothing, when the next version and every trace of it are gone by then", async () => {
    const { watch, ours, theirs, newestIds } = await sharedTable();
    once(watch, isPublish, (proceed) =>
      proceed().finally(async () => cleanUp(await (await theirs.append(2)).compact())),
    );
    await expectError(ours.append([{ id: 1 }]), "COMMIT_UNKNOWN", /every trace/);
    expect(watch.calls.filter(({ method }) => method === "delete")).toEqual([]);
    expect(await newestIds()).toEqual([0, 1, 2]);
  });

  it("keeps the name taken for a request that has failed and may still arrive", async () => {
    const { watch, ours, theirs, newestIds } = await sharedTable();
    let arrive = fault as () => Promise<unknown>;
    once(watch, isPublish, (proceed) => {
      arrive = proceed;
      return theirs.append(1).then(fault);
    });
    await cleanUp(await ours.append([{ id: 2 }]));
    expect(await arrive()).toBe(false);
    expect([await columnOf(await theirs.open({ version: 2 })), await newestIds()]).toEqual([
      [0, 1],
      [0, 1, 2],
    ]);
  });

  it("follows the newest version, not a tagged one before a gap", async () => {
    const { ours, theirs, newestIds, versions } = await sharedTable();
    await ours.tags.create("first");
    for (const id of [1, 2, 3]) await cleanUp(await theirs.append(id));
    await expectError(ours.append([{ id: 4 }]), "COMMIT_CONFLICT", /cleaned up/);
    expect(await versions()).toEqual([1, 4]);
    expect((await (await ours.latest()).append([{ id: 4 }])).version).toBe(5);
    expect((await ours.restore()).version).toBe(6);
    expect(await newestIds()).toEqual([0]);
  });
});

describe("a commit beside the native engine", () => {
  async function onDisk() {
    const uri = newUri();
    const watch = watched(new LocalStore(dirname(uri)));
    const ours = await writeDataset(basename(uri), [{ id: 0 }], { store: watch.store });
    const append = (id: number) => writeDataset(uri, [{ id }], { mode: "append" });
    const optimize = async (olderThan: number) => (await nativeOpen(uri)).optimize(olderThan, false);
    return { uri, watch, ours, append, optimize };
  }

  it("is not acknowledged in a gap that its cleanup has left", async () => {
    const { uri, watch, ours, append, optimize } = await onDisk();
    before(watch, isPublish, async () => {
      await append(1);
      await append(2);
      await optimize(Date.now() + 60_000);
    });
    // Its compaction has replaced the fragments whose ids would tell.
    await expectError(ours.append([{ id: 3 }]), "COMMIT_UNKNOWN");
    expect(await nativeColumn(uri, "id")).toEqual([0, 1, 2]);
  });

  it("takes its manifest and files back when it can tell that it was passed over", async () => {
    const { uri, watch, ours, optimize } = await onDisk();
    let files: string[] = [];
    before(watch, isPublish, async () => {
      const other = await openDataset(uri);
      await (await other.setProperties({ a: "1" })).setProperties({ a: "2" });
      await optimize(Date.now() + 60_000);
      files = filesUnder(uri);
    });
    await expectError(ours.append([{ id: 3 }]), "COMMIT_CONFLICT", /committed and cleaned up/);
    expect(files).toEqual(expect.arrayContaining(filesUnder(uri)));
    expect(await nativeColumn(uri, "id")).toEqual([0]);
  });

  it("is acknowledged when it compacts the new rows before the answer arrives", async () => {
    const { uri, watch, ours, optimize } = await onDisk();
    once(watch, isPublish, (proceed) => proceed().finally(() => optimize(0)));
    expect((await ours.append([{ id: 1 }])).version).toBe(2);
    expect([(await ours.latest()).version, await nativeColumn(uri, "id")]).toEqual([4, [0, 1]]);
  });
});

describe("a restore or a tag", () => {
  async function overwritten() {
    const table = await sharedTable();
    const [{ files }] = await table.ours.fragments();
    await table.theirs.overwrite(1);
    return { ...table, removeOldFile: () => table.watch.inner.delete(`t/data/${files[0]}`) };
  }

  it("keeps the files of its version from a cleanup that runs before its publish", async () => {
    const { watch, ours, theirs, newestIds } = await overwritten();
    const race = before(watch, isPublish, async () => cleanUp(await theirs.open()));
    await ours.restore();
    expect([race.hasRun, await newestIds()]).toEqual([true, [0]]);
  });

  it("is refused once a cleanup has begun to remove its version", async () => {
    const { watch, theirs, newestIds } = await overwritten();
    const old = await theirs.open({ version: 1 });
    const race = before(
      watch,
      ({ method }) => method === "delete",
      async () => {
        await expectError(old.restore(), "NOT_FOUND", /being cleaned up/);
        await expectError(old.tags.create("late"), "NOT_FOUND", /being cleaned up/);
      },
    );
    await cleanUp(await theirs.open({ store: watch.store }));
    expect([race.hasRun, await newestIds(), await old.tags.list()]).toEqual([true, [1], []]);
  });

  it("is refused for a version that has its manifest but not its files", async () => {
    const { ours, removeOldFile, versions } = await overwritten();
    await removeOldFile();
    await expectError(ours.restore(), "NOT_FOUND", /have been removed/);
    await expectError(ours.tags.create("hollow"), "NOT_FOUND", /have been removed/);
    expect([await versions(), await ours.tags.list()]).toEqual([[1, 2], []]);
  });

  it("is undone when a cleanup that honours no hold takes the files, and not yet the manifest", async () => {
    const { watch, ours, removeOldFile, newestIds } = await overwritten();
    before(watch, isPublish, removeOldFile);
    await expectError(ours.restore(), "NOT_FOUND", /as it was before/);
    expect(await newestIds()).toEqual([1]);
  });

  it("is undone when a cleanup that honours no hold takes the manifest, and ours then the files", async () => {
    const { watch, theirs, newestIds } = await sharedTable([0, 1]);
    await theirs.overwrite(2);
    const first = await theirs.open({ version: 1, store: watch.store });
    before(watch, isPublish, async () => {
      await theirs.store.delete("t/_versions/18446744073709551614.manifest");
      await cleanUp(await theirs.open());
    });
    await expectError(first.restore(), "NOT_FOUND", /as it was before/);
    expect(await newestIds()).toEqual([2]);
  });

  it("keeps its hold for a move that has failed and may still arrive", async () => {
    const { watch, ours, theirs } = await overwritten();
    await ours.tags.create("live", 2);
    const path = "t/_refs/tags/live.json";
    const held = await watch.inner.openWriter(path);
    const openWriter: ObjectStore["openWriter"] = async (wanted) =>
      wanted === path ? { write: held.write, close: fault, abort: async () => {} } : watch.inner.openWriter(wanted);
    const { tags } = await theirs.open({ store: { ...watch.store, openWriter } });
    await expectError(tags.update("live", 1), "STORAGE");
    await cleanUp(await theirs.open());
    await held.close();
    expect(await columnOf(await theirs.open({ tag: "live" }))).toEqual([0]);
  });
});

it("keeps the version that was the newest at olderThan for those who are reading it", async () => {
  const { watch, ours, theirs, versions } = await sharedTable([0, 1, 2]);
  const olderThan = new Date(ours.timestamp.getTime() + 1);
  while (Date.now() <= olderThan.getTime()) await new Promise(setImmediate);
  const maintained = theirs.open().then(async (dataset) => (await dataset.compact()).cleanup({ olderThan }));
  watch.intercept = (_, proceed) => maintained.then(proceed);
  expect([await columnOf(ours), await versions()]).toEqual([
    [0, 1, 2],
    [3, 4],
  ]);
});

describe("a bucket table that is served over HTTP", () => {
  async function atVersion6(isTagged: boolean) {
    const uri = newUri();
    const { store } = watched(new LocalStore(dirname(uri)));
    let dataset = await writeDataset(basename(uri), [{ id: 0 }], { store });
    if (isTagged) await dataset.tags.create("first");
    for (const id of range(5, 1)) dataset = await dataset.append([{ id }]);
    const { url, close } = await serveFolder(uri);
    onTestFinished(close);
    /** As another engine's cleanup does, which leaves the hint alone. */
    const remove = (versions: number[]) => {
      for (const version of versions) rmSync(join(uri, `_versions/${2n ** 64n - 1n - BigInt(version)}.manifest`));
    };
    return { dataset, url, remove };
  }

  it.each([true, false])("opens at the newest version after a cleanup (first version tagged: %s)", async (isTagged) => {
    const { dataset, url } = await atVersion6(isTagged);
    await cleanUp(dataset);
    expect(await columnOf(await openDataset(url))).toEqual(range(6));
  });

  it("names the option version when others have cleaned it up, until a cleanup of ours has run", async () => {
    const { dataset, url, remove } = await atVersion6(false);
    remove([1, 2, 3, 4, 5]);
    await expectError(openDataset(url), "NO_SUCH_TABLE", /option version/);
    expect((await cleanUp(dataset)).versions).toEqual([]);
    expect((await openDataset(url)).version).toBe(6);
  });

  it("does not fall back to a tagged version when others have removed the hinted one", async () => {
    const { dataset, url, remove } = await atVersion6(true);
    await cleanUp(dataset);
    await dataset.append([{ id: 6 }]);
    remove([6]);
    await expectError(openDataset(url), "NOT_FOUND", /option version/);
    expect(await columnOf(await openDataset(url, { version: 7 }))).toEqual(range(7));
  });
});

it("leaves no hold or notice behind", async () => {
  const { watch, ours } = await sharedTable([0, 1]);
  await ours.tags.create("kept");
  await cleanUp(await ours.restore());
  expect((await pathsIn(watch.inner)).filter((path) => path.includes("_cleanup"))).toEqual([]);
});
