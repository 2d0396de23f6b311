// Filters select the rows that pylance selects, and `nearest` finds the neighbours that its plain search finds.
import { beforeAll, describe, expect, it } from "vitest";
import { type Dataset, writeDataset } from "../../src/node.js";
import { Random, seeds } from "../support/random.js";
import { expectError, scratch } from "../support/scratch.js";
import { range } from "../support/tables.js";
import { startPeer } from "./peer.js";

const newUri = scratch();
const pylance = startPeer();

const quoted = (text: unknown) => `'${String(text).replaceAll("'", "''")}'`;
const TEXTS = ["", "a", "ab", "Ab", "b a", " pad ", "it's", "50%", "a_b", "é", "日本", "🙂x", "\uff5e"];
const MOMENTS = ["1969-12-31 23:59:59", "2020-02-29 12:30:00", "2021-01-03 00:00:00", "2024-12-30 06:00:01"];
const column = (type: string, values: unknown[], literal: (value: unknown) => string = String) => ({
  type,
  values,
  literal,
});
const instants = MOMENTS.map((text) => `${text.replace(" ", "T")}Z`);
const timestamp = (value: unknown) => `timestamp '${MOMENTS[instants.indexOf(String(value))]}'`;
const COLUMNS = {
  flag: column("bool", [true, false]),
  i8: column("int8", [-128, -3, 0, 1, 127]),
  i32: column("int32", [-1000, -7, 0, 1, 2, 7, 1000]),
  u32: column("uint32", [0, 1, 7, 2 ** 32 - 1]),
  i64: column("int64", [1n - 2n ** 63n, -1n, 0n, 7n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n]),
  u64: column("uint64", [0n, 7n, 2n ** 53n + 1n, 2n ** 63n - 1n]),
  f32: column("float32", [-1.5, 0.25, 2, 1e10]),
  f64: column("float64", [-2.5, 0.1, 0.5, 2, 7.25, 1e15]),
  price: column(
    "decimal(18, 3)",
    ["-12.345", "0.000", "1.000", "0.100", "999999999999999.999"],
    (value) => `decimal(18,3) '${value}'`,
  ),
  s: column("string", TEXTS, quoted),
  big: column("large_string", TEXTS, quoted),
  dict: column("dictionary<int32, string>", TEXTS, quoted),
  bytes: column(
    "binary",
    [[], [0], [1, 2], [255]].map((bytes) => Uint8Array.from(bytes)),
    (value) => `X'${Buffer.from(value as Uint8Array).toString("hex")}'`,
  ),
  d: column(
    "date",
    MOMENTS.map((text) => text.slice(0, 10)),
    (value) => `date '${value}'`,
  ),
  ts: column("timestamp(us)", instants, timestamp),
  ms: column("timestamp(ms, UTC)", instants, timestamp),
};
const SCHEMA = [
  "id: int32, odd: float64, tenth: float32, point: struct<x: int32, inner: struct<name: string>>, tags: list<string>",
  ...Object.entries(COLUMNS).map(([name, { type }]) => `${name}: ${type}`),
].join(", ");

function rowOf(id: number, random: Random) {
  const maybe = <T>(value: T) => (random.chance(0.15) ? null : value);
  const text = () => maybe(random.pick(TEXTS));
  return {
    id,
    odd: [-0, 0, Number.NaN][id] ?? 1,
    tenth: 0.1,
    point: maybe({ x: maybe(random.below(4)), inner: maybe({ name: text() }) }),
    tags: maybe(range(random.below(4)).map(() => random.pick(TEXTS))),
    ...Object.fromEntries(Object.entries(COLUMNS).map(([name, { values }]) => [name, maybe(random.pick(values))])),
  };
}

