// The corpus on disk, and the copy of it that one adapter works on.
import { invalidInput } from "../../base/errors.js";
import type { CaseList } from "./cases.js";
import { builtin } from "./host.js";

/** The corpus of this package. How far up it lies depends on the build. */
export function shippedCorpus(): string {
  const { dirname, join } = builtin("path");
  let folder = builtin("url").fileURLToPath(import.meta.url);
  while (folder !== dirname(folder)) {
    folder = dirname(folder);
    if (builtin("fs").existsSync(join(folder, "spec/corpus/cases.json"))) return join(folder, "spec/corpus");
  }
  throw invalidInput("The corpus is not beside this code. Name its folder with the option corpus");
}

export function readCaseList(corpus: string): CaseList {
  const file = builtin("path").join(corpus, "cases.json");
  try {
    return JSON.parse(builtin("fs").readFileSync(file, "utf8"));
  } catch (cause) {
    throw invalidInput(`${file} cannot be read as a list of cases`, cause);
  }
}

export class Workspace {
  readonly root: string;
  /** As long as the placeholder, so that putting it into a file moves no other byte. */
  readonly tables: string;
  private count = 0;

  constructor(
    readonly corpus: string,
    private readonly placeholder: string,
  ) {
    const [fs, { join, sep }] = [builtin("fs"), builtin("path")];
    this.root = fs.realpathSync(fs.mkdtempSync(join(builtin("os").tmpdir(), "lance-corpus-")));
    const room = placeholder.length - Buffer.byteLength(this.root);
    this.tables = this.root + sep + "t".repeat(Math.max(room, 0));
    try {
      if (room < 1) throw invalidInput("The path of the temporary folder is too long. Set TMPDIR to a shorter one");
      this.copy("tables", this.tables);
    } catch (error) {
      this.remove();
      throw error;
    }
  }

  newFolder(): string {
    const folder = builtin("path").join(this.root, String(++this.count));
    builtin("fs").mkdirSync(folder);
    return folder;
  }

  /** Copies a file or a folder of the corpus. The copy can be written to, even if the package cannot. */
  copy(part: string, target: string): void {
    const [fs, { join }] = [builtin("fs"), builtin("path")];
    const source = join(this.corpus, part);
    if (fs.statSync(source).isDirectory()) {
      fs.mkdirSync(target);
      for (const name of fs.readdirSync(source)) this.copy(join(part, name), join(target, name));
      return;
    }
    const bytes = fs.readFileSync(source);
    for (let at = bytes.indexOf(this.placeholder); at >= 0; at = bytes.indexOf(this.placeholder, at + 1))
      bytes.write(this.tables.slice(1), at);
    fs.writeFileSync(target, bytes);
  }

  remove(): void {
    builtin("fs").rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }
}
