import { describe, expect, test } from "vitest";
import { sql } from "../../src/catalog/node.js";
import { collect, expectError } from "../support/scratch.js";
import { idRows, range } from "../support/tables.js";
import { catalogWith, cellsOf, PETS } from "./support.js";

const { catalog, run } = await catalogWith(PETS);
const list = (length: number, item: (i: number) => string) => range(length).map(item).join(", ");

test.each([
  ["SELECT 1 + 1, 'a' || 'b'", '[[2,"ab"]]'],
  ["select p.* from pets p where p.ID = 2", '[[2,"dog",20]]'],
  ["SELECT pets.id FROM lance.default.pets WHERE kind IS NULL", "[[4]]"],
  ["SELECT id FROM pets LIMIT 2 OFFSET 2", "[[3],[4]]"],
  ["SELECT id FROM pets LIMIT 0", "[]"],
  ["SELECT id FROM pets LIMIT ALL OFFSET 4", "[[5]]"],
  ["SELECT id FROM pets ORDER BY kg", "[[5],[4],[1],[3],[2]]"],
  ["SELECT id FROM pets ORDER BY kg DESC", "[[2],[3],[1],[4],[5]]"],
  ["SELECT id FROM pets ORDER BY kind NULLS LAST, id DESC LIMIT 3 OFFSET 1", "[[1],[5],[2]]"],
  ["SELECT id FROM pets ORDER BY kg DESC NULLS FIRST LIMIT 1", "[[5]]"],
  ["SELECT -id AS id FROM pets ORDER BY id LIMIT 1", "[[-5]]"],
  ["SELECT DISTINCT kind FROM pets ORDER BY 1 DESC", '[["dog"],["cat"],[null]]'],
  [
    "SELECT count(*), count(kg), count(DISTINCT kind), sum(id), avg(kg), min(kind), max(kg) FROM pets",
    '[[5,4,2,15,7.5,"cat",20]]',
  ],
  ["SELECT count(*), sum(id), collect_list(id) FROM pets WHERE false", "[[0,null,[]]]"],
  ["SELECT kind, count(*) FROM pets WHERE false GROUP BY kind", "[]"],
  ["SELECT kind, collect_list(id) FROM pets GROUP BY 1 ORDER BY max(id)", '[["cat",[1,3]],[null,[4]],["dog",[2,5]]]'],
  ["SELECT upper(kind) k, sum(kg) + 1 s FROM pets GROUP BY k HAVING s > 2 ORDER BY s DESC", '[["DOG",21],["CAT",10]]'],
  ["SELECT id % 2, count(1) FROM pets GROUP BY id % 2", "[[1,3],[0,2]]"],
  ["SELECT sum(x), avg(x) FROM VALUES (1.25), (2.5) AS v(x)", '[["375","1875000"]]'],
  ["SELECT max(n) FROM (SELECT count(*) n FROM pets GROUP BY kind) AS counts", "[[2]]"],
  ["SELECT s.a, count(*) FROM (SELECT named_struct('a', id > 2) s FROM pets) GROUP BY s.a", "[[false,2],[true,3]]"],
  ["VALUES (1, 'a'), (2.5, NULL)", '[["10","a"],["25",null]]'],
  ["SELECT _rowid FROM pets WHERE id = 3", "[[2]]"],
  ["SELECT count(*) FROM pets VERSION AS OF 1", "[[0]]"],
  ["SELECT count(*) FROM pets FOR SYSTEM_VERSION AS OF '2' p", "[[5]]"],
  ["SELECT count(*) FROM pets TIMESTAMP AS OF '2200-01-01'", "[[5]]"],
  ["-- first\n SELECT 1; /* second */ SELECT 2;;", "[[2]]"],
])("%s", async (text, rows) => expect(JSON.stringify(await run(text))).toBe(rows));

test("a column is named by its alias, its name or its text", async () => {
  const { schema } = await catalog.sql("SELECT id AS `a b`, p.kind, kg * 2 FROM pets p");
  expect(schema.names).toEqual(["a b", "kind", "kg * 2"]);
});

test("a repeated name gets a number, and its column keeps its type", async () => {
  const table = await catalog.sql("SELECT 1 a, 'x' a, 2 a_2, true a");
  expect(table.toArray().map((row) => row.toJSON())).toEqual([{ a: 1, a_3: "x", a_2: 2, a_4: true }]);
});

test("a tag names a version", async () => {
  await (await catalog.openTable("pets", { version: 1 })).tags.create("empty", 1);
  expect(await run("SELECT id FROM pets VERSION AS OF 'empty'")).toEqual([]);
});