function randomFilter(random: Random, depth: number): string {
  const { pick } = random;
  const inner = () => `(${randomFilter(random, depth - 1)})`;
  const not = () => pick(["", "NOT "]);
  const op = () => pick(["=", "!=", "<>", "<", "<=", ">", ">="]);
  if (depth > 0 && random.chance(0.7)) {
    return pick([
      () => `${inner()} AND ${inner()}`,
      () => `${inner()} OR ${inner()} AND ${inner()}`,
      () => `NOT ${inner()}`,
      () => `${inner()} IS ${not()}${pick(["NULL", "TRUE", "FALSE"])}`,
    ])();
  }
  const [name, { values, literal }] = pick(Object.entries(COLUMNS));
  const value = () => literal(pick(values));
  const small = () => random.between(1, 4);
  const text = () => quoted(pick(TEXTS));
  const simple = [
    () => `${name} ${op()} ${value()}`,
    () => `${value()} ${op()} ${name}`,
    () => `${name} ${not()}IN (${value()}, ${value()}, ${value()})`,
    () => `${name} ${not()}BETWEEN ${value()} AND ${value()}`,
    () => `${name} IS ${not()}NULL`,
  ];
  const computed = [
    () =>
      pick([
        "flag",
        `i8 ${op()} i32`,
        `i64 ${op()} u32`,
        `f64 ${op()} i32`,
        `s ${op()} big`,
        `ts ${op()} d`,
        `price ${op()} i32`,
      ]),
    () => `i32 ${pick(["+", "-", "*", "/", "%"])} ${small()} ${op()} ${small() - 2}`,
    () => `f64 ${pick(["+", "-", "*", "/"])} ${small()} ${op()} 0.5`,
    () => `${pick(["abs", "round", "-"])}(f64) ${op()} ${small()}.0`,
    () => `CAST(${pick(["i8", "f32", "flag"])} AS BIGINT) ${op()} ${small() - 2}`,
    () =>
      `CAST(${pick(["i32", "flag", "price", "d"])} AS STRING) ${op()} ${pick(["'1'", "'true'", "'0.100'", "'2020-02-29'"])}`,
    () =>
      `s ${not()}${pick(["LIKE", "ILIKE"])} ${quoted(pick(["a%", "%b", "_", "%a%", "__", "a_b", "%\\%", "a\\_b", "%"]))}`,
    () => `${pick(["lower", "upper", "btrim", "ltrim", "rtrim", "reverse"])}(s) ${op()} ${text()}`,
    () => `${pick(["length", "octet_length"])}(s) ${op()} ${small()}`,
    () => `${pick(["left", "right", "repeat", "lpad"])}(s, ${small()}) ${op()} ${text()}`,
    () => `${pick(["starts_with", "ends_with", "contains"])}(s, ${text()})`,
    () =>
      `${pick(["concat(s, 'b')", "s || 'b'", "replace(s, 'a', '')", "split_part(s, ' ', 2)", "coalesce(s, 'a')", "nullif(s, 'a')"])} ${op()} ${text()}`,
    () => `date_part('${pick(["quarter", "month", "week", "day", "dow", "doy", "hour"])}', ts) ${op()} ${small()}`,
    () => `date_trunc('${pick(["year", "month", "week", "day"])}', ts) ${op()} ${timestamp(pick(instants))}`,
    () => pick([`point.x ${op()} ${small()}`, `point.inner.name ${op()} ${text()}`, "point.inner IS NULL"]),
    () =>
      pick([
        `array_has(tags, ${text()})`,
        `array_length(tags) ${op()} ${small()}`,
        `array_has_any(tags, [${text()}, ${text()}])`,
        `array_has_all(tags, [${text()}, 'a'])`,
      ]),
  ];
  return pick(random.chance(0.5) ? simple : computed)();
}

