import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { pixelAt, restingView, screenshot, useBrowser } from "../support/browser.js";

const browser = useBrowser();

const project = (page, position) => page.evaluate((position) => globe.project(position), position);
const unproject = (page, point) => page.evaluate((point) => globe.unproject(point), point);
const viewOf = (page) => page.evaluate(() => globe.view);
const near = (values, digits = 1) => values.map((value) => expect.closeTo(value, digits));

function record(page, name) {
  return page.evaluate((name) => {
    window.heard = [];
    globe.on(name, (event) => heard.push(event?.name ?? null));
  }, name);
}

/** Events carry their own times, so that a slow machine does not turn a throw into a pause. */
async function dragThrough(page, points, { pauseMs = 0 } = {}) {
  const session = await page.createCDPSession();
  let timeMs = Date.now();
  const send = (type, [x, y], laterMs) => {
    timeMs += laterMs;
    return session.send("Input.dispatchMouseEvent", {
      type,
      x,
      y,
      button: "left",
      clickCount: 1,
      timestamp: timeMs / 1000,
    });
  };
  await send("mousePressed", points[0], 0);
  for (const point of points.slice(1)) await send("mouseMoved", point, 16);
  const held = await viewOf(page);
  await send("mouseReleased", points.at(-1), pauseMs);
  return held;
}

function line([x0, y0], [x1, y1], steps = 8) {
  return Array.from({ length: steps + 1 }, (_, i) => [
    x0 + ((x1 - x0) * i) / steps,
    y0 + ((y1 - y0) * i) / steps,
  ]);
}

describe("dragging", () => {
  test.each([
    { center: [10, 30] },
    { center: [170, -40], zoom: 5, roll: 35, projection: "orthographic" },
    { center: [5, 60], zoom: 2000, distance: 1.2 },
  ])("keeps the grabbed point under the pointer in %j", async (view) => {
    const page = await browser.openGlobe({ view });
    const grabbed = await unproject(page, [340, 330]);
    await dragThrough(page, line([340, 330], [480, 250]), { pauseMs: 200 });
    expect((await restingView(page)).roll).toBe(view.roll ?? 0);
    expect(await project(page, grabbed)).toEqual(near([480, 250]));
  });

  test("coasts on after a throw, and is no click", async () => {
    const page = await browser.openGlobe({ view: { center: [20, 10] } });
    await record(page, "click");
    const held = await dragThrough(page, line([400, 300], [460, 300]));
    const coasted = held.center[0] - (await restingView(page)).center[0];
    expect(coasted).toBeGreaterThan(3);
    expect(coasted).toBeLessThanOrEqual(50);
    expect(await page.evaluate(() => heard)).toEqual([]);
  });

  test("is no click even if it comes back to where it began", async () => {
    const page = await browser.openGlobe({ view: { center: [20, 10] } });
    await record(page, "click");
    await dragThrough(
      page,
      [
        [400, 300],
        [430, 300],
        [400, 300],
      ],
      { pauseMs: 200 },
    );
    expect(await page.evaluate(() => heard)).toEqual([]);
  });

  test.each([
    ["starts", line([20, 300], [300, 300])],
    ["ends", line([500, 300], [790, 300])],
  ])("does not fling when it %s off the globe", async (_, points) => {
    const page = await browser.openGlobe();
    const held = await dragThrough(page, points);
    expect(held.center[0]).toBeLessThan(-10);
    expect(held.center[0]).toBeGreaterThan(-90);
    expect(await restingView(page)).toEqual(held);
  });

  test("stops at the pole, and does not go over it", async () => {
    const page = await browser.openGlobe({ view: { center: [30, 70] } });
    await dragThrough(page, line([400, 310], [400, 560]));
    expect((await restingView(page)).center).toEqual(near([30, 90], 6));
  });
});

