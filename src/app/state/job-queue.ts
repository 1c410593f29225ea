interface Job<Result> {
  key?: string;
  run(): Promise<Result>;
  done: Promise<Result>;
}

/** Runs jobs one after another. A job takes the place of the last one that waits, if they share a key. */
export class JobQueue<Result> {
  private last: Promise<unknown> = Promise.resolve();
  private waiting: Job<Result> | undefined;

  add(run: () => Promise<Result>, key?: string): Promise<Result> {
    if (key !== undefined && this.waiting?.key === key) {
      this.waiting.run = run;
      return this.waiting.done;
    }
    const start = (): Promise<Result> => {
      if (this.waiting === job) this.waiting = undefined;
      return job.run();
    };
    const job: Job<Result> = { key, run, done: this.last.then(start, start) };
    [this.waiting, this.last] = [job, job.done];
    return job.done;
  }
}
