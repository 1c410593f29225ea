import { buffersIn } from "./transfer.ts";

// Every worker uses this protocol, both those for geometry and those that read files.

/** A task calls this with the share of its work that is done. */
export type Progress = (fraction: number) => void;

/** Each task takes and returns plain data. It is also given a `Progress`, after its arguments. */
export type Tasks = Record<string, (...args: never[]) => unknown>;

/** These are the arguments that a caller passes to a task. */
export type TaskArguments<Task extends Tasks[string]> =
  Parameters<Task> extends [...infer Own, Progress] ? Own : Parameters<Task>;

export interface TaskRequest {
  id: number;
  name: string;
  args: unknown[];
}

export type TaskReply =
  | { ready: true }
  | { id: number; fraction: number }
  | { id: number; result: unknown }
  | { id: number; error: { message: string; place?: string } };

export const WORKER_NAME = "terrella-tasks";

export async function callTask(
  tasks: Tasks,
  { name, args }: TaskRequest,
  progress: Progress,
): Promise<unknown> {
  return tasks[name](...([...args, progress] as never[]));
}

/**
 * Serves the tasks if this code runs in a worker, and returns them. One file can thus be both a
 * worker and an ordinary module.
 */
export function serveTasks<Own extends Tasks>(tasks: Own): Own {
  if (globalThis.self?.name !== WORKER_NAME) return tasks;
  const reply = (message: TaskReply): void =>
    self.postMessage(message, { transfer: buffersIn(message) });
  self.onmessage = async ({ data: request }: MessageEvent<TaskRequest>) => {
    const { id } = request;
    try {
      reply({ id, result: await callTask(tasks, request, (fraction) => reply({ id, fraction })) });
    } catch (error) {
      // A reader's error may say where in the file the fault is.
      const { message, place } = error as Error & { place?: string };
      reply({ id, error: { message, place } });
    }
  };
  reply({ ready: true });
  return tasks;
}
