import type { Progress, TaskArguments, TaskReply, TaskRequest, Tasks } from "./protocol.ts";
import { callTask, WORKER_NAME } from "./protocol.ts";
import { buffersIn, copyInSlices } from "./transfer.ts";

export type WorkerClass = new (options: WorkerOptions) => Worker;

export interface TaskOptions {
  onProgress?: Progress;
  /** If this is true, the arguments' buffers are transferred to the worker and not copied. */
  transfer?: boolean;
}

interface Pending extends TaskOptions {
  request: TaskRequest;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/**
 * An idle worker lives this long, which covers the pauses between the steps of one load. It is then
 * terminated to free its memory.
 */
const IDLE_TIMEOUT_MS = 500;

/**
 * Runs a module's tasks in one worker, or on this thread if workers are unavailable, as in Node.
 */
export class TaskRunner<TaskSet extends Tasks> {
  private readonly pending = new Map<number, Pending>();
  private worker: Worker | undefined;
  private isReady = false;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;
  private lastId = 0;

  constructor(
    private TaskWorker: WorkerClass | undefined,
    private readonly importTasks: () => Promise<{ tasks: TaskSet }>,
  ) {}

  run<Name extends keyof TaskSet & string>(
    name: Name,
    args: TaskArguments<TaskSet[Name]>,
    options: TaskOptions = {},
  ): Promise<Awaited<ReturnType<TaskSet[Name]>>> {
    return new Promise((resolve, reject) => {
      const request = { id: ++this.lastId, name, args };
      const pending = { ...options, request, resolve, reject };
      this.pending.set(request.id, pending);
      this.start();
      if (!this.worker) this.runPendingOnThisThread();
      // A transfer cannot be undone, so buffers go only to a worker that is known to be running.
      else if (this.isReady || !options.transfer) this.send(pending);
    });
  }

  /** Starts the worker early, so that it gets ready while a download is in progress. */
  start(): void {
    if (!this.worker && this.TaskWorker && typeof Worker !== "undefined") {
      try {
        this.worker = new this.TaskWorker({ name: WORKER_NAME });
        this.worker.onmessage = ({ data }: MessageEvent<TaskReply>) => this.receive(data);
        this.worker.onerror = ({ message }) =>
          this.isReady ? this.stop(new Error(message)) : this.fallBackToThisThread();
      } catch {
        this.fallBackToThisThread();
      }
    }
    this.stopWhenIdle();
  }

  /** Ends the worker at once. Any tasks that it had are rejected with `reason`. */
  stop(reason?: unknown): void {
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
    clearTimeout(this.idleTimer);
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
    clearTimeout(this.idleTimer);
    if (this.worker && this.pending.size === 0)
      this.idleTimer = setTimeout(() => this.stop(), IDLE_TIMEOUT_MS);
  }

  /** Stops using workers, which a Content-Security-Policy may forbid. */
  private fallBackToThisThread(): void {
    this.TaskWorker = undefined;
    this.runPendingOnThisThread();
    this.stop();
  }

  private runPendingOnThisThread(): void {
    for (const { request, onProgress = () => {}, resolve, reject } of this.pending.values())
      this.importTasks()
        .then(({ tasks }) => callTask(tasks, request, onProgress))
        .then(resolve, reject);
    this.pending.clear();
  }
}
