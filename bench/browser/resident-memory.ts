import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "puppeteer-core";

/** What a page's browser holds in its renderer and GPU processes, in megabytes. */
export async function residentMB(page: Page): Promise<number> {
  const session = await page.browser().target().createCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const ids = processInfo
    .filter(({ type }) => type === "renderer" || type === "GPU")
    .map(({ id }) => id);
  const kilobytes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" });
  return kilobytes.split("\n").reduce((sum, line) => sum + Number(line), 0) / 1000;
}

/** How far that rises above its present level, at most, while `work` runs. */
export async function peakRiseMB(page: Page, work: () => Promise<void>): Promise<number> {
  const before = await residentMB(page);
  let [peak, isDone] = [before, false];
  const working = work().finally(() => {
    isDone = true;
  });
  const sampling = (async () => {
    while (!isDone) {
      await sleep(100);
      peak = Math.max(peak, await residentMB(page));
    }
  })();
  await Promise.all([working, sampling]);
  return peak - before;
}
