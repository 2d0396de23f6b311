// Parses statements, in Spark's dialect.
import { parseExpression } from "../expr/parse.js";
import { parseCount, parseField, parseText, parseType } from "../expr/parse-type.js";
import type { SqlInput } from "../expr/sql-text.js";
import { type Parameters, Tokens } from "../expr/tokens.js";
import type { Field } from "../schema/types.js";
import { LACKING_CLAUSES, LACKING_STATEMENTS } from "./lacking.js";
import { parseAssignments, parseMerge } from "./parse-merge.js";
import { parseAlias, parseQuery, parseSqlName, refuse, seesQuery } from "./parse-query.js";
import type { CreateTable, Pairs, SqlName, Statement } from "./syntax-tree.js";

const NAMESPACE = ["NAMESPACE", "DATABASE", "SCHEMA"];

const PARSERS: Readonly<Record<string, (tokens: Tokens) => Statement>> = {
  CREATE: parseCreate,
  "REPLACE TABLE": (tokens) => ({ ...parseTable(tokens, "replace"), mustExist: true }),
  INSERT: parseInsert,
  UPDATE: parseUpdate,
  "MERGE INTO": parseMerge,
  "DELETE FROM": parseDelete,
  "TRUNCATE TABLE": (tokens) => ({ kind: "delete", name: parseSqlName(tokens), predicate: "true" }),
  "ALTER TABLE": parseAlter,
  DROP: parseDrop,
  SHOW: parseShow,
  DESCRIBE: parseDescribe,
  DESC: parseDescribe,
  OPTIMIZE: (tokens) => ({
    kind: "optimize",
    name: parseSqlName(tokens),
    options: tokens.accept("WITH") ? parsePairs(tokens) : {},
  }),
  VACUUM: parseVacuum,
};

/** All statements of a text, so that a syntax error in the last keeps the first from running. */
export function parseStatements(text: SqlInput, parameters?: Parameters): Statement[] {
  const tokens = new Tokens(text, "spark", parameters, LACKING_CLAUSES);
  const statements: Statement[] = [];
  do {
    if (!tokens.sees(";") && tokens.peek().kind !== "end") statements.push(parseStatement(tokens));
  } while (tokens.accept(";"));
  tokens.expectEnd();
  return statements.length > 0 ? statements : tokens.fail("a statement");
}

function parseStatement(tokens: Tokens): Statement {
  if (seesQuery(tokens) || tokens.sees("(")) return parseQuery(tokens);
  tokens.refuseAny(LACKING_STATEMENTS);
  return PARSERS[tokens.accept(...Object.keys(PARSERS)) ?? tokens.fail("a statement")](tokens);
}

function parseKey(tokens: Tokens): string {
  return tokens.peek().kind === "word" ? parseSqlName(tokens).join(".") : parseText(tokens);
}

/** `('a' = 'b', c.d = 1)` */
function parsePairs(tokens: Tokens): Pairs {
  const pair = (): [string, string] => {
    const key = parseKey(tokens);
    tokens.accept("=");
    return [key, ["number", "word"].includes(tokens.peek().kind) ? tokens.next().text : parseText(tokens)];
  };
  return Object.fromEntries(tokens.enclosed(() => tokens.list(pair)));
}

/** A list with or without parentheses around it. */
function parseItems<T>(tokens: Tokens, item: () => T): T[] {
  return tokens.sees("(") ? tokens.enclosed(() => tokens.list(item)) : tokens.list(item);
}

function parseCreate(tokens: Tokens): Statement {
  const replaces = tokens.accept("OR REPLACE") !== undefined;
  if (tokens.accept("TEMPORARY VIEW", "TEMP VIEW")) {
    const name = [tokens.name()];
    if (tokens.sees("(")) refuse(tokens, "a list of columns for a view is", "Use AS in its query");
    if (tokens.sees("USING")) refuse(tokens, "USING for a view is", "Write AS SELECT * FROM json.`path`");
    tokens.expect("AS");
    return { kind: "create view", name, replaces, query: parseQuery(tokens) };
  }
  const isTable = tokens.expect("TABLE", ...(replaces ? [] : NAMESPACE)) === "TABLE";
  const ifNotExists = !replaces && tokens.accept("IF NOT EXISTS") !== undefined;
  if (isTable) return parseTable(tokens, replaces ? "replace" : ifNotExists ? "ignore" : "fail");
  const name = parseSqlName(tokens);
  const comment: Pairs = tokens.accept("COMMENT") ? { comment: parseText(tokens) } : {};
  return {
    kind: "create namespace",
    name,
    ifNotExists,
    properties: { ...comment, ...(tokens.accept("WITH PROPERTIES", "WITH DBPROPERTIES") && parsePairs(tokens)) },
  };
}

