// Columns of random types come through changes exactly, for us and for the native engine.
import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import type { Dataset } from "../../../src/node.js";
import { expectSameRows, rowTexts } from "../../support/arrow-text.js";
import { labelled, nativeScan } from "../../support/native.js";
import { seeds } from "../../support/random.js";
import { randomCase, writeCase } from "../../support/random-case.js";
import { expectError, scratch } from "../../support/scratch.js";
import { columnOf, idRows, inMemory } from "../../support/tables.js";

const newUri = scratch();

describe.each(["0.1", "2.0", "2.1", "2.2"] as const)("file version %s", (version) => {
  it.each(seeds(2))(
    "keeps random columns through a delete, a backfill, an update and a compaction, seed %i",
    async (seed) => {
      const sample = randomCase(seed, version);
      const { label, schema } = sample;
      const columns = schema.fields.map(({ name }) => name);
      const copies = columns.map((_, i) => `copy${i}`);
      const all = rowTexts([sample.batch]);
      const expectRows = async (table: Dataset, numbers: number[]) => {
        const rows = numbers.map((row) => all[row]);
        for (const names of [columns, copies]) {
          expectSameRows(await table.toArrow({ columns: names }), rows, label);
          expectSameRows(await labelled(label, nativeScan(table.uri, { columns: names })), rows, `${label}: native`);
        }
      };
      let count = 0;
      const written = await writeCase(newUri(), sample);
      const numbered = await written.addColumns((batch) =>
        Array.from({ length: batch.numRows }, () => ({ place: count++ })),
      );
      const thinned = await numbered.delete("place % 7 = 1 OR place BETWEEN 50 AND 1100 OR place > 1200");
      const fields = schema.fields.map((field, i) => field.clone({ name: copies[i] }));
      const copied = await thinned.addColumns(
        ({ data }) =>
          new arrow.RecordBatch(
            new arrow.Schema(fields),
            arrow.makeData({ type: new arrow.Struct(fields), length: data.length, children: data.children }),
          ),
        { columns },
      );
      const live = (await columnOf(thinned, "place")).map(Number);
      await expectRows(copied, live);
      const compacted = await (await copied.update({ set: { place: "-1" }, where: "place % 3 = 0" })).compact();
      await expectRows(compacted, [...live.filter((row) => row % 3 !== 0), ...live.filter((row) => row % 3 === 0)]);
    },
  );
});

it.each([
  ["2.0", "struct<a: int32>"],
  ["LEGACY", "int32"],
])("refuses a column of nulls that %s could not rewrite", async (fileFormatVersion, type) => {
  const table = await inMemory(idRows(2), { fileFormatVersion });
  await expectError(table.addColumns(`x: ${type}`), "INVALID_INPUT", /cannot hold a null/);
});

it.each(["blob", "vector<float32, 2>", "list<struct<a: string>>", "dictionary<int8, string>", "json"])(
  "rewrites a column of %s that was added without values",
  async (type) => {
    for (const fileFormatVersion of ["2.0", "2.1", "2.2"]) {
      const table = await (await inMemory(idRows(2), { fileFormatVersion, maxRowsPerFile: 1 })).addColumns(
        `x: ${type}`,
      );
      expect(await columnOf(await table.compact(), "x")).toEqual([null, null]);
    }
  },
);
