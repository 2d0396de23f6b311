import { cpSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it, vi } from "vitest";
import type { pb } from "../../src/base/protobuf.js";
import { encodeRoaring } from "../../src/codec/roaring.js";
import { RULES } from "../../src/conformance/findings.js";
import { inspect, verify } from "../../src/conformance/node.js";
import { FileCapacity } from "../../src/dataset/write/file-capacity.js";
import { openDataset, writeDataset } from "../../src/node.js";
import { encodeManifestFile } from "../../src/table/manifest-file.js";
import { cli } from "../cli/support.js";
import { payload } from "../support/blobs.js";
import { nativeCreate } from "../support/native.js";
import { seeds } from "../support/random.js";
import { randomCase, writeCase } from "../support/random-case.js";
import { filesUnder, scratch } from "../support/scratch.js";
import { editManifest, newestManifest, newestManifestPath, range } from "../support/tables.js";
import { INDEX_DAMAGE } from "./index-damage.js";

const newUri = scratch();
const sound = newUri();

beforeAll(async () => {
  const rows = range(300).map((id) => ({ id, text: `text ${id * 7919}`, b: id === 5 ? payload(70_000) : null }));
  const options = {
    schema: "id: int32 not null, text: string, b: blob",
    properties: { enable_stable_row_ids: "true" },
  };
  const table = await (await (await writeDataset(sound, rows, options)).delete("id = 7")).append(rows.slice(0, 2));
  await table.tags.create("first", 1);
});

const fileOf = (uri: string, pattern: RegExp) =>
  join(uri, filesUnder(uri).find((path) => pattern.test(path)) ?? "none");
const firstDataFile = (uri: string) =>
  join(uri, "data", newestManifest(uri).message.fragments[0].files?.[0].path ?? "");
const edited = (edit: (message: pb.Manifest) => unknown) => (uri: string) => editManifest(uri, edit);

function overwrite(path: string, offset: number, bytes: number[]) {
  const file = readFileSync(path);
  file.set(bytes, offset);
  writeFileSync(path, file);
}

/** Gives the newest version one index entry for each pair of a name and the fragments that it covers. */
function addIndices(uri: string, ...entries: [string, number[]][]) {
  const { message } = newestManifest(uri);
  const indices = entries.map(([name, ids]) => ({
    name,
    fieldIds: [0],
    fragmentBitmap: encodeRoaring(Uint32Array.from(ids)),
  }));
  const transaction = readFileSync(join(uri, "_transactions", message.transactionFile));
  writeFileSync(newestManifestPath(uri), encodeManifestFile({ ...message }, indices, transaction).bytes);
}

/** Overwrites a table with one fragment, whatever the native engine can scan. */
async function overfill(
  uri: string,
  rows: Iterable<Record<string, unknown>>,
  schema: string,
  fileFormatVersion = "2.2",
) {
  const admit = vi.spyOn(FileCapacity.prototype, "admit").mockImplementation((batch) => batch.length);
  return writeDataset(uri, rows, { schema, fileFormatVersion, mode: "overwrite" }).finally(() => admit.mockRestore());
}

