// The command line's way in and out. Data goes to standard output, and all else to standard error.
import type { Readable, Writable } from "node:stream";
import { LanceError } from "../base/errors.js";
import { escapeLines, escapeText } from "./escape.js";

type Output = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** The parts of `process` that commands use. */
export interface Host {
  readonly stdin: Readable;
  readonly stdout: Output;
  readonly stderr: Output;
  on(signal: "SIGINT" | "SIGTERM", listener: () => void): unknown;
  off(signal: "SIGINT" | "SIGTERM", listener: () => void): unknown;
}

/** Whoever reads the output has had enough, as `head` does. That is no failure. */
export class OutputClosed extends Error {}

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;
const ERASE_LINE = "\r\x1b[K";
const PROGRESS_INTERVAL_MS = 100;

export class Terminal {
  private progressShownAt: number | undefined;

  constructor(readonly host: Host) {
    // A failed write is reported to its callback. Without a listener, it would also crash the process.
    for (const stream of [host.stdout, host.stderr]) stream.on("error", () => {});
  }

  /** Writes data as it is, and resolves once it is taken, so that a slow reader holds the command back. */
  print(data: string | Uint8Array): Promise<void> {
    this.clearProgress();
    return new Promise((resolve, reject) => {
      this.host.stdout.write(data, (cause) => {
        if (!cause) resolve();
        else if ("code" in cause && cause.code === "EPIPE") reject(new OutputClosed());
        else reject(new LanceError("STORAGE", `The output cannot be written: ${cause.message}`, { cause }));
      });
    });
  }

  printLines(lines: readonly string[]): Promise<void> {
    return this.print(lines.map((line) => `${escapeText(line)}\n`).join(""));
  }

  printJson(report: unknown): Promise<void> {
    return this.print(`${escapeLines(JSON.stringify(report, undefined, 2))}\n`);
  }

  /** One line for the person at the terminal. */
  note(message: string): void {
    this.clearProgress();
    this.host.stderr.write(`${escapeText(message)}\n`);
  }

  /** A line that the next one replaces. It is left out of logs and pipes. */
  progress(message: string): void {
    const { stderr } = this.host;
    const now = performance.now();
    if (!stderr.isTTY || (this.progressShownAt !== undefined && now - this.progressShownAt < PROGRESS_INTERVAL_MS))
      return;
    this.progressShownAt = now;
    // A line that wraps cannot be erased.
    stderr.write(ERASE_LINE + escapeText(message).slice(0, (stderr.columns || 80) - 1));
  }

  /** Runs work that must clean up after itself. The first Ctrl-C aborts it; a second ends the process as usual. */
  async interruptible<T>(work: (signal: AbortSignal) => Promise<T>, outcome = "Nothing was committed"): Promise<T> {
    const controller = new AbortController();
    const release = (): void => {
      for (const name of STOP_SIGNALS) this.host.off(name, stop);
    };
    const stop = (): void => {
      release();
      controller.abort(new Error(`Interrupted. ${outcome}`));
      // A pending read would keep the process alive until the other end closes.
      this.host.stdin.destroy();
    };
    for (const name of STOP_SIGNALS) this.host.on(name, stop);
    try {
      return await work(controller.signal);
    } finally {
      release();
    }
  }

  private clearProgress(): void {
    if (this.progressShownAt !== undefined) this.host.stderr.write(ERASE_LINE);
    this.progressShownAt = undefined;
  }
}