function parseTable(tokens: Tokens, ifExists: CreateTable["ifExists"]): CreateTable {
  const name = parseSqlName(tokens);
  const fields =
    tokens.sees("(") && !seesQuery(tokens, 1)
      ? tokens.enclosed(() => tokens.list((): Field => parseField(tokens)))
      : undefined;
  let clauses: Pick<CreateTable, "properties" | "options" | "partitionBy"> = { properties: {}, options: {} };
  for (;;) {
    if (tokens.sees("LOCATION")) refuse(tokens, "LOCATION is", "Name the table lance.`/its/path`");
    const clause = tokens.accept("USING", "TBLPROPERTIES", "OPTIONS", "COMMENT", "PARTITIONED BY");
    if (!clause) break;
    if (clause === "OPTIONS") clauses = { ...clauses, options: { ...clauses.options, ...parsePairs(tokens) } };
    else if (clause === "PARTITIONED BY") clauses = { ...clauses, partitionBy: parsePartitioning(tokens) };
    else if (clause !== "USING") {
      clauses = {
        ...clauses,
        properties: {
          ...clauses.properties,
          ...(clause === "COMMENT" ? { comment: parseText(tokens) } : parsePairs(tokens)),
        },
      };
    } else if (!tokens.accept("LANCE")) refuse(tokens, "formats other than lance are", "Write USING lance");
  }
  if (!fields && !seesQuery(tokens) && !tokens.sees("(")) tokens.expect("AS");
  if (fields && (tokens.sees("AS") || seesQuery(tokens)))
    refuse(tokens, "a column list together with a query is", "Use CAST and AS in the query");
  return { kind: "create table", name, ifExists, mustExist: false, content: fields ?? parseQuery(tokens), ...clauses };
}

/** As the write option `partitionBy` takes it. */
function parsePartitioning(tokens: Tokens): string {
  return tokens.enclosed(() => {
    const buckets = tokens.accept("BUCKET (") && parseCount(tokens);
    if (buckets !== undefined) tokens.expect(",");
    const column = `\`${tokens.name("a column").replaceAll("`", "``")}\``;
    if (buckets !== undefined) tokens.expect(")");
    if (!tokens.sees(")")) refuse(tokens, "this partitioning is", "Lance takes one column, or bucket(N, column)");
    return buckets === undefined ? column : `bucket(${buckets}, ${column})`;
  });
}

function parseInsert(tokens: Tokens): Statement {
  const isOverwrite = tokens.expect("INTO", "OVERWRITE") === "OVERWRITE";
  tokens.accept("TABLE");
  const name = parseSqlName(tokens);
  if (tokens.sees("PARTITION")) refuse(tokens, "PARTITION is", "Rows find their shard by their values");
  const hasList = tokens.sees("(") && !seesQuery(tokens, 1);
  const columns = hasList
    ? tokens.enclosed(() => tokens.list(() => tokens.name("a column")))
    : tokens.accept("BY NAME") && "by name";
  return { kind: "insert", name, isOverwrite, columns, query: parseQuery(tokens) };
}

function parseUpdate(tokens: Tokens): Statement {
  const [name, alias] = [parseSqlName(tokens), parseAlias(tokens)];
  tokens.expect("SET");
  const assignments = parseAssignments(tokens);
  return { kind: "update", name, alias, assignments, where: tokens.accept("WHERE") && parseExpression(tokens) };
}

function parseDelete(tokens: Tokens): Statement {
  const name = parseSqlName(tokens);
  // A mistyped WHERE must not pass for an alias, and so delete every row.
  const alias = tokens.sees("AS") || tokens.sees("WHERE", 1) ? parseAlias(tokens) : undefined;
  if (!tokens.accept("WHERE")) return { kind: "delete", name, predicate: "true" };
  const first = tokens.peek();
  return { kind: "delete", name, alias, where: parseExpression(tokens), predicate: tokens.textFrom(first) };
}

function parseAlter(tokens: Tokens): Statement {
  const name = parseSqlName(tokens);
  const alterations = ["ADD", "DROP INDEX", "DROP", "RENAME COLUMN", "RENAME TO", "ALTER", "CHANGE"] as const;
  switch (tokens.expect(...alterations, "CREATE INDEX", "SET TBLPROPERTIES", "UNSET TBLPROPERTIES")) {
    case "ALTER":
    case "CHANGE":
      return parseAlterColumn(tokens, name);
    case "CREATE INDEX":
      return parseCreateIndex(tokens, name);
    case "DROP INDEX":
      return { kind: "drop index", name, index: tokens.name("the name of an index") };
    case "ADD":
      tokens.expect("COLUMNS", "COLUMN");
      return { kind: "add columns", name, fields: parseItems(tokens, () => parseNewColumn(tokens)) };
    case "DROP":
      tokens.expect("COLUMNS", "COLUMN");
      return { kind: "drop columns", name, paths: parseItems(tokens, () => parseSqlName(tokens)) };
    case "RENAME COLUMN": {
      const path = parseSqlName(tokens);
      tokens.expect("TO");
      return { kind: "rename column", name, path, to: tokens.name() };
    }
    case "RENAME TO":
      return { kind: "rename table", name, to: parseSqlName(tokens) };
    case "SET TBLPROPERTIES":
      return { kind: "set properties", name, changes: parsePairs(tokens) };
    case "UNSET TBLPROPERTIES":
      tokens.accept("IF EXISTS");
      return {
        kind: "set properties",
        name,
        changes: Object.fromEntries(parseItems(tokens, () => [parseKey(tokens), null])),
      };
  }
}

