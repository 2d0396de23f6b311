// Node's modules, fetched in a way that bundlers do not follow.
import { unsupported } from "../../base/errors.js";

interface Builtins {
  readonly fs: typeof import("node:fs");
  readonly os: typeof import("node:os");
  readonly path: typeof import("node:path");
  readonly url: typeof import("node:url");
  readonly readline: typeof import("node:readline");
  readonly child_process: typeof import("node:child_process");
}

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  const found = globalThis.process?.getBuiltinModule?.(`node:${name}`);
  if (!found) throw unsupported("Running adapters needs processes and files, which this runtime lacks. Use Node");
  return found as Builtins[Name];
}
