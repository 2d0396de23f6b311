// MERGE INTO on equal keys. The source is read into memory, and the table is changed in one commit.
import { collect } from "../base/async.js";
import { invalidInput, LanceError, unsupported } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { type Batch, type Column, nullColumn, structColumn } from "../column/column.js";
import { concatBatches } from "../column/concat.js";
import { takeColumn } from "../column/select.js";
import { type Assignment, bindAssignments } from "../dataset/change/assignments.js";
import { InputKeys, keyFieldsOf } from "../dataset/change/key-match.js";
import { type Clause, type Clauses, type Pairs, runMerge } from "../dataset/change/merge-clauses.js";
import { PairBinder, withFullNames } from "../dataset/change/pair-binder.js";
import { assignTo } from "../expr/assign.js";
import { findByName } from "../expr/functions/nested.js";
import { call, type Expression } from "../expr/parse.js";
import { computedType } from "../expr/vector.js";
import { hasPart, mapColumns } from "../expr/walk.js";
import { conformColumn } from "../input/conform.js";
import { type Field, isBlob } from "../schema/types.js";
import { NO_CHANGES, type Snapshot } from "../table/snapshot.js";
import { checkDistinctNames, type Relation } from "./relation.js";
import type { Scope } from "./scope.js";
import { planQuery } from "./select.js";
import type { Merge, MergeClause } from "./syntax-tree.js";
import { changeReport } from "./write-statements.js";

type Side = "target" | "source";

const VISIBLE: Record<MergeClause["when"], readonly Side[]> = {
  matched: ["target", "source"],
  notMatched: ["source"],
  notMatchedBySource: ["target"],
};

function mentionsTarget(expression: Expression): boolean {
  return hasPart(expression, (part) => part.kind === "column" && part.path[0] === "target");
}

function conjuncts(condition: Expression): Expression[] {
  return condition.kind === "call" && condition.name === "and" ? condition.args.flatMap(conjuncts) : [condition];
}

/** The statement as it applies to one version of the table. */
class Planner {
  private readonly sides: Record<Side, { readonly alias?: string; readonly fields: readonly Field[] }>;

  constructor(
    private readonly statement: Merge,
    private readonly table: Snapshot,
    private readonly source: { readonly fields: readonly Field[]; readonly rows: Batch },
    private readonly scope: Scope,
  ) {
    const from = statement.source;
    this.sides = {
      target: { alias: statement.alias ?? statement.name.at(-1), fields: table.state.schema.fields },
      source: { alias: from.alias ?? (from.kind === "name" ? from.name.at(-1) : undefined), fields: source.fields },
    };
  }

  /** A value of the source that the key's type cannot hold equals no key, so it counts as null. */
  keys(): InputKeys {
    const pairs = conjuncts(this.qualified(this.statement.on, VISIBLE.matched)).map((test) => {
      const args = test.kind === "call" && test.name === "=" ? test.args : [];
      const [key, value] = args[1] && mentionsTarget(args[1]) ? args.toReversed() : args;
      if (key?.kind === "column" && key.path[0] === "target" && key.path.length === 2 && !mentionsTarget(value))
        return { name: key.path[1], value };
      throw unsupported(
        "MERGE is not supported ON other tests than equal keys, such as t.id = s.id. Put other tests after WHEN … AND",
      );
    });
    const fields = keyFieldsOf(
      this.table,
      pairs.map(({ name }) => name),
      "A merge",
    );
    if (fields.length < pairs.length) throw unsupported("MERGE is not supported ON two tests of one column");
    const { length } = this.source.rows;
    const everyRow = {
      length,
      target: structColumn(length, []),
      sourceRows: new Uint32Array(length).map((_, row) => row),
    };
    const columns = fields.map((field, i): Column => {
      const { value } = pairs[i];
      const converted: Expression = { kind: "cast", value, type: computedType(field.type), isTry: true };
      const key = withFullNames(call("if", call("=", converted, value), converted, { kind: "value", value: null }));
      return this.newBinder().bind((binder) =>
        assignTo({ ...field, nullable: true }, binder.bind(key), binder.session),
      )(everyRow);
    });
    return new InputKeys(this.table, fields, columns);
  }

  /** `changed` gets the columns that the clauses set. */
  clauses(when: MergeClause["when"], changed = new Set<Field>()): Clauses {
    const binder = this.newBinder();
    const list = this.statement.clauses
      .filter((clause) => clause.when === when)
      .map(
        ({ condition, assignments }): Clause => ({
          select: condition && binder.bindCondition(this.qualified(condition, VISIBLE[when])),
          rowsFor: assignments && this.rowsFor(binder, when, assignments === "all" ? this.all() : assignments, changed),
        }),
      );
    return { reads: binder.reads, list };
  }

  private newBinder(): PairBinder {
    const { fields, rows } = this.source;
    const columns = fields.map((field, i) => ({
      field,
      at: (taken: Uint32Array) => takeColumn(rows.children[i], taken),
    }));
    return new PairBinder(this.table, columns, this.scope.session);
  }

