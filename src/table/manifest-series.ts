// Reads many versions of a table, and decodes only the fragments in which each differs from those before it.
import { decodeMessage, pb } from "../base/protobuf.js";
import type { Folder } from "../store/folder.js";
import { type Fragment, fragmentFromMessage } from "./fragment.js";
import { type ManifestFile, readManifestFile, splitManifest } from "./manifest-file.js";
import type { ManifestName } from "./manifest-names.js";

/** Its manifests are whole, in whatever order they are read. Those that share a fragment mostly share its object. */
export class ManifestSeries {
  /** The fragment that was last met at each place of a manifest's list. */
  private readonly known: { bytes: DataView; fragment: Fragment }[] = [];

  read(folder: Folder, name: ManifestName, signal?: AbortSignal): Promise<ManifestFile | undefined> {
    return readManifestFile(folder, name, signal, (bytes) => {
      const { message, bounds } = splitManifest(bytes);
      const fragments = this.fragmentsIn(bytes, bounds);
      message.fragments = fragments;
      return { message, fragments };
    });
  }

  private fragmentsIn(bytes: Uint8Array, bounds: readonly number[]): Fragment[] {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const fragments: Fragment[] = [];
    for (let place = 0; 2 * place < bounds.length; place++) {
      const start = bounds[2 * place];
      const end = bounds[2 * place + 1];
      if (place === this.known.length || !holds(view, start, end, this.known[place].bytes)) {
        // A copy, so that a fragment does not keep its whole manifest in memory.
        const own = new Uint8Array(bytes.subarray(start, end));
        const fragment = fragmentFromMessage(decodeMessage(pb.Fragment, own, "its manifest"));
        this.known[place] = { bytes: new DataView(own.buffer), fragment };
      }
      fragments.push(this.known[place].fragment);
    }
    return fragments;
  }
}

/** Compares four bytes at a time, since every byte of every manifest passes through here. */
function holds(view: DataView, start: number, end: number, expected: DataView): boolean {
  const length = end - start;
  if (length !== expected.byteLength) return false;
  let at = 0;
  for (; at + 4 <= length; at += 4) if (view.getInt32(start + at, true) !== expected.getInt32(at, true)) return false;
  for (; at < length; at++) if (view.getUint8(start + at) !== expected.getUint8(at)) return false;
  return true;
}
