// Runs cases on both sides, and sorts the results.
import type { Case } from "./cases.js";
import { DIFFERENCES } from "./differences.js";
import { errorOutcome, isSameValue, type Outcome } from "./outcomes.js";
import type { Engine } from "./values.js";

export type Evaluate = (one: Case) => Promise<Outcome>;
export type Ask = (row: number, texts: string[]) => Promise<Outcome[]>;

export class Comparison {
  private readonly agreed = new Set<Case>();

  constructor(
    private readonly engine: Engine,
    private readonly rows: readonly Record<string, unknown>[],
    private readonly cases: readonly Case[],
  ) {}

  async run(evaluate: Evaluate, ask: Ask) {
    const ours: Outcome[] = [];
    for (const one of this.cases) ours.push(await evaluate(one).catch(errorOutcome));
    const theirs = await this.askFor(ours, ask);
    const [unexplained, summary]: [string[], Record<string, number>] = [[], {}];
    for (const [i, one] of this.cases.entries()) {
      const verdict = this.judge(one, ours[i], theirs[i]);
      if (verdict) summary[verdict] = (summary[verdict] ?? 0) + 1;
      else unexplained.push(this.describe(one, ours[i], theirs[i]));
    }
    return { unexplained, summary, agreed: this.agreed };
  }

  /** One error fails a whole query, so what has failed for us goes alone. */
  private async askFor(ours: readonly Outcome[], ask: Ask) {
    const batches = new Map<string, number[]>();
    for (const [i, { row }] of this.cases.entries()) {
      const key = ours[i].status === "value" ? `row ${row}, part ${i >> 9}` : `case ${i}`;
      batches.set(key, [...(batches.get(key) ?? []), i]);
    }
    const theirs: Outcome[] = [];
    for (const places of batches.values()) {
      const outcomes = await ask(
        this.cases[places[0]].row,
        places.map((i) => this.cases[i].text),
      );
      for (const [n, i] of places.entries()) theirs[i] = outcomes[n];
    }
    return theirs;
  }

  /** Undefined for a difference that no row of the docs explains. */
  private judge(one: Case, ours: Outcome, theirs: Outcome) {
    if (isSameValue(one.text, ours, theirs) && ours.type === theirs.type) {
      if (ours.text === theirs.text) this.agreed.add(one);
      return "the same";
    }
    if (theirs.status === "refused") return "refused by the peer";
    if (ours.status === "failed" && theirs.status === "failed") return "an error in both";
    if (!one.inner.every((inner) => this.agreed.has(inner))) return "judged by its parts";
    const finding = { text: one.text, row: this.rows[one.row] ?? {}, ours, theirs };
    return DIFFERENCES.find(({ engines, explains }) => engines.includes(this.engine) && explains(finding))?.about;
  }

  private describe({ text, row }: Case, ...outcomes: Outcome[]) {
    const used = Object.entries(this.rows[row] ?? {}).filter(([name]) => new RegExp(`\\b${name}\\b`).test(text));
    const [ours, theirs] = outcomes.map((outcome) => `${outcome.type ?? "error"} ${outcome.text}`);
    return `${text} with ${used.map(([name, value]) => `${name} = ${value}`).join(", ")}: ours ${ours}, theirs ${theirs}`;
  }
}
