// The packed package, installed in an empty project, on every runtime and through both bundlers.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { storeContract } from "../../../src/conformance/index.js";
import { type Dataset, openDataset, writeDataset } from "../../../src/node.js";
import { payload } from "../../support/blobs.js";
import { install, pack } from "../../support/install.js";
import { addon, nativeColumn, nativeOpen } from "../../support/native.js";
import { filesUnder, scratch } from "../../support/scratch.js";
import { range } from "../../support/tables.js";
import { queriesOf, vectorRows, vectorSchema } from "../../support/vectors.js";
import { serveFolder } from "../../support/web-server.js";
import { peer, runIn, startBrowser, startWorker, withEsbuild, withWebpack } from "./peers.js";

const newPath = scratch();
const [project, site] = [newPath("project"), newPath("site")];
const program = (name: string) => join(project, `${name}.mjs`);
const NO_CODE_FROM_STRINGS = "--disallow-code-generation-from-strings";
const node = (major: number) => [peer(`node${major}/bin/node`), NO_CODE_FROM_STRINGS];

const EXPECTED = {
  version: 3,
  count: 3013,
  last: [
    [3000, null, null, [3000, 0.5]],
    [3001, "größe 3001", [3001, null], [3001, 0.5]],
    [3002, "größe 3002", [3002, null], [3002, 0.5]],
  ],
  taken: ["größe 2000", null],
};

const AS_LANCEDB = { tables: ["notes"], nearest: ["west", "east"], matching: ["far north"] };

const SHAPE = { dimension: 128 };
const QUERIES = queriesOf(3, SHAPE).map((vector, i) => ({
  vector,
  ...[{ probes: 4 }, { probes: 4, refine: false as const }, { probes: 4, filter: "n < 50" }][i],
}));

/** What Node finds, by the index. */
async function answersOf(table: Dataset) {
  const plans = await Promise.all(QUERIES.map((query) => table.explain(query)));
  for (const plan of plans) expect(plan).toMatch(/index "vector_idx" \(ivf_\w+\): 8000 rows/);
  return Promise.all(
    QUERIES.map(async (query, i) => ({ plan: plans[i], rows: await table.search({ ...query, columns: ["id"] }) })),
  );
}

let server: Awaited<ReturnType<typeof serveFolder>>;

/** Writes a table on disk, and reads it from there and over HTTP. */
async function expectToWork(folder: string, command: string[], name = `${crypto.randomUUID()}.lance`) {
  const env = { TABLE: join(site, name), TABLE_URL: `${server.url}/${name}`, DENO_DIR: newPath("deno") };
  expect(JSON.parse(await runIn(folder, command, env))).toEqual([EXPECTED, EXPECTED]);
  return env.TABLE;
}

beforeAll(async () => {
  install(project, pack(newPath("packed")));
  for (const folder of [join(import.meta.dirname, "programs"), "examples"])
    cpSync(folder, project, { recursive: true });
  server = await serveFolder(site);
  await runIn(project, [...node(20), "on-disk.mjs"], { TABLE: join(site, "t"), TABLE_URL: `${server.url}/t` });
  const vectors = await writeDataset(join(site, "vectors.lance"), vectorRows(range(8000), SHAPE), {
    schema: vectorSchema(SHAPE),
  });
  await (await nativeOpen(vectors.uri)).createIndex(addon.Index.ivfRq("cosine", 32, 1, 4), "vector");
});
afterAll(() => server?.close());

it.each([
  ["Node 20", /^v20\./, node(20)],
  ["Node 22", /^v22\./, node(22)],
  ["Node 24", /^v24\./, node(24)],
  ["Bun", /^1\./, [peer("bun/bin/bun.exe"), "--no-install"]],
  [
    "Deno",
    /^deno 2\./,
    [peer("deno/deno"), "run", "--cached-only", "-RWE", "--allow-net=127.0.0.1", `--v8-flags=${NO_CODE_FROM_STRINGS}`],
  ],
])("%s writes, appends and reads, and the native engine reads its table", async (_, version, command) => {
  expect(await runIn(project, [command[0], "--version"])).toMatch(version);
  const table = await expectToWork(project, [...command, "on-disk.mjs"]);
  expect((await nativeColumn(table, "id")).map(Number)).toEqual([...range(3000), ...range(10), ...range(3, 3000)]);
});

