import { expect, test } from "vitest";
import { restingView, useBrowser } from "../support/browser.js";

const browser = useBrowser();

test("projects, unprojects and picks", async () => {
  const page = await browser.openGlobe({ view: { center: [2, 48], zoom: 1 } });
  const seen = await page.evaluate(() => ({
    middle: globe.project([2, 48]),
    hidden: globe.project([-178, -48]),
    sky: globe.unproject([1, 1]),
    land: globe.pick([400, 300]),
    sea: globe.pick(globe.project([-30, 40])),
  }));
  expect(seen).toEqual({
    middle: [expect.closeTo(400), expect.closeTo(300)],
    hidden: null,
    sky: null,
    land: {
      mark: "countries",
      name: "France",
      code: "FRA",
      position: [expect.closeTo(2), expect.closeTo(48)],
    },
    sea: null,
  });
});

test("tells listeners of the view until they unsubscribe", async () => {
  const page = await browser.openGlobe();
  const zooms = await page.evaluate(async () => {
    const zooms = [];
    const stop = globe.on("view", ({ zoom }) => zooms.push(zoom));
    globe.setView({ zoom: 1.1 });
    await globe.idle();
    stop();
    await globe.flyTo({ zoom: 0.9 });
    return zooms;
  });
  expect(zooms).toEqual([1.1]);
});

test("an update keeps the view, and a bad one keeps everything", async () => {
  const page = await browser.openGlobe({ view: { center: [30, 10] } });
  await page.evaluate(() => globe.update({ theme: "dark" }));
  expect((await restingView(page)).center).toEqual([30, 10]);

  const before = await page.evaluate(() => globe.toSVG());
  const attempt = (scene) => page.evaluate((scene) => globe.update(scene), scene);
  await expect(attempt({ theme: "drak" })).rejects.toThrow('Did you mean "dark"?');
  await expect(attempt({ theme: "print", view: { fit: "Frnace" } })).rejects.toThrow(
    "Did you mean France",
  );
  await expect(page.evaluate(() => globe.setView({ zoom: NaN }))).rejects.toThrow(
    "zoom: expected a number",
  );
  expect(await page.evaluate(() => globe.idle().then(globe.toSVG))).toBe(before);
});

test("follows its element's size, and is square in one that has no height", async () => {
  const page = await browser.openGlobe();
  const sizes = await page.evaluate(async () => {
    const sizes = [];
    for (const css of ["width: 500px; height: 200px", "width: 300px"]) {
      host.style.cssText = css;
      await globe.idle();
      const { width, height } = host.querySelector("canvas");
      sizes.push([width, height]);
    }
    return sizes;
  });
  expect(sizes).toEqual([
    [500, 200],
    [300, 300],
  ]);
});

test("leaves its element empty when it is destroyed, or cannot start", async () => {
  const page = await browser.openGlobe();
  await page.evaluate(async () => {
    const flown = globe.flyTo("Japan");
    globe.destroy();
    await Promise.all([flown, globe.idle()]);
  });
  await expect(page.evaluate(() => terrella.createGlobe(host, { marks: 3 }))).rejects.toThrow(
    "marks:",
  );
  expect(await page.evaluate(() => host.innerHTML)).toBe("");
});