const DAMAGE: Record<(typeof RULES)[number], (uri: string) => unknown> = {
  "manifest-naming": (uri) => renameSync(fileOf(uri, /614\.manifest/), join(uri, "_versions/1.manifest")),
  "manifest-file": (uri) => truncateSync(newestManifestPath(uri), 100),
  "feature-flags": edited((message) => Object.assign(message, { readerFlags: 2 })),
  schema: edited((message) => Object.assign(message.fields[1], { name: "id" })),
  "fragment-ids": edited((message) => Object.assign(message, { maxFragmentId: 0 })),
  transaction: edited((message) => message.fragments.pop()),
  "index-section": edited((message) => Object.assign(message, { indexPosition: 3 })),
  "index-overlap": (uri) => addIndices(uri, ["a", [0, 1]], ["b", [0]], ["a", [1]]),
  ...INDEX_DAMAGE,
  refs: (uri) => rmSync(fileOf(uri, /614\.manifest/)),
  "field-ids": edited((message) => message.fragments[1].files?.[0].fieldIds?.fill(1, 0, 1)),
  "data-file": (uri) => truncateSync(firstDataFile(uri), 500),
  "file-version": edited((message) => Object.assign(message.fragments[1].files?.[0] ?? {}, { minorVersion: 1 })),
  "row-count": edited((message) => Object.assign(message.fragments[1], { physicalRows: 3 })),
  "deletion-file": (uri) => rmSync(fileOf(uri, /\.arrow$/)),
  "row-ids": edited((message) => Object.assign(message, { nextRowId: 301 })),
  "blob-range": (uri) => truncateSync(fileOf(uri, /\.blob$/), 69_999),
  page: (uri) => overwrite(firstDataFile(uri), readFileSync(firstDataFile(uri)).indexOf("text 7919"), [0xff]),
  "native-schema": edited((message) => Object.assign(message.fields[1], { name: "a.b" })),
  "dictionary-keys": (uri) =>
    overfill(
      uri,
      range(129).map((c) => ({ c })),
      "c: dictionary<int8, int32>",
    ),
  "offset-range": (uri) => overfill(uri, new Array(2100).fill({ c: new Uint8Array(2 ** 20) }), "c: binary"),
};

async function damaged(rule: keyof typeof DAMAGE) {
  const uri = newUri();
  cpSync(sound, uri, { recursive: true });
  await DAMAGE[rule](uri);
  return uri;
}

describe("verify", () => {
  it("passes a sound table", async () =>
    expect(await verify(sound, { deep: true })).toEqual({ versions: 3, findings: [] }));

  it.each(RULES)("finds a breach of %s, and no other", async (rule) => {
    const { findings } = await verify(await damaged(rule), { deep: true });
    expect([...new Set(findings.map((finding) => finding.rule))], JSON.stringify(findings)).toEqual([rule]);
  });

  it("has exactly the rules that the spec states", () => {
    expect([...readFileSync("spec/rules.md", "utf8").matchAll(/^\| `([a-z-]+)`/gm)].map((match) => match[1])).toEqual(
      RULES,
    );
  });

  it("names the page and the row, but only when it is deep", async () => {
    const uri = await damaged("page");
    const [page] = (await inspect(uri)).columns[1].pages;
    expect((await verify(uri)).findings).toEqual([]);
    expect((await verify(uri, { deep: true })).findings).toEqual([
      {
        rule: "page",
        file: `data/${page.file}`,
        offset: page.offset,
        message: expect.stringMatching(/"text", row 1: .*UTF-8/),
      },
    ]);
  });

  it("lets index entries overlap if their names differ or the fragment is gone", async () => {
    const uri = newUri();
    cpSync(sound, uri, { recursive: true });
    addIndices(uri, ["a", [0, 9]], ["b", [0, 1]], ["a", [1, 9]]);
    expect((await verify(uri)).findings).toEqual([]);
  });

  it.each([
    ["no writer", { writer: null }, 90],
    ["fewer rows than are deleted", {}, 5],
  ])("reports a wrong physical_rows that readers correct, in a manifest with %s", async (_, change, physicalRows) => {
    const uri = newUri();
    await (
      await writeDataset(
        uri,
        range(100).map((id) => ({ id })),
      )
    ).delete("id < 10");
    editManifest(uri, (message) => {
      Object.assign(message, change);
      Object.assign(message.fragments[0], { physicalRows });
    });
    expect(await (await openDataset(uri)).countRows()).toBe(90);
    expect((await verify(uri)).findings).toMatchObject([
      { rule: "row-count", message: `fragment 0 has 100 rows, but physical_rows is ${physicalRows}` },
    ]);
  });

  it.each(["2.0", "2.1", "2.2"])(
    "reports a nested dictionary with too many values in %s, which we still read and can repair",
    async (version) => {
      const [uri, rows] = [newUri(), range(200).map((i) => ({ c: [{ d: `v${i}` }] }))];
      const table = await overfill(uri, rows, "c: list<struct<d: dictionary<int8, string>>>", version);
      expect((await verify(uri)).findings).toMatchObject([
        {
          rule: "dictionary-keys",
          file: expect.stringMatching(/^data/),
          message: expect.stringMatching(/"c.item.d".*int8/),
        },
      ]);
      const repaired = await writeDataset(uri, table.scan(), { mode: "overwrite" });
      expect([await table.toArray(), await repaired.toArray()]).toEqual([rows, rows]);
      expect((await verify(uri, { version: repaired.version })).findings).toEqual([]);
    },
  );

  const metadata = (key: string, value: string) => ({ metadata: { [key]: Buffer.from(value) } });

  it.each([
    [/NUL/, 1, { name: "a\0" }],
    [/reserves/, 0, { name: "_rowid" }],
    [/not a valid arrow.uuid/, 1, metadata("ARROW:extension:name", "arrow.uuid")],
    [/primary key/, 1, metadata("lance-schema:unenforced-primary-key", "true")],
    [/field id/, 1, metadata("lance:field_id", "x")],
    [/packed/, 0, metadata("packed", "yes")],
  ])("reports a schema that only we can read: %s", async (message, place, change) => {
    const uri = newUri();
    await writeDataset(uri, [{ s: { a: 1 } }], { fileFormatVersion: "2.0" });
    editManifest(uri, ({ fields }) => Object.assign(fields[place], change));
    expect(await (await openDataset(uri)).toArray()).toHaveLength(1);
    expect((await verify(uri)).findings).toMatchObject([
      { rule: "native-schema", message: expect.stringMatching(message) },
    ]);
  });

  it("reports a column that nests too deep for pyarrow", async () => {
    const uri = newUri();
    await writeDataset(uri, [], { schema: `c: ${"list<".repeat(62)}int32${">".repeat(62)}` });
    editManifest(uri, ({ fields }) => Object.assign(fields[62], { logicalType: "fixed_size_list:int32:2" }));
    expect((await verify(uri)).findings).toMatchObject([
      { rule: "native-schema", message: expect.stringMatching(/63 levels/) },
    ]);
  });

  it("exits 1 on a fault, with a line for each", async () => {
    expect(await cli(["verify", sound])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/No fault in 3 versions/),
    });
    expect(await cli(["verify", await damaged("blob-range")])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^blob-range: data\/\w+\/10+\.blob at byte 0: .*70000.*69999\n$/),
    });
  });
});

