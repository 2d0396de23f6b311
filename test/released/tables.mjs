// The tables that each release writes for the fixtures, and the rows that they must give for good.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

export const VERSIONS = ["0.1", "2.0", "2.1", "2.2"];

const SCHEMA = `id: int64 not null, text: string, at: timestamp(us, UTC), price: decimal(9, 2), tags: list<string>,
  place: struct<x: float64, open: bool>, vector: vector<float32, 3>, kind: dictionary<int32, string>`;

/** LEGACY files hold no null numbers, so only text is null. */
export const rowOf = (id) => ({
  id: BigInt(id),
  text: id % 7 === 3 ? null : `row ${id} of größe ${id % 5}`,
  at: 1_700_000_000_000_001n + BigInt(id),
  price: `${id}.25`,
  tags: ["a", "b", "c"].slice(0, 1 + (id % 3)),
  place: { x: id / 4, open: id % 2 === 0 },
  vector: Float32Array.of(id, 0.5, -1),
  kind: ["red", "green"][id % 2],
});

export const rowsOf = (start, end) => Array.from({ length: end - start }, (_, i) => rowOf(start + i));

/** A null, an empty one, one in the data file and one in a pack. */
export const BLOBS = [null, 0, 100, 70_000].map((size) =>
  size === null ? null : Uint8Array.from({ length: size }, (_, i) => i % 251),
);

export async function writeTables(modules, folder) {
  const { writeDataset, writeFragments } = modules["."];
  const at = (name) => join(folder, `${name}.lance`);
  for (const fileFormatVersion of VERSIONS) {
    const options = { schema: SCHEMA, fileFormatVersion, properties: { owner: "tests" } };
    const first = await writeDataset(at(`rows-${fileFormatVersion}`), rowsOf(0, 40), options);
    await first.tags.create("first");
    const deleted = await (await first.append(rowsOf(40, 50))).delete("id % 10 = 0");
    await deleted.addColumns({ twice: "id * 2" });
    if (fileFormatVersion === "0.1") continue;
    const blobs = BLOBS.map((blob) => ({ blob }));
    await writeDataset(at(`blobs-${fileFormatVersion}`), blobs, { schema: "blob: blob", fileFormatVersion });
  }

  const options = { schema: SCHEMA, partitionBy: "bucket(2, id)", properties: { enable_stable_row_ids: "true" } };
  const sharded = await writeDataset(at("shards"), rowsOf(0, 10), options);
  await sharded.update({ set: { text: "'changed'" }, where: "id = 4" });
  const set = await writeFragments(at("shards"), rowsOf(10, 14));
  writeFileSync(join(folder, "fragment-set.json"), JSON.stringify(set));

  const catalog = await modules["./catalog"].connect(join(folder, "catalog"));
  await catalog.createTable("top", rowsOf(0, 2), { schema: SCHEMA });
  await catalog.createNamespace("inner", { properties: { team: "a" } });
  await catalog.createTable("inner.old", rowsOf(2, 4), { schema: SCHEMA });
  await catalog.renameTable("inner.old", "inner.renamed");
}
