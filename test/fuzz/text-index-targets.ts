// A file of a text index, or what the manifest says of it, is damaged. Then the table is searched and compacted.
import { verify } from "../../src/conformance/index.js";
import { openDataset, type TextQuery } from "../../src/index.js";
import type { Random } from "../support/random.js";
import { attempt, type Target } from "./outcome.js";
import { type Files, loadSeeds, storeWith, TEXT_SEED_FILE } from "./seed-tables.js";
import { type Damage, damagePage } from "./table-targets.js";
import { damageEntries, damageIndexFile, withoutIndexSizes } from "./vector-targets.js";

const SEEDS = loadSeeds(TEXT_SEED_FILE);
const QUERIES: TextQuery[] = [
  "red quick brown dog box jumps lazy foxes größe река",
  { phrase: "red red dog", slop: 2 },
  { match: "fax рука", fuzziness: 2 },
  { must: [{ match: "red lazy", operator: "and" }], mustNot: ["dog"] },
];

async function exercise(random: Random, files: Files) {
  const store = await storeWith(files);
  if (random.chance(0.3)) await attempt(() => verify("t", { store, deep: true }));
  const table = await attempt(() => openDataset("t", { store }));
  if (!table) return;
  await attempt(() => table.listIndices());
  for (const text of QUERIES) await attempt(() => table.search({ text, filter: random.pick([undefined, "id > 9"]) }));
  if (random.chance(0.3))
    await attempt(async () => (await (await table.delete("id % 9 = 2")).compact()).search({ text: QUERIES[0] }));
}

function target(paths: RegExp, damage: Damage): Target {
  return (random, note) => {
    const { name, files } = random.pick(SEEDS);
    const [path, file] = random.pick([...files].filter(([one]) => paths.test(one)));
    note(`${name} ${path}`);
    const sound = path.startsWith("_indices") ? withoutIndexSizes(files) : new Map(files);
    return exercise(random, sound.set(path, damage(random, file)));
  };
}

/** Most of what these files say is in their pages. */
const damagePart: Damage = (random, file) => random.pick([damagePage, damageIndexFile])(random, file);

export const TEXT_INDEX_TARGETS: Record<string, Target> = {
  "text-metadata": target(/metadata\.lance$/, damageIndexFile),
  "text-documents": target(/_docs\.lance$/, damagePart),
  "text-dictionary": target(/_tokens\.lance$/, damagePart),
  "text-postings": target(/_invert\.lance$/, damagePart),
  "text-entry": target(/\.manifest$/, damageEntries),
};
