// Columns of every type that a scalar index takes, with their awkward values, and seeded filters on them.
import * as arrow from "apache-arrow";
import { expect } from "vitest";
import type { Dataset } from "../../src/node.js";
import { Random } from "./random.js";
import { inMemory, range } from "./tables.js";

export interface Sample {
  /** As a filter names it. */
  name: string;
  type: string;
  values: unknown[];
  /** Of the column's type and of others, at its values and between them. */
  literals: string[];
}

const words = (text: string) => text.split(" ");
const bytes = (hex: string) => words(hex).map((one) => Uint8Array.from(Buffer.from(one.slice(1), "hex")));
const sample = (name: string, type: string, values: unknown[], literals: string[]) => ({
  name,
  type,
  values,
  literals,
});

const NUMBERS = words("0 1 -1 2 7 127 128 -128 255 0.5 -0.0 1.0 1e30");
const SPECIAL = ["NaN", "Infinity", "-Infinity"].map((text) => `CAST('${text}' AS DOUBLE)`);
const integers = [8, 16, 32, 64].flatMap((bits) =>
  [true, false].map((isSigned) => {
    const low = isSigned ? -(2n ** BigInt(bits - 1)) : 0n;
    const high = low + 2n ** BigInt(bits) - 1n;
    const values = [low, low + 1n, 0n, 1n, 2n, 7n, 127n, high / 2n + 1n, high - 1n, high, isSigned ? -1n : 128n];
    const type = `${isSigned ? "int" : "uint"}${bits}`;
    return sample(`c_${type}`, type, values, [...NUMBERS, ...[low, high, high - 1n].map(String), SPECIAL[0]]);
  }),
);
const FLOATS = [0, -0, Number.NaN, Number.NaN, Infinity, -Infinity, 0.1, -0.1, 0.5, 1, -1, 2, -128, 6e-8];
const floats = [16, 32, 64].map((bits) =>
  sample(`c_float${bits}`, `float${bits}`, FLOATS, [...NUMBERS, "0.1", "-0.1", "0.0", ...SPECIAL]),
);

/** JavaScript puts the emoji before U+FF5E, and UTF-8 puts it after. */
const TEXTS = ["", "a", "A", "ab", "abc", "a%", "a_c", "b", "é", "\uff5e", "😀", "a\uff5e", "a😀", "\u{10ffff}"];
const QUOTED = [...TEXTS, "aa", "z"].map((text) => `'${text}'`);
const BINARIES = bytes("x x00 x0000 x0001 x61 x7f80 x80 xff xff00 xffff");
const HEX = [...BINARIES.slice(1), Uint8Array.of(1)].map((one) => `X'${Buffer.from(one).toString("hex")}'`);
const DECIMALS = words("0 0.01 -0.01 0.5 1 -1 2.55 2.56 -2.56 9999999.99 -9999999.99");
const DECIMAL_LITERALS = [...NUMBERS, "2.555", "'2.56'", "CAST(2.56 AS DECIMAL(9, 2))", SPECIAL[1]];
const DAYS = words("1969-12-31 1970-01-01 1970-01-02 2024-02-29 1900-01-01 2200-01-01");
const INSTANTS = [...DAYS.map((day) => `${day} 00:00:00`), "1969-12-31 23:59:59", "2024-02-29 12:00:00"];
const MOMENTS = [
  ...DAYS.map((day) => `DATE '${day}'`),
  ...INSTANTS.map((instant) => `TIMESTAMP '${instant}'`),
  "'1970-01-01 00:00:00.5'",
];
const asDates = (texts: string[]) => texts.map((text) => new Date(`${text.replace(" ", "T")}Z`));
const CLOCK = words("00:00:00 00:00:01 00:04:16 12:00:00 23:59:59");
const UNITS = { s: 1n, ms: 10n ** 3n, us: 10n ** 6n, ns: 10n ** 9n };

