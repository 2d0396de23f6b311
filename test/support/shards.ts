import { parseSharding, splitByShard } from "../../src/dataset/write/sharding.js";
import { Input } from "../../src/input/input.js";
import { toSchema } from "../../src/schema/arrow.js";
import { range } from "./tables.js";

/** The bucket of each value. */
export async function bucketsOf(type: string, keys: unknown[], count: number) {
  const schema = toSchema(`k: ${type}`);
  const sharding = parseSharding(`bucket(${count}, k)`, schema.fields);
  const buckets: unknown[] = [];
  for await (const batch of new Input(keys.map((k) => ({ k }))).batches(schema, 1))
    buckets.push(...splitByShard(batch, sharding).keys());
  return buckets;
}

const ints = (bits: number, signed: boolean) => {
  const top = 2n ** BigInt(signed ? bits - 1 : bits);
  return [0n, 1n, 2n, 3n, top - 1n, top / 2n + 5n, ...(signed ? [-1n, -top] : [])];
};
const floats = [0, -0, 1.5, -2.25, Number.NaN, Number.POSITIVE_INFINITY];
const strings = ["", "a", "ab", "abc", "abcd", "abcde", "é", "日本語", "a😀"];
const moments = ["1969-12-31T23:59:59Z", "2026-01-31T12:00:00Z"];

/** For each type that can be hashed, values that test its edges. */
export const SHARD_KEYS: Record<string, unknown[]> = {
  bool: [false, true],
  ...Object.fromEntries(
    range(4).flatMap((i) => [
      [`int${8 << i}`, ints(8 << i, true)],
      [`uint${8 << i}`, ints(8 << i, false)],
    ]),
  ),
  float32: floats,
  float64: floats,
  string: strings,
  large_string: strings,
  date: ["1969-12-31", "2026-01-31"],
  "time(s)": ["00:00:01", "23:59:59"],
  "time(us)": ["00:00:01", "23:59:59"],
  "timestamp(s, UTC)": moments,
  "timestamp(ns, UTC)": moments,
};
