// One-row appends to an indexed table in workerd, tidied up by `optimize` within a Worker's limit of subrequests.
// Usage: many-appends.mjs [APPENDS] [EVERY]. It optimizes after every so many appends, and then until all is done.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { Miniflare } from "miniflare";

const MAX_REQUESTS = 900;
const APPENDS_PER_CALL = 100;
const [appends = 5000, every = 200] = process.argv.slice(2).map(Number);

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { outputFiles } = await build({
  entryPoints: [here("programs/many-appends.mjs")],
  alias: { "lance-ts": here("../../../dist/index.js") },
  bundle: true,
  write: false,
  format: "esm",
});
const worker = new Miniflare({
  modules: [{ type: "ESModule", path: "worker.mjs", contents: outputFiles[0].text }],
  compatibilityDate: "2025-01-01",
  r2Buckets: ["BUCKET"],
  host: "127.0.0.1",
  cf: false,
  telemetry: { enabled: false },
});

async function call(step, given) {
  const body = JSON.stringify({ step, table: "appended", ...given });
  const response = await worker.dispatchFetch(await worker.ready, { method: "POST", body });
  assert(response.ok, `${step}: ${response.ok || (await response.text())}`);
  return response.json();
}

const optimized = [];
async function optimize() {
  const { done, requests, skipped } = await call("optimize", { maxRequests: MAX_REQUESTS });
  // Opening the table takes two.
  assert(requests - 2 <= MAX_REQUESTS, `optimize made ${requests} requests`);
  assert.deepEqual(skipped, []);
  optimized.push(requests);
  return done;
}

try {
  await call("create", { rows: 1 });
  for (let made = 0; made < appends; ) {
    const rows = Math.min(APPENDS_PER_CALL, appends - made, every - (made % every));
    await call("append", { first: 1 + made, rows });
    made += rows;
    if (made % every === 0) await optimize();
  }
  while (!(await optimize()));
  await call("create", { table: "at-once", rows: 1 + appends });

  const searches = [];
  for (let id = 0; id <= appends; id += Math.ceil(appends / 20)) {
    const { best, rows, fragments, requests } = await call("search", { id });
    assert.deepEqual([best, rows], [id, 1 + appends]);
    searches.push({ fragments, requests });
  }
  const [size, atOnce] = [await call("size"), await call("size", { table: "at-once" })].map(({ bytes }) => bytes);
  const mostToSearch = Math.max(...searches.map(({ requests }) => requests));
  console.table({
    "calls of optimize": optimized.length,
    "most requests in one, with the open": Math.max(...optimized),
    fragments: searches[0].fragments,
    "most requests to open and search": mostToSearch,
    "size ÷ that of one write": Number((size / atOnce).toFixed(2)),
  });
  assert(mostToSearch < 100 && size < 2 * atOnce);
} finally {
  await worker.dispose();
}
