// The steps of random programs for LanceDB's API. Each draws its arguments once, and is then run on both sides.
import type * as api from "../../../src/lancedb/node.js";
import type { Random } from "../../support/random.js";
import { range } from "../../support/tables.js";

export interface Side {
  readonly lancedb: typeof api;
  readonly db: api.Connection;
  table: api.Table;
  /** The native engine also commits changes that find nothing to do, so the sides number their versions differently. */
  readonly marks: number[];
}

export type Step = (side: Side) => Promise<unknown>;

const WORDS = ["north", "south", "running", "dogs", "dog", "café", "the", "it's"];
const FILTERS = [
  "id < 20",
  "id % 3 = 0",
  "n IS NULL",
  "n > 4.5 AND kind = 'a'",
  "kind IN ('b', 'c')",
  "regexp_match(text, '^n')",
  "meta.level = 1",
  "missing = 1",
];

/** A vector is an array, and a float32 has the digits on which both sides agree. */
function plain(value: unknown): unknown {
  if (typeof value === "number") return Number.isInteger(value) ? value : Number(value.toPrecision(4));
  if (typeof value !== "object" || value === null) return value;
  if ("getChildAt" in value) return [...(value as unknown as Iterable<unknown>)].map(plain);
  return Object.entries(value).map(([key, member]) => [key, plain(member)]);
}

const inOrder = async (query: api.QueryBase) => (await query.toArray()).map(plain);
const inAnyOrder = async (query: api.QueryBase) => (await inOrder(query)).map((row) => JSON.stringify(row)).sort();
const described = ({ fields }: Awaited<ReturnType<api.Table["schema"]>>) =>
  fields.map(({ name, type, nullable }) => `${name}: ${type} ${nullable}`);
const withoutVersion = ({ version, numAttempts, ...counts }: { version: number; numAttempts?: number }) => counts;

export class StepMaker {
  private nextId = 0;
  private nextColumn = 0;

  constructor(private readonly random: Random) {}

  row(id = this.nextId++) {
    const { random } = this;
    return {
      id,
      kind: random.pick(["a", "b", "c"]),
      n: id > 0 && random.chance(0.2) ? null : random.below(10),
      text: range(random.between(1, 5))
        .map(() => random.pick(WORDS))
        .join(" "),
      vector: this.vector(),
      meta: { level: random.below(3) },
    };
  }

  next(): [string, Step] {
    const [name, make] = this.random.pick(Object.entries(this.makers));
    return [name, make()];
  }

  private vector = () => range(4).map(() => this.random.fraction() - 0.3);
  private filter = () => this.random.pick(FILTERS);
  private maybe = <T>(value: T) => (this.random.chance(0.5) ? value : undefined);

