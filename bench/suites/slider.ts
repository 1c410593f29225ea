import type { Page } from "puppeteer-core";
import { attempt } from "../attempt.ts";
import { longestTask } from "../browser/longest-task.ts";
import { withServer } from "../browser/server.ts";
import { flightsSite, HARNESS_PATH } from "../browser/sites.ts";
import { saveScreenshot, visit } from "../browser/visit.ts";
import { median } from "../median.ts";
import type * as Timers from "../page/slider.ts";
import { figure, table } from "../report/markdown.ts";
import type { Section } from "../report/section.ts";
import { atMost, ratio } from "../report/target.ts";

/** None comes twice, or is the one that the example opens with, since results are kept. */
const TIMED_HOURS = [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17];
const TRACED_HOURS = [19, 20, 21, 22];

export async function sliderSuite(): Promise<Section> {
  const [bare, own] = await withServer(
    await flightsSite(),
    async ({ url }) =>
      [
        await attempt("DuckDB-Wasm alone", () =>
          visit(new URL("bare.html", url).href, async (page) => ({
            stepMs: median(await time(page, "timeBareQueries", TIMED_HOURS)),
          })),
        ),
        await attempt("Terrella's slider", () =>
          visit(`${url}#open=examples/delays.yaml`, measure),
        ),
      ] as const,
  );
  const allowedMs = bare.stepMs && own.frameMs && 1.5 * bare.stepMs + own.frameMs;
  return {
    title: "A slider over three million flights",
    blocks: [
      "Median milliseconds to go to another hour in the delays example: two queries, and for Terrella the new frame too.",
      table(
        ["", "ms"],
        [
          ["DuckDB-Wasm alone", figure(bare.stepMs)],
          ["A step of the slider", figure(own.stepMs)],
          ["One frame of that scene", figure(own.frameMs)],
          ["Opening the example", figure(own.openMs)],
        ],
      ),
    ],
    targets: [
      atMost(1, "×", "A step, over 1.5 bare queries and a frame", ratio(own.stepMs, allowedMs)),
      atMost(50, " ms", "The main thread's longest task in a step", own.longestTaskMs),
    ],
    measurements: [
      { title: "DuckDB-Wasm alone", ...bare },
      { title: "Terrella", ...own },
    ],
  };
}

async function measure(page: Page) {
  await page.waitForFunction("window.globe", { timeout: 180_000 });
  const openMs = (await page.evaluate("globe.idle().then(() => performance.now())")) as number;
  await saveScreenshot(page, "slider-terrella");
  const stepMs = median(await time(page, "timeSteps", TIMED_HOURS));
  const { cpuMs } = await longestTask(page, async () => {
    for (const hour of TRACED_HOURS) await page.evaluate(`globe.setParams({ hour: ${hour} })`);
  });
  const frameMs = median(await time(page, "timeFrames", 20));
  return { openMs, stepMs, frameMs, longestTaskMs: cpuMs };
}

function time<Name extends keyof typeof Timers>(
  page: Page,
  name: Name,
  argument: Parameters<(typeof Timers)[Name]>[0],
): Promise<number[]> {
  const call = `import("${HARNESS_PATH}").then((timers) => timers.${name}(${JSON.stringify(argument)}))`;
  return page.evaluate(call) as Promise<number[]>;
}
