import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { resourcesOf, SMALL, watchResources } from "../support/resources.js";

const browser = useBrowser();

test("100 rounds of create and destroy leave nothing behind", async () => {
  const page = await browser.openBlank(SMALL, watchResources);
  const cycle = (rounds) =>
    page.evaluate(async (rounds) => {
      for (let i = 0; i < rounds; i++) {
        const globe = await terrella.createGlobe(host, sceneAt(i), {
          autoRotate: true,
          scrollPast: true,
        });
        globe.on("view", () => {});
        globe.destroy();
      }
    }, rounds);
  await cycle(10);
  const before = await resourcesOf(page);
  await cycle(100);
  const after = await resourcesOf(page);
  expect(after.counts).toEqual({
    ...before.counts,
    contexts: 0,
    buffers: 0,
    textures: 0,
    observers: 0,
  });
  // One globe's own is several megabytes. The engine's compiled code still grows a little.
  expect(after.megabytes - before.megabytes).toBeLessThan(2);
}, 600_000);

test("500 updates leave no more than a few", async () => {
  const page = await browser.openGlobe({}, SMALL, watchResources);
  const update = (count) =>
    page.evaluate(async (count) => {
      for (let i = count; i > 0; i--) await globe.update(sceneAt(i));
      await globe.idle();
    }, count);
  await update(50);
  const before = await resourcesOf(page);
  await update(500);
  const after = await resourcesOf(page);
  expect(after.counts).toEqual(before.counts);
  expect(after.megabytes - before.megabytes).toBeLessThan(2);
}, 600_000);
