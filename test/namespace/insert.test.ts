import { setImmediate as tick } from "node:timers/promises";
import { tableFromIPC } from "apache-arrow";
import { expect, test } from "vitest";
import { connect, PartialWriteError } from "../../src/catalog/node.js";
import { MemoryStore, parseWriteOptions, writeDataset } from "../../src/node.js";
import { catalogWith } from "../sql/support.js";
import { columnOf, idRows, range } from "../support/tables.js";

const through = { useNamespaceInsert: true, batchSize: 10 };

/** A REST service with one table, which notes the ids of each insert and answers as `reply` says. */
async function service(reply: (count: number) => Response = () => Response.json({}), partitionBy?: string) {
  const store = new MemoryStore();
  await writeDataset("t", [], { store, schema: "id: int32, n: int32", partitionBy });
  const seen = { requests: [] as number[][], active: 0, mostActive: 0 };
  const fetch: typeof globalThis.fetch = async (url, init) => {
    if (!String(url).includes("/insert")) return Response.json({ location: "t" });
    const count = seen.requests.push([...(tableFromIPC(init?.body as Uint8Array).getChild("id") ?? [])]);
    seen.mostActive = Math.max(seen.mostActive, ++seen.active);
    for (let i = 0; i < 20; i++) await tick();
    seen.active--;
    return reply(count);
  };
  return { seen, catalog: await connect("http://127.0.0.1", { type: "rest", store, fetch }) };
}

test("each batch of an append is a commit of its own, with blobs too", async () => {
  const { catalog, run } = await catalogWith(
    "CREATE TABLE t (id INT, b BINARY) TBLPROPERTIES ('b.lance.encoding' = 'blob')",
  );
  const rows = range(25).map((id) => ({ id, b: new Blob([Uint8Array.of(id)]) }));
  const table = await catalog.append("t", rows, parseWriteOptions({ use_namespace_insert: "true", batch_size: "10" }));
  expect([table.version, await columnOf(table)]).toEqual([4, range(25)]);
  expect(await run("SELECT b FROM t WHERE id = 17")).toEqual([["11"]]);
});

test("every other write uses the normal writer", async () => {
  const { run, catalog } = await catalogWith("", { writeOptions: through });
  catalog.createView("v", idRows(25));
  const versions = [];
  for (const start of [
    "CREATE TABLE t AS",
    "REPLACE TABLE t AS",
    "INSERT OVERWRITE t",
    "CREATE TABLE lance.`p/t` AS",
    "INSERT INTO lance.`p/t`",
    "INSERT INTO t",
  ])
    versions.push((await run(`${start} SELECT * FROM v`))[0][0]);
  expect(versions).toEqual([1, 2, 3, 1, 2, 6]);
  await expect(catalog.append("nope", idRows(1))).rejects.toMatchObject({ code: "NO_SUCH_TABLE" });
});

test.each([0, 1, 3])(
  "a parallelism of %i bounds the requests under way, and loses no row",
  async (namespaceInsertParallelism) => {
    const { catalog, seen } = await service();
    await catalog.append("t", idRows(200), { ...through, namespaceInsertParallelism });
    expect(seen.mostActive).toBe(namespaceInsertParallelism || 1);
    expect(Math.max(...seen.requests.map((ids) => ids.length))).toBe(10);
    expect(seen.requests.flat().sort((a, b) => a - b)).toEqual(range(200));
  },
);

test("rows with the same first column travel together", async () => {
  const { catalog, seen } = await service();
  const rows = range(200).map((n) => ({ id: n % 20, n }));
  await catalog.append("t", rows, { useNamespaceInsert: true, namespaceInsertParallelism: 4 });
  expect(seen.requests).toHaveLength(4);
  expect(seen.requests.flatMap((ids) => [...new Set(ids)])).toHaveLength(20);
});

test("a request holds one shard", async () => {
  const { catalog, seen } = await service(undefined, "n");
  await catalog.append(
    "t",
    range(60).map((id) => ({ id, n: id % 3 })),
    { ...through, namespaceInsertParallelism: 2 },
  );
  expect(seen.requests.map((ids) => [ids.length, new Set(ids.map((id) => id % 3)).size])).toEqual(
    Array(6).fill([10, 1]),
  );
});

test.each([
  [
    "INVALID_INPUT",
    () => Response.json({ code: 13, error: "no" }, { status: 400 }),
    /20 rows of this write are already visible$/,
  ],
  ["COMMIT_UNKNOWN", () => new Response("", { status: 503 }), /20 rows .* and perhaps/],
  ["COMMIT_UNKNOWN", () => Promise.reject(new TypeError("fetch failed")) as never, /20 rows .* and perhaps/],
])("a request that fails with %s is the last, and the visible rows are counted", async (code, failure, message) => {
  const { catalog, seen } = await service((count) => (count === 3 ? failure() : Response.json({})));
  const error = await catalog.append("t", idRows(100), through).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(PartialWriteError);
  expect(error).toMatchObject({ code, rowsCommitted: 20, message: expect.stringMatching(message) });
  expect(seen.requests).toHaveLength(3);
});

test("the count includes requests that were under way when another failed", async () => {
  const { catalog, seen } = await service((count) =>
    count === 1 ? new Response("", { status: 500 }) : Response.json({}),
  );
  const error = await catalog
    .append("t", idRows(500), { ...through, namespaceInsertParallelism: 4 })
    .catch((thrown) => thrown);
  expect(seen.requests.length).toBeGreaterThan(1);
  expect([error.rowsCommitted, seen.active]).toEqual([seen.requests.slice(1).flat().length, 0]);
});

test("a bad row, or a source that fails, also tells how many rows are visible", async () => {
  const { catalog, run } = await catalogWith("CREATE TABLE t (id INT)");
  const cause = new Error("mine");
  function* failing(rows: number) {
    yield* idRows(rows);
    throw cause;
  }
  await expect(catalog.append("t", failing(5), through)).rejects.toBe(cause);
  await expect(catalog.append("t", failing(25), through)).rejects.toMatchObject({ rowsCommitted: 20, cause });
  await expect(catalog.append("t", [...idRows(15), { id: "x" }], through)).rejects.toMatchObject({
    code: "INVALID_INPUT",
    rowsCommitted: 10,
  });
  expect(await run("SELECT count(*) FROM t")).toEqual([[30]]);
});

test("an abort rejects with its reason, and the last progress is what is visible", async () => {
  const { catalog, run } = await catalogWith("CREATE TABLE t (id INT)");
  const [controller, reason] = [new AbortController(), new Error("stop")];
  let visible = 0;
  const onProgress = ({ rows }: { rows: number }) => {
    visible = rows;
    if (rows === 20) controller.abort(reason);
  };
  await expect(catalog.append("t", idRows(100), { ...through, onProgress, signal: controller.signal })).rejects.toBe(
    reason,
  );
  expect([visible, await run("SELECT count(*) FROM t")]).toEqual([20, [[20]]]);
});
