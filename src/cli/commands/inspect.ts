// `inspect`: the pages and bytes of a table or a file.
import type { Command } from "commander";
import type { Inspection } from "../../conformance/inspect.js";
import { addVersionOptions, jsonOption, locationOf, type ReadFlags } from "../common-flags.js";
import type { Terminal } from "../terminal.js";
import { alignRows, formatBytes, formatCount } from "../text-layout.js";

interface InspectFlags extends ReadFlags {
  readonly pages?: boolean;
  readonly json?: boolean;
}

const BAR_CELLS = 24;
const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
/** Of versions and of fragments, the last ones are shown. JSON has all. */
const LISTED = 10;

export function defineInspect(command: Command, terminal: Terminal): void {
  addVersionOptions(command)
    .description("show how a table or a data file is stored")
    .argument("<uri>", "the table, or one of its data files")
    .option("--pages", "also list every page")
    .addOption(jsonOption())
    .action(async (uri: string, flags: InspectFlags) => {
      const { inspect } = await import("../../conformance/node.js");
      const { version, tag, branch, asOf } = flags;
      const report = await inspect(uri, { ...locationOf(flags), version, tag, branch, asOf });
      await (flags.json
        ? terminal.printJson(report)
        : terminal.printLines([...overview(report), ...chart(report), ...(flags.pages ? pageList(report) : [])]));
    });
}

function bar(share: number): string {
  const eighths = Math.round(8 * BAR_CELLS * share);
  return "█".repeat(Math.floor(eighths / 8)) + EIGHTHS[eighths % 8];
}

function lastOf(header: readonly string[], rows: readonly string[][], noun: string): string[] {
  const skipped = rows.length > LISTED ? [`(${formatCount(rows.length - LISTED, `earlier ${noun}`)})`] : [];
  return ["", ...alignRows([header, ...rows.slice(-LISTED)], ["right", "right", "right", "right"]), ...skipped];
}

function overview(report: Inspection): string[] {
  const size = `file format ${report.fileFormatVersion}, ${formatCount(report.rows, "row")}, ${formatBytes(report.bytes)}`;
  if (report.kind === "file") return [`Data file in ${size}`];
  const versions = report.versions.map(({ version, rows, timestamp, operation = "" }) => [
    String(version),
    formatCount(rows),
    timestamp.toISOString(),
    operation,
  ]);
  const fragments = report.fragments.map(({ id, rows, deletedRows, bytes, files }) => [
    String(id),
    formatCount(rows),
    formatCount(deletedRows),
    formatBytes(bytes),
    files.join(" "),
  ]);
  return [
    `Version ${report.version}, in ${size}`,
    ...lastOf(["version", "rows", "timestamp", "operation"], versions, "version"),
    ...lastOf(["fragment", "rows", "deleted", "size", "files"], fragments, "fragment"),
  ];
}

function chart({ columns, bytes, otherBytes }: Inspection): string[] {
  const sizeCells = (size: number): string[] => [
    formatBytes(size),
    `${((100 * size) / (bytes || 1)).toFixed(1)}%`,
    bar(size / (bytes || 1)),
  ];
  const rows = columns.map(({ name, pages, encodings, bytes: size }) => [
    name,
    formatCount(pages.length),
    ...sizeCells(size),
    Object.keys(encodings).join("; "),
  ]);
  const header = ["column", "pages", "size", "share", "", "encodings"];
  return [
    "",
    ...alignRows(
      [
        header,
        ...rows,
        ["(other)", "", ...sizeCells(Math.max(0, otherBytes)), "metadata, padding, blobs, dropped columns"],
      ],
      ["left", "right", "right", "right"],
    ),
  ];
}

function pageList({ columns }: Inspection): string[] {
  const rows = columns.flatMap(({ name, pages }) =>
    pages.map((page) => [
      name,
      ...[page.rows, page.offset, page.bytes].map((count) => formatCount(count)),
      page.encoding,
      page.file,
    ]),
  );
  return [
    "",
    ...alignRows(
      [["column", "rows", "offset", "bytes", "encoding", "file"], ...rows],
      ["left", "right", "right", "right"],
    ),
  ];
}
