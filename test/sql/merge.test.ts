import { describe, expect, test } from "vitest";
import { expectError } from "../support/scratch.js";
import { catalogWith } from "./support.js";

const SETUP = `
  CREATE TABLE stock (id INT NOT NULL, name STRING, n INT);
  INSERT INTO stock VALUES (1, 'bolt', 10), (2, 'nut', 20), (3, 'rivet', 30);
  CREATE TEMP VIEW news AS SELECT * FROM VALUES (2L, 'NUT', 5), (3L, 'RIVET', -30), (4L, 'pin', 40) AS v(id, name, n)`;
const INTO = "MERGE INTO stock t USING news s ON t.id = s.id";
const ALL = "SELECT * FROM stock ORDER BY id, name";
const shown = (rows: unknown[][]) => rows.map((row) => row.map(String).join(" ")).join(", ");

describe("MERGE INTO", () => {
  test.each([
    [
      `${INTO} WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *`,
      3,
      "1 bolt 10, 2 NUT 5, 3 RIVET -30, 4 pin 40",
    ],
    [
      `${INTO} WHEN MATCHED AND t.n + s.n = 0 THEN DELETE WHEN MATCHED THEN UPDATE SET t.n = t.n + s.n`,
      2,
      "1 bolt 10, 2 nut 25",
    ],
    [
      `${INTO} WHEN NOT MATCHED BY TARGET AND n > 99 THEN INSERT * WHEN NOT MATCHED THEN INSERT (n, id) VALUES (-n, id * 2)`,
      1,
      "1 bolt 10, 2 nut 20, 3 rivet 30, 8 null -40",
    ],
    [`${INTO} WHEN NOT MATCHED BY SOURCE THEN DELETE`, 1, "2 nut 20, 3 rivet 30"],
    [
      `${INTO} WHEN NOT MATCHED BY SOURCE AND n = 10 THEN UPDATE SET name = upper(name)`,
      1,
      "1 BOLT 10, 2 nut 20, 3 rivet 30",
    ],
    [
      "MERGE INTO stock USING news ON lower(news.name) = stock.name AND stock.id = news.id WHEN MATCHED THEN DELETE",
      2,
      "1 bolt 10",
    ],
    [
      "MERGE INTO stock USING (SELECT id + 1 AS next, n AS m FROM stock) ON id = next WHEN MATCHED THEN UPDATE SET n = m",
      2,
      "1 bolt 10, 2 nut 10, 3 rivet 20",
    ],
    // Keys that an INT cannot hold match nothing.
    [
      "MERGE INTO stock USING VALUES (1.0), (2.5), (4294967299), (NULL) s(k) ON id = k WHEN MATCHED THEN DELETE",
      1,
      "2 nut 20, 3 rivet 30",
    ],
    // Repeated keys are fine unless they would change one row twice.
    [
      "MERGE INTO stock USING VALUES (1, 'x'), (1, 'y'), (7, 'a'), (7, 'b') s(k, v) ON id = k WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN INSERT (id, name) VALUES (k, v)",
      3,
      "2 nut 20, 3 rivet 30, 7 a null, 7 b null",
    ],
    [
      "MERGE INTO stock t USING (SELECT * FROM news WHERE n > 99) s ON t.id = s.id WHEN NOT MATCHED BY SOURCE AND n < 30 THEN DELETE",
      2,
      "3 rivet 30",
    ],
  ])("%s", async (statement, count, expected) => {
    const { run } = await catalogWith(SETUP);
    expect(await run(statement)).toEqual([[3, count]]);
    expect(shown(await run(ALL))).toBe(expected);
  });

  test.each([
    [
      "MERGE INTO stock USING VALUES (1), (9), (1) s(k) ON id = k WHEN MATCHED THEN UPDATE SET n = 0",
      "INVALID_INPUT",
      /Rows 0 and 2 of the source/,
    ],
    [`${INTO} WHEN MATCHED THEN UPDATE SET n = n + 1`, "INVALID_INPUT", /Both the table and the source have "n"/],
    [`${INTO} WHEN MATCHED THEN UPDATE SET s.n = 1`, "SCHEMA_MISMATCH", /no column "s.n"/],
    [`${INTO} WHEN MATCHED THEN UPDATE SET n = s.n / 2`, "INVALID_INPUT", /Write round\(s\.n \/ 2, 0\)/],
    [`${INTO} WHEN MATCHED THEN DELETE WHEN MATCHED THEN UPDATE SET *`, "INVALID_INPUT", /no row is left/],
    [`${INTO} WHEN NOT MATCHED THEN INSERT (name) VALUES (s.name)`, "INVALID_INPUT", /"id"/],
    [`${INTO} WHEN NOT MATCHED THEN INSERT (id) VALUES (t.id)`, "SCHEMA_MISMATCH", /no column "t.id"/],
    [`${INTO} WHEN NOT MATCHED THEN INSERT (id, n) VALUES (1)`, "INVALID_INPUT", /expected ","/],
    [`${INTO} WHEN MATCHED AND t.name = "name" THEN DELETE`, "INVALID_INPUT", /"name"/],
    [
      "MERGE INTO stock USING VALUES (1) s(id) ON stock.id = s.id WHEN MATCHED THEN UPDATE SET *",
      "SCHEMA_MISMATCH",
      /"name", which \* needs/,
    ],
    [`${INTO} AND t.n > 0 WHEN MATCHED THEN DELETE`, "UNSUPPORTED", /equal keys/],
    [`${INTO} OR t.n = s.n WHEN MATCHED THEN DELETE`, "UNSUPPORTED", /equal keys/],
  ] as const)("refuses %s", async (statement, code, message) => {
    const { run } = await catalogWith(SETUP);
    await expectError(run(statement), code, message);
    expect(shown(await run(ALL))).toBe("1 bolt 10, 2 nut 20, 3 rivet 30");
  });

  test("keeps vectors, blobs and the other fields of a struct", async () => {
    const { run } = await catalogWith(`
      CREATE TABLE docs (id INT, v ARRAY<FLOAT>, body BINARY, at STRUCT<city: STRING, zip: INT>)
        TBLPROPERTIES ('v.arrow.fixed-size-list.size' = '2', 'body.lance.encoding' = 'blob');
      INSERT INTO docs VALUES (1, array(1, 2), X'01', named_struct('city', 'Bonn', 'zip', 1));
      CREATE TABLE more AS SELECT id + 1 AS id, v, body, at FROM docs`);
    await run("MERGE INTO docs USING more ON docs.id = more.id WHEN NOT MATCHED THEN INSERT *");
    await run("MERGE INTO docs USING VALUES (2) s(k) ON id = k WHEN MATCHED THEN UPDATE SET at.zip = at.zip + k");
    expect(await run("SELECT * FROM docs ORDER BY id")).toEqual([
      [1, [1, 2], "01", { city: "Bonn", zip: 1 }],
      [2, [1, 2], "01", { city: "Bonn", zip: 3 }],
    ]);
  });

  test("cannot store a reference to a file where paths are not allowed", async () => {
    const setup = "CREATE TABLE b (id INT, body BINARY) TBLPROPERTIES ('body.lance.encoding' = 'blob')";
    const { run } = await catalogWith(setup, { allowPaths: false });
    const insertion = "INSERT (id, body) VALUES (k, named_struct('uri', 'other.bin'))";
    await expect(
      run(`MERGE INTO b USING VALUES (1) s(k) ON id = k WHEN NOT MATCHED THEN ${insertion}`),
    ).rejects.toThrow(/not a reference/);
  });

  test("counts each of several merges that run at once", async () => {
    const { run } = await catalogWith(SETUP);
    const upsert = `${INTO} WHEN MATCHED THEN UPDATE SET n = t.n + 1 WHEN NOT MATCHED THEN INSERT *`;
    await Promise.all([1, 2, 3, 4].map(() => run(upsert)));
    expect(shown(await run(ALL))).toBe("1 bolt 10, 2 nut 24, 3 rivet 34, 4 pin 43");
  });
});
