import { expect } from "vitest";
import { screenshot } from "./browser.js";

/** Out of 255. Gradients are rounded and dithered differently by the two renderers. */
const SAME = 5;

/** The globe's screen and its export, both as the browser draws them. */
export async function screenAndExport(page) {
  await page.evaluate(() => globe.idle());
  const screen = await screenshot(page);
  await page.evaluate(async () => {
    const svg = new DOMParser().parseFromString(await globe.toSVG(), "image/svg+xml");
    svg.documentElement.style.cssText =
      "position: fixed; left: 0; top: 0; z-index: 9; background: #fff";
    window.shownExport = document.body.appendChild(svg.documentElement);
  });
  const exported = await screenshot(page);
  await page.evaluate(() => shownExport.remove());
  return { screen, exported };
}

/**
 * Edges are found in the export alone, so a crack or a stray line on the screen cannot excuse
 * itself. `meanError` covers the edges too, which holds the weight of lines to account.
 */
export function compareFrames({ screen, exported }) {
  const { width, height } = exported;
  const gap = (a, i, b, j) =>
    Math.max(Math.abs(a[i] - b[j]), Math.abs(a[i + 1] - b[j + 1]), Math.abs(a[i + 2] - b[j + 2]));
  const around = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => 4 * (dy * width + dx)));
  let [compared, agreed, error] = [0, 0, 0];
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      const at = 4 * (y * width + x);
      const difference = gap(screen.data, at, exported.data, at);
      error += difference;
      if (around.some((step) => gap(exported.data, at, exported.data, at + step) > SAME)) continue;
      compared++;
      if (difference <= SAME) agreed++;
    }
  }
  const pixels = width * height;
  return {
    agreement: agreed / compared,
    comparedShare: compared / pixels,
    meanError: error / pixels,
  };
}

export async function expectSameFrame(page, label) {
  expectAgreement(await screenAndExport(page), label);
}

export function expectAgreement(frames, label) {
  const result = compareFrames(frames);
  expect.soft(result.agreement, label).toBeGreaterThanOrEqual(0.999);
  expect.soft(result.comparedShare, label).toBeGreaterThan(0.6);
  expect.soft(result.meanError, label).toBeLessThan(2.5);
}
