// The indices of a version as a table for people.
import type { IndexInfo } from "../node.js";
import { alignRows, formatCount } from "./text-layout.js";

export function indexTable(indices: readonly IndexInfo[]): string[] {
  const rows = indices.map(({ name, type, columns, metric = "", indexedRows, unindexedRows, usable, reason }) => [
    name,
    type,
    columns.join(", "),
    metric,
    formatCount(indexedRows),
    formatCount(unindexedRows),
    usable ? "yes" : `no: ${reason}`,
  ]);
  const header = ["name", "type", "columns", "metric", "indexed", "unindexed", "usable"];
  return alignRows([header, ...rows], ["left", "left", "left", "left", "right", "right"]);
}
