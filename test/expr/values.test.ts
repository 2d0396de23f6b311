import { describe, expect, it } from "vitest";
import { expectError } from "../support/scratch.js";
import { evaluate, typeOf } from "./support.js";

const cases = (title: string, table: Record<string, unknown>) =>
  describe(title, () => {
    it.each(Object.entries(table))("%s", (text, expected) => expect(evaluate(text)).toEqual(expected));
  });

it("has the truth tables of three-valued logic", () => {
  const values = [false, null, true];
  for (const [i, a] of values.entries()) {
    expect(evaluate(`NOT ${a}`)).toBe(values[2 - i]);
    for (const [j, b] of values.entries()) {
      expect(evaluate(`${a} AND ${b}`)).toBe(values[Math.min(i, j)]);
      expect(evaluate(`${a} OR ${b}`)).toBe(values[Math.max(i, j)]);
    }
  }
});

cases("nulls and choices", {
  "NULL = NULL": null,
  "NULL <=> NULL": true,
  "1 IS DISTINCT FROM NULL": true,
  "NULL IS NOT TRUE": true,
  "1 IN (1, NULL)": true,
  "2 NOT IN (1, NULL)": null,
  "3 BETWEEN NULL AND 2": false,
  "NULL + 1": null,
  "upper(NULL)": null,
  "CASE WHEN NULL THEN 1 WHEN true THEN 2 END": 2n,
  "CASE 3 WHEN 1 THEN 'a' END": null,
  "CASE WHEN false THEN 1 / 0 ELSE 5 END": 5n,
  "if(1 > 2, 1, 2.5)": 2.5,
  "[coalesce(NULL, 2, 1 / 0), nvl(NULL, 3), ifnull(4, 5), nullif(1, 1)]": [2n, 3n, 4n, null],
  "[isnull(NULL), isnotnull(NULL)]": [true, false],
  "[greatest(1, NULL, 3), least(2, NULL, 1)]": [3n, 1n],
});

cases("exact numbers", {
  "9007199254740992 + 1": 9007199254740993n,
  "3037000499 * 3037000499": 9223372030926249001n,
  "9223372036854775807 / 10": 922337203685477580n,
  "-9223372036854775808 % 10": -8n,
  "18446744073709551615 - 1": 18446744073709551614n,
  "9007199254740993 = 9007199254740992": false,
  "0.1bd + 0.2": "0.3",
  "decimal(18, 3) '999999999999999.999' + 1": "1000000000000000.999",
  "decimal '-12.345' * 2": "-24.690",
  "2bd / 3": "0.666667",
  "decimal '1.50' > '1.495'": true,
  "[7 div 2, mod(-7, 2), abs(-3), -(-2), 1 + 2 * 3]": [3n, -1n, 3n, 2n, 7n],
  "[round(2.5), round(-2.5), round(1.256, 2), floor(-0.5), ceil(0.5)]": [3, -3, 1.26, -1, 1],
  "round(123456.0, -5)": 100000,
  "round(1250, -2)": 1300n,
  "round(decimal '9.95', 1)": "10.0",
  "[sqrt(9), exp(0), ln(1), log10(100), log2(8), signum(-4), pow(2, 10)]": [3, 1, 0, 2, 3, -1, 1024],
  "isnan(sqrt(-1))": true,
});

cases("casts", {
  "CAST(-1.9 AS INT)": -1,
  "' 12 '::TINYINT UNSIGNED": 12,
  "TRY_CAST(300 AS TINYINT)": null,
  "TRY_CAST('x' AS DOUBLE)": null,
  "CAST('9223372036854775807' AS BIGINT)": 9223372036854775807n,
  "CAST(1.005 AS DECIMAL(4, 2))": "1.01",
  "CAST('-inf' AS FLOAT)": Number.NEGATIVE_INFINITY,
  "['yes'::BOOLEAN, 0::BOOLEAN]": [true, false],
  "[0.1f::STRING, 2.0::STRING, true::STRING, X'c3a9'::STRING]": ["0.1", "2.0", "true", "é"],
  "CAST(timestamp '1969-12-31 23:59:59' AS DATE)": "1969-12-31",
  "CAST(['1', NULL] AS ARRAY<INT>)": [1, null],
  "CAST(struct(1 AS b, 2 AS a) AS STRUCT<a: INT, b: STRING>)": { a: 2, b: "1" },
});

cases("text", {
  "['abc' LIKE 'a_c', 'a%' LIKE 'a!%' ESCAPE '!', 'ABC' ILIKE '%b%', '🙂' LIKE '_', 'aba' NOT LIKE 'ab%ba']":
    Array(5).fill(true),
  "'\uff5e' < '🙂'": true,
  "['it''s' || 1, concat_ws('-', 'a', NULL, ['b', 'c']), upper('é'), lower('É')]": ["it's1", "a-b-c", "É", "é"],
  "[length('🙂é'), octet_length('🙂é'), length(X'0102'), instr('🙂ab', 'b')]": [2, 6, 2, 3],
  "[trim(' a '), ltrim(' a '), rtrim(' a '), btrim('xax', 'x')]": ["a", "a ", " a", "a"],
  "[lpad('a', 4, 'xy'), rpad('a', 2), lpad('abc', 2)]": ["xyxa", "a ", "ab"],
  "[substring('🙂bcd', 2, 2), left('🙂b', 1), right('abc', 2), reverse('a🙂')]": ["bc", "🙂", "bc", "🙂a"],
  "[repeat('ab', 2), replace('aba', 'a', '$&'), split_part('a,b', ',', -1)]": ["abab", "$&b$&", "b"],
  "[starts_with('ab', 'a'), ends_with('ab', 'a'), contains('ab', '')]": [true, false, true],
  "hex(unhex('f0a'))": "0F0A",
});

