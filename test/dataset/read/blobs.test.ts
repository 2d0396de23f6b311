import { writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import { MemoryStore, openDataset, writeDataset } from "../../../src/node.js";
import { blobDigests, digest, EDGE_BLOBS, payload } from "../../support/blobs.js";
import { nativeCreate, nativeOpen } from "../../support/native.js";
import { collect, expectError, filesUnder, scratch } from "../../support/scratch.js";
import { bytesIn, pathsIn, watched } from "../../support/stores.js";
import { columnOf, inMemory, range } from "../../support/tables.js";

const newUri = scratch();
const MiB = 1 << 20;
const schema = "b: blob";
const rowsOf = (values: unknown[]) => values.map((b) => ({ b }));
const markedField = (metadata: Record<string, string> = {}, name = "b") =>
  new arrow.Field(
    name,
    new arrow.LargeBinary(),
    true,
    new Map(Object.entries({ "lance-encoding:blob": "true", ...metadata })),
  );
const arrowOf = (values: (Uint8Array | null)[], field = markedField()) =>
  new arrow.Table(new arrow.Schema([field]), { b: arrow.vectorFromArray(values, new arrow.LargeBinary()) });
const descriptorsOf = async (...args: Parameters<typeof columnOf>) =>
  (await columnOf(...args)) as Record<string, number>[];

async function* chunksOf(bytes: Uint8Array, size = 100_000) {
  // One buffer, filled again and again.
  const buffer = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) {
    buffer.set(bytes.subarray(at, at + size));
    yield buffer.subarray(0, Math.min(size, bytes.length - at));
  }
}

describe("with @lancedb/lancedb", () => {
  it("it returns our blobs at each threshold", async () => {
    const uri = newUri();
    const dataset = await writeDataset(uri, rowsOf(EDGE_BLOBS), { schema });
    expect((await descriptorsOf(dataset, "b")).map((blob) => blob?.kind ?? null)).toEqual([
      0,
      null,
      0,
      0,
      0,
      1,
      0,
      null,
      1,
      1,
      2,
    ]);
    const fetched = await (await nativeOpen(uri)).fetchBlobs("b", range(EDGE_BLOBS.length).map(BigInt));
    expect(fetched.map(digest)).toEqual(EDGE_BLOBS.map(digest));
    expect(filesUnder(uri).flatMap((path) => /\/(\d+)\.blob$/.exec(path)?.[1] ?? [])).toEqual([
      `01${"0".repeat(30)}`,
      `1${"0".repeat(31)}`,
    ]);
  });

  it.each(["2.0", "2.1", "2.2"])("we return its blobs at %s, and can append plain bytes", async (version) => {
    const uri = newUri();
    await nativeCreate(uri, arrowOf(EDGE_BLOBS), version);
    const dataset = await (await openDataset(uri)).append(rowsOf([payload(70_000)]));
    expect(await blobDigests(dataset)).toEqual([...EDGE_BLOBS, payload(70_000)].map(digest));
  });
});

describe("declaring a blob column", () => {
  const extension = new arrow.Field(
    "b",
    new arrow.Struct([
      new arrow.Field("data", new arrow.LargeBinary(), true),
      new arrow.Field("uri", new arrow.Utf8(), true),
    ]),
    true,
    new Map([["ARROW:extension:name", "lance.blob.v2"]]),
  );
  const asStructs = new arrow.Table(new arrow.Schema([extension]), {
    b: arrow.vectorFromArray([{ data: payload(5), uri: null }], extension.type),
  });

  it.each([
    ["a property", rowsOf([payload(5)]), { properties: { "b.lance.encoding": "blob" } }],
    ["field metadata", arrowOf([payload(5)]), {}],
    ["the extension type", asStructs, {}],
    ["a File", rowsOf([new File([payload(5)], "a")]), {}],
  ])("works through %s, and appends follow", async (_, data, options) => {
    const dataset = await (await inMemory(data, options)).append(
      arrowOf([payload(6)], new arrow.Field("b", new arrow.LargeBinary(), true)),
    );
    expect(dataset.schema.fields[0].metadata.get("ARROW:extension:name")).toBe("lance.blob.v2");
    expect(await blobDigests(dataset)).toEqual([payload(5), payload(6)].map(digest));
  });

  it("follows thresholds in field metadata", async () => {
    const field = markedField({
      "lance-encoding:blob-inline-size-threshold": "10",
      "lance-encoding:blob-dedicated-size-threshold": "20",
      "lance-encoding:blob-pack-file-size-threshold": "31",
    });
    const dataset = await inMemory(
      arrowOf(
        [10, 11, 20, 21, 11].map((size) => payload(size)),
        field,
      ),
    );
    expect((await descriptorsOf(dataset, "b")).map((blob) => [blob.kind, blob.blob_id])).toEqual([
      [0, 0],
      [1, 1],
      [1, 1],
      [2, 2],
      [1, 3],
    ]);
  });

  it("starts a new pack only when the threshold would be passed", async () => {
    const values = [70_000, 70_000, 70_000, 200_000, 70_000].map(payload);
    const dataset = await inMemory(rowsOf(values), { schema, blobPackFileSizeThreshold: 140_000 });
    expect((await descriptorsOf(dataset, "b")).map((blob) => blob.blob_id)).toEqual([1, 1, 2, 3, 4]);
    expect(await blobDigests(dataset)).toEqual(values.map(digest));
  });
});

