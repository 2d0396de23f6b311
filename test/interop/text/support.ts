// Tables of English text that both engines search.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { openDataset, type TextQuery, writeDataset } from "../../../src/node.js";
import { filesUnder, scratch } from "../../support/scratch.js";
import { range } from "../../support/tables.js";
import { startPeer } from "../peer.js";

/** The comments in the type declarations of Node.js, a paragraph each. */
export const PARAGRAPHS = ["fs", "stream", "http", "net", "buffer"]
  .flatMap((name) =>
    readFileSync(new URL(`../../../node_modules/@types/node/${name}.d.ts`, import.meta.url), "utf8")
      .replace(/```.*?```/gs, "")
      .match(/(^ *\* [^@\n].*\n)+/gm),
  )
  .map((lines) =>
    String(lines)
      .replace(/^ *\* /gm, "")
      .trim(),
  );

const SCHEMA = "id: int64, n: int64, s: string, title: string, lines: list<string>";

export const textRows = (ids: number[], shift = 0) =>
  ids.map((id) => {
    const text = PARAGRAPHS[(id + shift) % PARAGRAPHS.length];
    const title = PARAGRAPHS[(7 * id + shift) % PARAGRAPHS.length].split(" ").slice(0, 6).join(" ");
    const odd = id % 97 < 3;
    return {
      id,
      n: id % 5,
      s: odd ? [null, "", "of the"][id % 97] : text,
      title,
      lines: odd ? [null, [], ["", null, title, null]][id % 97] : text.split("\n"),
    };
  });

export const MATCHES: TextQuery[] = [
  "file",
  "Reading the contents of a directory asynchronously",
  "file file descriptor",
  "file zzzqqq",
  "of the",
  { match: "file descriptor", operator: "and" },
  { match: "file zzzqqq", operator: "and" },
  { match: "callback exception", boost: 2.5 },
];
export const FUZZY: TextQuery[] = [
  { match: "fole", fuzziness: 1 },
  { match: "flie Strem", fuzziness: 2 },
  { match: "file fill", fuzziness: 1 },
  { match: "fs.reed, fd", fuzziness: 1 },
  { match: "reed", fuzziness: 2, prefixLength: 2 },
  { match: "reed fole", fuzziness: 2, maxExpansions: 3 },
  { match: "fole reed", fuzziness: 1, maxExpansions: 4 },
  { match: "fole descriptr", fuzziness: 1, operator: "and" },
  { match: "fole zzzqqq", fuzziness: 1, operator: "and" },
];
/** With slop, pylance can miss rows for a phrase of more than two words. */
export const PHRASES: TextQuery[] = [
  { phrase: "file descriptor" },
  { phrase: "descriptor file" },
  { phrase: "contents of the file" },
  { phrase: "the completion callback" },
  { phrase: "file" },
  { phrase: "file file", slop: 6 },
  { phrase: "read file", slop: 3 },
];
export const COMPOUND: TextQuery[] = [
  { must: ["file", "path"], should: ["directory"], mustNot: ["symbolic"] },
  { should: ["socket", { match: "file mode", operator: "and" }], mustNot: ["callback"] },
  { must: [{ should: ["read", "write"] }, { match: "fole", fuzziness: 1 }] },
  { positive: "file path", negative: "directory" },
  { positive: "file", negative: "descriptor", negativeBoost: 3 },
];
export const EVERY_KIND = [...MATCHES, ...FUZZY, ...PHRASES, ...COMPOUND];

interface Hits {
  ids: number[];
  scores: number[];
  plan: string;
}

interface Comparison {
  column?: string;
  filter?: string;
  k?: number;
  scannedRows?: number;
  /** The version that we search, while pylance searches the newest. */
  version?: number;
}

export const indexFiles = (uri: string, ending: string) =>
  filesUnder(uri).filter((path) => path.startsWith("_indices") && path.endsWith(ending));

export function textPeer() {
  const [newUri, pylance] = [scratch(), startPeer()];

  const create = (stable = false, rows = 900) =>
    writeDataset(newUri(), textRows(range(rows)), {
      schema: SCHEMA,
      maxRowsPerFile: 300,
      properties: { enable_stable_row_ids: String(stable) },
    });

  /** Both engines use the index, and give the same scores, to the same rows unless `k` cuts through a tie. */
  async function expectSameScores(uri: string, queries: TextQuery[], options: Comparison = {}) {
    const { column = "s", filter, k = 5000, scannedRows = 0, version } = options;
    const table = await openDataset(uri, { version });
    const placed = queries.map((query) =>
      column === "s" ? query : { ...(typeof query === "string" ? { match: query } : query), column },
    );
    const theirs = await pylance<Hits[]>("search_text", uri, placed, k, filter);
    const differences: string[] = [];
    for (const [i, text] of placed.entries()) {
      const [{ ids, scores, plan }, search] = [theirs[i], { text, textColumns: [column], filter, k }];
      expect(plan).toMatch(/(?<!Flat)(MatchQuery|PhraseQuery)|Compound/);
      if (scannedRows === 0 || version) expect(plan).not.toContain("Flat");
      expect(await table.explain(search)).toMatch(new RegExp(`\\(text\\): \\d+ rows\n  scan: ${scannedRows} rows`));
      const ours = await table.search({ ...search, columns: ["id"] });
      const byId = new Map(ours.map((row) => [Number(row.id), row._score]));
      // Above 10, a float32 has too few digits for the fixed bound.
      const isNear = (own: unknown, score: number) => Math.abs(Number(own) - score) <= Math.max(1e-5, 1e-6 * score);
      const tiesAtCut = (score: number) => ids.length === k && isNear(scores[k - 1], score);
      const wrong = scores.findIndex(
        (score, rank) =>
          !isNear(ours[rank]?._score, score) || !(isNear(byId.get(ids[rank]), score) || tiesAtCut(score)),
      );
      if (ours.length !== ids.length || wrong >= 0)
        differences.push(
          `${JSON.stringify(text).slice(0, 60)}: ${ours.length} rows for ${ids.length}; row ${ids[wrong]} has ${byId.get(ids[wrong])} for ${scores[wrong]}`,
        );
    }
    expect.soft(differences).toEqual([]);
    expect(theirs.filter(({ ids }) => ids.length > 0).length).toBeGreaterThanOrEqual(queries.length / 5);
  }

  /** Both engines count every row as indexed, and the index finds the rows that a scan finds. */
  async function expectCovering(uri: string) {
    const table = await openDataset(uri);
    const counts = { indexedRows: await table.countRows(), unindexedRows: 0 };
    expect(await table.listIndices()).toMatchObject([{ type: "text", usable: true, ...counts }]);
    expect(await pylance("index_statistics", uri, "s_idx")).toMatchObject(counts);
    const found = async (useIndex: boolean) =>
      (await table.search({ text: "file socket", k: 5000, columns: ["id"], useIndex })).map(({ id }) => id).sort();
    expect(await found(true)).toEqual(await found(false));
    await expectSameScores(uri, [MATCHES[1], MATCHES[5], FUZZY[0], PHRASES[0], COMPOUND[0]]);
  }

  return { newUri, pylance, create, expectSameScores, expectCovering };
}
