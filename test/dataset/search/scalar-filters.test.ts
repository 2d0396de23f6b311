// Seeded filters give the same rows, in the same order, through a scalar index and by a scan.
import { describe, expect, it } from "vitest";
import { Random, seeds } from "../../support/random.js";
import {
  expectAsScanned,
  filterOf,
  isList,
  KINDS,
  named,
  scalarRows,
  testOf,
  withIndices,
} from "../../support/scalars.js";
import { inMemory, range } from "../../support/tables.js";

describe.each(KINDS)("%s", (kind, samples) => {
  it.each(samples)("answers every test of $name as a scan does", async (one) => {
    const turn = samples.indexOf(one);
    const written = await inMemory(await scalarRows([one], range(120), { seed: turn }), {
      maxRowsPerFile: 70,
      fileFormatVersion: one.name.includes(".") ? "2.2" : (["2.0", "2.1", "2.2"] as const)[turn % 3],
      properties: { enable_stable_row_ids: String(turn % 2 === 0) },
    });
    const table = await (await withIndices(written, kind, [one])).delete("id % 11 = 3");
    const filters = seeds(15).map((seed) => testOf(new Random(1000 * seed + turn), one));
    expect(await expectAsScanned(table, filters)).toBe(1);
  });
});

it.each(named("c_float32 c_string c_int64 c_fixed"))("picks the right pages of a long btree on $name", async (one) => {
  const table = await withIndices(await inMemory(await scalarRows([one], range(33_000), { nulls: 0.15 })), "btree", [
    one,
  ]);
  const filters = seeds(25).map((seed) => testOf(new Random(seed), one));
  expect(await expectAsScanned(table, filters)).toBeGreaterThan(0.25);
});

it.each(seeds(4))("combines indices and other tests through changes, with seed %i", async (seed) => {
  const random = new Random(seed);
  const samples = named("c_bool c_int8 c_float64 c_string outside.inside l_float32 holder.tags");
  const rowsOf = (count: number, first: number) => scalarRows(samples, range(count, first), { seed: random.word() });
  let table = await inMemory(await rowsOf(300, 0), {
    maxRowsPerFile: 100,
    properties: { enable_stable_row_ids: String(seed % 2 === 0) },
  });
  // Each index covers one fragment more than the one before.
  for (const [i, one] of samples.entries()) {
    table = await withIndices(table, isList(one) ? "label_list" : random.pick(["btree", "bitmap"] as const), [one]);
    table = await table.append(await rowsOf(20, 1000 + 20 * i));
  }
  for (const change of [
    () => table.delete(`(${filterOf(random, samples)}) AND id % 4 = 0`),
    () => table.update({ set: { c_int8: "7", c_string: "'b'" }, where: "id % 5 = 0" }),
    async () => table.upsert(await rowsOf(30, 90), { on: "id" }),
    () => table.compact(),
  ]) {
    table = await change();
    const filters = range(12).map(() => filterOf(random, samples));
    expect(await expectAsScanned(table, filters)).toBeGreaterThan(0.3);
  }
});