describe("zooming", () => {
  test("the wheel zooms about the pointer on a scrolled page, and does not scroll it", async () => {
    const page = await browser.openGlobe({ view: { center: [10, 40] } });
    await page.evaluate(() => {
      host.style.cssText = "margin: 900px 50px; width: 600px; height: 500px";
      scrollTo(0, 860);
      return globe.idle();
    });
    const position = await unproject(page, [400, 180]);
    await page.mouse.move(450, 220);
    await page.mouse.wheel({ deltaY: -400 });
    await page.waitForFunction(() => globe.view.zoom > 2);
    expect(await project(page, position)).toEqual(near([400, 180]));
    expect(await page.evaluate(() => scrollY)).toBe(860);
  });

  test("a pinch zooms about the fingers, and is no click", async () => {
    const page = await browser.openGlobe({ view: { center: [20, 10] } }, { hasTouch: true });
    await record(page, "click");
    const position = await unproject(page, [450, 250]);
    const session = await page.createCDPSession();
    const touch = (type, touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    const fingers = (reach) => [-1, 1].map((side, id) => ({ id, x: 450 + side * reach, y: 250 }));
    await touch("touchStart", fingers(30));
    for (const reach of [45, 60, 75, 90]) await touch("touchMove", fingers(reach));
    await touch("touchEnd", []);
    expect((await restingView(page)).zoom).toBeCloseTo(3);
    expect(await project(page, position)).toEqual(near([450, 250]));
    expect(await page.evaluate(() => heard)).toEqual([]);
  });
});

describe("pointing", () => {
  test("hovering highlights a country and names it", async () => {
    const page = await browser.openGlobe({ view: { center: [15, 20] } });
    await record(page, "hover");
    const [algeria, elsewhereInAlgeria, egypt] = await Promise.all(
      [
        [5, 25],
        [2, 31],
        [29, 27],
      ].map((position) => project(page, position)),
    );
    const before = await screenshot(page);
    await page.mouse.move(...algeria);
    await restingView(page);
    const after = await screenshot(page);
    expect(pixelAt(after, elsewhereInAlgeria)).not.toEqual(pixelAt(before, elsewhereInAlgeria));
    expect(pixelAt(after, egypt)).toEqual(pixelAt(before, egypt));
    expect(await page.$eval("[role=tooltip]", (tooltip) => tooltip.textContent)).toBe("Algeria");

    await page.mouse.move(5, 5);
    await restingView(page);
    expect((await screenshot(page)).data.equals(before.data)).toBe(true);
    expect(await page.evaluate(() => heard)).toEqual(["Algeria", null]);
  });

  test("a click flies onto the country", async () => {
    const page = await browser.openGlobe();
    await record(page, "click");
    await page.mouse.click(...(await project(page, [12, 5])));
    const landed = await restingView(page);
    expect(await page.evaluate(() => heard)).toEqual(["Cameroon"]);
    expect(landed.zoom).toBeGreaterThan(4);
    await page.evaluate(() => globe.setView({ fit: "Cameroon" }));
    expect(await viewOf(page)).toEqual(landed);
  });

  test.each([
    ["a press", (page) => page.mouse.down()],
    ["the wheel", (page) => page.mouse.wheel({ deltaY: 10 })],
    ["a key", (page) => page.keyboard.press("ArrowLeft")],
  ])("%s interrupts a flight", async (_, interrupt) => {
    const page = await browser.openGlobe();
    await page.focus(".terrella");
    await page.mouse.move(400, 300);
    await page.evaluate(() => {
      window.flown = globe.flyTo("Tuvalu");
    });
    await interrupt(page);
    await page.evaluate(() => flown);
    const stopped = await restingView(page);
    await sleep(100);
    expect(await viewOf(page)).toEqual(stopped);
    expect(stopped.center[0]).toBeLessThan(170);
  });
});

describe("access", () => {
  test("arrow keys turn, and plus and minus zoom", async () => {
    const page = await browser.openGlobe();
    await page.keyboard.press("Tab");
    for (const key of ["ArrowRight", "ArrowRight", "ArrowUp", "+", "+", "-"])
      await page.keyboard.press(key);
    const { center, zoom } = await restingView(page);
    expect(center[1]).toBeGreaterThan(5);
    expect(center[0]).toBeCloseTo(2 * center[1]);
    expect(zoom).toBeCloseTo(1.5);
  });

  test("with reduced motion there is neither flight nor coasting", async () => {
    const page = await browser.openGlobe();
    await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
    const held = await dragThrough(page, line([400, 300], [460, 300]));
    expect(await restingView(page)).toEqual(held);
    const atOnce = await page.evaluate(() => {
      globe.flyTo({ center: [140, 36] });
      return globe.view.center;
    });
    expect(atOnce).toEqual([140, 36]);
  });
});
