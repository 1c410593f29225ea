import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { expectSameFrame } from "../support/compare-frames.js";
import { svgOf } from "../support/page.js";

const browser = useBrowser();

const BASEMAP = [{ mark: "basemap" }];

/** Lets a test refuse or hold back some of a page's requests. */
function intercept(handle) {
  return async (page) => {
    await page.setRequestInterception(true);
    page.on("request", (request) => handle(request) || request.continue());
  };
}

test("the screen and the export agree on every layer", async () => {
  const page = await browser.openGlobe();
  const thick = [
    { mark: "sphere" },
    { mark: "countries" },
    { mark: "ice", fill: "pink" },
    { mark: "provinces", fill: "name", strokeWidth: 3 },
    { mark: "rivers", strokeWidth: 6 },
    { mark: "lakes", fill: "navy" },
    { mark: "borders", strokeWidth: 5 },
  ];
  const scenes = [
    { view: { fit: "Kenya" }, marks: [{ mark: "basemap", highlight: "Kenya" }] },
    { view: { fit: "Tuscany" }, marks: [{ mark: "basemap", highlight: "Tuscany" }] },
    { view: { fit: "Fiji" }, theme: "dark", marks: BASEMAP },
    { view: { fit: "Peru" }, theme: "physical", marks: BASEMAP },
    { view: { fit: "Ukraine" }, theme: "political", borders: "iso", marks: BASEMAP },
    { view: { center: [90, 30], zoom: 1 }, theme: "physical", marks: BASEMAP },
    { view: { center: [78, 34], zoom: 12 }, color: { legend: false }, marks: thick },
  ];
  for (const scene of scenes) {
    await page.evaluate((scene) => globe.update(scene), scene);
    await expectSameFrame(page, JSON.stringify(scene));
  }
});

test("a place that is searched for stays marked, on the page, in its link and in its export", async () => {
  const page = await browser.openSite();
  await page.type("#search", "Georgia");
  await page.waitForFunction(() => results.textContent.includes("Province · United States"));
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForFunction(() => location.hash.includes("highlight=US-GA"));
  const svg = await svgOf(page);
  expect(svg).toMatch(/data-code="US-GA" fill="#/);
  expect(svg).toContain(">Atlanta</text>");
});

test("a click marks a country, and a click on the sea clears it", async () => {
  const page = await browser.openSite("#center=37,0&zoom=3");
  const clickOn = async (position) => {
    await page.evaluate(() => globe.idle());
    await page.mouse.click(...(await page.evaluate((at) => globe.project(at), position)));
  };
  await clickOn([38, 1]);
  await page.waitForFunction(() => location.hash.includes("highlight=Kenya"));
  await clickOn([42, -3.5]);
  await page.waitForFunction(() => !location.hash.includes("highlight"));
  expect(await svgOf(page)).not.toContain("countries-highlight");
});

test("flyTo and setView find cities and provinces", async () => {
  const page = await browser.openGlobe();
  const [flown, set] = await page.evaluate(async () => {
    await globe.flyTo("Paris, Texas");
    const { center } = globe.view;
    globe.setView({ country: "DE-BY" });
    return [center, globe.view.center];
  });
  expect(flown.map(Math.round)).toEqual([-96, 34]);
  expect(set.map(Math.round)).toEqual([11, 49]);
});

test("names hold their ground while the globe turns", async () => {
  const page = await browser.openGlobe({ view: { center: [10, 48], zoom: 8 }, marks: BASEMAP });
  const offsetsAt = (center) =>
    page.evaluate(async (center) => {
      globe.setView({ center });
      await globe.idle();
      const dots = [...host.querySelectorAll("circle[data-name]")];
      const texts = [...host.querySelectorAll("text")];
      return Object.fromEntries(
        dots.map((dot) => {
          const text = texts.find(({ textContent }) => textContent === dot.dataset.name);
          const offset = (a, b) => Math.round(text?.getAttribute(a) - dot.getAttribute(b));
          return [dot.dataset.name, [offset("x", "cx"), offset("y", "cy")]];
        }),
      );
    }, center);
  const [before, after] = [await offsetsAt([10, 48]), await offsetsAt([10.6, 48.3])];
  for (const city of ["Bern", "Berlin", "Prague", "Milan"]) {
    expect(before).toHaveProperty(city);
    expect(after[city], city).toEqual(before[city]);
  }
});

test("zooming onto Monaco fetches only its region", async () => {
  const page = await browser.openGlobe({ marks: BASEMAP });
  const bytes = await page.evaluate(async () => {
    performance.clearResourceTimings();
    globe.setView({ fit: "Monaco" });
    await globe.idle();
    return performance.getEntriesByType("resource").reduce((sum, e) => sum + e.encodedBodySize, 0);
  });
  expect(bytes).toBeGreaterThan(1000);
  expect(bytes).toBeLessThan(400_000);
});

test("the first frame does not wait for the basemap", async () => {
  const held = [];
  const page = await browser.openBlank(
    {},
    intercept(
      (request) =>
        /lakes-\d|rivers-\d|cities-\d|provinces-\d/.test(request.url()) && held.push(request),
    ),
  );
  const name = await page.evaluate(async (marks) => {
    const globe = await terrella.createGlobe(host, { view: { country: "Chad" }, marks });
    return globe.pick([400, 300]).name;
  }, BASEMAP);
  expect(name).toBe("Chad");
  await expect.poll(() => held.length).toBeGreaterThan(0);
});

test("a region that fails leaves a working globe, is reported and tried again, and stops an export", async () => {
  let isDown = false;
  const page = await browser.openGlobe(
    { marks: BASEMAP },
    {},
    intercept(
      (request) => isDown && /lakes-\d/.test(request.url()) && request.respond({ status: 503 }),
    ),
  );
  isDown = true;
  const [reported, exported, name] = await page.evaluate(async () => {
    const failure = new Promise((resolve) => globe.on("error", resolve));
    globe.setView({ fit: "Kenya" });
    const { message } = await failure;
    return [
      message,
      await globe.toSVG().catch((error) => error.message),
      globe.pick([400, 300]).name,
    ];
  });
  expect(reported).toContain("cannot load the lakes");
  expect(exported).toContain("cannot load the lakes");
  expect(name).toBe("Kenya");
  isDown = false;
  await page.waitForFunction(() => host.textContent.includes("Victoria"));
});
