// Paths into structs, in the option `columns`.
import * as arrow from "apache-arrow";
import { expect, test } from "vitest";
import { payload } from "../../support/blobs.js";
import { collect, expectError } from "../../support/scratch.js";
import { bytesIn, watched } from "../../support/stores.js";
import { columnOf, inMemory, range } from "../../support/tables.js";

const SCHEMA =
  "id: int32, v: vector<float32, 1>, text: string, m: struct<a: int32 not null, s: string, in: struct<tags: list<string>>>";
const objectsOf = (table: arrow.Table) => JSON.parse(JSON.stringify(table.toArray()));

test.each(["LEGACY", "2.0", "2.1", "2.2"])(
  "every read takes paths, beside their struct too, in %s",
  async (fileFormatVersion) => {
    const holdsNulls = ["2.1", "2.2"].includes(fileFormatVersion);
    const rows = range(5).map((id) => ({
      id,
      v: [id],
      text: `word${id}`,
      m:
        holdsNulls && id === 1
          ? null
          : { a: id, s: `s${id}`, in: holdsNulls && id === 2 ? null : { tags: [`t${id}`] } },
    }));
    const columns = ["m.in.tags", "id", "m.s", "m", "m.a", "m.in"];
    const expected = rows.map(({ id, m }) => ({
      "m.in.tags": m?.in?.tags ?? null,
      id,
      "m.s": m?.s ?? null,
      m,
      "m.a": m?.a ?? null,
      "m.in": m?.in ?? null,
    }));
    const table = await inMemory(rows, { schema: SCHEMA, fileFormatVersion, maxRowsPerFile: 3 });
    expect(await table.toArray({ columns })).toEqual(expected);
    expect(await table.toArray({ columns, filter: "m.a > 2" })).toEqual(expected.slice(3));
    const scanned = new arrow.Table(await collect(table.scan({ columns })));
    expect([scanned.schema.names, objectsOf(scanned)]).toEqual([columns, expected]);
    expect(scanned.schema.fields.every(({ nullable }) => nullable)).toBe(true);
    expect(objectsOf(await table.take([4, 1, 2, 1], { columns }))).toEqual([4, 1, 2, 1].map((row) => expected[row]));
    expect(objectsOf(await table.nearest({ vector: [0], columns }))).toMatchObject(expected);
    expect(await table.search({ vector: [0], columns })).toMatchObject(expected);
    expect(await (await table.createIndex("text", { type: "text" })).search({ text: "word1", columns })).toMatchObject([
      expected[1],
    ]);
    const added = await table.addColumns(
      (batch) => batch.toArray().map((row) => ({ both: `${row["m.s"]} ${row["m.a"]}` })),
      { columns: ["m.s", "m.a"] },
    );
    expect(await columnOf(added, "both")).toEqual(expected.map((row) => `${row["m.s"]} ${row["m.a"]}`));
  },
);

test.each(["2.1", "2.2"])(
  "a path leads to a blob, or past one without reading it, in %s",
  async (fileFormatVersion) => {
    const b = payload(1_000_000);
    const watch = watched();
    const table = await inMemory([{ m: { n: 1, b } }, { m: null }], {
      schema: "m: struct<n: int32, b: blob>",
      fileFormatVersion,
      store: watch.store,
    });
    expect(bytesIn(await watch.callsOf(() => table.toArray({ columns: ["m.n"], blobs: "bytes" })))).toBeLessThan(
      b.length,
    );
    expect(await table.toArray({ columns: ["m.b", "m.n"] })).toMatchObject([
      { "m.b": { size: expect.anything() }, "m.n": 1 },
      { "m.b": null, "m.n": null },
    ]);
    const fetched = await table.toArray({ columns: ["m.n", "m.b"], blobs: "bytes" });
    expect(fetched.map((row) => row["m.b"] && Buffer.compare(row["m.b"] as Uint8Array, b))).toEqual([0, null]);
    const sized = await table.addColumns(
      (batch) => batch.toArray().map((row) => ({ size: row["m.b"]?.length ?? -1 })),
      { columns: ["m.b"] },
    );
    expect(await columnOf(sized, "size")).toEqual([b.length, -1]);
    await expectError(table.toArray({ columns: ["m.b.size"] }), "SCHEMA_MISMATCH", /"b" is not a struct/);
  },
);

test.each(["2.0", "2.1", "2.2"])("a path leads into a packed struct in %s", async (fileFormatVersion) => {
  const members = ["a", "b"].map((name) => new arrow.Field(name, new arrow.Int32(), false));
  const schema = new arrow.Schema([
    new arrow.Field("p", new arrow.Struct(members), false, new Map([["packed", "true"]])),
  ]);
  const table = await inMemory([{ p: { a: 1, b: 2 } }], { schema, fileFormatVersion });
  expect(await table.toArray({ columns: ["p.b", "p", "p.a"] })).toEqual([{ "p.b": 2, p: { a: 1, b: 2 }, "p.a": 1 }]);
});

test("a path into a struct that was added without values gives nulls", async () => {
  const table = await (await inMemory([{ id: 1 }])).addColumns("m: struct<a: int32 not null, s: string>");
  expect(await table.toArray({ columns: ["m.a", "m.s"] })).toEqual([{ "m.a": null, "m.s": null }]);
});

test.each([
  [["m.b"], "SCHEMA_MISMATCH", /no column "m.b"/],
  [["m.in.tag"], "SCHEMA_MISMATCH", /no column "m.in.tag".*"m.in.tags"/],
  [["m."], "SCHEMA_MISMATCH", /no column "m."/],
  [["id.a"], "SCHEMA_MISMATCH", /"id" is not a struct/],
  [["m.a", "m.a"], "INVALID_INPUT", /twice/],
])("the columns %j are refused", async (columns, code, message) => {
  await expectError((await inMemory([], { schema: SCHEMA })).toArray({ columns }), code, message);
});
