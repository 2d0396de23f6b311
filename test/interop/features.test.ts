// Tables that pylance made with each feature of the format read for us as they do for pylance.

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as arrow from "apache-arrow";
import { beforeAll, describe, expect, it } from "vitest";
import { verify } from "../../src/conformance/node.js";
import { type OpenOptions, openDataset, writeDataset } from "../../src/node.js";
import { describeFields, expectSameRows, rowTexts } from "../support/arrow-text.js";
import { expectError, scratch } from "../support/scratch.js";
import { columnOf, editManifest, newestManifest, range } from "../support/tables.js";
import { runPython } from "./python.js";

interface View extends Pick<OpenOptions, "version" | "tag" | "branch"> {
  uri: string;
  columns?: string[];
}

const VERSIONS = ["0.1", "2.0", "2.1", "2.2"] as const;
const LINEAGE = ["id", "_rowid", "_rowaddr", "_row_created_at_version", "_row_last_updated_at_version"];
const DOCUMENTS = [
  '{"name": "Ada", "age": 36, "tags": ["a", "b"], "address": {"city": "Köln"}, "ok": true}',
  '{"z": null, "name": "quote \\" tab \\t \\u0001 🙂", "age": -129, "é": {}, "": [], "ok": false}',
  "[0, 255, 256, -32769, 4294967296, 18446744073709551615, -9223372036854775808]",
  "[1.5, -0.25, 2.0, 1e21, 1.25e-7, 0.1, 123456789.125]",
  '"text"',
  "null",
  null,
];

const newUri = scratch();
const folder = dirname(newUri());
const allowedLocations = [folder];
let failures: Record<string, string>;

beforeAll(() => {
  writeFileSync(join(folder, "documents.json"), JSON.stringify(DOCUMENTS));
  failures = JSON.parse(runPython("test/interop/features.py", "make", folder));
});

function made(name: string) {
  if (failures[name]) throw new Error(`pylance could not make ${name}: ${failures[name]}`);
  return join(folder, `${name}.lance`);
}

function copyOf(name: string) {
  const uri = newUri();
  cpSync(made(name), uri, { recursive: true });
  return uri;
}

function pylanceReads(views: (View & { filter?: string; validate?: boolean })[]) {
  const jobs = views.map((view) => ({ ...view, out: newUri() }));
  const path = newUri();
  writeFileSync(path, JSON.stringify(jobs));
  const errors: (string | null)[] = JSON.parse(runPython("test/interop/features.py", "read", path));
  for (const [i, error] of errors.entries()) if (error) throw new Error(`${error} (${JSON.stringify(views[i])})`);
  return jobs.map(({ out }) => arrow.tableFromIPC(readFileSync(out)));
}

async function expectAgreement(views: (View & { validate?: boolean })[]) {
  for (const [i, theirs] of pylanceReads(views).entries()) {
    const { uri, columns, version, tag, branch } = views[i];
    const label = JSON.stringify(views[i]);
    const dataset = await openDataset(uri, { version, tag, branch, allowedLocations });
    expect((await verify(uri, { deep: true, allowedLocations })).findings, label).toEqual([]);
    const rows = rowTexts(theirs);
    const ours = await dataset.toArrow({ columns });
    if (!columns) expect(describeFields(ours.schema.fields), label).toBe(describeFields(theirs.schema.fields));
    expect(await dataset.countRows(), label).toBe(rows.length);
    expectSameRows(ours, rows, `${label}: scan,`);
    const offsets = [...rows.keys()].filter((row) => row % 9 === 0).reverse();
    expectSameRows(
      await dataset.take(offsets, { columns }),
      offsets.map((row) => rows[row]),
      `${label}: take,`,
    );
  }
}

async function everyVersion(names: string[], columns?: string[]) {
  const views: View[] = [];
  for (const uri of names.map(made)) {
    for (const { version } of await (await openDataset(uri)).versions()) views.push({ uri, version, columns });
  }
  return views;
}

const inVersions = (name: string, versions: readonly string[] = VERSIONS) => versions.map((one) => `${name}-${one}`);
const fragmentsOf = (uri: string) => newestManifest(uri).message.fragments;

