import { existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import {
  dropDataset,
  MemoryStore,
  openDataset,
  parseWriteOptions,
  type WriteMode,
  writeDataset,
} from "../../../src/node.js";
import { describeFields } from "../../support/arrow-text.js";
import { nativeColumn, nativeOpen, nativeSchema } from "../../support/native.js";
import { Random, seeds } from "../../support/random.js";
import { expectError, filesUnder, scratch } from "../../support/scratch.js";
import { bytesIn, pathsIn, watched } from "../../support/stores.js";
import { columnOf, idRows, inMemory, range } from "../../support/tables.js";

const newUri = scratch();

describe("modes", () => {
  it.each(seeds(6))("any sequence of modes gives what a list would, seed %i", async (seed) => {
    const [random, uri] = [new Random(seed), newUri()];
    const history: number[][] = [];
    for (let step = 0; step < 12; step++) {
      const mode = random.pick<WriteMode>(["create", "append", "append", "overwrite", "ignore"]);
      const ids = range(random.below(4), 10 * step);
      const write = writeDataset(
        uri,
        ids.map((id) => ({ id })),
        { mode, schema: "id: int32", durable: false },
      );
      const last = history.at(-1);
      if (mode === "create" && last) await expectError(write, "TABLE_ALREADY_EXISTS");
      else if (mode === "append" && !last) await expectError(write, "NO_SUCH_TABLE");
      else {
        if (mode !== "ignore" || !last) history.push(mode === "append" ? [...(last ?? []), ...ids] : ids);
        expect((await write).version).toBe(history.length);
        expect(await nativeColumn(uri, "id")).toEqual(history.at(-1));
      }
    }
    for (const [i, ids] of history.entries())
      expect(await columnOf(await openDataset(uri, { version: i + 1 }))).toEqual(ids);
    expect((await (await openDataset(uri)).versions()).map((version) => version.rows)).toEqual(
      history.map((ids) => ids.length),
    );
  });

  it("makes an empty table, and no file, from an empty input with a schema", async () => {
    const uri = newUri();
    const dataset = await writeDataset(uri, [], { schema: "id: int64 not null, tags: list<string>" });
    expect((await dataset.toArrow()).numRows).toBe(0);
    expect(filesUnder(uri).filter((path) => path.startsWith("data"))).toEqual([]);
    expect((await nativeSchema(uri)).names).toEqual(["id", "tags"]);
    await expectError(inMemory([]), "INVALID_INPUT", /Pass a schema/);
  });

  it("takes a new schema on overwrite, and keeps the config", async () => {
    const store = new MemoryStore();
    await writeDataset("t", idRows(2), { store, properties: { owner: "me" } });
    const dataset = await writeDataset("t", [{ name: "a" }], { store, mode: "overwrite" });
    expect([await dataset.toArray(), dataset.properties]).toEqual([[{ name: "a" }], { owner: "me" }]);
  });

  it("finds one table by path and by file URL", async () => {
    const uri = newUri("with space & ü%20.lance");
    await writeDataset(pathToFileURL(uri).href, idRows(2));
    expect(await columnOf(await openDataset(`${uri}/`))).toEqual([0, 1]);
  });

  it("treats a folder without a manifest as no table, in every call", async () => {
    const uri = newUri();
    mkdirSync(join(uri, "data"), { recursive: true });
    writeFileSync(join(uri, "notes.txt"), "mine");
    await expectError(openDataset(uri), "NO_SUCH_TABLE");
    await expectError(dropDataset(uri), "NO_SUCH_TABLE");
    await writeDataset(uri, idRows(1));
    await dropDataset(uri);
    expect(filesUnder(uri)).toEqual(["notes.txt"]);
  });

  it("leaves no folder behind when a table is dropped", async () => {
    const uri = newUri();
    await (await writeDataset(uri, idRows(1))).append(idRows(1));
    await dropDataset(uri);
    expect(existsSync(uri)).toBe(false);
  });
});

describe("forms of input", () => {
  const table = arrow.tableFromArrays({ id: Float64Array.of(0, 1, 2) });
  async function* later<T>(items: T[]) {
    yield* items;
  }
  it.each([
    ["a table", () => table],
    ["a record batch", () => table.batches[0]],
    ["an array of batches", () => [table.batches[0].slice(0, 1), table.batches[0].slice(1, 3)]],
    ["an iterator of rows", () => idRows(3).values()],
    ["an async iterable of batches", () => later(table.batches)],
    ["pages of a cursor", () => later([idRows(2), idRows(1, 2)])],
    ["a Node object stream", () => Readable.from(idRows(3))],
    ["a ReadableStream", () => Readable.toWeb(Readable.from(idRows(3))) as ReadableStream],
  ])("accepts %s", async (_, data) => expect(await columnOf(await inMemory(data()))).toEqual([0, 1, 2]));

  it("copes with a source that reuses one row and one vector", async () => {
    function* reusing() {
      const row = { id: 0, vector: new Float32Array(2) };
      for (; row.id < 9000; row.id++) yield Object.assign(row, { vector: row.vector.fill(row.id) });
    }
    expect(await (await inMemory(reusing())).toArray()).toEqual(
      range(9000).map((id) => ({ id, vector: Float32Array.of(id, id) })),
    );
  });
});

describe("options", () => {
  it("cuts files at exactly maxRowsPerFile, and never makes an empty one", async () => {
    const rowsOf = async (count: number) =>
      (await (await inMemory(idRows(count), { maxRowsPerFile: 700, batchSize: 64 })).fragments()).map(
        (fragment) => fragment.rows,
      );
    expect([await rowsOf(1500), await rowsOf(1400)]).toEqual([
      [700, 700, 100],
      [700, 700],
    ]);
  });

  it.each(["rows", "one Arrow table"])("keeps files near maxBytesPerFile, from %s", async (form) => {
    const [random, uri] = [new Random(1), newUri()];
    const rows = range(3000).map((id) => ({ id, payload: random.bytes(1000) }));
    const dataset = await writeDataset(uri, form === "rows" ? rows : await (await inMemory(rows)).toArrow(), {
      maxBytesPerFile: 500_000,
    });
    const sizes = (await dataset.fragments()).map(({ files }) => statSync(join(uri, "data", files[0])).size);
    expect(Math.max(...sizes)).toBeLessThan(505_000);
    expect(Math.min(...sizes.slice(0, -1))).toBeGreaterThan(440_000);
    expect(await nativeColumn(uri, "id")).toEqual(range(3000));
  });

  it("writes the same pages whatever the batch size", async () => {
    const sizes = [1, 512, 100_000].map(
      async (batchSize) => (await (await inMemory(idRows(5000), { batchSize })).fragments())[0].bytes,
    );
    expect(new Set(await Promise.all(sizes)).size).toBe(1);
  });

  it("gives nested strings and binaries large offsets with useLargeVarTypes", async () => {
    const uri = newUri();
    await writeDataset(uri, [{ a: "x", b: [{ c: Uint8Array.of(1) }] }], { useLargeVarTypes: true });
    expect(describeFields((await nativeSchema(uri)).fields)).toBe(
      "a: LargeUtf8, b: List<item: Struct<c: LargeBinary>>",
    );
  });

  it("reports progress up to the totals", async () => {
    const reports: { rows: number; bytes: number; files: number }[] = [];
    const dataset = await inMemory(idRows(2000), {
      maxRowsPerFile: 1500,
      onProgress: (report) => reports.push(report),
    });
    const bytes = (await dataset.fragments()).reduce((total, fragment) => total + fragment.bytes, 0);
    expect([reports[0].rows, reports.at(-1)]).toEqual([512, { rows: 2000, bytes, files: 2 }]);
  });

  it("parses the Spark spellings", () => {
    const spelled = {
      write_mode: "APPEND",
      data_storage_version: "legacy",
      max_row_per_file: "10",
      max_rows_per_group: "5",
      max_bytes_per_file: "1000",
      batch_size: "2",
      use_queued_write_buffer: "true",
      queue_depth: "3",
      use_large_var_types: "FALSE",
      blob_pack_file_size_threshold: "99",
      dataset_uri: "s3://bucket/t",
      "fs.s3a.access.key": "key",
    };
    expect(parseWriteOptions(spelled)).toEqual({
      mode: "append",
      fileFormatVersion: "legacy",
      maxRowsPerFile: 10,
      maxRowsPerGroup: 5,
      maxBytesPerFile: 1000,
      batchSize: 2,
      useQueuedWriteBuffer: true,
      queueDepth: 3,
      useLargeVarTypes: false,
      blobPackFileSizeThreshold: 99,
      datasetUri: "s3://bucket/t",
      storageOptions: { "fs.s3a.access.key": "key" },
    });
  });

  it("refuses unknown options and bad values, and suggests the nearest name", async () => {
    await expectError(() => parseWriteOptions({ write_mod: "append" }), "INVALID_INPUT", /Did you mean "write_mode"/);
    await expectError(() => parseWriteOptions({ batch_size: "1e3" }), "INVALID_INPUT", /whole number/);
    await expectError(
      inMemory(idRows(1), { maxRowPerFile: 1 } as never),
      "INVALID_INPUT",
      /Did you mean "maxRowsPerFile"/,
    );
    await expectError(inMemory(idRows(1), { maxRowsPerFile: 0 }), "INVALID_INPUT", /maxRowsPerFile/);
    await expectError(inMemory(idRows(1), { mode: "upsert" } as never), "INVALID_INPUT", /"append"/);
  });
});

describe("column properties", () => {
  const properties = { "v.arrow.fixed-size-list.size": "2", "text.arrow.large_var_char": "true" };

  it("shape the table, and later appends follow unasked", async () => {
    const uri = newUri();
    await writeDataset(uri, [{ v: [1, 2], text: "a" }], { schema: "v: list<float32>, text: string", properties });
    await writeDataset(uri, [{ v: [3, 4], text: "b" }], { mode: "append" });
    expect((await nativeSchema(uri)).fields.map((field) => String(field.type))).toEqual([
      "FixedSizeList[2]<Float32>",
      "LargeUtf8",
    ]);
    expect((await nativeColumn(uri, "v")).map((vector) => [...vector])).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });

  it.each(["rows", "Arrow"])(
    "name the row of a vector of the wrong size or with a null element, from %s",
    async (form) => {
      const dataset = await inMemory([{ v: [1, 2], text: "a" }], { properties });
      const append = async (v: unknown[]) => {
        const rows = [{ v: [0, 0] }, { v: null }, { v }];
        return dataset.append(form === "rows" ? rows : await (await inMemory(rows)).toArrow());
      };
      await expectError(append([1, 2, 3]), "INVALID_INPUT", /"v", row 2: the vector has 3 elements/);
      await expectError(append([1, null]), "INVALID_INPUT", /"v", row 2: element 1 of the vector is null/);
    },
  );
});

describe("streaming and failure", () => {
  it("holds the source back until the store has taken earlier pages", async () => {
    const watch = watched();
    const payload = new Random(1).bytes(1 << 20);
    let mostAhead = 0;
    function* rows() {
      for (let i = 0; i < 120; i++) {
        mostAhead = Math.max(mostAhead, i * payload.length - bytesIn(watch.calls));
        yield { payload: payload.with(0, i) };
      }
    }
    await writeDataset("t", rows(), { store: watch.store, schema: "payload: binary" });
    expect(mostAhead).toBeLessThanOrEqual(16 << 20);
  });

  const failures = {
    "a bad value": { last: () => ({ id: "x" }), error: { code: "INVALID_INPUT" } },
    "an error of the source": { last: () => Promise.reject(new SyntaxError("mine")), error: { name: "SyntaxError" } },
    "an abort while the source is stuck": {
      last: (controller: AbortController) => new Promise(() => controller.abort(new URIError("stop"))),
      error: { name: "URIError" },
    },
  };
  it.each(Object.entries(failures))(
    "leaves the table and its folder as they were after %s",
    async (_, { last, error }) => {
      const uri = newUri();
      const dataset = await writeDataset(uri, idRows(3));
      const [before, controller] = [filesUnder(uri), new AbortController()];
      async function* rows() {
        yield* idRows(3000);
        yield (await last(controller)) as object;
      }
      await expect(dataset.append(rows(), { maxRowsPerFile: 1000, signal: controller.signal })).rejects.toMatchObject(
        error,
      );
      expect(filesUnder(uri)).toEqual(before);
      expect(await (await nativeOpen(uri)).countRows()).toBe(3);
    },
  );

  it("closes the source, and removes its files, when the store fails", async () => {
    const watch = watched();
    watch.intercept = (call, proceed) =>
      call.method === "close" && watch.calls.length > 4 ? Promise.reject(new Error("disk full")) : proceed();
    const source = Readable.from(idRows(50_000));
    await expectError(writeDataset("t", source, { store: watch.store, maxRowsPerFile: 100 }), "STORAGE", /disk full/);
    expect([source.destroyed, await pathsIn(watch.inner)]).toEqual([true, []]);
  });
});
