import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export function run(folder: string, command: string, ...args: string[]) {
  return execFileSync(command, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
}

/** Makes an empty project with the packages installed. */
export function install(folder: string, ...packages: string[]) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
  return folder;
}

/** The package that stands in for `@lancedb/lancedb`. */
export function packAlias(folder: string) {
  mkdirSync(folder, { recursive: true });
  return join(
    folder,
    JSON.parse(run(".", "npm", "pack", "./alias", "--json", "--pack-destination", folder))[0].filename,
  );
}

/** Packs what `npm run build` has made. Building again would take `dist` away from other tests. */
export function pack(folder: string) {
  mkdirSync(folder, { recursive: true });
  run(".", "cp", "-r", "package.json", "README.md", "LICENSE", "dist", "proto", "spec", folder);
  run(folder, "npm", "pkg", "delete", "scripts.prepare");
  return join(folder, JSON.parse(run(folder, "npm", "pack", "--json"))[0].filename);
}
