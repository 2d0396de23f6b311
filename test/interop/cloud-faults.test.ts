import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { mapLimited } from "../../src/base/async.js";
import { MiB } from "../../src/base/bytes.js";
import { type ObjectStore, openDataset, writeDataset } from "../../src/node.js";
import { AzureStore } from "../../src/store/cloud/azure.js";
import { S3Store } from "../../src/store/cloud/s3.js";
import { Folder } from "../../src/store/folder.js";
import { manifestPath } from "../../src/table/manifest-names.js";
import { expectError, scratch } from "../support/scratch.js";
import { columnOf, editManifest, idRows, newestManifestPath, range } from "../support/tables.js";
import { SCHEMES, useClouds } from "./clouds.js";
import type { Seen } from "./fault-proxy.js";
import { azureClient, BUCKET } from "./servers.js";

const cloud = useClouds();
const newLocalUri = scratch();
const newPath = () => crypto.randomUUID();
const PART = 5 * MiB;
const LARGE = randomBytes(2 * PART + 1000);
/** Storing all 10,000 names takes minutes. By default the oldest are left out, but more than a full page remains. */
const STORED_VERSIONS = process.env.LANCE_ALL_VERSIONS ? 10_000 : 1050;

const isWrite = ({ method }: Seen) => method === "PUT" || method === "POST";
const isCommit = (seen: Seen) => isWrite(seen) && seen.url.includes(".manifest");
const isRead = ({ method }: Seen) => method === "GET";
const put = (store: ObjectStore, path: string, bytes: Uint8Array) => new Folder(store, "", "").write(path, bytes);

/** The number of the part that a request uploads, from 1. */
function partOf({ url, headers }: Seen): number | undefined {
  const blockId = /blockid=([^&]+)/.exec(url)?.[1];
  const offset = /^bytes (\d+)/.exec(headers["content-range"] ?? "")?.[1];
  if (blockId) return Number(atob(blockId).slice(-6)) + 1;
  return offset ? Number(offset) / PART + 1 : Number(/partNumber=(\d+)/.exec(url)?.[1]) || undefined;
}

async function expectStored(store: ObjectStore, path: string, bytes: Buffer) {
  expect(bytes.equals((await store.read(path))?.bytes ?? new Uint8Array())).toBe(true);
}

async function newTable(store: ObjectStore) {
  const path = newPath();
  return { path, dataset: await writeDataset(path, idRows(1), { store }) };
}

