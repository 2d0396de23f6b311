// An app's own apache-arrow is the one that lance-ts uses, from the oldest release that it allows to the newest.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tableFromIPC } from "apache-arrow";
import { beforeAll, describe, expect, it } from "vitest";
import { openDataset, writeDataset } from "../../../src/node.js";
import { describeFields, expectSameRows, rowTexts } from "../../support/arrow-text.js";
import { pack } from "../../support/install.js";
import { randomCase } from "../../support/random-case.js";
import { filesUnder, scratch } from "../../support/scratch.js";
import { range } from "../../support/tables.js";
import { output, projectWith, tool } from "./tools.js";

const newPath = scratch();
const tarball = pack(newPath("packed"));
const cases = range(24, 1).map((seed) => randomCase(seed, "2.2"));

describe.each(["15.0.0", "18.1.0", "21"])("with apache-arrow %s", (release) => {
  const project = newPath(`arrow-${release}`);
  const uriOf = (name: number | string) => join(project, `${name}.lance`);

  beforeAll(async () => {
    projectWith(project, `apache-arrow@${release}`, tarball);
    for (const [i, { batch }] of cases.entries()) await writeDataset(uriOf(i), batch, { durable: false });
    await writeDataset(uriOf("large"), [{ l: [1, null] }, { l: null }], { schema: "l: large_list<int32>" });
  });

  it("there is one copy of Arrow", () => {
    const manifests = filesUnder(join(project, "node_modules")).filter((file) =>
      file.endsWith("apache-arrow/package.json"),
    );
    expect(manifests).toEqual(["apache-arrow/package.json"]);
  });

  it.each(["import", "require"])(
    "by %s, its tableToIPC keeps every value, and so does a write of its tables",
    async (form) => {
      await output(project, "node", "through-arrow.cjs", form, uriOf("large"), ...cases.map((_, i) => uriOf(i)));
      for (const [i, { batch, schema, label }] of cases.entries()) {
        const saved = tableFromIPC(readFileSync(`${uriOf(i)}.${form}.arrows`));
        const nearest = (text: string) => (release === "21" ? text : text.replaceAll("LargeList", "List"));
        expect(describeFields(saved.schema.fields), label).toBe(nearest(describeFields(schema.fields)));
        expectSameRows(saved, rowTexts([batch]), label);
        expectSameRows(await (await openDataset(`${uriOf(i)}.${form}.lance`)).toArrow(), rowTexts([batch]), label);
      }
      const large = await openDataset(`${uriOf("large")}.${form}.lance`);
      expect(String(large.schema.fields[0].type)).toBe(release === "21" ? "LargeList<Int32>" : "List<Int32>");
      expect(await large.toArray()).toEqual([{ l: [1, null] }, { l: null }]);
    },
  );

  it("the command imports an Arrow file with types that are newer", async () => {
    const views = join(process.cwd(), "test/sources/fixtures/typed/views.arrow");
    await output(project, "node_modules/.bin/lance-ts", "write", views, "views.lance");
    await output(".", "node", "dist/cli/main.js", "write", views, uriOf("expected"));
    const [ours, expected] = await Promise.all(["views", "expected"].map((name) => openDataset(uriOf(name))));
    expect(await ours.toArray()).toEqual(await expected.toArray());
  });

  it("a typed program compiles", async () => {
    const options = ["--noEmit", "--strict", "--skipLibCheck", "--target", "es2022", "--module", "nodenext"];
    expect(await output(project, tool("tsc"), ...options, "typed.ts")).toBe("");
  });
});
