// `verify`: reports the rules that a table breaks.
import type { Command } from "commander";
import { LanceError } from "../../base/errors.js";
import { type CommonFlags, jsonOption, locationOf, parseCount } from "../common-flags.js";
import type { Terminal } from "../terminal.js";
import { formatCount } from "../text-layout.js";

interface VerifyFlags extends CommonFlags {
  readonly deep?: boolean;
  readonly version?: number;
  readonly json?: boolean;
}

export function defineVerify(command: Command, terminal: Terminal): void {
  command
    .description("check a table against the rules of the format")
    .argument("<uri>", "the table")
    .option("--deep", "also decode every page, and all of each index")
    .option("--version <n>", "check only this version, instead of all", parseCount)
    .addOption(jsonOption())
    .action(async (uri: string, flags: VerifyFlags) => {
      const { verify } = await import("../../conformance/node.js");
      const verdict = await verify(uri, { ...locationOf(flags), deep: flags.deep, version: flags.version });
      const { versions, findings } = verdict;
      const lines = findings.map(({ rule, file, offset, message }) => `${rule}: ${file} at byte ${offset}: ${message}`);
      if (flags.json) await terminal.printJson(verdict);
      else
        await terminal.printLines(
          lines.length > 0
            ? lines
            : [
                `No fault in ${formatCount(versions, "version")}${flags.deep ? "" : ". Pages are decoded only with --deep"}`,
              ],
        );
      if (findings.length > 0)
        throw new LanceError("CORRUPT", `The table has ${formatCount(findings.length, "fault")}`);
    });
}
