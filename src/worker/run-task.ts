import { TaskRunner } from "./task-runner.ts";
// Inlined, the worker needs no URL, so it starts under any bundler and from any origin.
import TaskWorker from "./tasks.ts?worker&inline";

export const { run: runTask, start: startWorker } = new TaskRunner(
  TaskWorker,
  () => import("./tasks.ts"),
);
