// Runs a workload on every engine in turn, round after round, and checks that they agree.
import { spawn } from "node:child_process";
import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const PYTHON = path("../test/interop/.venv/bin/python");
export const ROUNDS = Number(process.env.ROUNDS ?? 5);

export const hasPylance = existsSync(PYTHON) && !process.env.NO_PYLANCE;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function bytesUnder(folder) {
  const files = readdirSync(folder, { recursive: true }).map((name) => statSync(join(folder, name)));
  return files.reduce((total, file) => total + (file.isFile() ? file.size : 0), 0);
}

/** A process of its own, so that its memory is its own. */
export function startWorker(engine, task) {
  const [program, ...args] =
    engine === "pylance" ? [PYTHON, path("engines/pylance.py")] : [process.execPath, path("worker.mjs"), engine];
  const env = { ...process.env, LANCE_LOG: "error", AWS_EC2_METADATA_DISABLED: "true", NODE_NO_WARNINGS: "1" };
  const child = spawn(program, [...args, JSON.stringify(task)], { stdio: ["pipe", "pipe", "inherit"], env });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async run(uri) {
      child.stdin.write(`${uri}\n`);
      const { value, done } = await lines.next();
      if (done) throw new Error(`${engine} failed on ${task.kind}`);
      return JSON.parse(value);
    },
    stop: () => child.stdin.end(),
  };
}

export async function once(engine, task, uri) {
  const worker = startWorker(engine, task);
  return worker.run(uri).finally(worker.stop);
}

function contestants(task) {
  const writes = task.kind === "write" || task.kind === "appends";
  const isLocal = !task.storageOptions;
  const pythonInput = task.input ?? task.sameAsArrow;
  return [
    ["lance-ts", "lance-ts", task],
    ["lancedb", "lancedb", task],
    writes && isLocal && ["durable", "lance-ts", { ...task, durable: true }],
    hasPylance && (!writes || pythonInput) && ["pylance", "pylance", { ...task, input: pythonInput }],
    isLocal && (task.input || task.kind === "cold") && ["file", "file", task],
  ].filter(Boolean);
}

/**
 * A task that reads has a `uri`. One that writes gets new ones under `folder`, and lancedb then reads what each
 * engine wrote. The first round warms up, and does not count.
 */
export async function compare(task, folder) {
  const entries = contestants(task).map(([name, ...worker]) => ({ name, worker: startWorker(...worker), times: [] }));
  try {
    for (let round = 0; round <= ROUNDS; round++) {
      for (const entry of entries) {
        if (!task.uri && entry.uri && !task.storageOptions) rmSync(entry.uri, { recursive: true });
        entry.uri = task.uri ?? `${folder}/${crypto.randomUUID()}.lance`;
        const result = await entry.worker.run(entry.uri);
        if (round > 0) entry.times.push(result.ms);
        Object.assign(entry, result);
      }
    }
  } finally {
    for (const { worker } of entries) worker.stop();
  }
  const engines = entries.filter(({ name }) => name !== "file");
  for (const entry of task.uri ? [] : engines) {
    entry.digest = (await once("lancedb", { kind: "read", storageOptions: task.storageOptions }, entry.uri)).digest;
    if (!task.storageOptions) entry.bytes = bytesUnder(entry.uri);
  }
  for (const entry of task.uri || task.storageOptions ? [] : entries) rmSync(entry.uri, { recursive: true });
  if (new Set(engines.map(({ digest }) => digest)).size > 1) {
    throw new Error(`The engines disagree: ${engines.map(({ name, digest }) => `${name} ${digest}`).join(", ")}`);
  }
  return Object.fromEntries(
    entries.map(({ name, times, peakMB, bytes }) => [name, { ms: median(times), peakMB, bytes }]),
  );
}

/** As Markdown, which reads well in a terminal too. */
export function printTable(header, rows) {
  console.log(`\n${[header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

export const verdict = (isMet, target) => `${target}${isMet ? "" : ", missed"}`;
export const whole = (number) => (number === undefined ? "" : Math.round(number).toLocaleString("en"));
