// What the benchmarks of indices share: the data, engines in processes of their own, and a store like a bucket.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as arrow from "apache-arrow";
import { LocalStore } from "lance-ts";

export const dataPath = (name) => fileURLToPath(new URL(`../wordnet/.cache/${name}.arrow`, import.meta.url));
export const readData = (name) => arrow.tableFromIPC(readFileSync(dataPath(name)));

/** Runs `work` with a function that calls those of engine.mjs in a new process, so that its memory is its own. */
export async function withEngine(engine, work) {
  const env = { ...process.env, LANCE_LOG: "error", NODE_NO_WARNINGS: "1" };
  const child = fork(new URL("engine.mjs", import.meta.url), [engine], { env, serialization: "advanced" });
  const ended = once(child, "exit").then(() => Promise.reject(new Error(`${engine} has ended`)));
  ended.catch(() => {});
  try {
    return await work(async (...call) => {
      child.send(call);
      return (await Promise.race([once(child, "message"), ended]))[0];
    });
  } finally {
    child.kill();
  }
}

export function recallOf(found, truth) {
  const hits = truth.reduce((total, ids, i) => total + ids.filter((id) => found[i].includes(id)).length, 0);
  return hits / truth.flat().length;
}

/** A folder that answers after a delay. A request is one round trip later than the latest answer before it. */
export function bucketLike(folder) {
  const local = new LocalStore(folder);
  const cost = { roundTrips: 0, requests: 0, bytes: 0 };
  const delayed =
    (method) =>
    async (...args) => {
      const round = cost.roundTrips + 1;
      const [result] = await Promise.all([local[method](...args), new Promise((resolve) => setTimeout(resolve, 200))]);
      cost.roundTrips = Math.max(cost.roundTrips, round);
      cost.requests++;
      cost.bytes += result?.bytes?.length ?? 0;
      if (process.env.TRACE) console.error(round, args[0].slice(-20), args[1], result?.bytes?.length);
      return result;
    };
  return { cost, store: { listsInOrder: true, read: delayed("read"), list: delayed("list") } };
}

export const ratio = (ours, theirs) => (ours / theirs).toFixed(2);
export const seconds = (ms) => `${(ms / 1000).toFixed(ms < 1000 ? 2 : 1)} s`;
export const millis = (ms) => `${ms.toFixed(1)} ms`;
