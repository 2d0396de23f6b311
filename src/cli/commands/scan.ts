// `scan`: prints rows.
import type { Command } from "commander";
import type { Dataset } from "../../node.js";
import {
  addFormatOptions,
  addVersionOptions,
  checkFormat,
  columnsIn,
  openTable,
  parseCount,
  type ReadFlags,
  repeated,
} from "../common-flags.js";
import type { PrintOptions } from "../formats/print.js";
import type { Terminal } from "../terminal.js";
import { formatCount } from "../text-layout.js";

/** How much of a table a terminal gets unless more is asked for. */
const PREVIEW_ROWS = 20;

interface ScanFlags extends ReadFlags, PrintOptions {
  readonly columns?: string[];
  readonly filter?: string;
  readonly fragments?: number[];
  readonly limit?: number;
  readonly offset?: number;
}

export function defineScan(command: Command, terminal: Terminal): void {
  addVersionOptions(command)
    .description("print the rows of a table")
    .argument("<uri>", "the table")
    .option("--columns <a,b>", "the columns to print, in this order", repeated)
    .option(
      "--limit <n>",
      `the most rows to print (default: all, but ${PREVIEW_ROWS} in a table on a terminal)`,
      parseCount,
    )
    .option("--filter <sql>", "print only the rows for which this expression is true")
    .option("--fragments <ids>", "read only these fragments, as in 0,3,4; the command fragments lists them", parseIds)
    .option("--offset <n>", "the rows to skip first", parseCount);

  addFormatOptions(command).action((uri: string, flags: ScanFlags) => scan(uri, flags, terminal));
}

function parseIds(text: string, earlier: readonly number[] = []): number[] {
  return [...earlier, ...text.split(",").map((id) => parseCount(id.trim()))];
}

async function scan(uri: string, flags: ScanFlags, terminal: Terminal): Promise<void> {
  const { format, filter, fragments, offset = 0 } = flags;
  const onTerminal = terminal.host.stdout.isTTY === true;
  checkFormat(flags, terminal);
  const dataset = await openTable(uri, flags);
  const { printRows } = await import("../formats/print.js");

  const columns = columnsIn(dataset, flags.columns);
  const isPreview = format === "table" && onTerminal && flags.limit === undefined;
  const batches = dataset.scan({ columns, filter, fragments, offset, limit: isPreview ? PREVIEW_ROWS : flags.limit });
  const schemaIfEmpty = columns
    ? async () => (await dataset.toArrow({ columns, limit: 0 })).schema
    : async () => dataset.schema;
  await printRows(batches, schemaIfEmpty, flags, terminal);

  const unseen = isPreview ? (await countRows(dataset, flags)) - offset - PREVIEW_ROWS : 0;
  if (unseen > 0) terminal.note(`${formatCount(unseen, "more row")}. Use --limit and --offset to see them`);
}

async function countRows(dataset: Dataset, { filter, fragments }: ScanFlags): Promise<number> {
  if (!fragments) return dataset.countRows(filter);
  let count = 0;
  for await (const batch of dataset.scan({ columns: ["_rowaddr"], filter, fragments })) count += batch.numRows;
  return count;
}
