// pylance searches, extends, merges and compacts the text indices that we build.
import { describe, expect, it } from "vitest";
import { openDataset, writeDataset } from "../../../src/node.js";
import { range } from "../../support/tables.js";
import { EVERY_KIND, FUZZY, indexFiles, MATCHES, PARAGRAPHS, PHRASES, textPeer, textRows } from "./support.js";

const { newUri, pylance, create, expectSameScores, expectCovering } = textPeer();

describe.each([false, true])("with stable row ids: %s", (stable) => {
  const indexed = async (rows?: number) => (await create(stable, rows)).createIndex("s", { positions: true });

  it("gives our scores for every kind of query", async () => {
    const { uri } = await indexed();
    await expectSameScores(uri, EVERY_KIND);
    await expectSameScores(uri, EVERY_KIND, { k: 5 });
    await expectSameScores(uri, EVERY_KIND, { filter: "n < 2" });
  });

  it.each([
    ["with rows", 900],
    ["on an empty table", 0],
  ])("extends, merges and compacts an index built %s", async (_, rows) => {
    const { uri } = await indexed(rows);
    await pylance("append", uri, textRows(range(300, 900)));
    if (rows > 0) await expectSameScores(uri, MATCHES, { scannedRows: 300 });
    await pylance("optimize_indices", uri, { num_indices_to_merge: 0 });
    await expectCovering(uri);
    await pylance(
      "append",
      uri,
      textRows(
        range(300, 100).map((id) => id + 2000),
        -2000,
      ),
    );
    await pylance("optimize_indices", uri, { num_indices_to_merge: 9 });
    expect(await pylance("index_statistics", uri, "s_idx")).toMatchObject({ segments: 1 });
    await expectCovering(uri);
    await pylance("delete", uri, "id % 4 = 0");
    await pylance("compact", uri, 5000);
    await expectCovering(uri);
  });

  it("compacts an index that is all ours", async () => {
    const { uri } = await (await indexed()).delete("id % 4 = 0");
    await pylance("compact", uri, 5000);
    await expectCovering(uri);
  });

  it("uses and extends the index after our updates and our compaction", async () => {
    const updated = await (await indexed()).update({ set: { s: "'a fresh socket'" }, where: "id % 9 = 0" });
    await expectSameScores(updated.uri, MATCHES, { scannedRows: 100 });
    await pylance("optimize_indices", updated.uri, { num_indices_to_merge: 0 });
    await (await (await openDataset(updated.uri)).delete("id % 4 = 0")).compact();
    await expectCovering(updated.uri);
  });

  it("searches and extends an index of rows that have no tokens", async () => {
    const { uri } = await indexed(3);
    expect(await pylance("search_text", uri, ["file"], 10)).toMatchObject([{ ids: [] }]);
    await pylance("append", uri, textRows(range(600, 3)));
    await pylance("optimize_indices", uri, { num_indices_to_merge: 9 });
    await expectCovering(uri);
  });
});

it("finds the best rows over several partitions", async () => {
  // A partition ends at 12 million words. Both have the same texts, but very different mean lengths.
  const filler = "q ".repeat(12_000);
  const rows = range(3000).map((id) => ({ id, s: id < 2048 && id % 2 ? filler : PARAGRAPHS[(id >> 1) % 900] }));
  const table = await writeDataset(newUri(), rows, { schema: "id: int64, s: string" });
  const { uri } = await table.createIndex("s", { positions: true });
  expect(indexFiles(uri, "_docs.lance")).toHaveLength(2);
  for (const k of [3, 40]) await expectSameScores(uri, EVERY_KIND, { k });
});

it.each(["simple", "whitespace", "raw", "ngram"] as const)("obeys the tokenizer %s, also on lists", async (base) => {
  const whole = textRows(range(9, 10)).map(({ s }) => String(s).replaceAll("\n", " "));
  for (const column of ["s", "lines"]) {
    const positions = base !== "ngram";
    const { uri } = await (await create()).createIndex(column, {
      positions,
      tokenizer: { base, maxTokenLength: null },
    });
    await expectSameScores(uri, [...MATCHES, ...whole, FUZZY[0], ...(positions ? PHRASES : [])], { column });
  }
});
