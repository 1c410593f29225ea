import { expect, test } from "vitest";
import { FLAT_NAMES } from "../../src/view/projection/catalog.ts";
import { screenshot, useBrowser } from "../support/browser.js";
import { expectSameFrame } from "../support/compare-frames.js";
import { EVERY_MARK } from "../support/every-mark.js";
import { countWork, spyOnWebGL } from "../support/gl-spy.js";
import { seeded } from "../support/random.js";
import { box } from "../support/sample-files.js";

const browser = useBrowser();

const NAMES = FLAT_NAMES.filter((name) => !["identity", "reflect-y"].includes(name));
const MARKS = {
  data: EVERY_MARK.data,
  marks: EVERY_MARK.marks.slice(0, -2),
  r: EVERY_MARK.r,
  length: EVERY_MARK.length,
};

const setView = (page, view) => page.evaluate((view) => globe.setView(view), view);

test.each(NAMES)(
  "%s is drawn on the GPU as it is exported, and a pan uploads nothing",
  async (projection) => {
    const page = await browser.openGlobe(
      { theme: "political", view: { projection } },
      {},
      spyOnWebGL,
    );
    const work = await countWork(page, () => setView(page, { center: [-97, 37] }));
    expect(work.draws).toBeGreaterThan(0);
    expect(work.bufferBytes).toBe(0);

    const between = seeded(NAMES.indexOf(projection) + 1);
    const isAmerican = projection.startsWith("albers");
    const randomView = (zoom) => ({
      center: isAmerican
        ? [between(-120, -75), between(30, 45)]
        : [between(-180, 180), between(-20, 60)],
      roll: between(-180, 180),
      zoom,
    });
    // The second is deep in a fjord of Alaska.
    for (const view of [
      randomView(1),
      { center: [-135.35, 57.05], zoom: 3000, roll: 0 },
      randomView(between(2, 5)),
    ]) {
      await setView(page, view);
      await expectSameFrame(page, JSON.stringify(view));
    }
    await page.evaluate((scene) => globe.update(scene), {
      ...MARKS,
      view: { projection, ...randomView(1.1) },
    });
    await expectSameFrame(page, "every mark");
  },
);

test.each([
  { projection: "conic-equal-area", parallels: [-20, -50], center: [130, -30] },
  { projection: "conic-conformal", parallels: [-30, 30], center: [10, 0] },
  { projection: "conic-equidistant", parallels: [80, 89], center: [40, 88], zoom: 2 },
  { projection: "mollweide", center: [70, -88], zoom: 6 },
  { projection: "mercator", center: [-20, -80], zoom: 3 },
])("%j is on the screen as it is exported", async (view) => {
  await expectSameFrame(await browser.openGlobe({ theme: "political", view }));
});

test.each(["equal-earth", "mercator", "transverse-mercator", "conic-equal-area", "winkel-tripel"])(
  "in %s a fill over the whole world is even at any central meridian",
  async (projection) => {
    const fill = (mark) => ({
      view: { projection },
      marks: [{ ...mark, fill: "#000", fillOpacity: 0.5, stroke: "none" }],
    });
    const page = await browser.openGlobe(fill({ mark: "sphere" }));
    const { center } = await page.evaluate(() => globe.view);
    const outline = await screenshot(page);
    await page.evaluate(
      (scene) => globe.update(scene),
      fill({ mark: "geo", data: { type: "Polygon", coordinates: [box(-180, -90, 180, 90)] } }),
    );
    for (const lon of [0, 180, -179.99, 60, 97.3, -33.3]) {
      await page.evaluate((center) => globe.setView({ center }) ?? globe.idle(), [lon, center[1]]);
      expect(unevenPixels(outline, await screenshot(page)), `at ${lon}°`).toBeLessThan(6);
    }
  },
);

/** Counts the pixels that differ, away from the edges of the expected picture. */
function unevenPixels({ width, height, data: expected }, { data }) {
  const around = [-2, 0, 2].flatMap((dy) => [-2, 0, 2].map((dx) => 4 * (dy * width + dx)));
  let count = 0;
  for (let at = 4 * (2 * width + 2); at < 4 * ((height - 2) * width - 2); at += 4)
    if (
      Math.abs(data[at] - expected[at]) > 5 &&
      around.every((step) => expected[at + step] === expected[at])
    )
      count++;
  return count;
}

test.each(["perspective", "robinson"])(
  "facets in %s are viewports on the GPU",
  async (projection) => {
    const scene = {
      ...EVERY_MARK,
      view: { projection },
      facet: { by: "kind", values: ["a", "c", "d"] },
    };
    const page = await browser.openGlobe(scene, { deviceScaleFactor: 1.5 }, spyOnWebGL);
    const work = await countWork(page, () => setView(page, { center: [40, 10] }));
    expect(work.draws).toBeGreaterThan(20);
    await expectSameFrame(page);
    await setView(page, { zoom: 2.5 });
    await expectSameFrame(page);
  },
);

test("a symbol outside its facet is not drawn in the next", async () => {
  const data = [1, 2].map((group) => ({ lon: group === 1 ? 100 : 0, lat: 0, group }));
  const page = await browser.openGlobe({
    view: { projection: "equirectangular", zoom: 2 },
    marks: [{ mark: "dot", data, r: 40 }],
    facet: { by: "group", columns: 2 },
  });
  expect((await page.evaluate(() => globe.toSVG())).match(/<circle/g)).toHaveLength(1);
  await expectSameFrame(page);
});

test("the basemap and a locator on a flat map are on the screen as they are exported", async () => {
  const marks = [{ mark: "basemap" }, { mark: "locator" }];
  await expectSameFrame(
    await browser.openGlobe({
      theme: "physical",
      marks,
      view: { projection: "mercator", fit: "Fiji" },
    }),
  );
});
