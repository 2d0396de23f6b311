// `versions`: the history of a table.
import type { Command } from "commander";
import { branchOption, type CommonFlags, jsonOption, openMetadata } from "../common-flags.js";
import type { Terminal } from "../terminal.js";
import { alignRows, formatCount } from "../text-layout.js";

interface VersionsFlags extends CommonFlags {
  readonly json?: boolean;
}

export function defineVersions(command: Command, terminal: Terminal): void {
  command
    .description("list the versions of a table, oldest first")
    .argument("<uri>", "the table")
    .addOption(branchOption())
    .addOption(jsonOption())
    .action((uri: string, flags: VersionsFlags) => listVersions(uri, flags, terminal));
}

async function listVersions(uri: string, flags: VersionsFlags, terminal: Terminal): Promise<void> {
  const versions = await (await openMetadata(uri, flags)).versions();
  if (flags.json) return terminal.printJson(versions);
  const rows = versions.map(({ version, timestamp, rows, isUncounted, operation = "" }) => [
    String(version),
    timestamp.toISOString(),
    isUncounted ? "unknown" : formatCount(rows),
    operation,
  ]);
  const header = ["version", "timestamp", "rows", "operation"];
  await terminal.printLines(alignRows([header, ...rows], ["right", "left", "right"]));
}
