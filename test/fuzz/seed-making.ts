// What the scripts that write tables with indices for the fuzzer share.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { openDataset } from "../../src/node.js";
import { testFile } from "./seed-tables.js";

export function pylance(...commands: unknown[][]) {
  const [python, peer] = [".venv/bin/python", "peer.py"].map((path) => fileURLToPath(testFile(`interop/${path}`)));
  const input = commands.map((command) => `${JSON.stringify(command)}\n`).join("");
  const answers = execFileSync(python, [peer], { input, encoding: "utf8", env: { LANCE_LOG: "error" } });
  if (answers.includes('"error"')) throw new Error(answers);
}

/** Removes all other versions, and gives each file as base64. */
export async function newestFiles(uri: string) {
  await (await openDataset(uri)).cleanup({ olderThan: new Date(Date.now() + 60_000) });
  const paths = readdirSync(uri, { recursive: true, encoding: "utf8" }).filter((at) =>
    statSync(join(uri, at)).isFile(),
  );
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(uri, path), "base64")]));
}