describe("versions", () => {
  it("reads both naming schemes, and continues each", async () => {
    const names = ["naming-ascending", "naming-descending"];
    const copies = names.map(copyOf);
    for (const uri of copies) await (await openDataset(uri)).append([{ id: 1000, text: "ours" }]);
    expect(readdirSync(join(copies[0], "_versions"))).toContain("4.manifest");
    expect(readdirSync(join(copies[1], "_versions"))).toContain("18446744073709551611.manifest");
    await expectAgreement([...(await everyVersion(names)), ...copies.map((uri) => ({ uri, validate: true }))]);
  });

  it("finds the version of a moment", async () => {
    const uri = made("naming-descending");
    const script = `import lance, sys, datetime
for ms in sys.argv[2:]: print(lance.dataset(sys.argv[1], asof=datetime.datetime.fromtimestamp(int(ms) / 1000)).version)`;
    const times = (await (await openDataset(uri)).versions()).map(({ timestamp }) => timestamp.getTime()).sort();
    const moments = [times[0] + 2, times[1] - 2, times[1] + 2, times[2] + 2];
    const ours = await Promise.all(moments.map(async (ms) => (await openDataset(uri, { asOf: new Date(ms) })).version));
    expect(ours).toEqual([1, 1, 2, 3]);
    expect(runPython("-c", script, uri, ...moments.map(String))).toBe(`${ours.join("\n")}\n`);
    await expectError(openDataset(uri, { asOf: new Date(times[0] - 2) }), "NOT_FOUND");
  });

  it("reads tags and branches", async () => {
    const uri = made("refs");
    const dataset = await openDataset(uri);
    expect(await dataset.tags.list()).toEqual([
      { name: "first", version: 1 },
      { name: "on-side", version: 3, branch: "side" },
    ]);
    expect(await dataset.branches()).toEqual([
      { name: "side", version: 2 },
      { name: "team/a/fix", version: 4, branch: "side" },
    ]);
    const views = [{}, { tag: "first" }, { tag: "on-side" }, { branch: "side" }, { branch: "team/a/fix" }];
    await expectAgreement([...views, { branch: "side", version: 3 }].map((view) => ({ uri, ...view })));
  });

  it("writes tags, and appends to a branch", async () => {
    const uri = copyOf("refs");
    const nested = await openDataset(uri, { branch: "team/a/fix", allowedLocations });
    await (await nested.append([{ id: 1000, text: "ours" }])).tags.create("ours");
    const { tags } = await openDataset(uri);
    await tags.update("on-side", 2);
    await tags.delete("first");
    expect(runPython("-c", "import lance, sys; print(*sorted(lance.dataset(sys.argv[1]).tags.list()))", uri)).toBe(
      "on-side ours\n",
    );
    expect(await columnOf(await openDataset(uri, { tag: "ours", allowedLocations }))).toContain(1000n);
    await expectAgreement(
      [{ tag: "ours" }, { tag: "on-side" }, { branch: "team/a/fix" }].map((view) => ({ uri, ...view })),
    );
  });
});

describe("stable row ids", () => {
  it("follows rows through updates, merges and compaction", async () => {
    await expectAgreement(await everyVersion(inVersions("row_ids"), LINEAGE));
  });

  it.each([2, 10, 100])("stays small, and pylance reads it, after updating one row in %i", async (step) => {
    const uri = newUri();
    const rows = range(200_000).map((id) => ({ id, mark: 0 }));
    const written = await writeDataset(uri, rows, { properties: { enable_stable_row_ids: "true" } });
    await (await written.update({ set: { mark: "1" }, where: `id % ${step} = 0` })).compact();
    await (await openDataset(uri)).append([{ id: 200_000, mark: 0 }]);
    expect(fragmentsOf(uri)).toHaveLength(2);
    expect(newestManifest(uri).file.length).toBeLessThan(step === 100 ? 20_000 : 52_000);
    const [theirs] = pylanceReads([{ uri, columns: ["id", "_rowid"], validate: true }]);
    const ids = Array.from(theirs.getChild("id") ?? [], Number);
    expect(ids).toHaveLength(200_001);
    expect(Array.from(theirs.getChild("_rowid") ?? [], Number)).toEqual(ids);
  });

  const hidden = inVersions("hidden_lineage", VERSIONS.slice(1));

  it("reads ids and versions from hidden columns", async () => {
    for (const name of hidden) expect(Number(newestManifest(made(name)).message.readerFlags) & (1 << 11)).not.toBe(0);
    await expectAgreement([...(await everyVersion(hidden, LINEAGE)), ...hidden.map((name) => ({ uri: made(name) }))]);
  });

  it("keeps hidden columns in an append, and drops their flag with them", async () => {
    const uri = copyOf("hidden_lineage-2.2");
    const columns = LINEAGE;
    const before = await (await openDataset(uri)).toArray({ columns });
    const appended = await (await openDataset(uri)).append([{ id: 1000, text: "ours" }]);
    expect((await appended.toArray({ columns })).slice(0, -1)).toEqual(before);
    await writeDataset(uri, [{ id: 1n }], { mode: "overwrite" });
    expect(Number(newestManifest(uri).message.readerFlags)).toBe(2);
    await expectAgreement([
      { uri, columns, version: appended.version, validate: true },
      { uri, columns, validate: true },
    ]);
  });
});

describe("files", () => {
  it("follows bases and shallow clones, where that is allowed", async () => {
    await expectAgreement(await everyVersion(["bases", "clone"]));
    for (const uri of ["bases", "clone"].map(made)) {
      await expectError((await openDataset(uri)).toArrow(), "INVALID_INPUT", /allowedLocations/);
    }
  });

  it("joins the files of a fragment", async () => {
    const names = inVersions("several_files");
    for (const name of names) expect(fragmentsOf(made(name))[0].files?.length).toBeGreaterThan(2);
    await expectAgreement(await everyVersion(names));
  });

  it.each(inVersions("evolution"))("reads added, dropped, renamed and cast columns: %s", async (name) => {
    const uri = copyOf(name);
    const dataset = await openDataset(uri);
    await dataset.append(await dataset.toArrow({ limit: 3 }));
    await expectAgreement([...(await everyVersion([name])), { uri, validate: true }]);
  });

  it("reads files of several versions in one table", async () => {
    const uri = copyOf("mixed_versions");
    expect(new Set(fragmentsOf(uri).map(({ files }) => files?.[0].minorVersion))).toEqual(new Set([0, 1, 2]));
    await (await openDataset(uri)).append([{ id: 1000, text: "ours" }]);
    await expectAgreement([{ uri: made("mixed_versions") }, { uri, validate: true }]);
  });
});

