import { text } from "node:stream/consumers";
import { expect, it } from "vitest";
import { LIMITS } from "../../src/base/limits.js";
import { MAX_LEVELS } from "../../src/schema/storable.js";
import { inMemory, roundTrip } from "../support/tables.js";
import { spawnCapped, withProgram } from "./harness.mjs";

it("refuses what passes a limit, under a memory cap", async () => {
  const [output, errors] = await withProgram("oversized", (script: string) => {
    const { stdout, stderr } = spawnCapped(script, []);
    return Promise.all([text(stdout), text(stderr)]);
  });
  expect(errors).toBe("");
  const outcomes: [string, string][] = JSON.parse(output);
  expect(outcomes.length).toBeGreaterThan(25);
  // An allocation that the cap stopped has the same code, but then no limit did its work.
  expect(outcomes.filter(([, outcome]) => !/^LIMIT_EXCEEDED: (?!.*no memory)/.test(outcome))).toEqual([]);
});

it("accepts what is at a limit", async () => {
  const nested = (depth: number) => `${"[".repeat(depth)}1${"]".repeat(depth)}`;
  const rows = [{ a: JSON.parse(nested(MAX_LEVELS)) }];
  expect(await roundTrip(rows)).toEqual(rows);
  expect(await roundTrip([{ a: nested(LIMITS.jsonDepth) }], "a: json")).toEqual([{ a: nested(LIMITS.jsonDepth) }]);
  expect(await (await inMemory([{ a: 1 }])).countRows("a > 0".padEnd(LIMITS.sqlLength))).toBe(1);
});
