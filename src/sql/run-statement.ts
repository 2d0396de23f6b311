// Runs one statement.
import { hasCode, invalidInput, LanceError } from "../base/errors.js";
import { makeSchema } from "../schema/types.js";
import { runOnIndex } from "./index-statements.js";
import { merge } from "./merge-statement.js";
import { type Relation, report } from "./relation.js";
import type { Scope } from "./scope.js";
import { planQuery } from "./select.js";
import { sparkTypeOf } from "./spark-type.js";
import type { NameStatement, Statement } from "./syntax-tree.js";
import { propertiesReport, runOnTable } from "./table-statements.js";
import { createTable, insert } from "./write-statements.js";

const NOTHING: Relation = { schema: makeSchema([]), batches: [] };

/** A query reads its rows only as they are asked for. Any other statement is done when this resolves. */
export async function runStatement(statement: Statement, scope: Scope): Promise<Relation> {
  scope.signal?.throwIfAborted();
  switch (statement.kind) {
    case "select":
    case "values":
      return planQuery(statement, scope);
    case "create table":
      return createTable(statement, scope);
    case "insert":
      return insert(statement, scope);
    case "merge":
      return merge(statement, scope);
    case "create index":
    case "drop index":
    case "show indexes":
      return runOnIndex(statement, scope);
    case "alter column":
    case "update":
    case "delete":
    case "add columns":
    case "drop columns":
    case "rename column":
    case "set properties":
    case "show properties":
    case "optimize":
    case "vacuum":
      return runOnTable(statement, scope);
    default:
      return (await runOnName(statement, scope)) ?? NOTHING;
  }
}

async function unless(isForgiven: boolean, code: LanceError["code"], work: Promise<void>): Promise<undefined> {
  await work.catch((error) => {
    if (!isForgiven || !hasCode(error, code)) throw error;
  });
  return undefined;
}

async function runOnName(statement: NameStatement, scope: Scope): Promise<Relation | undefined> {
  const { tables, views } = scope;
  const { name } = statement;
  const viewKey = name.join(".").toLowerCase();
  switch (statement.kind) {
    case "describe": {
      const { fields } = (await scope.open({ kind: "name", name })).schema;
      const rows = fields.map((field) => ({
        col_name: field.name,
        data_type: sparkTypeOf(field.type),
        comment: field.metadata.get("comment"),
      }));
      return report("col_name: string, data_type: string, comment: string", rows);
    }
    case "drop table":
      return unless(statement.ifExists, "NO_SUCH_TABLE", tables.drop(await scope.refer(name)));
    case "rename table": {
      const [from, to] = [await scope.refer(name), await scope.refer(statement.to)];
      if (!("id" in from && "id" in to)) throw invalidInput("Only named tables can be renamed, not paths");
      await tables.namespace.renameTable(
        from.id,
        statement.to.length === 1 ? [...from.id.slice(0, -1), ...to.id] : to.id,
      );
      return undefined;
    }
    case "create view":
      if (views.has(viewKey) && !statement.replaces)
        throw new LanceError("TABLE_ALREADY_EXISTS", `There already is a view "${name[0]}"`);
      views.set(viewKey, { query: statement.query });
      return undefined;
    case "drop view":
      if (!views.delete(viewKey) && !statement.ifExists)
        throw new LanceError("NOT_FOUND", `There is no view "${name.join(".")}"`);
      return undefined;
    case "create namespace":
      // A REST service may put the namespace's tables there.
      if (Object.keys(statement.properties).some((key) => /^location/i.test(key)))
        tables.checkPathsAllowed("Leave the location out");
      return unless(statement.ifNotExists, "TABLE_ALREADY_EXISTS", tables.createNamespace(name, statement.properties));
    case "drop namespace":
      return unless(statement.ifExists, "NOT_FOUND", tables.dropNamespace(name, statement.cascade));
    case "describe namespace":
      return propertiesReport(await tables.namespace.describeNamespace(await tables.resolveNamespace(name)));
    case "show namespaces": {
      const parent = await tables.resolveNamespace(name);
      return report(
        "namespace: string",
        (await tables.namespace.listNamespaces(parent)).map((child) => ({ namespace: [...parent, child].join(".") })),
      );
    }
    case "show tables": {
      const id = await tables.resolveNamespace(name);
      const stored = (await tables.namespace.listTables(id)).map((tableName) => ({
        namespace: id.join("."),
        tableName,
        isTemporary: false,
      }));
      const temporary = [...views.keys()].map((tableName) => ({ namespace: "", tableName, isTemporary: true }));
      return report("namespace: string, tableName: string, isTemporary: bool", [...stored, ...temporary]);
    }
  }
}
