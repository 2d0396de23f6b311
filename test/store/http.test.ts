import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { HttpStore, openDataset, writeDataset } from "../../src/node.js";
import { payload } from "../support/blobs.js";
import { expectError, scratch } from "../support/scratch.js";
import { columnOf, idRows, range } from "../support/tables.js";
import { type Handler, serveFolder } from "../support/web-server.js";

const root = scratch()("site");
const NAMES = ["a b", "a%2Fb", "a+b&c=d", "a#b", "a?b", "größe"];
mkdirSync(join(root, "files"), { recursive: true });
for (const name of NAMES) writeFileSync(join(root, "files", name), name);
writeFileSync(join(root, "files/digits"), "0123456789");
writeFileSync(join(root, "files/empty"), "");
writeFileSync(join(root, "private"), "private");

const table = await writeDataset(join(root, "my table.lance"), idRows(1));
for (const id of range(5, 1)) await table.append([{ id }]);

const QUICK = { retryDelay: 1 };
const text = (bytes?: Uint8Array) => bytes && Buffer.from(bytes).toString();

async function serve(handle?: Handler) {
  const server = await serveFolder(root, handle);
  onTestFinished(server.close);
  return server;
}

const SERVERS: Record<string, Handler | undefined> = {
  "honours ranges": undefined,
  "ignores ranges": (request, _, serveFile) => {
    delete request.headers.range;
    serveFile();
  },
  "sends at most 3 bytes of a range": (request, _, serveFile) => {
    request.headers.range &&= request.headers.range.replace(/(\d+)-(\d+)/, (_, a, b) => `${a}-${Math.min(b, +a + 2)}`);
    serveFile();
  },
  "refuses HEAD and hides Content-Range": (request, response, serveFile) => {
    if (request.method === "HEAD") return response.writeHead(403).end();
    const { setHeader } = response;
    response.setHeader = (name, value) => (name === "content-range" ? response : setHeader.call(response, name, value));
    serveFile();
  },
  "stores its files compressed": (request, response, serveFile) => {
    if (request.url?.endsWith("missing")) return serveFile();
    const body = gzipSync(readFileSync(join(root, request.url ?? "")));
    response.setHeader("content-encoding", "gzip");
    if (!request.headers.range) return response.end(body);
    response.writeHead(206, { "content-range": `bytes 2-4/${body.length}` }).end(body.subarray(2, 5));
  },
};

describe.each(Object.entries(SERVERS))("a server that %s", (_, handle) => {
  it("gives whole objects, ranges and suffixes, cut at the ends", async () => {
    const store = new HttpStore(`${(await serve(handle)).url}/files/`);
    for (const [wanted, expected] of [
      [undefined, "0123456789"],
      [{ offset: 2, length: 5 }, "23456"],
      [{ offset: 8, length: 50 }, "89"],
      [{ offset: 12, length: 5 }, ""],
      [{ offset: 3, length: 0 }, ""],
      [{ suffix: 4 }, "6789"],
      [{ suffix: 0 }, ""],
      [{ suffix: 50 }, "0123456789"],
    ] as const) {
      const [digits, empty] = [await store.read("digits", wanted), await store.read("empty", wanted)];
      expect([text(digits?.bytes), digits?.size, text(empty?.bytes), empty?.size]).toEqual([expected, 10, "", 0]);
      expect(await store.read("missing", wanted)).toBeUndefined();
    }
  });
});

