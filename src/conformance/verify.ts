// Checks a table against the rules of the format: every version, on every branch.
import { type Checks, checkOptions, isBoolean, isCount } from "../dataset/common/check-options.js";
import { DROP_CHECKS, type DropOptions } from "../dataset/open.js";
import { listManifests } from "../table/manifest-names.js";
import { listRefs, refPath } from "../table/refs.js";
import { Snapshot } from "../table/snapshot.js";
import { Table } from "../table/table.js";
import { type Finding, Findings } from "./findings.js";
import { checkFragment } from "./verify-fragment.js";
import { checkIndexFiles } from "./verify-indices.js";
import { checkManifest, checkRowIds } from "./verify-manifest.js";
import { checkCapacity, checkNativeSchema } from "./verify-native.js";
import { checkBlobs, checkPages } from "./verify-values.js";

export interface VerifyOptions extends DropOptions {
  /** Also decodes every page, and all of each index. */
  readonly deep?: boolean;
  /** Checks only this version of the main line. */
  readonly version?: number;
}

export interface Verdict {
  /** How many were checked. */
  readonly versions: number;
  /** None for a sound table. */
  readonly findings: Finding[];
}

const VERIFY_CHECKS: Checks<VerifyOptions> = { ...DROP_CHECKS, deep: isBoolean, version: isCount(0) };

/** Damage is reported, not thrown. A feature that is unknown cannot be judged, and so throws UNSUPPORTED. */
export async function verify(uri: string, options: VerifyOptions = {}): Promise<Verdict> {
  checkOptions(options, VERIFY_CHECKS);
  const { signal, deep, version } = options;
  const main = await Table.at(uri, options);
  const findings = new Findings();
  const [tags, branches] = await Promise.all(
    (["tag", "branch"] as const).map(async (kind) =>
      version === undefined && main.root.canList
        ? findings.attempt("refs", { file: "_refs", offset: 0 }, () => listRefs(main.root, kind, signal))
        : undefined,
    ),
  );
  const versionsOf = new Map<string | undefined, number[]>();
  for (const table of [main, ...[...(branches?.keys() ?? [])].map((branch) => main.onBranch(branch))]) {
    const all = await listManifests(table.folder, signal);
    if (all.length === 0 && table === main) throw main.missing();
    const names = all.filter((name) => version === undefined || name.version === version);
    if (names.length === 0 && table === main) await Snapshot.atVersion(main, version ?? 0, signal);
    versionsOf.set(
      table.branch,
      names.map((name) => name.version),
    );
    for (const name of names) {
      const snapshot = await checkManifest(table, name, all[all.length - 1].naming, findings, signal);
      if (!snapshot) continue;
      checkNativeSchema(snapshot, findings);
      let isReadable = true;
      for (const fragment of snapshot.state.fragments) {
        signal?.throwIfAborted();
        if (!(await checkFragment(snapshot, fragment, findings))) {
          isReadable = false;
          continue;
        }
        if (deep) await checkPages(snapshot, fragment, findings, signal);
        await checkCapacity(snapshot, fragment, findings, options);
        await checkBlobs(snapshot, fragment, findings, signal);
      }
      await checkIndexFiles(snapshot, findings, { deep, isReadable, signal });
      // Reading all ids is too much to do for each of thousands of versions.
      if (isReadable && name === names.at(-1)) await checkRowIds(snapshot, findings, signal);
    }
  }
  for (const [name, tag] of tags ?? []) {
    if (!versionsOf.get(tag.branch)?.includes(tag.version))
      findings.add(
        "refs",
        { file: refPath("tag", name), offset: 0 },
        `it names version ${tag.version}, which does not exist`,
      );
  }
  for (const name of branches?.keys() ?? []) {
    if (!versionsOf.get(name)?.length)
      findings.add("refs", { file: refPath("branch", name), offset: 0 }, "the branch has no version");
  }
  return { versions: [...versionsOf.values()].flat().length, findings: findings.all };
}
