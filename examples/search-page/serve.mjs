// Builds the search page and a table for it, and serves both on loopback until it is stopped.
//
// Usage: npm run example:search -- [--port 8080] [--out FOLDER] [TEXT_FILE...]
// Each line of the files becomes a row. Without files, sentences are generated. With --out the site is kept there.
import { once } from "node:events";
import { copyFileSync, createReadStream, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { stat } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join, resolve, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "rolldown";
import { generateTexts, writeDemoTable } from "./demo-table.mjs";

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const linesOf = (file) => readFileSync(file, "utf8").match(/\S.*/g) ?? [];

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "lance-search-page-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());
  return folder;
}

async function buildPage(site) {
  mkdirSync(site, { recursive: true });
  for (const name of ["index.html", "style.css"]) copyFileSync(beside(name), join(site, name));
  await build({
    input: beside("page.mjs"),
    platform: "browser",
    output: { file: join(site, "page.js"), minify: true, codeSplitting: false },
  });
}

async function serveFile(site, request, response) {
  // Another name for this address would let a stranger's page read the user's text.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host)) return response.writeHead(403).end();
  const path = decodeURIComponent(request.url.split("?")[0]);
  const file = join(site, path === "/" ? "index.html" : path);
  const stats = file.startsWith(site + sep) ? await stat(file).catch(() => undefined) : undefined;
  if (!stats?.isFile()) return response.writeHead(404).end();
  response.setHeader("content-type", TYPES[extname(file)] ?? "application/octet-stream");
  const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? "") ?? [];
  if (!first) return pipeline(createReadStream(file), response.setHeader("content-length", stats.size));
  const [start, end] = [Number(first), Math.min(last ? Number(last) : stats.size, stats.size - 1)];
  if (start > end) return response.writeHead(416, { "content-range": `bytes */${stats.size}` }).end();
  response.writeHead(206, {
    "content-range": `bytes ${start}-${end}/${stats.size}`,
    "content-length": end - start + 1,
  });
  return pipeline(createReadStream(file, { start, end }), response);
}

try {
  const { values, positionals: files } = parseArgs({
    options: { port: { type: "string", default: "8080" }, out: { type: "string" } },
    allowPositionals: true,
  });
  const texts = files.length > 0 ? files.flatMap(linesOf) : generateTexts(20_000);
  const site = resolve(values.out ?? temporaryFolder());
  await writeDemoTable(join(site, "demo.lance"), texts);
  await buildPage(site);
  const server = createServer((request, response) =>
    serveFile(site, request, response).catch(() => response.destroy()),
  );
  await once(server.listen(Number(values.port), "127.0.0.1"), "listening");
  console.log(`Search ${texts.length} texts at http://127.0.0.1:${server.address().port}/`);
} catch (error) {
  console.error(error.code === "EADDRINUSE" ? `${error.message}. Choose another with --port` : error.message);
  process.exitCode = 1;
}
