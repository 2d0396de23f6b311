// When a caller may reuse what it passed in, and what it got.
import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import { connect } from "../../src/catalog/node.js";
import { commitFragments, MemoryStore, openDataset, sql, writeDataset, writeFragments } from "../../src/node.js";
import { readCsv, readJson } from "../../src/sources/index.js";
import { expectSameRows, rowTexts } from "../support/arrow-text.js";
import { randomCase } from "../support/random-case.js";
import { collect, expectError, scratch } from "../support/scratch.js";
import { columnOf, idRows, inMemory, range } from "../support/tables.js";

const path = scratch();

/** Overwrites every buffer that Arrow data refers to. */
function scribble(data: arrow.Data) {
  for (const buffer of [data.values, data.valueOffsets, data.nullBitmap])
    if (buffer?.byteLength) new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength).fill(0x5a);
  for (const child of [...data.children, ...(data.dictionary?.data ?? [])]) scribble(child);
}

describe("as soon as the call returns", () => {
  it.each(["rows", "pages", "a Set"])("a write has the %s that it was given", async (form) => {
    const dataset = await inMemory(idRows(1));
    const [buffer, set] = [idRows(3, 1), new Set(idRows(3, 1))];
    const appended = dataset.append(form === "rows" ? buffer : form === "pages" ? [buffer] : set);
    buffer.length = 0;
    set.clear();
    expect(await columnOf(await appended)).toEqual(range(4));
  });

  it("a create, an upsert, a worker and a catalog have their rows and options", async () => {
    const store = new MemoryStore();
    const [buffer, options] = [idRows(2), { store, properties: { a: "1" } }];
    const calls = [writeDataset("t", buffer, options), writeFragments("u", buffer, options)] as const;
    [buffer.length, options.properties.a] = [0, "2"];
    const [dataset, set] = await Promise.all(calls);
    expect([await columnOf(dataset), dataset.properties, set.rows]).toEqual([[0, 1], { a: "1" }, 2]);

    const sets = [set];
    const committed = commitFragments("u", sets, { store });
    sets.length = 0;
    expect(await columnOf(await committed)).toEqual([0, 1]);

    const [rows, on] = [idRows(2, 1), ["id"]];
    const upserted = dataset.upsert(rows, { on });
    [rows.length, on[0]] = [0, "other"];
    expect((await columnOf(await upserted)).sort()).toEqual([0, 1, 2]);

    const more = idRows(2);
    const created = (await connect("db", { store })).createTable("t", more);
    more.length = 0;
    expect(await columnOf(await created)).toEqual([0, 1]);
  });

  it("searches that share one query vector each have their own", async () => {
    const dataset = await inMemory(range(5).map((id) => ({ id, v: Float32Array.of(id, 0) })));
    const vector = new Float32Array(2);
    const searches = range(5).map((id) => dataset.nearest({ column: "v", vector: vector.fill(id, 0, 1), k: 1 }));
    expect((await Promise.all(searches)).map((result) => result.get(0)?.id)).toEqual(range(5));
  });

  it("a scan, a take and a change have their columns, offsets and values", async () => {
    const dataset = await inMemory(range(4).map((id) => ({ id, n: 0 })));
    const [ids, columns, properties, added] = [[1, 2], ["id"], { a: "1" }, { m: "id + 1" }];
    const scan = dataset.scan({ columns, filter: sql`id IN (${ids})` });
    const calls = [
      dataset.take(ids, { columns }),
      dataset.update({ set: { n: "1" }, where: sql`id IN (${ids})` }),
    ] as const;
    [ids[0], columns[0]] = [3, "n"];
    const [taken, updated] = await Promise.all(calls);
    for (const table of [taken, new arrow.Table(await collect(scan))])
      expect(table.toArray().map((row) => row.toJSON())).toEqual([{ id: 1 }, { id: 2 }]);
    expect(await updated.toArray({ filter: "n = 1", columns: ["id"] })).toEqual([{ id: 1 }, { id: 2 }]);

    const changes = [updated.setProperties(properties), updated.addColumns(added)];
    [properties.a, added.m] = ["2", "0"];
    await Promise.all(changes);
    const latest = await updated.latest();
    expect([latest.properties, (await columnOf(latest, "m")).sort()]).toEqual([{ a: "1" }, [1, 2, 3, 4]]);
  });

  it("a statement has its parameters", async () => {
    const catalog = await connect("db", { store: new MemoryStore() });
    const bytes = Uint8Array.of(1);
    const [result, stream] = [
      catalog.sql("SELECT 1; SELECT ? AS b", [bytes]),
      catalog.stream("SELECT ? AS b", [bytes]),
    ];
    bytes[0] = 2;
    expect((await result).get(0)?.b).toEqual(Uint8Array.of(1));
    const streamed = [];
    for await (const { batches } of stream) streamed.push(...(await collect(batches)));
    expect(streamed[0].get(0)?.b).toEqual(Uint8Array.of(1));
  });

  it("a value that holds itself is refused", () => {
    const loop: unknown[] = [];
    loop.push(loop, loop);
    return expectError(() => sql`id IN (${loop})`, "LIMIT_EXCEEDED", /holds itself/);
  });
});

