import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { install, pack, run } from "../../support/install.js";
import { filesUnder, scratch } from "../../support/scratch.js";
import { tool } from "./tools.js";

const newPath = scratch();

const PROGRAM = `
import { openDataset } from "lance-ts";
import { readCsv } from "lance-ts/sources";
const dataset = await (await openDataset("t.lance")).append(readCsv("in.csv"));
console.log(dataset.version, await dataset.countRows());`;

function expectToWork(folder: string) {
  writeFileSync(join(folder, "in.csv"), "id,name\n1,a\n2,b\n");
  run(folder, "node_modules/.bin/lance-ts", "write", "in.csv", "t.lance");
  expect(run(folder, "node", "--input-type=module", "-e", PROGRAM)).toBe("2 4\n");
}

describe.each([
  ["npm pack", () => pack(newPath("packed"))],
  ["a git URL", () => `git+${pathToFileURL(".")}`],
])("installed from %s", (name, source) => {
  it("has a working library and command, in under 20 MB of pure JavaScript", () => {
    const folder = install(newPath(name.replaceAll(" ", "-")), source());
    expectToWork(folder);

    const modules = join(folder, "node_modules");
    const files = filesUnder(modules);
    expect(files.reduce((total, file) => total + statSync(join(modules, file)).size, 0)).toBeLessThan(20e6);
    expect(files.filter((file) => /\.(node|wasm|so|dll|dylib)$/.test(file))).toEqual([]);
    const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
    const restricted = Object.entries<object>(packages).filter(([, entry]) =>
      ["hasInstallScript", "os", "cpu"].some((key) => key in entry),
    );
    expect(restricted).toEqual([]);
  });
});

it("installs with pnpm, from the tarball that npm packs from a git URL", () => {
  const folder = newPath("pnpm");
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  const tarball = run(folder, "npm", "pack", "--silent", `git+${pathToFileURL(".")}`).trim();
  const registry = run(folder, "npm", "config", "get", "registry").trim();
  run(folder, tool("pnpm"), "add", "--registry", registry, "--store-dir", newPath("store"), `./${tarball}`);
  expectToWork(folder);
});
