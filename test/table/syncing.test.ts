// What is synced on local disk, and when.
import fs from "node:fs";
import { afterEach, expect, it, vi } from "vitest";
import { openDataset, writeDataset } from "../../src/node.js";
import { expectError, scratch } from "../support/scratch.js";
import { columnOf, idRows } from "../support/tables.js";

const newUri = scratch();
afterEach(() => vi.restoreAllMocks());

/** Holds each sync back until the test ends it. A name is that of a folder, or with a slash that of a file in it. */
function holdSyncs() {
  const names = new Map<number, string>();
  const held: { name: string; end: fs.NoParamCallback }[] = [];
  const { openSync } = fs;
  vi.spyOn(fs, "openSync").mockImplementation((path, flags) => {
    const descriptor = openSync(path, flags);
    names.set(descriptor, String(path).replace(/.*?\.lance\/(\w+)(\/?).*/, "$1$2"));
    return descriptor;
  });
  vi.spyOn(fs, "fsync").mockImplementation((descriptor, end) => {
    held.push({ name: names.get(descriptor) ?? "", end });
  });
  const link = vi.spyOn(fs, "linkSync");
  /** Small local transfers are synchronous, so a turn of the event loop lets a writer go as far as it can. */
  const waiting = async () => {
    await new Promise(setImmediate);
    return held.map(({ name }) => name);
  };
  const end = (chosen: (name: string) => boolean = () => true, error: Error | null = null) => {
    for (const sync of held.filter(({ name }) => chosen(name))) held.splice(held.indexOf(sync), 1)[0].end(error);
  };
  return { waiting, end, link };
}

const NEW_FILES = ["data/", "data", "_transactions/", "_transactions"];

it.each(NEW_FILES)("syncs an append's files side by side, and its manifest only after %s", async (last) => {
  const dataset = await writeDataset(newUri(), idRows(1));
  const { waiting, end, link } = holdSyncs();
  const acknowledged = vi.fn();
  const appending = dataset.append(idRows(1)).then(acknowledged);
  await expect.poll(waiting).toEqual(NEW_FILES);
  end((name) => name !== last);
  expect(await waiting()).toEqual([last]);
  end();
  expect(await waiting()).toEqual(["_versions/"]);
  expect(link).not.toHaveBeenCalled();
  end();
  expect(await waiting()).toEqual(["_versions"]);
  expect(link).toHaveBeenCalledOnce();
  expect(acknowledged).not.toHaveBeenCalled();
  end();
  await appending;
});

it("waits for the data files of an upsert, which outlive its attempts", async () => {
  const dataset = await writeDataset(newUri(), idRows(1));
  const { waiting, end } = holdSyncs();
  const upserting = dataset.upsert(idRows(1, 5), { on: ["id"] });
  await expect.poll(waiting).toEqual(NEW_FILES);
  end((name) => name !== "data/");
  expect(await waiting()).toEqual(["data/"]);
  do end();
  while ((await waiting()).length > 0);
  expect(await columnOf(await upserting)).toEqual([0, 5]);
});

it.each(NEW_FILES)("commits nothing, and leaves no file, if the sync of %s fails", async (failing) => {
  const uri = newUri();
  const dataset = await writeDataset(uri, idRows(1));
  const before = fs.readdirSync(uri, { recursive: true });
  const { waiting, end } = holdSyncs();
  const refused = expectError(dataset.append(idRows(1)), "STORAGE", /Cannot write .*disk failed/);
  await expect.poll(waiting).toEqual(NEW_FILES);
  end((name) => name === failing, new Error("the disk failed"));
  end();
  await refused;
  expect(fs.readdirSync(uri, { recursive: true })).toEqual(before);
  expect((await openDataset(uri)).version).toBe(1);
});

it("keeps few files open for their syncs, however many a write makes", async () => {
  const dataset = await writeDataset(newUri(), idRows(1));
  const { waiting, end } = holdSyncs();
  const appending = dataset.append(idRows(50), { maxRowsPerFile: 1 });
  await expect.poll(waiting).not.toEqual([]);
  let most = 0;
  for (let names = await waiting(); names.length > 0; names = await waiting()) {
    most = Math.max(most, names.filter((name) => name === "data/").length);
    end();
  }
  expect(most).toBe(9);
  expect(await (await appending).countRows()).toBe(51);
});

it("syncs nothing if durable is false", async () => {
  const { waiting } = holdSyncs();
  await (await writeDataset(newUri(), idRows(1), { durable: false })).append(idRows(1), { durable: false });
  expect(await waiting()).toEqual([]);
});
