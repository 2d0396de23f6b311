// The commands `index` and `search`, and what `info` and `inspect` show of indices.
import { EventEmitter } from "node:events";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tableFromIPC } from "apache-arrow";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Dataset, openDataset, writeDataset } from "../../src/node.js";
import { filesUnder } from "../support/scratch.js";
import { editManifest, range } from "../support/tables.js";
import { cli, infoOf, workspace } from "./support.js";

const rowsOf = (ids: number[]) => ids.map((id) => ({ id, name: `n${id}`, v: [id, 1, 0, 0, 0, 0, 0, id % 3] }));
const SCHEMA = "id: int32, name: string, v: vector<float32, 8>";
/** Row 30 itself. Row 31 follows at 2, and rows 28 and 29 at 5. */
const QUERY = "30,1,0,0,0,0,0,0";

async function plain() {
  const space = workspace();
  await writeDataset(space.table, rowsOf(range(300)), { schema: SCHEMA });
  return space;
}

/** Version 2 has the index, and version 3 has 5 rows more. */
async function indexed(type: "ivf_flat" | "ivf_sq" = "ivf_flat") {
  const space = await plain();
  const dataset = await (await openDataset(space.table)).createIndex("v", { type, partitions: 4 });
  await dataset.append(rowsOf(range(5, 300)));
  return space;
}

const indexFile = (table: string, name: string) =>
  join(table, filesUnder(table).find((path) => path.endsWith(name)) ?? "none");
const jsonOf = async (...args: string[]) => JSON.parse((await cli([...args, "--json"])).stdout);

