// The kinds of values that expressions are made of: columns with edge values, and literals.
import type { Random } from "../../support/random.js";

export type Engine = "spark" | "pylance";

export const ROW_COUNT = 16;

export interface Kind {
  /** Each with its type, and the values among which a row picks. Null is always among them. */
  readonly columns: Record<string, readonly [type: string, values: readonly unknown[]]>;
  readonly literals: readonly string[];
}

export const quoted = (text: string) => `'${text}'`;
const words = (text: string) => text.split(" ");

const TEXTS = [
  "",
  "a",
  "ab",
  "Abab",
  "b a",
  " pad ",
  "50%",
  "a_b",
  "a,b,,c",
  "Éß",
  "日本",
  "🙂x",
  "x1\ny22\n",
  "\uff5e",
];
const DAYS = words(
  "0001-01-01 1582-10-10 1969-12-31 1970-01-01 2020-02-29 2021-01-03 2024-01-31 2024-12-30 9999-12-31",
);
/** Among them the hours in which New York changes its clocks. */
const MOMENTS = words(
  "1901-06-01T00:00:00 1969-12-31T23:59:59.5 2020-02-29T12:30:00.000001 2021-01-01T03:00:00 2024-01-31T23:59:59.999999 " +
    "2024-03-10T07:30:00 2024-11-03T05:30:00.12 2024-11-03T06:30:00 2024-12-30T06:00:01",
);
const INSTANTS = MOMENTS.map((text) => `${text}Z`);
const DATE_SPELLINGS = [
  ...words(
    "2024 2024-3 2024-1-5 2024-01-15 +2024-01-15 12024-01-15 -0044-03-15 2024-02-30 24-01-15 20240115 2024/01/15 x",
  ),
  ...words("2024-01-15T 2024-01-15T23 2024-01-15T23:30 2024-01-15T23:30:00-05:00 2024-01-15T00:30:00.123456+0530"),
  ...words("2024-01-15T10:00:00Z 2024-01-15T24:00:00 2024-01-15T1:2:3 2024-01-15T10:00:00.1234567 2024-01-15x"),
  ...[" 2024-01-15 ", "2024-01-15 10:20:30", "2024-1-5 3:04", "2024-01-15 later", "2024-01-15 10:20:30 UTC", ""],
  ...["2024-03-10 02:30:00 America/New_York", "2024-11-03 01:30:00America/New_York", "2024-01-15 10:20:30 GMT+8"],
  ...["2024-01-15 10:20:30+1", "2024-01-15 10:20:30.", "2024-01-15 10:20:30 Nowhere"],
];
const NUMBER_SPELLINGS = [
  ...words("0 7 -7 +7 007 1.5 -2.50 .5 5. 1e3 1E-2 300 9223372036854775808 NaN -inf Infinity 1d x"),
  " 12 ",
  "",
];
const DOCUMENTS = [
  '{"a":1,"b":{"c":[1,2.5,"x",null,{"a":true}],"d e":"\\"é\\n"},"n":null,"t":"12"}',
  '{"a":"Yes","b":{"c":[]},"n":9007199254740993,"t":-2.5}',
  '{"0":"zero","a":[{"a":1},{"a":"two"},{"b":3}],"b":false,"t":"1.5"}',
  '[10,"b",[1],{"a":0}]',
  '"text"',
];

