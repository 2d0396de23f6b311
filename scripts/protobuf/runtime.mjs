import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { bundle, HEADER, tidy } from "./bundle.mjs";
import { pruneRuntime, simplifyRuntime } from "./compact.mjs";

const read = (path) => readFileSync(path, "utf8");

/** Leaves out RPC, bytes that are given as text, and the variants for Node's Buffer, so all runtimes run the same code. */
const withoutUnusedModules = {
  name: "without-unused-modules",
  load: (path) =>
    /\b(aspromise|eventemitter|base64|\w+_buffer)\.js$/.test(path) ? "module.exports = { _configure() {} };" : null,
  transform: (code) => code.replace(/^util\.Buffer = \(function.*?^\}\)\(\);/ms, "util.Buffer = null;"),
};

/**
 * Puts what we use of protobufjs's minimal runtime beside the generated code, since the package cannot be imported
 * without `long`. It is that project's code, so each build makes it and it is not committed.
 */
export async function writeRuntime() {
  const alias = { long: resolve("scripts/protobuf/long.cjs") };
  const whole = await bundle("node_modules/protobufjs/minimal.js", {
    resolve: { alias },
    plugins: [withoutUnusedModules],
  });
  const users = read("src/generated/proto.js") + read("src/wire.ts");
  // Dead code that one round removes leaves more members unused.
  const runtime = await tidy(pruneRuntime(await tidy(pruneRuntime(simplifyRuntime(whole), users)), users));
  const { version } = JSON.parse(read("node_modules/protobufjs/package.json"));
  const notice = `From the minimal runtime of protobufjs ${version}.\n\n${read("node_modules/protobufjs/LICENSE")}`;
  writeFileSync("src/generated/runtime.js", `${HEADER}/*\n${notice}*/\n${runtime}`);
}