describe("HttpStore", () => {
  it("escapes names, and refuses one that leaves the base", async () => {
    const store = new HttpStore(`${(await serve()).url}/files`);
    for (const name of NAMES) expect(text((await store.read(name))?.bytes)).toBe(name);
    await expectError(store.read("../private"), "INVALID_INPUT", /leaves/);
  });

  it.each(["files", "ftp://127.0.0.1/files"])("refuses the base %s", (base) =>
    expectError(() => new HttpStore(base), "INVALID_INPUT", /absolute http/),
  );

  it("sends its headers and its login through the given fetch", async () => {
    const seen: unknown[] = [];
    const { url } = await serve((request, _, serveFile) => {
      seen.push(request.headers["x-key"], request.headers.authorization);
      serveFile();
    });
    const store = new HttpStore(url.replace("//", "//me:p%40ss@"), {
      headers: { "X-Key": "k" },
      fetch: (target, init) => {
        seen.push(target);
        return fetch(target, init);
      },
    });
    await store.read("files/digits");
    expect(seen).toEqual([`${url}/files/digits`, "k", `Basic ${btoa("me:p@ss")}`]);
  });

  it("repeats after throttling, a server fault and a body that breaks off", async () => {
    const { url, requests } = await serve((_, response, serveFile) => {
      if (requests.length <= 2) return response.writeHead([429, 503][requests.length - 1]).end();
      if (requests.length > 4) return serveFile();
      response.writeHead(206, { "content-range": "bytes 2-6/10" });
      // Once the connection is cut, and once the body just ends early.
      if (requests.length === 3) response.write("23", () => response.destroy());
      else response.end("23");
    });
    const result = await new HttpStore(url, QUICK).read("files/digits", { offset: 2, length: 5 });
    expect([text(result?.bytes), requests.length]).toEqual(["23456", 5]);
  });

  it.each([
    [500, 3],
    [401, 1],
    [403, 1],
  ])("gives up on %i after %i requests", async (status, count) => {
    const { url, requests } = await serve((_, response) => response.writeHead(status).end());
    await expectError(new HttpStore(url, { ...QUICK, maxRetries: 2 }).read("a"), "STORAGE", new RegExp(`${status}`));
    expect(requests).toHaveLength(count);
  });

  it("refuses another range than it asked for", async () => {
    const { url } = await serve((request, _, serveFile) => {
      request.headers.range = "bytes=0-2";
      serveFile();
    });
    await expectError(new HttpStore(url).read("files/digits", { offset: 4, length: 3 }), "STORAGE", /another range/);
  });

  it("stops on an abort while the server is silent", async () => {
    const [controller, reason] = [new AbortController(), new Error("stop")];
    const { url } = await serve(() => controller.abort(reason));
    await expect(new HttpStore(url).read("a", undefined, { signal: controller.signal })).rejects.toBe(reason);
  });

  it("shows no credential in an error, or when it is logged", async () => {
    const { url } = await serve((_, response) => response.writeHead(401).end());
    const signed = `${url.replace("//", "//me:secret@")}/t?sig=secret`;
    const failing = new HttpStore(signed, {
      maxRetries: 0,
      fetch: (to) => Promise.reject(new Error(`failed (${to})`)),
    });
    const errors = await Promise.all([openDataset(signed), failing.read("a")].map((work) => work.catch((e) => e)));
    expect(errors.map((error) => error.code)).toEqual(["STORAGE", "STORAGE"]);
    expect(inspect([errors, failing], { depth: 9 })).not.toContain("secret");
  });
});

describe("a host that answers for a missing file with its index page", () => {
  const PAGE = "\ufeff\n<!DOCTYPE html><title>An app</title>";
  writeFileSync(join(root, "index.html"), PAGE);

  it.each([
    ["whole", false],
    ["in ranges", true],
  ])("serves its tables, when it sends the page %s", async (_, hasRanges) => {
    const { url } = await serve((request, response, serveFile) => {
      if (existsSync(join(root, decodeURIComponent(request.url ?? "")))) return serveFile();
      response.setHeader("content-type", "text/html; charset=utf-8");
      if (!hasRanges) return response.end(PAGE);
      request.url = "/index.html";
      serveFile();
    });
    const dataset = await openDataset(`${url}/my table.lance`);
    expect([dataset.version, await columnOf(dataset)]).toEqual([6, range(6)]);
    await expectError(openDataset(`${url}/my table.lance`, { version: 7 }), "NOT_FOUND");
    await expectError(openDataset(`${url}/none`), "NO_SUCH_TABLE");
  });

  it("is told from one that labels every file as HTML", async () => {
    const files = { "1.manifest": "<a\0\0rest", "page.lance": PAGE, "page.blob": PAGE };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(root, name), content);
    const { url } = await serve((_, response, serveFile) => {
      response.setHeader("content-type", "text/html");
      serveFile();
    });
    expect(await columnOf(await openDataset(`${url}/my table.lance`))).toEqual(range(6));
    for (const [name, content] of Object.entries({ ...files, "index.html": PAGE }))
      expect(text((await new HttpStore(url).read(name))?.bytes)).toBe(content);
  });
});

