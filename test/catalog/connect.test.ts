import { expect, test, vi } from "vitest";
import { connect } from "../../src/catalog/node.js";
import { MemoryStore, type ObjectStore } from "../../src/node.js";

test.each([
  [{}, true],
  [{ durable: false }, false],
  [{ writeOptions: { durable: false } }, false],
])("with the options %j, whether names and rows are synced is %s", async (options, isSynced) => {
  const store: Required<Pick<ObjectStore, "read" | "createIfAbsent">> = new MemoryStore();
  const created = vi.spyOn(store, "createIfAbsent");
  const catalog = await connect("db", { store, ...options });
  await catalog.sql("CREATE TABLE t (id INT)");
  await catalog.sql("INSERT INTO t VALUES (1)");
  await catalog.sql("DELETE FROM t WHERE id = 1");
  expect(new Set(created.mock.calls.map(([, , given]) => given?.durable ?? true))).toEqual(new Set([isSynced]));
});