describe.each(SCHEMES)("%s", (scheme) => {
  const setUp = (options = {}) => ({ proxy: cloud(scheme).proxy, store: cloud(scheme).proxiedStore(options) });

  it("commits once, and deletes nothing, when a 500 follows the stored manifest", async () => {
    const { proxy, store } = setUp();
    const { dataset } = await newTable(store);
    proxy.fail(isCommit, { status: 500, after: true }, 1);
    await dataset.append(idRows(1, 1));
    expect(proxy.seen.filter(({ method }) => method === "DELETE")).toEqual([]);
    const latest = await dataset.latest();
    expect([latest.version, await columnOf(latest)]).toEqual([2, [0, 1]]);
  });

  it("reports an unknown outcome, and keeps the files, when the check fails too", async () => {
    const { proxy, store } = setUp({ maxRetries: 1 });
    const { dataset } = await newTable(store);
    proxy.fail(({ url }) => url.includes(manifestPath({ version: 2, naming: "descending" })), {
      status: 500,
      after: true,
    });
    await expectError(dataset.append(idRows(1, 1)), "COMMIT_UNKNOWN");
    proxy.reset();
    expect(await columnOf(await dataset.latest())).toEqual([0, 1]);
  });

  it.each([undefined, "<html><body>Forbidden<hr></body></html>"])(
    "fails at once, and removes its files, when the manifest gets a 403 with the body %s",
    async (body) => {
      const { proxy, store } = setUp();
      const { path, dataset } = await newTable(store);
      proxy.fail(isCommit, { status: 403, body });
      await expectError(dataset.append(idRows(1, 1)), "STORAGE", /HTTP 403/);
      expect([proxy.seen.filter(isCommit).length, (await store.list(`${path}/data`)).objects.length]).toEqual([1, 1]);
    },
  );

  it("keeps a commit whose answer was lost, when its retry gets a 403", async () => {
    const { proxy, store } = setUp();
    const { dataset } = await newTable(store);
    let sent = 0;
    proxy.reset((seen) => isCommit(seen) && (sent++ === 0 ? { status: 500, after: true } : { status: 403 }));
    await dataset.append(idRows(1, 1));
    expect(await columnOf(await dataset.latest())).toEqual([0, 1]);
  });

  it("reports a plain failure when the probe ahead of the first commit fails", async () => {
    const { proxy, store } = setUp({ maxRetries: 0 });
    proxy.fail(({ url }) => url.includes(".probe-"), { status: 500 });
    await expectError(newTable(store), "STORAGE", /HTTP 500/);
    expect(proxy.seen.filter(isCommit)).toEqual([]);
  });

  it("retries a 503 that is a web page", async () => {
    const { proxy, store } = setUp();
    proxy.fail(isRead, { status: 503, body: "<html><body>Down<hr></body></html>" }, 2);
    expect([(await store.list(newPath())).objects, proxy.seen.length]).toEqual([[], 3]);
  });

  it("makes 20 quick commits while repeated writes of one key get 429", async () => {
    const { proxy, store } = setUp();
    const { dataset } = await newTable(store);
    const written = new Set<string>();
    proxy.reset((seen) => isWrite(seen) && written.size === written.add(seen.url).size && { status: 429 });
    for (const id of range(20, 1)) await dataset.append([{ id }]);
    expect(await (await dataset.latest()).countRows()).toBe(21);
    expect(proxy.seen.filter(isWrite).length).toBe(written.size);
  });

  it("cuts irregular pieces into equal parts, and repeats a throttled part under its number", async () => {
    const [{ proxy, store }, path] = [setUp({ partSize: PART }), newPath()];
    proxy.fail((seen) => partOf(seen) === 2, { status: 503, code: "SlowDown" }, 3);
    const writer = await store.openWriter(path);
    for (let [at, size] = [0, 1]; at < LARGE.length; at += size, size *= 7) {
      await writer.write([LARGE.subarray(at, at + size)]);
    }
    await writer.close();
    const parts = proxy.seen.filter(partOf).map((seen) => [partOf(seen), seen.size]);
    expect(parts.sort()).toEqual([[1, PART], ...range(4).map(() => [2, PART]), [3, 1000]]);
    await expectStored(store, path, LARGE);
  });

  it("discards an upload whose part fails for good", async () => {
    const [{ proxy, store }, path] = [setUp({ partSize: PART }), newPath()];
    proxy.fail((seen) => partOf(seen) === 2, { status: 403 });
    await expectError(put(store, path, LARGE), "STORAGE", /HTTP 403/);
    expect(proxy.seen.filter((seen) => partOf(seen) === 2).length).toBe(1);
    expect(proxy.seen.at(-1)?.method).toBe("DELETE");
    expect(await store.read(path)).toBeUndefined();
    const { endpoint } = cloud(scheme).server;
    if (scheme === "s3") expect(await (await fetch(`${endpoint}/${BUCKET}?uploads`)).text()).not.toContain(path);
    if (scheme === "az") {
      const blob = azureClient(endpoint).getContainerClient(BUCKET).getBlockBlobClient(path);
      await expect(blob.getBlockList("uncommitted")).rejects.toMatchObject({ statusCode: 404 });
    }
  });

  it.each(["cut", "stall"] as const)("reads again after a %s in the middle of a body", async (fault) => {
    const [{ proxy, store }, path] = [setUp({ storageOptions: { timeout: "1s" } }), newPath()];
    const bytes = LARGE.subarray(0, 300_000);
    await put(store, path, bytes);
    proxy.fail(isRead, fault, 1);
    await expectStored(store, path, bytes);
    expect(proxy.seen.length).toBe(2);
    proxy.fail(isRead, fault, 1);
    expect((await store.list("")).objects.map((object) => object.path)).toContain(path);
  });

  it("gives up after its own retries, to which the SDK adds none", async () => {
    const { proxy, store } = setUp({ maxRetries: 2 });
    proxy.fail(isRead, { status: 503 });
    await expectError(store.read("a"), "STORAGE", /HTTP 503/);
    expect(proxy.seen.length).toBe(3);
  });

  it("stops a stalled read when its signal aborts", async () => {
    const [{ proxy, store }, path] = [setUp(), newPath()];
    await put(store, path, LARGE.subarray(0, 1000));
    proxy.fail(isRead, "stall");
    const signal = AbortSignal.timeout(200);
    expect(await store.read(path, undefined, { signal }).catch((error) => error)).toBe(signal.reason);
  });

  it("probes a custom server once", async () => {
    const { proxy, store } = setUp();
    await Promise.all([newTable(store), newTable(store)]);
    await newTable(store);
    expect(proxy.seen.filter(({ url }) => url.includes(".probe-")).length).toBe(3);
  });

  it("opens version 10,000 in 3 requests", async () => {
    const [uri, path, direct] = [newLocalUri(), newPath(), cloud(scheme).store()];
    await writeDataset(uri, idRows(1));
    editManifest(uri, (manifest) => {
      const fragments = range(10_000).map((id) => ({ ...manifest.fragments[0], id }));
      Object.assign(manifest, { version: 10_000, maxFragmentId: 9999, fragments });
    });
    const newest = readFileSync(newestManifestPath(uri));
    await mapLimited(range(STORED_VERSIONS), 8, (age) => {
      const name = manifestPath({ version: 10_000 - age, naming: "descending" });
      return put(direct, `${path}/${name}`, age === 0 ? newest : newest.subarray(0, 1));
    });
    const { proxy, store } = setUp();
    const dataset = await openDataset(path, { store });
    expect([dataset.version, await dataset.countRows()]).toEqual([10_000, 10_000]);
    expect(proxy.seen.length).toBeLessThanOrEqual(3);
    expect(proxy.seen.reduce((sum, seen) => sum + seen.responseSize, 0)).toBeLessThan(newest.length + 400_000);
  });

  it("takes one row, warm, in at most 2 small requests a column", async () => {
    const [{ proxy, store }, path] = [setUp(), newPath()];
    const rows = range(20_000).map((id) => ({
      id: Math.random(),
      text: LARGE.toString("hex", 20 * id, 20 * id + 20),
      vector: Float32Array.from({ length: 32 }, Math.random),
    }));
    const dataset = await writeDataset(path, rows, { store });
    await dataset.take([0]);
    proxy.reset();
    expect((await dataset.take([7777])).get(0)?.text).toBe(rows[7777].text);
    expect(proxy.seen.length).toBeLessThanOrEqual(6);
    expect(proxy.seen.reduce((sum, seen) => sum + seen.responseSize, 0)).toBeLessThan(40_000);
  });
});

