// What Spark and its Lance connector understand and we do not. Where the parser stops at one, it is UNSUPPORTED.
import type { Lacking } from "../expr/tokens.js";

const each = (phrases: string, advice = ""): Lacking => phrases.split(", ").map((phrase) => [phrase, advice]);

export const LACKING_STATEMENTS: Lacking = [
  ...each("USE", "Name the namespace with each table"),
  ...each("EXPLAIN", "There is no plan to show"),
  ...each("SET, RESET", "Pass options to connect"),
  ...each("CALL", "Use OPTIMIZE or VACUUM"),
  ...each("FROM, TABLE", "Start with SELECT"),
  ...each("CREATE VIEW, CREATE OR REPLACE VIEW, ALTER VIEW", "There are temporary views"),
  ...each("CREATE INDEX", "Write ALTER TABLE t CREATE INDEX name USING btree (column)"),
  ...each("DROP INDEX", "Write ALTER TABLE t DROP INDEX name"),
  ...each("ANALYZE, CACHE, UNCACHE, CLEAR CACHE, REFRESH, MSCK, REPAIR, LOAD DATA, COMMENT ON, ADD, LIST"),
  ...each("MERGE WITH SCHEMA EVOLUTION", "Add the columns first"),
  ...each("DECLARE, EXECUTE, BEGIN, START, COMMIT, ROLLBACK, GRANT, REVOKE"),
  ...each(
    "ALTER NAMESPACE, ALTER DATABASE, ALTER SCHEMA, DESCRIBE QUERY, DESC QUERY, DESCRIBE FUNCTION, DESC FUNCTION",
  ),
];

export const LACKING_CLAUSES: Lacking = [
  ...each("DEFAULT, GENERATED, PRIMARY KEY, FOREIGN KEY, UNIQUE, CHECK, CONSTRAINT, VARIANT, GEOMETRY, GEOGRAPHY"),
  ...each("FIRST, AFTER", "A new column goes last"),
  ...each("CLUSTER BY, CLUSTERED BY, STORED AS, ROW FORMAT, EXTERNAL, GLOBAL, MATERIALIZED, FUNCTION, VARIABLE"),
  ...each("TEMPORARY FUNCTION, TEMPORARY VARIABLE, TEMPORARY TABLE, IF EXISTS, LIKE, EXTENDED, AS JSON"),
  ...each(
    "LOCATION, SET DEFAULT, DROP DEFAULT, SET LOCATION, SET SERDE, SET UNENFORCED, REPLACE COLUMNS, REPLACE WHERE, WITH SCHEMA EVOLUTION, DIRECTORY",
  ),
  ...each("PARTITION, PARTITIONS, COLUMNS IN, COLUMNS FROM, UPDATE COLUMNS, REFRESH INDEX, OPTIMIZE INDEX"),
  ...each(
    "SHOW CREATE, SHOW COLUMNS, SHOW CURRENT, SHOW TABLE, SHOW USER, SHOW ALL, SHOW SYSTEM, VIEWS, FUNCTIONS, CATALOGS, PROCEDURES",
  ),
  ...each("CREATE TAG, DROP TAG, TAGS, CREATE BRANCH, DROP BRANCH, BRANCHES", "Use the methods of the table"),
];
