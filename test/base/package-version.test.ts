import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { VERSION } from "../../src/base/package-version.js";

it("signs manifests with the version of the package", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});
