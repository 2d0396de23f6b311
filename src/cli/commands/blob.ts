// `blob`: saves or prints one blob.
import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import type { Command } from "commander";
import { LanceError } from "../../base/errors.js";
import type { BlobFile } from "../../dataset/read/blob-file.js";
import { addVersionOptions, openTable, parseCount, type ReadFlags, UsageError } from "../common-flags.js";
import type { Terminal } from "../terminal.js";

interface BlobFlags extends ReadFlags {
  readonly output?: string;
}

export function defineBlob(command: Command, terminal: Terminal): void {
  addVersionOptions(command)
    .description("write out one blob")
    .argument("<uri>", "the table")
    .argument("<column>", "the blob column")
    .argument("<offset>", "the row, counted from 0", parseCount)
    .option("-o, --output <file>", "the file to write, instead of standard output")
    .action((uri: string, column: string, offset: number, flags: BlobFlags) =>
      writeBlob(uri, column, offset, flags, terminal),
    );
}

async function writeBlob(
  uri: string,
  column: string,
  offset: number,
  flags: BlobFlags,
  terminal: Terminal,
): Promise<void> {
  const { output } = flags;
  if (output === undefined && terminal.host.stdout.isTTY)
    throw new UsageError("A blob is binary. Use --output, or a pipe");
  const [blob] = await (await openTable(uri, flags)).takeBlobs(column, [offset]);
  if (!blob) throw new LanceError("NOT_FOUND", `Row ${offset} has no blob in "${column}": it is null`);
  if (output !== undefined) return terminal.interruptible((signal) => save(blob, output, signal));
  for await (const chunk of blob.stream()) await terminal.print(chunk);
}

/** The file appears only when it is whole. */
async function save(blob: BlobFile, path: string, signal: AbortSignal): Promise<void> {
  const partial = `${path}.${crypto.randomUUID()}.part`;
  try {
    await pipeline(blob.stream(), createWriteStream(partial), { signal });
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}
