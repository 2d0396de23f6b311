// What becomes of a vector index that is damaged, or that a later release might have written.
import { expect, it } from "vitest";
import { decodeMessage, encodeMessage, pb } from "../../src/base/protobuf.js";
import { openDataset } from "../../src/node.js";
import { expectError } from "../support/scratch.js";
import { pathsIn } from "../support/stores.js";
import { exact, searched } from "../support/vectors.js";
import { join } from "./mutate.js";
import { storeWith } from "./seed-tables.js";
import { fromEnd, withBuffer } from "./table-targets.js";
import { VECTOR_SEEDS, VECTOR as vector, withEntries, withoutIndexSizes } from "./vector-targets.js";

async function openEdited(name: string, ending: string, edit: (file: Uint8Array) => Uint8Array) {
  const files = withoutIndexSizes(VECTOR_SEEDS.find((seed) => seed.name === name)?.files ?? new Map());
  for (const [path, file] of files) if (path.endsWith(ending)) files.set(path, edit(file));
  const store = await storeWith(files);
  return { table: await openDataset("t", { store }), store };
}

const replacing = (old: string, text: string) => (file: Uint8Array) =>
  join(Buffer.from(Buffer.from(file).toString("latin1").replaceAll(old, text), "latin1"));

const withPages = (edit: (page: pb.Page.$Properties) => void) => (file: Uint8Array) =>
  withBuffer(file, fromEnd(file, 32), (bytes) => {
    const column = decodeMessage(pb.ColumnMetadata, bytes, "it");
    column.pages.forEach(edit);
    return encodeMessage(pb.ColumnMetadata, column);
  });

const withEntry = (changes: pb.Index.$Properties) => (file: Uint8Array) =>
  withEntries(file, (entry) => Object.assign(entry, changes));

it.each([
  ["a later version", "native-SQ", ".manifest", withEntry({ indexVersion: 99 })],
  ["an unknown kind", "native-SQ", "index.idx", replacing("IVF_SQ", "IVF_XQ")],
  ["an unknown estimator", "native-RQ", "auxiliary.idx", replacing("raw_query", "new_query")],
  ["other extra bits", "native-RQ", "auxiliary.idx", replacing("__blocked_ex_codes", "__layered_ex_codes")],
  ["a later record of moved rows", "moved-1", ".manifest", withEntry({ indexVersion: 1 })],
])("an index with %s is scanned, and said to be", async (_, name, ending, edit) => {
  const { table } = await openEdited(name, ending, edit);
  expect(await table.listIndices()).toMatchObject([{ usable: false }]);
  expect(await table.explain({ vector })).toMatch(/"vector_idx" is not used/);
  expect(await searched(table, { vector })).toEqual(await exact(table, { vector }));
});

const unknownEncoding = withPages(({ encoding }) => {
  const described = decodeMessage(pb.Any, encoding?.direct?.encoding ?? new Uint8Array(), "it");
  // An empty message in the field 99.
  described.value = Uint8Array.of(0x9a, 0x06, 0);
  Object.assign(encoding?.direct ?? {}, { encoding: encodeMessage(pb.Any, described) });
});
const pagesOutside = withPages(({ bufferOffsets }) => bufferOffsets?.fill(1e9));

it("an index whose pages have an unknown encoding is scanned", async () => {
  const { table } = await openEdited("native-PQ", "auxiliary.idx", unknownEncoding);
  const query = { vector, filter: "id > 4", refine: false } as const;
  expect(await searched(table, query)).toEqual(await exact(table, query));
});

it("a partition that is damaged is named by its file", async () => {
  const { table } = await openEdited("native-PQ", "auxiliary.idx", pagesOutside);
  await expectError(table.search({ vector }), "CORRUPT", /auxiliary\.idx is damaged/);
});

it.each([
  ["of an unknown encoding", unknownEncoding],
  ["damaged", pagesOutside],
])("a compaction goes on without an index whose pages are %s", async (_, edit) => {
  const { table, store } = await openEdited("graph-FLAT", "auxiliary.idx", edit);
  const indexFiles = async () => (await pathsIn(store)).filter((path) => path.includes("_indices"));
  const before = await indexFiles();
  const compacted = await table.compact();
  expect(await compacted.listIndices()).toMatchObject([{ indexedRows: 0, unindexedRows: 300 }]);
  expect(await searched(compacted, { vector })).toEqual(await exact(table, { vector }));
  expect(await indexFiles()).toEqual(before);
});

it("a record of moved rows that is damaged is named", async () => {
  const { table } = await openEdited("moved-1", ".manifest", (file) =>
    withEntries(file, ({ name, details }) => {
      if (name !== "__lance_frag_reuse" || !details?.value) return;
      const record = decodeMessage(pb.FragmentReuse, details.value, "it");
      Object.assign(record.inline?.versions?.[0].groups?.[0] ?? {}, { movedRows: Uint8Array.of(1) });
      details.value = encodeMessage(pb.FragmentReuse, record);
    }),
  );
  await expectError(table.search({ vector }), "CORRUPT", /"__lance_frag_reuse", is damaged/);
});
