import { type Job, type Outcome, perform } from "./tasks.ts";
import { buffersIn } from "./transfer.ts";

self.onmessage = ({ data: job }: MessageEvent<Job>): void => {
  try {
    const outcome: Outcome = { id: job.id, result: perform(job) };
    self.postMessage(outcome, { transfer: buffersIn(outcome) });
  } catch (error) {
    self.postMessage({ id: job.id, error: (error as Error).message } satisfies Outcome);
  }
};
