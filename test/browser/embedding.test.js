import { describe, expect, test } from "vitest";
import { renderSVG } from "../../src/svg/export.ts";
import { restingView, screenshot, useBrowser } from "../support/browser.js";
import { expectSameFrame } from "../support/compare-frames.js";
import { countWork, spyOnWebGL } from "../support/gl-spy.js";
import { HOSTILE_NAMES, HOSTILE_SCENE } from "../support/hostile-names.js";
import { parseSVG } from "../support/read-svg.js";

const browser = useBrowser();

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** A globe at the top of a long page. */
async function openInArticle(options, viewport, prepare) {
  const page = await browser.openBlank(viewport, prepare);
  await page.evaluate(async (options) => {
    document.body.style.height = "400vh";
    window.globe = await terrella.createGlobe(host, {}, options);
  }, options);
  return page;
}

describe("layout", () => {
  test.each(["display: none", "width: 0; height: 0"])("it can start with %s", async (css) => {
    const page = await browser.openBlank();
    const zooms = await page.evaluate(async (css) => {
      const shown = host.style.cssText;
      const scene = { title: "Peru", view: { fit: "Peru", inset: 30 } };
      const usual = await terrella.createGlobe(host, scene);
      usual.destroy();
      host.style.cssText = css;
      window.globe = await terrella.createGlobe(host, scene);
      await globe.idle();
      host.style.cssText = shown;
      await globe.idle();
      return [globe.view.zoom, usual.view.zoom];
    }, css);
    expect(zooms[0]).toBeCloseTo(zooms[1]);
    await expectSameFrame(page);
  });

  test("it follows the pixel ratio", async () => {
    const page = await browser.openGlobe({}, { width: 300, height: 200 });
    await page.setViewport({ width: 300, height: 200, deviceScaleFactor: 2 });
    await page.evaluate(() => globe.idle());
    expect(await page.$eval("canvas", ({ width, height }) => [width, height])).toEqual([600, 400]);
  });
});

describe("scrollPast", () => {
  test("the wheel scrolls the page, and zooms with Ctrl", async () => {
    const page = await openInArticle({ scrollPast: true });
    await page.mouse.move(400, 300);
    await page.mouse.wheel({ deltaY: 100 });
    await page.waitForFunction(() => scrollY === 100);
    expect((await restingView(page)).zoom).toBe(1);
    expect(await page.$eval(".terrella-hint", (hint) => hint.textContent)).toContain("Ctrl");

    await page.keyboard.down("Control");
    await page.mouse.wheel({ deltaY: -320 });
    await page.waitForFunction(() => globe.view.zoom === 2);
    expect(await page.evaluate(() => scrollY)).toBe(100);
  });

  test("two fingers move the globe, and one scrolls the page", async () => {
    const page = await openInArticle({ scrollPast: true }, { hasTouch: true });
    const session = await page.createCDPSession();
    const swipeUp = async (xs) => {
      const touch = (type, y) =>
        session.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: y ? xs.map((x, id) => ({ id, x, y })) : [],
        });
      await touch("touchStart", 400);
      for (let y = 390; y >= 250; y -= 10) await touch("touchMove", y);
      await touch("touchEnd");
    };
    await swipeUp([360, 440]);
    const turned = await restingView(page);
    expect(turned.center[1]).toBeLessThan(-15);
    expect(await page.evaluate(() => scrollY)).toBe(0);

    await swipeUp([400]);
    await page.waitForFunction(() => scrollY > 100);
    expect(await restingView(page)).toEqual(turned);
  });
});

describe("autoRotate", () => {
  test("turns eastwards, rests while off screen, and can be stopped", async () => {
    const page = await openInArticle({ autoRotate: 20 }, {}, spyOnWebGL);
    const framesInAWhile = async () => {
      await pause(500);
      return (await countWork(page, () => pause(500))).frames;
    };
    await page.waitForFunction(() => globe.view.center[0] < -5);
    await page.evaluate(() => scrollTo(0, 1000));
    expect(await framesInAWhile()).toBe(0);

    const [lon] = (await restingView(page)).center;
    await page.evaluate(() => scrollTo(0, 0));
    await page.waitForFunction((lon) => globe.view.center[0] < lon - 5, {}, lon);
    await page.evaluate(() => Object.assign(globe, { autoRotate: false }).idle());
    expect(await framesInAWhile()).toBe(0);
  });

  test("gives way to a press, and to reduced motion", async () => {
    const page = await openInArticle({ autoRotate: true });
    await page.waitForFunction(() => globe.view.center[0] < 0);
    await page.mouse.move(400, 300);
    await page.mouse.down();
    const held = await restingView(page);
    await pause(500);
    expect(await restingView(page)).toEqual(held);

    await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
    await page.mouse.up();
    await pause(2600);
    expect(await restingView(page)).toEqual(held);
  });
});