describe("filters", () => {
  let table: Dataset;
  const idsWhere = async (filter: string) => (await table.toArray({ columns: ["id"], filter })).map(({ id }) => id);
  const theirIds = (...filters: string[]) => pylance<(number[] | string)[]>("select", table.uri, filters);

  beforeAll(async () => {
    const random = new Random(1);
    const rows = range(300).map((id) => rowOf(id, random));
    table = await (await writeDataset(newUri(), rows, { schema: SCHEMA, maxRowsPerFile: 200 })).delete("id % 13 = 5");
  });

  it.each(seeds(4))("select the same rows as in pylance, seed %i", async (seed) => {
    const random = new Random(seed);
    const filters = range(400).map((i) => randomFilter(random, i % 3));
    const differences: string[] = [];
    for (const [i, theirs] of (await theirIds(...filters)).entries()) {
      const ours = await idsWhere(filters[i]).catch(String);
      if (String(ours) !== String(theirs))
        differences.push(`${filters[i]}: ${String(ours).slice(0, 60)} | ${String(theirs).slice(0, 130)}`);
    }
    expect(
      differences,
      differences
        .sort((a, b) => a.length - b.length)
        .slice(0, 8)
        .join("\n"),
    ).toEqual([]);
  });

  it("put NaN above all numbers and take -0 for 0, as pylance does", async () => {
    const filters = ["odd > 1000", "odd = 0", "odd < 0"];
    expect(await Promise.all(filters.map(idsWhere))).toEqual(await theirIds(...filters));
  });

  it("differ in that an overflow is an error, where pylance wraps around", async () => {
    expect((await theirIds("i64 + 1 < 0 AND i64 > 0"))[0]).toEqual(await idsWhere("i64 = 9223372036854775807"));
    await expectError(idsWhere("i64 + 1 < 0 AND i64 > 0"), "INVALID_INPUT", /out of the range/);
  });

  it("round a literal as its column is, also under NOT, as pylance does", async () => {
    const filters = ["tenth = 0.1", "NOT (tenth <> 0.1)"];
    const all = await idsWhere("true");
    expect(await theirIds(...filters)).toEqual([all, all]);
    expect(await Promise.all(filters.map(idsWhere))).toEqual([all, all]);
  });

  it("take substr, floor, ceil and literals outside the column's type, as pylance does", async () => {
    const filters = ["i8 < 1000", "i32 > 1.5", "substr(s, 2) = 'pad '", "floor(f64) = 0", "ceil(f64) = 1"];
    expect(await Promise.all(filters.map(idsWhere))).toEqual(await theirIds(...filters));
  });

  it("differ in that double quotes make a name, so that a mistyped one cannot pass for text", async () => {
    expect((await theirIds(`"s" = 'a'`))[0]).toEqual([]);
    expect(await idsWhere(`"s" = 'a'`)).toEqual((await theirIds("s = 'a'"))[0]);
  });

  it("differ in that they take what pylance refuses: CASE and trim", async () => {
    const filters = ["CASE WHEN flag THEN i8 > 0 ELSE false END", "substr(trim(s), 2) = 'ad'"];
    for (const refusal of await theirIds(...filters)) expect(refusal).toBeTypeOf("string");
    expect(await Promise.all(filters.map(idsWhere))).toEqual(await theirIds("flag AND i8 > 0", "s = ' pad '"));
  });
});

describe.each(["float16", "float32", "float64"])("nearest in vectors of %s", (type) => {
  it.each(["l2", "cosine", "dot"] as const)("finds what pylance finds by %s", async (metric) => {
    const random = new Random(7);
    const vectorOf = () => range(19).map(() => 2 * random.fraction() - 1);
    const rows = range(600).map((id) => ({ id, v: id % 17 === 0 ? null : vectorOf() }));
    const written = await writeDataset(newUri(), rows, {
      schema: `id: int32, v: vector<${type}, 19>`,
      maxRowsPerFile: 250,
    });
    const table = await written.delete("id % 5 = 1");
    for (const [k, filter] of [[1], [25], [10, "id % 3 = 0"], [50, "id < 20"]] as const) {
      const vector = vectorOf();
      const nearest = { column: "v", q: vector, k, metric };
      const theirs = await pylance<{ ids: number[]; distances: number[] }>("query", table.uri, {
        nearest,
        filter,
        prefilter: true,
      });
      const ours = (await table.nearest({ vector, k, metric, filter, columns: ["id"] })).toArray();
      expect(ours.map((row) => row.id)).toEqual(theirs.ids);
      for (const [i, row] of ours.entries()) expect(row._distance).toBeCloseTo(theirs.distances[i], 4);
    }
  });
});
