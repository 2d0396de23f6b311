// The runtimes and bundlers installed in this folder.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { type BuildOptions, build } from "esbuild";
import { Miniflare } from "miniflare";
import { chromium } from "playwright-core";
import webpack from "webpack";
import { findChromium } from "../../../scripts/chromium.mjs";

const QUIET = { DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1" };

export const peer = (path: string) => join(import.meta.dirname, "node_modules", path);

/** Does not block, so that a server in this process can answer the program. */
export async function runIn(cwd: string, [command, ...args]: string[], env: Record<string, string> = {}) {
  const { stdout } = await promisify(execFile)(command, args, {
    cwd,
    env: { PATH: process.env.PATH, ...QUIET, ...env },
  });
  return stdout;
}

export async function withEsbuild(entry: string, options: BuildOptions = {}) {
  const result = await build({ entryPoints: [entry], bundle: true, write: false, logLevel: "silent", ...options });
  return { code: result.outputFiles?.[0].text ?? "", problems: result.warnings.map(({ text }) => text) };
}

/** Apart from the target, only what says where files are and spares the time of minifying. */
export async function withWebpack(entry: string, path: string, target: "web" | "node") {
  const stats = await promisify(webpack)({
    entry,
    target,
    mode: "production",
    output: { path },
    optimization: { minimize: false },
    performance: false,
  });
  const { errors = [], warnings = [] } = stats?.toJson({ all: false, errors: true, warnings: true }) ?? {};
  // For an optional import that is not installed, webpack builds and leaves a warning.
  const others = warnings.filter(({ message }) => !/Can't resolve '@(aws-sdk|google-cloud|azure)\//.test(message));
  return [...errors, ...others].map(({ message }) => message);
}

/** At this date, workerd refuses code from strings even while a module starts. */
export async function startWorker(entry: string) {
  const { code } = await withEsbuild(entry, { format: "esm", conditions: ["workerd", "worker"] });
  return new Miniflare({
    modules: [{ type: "ESModule", path: "worker.mjs", contents: code }],
    compatibilityDate: "2025-01-01",
    r2Buckets: ["BUCKET"],
    host: "127.0.0.1",
    cf: false,
    telemetry: { enabled: false },
  });
}

function browserOptions() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium is missing. Run: node scripts/setup.mjs interop");
  return {
    executablePath,
    // Chromium does not start as root with its sandbox.
    chromiumSandbox: process.getuid?.() !== 0,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  };
}

/** Its pages are private windows, whose storage is in memory. */
export const startBrowser = () => chromium.launch(browserOptions());

/** Its pages share storage on disk, in the folder `profile`. */
export const startBrowserWithProfile = (profile: string) => chromium.launchPersistentContext(profile, browserOptions());
