import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";

const SAMPLER = `
  const { parentPort } = require("node:worker_threads");
  let peak = 0;
  const sample = () => (peak = Math.max(peak, process.memoryUsage.rss()));
  setInterval(sample, 2);
  parentPort.on("message", () => {
    parentPort.postMessage(sample());
    peak = 0;
  });`;

/**
 * How far the process's resident memory rises while `work` runs, in bytes. A thread samples it, since
 * the system's own high-water mark may date from before the work. Needs `--expose-gc`.
 */
export async function peakMemoryRise(work: () => Promise<void>): Promise<number> {
  const sampler = new Worker(SAMPLER, { eval: true });
  const takePeak = async (): Promise<number> => {
    sampler.postMessage(null);
    return (await once(sampler, "message"))[0];
  };
  try {
    await releaseGarbage();
    // The first answer shows that the thread is up, with its own memory in the baseline.
    await takePeak();
    const baseline = process.memoryUsage.rss();
    await work();
    return (await takePeak()) - baseline;
  } finally {
    await sampler.terminate();
  }
}

/** V8 gives freed pages back in the background. Left in the baseline, they would hide a small rise. */
async function releaseGarbage(): Promise<void> {
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.();
    await sleep(100);
  }
}
