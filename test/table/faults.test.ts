// Fails each storage call of a write in turn, and looks at what is left.
import * as arrow from "apache-arrow";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { MemoryStore, type ObjectStore, openDataset, type WriteMode, writeDataset } from "../../src/node.js";
import { digest, payload } from "../support/blobs.js";
import { Random, seeds } from "../support/random.js";
import { expectError } from "../support/scratch.js";
import { type Call, type Interceptor, pathsIn, watched } from "../support/stores.js";
import { columnOf, idRows, range } from "../support/tables.js";

// Low thresholds put small blobs in the data file, in a pack, and in files of their own.
const BLOB_METADATA = new Map([
  ["lance-encoding:blob", "true"],
  ["lance-encoding:blob-inline-size-threshold", "100"],
  ["lance-encoding:blob-dedicated-size-threshold", "1000"],
]);
const schema = new arrow.Schema([
  new arrow.Field("id", new arrow.Int32()),
  new arrow.Field("b", new arrow.LargeBinary(), true, BLOB_METADATA),
]);

type Rows = { id: number; b: Uint8Array }[];
const described = (rows: Rows) => rows.map(({ id, b }) => `${id} ${digest(b)}`);

/** The version and all that it holds, which shows that every file of it is there. */
async function contentOf(store: ObjectStore) {
  const dataset = await openDataset("t", { store }).catch((error) => {
    if (error.code !== "NO_SUCH_TABLE") throw error;
  });
  if (!dataset) return { version: 0, rows: [] };
  return { version: dataset.version, rows: described((await dataset.toArray({ blobs: "bytes" })) as Rows) };
}

const fault = () => Promise.reject(new Error("injected fault"));

/** How a call fails. `late` holds what reaches the store only after the write has ended. */
const TIMINGS: Record<string, (proceed: () => Promise<unknown>, late: (() => unknown)[]) => Promise<unknown>> = {
  before: fault,
  after: (proceed) => proceed().then(fault),
  "long before": (proceed, late) => {
    late.push(proceed);
    return fault();
  },
};

// The waits between repeats would add up to minutes.
beforeEach(() => void vi.stubGlobal("setTimeout", (done: () => void) => setImmediate(done)));
afterEach(() => void vi.unstubAllGlobals());

describe.each(seeds(2))("seed %i", (seed) => {
  it.each(["create", "append", "overwrite"] as WriteMode[])("%s ends at the old or the new version", async (mode) => {
    const random = new Random(seed);
    const rowsFrom = (start: number) =>
      range(random.between(3, 5), start).map((id) => ({ id, b: payload([50, 500, 5000][id % 3], random.word()) }));
    const [oldRows, newRows] = [mode === "create" ? [] : rowsFrom(0), rowsFrom(100)];
    const options = { mode, schema, maxRowsPerFile: random.between(2, 3), useQueuedWriteBuffer: seed % 2 === 0 };
    const before = { version: mode === "create" ? 0 : 1, rows: described(oldRows) };
    const after = { version: before.version + 1, rows: described([...(mode === "append" ? oldRows : []), ...newRows]) };

    async function write(intercept: Interceptor) {
      const watch = watched();
      if (mode !== "create") await writeDataset("t", oldRows, { store: watch.inner, schema });
      const paths = await pathsIn(watch.inner);
      watch.intercept = intercept;
      const code = await writeDataset("t", newRows, { ...options, store: watch.store }).then(
        () => "committed",
        (error) => error.code,
      );
      return { ...watch, paths, code };
    }

    const { calls: faultless } = await write((_, proceed) => proceed());
    expect(faultless.filter(({ method, path }) => method === "close" && path.endsWith(".blob")).length).toBeGreaterThan(
      1,
    );
    const codes = new Set<string>();
    for (const failing of range(faultless.length)) {
      for (const [timing, fail] of Object.entries(TIMINGS)) {
        // The fault is over after one call, after a few, or never.
        for (const span of [1, random.between(2, 8), Number.POSITIVE_INFINITY]) {
          const late: (() => unknown)[] = [];
          let count = 0;
          const { inner, calls, paths, code } = await write((_, proceed) => {
            const index = count++;
            return index >= failing && index < failing + span ? fail(proceed, late) : proceed();
          });
          const where = `${span} from call ${failing} (${calls[failing]?.method}), failing ${timing} the effect`;
          codes.add(code);
          if (code === "COMMIT_UNKNOWN") expect(calls.filter(isDelete), where).toEqual([]);
          if (code === "STORAGE" && span === 1) expect(await pathsIn(inner), where).toEqual(paths);
          const allowed = { committed: [after], STORAGE: [before], COMMIT_UNKNOWN: [before, after] }[code as string];
          expect(allowed, `${code} for ${where}`).toContainEqual(await contentOf(inner));
          if (late.length === 0) continue;
          for (const proceed of late) await proceed();
          expect(allowed, `${code} for ${where}, in the end`).toContainEqual(await contentOf(inner));
        }
      }
    }
    expect([...codes].sort()).toEqual(["COMMIT_UNKNOWN", "STORAGE", "committed"]);
  });
});

