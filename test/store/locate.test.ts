// This file loads the portable entry point only, so no scheme of Node's is registered.
import { win32 } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it, vi } from "vitest";
import { openDataset } from "../../src/index.js";
import { addressOf } from "../../src/store/locate.js";
import { expectError } from "../support/scratch.js";

function addressOnWindows(uri: string) {
  const modules: Record<string, object> = {
    "node:path": win32,
    "node:url": { fileURLToPath: (url: string) => fileURLToPath(url, { windows: true }) },
  };
  vi.stubGlobal("process", { ...process, platform: "win32", getBuiltinModule: (name: string) => modules[name] });
  try {
    return addressOf(uri);
  } finally {
    vi.unstubAllGlobals();
  }
}

it.each([
  ["file:///C:/data", "C:\\data", "C:/data"],
  ["file:///C:/my%20data/", "C:\\my data", "C:/my data"],
  ["file://server/share/t", "\\\\server\\share\\t", "//server/share/t"],
])("on Windows, %s is the place %s", (url, path, address) => {
  expect([addressOnWindows(url), addressOnWindows(path)]).toEqual([address, address]);
});

it.each([
  ["hf://datasets/a/b", /^lance-ts has no store for hf: URIs/],
  ["s3://b/t", /^s3: URIs work only under Node, Bun and Deno/],
  ["data/t.lance", /^Local paths work only under Node, Bun and Deno/],
])("says whether another runtime could open %s", (uri, message) =>
  expectError(openDataset(uri), "UNSUPPORTED", message),
);
