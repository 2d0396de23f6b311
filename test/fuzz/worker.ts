// Runs cases from one seed to another. Before each it reports the seed, so that a hang or a crash can be traced.
import { writeSync } from "node:fs";
import { Random } from "../support/random.js";
import { BYTE_TARGETS } from "./byte-targets.js";
import { SCALAR_TARGETS } from "./scalar-targets.js";
import { TABLE_TARGETS } from "./table-targets.js";
import { TEXT_INDEX_TARGETS } from "./text-index-targets.js";
import { TEXT_TARGETS } from "./text-targets.js";
import { VECTOR_TARGETS } from "./vector-targets.js";

/** Inputs are some kilobytes. A process that passes this has let one of them decide a size. */
const MAX_RESIDENT_MIB = 600;

const TARGETS = Object.entries({
  ...TABLE_TARGETS,
  ...BYTE_TARGETS,
  ...TEXT_TARGETS,
  ...VECTOR_TARGETS,
  ...SCALAR_TARGETS,
  ...TEXT_INDEX_TARGETS,
});
/** Tables have by far the most code behind them. Changing this list changes what each seed means. */
const TURNS = [
  ...TARGETS,
  ...TARGETS.filter(([name]) => /^(metadata|page|manifest)$/.test(name)).flatMap((it) => [it, it]),
];

const [first, last, slowMs] = process.argv.slice(2, 5).map(Number);
const only = new RegExp(process.argv[5]);
const report = (message: object) => writeSync(1, `${JSON.stringify(message)}\n`);
Error.stackTraceLimit = 8;

for (let seed = first; seed <= last; seed++) {
  const [target, run] = TURNS[seed % TURNS.length];
  if (!only.test(target)) continue;
  report({ seed, target });
  const start = process.cpuUsage();
  try {
    await run(new Random(Math.imul(seed, 0x2545f491)), (input) => report({ input: input.slice(0, 300) }));
  } catch (error) {
    report({ fault: error instanceof Error ? error.stack : String(error) });
  }
  const ms = Math.round(process.cpuUsage(start).user / 1000);
  if (ms > slowMs) report({ fault: `slow: ${ms} ms` });
  const resident = Math.round(process.resourceUsage().maxRSS / 1024);
  if (resident > MAX_RESIDENT_MIB) throw new Error(`${resident} MiB were resident`);
}
report({ done: true });
