import { describe, expect, test } from "vitest";
import { expectError } from "../support/scratch.js";
import { catalogWith, PETS } from "./support.js";

describe("SET", () => {
  const PEOPLE = `
    CREATE TABLE people (id INT, price DECIMAL(10, 2), address STRUCT<city: STRING, zip: INT, geo: STRUCT<x: INT, y: INT>>);
    INSERT INTO people VALUES (1, 9.99, named_struct('city', 'Bonn', 'zip', 1, 'geo', named_struct('x', 2, 'y', 3))), (2, 1, NULL)`;

  test("changes fields inside a struct, each from the old row", async () => {
    const { run } = await catalogWith(PEOPLE);
    await run("UPDATE people p SET address.ZIP = id + 10, p.address.geo.x = address.zip");
    expect(await run("SELECT address FROM people ORDER BY id")).toEqual([
      [{ city: "Bonn", zip: 11, geo: { x: 1, y: 3 } }],
      [{ city: null, zip: 12, geo: { x: null, y: null } }],
    ]);
  });

  test.each([
    ["address.zip = 1, address = NULL", "INVALID_INPUT", /"address" twice/],
    ["address.zip = 1, address.zip = 2", "INVALID_INPUT", /"address.zip" twice/],
    ["address.zap = 1", "SCHEMA_MISMATCH", /Did you mean "zip"/],
    ["address.zip = 1.5", "INVALID_INPUT", /"address.zip".*round\(1\.5, 0\)/],
    ["id.x = 1", "INVALID_INPUT", /only as a whole/],
    ["price = price * 1.1", "INVALID_INPUT", /10\.989 cannot be converted .* Write round\(price \* 1\.1, 2\)$/],
  ] as const)("refuses %s", async (assignments, code, message) => {
    const { run } = await catalogWith(PEOPLE);
    await expectError(run(`UPDATE people SET ${assignments}`), code, message);
  });

  test("takes the cure that its message shows", async () => {
    const { run } = await catalogWith(PEOPLE);
    await run("UPDATE people SET price = round(price * 1.1, 2)");
    expect(await run("SELECT CAST(price AS STRING) FROM people ORDER BY id")).toEqual([["10.99"], ["1.10"]]);
  });
});

test.each(['kind = "kind"', '"KIND" <> pets.kind', `kind IN ('cat', "kind")`, 'kind LIKE "kind"'])(
  "DELETE refuses %s, which compares a column with itself",
  async (condition) => {
    const { run } = await catalogWith(PETS);
    await expectError(run(`DELETE FROM pets WHERE ${condition}`), "INVALID_INPUT", /double quotes make a name/);
    expect(await run(`SELECT count(*) FROM pets WHERE "kind" = 'cat' AND "id" < kg`)).toEqual([[2]]);
  },
);

describe("ALTER COLUMN", () => {
  test("changes the type and the nullability", async () => {
    const { run, catalog } = await catalogWith(PETS);
    await run("ALTER TABLE pets ALTER COLUMN ID TYPE BIGINT; ALTER TABLE pets CHANGE kg TYPE FLOAT");
    const described = async () =>
      (await catalog.openTable("pets")).schema.fields.map((field) => `${field.type} ${field.nullable}`);
    expect(await described()).toEqual(["Int64 false", "Utf8 true", "Float32 true"]);
    await run("ALTER TABLE pets ALTER COLUMN id DROP NOT NULL; DELETE FROM pets WHERE kind IS NULL");
    await run("ALTER TABLE pets ALTER COLUMN kind SET NOT NULL");
    expect(await described()).toEqual(["Int64 true", "Utf8 false", "Float32 true"]);
    expect(await run("SELECT * FROM pets WHERE id = 2")).toEqual([[2, "dog", 20]]);
  });

  test("loses no value", async () => {
    const { run } = await catalogWith(`${PETS}; INSERT INTO pets VALUES (300, 'ox', 0.5)`);
    for (const change of ["id TYPE TINYINT", "kg TYPE INT", "kind SET NOT NULL"])
      await expectError(run(`ALTER TABLE pets ALTER COLUMN ${change}`), "INVALID_INPUT", /row/i);
  });
});

describe("indexes", () => {
  const NOTES = `
    CREATE TABLE notes (id INT, body STRING, v ARRAY<FLOAT>) TBLPROPERTIES ('v.arrow.fixed-size-list.size' = '2');
    INSERT INTO notes VALUES (1, 'Dogs run north', array(0, 1)), (2, 'north run the dogs', array(1, 0))`;

  test("are created, shown, used, replaced and dropped", async () => {
    const { run, catalog } = await catalogWith(NOTES);
    const warnings: string[] = [];
    const onWarning = (message: string) => void warnings.push(message);
    expect(
      await run("ALTER TABLE notes CREATE INDEX By_Id USING BTREE (ID) WITH (zone_size = 2048)", [], { onWarning }),
    ).toEqual([[1, "by_id"]]);
    expect(warnings).toEqual(["The option zone_size has no effect"]);
    await run(`
      ALTER TABLE notes CREATE INDEX words USING fts (body) WITH (
        base_tokenizer = 'simple', language = 'English', max_token_length = 40, stem = false, with_position = true);
      INSERT INTO notes VALUES (3, 'east', array(1, 1));
      ALTER TABLE notes CREATE INDEX near USING ivf_flat (v) WITH (num_partitions = 1, distance_type = 'Cosine')`);
    expect(await run("SHOW INDEXES FROM notes")).toEqual([
      ["by_id", ["id"], "btree", 1, 2, 1, 1],
      ["words", ["body"], "inverted", 1, 2, 1, 1],
      ["near", ["v"], "ivf_flat", 2, 3, 0, 0],
    ]);
    const table = await catalog.openTable("notes");
    expect((await table.listIndices())[2].metric).toBe("cosine");
    // Without stemming.
    expect([(await table.search({ text: "dog" })).length, (await table.search({ text: "dogs" })).length]).toEqual([
      0, 2,
    ]);
    expect(await run("ALTER TABLE notes CREATE INDEX by_id USING bitmap (id)")).toEqual([[2, "by_id"]]);
    expect(await run("ALTER TABLE notes DROP INDEX WORDS")).toEqual([["words", "dropped"]]);
    expect((await run("SHOW INDEX IN notes")).map((row) => row[2]).sort()).toEqual(["bitmap", "ivf_flat"]);
  });

  test.each([
    ["CREATE INDEX i USING zonemap (id)", "UNSUPPORTED", /zonemap/],
    ["CREATE INDEX i USING ivf_hnsw_sq (v)", "UNSUPPORTED", /ivf_hnsw_sq/],
    ["CREATE INDEX i USING btree (id, body)", "UNSUPPORTED", /several columns/],
    ["CREATE INDEX i USING ivf_pq (v) WITH (num_partition = 1)", "INVALID_INPUT", /Did you mean "num_partitions"/],
    ["CREATE INDEX i USING ivf_flat (v) WITH (num_partitions = 'many')", "INVALID_INPUT", /partitions/],
    ["DROP INDEX i", "NOT_FOUND", /no index "i"/],
  ] as const)("refuse %s", async (change, code, message) => {
    const { run } = await catalogWith(NOTES);
    await expectError(run(`ALTER TABLE notes ${change}`), code, message);
  });
});
