import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { MAX_RANGES } from "../../src/gl/ranges.ts";
import { pixelAt, screenshot, useBrowser } from "../support/browser.js";
import { countFrame, countWork, spyOnWebGL } from "../support/gl-spy.js";

const browser = useBrowser();

const COUNTRIES = [{ mark: "countries" }];

test("a globe at rest draws no frames", async () => {
  const page = await browser.openGlobe({}, {}, spyOnWebGL);
  await page.evaluate(() => globe.flyTo({ center: [20, 0] }));
  expect((await countWork(page, () => sleep(500))).frames).toBe(0);
  expect((await countFrame(page)).frames).toBe(1);
});

test("turning, hovering and recolouring rebuild no geometry, and picking reads nothing back", async () => {
  const page = await browser.openGlobe({ marks: COUNTRIES }, {}, spyOnWebGL);
  const work = await countWork(page, async () => {
    await page.evaluate(() => globe.flyTo({ center: [20, 10] }));
    await page.mouse.move(450, 280, { steps: 5 });
    await page.evaluate((marks) => globe.update({ theme: "political", marks }), COUNTRIES);
  });
  expect(work.frames).toBeGreaterThan(2);
  expect(work).toMatchObject({ bufferBytes: 0, readBacks: 0 });
});

test("forty thousand features take no more draw calls than the most that a mesh may", async () => {
  const page = await browser.openGlobe({ marks: [] }, {}, spyOnWebGL);
  await page.evaluate(() => {
    const features = Array.from({ length: 40_000 }, (_, i) => {
      const [x, y] = [((i * 137.5) % 359) - 180, ((i * 0.618) % 1) * 160 - 80];
      return {
        type: "Polygon",
        coordinates: [
          [
            [x, y],
            [x + 0.5, y],
            [x, y + 0.5],
          ],
        ],
      };
    });
    return globe.update({ map: features, marks: [{ mark: "countries" }] });
  });
  const { draws, vertices } = await countFrame(page);
  expect(vertices).toBeGreaterThan(100_000);
  expect(draws).toBeLessThanOrEqual(2 * MAX_RANGES + 1);
});

test.each([
  ["Oslo", [10.7, 59.9]],
  ["Siberia", [100, 62]],
])("zooming onto %s draws a sliver of the 1.2 million triangles", async (_, center) => {
  const page = await browser.openGlobe(
    { marks: COUNTRIES, view: { center, zoom: 64 } },
    {},
    spyOnWebGL,
  );
  expect((await countFrame(page)).vertices / 3).toBeLessThan(8000);
});

test("the atmosphere and the shade cost nothing once the frame is within them", async () => {
  const drawsOf = async (sphere, zoom) => {
    const scene = { marks: [{ mark: "sphere", ...sphere }], view: { zoom } };
    return (await countFrame(await browser.openGlobe(scene, {}, spyOnWebGL))).draws;
  };
  const flat = await drawsOf({ fill: "blue" }, 3);
  expect(await drawsOf({}, 3)).toBe(flat);
  // The frame's corners are 500 pixels out, and the shade begins at 0.8 × 270 × zoom.
  expect(await drawsOf({}, 2.2)).toBe(flat + 1);
});

test("the outlines are fetched without waiting for the names", async () => {
  const page = await browser.openBlank();
  await page.setRequestInterception(true);
  const outlinesAsked = page.waitForRequest((request) => request.url().includes("/countries-0-0."));
  page.on("request", async (request) => {
    if (/\/countries\.\w+\.json$/.test(request.url())) await outlinesAsked;
    await request.continue();
  });
  const picked = await page.evaluate(async () => {
    const globe = await terrella.createGlobe(host, { view: { country: "Chad" } });
    return globe.pick([400, 300]);
  });
  expect(picked.name).toBe("Chad");
});

test("a level is fetched when it is needed, and a coarser one shows meanwhile", async () => {
  const requests = [];
  let isHeld = true;
  const page = await browser.openGlobe(
    { marks: [{ mark: "countries", fill: "#00ff00" }] },
    {},
    async (page) => {
      await page.setRequestInterception(true);
      page.on("request", (request) => {
        if (request.url().endsWith(".bin")) requests.push(request);
        if (!isHeld || !/countries-[1-9]/.test(request.url())) request.continue();
      });
    },
  );
  await page.evaluate(() => {
    globe.setView({ center: [2, 47], zoom: 64 });
    window.settled = [];
    window.waits = [globe.idle(), globe.toSVG()].map((wait, i) => wait.then(() => settled.push(i)));
  });
  await expect.poll(() => requests.length, { timeout: 30_000 }).toBeGreaterThan(1);
  expect(pixelAt(await screenshot(page), [400, 300])).toEqual([0, 255, 0]);
  expect(await page.evaluate(() => settled)).toEqual([]);

  isHeld = false;
  await Promise.all(requests.slice(1).map((request) => request.continue()));
  await page.evaluate(() => Promise.all(waits));
  const urls = requests.map((request) => request.url());
  expect([...new Set(urls.map((url) => url.match(/(\w+-\d)-\d+\.\w+\.bin$/)[1]))]).toEqual([
    "countries-0",
    "countries-6",
  ]);
  expect(urls, "each file is fetched once").toEqual([...new Set(urls)]);
});

test("a level that fails to load is reported, and tried again", async () => {
  let isOffline = true;
  const page = await browser.openGlobe({}, {}, async (page) => {
    await page.setRequestInterception(true);
    page.on("request", (request) =>
      isOffline && request.url().includes("/countries-1-") ? request.abort() : request.continue(),
    );
  });
  const message = await page.evaluate(
    () =>
      new Promise((resolve) => {
        globe.on("error", (error) => resolve(error.message));
        globe.setView({ zoom: 2 });
      }),
  );
  expect(message).toMatch(/countries-1-\d+\.\w+\.bin: cannot load the countries/);
  isOffline = false;
  await page.waitForResponse((response) => response.url().includes("/countries-1-"));
});

test.each(["Monaco", "Tuvalu", "Vatican"])("flying to %s shows it", async (name) => {
  const page = await browser.openGlobe();
  const picks = await page.evaluate(async (name) => {
    await globe.flyTo(name);
    await globe.idle();
    let picks = 0;
    for (let y = 0; y < 600; y += 2)
      for (let x = 0; x < 800; x += 2) if (globe.pick([x, y])?.name === name) picks++;
    return picks;
  }, name);
  expect(picks).toBeGreaterThan(10);
});
