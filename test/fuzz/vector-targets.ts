// A file of a vector index, or what the manifest says of it, is damaged. Then the table is searched and compacted.
import { decodeMessage, encodeMessage, pb } from "../../src/base/protobuf.js";
import { verify } from "../../src/conformance/index.js";
import { openDataset } from "../../src/index.js";
import type { Random } from "../support/random.js";
import { interesting, mutateBytes, mutateMessage } from "./mutate.js";
import { attempt, type Target } from "./outcome.js";
import { type Files, loadSeeds, storeWith, VECTOR_SEED_FILE } from "./seed-tables.js";
import { type Damage, damageMetadata, damagePage, fromEnd, withBuffer, withIndices } from "./table-targets.js";

export const VECTOR_SEEDS = loadSeeds(VECTOR_SEED_FILE);
export const VECTOR = [1, 9, 4, 0, 16, 3, 3, 7];
const ODD_VALUES = [null, true, "", "1", "matrix", "hamming", "IVF_PQ", "IVF_HNSW_SQ", [], [0], {}, -1, 0.5, 1e308];

/** Changes one value, which may be in JSON inside a string. */
function mutateJson(random: Random, value: unknown): unknown {
  if (random.chance(0.1)) return random.pick(ODD_VALUES);
  if (typeof value === "number") return Number(interesting(random, BigInt(Math.trunc(value))));
  if (typeof value === "string" && /^[[{\d]/.test(value)) return JSON.stringify(mutateJson(random, JSON.parse(value)));
  if (typeof value !== "object" || value === null) return random.pick(ODD_VALUES);
  const entries = Object.entries(value);
  const at = random.below(entries.length);
  const changed = entries.flatMap(([key, item], i) =>
    i !== at ? [[key, item]] : random.chance(0.1) ? [] : [[key, mutateJson(random, item)]],
  );
  return Array.isArray(value) ? changed.map(([, item]) => item) : Object.fromEntries(changed);
}

const damageJson: Damage = (random, file) =>
  withBuffer(file, fromEnd(file, 24), (bytes) => {
    const descriptor = decodeMessage(pb.FileDescriptor, bytes, "it");
    const metadata = descriptor.schema?.metadata ?? {};
    if (Object.keys(metadata).length === 0) return bytes;
    const key = random.pick(
      Object.keys(metadata).flatMap((name) =>
        /storage|hnsw|params|partitions/.test(name) ? [name, name, name] : name,
      ),
    );
    metadata[key] = Buffer.from(String(mutateJson(random, Buffer.from(metadata[key]).toString())));
    return encodeMessage(pb.FileDescriptor, descriptor);
  });

/** The schema, the partitions, the centroids or the codebook. */
export const damageGlobalBuffer: Damage = (random, file) =>
  withBuffer(file, fromEnd(file, 24) + 16 * random.below(fromEnd(file, 16, 4)), (bytes) =>
    mutateMessage(random, bytes),
  );

export const damageIndexFile: Damage = (random, file) =>
  random.pick([mutateBytes, damageMetadata, damagePage, damageJson, damageGlobalBuffer])(random, file);

export const withEntries = (manifest: Uint8Array, edit: (entry: pb.Index.$Properties) => void) =>
  withIndices(manifest, (bytes) => {
    const section = decodeMessage(pb.IndexSection, bytes, "it");
    section.indices.forEach(edit);
    return encodeMessage(pb.IndexSection, section);
  });

/** An entry need not state the sizes of its files. Without them, a file of another length is still opened. */
export function withoutIndexSizes(files: Files): Files {
  const strip = (manifest: Uint8Array) => withEntries(manifest, (entry) => Object.assign(entry, { files: [] }));
  return new Map([...files].map(([path, file]) => [path, path.endsWith(".manifest") ? strip(file) : file]));
}

export const damageEntries: Damage = (random, file) => withIndices(file, (bytes) => mutateMessage(random, bytes));

const damageMovedRows: Damage = (random, file) =>
  withEntries(file, ({ name, details }) => {
    if (name !== "__lance_frag_reuse" || !details?.value) return;
    const record = decodeMessage(pb.FragmentReuse, details.value, "it");
    const group = random.pick(record.inline?.versions?.flatMap(({ groups }) => groups ?? []) ?? []);
    group.movedRows = mutateBytes(random, group.movedRows ?? new Uint8Array());
    details.value = random.chance(0.3) ? encodeMessage(pb.FragmentReuse, record) : mutateMessage(random, details.value);
  });

async function exercise(random: Random, files: Files) {
  const store = await storeWith(files);
  if (random.chance(0.2)) await attempt(() => verify("t", { store, deep: true }));
  const table = await attempt(() => openDataset("t", { store }));
  if (!table) return;
  await attempt(() => table.listIndices());
  await attempt(() => table.explain({ vector: VECTOR }));
  await attempt(() => table.search({ vector: VECTOR }));
  await attempt(() => table.search({ vector: VECTOR, refine: false, probes: 1, k: 20, filter: "id % 20 > 0" }));
  await attempt(async () => (await (await table.delete("id % 9 = 2")).compact()).search({ vector: VECTOR }));
  if (random.chance(0.2)) await attempt(() => table.dropIndex("vector_idx"));
}

function target(tableNames: RegExp, paths: RegExp, damage: Damage): Target {
  const choices = VECTOR_SEEDS.filter(({ name }) => tableNames.test(name));
  return (random, note) => {
    const { name, files } = random.pick(choices);
    const [path, file] = random.pick([...files].filter(([one]) => paths.test(one)));
    note(`${name} ${path}`);
    const changed = (path.endsWith(".idx") ? withoutIndexSizes(files) : new Map(files)).set(path, damage(random, file));
    return exercise(random, changed);
  };
}

export const VECTOR_TARGETS: Record<string, Target> = {
  "vector-main": target(/./, /index\.idx$/, damageIndexFile),
  "vector-auxiliary": target(/./, /auxiliary\.idx$/, damageIndexFile),
  "vector-graph": target(/graph/, /index\.idx$/, damageIndexFile),
  "vector-entry": target(/./, /\.manifest$/, damageEntries),
  "vector-moved-rows": target(/moved/, /\.manifest$/, damageMovedRows),
};
