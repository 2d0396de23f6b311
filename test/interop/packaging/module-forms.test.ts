// The package by `import` and by `require`, as runtimes, test runners and type checkers meet it.
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { pack } from "../../support/install.js";
import { scratch } from "../../support/scratch.js";
import { range } from "../../support/tables.js";
import { peer } from "../runtimes/peers.js";
import { output, projectWith, tool } from "./tools.js";

const newPath = scratch();
const [tarball, project] = [pack(newPath("packed")), newPath("project")];
process.env.PARQUET = resolve("test/sources/fixtures/typed/pages-snappy.parquet");

const ROW = ["1", 5, [47, 47], [1, 2]];
const EXPECTED = {
  rows: [ROW, ROW],
  selected: true,
  findings: [],
  failures: ["NO_SUCH_TABLE", "UNSUPPORTED"],
  stores: ["S3Store", "GcsStore", "AzureStore", "OpfsStore"],
};

beforeAll(() => void projectWith(project, tarball));

it("every entry point can be required on Node 20.16", async () => {
  const script = 'require("./every-entry.cjs")("on-node").then((result) => console.log(JSON.stringify(result)))';
  expect(JSON.parse(await output(project, peer("node20/bin/node"), "-e", script))).toEqual(EXPECTED);
});

it("every entry point works under Jest, with no configuration", async () => {
  const folder = join(project, "jest");
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  const result = 'await require("../every-entry.cjs")(__dirname)';
  writeFileSync(
    join(folder, "a.test.js"),
    `test("a", async () => expect(${result}).toEqual(${JSON.stringify(EXPECTED)}), 60000);`,
  );
  expect(JSON.parse(await output(folder, tool("jest"), "--json"))).toMatchObject({ numPassedTests: 1, success: true });
});

it("both forms in one process commit safely, and know each other's errors, stores and sql values", async () => {
  const expected = {
    ids: range(41, -1),
    counts: [10, 1],
    isError: [true, false, false],
    isPartial: [true, false, true, false],
  };
  expect(JSON.parse(await output(project, "node", "both-forms.mjs"))).toEqual({
    areTwo: true,
    results: [expected, expected, expected],
  });
});

it.each([
  ["commonjs", "node10"],
  ["nodenext", "nodenext"],
  ["esnext", "bundler"],
])("TypeScript finds sound types with module %s and resolution %s", async (module, resolution) => {
  const options = ["--noEmit", "--strict", "--target", "es2022", "--module", module, "--moduleResolution", resolution];
  const report = await output(project, tool("tsc"), ...options, "typed.ts").catch((error) => error.message);
  // Our declarations are checked too. Those of other packages are not ours to mend.
  const errors = report.split("\n").filter((line: string) => /error TS/.test(line));
  expect(errors.filter((line: string) => !/^node_modules\/(?!lance-ts)/.test(line))).toEqual([]);
});

it("publint finds no fault", async () =>
  expect(await output(project, tool("publint"), "--strict", "--level", "warning", tarball)).toContain("All good"));

it("arethetypeswrong finds no fault", async () =>
  expect(await output(project, tool("attw"), tarball)).toContain("No problems found"));
