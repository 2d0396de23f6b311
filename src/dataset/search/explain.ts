// `explain`: which indices would serve a scan or a search, and how many rows a scan.
import { typeOf } from "../../indices/vector/model.js";
import { defaultProbes } from "../../indices/vector/search.js";
import { type Fragment, totalLiveRows } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { bindFilter, parseOptional } from "../read/bind-filter.js";
import type { OpenIndex } from "../read/open-index.js";
import type { ScanOptions } from "../read/queries.js";
import type { RowFilter } from "../read/scan-fragments.js";
import type { SearchOptions } from "./search-options.js";
import { planTextSearch } from "./text-search.js";
import type { TextColumn } from "./text-sources.js";
import { planVectorSearch, type VectorPlan } from "./vector-search.js";

const rowsIn = (fragments: readonly Fragment[]): string => `${totalLiveRows(fragments)} rows`;
const notUsed = ({ name, problem }: OpenIndex<unknown>): string => `  index "${name}" is not used: ${problem}`;

function vectorLines({ query, used, passedOver, scanned }: VectorPlan, { probes }: SearchOptions): string[] {
  const segments = (used?.segments ?? []).map(({ content, fragments }) => {
    const partitions = content.centroids.length;
    const probed = `${Math.min(partitions, probes ?? defaultProbes(content, 1))} of ${partitions} partitions`;
    return `  index "${used?.name}" (${typeOf(content, !!content.graphs)}): ${rowsIn(fragments)}, ${probed}`;
  });
  return [
    `vector search on "${query.column.name}" by ${query.metric}`,
    ...segments,
    ...passedOver.map(notUsed),
    `  scan: ${rowsIn(scanned)}`,
  ];
}

function textLines({ column, index, scanned }: TextColumn): string[] {
  return [
    `text search on "${column.name}"`,
    ...(index?.segments ?? []).map(({ fragments }) => `  index "${index?.name}" (text): ${rowsIn(fragments)}`),
    ...(index?.problem ? [notUsed(index)] : []),
    `  scan: ${rowsIn(scanned)}`,
  ];
}

/** This asks the indices, since only they can tell whether a scan costs less. */
async function filterLines(
  filter: RowFilter,
  fragments: readonly Fragment[],
  signal: AbortSignal | undefined,
): Promise<string[]> {
  const { candidates, notes = [] } = (await filter.narrow?.(fragments, signal)) ?? {};
  const found = fragments.flatMap((fragment) => candidates?.get(fragment) ?? []);
  const count = found.reduce((total, { rows }) => total + rows.length, 0);
  const check = found.every(({ areExact }) => areExact) ? "" : ", on which the filter is checked";
  return [
    "filter",
    ...notes.map((note) => `  ${note}`),
    ...(found.length > 0 ? [`  found: ${count} rows${check}`] : []),
    `  scan: ${rowsIn(fragments.filter((fragment) => !candidates?.has(fragment)))}`,
  ];
}

export async function explain(snapshot: Snapshot, options: SearchOptions & ScanOptions): Promise<string> {
  const { vector, text } = options;
  const fragments = snapshot.state.fragments.filter(({ id }) => options.fragments?.includes(id) ?? true);
  const filter = bindFilter(snapshot, parseOptional(options.filter), options);
  const lines = [
    ...(vector === undefined ? [] : vectorLines(await planVectorSearch(snapshot, options), options)),
    ...(text === undefined
      ? []
      : [...(await planTextSearch(snapshot, text, options)).columns.values()].flatMap(textLines)),
    ...(filter ? await filterLines(filter, fragments, options.signal) : []),
  ];
  return lines.length > 0 ? lines.join("\n") : `scan: ${rowsIn(fragments)}`;
}
