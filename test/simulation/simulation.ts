// One run: actors work on one table at once, and the model watches each request land.
import type { Dataset } from "../../src/index.js";
import { Random } from "../support/random.js";
import { ACTIONS } from "./actions.js";
import { Drop } from "./drops.js";
import { History } from "./history.js";
import { Model, NATIVE_CLEANUP } from "./model.js";
import { chooseAction, type Scenario, scenarioOf } from "./scenario.js";
import { Scheduler } from "./scheduler.js";
import { Disk, type Observer, type Request, storeOn, unreliable } from "./stores.js";
import { type Library, Operation, type Row, SCHEMA, TABLE, versionIn } from "./terms.js";

const PAST_THE_GRACE_MS = 8 * 24 * 3600 * 1000;

const loaded = new WeakSet<Library>();

/** Code that loads on first use would take a time that the scheduler does not control. */
async function loadAllCode(library: Library) {
  if (loaded.has(library)) return;
  loaded.add(library);
  const store = new library.MemoryStore();
  const table = await library.writeDataset(TABLE, [{ id: 1 }, { id: 2 }], { store, maxRowsPerFile: 1 });
  const indexed = await table.createIndex?.("id");
  await indexed?.countRows("id = 1");
  await indexed?.optimize();
}

export async function simulate(library: Library, seed: number, log?: (line: string) => void) {
  await loadAllCode(library);
  // Neighbouring seeds would otherwise be steps of one sequence.
  const random = new Random(new Random(seed).word());
  const run = new Run(library, random, scenarioOf(random), log);
  await run.scheduler.inControl(random, () => run.toEnd());
  const { violations, operations } = run.model;
  return { violations, operations, storeCalls: run.storeCalls, scenario: run.scenario };
}

class Run {
  readonly scheduler = new Scheduler();
  readonly model: Model;
  storeCalls = 0;
  private readonly disk: Disk;
  private drop: Drop | undefined;
  private lastNumber = 0;

  constructor(
    private readonly library: Library,
    readonly random: Random,
    readonly scenario: Scenario,
    private readonly log?: (line: string) => void,
  ) {
    this.disk = new Disk(scenario.store);
    this.model = new Model(new History(library, this.disk), this.disk, (line) => log?.(line));
  }

  async toEnd() {
    const { scenario, model } = this;
    this.log?.(JSON.stringify(scenario));
    await this.createTable();
    const names = [..."ABC".slice(0, scenario.actors), ...(scenario.hasNativeCleanup ? ["native"] : [])];
    const busy = new Set(names);
    const failures: unknown[] = [];
    for (const name of names)
      this.act(name).then(
        () => busy.delete(name),
        (error) => failures.push(error),
      );
    await this.scheduler.drain();
    if (failures.length > 0) throw failures[0];
    model.require(busy.size === 0, "every operation ends", [...busy]);
    await this.checkAtRest().catch((error) => model.require(false, "the table works once all is quiet", error));
  }

  private async createTable() {
    const rows = [1, 2, 3].map(() => ({ id: ++this.lastNumber, value: 0 }));
    const made = new Disk(this.scenario.store);
    await this.library.writeDataset(TABLE, rows, { store: storeOn(made), schema: SCHEMA });
    for (const [path, file] of made.files) {
      const name = this.scenario.hasAscendingNames && versionIn(path) ? `${TABLE}/_versions/1.manifest` : path;
      this.disk.files.set(name, file);
      await this.model.history.noteStored(name, file);
    }
  }

  private async act(actor: string) {
    const { library, random, model, scenario, scheduler } = this;
    const isNative = actor === "native";
    const weather = isNative ? { ...scenario.weather, faultRate: 0 } : scenario.weather;
    let operation: Operation | undefined;
    const send = unreliable(scenario.store, weather, this, (request) => this.observe(request, operation as Operation));
    const store = storeOn(this.disk, (request) => (operation ? send(request) : Promise.resolve(request.effect())));
    let dataset: Dataset = await library.openDataset(TABLE, { store });
    const ownTags: string[] = [];
    for (let left = scenario.operationsEach; left > 0; left--) {
      await scheduler.sleep(random.below(isNative ? 200 : 10));
      while (this.drop && !this.drop.isRunning) await scheduler.sleep(50);
      const isMissing = !model.history.newest && random.chance(0.7);
      const name = isNative ? NATIVE_CLEANUP : isMissing ? "overwrite" : chooseAction(scenario, random);
      if ((this.drop && ACTIONS[name].creates) || !((ACTIONS[name].needs ?? "scan") in dataset)) continue;
      const next = new Operation(actor, name, scheduler.now);
      const [base, fresh] = [model.history.of(dataset), () => ++this.lastNumber];
      const step = ACTIONS[name].plan({
        library,
        store,
        random,
        model,
        operation: next,
        dataset,
        base,
        ownTags,
        fresh,
      });
      if (!step) continue;
      operation = Object.assign(next, { intent: step });
      dataset = (await this.perform(operation, step.run)) ?? dataset;
    }
  }

