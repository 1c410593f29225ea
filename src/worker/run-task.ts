import type { Job, Outcome, Tasks } from "./tasks.ts";
import { buffersIn, copyInSlices } from "./transfer.ts";
// Inlined, the worker needs no URL, so it starts under any bundler and from any origin.
import GeometryWorker from "./worker.ts?worker&inline";

interface Pending {
  job: Job;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Long enough to bridge the steps of one load; after that the worker's memory is given back. */
const LINGER_MS = 500;

const pending = new Map<number, Pending>();
let worker: Worker | undefined;
let workersFail = typeof Worker === "undefined";
let lingering: ReturnType<typeof setTimeout> | undefined;
let lastId = 0;

/** Runs a task in the shared worker, or on this thread where there can be none, as in Node. */
export function runTask<Name extends keyof Tasks>(
  name: Name,
  ...args: Parameters<Tasks[Name]>
): Promise<ReturnType<Tasks[Name]>> {
  return new Promise((resolve, reject) => {
    const job = { id: ++lastId, name, args };
    pending.set(job.id, { job, resolve, reject });
    startWorker();
    if (worker)
      copyInSlices(job)
        .then((copy) => worker?.postMessage(copy, buffersIn(copy)))
        .catch((error) => settle({ id: job.id, error: error.message }));
    else runPendingHere();
  });
}

/** Starts the worker ahead of need, so that it gets ready while a download is under way. */
export function startWorker(): void {
  if (!worker && !workersFail) {
    try {
      worker = new GeometryWorker();
      worker.onmessage = ({ data }: MessageEvent<Outcome>) => settle(data);
      worker.onerror = giveUpOnWorkers;
    } catch {
      giveUpOnWorkers();
    }
  }
  stopWhenIdle();
}

function settle(outcome: Outcome): void {
  const waiting = pending.get(outcome.id);
  pending.delete(outcome.id);
  if ("error" in outcome) waiting?.reject(new Error(outcome.error));
  else waiting?.resolve(outcome.result);
  stopWhenIdle();
}

function stopWhenIdle(): void {
  clearTimeout(lingering);
  if (worker && pending.size === 0) lingering = setTimeout(stopWorker, LINGER_MS);
}

function stopWorker(): void {
  worker?.terminate();
  worker = undefined;
}

/** A Content-Security-Policy may forbid the worker. */
function giveUpOnWorkers(): void {
  workersFail = true;
  stopWorker();
  runPendingHere();
}

function runPendingHere(): void {
  for (const { job, resolve, reject } of pending.values()) {
    import("./tasks.ts").then(({ perform }) => perform(job)).then(resolve, reject);
  }
  pending.clear();
}