describe.each(["2.0", "2.1", "2.2"])("at %s", (fileFormatVersion) => {
  it("takes bytes, Blobs, streams and blobs of another table, of every size", async () => {
    const source = await inMemory(rowsOf(EDGE_BLOBS), { schema });
    const forms = [
      (bytes: Uint8Array) => new Blob([bytes]),
      (bytes: Uint8Array) => chunksOf(bytes),
      (bytes: Uint8Array) => new Blob([bytes]).stream(),
      (bytes: Uint8Array) => Readable.from([Buffer.from(bytes)]),
    ];
    const values = [
      ...forms.flatMap((form) => EDGE_BLOBS.map((bytes) => bytes && form(bytes))),
      ...(await source.takeBlobs("b", range(EDGE_BLOBS.length))),
    ];
    const dataset = await inMemory(rowsOf(values), { schema, fileFormatVersion });
    expect(await blobDigests(dataset)).toEqual(range(5).flatMap(() => EDGE_BLOBS.map(digest)));
  });

  it("keeps null and empty apart in every order, on every read path", async () => {
    const kinds = [payload(3), payload(0), null, payload(70_000)];
    const values = range(256).flatMap((i) => range(4).map((place) => kinds[(i >> (2 * place)) & 3]));
    const dataset = await inMemory(rowsOf(values), { schema, fileFormatVersion, maxRowsPerFile: 4 * 50 + 1 });
    const expected = values.map(digest);
    expect(await blobDigests(dataset)).toEqual(expected);
    expect((await dataset.toArray({ blobs: "bytes" })).map((row) => digest(row.b as Uint8Array))).toEqual(expected);
    expect(
      [...((await dataset.take(range(values.length), { blobs: "bytes" })).getChild("b") ?? [])].map(digest),
    ).toEqual(expected);
    expect((await descriptorsOf(dataset, "b")).map((blob) => blob && Number(blob.size))).toEqual(
      values.map((bytes) => bytes?.length ?? null),
    );
  });

  it("fetches no payload for a scan, and only its range for a slice", async () => {
    const { store, callsOf } = watched();
    const big = payload(9 * MiB);
    await writeDataset("t", rowsOf([...range(100).map((i) => payload(60_000, i)), big]), {
      store,
      schema,
      fileFormatVersion,
    });
    const dataset = await openDataset("t", { store });
    // The end of the file, which holds its metadata, comes in one read of 256 KiB.
    expect(bytesIn(await callsOf(() => dataset.toArrow()))).toBeLessThanOrEqual(256 * 1024);
    const [blob] = await dataset.takeBlobs("b", [100]);
    if (!blob) throw new Error("no blob");
    const calls = await callsOf(async () =>
      expect(await blob.slice(1001, -5).slice(10, 110).bytes()).toEqual(big.subarray(1011, 1111)),
    );
    expect(calls.map((call) => call.bytes)).toEqual([100]);
    expect(await callsOf(async () => blob.stream())).toEqual([]);
    expect(digest(Buffer.concat(await collect(blob.stream())))).toBe(digest(big));
  });

  it("holds blobs in structs", async () => {
    const rows = [{ s: { n: 1, b: payload(9) } }, { s: { n: 2, b: null } }];
    const dataset = await inMemory(rows, { schema: "s: struct<n: int32, b: blob>", fileFormatVersion });
    expect(await blobDigests(dataset, "s.b")).toEqual([digest(payload(9)), null]);
    expect(await dataset.toArray({ blobs: "bytes" })).toEqual(rows);
  });
});

