// The same seeded programs on lance-ts/lancedb and on the native binding give the same results, and the same errors.
import { expect, it } from "vitest";
import * as ours from "../../../src/lancedb/node.js";
import { nativeLanceDb } from "../../support/native.js";
import { Random, seeds } from "../../support/random.js";
import { scratch } from "../../support/scratch.js";
import { range } from "../../support/tables.js";
import { type Side, StepMaker } from "./steps.js";

const path = scratch();
/** The words by which callers tell errors apart. */
const WORDS = [
  "already exists",
  "was not found",
  "does not exist",
  "index not found",
  "Found field not in schema",
  "not configured to change",
];

const outcomeOf = (work: Promise<unknown>) =>
  work.then(
    (value) => ({ value, message: undefined }),
    ({ message }) => ({ fails: WORDS.filter((words) => message.includes(words)), message }),
  );

async function everyRow(lancedb: typeof ours, uri: string) {
  const table = await (await lancedb.connect(uri)).openTable("main");
  return (await table.query().orderBy({ columnName: "id" }).toArray()).map((row) => JSON.stringify(row));
}

it.each(seeds(12))("seed %i", async (seed) => {
  const maker = new StepMaker(new Random(seed));
  const rows = range(40).map(() => maker.row());
  const [libraries, uris] = [
    [ours, nativeLanceDb()],
    [path(`ours-${seed}`), path(`native-${seed}`)],
  ];
  const [mine, theirs] = await Promise.all(
    libraries.map(async (lancedb, i): Promise<Side> => {
      const db = await lancedb.connect(uris[i]);
      return { lancedb, db, table: await db.createTable("main", rows), marks: [1] };
    }),
  );
  let successes = 0;
  for (const i of range(60)) {
    const [name, step] = maker.next();
    const { message: theirMessage, ...expected } = await outcomeOf(step(theirs));
    const { message, ...outcome } = await outcomeOf(step(mine));
    expect(outcome, `step ${i}: ${name}: ${message ?? theirMessage ?? ""}`).toEqual(expected);
    if ("value" in expected) successes++;
  }
  expect(successes).toBeGreaterThan(35);
  // Each reads the other's table too.
  const expected = await everyRow(theirs.lancedb, uris[1]);
  for (const [lancedb, uri] of [
    [ours, uris[0]],
    [ours, uris[1]],
    [theirs.lancedb, uris[0]],
  ] as const)
    expect(await everyRow(lancedb, uri)).toEqual(expected);
});
