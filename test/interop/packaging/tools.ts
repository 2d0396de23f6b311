import { execFile } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { install } from "../../support/install.js";

export const tool = (name: string) => join(import.meta.dirname, "node_modules/.bin", name);

/** What a command prints. A failure shows that too, since checkers report on standard output. */
export async function output(folder: string, command: string, ...args: string[]) {
  const { stdout } = await promisify(execFile)(command, args, { cwd: folder }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

/** A project with these packages, and with the programs of the tests. */
export function projectWith(folder: string, ...packages: string[]) {
  install(folder, ...packages);
  cpSync(join(import.meta.dirname, "programs"), folder, { recursive: true });
  return folder;
}
