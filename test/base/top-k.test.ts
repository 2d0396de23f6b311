import { expect, it } from "vitest";
import { TopK } from "../../src/base/top-k.js";
import { Random } from "../support/random.js";
import { range } from "../support/tables.js";

it.each([1, 2, 7, 100, 500])("keeps the %i lowest costs, and of equal ones the lowest ids", (k) => {
  const random = new Random(k);
  const all = range(300).map((i) => ({ cost: random.below(40) - 20, id: (i * 7) % 300 }));
  const best = new TopK(k);
  for (const { cost, id } of all) best.offer(cost, id);
  expect(best.sorted()).toEqual(all.sort((a, b) => a.cost - b.cost || a.id - b.id).slice(0, k));
});

it("keeps neither NaN nor what is beyond its bound", () => {
  const best = new TopK(3, 5);
  for (const [id, cost] of [Number.NaN, 6, 5].entries()) best.offer(cost, id);
  expect(best.sorted()).toEqual([{ cost: 5, id: 2 }]);
});
