// Expressions, statements, schema text, fragment sets, CSV and JSON.
import { connect } from "../../src/catalog/index.js";
import { textToJsonb } from "../../src/codec/jsonb.js";
import { sealed } from "../../src/dataset/write/fragment-set.js";
import { commitFragments, MemoryStore, writeDataset, writeFragments } from "../../src/index.js";
import { readCsv, readJson, type Source } from "../../src/sources/index.js";
import type { Random } from "../support/random.js";
import { importAll } from "./byte-targets.js";
import { interesting, mutateBytes, mutateMessage, mutateText } from "./mutate.js";
import { attempt, type Target } from "./outcome.js";
import { type Files, storeWith } from "./seed-tables.js";
import { CSV_TEXTS, EXPRESSIONS, JSON_TEXTS, ROWS, SCHEMA, SCHEMAS, STATEMENTS } from "./text-samples.js";

async function filesIn(store: MemoryStore) {
  const files: Files = new Map();
  for (const { path } of (await store.list("t", { recursive: true })).objects)
    files.set(path.slice(2), (await store.read(path))?.bytes ?? new Uint8Array());
  return files;
}

const [home, staging] = [new MemoryStore(), new MemoryStore()];
const table = await writeDataset("t/x.lance", ROWS, { store: home, schema: SCHEMA });
const soundSet = await writeFragments("t", ROWS, { store: staging, schema: SCHEMA });
const [catalogFiles, stagedFiles] = [await filesIn(home), await filesIn(staging)];

function text(samples: readonly string[], use: (text: string, random: Random) => unknown): Target {
  return (random, note) => {
    const changed = mutateText(random, samples);
    note(changed);
    return attempt(() => use(changed, random));
  };
}

async function runSql(statement: string) {
  return (await connect("t", { store: await storeWith(catalogFiles), allowPaths: false })).sql(statement);
}

const textFile = (samples: string[], read: (bytes: Uint8Array) => Source) =>
  text(samples, (content, random) => {
    const bytes = Buffer.from(content, random.pick(["utf8", "utf8", "utf8", "latin1", "utf16le"] as const));
    return importAll(read(random.chance(0.2) ? mutateBytes(random, bytes) : bytes));
  });

/** Replaces one value anywhere in a tree of JSON. */
function mutateTree(random: Random, tree: object) {
  const placesIn = (owner: object): [object, string][] =>
    Object.entries(owner).flatMap(([key, item]) => [[owner, key], ...(item instanceof Object ? placesIn(item) : [])]);
  const [owner, key] = random.pick(placesIn(tree));
  const number = Number(interesting(random));
  Reflect.set(owner, key, random.pick([number, number, number, -1, null, undefined, "", "2.0", "0.1", [], [null], {}]));
}

const fragmentSet: Target = async (random, note) => {
  const set = JSON.parse(JSON.stringify(soundSet));
  if (random.chance(0.5)) mutateTree(random, set);
  else if (random.chance(0.2)) set.table.partitionBy = mutateText(random, ["bucket(4, i)", "s"]);
  else
    set.table.schema = Buffer.from(mutateMessage(random, Buffer.from(set.table.schema, "base64"))).toString("base64");
  note(JSON.stringify({ ...set, table: undefined }));
  const store = await storeWith(stagedFiles);
  await attempt(async () =>
    (await commitFragments("t", [random.chance(0.9) ? sealed(set) : set], { store })).toArray(),
  );
};

export const TEXT_TARGETS: Record<string, Target> = {
  expression: text(EXPRESSIONS, (expression, random) =>
    random.chance(0.3) ? table.countRows(expression) : table.countRows(`(${expression}) IS NULL`),
  ),
  select: text(EXPRESSIONS, (expression) => runSql(`SELECT ${expression} FROM x`)),
  sql: text(STATEMENTS, runSql),
  // A null in a vector of millions of numbers rightly takes their room, so such a schema gets no row.
  schema: text(SCHEMAS, async (schema) =>
    (await writeDataset("t", /\d{7}/.test(schema) ? [] : [{}], { store: new MemoryStore(), schema })).toArray(),
  ),
  "json-value": text(JSON_TEXTS.slice(1), textToJsonb),
  csv: textFile(CSV_TEXTS, readCsv),
  json: textFile(JSON_TEXTS, readJson),
  "fragment-set": fragmentSet,
};
