import { expect, test } from "vitest";
import { cli, followAdvice, scanned, tableOf, workspace } from "./support.js";

test.each([
  ["JSON Lines", `{"zip":501,"a":[0.5,1],"b's":[0.5,1,2]}\n{"zip":10001,"a":[2,0.25],"b's":null}\n`],
  ["CSV", `zip,a,b's\n501,"[0.5,1]","[0.5, 1, 2]"\n10001,"[2, 0.25]",\n`],
])("the advice on embeddings in %s works as it stands", async (_, text) => {
  const { table, file } = workspace();
  const args = ["write", file("input", text), table];
  const { code, stderr } = await cli([...args, "--schema", "zip: int32"]);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^warning: Columns "a", "b's" are not vectors.*\n$/)]);
  expect(await followAdvice(args, stderr)).toMatchObject({ code: 0, stderr: "" });
  expect(await scanned(table, "table")).toMatch(/int32 +vector<float32, 2> +vector<float32, 3>/);
  const found = await cli([
    "search",
    table,
    "--column",
    "a",
    "--vector",
    "2,0.25",
    "--columns",
    "zip",
    "--format",
    "csv",
  ]);
  expect(found.stdout).toMatch(/^zip,_distance\n10001,0\n/);
});

test.each<[string, unknown[], ...string[]]>([
  ["lengths that differ", [[0.5, 1], [0.5]]],
  ["lengths that differ after many rows", [...Array(100).fill([0.5, 1]), [0.5]]],
  ["a null element", [[0.5, null]]],
  ["one element", [[0.5]]],
  ["whole numbers in text", ["[1, 2]"]],
  ["other text", ["[0.5, 1]", "[draft]"]],
  ["a type that was asked for", [[0.5, 1]], "--schema", "a: list<float32>"],
])("there is no warning for %s", async (_, values, ...flags) => {
  const stdin = values.map((a) => JSON.stringify({ a })).join("\n");
  expect(await cli(["write", "-", workspace().table, ...flags], { stdin })).toMatchObject({ code: 0, stderr: "" });
});

test("--columns takes paths into structs, also where no row matches", async () => {
  const table = await tableOf(
    '{"m":{"a":1,"s":"x"},"v":[1,2]}\n{"m":null,"v":[3,4]}\n',
    "--schema",
    "v: vector<float32, 2>",
  );
  expect(await scanned(table, "jsonl", "--columns", "m.s, m.a")).toBe('{"m.s":"x","m.a":1}\n{"m.s":null,"m.a":null}\n');
  expect(await scanned(table, "csv", "--columns", "m.s", "--filter", "false")).toBe("m.s\n");
  const found = await cli(["search", table, "--vector", "1,2", "--columns", "m.s", "--format", "csv"]);
  expect(found.stdout).toBe("m.s,_distance\nx,0\n,8\n");
});
