// What a read gives goes back in unchanged.
import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import { sql } from "../../src/node.js";
import { expectSameRows, rowTexts } from "../support/arrow-text.js";
import { seeds } from "../support/random.js";
import { randomCase } from "../support/random-case.js";
import { expectError } from "../support/scratch.js";
import { inMemory } from "../support/tables.js";

const MICROS = 1700000000123456n;
const exact = { temporal: "bigint" } as const;

describe("a Date with digits below a millisecond", () => {
  const table = () => inMemory([{ id: 1, at: MICROS, n: 0 }], { schema: "id: int32, at: timestamp(us), n: int32" });

  it.each(["id", "at"])("is kept by an upsert on %s", async (on) => {
    const dataset = await table();
    const rows = (await dataset.toArray()).map((row) => ({ ...row, n: 1 }));
    expect(await (await dataset.upsert(rows, { on })).toArray(exact)).toEqual([{ id: 1, at: MICROS, n: 1 }]);
  });

  it("is an ordinary Date to look at, and to compare", async () => {
    const [{ at }] = await (await table()).toArray();
    expect([at, Object.keys(Object(at)), JSON.stringify(at)]).toStrictEqual([
      new Date(1700000000123),
      [],
      '"2023-11-14T22:13:20.123Z"',
    ]);
  });

  it("finds its row as a bound value", async () => {
    const dataset = await table();
    const [{ at }] = await dataset.toArray();
    const counts = [sql`at = ${at}`, sql`at IN (${[at]})`, sql`at > ${at}`].map((filter) => dataset.countRows(filter));
    expect(await Promise.all(counts)).toEqual([1, 1, 0]);
  });

  it("has only its new value once it is changed, and only its milliseconds in a coarser column", async () => {
    const dataset = await table();
    const [[changed], [unchanged]] = [await dataset.toArray(), await dataset.toArray()];
    (changed.at as Date).setTime(5);
    expect((await (await dataset.append([changed])).toArray(exact))[1].at).toBe(5000n);
    const coarse = await inMemory([{ at: unchanged.at }], { schema: "at: timestamp(ms)" });
    expect(await coarse.toArray(exact)).toEqual([{ at: MICROS / 1000n }]);
  });

  it.each(["array", "stream"])("gets a column that holds it, at any depth, from an %s", async (form) => {
    const rows = [0n, -MICROS].map((at) => ({ us: [{ at }], ns: new Map([["k", at + 1n]]) }));
    const schema = "us: list<struct<at: timestamp(us, UTC)>>, ns: map<string, timestamp(ns, UTC)>";
    const read = await (await inMemory(rows, { schema })).toArray();
    expect(await (await inMemory(form === "array" ? read : read.values())).toArray(exact)).toEqual(rows);
  });
});

it("the text of a timestamp beyond the range of Date is taken back", async () => {
  const dataset = await inMemory([{ at: 2n ** 62n }], { schema: "at: timestamp(ms)" });
  const twice = await dataset.append(await dataset.toArray({ temporal: "string" }));
  expect(await twice.toArray(exact)).toEqual([{ at: 2n ** 62n }, { at: 2n ** 62n }]);
});

it("a null element of a stored vector is taken back, and any other is a mistake", async () => {
  const type = new arrow.FixedSizeList(2, new arrow.Field("item", new arrow.Float32(), true));
  const dataset = await inMemory(new arrow.Table({ v: arrow.vectorFromArray([[1, null]], type) }));
  expect(await (await dataset.append(await dataset.toArray())).toArray()).toEqual([{ v: [1, null] }, { v: [1, null] }]);
  await expectError(dataset.append([{ v: [1, null] }]), "INVALID_INPUT", /element 1 of the vector is null/);
});

it("a map keeps the key -0", async () => {
  const dataset = await inMemory([{ m: [[-0, 1]] }], { schema: "m: map<float64, int32>" });
  expect((await (await dataset.append(await dataset.toArray())).toArray())[1]).toEqual({ m: [[-0, 1]] });
});

describe.each(["0.1", "2.0", "2.2"] as const)("random columns at %s", (version) => {
  it.each(seeds(12))("are the same after toArray and an append, seed %i", async (seed) => {
    const { batch: all, label } = randomCase(seed, version);
    const batch = all.slice(0, 130);
    const dataset = await inMemory(batch, { fileFormatVersion: version });
    for (const temporal of ["date", "bigint", "string"] as const) {
      const rows = await dataset.toArray({ temporal }).catch((error) => {
        expect([temporal, error.message]).toEqual(["date", expect.stringContaining("beyond the range of Date")]);
        return dataset.toArray(exact);
      });
      const appended = await dataset.append(rows);
      const offset = (await appended.countRows()) - rows.length;
      expectSameRows(await appended.toArrow({ offset }), rowTexts([batch]), `${label}, ${temporal}:`);
    }
  });
});

it("vectors come as arrays that JSON prints, at any depth, and go back in", async () => {
  const rows = [{ v: [0.5, 2], inner: [{ half: [1.5] }] }];
  const dataset = await inMemory(rows, {
    schema: "v: vector<float32, 2>, inner: list<struct<half: vector<float16, 1>>>",
  });
  const read = await dataset.toArray({ vectors: "array" });
  expect(JSON.stringify(read)).toBe('[{"v":[0.5,2],"inner":[{"half":[1.5]}]}]');
  expect((await (await dataset.append(read)).toArray())[1].v).toEqual(Float32Array.of(0.5, 2));
});
