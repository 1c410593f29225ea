import { type Job, type Outcome, type Tasks, WORKER_NAME } from "./protocol.ts";
import { buffersIn, copyInSlices } from "./transfer.ts";

interface Pending {
  job: Job;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Long enough to bridge the steps of one load; after that the worker's memory is given back. */
const LINGER_MS = 500;

/** Runs tasks in one shared worker, or on this thread where there can be none, as in Node. */
export class TaskRunner<Own extends Tasks> {
  private readonly pending = new Map<number, Pending>();
  private worker: Worker | undefined;
  private workersFail = typeof Worker === "undefined";
  private lingering: ReturnType<typeof setTimeout> | undefined;
  private lastId = 0;

  constructor(
    private readonly TaskWorker: new (options: WorkerOptions) => Worker,
    private readonly loadHere: () => Promise<{ tasks: Own }>,
  ) {}

  readonly run = <Name extends keyof Own & string>(
    name: Name,
    ...args: Parameters<Own[Name]>
  ): Promise<ReturnType<Own[Name]>> =>
    new Promise((resolve, reject) => {
      const job = { id: ++this.lastId, name, args };
      this.pending.set(job.id, { job, resolve, reject });
      this.start();
      if (!this.worker) return this.runPendingHere();
      copyInSlices(job)
        .then((copy) => this.worker?.postMessage(copy, buffersIn(copy)))
        .catch((error) => this.settle({ id: job.id, error: error.message }));
    });

  /** Starts the worker ahead of need, so that it gets ready while a download is under way. */
  readonly start = (): void => {
    if (!this.worker && !this.workersFail) {
      try {
        this.worker = new this.TaskWorker({ name: WORKER_NAME });
        this.worker.onmessage = ({ data }: MessageEvent<Outcome>) => this.settle(data);
        this.worker.onerror = () => this.giveUpOnWorkers();
      } catch {
        this.giveUpOnWorkers();
      }
    }
    this.stopWhenIdle();
  };

  private settle(outcome: Outcome): void {
    const waiting = this.pending.get(outcome.id);
    this.pending.delete(outcome.id);
    if ("error" in outcome) waiting?.reject(new Error(outcome.error));
    else waiting?.resolve(outcome.result);
    this.stopWhenIdle();
  }

  private stopWhenIdle(): void {
    clearTimeout(this.lingering);
    if (this.worker && this.pending.size === 0)
      this.lingering = setTimeout(() => this.stop(), LINGER_MS);
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  /** A Content-Security-Policy may forbid the worker. */
  private giveUpOnWorkers(): void {
    this.workersFail = true;
    this.stop();
    this.runPendingHere();
  }

  private runPendingHere(): void {
    for (const { job, resolve, reject } of this.pending.values())
      this.loadHere()
        .then(({ tasks }) => tasks[job.name](...(job.args as never[])))
        .then(resolve, reject);
    this.pending.clear();
  }
}
