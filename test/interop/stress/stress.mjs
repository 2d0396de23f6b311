// Real processes, ours and pylance's, append beside a cleanup that keeps nothing but the newest version.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const IDS_EACH = 100_000_000;

/** Runs until we have `appends` acknowledged appends, and each process has done some of its work. */
export async function stress({ appends, build = here("../../../dist") }) {
  const { openDataset, writeDataset } = await import(pathToFileURL(join(build, "node.js")).href);
  const folder = mkdtempSync(join(tmpdir(), "lance-ts-stress-"));
  const [uri, stopFile] = [join(folder, "t.lance"), join(folder, "stop")];
  const ours = (role) => [process.execPath, here("worker.mjs"), build, role];
  const workers = Object.entries({
    append: ours("append"),
    "open and append": ours("open and append"),
    cleanup: ours("cleanup"),
    pylance: [here("../.venv/bin/python"), here("worker.py")],
  }).map(([name, command]) => ({ name, command, outcomes: new Map(), counts: { ok: 0 } }));
  const [first, second, , pylance] = workers;
  let isStopped = false;
  function stop() {
    isStopped = true;
    writeFileSync(stopFile, "");
    for (const { child } of workers) child?.kill("SIGCONT");
  }
  /** The race needs a writer that stands still through a whole cleanup. A busy machine does that too, but seldom. */
  function afterCleanup(count) {
    const { child } = [first, second][(count >> 2) % 2];
    if (count % 2 === 0 && !isStopped) child.kill(count % 4 === 0 ? "SIGSTOP" : "SIGCONT");
  }
  const isDone = () => first.counts.ok + second.counts.ok >= appends && workers.every(({ counts }) => counts.ok >= 10);

  async function run(worker, index) {
    const { name, outcomes, counts } = worker;
    const [program, ...args] = worker.command;
    const child = spawn(program, [...args, uri, stopFile, String(index * IDS_EACH)], {
      stdio: ["ignore", "pipe", "inherit"],
      env: { ...process.env, LANCE_LOG: "error" },
    });
    worker.child = child;
    createInterface({ input: child.stdout }).on("line", (line) => {
      const [id, outcome] = line.split(" ");
      outcomes.set(Number(id), outcome);
      counts[outcome] = (counts[outcome] ?? 0) + 1;
      if (name === "cleanup") afterCleanup(outcomes.size);
      if (isDone()) stop();
    });
    const [code, signal] = await once(child, "close").finally(stop);
    if (code !== 0) throw new Error(`The process "${name}" ended with ${signal ?? code}`);
  }

  try {
    await writeDataset(uri, [], { schema: "id: int32" });
    for (const { reason } of await Promise.allSettled(workers.map(run))) if (reason) throw reason;
    const dataset = await openDataset(uri);
    const copies = new Map();
    for (const { id } of await dataset.toArray()) copies.set(id, (copies.get(id) ?? 0) + 1);
    return {
      version: dataset.version,
      outcomes: Object.fromEntries(workers.map(({ name, counts }) => [name, counts])),
      ours: compare([...first.outcomes, ...second.outcomes], copies),
      pylance: compare([...pylance.outcomes], copies),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compare(outcomes, copies) {
  const count = (test) => outcomes.filter(([id, outcome]) => test(outcome, copies.get(id) ?? 0)).length;
  return {
    acknowledged: count((outcome) => outcome === "ok"),
    lost: count((outcome, found) => outcome === "ok" && found === 0),
    doubled: count((_, found) => found > 1),
    failedYetThere: count((outcome, found) => !["ok", "COMMIT_UNKNOWN"].includes(outcome) && found > 0),
  };
}