export const KINDS = {
  bool: { columns: { flag: ["bool", [true, false]] }, literals: ["TRUE", "FALSE"] },
  int: {
    columns: {
      i8: ["int8", [-128, -3, 0, 1, 127]],
      i16: ["int16", [-300, 0, 5, 32_767]],
      i32: ["int32", [-(2 ** 31), -1055, -7, 0, 1, 2, 25, 2 ** 31 - 1]],
      i64: ["int64", [-(2n ** 63n), -1n, 0n, 7n, 1_700_000_000n, 2n ** 53n + 1n, 2n ** 63n - 1n]],
    },
    literals: words("0 1 (-1) 2 7 100 2147483648"),
  },
  /** A position, a length or a number of days. */
  count: { columns: { n: ["int32", [-13, -2, -1, 0, 1, 2, 3, 5]] }, literals: words("(-2) (-1) 0 1 2 3 14") },
  epoch: {
    columns: { secs: ["int64", [-86_401n, -1n, 0n, 1_700_000_000n, 1_710_055_800n]] },
    literals: words("0 1700000000"),
  },
  float: {
    columns: {
      f32: ["float32", [-1.5, -0, 0.1, 0.25, 2, 1e10, Number.NaN]],
      f64: ["float64", [-2.5, -0, 0, 0.1, 0.5, 1.005, 2, 1234.5678, 1e15, 1e23, Number.NaN, Number.POSITIVE_INFINITY]],
    },
    literals: words("0e0 25e-1 (-5e-1) 1e2"),
  },
  decimal: {
    columns: {
      price: ["decimal(10, 2)", words("-12.35 0.00 0.10 1.00 2.50 99999999.99")],
      fine: ["decimal(38, 18)", words("-0.000000000000000001 1.5 3.141592653589793238 12345678901234567890.5")],
    },
    literals: words("0.0 1.5 (-0.25) 1.005 100.10"),
  },
  text: { columns: { s: ["string", TEXTS], t: ["string", TEXTS] }, literals: TEXTS.map(quoted) },
  bytes: {
    columns: { bytes: ["binary", [[], [0], [97, 98], [255, 1]].map((bytes) => Uint8Array.from(bytes))] },
    literals: ["X'6162'", "X'00'"],
  },
  date: { columns: { d: ["date", DAYS] }, literals: DAYS.slice(2, 8).map((day) => `DATE '${day}'`) },
  timestamp: {
    columns: {
      ts: ["timestamp(us, UTC)", INSTANTS],
      ntz: ["timestamp(us)", INSTANTS],
      ny: ["timestamp(us, America/New_York)", INSTANTS],
    },
    literals: MOMENTS.slice(1, 6).map((text) => `TIMESTAMP '${text.replace("T", " ")}'`),
  },
  span: {
    columns: {},
    literals: ["1 DAY", "-2 WEEKS", "24 HOURS", "'1 day 30 minutes'", "1.5 SECONDS", "1 DAY 2 HOURS"].map(
      (span) => `INTERVAL ${span}`,
    ),
  },
  months: {
    columns: {},
    literals: ["1 MONTH", "-13 MONTHS", "'1' YEAR", "1 YEAR 2 MONTHS", "'3 months'"].map((span) => `INTERVAL ${span}`),
  },
  dateText: { columns: { spelled: ["string", DATE_SPELLINGS] }, literals: DATE_SPELLINGS.map(quoted) },
  numberText: { columns: { digits: ["string", NUMBER_SPELLINGS] }, literals: NUMBER_SPELLINGS.map(quoted) },
  ints: { columns: { ns: ["list<int32>", [[], [1], [1, 2, 3], [2, null, 2], [null]]] }, literals: [] },
  texts: { columns: { tags: ["list<string>", [[], ["a"], ["ab", null, "a"], ["", "日本"]]] }, literals: [] },
  struct: {
    columns: {
      point: [
        "struct<x: int32, name: string>",
        [
          { x: 1, name: "a" },
          { x: null, name: '"\n' },
        ],
      ],
    },
    literals: [],
  },
  map: {
    columns: {
      m: [
        "map<string, int32>",
        [
          new Map(),
          new Map([
            ["a", 1],
            ["ab", null],
          ]),
        ],
      ],
    },
    literals: [],
  },
  json: { columns: { doc: ["json", DOCUMENTS] }, literals: [] },
} as const satisfies Record<string, Kind>;

const COLUMNS = Object.values<Kind>(KINDS).flatMap((kind) => Object.entries(kind.columns));

/** Spark holds JSON as text, and pylance has maps only in files that it does not write by default. */
export function tableFor(engine: Engine, random: Random) {
  const columns = COLUMNS.filter(([, [type]]) => engine === "spark" || !type.startsWith("map"));
  const rowOf = () =>
    Object.fromEntries(columns.map(([name, [, values]]) => [name, random.chance(0.12) ? null : random.pick(values)]));
  return {
    schema: columns
      .map(([name, [type]]) => `${name}: ${engine === "spark" && type === "json" ? "string" : type}`)
      .join(", "),
    rows: Array.from({ length: ROW_COUNT }, rowOf),
  };
}
