// A file of a scalar index, or what the manifest says of it, is damaged. Then the table is filtered and compacted.
import { verify } from "../../src/conformance/index.js";
import { openDataset } from "../../src/index.js";
import type { Random } from "../support/random.js";
import { mutateBytes } from "./mutate.js";
import { attempt, type Target } from "./outcome.js";
import { type Files, loadSeeds, SCALAR_SEED_FILE, storeWith } from "./seed-tables.js";
import { type Damage, damageMetadata, damagePage } from "./table-targets.js";
import { damageEntries, damageGlobalBuffer, withoutIndexSizes } from "./vector-targets.js";

const SEEDS = loadSeeds(SCALAR_SEED_FILE);
const FILTERS = [
  "x < 3 OR x IS NULL",
  "s LIKE 's1%'",
  "n IN (1, 2) AND id > 3",
  "t <> 't1'",
  "array_has_all(tags, ['a1']) OR NOT array_has(tags, 'a2')",
];

async function exercise(random: Random, files: Files) {
  const store = await storeWith(files);
  if (random.chance(0.3)) await attempt(() => verify("t", { store, deep: true }));
  const table = await attempt(() => openDataset("t", { store }));
  if (!table) return;
  await attempt(() => table.listIndices());
  for (const filter of FILTERS) await attempt(() => table.toArray({ filter, columns: ["id"] }));
  if (random.chance(0.3))
    await attempt(async () => (await (await table.delete(random.pick(FILTERS))).compact()).countRows(FILTERS[0]));
}

const damageFile: Damage = (random, file) =>
  random.pick([mutateBytes, damageMetadata, damagePage, damagePage, damageGlobalBuffer])(random, file);

function target(paths: RegExp, damage: Damage): Target {
  return (random, note) => {
    const { name, files } = random.pick(SEEDS);
    const [path, file] = random.pick([...files].filter(([one]) => paths.test(one)));
    note(`${name} ${path}`);
    const sound = path.endsWith(".manifest") ? new Map(files) : withoutIndexSizes(files);
    return exercise(random, sound.set(path, damage(random, file)));
  };
}

export const SCALAR_TARGETS: Record<string, Target> = {
  "scalar-page-list": target(/\/page_lookup\.lance$/, damageFile),
  "scalar-pages": target(/\/page_data\.lance$/, damageFile),
  "scalar-bitmaps": target(/\/bitmap_page_lookup\.lance$/, damageFile),
  "scalar-entry": target(/\.manifest$/, damageEntries),
};
