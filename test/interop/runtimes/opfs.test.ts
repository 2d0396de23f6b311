// OpfsStore in Chromium, with a profile on disk that several tabs share.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { BrowserContext, Page } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { storeContract } from "../../../src/conformance/index.js";
import { openDataset } from "../../../src/index.js";
import { OpfsStore } from "../../../src/store/opfs.js";
import { scratch } from "../../support/scratch.js";
import { range } from "../../support/tables.js";
import { serveFolder } from "../../support/web-server.js";
import { startBrowserWithProfile, withEsbuild } from "./peers.js";

const newPath = scratch();
const [site, profile] = [newPath("site"), newPath("profile")];
let server: Awaited<ReturnType<typeof serveFolder>>;
let browser: BrowserContext;
let [one, two]: Page[] = [];

const serveSite = () =>
  serveFolder(site, (request, response, serveFile) => {
    response.setHeader("content-type", request.url?.endsWith(".js") ? "text/javascript" : "text/html");
    // A sandboxed page has no origin, and so loads its script as a stranger.
    response.setHeader("access-control-allow-origin", "*");
    if (request.url?.endsWith("?sandboxed")) response.setHeader("content-security-policy", "sandbox allow-scripts");
    serveFile();
  });

async function newTab(origin = server.url) {
  const tab = await browser.newPage();
  await tab.goto(`${origin}/index.html`);
  return tab;
}

async function openBrowser() {
  browser = await startBrowserWithProfile(profile);
  [one, two] = await Promise.all([newTab(), newTab()]);
}

const call = <T>(tab: Page, name: string, ...args: unknown[]) =>
  tab.evaluate<T>(`checks.${name}(...${JSON.stringify(args)})`);

