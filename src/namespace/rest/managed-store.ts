// The store of a table whose versions a namespace server keeps. What concerns a manifest goes to the server, so that
// the commit loop and the version look-ups work on it unchanged.
import { ignore } from "../../base/async.js";
import { corrupt, hasCode, LanceError, Refused } from "../../base/errors.js";
import { isRecord } from "../../input/bad-value.js";
import { Folder } from "../../store/folder.js";
import { baseName, isInsidePath, joinPath } from "../../store/paths.js";
import { beforeSending } from "../../store/refusal.js";
import type * as store from "../../store/store.js";
import { type ManifestName, manifestPath, parseManifestName, VERSIONS_FOLDER } from "../../table/manifest-names.js";
import type { Id } from "../namespace.js";
import type { Call, Json, RestClient } from "./client.js";

/** The main line of a table, or a branch. */
interface Line {
  readonly branch: string | undefined;
  /** Its folder in the store. */
  readonly root: string;
}

interface Version extends store.ObjectInfo {
  /** Where the bytes lie. `path` is the manifest's regular name, which a server need not have given it. */
  readonly storedAt: string;
}

export class ManagedStore implements Required<Omit<store.ObjectStore, "identity">> {
  readonly listsInOrder: boolean;
  /** Even over a local disk, a commit crosses a network, and so may take effect after it has failed. */
  readonly isLocal: boolean = false;
  readonly prefersLargeReads: boolean;
  private readonly files: Folder;

  constructor(
    private readonly inner: Required<Omit<store.ObjectStore, "identity">>,
    private readonly table: Folder,
    /** The table's folder as the server spells it: a path in its bucket, or from the top of its disk. */
    private readonly serverRoot: string,
    private readonly client: RestClient,
    private readonly id: Id,
  ) {
    this.listsInOrder = inner.listsInOrder;
    this.prefersLargeReads = inner.prefersLargeReads;
    this.files = new Folder(inner, "", table.label);
  }

  async read(
    path: string,
    range?: store.ByteRange,
    options?: store.RequestOptions,
  ): Promise<store.ReadResult | undefined> {
    const manifest = this.manifestAt(path);
    if (!manifest) return this.inner.read(path, range, options);
    const version = await this.describe(manifest, options);
    if (version?.path !== path) return undefined;
    // A staged manifest may have been given its regular name since.
    return (await this.inner.read(version.storedAt, range, options)) ?? this.inner.read(path, range, options);
  }

  async list(folder: string, options: store.ListOptions = {}): Promise<store.ListPage> {
    const line = options.recursive ? undefined : this.lineOf(folder);
    if (!line) return this.inner.list(folder, options);
    const query = { descending: "true", limit: options.limit, page_token: options.pageToken, branch: line.branch };
    const call = { ...this.call("list", line, {}, options), query };
    try {
      const { items, token } = await this.client.page(call, "versions");
      return { objects: items.map((item) => this.parse(call, line, item)), folders: [], nextPageToken: token };
    } catch (error) {
      if (hasCode(error, "NO_SUCH_TABLE")) return { objects: [], folders: [] };
      throw error;
    }
  }

  openWriter(path: string, options?: store.WriterOptions): Promise<store.ObjectWriter> {
    return this.inner.openWriter(path, options);
  }

  /** The manifest is staged under a unique name, and the server decides whether it becomes the version. */
  async createIfAbsent(path: string, bytes: Uint8Array, options?: store.StoreWriteOptions): Promise<boolean> {
    const manifest = this.manifestAt(path);
    if (!manifest) return this.inner.createIfAbsent(path, bytes, options);
    const staged = `${path}-${crypto.randomUUID()}`;
    await beforeSending(this.files.write(staged, bytes, options));
    const body = {
      version: manifest.version,
      manifest_path: joinPath(this.serverRoot, this.insideTable(staged) ?? staged),
      manifest_size: bytes.length,
      naming_scheme: manifest.naming === "descending" ? "V2" : "V1",
    };
    try {
      await this.client.change(this.call("create", manifest, body, options));
      return true;
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      return this.settle(error, manifest, staged);
    }
  }

  async delete(path: string, options?: store.RequestOptions): Promise<void> {
    const manifest = this.manifestAt(path);
    if (manifest) {
      const ranges = [{ start_version: manifest.version, end_version: manifest.version + 1 }];
      await this.client.change(this.call("delete", manifest, { ranges }, options));
    }
    await this.inner.delete(path, options);
  }

  /**
   * Whether the version is ours despite a refusal, which may answer the second copy of a request that a proxy has
   * delivered twice. So the staged manifest is deleted only once the server has said that it does not use it.
   */
  private async settle(refusal: Refused, manifest: Line & ManifestName, staged: string): Promise<boolean> {
    const isConflict = hasCode(refusal, "COMMIT_CONFLICT") || hasCode(refusal, "TABLE_ALREADY_EXISTS");
    // After a conflict with no version to show for it, the first copy may still be on its way.
    const unsettled = isConflict ? new LanceError("STORAGE", refusal.message, { cause: refusal }) : refusal;
    const recorded = await this.describe(manifest).catch(() => Promise.reject(unsettled));
    if (recorded?.storedAt === staged) return true;
    if (recorded || !isConflict) await this.inner.delete(staged).catch(ignore);
    if (!recorded) throw unsettled;
    return false;
  }

  private async describe(manifest: Line & ManifestName, options?: store.RequestOptions): Promise<Version | undefined> {
    const call = this.call("describe", manifest, { version: manifest.version }, options);
    try {
      return this.parse(call, manifest, (await this.client.ask(call)).version);
    } catch (error) {
      if (hasCode(error, "NOT_FOUND") || hasCode(error, "NO_SUCH_TABLE")) return undefined;
      throw error;
    }
  }

  private call(action: string, { branch }: Line, body: Json, options: store.RequestOptions | undefined): Call {
    return {
      kind: "table",
      id: this.id,
      action: `version/${action}`,
      body: { ...body, branch },
      signal: options?.signal,
    };
  }

  private insideTable(path: string): string | undefined {
    const prefix = this.table.root && `${this.table.root}/`;
    return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
  }

  private lineOf(folder: string): Line | undefined {
    const match = /^(?:(tree\/(.+))\/)?_versions$/s.exec(this.insideTable(folder) ?? "");
    return match ? { branch: match[2], root: joinPath(this.table.root, match[1] ?? "") } : undefined;
  }

  private manifestAt(path: string): (Line & ManifestName) | undefined {
    const name = parseManifestName(path);
    const line = name && this.lineOf(path.slice(0, path.lastIndexOf("/")));
    return name && line && { ...line, ...name };
  }

  private parse(call: Call, line: Line, item: unknown): Version {
    const { version, manifest_path, manifest_size, timestamp_millis } = isRecord(item) ? item : ({} as Json);
    if (
      typeof version !== "number" ||
      !Number.isSafeInteger(version) ||
      version < 0 ||
      typeof manifest_path !== "string"
    )
      throw this.client.malformed(call, "a version with its manifest_path");
    const file = baseName(manifest_path);
    // Only the name is taken from the server, so a manifest cannot lie outside the table.
    if (!isInsidePath(file)) throw corrupt(`Version ${version} of ${this.table.label} has no valid manifest path`);
    const naming = file.startsWith(`${version}.manifest`) ? "ascending" : "descending";
    return {
      path: joinPath(line.root, manifestPath({ version, naming })),
      storedAt: joinPath(line.root, VERSIONS_FOLDER, file),
      size: Number(manifest_size ?? 0),
      modified: new Date(Number(timestamp_millis ?? 0)),
    };
  }
}