const AT = "timestamp '2021-01-03 04:05:06.789'";
cases("dates", {
  [`[${["year", "quarter", "month", "week", "day", "dayofweek", "dayofyear", "hour", "minute", "second"].map((name) => `${name}(${AT})`)}]`]:
    [2021, 1, 1, 53, 3, 1, 3, 4, 5, 6],
  [`EXTRACT(doy FROM ${AT})`]: 3,
  [`date_trunc('week', ${AT}) = date '2020-12-28'`]: true,
  [`${AT} + INTERVAL '1 day 2 hours' = '2021-01-04T06:05:06.789'`]: true,
  [`${AT} - to_timestamp('2021-01-03 04:05:06')`]: 789000n,
  "timestamp '2020-01-01T02:00:00+02:00' = date '2020-01-01'": true,
  "timestamp '2020-01-01 00:00:00.000000001' > date '2020-01-01'": true,
  "time '12:30:00' > '09:00:00'": true,
  "[date '1900-02-28' + 1, date_add('2020-02-28', 1), date_sub(to_date('2020-01-01'), 1)]": [
    "1900-03-01",
    "2020-02-29",
    "2019-12-31",
  ],
  "add_months(date '2020-01-31', 1)": "2020-02-29",
  "[datediff('2020-03-01', '2020-02-01'), unix_timestamp('1969-12-31 23:59:59.5')]": [29n, -1n],
  current_date: "2024-05-06",
  "now() = timestamp '2024-05-06 07:08:09'": true,
});

cases("lists, structs and maps", {
  "[element_at([1, 2], -1), element_at([1, 2], 3), array(5)[1]]": [2n, null, 5n],
  "[array_contains([1, NULL], 1), array_has_any([1], [2]), array_has_all([1, 2], [2])]": [true, false, true],
  "[size([]), array_position(['a', 'b'], 'b'), cardinality(map(1, 2))]": [0, 2, 1],
  "array_concat([1], [2.5])": [1, 2.5],
  "named_struct('a', struct(7 AS b)).a.b": 7n,
  "[map('k', 1)['k'], map('k', 1).other]": [1n, null],
  "concat(map_keys(map(1, 2)), map_values(map(1, 2)))": [1n, 2n],
  "[1, 2] < [1, 3]": true,
});

it.each([
  ["9223372036854775807 + 1", "INVALID_INPUT", /out of the range of int64/],
  ["abs(-9223372036854775808)", "INVALID_INPUT", /out of the range/],
  ["1 % 0", "INVALID_INPUT", /Division by zero/],
  ["CAST(1000 AS DECIMAL(4, 2))", "INVALID_INPUT", /out of the range/],
  ["CAST('1.5' AS INT)", "INVALID_INPUT", /cannot be converted/],
  ["date '2021-02-29'", "INVALID_INPUT", /cannot be converted/],
  ["CAST([1] AS INT)", "SCHEMA_MISMATCH", /cannot be converted/],
  ["1 = 'a'", "INVALID_INPUT", /cannot take int64 and string/],
  ["1 AND true", "INVALID_INPUT", /AND cannot take int64/],
  ["upper('a', 'b')", "INVALID_INPUT", /UPPER takes 1 argument, not 2/],
  ["now(1)", "INVALID_INPUT", /NOW takes 0 arguments/],
  ["uper('a')", "UNSUPPORTED", /upper/],
  ["INTERVAL 1 MONTH", "INVALID_INPUT", /add_months/],
  ["map(1, 2, 1, 3)", "INVALID_INPUT", /keys of a map/],
])("refuses %s", (text, code, message) => expectError(() => evaluate(text), code, message));

describe("the dialects", () => {
  it.each([
    ["7 / 2", 3n, 3.5],
    ["0.1 + 0.2", 0.1 + 0.2, "0.3"],
    ["['a', 'b'][1]", "a", "b"],
    ["'a\\n'", "a\\n", "a\n"],
    ["concat('a', NULL)", "a", null],
    ["substring('abcd', -1, 3)", "a", "d"],
    ["left('abc', -1)", "ab", ""],
    ["right('abc', -1)", "bc", ""],
    ["ltrim('ab', 'a')", "b", ""],
    ["ln(0)", Number.NEGATIVE_INFINITY, null],
    ["array_position([1], 2)", null, 0n],
    ["date_part('dow', date '2021-01-03')", 0, 1],
  ])("differ on %s", (text, lance, spark) => expect([evaluate(text), evaluate(text, "spark")]).toEqual([lance, spark]));

  it("differ in the types of literals, and so in what overflows", async () => {
    expect(["1", "1.5", AT].map((text) => typeOf(text))).toEqual(["int64", "float64", "timestamp(us)"]);
    expect(["1", "1.5", AT].map((text) => typeOf(text, "spark"))).toEqual([
      "int32",
      "decimal(2, 1)",
      "timestamp(us, UTC)",
    ]);
    expect([evaluate("2147483647 + 1"), evaluate("1d / 0")]).toEqual([2147483648n, Number.POSITIVE_INFINITY]);
    await expectError(() => evaluate("2147483647 + 1", "spark"), "INVALID_INPUT", /int32/);
    await expectError(() => evaluate("1d / 0", "spark"), "INVALID_INPUT", /zero/);
  });
});
