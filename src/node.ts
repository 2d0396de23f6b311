// The entry point under Node, Bun and Deno. It adds local disk, and lets URIs find their stores.
import { CLOUD_SCHEMES, registerScheme } from "./store/locate.js";
import { resolveLocal } from "./store/resolve-local.js";

export * from "./index.js";
export { LocalStore } from "./store/local.js";

registerScheme("file", resolveLocal);
// A program that uses no cloud store does not load their code.
for (const scheme of CLOUD_SCHEMES) {
  registerScheme(scheme, async (...place) =>
    (await import("./store/cloud/resolve.js")).CLOUD_RESOLVERS[scheme](...place),
  );
}
