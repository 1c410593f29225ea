import { join } from "node:path";
import type { Page } from "puppeteer-core";
import { withinLimit } from "../attempt.ts";
import { SCREEN, type View } from "../camera.ts";
import { RESULTS } from "../paths.ts";
import { launch } from "./renderer.ts";

/** Opens a page in a browser of its own, so that no cache, shader or stray work carries over. */
export function visit<T>(url: string, use: (page: Page) => Promise<T>): Promise<T> {
  return withBlankPage((page) => page.goto(url).then(() => use(page)));
}

export async function withBlankPage<T>(use: (page: Page) => Promise<T>): Promise<T> {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.setViewport(SCREEN);
    // A reader's browser has its GPU process running before they follow a link.
    await page.evaluate(() => void document.createElement("canvas").getContext("webgl"));
    const thrown = new Promise<never>((_, reject) => {
      page.on("pageerror", reject).on("error", reject);
    });
    return await Promise.race([thrown, use(page)]);
  } finally {
    await browser.close();
  }
}

export interface FirstFrame {
  /** From the start of navigation. */
  ms: number;
  /** Since the epoch. */
  drawnAtMs: number;
}

export function awaitFirstFrame(page: Page, limitSeconds: number): Promise<FirstFrame> {
  const firstFrame = page.evaluate(async () => {
    const { firstFrameMs } = await window.harness;
    return { ms: firstFrameMs, drawnAtMs: performance.timeOrigin + firstFrameMs };
  });
  return withinLimit(limitSeconds, "the first frame", firstFrame);
}

export function show(page: Page, view: View): Promise<void> {
  return page.evaluate(async (target) => (await window.harness).show(target), view);
}

export async function saveScreenshot(page: Page, name: string): Promise<void> {
  await page.screenshot({ path: `${join(RESULTS, name)}.png` });
}

export function timeMotion(page: Page, maxFrames: number): Promise<number[]> {
  return page.evaluate(async (most) => (await window.harness).timeMotion(most), maxFrames);
}
