// What the parser makes of a statement.
import type { Assignment } from "../dataset/change/assignments.js";
import type { Expression } from "../expr/parse.js";
import type { DataType, Field } from "../schema/types.js";

/** The levels of a name as they were written. For lance.`/path`, the format and the path. */
export type SqlName = readonly string[];

export type Pairs = Readonly<Record<string, string>>;

export interface TimeTravel {
  readonly version?: number;
  readonly tag?: string;
  readonly asOf?: Date;
}

export type From =
  | { readonly kind: "name"; readonly name: SqlName; readonly travel?: TimeTravel; readonly alias?: string }
  | { readonly kind: "query"; readonly query: Query; readonly alias?: string; readonly columns?: readonly string[] };

export type SelectItem =
  | { readonly kind: "all"; readonly qualifier?: string }
  /** Without an alias or a column to name it after, `name` is its text. */
  | { readonly kind: "value"; readonly value: Expression; readonly name: string; readonly hasAlias: boolean };

export interface Ordering {
  readonly value: Expression;
  readonly isDescending: boolean;
  readonly nullsFirst: boolean;
}

export interface Select {
  readonly kind: "select";
  readonly isDistinct: boolean;
  readonly items: readonly SelectItem[];
  readonly from?: From;
  readonly where?: Expression;
  readonly groupBy?: readonly Expression[];
  readonly having?: Expression;
  readonly orderBy: readonly Ordering[];
  readonly limit?: number;
  readonly offset: number;
}

export interface Values {
  readonly kind: "values";
  readonly rows: readonly (readonly Expression[])[];
}

export type Query = Select | Values;

export interface CreateTable {
  readonly kind: "create table";
  readonly name: SqlName;
  readonly ifExists: "fail" | "ignore" | "replace";
  /** For REPLACE TABLE without CREATE. */
  readonly mustExist: boolean;
  readonly content: readonly Field[] | Query;
  readonly properties: Pairs;
  /** Write options, in the Spark connector's spelling. */
  readonly options: Pairs;
  readonly partitionBy?: string;
}

export interface Insert {
  readonly kind: "insert";
  readonly name: SqlName;
  readonly isOverwrite: boolean;
  /** Default: all, by position. */
  readonly columns?: readonly string[] | "by name";
  readonly query: Query;
}

export interface MergeClause {
  readonly when: "matched" | "notMatched" | "notMatchedBySource";
  readonly condition?: Expression;
  /** Without them, the row is deleted. */
  readonly assignments?: readonly Assignment[] | "all";
}

export interface Merge {
  readonly kind: "merge";
  readonly name: SqlName;
  readonly alias?: string;
  readonly source: From;
  readonly on: Expression;
  readonly clauses: readonly MergeClause[];
}

export type IndexStatement = { readonly name: SqlName } & (
  | {
      readonly kind: "create index";
      readonly index: string;
      readonly method: string;
      readonly column: SqlName;
      readonly options: Pairs;
    }
  | { readonly kind: "drop index"; readonly index: string }
  | { readonly kind: "show indexes" }
);

export type Alteration =
  | { readonly kind: "alter column"; readonly path: SqlName; readonly type?: DataType; readonly nullable?: boolean }
  | { readonly kind: "add columns"; readonly fields: readonly Field[] }
  | { readonly kind: "drop columns"; readonly paths: readonly SqlName[] }
  | { readonly kind: "rename column"; readonly path: SqlName; readonly to: string }
  | { readonly kind: "set properties"; readonly changes: Readonly<Record<string, string | null>> };

export type TableStatement = { readonly name: SqlName } & (
  | Alteration
  | {
      readonly kind: "update";
      readonly alias?: string;
      readonly assignments: readonly Assignment[];
      readonly where?: Expression;
    }
  | { readonly kind: "delete"; readonly alias?: string; readonly where?: Expression; readonly predicate: string }
  | { readonly kind: "optimize"; readonly options: Pairs }
  | { readonly kind: "vacuum"; readonly options: Pairs; readonly retainMs?: number; readonly dryRun: boolean }
  | { readonly kind: "show properties" }
);

export type NameStatement = { readonly name: SqlName } & (
  | { readonly kind: "drop table" | "drop view"; readonly ifExists: boolean }
  | { readonly kind: "rename table"; readonly to: SqlName }
  | { readonly kind: "describe" | "describe namespace" }
  | { readonly kind: "create view"; readonly replaces: boolean; readonly query: Query }
  | { readonly kind: "create namespace"; readonly ifNotExists: boolean; readonly properties: Pairs }
  | { readonly kind: "drop namespace"; readonly ifExists: boolean; readonly cascade: boolean }
  | { readonly kind: "show tables" | "show namespaces" }
);

export type Statement = Query | CreateTable | Insert | Merge | IndexStatement | TableStatement | NameStatement;
