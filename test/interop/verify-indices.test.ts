// `verify` finds nothing in the indices of pylance, and `inspect` accounts for their files.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { inspect, verify } from "../../src/conformance/node.js";
import { family } from "../../src/indices/vector/family.js";
import { filesUnder, scratch } from "../support/scratch.js";
import { newestManifestPath } from "../support/tables.js";
import { runPython } from "./python.js";

const folder = scratch()();

beforeAll(() => void runPython(fileURLToPath(new URL("sound_indices.py", import.meta.url)), folder), 120_000);

async function indicesOf(name: string, tag?: string) {
  const report = await inspect(join(folder, name), { tag });
  return report.kind === "table" ? report.indices : [];
}

it.each([
  ["addresses", 5],
  ["stable", 4],
  ["deferred", 4],
  ["kinds", 8],
  ["untrained", 0],
  ["multivector", 1],
])("%s is sound, with at least %i vector segments decoded, each once", async (name, count) => {
  const check = vi.spyOn(family, "check");
  onTestFinished(() => check.mockRestore());
  expect((await verify(join(folder, name), { deep: true })).findings).toEqual([]);
  const decoded = check.mock.calls.map(([segment]) => segment.folder.root);
  expect(decoded).toEqual([...new Set(decoded)]);
  expect(decoded.length).toBeGreaterThanOrEqual(count);
  expect(check.mock.settledResults.filter(({ type }) => type !== "fulfilled")).toEqual([]);
});

it("a version whose remap is still deferred is sound by itself", async () => {
  const uri = join(folder, "deferred");
  const report = await inspect(uri);
  const versions = report.kind === "table" ? report.versions : [];
  const compacted = versions.findLastIndex(({ operation }) => operation === "compact");
  expect(compacted).toBeGreaterThan(0);
  expect(readFileSync(newestManifestPath(uri)).includes("__lance_frag_reuse")).toBe(true);
  for (const { version } of versions.slice(compacted))
    expect((await verify(uri, { deep: true, version })).findings).toEqual([]);
});

it("inspect lists each segment, and opens each of their files", async () => {
  const indices = await indicesOf("addresses", "segments");
  expect(indices.map(({ name, segments }) => `${name} ${segments.length}`).sort()).toEqual([
    "id_idx 2",
    "text_idx 2",
    "v_idx 2",
  ]);
  for (const { uuid, files } of indices.flatMap(({ segments }) => segments)) {
    const place = join(folder, "addresses", "_indices", uuid);
    expect(files.map(({ path }) => path).sort()).toEqual(filesUnder(place).sort());
    for (const { path, bytes } of files) {
      expect(bytes).toBe(statSync(join(place, path)).size);
      expect(await inspect(join(place, path))).toMatchObject({ kind: "file", isIndex: true, bytes });
    }
  }
});

it("inspect shows the graph of an HNSW index, and an entry without a folder", async () => {
  const [{ type, segments }] = (await indicesOf("kinds")).filter(({ name }) => name === "HNSW_SQ");
  const { columns } = await inspect(join(folder, "kinds", "_indices", segments[0].uuid, "index.idx"));
  expect([type, ...columns.map(({ name }) => name)]).toEqual([
    "ivf_hnsw_sq",
    ...["__vector_id", "__neighbors.item", "_distance.item"],
  ]);
  expect(await indicesOf("untrained")).toMatchObject([{ segments: [{ fragments: [], files: [] }] }]);
});
