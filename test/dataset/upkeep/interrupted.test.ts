// What a change, a cleanup or a drop leaves when the store fails under it.
import { expect, it } from "vitest";
import { dropDataset, writeDataset } from "../../../src/node.js";
import { cleanUp, fault, sharedTable } from "../../support/races.js";
import { expectError } from "../../support/scratch.js";
import { type Interceptor, pathsIn } from "../../support/stores.js";
import { columnOf, idRows, range } from "../../support/tables.js";

/** As if the process had died at that call. */
function failingFrom(first: number): Interceptor {
  let count = 0;
  return (_, proceed) => (count++ < first ? proceed() : fault());
}

async function tableWithHistory() {
  const table = await sharedTable([0, 1]);
  await table.ours.tags.create("kept", 1);
  const dataset = await (await table.ours.append(idRows(2, 2))).delete("id = 2");
  return { ...table, ours: await dataset.compact() };
}

it("waits for the writes in flight of a failed change, and then removes them", async () => {
  const { watch } = await sharedTable();
  const options = { store: watch.store, mode: "overwrite", maxRowsPerFile: 2 } as const;
  const dataset = await writeDataset("t", idRows(8), options);
  const paths = await pathsIn(watch.inner);
  const slow: Promise<unknown>[] = [];
  watch.intercept = ({ method, path }, proceed) => {
    if (method !== "close") return proceed();
    if (path.includes("_deletions/2-")) return fault();
    slow.push(new Promise(setImmediate).then(proceed));
    return slow[slow.length - 1];
  };
  await expectError(dataset.delete("id % 2 = 0"), "STORAGE", /injected/);
  await Promise.all(slow);
  expect(slow.length).toBeGreaterThanOrEqual(3);
  expect(await pathsIn(watch.inner)).toEqual(paths);
});

it("finishes a drop by a second call, wherever it was interrupted", async () => {
  async function oldTable() {
    const table = await tableWithHistory();
    for (const name of ["_latest.manifest", "notes.txt"])
      await table.watch.inner.createIfAbsent(`t/${name}`, new Uint8Array(1));
    return table;
  }
  const { watch: faultless } = await oldTable();
  const calls = await faultless.callsOf(() => dropDataset("t", { store: faultless.store }));
  for (const call of range(calls.length - 2)) {
    const { watch, theirs, newestIds } = await oldTable();
    watch.intercept = failingFrom(call);
    await expectError(dropDataset("t", { store: watch.store }), "STORAGE");
    expect([[0, 1, 3], "NO_SUCH_TABLE"]).toContainEqual(await newestIds().catch((error) => error.code));
    await dropDataset("t", { store: theirs.store });
    expect(await pathsIn(watch.inner), `from call ${call}`).toEqual(["t/notes.txt"]);
  }
  // The last two calls come when the table is gone, and are for the markers of a catalog.
  expect(calls.slice(-2).map(({ path }) => path)).toEqual(["t/.lance-reserved", "t/.lance-deregistered"]);
});

it("makes no table among the remains of an interrupted drop", async () => {
  const { watch, theirs } = await sharedTable();
  watch.intercept = ({ method, path }, proceed) =>
    method === "delete" && path.includes("data/") ? fault() : proceed();
  await expectError(dropDataset("t", { store: watch.store }), "STORAGE");
  await expectError(theirs.overwrite(1), "COMMIT_CONFLICT", /drop the table again/);
});

it("finishes a cleanup by the next, wherever it was interrupted", async () => {
  const foldersOf = (paths: string[]) => paths.map((path) => path.split("/")[1]);
  const faultless = await tableWithHistory();
  const calls = await faultless.watch.callsOf(() => cleanUp(faultless.ours));
  const wanted = foldersOf(await pathsIn(faultless.watch.inner));
  for (const call of range(calls.length)) {
    const { watch, ours, theirs, newestIds, versions } = await tableWithHistory();
    watch.intercept = failingFrom(call);
    await expectError(cleanUp(ours), "STORAGE");
    for (const version of await versions()) expect(await columnOf(await theirs.open({ version }))).toContain(0);
    await cleanUp(await theirs.open());
    expect(foldersOf(await pathsIn(watch.inner)), `from call ${call}`).toEqual(wanted);
    expect([await versions(), await newestIds()]).toEqual([
      [1, 5],
      [0, 1, 3],
    ]);
  }
});
