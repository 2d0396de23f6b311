// `search`: prints the rows that are nearest to a vector.
import type { RecordBatch } from "apache-arrow";
import { type Command, InvalidArgumentError } from "commander";
import type { Dataset, SearchOptions } from "../../node.js";
import {
  addFormatOptions,
  addVersionOptions,
  checkFormat,
  columnsIn,
  metricOption,
  openTable,
  parseCount,
  parsePositive,
  type ReadFlags,
  repeated,
  UsageError,
} from "../common-flags.js";
import type { PrintOptions } from "../formats/print.js";
import type { Terminal } from "../terminal.js";
import { addVectorOptions, type VectorFlags, vectorOf } from "../vector-flags.js";

interface SearchFlags
  extends ReadFlags,
    PrintOptions,
    VectorFlags,
    Pick<SearchOptions, "column" | "metric" | "offset" | "probes" | "refine" | "maxDistance"> {
  readonly columns?: string[];
  readonly filter?: string;
  readonly limit?: number;
  readonly index: boolean;
  readonly explain?: boolean;
}

export function defineSearch(command: Command, terminal: Terminal): void {
  addVectorOptions(command)
    .description("print the rows that are nearest to a vector")
    .argument("<uri>", "the table")
    .option("--column <name>", "the column to search, if the table has several of vectors")
    .addOption(metricOption("that of the column's index, or l2"))
    .option("-k, --limit <n>", "the most rows to print (default: 10)", parsePositive)
    .option("--offset <n>", "the best rows to skip first", parseCount)
    .option("--filter <sql>", "search only the rows for which this expression is true")
    .option("--columns <a,b>", "the columns to print before _distance, in this order", repeated)
    .option("--max-distance <d>", "leave out the rows that are further away", parseDistance)
    .option("--probes <n>", "the partitions of each segment to look in (default: at least 20)", parsePositive)
    .option("--refine <n>", "re-rank n candidates for each row by their vectors (default: by the index)", parsePositive)
    .option("--no-refine", "give the index's estimates")
    .option("--no-index", "scan all rows")
    .option("--explain", "only say which indices would serve, and how many rows a scan");
  addFormatOptions(addVersionOptions(command)).action((uri: string, flags: SearchFlags) =>
    runSearch(uri, flags, terminal),
  );
}

function parseDistance(text: string): number {
  if (text.trim() !== "" && !Number.isNaN(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number.");
}

async function runSearch(uri: string, flags: SearchFlags, terminal: Terminal): Promise<void> {
  if (!flags.explain) checkFormat(flags, terminal);
  const vector = await vectorOf(flags, terminal);
  if (!vector) throw new UsageError("search needs --vector or --vector-file");
  const dataset = await openTable(uri, flags);
  const { column, metric, limit: k, offset, filter, maxDistance, probes, refine, index: useIndex } = flags;
  const columns = columnsIn(dataset, flags.columns);
  const options = { vector, column, metric, k, offset, filter, columns, maxDistance, probes, refine, useIndex };
  if (flags.explain) return terminal.printLines((await dataset.explain(options)).split("\n"));
  await printFound(dataset, options, flags, terminal);
}

/** `Dataset.search` gives plain rows, which have lost the types that the formats need. */
async function printFound(
  dataset: Dataset,
  options: SearchOptions,
  printing: PrintOptions,
  terminal: Terminal,
): Promise<void> {
  const [{ Dataset }, { search }, { ArrowExporter }, { printRows }] = await Promise.all([
    import("../../dataset/dataset.js"),
    import("../../dataset/search/search.js"),
    import("../../column/to-arrow.js"),
    import("../formats/print.js"),
  ]);
  const { schema, batches } = await search(Dataset.snapshotOf(dataset), options);
  const exporter = new ArrowExporter(schema);
  async function* recordBatches(): AsyncGenerator<RecordBatch> {
    for await (const batch of batches) yield* exporter.toRecordBatches(batch);
  }
  await printRows(recordBatches(), async () => exporter.arrowSchema, printing, terminal);
}