export const PLAIN: Sample[] = [
  sample("c_bool", "bool", [true, false], ["true", "false"]),
  ...integers,
  ...floats,
  sample("c_decimal", "decimal(9, 2)", DECIMALS, DECIMAL_LITERALS),
  sample("c_decimal256", "decimal256(50, 2)", [...DECIMALS, "9".repeat(45), `-${"9".repeat(45)}`], DECIMAL_LITERALS),
  ...["date", "date64"].map((type) => sample(`c_${type}`, type, asDates(INSTANTS.slice(0, DAYS.length)), MOMENTS)),
  sample("c_zoned", "timestamp(us, UTC)", asDates(INSTANTS), MOMENTS),
  ...Object.entries(UNITS).flatMap(([unit, perSecond]) => {
    const counts = (seconds: bigint[]) => seconds.map((count) => count * perSecond);
    const times = [...CLOCK, "00:00:00.5"].map((time) => `'${time}'`);
    const spans = words("0 1 -1 256 5").map((count) => `INTERVAL '${count}' SECOND`);
    return [
      sample(`c_timestamp_${unit}`, `timestamp(${unit})`, asDates(INSTANTS), MOMENTS),
      sample(`c_time_${unit}`, `time(${unit})`, counts([0n, 1n, 256n, 43_200n, 86_399n]), times),
      sample(`c_duration_${unit}`, `duration(${unit})`, counts([0n, 1n, -1n, 256n, -256n]), spans),
    ];
  }),
  ...["string", "large_string"].map((type) => sample(`c_${type}`, type, TEXTS, QUOTED)),
  ...["binary", "large_binary"].map((type) => sample(`c_${type}`, type, BINARIES, HEX)),
  sample(
    "c_fixed",
    "binary(2)",
    BINARIES.filter(({ length }) => length === 2),
    HEX,
  ),
  sample("outside.inside", "int32", [0, 1, 2, -1, 7], NUMBERS),
];