describe("a request that cannot be made", () => {
  const failingWith = (error: Error, options = {}) => {
    const fetch = vi.fn().mockRejectedValue(error);
    return { fetch, store: new HttpStore("http://127.0.0.1:1/t", { ...QUICK, ...options, fetch }) };
  };

  it("fails at once, and names the limit, when a Worker is out of subrequests", async () => {
    const { fetch, store } = failingWith(new Error("Too many subrequests by single Worker invocation."));
    await expectError(store.read("a"), "STORAGE", /limit of subrequests/);
    expect(fetch).toHaveBeenCalledOnce();
  });

  it("names the CORS rule to add, but only in a page of another origin", async () => {
    onTestFinished(() => void vi.unstubAllGlobals());
    const { store } = failingWith(new TypeError("Failed to fetch"), { headers: { "X-Key": "k" } });
    await expectError(store.read("a"), "STORAGE", /Failed to fetch$/);
    vi.stubGlobal("origin", "http://127.0.0.1:1");
    await expectError(store.read("a"), "STORAGE", /Failed to fetch$/);
    vi.stubGlobal("origin", "http://127.0.0.1:2");
    await expectError(store.read("a"), "STORAGE", /Allow-Origin: http:..127.0.0.1:2, and .*Allow-Headers: x-key$/);
  });
});

