// A manifest may come from anyone. No path in it may lead outside the table and the allowed locations.
import { cpSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, describe, expect, it, vi } from "vitest";
import { pb } from "../../src/base/protobuf.js";
import { dropDataset, LocalStore, openDataset, writeDataset } from "../../src/node.js";
import { filesUnder, scratch } from "../support/scratch.js";
import { columnOf, editManifest, idRows } from "../support/tables.js";

const newUri = scratch();
// Its name starts with that of the allowed location, which must not be enough.
const [allowed, other] = [newUri("allowed"), newUri("allowed-not")];
await writeDataset(other, idRows(1, 99));
cpSync(other, allowed, { recursive: true });
const [otherFile] = readdirSync(join(other, "data"));
const otherFiles = filesUnder(other);
const options = { allowedLocations: [allowed] };
afterEach(() => void vi.restoreAllMocks());

/** Expects a refusal, and that neither `work` nor dropping the table touches anything else. */
async function expectConfined(uri: string, work: () => Promise<unknown>) {
  const spies = (["read", "list", "delete"] as const).map((method) => vi.spyOn(LocalStore.prototype, method));
  await expect(work()).rejects.toMatchObject({ name: "LanceError", message: expect.stringMatching(/outside/) });
  await dropDataset(uri, options);
  const touched = spies.flatMap(({ mock }) =>
    mock.calls.map(([path], call) => resolve((mock.contexts[call] as LocalStore).root, path)),
  );
  expect(touched.filter((path) => !path.startsWith(`${uri}/`))).toEqual([]);
  expect(filesUnder(other)).toEqual(otherFiles);
}

async function tableWith(edit: (manifest: pb.Manifest, uri: string) => void) {
  const uri = newUri();
  await writeDataset(uri, idRows(1));
  editManifest(uri, (manifest) => edit(manifest, uri));
  return uri;
}

const scan = async (uri: string) => columnOf(await openDataset(uri, options));
const setBase = (manifest: pb.Manifest, path: string) =>
  Object.assign(manifest, { basePaths: [{ id: 1, path, isTableRoot: true }] });
const inBase = { baseId: 1, path: otherFile, size: 0 };

it.each([
  ["dots", `../../allowed-not/data/${otherFile}`],
  ["dots after a name", `a/../../../allowed-not/data/${otherFile}`],
  ["backslashes", `..\\..\\allowed-not\\data\\${otherFile}`],
  ["an absolute path", join(other, "data", otherFile)],
  ["a NUL", `${otherFile}\0`],
])("a data file is not read through %s", async (_, path) => {
  const uri = await tableWith((manifest) => Object.assign(manifest.fragments[0].files?.[0] ?? {}, { path, size: 0 }));
  await expectConfined(uri, () => scan(uri));
});

it("a base in an allowed location is read, and not dropped with the table", async () => {
  const uri = await tableWith((manifest) =>
    Object.assign(setBase(manifest, allowed).fragments[0].files?.[0] ?? {}, inBase),
  );
  expect(await scan(uri)).toEqual([99]);
  await dropDataset(uri, options);
  expect(filesUnder(allowed)).toEqual(otherFiles);
});

describe.each([
  ["another folder", () => other],
  ["dots after the root", (uri: string) => `${uri}/../allowed-not`],
  ["dots after an allowed location", () => `${allowed}/../allowed-not`],
  ["escaped dots", () => `${pathToFileURL(allowed)}/%2e%2e/allowed-not`],
  ["escaped slashes", () => `${pathToFileURL(allowed)}%2F..%2Fallowed-not`],
])("a place named by %s", (_, placeFor) => {
  it("gives no data file", async () => {
    const uri = await tableWith((manifest, root) =>
      Object.assign(setBase(manifest, placeFor(root)).fragments[0].files?.[0] ?? {}, inBase),
    );
    await expectConfined(uri, () => scan(uri));
  });

  it("gives no deletion file", async () => {
    const uri = await tableWith((manifest, root) => {
      const deletionFile = { kind: pb.DeletionFile.Kind.ARROW, readVersion: 1, id: 1, deletedRows: 0, baseId: 1 };
      Object.assign(setBase(manifest, placeFor(root)).fragments[0], { deletionFile });
    });
    await expectConfined(uri, () => scan(uri));
  });

  it("gives no blob", async () => {
    const uri = newUri();
    const reference = `${placeFor(uri).replace(/^\//, "file:///")}/data/${otherFile}`;
    await writeDataset(uri, [{ b: { uri: reference } }], { schema: "b: blob" });
    await expectConfined(uri, async () => (await openDataset(uri, options)).toArray({ blobs: "bytes" }));
  });
});

it("a transaction file is not read through dots", async () => {
  const uri = newUri();
  const stale = await writeDataset(uri, idRows(1));
  await stale.append(idRows(1));
  const transactionFile = `../../allowed-not/_transactions/${readdirSync(join(other, "_transactions"))[0]}`;
  editManifest(uri, (manifest) => Object.assign(manifest, { transactionFile, transactionPosition: null }));
  await expectConfined(uri, () => stale.append(idRows(1)));
});
