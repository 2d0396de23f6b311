// Loads the library by `import` and by `require`, and hands each the other's objects.
import { createRequire } from "node:module";
import * as imported from "lance-ts";
import * as importedCatalog from "lance-ts/catalog";

const require = createRequire(import.meta.url);
const [required, requiredCatalog] = [require("lance-ts"), require("lance-ts/catalog")];
const range = (length) => Array.from({ length }, (_, i) => i);

async function mix(one, other, catalog, uri, store) {
  await one.writeDataset(uri, [{ id: -1 }], { store });
  const handles = await Promise.all([one, other].map((form) => form.openDataset(uri, { store })));
  await Promise.all(range(40).map((id) => handles[id % 2].append([{ id }], { durable: false })));
  const latest = await handles[0].latest();
  const error = await other.openDataset(`${uri}-none`, { store }).catch((error) => error);
  const partial = new catalog.PartialWriteError(1, error);
  class Own extends one.LanceError {}
  const filter = one.sql`${other.sql`${other.sql.identifier("id")} >= ${0}`} AND id < ${10}`;
  return {
    ids: (await latest.toArray()).map(({ id }) => id).sort((a, b) => a - b),
    counts: [await latest.countRows(filter), await latest.countRows(other.sql`id = ${3}`)],
    isError: [error instanceof one.LanceError, new Error() instanceof one.LanceError, error instanceof Own],
    isPartial: [importedCatalog, requiredCatalog].flatMap(({ PartialWriteError }) => [
      partial instanceof PartialWriteError,
      error instanceof PartialWriteError,
    ]),
  };
}

console.log(
  JSON.stringify({
    areTwo: imported.LanceError !== required.LanceError,
    results: [
      await mix(imported, required, requiredCatalog, "mixed.lance"),
      await mix(imported, required, requiredCatalog, "t", new required.MemoryStore()),
      await mix(required, imported, importedCatalog, "t", new imported.LocalStore("mixed")),
    ],
  }),
);
