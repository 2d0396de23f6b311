// What a drop must leave, once all that overlapped it has ended.
import type { Model } from "./model.js";
import type { Disk, File } from "./stores.js";

export class Drop {
  private readonly startedAt = Date.now();
  private readonly before: Map<string, File>;

  constructor(
    private readonly model: Model,
    private readonly disk: Disk,
  ) {
    this.before = new Map(disk.files);
    model.isDropping = true;
    model.tags.clear();
  }

  private get overlapping() {
    return this.model.operations.filter(({ endedAt }) => endedAt >= this.startedAt);
  }

  get isRunning() {
    return this.overlapping.some(({ action, outcome }) => action === "drop" && !outcome);
  }

  get hasEnded() {
    return this.overlapping.every(({ unfinished }) => unfinished === 0);
  }

  /** `dropAgain` is the remedy for what a drop cannot rule out. */
  async check(dropAgain: () => Promise<void>) {
    const { model, overlapping } = this;
    const left = [...this.before].filter(([path, file]) => this.disk.files.get(path) === file).map(([path]) => path);
    model.require(left.length === 0, "a drop removes every file of the table", left);
    const { newest } = model.history;
    const commits = overlapping.flatMap(({ commits }) => commits);
    const isMadeAnew = commits.some(({ number }) => number === 1);
    // A manifest that was in flight has landed in the empty folder, and a second writer has committed on top of it.
    const isBuiltOn = commits.some(({ parent }) => parent && !parent.parent && parent.number > 1);
    const mayLeaveRemains =
      isBuiltOn || (isMadeAnew && overlapping.length > 2) || overlapping.some(({ hasMetFault }) => hasMetFault);
    if (mayLeaveRemains) await dropAgain();
    model.require(
      !model.history.newest || (isMadeAnew && !mayLeaveRemains),
      "a table that was dropped stays away",
      `version ${newest?.number} is left beside ${overlapping.join(", ")}`,
    );
    model.tags.clear();
    model.isDropping = false;
    model.checkWhole(overlapping[0]);
  }
}