  private readonly makers: Record<string, () => Step> = {
    add: () => {
      const rows = range(this.random.between(1, 8)).map(() => this.row());
      const mistake = this.random.chance(0.15) ? { extra: 1 } : {};
      const given = this.random.chance(0.3) ? rows.map(({ n, ...others }) => others) : rows;
      return async ({ table }) => withoutVersion(await table.add(given.map((row) => ({ ...row, ...mistake }))));
    },
    update: () => {
      const change = this.random.pick([
        { values: { kind: "it's", n: 7 } },
        { values: { n: null } },
        { valuesSql: { n: "n + 0.5" } },
      ]);
      const where = this.filter();
      return async ({ table }) => withoutVersion(await table.update({ ...change, where } as never));
    },
    delete: () => {
      const where = `(${this.filter()}) AND id % 4 = ${this.random.below(4)}`;
      return async ({ table }) => withoutVersion(await table.delete(where));
    },
    mergeInsert: () => {
      const ids = [...range(this.nextId).filter(() => this.random.chance(0.15)), this.nextId++];
      const isPartial = this.random.chance(0.4);
      const rows = ids.map((id) => this.row(id)).map((row) => (isPartial ? { id: row.id, kind: row.kind } : row));
      const [updates, inserts, deletes] = [0.8, isPartial ? 0 : 0.7, 0.2].map((chance) => this.random.chance(chance));
      // The binding panics on a condition if the rows lack a column and the key has an index.
      const condition = isPartial ? undefined : this.maybe({ where: "target.kind <> source.kind" });
      return async ({ table }) => {
        let merge = table.mergeInsert("id");
        if (updates) merge = merge.whenMatchedUpdateAll(condition);
        if (inserts) merge = merge.whenNotMatchedInsertAll();
        if (deletes && !isPartial) merge = merge.whenNotMatchedBySourceDelete({ where: "n = 3" });
        return withoutVersion(await merge.execute(rows));
      };
    },
    count: () => {
      const filter = this.maybe(this.filter());
      return ({ table }) => table.countRows(filter);
    },
    scan: () => {
      const filters = range(this.random.below(3)).map(this.filter);
      const select = this.maybe(
        this.random.pick([["text", "id"], "kind", ["meta.level"], { twice: "id * 2", kind: "upper(kind)" }]),
      );
      return ({ table }) => {
        const query = table.query();
        for (const filter of filters) query.where(filter);
        if (select) query.select(select);
        return inAnyOrder(query);
      };
    },
    page: () => {
      const [ascending, nullsFirst, offset] = [this.random.chance(0.5), this.random.chance(0.5), this.random.below(9)];
      const order = [{ columnName: "n", ascending, nullsFirst }, { columnName: "id" }];
      return ({ table }) => inOrder(table.query().orderBy(order).offset(offset).limit(5).select(["id", "n"]));
    },
    nearest: () => {
      const [vector, filter, isLate] = [this.vector(), this.maybe(this.filter()), this.random.chance(0.3)];
      const metric = this.random.pick(["l2", "cosine", "dot"] as const);
      const [limit, offset, select] = [this.maybe(this.random.between(1, 6)), this.maybe(2), this.maybe(["id"])];
      const bounds = this.random.pick([[], [], [0.3], [undefined, 0.6], [0.2, 0.9]]);
      return ({ table }) => {
        const query = table.vectorSearch(vector).distanceType(metric);
        if (filter) query.where(filter);
        if (isLate) query.postfilter();
        if (limit) query.limit(limit);
        if (offset) query.offset(offset);
        if (select) query.select(select);
        if (bounds.length > 0) query.distanceRange(...bounds);
        return inOrder(query);
      };
    },
    several: () => {
      const vectors = [this.vector(), this.vector()];
      return ({ table }) =>
        inAnyOrder(table.query().nearestTo(vectors[0]).addQueryVector(vectors[1]).select(["id"]).limit(2));
    },
    text: () => {
      const [a, b, form] = [this.random.pick(WORDS), this.random.pick(WORDS.slice(0, 5)), this.random.below(5)];
      const filter = this.maybe(this.filter());
      return async ({ table, lancedb }) => {
        const { BooleanQuery, Index, MatchQuery, Occur, Operator } = lancedb;
        await table.createIndex("text", { config: Index.fts({ withPosition: true }) });
        const [first, second] = [a, b].map((word) => new MatchQuery(word, "text"));
        const forms = [
          `${a} ${b}`,
          `"${b} north"`,
          new MatchQuery(`${a} ${b}`, "text", { operator: Operator.And }),
          new BooleanQuery([
            [Occur.Must, second],
            [Occur.MustNot, first],
          ]),
          new MatchQuery("dig", "text", { fuzziness: 1 }),
        ];
        const query = table.search(forms[form], "fts").select(["id"]).limit(1000);
        return inAnyOrder(filter ? query.where(filter) : query);
      };
    },
    hybrid: () => {
      const [vector, word] = [this.vector(), `only${this.nextId}`];
      const row = { ...this.row(), text: word };
      return async ({ table, lancedb }) => {
        await table.add([row]);
        await table.createIndex("text", { config: lancedb.Index.fts() });
        const query = table.query().nearestTo(vector).fullTextSearch(word).select(["id"]).limit(4);
        const rows = await query.rerank(await lancedb.rerankers.RRFReranker.create(10)).toArray();
        return rows.map(({ id, _relevance_score }) => `${id} ${plain(_relevance_score)}`).sort();
      };
    },
    index: () => {
      const [column, replace, drops] = [
        this.random.pick(["id", "kind"]),
        this.random.chance(0.6),
        this.random.chance(0.3),
      ];
      return async ({ table }) => {
        await (drops ? table.dropIndex(`${column}_idx`) : table.createIndex(column, { replace }));
        const indices = (await table.listIndices()).map(({ name, indexType, columns }) => [name, indexType, columns]);
        return [indices.filter(([name]) => name === `${column}_idx`), await table.indexStats(`${column}_idx`)];
      };
    },
    columns: () => {
      const name = `c${this.nextColumn++}`;
      const valueSql = this.random.pick(["id + 1", "concat(kind, '!')", "cast(NULL as string)", "n > 3"]);
      return async ({ table }) => {
        await table.addColumns([{ name, valueSql }]);
        await table.alterColumns([{ path: name, rename: `${name}_new`, nullable: true }]);
        const seen = [described(await table.schema()), await inAnyOrder(table.query().select(["id", `${name}_new`]))];
        await table.dropColumns([`${name}_new`]);
        return seen;
      };
    },
    mark: () => async (side) => void side.marks.push(await side.table.version()),
    travel: () => {
      const [share, restores, row] = [this.random.fraction(), this.random.chance(0.4), this.row()];
      return async ({ table, marks }) => {
        await table.checkout(marks[Math.floor(share * marks.length)]);
        const seen = [
          await table.countRows(),
          await table.add([row]).catch(({ message }) => /cannot be modified/.test(message)),
        ];
        await (restores ? table.restore() : table.checkoutLatest());
        return [...seen, await table.countRows()];
      };
    },
    tags: () => {
      const [name, action] = [
        this.random.pick(["x", "y"]),
        this.random.pick(["create", "create", "update", "delete"] as const),
      ];
      return async ({ table }) => {
        const tags = await table.tags();
        await tags[action](name, await table.version());
        return Object.keys(await tags.list()).sort();
      };
    },
    optimize:
      () =>
      async ({ table }) => {
        await table.optimize();
        return (await table.stats()).numRows;
      },
    reopen: () => async (side) => {
      side.table.close();
      side.table = await side.db.openTable("main");
    },
    tables: () => {
      const [name, rows] = [
        this.random.pick(["one", "two.v2"]),
        [{ a: 1n, embedding: this.vector(), tags: ["t"], bytes: Buffer.of(1) }],
      ];
      const [action, options] = [
        this.random.below(4),
        this.random.pick([{}, { mode: "overwrite" as const }, { existOk: true }]),
      ];
      return async ({ db }) => {
        if (action === 0) await db.dropTable(name);
        const other =
          action === 0 ? undefined : await (action === 1 ? db.openTable(name) : db.createTable(name, rows, options));
        return [await db.tableNames(), other && described(await other.schema()), await other?.countRows()];
      };
    },
  };
}