  private async perform(operation: Operation, run: () => Promise<Dataset | undefined>) {
    const { model } = this;
    const { newest } = model.history;
    model.operations.push(operation);
    if (operation.action === "drop") this.drop ??= new Drop(model, this.disk);
    this.log?.(`${operation} starts from version ${operation.intent.base?.number ?? "none"}`);
    let result: Dataset | undefined;
    try {
      result = await run();
      operation.outcome = "ok";
    } catch (error) {
      model.require(error instanceof this.library.LanceError, "every failure is a LanceError", (error as Error).stack);
      const { code = "other", message } = error as { code?: string; message: string };
      Object.assign(operation, { outcome: code, message });
      model.checkFailure(operation, newest);
    }
    this.log?.(`${operation} ends: ${operation.outcome} ${result?.version ?? operation.message}`);
    this.release(operation);
    return result;
  }

  private release(operation: Operation) {
    if (--operation.unfinished > 0) return;
    operation.endedAt = this.scheduler.now;
    this.model.checkOutcome(operation);
    const { drop } = this;
    if (!drop?.hasEnded) return;
    this.scheduler.after(0, async () => {
      if (this.drop !== drop || !drop.hasEnded) return;
      await drop.check(() => this.dropAtOnce());
      this.drop = undefined;
    });
  }

  private observe({ method, path }: Request, operation: Operation): Observer {
    const hasReturned = operation.unfinished === 0;
    this.storeCalls++;
    if (method === "create") operation.triedVersion = versionIn(path);
    if (!hasReturned) operation.unfinished++;
    const name = versionIn(path) ? `manifest ${versionIn(path)}` : path;
    return {
      failed: () => {
        operation.hasMetFault = true;
        this.log?.(`  ${operation.actor} will fail to ${method} ${name}`);
      },
      lands: async (effect) => {
        const before = this.disk.files.get(path);
        const result = effect();
        const after = this.disk.files.get(path);
        this.log?.(`  ${operation.actor} ${method} ${name} ${describe(method, result)}`);
        if (after && after !== before) await this.model.fileStored(path, after, operation);
        if (before && !after) this.model.fileRemoved(path, operation);
        return result;
      },
      ended: () => hasReturned || this.release(operation),
    };
  }

  /** With nothing else under way, and no fault. */
  private quietly(action: string, apply?: (rows: readonly Row[]) => readonly Row[]) {
    const operation = Object.assign(new Operation("nobody", action, this.scheduler.now), { intent: { apply } });
    return storeOn(this.disk, (request) => this.observe(request, operation).lands(request.effect));
  }

  private async dropAtOnce() {
    await this.library.dropDataset(TABLE, { store: this.quietly("drop") }).catch((error) => {
      if (error.code !== "NO_SUCH_TABLE") throw error;
    });
  }

  /** Whatever was interrupted, the table takes a change, and a cleanup then leaves only what is needed. */
  private async checkAtRest() {
    const { library, model, disk, scheduler } = this;
    const { history } = model;
    if (!history.newest) return;
    scheduler.now += PAST_THE_GRACE_MS;
    const added = [{ id: ++this.lastNumber, value: 0 }];
    const store = this.quietly("last append and cleanup", (rows) => [...rows, ...added]);
    const dataset = await library.writeDataset(TABLE, added, { store, mode: "append" });
    scheduler.now++;
    await dataset.cleanup({ olderThan: new Date() });

    const needed = new Set(
      [...history.stored.values()].flatMap((version) => [...version.files, version.transactionFile]),
    );
    // The files of an index that covers no row are never read.
    const manifests = [...disk.files].flatMap(([path, { bytes }]) => (versionIn(path) ? [Buffer.from(bytes)] : []));
    for (const path of disk.files.keys()) {
      const uuid = /_indices\/([^/]+)/.exec(path)?.[1].replaceAll("-", "");
      if (uuid && manifests.some((bytes) => bytes.includes(uuid, 0, "hex"))) needed.add(path);
    }
    const stray = [...disk.files.keys()].filter(
      (path) => !needed.has(path) && !path.match(/_refs\/|(hint|survey)\.json$/),
    );
    model.require(stray.length === 0, "a cleanup finishes what was interrupted", stray);
    const unlisted = await library.openDataset(TABLE, { store: { read: store.read } }).catch(() => undefined);
    const found = `${unlisted?.version} for ${dataset.version}`;
    model.require(unlisted?.version === dataset.version, "a reader that cannot list finds the newest version", found);
  }
}

function describe(method: Request["method"], result: unknown) {
  if (method === "read") return result ? "" : "(missing)";
  if (method === "create") return result ? "" : "(taken)";
  if (method !== "list") return "";
  return `[${(result as { objects: { path: string }[] }).objects.map(({ path }) => versionIn(path) ?? path.split("/").at(-1)?.slice(0, 12))}]`;
}
