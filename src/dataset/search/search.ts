// `search` and `explain`.
import { invalidInput } from "../../base/errors.js";
import { typeOf } from "../../indices/vector/model.js";
import { defaultProbes } from "../../indices/vector/search.js";
import { type Fragment, totalLiveRows } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { bindFilter, parseOptional } from "../read/bind-filter.js";
import type { Batches, ScanOptions } from "../read/queries.js";
import { DEFAULT_K } from "./nearest.js";
import { DISTANCE, rankedRows } from "./ranked-rows.js";
import type { SearchOptions } from "./search-options.js";
import { planVectorSearch, runVectorSearch } from "./vector-search.js";

export async function search(snapshot: Snapshot, options: SearchOptions): Promise<Batches> {
  const { k = DEFAULT_K, offset = 0 } = options;
  if (options.vector === undefined) throw invalidInput("A search needs the option vector");
  const toRows = rankedRows(snapshot, DISTANCE, options);
  const filter = bindFilter(snapshot, parseOptional(options.filter));
  const plan = await planVectorSearch(snapshot, options);
  return toRows((await runVectorSearch(snapshot, plan, offset + k, filter, options)).slice(offset));
}

const rowsIn = (fragments: readonly Fragment[]): string => `${totalLiveRows(fragments)} rows`;

export async function explain(snapshot: Snapshot, options: SearchOptions & ScanOptions): Promise<string> {
  const lines: string[] = [];
  if (options.vector !== undefined) {
    const { query, used, passedOver, scanned } = await planVectorSearch(snapshot, options);
    lines.push(`vector search on "${query.column.name}" by ${query.metric}`);
    for (const { content, fragments } of used?.segments ?? []) {
      const partitions = content.centroids.length;
      const probes = Math.min(partitions, options.probes ?? defaultProbes(content, 1));
      const type = typeOf(content, !!content.graphs);
      lines.push(`  index "${used?.name}" (${type}): ${rowsIn(fragments)}, ${probes} of ${partitions} partitions`);
    }
    for (const { name, problem } of passedOver) lines.push(`  index "${name}" is not used: ${problem}`);
    lines.push(`  scan: ${rowsIn(scanned)}`);
  }
  if (bindFilter(snapshot, parseOptional(options.filter)))
    lines.push("filter", `  scan: ${rowsIn(snapshot.state.fragments)}`);
  return lines.length > 0 ? lines.join("\n") : `scan: ${rowsIn(snapshot.state.fragments)}`;
}
