// A managed blob names its file in its descriptor, so only the rows can tell which files a version needs.
import { BlobKind, descriptorReader } from "../../file/blob/descriptors.js";
import { mapFields } from "../../input/map-fields.js";
import { holdsBlobs, withDescriptors } from "../../schema/blob.js";
import { type Field, flattenFields } from "../../schema/types.js";
import { Flag, hasFlag } from "../../table/features.js";
import type { Fragment } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { isBlobField } from "../read/blob-sources.js";
import { scanRows } from "../read/scan-fragments.js";

/** Reads each column of a fragment once, however many versions have it. */
export class ManagedBlobs {
  private readonly known = new Map<string, Promise<Set<string>>>();

  constructor(private readonly signal: AbortSignal | undefined) {}

  /** Those of deleted rows included. */
  async pathsIn(snapshot: Snapshot): Promise<Set<string>> {
    const { flags, schema, fragments } = snapshot.state;
    const paths = new Set<string>();
    for (const field of hasFlag(flags, Flag.managedBlobs) ? schema.fields.filter(holdsBlobs) : []) {
      for (const fragment of fragments) {
        const key = `${flattenFields([field]).map(({ id }) => id)}/${fragment.files.map(({ path }) => path)}`;
        const found = this.known.get(key) ?? this.read(snapshot, { ...fragment, deletionFile: undefined }, field);
        this.known.set(key, found);
        for (const path of await found) paths.add(path);
      }
    }
    return paths;
  }

  private async read(snapshot: Snapshot, fragment: Fragment, field: Field): Promise<Set<string>> {
    const paths = new Set<string>();
    const plan = { fields: [withDescriptors(field)], fragments: [fragment], signal: this.signal };
    for await (const { batch } of scanRows(snapshot, plan)) {
      mapFields(batch.children[0], field, isBlobField, (descriptors, { live }) => {
        const read = descriptorReader(descriptors);
        for (let row = 0; row < descriptors.length; row++) {
          if (live?.[row] === 0) continue;
          const { kind, uri } = read(row);
          if (kind === BlobKind.managed || kind === BlobKind.managedInBase) paths.add(uri);
        }
        return descriptors;
      });
    }
    return paths;
  }
}
