// Compiles src/ to ES modules in dist/, and to CommonJS in dist/cjs/.
//
// Node spends a millisecond or so on each module that it loads, so the scripts are joined into a few chunks. Every
// module lands in exactly one, and the entry points share their classes and registries.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import { build } from "rolldown";

const COMPILED = "dist/compiled";
const { exports, bin, sideEffects } = JSON.parse(readFileSync("package.json", "utf8"));
const targetsOf = (value) => (typeof value === "string" ? [value] : Object.values(value).flatMap(targetsOf));
const namesOf = (targets) => targetsOf(targets).flatMap((path) => /dist\/(?!cjs\/)(.*)\.js$/.exec(path)?.[1] ?? []);

/** `bundled` names the packages that are joined in, unchanged. The others stay imports. */
const FORMATS = [
  {
    format: "esm",
    folder: "dist",
    entries: [...namesOf([exports, bin]), "cli/parallel-worker"],
    bundled: ["protobufjs", "long"],
  },
  // hyparquet has no CommonJS form.
  { format: "cjs", folder: "dist/cjs", entries: namesOf(exports), bundled: ["protobufjs", "long", "hyparquet"] },
];

/** What the stores need, and the command line before it runs a command. None of it loads Arrow. */
const BASE = [
  "base/(errors|brand|bytes|async|suggest|package-version)",
  "column/temporal",
  "schema/type-text",
  "store/(?!cloud/|local|opfs|resolve-local).*",
];
const named = (names) => (id) => new RegExp(`^(${names})\\.js$`).test(relative(COMPILED, id).replaceAll(sep, "/"));

/** A module goes to the first group that it or one of its importers matches. The rest is split by who needs it. */
const GROUPS = [
  { name: "base", test: named(BASE.join("|")) },
  // The catalog needs these on every runtime, and must not bring the SDKs with them.
  { name: "cloud-options", test: named("store/cloud/(option-names|azure-connection-string)") },
  { name: "cloud", test: named("store/cloud/(?!resolve).*") },
  { name: "core", test: named("index") },
];

function save(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

async function bundle({ format, folder, entries, bundled }) {
  const isPackage = (id) => /^(@|\w[\w-]+([/:]|$))/.test(id);
  const { output } = await build({
    input: Object.fromEntries(entries.map((name) => [name, resolve(COMPILED, `${name}.js`)])),
    external: (id) => id.endsWith("-commonjs.cjs") || (isPackage(id) && !bundled.includes(id.split("/")[0])),
    platform: format === "cjs" ? "node" : "neutral",
    // protobufjs requires `long` and we import it, which would give two copies.
    resolve: { alias: { long: createRequire(import.meta.url).resolve("long") } },
    write: false,
    experimental: { attachDebugInfo: "none" },
    output: {
      format,
      // Jest cannot run import().
      dynamicImportInCjs: false,
      minifyInternalExports: false,
      comments: { jsdoc: false },
      codeSplitting: { groups: GROUPS },
      entryFileNames: "[name].js",
      // The chunk that registers the URI schemes is named under `sideEffects` in package.json.
      chunkFileNames: ({ moduleIds }) =>
        `chunks/${moduleIds.includes(resolve(COMPILED, "node.js")) ? "schemes" : "[name]"}.js`,
    },
  });
  for (const { fileName, code } of output) save(join(folder, fileName), code);
}

/** The declarations, and the one module that is CommonJS in both forms. */
function copyUnbundled({ folder }) {
  for (const file of readdirSync(COMPILED, { recursive: true }).filter((name) => /\.(d\.c?ts|cjs)$/.test(name))) {
    const text = readFileSync(join(COMPILED, file), "utf8");
    // No public type uses a bundled package, but internal ones name them, and users do not install them.
    save(join(folder, file), /["'](protobufjs|long)[/"']/.test(text) ? `// @ts-nocheck\n${text}` : text);
  }
}

function licenseOf(name) {
  const { version } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8"));
  return `${name} ${version}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`;
}

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--outDir", COMPILED], { stdio: ["ignore", 2, 2] });
cpSync("src/base/generated", `${COMPILED}/base/generated`, { recursive: true });
save(
  `${COMPILED}/package.json`,
  JSON.stringify({ type: "module", sideEffects: namesOf(sideEffects).map((name) => `./${name}.js`) }),
);
for (const form of FORMATS) {
  await bundle(form);
  copyUnbundled(form);
}
rmSync(COMPILED, { recursive: true });
save("dist/cjs/package.json", '{ "type": "commonjs" }\n');
save("dist/BUNDLED-LICENSES.txt", [...new Set(FORMATS.flatMap(({ bundled }) => bundled))].map(licenseOf).join("\n\n"));
chmodSync("dist/cli/main.js", 0o755);