describe("index", () => {
  it("creates, lists and drops, for people", async () => {
    const { table } = await plain();
    expect((await cli(["index", "list", table])).stdout).toBe("There are no indices\n");
    expect(await cli(["index", "create", table, "v"])).toMatchObject({
      code: 0,
      stdout: 'Version 2 has the index "v_idx" (ivf_flat, l2) of 300 rows\n',
      stderr: "",
    });
    expect((await cli(["index", "list", table])).stdout).toMatch(
      /^name +type.*\nv_idx +ivf_flat +v +l2 +300 +0 +yes\n$/,
    );
    expect((await cli(["index", "drop", table, "v_idx"])).stdout).toBe('Version 3 no longer has the index "v_idx"\n');
    expect(await jsonOf("index", "list", table)).toEqual([]);
    expect(await jsonOf("index", "list", table, "--version", "2")).toMatchObject([{ name: "v_idx", usable: true }]);
  });

  it("passes on every option, and reports as JSON", async () => {
    const { table } = await indexed();
    const createIndex = vi.spyOn(Dataset.prototype, "createIndex");
    onTestFinished(() => createIndex.mockRestore());
    const flags =
      "--type ivf_pq --name q --replace --metric cosine --partitions 2 --sub-vectors 4 --bits 4 --no-durable";
    expect(await jsonOf("index", "create", table, "v", ...flags.split(" "), "--storage-option", "a=b")).toMatchObject({
      uri: table,
      version: 4,
      index: { name: "q", type: "ivf_pq", metric: "cosine", indexedRows: 305 },
    });
    expect(createIndex.mock.calls).toMatchObject([
      ["v", { replace: true, partitions: 2, subVectors: 4, bits: 4, durable: false }],
    ]);
    expect(await jsonOf("index", "drop", table, "q")).toEqual({ uri: table, version: 5, name: "q" });
  });

  it("shows progress on a terminal, erases it, and escapes the name", async () => {
    const { table } = await plain();
    const created = await cli(["index", "create", table, "v", "--name", "a\x1b[2J"], { isTTY: true });
    const pieces = created.stderr.split("\r\x1b[K");
    expect([pieces[1], pieces.at(-1)]).toEqual([expect.stringMatching(/^Building a\\u001b\[2J: \w+, \d+%$/), ""]);
    const shown = [["index", "list"], ["info"], ["inspect"], ["search", "--vector", QUERY, "--explain"]];
    for (const { stdout } of [created, ...(await Promise.all(shown.map((args) => cli([...args, table]))))]) {
      expect(stdout).toContain("a\\u001b[2J");
      expect(stdout).not.toContain("\x1b");
    }
  });

  it("commits nothing after Ctrl-C", async () => {
    const { table } = await plain();
    const [before, signals] = [filesUnder(table), new EventEmitter()];
    signals.on("newListener", (name) => name === "SIGTERM" && queueMicrotask(() => signals.emit("SIGINT")));
    expect(await cli(["index", "create", table, "v"], { signals })).toMatchObject({
      code: 1,
      stderr: "error: Interrupted. Nothing was committed\n",
    });
    expect(filesUnder(table)).toEqual(before);
  });

  it.each([
    ["create TABLE v", 'already has an index "v_idx". Pass --replace'],
    ["create TABLE w", "column"],
    ["create TABLE v --name b --type ivf_pq --sub-vectors 3", "must divide"],
    ["drop TABLE v_id", 'Did you mean "v_idx"'],
  ])("%s fails in one line", async (line, advice) => {
    const { table } = await indexed();
    const { code, stdout, stderr } = await cli([
      "index",
      ...line.split(" ").map((word) => word.replace("TABLE", table)),
    ]);
    expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toContain(advice);
  });
});

describe("search", () => {
  const CSV = ["--columns", "id", "--format", "csv"];
  const found = async (table: string, ...flags: string[]) =>
    (await cli(["search", table, "--vector", QUERY, ...CSV, ...flags])).stdout.trim().split(/\r?\n/).slice(1);

  it("takes the vector in either form, from the argument, standard input or a file", async () => {
    const { table, file } = await indexed();
    const json = "[\n 3e1, 1.0, -0, 0, 0, 0, 0, 0\n]\n";
    const ways = [
      ["--vector", QUERY],
      ["--vector", json],
      ["--vector", "-"],
      ["--vector-file", "-"],
      ["--vector-file", file("query.txt", `\ufeff${QUERY}\r\n`)],
    ];
    for (const way of ways)
      expect((await cli(["search", table, ...way, ...CSV, "-k", "2"], { stdin: json })).stdout).toMatch(
        /^id,_distance\s+30,0\s+31,2\s+$/,
      );
    expect(await found(table, "--vector", "-1,1,0,0,0,0,0,0", "-k", "1")).toEqual(["0,1"]);
  });

  it("obeys the search options and the version flags", async () => {
    const { table } = await indexed();
    expect(await found(table)).toHaveLength(10);
    expect(await found(table, "--limit", "2", "--offset", "1", "--column", "v")).toEqual(["31,2", "28,5"]);
    expect(await found(table, "--max-distance", "2")).toEqual(["30,0", "31,2"]);
    expect(await found(table, "--filter", "id = 300")).toEqual(["300,72900"]);
    expect(await found(table, "--filter", "id = 300", "--version", "2")).toEqual([]);
    expect(await found(table, "--metric", "dot", "-k", "1")).toEqual(["304,-9120"]);
  });

  it("gives estimates only with --no-refine", async () => {
    const { table } = await indexed("ivf_sq");
    const exact = await found(table, "--version", "2", "--no-index");
    expect(await found(table, "--version", "2", "--refine", "5")).toEqual(exact);
    expect(await found(table, "--version", "2", "--no-refine")).not.toEqual(exact);
  });

  it("prints in every format, with the types of the table, also when nothing is found", async () => {
    const { table } = await indexed();
    const print = (...flags: string[]) => cli(["search", table, "--vector", QUERY, "-k", "1", ...flags]);
    expect((await print()).stdout).toMatch(/id +name +v +_distance\n(.*\n)* *30 +n30 /);
    expect(JSON.parse((await print("--format", "jsonl")).stdout)).toEqual({ ...rowsOf([30])[0], _distance: 0 });
    for (const [filter, rows] of [["true", 1] as const, ["id < 0", 0] as const]) {
      const { schema, numRows } = tableFromIPC((await print("--format", "arrow", "--filter", filter)).bytes);
      expect([numRows, ...schema.fields.map(({ type }) => String(type))]).toEqual([
        rows,
        ...["Int32", "Utf8", "FixedSizeList[8]<Float32>", "Float32"],
      ]);
    }
    expect((await cli(["search", table, "--vector", QUERY, "--format", "arrow"], { isTTY: true })).code).toBe(2);
  });

  it("explains", async () => {
    const { table } = await indexed();
    const explained = async (...flags: string[]) =>
      (await cli(["search", table, "--vector", QUERY, "--explain", ...flags])).stdout;
    expect(await explained("--probes", "1")).toMatch(
      /\n +index "v_idx" .*300 rows, 1 of \d partitions\n +scan: 5 rows\n$/,
    );
    expect(await explained("--no-index")).toMatch(/by l2\n +scan: 305 rows\n$/);
  });

  it.each([
    [["--vector", "1,2"], "", "has 2 elements"],
    [["--vector", "-"], "", "Standard input has no numbers"],
    [["--vector", "-"], `1,\x1b${"x".repeat(999)}`, 'element 2 is "\\u001bxxx'],
    [["--vector-file", "no/such/file"], "", "no/such/file cannot be read"],
  ])("fails in one short line on %j", async (flags, stdin, advice) => {
    const { code, stdout, stderr } = await cli(["search", (await plain()).table, ...flags], { stdin });
    expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
    expect(stderr).toMatch(/^error: \P{Cc}{1,200}\n$/u);
    expect(stderr).toContain(advice);
  });
});

describe("text", () => {
  const found = async (table: string, ...flags: string[]) =>
    (await cli(["search", table, "--columns", "id", "--format", "csv", ...flags])).stdout.trim().split(/\r?\n/);

  it("builds an index with positions and a tokenizer", async () => {
    const { table } = await plain();
    const create = (...flags: string[]) => cli(["index", "create", table, "name", "--replace", ...flags]);
    expect((await create("--type", "text")).stdout).toContain('"name_idx" (text) of 300 rows');
    const phrase = ["--text-query", '{"phrase": "N7"}'];
    expect((await cli(["search", table, ...phrase])).stderr).toContain("needs positions");
    await create("--positions");
    expect(await found(table, ...phrase)).toEqual(["id,_score", expect.stringMatching(/^7,5\.3/)]);
    await create("--tokenizer", '{"lowerCase": false}');
    expect(await found(table, "--text", "N7")).toEqual(["id,_score"]);
    await create("--tokenizer", "ngram");
    expect(await found(table, "--text", "x299")).toEqual(["id,_score", expect.stringMatching(/^299,/)]);
  });

  it("searches by words, and fuses them with a vector", async () => {
    const { table } = await indexed();
    expect(await found(table, "--text", '{"n7": n8}', "--text-columns", "name")).toHaveLength(3);
    const [header, ...rows] = await found(table, "--text", "n31", "--vector", QUERY, "-k", "2");
    expect([header, ...rows.map((row) => Number.parseInt(row, 10))]).toEqual(["id,_relevance_score", 31, 30]);
    expect((await cli(["search", table, "--text", "", "--explain"])).stdout).toMatch(/^text search on "name"\n/);
  });

  it.each([
    ["search TABLE", "--text"],
    ["search TABLE --text-query fox", "must be JSON"],
    ['search TABLE --text-query {"match":1}', "match must be text"],
    ['search TABLE --text a --text-query "b"', "cannot be used with"],
    ["search TABLE --text a --column name", "--text-columns"],
    ["search TABLE --vector 1 --text-columns name", "goes with --text"],
    ["index create TABLE name --tokenizer jieba", '"jieba" is not supported'],
    ["index create TABLE name --tokenizer {stem}", "as JSON"],
  ])("%s is bad usage", async (line, advice) => {
    expect(await cli(line.split(" "))).toMatchObject({ code: 2, stderr: expect.stringContaining(advice) });
  });
});

describe("info", () => {
  it("shows indices, if there are any", async () => {
    const { table } = await indexed();
    expect((await cli(["info", table])).stdout).toMatch(/\nIndices\n.*\n +v_idx +ivf_flat +v +l2 +300 +5 +yes\n/);
    expect((await infoOf(table)).indices).toEqual(await (await openDataset(table)).listIndices());
    expect((await cli(["info", table, "--version", "1"])).stdout).not.toContain("Indices");
    expect((await infoOf(table, "--version", "1")).indices).toEqual([]);
  });

  it("says why an index whose files are gone is not usable, and that one can be dropped", async () => {
    const { table } = await indexed();
    rmSync(join(table, "_indices"), { recursive: true });
    expect((await cli(["info", table])).stdout).toMatch(/v_idx +ivf_flat +v +l2 +300 +5 +no: .*index\.idx is missing/);
    expect(await infoOf(table)).toMatchObject({ rows: 305, indices: [{ usable: false, reason: expect.any(String) }] });
    expect((await cli(["index", "drop", table, "v_idx"])).code).toBe(0);
  });

  it("shows the rest if the indices cannot be listed", async () => {
    const { table } = await indexed();
    editManifest(table, (message) => Object.assign(message, { indexPosition: 3 }));
    expect(await infoOf(table)).toMatchObject({ rows: 305, indicesError: expect.stringContaining("damaged") });
    expect((await cli(["info", table])).stdout).toMatch(/\nIndices\n +unknown: .*damaged/);
  });
});

describe("inspect", () => {
  it("lists segments with their files", async () => {
    const { table } = await indexed();
    const [{ segments, ...index }] = (await jsonOf("inspect", table)).indices;
    const files = ["auxiliary.idx", "index.idx"].map((path) => ({
      path,
      bytes: statSync(join(table, "_indices", segments[0].uuid, path)).size,
    }));
    expect(index).toEqual({ name: "v_idx", type: "ivf_flat", bytes: files[0].bytes + files[1].bytes });
    expect(segments).toMatchObject([{ fragments: [0], files }]);
    expect((await cli(["inspect", table])).stdout).toMatch(
      /\nv_idx +ivf_flat +[\da-f-]{36} +1 +[\d.]+ KiB +auxiliary\.idx\n +\d+ B +index\.idx\n/,
    );
  });

  it("shows the columns, metadata and global buffers of an index file", async () => {
    const { table } = await indexed();
    expect(await jsonOf("inspect", indexFile(table, "auxiliary.idx"))).toMatchObject({
      kind: "file",
      isIndex: true,
      rows: 300,
      columns: [{ name: "_rowid" }, { name: "flat", bytes: 300 * 32 }],
      metadata: { distance_type: "l2" },
    });
    expect((await cli(["inspect", indexFile(table, "index.idx"), "--pages"])).stdout).toMatch(
      /^Index file .* 0 rows.*\nlance:index +\{"type":"IVF_FLAT".*\nglobal buffer +offset +bytes\n +0 .*\n +1 /s,
    );
  });

  it("does not call an index file of the early layout damaged", async () => {
    const path = indexFile((await indexed()).table, "index.idx");
    writeFileSync(path, Buffer.concat([readFileSync(path).subarray(0, -8), Buffer.from("\0\0\x01\0LANC")]));
    expect(await cli(["inspect", path])).toMatchObject({ code: 1, stderr: expect.stringContaining("early release") });
  });
});
