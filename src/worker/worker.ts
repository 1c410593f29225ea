import { type Job, type Outcome, perform } from "./tasks.ts";

self.onmessage = ({ data: job }: MessageEvent<Job>): void => {
  try {
    const outcome: Outcome = { id: job.id, result: perform(job) };
    self.postMessage(outcome, { transfer: [...new Set(buffersIn(outcome))] });
  } catch (error) {
    self.postMessage({ id: job.id, error: (error as Error).message } satisfies Outcome);
  }
};

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === "object" && value ? Object.values(value).flatMap(buffersIn) : [];
}
