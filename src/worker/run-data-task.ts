import type { tasks } from "./data-tasks.ts";
import { TaskRunner } from "./task-runner.ts";

type Tasks = typeof tasks;

let runner: TaskRunner<Tasks> | undefined;

export async function runDataTask<Name extends keyof Tasks>(
  name: Name,
  ...args: Parameters<Tasks[Name]>
): Promise<ReturnType<Tasks[Name]>> {
  const { default: TaskWorker } = await import("./data-tasks.ts?worker&inline");
  runner ??= new TaskRunner(TaskWorker, () => import("./data-tasks.ts"));
  return runner.run(name, ...args);
}
