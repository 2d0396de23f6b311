// A program for LanceDB's API, on whatever store the runtime has.
import { connect, Index } from "lance-ts/lancedb";

export async function asLanceDb(store) {
  const db = await connect("db", { store });
  const rows = ["north", "east", "south"].map((text, id) => ({ id, text, vector: [id, 1] }));
  const table = await db.createTable("notes", rows);
  await table.add([{ id: 3, text: "west", vector: [3, 1] }]);
  await table.update({ values: { text: "far north" }, where: "id = 0" });
  await table.delete("id = 2");
  await table.createIndex("text", { config: Index.fts() });
  const reopened = await db.openTable("notes");
  const textsOf = async (query) => (await query.toArray()).map(({ text }) => text);
  return {
    tables: await db.tableNames(),
    nearest: await textsOf(reopened.search([2.2, 1]).limit(2)),
    matching: await textsOf(reopened.search("north")),
  };
}