const isDelete = ({ method }: Call) => method === "delete";

describe("a commit whose answer is lost or wrong", () => {
  async function tableWith(onPublish: (proceed: () => Promise<unknown>, attempt: number) => Promise<unknown>) {
    const watch = watched();
    const dataset = await writeDataset("t", idRows(1), { store: watch.store });
    let attempt = 0;
    watch.intercept = ({ method }, proceed) =>
      method === "createIfAbsent" ? onPublish(proceed, attempt++) : proceed();
    return { ...watch, dataset };
  }

  it.each([
    ["is stored, and then reported as failed", (proceed) => proceed().then(fault)],
    ["is stored, and then reported as taken", (proceed) => proceed().then(() => false)],
    [
      "is reported as taken, though nothing is there",
      (proceed, attempt) => (attempt ? proceed() : Promise.resolve(false)),
    ],
  ] as [string, Parameters<typeof tableWith>[0]][])("lands once when the manifest %s", async (_, onPublish) => {
    const { dataset, calls } = await tableWith(onPublish);
    await dataset.append(idRows(1, 1));
    const latest = await dataset.latest();
    const deleted = calls.filter(isDelete).filter(({ path }) => !path.endsWith(".txn"));
    expect([latest.version, await columnOf(latest), deleted]).toEqual([2, [0, 1], []]);
  });

  it("is rebased when another writer took the version meanwhile", async () => {
    const { dataset, inner } = await tableWith(async (proceed, attempt) => {
      if (attempt > 0) return proceed();
      await writeDataset("t", idRows(1, 1), { store: inner, mode: "append" });
      return fault();
    });
    const next = await dataset.append(idRows(1, 2));
    expect([next.version, await columnOf(next)]).toEqual([3, [0, 1, 2]]);
  });

  it("is not undone by an abort that comes while it is published", async () => {
    const controller = new AbortController();
    const { dataset } = await tableWith((proceed) => proceed().finally(() => controller.abort()));
    await dataset.append(idRows(1, 1), { signal: controller.signal });
    expect(await columnOf(await dataset.latest())).toEqual([0, 1]);
  });
});

it("makes 20 quick commits on a store that throttles a second write of any key", async () => {
  const watch = watched();
  const written = new Set<string>();
  watch.intercept = ({ method, path }, proceed) => {
    if (method !== "close" && method !== "createIfAbsent") return proceed();
    return written.size < written.add(path).size ? proceed() : Promise.reject(new Error("429"));
  };
  // Without ordered listings, each commit also rewrites the hint.
  const store = { ...watch.store, listsInOrder: false };
  let dataset = await writeDataset("t", idRows(1), { store });
  for (const id of range(19, 1)) dataset = await dataset.append([{ id }]);
  expect(await columnOf(await openDataset("t", { store }))).toEqual(range(20));
  expect(await columnOf(await openDataset("t", { store: { read: store.read } }))).toEqual(range(20));
});

it("refuses a store that cannot create-if-absent, before it writes anything", async () => {
  const watch = watched(new MemoryStore());
  await writeDataset("t", idRows(1), { store: watch.inner });
  const store = { ...watch.store, createIfAbsent: undefined };
  for (const [uri, mode] of [
    ["new", "create"],
    ["t", "append"],
    ["t", "overwrite"],
  ] as const)
    await expectError(writeDataset(uri, idRows(1), { store, mode }), "UNSUPPORTED", /cannot create-if-absent/);
  expect(await columnOf(await openDataset("t", { store }))).toEqual([0]);
  expect(watch.calls.filter(({ method }) => method !== "read" && method !== "list")).toEqual([]);
});
