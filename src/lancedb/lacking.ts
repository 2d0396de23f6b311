// The methods of `@lancedb/lancedb` that lance-ts lacks. Each rejects with UNSUPPORTED and its name.
import { type Lacking, lacking } from "./errors.js";

/** A base class with those methods. */
function lackingAll<const Name extends string>(...names: Name[]): new () => Record<Name, Lacking> {
  class Base {}
  for (const name of names) Object.defineProperty(Base.prototype, name, { value: lacking(name), writable: true });
  // TypeScript cannot see what the loop has added.
  return Base as new () => Record<Name, Lacking>;
}

export const LackingInConnection = lackingAll(
  ...(["createMaterializedView", "openMaterializedView", "listMaterializedViews", "dropMaterializedView"] as const),
  ...(["dropMaterializedViewAsync", "createView", "describeView", "dropView", "dropViewAsync", "listViews"] as const),
  ...(["cloneTable", "openJob", "listJobs", "cancelJob", "pauseJob", "resumeJob"] as const),
);

export const LackingInTable = lackingAll(
  ...(["fetchBlobs", "fetchBlobFiles", "migrateManifestPathsV2"] as const),
  ...(["refreshColumn", "refreshColumnAsync", "functionErrors"] as const),
  ...(["refreshMaterializedView", "materializedViewDefinition"] as const),
  ...(["setLsmWriteSpec", "unsetLsmWriteSpec", "getLsmWriteSpec", "closeLsmWriters", "getLsmStats"] as const),
  ...(["flushLsm", "compactLsm", "checkpointLsm"] as const),
);

export const LackingInBranches = lackingAll("diff", "cherryPick");
