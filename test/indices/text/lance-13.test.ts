// Text indices pass both ways between lance-ts and the native engine of @lancedb/lancedb.
import { describe, expect, it } from "vitest";
import { openDataset, type TextQuery, writeDataset } from "../../../src/node.js";
import { addon, nativeOpen, runQuery } from "../../support/native.js";
import { scratch } from "../../support/scratch.js";
import { range } from "../../support/tables.js";

const newUri = scratch();
const WORDS = "red foxes jumping over the lazy dogs Größe university box".split(" ");
const rowsOf = (ids: number[]) =>
  ids.map((id) => ({
    id,
    s: range(2 + (id % 6), 1)
      .map((i) => WORDS[(id * i + (id >> i)) % 10])
      .join(" "),
  }));

const Query = addon.JsFullTextQuery;
const QUERIES: [TextQuery, unknown][] = [
  ["Fox größe", Query.matchQuery("Fox größe", "s", 1, 0, 50, "OR", 0)],
  [{ match: "red dog", operator: "and" }, Query.matchQuery("red dog", "s", 1, 0, 50, "AND", 0)],
  [{ match: "fox", fuzziness: 1 }, Query.matchQuery("fox", "s", 1, 1, 50, "OR", 0)],
  [{ phrase: "lazy dogs", slop: 1 }, Query.phraseQuery("lazy dogs", "s", 1)],
];

async function expectSameScores(uri: string) {
  const [table, native] = [await openDataset(uri), await nativeOpen(uri)];
  for (const [text, query] of QUERIES) {
    const search = native.query();
    search.fullTextSearch({ query });
    search.limit(1000);
    expect(await search.explainPlan(false)).toMatch(/ (Match|Phrase)Query/);
    expect(await search.explainPlan(false)).not.toContain("Flat");
    expect(await table.explain({ text })).toMatch(/\(text\).*\n {2}scan: 0 rows/);
    const theirs = (await runQuery(search)).flatMap((batch) => batch.toArray());
    expect(theirs.length).toBeGreaterThan(0);
    expect(new Map((await table.search({ text, k: 1000 })).map(({ id, _score }) => [id, _score]))).toEqual(
      new Map(theirs.map(({ id, _score }) => [id, expect.closeTo(_score, 5)])),
    );
  }
}

describe.each([false, true])("with stable row ids: %s", (stable) => {
  const create = () =>
    writeDataset(newUri(), rowsOf(range(600)), {
      schema: "id: int32, s: string",
      maxRowsPerFile: 200,
      properties: { enable_stable_row_ids: String(stable) },
    });

  it("it gives our scores from our index, also after it has extended it", async () => {
    const table = await (await create()).createIndex("s", { positions: true });
    await expectSameScores(table.uri);
    await (await table.delete("id % 4 = 0")).append(rowsOf(range(100, 600)));
    await (await nativeOpen(table.uri)).optimize();
    await expectSameScores(table.uri);
  });

  it("we give its scores from its index, also after our compaction", async () => {
    const { uri } = await create();
    await (await nativeOpen(uri)).createIndex(addon.Index.fts(true), "s");
    await expectSameScores(uri);
    await (await (await openDataset(uri)).delete("id % 4 = 0")).compact();
    await expectSameScores(uri);
  });
});
