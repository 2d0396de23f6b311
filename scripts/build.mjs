// Compiles src/ to dist/. Node spends a millisecond or so on each module that it loads, so the scripts are then joined
// into a few chunks. Every module lands in exactly one, and the entry points share their classes and registries.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { build } from "rolldown";
import { writeRuntime } from "./protobuf/runtime.mjs";

await writeRuntime();
rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: ["ignore", 2, 2] });

const WORKER = "dist/cli/parallel-worker.js";
const { exports, bin } = JSON.parse(readFileSync("package.json", "utf8"));
const targetsOf = (value) => (typeof value === "string" ? [value] : Object.values(value).flatMap(targetsOf));
const entries = targetsOf([exports, bin, WORKER]).filter((path) => path.endsWith(".js"));
/** What the stores need, and the command line before it runs a command. None of it loads Arrow. */
const BASE = [
  "errors|bytes|async|suggest|version",
  "column/temporal",
  "schema/type-text",
  "store/(?!cloud/|local|resolve-local).*",
];
const inDist = (names) => (id) => new RegExp(`^(${names})\\.js$`).test(relative("dist", id).replaceAll(sep, "/"));

const { output } = await build({
  input: Object.fromEntries(entries.map((path) => [/dist\/(.*)\.js$/.exec(path)[1], resolve(path)])),
  // Packages, the generated code and the one CommonJS module stay where they are.
  external: [/^(@|\w[\w-]+([/:]|$))/, /^\.\.?\/(\.\.\/)*generated\//, /\.cjs$/],
  write: false,
  output: {
    minifyInternalExports: false,
    codeSplitting: {
      // A module goes to the first group that it or one of its importers matches. The rest is split by who needs it.
      groups: [
        { name: "base", test: inDist(BASE.join("|")) },
        // The catalog needs these on every runtime, and must not bring the SDKs with them.
        { name: "cloud-options", test: inDist("store/cloud/(option-names|azure-connection-string)") },
        { name: "cloud", test: inDist("store/cloud/(?!resolve).*") },
        { name: "core", test: inDist("index") },
      ],
    },
    // The chunk that registers the URI schemes is named under `sideEffects` in package.json.
    chunkFileNames: ({ moduleIds }) =>
      `chunks/${moduleIds.includes(resolve("dist/node.js")) ? "schemes" : "[name]"}.js`,
  },
});

for (const file of readdirSync("dist", { recursive: true })) if (file.endsWith(".js")) rmSync(join("dist", file));
for (const { fileName, code } of output) {
  mkdirSync(dirname(join("dist", fileName)), { recursive: true });
  writeFileSync(join("dist", fileName), code);
}
cpSync("src/generated", "dist/generated", { recursive: true });
chmodSync("dist/cli/main.js", 0o755);
