// The faults that `verify` finds. spec/rules.md states each rule.
import { hasCode } from "../base/errors.js";

export const RULES = [
  "manifest-naming",
  "manifest-file",
  "feature-flags",
  "schema",
  "fragment-ids",
  "transaction",
  "index-section",
  "index-overlap",
  "index-file",
  "index-details",
  "index-segment",
  "index-rows",
  "moved-rows",
  "refs",
  "field-ids",
  "data-file",
  "file-version",
  "row-count",
  "deletion-file",
  "row-ids",
  "blob-range",
  "page",
  "native-schema",
  "dictionary-keys",
  "offset-range",
] as const;

export type Rule = (typeof RULES)[number];

export interface Place {
  /** Inside the table's folder, or inside the base that holds it. */
  readonly file: string;
  /** Of the part of the file that is at fault. */
  readonly offset: number;
}

export interface Finding extends Place {
  readonly rule: Rule;
  readonly message: string;
}

export class Findings {
  private readonly found = new Map<string, Finding>();
  private readonly checked = new Set<string>();

  get all(): Finding[] {
    return [...this.found.values()];
  }

  get count(): number {
    return this.found.size;
  }

  add(rule: Rule, { file, offset }: Place, message: string): void {
    this.found.set(`${rule}/${file}/${offset}/${message}`, { rule, file, offset, message });
  }

  /** Whether this is the first time that a part with this key is met. Versions share most of their parts. */
  isNew(...key: readonly unknown[]): boolean {
    return this.checked.size < this.checked.add(JSON.stringify(key)).size;
  }

  /** Damage that `work` meets becomes a finding. Other errors, such as a failing store, say nothing about the table. */
  async attempt<T>(rule: Rule, place: Place, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!hasCode(error, "CORRUPT")) throw error;
      this.add(rule, place, error.message.replace(/^.*? is damaged: /s, ""));
      return undefined;
    }
  }
}