describe.each(["0.1", "2.0", "2.1", "2.2"] as const)("at file version %s", (version) => {
  it.each(seeds(6))("random tables of both engines pass, and their pages are accounted for, seed %i", async (seed) => {
    const [ours, theirs, sample] = [newUri(), newUri(), randomCase(500 + seed, version)];
    await Promise.all([writeCase(ours, sample), nativeCreate(theirs, sample.batch, version)]);
    for (const uri of [ours, theirs]) {
      expect((await verify(uri, { deep: true })).findings, sample.label).toEqual([]);
      const table = await inspect(uri);
      const [{ file }] = table.columns[0].pages;
      const alone = await inspect(join(uri, "data", file));
      const pagesIn = ({ columns }: typeof table) =>
        columns.flatMap(({ name, pages }) =>
          pages.filter((page) => page.file === file).map((page) => ({ name, ...page })),
        );
      expect(pagesIn(alone), sample.label).toEqual(pagesIn(table));
      expect(table.otherBytes).toBeGreaterThan(0);
    }
  });
});

describe("inspect", () => {
  it("charts each column's share of the bytes", async () => {
    const uri = newUri();
    await writeDataset(
      uri,
      range(5000).map((id) => ({ id: BigInt(id), v: new Float32Array(64).fill(id) })),
    );
    const { stdout } = await cli(["inspect", uri]);
    expect(stdout).toMatch(/^id +1 .* 0\.\d% +▏? +mini-block inline-bitpacking$/m);
    expect(stdout).toMatch(/^v +1 +1\.2 MiB +99\.\d% +█{23}.* full-zip fixed-size-list$/m);
    const report = JSON.parse((await cli(["inspect", uri, "--json"])).stdout);
    expect(report).toMatchObject({
      kind: "table",
      rows: 5000,
      versions: [{ version: 1 }],
      fragments: [{ rows: 5000 }],
    });
    expect(report.columns[1]).toMatchObject({ name: "v", bytes: 5000 * 256 });
  });
});
