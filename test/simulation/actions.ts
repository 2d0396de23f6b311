// What actors do. A new kind of change is one more entry, which says by `apply` what it does to the rows.
import type { Dataset, LanceError } from "../../src/index.js";
import type { Random } from "../support/random.js";
import { type Model, NATIVE_CLEANUP } from "./model.js";
import { cleanUpNatively } from "./native-cleanup.js";
import type { storeOn } from "./stores.js";
import {
  type Intent,
  type Library,
  type Operation,
  type Row,
  type Rows,
  SCHEMA,
  TABLE,
  type Version,
} from "./terms.js";

export interface Context {
  readonly library: Library;
  readonly store: ReturnType<typeof storeOn>;
  readonly random: Random;
  readonly model: Model;
  readonly operation: Operation;
  /** The actor's handle, which may be old, or even of a table that was dropped. */
  readonly dataset: Dataset;
  readonly base: Version;
  /** The tags that the actor has made. */
  readonly ownTags: string[];
  /** A number that no row has had. */
  fresh(): number;
}

export interface Step extends Intent {
  /** May give the actor its next handle. */
  run(): Promise<Dataset | undefined>;
}

export interface Action {
  readonly weight: number;
  /** Set if it makes a table where there is none. */
  readonly creates?: boolean;
  /** A method that earlier releases lack. */
  readonly needs?: keyof Dataset;
  /** Undefined if there is nothing to do it to. */
  plan(context: Context): Step | undefined;
}

const UPKEEP: Intent = { apply: (rows) => rows, isUpkeep: true };

const newRows = ({ random, fresh }: Context) =>
  Array.from({ length: random.between(1, 3) }, (): Row => ({ id: fresh(), value: 0 }));

const someTime = ({ random }: Context) => Date.now() - random.pick([0, 0, 0, 20, 100, 500]);

async function scan(dataset: Dataset, { model, operation }: Context) {
  const version = model.history.of(dataset);
  try {
    model.checkRows(version, (await dataset.toArray()) as Row[], operation);
  } catch (error) {
    if ((error as LanceError).code !== "STORAGE") model.checkMayBeGone(version, operation);
    throw error;
  }
  return dataset;
}

async function openNewest({ library, store, model, operation }: Context) {
  const before = model.history.newest;
  const dataset = await library.openDataset(TABLE, { store }).catch((error) => {
    const hasCause = error.code === "NO_SUCH_TABLE" || operation.hasMetFault || model.isDropping;
    model.require(hasCause, "the newest version opens", error);
    throw error;
  });
  const isNewest = dataset.version >= (before?.number ?? 0);
  model.require(isNewest || model.isDropping, "an open gives the newest version", `${operation}: ${dataset.version}`);
  return dataset;
}

/** Any that is stored now. */
function openOld({ library, store, random, model }: Context) {
  return library.openDataset(TABLE, { store, version: random.pick([...model.history.stored.keys()]) ?? 1 });
}

