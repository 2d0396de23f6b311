// The files that a path names: one file, those in a folder, or those that match `*` and `?` in its last name.
import type * as arrow from "apache-arrow";
import { MiB } from "../base/bytes.js";
import { LanceError } from "../base/errors.js";
import type { Folder } from "../store/folder.js";
import { type LocationOptions, locate, redactUri, schemeOf } from "../store/locate.js";
import { baseName } from "../store/paths.js";
import { type FilesOptions, readFiles } from "./files.js";
import type { SourceInput } from "./source.js";

const CHUNK_BYTES = 8 * MiB;

/** Takes the first place at which each stretch between stars fits, which needs no going back. */
function matches(name: string, pattern: string): boolean {
  const stretches = pattern
    .split("*")
    .map((stretch) => stretch.replace(/[\\^$.+()[\]{}|]/g, "\\$&").replaceAll("?", "."));
  let rest = name;
  return stretches.every((stretch, i) => {
    const match = new RegExp(`${i === 0 ? "^" : ""}${stretch}${i === stretches.length - 1 ? "$" : ""}`, "s").exec(rest);
    rest = match ? rest.slice(match.index + match[0].length) : rest;
    return match !== null;
  });
}

async function* chunksOf(folder: Folder, path: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  for (let [offset, size] = [0, 1]; offset < size; offset += CHUNK_BYTES) {
    const result = await folder.readExisting(path, { offset, length: CHUNK_BYTES }, { signal });
    size = result.size;
    yield result.bytes;
  }
}

/** In the order of their names. In a folder, names that start with `.` or `_` are left out, as Spark leaves them out. */
export async function* readMatching(
  uri: string,
  location: LocationOptions,
  options: FilesOptions,
): AsyncGenerator<arrow.RecordBatch> {
  const { signal } = options;
  const isWeb = schemeOf(uri).startsWith("http");
  const pattern = !isWeb && /[*?]/.test(baseName(uri)) ? baseName(uri) : undefined;
  const parent = pattern ? uri.slice(0, -pattern.length) : uri;
  const folder = await locate(parent || (location.store ? "" : "."), location);
  const isFile = !pattern && (await folder.read("", { offset: 0, length: 1 }, { signal })) !== undefined;
  const listed = isFile || !folder.canList ? [] : (await folder.list("", { signal })).objects.map(({ path }) => path);
  const names = isFile ? [""] : listed.filter((name) => !/^[._]/.test(name) && matches(name, pattern ?? "*")).sort();
  if (names.length === 0) throw new LanceError("NOT_FOUND", `There is no file at ${redactUri(uri)}`);
  const isOnDisk = !location.store && schemeOf(uri) === "file";
  const inputs = names.map(
    (name): SourceInput => (isOnDisk ? (folder.child(name).address ?? uri) : chunksOf(folder, name, signal)),
  );
  yield* readFiles(inputs, options);
}