describe("an http URI", () => {
  it.each<[string, Handler]>([
    ["before it answers", () => {}],
    ["in the middle of a body", (_, response) => response.writeHead(200).write("{")],
  ])("honours timeout and client_max_retries when the server goes silent %s", async (_, handle) => {
    const { url } = await serve(handle);
    const spy = vi.spyOn(globalThis, "fetch");
    onTestFinished(() => spy.mockRestore());
    const storageOptions = { timeout: "50ms", client_max_retries: "1" };
    await expectError(openDataset(`${url}/t`, { storageOptions }), "STORAGE", /no answer within 50 ms/);
    expect(spy.mock.calls.map(([, init]) => init?.signal?.aborted)).toEqual([true, true]);
  });

  it("refuses a timeout that is no time", async () => {
    const { url } = await serve();
    await expectError(openDataset(url, { storageOptions: { request_timeout: "soon" } }), "INVALID_INPUT", /30s/);
    await expectError(() => new HttpStore(url, { timeout: 0 }), "INVALID_INPUT", /timeout/);
  });

  it("opens a table, with its query on every request, and refuses to write", async () => {
    const { url, requests } = await serve();
    const dataset = await openDataset(`${url}/my%20table.lance?sig=a%2Bb&x=1`);
    expect([dataset.version, await columnOf(dataset), (await dataset.versions()).length]).toEqual([6, range(6), 6]);
    expect(requests.filter((request) => !request.url.endsWith("?sig=a%2Bb&x=1"))).toEqual([]);
    await expectError(dataset.append(idRows(1)), "UNSUPPORTED", /lance: its store is read-only/);
    await expectError(openDataset(`${url}/none`), "NO_SUCH_TABLE");
  });

  it("finds the newest version with a stale hint, and with none", async () => {
    const { url } = await serve();
    const hint = join(root, "my table.lance/_versions/latest_version_hint.json");
    for (const spoil of [() => writeFileSync(hint, '{"version":2}'), () => rmSync(hint)]) {
      spoil();
      expect((await openDataset(`${url}/my table.lance`)).version).toBe(6);
    }
  });

  it("takes 403 for a missing file only when told to", async () => {
    const { url } = await serve((_, response, serveFile) => {
      const { writeHead } = response;
      response.writeHead = (status) => writeHead.call(response, status === 404 ? 403 : status);
      serveFile();
    });
    await expectError(openDataset(`${url}/my table.lance`), "STORAGE", /403.*forbidden_is_missing/);
    const storageOptions = { forbidden_is_missing: "true" };
    expect((await openDataset(`${url}/my table.lance`, { storageOptions })).version).toBe(6);
  });

  it("fetches a small part of a large table for one row", async () => {
    const rows = range(2000).map((id) => ({ id, bytes: payload(4000, id) }));
    await writeDataset(join(root, "large.lance"), rows);
    const { url, requests } = await serve();
    const taken = await (await openDataset(`${url}/large.lance`)).take([1234]);
    expect(taken.getChild("bytes")?.get(0)).toEqual(rows[1234].bytes);
    expect(requests.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(400_000);
  });
});

describe("a blob that refers to an http URI", () => {
  async function fetchBlob(uri: string, allowed: string, storageOptions = {}) {
    const name = join(root, `${crypto.randomUUID()}.lance`);
    await writeDataset(name, [{ b: { uri } }], { schema: "b: blob" });
    const [blob] = await (await openDataset(name, { allowedLocations: [allowed], storageOptions })).takeBlobs("b", [0]);
    return text(await blob?.bytes());
  }

  it("is read under an allowed location, with its own query or else the location's", async () => {
    const { url, requests } = await serve();
    expect(await fetchBlob(`${url}/files/a%20b?own=1`, `${url}/files?all=1`)).toBe("a b");
    expect(await fetchBlob(`${url}/files/a%3Fb`, `${url}/files/?all=1`)).toBe("a?b");
    expect(await fetchBlob(`${url}/files/digits`, `${url}/files/digits`)).toBe("0123456789");
    expect([...new Set(requests.map((request) => request.url))]).toEqual([
      "/files/a%20b?own=1",
      "/files/a%3Fb?all=1",
      "/files/digits",
    ]);
  });

  it.each(["private", "files-2/a", "files/../private", "files/%2e%2e/private", "files/..%2Fprivate"])(
    "is not requested at /%s",
    async (path) => {
      const { url, requests } = await serve();
      await expect(fetchBlob(`${url}/${path}`, `${url}/files`)).rejects.toThrow(/outside/);
      expect(requests).toEqual([]);
    },
  );

  it("follows a redirect only inside the allowed location, unless told to", async () => {
    const other = await serve();
    const { url, requests } = await serve((request, response, serveFile) => {
      const location = new URL(request.url ?? "", url).searchParams.get("to");
      if (request.url?.startsWith("/files/moved")) response.writeHead(302, { location: location ?? "moved" }).end();
      else serveFile();
    });
    const through = (to: string, options = {}) =>
      fetchBlob(`${url}/files/moved?to=${encodeURIComponent(to)}`, `${url}/files`, options);
    for (const to of ["/private", "../private", "..%2Fprivate", `${other.url}/files/digits`])
      await expectError(through(to), "STORAGE", /redirects to a place/);
    expect([...other.requests, ...requests].filter((request) => !request.url.startsWith("/files/moved"))).toEqual([]);
    await expectError(through("moved"), "STORAGE", /over 10 times/);
    expect(await through("digits")).toBe("0123456789");
    expect(await through(`${other.url}/private`, { follow_redirects: "true" })).toBe("private");
  });
});
