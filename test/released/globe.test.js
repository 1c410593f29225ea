import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";

const browser = useBrowser();

const FRAME = { width: 300, height: 300 };
const SOON = { timeout: 60_000 };

const ROW = { country: "Chad", size: 7 };
const SCENE = {
  view: { center: [19, 15] },
  params: { year: 1990 },
  marks: [{ mark: "countries", data: [ROW], fill: "size", title: "Size {size}" }],
};
const VIEW = { center: [19, 15], zoom: 1, roll: 0, projection: "perspective", distance: 4 };
const PICKED = {
  mark: "countries",
  name: "Chad",
  code: "TCD",
  value: 7,
  title: "Size 7",
  datum: ROW,
  position: [expect.closeTo(19, 3), expect.closeTo(15, 3)],
};

test("a globe has its properties and methods", async () => {
  const page = await browser.openGlobe(SCENE, FRAME);
  const seen = await page.evaluate(async () => {
    const seen = {
      view: globe.view,
      params: globe.params,
      autoRotate: globe.autoRotate,
      project: globe.project([19, 15]),
      unproject: globe.unproject([150, 150]),
      pick: globe.pick([150, 150]),
      toSVG: await globe.toSVG({ width: 120, height: 80, background: "red" }),
    };
    globe.setView({ roll: 20 });
    seen.setView = globe.view.roll;
    await globe.flyTo({ zoom: 0.9 });
    seen.flyTo = globe.view.zoom;
    await globe.setParams({ year: 2000 });
    seen.setParams = globe.params;
    await globe.update({ title: "Next", marks: [] });
    seen.update = await globe.idle().then(() => globe.toSVG());
    globe.autoRotate = true;
    seen.usualSpeed = globe.autoRotate;
    globe.destroy();
    return { ...seen, destroy: host.innerHTML };
  });
  expect(seen).toMatchObject({
    view: VIEW,
    params: { year: 1990 },
    autoRotate: 0,
    project: [expect.closeTo(150), expect.closeTo(150)],
    unproject: PICKED.position,
    pick: PICKED,
    toSVG: expect.stringMatching(/viewBox="0 0 120 80".*id="background"[^>]*"#ff0000"/s),
    setView: 20,
    flyTo: expect.closeTo(0.9),
    setParams: { year: 2000 },
    update: expect.stringContaining("<title>Next</title>"),
    usualSpeed: 6,
    destroy: "",
  });
});

test("createGlobe takes autoRotate, scrollPast and signal", async () => {
  const page = await browser.openBlank(FRAME);
  const speed = await page.evaluate(async () => {
    document.body.style.height = "400vh";
    window.life = new AbortController();
    const options = { autoRotate: 0.5, scrollPast: true, signal: life.signal };
    return (await terrella.createGlobe(host, { marks: [] }, options)).autoRotate;
  });
  expect(speed).toBe(0.5);
  await expectWheelToScroll(page);
  await page.evaluate(() => life.abort());
  expect(await page.evaluate(() => host.innerHTML)).toBe("");
});

async function expectWheelToScroll(page) {
  await page.mouse.move(150, 150);
  await page.mouse.wheel({ deltaY: 100 });
  await expect.poll(() => page.evaluate(() => scrollY), SOON).toBe(100);
}

/** Causes each event of `window.globe`, whose listeners put the first payloads in `window.heard`. */
async function expectEvents(page) {
  await page.evaluate(() => globe.idle().then(() => delete heard.view));
  await page.evaluate(() => globe.setView({ zoom: 1.1 }));
  await page.evaluate(() => globe.idle());
  await page.mouse.click(150, 150);
  expect(await page.$eval("pierce/.terrella-tooltip", ({ style }) => style.cssText)).not.toBe("");
  // Finer detail cannot load while the page is offline.
  await page.setOfflineMode(true);
  await page.evaluate(() => globe.setView({ zoom: 500 }));
  await expect
    .poll(() => page.evaluate(() => ({ ...heard, error: heard.error instanceof Error })), SOON)
    .toMatchObject({ view: { ...VIEW, zoom: 1.1 }, hover: PICKED, click: PICKED, error: true });
}

test("a globe tells of clicks, hovers, views and errors", async () => {
  const page = await browser.openGlobe(SCENE, FRAME);
  const kinds = await page.evaluate(() => {
    window.heard = {};
    return ["click", "hover", "view", "error"].map(
      (name) =>
        typeof globe.on(name, (payload) => {
          heard[name] ??= payload;
        }),
    );
  });
  expect(new Set(kinds), "what on() returns").toEqual(new Set(["function"]));
  await expectEvents(page);
});

async function openElement(attributes, scene) {
  const page = await browser.openBlank(FRAME);
  await page.evaluate('import("/dist/browser/element.js").then(() => {})');
  await page.evaluate(
    async (attributes, scene) => {
      window.heard = {};
      for (const name of ["ready", "click", "hover", "view", "error"])
        document.addEventListener(`globe-${name}`, (event) => {
          event.preventDefault();
          heard[name] ??= event.detail;
        });
      document.body.style.height = "400vh";
      host.innerHTML = `<terrella-globe ${attributes} style="height: 300px"></terrella-globe>`;
      window.element = host.firstElementChild;
      if (scene) element.scene = scene;
      window.globe = await element.ready;
    },
    attributes,
    scene,
  );
  return page;
}

test("the element's events bubble, with their payloads in detail", async () => {
  const page = await openElement("", SCENE);
  const seen = await page.evaluate(() => {
    const { ready } = heard;
    delete heard.ready;
    return { isReady: ready === globe, hasGlobe: element.globe === globe, scene: element.scene };
  });
  expect(seen).toEqual({ isReady: true, hasGlobe: true, scene: SCENE });
  await expectEvents(page);
});

test("the element takes src, auto-rotate and scroll-past", async () => {
  const scene = encodeURIComponent(JSON.stringify({ title: "From src", marks: [] }));
  const page = await openElement(`src="data:,${scene}" auto-rotate="0.5" scroll-past`);
  expect(await page.evaluate(() => globe.toSVG())).toContain("<title>From src</title>");
  expect(await page.evaluate(() => element.src)).toBe(`data:,${scene}`);
  expect(await page.evaluate(() => globe.autoRotate)).toBe(0.5);
  await expectWheelToScroll(page);
});

test("the element's other attributes change the globe, and are properties too", async () => {
  const page = await openElement("", { marks: [{ mark: "countries" }] });
  const svgOf = (scene) =>
    page.evaluate((scene) => terrella.renderSVG(scene), {
      ...FRAME,
      marks: [{ mark: "countries" }],
      ...scene,
    });
  for (const [name, text, scene] of [
    ["theme", "dark", { theme: "dark" }],
    ["background", "red", { background: "red" }],
    ["center", "10,20", { view: { center: [10, 20] } }],
    ["country", "Chad", { view: { country: "Chad" } }],
    ["fit", "Brazil", { view: { fit: "Brazil" } }],
    ["zoom", "0.5", { view: { zoom: 0.5 } }],
    ["roll", "30", { view: { roll: 30 } }],
    ["projection", "gnomonic", { view: { projection: "gnomonic" } }],
    ["distance", "2", { view: { distance: 2 } }],
  ]) {
    const seen = await page.evaluate(
      async (name, text) => {
        element[name] = text;
        await element.ready;
        const seen = { attribute: element.getAttribute(name), property: element[name] };
        seen.svg = await globe.toSVG();
        element.removeAttribute(name);
        return seen;
      },
      name,
      text,
    );
    expect(seen, name).toEqual({ attribute: text, property: text, svg: await svgOf(scene) });
  }
});
