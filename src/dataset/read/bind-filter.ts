// Expressions over the columns of a table.
import { lazily } from "../../base/async.js";
import { Binder } from "../../expr/binder.js";
import type { Session } from "../../expr/bound-expression.js";
import { type Expression, parseFilter } from "../../expr/parse.js";
import { isSqlInput, type SqlInput } from "../../expr/sql-text.js";
import { withDescriptors } from "../../schema/blob.js";
import type { Field } from "../../schema/types.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type Check, expecting } from "../common/check-options.js";
import type { Narrowing } from "./narrowing.js";
import { SYSTEM_FIELDS } from "./projection.js";
import type { RowFilter } from "./scan-fragments.js";
import { indicesOf } from "./table-indices.js";

export const isExpression: Check = expecting("SQL, as text or from the sql tag", isSqlInput);

/** Where expressions come from: a call of the API, or a statement, which has its own dialect and a name for its table. */
export interface Context {
  readonly session?: Session;
  readonly qualifier?: string;
  /** False scans all rows for a filter. */
  readonly useIndex?: boolean;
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
  const filter = { select: binder.bindCondition(condition), fields: binder.used };
  if (context?.useIndex === false) return filter;
  return withIndices(snapshot, filter, ({ Narrower }) =>
    new Narrower(snapshot.state.schema.fields, binderFor(snapshot, { ...context, session: binder.session })).narrow(
      condition,
    ),
  );
}

const loadIndexFilter = lazily(() => import("./index-filter.js"));
const SCALAR_FAMILIES = ["btree", "bitmap", "labellist"];

export async function hasScalarIndex(snapshot: Snapshot, fields: readonly Field[]): Promise<boolean> {
  return (await indicesOf(snapshot)).some(
    ({ family, column }) => SCALAR_FAMILIES.includes(family) && fields.some(({ id }) => id === column?.root.id),
  );
}

/** Lets scalar indices narrow a filter, if one of its columns has any. */
export function withIndices(
  snapshot: Snapshot,
  filter: RowFilter,
  narrowingOf: (module: Awaited<ReturnType<typeof loadIndexFilter>>) => Narrowing,
): RowFilter {
  return {
    ...filter,
    async narrow(fragments, signal) {
      if (!(await hasScalarIndex(snapshot, filter.fields))) return undefined;
      const module = await loadIndexFilter();
      return module.narrowWithIndices(snapshot, narrowingOf(module), fragments, signal);
    },
  };
}

export function parseOptional(text: SqlInput | undefined): Expression | undefined {
  return text === undefined ? undefined : parseFilter(text);
}
