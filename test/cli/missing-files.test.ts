// The history of a table can be read without its data.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { writeDataset } from "../../src/node.js";
import { editManifest, idRows } from "../support/tables.js";
import { cli, infoOf, workspace } from "./support.js";

describe.each([
  { kind: "records its row counts", isSigned: true, old: { rows: 3 }, shown: "3" },
  {
    kind: "has no writer, and so no trusted row counts",
    isSigned: false,
    old: { isUncounted: true },
    shown: "unknown",
  },
])("a version that has lost its data files, and $kind", ({ isSigned, old, shown }) => {
  async function overwritten() {
    const { table } = workspace();
    const [{ files }] = await (await writeDataset(table, idRows(3))).fragments();
    if (!isSigned) editManifest(table, (manifest) => Object.assign(manifest, { writer: null }));
    const dataset = await writeDataset(table, idRows(2), { mode: "overwrite" });
    rmSync(join(table, "data", files[0]));
    return { table, dataset };
  }

  it("is listed by Dataset.versions", async () => {
    const versions = await (await overwritten()).dataset.versions();
    expect(versions).toMatchObject([old, { version: 2, rows: 2 }]);
    expect(versions.map(({ isUncounted }) => isUncounted ?? false)).toEqual([!isSigned, false]);
  });

  it("is listed by the command versions, even as the newest", async () => {
    const { table } = await overwritten();
    const line = new RegExp(`^ +1 +\\S+ +${shown} +overwrite$`, "m");
    expect(await cli(["versions", table])).toMatchObject({ code: 0, stdout: expect.stringMatching(line) });
    rmSync(join(table, `_versions/${2n ** 64n - 3n}.manifest`));
    expect(JSON.parse((await cli(["versions", table, "--json"])).stdout)).toMatchObject([old]);
  });

  it("is described by the command info", async () => {
    const { table } = await overwritten();
    expect(await infoOf(table)).toMatchObject({ version: 2, rows: 2 });
    expect(await infoOf(table, "--version", "1")).toMatchObject({ version: 1, ...old });
    expect((await cli(["info", table, "--version", "1"])).stdout).toMatch(new RegExp(`^Rows +${shown}`, "m"));
  });
});
