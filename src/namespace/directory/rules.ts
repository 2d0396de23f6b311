// What the rows of `__manifest` allow.
import { corrupt, LanceError } from "../../base/errors.js";
import { isStringRecord } from "../../input/bad-value.js";
import { describeId } from "../names.js";
import type { Id, Properties } from "../namespace.js";
import type { Entries } from "./registry.js";

export function taken(id: Id): LanceError {
  return new LanceError("TABLE_ALREADY_EXISTS", `There already is a table or namespace named ${describeId(id)}`);
}

export function noSuchTable(id: Id): LanceError {
  return new LanceError("NO_SUCH_TABLE", `There is no table ${describeId(id)}. Check the name, or create the table`);
}

/** The native engine makes tables in namespaces that were never created. Those count as existing. */
export function checkNamespace(entries: Entries, id: Id): void {
  if (id.length === 0 || entries.find(id, "namespace") || entries.inside(id).length > 0) return;
  throw new LanceError("NOT_FOUND", `There is no namespace ${describeId(id)}. Create it first`);
}

/** `reserved` is a folder that its marker gives to the caller. A row that still names it has outlived its table. */
export function checkFree(entries: Entries, id: Id, reserved?: string): void {
  checkNamespace(entries, id.slice(0, -1));
  const entry = entries.find(id);
  if (entry && (reserved === undefined || entry.location !== reserved)) throw taken(id);
}

export function propertiesOf(entries: Entries, id: Id): Properties {
  checkNamespace(entries, id);
  if (id.length === 0) return entries.rootProperties;
  let parsed: unknown;
  try {
    parsed = JSON.parse(entries.find(id, "namespace")?.metadata ?? "{}");
  } catch (error) {
    throw corrupt(`The properties of ${describeId(id)} in __manifest are not JSON`, error);
  }
  if (isStringRecord(parsed)) return parsed;
  throw corrupt(`The properties of ${describeId(id)} in __manifest are not an object of strings`);
}
