import type { TaskArguments } from "./protocol.ts";
import { TaskRunner } from "./task-runner.ts";
import type { tasks } from "./tasks.ts";
// An inlined worker needs no URL, so it starts under any bundler and from any origin.
import TaskWorker from "./tasks.ts?worker&inline";

type GlobeTasks = typeof tasks;

const runner = new TaskRunner(TaskWorker, () => import("./tasks.ts"));

export function runTask<Name extends keyof GlobeTasks>(
  name: Name,
  ...args: TaskArguments<GlobeTasks[Name]>
): Promise<Awaited<ReturnType<GlobeTasks[Name]>>> {
  return runner.run(name, args);
}

export function startWorker(): void {
  runner.start();
}
