// What a seed stands for.
import type { Random } from "../support/random.js";
import { ACTIONS } from "./actions.js";
import type { StoreKind, Weather } from "./stores.js";

export interface Scenario {
  readonly store: StoreKind;
  readonly weather: Weather;
  readonly actors: number;
  readonly operationsEach: number;
  readonly hasNativeCleanup: boolean;
  readonly hasAscendingNames: boolean;
  /** Each run leaves some actions out, so that the rest meet more often. */
  readonly weights: readonly [string, number][];
}

export function scenarioOf(random: Random): Scenario {
  const isLocal = random.chance(0.4);
  return {
    store: {
      isLocal,
      listsInOrder: isLocal || random.chance(0.8),
      pageSize: isLocal ? Number.POSITIVE_INFINITY : random.pick([2, 3, 5, 1000, 1000]),
    },
    weather: { stallRate: random.pick([0.01, 0.03, 0.1]), faultRate: random.pick([0, 0, 0.01, 0.04]) },
    actors: random.pick([2, 3, 3]),
    operationsEach: random.between(6, 14),
    hasNativeCleanup: random.chance(0.3),
    hasAscendingNames: random.chance(0.15),
    weights: Object.entries(ACTIONS).map(([name, { weight }]) => [
      name,
      weight * random.pick(name === "open" ? [1, 2] : [0, 1, 1, 3]),
    ]),
  };
}

export function chooseAction({ weights }: Scenario, random: Random) {
  let rest = random.fraction() * weights.reduce((sum, [, weight]) => sum + weight, 0);
  for (const [name, weight] of weights) {
    rest -= weight;
    if (rest < 0) return name;
  }
  return "open";
}
