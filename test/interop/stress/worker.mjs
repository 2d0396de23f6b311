// Works on a table without pause until a file appears. Prints a line for each try: its number, and "ok" or a code.
//
// Arguments: the build, the role, the table, the file, and the first number.
import fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [build, role, uri, stopFile, first] = process.argv.slice(2);
const { LanceError, openDataset, writeDataset } = await import(pathToFileURL(join(build, "node.js")).href);
const options = { durable: false };

let handle;
const ROLES = {
  "open and append": (id) => writeDataset(uri, [{ id }], { ...options, mode: "append" }),
  async append(id) {
    const dataset = handle ?? (await openDataset(uri));
    handle = undefined;
    handle = await dataset.append([{ id }], options);
  },
  async cleanup() {
    const dataset = await openDataset(uri);
    await dataset.cleanup({ olderThan: new Date() });
    if ((await dataset.fragments()).length > 30) await dataset.compact(options);
  },
};

for (let id = Number(first); !fs.existsSync(stopFile); id++) {
  const outcome = await ROLES[role](id).then(
    () => "ok",
    (error) => (error instanceof LanceError ? error.code : Promise.reject(error)),
  );
  fs.writeSync(1, `${id} ${outcome}\n`);
}