export const ACTIONS: Record<string, Action> = {
  append: {
    weight: 6,
    plan(context) {
      const { dataset, base } = context;
      const added = newRows(context);
      return { base, apply: (rows) => [...rows, ...added], run: () => dataset.append(added) };
    },
  },
  "open and append": {
    weight: 4,
    plan(context) {
      const { library, store } = context;
      const added = newRows(context);
      return {
        apply: (rows) => [...rows, ...added],
        run: () => library.writeDataset(TABLE, added, { store, mode: "append" }),
      };
    },
  },
  overwrite: {
    weight: 2,
    creates: true,
    plan(context) {
      const { library, store, random } = context;
      const rows = random.chance(0.1) ? [] : newRows(context);
      const options = { store, schema: SCHEMA, mode: "overwrite", maxRowsPerFile: 2 } as const;
      return { apply: () => rows, run: () => library.writeDataset(TABLE, rows, options) };
    },
  },
  delete: {
    weight: 3,
    plan({ dataset, base, random }) {
      const id = random.pick(base.rows)?.id ?? -1;
      return { base, apply: (rows) => rows.filter((row) => row.id !== id), run: () => dataset.delete(`id = ${id}`) };
    },
  },
  upsert: {
    weight: 3,
    plan({ dataset, base, random, fresh }) {
      const given = [random.pick(base.rows)?.id ?? fresh(), fresh()].map((id) => ({ id, value: fresh() }));
      return {
        base,
        apply: (rows) => [...rows.filter((row) => !given.some(({ id }) => id === row.id)), ...given],
        run: () => dataset.upsert(given, { on: "id" }),
      };
    },
  },
  merge: {
    needs: "merge",
    weight: 3,
    plan({ dataset, base, random, fresh }) {
      const given = [random.pick(base.rows)?.id ?? fresh(), fresh()].map((id) => ({ id, value: fresh() }));
      const whenMatched = random.pick(["update", "keep", "delete"] as const);
      const apply = (rows: Rows) => [
        ...rows.flatMap((row) => {
          const match = given.find(({ id }) => id === row.id);
          return !match || whenMatched === "keep" ? row : whenMatched === "update" ? match : [];
        }),
        ...given.filter(({ id }) => !rows.some((row) => row.id === id)),
      ];
      return { base, apply, run: () => dataset.merge(given, { on: "id", whenMatched }) };
    },
  },
  index: {
    needs: "createIndex",
    weight: 1,
    plan: ({ dataset, base }) => ({ base, ...UPKEEP, run: () => dataset.createIndex("id", { replace: true }) }),
  },
  compact: {
    weight: 2,
    plan: ({ dataset, base }) => ({ base, ...UPKEEP, run: () => dataset.compact() }),
  },
  optimize: {
    needs: "optimize",
    weight: 4,
    plan(context) {
      const { dataset, base, random } = context;
      const olderThan = someTime(context);
      const maxRequests = random.chance(0.2) ? undefined : random.between(15, 70);
      const run = () =>
        dataset.optimize({ olderThan: new Date(olderThan), maxRequests }).then(
          (report) => report.dataset,
          (error) => (maxRequests && error.code === "LIMIT_EXCEEDED" ? undefined : Promise.reject(error)),
        );
      return { base, ...UPKEEP, olderThan, run };
    },
  },
  restore: {
    weight: 3,
    plan: ({ dataset, base }) => ({ base, apply: () => base.rows, run: () => dataset.restore() }),
  },
  tag: {
    weight: 2,
    plan: ({ dataset, base, model, operation, ownTags, fresh }) => ({
      base,
      async run() {
        const name = `tag${fresh()}`;
        await dataset.tags.create(name);
        ownTags.push(name);
        model.tags.set(name, [operation]);
        model.checkWhole(operation);
      },
    }),
  },
  "move tag": {
    weight: 3,
    plan(context) {
      const { dataset, base, model, operation, ownTags, random } = context;
      const name = random.pick(ownTags);
      const writers = model.tags.get(name);
      if (!writers) return ACTIONS.tag.plan(context);
      writers.push(operation);
      return { base, run: async () => void (await dataset.tags.update(name)) };
    },
  },
  "delete tag": {
    weight: 1,
    plan({ dataset, base, model, ownTags }) {
      const name = ownTags.shift();
      if (name === undefined) return undefined;
      model.tags.delete(name);
      return { base, run: async () => void (await dataset.tags.delete(name)) };
    },
  },
  cleanup: {
    weight: 6,
    plan(context) {
      const olderThan = someTime(context);
      const { dataset, base } = context;
      return { base, olderThan, run: async () => void (await dataset.cleanup({ olderThan: new Date(olderThan) })) };
    },
  },
  [NATIVE_CLEANUP]: {
    weight: 0,
    plan(context) {
      const { store, model, random } = context;
      const opened = model.history.newest?.number;
      if (opened === undefined) return undefined;
      const options = { opened, olderThan: someTime(context), manifestsFirst: random.chance(0.5) };
      return { ...options, run: async () => void (await cleanUpNatively(store, model.history, options)) };
    },
  },
  drop: {
    weight: 0.5,
    plan: ({ library, store, model }) =>
      model.history.newest && {
        /** Calls again until it is finished, as the error advises. */
        async run() {
          const isFinished = () =>
            library.dropDataset(TABLE, { store }).then(
              () => true,
              (error) => (error.code === "STORAGE" ? false : Promise.reject(error)),
            );
          while (!(await isFinished()));
        },
      },
  },
  open: { weight: 3, plan: (context) => ({ run: () => openNewest(context) }) },
  "open an old version": { weight: 2, plan: (context) => ({ run: () => openOld(context) }) },
  scan: { weight: 1, plan: (context) => ({ base: context.base, run: () => scan(context.dataset, context) }) },
  "open and scan": { weight: 2, plan: (context) => ({ run: async () => scan(await openNewest(context), context) }) },
};
