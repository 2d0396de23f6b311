// Feeds chunks of text to a parser that takes whole rows only.
import { errorAt, type Place } from "./place.js";

/** Well below the longest string that a JavaScript engine can hold. */
const MAX_ROW_CHARACTERS = 200_000_000;

/** As a Place, it is at the start of the row that it last handed out, or else of the one that it is waiting to finish. */
export interface RowScanner<Row> extends Place {
  /** Hands out the whole rows at the start of `text`, and returns where the first unfinished one begins. */
  scan(text: string, isLast: boolean, visit: (row: Row, place: Place) => void): number;
}

/** Yields after each stretch of text, so that the caller can pass on what it has gathered. */
export async function* scanRows<Row>(
  chunks: AsyncIterable<string>,
  scanner: RowScanner<Row>,
  visit: (row: Row, place: Place) => void,
): AsyncGenerator<void> {
  let pending: string[] = [];
  let length = 0;
  let retryAt = 0;
  for await (const chunk of chunks) {
    pending.push(chunk);
    length += chunk.length;
    if (length < retryAt) continue;
    // Joining gives a flat string, which is faster to index than a sum of strings.
    const text = pending.join("");
    // A carriage return at the end may be half of a line break.
    const rest = text.slice(scanner.scan(text.endsWith("\r") ? text.slice(0, -1) : text, false, visit));
    if (rest.length > MAX_ROW_CHARACTERS) {
      const problem = `the row is over ${MAX_ROW_CHARACTERS} characters long. Split it, or close its open quote`;
      throw errorAt(scanner, problem, "LIMIT_EXCEEDED");
    }
    pending = [rest];
    length = rest.length;
    // Waiting until an unfinished row has doubled keeps the work linear in its length.
    retryAt = Math.min(2 * length, MAX_ROW_CHARACTERS + 1);
    yield;
  }
  scanner.scan(pending.join(""), true, visit);
}
