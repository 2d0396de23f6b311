// Compiles proto/ to static code in src/base/generated/. The output is committed as it is; CI checks that it is current.
import { readdirSync } from "node:fs";
import { promisify } from "node:util";
import pbjs from "protobufjs-cli/pbjs.js";

const sources = readdirSync("proto")
  .sort()
  .map((name) => `proto/${name}`);
const unused = ["create", "verify", "convert", "delimited", "typeurl", "service"];

const generate = (extra) =>
  promisify(pbjs.main)([
    ...["--target", "static-module", "--wrap", "esm", "--null-semantics", "--dependency", "protobufjs/minimal.js"],
    ...unused.map((feature) => `--no-${feature}`),
    ...["--out", "src/base/generated/proto.js", extra, ...sources],
  ]);

// The typings are derived from doc comments, which the code then does without.
await generate("--dts");
await generate("--no-comments");
