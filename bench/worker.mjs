// Runs one workload on one engine. Usage: worker.mjs ENGINE TASK. Each line of input is a URI to run it on, and gets
// a line of JSON back.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { register } from "node:module";
import { createInterface } from "node:readline";
import { digestOf, peakMB, plainObjects, queryVector } from "./data.mjs";

const task = JSON.parse(process.argv[3]);
if (task.storageOptions) register("./engines/cloud-sdks.mjs", import.meta.url);
const engine = process.argv[2] === "file" ? undefined : await import(`./engines/${process.argv[2]}.mjs`);

const runInNewProcess = (...args) => execFileSync(process.execPath, ["--input-type=module", "-e", ...args]);

/** Each prepares what is not measured, and gives the step that is. A step that reads gives its tables. */
const onEngine = {
  write() {
    const data = task.input ? engine.arrow.tableFromIPC(readFileSync(task.input)) : plainObjects(task.rows);
    return async (uri) => void (await engine.write(uri, data, task));
  },
  appends() {
    const rows = plainObjects(10);
    return async (uri) => {
      let table = await engine.write(uri, rows, task);
      for (let i = 0; i < task.count; i++) table = await engine.append(table, rows, task);
    };
  },
  merge: () => async (uri) => void (await engine[task.method](await engine.open(uri, task), task.rows, task.on)),
  scan: () => async (uri) => [await engine.scan(await engine.open(uri, task), task.filter)],
  takes: () => async (uri) => {
    const table = await engine.open(uri, task);
    const taken = [];
    for (const offset of task.offsets) taken.push(await engine.take(table, offset));
    return taken;
  },
  nearest: () => async (uri) => [
    (await engine.nearest(await engine.open(uri, task), queryVector())).select(["id", "vector"]),
  ],
  async cold() {
    const script =
      task.bundleIn && engine.bundledColdStart ? await engine.bundledColdStart(task.bundleIn) : engine.coldStart;
    return async (uri) => {
      const output = runInNewProcess(script, uri);
      if (Number(output) !== 10) throw new Error(`The new process printed ${output}`);
    };
  },
  /** For checking what another engine wrote. */
  read: () => async (uri) => [await engine.scan(await engine.open(uri, task))],
};

/** What no engine can do without: the same rows as Arrow IPC bytes in one file, and the loading of Arrow's Table. */
const onFile = {
  write() {
    const bytes = readFileSync(task.input);
    return (uri) => writeFile(uri, bytes);
  },
  scan: () => async () => void (await readFile(task.input)),
  cold: () => async () => void runInNewProcess('import "apache-arrow/table"'),
};

const step = await (engine ? onEngine : onFile)[task.kind]();
for await (const uri of createInterface({ input: process.stdin })) {
  const [start, cpuAtStart] = [performance.now(), process.cpuUsage()];
  const tables = await step(uri);
  const ms = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuAtStart);
  console.log(
    JSON.stringify({ ms, cpuMs: (user + system) / 1000, digest: tables && digestOf(tables), peakMB: peakMB() }),
  );
}
