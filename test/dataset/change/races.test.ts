import { describe, expect, it } from "vitest";
import { type Dataset, MemoryStore, type ObjectStore, openDataset, writeDataset } from "../../../src/node.js";
import { expectError } from "../../support/scratch.js";
import { watched } from "../../support/stores.js";
import { idRows, inMemory, range } from "../../support/tables.js";

const create = (store: ObjectStore, stable = false) =>
  writeDataset(
    "t",
    range(8).map((id) => ({ id, n: 0, spare: 0, old: 0 })),
    {
      store,
      maxRowsPerFile: 4,
      properties: { enable_stable_row_ids: String(stable) },
    },
  );
async function contentOf(table: Dataset, stable: boolean) {
  const rows = await table.toArray({ columns: [...table.schema.names.map(String), ...(stable ? ["_rowid"] : [])] });
  return { properties: table.properties, rows: rows.map((row) => Object.entries(row).join(" ")).sort() };
}

/** `side` keeps two calls of one kind from asking for the same name or key. */
const CHANGES: Record<string, (table: Dataset, side: number) => Promise<Dataset>> = {
  append: (table, side) => table.append([{ id: 20 + side, n: 0 }]),
  delete: (table) => table.delete("id IN (1, 2)"),
  "delete of other rows": (table) => table.delete("id IN (0, 3)"),
  update: (table) => table.update({ set: { n: "n + 1" }, where: "id IN (2, 5)" }),
  upsert: (table, side) =>
    table.upsert(
      [2, 9].map((id) => ({ id, n: 10 + side })),
      { on: "id" },
    ),
  compact: (table) => table.compact(),
  add: (table, side) => table.addColumns({ [`c${side}`]: "n + id" }),
  drop: (table, side) => table.dropColumns(side ? "spare" : "old"),
  rename: (table, side) => table.renameColumn(side ? "spare" : "old", `new${side}`),
  properties: (table, side) => table.setProperties({ [`p${side}`]: "1" }),
};

describe.each([false, true])("with stable row ids: %s", (stable) => {
  it.each(Object.keys(CHANGES))("%s that loses a race to any change acts as if it came after it", async (name) => {
    for (const [other, first] of Object.entries(CHANGES)) {
      // Each writer has a store object of its own, as in another process.
      const watch = watched();
      const table = await create(watch.store, stable);
      const winner = await openDataset("t", { store: watch.inner });
      let race: Promise<unknown> | undefined;
      watch.intercept = async ({ method }, proceed) => {
        if (method === "createIfAbsent") race ??= first(winner, 0);
        await race;
        return proceed();
      };
      const expected = await CHANGES[name](await first(await create(new MemoryStore(), stable), 0), 1);
      const result = CHANGES[name](table, 1);
      // The input of an upsert was matched to the old names.
      if (name === "upsert" && other === "rename") await expectError(result, "COMMIT_CONFLICT", /columns/);
      else expect(await contentOf(await result, stable), `after ${other}`).toEqual(await contentOf(expected, stable));
    }
  });
});

it("a change that meets an overwrite or a restore is a conflict", async () => {
  for (const mode of ["overwrite", "restore"] as const) {
    const store = new MemoryStore();
    const table = await create(store);
    await (mode === "restore" ? table.restore() : writeDataset("t", [{ id: 1 }], { store, mode }));
    // A compaction starts from the newest version.
    for (const name of Object.keys(CHANGES).filter((known) => known !== "compact"))
      await expectError(CHANGES[name](table, 0), "COMMIT_CONFLICT", new RegExp(mode));
  }
});

it("an upsert is a conflict if its values no longer fit the columns", async () => {
  const table = await create(new MemoryStore());
  await (await table.dropColumns("n")).addColumns("n: string");
  await expectError(CHANGES.upsert(table, 0), "COMMIT_CONFLICT", /columns/);
});

it("an upsert is a conflict if its key was dropped", async () => {
  const table = await create(new MemoryStore());
  await table.dropColumns("id");
  await expectError(CHANGES.upsert(table, 0), "COMMIT_CONFLICT", /columns/);
});

it("new LEGACY rows are a conflict if they lack a column that was added meanwhile", async () => {
  const table = await inMemory(idRows(2), { fileFormatVersion: "LEGACY" });
  await table.addColumns({ twice: "2 * id" });
  await expectError(table.append(idRows(1)), "COMMIT_CONFLICT", /columns/);
  await expectError(table.upsert(idRows(1), { on: "id" }), "COMMIT_CONFLICT", /columns/);
});

it("a change by addresses is a conflict once the rows have moved, unless ids are stable", async () => {
  const [plain, stable] = [await create(new MemoryStore()), await create(new MemoryStore(), true)];
  await Promise.all([plain.compact(), stable.compact()]);
  await expectError(plain.delete("_rowid = 1"), "COMMIT_CONFLICT", /addresses/);
  await expectError(stable.update({ set: { n: "1" }, where: "_rowaddr = 1" }), "COMMIT_CONFLICT", /addresses/);
  expect(await (await stable.delete("_rowid = 1")).countRows()).toBe(7);
});

it.each([1, 5])("50 simultaneous increments from %i writers all count", async (count) => {
  const inner = new MemoryStore();
  const first = await create(inner);
  const tables = await Promise.all(range(count).map(() => openDataset("t", { store: watched(inner).store })));
  await Promise.all(range(50).map((i) => tables[i % count].update({ set: { n: "n + 1" }, where: "id = 1" })));
  expect(await (await first.latest()).toArray({ columns: ["n"], filter: "id = 1" })).toEqual([{ n: 50 }]);
});
