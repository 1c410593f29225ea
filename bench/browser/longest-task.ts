import type { Page } from "puppeteer-core";

export interface LongestTask {
  /** By the clock, so with any wait for the GPU or for a core. */
  wallMs: number;
  /** The most that the thread itself worked in one task. */
  cpuMs: number;
}

/** An event of Chromium's trace format. Durations are in microseconds. */
interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  tdur?: number;
}

const MARK = "main-thread";

/**
 * The longest task on the page's main thread while `work` runs. It comes from a trace, because
 * `PerformanceObserver` sees nothing under 50 ms and a polling probe takes time from the page.
 */
export async function longestTask(page: Page, work: () => Promise<void>): Promise<LongestTask> {
  const categories = ["-*", "disabled-by-default-devtools.timeline", "blink.user_timing"];
  await page.tracing.start({ categories });
  await page.evaluate((name) => void performance.mark(name), MARK);
  await work();
  const trace = new TextDecoder().decode(await page.tracing.stop());
  const events: TraceEvent[] = JSON.parse(trace).traceEvents;

  const main = events.find(({ name }) => name === MARK);
  const tasks = events.filter(
    ({ name, pid, tid }) => name === "RunTask" && pid === main?.pid && tid === main.tid,
  );
  if (tasks.length === 0) throw new Error("the trace has no tasks of the main thread");
  return {
    wallMs: Math.max(...tasks.map(({ dur = 0 }) => dur)) / 1000,
    cpuMs: Math.max(...tasks.map(({ tdur = 0 }) => tdur)) / 1000,
  };
}