test("a download that stalls leaves a working globe, is reported, and is tried again", async () => {
  let isStalled = false;
  const page = await browser.openGlobe({}, {}, async (page) => {
    await page.setRequestInterception(true);
    page.on("request", (request) => isStalled || request.continue());
  });
  isStalled = true;
  const message = await page.evaluate(() => {
    globe.setView({ fit: "Belgium" });
    return new Promise((resolve) => globe.on("error", ({ message }) => resolve(message)));
  });
  isStalled = false;
  expect(message).toContain("stopped answering");
  expect(await page.evaluate(() => globe.pick(globe.project([4.6, 50.7])).name)).toBe("Belgium");
  await page.waitForResponse((response) => /countries-\d/.test(response.url()));
  await expectSameFrame(page);
});

describe("text stays text", () => {
  test("in tooltips, labels, legends and the export", async () => {
    const page = await browser.openGlobe(HOSTILE_SCENE);
    for (const [i, name] of HOSTILE_NAMES.entries()) {
      await page.mouse.move(...(await page.evaluate((at) => globe.project([at, at]), 20 * i - 40)));
      const tooltip = await page.$eval("[role=tooltip]", ({ textContent }) => textContent);
      expect(tooltip.slice(0, 5)).toBe(name.slice(0, 5));
    }
    const svg = await page.evaluate(() => globe.toSVG());
    const ids = Array.from(parseSVG(svg).getElementsByTagName("*")).flatMap(
      (each) => each.getAttribute("id") ?? [],
    );
    expect(ids.filter((id, i) => !/^[a-z][a-z0-9-]*$/.test(id) || ids.indexOf(id) < i)).toEqual([]);
    const seen = await page.evaluate((svg) => {
      document.body.insertAdjacentHTML("beforeend", svg);
      const { documentElement } = new DOMParser().parseFromString(svg, "image/svg+xml");
      return [
        document.querySelectorAll("img, svg script").length +
          documentElement.querySelectorAll("parsererror").length,
        window.harmed,
        documentElement.querySelector("title").textContent,
      ];
    }, svg);
    expect(seen).toEqual([0, null, HOSTILE_NAMES[0]]);
  });

  test("two exports in one page keep their own gradients, even if one is hidden", async () => {
    const [dark, other, own] = await Promise.all(
      [{ theme: "dark" }, { title: "Other" }, {}].map((scene) =>
        renderSVG({ ...scene, width: 300, height: 300 }),
      ),
    );
    const page = await browser.openBlank({ width: 300, height: 300 });
    const pictureOf = async (html) => {
      await page.$eval(
        "#host",
        (host, html) => Object.assign(host, { innerHTML: html }) && 0,
        html,
      );
      return (await screenshot(page)).data;
    };
    const alone = await pictureOf(own);
    expect((await pictureOf(`<div hidden>${dark}${other}</div>${own}`)).equals(alone)).toBe(true);
  });
});

test("an embedded globe shows its scene's inputs when asked, and they filter it", async () => {
  const rows = {
    lon: [0, 10, 20],
    lat: [0, 0, 0],
    name: ["Ash", "Birch", "Cedar"],
    year: [1, 2, 3],
  };
  const scene = {
    marks: [
      {
        mark: "dot",
        data: "rows",
        filter: { year: { gte: "$from", not: "$skip" }, name: { contains: "$text" } },
      },
    ],
    params: { from: 1, skip: null, text: "" },
    inputs: [
      { input: "slider", param: "from", min: 1, max: 3, label: "<b>From</b>" },
      { input: "menu", param: "skip", data: "rows", column: "year" },
      { input: "search", param: "text" },
    ],
    data: { rows },
  };
  const page = await browser.openGlobe(scene);
  expect(await page.$("form")).toBeNull();
  await page.evaluate(async (scene) => {
    globe.destroy();
    window.globe = await terrella.createGlobe(host, scene, { inputs: true });
  }, scene);
  const shown = async () =>
    (await page.evaluate(() => globe.idle().then(globe.toSVG)))
      .match(/(?<=data-name=")\w+/g)
      .sort();
  expect(await page.$eval("label", ({ firstChild }) => firstChild.data)).toBe("<b>From</b>");
  const [whole, map, form] = await page.evaluate(() =>
    [host, ...host.querySelectorAll(".terrella, form")].map((each) =>
      each.getBoundingClientRect().toJSON(),
    ),
  );
  expect([map.top, map.bottom, form.bottom], "the form covers nothing").toEqual([
    whole.top,
    form.top,
    whole.bottom,
  ]);

  await page.focus("[type=range]");
  await page.keyboard.press("ArrowRight");
  expect(await shown()).toEqual(["Birch", "Cedar"]);
  await page.select("select", "3");
  expect(await shown()).toEqual(["Birch"]);
  await page.evaluate(() => globe.setParams({ from: 1, skip: null }));
  expect(
    await page.$eval("form", ({ elements }) => [elements[0].value, elements[1].value]),
  ).toEqual(["1", "All"]);
  await page.type("[type=search]", "ce-");
  await page.keyboard.press("Backspace");
  expect(await shown()).toEqual(["Cedar"]);
  expect(await page.evaluate(() => globe.view), "the keys do not reach the globe").toMatchObject({
    center: [0, 0],
    zoom: 1,
  });

  await page.evaluate(() => globe.update({}));
  expect(await page.$("form")).toBeNull();
  expect(await page.evaluate(() => globe.destroy() ?? host.childElementCount)).toBe(0);
});
