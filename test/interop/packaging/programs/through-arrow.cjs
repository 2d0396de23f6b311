// Usage: FORM TABLE...  Saves each table as IPC with the app's own Arrow, and writes that to a new table.
const { writeFileSync } = require("node:fs");

const [form, ...uris] = process.argv.slice(2);
const load = async (name) => (form === "require" ? require(name) : import(name));

async function main() {
  const [arrow, lance] = await Promise.all(["apache-arrow", "lance-ts"].map(load));
  for (const uri of uris) {
    const table = await (await lance.openDataset(uri)).toArrow();
    if (Object.getPrototypeOf(table) !== arrow.Table.prototype) throw new Error("The result is of another Arrow");
    const bytes = arrow.tableToIPC(table);
    writeFileSync(`${uri}.${form}.arrows`, bytes);
    await lance.writeDataset(`${uri}.${form}.lance`, arrow.tableFromIPC(bytes), { durable: false });
  }
}

main();