describe("streams", () => {
  it("are read before the source is asked for its next row, as archives need", async () => {
    async function* entries() {
      for (const i of range(3)) {
        const stream = Readable.from([Buffer.from(payload(10, i))]);
        const ended = new Promise((resolve) => stream.on("close", resolve));
        yield { b: stream };
        await ended;
      }
    }
    expect(await blobDigests(await inMemory(entries()))).toEqual(range(3).map((i) => digest(payload(10, i))));
  });

  it("reach the store while they are still being made", async () => {
    const { store, calls } = watched();
    let ahead = 0;
    async function* large() {
      for (const i of range(64)) {
        ahead = Math.max(ahead, i * MiB - bytesIn(calls));
        yield new Uint8Array(MiB);
      }
    }
    await writeDataset("t", rowsOf([large()]), { store, schema });
    expect(ahead).toBeLessThanOrEqual(6 * MiB);
  });

  it("pass their error on, and leave no file", async () => {
    const [store, error] = [new MemoryStore(), new Error("broken")];
    async function* broken() {
      yield payload(5 * MiB);
      throw error;
    }
    await expect(
      writeDataset("t", rowsOf([payload(5 * MiB), payload(70_000), broken()]), { store, schema }),
    ).rejects.toBe(error);
    expect(await pathsIn(store)).toEqual([]);
  });

  it("cannot be used twice", async () => {
    const stream = chunksOf(payload(5));
    await expectError(inMemory(rowsOf([stream, stream]), { schema }), "INVALID_INPUT", /row 1.*already read/);
  });
});

describe("external references", () => {
  it("are described, and fetched only from allowed locations", async () => {
    const [uri, path] = [newUri(), newUri("outside.bin")];
    writeFileSync(path, "0123456789");
    const url = pathToFileURL(path);
    const dataset = await writeDataset(uri, rowsOf([url, { uri: url.href, position: 2, size: 3 }]), { schema });
    expect(await descriptorsOf(dataset, "b")).toMatchObject([
      { kind: 3, blob_uri: url.href },
      { position: 2n, size: 3n },
    ]);
    for (const blob of await dataset.takeBlobs("b", [0, 1])) {
      expect(blob?.uri).toBe(url.href);
      await expectError(async () => blob?.bytes(), "INVALID_INPUT", /allowedLocations/);
    }
    const allowed = await openDataset(uri, { allowedLocations: [newUri("")] });
    const expected = ["0123456789", "234"].map((text) => digest(Buffer.from(text)));
    expect(await blobDigests(allowed)).toEqual(expected);
    expect((await (await nativeOpen(uri)).fetchBlobs("b", [0n, 1n])).map(digest)).toEqual(expected);
  });

  it("need 2.2", () =>
    expectError(
      inMemory(rowsOf([{ uri: "s3://a/b" }]), { schema, fileFormatVersion: "2.1" }),
      "INVALID_INPUT",
      /row 0.*2\.2/,
    ));
});

describe("bad input", () => {
  it.each([
    "text",
    5,
    {},
    { uri: "relative/path" },
    { data: payload(1), uri: "s3://a/b" },
    { uri: "s3://a/b", position: 1 },
  ])("refuses %j", (value) => expectError(inMemory(rowsOf([null, value]), { schema }), "INVALID_INPUT", /"b", row 1/));

  it("refuses descriptors in place of blobs, and copies a scan of bytes", async () => {
    const dataset = await inMemory(rowsOf([payload(5)]), { schema });
    await expectError(dataset.append(await dataset.toArray()), "INVALID_INPUT", /takeBlobs/);
    await expectError(inMemory(dataset.scan()), "INVALID_INPUT", /descriptors/);
    expect(await blobDigests(await inMemory(dataset.scan({ blobs: "bytes" })))).toEqual([digest(payload(5))]);
  });

  it("names a column that is no blob", async () =>
    expectError((await inMemory([{ id: 1 }])).takeBlobs("id", [0]), "INVALID_INPUT", /not a blob/));
});