// Azure signs the condition, so a proxy cannot drop it.
it.each(["s3", "gs"] as const)("refuses to write to a %s server that ignores the condition", async (scheme) => {
  const { path } = await newTable(cloud(scheme).store());
  const { proxy } = cloud(scheme);
  proxy.fail(isWrite, "drop the condition");
  const dataset = await openDataset(path, { store: cloud(scheme).proxiedStore() });
  await expectError(dataset.append(idRows(1)), "UNSUPPORTED", /ignores the condition/);
  expect(proxy.seen.filter(isCommit)).toEqual([]);
  expect(await columnOf(await dataset.latest())).toEqual([0]);
});

it("keeps a commit whose answer was lost, when the retry of an Azure client of the user's gets a 403", async () => {
  const { proxy, proxyEndpoint } = cloud("az");
  const client = azureClient(proxyEndpoint, { maxTries: 2, retryDelayInMs: 1, maxRetryDelayInMs: 1 });
  const { dataset } = await newTable(new AzureStore({ container: BUCKET, client }));
  let sent = 0;
  proxy.reset((seen) => isCommit(seen) && (sent++ === 0 ? { status: 500, after: true } : { status: 403 }));
  await dataset.append(idRows(1, 1));
  expect(await columnOf(await dataset.latest())).toEqual([0, 1]);
});

describe("S3", () => {
  it("repeats the same version after a 409 with no object", async () => {
    const { dataset } = await newTable(cloud("s3").proxiedStore());
    cloud("s3").proxy.fail(isCommit, { status: 409, code: "ConditionalRequestConflict" }, 2);
    expect((await dataset.append(idRows(1))).version).toBe(2);
    const urls = cloud("s3")
      .proxy.seen.filter(isCommit)
      .map(({ url }) => url);
    expect([urls.length, new Set(urls).size]).toEqual([3, 1]);
  });

  it("completes an upload whose answer was lost", async () => {
    const [store, path] = [cloud("s3").proxiedStore(), newPath()];
    cloud("s3").proxy.fail(
      ({ method, url }) => method === "POST" && url.includes("uploadId"),
      { status: 500, after: true },
      1,
    );
    await put(store, path, LARGE);
    await expectStored(store, path, LARGE);
  });

  // With a stand-in for the client, since no emulator holds this much.
  it("lets 90 GiB through in default parts, and aborts at the limit of 10,000", async () => {
    const commands: string[] = [];
    const client = {
      config: { region: async () => "us-east-1" },
      send: async (command: object) => ({ UploadId: "upload", ETag: String(commands.push(command.constructor.name)) }),
    };
    const writer = await new S3Store({ bucket: BUCKET, client }).openWriter("huge");
    const part = new Uint8Array(10 * MiB);
    await writer.write(range(9 * 1024).map(() => part));
    await expectError(writer.write(range(1000).map(() => part)), "LIMIT_EXCEEDED", /10000 parts.*partSize/);
    await writer.abort();
    expect([commands.length, commands.at(-1)]).toEqual([10_002, "AbortMultipartUploadCommand"]);
  });
});