test("camelCase, spaced and keyword names resolve in each kind of quotes, or raise", async () => {
  const { run } = await catalogWith("CREATE TABLE t AS SELECT 1 userId, 2 `first name`, 3 `order`");
  expect(await run('SELECT userid, `userId`, "userId", `first name`, "first name", `order`, t."order" FROM t')).toEqual(
    [[1, 1, 1, 2, 2, 3, 3]],
  );
  await expectError(run('SELECT * FROM t WHERE "frist name" = 2'), "SCHEMA_MISMATCH", /no column/);
  await expectError(run("SELECT first name FROM t"), "SCHEMA_MISMATCH", /no column "first"/);
});

test("sorting with a limit, and grouping, go across batches", async () => {
  catalog.createView("many", idRows(20_000));
  expect(await run("SELECT id FROM many ORDER BY id % 9000 DESC, id LIMIT 3")).toEqual([[8999], [17_999], [8998]]);
  expect(await run("SELECT count(*) FROM many GROUP BY id < 15000")).toEqual([[15_000], [5000]]);
});

describe("errors", () => {
  test.each([
    ["SELECT nope FROM pets", "SCHEMA_MISMATCH", /no column "nope"/],
    ["SELECT * FROM nope", "NO_SUCH_TABLE", /"nope"/],
    ["SELECT * FROM pets VERSION AS OF 9", "NOT_FOUND", /9/],
    ["SELECT id, count(*) FROM pets", "INVALID_INPUT", /must be in GROUP BY/],
    ["SELECT sum(kind) FROM pets", "INVALID_INPUT", /SUM cannot take/],
    ["SELECT max(min(id)) FROM pets", "INVALID_INPUT", /inside another/],
    ["SELECT id FROM pets ORDER BY 2", "INVALID_INPUT", /position 2/],
    ["SELECT DISTINCT kind FROM pets ORDER BY id", "INVALID_INPUT", /DISTINCT/],
    ["SELECT * FROM (SELECT 1 a, 2 a)", "INVALID_INPUT", /Two columns are named "a"/],
    ["SELECT a FROM VALUES (1, 2) v(a, a)", "INVALID_INPUT", /Two columns are named "a"/],
    ["SELECT id\nFROM pets\n  WHERE id >", "INVALID_INPUT", /line 3, column 13/],
    ["SELECT 1;\n SELEC 2", "INVALID_INPUT", /line 2, column 2/],
    ["SELECT 'open", "INVALID_INPUT", /line 1, column 8/],
    [" ; ", "INVALID_INPUT", /a statement/],
  ])("%s", (text, code, message) => expectError(run(text), code, message));

  test.each([
    "SELECT * FROM pets a JOIN pets b ON a.id = b.id",
    "SELECT * FROM pets LEFT JOIN pets USING (id)",
    "SELECT * FROM pets, pets",
    "SELECT * FROM pets LATERAL VIEW explode(array(1))",
    "SELECT 1 UNION ALL SELECT 2",
    "WITH a AS (SELECT 1) SELECT * FROM a",
    "SELECT * FROM pets WHERE id IN (SELECT 1)",
    "SELECT * FROM pets WHERE EXISTS (SELECT 1)",
    "SELECT (SELECT 1)",
    "SELECT sum(id) OVER () FROM pets",
    "SELECT kind FROM pets GROUP BY kind WITH ROLLUP",
    "SELECT kind FROM pets GROUP BY GROUPING SETS ((kind))",
    "SELECT kind FROM pets GROUP BY ALL",
    "SELECT * FROM range(3)",
    "MERGE INTO pets USING pets ON true WHEN MATCHED THEN DELETE",
    "CREATE INDEX i ON pets (id)",
    "CREATE TABLE t (a INT) USING parquet",
    "ALTER TABLE pets ALTER COLUMN id FIRST",
    "INSERT INTO pets PARTITION (id = 1) VALUES ('a', 1)",
  ])("%s is unsupported", (text) => expectError(run(text), "UNSUPPORTED", /not supported/));

  const nested = (depth: number, items: string) =>
    `${`SELECT ${items} FROM (`.repeat(depth)}SELECT 1 a${")".repeat(depth)}`;
  test.each([
    ["parentheses", `SELECT ${"(".repeat(50_000)}1`],
    ["queries in parentheses", "(".repeat(50_000)],
    ["queries in FROM", nested(5000, "a")],
    ["types", `CREATE TABLE t (a ${"ARRAY<".repeat(5000)}`],
    ["text", `SELECT 1${" ".repeat(5_000_000)}`],
    ["select lists", `SELECT ${list(5000, String)}`],
    ["sort keys", `SELECT 1 ORDER BY ${list(5000, String)}`],
    ["aggregates", `SELECT array(${list(4097, (i) => `sum(${i})`)})`],
    ["aliases", `SELECT array(${list(3000, String)}) a ORDER BY array(${list(3000, () => "a")})`],
    ["types that double at each level", nested(60, "named_struct('x', a, 'y', a) a")],
    [
      "views",
      `CREATE TEMP VIEW v1 AS ${nested(40, "a")}; SELECT a FROM (${nested(40, "a").replace("1 a", "a FROM v1")})`,
    ],
    ["a view of itself", "CREATE TEMP VIEW own AS SELECT * FROM own; SELECT * FROM own"],
  ])("there is a limit on %s", (_, text) => expectError(run(text), "LIMIT_EXCEEDED"));
});

describe("parameters", () => {
  const hostile = "x'); DROP TABLE pets; -- ? :a \\";
  test("are values, however they look", async () => {
    expect(await run("SELECT ?, '?', ? LIMIT ?", [hostile, null, 1])).toEqual([[hostile, "?", null]]);
    expect(await run("SELECT :a, ':a', :a", { a: hostile })).toEqual([[hostile, ":a", hostile]]);
    expect(
      await run(sql`SELECT id FROM ${sql.identifier("pets")} WHERE id IN (${[1, 3]}) OR kind = ${hostile}`),
    ).toEqual([[1], [3]]);
    await expectError(run(sql`SELECT * FROM ${sql.identifier("pets; DROP TABLE pets")}`), "NO_SUCH_TABLE");
    await expectError(run("DROP TABLE ?", ["pets"]), "INVALID_INPUT", /expected a name/);
    expect(await catalog.tableExists("pets")).toBe(true);
  });

  test("must match the text", async () => {
    await expectError(run("SELECT ?, ?", [1]), "INVALID_INPUT", /number 2/);
    await expectError(run("SELECT ?", [1, 2]), "INVALID_INPUT", /2 values/);
    await expectError(run("SELECT :toString", {}), "INVALID_INPUT", /:toString/);
  });
});

describe("views", () => {
  test("hide a table, are listed, and can be replaced and dropped", async () => {
    const { catalog, run } = await catalogWith(PETS);
    await run("CREATE TEMPORARY VIEW cats AS SELECT id FROM pets WHERE kind = 'cat'");
    expect(await run("SELECT * FROM CATS")).toEqual([[1], [3]]);
    expect(await run("SHOW TABLES")).toEqual([
      ["", "pets", false],
      ["", "cats", true],
    ]);
    await expectError(run("CREATE TEMP VIEW cats AS SELECT 1"), "TABLE_ALREADY_EXISTS");
    expect(await run("CREATE OR REPLACE TEMP VIEW cats AS SELECT 7; SELECT * FROM cats")).toEqual([[7]]);
    await expectError(run("DROP VIEW cats; DROP VIEW IF EXISTS cats; DROP VIEW cats"), "NOT_FOUND");
    catalog.createView("pets", [], { schema: "a: int8" });
    expect(await run("DESCRIBE pets")).toEqual([["a", "tinyint", null]]);
    await expectError(run("DELETE FROM pets"), "INVALID_INPUT", /temporary view/);
    expect([catalog.dropView("pets"), catalog.dropView("pets")]).toEqual([true, false]);
  });

  test("over a stream are read once, and no further than needed", async () => {
    let isClosed = false;
    function* endless() {
      try {
        for (let id = 0; ; id++) yield { id };
      } finally {
        isClosed = true;
      }
    }
    catalog.createView("once", endless());
    expect(await run("SELECT * FROM once LIMIT 1")).toEqual([[0]]);
    expect(isClosed).toBe(true);
    await expectError(run("SELECT * FROM once"), "INVALID_INPUT", /already read/);
    catalog.createView("again", endless);
    expect(await run("SELECT * FROM again LIMIT 1; SELECT * FROM again LIMIT 1")).toEqual([[0]]);
  });
});

test("stream gives a result for each statement, and one that is read too late fails", async () => {
  const results = [];
  for await (const { batches } of catalog.stream("SELECT 1; SELECT 2")) results.push(cellsOf(await collect(batches)));
  expect(results).toEqual([[[1]], [[2]]]);
  catalog.createView("long", () => idRows(9000).values());
  const [late] = await collect(catalog.stream("SELECT * FROM long"));
  await expectError(collect(late.batches), "INVALID_INPUT", /before going on/);
});
