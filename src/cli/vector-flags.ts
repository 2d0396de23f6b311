// The flags that give a query vector: in the argument, on standard input or in a file.
import { readFile } from "node:fs/promises";
import { text as readText } from "node:stream/consumers";
import { type Command, Option } from "commander";
import { invalidInput, messageOf } from "../base/errors.js";
import { asUsage } from "./common-flags.js";
import type { Terminal } from "./terminal.js";
import { fitText } from "./text-layout.js";
import { STANDARD_INPUT } from "./write-job.js";

export interface VectorFlags {
  readonly vector?: string;
  readonly vectorFile?: string;
}

/** `Number` would also take an empty text, hexadecimal and "Infinity". */
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SHOWN_WIDTH = 24;

export function addVectorOptions(command: Command): Command {
  return command
    .option("--vector <numbers>", "the query, as [0.1, 0.2] or 0.1,0.2, or - for standard input")
    .addOption(new Option("--vector-file <path>", "a file that holds the query, in either form").conflicts("vector"));
}

/** Undefined if no flag gives one. Only a fault in the argument itself is bad usage. */
export async function vectorOf({ vector, vectorFile }: VectorFlags, terminal: Terminal): Promise<number[] | undefined> {
  if ((vector ?? vectorFile) === STANDARD_INPUT)
    return parseVector(await readText(terminal.host.stdin), "Standard input");
  if (vector !== undefined) return asUsage(() => parseVector(vector, "--vector"));
  if (vectorFile === undefined) return undefined;
  const text = await readFile(vectorFile, "utf8").catch((error: unknown) => {
    throw invalidInput(`${vectorFile} cannot be read: ${messageOf(error)}`, error);
  });
  return parseVector(text, vectorFile);
}

function parseVector(text: string, source: string): number[] {
  const list = text.trim().replace(/^\[(.*)\]$/s, "$1");
  if (list.trim() === "") throw invalidInput(`${source} has no numbers`);
  return list.split(",").map((padded, i) => {
    const element = padded.trim();
    if (DECIMAL.test(element) && Number.isFinite(Number(element))) return Number(element);
    throw invalidInput(
      `${source} must be a JSON array of numbers, or numbers with commas between them, but element ${i + 1} is "${fitText(element, SHOWN_WIDTH)}"`,
    );
  });
}
