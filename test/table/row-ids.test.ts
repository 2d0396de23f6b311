// The encoding of stable row ids.
import { expect, it } from "vitest";
import { decodeRowIds, encodeRowIds } from "../../src/table/row-ids.js";
import { Random } from "../support/random.js";
import { range } from "../support/tables.js";

const decoded = (rowIds: Uint8Array, physicalRows: number) =>
  Array.from(decodeRowIds({ id: 0, files: [], physicalRows, rowIds }));

const ALL = range(200_000);
const movedToEnd = (step: number) => [...ALL.filter((id) => id % step !== 0), ...ALL.filter((id) => id % step === 0)];

it.each([
  ["one run", ALL, 16],
  ["every second moved to the end", movedToEnd(2), 50_100],
  ["every tenth moved to the end", movedToEnd(10), 50_100],
  ["every hundredth moved to the end", movedToEnd(100), 16_100],
  ["long runs with gaps of 200", ALL.filter((id) => id % 2000 >= 200), 1600],
  ["descending ids", range(1000).reverse(), 2100],
])("is small for %s", (_, ids, maxBytes) => {
  const bytes = encodeRowIds(ids);
  expect(bytes.length).toBeLessThan(maxBytes);
  expect(decoded(bytes, ids.length)).toEqual(ids);
});

it("gives back any mixture of runs, gaps and jumps", () => {
  for (const seed of range(100)) {
    const random = new Random(seed);
    const ids = range(seed % 7).flatMap(() => {
      const [start, density] = [random.pick([0, 70_000, 2 ** 33, 2 ** 52]), random.pick([0.005, 0.1, 0.5, 0.99, 1])];
      return range(random.pick([1, 20, 3000]), start).filter(() => random.chance(density));
    });
    expect(decoded(encodeRowIds(ids), ids.length), `seed ${seed}`).toEqual(ids);
  }
});
