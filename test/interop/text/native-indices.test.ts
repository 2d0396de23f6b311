// We search the text indices of pylance, and get its scores.
import { describe, expect, it } from "vitest";
import { verify } from "../../../src/conformance/node.js";
import { openDataset } from "../../../src/node.js";
import { expectError } from "../../support/scratch.js";
import { range } from "../../support/tables.js";
import { COMPOUND, EVERY_KIND, FUZZY, indexFiles, MATCHES, PHRASES, textPeer, textRows } from "./support.js";

const { pylance, create, expectSameScores, expectCovering } = textPeer();

async function indexed(options: object = {}, stable = false, column = "s") {
  const { uri } = await create(stable);
  await pylance("index_text", uri, column, { with_position: true, ...options });
  return uri;
}

it.each([{ format_version: 1 }, { format_version: 2 }, { format_version: 3 }, { block_size: 256 }])(
  "scores every kind of query alike with %j",
  async (options) => {
    const uri = await indexed(options);
    await expectSameScores(uri, EVERY_KIND);
    await expectSameScores(uri, EVERY_KIND, { filter: "n < 2", k: 10 });
    expect((await verify(uri, { deep: true })).findings).toEqual([]);
  },
);

it("scores over all partitions and segments together", async () => {
  const uri = await indexed();
  for (const start of [900, 1100]) {
    await pylance("append", uri, textRows(range(200, start)));
    await pylance("optimize_indices", uri, { num_indices_to_merge: 0 });
  }
  expect(await pylance("index_statistics", uri, "s_idx")).toMatchObject({ segments: 3 });
  await expectSameScores(uri, EVERY_KIND);
  await pylance("optimize_indices", uri, { num_indices_to_merge: 3 });
  await expectSameScores(uri, EVERY_KIND);
});

it("scores a segment of several partitions alike", async () => {
  const { uri } = await create(false, 20_000);
  await pylance("index_text", uri, "s", { with_position: true, num_workers: 2, memory_limit: 2 });
  expect(indexFiles(uri, "_docs.lance").length).toBeGreaterThan(1);
  await expectSameScores(uri, EVERY_KIND, { k: 50 });
});

describe.each([false, true])("with stable row ids: %s", (stable) => {
  it("leaves out deleted rows, and scores updated and unindexed ones alike", async () => {
    const uri = await indexed({}, stable);
    await pylance("delete", uri, "id % 7 = 0");
    await expectSameScores(uri, EVERY_KIND);
    await pylance("update", uri, { s: "'a fresh file descriptor'" }, "id % 70 = 1");
    await pylance("append", uri, textRows(range(100, 900)));
    for (const filter of [undefined, "n < 2"])
      await expectSameScores(uri, [...MATCHES, ...FUZZY], { scannedRows: 113, filter });
    await expectSameScores(uri, PHRASES, { scannedRows: 113 });
  });

  it("scores a compound query over unindexed rows as pylance does once it has indexed them", async () => {
    const uri = await indexed({}, stable);
    const { version } = await (await openDataset(uri)).append(textRows(range(100, 900), -900));
    await pylance("optimize_indices", uri);
    await expectSameScores(uri, COMPOUND, { version, scannedRows: 100 });
  });

  it.each([
    ["rows were updated", (uri: string) => pylance("update", uri, { s: "'a fresh socket'" }, "id % 3 = 1")],
    ["a fragment was updated whole", (uri: string) => pylance("update", uri, { s: "'a fresh socket'" }, "id < 300")],
    ["a fragment was deleted", (uri: string) => pylance("delete", uri, "id < 300")],
    [
      "the column was rewritten in place",
      (uri: string) =>
        pylance(
          "rewrite_in_place",
          uri,
          range(200).map((id) => ({ id, s: "a fresh socket" })),
        ),
    ],
  ])("finds no old text in a segment that was merged after %s", async (_, change) => {
    const uri = await indexed({}, stable);
    await change(uri);
    await pylance("append", uri, textRows(range(50, 900)));
    await pylance("optimize_indices", uri, { num_indices_to_merge: 9 });
    await expectCovering(uri);
    await pylance("compact", uri, 5000);
    await expectCovering(uri);
    expect((await verify(uri, { deep: true })).findings).toEqual([]);
  });

  it.each([{}, { format_version: 1 }, { block_size: 256 }])("our compaction keeps %j covering", async (options) => {
    const uri = await indexed(options, stable);
    await (await (await openDataset(uri)).delete("id % 4 = 0")).compact();
    await expectCovering(uri);
  });
});

it("follows rows that a compaction moved without remapping", async () => {
  const uri = await indexed();
  await pylance("delete", uri, "id % 4 = 0");
  await pylance("compact", uri, 5000, { defer_index_remap: true });
  await expectCovering(uri);
});

