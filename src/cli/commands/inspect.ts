// `inspect`: the pages and bytes of a table or a file.
import type { Command } from "commander";
import type { Inspection } from "../../conformance/inspect.js";
import { addVersionOptions, jsonOption, locationOf, type ReadFlags } from "../common-flags.js";
import type { Terminal } from "../terminal.js";
import { alignRows, fitText, formatBytes, formatCount } from "../text-layout.js";

interface InspectFlags extends ReadFlags {
  readonly pages?: boolean;
  readonly json?: boolean;
}

const BAR_CELLS = 24;
const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
/** Of versions and of fragments, the last ones are shown. JSON has all. */
const LISTED = 10;
/** A value of metadata may have megabytes. JSON has all of it. */
const VALUE_WIDTH = 100;

export function defineInspect(command: Command, terminal: Terminal): void {
  addVersionOptions(command)
    .description("show how a table or one of its files is stored")
    .argument("<uri>", "the table, or one of its data files or index files")
    .option("--pages", "also list every page")
    .addOption(jsonOption())
    .action(async (uri: string, flags: InspectFlags) => {
      const { inspect } = await import("../../conformance/node.js");
      const { version, tag, branch, asOf } = flags;
      const report = await inspect(uri, { ...locationOf(flags), version, tag, branch, asOf });
      await (flags.json
        ? terminal.printJson(report)
        : terminal.printLines([
            ...overview(report),
            ...chart(report),
            ...(report.kind === "table" ? segmentList(report) : fileExtras(report)),
            ...(flags.pages ? pageList(report) : []),
          ]));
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
  if (report.kind === "file") return [`${report.isIndex ? "Index" : "Data"} file in ${size}`];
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

function segmentList({ indices }: Inspection & { kind: "table" }): string[] {
  const rows = indices.flatMap(({ name, type, segments }) =>
    segments.flatMap(({ uuid, fragments, files }) => {
      const segment = [name, type, uuid, formatCount(fragments.length)];
      if (files.length === 0) return [[...segment, "", "(none)"]];
      return files.map(({ path, bytes }, i) => [
        ...segment.map((cell) => (i === 0 ? cell : "")),
        formatBytes(bytes),
        path,
      ]);
    }),
  );
  const header = ["index", "type", "segment", "fragments", "size", "file"];
  return rows.length === 0 ? [] : ["", ...alignRows([header, ...rows], ["left", "left", "left", "right", "right"])];
}

/** An index keeps what it has learned outside its columns. */
function fileExtras({ isIndex, metadata, globalBuffers }: Inspection & { kind: "file" }): string[] {
  if (!isIndex) return [];
  const values = Object.entries(metadata).map(([key, value]) => [key, fitText(value, VALUE_WIDTH)]);
  const buffers = globalBuffers.map(({ offset, bytes }, i) => [i, offset, bytes].map((count) => formatCount(count)));
  return [
    "",
    ...alignRows([["metadata", "value"], ...values]),
    "",
    ...alignRows([["global buffer", "offset", "bytes"], ...buffers], ["right", "right", "right"]),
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
