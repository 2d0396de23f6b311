// Names the columns that were found, and gives each its declared or inferred type.
import { invalidInput } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { columnNameProblem } from "../../schema/storable.js";
import { type DataType, type Field, makeField, type Schema } from "../../schema/types.js";
import type { Warn } from "./place.js";

export interface FoundColumn {
  /** As the input has it: perhaps empty, repeated or not allowed in Lance. */
  readonly name: string;
  chooseType(name: string): DataType;
}

/** With no column found, the declared ones stand alone, so that an empty input can make an empty table. */
export function chooseFields(found: readonly FoundColumn[], declared: Schema | undefined, warn: Warn): Field[] {
  if (found.length === 0) return [...(declared?.fields ?? [])];
  const originals = found.map((column) => column.name);
  const names = distinctNames(originals, warn);
  const declaredAt = new Map<number, Field>();
  for (const field of declared?.fields ?? []) {
    const index = (names.includes(field.name) ? names : originals).indexOf(field.name);
    if (index < 0) {
      throw invalidInput(`The schema names "${field.name}", which the input lacks${didYouMean(field.name, names)}`);
    }
    if (declaredAt.has(index)) throw invalidInput(`The schema names column "${names[index]}" twice`);
    declaredAt.set(index, { ...field, name: names[index] });
  }
  return found.map((column, i) => declaredAt.get(i) ?? makeField(names[i], column.chooseType(names[i])));
}

export function positionalName(index: number): string {
  return `column_${index + 1}`;
}

/** A name that can stay as it is never gives way to one that is made up. */
function distinctNames(originals: readonly string[], warn: Warn): string[] {
  const taken = new Set(originals);
  const kept = new Set<string>();
  return originals.map((original, index) => {
    const [base, reason] = allowedName(original, index);
    if (base === original && !kept.has(original)) {
      kept.add(original);
      return original;
    }
    let name = base;
    for (let suffix = 2; taken.has(name); suffix++) name = `${base}_${suffix}`;
    taken.add(name);
    warn(`Column ${original ? JSON.stringify(original) : index + 1} is named "${name}": ${reason}`);
    return name;
  });
}

function allowedName(name: string, index: number): [allowed: string, reason: string] {
  if (name === "") return [positionalName(index), "it has no name"];
  const problem = columnNameProblem(name);
  if (!problem) return [name, "an earlier column has the same name"];
  const plain = name.replace(/[.`]/g, "_");
  return [columnNameProblem(plain) ? `${plain}_` : plain, problem];
}
