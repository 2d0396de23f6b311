import { describe, expect, it } from "vitest";
import { openDataset, sql, writeDataset } from "../../../src/node.js";
import { payload } from "../../support/blobs.js";
import { expectError } from "../../support/scratch.js";
import { bytesIn, watched } from "../../support/stores.js";
import { inMemory, range } from "../../support/tables.js";

describe("a filtered scan", () => {
  it.each(["LEGACY", "2.0", "2.1", "2.2"])(
    "fetches other columns only for matching rows in %s",
    async (fileFormatVersion) => {
      const { store, callsOf } = watched();
      const rows = range(2000).map((id) => ({ id, body: payload(2000, id) }));
      await writeDataset("t", rows, { store, fileFormatVersion });
      const calls = await callsOf(async () => {
        const table = await openDataset("t", { store });
        expect(await table.toArray({ filter: "id IN (3, 1500)" })).toEqual([rows[3], rows[1500]]);
      });
      // The table has 4 MB. Most of what is fetched is the end of its file, which holds the metadata.
      expect(bytesIn(calls)).toBeLessThan(320_000);
    },
  );

  it("counts offset and limit among the matching live rows", async () => {
    const table = await (
      await inMemory(
        range(30).map((id) => ({ id, s: `s${id}` })),
        { maxRowsPerFile: 7 },
      )
    ).delete("id = 6");
    expect(await table.toArray({ filter: "id % 3 = 0", columns: ["s"], offset: 1, limit: 3 })).toEqual([
      { s: "s3" },
      { s: "s9" },
      { s: "s12" },
    ]);
    expect((await table.toArrow({ filter: "NULL" })).schema.names).toEqual(["id", "s"]);
    expect(await table.countRows(sql`_rowaddr = ${2n ** 32n}`)).toBe(1);
  });

  it.each([
    ["n <> 0 AND 10 / n = 2", 1],
    ["CASE WHEN n = 0 THEN false ELSE 10 / n = 2 END", 1],
    ["NOT (n = 5)", 2],
    ["n = 1e18d", 1],
    ["n IN (1e18d, 5.0, 5.5)", 2],
    ["n < 1000000000000000001", 3],
    ["n > 4.5", 2],
    ["x IN (1000000000000000000)", 1],
    ["x IN (1000000000000000001)", 0],
    ["price > '1.495'", 1],
    ["price = 1.5 AND half = 0.1", 1],
    ["half IN (0.1)", 1],
    ["array_contains(v, 0.1)", 1],
    ["b.size > 2", 1],
    ["b IS NULL", 3],
    ["m['k'] = 1 AND m.k = 1", 1],
  ])("counts %s", async (filter, count) => {
    const first = { n: 0, x: 1e18, price: "1.50", half: 0.1, v: [0.1, 1], b: payload(3), m: new Map([["k", 1]]) };
    const schema =
      "n: int64, x: float64, price: decimal(5, 2), half: float16, v: vector<float16, 2>, b: blob, m: map<string, int32>";
    const table = await inMemory([first, { n: 5 }, { n: 10n ** 18n }, {}], { schema });
    expect(await table.countRows(filter)).toBe(count);
  });
});

describe("nearest", () => {
  const schema = "id: int32, v: vector<float32, 2>";
  const rows = [[0, 0], [3, 4], null, [Number.NaN, 0], [1, 0], [0, 1]].map((v, id) => ({ id, v }));
  const found = async (options: object) =>
    (await (await inMemory(rows, { schema, maxRowsPerFile: 2 })).nearest({ vector: [0, 0], ...options }))
      .toArray()
      .map((row) => [row.id, row._distance]);

  it("leaves out rows without a distance, and gives ties to the earlier row", async () => {
    expect(await found({})).toEqual([
      [0, 0],
      [4, 1],
      [5, 1],
      [1, 25],
    ]);
    expect(await found({ k: 1, filter: "id > 0" })).toEqual([[4, 1]]);
    expect((await found({ vector: [2, 0], metric: "cosine" })).map(([id]) => id)).toEqual([4, 1, 5]);
    expect(await found({ filter: "false" })).toEqual([]);
  });

  it("finds a vector of half floats at distance 0 from what was written", async () => {
    const table = await inMemory([{ v: [0.1, 0.7] }], { schema: "v: vector<float16, 2>" });
    expect((await table.nearest({ vector: [0.1, 0.7] })).get(0)?._distance).toBe(0);
  });

  it.each([
    [{ vector: [1] }, /1 elements/],
    [{ vector: [1, Number.NaN] }, /finite/],
    [{ vector: [1, 1e300] }, /beyond the range/],
    [{ column: "id" }, /not a vector/],
    [{ metric: "cosine" }, /zero vector/],
    [{ k: 0 }, /option k/],
  ])("refuses %j", (options, message) => expectError(found(options), "INVALID_INPUT", message));
});