beforeAll(async () => {
  const dist = (file: string) => join(process.cwd(), "dist", file);
  const { code, problems } = await withEsbuild(join(import.meta.dirname, "programs/on-opfs.mjs"), {
    format: "esm",
    alias: {
      "lance-ts": dist("index.js"),
      "lance-ts/conformance": dist("conformance/index.js"),
      "lance-ts/opfs": dist("store/opfs.js"),
    },
  });
  expect(problems).toEqual([]);
  mkdirSync(site);
  writeFileSync(join(site, "main.js"), code);
  writeFileSync(
    join(site, "index.html"),
    '<!doctype html><meta charset="utf-8"><script type="module" src="main.js"></script>',
  );
  server = await serveSite();
  await openBrowser();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

for (const { name } of storeContract)
  it(`${name}, in a page and in a worker`, async () =>
    expect(await Promise.all([call(one, "contract", name), call(two, "inWorker", "contract", name)])).toEqual([
      "kept",
      "kept",
    ]));

it("keeps names that a file system refuses or confuses, and leaves no empty folder", async () => {
  const names = [
    ...["a\\b", "a%005cb", "...", " ..", ".. ", " ", ".hidden", "a.", "a", "A", "a.crswap", "CON", "a.lnk", "a\nb"],
    ...['<>:"|?*', "\u00e9", "e\u0301", "😀", "\ud800", "\udc00", "\ufffd", "\uffff", "x".repeat(300)],
    ".lance-ts-staging",
  ];
  expect(JSON.parse(await call(one, "names", JSON.stringify(names)))).toEqual({
    texts: names.map((_, i) => String(i)),
    paths: names.map((name) => `names/${name}/${name}`).sort(),
    isLeft: false,
  });
});

it("refuses a path that leaves it, and never takes a folder for a file", async () =>
  expect(await call(one, "misuse")).toEqual([
    expect.stringMatching(/^INVALID_INPUT/),
    expect.stringMatching(/^STORAGE: Cannot write tables\/misuse\/a:/),
    expect.stringMatching(/^STORAGE: Cannot write tables\/misuse\/a\/b\/c:/),
    [undefined, "b", undefined],
  ]));

it("lets one of two tabs create each object, whatever their roots", async () => {
  const [a, b] = await Promise.all([call<boolean[]>(one, "claim", "a", 20), call<boolean[]>(two, "claim", "b", 20)]);
  expect(b).toEqual(a.map((won) => !won));
  expect(await Promise.all(range(20).map((i) => call(one, "textAt", `claims/${i}`)))).toEqual(
    a.map((won) => (won ? "a" : "b")),
  );
});

it("shows nothing of a closed tab's writes, and frees their space but not that of a live writer", async () => {
  const closing = await newTab();
  await call(one, "put", "closed/old", "old");
  await call(closing, "startWriting", "closed/old", "closed/new");
  const abandoned = await call<string[]>(one, "staged");
  expect(abandoned).not.toEqual([]);
  await call(two, "startWriting", "closed/live");
  await closing.close();
  expect([await call(one, "pathsIn", "closed"), await call(one, "textAt", "closed/old")]).toEqual([
    ["closed/old"],
    "old",
  ]);
  // The browser frees the tab's locks a moment after it has closed.
  const leftAfterWrite = async () => {
    await call(one, "put", "closed/new", "mine");
    return (await call<string[]>(one, "staged")).filter((name) => abandoned.includes(name));
  };
  await expect.poll(leftAfterWrite, { timeout: 20_000 }).toEqual([]);
  await call(two, "finishWriting");
  expect([await call(one, "textAt", "closed/live"), await call(one, "textAt", "closed/new")]).toEqual(["new", "mine"]);
  expect(await call(one, "staged")).toEqual([]);
});

it("never lists an empty page while another tab replaces one object by the next", async () => {
  await call(one, "put", "turns/140", "whole");
  const [sizes] = await Promise.all([call<number[]>(one, "watchTurns"), call(two, "replaceInTurn", 140)]);
  expect([...new Set(sizes)]).toEqual([5]);
});

it("keeps every row while two tabs append and a worker cleans up", async () => {
  await call(one, "create", "race");
  const [versions] = await Promise.all([
    call(one, "inWorker", "cleanUntil", "race", 20),
    call(one, "append", "race", range(10)),
    call(two, "append", "race", range(10, 10)),
  ]);
  expect((await call<number[]>(two, "idsOf", "race")).sort((a, b) => a - b)).toEqual(range(20));
  expect(versions).toBeLessThan(21);
});

it("searches a vector and a text index after a reload, and after a restart", async () => {
  const expected = [
    [123, expect.stringMatching(/index "vector_idx".*1000 rows/)],
    [123, expect.stringMatching(/index "text_idx".*1000 rows/)],
  ];
  await call(one, "index", "notes");
  await one.reload();
  expect(await call(one, "search", "notes", 123)).toEqual(expected);
  await browser.close();
  await openBrowser();
  expect(await call(one, "inWorker", "search", "notes", 123)).toEqual(expected);
});

it("names a full quota, keeps the table as it was, and can still drop it", async () => {
  const other = await serveSite();
  onTestFinished(other.close);
  const tab = await newTab(other.url);
  const devTools = await browser.newCDPSession(tab);
  await devTools.send("Storage.overrideQuotaForOrigin", { origin: other.url, quotaSize: 1_000_000 });
  await call(tab, "create", "full");
  await call(tab, "append", "full", [1]);
  expect(await call(tab, "overfill", "full")).toMatch(/^STORAGE: Cannot write tables\/full\/data\/.*quota .* is full/);
  expect(await call(tab, "staged")).toEqual([]);
  await call(tab, "append", "full", [2]);
  expect(await call(tab, "idsOf", "full")).toEqual([1, 2]);
  expect([await call(tab, "drop", "full"), await call(tab, "pathsIn", "")]).toEqual(["no failure", []]);
});

it("says what a runtime lacks or denies", async () => {
  await expect(openDataset("t", { store: new OpfsStore() })).rejects.toMatchObject({
    code: "UNSUPPORTED",
    message: expect.stringContaining("needs the origin private file system"),
  });
  const tab = await newTab();
  await tab.evaluate("delete FileSystemFileHandle.prototype.move; delete FileSystemHandle.prototype.move");
  expect(await call(tab, "tryWriting")).toMatch(/^UNSUPPORTED: .*move\(\)/);
  await tab.goto(`${server.url}/index.html?sandboxed`);
  expect(await call(tab, "tryWriting")).toMatch(/^UNSUPPORTED: The browser denies/);
});
