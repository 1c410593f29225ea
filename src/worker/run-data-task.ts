import type { tasks } from "./data-tasks.ts";
import type { TaskArguments } from "./protocol.ts";
import { TaskRunner } from "./task-runner.ts";
import { buffersIn } from "./transfer.ts";

type DataTasks = typeof tasks;

/**
 * These tasks take time in proportion to their input, so a small one finishes on this thread before
 * a worker could start.
 */
const MAX_BYTES_WITHOUT_WORKER: Partial<Record<keyof DataTasks, number>> = {
  greatArcs: 64_000,
  indexPoints: 64_000,
  ribbonsOf: 64_000,
  // A table of points has no paths to clean.
  cleanShapes: 4,
};

const importTasks = () => import("./data-tasks.ts");

let runner: TaskRunner<DataTasks> | undefined;

export async function runDataTask<Name extends keyof DataTasks>(
  name: Name,
  ...args: TaskArguments<DataTasks[Name]>
): Promise<Awaited<ReturnType<DataTasks[Name]>>> {
  const bytes = buffersIn(args).reduce((sum, { byteLength }) => sum + byteLength, 0);
  if (bytes <= (MAX_BYTES_WITHOUT_WORKER[name] ?? -1))
    return new TaskRunner(undefined, importTasks).run(name, args);
  const { default: TaskWorker } = await import("./data-tasks.ts?worker&inline");
  runner ??= new TaskRunner(TaskWorker, importTasks);
  return runner.run(name, args);
}
