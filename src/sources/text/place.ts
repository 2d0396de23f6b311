// Where in the input something was met, for errors and warnings.
import { LanceError, type LanceErrorCode } from "../../base/errors.js";
import { describeValue } from "../../input/bad-value.js";

/** Readers move one Place along as they go, so it must be put into words at once. */
export interface Place {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
}

export type Warn = (message: string) => void;

export function errorAt({ file, line }: Place, problem: string, code: LanceErrorCode = "INVALID_INPUT"): LanceError {
  return new LanceError(code, `${file}, line ${line}: ${problem}`);
}

/** Such as `"n/a" (sales.csv, line 7)`. */
export function example(text: string, { file, line }: Place): string {
  return `${describeValue(text)} (${file}, line ${line})`;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function countLineBreaks(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
