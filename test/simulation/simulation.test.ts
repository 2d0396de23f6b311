import { expect, it } from "vitest";
import * as library from "../../src/index.js";
import { seeds } from "../support/random.js";
import { ACTIONS } from "./actions.js";
import { simulate } from "./simulation.js";

it("keeps every rule however the requests of several processes interleave and fail", async () => {
  const succeeded = new Set<string>();
  for (const seed of seeds(150)) {
    const { violations, operations } = await simulate(library, seed);
    expect(violations, `npm run simulate -- --seed ${seed}`).toEqual([]);
    for (const { action, outcome } of operations) if (outcome === "ok") succeeded.add(action);
  }
  expect([...succeeded].sort()).toEqual(Object.keys(ACTIONS).sort());
});

it("repeats a run from its seed", async () => {
  async function logOf(seed: number) {
    const lines: string[] = [];
    await simulate(library, seed, (line) => lines.push(line));
    return lines;
  }
  const [first, other] = [await logOf(1), await logOf(2)];
  expect(other).not.toEqual(first);
  expect([await logOf(1), await logOf(2)]).toEqual([first, other]);
});

it("notices a write that is acknowledged and not stored", async () => {
  const writeDataset: typeof library.writeDataset = (uri, data, options) =>
    options?.mode === "append"
      ? library.openDataset(uri, { store: options.store })
      : library.writeDataset(uri, data, options);
  const rules: string[] = [];
  for (const seed of [1, 2, 3])
    rules.push(...(await simulate({ ...library, writeDataset }, seed)).violations.map(({ rule }) => rule));
  expect(rules).toContain("an acknowledged change is in the history");
});
