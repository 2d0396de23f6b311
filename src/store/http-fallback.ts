// Hosts of single-page apps answer for any missing file with their index.html, and the status 200.
import { cutBody } from "./http-body.js";

/** Files that never start as a page does. Data files and blobs may: their first value can be one. */
const NEVER_A_PAGE = /\.(manifest|txn|json|jsonl|ndjson|csv|tsv|parquet|arrow)$/i;
const SNIFFED_BYTES = 256;

/** The label alone settles nothing, since some servers give it to every file whose extension they do not know. */
export function mayBeFallbackPage(url: URL, { status, headers }: Response): boolean {
  return status !== 416 && NEVER_A_PAGE.test(url.pathname) && /^text\/html\b/i.test(headers.get("content-type") ?? "");
}

/** Reads the start of a whole body, and drops the rest. A manifest may start with "<", as a byte of a length. */
export async function startsAsPage(response: Response): Promise<boolean> {
  const { bytes } = await cutBody(response, 0, SNIFFED_BYTES, { stopsAtEnd: true });
  return !bytes.includes(0) && /^\s*<[!?a-z]/i.test(new TextDecoder().decode(bytes));
}
