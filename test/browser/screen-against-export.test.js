import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { compareFrames, expectSameFrame, screenAndExport } from "../support/compare-frames.js";
import { HARD_VIEWS, randomViews } from "../support/random.js";

const browser = useBrowser();

async function expectSameFrames(page, scenes) {
  for (const scene of scenes) {
    await page.evaluate((scene) => globe.update(scene), scene);
    await expectSameFrame(page, JSON.stringify(scene));
  }
}

test("at the poles, the antimeridian, close up and deep in", async () => {
  const scenes = Object.values(HARD_VIEWS).map((view) => ({ theme: "political", view }));
  await expectSameFrames(await browser.openGlobe(), scenes);
});

test("in random views, in every theme", async () => {
  const themes = ["light", "dark", "political", "print"];
  const scenes = randomViews(7, 24).map((view, i) => ({ view, theme: themes[i % 4] }));
  await expectSameFrames(await browser.openGlobe(), scenes);
});

test("with wide, translucent and absent borders, and without an ocean", async () => {
  const styles = [
    { strokeWidth: 1 },
    { strokeWidth: 7, stroke: "navy" },
    { strokeWidth: 9, stroke: "crimson", strokeOpacity: 0.4 },
    { stroke: "none", fill: "black" },
    { stroke: "none", fill: "green", fillOpacity: 0.5 },
    { fill: "none", stroke: "black" },
  ];
  const scenes = styles.map((style) => ({
    view: { center: [25, 10], zoom: 1.2, roll: 10 },
    marks: [
      { mark: "sphere", strokeWidth: 3 },
      { mark: "countries", ...style },
    ],
  }));
  scenes.push({ marks: [{ mark: "countries" }, { mark: "graticule", stroke: "red", step: 30 }] });
  scenes.push({
    title: "Ünïcode & <markup>",
    marks: [{ mark: "sphere", fill: "teal", opacity: 0.5 }],
  });
  await expectSameFrames(await browser.openGlobe(), scenes);
});

test("on a high-density screen, at its full resolution", async () => {
  const page = await browser.openGlobe(
    { view: { fit: "Italy" } },
    { width: 500, height: 400, deviceScaleFactor: 2 },
  );
  expect(await page.$eval("canvas", ({ width, height }) => [width, height])).toEqual([1000, 800]);
  await expectSameFrame(page);
});

test("the comparison notices a view that is three pixels off", async () => {
  const page = await browser.openGlobe({ theme: "political" });
  const { screen } = await screenAndExport(page);
  await page.evaluate(() => globe.setView({ center: [0.5, 0] }));
  const { exported } = await screenAndExport(page);
  expect(compareFrames({ screen, exported }).agreement).toBeLessThan(0.999);
});

test("the page and Node write the same bytes", async () => {
  const scene = { title: "Same", view: { fit: "Greece", roll: 20 }, width: 800, height: 600 };
  const { renderSVG } = await import("../../dist/index.js");
  const page = await browser.openGlobe(scene);
  expect(await page.evaluate(() => globe.toSVG())).toBe(await renderSVG(scene));
});
