import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { launchFirefox } from "../../scripts/firefox.ts";
import { restingView, useBrowser } from "../support/browser.js";
import { terrella as runCommand, scratchFolder } from "../support/command.js";
import { expectSameFrame } from "../support/compare-frames.js";
import { EVERY_MARK } from "../support/every-mark.js";
import { drop, noticeOf, reload, search, svgOf } from "../support/page.js";

const browser = useBrowser([], launchFirefox);

test.each([
  ["every mark", EVERY_MARK],
  ["a flat map", { view: { projection: "robinson", center: [150, 0] } }],
  ["a country with its basemap", { view: { fit: "Kenya" }, marks: [{ mark: "basemap" }] }],
])("%s is drawn by WebGL as it is exported", async (_, scene) => {
  const page = await browser.openGlobe(scene);
  expect(await page.evaluate(() => navigator.userAgent)).toContain("Firefox");
  expect(await page.$eval("canvas", (canvas) => canvas.checkVisibility())).toBe(true);
  await expectSameFrame(page);
});

test("a drag turns the globe, the wheel zooms it and a click picks", async () => {
  const page = await browser.openGlobe({});
  await page.mouse.move(400, 300);
  await page.mouse.down();
  await page.mouse.move(300, 300, { steps: 4 });
  await page.mouse.up();
  expect((await restingView(page)).center[0]).toBeGreaterThan(15);
  await page.mouse.wheel({ deltaY: -300 });
  await page.waitForFunction(() => globe.view.zoom > 1.2);
  await restingView(page);
  await page.evaluate(() => {
    globe.setView({ country: "Chad" });
    globe.on("click", ({ name }) => Object.assign(window, { clicked: name }));
  });
  await page.mouse.click(400, 300);
  expect(await (await page.waitForFunction(() => window.clicked)).jsonValue()).toBe("Chad");
});

test("the page finds a place, and keeps a dropped table through a reload", async () => {
  const page = await browser.openSite();
  await drop(page, { "rates.csv": "country,rate\nPeru,3\nChile,5\nBolivia,8" });
  await search(page, "Peru");
  await reload(page);
  expect(await svgOf(page)).toMatch(/data-code="PER" data-value="3"/);
});

test("the page runs SQL, and exports what the command draws", async () => {
  const sql = "select 10 as lon, 20 as lat, hour(to_timestamp(7200)) as v";
  const scene = JSON.stringify({
    view: { center: [0, 0] },
    marks: [{ mark: "countries" }, { mark: "dot", data: { sql }, fill: "v" }],
  });
  const page = await browser.openSite();
  await drop(page, { "scene.json": scene });
  expect(await noticeOf(page)).toBe("");
  const svg = await page.evaluate(() => globe.toSVG({ width: 500, height: 400 }));
  const path = join(scratchFolder(), "scene.json");
  writeFileSync(path, scene);
  expect(svg).toContain('data-value="2"');
  expect(svg).toBe(runCommand([path, "--width", "500", "--height", "400"]).stdout);
});