describe("types", () => {
  it.each(VERSIONS)("exchanges JSON in version %s", async (fileFormatVersion) => {
    const [theirs, uri] = [made(`documents-${fileFormatVersion}`), newUri()];
    const rows = DOCUMENTS.map((doc, id) => ({ id, doc }));
    await writeDataset(uri, rows, { schema: "id: int64, doc: json", fileFormatVersion });
    const filters = [
      "json_get_string(doc, 'name') = 'Ada'",
      "json_get_int(doc, 'age') < 0",
      "json_get_string(json_get(doc, 'address'), 'city') = 'Köln'",
      "json_get_bool(doc, 'ok') = false",
    ];
    const [native, ours, ...found] = pylanceReads([
      { uri: theirs },
      { uri },
      ...filters.map((filter) => ({ uri, filter })),
    ]);
    expect(describeFields(ours.schema.fields)).toBe(describeFields(native.schema.fields));
    expectSameRows(ours, native);
    expect(found.map((table) => [...(table.getChild("id") ?? [])])).toEqual([[0n], [1n], [0n], [1n]]);
    for (const one of [theirs, uri]) expectSameRows(await (await openDataset(one)).toArrow(), native);
  });

  it("exchanges bfloat16", async () => {
    const rows = [Float32Array.of(1, -2.5, 0.15625), Float32Array.of(256, 0, 3)].map((v) => ({ v }));
    const views: View[] = [];
    for (const fileFormatVersion of VERSIONS) {
      const [theirs, uri] = [made(`bfloat16-${fileFormatVersion}`), newUri()];
      expect(await (await openDataset(theirs)).toArray()).toEqual(rows);
      await writeDataset(uri, rows, { schema: "v: vector<bfloat16, 3>", fileFormatVersion });
      views.push({ uri: theirs }, { uri });
    }
    const [first, ...others] = pylanceReads(views);
    for (const table of others) {
      expect(describeFields(table.schema.fields)).toBe(describeFields(first.schema.fields));
      expectSameRows(table, first);
    }
  });

  it("adds values to LEGACY dictionaries", async () => {
    const [grown, empty] = [copyOf("legacy_dictionary"), newUri()];
    const added = [{ colour: "blue" }, { colour: "red" }];
    const { schema } = await (await openDataset(grown)).append(added);
    await (await writeDataset(empty, [], { schema, fileFormatVersion: "LEGACY" })).append(added);
    const views = [{ uri: grown }, { uri: empty, version: 1 }, { uri: empty }];
    expect(pylanceReads(views).map((table) => [...(table.getChild("colour") ?? [])])).toEqual([
      ["red", "green", "red", "blue", "red"],
      [],
      ["blue", "red"],
    ]);
    await expectAgreement([{ uri: made("legacy_dictionary") }, views[0], views[2]]);
  });

  it("exchanges the null type in LEGACY, and packed structs that hold vectors", async () => {
    const views: View[] = [];
    for (const name of ["legacy_null", ...inVersions("packed_vectors", ["2.0", "2.2"])]) {
      const uri = copyOf(name);
      const dataset = await openDataset(uri);
      await dataset.append(await dataset.toArrow());
      views.push({ uri, version: 1 }, { uri });
    }
    await expectAgreement(views);
  });
});

describe("what is refused", () => {
  it("names version 2.3", async () => {
    await expectError(openDataset(made("unstable")), "UNSUPPORTED", /version 2\.3/);
  });

  it("writes no packed struct with vectors at 2.1, as pylance does not", async () => {
    const table = await (await openDataset(made("packed_vectors-2.2"))).toArrow();
    await expectError(writeDataset(newUri(), table, { fileFormatVersion: "2.1" }), "UNSUPPORTED", /with vectors/);
  });

  it.each([
    [6, "data overlays"],
    [12, "a fragment tree"],
    [30, "an unknown feature"],
  ])("names flag bit %i", async (bit, name) => {
    const uri = copyOf("naming-descending");
    const message = new RegExp(`${name} \\(flag bit ${bit}\\)`);
    editManifest(uri, (manifest) => Object.assign(manifest, { writerFlags: 1 + 2 ** bit }));
    await expectError((await openDataset(uri)).append([{ id: 1 }]), "UNSUPPORTED", message);
    editManifest(uri, (manifest) => Object.assign(manifest, { readerFlags: 1 + 2 ** bit }));
    await expectError(openDataset(uri), "UNSUPPORTED", message);
  });
});
