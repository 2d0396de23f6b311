// What the methods that end in `Async` give.

/** Their work is done before they return, so a job is always finished. */
export class Job {
  readonly id: string | null = null;

  async status(): Promise<string> {
    return "finished";
  }

  async wait(): Promise<void> {}

  async cancel(): Promise<void> {}
}