describe("when the next is asked for", () => {
  it.each([{}, { schema: "twice: float64" }])(
    "the function of addColumns may refill one buffer, with %j",
    async (options) => {
      const dataset = await inMemory(idRows(5000), { maxRowsPerFile: 3000 });
      const buffer = new Float64Array(1024);
      const added = await dataset.addColumns((batch) => {
        buffer.set(
          batch
            .getChild("id")
            ?.toArray()
            .map((id: number) => 2 * id),
        );
        return arrow.makeTable({ twice: buffer.subarray(0, batch.numRows) });
      }, options);
      expect(await columnOf(added, "twice")).toEqual(range(5000).map((id) => 2 * id));
    },
  );

  it("a stream may refill the dictionary that its batches share, and so may a caller between two writes", async () => {
    const table = new arrow.Table({
      s: arrow.vectorFromArray(["a"], new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32())),
    });
    const letters = table.batches[0].data.children[0].dictionary?.data[0].values;
    function* refilled() {
      for (const letter of "abc") {
        letters[0] = letter.charCodeAt(0);
        yield table;
      }
    }
    let dataset = await inMemory(refilled());
    for (const item of refilled()) dataset = await dataset.append(item);
    expect(await columnOf(dataset, "s")).toEqual([..."abcabc"]);
  });

  it("a stream of rows may refill Arrow vectors, Dates, Maps and Buffers while its types are inferred", async () => {
    const numbers = new Float64Array(1);
    const row = {
      list: arrow.makeVector(numbers),
      at: new Date(0),
      map: new Map<string, number>(),
      bytes: Buffer.alloc(1),
    };
    function* refilled() {
      for (const i of range(3)) {
        [numbers[0], row.bytes[0]] = [i, i];
        row.at.setTime(i);
        row.map.set("k", i);
        yield row;
      }
    }
    expect(await (await inMemory(refilled())).toArray()).toEqual(
      range(3).map((i) => ({ list: [i], at: new Date(i), map: new Map([["k", i]]), bytes: Uint8Array.of(i) })),
    );
  });

  it("an object that acts as a Blob may refill its chunk", async () => {
    const chunk = new Uint8Array(40_000);
    async function* stream() {
      for (const i of range(3)) yield chunk.fill(i);
    }
    const [blob] = await (await inMemory([{ b: { size: 120_000, stream } }])).takeBlobs("b", [0]);
    const bytes = await blob?.bytes();
    expect([0, 40_000, 80_000].map((at) => bytes?.[at])).toEqual([0, 1, 2]);
  });

  it.each([
    ["CSV", readCsv, ["id\n", "11\n", "22\n"]],
    ["JSON", readJson, ['{"id":11}\n', '{"id":22}\n']],
  ])("a stream of %s may refill its chunk", async (_, read, lines) => {
    const chunk = new Uint8Array(lines[0].length);
    async function* stream() {
      for (const line of lines) yield chunk.subarray(0, new TextEncoder().encodeInto(line, chunk).written);
    }
    expect(await columnOf(await inMemory(read(stream())))).toEqual([11n, 22n]);
  });
});

describe.each(["0.1", "2.0", "2.1", "2.2"] as const)("when the promise settles, at %s", (version) => {
  it.each([1, 2, 3, 4, 5, 6])("neither the input nor a result is referred to any more, seed %i", async (seed) => {
    const { batch, offsets, label } = randomCase(seed, version);
    const rows = rowTexts([batch]);
    const location = seed % 2 ? { store: new MemoryStore() } : {};
    const uri = seed % 2 ? "t" : path();
    const dataset = await writeDataset(uri, batch, { ...location, fileFormatVersion: version, durable: false });
    scribble(batch.data);
    for (const handle of [dataset, dataset, await openDataset(uri, location)]) {
      const [all, some] = [await handle.toArrow(), await handle.take(offsets)];
      expectSameRows(all, rows, label);
      expectSameRows(
        some,
        offsets.map((row) => rows[row]),
        label,
      );
      for (const { data } of [...all.batches, ...some.batches]) scribble(data);
    }
  });
});

it("a blob that came as Arrow data, or that a read gave, is not shared with the store", async () => {
  const payload = new Uint8Array(5 << 20).fill(7);
  const data = arrow.makeData({
    type: new arrow.Binary(),
    length: 1,
    valueOffsets: Int32Array.of(0, payload.length),
    data: payload,
  });
  const dataset = await inMemory(new arrow.Table({ b: arrow.makeVector(data) }), { schema: "b: blob" });
  payload.fill(0);
  for (const _ of range(2)) {
    const bytes = await (await dataset.takeBlobs("b", [0]))[0]?.bytes();
    expect(new Set(bytes)).toEqual(new Set([7]));
    bytes?.fill(0);
  }
});

it("the result of a query does not change with the data of its view", async () => {
  const catalog = await connect("db", { store: new MemoryStore() });
  const n = Float64Array.of(1);
  catalog.createView("v", arrow.makeTable({ n }));
  const first = await catalog.sql("SELECT * FROM v");
  n[0] = 2;
  expect([first.get(0)?.n, (await catalog.sql("SELECT * FROM v")).get(0)?.n]).toEqual([1, 2]);
});
