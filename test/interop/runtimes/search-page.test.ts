// The search page of examples/, built and served by its own script, in Chromium.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { writeDataset } from "../../../src/node.js";
import { filesUnder, scratch } from "../../support/scratch.js";
import { serveFolder } from "../../support/web-server.js";
import { runIn, startBrowser } from "./peers.js";

const SCRIPT = "examples/search-page/serve.mjs";
const MARKUP = "<img src=x onerror=alert(1)> <b>walrus</b>";
const newPath = scratch();
const site = newPath("site");
const scripts: ChildProcess[] = [];
let browser: Awaited<ReturnType<typeof startBrowser>>;
let url: string;

async function serve(...args: string[]) {
  const script = spawn(process.execPath, [SCRIPT, "--port", "0", ...args], { stdio: ["ignore", "pipe", "inherit"] });
  scripts.push(script);
  const [output] = await Promise.race([once(script.stdout, "data"), once(script, "exit")]);
  const address = /http:\/\/127\.0\.0\.1:\d+/.exec(String(output));
  if (!address) throw new Error(`The script named no address: ${output}`);
  return address[0];
}

async function open(address = url) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(address);
  return page;
}

async function outcomeOf(page: Page) {
  await page.getByText(/^(\d+ results? in|The search failed)/).waitFor();
  return {
    status: await page.getByRole("status").textContent(),
    error: await page.getByRole("alert").textContent(),
    texts: await page.locator("li .text").allTextContents(),
  };
}

async function search(page: Page, words: string, table = "demo.lance") {
  await page.getByLabel("Table URL").fill(table);
  await page.getByLabel("Words", { exact: true }).fill(words);
  await page.keyboard.press("Enter");
  return outcomeOf(page);
}

beforeAll(async () => {
  [url, browser] = await Promise.all([serve("--out", site), startBrowser()]);
});

afterAll(async () => {
  for (const script of scripts) script.kill();
  await browser?.close();
});

it("searches by words and then by a result's vector, from the keyboard alone", async () => {
  const page = await open();
  await page.keyboard.type("violinist lighthouse storm\n");
  const found = await outcomeOf(page);
  expect(found.status).toMatch(/^10 results in \d+ ms\. Fetched [\d,]+ bytes in \d+ requests\.$/);
  expect(found.texts).toEqual(Array(10).fill(expect.stringMatching(/violinist.*lighthouse.*storm/)));

  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  const similar = await outcomeOf(page);
  expect(await page.locator(":focus").textContent()).toContain(`More like “${found.texts[0].slice(0, 40)}`);
  expect(similar.texts).toHaveLength(10);
  const words = new Set(found.texts[0].split(" "));
  expect(similar.texts[0].split(" ").filter((word) => !words.has(word)).length).toBeLessThan(5);
  expect((await search(page, "zeppelin")).status).toMatch(/^0 results/);
});

it("shows the bytes and requests that another origin served, which are a small part of the table", async () => {
  const other = await serveFolder(site, (_, response, serveFile) => {
    response.setHeader("access-control-allow-origin", "*");
    serveFile();
  });
  onTestFinished(other.close);
  const page = await open();
  const size = filesUnder(site).reduce((sum, file) => sum + readFileSync(join(site, file)).length, 0);
  for (const words of ["glacier", "teapot"]) {
    const { status } = await search(page, words, `${other.url}/demo.lance`);
    const served = other.requests.splice(0);
    const bytes = served.reduce((sum, request) => sum + request.bytes, 0);
    expect(status).toContain(`Fetched ${bytes.toLocaleString("en")} bytes in ${served.length} request`);
    expect(bytes).toBeLessThan(size / 4);
  }
});

it("shows its errors, and recovers from them", async () => {
  const withoutCors = await serveFolder(site);
  onTestFinished(withoutCors.close);
  await writeDataset(join(site, "plain.lance"), [{ text: "storm" }]);
  const page = await open();
  for (const [table, error] of [
    ["missing.lance", /missing\.lance/],
    ["http://", /is not an http or https URL/],
    [`${withoutCors.url}/demo.lance`, /Access-Control-Allow-Origin/],
    ["plain.lance", /no text index/],
  ] as const) {
    expect((await search(page, "storm")).error).toBe("");
    expect(await search(page, "storm", table)).toEqual({ status: "", error: expect.stringMatching(error), texts: [] });
  }
});

it("offers no similar rows without a vector index", async () => {
  await (await writeDataset(join(site, "words.lance"), [{ body: "storm" }])).createIndex("body", { type: "text" });
  const page = await open();
  expect((await search(page, "storm", "words.lance")).texts).toEqual(["storm"]);
  expect(await page.getByRole("button").allTextContents()).toEqual(["Search"]);
});

it("searches the lines of a user's file, and shows markup in them and in a query as text", async () => {
  const file = newPath("lines.txt");
  writeFileSync(file, `---\r\n${MARKUP}\r\n\r\na seal\r\n`);
  const page = await open(await serve(file));
  expect((await search(page, "<b>walrus</b>")).texts).toEqual([MARKUP]);
  expect(await page.getByRole("heading", { level: 2 }).textContent()).toBe("Results for “<b>walrus</b>”");
  expect(await page.locator("img, b").count()).toBe(0);
  await page.getByRole("button", { name: "More like this" }).click();
  expect((await outcomeOf(page)).texts).toEqual(["a seal"]);
  expect(await page.locator("img, b").count()).toBe(0);
});

it("has a script that serves nothing outside its site, and refuses a file without words", async () => {
  writeFileSync(join(site, "../empty.txt"), "\n");
  expect((await fetch(`${url}/..%2Fempty.txt`)).status).toBe(404);
  await expect(runIn(".", [process.execPath, SCRIPT, join(site, "../empty.txt")])).rejects.toThrow(/no words/);
});
