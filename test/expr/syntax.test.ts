import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/base/limits.js";
import { sql } from "../../src/index.js";
import { expectError } from "../support/scratch.js";
import { inMemory, range } from "../support/tables.js";
import { evaluate } from "./support.js";

describe("a syntax error", () => {
  it.each([
    ["1 +", /line 1, column 4: expected a value.*found the end/],
    ["1 = 1\n  AND 'open", /line 2, column 7: this quote is not closed/],
    ["(1\n", /line 2, column 1: expected "\)"/],
    ["1 2", /line 1, column 3: expected the end, but found "2"/],
    ["true; DROP TABLE t", /column 5: expected the end/],
    ["1 /* open", /column 3: this comment is not closed/],
    ["1 # 2", /column 3: the character "#"/],
    ["CAST(1 AS NUMBER)", /column 11: expected a type/],
    ["1 = ?", /column 5: no value is given/],
    ["", /line 1, column 1/],
  ])("in %j names its place", (text, message) => expectError(() => evaluate(text), "INVALID_INPUT", message));
});

describe("names", () => {
  const table = inMemory([{ userId: 1, "first name": 2, from: 3, date: 4, a: 5, A: 6, Point: { X: 7 } }]);

  it.each([
    "userId = 1",
    "USERID = 1",
    '"userId" = 1',
    "`first name` = 2",
    '"first name" = 2',
    "`from` = 3",
    '"from" = 3',
    "date = 4",
    "a = 5 AND A = 6",
    "point.x = 7",
    "`Point`['X'] = 7",
  ])("resolve in %s", async (filter) => expect(await (await table).countRows(filter)).toBe(1));

  it.each([
    ["userid2 = 1", "SCHEMA_MISMATCH", /no column "userid2".*userId/],
    ['a = "five"', "SCHEMA_MISMATCH", /single quotes/],
    ["false AND missing", "SCHEMA_MISMATCH", /no column "missing"/],
    ["point.y = 1", "SCHEMA_MISMATCH", /no field "y"/],
    ["from = 3", "INVALID_INPUT", /backticks/],
    ["a + 1", "INVALID_INPUT", /must be true or false/],
    ["a IN (SELECT 1)", "UNSUPPORTED", /subqueries/],
  ])("raise in %s", async (filter, code, message) => expectError((await table).countRows(filter), code, message));
});

describe("the sql tag", () => {
  it.each(["x' OR '1'='1", "\\", "?", "-- /*", '"a"'])("binds %j as text", (text) => {
    expect([evaluate(sql`${text}`), evaluate(sql`${text}`, "spark")]).toEqual([text, text]);
  });

  it("binds values of every kind", () => {
    for (const value of [
      null,
      true,
      1.5,
      2n ** 63n - 1n,
      Uint8Array.of(1),
      ["a", null],
      { a: "b" },
      new Map([["k", "v"]]),
    ]) {
      expect(evaluate(sql`${value}`)).toEqual(value);
    }
    expect(evaluate(sql`${new Date(0)} = date '1970-01-01'`)).toBe(true);
    expect(evaluate(sql`${Float32Array.of(1, 2)}[2]`)).toBe(2);
  });

  it("takes lists for IN, names, and other SQL", async () => {
    const table = await inMemory(range(10).map((id) => ({ "a b": id })));
    const name = sql.identifier("a b");
    expect(await table.countRows(sql`${name} IN (${range(50_000, 4)}) AND ${sql`${name} < ${7}`}`)).toBe(3);
    expect(await table.countRows(sql`${name} IN (${Int32Array.of(1, 2)})`)).toBe(2);
    expect(await table.countRows(sql`${name} NOT IN (${[]})`)).toBe(10);
    await expectError(table.countRows(sql`${sql.identifier("a b` OR `a b")} = 1`), "SCHEMA_MISMATCH");
  });

  it("refuses misuse", async () => {
    await expectError(() => evaluate(sql`'${"a"}'`), "INVALID_INPUT", /no quotes around a bound value/);
    await expectError(() => evaluate(sql`1 -- ${"a"}`), "INVALID_INPUT", /comment/);
    await expectError(() => evaluate(sql`${undefined}`), "INVALID_INPUT", /undefined/);
    await expectError(() => evaluate(sql`${() => 1}`), "INVALID_INPUT", /bound value/);
    await expectError(() => evaluate(sql`${new Date(Number.NaN)}`), "INVALID_INPUT", /bound value/);
    await expectError(() => Reflect.apply(sql, undefined, ["1"]), "INVALID_INPUT", /is a tag/);
  });
});

describe("limits", () => {
  const many = 20_000;
  it.each(
    Object.entries({
      length: " ".repeat(LIMITS.sqlLength + 1),
      parentheses: "(".repeat(many),
      negations: "NOT ".repeat(many),
      signs: "- ".repeat(many),
      calls: "abs(".repeat(many),
      lists: "[".repeat(many),
      sums: `${"1 + ".repeat(many)}1`,
      "sums of sums": `${"(".repeat(50)}1${`${" + 1".repeat(200)})`.repeat(50)}`,
      types: `1::${"ARRAY<".repeat(many)}`,
      "made text": "repeat('ab', 1000000000)",
    }),
  )("refuse too much of %s", (_, text) => expectError(() => evaluate(text), "LIMIT_EXCEEDED"));

  it("allow long chains, and the deepest nesting", () => {
    expect(evaluate(`${"false OR ".repeat(5000)}true`)).toBe(true);
    expect(evaluate(`${"abs(".repeat(255)}1${")".repeat(255)}`)).toBe(1n);
  });

  it("leave no input that takes exponential time", async () => {
    expect(evaluate(`'${"a".repeat(3000)}' LIKE '${"%a".repeat(200)}%b%'`)).toBe(false);
    const nested = range(60).reduce((inner) => `nullif(coalesce(${inner}, 0), 5)`, "id");
    expect(await (await inMemory([{ id: 1 }])).countRows(`${nested} = 1`)).toBe(1);
    await expectError(() => evaluate("1e999999999"), "INVALID_INPUT", /too large/);
  });
});
