// `search`: prints the rows that are nearest to a vector, or that best match some text.
import type { RecordBatch } from "apache-arrow";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Dataset, SearchOptions, TextQuery } from "../../node.js";
import {
  addFormatOptions,
  addVersionOptions,
  asUsage,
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
  readonly text?: string;
  readonly textQuery?: string;
  readonly textColumns?: string[];
  readonly columns?: string[];
  readonly filter?: string;
  readonly limit?: number;
  readonly index: boolean;
  readonly explain?: boolean;
}

export function defineSearch(command: Command, terminal: Terminal): void {
  addVectorOptions(command)
    .description("print the best rows for a vector, for text, or for both")
    .argument("<uri>", "the table")
    .option("--text <words>", "words, any of which may match")
    .addOption(new Option("--text-query <json>", 'a query as JSON, such as {"phrase": "red fox"}').conflicts("text"))
    .option("--text-columns <a,b>", "the columns of text to search (default: those with a text index)", repeated)
    .option("--column <name>", "the column of vectors to search, if the table has several")
    .addOption(metricOption("that of the column's index, or l2"))
    .option("-k, --limit <n>", "the most rows to print (default: 10)", parsePositive)
    .option("--offset <n>", "the best rows to skip first", parseCount)
    .option("--filter <sql>", "search only the rows for which this expression is true")
    .option("--columns <a,b>", "the columns to print before the distance or score, in this order", repeated)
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

async function parseTextQuery(json: string): Promise<TextQuery> {
  const { checkQuery } = await import("../../dataset/search/text-query.js");
  try {
    const query = JSON.parse(json);
    return asUsage(() => checkQuery(query));
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause;
    throw new UsageError("--text-query must be JSON. Give plain words with --text", { cause });
  }
}

async function runSearch(uri: string, flags: SearchFlags, terminal: Terminal): Promise<void> {
  if (!flags.explain) checkFormat(flags, terminal);
  const vector = await vectorOf(flags, terminal);
  const text = flags.textQuery === undefined ? flags.text : await parseTextQuery(flags.textQuery);
  if (!vector && text === undefined)
    throw new UsageError("search needs --vector, --vector-file, --text or --text-query");
  if (flags.textColumns && text === undefined) throw new UsageError("--text-columns goes with --text or --text-query");
  if (flags.column !== undefined && !vector)
    throw new UsageError("--column goes with a vector. Name columns of text with --text-columns");
  const dataset = await openTable(uri, flags);
  const { column, metric, limit: k, offset, filter, maxDistance, probes, refine, index: useIndex } = flags;
  const [columns, textColumns] = [flags.columns, flags.textColumns].map((lists) => columnsIn(dataset, lists));
  const byVector = { vector, column, metric, maxDistance, probes, refine };
  const options = { ...byVector, text, textColumns, k, offset, filter, columns, useIndex };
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
