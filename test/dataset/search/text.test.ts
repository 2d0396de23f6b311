// Searches by text, alone and with a vector.
import { readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { verify } from "../../../src/conformance/node.js";
import { type Dataset, openDataset, type SearchOptions, type TextQuery, writeDataset } from "../../../src/node.js";
import { editIndices, indexFileOf, replaceIn } from "../../conformance/index-damage.js";
import { expectError, filesUnder, scratch } from "../../support/scratch.js";
import { inMemory, range } from "../../support/tables.js";

const newUri = scratch();
const WORDS = "red foxes jumping over the lazy dogs Größe university box".split(" ");
const SCHEMA = "id: int32, s: string, title: string, v: vector<float32, 2>";
const textOf = (id: number) =>
  range(2 + (id % 6), 1)
    .map((i) => WORDS[(id * i + (id >> i)) % 10])
    .join(" ");
const rowsOf = (ids: number[]) =>
  ids.map((id) => ({ id, s: id % 50 === 9 ? null : textOf(id), title: `t${id}`, v: [id, 0] }));

const plain = () => inMemory(rowsOf(range(400)), { schema: SCHEMA, maxRowsPerFile: 150 });
const indexed = async () => (await plain()).createIndex("s", { positions: true });
const ofTexts = (...texts: string[]) => inMemory(texts.map((s, id) => ({ id, s })));
const hits = (table: Dataset, text: TextQuery, options: SearchOptions = {}) =>
  table.search({ text, k: 1000, columns: ["id"], ...options });
const ids = async (...args: Parameters<typeof hits>) => (await hits(...args)).map(({ id }) => id);

const QUERIES: TextQuery[] = [
  "Fox größe",
  { match: "red dog", operator: "and", boost: 2 },
  { match: "fox lazi", fuzziness: 1, maxExpansions: 2 },
  { match: "Jomping", fuzziness: "auto" },
  { phrase: "jumping over the lazy", slop: 1 },
  { must: ["red"], should: [{ phrase: "lazy dogs" }], mustNot: ["box"] },
  { positive: "red", negative: "fox", negativeBoost: 2 },
  { best: ["red", "box"] },
];

describe("with and without an index", () => {
  it.each(QUERIES)("%j gives the same rows and scores", async (text) => {
    const [table, wanted] = [await indexed(), await hits(await plain(), text, { textColumns: ["s"] })];
    expect(wanted.length).toBeGreaterThan(3);
    expect(await hits(table, text)).toEqual(wanted);
    expect(await hits(table, text, { useIndex: false })).toEqual(wanted);
    expect(await hits(table, text, { k: 3 })).toEqual(wanted.slice(0, 3));
    const part = await (await inMemory(rowsOf(range(250)), { schema: SCHEMA })).createIndex("s", { positions: true });
    expect(await hits(await part.append(rowsOf(range(150, 250))), text)).toEqual(wanted);
  });

  it("agrees on more rows than are kept in memory", async () => {
    const rows = range(200_100).map((id) => ({ id, s: id % 500 < 7 ? textOf(id) : "hay" }));
    const table = await (await inMemory(rows, { maxRowsPerFile: 120_000 })).createIndex("s", { positions: true });
    const text = { should: QUERIES };
    expect(await hits(table, text, { useIndex: false })).toEqual(await hits(table, text));
  });

  it.each([false, true])("finds only present text after changes, with stable row ids: %s", async (stable) => {
    const properties = { enable_stable_row_ids: String(stable) };
    const rows = ["fox", "fox", "fox", "dog"].map((s, id) => ({ id, s }));
    const first = await (await inMemory(rows, { properties })).createIndex("s", { type: "text" });
    expect(await ids(first, "fox", { useIndex: false })).toEqual([0, 1, 2]);
    const changed = await (await first.delete("id = 0")).update({ set: { s: "'cat'" }, where: "id = 1" });
    for (const table of [changed, await changed.compact()])
      for (const useIndex of [true, false])
        expect([await ids(table, "fox", { useIndex }), await ids(table, "cat", { useIndex })]).toEqual([[2], [1]]);
  });
});

describe("queries", () => {
  it("takes a plain string only for words", async () => {
    const table = await ofTexts("red fox", "fox red", "dog", "cat");
    for (const text of ['"red fox"', "+red -fox", "red AND fox", "s:red fox~2*", '{"red": "fox"}'])
      expect(await ids(table, text)).toEqual([0, 1]);
    for (const text of ["", "?!", "the", { phrase: "the" }, { best: [] }, { must: [] }])
      expect(await ids(table, text)).toEqual([]);
  });

  it("finds a phrase with slop by whichever occurrence fits", async () => {
    const table = await (await ofTexts("aa bb bb qq qq cc", "aa bb qq qq qq cc", "bb aa cc")).createIndex("s", {
      positions: true,
    });
    expect(await ids(table, { phrase: "aa bb cc", slop: 2 })).toEqual([0]);
  });

  it("needs every n-gram of a phrase, since n-grams have no order", async () => {
    const table = await (await ofTexts("file", "filter", "pile film")).createIndex("s", {
      positions: true,
      tokenizer: "ngram",
    });
    expect(await ids(table, { phrase: "file" })).toEqual([0, 2]);
  });

  it("ignores keys whose value is undefined", async () => {
    const table = await indexed();
    const keys = "match phrase must should mustNot positive negative best column boost fuzziness slop".split(" ");
    const unset = Object.fromEntries(keys.map((key) => [key, undefined]));
    for (const query of QUERIES.filter((one) => typeof one !== "string")) {
      const wanted = await hits(table, query);
      expect(await hits(table, { ...unset, ...query })).toEqual(wanted);
      expect(await hits(table, { must: [{ ...unset, ...query }] })).toEqual(wanted);
    }
  });

  it.each<[object, RegExp]>([
    [{}, /needs the option vector, the option text/],
    [{ text: 5 }, /text must be text or a query/],
    [{ text: null }, /not null/],
    [{ text: ["a"] }, /must be a string, or an object/],
    [{ text: { match: undefined } }, /must be a string, or an object/],
    [{ text: { must: new Array(1) } }, /not undefined/],
    [{ text: { match: "a", phrase: "b" } }, /"phrase" is unknown/],
    [{ text: { match: "a", fuzzines: 1 } }, /Did you mean "fuzziness"/],
    [{ text: { match: "a", fuzziness: 0.5 } }, /fuzziness must be/],
    [{ text: { should: [{ match: "a", boost: -1 }] } }, /boost must be/],
    [{ text: { mustNot: ["a"], must: undefined } }, /needs must or should/],
    [{ text: { positive: "a", negative: undefined } }, /needs negative/],
    [{ text: { match: "a", column: "id" } }, /"id" is int32, not text/],
    [{ text: "a", textColumns: [] }, /must name a column/],
    [{ text: "a", column: "s" }, /textColumns/],
    [{ vector: [1, 2], textColumns: ["s"] }, /goes with the option text/],
  ])("refuses %j", async (options, message) => {
    const table = await plain();
    await expectError(() => table.search(options), "INVALID_INPUT", message);
  });

  it("refuses a query that holds itself", async () => {
    const must: TextQuery[] = [];
    must.push({ must });
    await expectError(hits(await plain(), { must }), "LIMIT_EXCEEDED", /nests/);
  });

  it("refuses a phrase on an index without positions, unless it may scan", async () => {
    const table = await (await ofTexts("red fox", "fox red")).createIndex("s", { type: "text" });
    await expectError(hits(table, { phrase: "red fox" }), "INVALID_INPUT", /"s_idx" lacks.*positions: true/);
    expect(await ids(table, { phrase: "red fox" }, { useIndex: false })).toEqual([0]);
  });
});

describe("options", () => {
  it("pages, and filters before it cuts, without changing a score", async () => {
    const table = await indexed();
    const all = await hits(table, "red fox");
    expect(await hits(table, "red fox", { k: undefined })).toEqual(all.slice(0, 10));
    expect(await hits(table, "red fox", { k: 5, offset: 7 })).toEqual(all.slice(7, 12));
    const wanted = all.filter(({ id }) => Number(id) % 7 === 0).slice(1, 6);
    expect(await hits(table, "red fox", { k: 5, offset: 1, filter: "id % 7 = 0" })).toEqual(wanted);
  });

  it("searches the indexed columns, or else all that hold text", async () => {
    expect(await ids(await plain(), "t7")).toEqual([7]);
    const table = await indexed();
    expect(await ids(table, "t7")).toEqual([]);
    expect(await ids(table, "t7", { textColumns: ["s", "title"] })).toEqual([7]);
    expect(await ids(table, { match: "t7", column: "title" })).toEqual([7]);
    await expectError(hits(await inMemory([{ id: 1 }]), "a"), "INVALID_INPUT", /no column of text/);
  });

  it.each(["m.s", "m.tags", "big", "coded"])("searches and indexes the column %s", async (column) => {
    const rows = ["dog", null, "red fox"].map((s, id) => ({ id, m: s && { s, tags: s.split(" ") }, big: s, coded: s }));
    const schema =
      "id: int32, m: struct<s: string, tags: list<string>>, big: large_string, coded: dictionary<int32, string>";
    const table = await inMemory(rows, { schema });
    expect(await ids(table, { phrase: "red fox", column })).toEqual([2]);
    expect(await ids(await table.createIndex(column, { positions: true }), { phrase: "red fox" })).toEqual([2]);
  });

  it("explains what is indexed and what is scanned", async () => {
    const table = await (await indexed()).append(rowsOf(range(5, 400)));
    expect(await table.explain({ text: "a" })).toBe(
      'text search on "s"\n  index "s_idx" (text): 400 rows\n  scan: 5 rows',
    );
    expect(await table.explain({ text: "a", useIndex: false })).toBe('text search on "s"\n  scan: 405 rows');
    expect(await table.explain({ text: "a", vector: [1, 2], filter: "id > 1" })).toMatch(/^vector.*\ntext.*\nfilter/s);
  });

  it("stops a search when it is aborted, and searches again afterwards", async () => {
    const [table, controller] = [await plain(), new AbortController()];
    const search = hits(table, "t7", { signal: controller.signal });
    controller.abort();
    await expect(search).rejects.toMatchObject({ name: "AbortError" });
    expect(await ids(table, "t7")).toEqual([7]);
  });

  it("reports the progress of a build, and leaves nothing of one that is aborted", async () => {
    const table = await writeDataset(newUri(), rowsOf(range(5000)), { schema: SCHEMA });
    const [before, controller, shares] = [filesUnder(table.uri), new AbortController(), [] as number[]];
    const onProgress = ({ done }: { done: number }) => done === 1 && controller.abort();
    await expect(table.createIndex("s", { type: "text", signal: controller.signal, onProgress })).rejects.toMatchObject(
      {
        name: "AbortError",
      },
    );
    expect(filesUnder(table.uri)).toEqual(before);
    await table.createIndex("s", { type: "text", onProgress: ({ done }) => shares.push(done) });
    expect([shares.length > 2, shares.at(-1), shares]).toEqual([true, 1, shares.toSorted()]);
  });

  it.each<[string, object, string, RegExp]>([
    ["id", { type: "text" }, "UNSUPPORTED", /"id" is int32/],
    ["s", { tokenizer: "jieba" }, "UNSUPPORTED", /"jieba"/],
    ["s", { tokenizer: { language: "French" } }, "UNSUPPORTED", /"French"/],
    ["s", { tokenizer: { stemm: true } }, "INVALID_INPUT", /Did you mean "stem"/],
    ["s", { tokenizer: { minGram: 4, maxGram: 2 } }, "INVALID_INPUT", /minGram/],
    ["s", { type: "btree", positions: true }, "INVALID_INPUT", /positions does not go/],
  ])("refuses to index %s with %j", async (column, options, code, message) => {
    await expectError((await plain()).createIndex(column, options), code, message);
  });
});

it.each([{}, { offset: 4, filter: "id % 3 > 0" }])(
  "fuses the two rankings by reciprocal rank, with %j",
  async (more) => {
    const [table, text, vector, scores] = [await indexed(), "red fox", [20.2, 0], new Map<number, number>()];
    const { offset = 0, filter } = more;
    for (const half of [{ text }, { vector }])
      for (const [rank, { id }] of (await table.search({ ...half, filter, k: 30 + offset })).entries())
        scores.set(Number(id), (scores.get(Number(id)) ?? 0) + 1 / (61 + rank));
    const wanted = [...scores].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(offset, offset + 30);
    expect(wanted[0][1]).toBeGreaterThan(offset ? 0 : 1 / 61);
    expect(await hits(table, text, { vector, k: 30, ...more })).toEqual(
      wanted.map(([id, score]) => ({ id, _relevance_score: expect.closeTo(score, 7) })),
    );
  },
);

describe("damage", () => {
  async function onDisk() {
    const { uri } = await (await writeDataset(newUri(), rowsOf(range(400)), { schema: SCHEMA })).createIndex("s", {
      positions: true,
    });
    expect((await verify(uri, { deep: true })).findings).toEqual([]);
    return uri;
  }

  it.each(["metadata.lance", "part_0_docs.lance", "part_0_tokens.lance", "part_0_invert.lance"])(
    "names %s when it is cut short or missing",
    async (name) => {
      const uri = await onDisk();
      const file = indexFileOf(uri, name);
      for (const damage of [(path: string) => truncateSync(path, 60), rmSync]) {
        damage(join(uri, file));
        const table = await openDataset(uri);
        await expectError(hits(table, "fox"), "CORRUPT", new RegExp(name));
        expect(await table.listIndices()).toMatchObject([{ usable: false, reason: expect.stringContaining(name) }]);
        expect((await verify(uri, { deep: true })).findings).toMatchObject([{ file }]);
      }
    },
  );

  it.each(["part_0_tokens.lance", "part_0_invert.lance"])("finds wrong bytes inside %s", async (name) => {
    const uri = await onDisk();
    const [file, path] = [indexFileOf(uri, name), join(uri, indexFileOf(uri, name))];
    writeFileSync(path, readFileSync(path).fill(0xff, 90, 120));
    expect((await verify(uri, { deep: true })).findings).toMatchObject([{ rule: "index-segment", file }]);
  });

  it("compacts past an entry that names a column of numbers", async () => {
    const uri = await onDisk();
    editIndices(uri, ([entry]) => Object.assign(entry, { fieldIds: [0] }));
    const compacted = await (await (await openDataset(uri)).delete("id < 100")).compact();
    expect(await compacted.listIndices()).toMatchObject([{ indexedRows: 0, unindexedRows: 300 }]);
  });

  it("finds a segment whose partitions are listed wrongly", async () => {
    const uri = await onDisk();
    replaceIn(uri, "metadata.lance", "[0]", "[7]");
    await expectError(hits(await openDataset(uri), "fox"), "CORRUPT", /part_7_.* is missing/);
    expect((await verify(uri, { deep: true })).findings).toMatchObject([{ rule: "index-segment" }]);
  });
});