  /** What `*` stands for. */
  private all(): Assignment[] {
    const { target, source } = this.sides;
    const missing = target.fields.find(({ name }) => !findByName(source.fields, name));
    if (missing)
      throw new LanceError(
        "SCHEMA_MISMATCH",
        `The source has no column "${missing.name}", which * needs. Name the columns`,
      );
    // No name that can be written is empty, so this stands for the source whatever its alias.
    return target.fields.map(({ name }) => ({
      column: [name],
      value: { kind: "column", path: ["", name] },
      text: name,
    }));
  }

  private rowsFor(
    pairBinder: PairBinder,
    when: MergeClause["when"],
    given: readonly Assignment[],
    changed: Set<Field>,
  ): (pairs: Pairs) => Batch {
    const { fields } = this.sides.target;
    const assignments = given.map(({ column, value, text }) => {
      const [, name, ...inside] = this.pathOf(column, ["target"]);
      if (when === "notMatched" && inside.length > 0)
        throw invalidInput(`INSERT takes whole columns, not "${column.join(".")}"`);
      return {
        column: [`target.${name}`, ...inside],
        value: withFullNames(this.qualified(value, VISIBLE[when])),
        text,
      };
    });
    const assigned = new Set<Field>();
    const compute = pairBinder.bind((binder) => {
      for (const { column, value } of assignments) {
        const [stored, { type }] = [fields.find(({ name }) => `target.${name}` === column[0]), binder.bind(value)];
        if (stored && !isBlob(type)) this.scope.checkAssignment(stored.type, type);
      }
      const computed = bindAssignments(fields, assignments, binder);
      for (const field of computed.keys()) assigned.add(field);
      return (batch) => fields.map((field) => computed.get(field)?.(batch));
    });
    for (const field of assigned) changed.add(field);
    const others = fields.map((field) =>
      when === "notMatched" || assigned.has(field) ? undefined : pairBinder.targetColumn(field),
    );
    return (pairs) => {
      const kept = (field: Field, i: number): Column =>
        conformColumn(others[i]?.(pairs) ?? nullColumn(field.type, pairs.length), field.type, field, field.name);
      return structColumn(
        pairs.length,
        compute(pairs).map((column, i) => column ?? kept(fields[i], i)),
      );
    };
  }

  /** With "target" or "source" at the start of each column's path. */
  private qualified(expression: Expression, visible: readonly Side[]): Expression {
    return mapColumns(expression, ({ path }) => ({ kind: "column", path: this.pathOf(path, visible) }));
  }

  private pathOf(path: readonly string[], visible: readonly Side[]): string[] {
    const hasAlias = (side: Side): boolean =>
      path[0] === "" ? side === "source" : path[0].toLowerCase() === this.sides[side].alias?.toLowerCase();
    const named = path.length > 1 ? visible.filter(hasAlias) : [];
    const [name, ...inside] = named.length > 0 ? path.slice(1) : path;
    const searched = named.length > 0 ? named : visible;
    const found = searched.flatMap((side) => {
      const field = findByName(this.sides[side].fields, name);
      return field ? [[side, field.name, ...inside]] : [];
    });
    if (found.length === 1) return found[0];
    if (found.length > 1) throw invalidInput(`Both the table and the source have "${name}". Put an alias before it`);
    const known = searched.flatMap((side) => this.sides[side].fields.map((field) => field.name));
    throw new LanceError(
      "SCHEMA_MISMATCH",
      `This part of MERGE has no column "${path.join(".")}"${didYouMean(name, known)}`,
    );
  }
}

/** A clause that takes no row. It refuses one that several rows of the source would change. */
function singleMatchCheck({ table: { firstRows } }: InputKeys): Clause {
  const repeats = new Map<number, number>();
  for (const [row, first] of firstRows.entries()) if (first !== row && !repeats.has(first)) repeats.set(first, row);
  return {
    select({ sourceRows }) {
      const first = sourceRows.find((row) => repeats.has(row));
      if (first === undefined) return new Uint32Array(0);
      throw invalidInput(`Rows ${first} and ${repeats.get(first)} of the source match the same row of the table`);
    },
  };
}

export async function merge(statement: Merge, scope: Scope): Promise<Relation> {
  const base = await scope.snapshotOf(statement.name);
  base.checkWritable();
  const { schema, batches } = await planQuery(
    { kind: "select", isDistinct: false, items: [{ kind: "all" }], from: statement.source, orderBy: [], offset: 0 },
    scope,
  );
  checkDistinctNames(schema.fields);
  const source = { fields: schema.fields, rows: concatBatches(schema.fields, await collect(batches)) };
  const keys = new Planner(statement, base, source, scope).keys();
  const snapshot = await runMerge(
    base,
    keys,
    (table) => {
      const [planner, changed] = [new Planner(statement, table, source, scope), new Set<Field>()];
      const matched = planner.clauses("matched", changed);
      // To delete a row twice is to delete it.
      const isDecided = matched.list.every(({ select, rowsFor }) => !select && !rowsFor);
      return {
        matched: isDecided ? matched : { ...matched, list: [singleMatchCheck(keys), ...matched.list] },
        notMatched: planner.clauses("notMatched").list,
        notMatchedBySource: planner.clauses("notMatchedBySource", changed),
        changed: [...changed],
      };
    },
    { ...scope.tables.fileOptions, signal: scope.signal },
  );
  const { inserted, updated, deleted } = snapshot.changes ?? NO_CHANGES;
  return changeReport(snapshot, inserted + updated + deleted);
}
