import type { tasks } from "./data-tasks.ts";
import { TaskRunner } from "./task-runner.ts";
import { buffersIn } from "./transfer.ts";

type Tasks = typeof tasks;

/** These take time in proportion to their input. With this little, starting a worker takes longer. */
const QUICK: (keyof Tasks)[] = ["greatArcs", "indexPoints", "ribbonsOf"];
const SMALL_BYTES = 64_000;

let runner: TaskRunner<Tasks> | undefined;

export async function runDataTask<Name extends keyof Tasks>(
  name: Name,
  ...args: Parameters<Tasks[Name]>
): Promise<ReturnType<Tasks[Name]>> {
  const bytes = buffersIn(args).reduce((sum, { byteLength }) => sum + byteLength, 0);
  // A table of points has no paths to clean.
  if (QUICK.includes(name) ? bytes < SMALL_BYTES : name === "cleanShapes" && bytes <= 4) {
    const task = (await import("./data-tasks.ts")).tasks[name] as (
      ...args: unknown[]
    ) => ReturnType<Tasks[Name]>;
    return task(...args);
  }
  const { default: TaskWorker } = await import("./data-tasks.ts?worker&inline");
  runner ??= new TaskRunner(TaskWorker, () => import("./data-tasks.ts"));
  return runner.run(name, ...args);
}
