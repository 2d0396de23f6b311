// `--transform`: a module of the user's, which stands between the input and the writer.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { invalidInput, messageOf } from "../base/errors.js";
import type { WriteData } from "../node.js";

export type Transform = (batches: AsyncIterable<object>) => WriteData | Promise<WriteData>;

export async function loadTransform(path: string): Promise<Transform> {
  const module: { readonly default?: unknown } = await import(pathToFileURL(resolve(path)).href).catch((error) => {
    throw invalidInput(`The transform ${path} cannot be loaded: ${messageOf(error)}`, error);
  });
  const transform = module.default;
  if (typeof transform !== "function")
    throw invalidInput(`The transform ${path} must export a function as its default`);
  return (batches) => transform(batches);
}

/** Sends what the console prints to standard error meanwhile, since standard output is for the fragment set. */
export async function withConsoleOn<T>(stderr: NodeJS.WritableStream, work: () => Promise<T>): Promise<T> {
  const usual = globalThis.console;
  globalThis.console = new (await import("node:console")).Console(stderr);
  try {
    return await work();
  } finally {
    globalThis.console = usual;
  }
}
