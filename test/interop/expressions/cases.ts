// Fills templates at random. A case knows the cases inside it, so that a difference is laid at the innermost.
import type { Random } from "../../support/random.js";
import type { KindName, Slot, Template } from "./templates.js";
import { KINDS, type Kind, ROW_COUNT } from "./values.js";

export interface Case {
  readonly text: string;
  readonly kind: KindName;
  /** The row of the table on which it is evaluated. */
  readonly row: number;
  readonly inner: readonly Case[];
}

/** The row of a case with an aggregate. */
export const ALL_ROWS = -1;

class CaseMaker {
  /** Inner cases come before those that hold them. */
  readonly cases: Case[] = [];

  constructor(
    private readonly random: Random,
    private readonly nested: readonly Template[],
  ) {}

  /** Each slot of a kind holds another template with the chance of `nesting`. */
  add({ kind, parts, slots }: Template, row: number, nesting: number): Case {
    const inner: Case[] = [];
    const fill = (slot: Slot) => {
      const choice = typeof slot === "function" ? slot : this.random.pick<(typeof slot)[number]>(slot);
      if (typeof choice === "string") return choice;
      const fitting = this.nested.filter((template) => template.kind === choice.kind);
      if (fitting.length === 0 || !this.random.chance(nesting))
        return this.leaf(KINDS[choice.kind as keyof typeof KINDS]);
      inner.push(this.add(this.random.pick(fitting), row, nesting / 2));
      return `(${inner[inner.length - 1].text})`;
    };
    const text = parts[0] + slots.map((slot, i) => fill(slot) + parts[i + 1]).join("");
    this.cases.push({ text, kind, row, inner });
    return this.cases[this.cases.length - 1];
  }

  private leaf({ columns, literals }: Kind) {
    const names = Object.keys(columns);
    const isLiteral = names.length === 0 || (literals.length > 0 && this.random.chance(0.35));
    return this.random.pick(isLiteral ? literals : names);
  }
}

/** So many cases of `each` template. In every fourth, others may be nested. */
export function casesOf(
  random: Random,
  templates: readonly Template[],
  each: number,
  rowOf = () => random.below(ROW_COUNT),
) {
  const maker = new CaseMaker(random, templates);
  for (const template of templates) for (let i = 0; i < each; i++) maker.add(template, rowOf(), i % 4 === 3 ? 0.5 : 0);
  return maker.cases;
}
