import { buffersIn } from "./transfer.ts";

export type Tasks = Record<string, (...args: never[]) => unknown>;

export interface Job {
  id: number;
  name: string;
  args: unknown[];
}

export type Outcome = { id: number; result: unknown } | { id: number; error: string };

export const WORKER_NAME = "terrella-tasks";

/** A file of tasks ends with this, which lets it be a worker as well as a module. */
export function serveTasks(tasks: Tasks): void {
  if (globalThis.self?.name !== WORKER_NAME) return;
  self.onmessage = ({ data: { id, name, args } }: MessageEvent<Job>): void => {
    try {
      const outcome: Outcome = { id, result: tasks[name](...(args as never[])) };
      self.postMessage(outcome, { transfer: buffersIn(outcome) });
    } catch (error) {
      self.postMessage({ id, error: (error as Error).message } satisfies Outcome);
    }
  };
}
