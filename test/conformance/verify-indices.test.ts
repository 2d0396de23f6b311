// What `verify` says of indices, beyond one breach of each rule.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { corrupt } from "../../src/base/errors.js";
import { inspect, verify } from "../../src/conformance/node.js";
import { family } from "../../src/indices/vector/family.js";
import { writeDataset } from "../../src/node.js";
import { scratch } from "../support/scratch.js";
import { declare, editIndices, indexFileOf, repeatRow, replaceIn, writeIndexed } from "./index-damage.js";

const newUri = scratch();
const deepFindings = async (uri: string, version?: number) => (await verify(uri, { deep: true, version })).findings;

function spyOnCheck() {
  const check = vi.spyOn(family, "check");
  onTestFinished(() => check.mockRestore());
  return check;
}

it.each([false, true])("decodes a segment once for all versions, with stable row ids: %s", async (stableRowIds) => {
  const [uri, check] = [newUri(), spyOnCheck()];
  const changed = await (await writeIndexed(uri, stableRowIds)).update({ set: { v: "[0, 0]" }, where: "id < 9" });
  await (await changed.delete("id = 20")).compact();
  expect([(await verify(uri)).findings, check.mock.calls]).toEqual([[], []]);
  expect(await deepFindings(uri)).toEqual([]);
  // Only an index of addresses gets a new segment in a compaction.
  expect(check).toHaveBeenCalledTimes(stableRowIds ? 1 : 2);
});

it("passes an index that covers nothing and has no folder", async () => {
  const uri = newUri();
  await (await writeDataset(uri, [], { schema: "v: vector<float32, 2>" })).createIndex("v");
  expect(await deepFindings(uri)).toEqual([]);
  expect(await inspect(uri)).toMatchObject({ indices: [{ bytes: 0, segments: [{ fragments: [], files: [] }] }] });
});

it.each([
  ["index-file", true],
  ["index-segment", false],
])("names a missing file once, under %s, if it is listed: %s", async (rule, isListed) => {
  const uri = newUri();
  const table = await writeIndexed(uri);
  if (!isListed) editIndices(uri, ([entry]) => Object.assign(entry, { files: [] }));
  await (await table.setProperties({ a: "b" })).latest();
  const file = indexFileOf(uri, "auxiliary.idx");
  rmSync(join(uri, file));
  expect(await deepFindings(uri, isListed ? undefined : 2)).toEqual([
    { rule, file, offset: 0, message: expect.stringContaining("is missing") },
  ]);
});

it("passes an entry of an early release, whose files inspect finds by listing", async () => {
  const uri = newUri();
  await writeIndexed(uri);
  editIndices(uri, ([entry]) => Object.assign(entry, { files: [], details: null }));
  expect(await deepFindings(uri)).toEqual([]);
  expect(await inspect(uri)).toMatchObject({
    indices: [{ segments: [{ files: [{ path: "auxiliary.idx" }, { path: "index.idx" }] }] }],
  });
});

it.each([
  ["index-section", /field 9/, { fieldIds: [9] }],
  ["index-section", /list of fragments/, { fragmentBitmap: Uint8Array.of(1, 2, 3) }],
  ["index-section", /uuid/, { uuid: null, files: [] }],
  ["index-file", /leads outside/, { files: [{ path: "../other", size: 1 }] }],
  ["index-details", /details/, { details: { typeUrl: "/a.VectorIndexDetails", value: Uint8Array.of(34, 9) } }],
])("reports a faulty entry under %s: %s", async (rule, message, change) => {
  const uri = newUri();
  await writeIndexed(uri);
  editIndices(uri, ([entry]) => Object.assign(entry, change));
  expect(await deepFindings(uri)).toMatchObject([{ rule, message: expect.stringMatching(message) }]);
});

it("reports details that give another kind", async () => {
  const uri = newUri();
  await writeIndexed(uri);
  declare(uri, { sq: { bits: 8 } });
  expect((await verify(uri)).findings).toMatchObject([
    { rule: "index-details", message: expect.stringMatching(/ivf_sq by l2, but .* ivf_flat by l2/) },
  ]);
});

it.each([
  [
    "family",
    (uri: string) =>
      editIndices(uri, ([{ details }]) => Object.assign(details ?? {}, { typeUrl: "/a.NewIndexDetails" })),
  ],
  ["version", (uri: string) => editIndices(uri, ([entry]) => Object.assign(entry, { indexVersion: 99 }))],
  ["quantizer", (uri: string) => replaceIn(uri, "index.idx", "IVF_FLAT", "IVF_NEXT")],
])("checks only the sizes of an index whose %s is unknown", async (_, change) => {
  const uri = newUri();
  await writeIndexed(uri);
  repeatRow(uri);
  change(uri);
  expect(await deepFindings(uri)).toEqual([]);
  rmSync(join(uri, indexFileOf(uri, "index.idx")));
  expect(await deepFindings(uri)).toMatchObject([{ rule: "index-file" }]);
});

it("reports what a family cannot decode", async () => {
  const uri = newUri();
  await writeIndexed(uri);
  const file = indexFileOf(uri, "auxiliary.idx");
  spyOnCheck().mockImplementation(async ({ folder }) => {
    throw corrupt(`${folder.describe("auxiliary.idx")} is damaged: a page ends early`);
  });
  expect(await deepFindings(uri)).toEqual([{ rule: "index-segment", file, offset: 0, message: "a page ends early" }]);
});

it.each([false, true])(
  "reports a repeated row only while it is live, with stable row ids: %s",
  async (stableRowIds) => {
    const uri = newUri();
    await (await writeIndexed(uri, stableRowIds)).delete("id = 5");
    repeatRow(uri);
    expect(await deepFindings(uri)).toMatchObject([
      { rule: "index-rows", message: 'the index "v_idx" has row 5 of fragment 0 twice' },
    ]);
    expect(await deepFindings(uri, 3)).toEqual([]);
  },
);
