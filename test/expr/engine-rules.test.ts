// Answers that come from Spark and pylance. test/interop/expressions/ compares many more with the engines themselves.
import { describe, expect, it } from "vitest";
import { connect } from "../../src/catalog/node.js";
import { MemoryStore, sql, writeDataset } from "../../src/node.js";
import { runner } from "../sql/support.js";
import { expectError } from "../support/scratch.js";
import { evaluate, typeOf } from "./support.js";

it.each([
  ["concat('at ', TIMESTAMP '2024-03-10 00:00:00')", "at 2024-03-10 00:00:00", "string"],
  ["round(1.005D, 2)", 1.01, "float64"],
  ["to_date('2024-01-15T23:30:00-05:00')", "2024-01-15", "date"],
  ["TRY_CAST('2024-1-5' AS DATE)", "2024-01-05", "date"],
  ["DATE '2024-02-28' + INTERVAL 1 DAY", "2024-02-29", "date"],
  ["DATE '2024-01-31' + INTERVAL 1 YEAR 1 MONTH", "2025-02-28", "date"],
  ["floor(2.5D)", 2n, "int64"],
  ["EXTRACT(SECOND FROM TIMESTAMP '2024-01-01 00:00:01.5')", "1.500000", "decimal(8, 6)"],
  ["array_contains(array('c', NULL), 'b')", null, "bool"],
  ["isnan(NULL)", false, "bool"],
  ["1Y + 1Y", 2, "int8"],
  ["7 > '06'", true, "bool"],
  ["CAST(TIMESTAMP '1970-01-01 00:01:00' AS BIGINT)", 60n, "int64"],
  [
    "date_format(to_timestamp('5/1/24 1:05 PM', 'd/M/yy h:mm a'), 'EEE, dd MMM yyyy HH:mm')",
    "Fri, 05 Jan 2024 13:05",
    "string",
  ],
  ["CAST(from_utc_timestamp('2024-07-01 12:00:00', 'Europe/Berlin') AS STRING)", "2024-07-01 14:00:00", "string"],
  ["regexp_extract('a-12', r'(\\w)-(\\d+)', 2)", "12", "string"],
  ["'É' RLIKE '(?i)é'", false, "bool"],
  ["split('a,b,,', ',')", ["a", "b", "", ""], "list<string>"],
  [`get_json_object('{"a":[{"n":9007199254740993}]}', '$.a[0].n')`, "9007199254740993", "string"],
  ["to_json(named_struct('a', array(1, NULL), 'b', NULL))", '{"a":[1,null]}', "string"],
])("a statement makes %s into %o", (text, value, type) => {
  expect([evaluate(text, "spark"), typeOf(text, "spark")]).toEqual([value, type]);
});

it.each([
  ["'É' ~* '^é$'", true],
  ["'日本' ~ '^\\w+$'", true],
  ["regexp_match('foobar', '(o+)(x)?(b)')", ["oo", "b"]],
  ["NOT regexp_match('a', 'b')", true],
  ["regexp_replace('foo', 'o*', '-', 'g')", "-f-"],
  [`json_get_int('{"a":9007199254740993}', 'a')`, 9_007_199_254_740_993n],
  [`json_extract('{"__proto__":{"2":1.0,"1":2}}', '$.__proto__')`, '{"2":1.0,"1":2}'],
  ["to_unixtime(to_timestamp_millis(1700000000123))", 1_700_000_000n],
  ["array_to_string([1, NULL, 3], ',', '*')", "1,*,3"],
  ["[empty([]), list_has([1], 1)]", [true, true]],
])("a filter makes %s into %o", (text, value) => expect(evaluate(text)).toEqual(value));

it.each([
  ["'a' RLIKE 'a++'", "UNSUPPORTED", /"\+\+" is not supported/],
  ["'a' RLIKE 'a(?i)b'", "UNSUPPORTED", /\(\?i\)/],
  ["'a' RLIKE '[a-z&&[^b]]'", "UNSUPPORTED", /&&/],
  ["'a' RLIKE '(a'", "INVALID_INPUT", /not a regular expression: unterminated group/],
  ["'a' RLIKE '[a'", "INVALID_INPUT", /not a regular expression/],
  ["regexp_replace(repeat('a', 9000), '', repeat('b', 9000))", "LIMIT_EXCEEDED", /characters/],
  ["date_format(DATE '2024-01-01', 'YYYY')", "UNSUPPORTED", /"YYYY"/],
  ["to_date('31/02/2024', 'dd/MM/yyyy')", "INVALID_INPUT", /does not fit the pattern/],
  ["from_utc_timestamp(now(), 'Mars/Olympus')", "INVALID_INPUT", /not a time zone/],
  ["get_json_object('{}', '$..a')", "UNSUPPORTED", /JSON path/],
  ["md5('a')", "UNSUPPORTED", /md5 is not supported here$/],
  ["lenght('a')", "UNSUPPORTED", /Did you mean "length"/],
] as const)("refuses %s", (text, code, message) => expectError(() => evaluate(text, "spark"), code, message));

describe("a column in New York", () => {
  const rows = ["2024-01-01T03:00:00Z", "2024-01-01T10:00:00Z", "2024-07-01T09:00:00Z"].map((at, id) => ({ id, at }));
  const schema = "id: int32, at: timestamp(us, America/New_York)";

  it.each([false, true])("is filtered by its own clocks, with an index: %s", async (isIndexed) => {
    let table = await writeDataset("t", rows, { schema, store: new MemoryStore() });
    if (isIndexed) table = await table.createIndex("at");
    const ids = async (filter: Parameters<typeof table.countRows>[0]) =>
      (await table.toArray({ filter })).map(({ id }) => id);
    expect(await ids("date_part('hour', at) = 5")).toEqual([1, 2]);
    expect(await ids("at > timestamp '2024-01-01 00:00:00'")).toEqual([1, 2]);
    expect(await ids("at < '2024-01-01'")).toEqual([0]);
    expect(await ids("CAST(at AS DATE) = date '2023-12-31'")).toEqual([0]);
    expect(await ids("at IN ('2024-01-01T03:00:00Z', '2024-07-01 05:00:00')")).toEqual([0, 2]);
    expect(await ids(sql`at = ${new Date(rows[0].at)}`)).toEqual([0]);
    table = await table.update({ set: { at: "timestamp '2024-02-02 12:00:00'" }, where: "id = 0" });
    expect(await ids("at = '2024-02-02T17:00:00Z'")).toEqual([0]);
  });

  it("is in UTC for statements", async () => {
    const catalog = await connect("db", { store: new MemoryStore() });
    await (await catalog.createTable("t", rows, { schema })).createIndex("at");
    const run = runner(catalog);
    await run(
      "INSERT INTO t VALUES (3, '2024-02-02 12:00:00'); UPDATE t SET at = TIMESTAMP_NTZ '2024-01-01 07:00:00' WHERE id = 1",
    );
    expect(await run("SELECT hour(at) FROM t WHERE at > '2024-01-01 02:00:00' ORDER BY id")).toEqual([
      [3],
      [7],
      [9],
      [12],
    ]);
  });
});

it("gives a quotient of sums the digits that Spark gives", async () => {
  const run = runner(await connect("db", { store: new MemoryStore() }));
  const from = "FROM VALUES (CAST(34.29 AS DECIMAL(10, 2)), 7) v(price, n)";
  expect(await run(`SELECT CAST(sum(price) / sum(n) / 1000 AS STRING) ${from}`)).toEqual([["0.00489857142857142857"]]);
});
