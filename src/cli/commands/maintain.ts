// `optimize`, `compact` and `cleanup`.
import { type Command, InvalidArgumentError } from "commander";
import { branchOption, type CommonFlags, jsonOption, openTable, parseCount, parseTime } from "../common-flags.js";
import type { Terminal } from "../terminal.js";
import { formatBytes, formatCount } from "../text-layout.js";

interface CompactFlags extends CommonFlags {
  readonly maxRowsPerFile?: number;
  readonly json?: boolean;
}

export function defineCompact(command: Command, terminal: Terminal): void {
  command
    .description("merge small fragments and drop deleted rows")
    .argument("<uri>", "the table")
    .option("--max-rows-per-file <n>", "the size to merge fragments up to (default: 1048576)", parseCount)
    .addOption(branchOption())
    .addOption(jsonOption())
    .action(async (uri: string, flags: CompactFlags) => {
      const before = await openTable(uri, flags);
      const after = await terminal.interruptible((signal) =>
        before.compact({ maxRowsPerFile: flags.maxRowsPerFile, signal }),
      );
      const [fragmentsBefore, fragmentsAfter] = [(await before.fragments()).length, (await after.fragments()).length];
      const { version } = after;
      if (flags.json) return terminal.printJson({ uri, version, fragmentsBefore, fragmentsAfter });
      const done = `Version ${version} has ${formatCount(fragmentsAfter, "fragment")}, from ${formatCount(fragmentsBefore)}`;
      await terminal.printLines([version === before.version ? "There is nothing to compact" : done]);
    });
}

interface CleanupFlags extends CommonFlags {
  readonly olderThan?: Date;
  readonly dryRun?: boolean;
  readonly deleteUnverified?: boolean;
  readonly json?: boolean;
}

const MS_PER: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

function parseAge(text: string): Date {
  const [, count, unit] = /^(\d{1,6})([smhd])$/.exec(text) ?? [];
  if (unit) return new Date(Date.now() - Number(count) * MS_PER[unit]);
  if (/^\d{4}-/.test(text)) return parseTime(text);
  throw new InvalidArgumentError("It must be an age such as 30m, 12h or 7d, or an ISO time.");
}

export function defineCleanup(command: Command, terminal: Terminal): void {
  command
    .description("remove old versions, and the files that only they need")
    .argument("<uri>", "the table")
    .option("--older-than <age>", "an age such as 12h or 30d, or an ISO time (default: 7d)", parseAge)
    .option("--dry-run", "only list what would be removed")
    .option("--delete-unverified", "also remove recent files of no version; safe only while nothing else writes")
    .addOption(branchOption())
    .addOption(jsonOption())
    .action(async (uri: string, flags: CleanupFlags) => {
      const { olderThan = parseAge("7d"), dryRun = false, deleteUnverified } = flags;
      const report = await (await openTable(uri, flags)).cleanup({ olderThan, dryRun, deleteUnverified });
      if (flags.json) return terminal.printJson({ uri, dryRun, ...report });
      const counts = `${formatCount(report.versions.length, "version")} and ${formatCount(report.files.length, "file")}`;
      await terminal.printLines([
        ...(dryRun ? report.files : []),
        `${dryRun ? "Would remove" : "Removed"} ${counts}, ${formatBytes(report.bytes)}`,
      ]);
    });
}

interface OptimizeFlags extends CommonFlags {
  readonly olderThan?: Date;
  readonly maxRequests?: number;
  readonly json?: boolean;
}

const STAGES = { compact: "Compacting", index: "Updating indices", cleanup: "Removing old versions" };

export function defineOptimize(command: Command, terminal: Terminal): void {
  command
    .description("compact, add new rows to indices, and remove old versions")
    .argument("<uri>", "the table")
    .option("--older-than <age>", "remove versions older than this, such as 12h or an ISO time (default: 7d)", parseAge)
    .option("--max-requests <n>", "stop after this many requests to the store; run it again to go on", parseCount)
    .addOption(branchOption())
    .addOption(jsonOption())
    .action(async (uri: string, flags: OptimizeFlags) => {
      const { olderThan, maxRequests } = flags;
      const table = await openTable(uri, flags);
      const { dataset, ...report } = await terminal.interruptible((signal) =>
        table.optimize({ olderThan, maxRequests, signal, onProgress: ({ stage }) => terminal.progress(STAGES[stage]) }),
      );
      if (flags.json) return terminal.printJson({ uri, version: dataset.version, ...report });
      for (const reason of report.skipped) terminal.note(`warning: ${reason}`);
      await terminal.printLines([
        `Merged ${formatCount(report.fragmentsRemoved, "fragment")} into ${formatCount(report.fragmentsAdded)}`,
        `Indexed ${formatCount(report.rowsIndexed, "row")}`,
        `Removed ${formatCount(report.versionsRemoved, "version")} and ${formatCount(report.filesRemoved, "file")}, ${formatBytes(report.bytesRemoved)}`,
        report.done ? `Version ${dataset.version} is up to date` : "The requests ran out. Run it again to go on",
      ]);
    });
}
