import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { scratch } from "../support/scratch.js";

const newFolder = scratch();

it.each([
  [{ "table/a.ts": "../file/b", "file/b.ts": "../base/errors" }, /^$/],
  [{ "file/b.ts": "../table/a" }, /file\/b.ts imports table\/a.ts/],
  [{ "expr/a.ts": "../table/b" }, /not in a layer below/],
  [{ "file/a.ts": "./b", "file/b.ts": "./a" }, /circle: file\/a.ts → file\/b.ts → file\/a.ts/],
  [{ "dataset/a.ts": "./read/b", "dataset/upkeep/c.ts": "../read/b" }, /^$/],
  [{ "dataset/read/a.ts": "../write/b" }, /not in a layer below/],
  [{ "dataset/write/a.ts": "../dataset" }, /not in a layer below/],
  [{ "misc/a.ts": "../base/errors" }, /in no layer/],
])("the layer check judges the imports %j", (imports, problem) => {
  const root = newFolder();
  for (const [file, target] of Object.entries(imports)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), `import type { X } from "${target}.js";`);
  }
  const { status, stderr } = spawnSync(process.execPath, ["scripts/check-layers.mjs", root], { encoding: "utf8" });
  expect(stderr).toMatch(problem);
  expect(status).toBe(stderr === "" ? 0 : 1);
});

it("every source file opens with a line that says its job", () => {
  const files = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((file) =>
    /(?<!\.d)\.c?ts$/.test(file),
  );
  expect(files.filter((file) => !/^(#!.*\n)?\/\/ \S/.test(readFileSync(join("src", file), "utf8")))).toEqual([]);
});