it("gives an automatic distance the scores of that distance from the word's stem", async () => {
  // pylance takes "automatic" for 0.
  const uri = await indexed();
  const table = await openDataset(uri);
  for (const [word, match, fuzziness] of [
    ["FD", "fd", 0],
    ["Foles", "fole", 1],
    ["Sockits", "sockit", 2],
  ] as const) {
    await expectSameScores(uri, [{ match, fuzziness }]);
    const wanted = await table.search({ text: { match, fuzziness }, k: 5000 });
    expect(await table.search({ text: { match: word, fuzziness: "auto" }, k: 5000 })).toEqual(wanted);
  }
});

it("takes a list of strings for one document", async () => {
  await expectSameScores(await indexed({}, false, "lines"), [...MATCHES, ...FUZZY, ...PHRASES], { column: "lines" });
});

it("gives a row the best score of several columns", async () => {
  const uri = await indexed();
  await pylance("index_text", uri, "title", {});
  const best = [1, 3].map((boost) => ({
    best: [
      { match: "file stream", column: "s" },
      { match: "file stream", column: "title", boost },
    ],
  }));
  const queries = [...best, { must: ["file", { match: "stream", column: "title" }] }];
  for (const filter of [undefined, "n < 2"]) await expectSameScores(uri, queries, { filter });
});

it.each([
  { base_tokenizer: "whitespace" },
  { base_tokenizer: "raw", max_token_length: null },
  { base_tokenizer: "ngram", with_position: false },
  { base_tokenizer: "ngram", with_position: false, min_ngram_length: 2, max_ngram_length: 4, prefix_only: true },
  { lower_case: false, stem: false, remove_stop_words: false, ascii_folding: false },
  { custom_stop_words: ["file"] },
])("tokenizes queries and unindexed rows as %j says", async (options) => {
  const whole = textRows(range(6, 10)).map(({ s }) => String(s));
  for (const column of ["s", "lines"]) {
    const uri = await indexed(options, false, column);
    const queries = [
      ...MATCHES,
      ...whole,
      ...whole.map((text) => text.replaceAll("\n", " ")),
      "Asyn",
      FUZZY[0],
      FUZZY[3],
    ];
    await expectSameScores(uri, [...queries, ...("with_position" in options ? [] : PHRASES)], { column });
    // None of these is null. Under "raw", pylance counts a null list as a document.
    const { version } = await (await openDataset(uri)).append(textRows(range(90, 971), -971));
    // The scores of pylance for lists change when it indexes them, and ours are those from afterwards.
    await pylance("optimize_indices", uri);
    await expectSameScores(uri, queries, { column, version, scannedRows: 90 });
  }
});

it.each([
  [{ language: "French" }, /"French"/],
  [{ base_tokenizer: "icu" }, /"icu"/],
])("refuses %j by name, and keeps the index through our changes", async (options, name) => {
  const uri = await indexed(options);
  const table = await openDataset(uri);
  await expectError(table.search({ text: "file" }), "UNSUPPORTED", name);
  const changed = await (await (await table.delete("id < 9")).append(textRows(range(9, 900)))).compact();
  expect(await changed.listIndices()).toMatchObject([
    { type: "text", usable: false, reason: expect.stringMatching(name) },
  ]);
  await expectError(changed.search({ text: "file" }), "UNSUPPORTED", name);
  await pylance("optimize_indices", uri);
  const [{ ids }] = await pylance<{ ids: number[] }[]>("search_text", uri, ["symbolic"], 5000);
  const wanted = await changed.toArray({ filter: "s LIKE '% symbolic %'", columns: ["id"] });
  expect(ids).toEqual(expect.arrayContaining(wanted.map(({ id }) => Number(id))));
  expect(await pylance("index_statistics", uri, "s_idx")).toMatchObject({ indexedRows: 900 });
});

it("refuses another language in an index that has no files yet", async () => {
  const table = await openDataset(await indexed({ language: "French", train: false }));
  await expectError(table.search({ text: "file" }), "UNSUPPORTED", /"French"/);
  expect(await table.listIndices()).toMatchObject([{ usable: false }]);
});

it("passes over an index in which each item of a list is a document", async () => {
  const uri = await indexed({ document_granularity: "list_element" }, false, "lines");
  const [table, search] = [await openDataset(uri), { text: "file", textColumns: ["lines"], k: 5000 }];
  expect(await table.listIndices()).toMatchObject([{ usable: false }]);
  expect(await table.search(search)).toEqual(await (await create()).search(search));
  const compacted = await (await table.delete("id < 9")).compact();
  expect(await compacted.listIndices()).toMatchObject([{ usable: false, reason: expect.stringContaining("items") }]);
  const both = await compacted.createIndex("lines", { type: "text" });
  expect(await both.explain(search)).toContain('"lines_idx" (text): 891 rows');
  expect(await both.search(search)).toEqual(await compacted.search(search));
});
