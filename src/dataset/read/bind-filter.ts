// Expressions over the columns of a table.
import { Binder } from "../../expr/binder.js";
import type { Session } from "../../expr/bound-expression.js";
import { type Expression, parseFilter } from "../../expr/parse.js";
import { isSqlInput, type SqlInput } from "../../expr/sql-text.js";
import { withDescriptors } from "../../schema/blob.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type Check, expecting } from "../common/check-options.js";
import { SYSTEM_FIELDS } from "./projection.js";
import type { RowFilter } from "./scan-fragments.js";

export const isExpression: Check = expecting("SQL, as text or from the sql tag", isSqlInput);

/** Where expressions come from: a call of the API, or a statement, which has its own dialect and a name for its table. */
export interface Context {
  readonly session?: Session;
  readonly qualifier?: string;
}

/** A blob column stands for its descriptors here, so `image.size > 0` fetches no payload. */
export function binderFor(snapshot: Snapshot, { session, qualifier }: Context = {}): Binder {
  return new Binder([...snapshot.state.schema.fields.map(withDescriptors), ...SYSTEM_FIELDS], session, qualifier);
}

export function bindFilter(
  snapshot: Snapshot,
  condition: Expression | undefined,
  context?: Context,
): RowFilter | undefined {
  if (!condition) return undefined;
  const binder = binderFor(snapshot, context);
  return { select: binder.bindCondition(condition), fields: binder.used };
}

export function parseOptional(text: SqlInput | undefined): Expression | undefined {
  return text === undefined ? undefined : parseFilter(text);
}
