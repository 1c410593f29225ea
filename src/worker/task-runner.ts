import type { Progress, TaskArguments, TaskReply, TaskRequest, Tasks } from "./protocol.ts";
import { callTask, WORKER_NAME } from "./protocol.ts";
import { buffersIn, copyInSlices } from "./transfer.ts";

export type WorkerClass = new (options: WorkerOptions) => Worker;

export interface TaskOptions {
  onProgress?: Progress;
  /** The worker takes the arguments' buffers away, which saves copying them. */
  transfer?: boolean;
}

interface Pending extends TaskOptions {
  request: TaskRequest;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** This bridges the steps of one load. After it, the idle worker's memory is given back. */
const LINGER_MS = 500;

/** Runs a module's tasks in one worker, or on this thread where there can be none, as in Node. */
export class TaskRunner<Own extends Tasks> {
  private readonly pending = new Map<number, Pending>();
  private worker: Worker | undefined;
  private isReady = false;
  private lingering: ReturnType<typeof setTimeout> | undefined;
  private lastId = 0;

  constructor(
    private TaskWorker: WorkerClass | undefined,
    private readonly loadHere: () => Promise<{ tasks: Own }>,
  ) {}

  run<Name extends keyof Own & string>(
    name: Name,
    args: TaskArguments<Own[Name]>,
    options: TaskOptions = {},
  ): Promise<Awaited<ReturnType<Own[Name]>>> {
    return new Promise((resolve, reject) => {
      const request = { id: ++this.lastId, name, args };
      const pending = { ...options, request, resolve, reject };
      this.pending.set(request.id, pending);
      this.start();
      if (!this.worker) this.runPendingHere();
      // Buffers are given away only to a worker that is known to run, since they cannot be had back.
      else if (this.isReady || !options.transfer) this.send(pending);
    });
  }

  /** Starts the worker ahead of need, so that it gets ready while a download is under way. */
  start(): void {
    if (!this.worker && this.TaskWorker && typeof Worker !== "undefined") {
      try {
        this.worker = new this.TaskWorker({ name: WORKER_NAME });
        this.worker.onmessage = ({ data }: MessageEvent<TaskReply>) => this.receive(data);
        this.worker.onerror = ({ message }) =>
          this.isReady ? this.stop(new Error(message)) : this.giveUpOnWorkers();
      } catch {
        this.giveUpOnWorkers();
      }
    }
    this.stopWhenIdle();
  }

  /** Ends the worker at once. Any tasks that it had are rejected with `reason`. */
  stop(reason?: unknown): void {
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
    clearTimeout(this.lingering);
    this.worker?.terminate();
    this.worker = undefined;
    this.isReady = false;
  }

  private async send({ request, transfer }: Pending): Promise<void> {
    try {
      const message = transfer ? request : await copyInSlices(request);
      this.worker?.postMessage(message, buffersIn(message));
    } catch (error) {
      this.receive({ id: request.id, error: { message: (error as Error).message } });
    }
  }

  private receive(reply: TaskReply): void {
    if ("ready" in reply) {
      this.isReady = true;
      for (const pending of this.pending.values()) if (pending.transfer) this.send(pending);
      return;
    }
    const pending = this.pending.get(reply.id);
    if ("fraction" in reply) {
      pending?.onProgress?.(reply.fraction);
      return;
    }
    this.pending.delete(reply.id);
    if ("error" in reply)
      pending?.reject(Object.assign(new Error(reply.error.message), { place: reply.error.place }));
    else pending?.resolve(reply.result);
    this.stopWhenIdle();
  }

  private stopWhenIdle(): void {
    clearTimeout(this.lingering);
    if (this.worker && this.pending.size === 0)
      this.lingering = setTimeout(() => this.stop(), LINGER_MS);
  }

  /** A Content-Security-Policy may forbid workers. */
  private giveUpOnWorkers(): void {
    this.TaskWorker = undefined;
    this.runPendingHere();
    this.stop();
  }

  private runPendingHere(): void {
    for (const { request, onProgress = () => {}, resolve, reject } of this.pending.values())
      this.loadHere()
        .then(({ tasks }) => callTask(tasks, request, onProgress))
        .then(resolve, reject);
    this.pending.clear();
  }
}
