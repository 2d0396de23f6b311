// What has truly happened to the table: every manifest that was stored, with its rows and its files.
import { type Disk, type File, readPart } from "./stores.js";
import { type Library, type Operation, type Row, TABLE, type Version, versionIn } from "./terms.js";

export class History {
  /** Those whose manifests are there now, by number. */
  readonly stored = new Map<number, Version>();
  /** By path. A manifest's name can be taken, and freed, more than once. */
  readonly removers = new Map<string, Operation[]>();
  private readonly byTimestamp = new Map<number, Version>();
  /** Never loses a file, so that even a damaged version shows what it was meant to hold. */
  private readonly archive = new Map<string, File>();

  constructor(
    private readonly library: Library,
    private readonly disk: Disk,
  ) {}

  get newest() {
    return this.stored.get(Math.max(...this.stored.keys()));
  }

  of({ timestamp }: { timestamp: Date }) {
    const version = this.byTimestamp.get(timestamp.getTime());
    if (!version) throw new Error("A handle is of a version that was never stored");
    return version;
  }

  successorOf(version: Version) {
    return [...this.byTimestamp.values()].find(({ parent, number }) => parent === version && number > version.number);
  }

  missingFrom = (version: Version) => version.files.filter((path) => !this.disk.files.has(path));

  /** Gives the version, if the file is a manifest. */
  async noteStored(path: string, file: File) {
    this.archive.set(path, file);
    const number = versionIn(path);
    if (number === undefined) return undefined;
    const files = new Set<string>();
    const dataset = await this.library.openDataset(TABLE, {
      version: number,
      store: {
        read: async (wanted, range) => {
          if (versionIn(wanted) !== undefined && wanted !== path) return undefined;
          files.add(wanted);
          return readPart(this.archive.get(wanted), range);
        },
      },
    });
    const rows = (await dataset.toArray()) as Row[];
    // This opens the files of each index.
    await dataset.listIndices?.();
    const [name] =
      new RegExp(`${number - 1}-[\\da-f-]{36}\\.txn`).exec(Buffer.from(file.bytes).toString("latin1")) ?? [];
    const version: Version = {
      number,
      timestamp: dataset.timestamp.getTime(),
      rows,
      files: [...files],
      transactionFile: `${TABLE}/_transactions/${name}`,
      parent: this.newest,
    };
    this.stored.set(number, version);
    if (!this.byTimestamp.has(version.timestamp)) this.byTimestamp.set(version.timestamp, version);
    return version;
  }

  noteRemoved(path: string, operation: Operation) {
    this.removers.set(path, [...(this.removers.get(path) ?? []), operation]);
    this.stored.delete(versionIn(path) ?? -1);
  }
}