function parseNewColumn(tokens: Tokens): Field {
  return tokens.sees(".", 1) ? refuse(tokens, "adding a field to a struct is", "Add a column") : parseField(tokens);
}

function parseAlterColumn(tokens: Tokens, name: SqlName): Statement {
  tokens.accept("COLUMN");
  const path = parseSqlName(tokens);
  if (tokens.sees("COMMENT")) refuse(tokens, "changing the comment of a column is", "Give it in CREATE TABLE");
  const change = tokens.expect("TYPE", "SET NOT NULL", "DROP NOT NULL");
  const changes = change === "TYPE" ? { type: parseType(tokens) } : { nullable: change === "DROP NOT NULL" };
  if (tokens.sees(",")) refuse(tokens, "changing several columns at once is", "Write a statement for each");
  return { kind: "alter column", name, path, ...changes };
}

function parseCreateIndex(tokens: Tokens, name: SqlName): Statement {
  const index = tokens.name("the name of an index");
  tokens.expect("USING");
  const method = tokens.name("an index method").toLowerCase();
  const column = tokens.enclosed(() => {
    const path = parseSqlName(tokens);
    return tokens.sees(",") ? refuse(tokens, "an index on several columns is", "Create one on each") : path;
  });
  return {
    kind: "create index",
    name,
    index,
    method,
    column,
    options: tokens.accept("WITH") ? parsePairs(tokens) : {},
  };
}

function parseDrop(tokens: Tokens): Statement {
  const what = tokens.expect("TABLE", "VIEW", ...NAMESPACE);
  const [ifExists, name] = [tokens.accept("IF EXISTS") !== undefined, parseSqlName(tokens)];
  if (what === "VIEW") return { kind: "drop view", name, ifExists };
  if (what !== "TABLE")
    return { kind: "drop namespace", name, ifExists, cascade: tokens.accept("CASCADE", "RESTRICT") === "CASCADE" };
  tokens.accept("PURGE");
  return { kind: "drop table", name, ifExists };
}

function parseShow(tokens: Tokens): Statement {
  const what = tokens.expect("TABLES", "NAMESPACES", "DATABASES", "SCHEMAS", "TBLPROPERTIES", "INDEXES", "INDEX");
  if (what === "INDEXES" || what === "INDEX") {
    tokens.expect("FROM", "IN");
    return { kind: "show indexes", name: parseSqlName(tokens) };
  }
  if (what === "TBLPROPERTIES") {
    const name = parseSqlName(tokens);
    return tokens.sees("(") ? refuse(tokens, "showing one property is", "Show all") : { kind: "show properties", name };
  }
  const name: SqlName = tokens.accept("IN", "FROM") ? parseSqlName(tokens) : [];
  return { kind: what === "TABLES" ? "show tables" : "show namespaces", name };
}

function parseDescribe(tokens: Tokens): Statement {
  const isBeforeName = (): boolean => ["word", "name", "quoted"].includes(tokens.peek(1).kind);
  const isNamespace = isBeforeName() && tokens.accept("TABLE", ...NAMESPACE) !== undefined && !tokens.sees("TABLE", -1);
  if (isBeforeName()) tokens.accept("EXTENDED", "FORMATTED");
  const name = parseSqlName(tokens);
  if (tokens.peek().kind === "word" && !isNamespace) {
    tokens.refuseAny(LACKING_CLAUSES);
    refuse(tokens, "describing one column is", "Describe the table");
  }
  return { kind: isNamespace ? "describe namespace" : "describe", name };
}

function parseVacuum(tokens: Tokens): Statement {
  const name = parseSqlName(tokens);
  const retainMs =
    tokens.accept("RETAIN") &&
    parseCount(tokens) * (tokens.expect("HOURS", "DAYS") === "HOURS" ? 3_600_000 : 86_400_000);
  const options = tokens.accept("WITH") ? parsePairs(tokens) : {};
  return { kind: "vacuum", name, retainMs, options, dryRun: tokens.accept("DRY RUN") !== undefined };
}