describe("bundles", () => {
  it.each(["cjs", "esm"] as const)("from esbuild, as %s, run alone in an empty folder", async (format) => {
    const { code, problems } = await withEsbuild(program("on-disk"), { platform: "node", format });
    const [folder, file] = [newPath(`alone-${format}`), format === "cjs" ? "main.cjs" : "main.mjs"];
    mkdirSync(folder);
    writeFileSync(join(folder, file), code);
    expect(problems).toEqual([]);
    await expectToWork(folder, [...node(20), file]);
  });

  it("from webpack run without node_modules", async () => {
    const folder = newPath("webpack-node");
    expect(await withWebpack(program("on-disk"), folder, "node")).toEqual([]);
    await expectToWork(folder, [...node(20), "main.js"]);
  });

  const core = () => withEsbuild(program("core"), { minify: true, format: "esm" });

  it("for browsers import no Node built-in, and work without WebAssembly", async () => {
    const { code, problems } = await core();
    expect(problems).toEqual([]);
    expect(code.match(/\b(import|require|from)\s*\(?\s*["']node:\w+/g)).toBeNull();
    writeFileSync(program("core-bundle"), code);
    const script = `delete globalThis.WebAssembly;
      const { MemoryStore, writeDataset } = await import("./core-bundle.mjs");
      console.log((await (await writeDataset("t", [{ id: 2n ** 60n }], { store: new MemoryStore() })).toArray())[0].id);`;
    expect(await runIn(project, [...node(20), "--input-type=module", "-e", script])).toContain(`${2n ** 60n}n`);
  });

  it("of the catalog, for browsers, hold no cloud store", async () => {
    writeFileSync(program("catalog"), 'export { connect } from "lance-ts/catalog";');
    const { code, problems } = await withEsbuild(program("catalog"), { format: "esm" });
    expect([problems, code.includes("@aws-sdk")]).toEqual([[], false]);
  });

  it("of all of lance-ts take under 256 kB gzipped", async () => {
    const { code } = await core();
    const gzipped = gzipSync(code).length;
    console.log(`core bundle: ${Buffer.byteLength(code)} bytes, ${gzipped} gzipped`);
    expect(gzipped).toBeLessThan(256_000);
  });

  it("are not needed for a light import: it loads no SDK, command line or file reader", async () => {
    const hooks = `
      import { registerHooks } from "node:module";
      const loaded = [];
      registerHooks({ load: (url, context, next) => (loaded.push(url), next(url, context)) });
      await import("lance-ts");
      console.log(JSON.stringify(loaded.filter((url) => url.startsWith("file:"))));`;
    const loaded: string[] = JSON.parse(await runIn(project, [...node(24), "--input-type=module", "-e", hooks]));
    expect(loaded.filter((url) => /commander|hyparquet|@aws|@azure|@google|\/long\/|\/ipc\//.test(url))).toEqual([]);
    expect(loaded.flatMap((url) => /lance-ts\/dist\/(.*)\.js$/.exec(url)?.[1] ?? []).sort()).toEqual([
      "chunks/base",
      "chunks/core",
      "chunks/rolldown-runtime",
      "chunks/schemes",
      "node",
    ]);
    expect(loaded.length).toBeLessThan(140);
  });
});

describe("workerd, without Node compatibility", () => {
  let worker: Awaited<ReturnType<typeof startWorker>>;
  const check = async (...body: unknown[]) =>
    (await worker.dispatchFetch(await worker.ready, { method: "POST", body: JSON.stringify(body) })).json();
  beforeAll(async () => {
    worker = await startWorker(program("in-workerd"));
  });
  afterAll(() => worker?.dispose());

  it("writes, appends and reads on R2", async () =>
    expect([await check("hasNode"), await check("smoke")]).toEqual([false, EXPECTED]));

  it("runs LanceDB's API on R2", async () => expect(await check("asLanceDb")).toEqual(AS_LANCEDB));

  it("reads over HTTP", async () => expect(await check("overHttp", `${server.url}/t`)).toEqual(EXPECTED));

  it("searches a native index on R2, and builds one of its own, with the answers of Node", async () => {
    const [folder, bucket] = [join(site, "vectors.lance"), await worker.getR2Bucket("BUCKET")];
    for (const path of filesUnder(folder))
      await bucket.put(`vectors/${path}`, new Uint8Array(readFileSync(join(folder, path))));
    const job = { uri: "vectors", queries: QUERIES };
    expect(await check("search", job)).toEqual(await answersOf(await openDataset(folder)));
    const copy = newPath();
    cpSync(folder, copy, { recursive: true });
    const rebuilt = await (await openDataset(copy)).createIndex("vector", { type: "ivf_sq", replace: true });
    expect(await check("indexAndSearch", job)).toEqual(await answersOf(rebuilt));
  });

  it("queues the commits of one request", async () =>
    expect(((await check("appendAtOnce", 40)) as number[]).sort((a, b) => a - b)).toEqual(range(40)));

  for (const { name } of storeContract)
    it(`R2 ${name}`, async () => expect(await check("contract", name)).toBe("kept"));
});

describe("Chromium, with code from strings forbidden", () => {
  let browser: Awaited<ReturnType<typeof startBrowser>>;
  const rows = range(2000).map((id) => ({ id, bytes: payload(4000, id) }));

  beforeAll(async () => {
    mkdirSync(join(site, "esbuild"));
    writeFileSync(join(site, "esbuild/main.js"), (await withEsbuild(program("in-browser"))).code);
    expect(await withWebpack(program("in-browser"), join(site, "webpack"), "web")).toEqual([]);
    const head = `<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="script-src 'self'">`;
    for (const bundler of ["esbuild", "webpack"])
      writeFileSync(join(site, bundler, "index.html"), `<!doctype html>${head}<script src="main.js"></script>`);
    await writeDataset(join(site, "large"), rows);
    browser = await startBrowser();
  });
  afterAll(() => browser?.close());

  async function check(bundler: string, name: string, argument: unknown = "") {
    const page = await browser.newPage();
    await page.goto(`${server.url}/${bundler}/index.html`);
    expect(await page.evaluate("generatesCode")).toBe(false);
    return page.evaluate(`checks.${name}(${JSON.stringify(argument)})`);
  }

  it.each(["esbuild", "webpack"])("writes, appends and reads in memory, bundled by %s", async (bundler) =>
    expect(await check(bundler, "inMemory")).toEqual(EXPECTED),
  );

  it("runs LanceDB's API on OPFS", async () => expect(await check("esbuild", "asLanceDb")).toEqual(AS_LANCEDB));

  it.each([
    ["exposes", "content-range"],
    ["hides", "date"],
  ])("reads ranges, with no preflight, from another origin that %s Content-Range", async (_, exposed) => {
    const other = await serveFolder(site, (_, response, serveFile) => {
      response.setHeader("access-control-allow-origin", "*").setHeader("access-control-expose-headers", exposed);
      serveFile();
    });
    onTestFinished(other.close);
    expect(await check("webpack", "takeOne", `${other.url}/large`)).toEqual([...rows[1234].bytes]);
    expect(other.requests.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(400_000);
    expect(await check("esbuild", "overHttp", `${other.url}/t`)).toEqual(EXPECTED);
    const methods = new Set(other.requests.map(({ method }) => method));
    expect([...methods].sort()).toEqual(exposed === "date" ? ["GET", "HEAD"] : ["GET"]);
  });

  it("reads from another origin whose CORS rule allows only GET, and exposes no header", async () => {
    const other = await serveFolder(site, (request, response, serveFile) => {
      if (request.method === "GET") response.setHeader("access-control-allow-origin", "*");
      serveFile();
    });
    onTestFinished(other.close);
    expect(await check("esbuild", "takeOne", `${other.url}/large`)).toEqual([...rows[1234].bytes]);
    const sizing = other.requests.filter(({ url, range }) => url.endsWith(".lance") && range === "bytes=0-");
    expect([sizing.length, other.requests.filter(({ method }) => method === "HEAD").length]).toEqual([1, 1]);
  });

  it.each(["esbuild", "webpack"])(
    "searches an index by ranges, with the answers of Node, bundled by %s",
    async (bundler) => {
      const first = server.requests.length;
      const answers = await check(bundler, "search", { uri: `${server.url}/vectors.lance`, queries: QUERIES });
      expect(answers).toEqual(await answersOf(await openDataset(join(site, "vectors.lance"))));
      const fetched = server.requests.slice(first).filter(({ url }) => url.includes("/vectors.lance/"));
      expect(fetched.filter(({ url, range }) => url.endsWith("auxiliary.idx") && range)).not.toEqual([]);
    },
  );

  it("names the CORS rule that another origin lacks", async () => {
    const other = await serveFolder(site);
    onTestFinished(other.close);
    await expect(check("esbuild", "overHttp", `${other.url}/t`)).rejects.toThrow(`Allow-Origin: ${server.url}`);
  });

  it("refuses a redirect, since it cannot see where that leads", async () => {
    const moving = await serveFolder(site, (request, response) =>
      response.writeHead(302, { "access-control-allow-origin": "*", location: `${server.url}${request.url}` }).end(),
    );
    onTestFinished(moving.close);
    await expect(check("esbuild", "overHttp", `${moving.url}/t`)).rejects.toThrow(/redirects to a place/);
  });
});

describe("the examples", () => {
  it("a Worker stores documents from simultaneous requests, searches them, and tidies up", async () => {
    const worker = await startWorker(program("counted-worker"));
    onTestFinished(() => worker.dispose());
    const url = await worker.ready;
    async function post(path: string, body: unknown) {
      const response = await worker.dispatchFetch(new URL(path, url), { method: "POST", body: JSON.stringify(body) });
      const answer = response.ok ? await response.json() : await response.text();
      return { status: response.status, requests: Number(response.headers.get("requests")), answer };
    }
    const documentOf = (id: number) => ({
      id: `d${id}`,
      text: `note ${id}`,
      embedding: range(384).map((i) => Math.sin((id + 1) * (i + 1))),
    });
    expect((await post("/search", { text: "note" })).status).toBe(404);
    const stored = await Promise.all(range(8).map((id) => post("/documents", [documentOf(id)])));
    expect(stored.map(({ answer }) => answer)).toEqual(range(8).map(() => ({ inserted: 1, updated: 0, deleted: 0 })));
    for (const bad of [{}, [{ id: "d", colour: "red" }], 7]) expect((await post("/documents", bad)).status).toBe(400);
    await post("/documents", range(8, 2000).map(documentOf));
    for (const _ of range(3)) await post("/scheduled", {});

    const update = await post("/documents", [{ id: "d7", text: "a walrus" }]);
    const tidy = await post("/scheduled", {});
    const query = { text: "walrus", vector: documentOf(7).embedding };
    const [cold, warm] = [await post("/search?cold", query), await post("/search", query)];
    console.info(
      `Requests: ${update.requests} to store, ${tidy.requests} to tidy, ${cold.requests} and ${warm.requests} to search`,
    );
    expect(update.answer).toEqual({ inserted: 0, updated: 1, deleted: 0 });
    expect(warm.answer).toEqual(cold.answer);
    expect(warm.answer).toHaveProperty([0, "text"], "a walrus");
    expect(warm.requests).toBeLessThan(cold.requests);
  });

  it("a Lambda handler appends from several instances", async () => {
    const TABLE_URI = newPath("messages.lance");
    const invoke = (messageId: string) => {
      const event = { Records: [{ messageId, body: "hello", attributes: { SentTimestamp: "1700000000000" } }] };
      const call = `import("./lambda.mjs").then(({ handler }) => handler(${JSON.stringify(event)}))`;
      return runIn(project, [...node(22), "-e", call], { TABLE_URI });
    };
    await Promise.all(["a", "b", "c"].map(invoke));
    const rows = await (await openDataset(TABLE_URI)).toArray();
    expect(rows.sort((a, b) => String(a.id).localeCompare(String(b.id)))).toEqual(
      ["a", "b", "c"].map((id) => ({ id, body: "hello", sent: new Date(1_700_000_000_000) })),
    );
  });
});

it("the package itself makes no code from strings, and its only WebAssembly is the guarded probe of `long`", () => {
  const dist = join(project, "node_modules/lance-ts/dist");
  const scripts = filesUnder(dist).filter((file) => file.endsWith(".js"));
  const uses = scripts.flatMap((file) =>
    [
      ...readFileSync(join(dist, file), "utf8").matchAll(
        /\b(eval|Function)\(|(try \{\s*wasm = )?new WebAssembly\.Instance/g,
      ),
    ].map(([use]) => `${file}: ${use.replace(/\s+/g, " ")}`),
  );
  expect(uses).toEqual(
    ["chunks", "cjs/chunks"].map((folder) => `${folder}/core.js: try { wasm = new WebAssembly.Instance`),
  );
});
