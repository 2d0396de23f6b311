// Uses every entry point through `require`.
const { readFileSync } = require("node:fs");
const { openDataset, writeDataset, LanceError, LocalStore } = require("lance-ts");
const { connect } = require("lance-ts/catalog");
const { verify } = require("lance-ts/conformance");
const { readParquet } = require("lance-ts/sources");

module.exports = async function useEveryEntry(folder) {
  const uri = `${folder}/t.lance`;
  const row = { id: 1n, at: new Date(5), bytes: readFileSync(__filename).subarray(0, 2), v: Float32Array.of(1, 2) };
  await (await writeDataset(uri, [row])).append([row]);
  const catalog = await connect(folder);
  const imported = await catalog.createTable("imported", readParquet(process.env.PARQUET));
  const failure = (work) => work.catch((error) => error instanceof LanceError && error.code);
  const stores = [
    require("lance-ts/s3").S3Store,
    require("lance-ts/gcs").GcsStore,
    require("lance-ts/azure").AzureStore,
    require("lance-ts/opfs").OpfsStore,
  ];
  return {
    rows: (await (await openDataset("t.lance", { store: new LocalStore(folder) })).toArray({ vectors: "array" })).map(
      ({ id, at, bytes, v }) => [String(id), at.getTime(), [...bytes], v],
    ),
    selected:
      (await catalog.sql(`SELECT * FROM parquet.\`${process.env.PARQUET}\``)).numRows === (await imported.countRows()),
    findings: (await verify(uri, { deep: true })).findings,
    failures: [
      await failure(openDataset(`${folder}/none`)),
      await failure(
        openDataset("az://box/t", {
          storageOptions: { account_name: "a", account_key: "AAAA", endpoint: "http://127.0.0.1:9" },
        }),
      ),
    ],
    stores: stores.map(({ name }) => name),
  };
};