export const LISTS: Sample[] = [
  ...PLAIN.slice(0, -1).map(({ name, type, values, literals }) =>
    // The items of a literal list must have a type in common.
    sample(
      name.replace("c_", "l_"),
      `list<${type}>`,
      values,
      literals.filter((one) => !/\.56?'$/.test(one)),
    ),
  ),
  sample("l_large", "large_list<string>", TEXTS, QUOTED),
  sample("holder.tags", "list<string>", TEXTS, QUOTED),
];

export const isList = ({ type }: Sample) => type.includes("list<");
export const named = (names: string) => [...PLAIN, ...LISTS].filter(({ name }) => words(names).includes(name));

/** Sets the sign of every other NaN, which a JavaScript number need not keep. */
function signNans({ type, values, children }: arrow.Data) {
  children.forEach(signNans);
  if (!arrow.DataType.isFloat(type)) return;
  const width = values.BYTES_PER_ELEMENT;
  const raw = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  for (let i = 0; i < values.length; i += 2)
    if (width === 2 ? (values[i] & 0x7fff) > 0x7c00 : Number.isNaN(values[i])) raw[(i + 1) * width - 1] |= 0x80;
}

/** The samples, beside `id` and `n`, which no test indexes. `nulls` is their share of each column. */
export async function scalarRows(samples: Sample[], ids: number[], { seed = 0, nulls = 0.1 } = {}) {
  const random = new Random(seed);
  const orNull = (value: unknown) => (random.chance(nulls) ? null : value);
  const entryOf = (one: Sample) => {
    const item = () => orNull(random.pick(one.values));
    const value = isList(one) ? orNull(range(random.below(4)).map(item)) : item();
    const [outer, inner] = one.name.split(".");
    return [outer, inner ? orNull({ beside: 1, [inner]: value }) : value];
  };
  const fields = samples.map(({ name, type }) => {
    const [outer, inner] = name.split(".");
    return `${outer}: ${inner ? `struct<beside: int8, ${inner}: ${type}>` : type}`;
  });
  const rows = ids.map((id) => ({ id, n: random.below(100), ...Object.fromEntries(samples.map(entryOf)) }));
  const table = await (await inMemory(rows, { schema: ["id: int32", "n: int32", ...fields].join(", ") })).toArrow();
  table.data.forEach(signNans);
  return table;
}

/** A test that an index of the column can answer. */
export function testOf(random: Random, one: Sample) {
  const { name, type, literals } = one;
  const literal = () => (random.chance(0.04) ? "NULL" : random.pick(literals));
  const several = () => range(random.between(1, 3)).map(literal).join(", ");
  const not = random.chance(0.25) ? "NOT " : "";
  if (isList(one))
    return random.pick([
      `${not}array_has(${name}, ${literal()})`,
      `${not}array_has_any(${name}, [${several()}])`,
      `array_has_all(${name}, [${several()}])`,
    ]);
  const operator = random.pick(words("= = <> < <= > >= <=>"));
  const prefix = random.pick(TEXTS);
  return random.pick([
    `${name} ${operator} ${literal()}`,
    `${name} ${operator} ${literal()}`,
    `${literal()} ${operator} ${name}`,
    `${name} ${not}BETWEEN ${literal()} AND ${literal()}`,
    `${name} ${not}IN (${several()})`,
    `${name} IS ${not}NULL`,
    ...(type === "bool" ? [`${not}${name}`] : []),
    ...(type.endsWith("string")
      ? [`${name} ${not}LIKE '${prefix}${random.pick(["%", "_", "%c", "\\%"])}'`, `starts_with(${name}, '${prefix}')`]
      : []),
  ]);
}

/** Tests under AND, OR and NOT, among some that no index serves. */
export function filterOf(random: Random, samples: Sample[], depth = 2): string {
  const one = random.pick(samples);
  if (depth === 0 || random.chance(0.25))
    return random.chance(0.85)
      ? testOf(random, one)
      : random.pick([`n < ${random.below(100)}`, "id % 3 = 0", `coalesce(${one.name}, ${one.name}) IS NULL`]);
  const parts = range(random.between(2, 3)).map(() => `(${filterOf(random, samples, depth - 1)})`);
  return `${random.chance(0.25) ? "NOT " : ""}(${parts.join(random.pick([" AND ", " OR "]))})`;
}

export async function idsWhere(table: Dataset, filter: string, useIndex = true) {
  const { batches } = await table.toArrow({ filter, useIndex, columns: ["id"] });
  return batches.flatMap((batch): number[] => [...(batch.getChildAt(0)?.toArray() ?? [])]);
}

export const isServed = async (table: Dataset, filter: string) => /found: /.test(await table.explain({ filter }));

/** Checks each filter against a scan, and gives the share that an index has served, of those that one may serve. */
export async function expectAsScanned(table: Dataset, filters: string[]) {
  const served: boolean[] = [];
  for (const filter of filters) {
    const [found, scanned] = [await idsWhere(table, filter), await idsWhere(table, filter, false)];
    expect(found.join(), filter).toBe(scanned.join());
    const plan = await table.explain({ filter });
    if (!plan.includes("where the struct around its field is null")) served.push(plan.includes("found: "));
  }
  return served.filter(Boolean).length / served.length;
}

export type Kind = "btree" | "bitmap" | "label_list";
export const KINDS: [Kind, Sample[]][] = [
  ["btree", PLAIN],
  ["bitmap", PLAIN],
  ["label_list", LISTS],
];

export async function withIndices(table: Dataset, type: Kind, samples: Sample[]) {
  for (const { name } of samples) await table.createIndex(name, { type });
  return table.latest();
}

export type Answer = { ids: number[]; isServed: boolean } | null;

/** Tests that the native engine can mostly read. The first of a plain column is one that each of its indices serves. */
export function nativeTestsOf(one: Sample) {
  const { name, type, literals } = one;
  const some = [literals[0], literals[1], ...(/float|string/.test(type) ? literals.slice(9, 11) : [])];
  if (isList(one))
    return [
      `array_has(${name}, ${some[0]})`,
      `array_has_any(${name}, [${some[0]}])`,
      `array_has_all(${name}, [${some[1]}])`,
    ];
  return [`${name} IS NULL`, ...some.map((literal, i) => `${name} ${["=", ">", "<=", "<>"][i]} ${literal}`)];
}

/** A native engine answers from our indices as it does from its own on a twin table, and by the same plans. */
export function expectSameAnswers(filters: string[], fromOurs: Answer[], fromTheirs: Answer[]) {
  for (const [i, filter] of filters.entries()) expect(fromOurs[i], filter).toEqual(fromTheirs[i]);
  expect(fromOurs.filter((answer) => answer?.isServed).length).toBeGreaterThan(filters.length / 3);
}
