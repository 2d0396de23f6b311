// Runs tasks ahead of the one whose result is awaited.
import { awaitedLater } from "./async.js";

export interface Task<T> {
  readonly weight: number;
  run(): Promise<T>;
}

/** The results of tasks in their order. Later ones start early, as long as their number and weight stay in bounds. */
export async function* readAhead<T>(
  tasks: AsyncIterable<Task<T>> | Iterable<Task<T>>,
  maxCount: number,
  maxWeight = Number.POSITIVE_INFINITY,
): AsyncGenerator<T> {
  const running: { weight: number; result: Promise<T> }[] = [];
  let total = 0;
  for await (const task of tasks) {
    while (running.length > 0 && (running.length >= maxCount || total + task.weight > maxWeight)) {
      const [oldest] = running.splice(0, 1);
      total -= oldest.weight;
      yield await oldest.result;
    }
    running.push({ weight: task.weight, result: awaitedLater(task.run()) });
    total += task.weight;
  }
  for (let oldest = running.shift(); oldest; oldest = running.shift()) yield await oldest.result;
}
