// Scalar indices pass both ways between lance-ts and the native engine of @lancedb/lancedb.
import { describe, expect, it } from "vitest";
import { openDataset, writeDataset } from "../../src/node.js";
import { addon, nativeOpen, runQuery } from "../support/native.js";
import {
  type Answer,
  expectAsScanned,
  expectSameAnswers,
  idsWhere,
  KINDS,
  named,
  nativeTestsOf,
  type Sample,
  scalarRows,
  withIndices,
} from "../support/scalars.js";
import { scratch } from "../support/scratch.js";
import { range } from "../support/tables.js";

const newUri = scratch();
const NATIVE = { btree: "btree", bitmap: "bitmap", label_list: "labelList" };

async function create(samples: Sample[], count: number, stable: boolean, nulls?: number) {
  const properties = { enable_stable_row_ids: String(stable) };
  return writeDataset(newUri(), await scalarRows(samples, range(count), { nulls }), { maxRowsPerFile: 40, properties });
}

async function lookUp(uri: string, filters: string[]) {
  const native = await nativeOpen(uri);
  const answer = async (filter: string): Promise<Answer> => {
    const query = native.query();
    query.onlyIf(filter);
    query.selectColumns(["id"]);
    const ids = (await runQuery(query)).flatMap((batch) => [...(batch.getChild("id") ?? [])]);
    return { ids: ids.sort((a, b) => a - b), isServed: /ScalarIndexQuery/.test(await query.explainPlan(false)) };
  };
  return Promise.all(filters.map((filter) => answer(filter).catch(() => null)));
}

describe.each(KINDS)("%s", (kind, all) => {
  const few = named("c_int32 c_string l_int64 l_string").filter((one) => all.includes(one));

  it.each([
    { stable: false, samples: all },
    { stable: true, samples: few },
  ])("each engine uses the other's, with stable row ids: $stable", async ({ stable, samples }) => {
    const ours = await withIndices(await create(samples, 80, stable), kind, samples);
    const { uri } = await create(samples, 80, stable);
    const native = await nativeOpen(uri);
    // The binding builds on fewer types than its engine reads.
    const [built, refused]: Sample[][] = [[], []];
    for (const one of samples)
      await native.createIndex(addon.Index[NATIVE[kind]](), one.name).then(
        () => built.push(one),
        (error: Error) => {
          expect(error.message).toMatch(/cannot be created on the field/);
          refused.push(one);
        },
      );
    const filters = built.flatMap(nativeTestsOf);
    expectSameAnswers(filters, await lookUp(ours.uri, filters), await lookUp(uri, filters));
    const others = refused.flatMap(nativeTestsOf);
    const [indexed, scanned] = [await lookUp(ours.uri, others), await lookUp(uri, others)];
    for (const [i, filter] of others.entries()) {
      expect(indexed[i]?.ids, filter).toEqual(scanned[i]?.ids);
      if (filter.endsWith("IS NULL")) expect(indexed[i]?.isServed, filter).toBe(true);
    }
    expect(await expectAsScanned(await openDataset(uri), filters)).toBe(1);
  });

  it.each([0, 50])("it uses ours of %i null rows, and its answers are ours", async (count) => {
    const indexed = await withIndices(await create(few, count, false, 1), kind, few);
    const table = await indexed.append(await scalarRows(few, range(30, 100)));
    const filters = few.flatMap(nativeTestsOf);
    for (const [i, answer] of (await lookUp(table.uri, filters)).entries()) {
      expect(answer?.ids, filters[i]).toEqual(await idsWhere(table, filters[i]));
      if (count > 0) expect(answer?.isServed, filters[i]).toBe(true);
    }
  });
});
