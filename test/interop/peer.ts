// A long-lived Python process, which spares each command the start of an interpreter.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { pythonOf } from "./python.js";

/** Gives a function that runs a command of the script, one at a time. The process ends after the file's tests. */
export function startPeer(script = "peer.py", python = pythonOf()) {
  const child = spawn(python, [fileURLToPath(new URL(script, import.meta.url))], {
    env: { ...process.env, LANCE_LOG: "error" },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  afterAll(() => void child.stdin.end());
  return async <T = unknown>(command: string, ...args: unknown[]): Promise<T> => {
    const request = JSON.stringify([command, ...args], (_, value) =>
      typeof value === "bigint" ? Number(value) : value,
    );
    child.stdin.write(`${request}\n`);
    const { value, done } = await answers.next();
    if (done) throw new Error(`${script} ended during ${command}`);
    const { result, error } = JSON.parse(value);
    if (error) throw new Error(`${script} failed in ${request.slice(0, 200)}: ${error}`);
    return result;
  };
}
