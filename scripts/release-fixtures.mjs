// Builds a released commit, and records what it wrote and what it offered. Usage: release-fixtures.mjs COMMIT
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadPackage, surfaceOf } from "../test/released/surface.mjs";
import { writeTables } from "../test/released/tables.mjs";

const [commit] = process.argv.slice(2);
if (!/^[\da-f]{7,40}$/.test(commit ?? "")) throw new Error("Name a commit by its hash");
const checkout = mkdtempSync(join(tmpdir(), "lance-ts-release-"));
const target = join("test/released/fixtures", commit);

try {
  execFileSync("tar", ["-x", "-C", checkout], { input: execFileSync("git", ["archive", commit], { maxBuffer: 1e9 }) });
  execFileSync(process.execPath, ["scripts/setup.mjs", "build"], { cwd: checkout, stdio: "inherit" });
  rmSync(target, { recursive: true, force: true });
  mkdirSync(target, { recursive: true });
  await writeTables(await loadPackage(checkout), target);

  // Any member of a type may be an option. Each is tried on each call.
  const declarations = readdirSync(join(checkout, "dist"), { recursive: true })
    .filter((file) => file.endsWith(".d.ts"))
    .map((file) => readFileSync(join(checkout, "dist", file), "utf8"));
  const members = new Set(declarations.join("\n").match(/(?<=^ +(readonly )?)\w+(?=\??[:(])/gm));
  writeFileSync(join(target, "surface.json"), `${JSON.stringify(await surfaceOf(checkout, [...members]), null, 1)}\n`);
} finally {
  rmSync(checkout, { recursive: true });
}
